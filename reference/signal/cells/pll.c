/* A phase-locked loop in fixed point, and the windows that it yields.
 *
 * Each interval is rounded to a whole number of windows. A share of what is left over is carried
 * into the next interval, which keeps the phase, and a much smaller share changes the rate. For
 * example, jitter turns intervals of 2 and 3 windows into 2.4 and 2.4. The normal PLL takes the
 * first as 2 and carries 0.16, so the second is 2.56, and rightly 3. */
#include "reference/signal/cells/pll.h"

#include <math.h>

enum {
    ONE = 1 << 16, /* a window, in fixed point */
    GROUP = 8,     /* the loop changes its rate once in this many transitions */
    CHECKPOINT = MC_PLL_CHECKPOINT,
    ROOM = CHECKPOINT / GROUP * MC_BITS_WORD, /* windows reserved at each checkpoint */
    LONGEST_STEP = 1 << 14,
    MAX_WINDOWS = 1 << 24
};

/* --- The loop --- */

typedef struct tuning {
    int32_t carry; /* the share of a phase error that goes on to the next interval, in 256ths */
    int32_t gain;  /* by which a phase error of one window moves the rate, in 1024ths */
    double range;  /* how far the rate may move */
    bool clamps;   /* an interval a little outside the code's own is taken as the nearest */
} tuning;

/* Chosen by trial on generated recordings, and tried on the sample captures. */
static const tuning tunings[MC_PLL_RESPONSES] = {
    [MC_PLL_NORMAL] = {104, 12, 0.10, false},
    [MC_PLL_FAST] = {0, 32, 0.18, true},
    [MC_PLL_SLOW] = {200, 2, 0.08, false},
};

typedef struct pll_state {
    int64_t rate, min_rate, max_rate; /* windows in a tick, times 2^32 */
    uint32_t longest;                 /* ticks */
    int32_t shortest_step;
    int32_t error; /* of the last transition's phase */
} pll_state;

static pll_state first_state(mc_modulation modulation, double window, const tuning *tuned)
{
    window = fmax(window, 1);
    const double rate = (double)ONE * ONE / window;
    return (pll_state){.rate = (int64_t)rate,
                       .min_rate = (int64_t)(rate / (1 + tuned->range)),
                       .max_rate = (int64_t)(rate / (1 - tuned->range)),
                       .longest = (uint32_t)fmin(window * LONGEST_STEP, UINT32_MAX),
                       .shortest_step = (int32_t)mc_shortest_windows(modulation)};
}

/* It has no branch, since noise would make each a guess. */
static inline int32_t clamp_to_code(int32_t phase, int32_t shortest_step)
{
    const int32_t least = shortest_step * ONE - ONE / 2;
    const int32_t most = 2 * shortest_step * ONE + ONE / 2 - 1;
    const int32_t near = (phase > least - shortest_step * ONE / 8) & (phase <= most + ONE * 3 / 8);
    const int32_t raised = phase > least ? phase : least;
    return phase + (((raised < most ? raised : most) - phase) & -near);
}

/* The windows from `times[0]` to `times[1]`, times 2^32. */
static inline int64_t windows_in(const pll_state *state, const uint32_t *times)
{
    const uint32_t ticks = times[1] - times[0];
    return (ticks < state->longest ? ticks : state->longest) * state->rate;
}

static inline void adjust_rate(pll_state *state, const tuning *tuned, int32_t errors)
{
    state->rate -= state->rate * tuned->gain * errors >> 26;
    /* As a branch that is seldom taken, this does not delay the next group. */
    const bool outside =
        (uint64_t)(state->rate - state->min_rate) > (uint64_t)(state->max_rate - state->min_rate);
    if (__builtin_expect(outside, 0)) {
        state->rate = state->rate < state->min_rate ? state->min_rate : state->max_rate;
    }
}

/* Clocks the `count` transitions after `times[0]`, which are at most a group. */
static inline void follow_group(pll_state *state, const tuning *tuned, const uint32_t *times,
                                uint16_t *steps, size_t count)
{
    int32_t errors = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        int32_t phase =
            (int32_t)(windows_in(state, times + i) >> 16) + (state->error * tuned->carry >> 8);
        phase = tuned->clamps ? clamp_to_code(phase, state->shortest_step) : phase;
        steps[i] = (uint16_t)((phase + ONE / 2) >> 16);
        state->error = (int16_t)phase;
        errors += state->error;
    }
    adjust_rate(state, tuned, errors);
}

/* Clocks all the transitions after `done`. */
static void follow_from(mc_pll_output *clocked, pll_state state, const tuning *tuned, size_t done)
{
    for (; done + 1 < clocked->count; done += GROUP) {
        follow_group(&state, tuned, clocked->flux->times + done, clocked->steps + done + 1,
                     mc_min_size(GROUP, clocked->count - done - 1));
    }
}

/* --- The windows --- */

/* Two transitions in one window give a single ONE. */
static bool append_group(mc_bits *windows, const uint16_t *steps, size_t count, mc_error *error)
{
    for (size_t i = 0; i < count; i++) {
        if (steps[i] > 0 && !(mc_bits_append_zeros(windows, steps[i] - 1U, error) &&
                              mc_bits_append(windows, 1, 1, error))) {
            return false;
        }
    }
    return true;
}

