/* Takes planned tracks through as many of the encoder's stages as an output needs. */
#ifndef MC_ISO7065_RECORDER_H
#define MC_ISO7065_RECORDER_H

#include "reference/containers/container.h"
#include "reference/floppy/edge_tracks.h"
#include "reference/iso7065/plan.h"

typedef struct mc_iso7065_recorder {
    mc_track_writer writer;
    mc_crc crc;
    mc_iso7065_plan plan;
    mc_iso7065_bytes bytes;
    mc_bits windows;
    mc_track track;
    mc_edge_track edges; /* behind `writer`, for an output of logic edges */
} mc_iso7065_recorder;

/* The output holds tracks or edges. */
mc_iso7065_recorder *mc_iso7065_recorder_open(mc_output *output, mc_error *error);

/* Writes `plan`, whose EDCs have been worked out. */
bool mc_iso7065_record(mc_iso7065_recorder *recorder, mc_error *error);

/* Call after the last track: an output of edges must have got its one. */
bool mc_iso7065_recorder_finish(const mc_iso7065_recorder *recorder, mc_error *error);
void mc_iso7065_recorder_close(mc_iso7065_recorder *recorder);

#endif
