/* Holds windows against the bytes that ought to be there, and says what could explain the
 * difference. */
#ifndef MC_FLOPPY_DIAGNOSE_COMPARISON_H
#define MC_FLOPPY_DIAGNOSE_COMPARISON_H

#include "reference/departure.h"
#include "reference/floppy/read/field.h"

/* Only `windows` and `at` need a start. In MFM the first clock is not compared after a ONE, which
 * may be the last of an ill-defined byte. */
typedef struct mc_floppy_comparison {
    const mc_floppy_windows *windows;
    size_t at; /* the next window */

    size_t compared; /* windows */
    unsigned previous;
    size_t added, lost, wrong_data; /* transitions; the last are those of both in data windows */
    size_t first, last;             /* the differences, counted from the start */
    size_t kept, kept_among;        /* right transitions since the first, and up to the last */
    size_t violations;              /* bytes that are of no code, starred or not */
    bool in_starred;
    uint64_t hash;
} mc_floppy_comparison;

/* Goes on over `count` of one byte, without the clocks in `missing`. */
void mc_floppy_compare(mc_floppy_comparison *self, uint8_t byte, uint8_t missing, size_t count);

static inline bool mc_floppy_differs(const mc_floppy_comparison *self)
{
    return self->added + self->lost > 0;
}

/* All but its occasion. Where nothing differs, no damage explains it. */
mc_departure mc_floppy_departure_of(const mc_floppy_comparison *self);

#endif