/* The same for a whole group, as a rule in one word. It needs the room of a checkpoint. */
static inline bool push_group(mc_bits *windows, const uint16_t *steps, mc_error *error)
{
    uint64_t word = 0;
    unsigned length = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < GROUP; i++) {
        word = word << (steps[i] & 63) | 1;
        length += steps[i];
    }
    if (length == 0 || length > MC_BITS_WORD) {
        return append_group(windows, steps, GROUP, error) && mc_bits_reserve(windows, ROOM, error);
    }
    mc_bits_push(windows, word & ((UINT64_C(1) << length) - 1), length);
    return true;
}

static bool pass_checkpoint(mc_pll_output *clocked, size_t done, mc_error *error)
{
    clocked->checkpoints[done / CHECKPOINT] =
        (uint32_t)(clocked->windows.count + clocked->steps[done] - 1);
    return mc_bits_reserve(&clocked->windows, ROOM, error);
}

/* Adds the windows of all the transitions from the checkpoint at `done` on. */
static bool fill_from(mc_pll_output *clocked, size_t done, mc_error *error)
{
    mc_bits *const windows = &clocked->windows;
    for (; done < clocked->count; done += GROUP) {
        if (done % CHECKPOINT == 0 && windows->count > MAX_WINDOWS) {
            clocked->count = done;
            break;
        }
        const size_t left = clocked->count - done;
        if ((done % CHECKPOINT == 0 && !pass_checkpoint(clocked, done, error)) ||
            !(left >= GROUP ? push_group(windows, clocked->steps + done, error)
                            : append_group(windows, clocked->steps + done, left, error))) {
            return false;
        }
    }
    return true;
}

bool mc_pll_fill_windows(mc_pll_output *clocked, mc_error *error)
{
    mc_bits_truncate(&clocked->windows, 0);
    return fill_from(clocked, 0, error);
}

/* --- Both together --- */

static bool begin(mc_pll_output *clocked, const mc_flux *flux, mc_error *error)
{
    uint16_t *const steps =
        mc_grow(clocked->steps, &clocked->step_capacity, flux->count + 1, sizeof *steps, error);
    clocked->steps = steps ? steps : clocked->steps;
    uint32_t *const checkpoints = mc_grow(clocked->checkpoints, &clocked->checkpoint_capacity,
                                          flux->count / CHECKPOINT + 1, sizeof *checkpoints, error);
    clocked->checkpoints = checkpoints ? checkpoints : clocked->checkpoints;
    if (!steps || !checkpoints) {
        return false;
    }
    clocked->flux = flux;
    clocked->count = flux->count;
    steps[0] = 1;
    mc_bits_truncate(&clocked->windows, 0);
    return true;
}

bool mc_pll_follow_plain(mc_pll_output *clocked, const mc_flux *flux, mc_modulation modulation,
                         double window, mc_pll_response response, mc_error *error)
{
    const tuning *const tuned = &tunings[response];
    if (!begin(clocked, flux, error)) {
        return false;
    }
    follow_from(clocked, first_state(modulation, window, tuned), tuned, 0);
    return fill_from(clocked, 0, error);
}

/* follow_group() for a loop that does not clamp. Each transition must wait for the error of the
 * last, so the operations between two errors set the speed. With the phase 16 bits further up,
 * they are three: a product, a sum and a shift. */
static inline void follow_group_quickly(pll_state *state, const tuning *tuned,
                                        const uint32_t *times, uint16_t *steps)
{
    int32_t errors = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < GROUP; i++) {
        const int64_t phase =
            (windows_in(state, times + i) & -ONE) + (int64_t)state->error * (tuned->carry << 8);
        steps[i] = (uint16_t)((phase + (INT64_C(1) << 31)) >> 32);
        state->error = (int32_t)phase >> 16;
        errors += state->error;
    }
    adjust_rate(state, tuned, errors);
}

/* The processor fills in the windows of each group while it waits for the loop. */
__attribute__((always_inline)) static inline bool
follow_and_fill(mc_pll_output *clocked, pll_state state, const tuning *tuned, mc_error *error)
{
    const uint32_t *const times = clocked->flux->times;
    uint16_t *const steps = clocked->steps;
    size_t done = 0;
    while (done + CHECKPOINT < clocked->count && clocked->windows.count <= MAX_WINDOWS) {
        if (!pass_checkpoint(clocked, done, error)) {
            return false;
        }
        for (const size_t end = done + CHECKPOINT; done < end; done += GROUP) {
            if (tuned->clamps) {
                follow_group(&state, tuned, times + done, steps + done + 1, GROUP);
            } else {
                follow_group_quickly(&state, tuned, times + done, steps + done + 1);
            }
            if (!push_group(&clocked->windows, steps + done, error)) {
                return false;
            }
        }
    }
    follow_from(clocked, state, tuned, done);
    return fill_from(clocked, done, error);
}

bool mc_pll_follow(mc_pll_output *clocked, const mc_flux *flux, mc_modulation modulation,
                   double window, mc_pll_response response, mc_error *error)
{
    const pll_state state = first_state(modulation, window, &tunings[response]);
    if (!begin(clocked, flux, error)) {
        return false;
    }
    /* The fast PLL carries nothing, which its own copy of the loop knows. */
    return response == MC_PLL_FAST ? follow_and_fill(clocked, state, &tunings[MC_PLL_FAST], error)
                                   : follow_and_fill(clocked, state, &tunings[response], error);
}

void mc_pll_free(mc_pll_output *clocked)
{
    free(clocked->steps);
    free(clocked->checkpoints);
    mc_bits_free(&clocked->windows);
    *clocked = (mc_pll_output){0};
}
