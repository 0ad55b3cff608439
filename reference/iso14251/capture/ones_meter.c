/* 9.5 and 9.8: the positions and the heights of the peaks in long runs of ONEs, as every mark, gap
 * and amble has them. */
#include "reference/iso14251/capture/meters.h"

#include <math.h>
#include <string.h>

enum {
    WINDOW = MC_ISO14251_PEAK_WINDOW,
    GUARD = MC_ISO14251_PEAK_GUARD,
    SAMPLE = MC_ISO14251_PEAK_SAMPLE,
    ROOM = SAMPLE + MC_ISO14251_PEAK_GROUP - 1,
    PARTS = MC_ISO14251_AMPLITUDE_PARTS,
    PROBE = 32 /* derived: a sample covers one of any series of stretches of so many spacings */
};

/* Bit cells by which noise may seem to move a peak, for noise as great as the peak. Tuned: four
 * deviations, of the peak and of the window's ends. */
static const double cells_per_noise = 1.6;

static const float surely_within = 0.25F; /* bit cells; 9.5 allows 0.3 */

/* The noise as a share of the peaks, from those of one polarity. Jitter hardly adds to it. */
static double noise_share(const mc_iso14251_ones *ones)
{
    mc_floats all_squares = {0};
    mc_floats all_heights = {0};
    size_t count = 0;
    for (const float *at = ones->heights + GUARD + 2;
         count + 2 + MC_QUAD + 2 * (size_t)GUARD <= ones->count; at += MC_QUAD, count += MC_QUAD) {
        const mc_floats change = mc_floats_at(at) - mc_floats_at(at - 2);
        all_squares += change * change;
        all_heights += mc_floats_at(at);
    }
    const float sum = mc_floats_sum(all_heights);
    return sum > 0 ? sqrtf(mc_floats_sum(all_squares) * (float)count / 2) / sum : 0;
}

/* For four successive windows: the peak that lies farthest from the line through the first and the
 * last. The two halves of a window are taken side by side, from its ends. */
static mc_floats worst_in_windows(const float *offsets)
{
    mc_floats early = mc_floats_at(offsets);
    mc_floats late = mc_floats_at(offsets + WINDOW - 1);
    const mc_floats slope = (late - early) / (WINDOW - 1);
    mc_floats worst = {0};
    for (size_t k = 1; k < WINDOW / 2; k++) {
        early += slope;
        late -= slope;
        worst = mc_floats_max(
            worst, mc_floats_max(mc_floats_abs(mc_floats_at(offsets + k) - early),
                                 mc_floats_abs(mc_floats_at(offsets + WINDOW - 1 - k) - late)));
    }
    return worst / (1 + slope);
}

MC_ALSO_FOR_AVX2 static void measure_positions(mc_iso14251_meters *self, unsigned track,
                                               size_t windows)
{
    const mc_iso14251_ones *const ones = &self->ones[track];
    const double *const times = ones->times + GUARD;
    const size_t count = windows + WINDOW - 1;
    const double cell = (times[count - 1] - times[0]) / (double)(count - 1);
    const double scale = 1 / cell;
    float offsets[ROOM] = {0}; /* in bit cells, from the line through all of them */
    float low = 0;
    float high = 0;
    for (size_t i = 0; i < count; i++) {
        offsets[i] = (float)((times[i] - times[0]) * scale - (double)(int)i);
        low = offsets[i] < low ? offsets[i] : low;
        high = offsets[i] > high ? offsets[i] : high;
    }
    /* No window shows more than the range of the offsets. Where that could be neither a miss nor
     * the worst so far, the first windows and the last are enough, for they hold every peak. */
    const bool matters = high - low >= fminf(self->worst_peak, surely_within);
    float worst[MC_ISO14251_PEAK_GROUP] = {0};
    for (size_t first = 0; first < windows; first += MC_QUAD) {
        if (matters || first == 0 || first + MC_QUAD >= windows) {
            mc_floats_put(worst + first, worst_in_windows(offsets + first));
        }
    }
    size_t at = 0;
    for (size_t first = 0; first < windows; first++) {
        at = worst[first] > worst[at] ? first : at;
    }
    self->worst_peak = fmaxf(self->worst_peak, worst[at]);
    const double noise = self->is_logic ? 0 : cells_per_noise * noise_share(ones);
    mc_iso14251_meters_put(
        self, (mc_iso14251_measurement){MC_ISO14251_PEAK_POSITION, mc_iso14251_track_bit(track),
                                        100 * worst[at], 100 * (self->resolution / 2 + noise),
                                        times[at] * self->tick});
}

