/* Takes planned tracks through as many of the encoder's stages as an output needs. */
#ifndef MC_FLOPPY_FORMAT_RECORDER_H
#define MC_FLOPPY_FORMAT_RECORDER_H

#include "reference/floppy/format/track_encoder.h"

typedef struct mc_floppy_recorder {
    const mc_floppy_profile *profile;
    mc_track_writer writer;
    mc_crc crc;
    mc_floppy_plan plan;
    mc_floppy_bytes bytes;
    mc_bits windows;
    mc_track track;
} mc_floppy_recorder;

/* `recorder` must be zeros before. */
void mc_floppy_recorder_init(mc_floppy_recorder *recorder, const mc_floppy_profile *profile,
                             mc_track_writer writer);

/* Writes `plan`, whose EDCs have been worked out. */
bool mc_floppy_record(mc_floppy_recorder *recorder, mc_error *error);

void mc_floppy_recorder_free(mc_floppy_recorder *recorder);

#endif
