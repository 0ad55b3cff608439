/* The clock's shared loop. All thresholds are tuned, unless they are said to be derived. */
#include "reference/iso14251/capture/cell_clock.h"

#include "reference/base/bytes.h"

#include <math.h>

enum {
    TRACKS = MC_ISO14251_TRACKS,
    STEP = 3,           /* units. Derived: a sound track has at most four transitions in them */
    LOCKING_STEPS = 22, /* in a slice that starts with too few tracks to go by */
    MAX_LOCKING = 96,   /* transitions of a track in them */
    MIN_LOCKING = 8,
    MIN_TRUSTED = 3,
    MIN_SLIPPED = 4,    /* tracks with a violation */
    MIN_SOUND_STEP = 5, /* transitions. Derived: five tracks of ONEs have as many */
    SETTLING_STEPS = 8,
    /* Derived: the rows before a piece's start, so that no phase makes a position negative. */
    LEAD_ROWS = 2 * MC_ISO14251_MAX_PHASE
};

/* Of the loop, which is of the second order. It follows a bit cell that changes by 10 % at once.
 * Higher gains would let one displaced ONE in all tracks throw it
 * by a row. */
static const double phase_gain = 0.9;
static const double rate_gain = 0.45;
static const double agile_step = STEP / 2.0;
static const double half_gain_transitions = 2; /* with so few in a step, both gains are halved */
static const double lock_range = 1.3;          /* a multiple of the usual rate, or its inverse */
static const double usual_rate_gain = 0.25;    /* for each slice */
static const float track_phase_gain = 0.5F;    /* the same */
static const float min_coherence = 2.5F;       /* times that which noise has on average */
/* A transition may belong in the next row if it is so many deviations from its own. */
static const float doubtful_deviations = 4.5F;
static const float min_doubtful = 0.1F;
static const float max_doubtful = 0.3F;

void mc_iso14251_clock_init(mc_iso14251_clock *self, double unit, double origin, float peak_shift)
{
    *self = (mc_iso14251_clock){.unit = unit, .origin = origin, .rate = 1, .usual_rate = 1};
    for (size_t i = 0; i < TRACKS; i++) {
        self->tracks[i] = (mc_iso14251_track_clock){
            .peak_shift = peak_shift, .last_time = -INFINITY, .last_row = INT64_MIN};
    }
}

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

/* Finds the rate and each track's phase from the transitions up to `end`. Tracks that were locked
 * before keep their rows against each other. */
static void lock(mc_iso14251_clock *self, const size_t *next, double end)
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

/* Moves `next` on to the time `end`, in steps of `step` units. */
MC_ALSO_FOR_AVX2 static void follow(mc_iso14251_clock *self, size_t *next, double end, double step,
                                    mc_iso14251_clock_slice *slice)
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

/* What a slice came to. */
typedef struct outcome {
    size_t next[TRACKS];
    unsigned busy, clean; /* tracks that had a say, and those of them with no violation */
} outcome;

/* Rounds the slice's transitions to rows, and adjusts the phases. What the tracks share is left to
 * the loop, or a silent track would miss it. */
static void settle(mc_iso14251_clock *self, const size_t *first, mc_iso14251_clock_slice *slice,
                   outcome *result)
{
    mc_iso14251_track_fit fits[TRACKS];
    mc_iso14251_track_fit trusted = {0};
    for (size_t i = 0; i < TRACKS; i++) {
        slice->peak_shifts[i] = self->tracks[i].peak_shift;
        slice->ends[i] = (uint32_t)result->next[i];
        const bool had_say = self->tracks[i].trusted;
        fits[i] = mc_iso14251_track_clock_settle(&self->tracks[i], first[i], result->next[i]);
        result->busy += had_say && fits[i].count > 0;
        result->clean += had_say && fits[i].count > 0 && fits[i].violations == 0;
        self->fit.count += fits[i].count;
        self->fit.violations += fits[i].violations;
        self->fit.squares += fits[i].squares;
        if (self->tracks[i].trusted) {
            trusted.count += fits[i].count;
            trusted.late += fits[i].late;
            trusted.squares += fits[i].squares;
        }
    }
    const float shared = trusted.count > 0 ? trusted.late / (float)trusted.count : 0;
    for (size_t i = 0; i < TRACKS; i++) {
        mc_iso14251_track_clock *const track = &self->tracks[i];
        const float count = (float)fits[i].count;
        const float change =
            track_phase_gain * (fits[i].late - shared * count) / (count + MIN_LOCKING);
        track->phase +=
            track->trusted && fabsf(track->phase + change) < MC_ISO14251_MAX_PHASE ? change : 0;
        slice->phases[i] = track->phase;
    }
    slice->deviation = trusted.count > 0 ? sqrtf(trusted.squares / (float)trusted.count) : 0;
}

/* A track that has had only ONEs takes the peak shift of the others. */
static void share_peak_shift(mc_iso14251_clock *self)
{
    float sum = 0;
    unsigned known = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        sum += self->tracks[i].knows_peak_shift ? self->tracks[i].peak_shift : 0;
        known += self->tracks[i].knows_peak_shift;
    }
    for (size_t i = 0; known > 0 && known < TRACKS && i < TRACKS; i++) {
        if (!self->tracks[i].knows_peak_shift) {
            self->tracks[i].peak_shift = sum / (float)known;
        }
    }
}

