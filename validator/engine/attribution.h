/* The writer's fault, or damage? This is decided here alone, once the whole recording is read.
 *
 * | a departure that                                        | is the   | and its rule         |
 * | no damage explains (MC_CAUSE_NONE)                      | writer's | fails                |
 * | recurs with one signature more often than chance allows | writer's | fails                |
 * | is a dropout or burst, or lies in a silent track        | damage   | passes only in part  |
 * | is a stray transition among many sound places           | damage   | passes only in part  |
 * | is a stray transition, with too few places to compare   | unknown  | as the check says    |
 *
 * Damage makes the condition "corrected" at least. A rule that limits errors is not judged through
 * this: it fails whatever the cause.
 *
 * A check passes its rule for each sound place, such as each tape mark, and reports the others:
 *
 *     const mc_departure departure = {cause, lanes, .position = row, .found = cells,
 *                                     .occasion = mark_number};
 *     MC_DEPART(check, &departure, MC_LONE_FAILS, where, found, required); */
#ifndef MC_VALIDATOR_ENGINE_ATTRIBUTION_H
#define MC_VALIDATOR_ENGINE_ATTRIBUTION_H

#include "reference/departure.h"
#include "validator/engine/judge.h"

/* What becomes of a stray transition where its rule has passed in too few other places. */
typedef enum mc_lone { MC_LONE_FAILS, MC_LONE_WARNS, MC_LONE_IS_DAMAGE } mc_lone;

/* Counts the departure. Returns whether its texts are wanted; mc_describe_departure() follows. */
bool mc_count_departure(mc_check *check, const mc_departure *departure, mc_lone lone);
void mc_describe_departure(mc_check *check, const char *where, const char *found,
                           const char *required);

/* Both in one; the texts are made only where a report may show them. */
#define MC_DEPART(check, departure, lone, where, found, required)                                  \
    (mc_count_departure(check, departure, lone)                                                    \
         ? mc_describe_departure(check, where, found, required)                                    \
         : (void)0)

#endif
