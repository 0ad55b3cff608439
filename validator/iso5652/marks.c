/* ISO 5652, 12.5: a tape mark, or a burst that is nearly one; and the polarity that it leaves. */
#include "validator/iso5652/checks.h"

#include "reference/iso5652/diagnose/mark_errors.h"
#include "reference/iso5652/read/rows.h"

#define MARK_WHERE(checks) MC_TEXT("tape mark %" PRIu64, (checks)->marks)

static const char *const required_pattern = "tracks 3, 6 and 9 erased, and 1111... in the others";

/* Returns the tracks that no damage explains. */
static unsigned depart_from_pattern(const mc_iso5652_checks *checks, mc_check *check,
                                    const mc_iso5652_survey *survey, unsigned tracks)
{
    const bool erased = (tracks & MC_ISO5652_MARK_ERASED) != 0;
    unsigned miswritten = 0;
    while (tracks != 0) {
        mc_departure departure = mc_iso5652_explain_mark_pattern(survey, tracks);
        departure.occasion = mc_iso5652_occasion(checks);
        tracks &= ~departure.lanes;
        miswritten |= departure.cause == MC_CAUSE_NONE ? departure.lanes : 0;
        MC_DEPART(check, &departure, erased && !checks->capture ? MC_LONE_FAILS : MC_LONE_WARNS,
                  MARK_WHERE(checks),
                  MC_TEXT("%s in %s", erased ? "transitions" : "ZEROs",
                          MC_ISO5652_TRACKS_TEXT(departure.lanes)),
                  required_pattern);
    }
    return miswritten;
}

/* Returns the tracks that hold the pattern well enough for their length to be judged. */
static unsigned check_pattern(mc_iso5652_checks *checks, const mc_iso5652_survey *survey)
{
    mc_check *const check = mc_check_of(checks->judge, "iso5652:12.5:pattern");
    unsigned recorded = 0;
    unsigned with_zeros = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        recorded |= (unsigned)(survey->transitions[lane] > 0) << lane;
        with_zeros |= (unsigned)(survey->missing_pulses[lane] > 0) << lane;
    }
    const unsigned missing = MC_ISO5652_MARK_TRACKS & ~recorded;
    const unsigned miswritten =
        depart_from_pattern(checks, check, survey, recorded & MC_ISO5652_MARK_ERASED) |
        depart_from_pattern(checks, check, survey, with_zeros & MC_ISO5652_MARK_TRACKS);
    checks->mark_tracks |= recorded;
    if (missing != 0 && miswritten == 0) {
        mc_iso5652_hold_missing_tracks(checks, check, missing, MARK_WHERE(checks));
    } else if (recorded == MC_ISO5652_MARK_TRACKS && with_zeros == 0) {
        mc_pass_many(check, MC_ISO5652_TRACKS);
    }
    return MC_ISO5652_MARK_TRACKS & recorded & ~miswritten;
}

/* The length that the writer gave the mark: that of most tracks, unless dropouts may have left
 * them shorter than one that is right. */
static uint64_t rows_of(const mc_check *check, const mc_iso5652_survey *survey, unsigned tracks)
{
    int64_t spans[MC_ISO5652_TRACKS];
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        spans[lane] = (int64_t)mc_iso5652_span(survey, lane);
    }
    int64_t rows = mc_lanes_median(spans, tracks, 0);
    const bool right = rows % 2 == 0 && mc_fit_of(check, (double)rows, 0) == MC_FIT_INSIDE;
    for (unsigned lane = 0; !right && lane < MC_ISO5652_TRACKS; lane++) {
        if (mc_iso5652_has(tracks, lane) && spans[lane] > rows &&
            mc_fit_of(check, (double)spans[lane], 0) == MC_FIT_INSIDE) {
            rows = spans[lane];
        }
    }
    return (uint64_t)rows;
}

