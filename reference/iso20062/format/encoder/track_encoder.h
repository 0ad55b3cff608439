/* ISO/IEC 20062, 12.1: turns a track's packets into cells. */
#ifndef MC_ISO20062_FORMAT_ENCODER_TRACK_ENCODER_H
#define MC_ISO20062_FORMAT_ENCODER_TRACK_ENCODER_H

#include "reference/containers/runs.h"
#include "reference/iso20062/format/encoder.h"
#include "reference/iso20062/format/modulation.h"

typedef struct mc_iso20062_track_encoder {
    mc_iso20062_codes codes;
    mc_iso20062_modulation modulation;
    const mc_run_writer *runs;
    mc_bits cells; /* of the track in hand */
} mc_iso20062_track_encoder;

/* Begins `runs`, which must outlive the encoder. */
mc_iso20062_track_encoder *mc_iso20062_track_encoder_open(const mc_run_writer *runs, bool whole,
                                                          mc_error *error);
void mc_iso20062_track_encoder_close(mc_iso20062_track_encoder *track_encoder);

/* The three steps of recording a track. */
void mc_iso20062_add_packet_checks(const mc_iso20062_track_encoder *track_encoder,
                                   mc_iso20062_track_plan *plan);
bool mc_iso20062_modulate_track(mc_iso20062_track_encoder *track_encoder,
                                const mc_iso20062_track_plan *plan, mc_error *error);
bool mc_iso20062_put_track(const mc_iso20062_track_encoder *track_encoder, uint32_t pass,
                           mc_error *error);

/* Stages that take those steps and change nothing. */
mc_iso20062_stages mc_iso20062_plain_stages(mc_iso20062_track_encoder *track_encoder);

#endif
