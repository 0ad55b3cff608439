/* Selects a capture's data and index channels: as a setting says, or else by elimination.
 *
 * Idle channels are dropped, then clocks, then those with far fewer edges than the busiest, then
 * the bits of buses, and last the copies of one signal. If that leaves more channels than there are
 * lanes, nothing is guessed: the error lists them.
 *
 * Example: of `clk`, `write_gate`, `data` and `data_n`, the first is a clock, the second has few
 * edges, and the last is a complement. `data` is left. */
#ifndef MC_SIGNAL_CHANNEL_CHANNEL_SELECTOR_H
#define MC_SIGNAL_CHANNEL_CHANNEL_SELECTOR_H

#include "reference/signal/channel/channel_sieve.h"

enum { MC_NO_CHANNEL = -1 };

typedef struct mc_choice {
    int lanes[MC_TRANSITIONS_MAX_LANES];
    int index;
} mc_choice;

/* Whether enough data has been seen to choose by. */
bool mc_survey_suffices(const mc_survey *survey);
bool mc_choose_channels(const mc_survey *survey, mc_choice *choice, mc_error *error);

#endif
