/* ISO/IEC 20062, 11.4 and annex J: the Tape count against the distance along the tape.
 *
 * Tracks follow each other at a fixed pitch, so they measure that distance. Each track earns one
 * unit of credit, and each rise of the count costs `min-tracks` units. Credit is kept only up to
 * just short of two rises, since the count goes up by 1 at a time. */
#include "validator/iso20062/checks.h"

unsigned mc_iso20062_distance_limit(const mc_iso20062_checks *checks, const char *name)
{
    return (unsigned)mc_limit_integer(mc_check_of(checks->judge, "iso20062:11.4:tape-distance"),
                                      name);
}

/* Whether tape that the file does not show may lie before this track. */
static bool may_follow_blank(const mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    const mc_iso20062_type last = checks->track.last_kind;
    return !checks->control.has_count || track->pass != checks->distance.pass + 1 ||
           track->opens_partition ||
           (track->kind != last && (last == MC_ISO20062_EOD || mc_iso20062_is_erase(last) ||
                                    mc_iso20062_is_erase(track->kind)));
}

/* A drive that has stopped finds its place again only so well, and the text does not say how well.
 * Nor does it limit the tape that passes at a joint. */
static void check_restart(mc_check *check, const mc_iso20062_track *track, bool at_joint,
                          unsigned before, unsigned count)
{
    const int64_t step = (int64_t)count - before;
    const int64_t slack = mc_limit_integer(check, "slack");
    const int64_t drift = mc_limit_integer(check, "drift");
    /* Any other fall is a fault of the count's order. */
    const bool fell = track->kind == MC_ISO20062_OWG2 && step < -slack && step >= -drift;
    if (step > slack || fell) {
        mc_miss(check, !at_joint && step > drift, MC_ISO20062_AT_TRACK(track->pass),
                MC_TEXT("Tape count %u after %u", count, before),
                MC_TEXT("a step of at most %" PRId64 " %s", slack,
                        at_joint ? "at a joint" : "where a drive has stopped"));
    }
}

void mc_iso20062_check_distance(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                                unsigned count)
{
    mc_iso20062_distance_state *const state = &checks->distance;
    mc_check *const check = mc_check_of(checks->judge, "iso20062:11.4:tape-distance");
    const unsigned cost = (unsigned)mc_limit_integer(check, "min-tracks");
    const unsigned max_tracks = (unsigned)mc_limit_integer(check, "max-tracks");
    const unsigned before = checks->control.tape_count;
    const unsigned rise = count > before ? count - before : 0;
    const mc_iso20062_type last = checks->track.last_kind;
    const bool at_joint = mc_iso20062_is_dummy(last);
    const bool restarted =
        at_joint ||
        (track->kind != last && (track->kind == MC_ISO20062_OWG2 || last == MC_ISO20062_TRAILER));
    const bool unmeasured = may_follow_blank(checks, track);
    state->pass = track->pass;
    if (restarted && !unmeasured) {
        check_restart(check, track, at_joint, before, count);
    }
    if (unmeasured || restarted) {
        state->steady_from = unmeasured || rise > 1 ? track->pass : state->steady_from;
        state->credit = 2 * cost - 1;
        state->still = unmeasured || count != before ? 0 : state->still;
        return;
    }
    state->credit = (unsigned)mc_min_size(state->credit + 1, 2 * cost - 1);
    state->still = rise > 0 ? 0 : state->still + 1;
    if (rise * cost > state->credit) {
        mc_fail(check, MC_ISO20062_AT_TRACK(track->pass),
                MC_TEXT("Tape count %u after %u", count, before),
                MC_TEXT("a count that rises by 1, and at most once in %u tracks", cost));
        state->steady_from = track->pass;
    } else if (rise > 0) {
        state->credit -= rise * cost;
        mc_pass(check);
    } else if (state->still > max_tracks) {
        mc_fail(check, MC_ISO20062_AT_TRACK(track->pass),
                MC_TEXT("Tape count %u for more than %u tracks", count, max_tracks),
                "a count that rises as the tape moves");
        state->still = 0;
    }
}

mc_iso20062_span mc_iso20062_counts_since(const mc_iso20062_checks *checks, uint32_t pass)
{
    const mc_iso20062_distance_state *const state = &checks->distance;
    const unsigned now = checks->control.has_count ? checks->control.tape_count : 0;
    const unsigned tracks = state->pass > pass ? state->pass - pass : 0;
    const unsigned rise = pass < state->steady_from
                              ? now
                              : tracks / mc_iso20062_distance_limit(checks, "min-tracks") + 1;
    return (mc_iso20062_span){now - (unsigned)mc_min_size(rise, now), now};
}
