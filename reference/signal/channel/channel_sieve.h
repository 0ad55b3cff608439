/* Narrows a set of a capture's channels down to those that may hold data, for channel_selector. */
#ifndef MC_SIGNAL_CHANNEL_CHANNEL_SIEVE_H
#define MC_SIGNAL_CHANNEL_CHANNEL_SIEVE_H

#include "reference/signal/channel/channel_classifier.h"

enum { MC_SIEVE_MIN_EDGES = 8 }; /* of an active channel; chosen by trial on generated captures */

/* What there is to choose from. */
typedef struct mc_survey {
    const mc_context *context;
    const mc_transitions_request *request;
    const mc_changes *changes;
    mc_activity *activity; /* of each channel */
} mc_survey;

typedef struct mc_channel_set {
    unsigned count;
    uint16_t members[MC_CAPTURE_MAX_CHANNELS];
} mc_channel_set;

typedef bool mc_channel_test(const mc_survey *survey, unsigned channel);

void mc_sieve_take_all(const mc_survey *survey, mc_channel_set *channels);

/* Keeps the members that pass, unless fewer than `min` would be left. */
void mc_sieve_keep_if(const mc_survey *survey, mc_channel_set *channels, mc_channel_test *passes,
                      unsigned min);

bool mc_sieve_is_active(const mc_survey *survey, unsigned channel);

bool mc_sieve_carries_data(const mc_survey *survey, unsigned channel);

uint64_t mc_sieve_max_edges(const mc_survey *survey, const mc_channel_set *channels);

/* A channel that is idle so far is kept where there is a lane for it, since its turn may come. */
void mc_sieve_narrow_in_turn(const mc_survey *survey, mc_channel_set *channels);

/* Leaves `wanted` channels, if it can. */
void mc_sieve_narrow(const mc_survey *survey, unsigned wanted, mc_channel_set *channels);

#endif
