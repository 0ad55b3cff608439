/* libxml2's writer on an mc_sink. It escapes all text; a failure shows when it is closed. */
#ifndef MC_REPORTS_MARKUP_H
#define MC_REPORTS_MARKUP_H

#include "reference/base/io/sink.h"

#include <libxml/xmlwriter.h>

typedef struct mc_markup {
    xmlTextWriterPtr writer;
    mc_sink *sink;
    bool failed;
} mc_markup;

bool mc_markup_open(mc_markup *markup, mc_sink *sink, mc_error *error);
bool mc_markup_close(mc_markup *markup, mc_error *error);

/* Opens an element. `class_name` may be NULL. */
void mc_tag(mc_markup *markup, const char *name, const char *class_name);
void mc_attribute(mc_markup *markup, const char *name, const char *format, ...) MC_PRINTF(3, 4);
void mc_words(mc_markup *markup, const char *format, ...) MC_PRINTF(2, 3);

/* Closes the innermost element: with an end tag, or as <name/> if it is empty. */
void mc_end(mc_markup *markup);
void mc_end_short(mc_markup *markup);

/* A whole element that holds only text. */
void mc_element(mc_markup *markup, const char *name, const char *class_name, const char *format,
                ...) MC_PRINTF(4, 5);

/* Text of our own that is not to be escaped. */
void mc_verbatim(mc_markup *markup, const char *text);

#endif
