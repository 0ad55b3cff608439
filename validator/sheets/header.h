/* The header row of a measurement sheet: what each column holds. */
#ifndef MC_SHEETS_HEADER_H
#define MC_SHEETS_HEADER_H

#include "validator/sheets/numbers/typed_number.h"

typedef enum mc_column {
    MC_COLUMN_RULE,
    MC_COLUMN_VALUE,
    MC_COLUMN_UNIT,
    MC_COLUMN_UNCERTAINTY,
    MC_COLUMN_UNCERTAINTY_UNIT,
    MC_COLUMN_MIN,
    MC_COLUMN_MAX,
    MC_COLUMN_READING,
    MC_COLUMN_SPECIMEN,
    MC_COLUMN_COUNT
} mc_column;

enum { MC_HEADING_SIZE = 48 };

typedef struct mc_header {
    size_t width; /* 0 until the sheet has shown a header */
    size_t page;
    uint64_t number;                        /* of its row */
    size_t columns[MC_COLUMN_COUNT];        /* SIZE_MAX for one that the header lacks */
    char value_unit[MC_HEADING_SIZE];       /* what its heading has in brackets, or "" */
    char uncertainty_unit[MC_HEADING_SIZE]; /* that its heading names, or "" */
    struct {
        char heading[MC_HEADING_SIZE];
        bool unread; /* it is none of `columns`, and no comment */
    } all[MC_TABLE_MAX_COLUMNS];
} mc_header;

/* `row` has the fields `rule` and `value`. */
bool mc_header_read(mc_header *header, const mc_table_row *row, mc_error *error);

/* Takes the unit of the uncertainties from a heading such as "U (k = 2) [um]"; false if none. */
bool mc_header_take_unit(mc_header *header, const char *heading);

/* Whether the column has a heading. */
bool mc_header_names(const mc_header *header, size_t column);

#endif
