/* The parts of an .xlsx workbook (ECMA-376) that its worksheets refer to. */
#ifndef MC_CONTAINERS_SHEET_WORKBOOK_H
#define MC_CONTAINERS_SHEET_WORKBOOK_H

#include "reference/base/arena.h"
#include "reference/containers/sheet/xml_part.h"

/* Appends the text that the present element shows, and a NUL. Formulas and phonetic guides are
 * left out, and no more is kept than a table's field holds. `computed` says if it has a formula. */
bool mc_workbook_shown_text(mc_xml_part *part, mc_buffer *text, bool *computed, mc_error *error);

typedef struct mc_worksheet {
    const char *name;
    const char *relation;
    const char *part;
} mc_worksheet;

enum { MC_WORKBOOK_MAX_SHEETS = 1024 };

/* Starts as {0}. */
typedef struct mc_workbook {
    mc_worksheet sheets[MC_WORKBOOK_MAX_SHEETS];
    size_t sheet_count;
    const char *strings_part, *styles_part; /* or NULL */
    bool lacks_styles;                      /* it names a part of styles that is not there */
    mc_buffer strings;                      /* each with its NUL */
    mc_buffer string_starts;                /* a 32-bit offset for each */
    mc_buffer styles;                       /* a pointer to each cell style's format code */
    bool uncalculated;                      /* its writer leaves the formulas to whoever opens it */
    mc_arena *arena;
} mc_workbook;

bool mc_workbook_is_in(mc_file_set *file_set);

/* Free `workbook` whether or not this succeeds. */
bool mc_workbook_load(mc_workbook *workbook, mc_file_set *file_set, mc_error *error);
void mc_workbook_free(mc_workbook *workbook);

/* NULL where there is no such shared string. */
const char *mc_workbook_string(const mc_workbook *workbook, int64_t index);

/* The code of a cell style's number format. */
const char *mc_workbook_format(const mc_workbook *workbook, int64_t index);

#endif
