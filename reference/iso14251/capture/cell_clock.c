/* The clock, from slice to slice and from piece to piece. All thresholds are tuned, unless they are
 * said to be derived. */
#include "reference/iso14251/capture/cell_clock.h"

#include "reference/base/bytes.h"

#include <math.h>

enum {
    TRACKS = MC_ISO14251_TRACKS,
    STEP = MC_ISO14251_CLOCK_STEP,
    LOCKING_STEPS = 22, /* in a slice that starts with too few tracks to go by */
    MIN_TRUSTED = 3,
    MIN_SLIPPED = 4,           /* tracks with a violation */
    HALF_GAIN_TRANSITIONS = 8, /* with so few in a slice, a track's phase moves half as fast */
    /* Derived: the rows before a piece's start, so that no phase makes a position negative. */
    LEAD_ROWS = 2 * MC_ISO14251_MAX_PHASE
};

static const double max_rate = 1.3;         /* of the usual rate; its inverse is the least */
static const double usual_rate_gain = 0.25; /* for each slice */
static const float track_phase_gain = 0.5F; /* the same */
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
            track_phase_gain * (fits[i].late - shared * count) / (count + HALF_GAIN_TRANSITIONS);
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
    mc_iso14251_clock_follow(self, result.next, end, step, slice);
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
        mc_iso14251_clock_lock(self, next, end);
    }
    const mc_iso14251_clock before = *self;
    outcome result = try_slice(self, next, end, STEP, slice);
    if (result.busy - result.clean >= MIN_SLIPPED && before.unsettled == 0) {
        const size_t violations = self->fit.violations;
        *self = before;
        result = try_slice(self, next, end, STEP / 2.0, slice);
        if (self->fit.violations + MIN_SLIPPED > violations) {
            *self = before;
            result = try_slice(self, next, end, STEP, slice);
        }
    }
    memcpy(next, result.next, sizeof result.next);
    if (result.busy < MC_ISO14251_MIN_SOUND_STEP || 3 * result.clean < 2 * result.busy) {
        for (size_t i = 0; i < slice->step_count; i++) {
            slice->steps[i].sound = false;
        }
        self->unsettled = MC_ISO14251_SETTLING_STEPS;
    } else if (slice->step_count >= MC_ISO14251_SLICE_STEPS) {
        const double rate = (self->row - before.row) / (self->time - before.time);
        self->usual_rate += usual_rate_gain * (rate - self->usual_rate);
        self->usual_rate = fmin(fmax(self->usual_rate, 1 / max_rate), max_rate);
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
        self->unsettled = MC_ISO14251_SETTLING_STEPS;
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
