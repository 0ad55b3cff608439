/* ISO 5652, 12.1 and 12.2: the ID burst and the length of gap G1. */
#include "validator/iso5652/lead_in.h"

#include "reference/iso5652/read/survey.h"

static const char *const id_burst_name = "the ID burst";

/* Several transitions in the ID burst's erased tracks are noise if they lie close together. */
static mc_departure explain_id_strays(const mc_iso5652_survey *survey, uint64_t transitions)
{
    mc_departure departure = {transitions == 1 ? MC_CAUSE_STRAY : MC_CAUSE_BURST};
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (!mc_iso5652_has(MC_ISO5652_ID_TRACKS, lane) && survey->transitions[lane] > 0) {
            departure.lanes |= 1U << lane;
            if (survey->end_nm[lane] - survey->start_nm[lane] > MC_ISO5652_MAX_NOISE_NM) {
                departure.cause = MC_CAUSE_NONE;
            }
        }
    }
    return departure;
}

static void check_id_pattern(const mc_iso5652_checks *checks, const mc_iso5652_survey *survey)
{
    mc_check *const check = mc_check_of(checks->judge, "iso5652:12.1:pattern");
    const char *const required = "100100100... in track 6, and the other tracks erased";
    const uint64_t all = mc_iso5652_all_transitions(survey);
    const uint64_t others = all - survey->transitions[__builtin_ctz(MC_ISO5652_ID_TRACKS)];
    if (survey->tracks != MC_ISO5652_ID_TRACKS) {
        mc_fail(check, id_burst_name,
                MC_TEXT("a recording in %s", MC_ISO5652_TRACKS_TEXT(survey->tracks)), required);
    } else if (!prevails(check, survey->even_spacings, survey->spacings)) {
        mc_fail(check, id_burst_name, "unevenly spaced transitions", required);
    } else if (others > 0) {
        const char *const found =
            MC_TEXT("%" PRIu64 " transition%s in other tracks", others, mc_plural(others));
        const mc_departure departure = explain_id_strays(survey, others);
        if (checks->capture) {
            mc_warn(check, id_burst_name, found, required);
        } else {
            mc_pass(check);
            MC_DEPART(check, &departure, MC_LONE_FAILS, id_burst_name, found, required);
        }
    } else {
        const bool even = survey->even_spacings + 1 == all;
        pass_with_errors(check, even ? 0 : MC_ISO5652_ID_TRACKS, MC_ISO5652_ID_TRACKS,
                         id_burst_name);
    }
}

/* Without a speed, the rows of the first block are the only measure. They can show a burst of quite
 * another density, but the drive's speed may have changed on the way. */
static bool density_misses_by_rows(mc_check *check, double density, const mc_iso5652_area *next)
{
    static const double speed_change = 0.15;
    if (!next || next->kind != MC_ISO5652_AREA_BLOCK) {
        return false;
    }
    density *= (double)next->longest_row_pm / MC_ISO5652_ROW_PM;
    if (mc_fit_of(check, density, speed_change * density) != MC_FIT_OUTSIDE) {
        return false;
    }
    MC_MEASURE(check, density, 0, "the ID burst, measured by the rows of the first block");
    return true;
}

static void check_id_density(const mc_iso5652_checks *checks, const mc_iso5652_survey *survey,
                             const mc_iso5652_area *next)
{
    mc_check *const check = mc_check_of(checks->judge, "iso5652:12.1:density");
    const double density = (double)survey->spacings / mc_iso5652_mm(survey->spacings_nm);
    const double share = checks->capture ? checks->capture->length_uncertainty : 0;
    const bool has_speed = !checks->capture || checks->capture->lengths_known;
    if ((has_speed || !density_misses_by_rows(check, density, next)) &&
        mc_iso5652_lengths_known(checks, check)) {
        MC_MEASURE(check, density, share * density, id_burst_name);
    }
}

/* 12.1 measures from the BOT marker's trailing edge, and does not say how long the marker is.
 * Unless the user does, only what is wrong for every marker fails. */
typedef struct marker {
    bool given;
    double shortest, longest; /* mm */
} marker;

static marker marker_of(const mc_iso5652_checks *checks)
{
    mc_check *const end = mc_check_of(checks->judge, "iso5652:12.1:end");
    const double given = mc_setting_number(mc_judge_context(checks->judge), "bot-marker-mm", 0);
    return given > 0
               ? (marker){true, given, given}
               : (marker){false, mc_limit(end, "shortest-marker"), mc_limit(end, "longest-marker")};
}