static outcome try_slice(mc_iso14251_clock *self, const size_t *first, double end, double step,
                         mc_iso14251_clock_slice *slice)
{
    outcome result = {0};
    memcpy(result.next, first, sizeof result.next);
    follow(self, result.next, end, step, slice);
    settle(self, first, slice, &result);
    share_peak_shift(self);
    return result;
}

/* Where the loop slips, most tracks have a violation. The slice is then tried in shorter steps,
 * which follow a more sudden change of the bit cell but are more easily misled. The better try is
 * kept. */
static void run_slice(mc_iso14251_clock *self, size_t *next, double piece_end,
                      mc_iso14251_clock_slice *slice)
{
    unsigned trusted = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        trusted += self->tracks[i].trusted;
    }
    const int steps = trusted < MIN_TRUSTED ? LOCKING_STEPS : MC_ISO14251_SLICE_STEPS;
    const double end =
        self->time + STEP * steps + 1 < piece_end ? self->time + STEP * steps : piece_end;
    if (trusted < MIN_TRUSTED) {
        lock(self, next, end);
    }
    const mc_iso14251_clock before = *self;
    outcome result = try_slice(self, next, end, STEP, slice);
    if (result.busy - result.clean >= MIN_SLIPPED && before.unsettled == 0) {
        const size_t violations = self->fit.violations;
        *self = before;
        result = try_slice(self, next, end, agile_step, slice);
        if (self->fit.violations + MIN_SLIPPED > violations) {
            *self = before;
            result = try_slice(self, next, end, STEP, slice);
        }
    }
    memcpy(next, result.next, sizeof result.next);
    if (result.busy < MIN_SOUND_STEP || 3 * result.clean < 2 * result.busy) {
        for (size_t i = 0; i < slice->step_count; i++) {
            slice->steps[i].sound = false;
        }
        self->unsettled = SETTLING_STEPS;
    } else if (slice->step_count >= MC_ISO14251_SLICE_STEPS) {
        const double rate = (self->row - before.row) / (self->time - before.time);
        self->usual_rate += usual_rate_gain * (rate - self->usual_rate);
        self->usual_rate = fmin(fmax(self->usual_rate, 1 / lock_range), lock_range);
    }
}

/* Lets times and rows count from the start of a piece. Over a silence the tape keeps its usual
 * speed, and the loop must lock anew. */
static void move_on(mc_iso14251_clock *self, double from)
{
    const double silence = (from - self->origin) / self->unit - self->time;
    if (silence > STEP) {
        for (size_t i = 0; i < TRACKS; i++) {
            self->tracks[i].trusted = false;
        }
    }
    const double row = self->row + silence * self->usual_rate;
    const double whole = floor(row) - LEAD_ROWS;
    self->origin = from;
    self->time = 0;
    self->first_row += (int64_t)whole;
    self->row = row - whole;
}

/* A track's phase is against the others. Their mean is kept near 0, so that it cannot creep to the
 * limit over a long capture. */
static void centre_phases(mc_iso14251_clock *self)
{
    float sum = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        sum += self->tracks[i].phase;
    }
    if (fabsf(sum) > TRACKS * MC_ISO14251_MAX_PHASE / 8.0F) {
        for (size_t i = 0; i < TRACKS; i++) {
            self->tracks[i].phase -= copysignf(1, sum);
        }
        self->row -= copysignf(1, sum);
        self->unsettled = SETTLING_STEPS;
    }
}

bool mc_iso14251_clock_run(mc_iso14251_clock *self, const mc_chain_slice *pieces, double from,
                           double to, mc_error *error)
{
    move_on(self, from);
    centre_phases(self);
    for (size_t i = 0; i < TRACKS; i++) {
        if (!mc_iso14251_track_clock_load(&self->tracks[i], &pieces[i], from, self->unit,
                                          self->first_row, error)) {
            return false;
        }
    }
    /* A hundredth more, so that no rounding leaves the last transition out. */
    const double end = (to - from) / self->unit + 0.01;
    size_t next[TRACKS] = {0};
    self->fit = (mc_iso14251_track_fit){0};
    for (self->slice_count = 0; self->time < end; self->slice_count++) {
        mc_iso14251_clock_slice *const slices = mc_grow(
            self->slices, &self->slice_capacity, self->slice_count + 1, sizeof *slices, error);
        if (!slices) {
            return false;
        }
        self->slices = slices;
        run_slice(self, next, end, &slices[self->slice_count]);
    }
    const float deviation = sqrtf(self->fit.squares / (float)mc_max_size(self->fit.count, 1));
    const float doubtful =
        fminf(fmaxf(doubtful_deviations * deviation, min_doubtful), max_doubtful);
    for (size_t i = 0; i < TRACKS; i++) {
        mc_iso14251_track_clock_finish(&self->tracks[i], doubtful, self->first_row);
    }
    return true;
}

void mc_iso14251_clock_free(mc_iso14251_clock *self)
{
    for (size_t i = 0; i < TRACKS; i++) {
        mc_iso14251_track_clock_free(&self->tracks[i]);
    }
    free(self->slices);
    self->slices = NULL;
}
