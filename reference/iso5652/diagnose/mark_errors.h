/* ISO 5652, 12.5: what could explain the tracks of a tape mark that are not as they should be. */
#ifndef MC_ISO5652_DIAGNOSE_MARK_ERRORS_H
#define MC_ISO5652_DIAGNOSE_MARK_ERRORS_H

#include "reference/departure.h"
#include "reference/iso5652/read/area.h"

/* The rows from a track's first transition to its last. */
static inline uint64_t mc_iso5652_span(const mc_iso5652_survey *survey, unsigned lane)
{
    return survey->transitions[lane] + survey->missing_pulses[lane];
}

/* Each gives the departure of the first of `tracks`, and of those among them that are just like it.
 * It has no occasion. */

/* For erased tracks that have transitions, and recorded ones that have ZEROs. */
mc_departure mc_iso5652_explain_mark_pattern(const mc_iso5652_survey *survey, unsigned tracks);

/* For tracks that are longer or shorter than the mark's `rows`. */
mc_departure mc_iso5652_explain_mark_length(const mc_iso5652_survey *survey, unsigned tracks,
                                            uint64_t rows);

#endif
