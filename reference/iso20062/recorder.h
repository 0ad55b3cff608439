/* ISO/IEC 20062, 12.1: turns a track's packets into cells. */
#ifndef MC_ISO20062_RECORDER_H
#define MC_ISO20062_RECORDER_H

#include "reference/containers/container.h"
#include "reference/iso20062/modulation.h"
#include "reference/iso20062/stages.h"

typedef struct mc_vxa_recorder {
    mc_vxa_codes codes;
    mc_vxa_modulation modulation;
    const mc_run_writer *runs;
    mc_bits cells; /* of the track in hand */
} mc_vxa_recorder;

/* Begins the output, which must be one of cells. */
mc_vxa_recorder *mc_vxa_recorder_open(mc_output *output, bool whole, mc_error *error);
void mc_vxa_recorder_close(mc_vxa_recorder *recorder);

/* The three steps of recording a track. */
void mc_vxa_seal_track(const mc_vxa_recorder *recorder, mc_vxa_track_plan *plan);
bool mc_vxa_modulate_track(mc_vxa_recorder *recorder, const mc_vxa_track_plan *plan,
                           mc_error *error);
bool mc_vxa_put_track(const mc_vxa_recorder *recorder, uint32_t pass, mc_error *error);

/* Stages that take those steps and change nothing. */
mc_vxa_stages mc_vxa_plain_stages(mc_vxa_recorder *recorder);

#endif
