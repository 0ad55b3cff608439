/* Lays marks, gaps and blocks end to end as runs of windows, and merges the marks (13.9). */
#ifndef MC_ISO14251_FORMAT_MARK_ENCODER_H
#define MC_ISO14251_FORMAT_MARK_ENCODER_H

#include "reference/base/bits.h"
#include "reference/containers/runs.h"
#include "reference/iso14251/format/codes.h"

/* A mark or a gap. */
typedef struct mc_iso14251_mark {
    mc_iso14251_kind kind;
    uint32_t cells;
    uint32_t tone;       /* the tracks that carry tone; the others carry ONEs */
    uint16_t tone_bits;  /* one period, the first bit highest */
    unsigned tone_cells; /* in a period; at most 16 */

    /* How far tone reaches into ONEs where an Interblock Gap comes before it, and after it. */
    unsigned merge_before, merge_after;
    uint32_t merged_tracks;
    bool tone_restarts; /* the merge that leads into its tone starts with a whole period */
} mc_iso14251_mark;

/* With the pattern and the merge that its kind has. */
mc_iso14251_mark mc_iso14251_mark_of(const mc_iso14251_parameters *parameters,
                                     mc_iso14251_kind kind, uint32_t cells);

/* Set the first three members, and zero the rest. */
typedef struct mc_iso14251_mark_encoder {
    const mc_run_writer *writer;
    uint32_t pass;
    int64_t origin_nm; /* where the pass starts */

    uint64_t written;          /* windows, in this pass */
    mc_iso14251_mark waiting;  /* its end depends on what follows; no cells if there is none */
    mc_iso14251_mark previous; /* the one before that; no cells if it was a block */
    mc_bits lanes[MC_ISO14251_TRACKS];
} mc_iso14251_mark_encoder;

bool mc_iso14251_encode_mark(mc_iso14251_mark_encoder *self, const mc_iso14251_mark *mark,
                             mc_error *error);

/* The tracks are of one length. */
bool mc_iso14251_put_block_windows(mc_iso14251_mark_encoder *self,
                                   const mc_bits tracks[MC_ISO14251_TRACKS], mc_error *error);

/* Writes the mark that waits. */
bool mc_iso14251_mark_encoder_flush(mc_iso14251_mark_encoder *self, mc_error *error);

/* Ends Half-Wrap 1. Half-Wrap 2 starts where it ended. */
bool mc_iso14251_mark_encoder_turn(mc_iso14251_mark_encoder *self, mc_error *error);

/* Where the next mark or block will start. */
int64_t mc_iso14251_mark_encoder_position(const mc_iso14251_mark_encoder *self);
void mc_iso14251_mark_encoder_free(mc_iso14251_mark_encoder *self);

#endif
