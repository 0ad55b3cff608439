/* ISO/IEC 20062, 12.1: turns a track's packets into cells. */
#ifndef MC_ISO20062_RECORDER_H
#define MC_ISO20062_RECORDER_H

#include "reference/containers/container.h"
#include "reference/iso20062/modulation.h"
#include "reference/iso20062/stages.h"

typedef struct mc_iso20062_recorder {
    mc_iso20062_codes codes;
    mc_iso20062_modulation modulation;
    const mc_run_writer *runs;
    mc_bits cells; /* of the track in hand */
} mc_iso20062_recorder;

/* Begins the output, which must be one of cells. */
mc_iso20062_recorder *mc_iso20062_recorder_open(mc_output *output, bool whole, mc_error *error);
void mc_iso20062_recorder_close(mc_iso20062_recorder *recorder);

/* The three steps of recording a track. */
void mc_iso20062_seal_track(const mc_iso20062_recorder *recorder, mc_iso20062_track_plan *plan);
bool mc_iso20062_modulate_track(mc_iso20062_recorder *recorder, const mc_iso20062_track_plan *plan,
                                mc_error *error);
bool mc_iso20062_put_track(const mc_iso20062_recorder *recorder, uint32_t pass, mc_error *error);

/* Stages that take those steps and change nothing. */
mc_iso20062_stages mc_iso20062_plain_stages(mc_iso20062_recorder *recorder);

#endif