static void add_height(mc_iso14251_meters *self, unsigned track, size_t at)
{
    mc_iso14251_ones *const ones = &self->ones[track];
    const unsigned part = self->plan.amplitude_transitions / PARTS;
    ones->sums[ones->parts % PARTS] += ones->heights[at];
    if (++ones->in_part < part) {
        return;
    }
    if (++ones->parts >= PARTS) {
        double sum = 0;
        for (size_t i = 0; i < PARTS; i++) {
            sum += ones->sums[i];
        }
        const double volts = 2 * sum / (part * PARTS);
        mc_iso14251_meters_put(self, (mc_iso14251_measurement){MC_ISO14251_AMPLITUDE,
                                                               mc_iso14251_track_bit(track), volts,
                                                               volts * noise_share(ones) / 2,
                                                               ones->times[at] * self->tick});
    }
    ones->sums[ones->parts % PARTS] = 0;
    ones->in_part = 0;
}

/* Measures all samples that are complete. If the run `goes_on`, the ONEs of the next are kept. */
static void measure_run(mc_iso14251_meters *self, unsigned track, bool goes_on)
{
    mc_iso14251_ones *const ones = &self->ones[track];
    const size_t windows = ones->count >= SAMPLE ? ones->count - SAMPLE + 1 : 0;
    if (windows > 0) {
        measure_positions(self, track, windows);
    }
    const size_t end = goes_on ? GUARD + windows : ones->count - GUARD;
    for (size_t i = GUARD; self->plan.amplitude_transitions > 0 && !self->is_logic &&
                           ones->count >= SAMPLE - 1 && i < end;
         i++) {
        add_height(self, track, i);
    }
    ones->count = goes_on ? ones->count - windows : 0;
    memmove(ones->times, ones->times + windows, ones->count * sizeof *ones->times);
    memmove(ones->heights, ones->heights + windows, ones->count * sizeof *ones->heights);
}

/* Takes the ONEs from `at` on, and returns where they end. A missing pulse ends a sample. */
static size_t take_run(mc_iso14251_meters *self, const mc_iso14251_track_clock *source,
                       unsigned track, size_t at)
{
    mc_iso14251_ones *const ones = &self->ones[track];
    const float missing = MC_ISO14251_MISSING_SHARE * self->usual_strength[track];
    do {
        const mc_chain_transition *const item = &source->items[at++];
        if (item->strength <= missing) {
            measure_run(self, track, false);
            continue;
        }
        ones->times[ones->count] = item->time;
        ones->heights[ones->count++] = fabsf(item->height);
        if (ones->count == ROOM) {
            measure_run(self, track, true);
        }
    } while (at < source->count && source->rows[at] - source->rows[at - 1] == 2);
    return at;
}

static void measure_track(mc_iso14251_meters *self, const mc_iso14251_track_clock *source,
                          unsigned track)
{
    const int32_t *const rows = source->rows;
    size_t done =
        source->count > 0 && rows[0] - rows[-1] == 2 ? take_run(self, source, track, 0) : 0;
    for (size_t at = done; done < source->count;) {
        /* The run that reaches the end of the piece is taken however short it is. */
        if (at + PROBE < source->count && rows[at + PROBE] - rows[at] != 2 * PROBE) {
            at += PROBE;
            continue;
        }
        size_t first = at;
        while (first > done && rows[first] - rows[first - 1] == 2) {
            first--;
        }
        measure_run(self, track, false);
        at = done = take_run(self, source, track, first);
    }
}

void mc_iso14251_measure_ones(mc_iso14251_meters *self, const mc_iso14251_clock *clock)
{
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        measure_track(self, &clock->tracks[track], track);
    }
}

void mc_iso14251_end_ones(mc_iso14251_meters *self)
{
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        measure_run(self, track, false);
    }
}
