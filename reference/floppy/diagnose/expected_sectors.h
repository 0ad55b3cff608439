/* Which sectors a track ought to have, on a disk of this format or another. */
#ifndef MC_FLOPPY_DIAGNOSE_EXPECTED_SECTORS_H
#define MC_FLOPPY_DIAGNOSE_EXPECTED_SECTORS_H

#include "reference/floppy/diagnose/survey.h"

/* Fills in `expected`, `size` and `certain` for each track of a survey that has all else. */
void mc_floppy_expect_sectors(mc_floppy_survey *survey);

/* Whether they have one modulation and one length byte. Either may be NULL. */
static inline bool mc_floppy_same_kind(const mc_sector *a, const mc_sector *b)
{
    return a && b && a->modulation == b->modulation && a->address.size_code == b->address.size_code;
}

/* The first sector with the track's commonest size code; NULL if it has no ordinary sector. */
const mc_sector *mc_floppy_typical_sector(const mc_floppy_track *track);

/* The size code of most of the track's blocks, which the length byte may misstate. Where no code
 * stands for any of them, it is that of the typical sector. */
unsigned mc_floppy_usual_code(const mc_floppy_track *track, const mc_sector *typical);

#endif
