/* The pieces of the HTML report. */
#ifndef MC_REPORTS_HTML_PARTS_H
#define MC_REPORTS_HTML_PARTS_H

#include "reports/markup.h"
#include "reports/results.h"

typedef enum mc_html_depth {
    MC_HTML_BRIEF,  /* what went wrong */
    MC_HTML_FULL,   /* every rule that was assessed, and the others by clause */
    MC_HTML_DOSSIER /* every rule on a row of its own */
} mc_html_depth;

/* Opens <html> and <body>, which the caller ends. */
void mc_html_head(mc_markup *page, const char *heading, const char *title);

/* The same in two steps, with no heading. Between them, <head> is open. */
void mc_html_open(mc_markup *page, const char *title);
void mc_html_body(mc_markup *page, const char *class_name);

/* A test report: the page up to the dossier's last rule, and the signature after the evidence. */
void mc_html_certificate_open(mc_markup *page, const mc_result *dossier, mc_error *error);
void mc_html_certificate_close(mc_markup *page, const mc_result *dossier);

/* The whole page of an audit. */
bool mc_html_audit(mc_results *results, mc_sink *sink, mc_error *error);

/* A term and its value in a <dl>; nothing where the value is NULL or "". */
void mc_html_fact(mc_markup *page, const char *name, const char *value);

/* The condition and the losses, as such terms. */
void mc_html_condition(mc_markup *page, const mc_result *result, mc_html_depth depth);

/* A sign and a word, so that colour is never the only signal. */
void mc_html_status(mc_markup *page, mc_status status);
void mc_html_verdict(mc_markup *page, mc_verdict verdict, const char *conclusion);

/* A row of headings, parted by '|'. One that starts with '#' is for numbers. */
void mc_html_table_head(mc_markup *page, const char *headings);

/* One input, as a section with the id "input-N". */
void mc_html_input(mc_markup *page, const mc_result *result, size_t number, mc_html_depth depth);
void mc_html_rules(mc_markup *page, const mc_result *result, bool troubled, mc_html_depth depth);

/* The cells of a rule's row, after its status. One that is `certified` has the uncertainty too. */
void mc_html_rule_cells(mc_markup *page, const mc_rule_result *outcome, bool certified);

/* The fill patterns that the figures use; once for a page. */
void mc_html_patterns(mc_markup *page);
void mc_html_map(mc_markup *page, const mc_map *map);
void mc_html_margins(mc_markup *page, const mc_map *map);
void mc_html_histogram(mc_markup *page, const mc_rule_result *outcome);

/* --- Drawing --- */

/* Opens a <figure> and its <svg>; mc_svg_close() ends both, with the caption between. */
void mc_svg_open(mc_markup *page, const char *class_name, double width, double height,
                 const char *label);
void mc_svg_close(mc_markup *page, const char *caption);

/* `title`, shown under the pointer, may be NULL. */
void mc_svg_box(mc_markup *page, const char *class_name, double x, double y, double width,
                double height, const char *title);
void mc_svg_line(mc_markup *page, const char *class_name, double x1, double y1, double x2,
                 double y2);

/* `anchor` is start, middle or end. */
void mc_svg_text(mc_markup *page, const char *anchor, double x, double y, const char *text);

#endif
