/* The pitch from one identifier to the next, in bytes of the drive that formatted the track.
 *
 * On a track that was written in one go, windows can simply be counted. A rewritten block has
 * another drive's cells and a write splice at either end, so across it the count is only a first
 * guess. Flux gives two more: the count corrected for the block's own speed, and the time between
 * the identifiers over the length of their bytes. For example, a block of 262 bytes that was
 * rewritten with cells 1 % longer covers 2.6 bytes of the gap after it. The count is then 2.6 bytes
 * short, the other two measures say 0, and the gap was formatted rightly. */
#ifndef MC_FLOPPY_DIAGNOSE_PITCH_METER_H
#define MC_FLOPPY_DIAGNOSE_PITCH_METER_H

#include "reference/floppy/read/decoded_track.h"

typedef struct mc_floppy_pitch_meter {
    const mc_floppy_decoded_track *decoded;
    double lead;   /* as formatted, from the end of an identifier to the end of its block's zeros */
    double tail;   /* and from the end of that block to the end of the next identifier's zeros */
    bool timed;    /* a block that was written at another speed can be told by its cells */
    bool spliced;  /* some block of the track has been rewritten */
    bool resolved; /* the pitches come out as whole bytes all the same, beyond chance */
} mc_floppy_pitch_meter;

mc_floppy_pitch_meter mc_floppy_pitch_meter_of(const mc_floppy_decoded_track *decoded, double lead,
                                               double tail);

/* How much later than the layout says the block's mark comes. There must be a block. */
double mc_floppy_shift_of(const mc_floppy_pitch_meter *meter, const mc_floppy_sector_read *seen);

/* By how much a pitch is too long. */
typedef struct mc_floppy_pitch {
    double likely;
    double least; /* by the mildest measure that can be defended */
    bool exact;   /* if not, a byte or two even of that may be an error of measurement */
} mc_floppy_pitch;

/* From the identifier to the next. There must be one, and a block between them that verifies. */
mc_floppy_pitch mc_floppy_pitch_of(const mc_floppy_pitch_meter *meter,
                                   const mc_floppy_sector_read *seen);

#endif
