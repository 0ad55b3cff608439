/* ISO 5652, 12: a burst that lacks a whole track.
 *
 * If the track is silent in the nearest block too, it may be dead, and the rule warns. If another
 * tape mark has it, a dropout may have taken it. Otherwise nothing shows that the writer records
 * it, and the rule fails. */
#include "validator/iso5652/checks.h"

enum { ODDS = 8 }; /* chosen: the signature is only the tracks */

void mc_iso5652_hold_missing_tracks(mc_iso5652_checks *checks, mc_check *check, unsigned tracks,
                                    const char *where)
{
    mc_hold(&checks->missing_tracks, check, tracks, where,
            MC_TEXT("nothing in %s", MC_ISO5652_TRACKS_TEXT(tracks)), "the burst's pattern there");
}

void mc_iso5652_release_missing_tracks(mc_iso5652_checks *checks, unsigned silent_tracks)
{
    for (size_t i = 0; i < checks->missing_tracks.count; i++) {
        mc_held_finding *const finding = &checks->missing_tracks.findings[i];
        if ((finding->tag & ~(checks->silent_tracks | silent_tracks)) == 0) {
            mc_append(finding->found, sizeof finding->found, ", as in the nearest block");
            mc_release_finding(finding, false);
        } else if (finding->check == mc_check_of(checks->judge, "iso5652:12.5:pattern")) {
            mc_hold(&checks->missing_from_marks, finding->check, finding->tag, finding->where,
                    finding->found, finding->required);
            mc_hold_more(&checks->missing_from_marks, finding->count - 1);
        } else {
            mc_release_finding(finding, true);
        }
    }
    checks->missing_tracks.count = 0;
    checks->silent_tracks = silent_tracks;
}

void mc_iso5652_end_missing_tracks(mc_iso5652_checks *checks)
{
    mc_iso5652_release_missing_tracks(checks, 0);
    uint64_t occasion = mc_iso5652_occasion(checks);
    for (size_t i = 0; i < checks->missing_from_marks.count; i++) {
        const mc_held_finding *const finding = &checks->missing_from_marks.findings[i];
        const bool ever_recorded = (finding->tag & ~checks->mark_tracks) == 0;
        for (uint64_t k = 0; k < finding->count; k++) {
            const mc_departure departure = {ever_recorded ? MC_CAUSE_DROPOUT : MC_CAUSE_NONE,
                                            finding->tag, .occasion = ++occasion, .odds = ODDS};
            MC_DEPART(finding->check, &departure, MC_LONE_FAILS, finding->where, finding->found,
                      finding->required);
        }
    }
}
