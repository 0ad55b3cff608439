/* ISO/IEC 20062, 13.2 and annex H: the bit shift of each transition between the nearest reference
 * zero crossings.
 *
 * The equaliser would hide peak shift, so it only tells where to look. The zero crossing is that of
 * the capture's own voltage, or of its slope where transitions are peaks.
 * Smoothing draws a displaced crossing back toward its place, so a clean signal gets none. */
#include "reference/iso20062/capture/meters.h"

#include "reference/base/memory.h"
#include "reference/iso20062/format/bit_shift.h"

enum {
    NEIGHBOURS = MC_ISO20062_REFERENCE_NEIGHBOURS,
    KEPT = 64 /* crossings: more than lie between two references */
};

/* Standard deviations. Gaussian noise goes further once in 500 million transitions. */
static const double noise_margin = 6;

/* Derived: the smoothing passes noise in the signal's band to the slope at no more than this many
 * volts a cell for each volt. */
static const double slope_noise = 1.5;

/* The rest were tuned on simulated signals. */
static const double slope_smoothing = 0.25, voltage_smoothing = 0.15; /* cells */
static const double min_smoothing_samples = 0.5;
static const double no_smoothing = 0.1;              /* samples */
static const float max_clean_noise = 0.007F;         /* of a tone's peak */
static const double sharp_band = 1, max_band = 0.42; /* cycles a cell; cycles a sample */
static const double search_cells = 0.75;
static const double interpolation_samples = 0.1; /* by which that may misplace a crossing */
static const float far_off_clock = 0.25F;        /* cells */

typedef struct crossing {
    size_t transition; /* plus 1; 0 for none */
    double position;
    float slope; /* of the smoothed signal, in a sample; 0 where it has no crossing there */
} crossing;

typedef struct meter {
    const mc_iso20062_burst *burst;
    const uint32_t *cells;
    mc_iso20062_lane_levels *levels;
    mc_iso20062_measured_track *track;
    size_t first;
    mc_fir filter;
    double noise;      /* of the filter's output */
    double resolution; /* ticks */
    size_t base_until; /* the transition up to which the filter's offset holds */
    crossing crossings[KEPT];
} meter;

/* Looks at the two samples round the transition, and then outward from them. */
static void locate(meter *self, size_t transition, crossing *found)
{
    const mc_iso20062_burst *const burst = self->burst;
    if (burst->waveform != MC_WAVEFORM_PEAKS && transition >= self->base_until) {
        self->filter.offset = -mc_sample_burst_base(burst->samples, found->position);
        self->base_until = transition + KEPT;
    }
    const float sign = (float)burst->signs[transition];
    const ptrdiff_t start = (ptrdiff_t)found->position;
    const float *const samples = burst->samples->samples;
    ptrdiff_t at = start;
    float before = sign * mc_fir_at(&self->filter, samples + at);
    float after = sign * mc_fir_at(&self->filter, samples + at + 1);
    while (before > 0 && (double)(start - at) < search_cells * burst->cell) {
        after = before;
        before = sign * mc_fir_at(&self->filter, samples + --at);
    }
    while (after <= 0 && (double)(at - start) < search_cells * burst->cell) {
        before = after;
        after = sign * mc_fir_at(&self->filter, samples + ++at + 1);
    }
    found->slope = before <= 0 && after > 0 ? after - before : 0;
    found->position = found->slope > 0 ? (double)at - before / found->slope : found->position;
}

static const crossing *crossing_of(meter *self, size_t transition)
{
    crossing *const found = &self->crossings[transition % KEPT];
    if (found->transition != transition + 1) {
        *found = (crossing){transition + 1, self->burst->times[transition], 1};
        if (self->burst->samples) {
            locate(self, transition, found);
        }
    }
    return found;
}

static float least(float a, float b)
{
    return a < b ? a : b;
}

/* The transition `test`, between the references `from` and `to`. */
static void measure(meter *self, size_t from, size_t test, size_t to)
{
    const crossing *const p1 = crossing_of(self, from);
    const crossing *const p2 = crossing_of(self, test);
    const crossing *const p3 = crossing_of(self, to);
    const float weakest = least(p2->slope, least(p1->slope, p3->slope));
    if (weakest == 0) {
        return;
    }
    const double m = self->cells[test] - self->cells[from];
    const double n = self->cells[to] - self->cells[from];
    const float share = (float)m / (float)n;
    const float scatters[] = {(1 - share) / p1->slope, 1 / p2->slope, share / p3->slope};
    const float scatter =
        sqrtf(scatters[0] * scatters[0] + scatters[1] * scatters[1] + scatters[2] * scatters[2]);
    mc_iso20062_lane_levels *const levels = self->levels;
    levels->slope_sum += p3->slope;
    levels->slopes++;
    self->track->shifts[self->track->shift_count++] = (mc_iso20062_shift){
        (uint32_t)(self->first + test),
        (float)mc_iso20062_bit_shift(p1->position, p2->position, p3->position, m, n),
        (float)(self->resolution + noise_margin * self->noise * scatter) * 100 /
            (float)self->burst->cell,
        weakest * (float)levels->slopes / (float)levels->slope_sum};
}

