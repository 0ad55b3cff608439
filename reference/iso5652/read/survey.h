/* ISO 5652: describes the bursts that are not blocks. */
#ifndef MC_ISO5652_READ_SURVEY_H
#define MC_ISO5652_READ_SURVEY_H

#include "reference/iso5652/read/rows.h"

/* Locates and counts what lies between two rows. Its kind is left to the caller. */
mc_iso5652_area mc_iso5652_survey_rows(const mc_burst *view, int64_t from, int64_t to);

unsigned mc_iso5652_busiest_lane(const mc_iso5652_survey *survey);
uint64_t mc_iso5652_all_transitions(const mc_iso5652_survey *survey);

/* Each adds what only one kind of area needs. */
void mc_iso5652_survey_spacings(const mc_burst *view, int64_t from, int64_t to,
                                mc_iso5652_survey *survey);
void mc_iso5652_survey_ara_id(const mc_burst *view, int64_t from, int64_t to,
                              mc_iso5652_survey *survey);

/* Makes one area of `area`, the blank tape after it, and `next`. */
void mc_iso5652_join_areas(mc_iso5652_area *area, const mc_iso5652_area *next);

#endif
