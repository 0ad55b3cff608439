/* Where two reads differ. */
#ifndef MC_READS_COMPARISON_H
#define MC_READS_COMPARISON_H

#include "reference/reads/read.h"

/* Texts call the reads A and B. */
typedef struct mc_comparison {
    void *state;
    void (*tell)(void *state, const char *where, const char *what);

    /* Counts of sectors, or of records and marks. */
    uint64_t same;
    uint64_t different; /* or in one read alone */
    uint64_t unknown;   /* bad or lost in either */
    bool data_alone;    /* marks and the bounds of records were not compared */
} mc_comparison;

/* Tells of each difference in the medium's order, and of a run of like ones once. Media of two
 * kinds are one difference. */
bool mc_compare_reads(mc_read *const reads[2], mc_comparison *comparison, mc_error *error);

#endif
