/* ISO 5652, 12.3 and 12.4: the lead-in as a whole, its ARA area and gap G2. */
#include "validator/iso5652/lead_in.h"

#include "reference/iso5652/read/survey.h"

static const char *const level_name = "the ARA level burst";
static const char *const ara_id_name = "the ARA ID burst";

/* Skew takes the level burst's last few transitions into the erased tracks of the ARA ID burst, and
 * the last of the ID burst may fall into the level burst. */
static unsigned error_tracks(const mc_iso5652_area *area, unsigned recorded)
{
    const mc_iso5652_survey *const survey = &area->survey;
    const int64_t edge_nm = area->start_nm + MC_ISO5652_MAX_SKEW * (MC_ISO5652_ROW_PM / 1000);
    unsigned tracks = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const bool late_hole =
            survey->holes[lane] > 0 &&
            (!mc_iso5652_has(MC_ISO5652_ID_TRACKS, lane) || survey->first_missing[lane] > 1 ||
             survey->holes[lane] > MC_ISO5652_MAX_SKEW / 2);
        tracks |= (unsigned)(mc_iso5652_has(recorded, lane)
                                 ? late_hole
                                 : survey->transitions[lane] > 0 && survey->end_nm[lane] > edge_nm)
                  << lane;
    }
    return tracks;
}

/* Whether a track has ONEs in much of a burst, and its ZEROs are a few dropouts. */
static bool has_only_dropouts(const mc_iso5652_area *area, unsigned lane)
{
    enum { MAX_DROPOUTS = 8 }; /* chosen */
    return area->survey.holes[lane] <= MAX_DROPOUTS &&
           3 * area->survey.transitions[lane] >= area->rows;
}

/* The tracks of `recorded` that are not mostly ONEs, and the others that are not mostly erased. */
static unsigned wrong_tracks(mc_check *check, const mc_iso5652_area *area, unsigned recorded)
{
    unsigned wrong = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const uint64_t ones = area->survey.transitions[lane];
        const uint64_t zeros = area->rows > ones ? area->rows - ones : 0;
        wrong |=
            (unsigned)!prevails(check, mc_iso5652_has(recorded, lane) ? ones : zeros, area->rows)
            << lane;
    }
    return wrong;
}

/* Damage does not take single pulses again and again, and as many from each of three tracks. */
static unsigned tracks_with_regular_zeros(const mc_iso5652_survey *survey)
{
    enum { MANY_HOLES = 64 };
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        unsigned alike = 0;
        for (unsigned other = 0; other < MC_ISO5652_TRACKS; other++) {
            alike |= (unsigned)(survey->missing_pulses[other] == survey->holes[lane]) << other;
        }
        if (survey->holes[lane] >= MANY_HOLES && mc_iso5652_count(alike) >= MC_ISO5652_QUORUM) {
            return alike;
        }
    }
    return 0;
}

static void check_ones(mc_iso5652_checks *checks, mc_check *check, const mc_iso5652_area *area,
                       unsigned recorded, const char *where)
{
    unsigned wrong = wrong_tracks(check, area, recorded);
    unsigned dropouts = 0;
    if (area->kind == MC_ISO5652_AREA_ARA_LEVEL) {
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            dropouts |= (unsigned)has_only_dropouts(area, lane) << lane & wrong;
        }
        wrong = (wrong & ~dropouts) | tracks_with_regular_zeros(&area->survey);
    }
    if (wrong == 0) {
        pass_with_errors(check, error_tracks(area, recorded) | dropouts, recorded, where);
    } else if ((wrong & (area->survey.tracks | ~recorded)) == 0) {
        mc_iso5652_hold_missing_tracks(checks, check, wrong, where);
    } else {
        mc_fail(check, where, MC_TEXT("another pattern in %s", MC_ISO5652_TRACKS_TEXT(wrong)),
                recorded == MC_ISO5652_ALL_TRACKS
                    ? "1111... in all tracks"
                    : "tracks 1, 4 and 7 erased, and 1111... in the others");
    }
}

