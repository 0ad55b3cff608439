#include "reference/floppy/diagnose/sector_numbers.h"

#include "reference/base/text.h"

void mc_floppy_add_number(mc_floppy_numbers *set, unsigned number)
{
    if (number < MC_FLOPPY_NUMBERS && !mc_floppy_has_number(set, number)) {
        set->words[number / 64] |= UINT64_C(1) << number % 64;
        set->lowest = set->count == 0 || number < set->lowest ? number : set->lowest;
        set->highest = number > set->highest ? number : set->highest;
        set->count++;
    }
}

void mc_floppy_add_numbers(mc_floppy_numbers *set, unsigned first, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        mc_floppy_add_number(set, first + i);
    }
}

unsigned mc_floppy_common_numbers(const mc_floppy_numbers *a, const mc_floppy_numbers *b)
{
    unsigned common = 0;
    for (size_t i = 0; i < MC_COUNT(a->words); i++) {
        common += (unsigned)__builtin_popcountll(a->words[i] & b->words[i]);
    }
    return common;
}

void mc_floppy_append_numbers(const mc_floppy_numbers *set, char *text, size_t size)
{
    enum { MAX_RUNS = 13 };
    mc_append(text, size, "sector%s ", mc_plural(set->count));
    unsigned runs = 0;
    unsigned told = 0;
    for (unsigned first = set->lowest; first <= set->highest && runs < MAX_RUNS; first++) {
        if (!mc_floppy_has_number(set, first)) {
            continue;
        }
        unsigned last = first;
        while (mc_floppy_has_number(set, last + 1)) {
            last++;
        }
        mc_append(text, size, "%s%u", runs++ > 0 ? ", " : "", first);
        if (last > first) {
            mc_append(text, size, "%s%u", last > first + 1 ? " to " : ", ", last);
        }
        told += last + 1 - first;
        first = last;
    }
    if (told < set->count) {
        mc_append(text, size, " and %u more", set->count - told);
    }
}
