/* The clock's shared loop. All thresholds are tuned, unless they are said to be derived. */
#include "reference/iso14251/capture/cell_clock.h"

#include <math.h>

enum {
    TRACKS = MC_ISO14251_TRACKS,
    STEP = MC_ISO14251_CLOCK_STEP,
    MAX_LOCKING = 96, /* transitions of a track that give its phase */
    MIN_LOCKING = 8,
    MIN_SOUND_STEP = MC_ISO14251_MIN_SOUND_STEP,
    SETTLING_STEPS = MC_ISO14251_SETTLING_STEPS
};

/* Of the loop, which is of the second order. It follows a bit cell that changes by 10 % at once.
 * Higher gains would let one displaced ONE in all tracks throw it
 * by a row. */
static const double phase_gain = 0.9;
static const double rate_gain = 0.45;
static const double agile_step = STEP / 2.0;
static const double half_gain_transitions = 2; /* with so few in a step, both gains are halved */
static const double lock_range = 1.3;          /* a multiple of the usual rate, or its inverse */
static const float min_coherence = 2.5F;       /* times that which noise has on average */

static float position_of(const mc_iso14251_clock *self, const mc_iso14251_track_clock *track,
                         size_t at)
{
    return (float)(self->row + (track->times[at] - self->time) * self->rate) - track->phase -
           track->peak_shift * track->weights[at];
}

/* --- Locking --- */

/* Spacings of about one row or two are whole rows, so their sum gives the rate. */
static double find_rate(const mc_iso14251_clock *self, const size_t *next, const size_t *counts)
{
    double rows = 0;
    double time = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        const float *const times = self->tracks[i].times + next[i];
        for (size_t k = 1; k < counts[i]; k++) {
            const double spacing = times[k] - times[k - 1];
            const double whole = rint(spacing * self->rate);
            rows += whole == 1 || whole == 2 ? whole : 0;
            time += whole == 1 || whole == 2 ? spacing : 0;
        }
    }
    return rows > 2 * MIN_LOCKING ? rows / time : self->rate;
}

void mc_iso14251_clock_lock(mc_iso14251_clock *self, const size_t *next, double end)
{
    size_t counts[TRACKS] = {0};
    for (size_t i = 0; i < TRACKS; i++) {
        while (counts[i] < MAX_LOCKING && self->tracks[i].times[next[i] + counts[i]] < end) {
            counts[i]++;
        }
    }
    self->rate = self->usual_rate;
    self->rate = find_rate(self, next, counts);
    self->rate = find_rate(self, next, counts);
    float phases[TRACKS];
    float known[TRACKS];
    size_t known_count = 0;
    bool any = false;
    float coherence;
    for (size_t i = 0; i < TRACKS; i++) {
        mc_iso14251_track_clock *const track = &self->tracks[i];
        float positions[MAX_LOCKING];
        for (size_t k = 0; k < counts[i]; k++) {
            positions[k] = position_of(self, track, next[i] + k);
        }
        phases[i] = mc_iso14251_mean_phase(positions, counts[i], &coherence);
        track->trusted =
            counts[i] >= MIN_LOCKING && coherence > min_coherence * sqrtf((float)counts[i]);
        any |= track->trusted;
        known[known_count] = phases[i];
        known_count += track->trusted && track->was_locked;
    }
    const float shared = mc_iso14251_mean_phase(known, known_count, &coherence);
    self->row -= shared;
    for (size_t i = 0; i < TRACKS; i++) {
        self->tracks[i].phase += self->tracks[i].trusted ? remainderf(phases[i] - shared, 1) : 0;
    }
    self->rate = any ? self->rate : self->usual_rate;
    self->unsettled = SETTLING_STEPS;
}

/* --- Following --- */

/* What the loop needs of a track in a slice. */
typedef struct loop_track {
    mc_floats phase, peak_shift;
    mc_ints trusted;
    float *next; /* among its times */
    ptrdiff_t to_weights, to_positions;
} loop_track;

