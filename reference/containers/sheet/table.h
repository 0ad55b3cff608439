/* A table as a spreadsheet shows it: rows of UTF-8 text, each with its place. */
#ifndef MC_CONTAINERS_SHEET_TABLE_H
#define MC_CONTAINERS_SHEET_TABLE_H

#include "reference/base/io/sink.h"

/* Columns and text beyond these are dropped. */
enum { MC_TABLE_MAX_COLUMNS = 256, MC_TABLE_MAX_TEXT = 4096 };

typedef enum mc_field_kind {
    MC_FIELD_TEXT,   /* as it was typed */
    MC_FIELD_NUMBER, /* stored as a number, so a point in it is a decimal point */
    MC_FIELD_DATE    /* stored as a date or time; the text is the spreadsheet's day count */
} mc_field_kind;

typedef struct mc_field {
    const char *text; /* without blanks at either end */
    mc_field_kind kind;
} mc_field;

/* Lasts until the table's next call. */
typedef struct mc_table_row {
    const char *page; /* the worksheet's name, or NULL */
    size_t page_index;
    uint64_t number; /* from 1 */
    const mc_field *fields;
    size_t count;
    const bool *merged; /* for every column, whether its cell is one with that above; or NULL */
} mc_table_row;

/* The first member of a table container's state. */
typedef struct mc_table {
    bool (*next)(struct mc_table *table, mc_table_row *row, mc_error *error);
    bool (*rewind)(struct mc_table *table, mc_error *error);
    char delimiter; /* between fields; 0 where the file has none */
} mc_table;

/* An empty field for a column that the row lacks. */
mc_field mc_table_field(const mc_table_row *row, size_t column);

/* The first column that holds `name` in any letter case; else the first that adds something in
 * brackets to it, as "value (mm)" does; else SIZE_MAX. */
size_t mc_table_find(const mc_table_row *row, const char *name);

/* Such as "cell H12" or "cell Case!H12". Returns `text`. */
const char *mc_table_place(const mc_table_row *row, size_t column, char *text, size_t size);
#define MC_PLACE(row, column) mc_table_place(row, column, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE)

/* Gathers a row for a container. Starts as {0}. */
typedef struct mc_row_builder {
    mc_buffer text;
    size_t offsets[MC_TABLE_MAX_COLUMNS];
    mc_field fields[MC_TABLE_MAX_COLUMNS];
    size_t count;
} mc_row_builder;

/* Columns may be left out. One that is not past the last is an MC_ERROR_CORRUPT. */
bool mc_row_builder_put(mc_row_builder *builder, size_t column, const char *text, size_t size,
                        mc_field_kind kind, mc_error *error);

/* Gives `row` the fields, and starts the next row. */
void mc_row_builder_end(mc_row_builder *builder, mc_table_row *row);

/* Writes one line of CSV. Text that a spreadsheet would run as a formula gets a ' before it. */
bool mc_table_write_row(mc_sink *sink, const char *const *texts, size_t count, mc_error *error);

#endif
