/* One track's part of the clock. All thresholds are tuned, unless they are said to be derived. */
#include "reference/iso14251/capture/track_clock.h"

#include "reference/base/bytes.h"

#include <math.h>

enum {
    MIN_TO_JUDGE = 16,          /* transitions that show whether a track is sound */
    TRANSITIONS_PER_FAULT = 32, /* a sound track has more for each violation */
    PARITY_REACH = 16,          /* derived: tone has a ONE in every 11 transitions */
    SEARCH_BLOCK = 32,
    ARRAYS = 4,
    LONG_AGO = -1000000 /* in rows, or in units of time */
};

static const float two_pi = 6.2831853F;
static const float max_variance = 0.055F; /* of a sound track; noise has 1/12 */
static const float peak_shift_gain = 0.3F;
static const float max_peak_shift = 0.35F;
/* A smaller weight may come of jitter in a run of ONEs, and then says nothing of peak shift. */
static const float min_telling_weight = 0.7F;
/* A neighbour shifts a transition fully up to half a row less than this, and from here on not at
 * all. Peak shift itself widens a spacing of one row to 1.2 or 1.3. */
static const float peak_shift_reach = 1.8F;

typedef double doubles __attribute__((vector_size(MC_QUAD * sizeof(double))));

static inline float clamp(float value, float least, float most)
{
    value = value > least ? value : least;
    return value < most ? value : most;
}

/* The share of the peak shift that a neighbour so far away causes. */
static inline mc_floats weight_of(mc_floats rows)
{
    return mc_floats_min(mc_floats_max(2 * (peak_shift_reach - rows), mc_floats_of(0)),
                         mc_floats_of(1));
}

static bool make_room(mc_iso14251_track_clock *self, size_t count, mc_error *error)
{
    const size_t wanted = 1 + count + MC_QUAD;
    if (wanted <= self->capacity) {
        return true;
    }
    mc_iso14251_track_clock_free(self);
    const size_t capacity = wanted + wanted / 4;
    float *const room = mc_allocate(ARRAYS * capacity, sizeof *room, error);
    if (!room) {
        return false;
    }
    self->capacity = capacity;
    self->times = room + 1;
    self->weights = self->times + capacity;
    self->positions = self->weights + capacity;
    self->rows = (int32_t *)(void *)(self->positions + capacity);
    return true;
}

MC_ALSO_FOR_AVX2 static void copy_items(mc_iso14251_track_clock *self, double origin, double scale)
{
    const size_t count = self->count;
    const mc_chain_transition *items = self->items;
    float *const times = self->times;
    mc_floats sum = {0};
    mc_floats least = mc_floats_of(INFINITY);
    size_t at = 0;
    for (; at + MC_QUAD <= count; at += MC_QUAD, items += MC_QUAD) {
        const doubles four = {items[0].time, items[1].time, items[2].time, items[3].time};
        const mc_floats strength = {items[0].strength, items[1].strength, items[2].strength,
                                    items[3].strength};
        mc_floats_put(times + at, __builtin_convertvector((four - origin) * scale, mc_floats));
        sum += strength;
        least = mc_floats_min(least, strength);
    }
    self->strength_sum = mc_floats_sum(sum);
    self->min_strength = -mc_floats_greatest(-least);
    for (; at < count; at++, items++) {
        times[at] = (float)((items->time - origin) * scale);
        self->strength_sum += items->strength;
        self->min_strength = fminf(self->min_strength, items->strength);
    }
}

MC_ALSO_FOR_AVX2 static void set_weights(const float *times, size_t count, float *weights)
{
    for (size_t i = 0; i < count; i += MC_QUAD) {
        const mc_floats own = mc_floats_at(times + i);
        mc_floats_put(weights + i, weight_of(own - mc_floats_at(times + i - 1)) -
                                       weight_of(mc_floats_at(times + i + 1) - own));
    }
}

