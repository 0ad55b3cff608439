/* ISO/IEC 20062, 11.5 and 12.1: when a departure in a track's cells may be damage to the medium. */
#include "reference/iso20062/diagnose/channel_damage.h"

bool mc_iso20062_may_be_isolated_damage(mc_iso20062_departures *history,
                                        const mc_iso20062_track *track,
                                        mc_iso20062_unprotected kind, uint32_t position)
{
    mc_iso20062_last_departure *const last = &history->last[kind][track->pass % 2];
    const bool recurs = last->next_pass == track->pass && last->position == position + 1;
    *last = (mc_iso20062_last_departure){track->pass + 2, position + 1};
    return !recurs;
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

bool mc_iso20062_wrong_ecc_may_be_damage(const mc_iso20062_track *track)
{
    unsigned wrong = 0;
    for (unsigned i = 0; i < track->count && wrong <= track->damage; i++) {
        wrong += track->packets[i].condition == MC_ISO20062_WRONG_ECC;
    }
    return wrong <= track->damage;
}

bool mc_iso20062_is_systematic(const mc_iso20062_wrong_pattern *wrong_pattern)
{
    /* A byte has at most four patterns, so a wrong one takes about a quarter of its words or more.
     * Half of that share, and the number of repeats, were chosen by trial on generated recordings.
     */
    enum { REPEATS = 4, MIN_SHARE = 8 };
    return wrong_pattern->count >= REPEATS &&
           wrong_pattern->count * MIN_SHARE >= wrong_pattern->occurrences;
}
