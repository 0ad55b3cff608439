/* ISO 5652, 12: a burst that lacks a track fails, unless that track is also silent in the block
 * before it or the block after it. */
#include "validator/iso5652/checks.h"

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
        const bool dead = (finding->tag & ~(checks->silent_tracks | silent_tracks)) == 0;
        if (dead) {
            mc_append(finding->found, sizeof finding->found, ", as in the nearest block");
        }
        mc_release_finding(finding, !dead);
    }
    checks->missing_tracks.count = 0;
    checks->silent_tracks = silent_tracks;
}
