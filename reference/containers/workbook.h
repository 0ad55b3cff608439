/* The parts of an .xlsx workbook (ECMA-376) that its worksheets refer to, and a walk through the
 * XML of one part. */
#ifndef MC_CONTAINERS_WORKBOOK_H
#define MC_CONTAINERS_WORKBOOK_H

#include "reference/base/arena.h"
#include "reference/base/bundle.h"

#include <libxml/xmlreader.h>

/* Starts as {0}. It reaches no network, and a part that declares entities is refused. */
typedef struct mc_xml_part {
    const char *name;
    mc_source *source;
    xmlTextReaderPtr reader;
} mc_xml_part;

bool mc_xml_open(mc_xml_part *part, mc_bundle *bundle, const char *name, mc_error *error);
void mc_xml_close(mc_xml_part *part);

/* Moves to the next node. */
bool mc_xml_next(mc_xml_part *part, mc_error *error);

/* Moves to the next node inside the element at `depth`, on which the walk began. */
bool mc_xml_next_within(mc_xml_part *part, int depth, mc_error *error);
int mc_xml_depth(const mc_xml_part *part);

/* Whether the node starts an element of this name, with any prefix. */
bool mc_xml_starts(const mc_xml_part *part, const char *name);

/* The attribute of this name, with any prefix, or "". Returns `text`. */
const char *mc_xml_attribute(mc_xml_part *part, const char *name, char *text, size_t size);
#define MC_ATTRIBUTE(part, name) mc_xml_attribute(part, name, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE)

/* Appends the text that the present element shows, and a NUL. Formulas and phonetic guides are
 * left out, and no more is kept than a table's field holds. */
bool mc_xml_shown_text(mc_xml_part *part, mc_buffer *text, mc_error *error);

typedef enum mc_number_style { MC_STYLE_PLAIN, MC_STYLE_PERCENT, MC_STYLE_DATE } mc_number_style;

typedef struct mc_worksheet {
    const char *name;
    const char *relation;
    const char *part;
} mc_worksheet;

enum { MC_WORKBOOK_MOST_SHEETS = 1024 };

/* Starts as {0}. */
typedef struct mc_workbook {
    mc_worksheet sheets[MC_WORKBOOK_MOST_SHEETS];
    size_t sheet_count;
    mc_buffer strings;       /* each with its NUL */
    mc_buffer string_starts; /* a 32-bit offset for each */
    mc_buffer styles;        /* an mc_number_style in a byte, for each cell format */
    mc_arena *arena;
} mc_workbook;

bool mc_workbook_is_in(mc_bundle *bundle);

/* Free `workbook` whether or not this succeeds. */
bool mc_workbook_load(mc_workbook *workbook, mc_bundle *bundle, mc_error *error);
void mc_workbook_free(mc_workbook *workbook);

/* NULL where there is no such shared string. */
const char *mc_workbook_string(const mc_workbook *workbook, int64_t index);
mc_number_style mc_workbook_style(const mc_workbook *workbook, int64_t index);

#endif
