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
    CHECKPOINT = 64,
    LONGEST_STEP = 1 << 14,
    MAX_WINDOWS = 1 << 24,
    SAMPLES = 4096,
    BINS_TO_MEAN = 100,
    BINS = 3 * BINS_TO_MEAN
};

/* --- The first guess. Intervals cluster at 1 and 2 times the shortest in FM, and at 1, 1.5 and 2
 * times in MFM. Each candidate for the shortest, from 0.45 to 1.1 of the mean interval, is scored
 * by how much of a histogram lies near those three. For example, peaks at 2, 3 and 4 microseconds
 * give MFM with 2 as the shortest. The 2 % that the middle peak needs was chosen by trial. --- */

typedef struct peaks {
    double weight[3]; /* near 1, 1.5 and 2 times the shortest interval */
    double total, shortest;
} peaks;

static peaks fit_peaks(const uint32_t bins[BINS], unsigned shortest)
{
    peaks found = {0};
    const double reach = 0.25 * shortest;
    for (unsigned k = 0; k < 3; k++) {
        const double multiple = 1 + 0.5 * k;
        const double centre = multiple * shortest;
        for (size_t bin = (size_t)(centre - reach) + 1; (double)bin < centre + reach; bin++) {
            const double off = ((double)bin - centre) / reach;
            const double weight = bins[bin] * (1 - off * off);
            found.weight[k] += weight;
            found.total += weight;
            found.shortest += weight * (double)bin / multiple;
        }
    }
    found.shortest = found.total > 0 ? found.shortest / found.total : 0;
    return found;
}

mc_pll_guess mc_pll_guess_of(const mc_flux *flux)
{
    static const double silence = 40e-6; /* longer than any interval of a recording */
    uint32_t intervals[SAMPLES];
    size_t count = 0;
    double sum = 0;
    /* Runs of neighbours, since single picks could fall in step with a pattern. */
    const size_t stride = mc_max_size(flux->count / (SAMPLES / CHECKPOINT), CHECKPOINT);
    for (size_t first = 1; first + CHECKPOINT <= flux->count && count < SAMPLES; first += stride) {
        for (size_t i = first; i < first + CHECKPOINT && count < SAMPLES; i++) {
            intervals[count] = flux->times[i] - flux->times[i - 1];
            if (intervals[count] * flux->tick < silence) {
                sum += intervals[count++];
            }
        }
    }
    if (count < CHECKPOINT || sum == 0) {
        return (mc_pll_guess){0};
    }
    const double bins_per_tick = BINS_TO_MEAN * (double)count / sum;
    uint32_t bins[BINS] = {0};
    for (size_t i = 0; i < count; i++) {
        bins[mc_min_size((size_t)(intervals[i] * bins_per_tick + 0.5), BINS - 1)]++;
    }
    peaks best = {0};
    for (unsigned shortest = BINS_TO_MEAN * 11 / 10; shortest >= BINS_TO_MEAN * 45 / 100;
         shortest--) {
        const peaks tried = fit_peaks(bins, shortest);
        best = tried.total > best.total ? tried : best;
    }
    return (mc_pll_guess){best.shortest / bins_per_tick,
                          best.weight[1] > 0.02 * best.total ? MC_MFM : MC_FM};
}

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
    tuning tuning;
    int64_t rate, min_rate, max_rate; /* windows in a tick, times 2^32 */
    uint32_t longest;                 /* ticks */
    int32_t shortest_step;
    int32_t carried;
} pll_state;

static int32_t clamp_to_code(int32_t phase, int32_t shortest_step)
{
    const int32_t least = shortest_step * ONE;
    const int32_t most = 2 * least;
    if (phase < least && phase > least - least / 8 - ONE / 2) {
        return phase > least - ONE / 2 ? phase : least - ONE / 2;
    }
    if (phase > most && phase < most + ONE * 7 / 8) {
        return phase < most + ONE / 2 ? phase : most + ONE / 2 - 1;
    }
    return phase;
}

/* Clocks the `count` transitions after `times[0]`. */
static inline void follow_group(pll_state *state, const uint32_t *times, uint16_t *steps,
                                size_t count, bool clamps)
{
    int32_t errors = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        const uint32_t ticks = times[i + 1] - times[i];
        const int64_t limited = ticks < state->longest ? ticks : state->longest;
        int32_t phase = (int32_t)(limited * state->rate >> 16) + state->carried;
        phase = clamps ? clamp_to_code(phase, state->shortest_step) : phase;
        const int32_t error = (int16_t)phase;
        steps[i] = (uint16_t)((phase + ONE / 2) >> 16);
        state->carried = error * state->tuning.carry >> 8;
        errors += error;
    }
    const int64_t rate = state->rate - (state->rate * state->tuning.gain * errors >> 26);
    const int64_t raised = rate > state->min_rate ? rate : state->min_rate;
    state->rate = raised < state->max_rate ? raised : state->max_rate;
}