bool mc_iso14251_track_clock_load(mc_iso14251_track_clock *self, const mc_chain_slice *piece,
                                  double origin, double unit, int64_t first_row, mc_error *error)
{
    const size_t count = piece->count;
    self->count = 0;
    if (!make_room(self, count, error)) {
        return false;
    }
    self->items = piece->items;
    self->count = count;
    float *const times = self->times;
    const double scale = 1 / unit;
    copy_items(self, origin, scale);
    self->max_late = 0;
    self->violations = 0;
    times[-1] = (float)fmax((self->last_time - origin) * scale, LONG_AGO);
    self->rows[-1] = (int32_t)fmax((double)self->last_row - (double)first_row, LONG_AGO);
    /* The next piece's first transition is not known, and is taken to be half as near as can be. */
    times[count] = times[(ptrdiff_t)count - 1] + peak_shift_reach - 0.25F;
    set_weights(times, count, self->weights);
    for (size_t i = count; i < count + MC_QUAD; i++) {
        times[i] = -LONG_AGO;
        self->weights[i] = 0;
    }
    return true;
}

float mc_iso14251_mean_phase(const float *positions, size_t count, float *coherence)
{
    float sines = 0;
    float cosines = 0;
    for (size_t i = 0; i < count; i++) {
        const float angle = two_pi * (positions[i] - floorf(positions[i]));
        sines += sinf(angle);
        cosines += cosf(angle);
    }
    *coherence = hypotf(sines, cosines);
    return atan2f(sines, cosines) / two_pi;
}

/* Positions are never negative. Rows past `end` may be set too, and mean nothing. */
MC_ALSO_FOR_AVX2 static mc_iso14251_track_fit round_to_rows(mc_iso14251_track_clock *self,
                                                            size_t first, size_t end)
{
    const float *const positions = self->positions;
    const float *const weights = self->weights;
    int32_t *const rows = self->rows;
    mc_floats sum = {0};
    mc_floats squares = {0};
    mc_floats shifted_late = {0};
    mc_floats shifted_squares = {0};
    mc_floats max_late = mc_floats_of(self->max_late);
    mc_ints violations = {0};
    mc_ints before = (mc_ints){0} + rows[(ptrdiff_t)first - 1];
    for (size_t i = first; i < end; i += MC_QUAD) {
        const mc_ints inside = mc_first_of_quad(end - i);
        const mc_floats position = mc_floats_where(inside, mc_floats_at(positions + i));
        const mc_floats any_weight = mc_floats_at(weights + i);
        const mc_floats weight =
            mc_floats_where(inside & (mc_floats_abs(any_weight) > min_telling_weight), any_weight);
        const mc_ints row = __builtin_convertvector(position + 0.5F, mc_ints);
        const mc_floats late = position - __builtin_convertvector(row, mc_floats);
        const mc_ints spacing = row - (mc_ints){before[3], row[0], row[1], row[2]};
        memcpy(rows + i, &row, sizeof row);
        before = row;
        sum += late;
        squares += late * late;
        max_late = mc_floats_max(max_late, mc_floats_abs(late));
        shifted_late += late * weight;
        shifted_squares += weight * weight;
        violations -= inside & ((spacing < 1) | (spacing > 2));
    }
    self->max_late = mc_floats_greatest(max_late);
    return (mc_iso14251_track_fit){end - first,
                                   (size_t)violations[0] + (size_t)violations[1] +
                                       (size_t)violations[2] + (size_t)violations[3],
                                   mc_floats_sum(sum),
                                   mc_floats_sum(squares),
                                   mc_floats_sum(shifted_late),
                                   mc_floats_sum(shifted_squares)};
}

/* The same, after taking `phase` off the positions. */
static mc_iso14251_track_fit shift_and_round(mc_iso14251_track_clock *self, size_t first,
                                             size_t end, float phase)
{
    for (size_t i = first; i < end; i++) {
        self->positions[i] -= phase;
    }
    return round_to_rows(self, first, end);
}

static bool is_sound(const mc_iso14251_track_fit *fit)
{
    /* The first spacing may be a silence. */
    return fit->violations <= 1 + fit->count / TRANSITIONS_PER_FAULT &&
           fit->squares < max_variance * (float)fit->count;
}

/* The phase changes by less than half a row, and only if that makes the track sound. Otherwise
 * noise would lead it rows away. */
