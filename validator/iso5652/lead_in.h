/* ISO 5652: what id_burst.c and lead_in.c share. */
#ifndef MC_VALIDATOR_ISO5652_LEAD_IN_H
#define MC_VALIDATOR_ISO5652_LEAD_IN_H

#include "validator/iso5652/checks.h"

static const char *const not_shown = "the input does not show that part of the tape";
static const char *const no_datum = "the input does not show where the BOT marker is";

static inline bool seen(const mc_iso5652_area *area)
{
    return area->kind != MC_ISO5652_AREA_NONE;
}

static inline int64_t length_of(const mc_iso5652_area *area)
{
    return area->end_nm - area->start_nm;
}

static inline bool is_whole(const mc_iso5652_area *area)
{
    return area->start_edge == MC_ISO5652_EDGE_SEEN && area->end_edge == MC_ISO5652_EDGE_SEEN;
}

static inline bool fits(const mc_check *check, int64_t length_nm)
{
    return mc_fit_of(check, mc_iso5652_mm(length_nm), 0) == MC_FIT_INSIDE;
}

/* No clause limits the errors in these bursts, so their pattern has only to prevail. */
static inline bool prevails(mc_check *check, uint64_t part, uint64_t whole)
{
    return 100 * part >= (uint64_t)mc_limit_integer(check, "right-percent") * whole;
}

/* The errors of a burst that has the right pattern. Each burst is on the tape only once. */
static inline void pass_with_errors(mc_check *check, unsigned tracks, unsigned recorded,
                                    const char *where)
{
    mc_pass(check);
    if (tracks != 0) {
        const mc_departure departure = {
            (tracks & ~recorded) != 0 ? MC_CAUSE_BURST : MC_CAUSE_DROPOUT, tracks};
        MC_DEPART(check, &departure, MC_LONE_IS_DAMAGE, where,
                  MC_TEXT("errors in %s", MC_ISO5652_TRACKS_TEXT(tracks)), "the burst's pattern");
    }
}

/* `next` is the first block or mark, or NULL. */
void mc_iso5652_check_id_burst(mc_iso5652_checks *checks, bool start_is_shown,
                               const mc_iso5652_area *next);

#endif
