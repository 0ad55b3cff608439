/* The frames of one block, from Prefix to Suffix, as a row of bytes for each track (12.2). */
#ifndef MC_ISO14251_FORMAT_FRAMES_H
#define MC_ISO14251_FORMAT_FRAMES_H

#include "reference/base/memory.h"
#include "reference/iso14251/format/constants.h"

/* Starts as {0}. */
typedef struct mc_iso14251_frames {
    size_t count;
    uint8_t *track[MC_ISO14251_TRACKS];
    mc_buffer store;
} mc_iso14251_frames;

/* Makes room for `count` frames. What they hold is undefined. */
bool mc_iso14251_frames_resize(mc_iso14251_frames *frames, size_t count, mc_error *error);
void mc_iso14251_frames_free(mc_iso14251_frames *frames);

/* 12.2.2: fills tracks 1 to 14 of `count` frames, from frame `first` on. */
void mc_iso14251_frames_put(mc_iso14251_frames *frames, size_t first, size_t count,
                            const uint8_t *bytes);

/* Copies out the 14 bytes of every frame, taking the tracks in `order`. */
void mc_iso14251_frames_get(const mc_iso14251_frames *frames, mc_iso14251_order order,
                            uint8_t *bytes);

#endif