static mc_iso14251_track_fit find_phase(mc_iso14251_track_clock *self, size_t first, size_t end)
{
    float coherence;
    const float change = mc_iso14251_mean_phase(self->positions + first, end - first, &coherence);
    const mc_iso14251_track_fit fit = shift_and_round(self, first, end, change);
    self->trusted = fit.count >= MIN_TO_JUDGE && is_sound(&fit);
    if (!self->trusted && (self->was_locked || fabsf(self->phase + change) > 1)) {
        return shift_and_round(self, first, end, -change);
    }
    self->phase += change;
    self->was_locked |= self->trusted;
    return fit;
}

mc_iso14251_track_fit mc_iso14251_track_clock_settle(mc_iso14251_track_clock *self, size_t first,
                                                     size_t end)
{
    mc_iso14251_track_fit fit = round_to_rows(self, first, end);
    if (fit.count > 0 && (!self->trusted || (fit.count >= MIN_TO_JUDGE && !is_sound(&fit)))) {
        fit = find_phase(self, first, end);
    }
    self->violations += fit.violations;
    self->knows_peak_shift |= self->trusted && fit.shifted_squares > MIN_TO_JUDGE / 2.0F;
    if (self->trusted) {
        const float change = fit.shifted_late / (fit.shifted_squares + 4);
        self->peak_shift =
            clamp(self->peak_shift + peak_shift_gain * change, -max_peak_shift, max_peak_shift);
    }
    return fit;
}

/* Whether `row` starts a bit cell by the nearest ONE beyond transition `at`, going by `step`: 1 for
 * yes, -1 for no, and 0 where there is no ONE. */
static int starts_cell(const mc_iso14251_track_clock *self, ptrdiff_t at, ptrdiff_t step,
                       int32_t row)
{
    for (ptrdiff_t n = 0, i = at + step;
         n < PARITY_REACH && i + step >= 0 && i + step < (ptrdiff_t)self->count; n++, i += step) {
        if (abs(self->rows[i + step] - self->rows[i]) == 2) {
            return (self->rows[i] - row) % 2 == 0 ? 1 : -1;
        }
    }
    return 0;
}

static void reconsider(mc_iso14251_track_clock *self, ptrdiff_t at)
{
    int32_t *const rows = self->rows;
    const ptrdiff_t count = (ptrdiff_t)self->count;
    const float late = self->positions[at] - (float)rows[at];
    const ptrdiff_t step = late < 0 ? -1 : 1;
    const int32_t other = rows[at] + (int32_t)step;
    if (at + step < count && (rows[at + step] - other) * step <= 0) {
        return;
    }
    const ptrdiff_t rival = at - step;
    const bool shares_row = rival >= 0 && rival < count && rows[rival] == rows[at] &&
                            fabsf(self->positions[rival] - (float)rows[at]) < fabsf(late);
    if (shares_row || starts_cell(self, at, -1, other) + starts_cell(self, at, 1, other) > 0) {
        rows[at] = other;
    }
}

void mc_iso14251_track_clock_finish(mc_iso14251_track_clock *self, float min_error,
                                    int64_t first_row)
{
    const float *const positions = self->positions;
    const int32_t *const rows = self->rows;
    for (size_t first = 0; self->max_late > min_error && first < self->count;
         first += SEARCH_BLOCK) {
        const size_t end = mc_min_size(self->count, first + SEARCH_BLOCK);
        unsigned doubtful = 0;
#pragma omp simd reduction(+ : doubtful)
        for (size_t i = first; i < end; i++) {
            doubtful += fabsf(positions[i] - (float)rows[i]) > min_error;
        }
        for (size_t i = first; doubtful > 0 && i < end; i++) {
            if (fabsf(positions[i] - (float)rows[i]) > min_error) {
                reconsider(self, (ptrdiff_t)i);
            }
        }
    }
    if (self->count > 0) {
        self->last_time = self->items[self->count - 1].time;
        self->last_row = first_row + rows[self->count - 1];
    }
}

void mc_iso14251_track_clock_free(mc_iso14251_track_clock *self)
{
    free(self->times ? self->times - 1 : NULL);
    self->times = NULL;
    self->capacity = 0;
}