#define MARKER_TEXT(bot)                                                                           \
    ((bot).given ? MC_TEXT("a BOT marker of %g mm", (bot).shortest)                                \
                 : MC_TEXT("a BOT marker of %g to %g mm (--set bot-marker-mm=N)", (bot).shortest,  \
                           (bot).longest))

static void check_id_start(const mc_iso5652_checks *checks, const mc_iso5652_area *burst)
{
    mc_check *const check = mc_check_of(checks->judge, "iso5652:12.1:start");
    const marker bot = marker_of(checks);
    const double lead = mc_limit(check, "min");
    const double start = mc_iso5652_mm(burst->start_nm);
    const double length = mc_iso5652_mm(length_of(burst));
    const double slack = mc_iso5652_uncertainty_mm(checks, length_of(burst));
    const bool ends_early = checks->from_datum && start + length <= bot.shortest;
    if (checks->from_datum && start <= bot.shortest - lead + mc_iso5652_mm(1)) {
        mc_pass(check);
    } else if (burst->start_edge != MC_ISO5652_EDGE_SEEN) {
        mc_not_assessed(check, not_shown);
    } else if (is_whole(burst) && length + slack < lead && !ends_early &&
               mc_iso5652_lengths_known(checks, check)) {
        mc_fail(check, id_burst_name, MC_TEXT("a burst of %.2f mm", length),
                MC_TEXT("at least %g mm of it before the BOT marker's trailing edge", lead));
    } else if (checks->from_datum) {
        mc_miss(check, bot.given && start - slack > bot.shortest - lead, id_burst_name,
                MC_TEXT("a start %.2f mm past the marker's leading edge", start),
                MC_TEXT("at least %g mm before the end of %s", lead, MARKER_TEXT(bot)));
    } else {
        mc_not_assessed(check, no_datum);
    }
}

static void check_id_end(const mc_iso5652_checks *checks, const mc_iso5652_area *burst)
{
    mc_check *const check = mc_check_of(checks->judge, "iso5652:12.1:end");
    const marker bot = marker_of(checks);
    const double end = mc_iso5652_mm(burst->end_nm);
    if (checks->from_datum && end > bot.longest) {
        mc_pass(check);
    } else if (!checks->from_datum || burst->end_edge != MC_ISO5652_EDGE_SEEN) {
        mc_not_assessed(check, checks->from_datum ? not_shown : no_datum);
    } else {
        /* The shortest marker follows from the limit on G1, so a miss of that is one fault. */
        const bool g1_fits =
            !seen(&checks->ara_level) || fits(mc_check_of(checks->judge, "iso5652:12.2:gap"),
                                              checks->ara_level.start_nm - burst->end_nm);
        const double min_end = bot.given || g1_fits ? bot.shortest : 0;
        mc_miss(check, end + mc_iso5652_uncertainty_mm(checks, 0) <= min_end, id_burst_name,
                MC_TEXT("an end %.2f mm past the marker's leading edge", end),
                MC_TEXT("an end past that of %s", MARKER_TEXT(bot)));
    }
}

void mc_iso5652_check_id_burst(mc_iso5652_checks *checks, bool start_is_shown,
                               const mc_iso5652_area *next)
{
    const mc_iso5652_area *const burst = &checks->id_burst;
    if (!seen(burst)) {
        if (start_is_shown) {
            mc_iso5652_hold_missing_tracks(
                checks, mc_check_of(checks->judge, "iso5652:12.1:pattern"), MC_ISO5652_ID_TRACKS,
                "the start of the tape, where the ID burst should be");
        } else {
            mc_not_assessed(mc_check_of(checks->judge, "iso5652:12.1:pattern"), not_shown);
        }
        static const char *const others[] = {"iso5652:12.1:density", "iso5652:12.1:start",
                                             "iso5652:12.1:end", "iso5652:12.2:gap",
                                             "iso5652:12.2:erased"};
        for (size_t i = 0; i < MC_COUNT(others); i++) {
            mc_not_assessed(mc_check_of(checks->judge, others[i]),
                            start_is_shown ? "there is no ID burst" : not_shown);
        }
        return;
    }
    check_id_pattern(checks, &burst->survey);
    if (burst->survey.spacings_nm > 0) {
        check_id_density(checks, &burst->survey, next);
    }
    check_id_start(checks, burst);
    check_id_end(checks, burst);
    if (seen(&checks->ara_level)) {
        MC_ISO5652_MEASURE(checks, mc_check_of(checks->judge, "iso5652:12.2:gap"),
                           mc_iso5652_later(checks->ara_level.start_nm - burst->end_nm, 0),
                           "gap G1");
    } else {
        mc_not_assessed(mc_check_of(checks->judge, "iso5652:12.2:gap"),
                        "no ARA level burst follows the ID burst");
    }
}
