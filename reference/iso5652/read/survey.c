/* ISO 5652: counts and measures the bursts of clause 12, and whatever else is on the tape. */
#include "reference/iso5652/read/survey.h"

enum { WIDEST_SPACING = 8 }; /* rows: over twice the spacing of 12.1, so a wider one is a dropout */

unsigned mc_iso5652_busiest_lane(const mc_iso5652_survey *survey)
{
    unsigned busiest = 0;
    for (unsigned lane = 1; lane < MC_ISO5652_TRACKS; lane++) {
        busiest = survey->transitions[lane] > survey->transitions[busiest] ? lane : busiest;
    }
    return busiest;
}

uint64_t mc_iso5652_all_transitions(const mc_iso5652_survey *survey)
{
    uint64_t count = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        count += survey->transitions[lane];
    }
    return count;
}

/* A track counts as recorded if it has over a quarter of the transitions of the busiest. That share
 * was chosen by trial on generated recordings. */
static void note_tracks(mc_iso5652_survey *survey)
{
    const uint64_t most = survey->transitions[mc_iso5652_busiest_lane(survey)];
    survey->tracks = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        survey->tracks |= (unsigned)(4 * survey->transitions[lane] > most) << lane;
    }
}

/* The track has a ONE at `from`, and another before `to`. */
static void count_holes(const mc_burst *view, unsigned lane, int64_t from, int64_t to,
                        mc_iso5652_survey *survey)
{
    enum { STRIDE = 32 };
    for (int64_t row = from; row + 1 < to; row += STRIDE) {
        const unsigned count = (unsigned)mc_iso5652_earlier(STRIDE, to - row - 1);
        const uint64_t cells = mc_burst_cells(view, lane, row, count + 1);
        const uint64_t starts = cells >> 1 & ~cells & mc_iso5652_ones(count);
        if (starts != 0 && survey->holes[lane] == 0) {
            survey->first_missing[lane] =
                (uint64_t)(row - from + count - (63 - __builtin_clzll(starts)));
        }
        survey->holes[lane] += mc_iso5652_count(starts);
    }
}

mc_iso5652_area mc_iso5652_survey_rows(const mc_burst *view, int64_t from, int64_t to)
{
    mc_iso5652_area area = {0};
    mc_iso5652_survey *const survey = &area.survey;
    mc_iso5652_track_rows starts;
    mc_iso5652_track_rows ends;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        survey->transitions[lane] = mc_iso5652_transitions(view, lane, from, to);
        starts.row[lane] = mc_iso5652_first_one(view, lane, from, to);
        ends.row[lane] = mc_iso5652_past_last_one(view, lane, from, to);
        if (survey->transitions[lane] > 0) {
            survey->missing_pulses[lane] =
                (uint64_t)(ends.row[lane] - starts.row[lane]) - survey->transitions[lane];
            survey->start_nm[lane] = mc_iso5652_position(view, starts.row[lane]);
            survey->end_nm[lane] = mc_iso5652_position(view, ends.row[lane]);
        }
        if (survey->missing_pulses[lane] > 0) {
            count_holes(view, lane, starts.row[lane], ends.row[lane], survey);
        }
    }
    note_tracks(survey);
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (!mc_iso5652_has(survey->tracks, lane)) {
            starts.row[lane] = ends.row[lane] = MC_ISO5652_NO_ROW;
        }
    }
    const bool any = survey->tracks != 0;
    mc_iso5652_locate(view, any ? mc_iso5652_median_row(&starts) : from,
                      any ? mc_iso5652_median_row(&ends) : to, &area);
    return area;
}

void mc_iso5652_survey_spacings(const mc_burst *view, int64_t from, int64_t to,
                                mc_iso5652_survey *survey)
{
    const unsigned lane = mc_iso5652_busiest_lane(survey);
    int64_t row = mc_iso5652_first_one(view, lane, from, to);
    int64_t run_start = row;
    int64_t before = 0;
    while (row != MC_ISO5652_NO_ROW) {
        const int64_t next = mc_iso5652_first_one(view, lane, row + 1, to);
        if (next != MC_ISO5652_NO_ROW && next - row <= WIDEST_SPACING) {
            const int64_t spacing = next - row;
            survey->spacings++;
            survey->even_spacings +=
                before == 0 || (spacing <= before + 1 && spacing >= before - 1);
            before = spacing;
        } else {
            survey->spacings_nm +=
                mc_iso5652_position(view, row) - mc_iso5652_position(view, run_start);
            run_start = next;
        }
        row = next;
    }
}

void mc_iso5652_survey_ara_id(const mc_burst *view, int64_t from, int64_t to,
                              mc_iso5652_survey *survey)
{
    int64_t start = from;
    /* The row at `to` counts as an error, which ends the last run. */
    for (int64_t row = from; row <= to; row += MC_BITS_WORD) {
        uint64_t errors =
            to - row < MC_BITS_WORD ? mc_iso5652_ones((unsigned)(MC_BITS_WORD - (to - row))) : 0;
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            errors |=
                mc_burst_cells(view, lane, row, MC_BITS_WORD) ^
                (mc_iso5652_has(MC_ISO5652_ARA_ID_TRACKS, lane) ? mc_iso5652_ones(MC_BITS_WORD)
                                                                : 0);
        }
        if (errors != 0) {
            const int64_t end = row + __builtin_clzll(errors) - (64 - MC_BITS_WORD);
            survey->error_free_nm =
                mc_iso5652_later(survey->error_free_nm,
                                 mc_iso5652_position(view, end) - mc_iso5652_position(view, start));
            start = row + MC_BITS_WORD - __builtin_ctzll(errors);
        }
    }
}

static uint64_t rows_between(const mc_iso5652_area *area, int64_t from_nm, int64_t to_nm)
{
    return (uint64_t)(1000 * (double)mc_iso5652_later(to_nm - from_nm, 0) / area->longest_row_pm +
                      0.5);
}

static void join_track(mc_iso5652_area *area, const mc_iso5652_survey *next, unsigned lane)
{
    mc_iso5652_survey *const survey = &area->survey;
    const bool started = survey->transitions[lane] > 0;
    const uint64_t blank =
        started ? rows_between(area, survey->end_nm[lane], next->start_nm[lane]) : 0;
    if (survey->holes[lane] == 0 && blank + next->holes[lane] > 0) {
        survey->first_missing[lane] =
            survey->transitions[lane] + (blank > 0 ? 0 : next->first_missing[lane]);
    }
    survey->holes[lane] += next->holes[lane] + (blank > 0);
    survey->transitions[lane] += next->transitions[lane];
    survey->missing_pulses[lane] += next->missing_pulses[lane] + blank;
    survey->start_nm[lane] = started ? survey->start_nm[lane] : next->start_nm[lane];
    survey->end_nm[lane] = next->end_nm[lane];
}

void mc_iso5652_join_areas(mc_iso5652_area *area, const mc_iso5652_area *next)
{
    mc_iso5652_survey *const survey = &area->survey;
    const uint64_t blank = rows_between(area, area->end_nm, next->start_nm);
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (next->survey.transitions[lane] > 0) {
            join_track(area, &next->survey, lane);
        }
    }
    note_tracks(survey);
    survey->spacings += next->survey.spacings;
    survey->even_spacings += next->survey.even_spacings;
    survey->spacings_nm += next->survey.spacings_nm;
    survey->error_free_nm = mc_iso5652_later(survey->error_free_nm, next->survey.error_free_nm);
    area->end_nm = mc_iso5652_later(area->end_nm, next->end_nm);
    area->rows += blank + next->rows;
}
