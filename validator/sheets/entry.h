/* The rows of a measurement sheet, by the meaning of their columns. */
#ifndef MC_SHEETS_ENTRY_H
#define MC_SHEETS_ENTRY_H

#include "validator/sheets/bounds.h"

typedef enum mc_column {
    MC_COLUMN_RULE,
    MC_COLUMN_VALUE,
    MC_COLUMN_UNIT,
    MC_COLUMN_UNCERTAINTY,
    MC_COLUMN_MIN,
    MC_COLUMN_MAX,
    MC_COLUMN_READING,
    MC_COLUMN_SPECIMEN,
    MC_COLUMN_COUNT
} mc_column;

/* One row under a header. Start it as {.table = table}. */
typedef struct mc_entry {
    mc_table *table;
    mc_notation notation;
    mc_table_row row;
    size_t columns[MC_COLUMN_COUNT]; /* SIZE_MAX for one that the header lacks */
    size_t header_width;             /* 0 until the page has shown a header */
    size_t header_page;
    mc_error stray; /* the first row that has a rule and a number, but no header */
} mc_entry;

/* Passes over titles and headers. A header holds until the next, or the end of its worksheet. */
bool mc_entry_next(mc_entry *entry, mc_error *error);

mc_field mc_entry_field(const mc_entry *entry, mc_column column);
const char *mc_entry_text(const mc_entry *entry, mc_column column);
#define MC_ENTRY_PLACE(entry, column) MC_PLACE(&(entry)->row, (entry)->columns[column])

/* Sets an error that names the cell, and yields false. */
void mc_entry_store_error(const mc_entry *entry, mc_column column, mc_error *error,
                          const char *format, ...) MC_PRINTF(4, 5);
#define MC_ENTRY_ERROR(entry, column, error, ...)                                                  \
    (mc_entry_store_error(entry, column, error, __VA_ARGS__), mc_false())

/* Whether the text has the form standard:clause:name. */
bool mc_looks_like_rule_id(const char *text);

/* False where the row shows that the file was not split into the cells that were meant. */
bool mc_entry_is_sound(const mc_entry *entry, mc_error *error);

/* The value and its uncertainty, for a quantity whose own unit is `unit`. */
bool mc_entry_measured(const mc_entry *entry, const char *unit, mc_measured *measured,
                       mc_error *error);

/* The value as it was typed, with its unit and uncertainty. Returns `text`. */
const char *mc_entry_found(const mc_entry *entry, const char *unit, char *text, size_t size);

/* The limit in the column `min` or `max`; not present where the cell is empty. */
bool mc_entry_bound(const mc_entry *entry, mc_side side, const char *unit, mc_exact_bound *bound,
                    mc_error *error);

#endif