bool mc_pll_follow(mc_pll_output *clocked, const mc_flux *flux, mc_modulation modulation,
                   double window, mc_pll_response response, mc_error *error)
{
    uint16_t *const steps =
        mc_grow(clocked->steps, &clocked->step_capacity, flux->count + 1, sizeof *steps, error);
    if (!steps) {
        return false;
    }
    clocked->steps = steps;
    clocked->flux = flux;
    clocked->count = flux->count;
    window = fmax(window, 1);
    const double rate = (double)ONE * ONE / window;
    pll_state state = {.tuning = tunings[response],
                       .rate = (int64_t)rate,
                       .min_rate = (int64_t)(rate / (1 + tunings[response].range)),
                       .max_rate = (int64_t)(rate / (1 - tunings[response].range)),
                       .longest = (uint32_t)fmin(window * LONGEST_STEP, UINT32_MAX),
                       .shortest_step = (int32_t)mc_shortest_windows(modulation)};
    steps[0] = 1;
    size_t done = 1;
    for (; !state.tuning.clamps && done + GROUP <= flux->count; done += GROUP) {
        follow_group(&state, flux->times + done - 1, steps + done, GROUP, false);
    }
    for (; done < flux->count; done += GROUP) {
        follow_group(&state, flux->times + done - 1, steps + done,
                     mc_min_size(GROUP, flux->count - done), state.tuning.clamps);
    }
    return true;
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

static bool append_to_checkpoint(mc_bits *windows, const uint16_t *steps, mc_error *error)
{
    for (size_t first = 0; first < CHECKPOINT; first += GROUP) {
        uint64_t word = 0;
        unsigned length = 0;
#pragma GCC unroll 8
        for (size_t i = first; i < first + GROUP; i++) {
            word = word << (steps[i] & 63) | 1;
            length += steps[i];
        }
        if (length > 0 && length <= MC_BITS_WORD) {
            mc_bits_push(windows, word & ((UINT64_C(1) << length) - 1), length);
        } else if (!append_group(windows, steps + first, GROUP, error) ||
                   !mc_bits_reserve(windows, CHECKPOINT / GROUP * MC_BITS_WORD, error)) {
            return false;
        }
    }
    return true;
}

bool mc_pll_fill_windows(mc_pll_output *clocked, mc_error *error)
{
    uint32_t *const checkpoints =
        mc_grow(clocked->checkpoints, &clocked->checkpoint_capacity,
                clocked->count / CHECKPOINT + 1, sizeof *checkpoints, error);
    if (!checkpoints) {
        return false;
    }
    clocked->checkpoints = checkpoints;
    mc_bits *const windows = &clocked->windows;
    mc_bits_truncate(windows, 0);
    for (size_t done = 0; done < clocked->count; done += CHECKPOINT) {
        if (windows->count > MAX_WINDOWS) {
            clocked->count = done;
            break;
        }
        const size_t left = clocked->count - done;
        checkpoints[done / CHECKPOINT] = (uint32_t)(windows->count + clocked->steps[done] - 1);
        if (!mc_bits_reserve(windows, CHECKPOINT / GROUP * MC_BITS_WORD, error) ||
            !(left >= CHECKPOINT ? append_to_checkpoint(windows, clocked->steps + done, error)
                                 : append_group(windows, clocked->steps + done, left, error))) {
            return false;
        }
    }
    return true;
}

mc_pll_position mc_pll_find(const mc_pll_output *clocked, size_t window)
{
    size_t low = 0;
    size_t high = (clocked->count - 1) / CHECKPOINT;
    while (low < high) {
        const size_t middle = high - (high - low) / 2;
        if (clocked->checkpoints[middle] < window) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    mc_pll_position position = {low * CHECKPOINT, clocked->checkpoints[low]};
    while (position.window < window && position.transition + 1 < clocked->count) {
        position.window += clocked->steps[++position.transition];
    }
    return position;
}

double mc_pll_time(const mc_pll_output *clocked, size_t window)
{
    const mc_pll_position position = mc_pll_find(clocked, window);
    const uint32_t *const time = clocked->flux->times + position.transition;
    const unsigned step = clocked->steps[position.transition];
    if (position.transition == 0 || step == 0) {
        return *time;
    }
    return *time - ((double)position.window - (double)window) * (time[0] - time[-1]) / step;
}

double mc_pll_fit(const mc_pll_output *clocked, size_t from, size_t end)
{
    mc_pll_position position = mc_pll_find(clocked, from);
    const uint32_t origin = clocked->flux->times[position.transition];
    double count = 0;
    double windows = 0;
    double times = 0;
    double squares = 0;
    double products = 0;
    while (position.window < end) {
        const double window = (double)position.window - (double)from;
        const double time = clocked->flux->times[position.transition] - origin;
        count++;
        windows += window;
        times += time;
        squares += window * window;
        products += window * time;
        if (++position.transition == clocked->count) {
            break;
        }
        position.window += clocked->steps[position.transition];
    }
    const double spread = count * squares - windows * windows;
    return spread > 0 ? (count * products - windows * times) / spread : 0;
}

size_t mc_pll_window(const mc_pll_output *clocked, uint32_t time)
{
    const size_t transition = mc_flux_before(clocked->flux, time);
    if (transition >= clocked->count) {
        return clocked->windows.count;
    }
    size_t window = clocked->checkpoints[transition / CHECKPOINT];
    for (size_t i = transition - transition % CHECKPOINT + 1; i <= transition; i++) {
        window += clocked->steps[i];
    }
    return window;
}

void mc_pll_free(mc_pll_output *clocked)
{
    free(clocked->steps);
    free(clocked->checkpoints);
    mc_bits_free(&clocked->windows);
    *clocked = (mc_pll_output){0};
}
