/* ISO/IEC 20062, 11.5 and 12.1: when a departure in a track's cells may be damage to the medium.
 *
 * No code protects a sync, a tone or the first cell of a word. The only signs are the look of
 * the departure, the other damage in its track, and whether it comes again. For example, one
 * sync that lacks a transition may be a dropout. The same sync in the next track of that
 * azimuth, which the same head wrote, is the writer's fault. */
#ifndef MC_ISO20062_DIAGNOSE_CHANNEL_DAMAGE_H
#define MC_ISO20062_DIAGNOSE_CHANNEL_DAMAGE_H

#include "reference/iso20062/read/track.h"

/* The most cells that one short noise burst changes. Chosen by trial on generated recordings. */
enum { MC_ISO20062_FEW_CELLS = 4 };

/* The cells that no code protects. */
typedef enum mc_iso20062_unprotected {
    MC_ISO20062_IN_WORD,
    MC_ISO20062_IN_SYNC,
    MC_ISO20062_IN_LEAD,
    MC_ISO20062_IN_TRAIL,
    MC_ISO20062_UNPROTECTED_KINDS
} mc_iso20062_unprotected;

typedef struct mc_iso20062_last_departure {
    uint32_t next_pass; /* of the same azimuth */
    uint32_t position;  /* from 1 */
} mc_iso20062_last_departure;

/* Starts as zeros. */
typedef struct mc_iso20062_departures {
    mc_iso20062_last_departure last[MC_ISO20062_UNPROTECTED_KINDS][2]; /* for each azimuth */
} mc_iso20062_departures;

/* One departure of each kind in a track may be put down to damage if it looks like damage, unless
 * the track of the same azimuth before had it at the very same position. */
bool mc_iso20062_may_be_isolated_damage(mc_iso20062_departures *history,
                                        const mc_iso20062_track *track,
                                        mc_iso20062_unprotected kind, uint32_t position);

/* Where the medium has damaged whole packets, it may as well have changed a single cell here and
 * there. So departures are certainly the writer's only if they outnumber the damaged packets. */
static inline bool mc_iso20062_exceeds_damage(const mc_iso20062_track *track, unsigned departures)
{
    return departures > track->damage;
}

/* Puts a wrong ECC down to damage. Returns whether the packet had one. */
static inline bool mc_iso20062_attribute_ecc_to_damage(mc_iso20062_packet *packet)
{
    const bool wrong = packet->condition == MC_ISO20062_WRONG_ECC;
    packet->condition = wrong ? MC_ISO20062_CORRECTED : packet->condition;
    return wrong;
}

/* Damage can turn the word of P or Q into another that annex G would have chosen. That is rare, so
 * it is allowed for only in a track with at least as many damaged packets as wrong ECCs. */
bool mc_iso20062_wrong_ecc_may_be_damage(const mc_iso20062_track *track);

/* Damage does not turn one byte into one pattern again and again. A wrong table does. */
bool mc_iso20062_is_systematic(const mc_iso20062_wrong_pattern *wrong_pattern);

bool mc_iso20062_has_noise(const mc_iso20062_tone *tone);
bool mc_iso20062_is_damaged(const mc_iso20062_tone *tone);

#endif
