/* A set of sector numbers. */
#ifndef MC_FLOPPY_DIAGNOSE_SECTOR_NUMBERS_H
#define MC_FLOPPY_DIAGNOSE_SECTOR_NUMBERS_H

#include "reference/base/memory.h"

enum { MC_FLOPPY_NUMBERS = UINT8_MAX + 1 };

/* Starts as {0}. */
typedef struct mc_floppy_numbers {
    uint64_t words[MC_FLOPPY_NUMBERS / 64];
    unsigned count;
    unsigned lowest, highest; /* 0 while it is empty */
} mc_floppy_numbers;

static inline bool mc_floppy_has_number(const mc_floppy_numbers *set, unsigned number)
{
    return number < MC_FLOPPY_NUMBERS && (set->words[number / 64] >> number % 64 & 1) != 0;
}

void mc_floppy_add_number(mc_floppy_numbers *set, unsigned number);

/* Adds `count` numbers from `first` on. */
void mc_floppy_add_numbers(mc_floppy_numbers *set, unsigned first, unsigned count);

unsigned mc_floppy_common_numbers(const mc_floppy_numbers *a, const mc_floppy_numbers *b);

/* Appends such as "sector 4" or "sectors 1, 5 to 9". */
void mc_floppy_append_numbers(const mc_floppy_numbers *set, char *text, size_t size);

#endif