/* The erased tape between the two ARA bursts, if a dropout may account for it; or 0. */
static int64_t dropout_between(const mc_iso5652_checks *checks)
{
    const int64_t nm = checks->ara_id.start_nm - checks->ara_level.end_nm;
    const double gap = mc_limit(mc_check_of(checks->judge, "iso5652:12.4:gap"), "min");
    return seen(&checks->ara_level) && seen(&checks->ara_id) && nm > 0 && mc_iso5652_mm(nm) < gap
               ? nm
               : 0;
}

/* For a length or a position that ends where the two bursts meet. */
static void measure_to_junction(const mc_iso5652_checks *checks, mc_check *check, int64_t nm,
                                const char *where)
{
    if (!fits(check, nm) && fits(check, nm + dropout_between(checks))) {
        mc_not_assessed(check, "a dropout may hide where the two ARA bursts meet");
    } else {
        MC_ISO5652_MEASURE(checks, check, nm, where);
    }
}

static void check_level(mc_iso5652_checks *checks)
{
    const mc_iso5652_area *const level = &checks->ara_level;
    mc_check *const start = mc_check_of(checks->judge, "iso5652:12.3.1:start");
    mc_check *const end = mc_check_of(checks->judge, "iso5652:12.3.1:end");
    mc_check *const length = mc_check_of(checks->judge, "iso5652:12.3.1:length");
    check_ones(checks, mc_check_of(checks->judge, "iso5652:12.3.1:pattern"), level,
               MC_ISO5652_ALL_TRACKS, level_name);

    if (checks->from_datum && (level->start_edge == MC_ISO5652_EDGE_SEEN)) {
        MC_ISO5652_MEASURE(checks, start, level->start_nm, level_name);
    } else {
        mc_not_assessed(start, checks->from_datum ? not_shown : no_datum);
    }
    /* An ARA ID burst with no track erased looks like more of the level burst. */
    const bool ends = seen(&checks->ara_id);
    const char *const no_end = "no ARA ID burst shows where the level burst ends";
    if (checks->from_datum && ends) {
        measure_to_junction(checks, end, level->end_nm, level_name);
    } else {
        mc_not_assessed(end, ends ? no_datum : no_end);
    }
    /* The length follows from the two ends, and is no second fault. */
    if (!ends || level->start_edge != MC_ISO5652_EDGE_SEEN) {
        mc_not_assessed(length, ends ? not_shown : no_end);
    } else if (!checks->from_datum || fits(length, length_of(level)) ||
               (fits(start, level->start_nm) && fits(end, level->end_nm))) {
        measure_to_junction(checks, length, length_of(level), level_name);
    } else {
        mc_not_assessed(length, "one of the burst's ends is out of place");
    }
}

static void check_ara_id(mc_iso5652_checks *checks)
{
    const mc_iso5652_area *const burst = &checks->ara_id;
    mc_check *const pattern = mc_check_of(checks->judge, "iso5652:12.3.2:pattern");
    mc_check *const error_free = mc_check_of(checks->judge, "iso5652:12.3.2:error-free");
    if (is_whole(burst)) {
        measure_to_junction(checks, mc_check_of(checks->judge, "iso5652:12.3.2:length"),
                            length_of(burst), ara_id_name);
    } else {
        mc_not_assessed(mc_check_of(checks->judge, "iso5652:12.3.2:length"), not_shown);
    }
    /* Any errors are allowed beside the length that has none. */
    const bool enough = fits(error_free, burst->survey.error_free_nm);
    if (enough) {
        pass_with_errors(pattern, error_tracks(burst, MC_ISO5652_ARA_ID_TRACKS),
                         MC_ISO5652_ARA_ID_TRACKS, ara_id_name);
    } else {
        check_ones(checks, pattern, burst, MC_ISO5652_ARA_ID_TRACKS, ara_id_name);
    }
    if (enough ||
        (is_whole(burst) && wrong_tracks(pattern, burst, MC_ISO5652_ARA_ID_TRACKS) == 0)) {
        MC_ISO5652_MEASURE(checks, error_free, burst->survey.error_free_nm, ara_id_name);
    } else {
        mc_not_assessed(error_free,
                        is_whole(burst) ? "the burst has the wrong pattern" : not_shown);
    }
}