/* Takes the transitions of the next `length` units, four of each track at a time. */
static mc_iso14251_step take_step(mc_iso14251_clock *self, loop_track *tracks, double length)
{
    /* Adding this and taking it off again rounds a float to a whole number. */
    const float rounder = 0x1.8p23F;
    const float middle = (float)(self->time + length / 2);
    const float end = (float)(self->time + length);
    const double expected = self->row + (middle - self->time) * self->rate;
    const float rate = (float)self->rate;
    const float origin = (float)(expected - middle * (double)rate);
    mc_floats positions[TRACKS];
    float *places[TRACKS];
    mc_floats lags = {0};
    mc_ints counts = {0};
#pragma GCC unroll 18
    for (size_t i = 0; i < TRACKS; i++) {
        loop_track *const track = &tracks[i];
        const mc_floats times = mc_floats_at(track->next);
        const mc_ints inside = times < end;
        positions[i] = times * rate + (origin - track->phase) -
                       track->peak_shift * mc_floats_at(track->next + track->to_weights);
        lags += mc_floats_where(inside & track->trusted,
                                positions[i] - ((positions[i] + rounder) - rounder));
        counts -= inside & track->trusted;
        places[i] = track->next + track->to_positions;
        track->next += mc_count_true(inside);
    }
    const int32_t count = (counts[0] + counts[1]) + (counts[2] + counts[3]);
    const double sum = mc_floats_sum(lags);
    const double lag = sum / (count + half_gain_transitions);
#pragma GCC unroll 18
    for (size_t i = 0; i < TRACKS; i++) {
        mc_floats_put(places[i], positions[i] - (float)lag);
    }
    const bool is_whole = length >= STEP; /* a shorter step may lie between two ONEs */
    const double changed = self->rate - rate_gain * lag / (is_whole ? STEP : agile_step);
    const bool in_range =
        changed < lock_range * self->usual_rate && changed * lock_range > self->usual_rate;
    self->rate = (is_whole && count == 0) || !in_range ? self->usual_rate : changed;
    self->time += length;
    self->row = expected - phase_gain * lag + (self->time - middle) * self->rate;
    self->unsettled -= self->unsettled > 0;
    self->unsettled = is_whole && count < MIN_SOUND_STEP ? SETTLING_STEPS : self->unsettled;
    return (mc_iso14251_step){middle,
                              (float)(expected - (count >= MIN_SOUND_STEP ? sum / count : lag)),
                              self->unsettled == 0};
}

MC_ALSO_FOR_AVX2 void mc_iso14251_clock_follow(mc_iso14251_clock *self, size_t *next, double end,
                                               double step, mc_iso14251_clock_slice *slice)
{
    loop_track tracks[TRACKS];
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_iso14251_track_clock *const track = &self->tracks[i];
        tracks[i] = (loop_track){.phase = mc_floats_of(track->phase),
                                 .peak_shift = mc_floats_of(track->peak_shift),
                                 .trusted = (mc_ints){0} - (int32_t)track->trusted,
                                 .next = track->times + next[i],
                                 .to_weights = track->weights - track->times,
                                 .to_positions = track->positions - track->times};
    }
    for (slice->step_count = 0; self->time < end && slice->step_count < MC_COUNT(slice->steps);) {
        const double left = end - self->time;
        slice->steps[slice->step_count++] = take_step(self, tracks, left < step + 1 ? left : step);
    }
    /* Only noise has more transitions than the steps can take. */
    for (size_t i = 0; i < TRACKS; i++) {
        mc_iso14251_track_clock *const track = &self->tracks[i];
        for (next[i] = (size_t)(tracks[i].next - track->times);
             track->times[next[i]] < (float)self->time; next[i]++) {
            track->positions[next[i]] = position_of(self, track, next[i]);
        }
    }
}
