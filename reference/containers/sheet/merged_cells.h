/* The cells of a worksheet that are merged with those above them. */
#ifndef MC_CONTAINERS_SHEET_MERGED_CELLS_H
#define MC_CONTAINERS_SHEET_MERGED_CELLS_H

#include "reference/containers/sheet/table.h"
#include "reference/containers/sheet/xml_part.h"

/* Starts as {0}. The owner frees `ranges`. */
typedef struct mc_merged_cells {
    struct mc_merged_range *ranges; /* by their first rows */
    size_t count, capacity;
    size_t begun;                            /* the ranges that start above the latest row */
    uint64_t last_row[MC_TABLE_MAX_COLUMNS]; /* of the latest of those in each column */
    bool merged[MC_TABLE_MAX_COLUMNS];
} mc_merged_cells;

/* A worksheet lists them after its rows, so this reads it through. Only a want of memory is an
 * error, since the reader of the rows meets any other in its place. */
bool mc_merged_cells_load(mc_merged_cells *cells, mc_file_set *file_set, const char *name,
                          mc_error *error);

/* For rows in rising order. Gives what mc_table_row has as `merged`. */
const bool *mc_merged_cells_of(mc_merged_cells *cells, uint64_t row);

/* From a reference such as "H12". */
size_t mc_column_of_reference(const char *reference, size_t otherwise);

#endif
