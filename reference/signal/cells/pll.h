/* Clock recovery for FM and MFM: from the times of transitions to a string of windows.
 * A window is half a bit cell. Transitions lie 1 or 2 windows apart in FM, and 2 to 4 in MFM. */
#ifndef MC_SIGNAL_CELLS_PLL_H
#define MC_SIGNAL_CELLS_PLL_H

#include "reference/base/bits.h"
#include "reference/containers/tracks.h"

/* What the spread of the intervals suggests. */
typedef struct mc_pll_guess {
    double shortest; /* the shortest regular interval, in ticks; 0 if there are too few to tell */
    mc_modulation modulation;
} mc_pll_guess;

mc_pll_guess mc_pll_guess_of(const mc_flux *flux);

static inline unsigned mc_shortest_windows(mc_modulation modulation)
{
    return modulation == MC_FM ? 1 : 2;
}

/* No one PLL suits every fault, so a decoder may try each. */
typedef enum mc_pll_response {
    MC_PLL_NORMAL,
    MC_PLL_FAST, /* goes by each interval alone: for displaced transitions and quick changes */
    MC_PLL_SLOW, /* holds its phase: for jitter */
    MC_PLL_RESPONSES
} mc_pll_response;

enum { MC_PLL_CHECKPOINT = 64 };

/* Starts as {0}, and may be used again. */
typedef struct mc_pll_output {
    const mc_flux *flux;
    uint16_t *steps;       /* for each transition, the windows since the one before */
    size_t count;          /* of the transitions that were clocked */
    mc_bits windows;       /* a ONE for each transition */
    uint32_t *checkpoints; /* the window of one transition in every MC_PLL_CHECKPOINT */
    size_t step_capacity, checkpoint_capacity;
} mc_pll_output;

/* Fills in the output, starting from a window of `window` ticks. `flux` is borrowed. */
bool mc_pll_follow(mc_pll_output *clocked, const mc_flux *flux, mc_modulation modulation,
                   double window, mc_pll_response response, mc_error *error);
bool mc_pll_follow_plain(mc_pll_output *clocked, const mc_flux *flux, mc_modulation modulation,
                         double window, mc_pll_response response, mc_error *error);

/* Fills in `windows` afresh, after a change to `steps`. */
bool mc_pll_fill_windows(mc_pll_output *clocked, mc_error *error);

typedef struct mc_pll_position {
    size_t transition, window;
} mc_pll_position;

/* The first transition at or after `window`; or else the last of all. There must be one. */
mc_pll_position mc_pll_find(const mc_pll_output *clocked, size_t window);

/* The time of any window, by interpolation. */
double mc_pll_time(const mc_pll_output *clocked, size_t window);

/* The length of a window in ticks, as a straight line through the transitions from `from` up to
 * `end` gives it; 0 if they are too few. Jitter and peak shift hardly move it. */
double mc_pll_fit(const mc_pll_output *clocked, size_t from, size_t end);

/* The window of the first transition at or after `time`; or else the number of windows. */
size_t mc_pll_window(const mc_pll_output *clocked, uint32_t time);

void mc_pll_free(mc_pll_output *clocked);

#endif
