#include "reference/containers/sheet/merged_cells.h"

#include <string.h>

typedef struct mc_merged_range {
    size_t column; /* the first, which holds what the cells show */
    uint64_t first_row, last_row;
} mc_merged_range;

size_t mc_column_of_reference(const char *reference, size_t otherwise)
{
    size_t number = 0;
    for (const char *at = reference; *at >= 'A' && *at <= 'Z' && at < reference + 3; at++) {
        number = number * 26 + (size_t)(*at - 'A') + 1;
    }
    return number ? number - 1 : otherwise;
}

static uint64_t row_of(const char *reference)
{
    return strtoull(reference + strcspn(reference, "0123456789"), NULL, 10);
}

/* From a reference such as "C2:C9". */
static void add_range(mc_merged_cells *cells, const char *reference, mc_error *error)
{
    const mc_merged_range range = {mc_column_of_reference(reference, SIZE_MAX), row_of(reference),
                                   row_of(reference + strcspn(reference, ":"))};
    if (range.column >= MC_TABLE_MAX_COLUMNS || range.last_row <= range.first_row) {
        return;
    }
    mc_merged_range *const ranges =
        mc_grow(cells->ranges, &cells->capacity, cells->count + 1, sizeof *ranges, error);
    if (ranges) {
        cells->ranges = ranges;
        ranges[cells->count++] = range;
    }
}

static int by_first_row(const void *a, const void *b)
{
    const mc_merged_range *const one = a, *const other = b;
    return (one->first_row > other->first_row) - (one->first_row < other->first_row);
}

bool mc_merged_cells_load(mc_merged_cells *cells, mc_file_set *file_set, const char *name,
                          mc_error *error)
{
    mc_xml_part part = {0};
    mc_error ignored = {0};
    *cells = (mc_merged_cells){.ranges = cells->ranges, .capacity = cells->capacity};
    const bool opened = mc_xml_open(&part, file_set, name, &ignored);
    while (opened && !mc_failed(error) && mc_xml_next(&part, &ignored)) {
        if (mc_xml_starts(&part, "mergeCell")) {
            add_range(cells, MC_ATTRIBUTE(&part, "ref"), error);
        }
    }
    mc_xml_close(&part);
    if (cells->count > 0) {
        qsort(cells->ranges, cells->count, sizeof *cells->ranges, by_first_row);
    }
    return !mc_failed(error);
}

const bool *mc_merged_cells_of(mc_merged_cells *cells, uint64_t row)
{
    while (cells->begun < cells->count && cells->ranges[cells->begun].first_row < row) {
        const mc_merged_range *const range = &cells->ranges[cells->begun++];
        cells->last_row[range->column] = range->last_row;
    }
    for (size_t i = 0; cells->begun > 0 && i < MC_TABLE_MAX_COLUMNS; i++) {
        cells->merged[i] = row <= cells->last_row[i];
    }
    return cells->begun > 0 ? cells->merged : NULL;
}
