/* A set of places in a file, as sorted ranges that do not touch. */
#ifndef MC_BASE_IO_BYTE_RANGES_H
#define MC_BASE_IO_BYTE_RANGES_H

#include "reference/base/error.h"

typedef struct mc_byte_range {
    uint64_t start, end;
} mc_byte_range;

/* Starts as {0}. */
typedef struct mc_byte_ranges {
    mc_byte_range *items;
    size_t count, capacity;
} mc_byte_ranges;

/* A set in more pieces than any container's tables could make is an MC_ERROR_LIMIT. */
bool mc_byte_ranges_add(mc_byte_ranges *set, mc_byte_range range, mc_error *error);

/* The first range from `from` on that is not in the set. The last one ends at UINT64_MAX. */
mc_byte_range mc_byte_ranges_next_gap(const mc_byte_ranges *set, uint64_t from);
void mc_byte_ranges_free(mc_byte_ranges *set);

#endif
