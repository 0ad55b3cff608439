/* Counts the blocks that dropouts have cut up or all but erased, so that each makes one bad record
 * and later records keep their numbers.
 *
 * Nothing numbers the blocks, so the lengths of 8.8 and 8.10.2 decide. Two fragments are of one
 * block if the silence between them is too short for a gap, or if together they span the whole
 * bytes of one. Spurious transitions beyond those that 8.10.1 tolerates are a remnant of a block
 * if there is room for a gap on both sides of them. So is a tolerated burst that has such room, if
 * it has the half-bit intervals of an amble and its gap is much longer than the last.
 *
 * Example: 40 transitions lie in the middle of 80 mm between two blocks, and make a bad record. In
 * the middle of 40 mm they make none, since the block would have had gaps of 20 mm. */
#ifndef MC_ISO4057_DIAGNOSE_REMNANTS_H
#define MC_ISO4057_DIAGNOSE_REMNANTS_H

#include "reference/iso4057/read/gap.h"

/* What the recording has shown so far. Lengths are in the input's unit. */
typedef struct mc_iso4057_scale {
    double bit_spacing;
    double usual_gap; /* the last between two whole blocks, or 0 */
    float amplitude;  /* of the nearest block's pulses */
} mc_iso4057_scale;

/* The positions of a first and a last transition. */
typedef struct mc_iso4057_fragment {
    double start, end;
} mc_iso4057_fragment;

bool mc_iso4057_is_room_for_gap(const mc_iso4057_scale *scale, double length);

/* For a fragment that lacks a block's end, and the next one, which lacks a block's start. */
bool mc_iso4057_is_one_block(const mc_iso4057_scale *scale, mc_iso4057_fragment first,
                             mc_iso4057_fragment second);

/* Whether a block could have been erased from the gap. With `from_datum`, positions are millimetres
 * from the LP marker. */
bool mc_iso4057_may_hide_block(const mc_iso4057_scale *scale, const mc_iso4057_gap *gap,
                               bool from_datum);

typedef struct mc_iso4057_remnants {
    uint64_t count;
    bool at_edge;  /* one that may have an amble is the first thing on its track, or the last */
    bool possible; /* a tolerated burst before the first block, or after the last, is like one */
    uint64_t unexplained; /* transitions that are not tolerated, and are too near a whole block */
} mc_iso4057_remnants;

mc_iso4057_remnants mc_iso4057_find_remnants(const mc_iso4057_scale *scale,
                                             const mc_iso4057_gap *gap);

#endif
