/* ISO 5652, 12.5: a tape mark, or a burst that is nearly one. */
#include "validator/iso5652/checks.h"

/* Errors that a capture or a dropout may put in a good tape mark. The number in a track was
 * chosen by trial on generated recordings; the tracks are as many as the code corrects in a
 * block. */
enum { FEW_ERRORS = 16, FEW_TRACKS = 2 };

#define MARK_WHERE(checks) MC_TEXT("tape mark %" PRIu64, (checks)->marks)

static const char *const required_pattern = "tracks 3, 6 and 9 erased, and 1111... in the others";

/* Returns the tracks that hold the pattern well enough for their transitions to be counted. */
static unsigned check_pattern(mc_iso5652_checks *checks, const mc_iso5652_survey *survey)
{
    mc_check *const check = mc_check_of(checks->judge, "iso5652:12.5:pattern");
    unsigned unerased = 0;
    unsigned with_zeros = 0;
    unsigned grossly = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const bool erased = mc_iso5652_has(MC_ISO5652_MARK_ERASED, lane);
        const uint64_t errors = erased ? survey->transitions[lane] : survey->missing_pulses[lane];
        *(erased ? &unerased : &with_zeros) |= (unsigned)(errors > 0) << lane;
        grossly |= (unsigned)(errors > FEW_ERRORS) << lane;
    }
    const unsigned missing = MC_ISO5652_MARK_TRACKS & ~survey->tracks;
    const bool exact = !checks->capture;
    const bool surely_unerased = (exact ? unerased : unerased & grossly) != 0;
    with_zeros &= ~missing;
    /* A few stray transitions in a capture yield to any other finding. */
    if (surely_unerased || (unerased != 0 && (with_zeros | missing) == 0)) {
        mc_miss(check, surely_unerased, MARK_WHERE(checks),
                MC_TEXT("transitions in %s", MC_ISO5652_TRACKS_TEXT(unerased)), required_pattern);
    } else if (missing != 0) {
        mc_iso5652_hold_missing_tracks(checks, mc_check_of(checks->judge, "iso5652:12.5:pattern"),
                                       missing, MARK_WHERE(checks));
    } else if (with_zeros != 0) {
        mc_miss(check,
                mc_iso5652_count(with_zeros) > FEW_TRACKS || (exact && (with_zeros & grossly) != 0),
                MARK_WHERE(checks), MC_TEXT("ZEROs in %s", MC_ISO5652_TRACKS_TEXT(with_zeros)),
                required_pattern);
    } else {
        mc_pass(check);
    }
    return MC_ISO5652_MARK_TRACKS & ~missing & ~(with_zeros & grossly);
}

static void check_transitions(const mc_iso5652_checks *checks, const mc_iso5652_area *area,
                              unsigned tracks)
{
    mc_check *const check = mc_check_of(checks->judge, "iso5652:12.5:transitions");
    const bool cut =
        area->start_edge == MC_ISO5652_EDGE_CUT || area->end_edge == MC_ISO5652_EDGE_CUT;
    unsigned outside = 0;
    double worst = 0;
    double any = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        /* A missing pulse is a fault of the pattern, not of the length. */
        const double count =
            (double)(area->survey.transitions[lane] + area->survey.missing_pulses[lane]);
        if (mc_iso5652_has(tracks, lane)) {
            any = count;
            if (mc_fit_of(check, count, 0) != MC_FIT_INSIDE) {
                outside |= 1U << lane;
                worst = count;
            }
        }
    }
    /* A cut can make a mark too short, but not too long. */
    if (tracks == 0 || (cut && outside != 0 && worst < mc_limit(check, "min"))) {
        mc_not_assessed(check, cut ? "the input stops inside a tape mark"
                                   : "a tape mark has the wrong pattern");
    } else if (outside == 0) {
        mc_measure_passes(check, any);
    } else {
        const bool misread =
            checks->capture && outside != tracks && mc_iso5652_count(outside) <= FEW_TRACKS;
        mc_observe(check, worst, 1);
        mc_miss(check, !misread, MARK_WHERE(checks),
                MC_TEXT("%.0f transitions in %s", worst, MC_ISO5652_TRACKS_TEXT(outside)),
                mc_rule_range_text(mc_check_rule(check), (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE));
    }
}

void mc_iso5652_check_mark(mc_iso5652_checks *checks, const mc_iso5652_area *area)
{
    check_transitions(checks, area, check_pattern(checks, &area->survey));
}
