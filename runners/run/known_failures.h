/* The list of known failures, held against the cases that have run. */
#ifndef MC_RUNNERS_RUN_KNOWN_FAILURES_H
#define MC_RUNNERS_RUN_KNOWN_FAILURES_H

#include "runners/run/known_list.h"

typedef enum mc_known_status {
    MC_UNLISTED,
    MC_LISTED,           /* it fails as the list says */
    MC_LISTED_OTHERWISE, /* it fails, but the list expects another outcome */
    MC_LISTED_IN_VAIN    /* it passes, though the list names it */
} mc_known_status;

/* `line` gets the line that decides, unless the case is unlisted. */
mc_known_status mc_known_status_of(const mc_known_list *list, const mc_plan *plan,
                                   const mc_case *item, const mc_known_line **line);

/* Why a line should be taken out, where no one case shows it: it names no case, or is a pattern
 * whose cases all pass. NULL for any other line. */
const char *mc_known_line_is_void(const mc_known_line *line, const mc_plan *plan,
                                  const mc_cases *cases);

/* Makes the list and its file agree with the cases that have run. Comments stay, and so do lines
 * for other cases, standards, roles and formats. */
bool mc_known_rewrite(mc_known_list *list, const char *path, const mc_plan *plan,
                      const mc_cases *cases, mc_error *error);

#endif
