/* The lines of a file of known failures:
 *
 *     CASE [OUTCOME] [from=FORMAT] [to=FORMAT] [spec=FILE] [# COMMENT]
 *
 * CASE is an id, a name, or a pattern of either. Version 1 had CASE alone, and wrote the outcome's
 * name as the comment. */
#ifndef MC_RUNNERS_RUN_KNOWN_LIST_H
#define MC_RUNNERS_RUN_KNOWN_LIST_H

#include "runners/run/plan.h"

typedef struct mc_known_line {
    const char *text;             /* all of it, without its end */
    const char *cases;            /* NULL for a line that is blank, or only a comment */
    const char *comment;          /* the user's, from its #; or NULL */
    mc_outcome outcome;           /* MC_OUTCOME_RIGHT where none is stated */
    bool bare;                    /* nothing but a comment follows the case, as in version 1 */
    const char *from, *to, *spec; /* each may be NULL */
} mc_known_line;

/* Starts as {0}. */
typedef struct mc_known_list {
    mc_known_line *lines;
    size_t count, capacity;
    bool crlf; /* its lines end as on Windows */
    struct mc_arena *arena;
} mc_known_list;

/* Both replace the list's lines. An error names the line. */
bool mc_known_list_read(mc_known_list *list, const char *path, mc_error *error);
bool mc_known_list_parse(mc_known_list *list, const char *text, mc_error *error);
void mc_known_list_free(mc_known_list *list);

/* Appends the line, without its end, that lists this case with its outcome in the plan's formats.
 */
void mc_known_line_print(const mc_plan *plan, const mc_case *item, mc_buffer *text,
                         mc_error *error);

/* The name of a spec file as `spec=` gives it. Returns `text`. */
const char *mc_known_spec_name(const mc_spec *spec, char text[MC_TEXT_SIZE]);

#endif
