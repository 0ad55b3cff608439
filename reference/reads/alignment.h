/* Lines up the records and marks of two reads of a tape, in memory of a fixed size. */
#ifndef MC_READS_ALIGNMENT_H
#define MC_READS_ALIGNMENT_H

#include "reference/reads/items.h"

/* An item of each tape, or of one alone. */
typedef struct mc_step {
    const mc_item *items[2]; /* one may be NULL */

    /* For an item alone, about that place in the other tape. */
    bool covered; /* a bad record or a break is beside it, which may stand for the item */
    bool outside; /* it is before the start or after the end */
} mc_step;

typedef bool mc_step_taker(void *state, const mc_step *step, mc_error *error);

/* Hands on each item of both lists once, in order. A mark is never paired with a good record. */
bool mc_align(mc_store *first, mc_store *second, mc_step_taker *take, void *state, mc_error *error);

#endif