/* A dropout where the bursts meet leaves the same cells as a writer that pauses there. So erased
 * tape fails only if it is as long as a gap, which ends the area for a reader. */
static void check_junction(const mc_iso5652_checks *checks)
{
    mc_check *const check = mc_check_of(checks->judge, "iso5652:12.3:area");
    const double between = mc_iso5652_mm(checks->ara_id.start_nm - checks->ara_level.end_nm);
    if (between <= mc_limit(check, "longest-dropout")) {
        mc_pass(check);
        return;
    }
    const bool dropout = dropout_between(checks) > 0;
    const char *const found = MC_TEXT("%.2f mm of erased tape after the level burst", between);
    const char *const required = "the ARA ID burst straight after it";
    const mc_departure departure = {dropout ? MC_CAUSE_DROPOUT : MC_CAUSE_NONE,
                                    MC_ISO5652_ALL_TRACKS};
    if (dropout) {
        mc_warn(check, "the ARA area", MC_TEXT("%s, unless that is a dropout", found), required);
    }
    MC_DEPART(check, &departure, MC_LONE_IS_DAMAGE, "the ARA area", found, required);
}

static void check_ara_area(mc_iso5652_checks *checks, bool start_is_shown, bool end_is_shown)
{
    const bool has_level = seen(&checks->ara_level);
    const bool has_id = seen(&checks->ara_id);
    if (has_level && has_id) {
        check_junction(checks);
    } else if (!has_level && !has_id && start_is_shown && end_is_shown) {
        mc_fail(mc_check_of(checks->judge, "iso5652:12.3:area"), "the start of the tape",
                "no ARA area", "an ARA level burst and an ARA ID burst before the first block");
    } else if (has_id && start_is_shown) {
        mc_fail(mc_check_of(checks->judge, "iso5652:12.3.1:pattern"), "the ARA area",
                "no ARA level burst", "1111... in all tracks, before the ARA ID burst");
    } else if (has_level && end_is_shown) {
        mc_fail(mc_check_of(checks->judge, "iso5652:12.3.2:pattern"), "the ARA area",
                "no ARA ID burst", "a last part in which tracks 1, 4 and 7 are erased");
    }
    if (has_level) {
        check_level(checks);
    }
    if (has_id) {
        check_ara_id(checks);
    }
}

void mc_iso5652_check_lead_in(mc_iso5652_checks *checks, const mc_iso5652_area *next)
{
    const bool whole = !mc_is_excerpt(checks->judge);
    const mc_iso5652_area *const bursts[] = {&checks->id_burst, &checks->ara_level,
                                             &checks->ara_id};
    bool any_seen = false;
    bool starts_in_view = true;
    for (size_t i = 0; i < MC_COUNT(bursts); i++) {
        any_seen |= seen(bursts[i]);
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            checks->reversed_tracks ^= (unsigned)(bursts[i]->survey.transitions[lane] % 2) << lane;
        }
        starts_in_view &= bursts[i]->start_edge == MC_ISO5652_EDGE_SEEN;
    }
    checks->lead_in_judged = true;
    if (whole && !any_seen) {
        mc_remark(
            checks->judge,
            "the input has no lead-in at all; if it is part of a tape, say so with --excerpt");
    }
    mc_iso5652_check_id_burst(checks, whole && starts_in_view, next);
    check_ara_area(checks, (whole && starts_in_view) || seen(&checks->id_burst), next != NULL);
    if (seen(&checks->ara_id) && next) {
        MC_ISO5652_MEASURE(checks, mc_check_of(checks->judge, "iso5652:12.4:gap"),
                           next->start_nm - checks->ara_id.end_nm, "gap G2");
    }
}