#define RANGE_TEXT(check)                                                                          \
    mc_rule_range_text(mc_check_rule(check), (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE)

/* Returns the tracks that are within the limits. */
static unsigned check_odd_lengths(const mc_iso5652_checks *checks, mc_check *check,
                                  const mc_iso5652_survey *survey, unsigned tracks, uint64_t rows)
{
    unsigned outside = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const double span = (double)mc_iso5652_span(survey, lane);
        outside |= (unsigned)(mc_fit_of(check, span, 0) != MC_FIT_INSIDE) << lane & tracks;
    }
    if (outside == 0) {
        mc_measure_passes(check, (double)rows);
    }
    for (unsigned left = outside; left != 0;) {
        mc_departure departure = mc_iso5652_explain_mark_length(survey, left, rows);
        departure.occasion = mc_iso5652_occasion(checks);
        left &= ~departure.lanes;
        MC_DEPART(check, &departure, MC_LONE_FAILS, MARK_WHERE(checks),
                  MC_TEXT("%" PRIu64 " transitions in %s", departure.found,
                          MC_ISO5652_TRACKS_TEXT(departure.lanes)),
                  RANGE_TEXT(check));
    }
    return tracks & ~outside;
}

/* 11.3, 5.7: an odd number of transitions leaves a track of the next gap reversed. A missing pulse
 * is a fault of the pattern, so the rows are counted and not the transitions. */
static void check_polarity(mc_iso5652_checks *checks, const mc_iso5652_survey *survey,
                           unsigned tracks, uint64_t rows)
{
    mc_check *const check = mc_check_of(checks->judge, "iso5652:11.3:polarity");
    unsigned odd = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const bool whole = survey->missing_pulses[lane] == 0;
        odd |= (unsigned)(whole && survey->transitions[lane] % 2 != 0) << lane & tracks;
    }
    if (odd == 0) {
        mc_pass(check);
    }
    checks->reversed_tracks ^= odd;
    while (odd != 0) {
        mc_departure departure = mc_iso5652_explain_mark_length(survey, odd, rows);
        departure.occasion = mc_iso5652_occasion(checks);
        odd &= ~departure.lanes;
        /* One transition too few or too many, in all tracks. */
        if (departure.found == rows) {
            departure.cause = MC_CAUSE_STRAY;
        }
        const char *const where = MC_TEXT("after tape mark %" PRIu64, checks->marks);
        const char *const found = MC_TEXT("%s reversed by %" PRIu64 " transitions",
                                          MC_ISO5652_TRACKS_TEXT(departure.lanes), departure.found);
        const char *const required =
            "an even number of transitions, which leaves the gap at the erase polarity";
        const bool most = mc_iso5652_count(departure.lanes) >= MC_ISO5652_QUORUM;
        /* The read chain may gain or lose a transition at the edge of every mark. */
        if (checks->capture && departure.cause != MC_CAUSE_DROPOUT) {
            mc_warn(check, where, found, required);
        } else {
            MC_DEPART(check, &departure, most ? MC_LONE_FAILS : MC_LONE_WARNS, where, found,
                      required);
        }
    }
}

void mc_iso5652_check_mark(mc_iso5652_checks *checks, const mc_iso5652_area *area)
{
    mc_check *const check = mc_check_of(checks->judge, "iso5652:12.5:transitions");
    const mc_iso5652_survey *const survey = &area->survey;
    const unsigned tracks = check_pattern(checks, survey);
    const uint64_t rows = rows_of(check, survey, tracks);
    const bool cut =
        area->start_edge == MC_ISO5652_EDGE_CUT || area->end_edge == MC_ISO5652_EDGE_CUT;
    /* A cut can make a mark too short, but not too long. */
    if (tracks == 0 || (cut && (double)rows <= mc_limit(check, "max"))) {
        mc_not_assessed(check, cut ? "the input stops inside a tape mark"
                                   : "a tape mark has the wrong pattern");
    } else if (mc_fit_of(check, (double)rows, 0) != MC_FIT_INSIDE) {
        /* A dropout can take an end of all tracks, which only many right marks make likely. */
        const mc_departure departure = {
            (double)rows < mc_limit(check, "min") ? MC_CAUSE_STRAY : MC_CAUSE_NONE, tracks,
            .found = rows, .occasion = mc_iso5652_occasion(checks)};
        mc_observe(check, (double)rows, 1);
        MC_DEPART(check, &departure, MC_LONE_FAILS, MARK_WHERE(checks),
                  MC_TEXT("%" PRIu64 " transitions", rows), RANGE_TEXT(check));
        checks->reversed_tracks ^= rows % 2 != 0 ? tracks : 0;
    } else {
        check_polarity(checks, survey, check_odd_lengths(checks, check, survey, tracks, rows),
                       rows);
    }
}