/* Whether annex H can measure between them: they are near enough, and no run is illegal. */
static bool are_paired(const meter *self, size_t from, size_t to)
{
    bool paired = self->cells[to] - self->cells[from] <= MC_ISO20062_MAX_REFERENCE_CELLS;
    for (size_t i = from; i < to && paired; i++) {
        paired = self->cells[i + 1] - self->cells[i] - MC_ISO20062_TONE_RUN <=
                 MC_ISO20062_MAX_RUN - MC_ISO20062_TONE_RUN;
    }
    return paired;
}

/* Those from `from` up to `to` have no references. */
static void measure_by_clock(const meter *self, size_t from, size_t to)
{
    const mc_iso20062_clock *const clock = self->burst->clock;
    /* The clock takes a block to settle. */
    for (size_t i = mc_max_size(from, MC_ISO20062_LOCK_BLOCK); i < to; i++) {
        if (fabsf(clock->errors[i]) > far_off_clock && clock->locked[i / MC_ISO20062_LOCK_BLOCK]) {
            self->track->shifts[self->track->shift_count++] = (mc_iso20062_shift){
                (uint32_t)(self->first + i), 100 * fabsf(clock->errors[i]), 0, 1, true};
        }
    }
}

static bool is_reference(const meter *self, size_t at)
{
    const uint32_t *const cells = self->cells;
    if (cells[at + NEIGHBOURS] - cells[at - NEIGHBOURS] != 2 * NEIGHBOURS * MC_ISO20062_TONE_RUN) {
        return false;
    }
    for (size_t i = at - NEIGHBOURS; i < at + NEIGHBOURS; i++) {
        if (cells[i + 1] - cells[i] != MC_ISO20062_TONE_RUN) {
            return false;
        }
    }
    return self->burst->clock->locked[at / MC_ISO20062_LOCK_BLOCK];
}

static void start_meter(meter *self)
{
    const mc_iso20062_burst *const burst = self->burst;
    self->resolution = burst->resolution / burst->tick;
    if (!burst->samples) {
        return;
    }
    const bool peaks = burst->waveform == MC_WAVEFORM_PEAKS;
    const double width =
        fmax((peaks ? slope_smoothing : voltage_smoothing) * burst->cell, min_smoothing_samples);
    const bool clean = self->levels->noise < max_clean_noise * self->levels->height;
    self->filter = !peaks  ? mc_fir_smoothing(clean ? no_smoothing : width)
                   : clean ? mc_fir_sharp_slope(fmin(sharp_band / burst->cell, max_band))
                           : mc_fir_slope(width);
    self->noise = self->levels->noise *
                  (peaks ? fmax(slope_noise / burst->cell, mc_fir_noise_gain(&self->filter)) : 1);
    /* The edge of a logic signal may lie anywhere between two samples. */
    if (burst->waveform != MC_WAVEFORM_LEVELS && !burst->guessed) {
        self->resolution = self->levels->noise_known ? interpolation_samples : burst->cell;
    }
}

bool mc_iso20062_measure_shifts(const mc_iso20062_burst *burst, mc_iso20062_lane_levels *levels,
                                size_t first, mc_iso20062_measured_track *track, mc_error *error)
{
    mc_iso20062_shift *const shifts =
        mc_grow(track->shifts, &track->shift_capacity, track->shift_count + burst->count,
                sizeof *shifts, error);
    if (!shifts) {
        return false;
    }
    track->shifts = shifts;
    meter self = {burst, burst->clock->cells, levels, track, first};
    start_meter(&self);
    size_t earlier = 0; /* the two references before this one; 0 for none */
    size_t last = 0;
    for (size_t at = NEIGHBOURS; at + NEIGHBOURS < burst->count; at++) {
        if (!is_reference(&self, at)) {
            continue;
        }
        if (earlier > 0 && are_paired(&self, earlier, at)) {
            measure(&self, earlier, last, at);
        } else {
            measure_by_clock(&self, last, last + 1);
        }
        if (last > 0 && are_paired(&self, last, at)) {
            for (size_t test = last + 1; test < at; test++) {
                measure(&self, last, test, at);
            }
        } else {
            measure_by_clock(&self, last + 1, at);
        }
        earlier = last;
        last = at;
    }
    /* The last edge may be that of the write current being switched off. */
    measure_by_clock(&self, last, burst->count - 1);
    return true;
}
