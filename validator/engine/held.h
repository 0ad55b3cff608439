/* Findings that are held back, because only later evidence tells whether they fail, warn or do
 * not count at all. */
#ifndef MC_VALIDATOR_ENGINE_HELD_H
#define MC_VALIDATOR_ENGINE_HELD_H

#include "validator/engine/judge.h"

typedef struct mc_held_finding {
    mc_check *check;
    uint32_t tag;   /* the holder's own: what it must know to decide, such as a set of tracks */
    uint64_t count; /* misses that it stands for */
    char where[MC_TEXT_SIZE], found[MC_TEXT_SIZE], required[MC_TEXT_SIZE];
} mc_held_finding;

/* Starts as {0}, and its memory is the judge's. Setting `count` to 0 forgets what it holds. */
typedef struct mc_held {
    mc_held_finding *findings;
    size_t count, capacity;
} mc_held;

/* Holds one miss. As in a report, only the first few of a rule and tag keep their texts. */
void mc_hold(mc_held *held, mc_check *check, uint32_t tag, const char *where, const char *found,
             const char *required);

/* Counts further misses with the finding that was held last. */
void mc_hold_more(mc_held *held, uint64_t count);

/* mc_miss() for one held finding. */
void mc_release_finding(const mc_held_finding *finding, bool certain);

/* The same for all of them, which are then forgotten. */
void mc_release(mc_held *held, bool certain);

/* Forgets them, and says of their rules that they could not be verified. */
void mc_dismiss(mc_held *held, const char *reason);

#endif
