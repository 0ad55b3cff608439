/* Distances along a track, in bytes of the drive that formatted it.
 *
 * On a track that was written in one pass, windows can simply be counted. A rewritten block has
 * another drive's cells and a splice at either end, so across it the count is only a first guess.
 */
#ifndef MC_ISO7065_RULER_H
#define MC_ISO7065_RULER_H

#include "validator/iso7065/checks.h"

typedef struct mc_iso7065_ruler {
    const mc_iso7065_reading *reading;
    double lead;   /* as formatted, from the end of an identifier to the end of its block's zeros */
    double tail;   /* and from the end of that block to the end of the next identifier's zeros */
    bool timed;    /* a block that was written at another speed can be told by its cells */
    bool spliced;  /* some block of the track has been rewritten */
    bool resolved; /* the pitches come out as whole bytes all the same, beyond chance */
} mc_iso7065_ruler;

mc_iso7065_ruler mc_iso7065_ruler_of(const mc_iso7065_reading *reading, double lead, double tail);

/* How much later than the layout says the block's mark comes. There must be a block. */
double mc_iso7065_shift_of(const mc_iso7065_ruler *ruler, const mc_iso7065_sighting *seen);

/* By how much a pitch is too long. */
typedef struct mc_iso7065_pitch {
    double likely;
    double least; /* by the mildest measure that can be defended */
    bool exact;   /* if not, a byte or two even of that may be an error of measurement */
} mc_iso7065_pitch;

/* From the identifier to the next. There must be one, and a block between them that verifies. */
mc_iso7065_pitch mc_iso7065_pitch_of(const mc_iso7065_ruler *ruler,
                                     const mc_iso7065_sighting *seen);

#endif
