/* The rows of a sheet that hold no result: its titles, comments and footers. */
#ifndef MC_SHEETS_TITLES_H
#define MC_SHEETS_TITLES_H

#include "reference/containers/sheet/table.h"
#include "validator/engine/judge.h"
#include "validator/sheets/numbers/units.h"

typedef enum mc_title_kind {
    MC_TITLE_ABOVE,   /* no header stands above it in its worksheet; the fact "title" */
    MC_TITLE_BETWEEN, /* among the results or under them; the fact "note" */
    MC_TITLE_KIND_COUNT
} mc_title_kind;

/* From a row such as "All dimensions in inches". */
typedef struct mc_declared_unit {
    char name[24]; /* "" where no row has named one */
    char where[64];
    bool of_all; /* the row says "all", and makes no exception */
} mc_declared_unit;

/* Starts as {0}. */
typedef struct mc_titles {
    mc_judge *judge; /* takes the rows as facts; NULL while the sheet is only looked over */
    size_t page;
    size_t kept[MC_TITLE_KIND_COUNT]; /* of that page */
    uint64_t left_out;
    mc_declared_unit units[MC_DIMENSION_COUNT]; /* the latest of each dimension */
} mc_titles;

void mc_titles_take(mc_titles *titles, const mc_table_row *row, mc_title_kind kind);

/* Takes the cell as a declaration, if it holds only a unit. */
void mc_titles_declare(mc_titles *titles, const mc_table_row *row, size_t column);

/* Says how many rows were left out. */
void mc_titles_end(mc_titles *titles);

#endif
