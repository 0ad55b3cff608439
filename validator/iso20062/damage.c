/* ISO/IEC 20062, 11.5 and 12.1: when a miss in a track's cells may be damage to the medium.
 *
 * No code protects a sync, a tone or the first cell of a word, so the only signs are the look of
 * the miss, the other damage in its track, and whether it comes again. */
#include "validator/iso20062/checks.h"

bool mc_iso20062_may_be_mishap(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                               mc_iso20062_mishap kind, uint32_t place)
{
    mc_iso20062_last_mishap *const last = &checks->track.mishaps[kind][track->pass % 2];
    const bool recurs = last->next_pass == track->pass && last->place == place + 1;
    *last = (mc_iso20062_last_mishap){track->pass + 2, place + 1};
    return !recurs;
}

void mc_iso20062_miss(mc_check *check, const mc_iso20062_track *track, unsigned misses,
                      const char *where, const char *found, const char *required)
{
    (misses > track->damage ? mc_fail : mc_warn)(check, where, found, required);
}

/* Noise has an interval that is too short for any writer, and intervals of other lengths. A
 * pattern with only two lengths is noise if it is over at once. */
bool mc_iso20062_has_noise(const mc_iso20062_tone *tone)
{
    const int lengths = __builtin_popcount(tone->lengths);
    return (tone->lengths & 1U << 1) &&
           (lengths > 2 || (lengths == 2 && tone->irregular <= MC_ISO20062_FEW_CELLS));
}

bool mc_iso20062_is_damaged(const mc_iso20062_tone *tone)
{
    return tone->holes > 0 || mc_iso20062_has_noise(tone);
}
