/* The rows of a measurement sheet, by the meaning of their columns. */
#ifndef MC_SHEETS_ENTRY_H
#define MC_SHEETS_ENTRY_H

#include "validator/sheets/header.h"
#include "validator/sheets/titles.h"

/* One row under a header. Start it as {.table = table, .titles = titles}. */
typedef struct mc_entry {
    mc_table *table;
    mc_notation notation;
    mc_table_row row;
    mc_header header;
    mc_titles *titles;       /* takes the rows above a header */
    mc_error headerless_row; /* the first row that has a rule and a result, but no header */
    struct {
        char text[MC_HEADING_SIZE];
        mc_field_kind kind;
    } shown[MC_COLUMN_COUNT]; /* what a cell that is merged with those above it shows */
} mc_entry;

/* Passes over titles and headers. A header holds until the next, or the end of its worksheet. */
bool mc_entry_next(mc_entry *entry, mc_error *error);

mc_field mc_entry_field(const mc_entry *entry, mc_column column);
const char *mc_entry_text(const mc_entry *entry, mc_column column);
#define MC_ENTRY_WHERE(entry, column) MC_PLACE(&(entry)->row, (entry)->header.columns[column])

/* Sets an error that names the cell, and yields false. */
void mc_entry_store_error(const mc_entry *entry, mc_column column, mc_error *error,
                          const char *format, ...) MC_PRINTF(4, 5);
#define MC_ENTRY_ERROR(entry, column, error, ...)                                                  \
    (mc_entry_store_error(entry, column, error, __VA_ARGS__), mc_false())

/* A heading, a comment, a date or a signature, which people put between the rows. A row whose
 * value is a number, a yes or a no is a note only if it is marked as a comment, because it may be a
 * result under a mistyped rule.
 */
bool mc_entry_is_note(const mc_entry *entry);

/* False where an open quotation has made one row of several. */
bool mc_entry_is_one_row(const mc_entry *entry, mc_error *error);

/* False where mc_entry_is_one_row is, where the value runs on into the next cell, and where a
 * column that is not read holds a number or a unit. `unit` is that of the row's quantity. */
bool mc_entry_is_well_formed(const mc_entry *entry, const char *unit, mc_error *error);

#endif
