#include "reference/base/io/byte_ranges.h"

#include "reference/base/memory.h"

#include <string.h>

enum { MAX_RANGES = 1 << 16 };

/* The index of the first range that ends at or after `offset`. */
static size_t first_reaching(const mc_byte_ranges *set, uint64_t offset)
{
    size_t low = 0;
    for (size_t high = set->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (set->items[middle].end < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

bool mc_byte_ranges_add(mc_byte_ranges *set, mc_byte_range range, mc_error *error)
{
    if (range.start >= range.end) {
        return true;
    }
    if (set->count == MAX_RANGES) {
        return MC_ERROR(error, MC_ERROR_LIMIT,
                        "the file's content lies in more than %d separate pieces, the limit",
                        MAX_RANGES);
    }
    mc_byte_range *const items =
        mc_grow(set->items, &set->capacity, set->count + 1, sizeof *items, error);
    if (!items) {
        return false;
    }
    set->items = items;
    const size_t first = first_reaching(set, range.start);
    size_t past = first;
    for (; past < set->count && items[past].start <= range.end; past++) {
        range.start = items[past].start < range.start ? items[past].start : range.start;
        range.end = items[past].end > range.end ? items[past].end : range.end;
    }
    memmove(items + first + 1, items + past, (set->count - past) * sizeof *items);
    items[first] = range;
    set->count = set->count + 1 - (past - first);
    return true;
}

mc_byte_range mc_byte_ranges_next_gap(const mc_byte_ranges *set, uint64_t from)
{
    size_t next = first_reaching(set, from);
    if (next < set->count && set->items[next].start <= from) {
        from = set->items[next++].end;
    }
    return (mc_byte_range){from, next < set->count ? set->items[next].start : UINT64_MAX};
}

void mc_byte_ranges_free(mc_byte_ranges *set)
{
    free(set->items);
    *set = (mc_byte_ranges){0};
}
