/* Has each piece of a burst clocked, measured and cut into runs. All thresholds are tuned. */
#include "reference/iso14251/capture/run_builder.h"

#include "reference/base/median.h"

#include <math.h>

enum {
    TRACKS = MC_ISO14251_TRACKS,
    /* A longer silence is left out of the runs. Derived: it then has room for the empty windows of
     * the runs on both sides. */
    MAX_SILENCE_ROWS = 4 * MC_ISO14251_RUN_WINDOWS,
    HOLE_MARGIN_ROWS = 4,  /* in which a hole disturbs the filter */
    MIN_TO_CHOOSE = 10000, /* transitions that show the mode, and the typical amplitude */
    MAX_TRIALS = 4,        /* pieces after which the better mode is kept, however near the other */
    /* Once the mode is known. The clock's arrays for so many fit the cache. */
    PIECE_ROWS = 14 * MC_ISO14251_CLOCK_STEP * MC_ISO14251_SLICE_STEPS,
    TRIAL_ROWS = 4 * PIECE_ROWS /* until then. Derived: longer than a gap */
};

/* Rows; where the clock's estimate starts. */
static const float usual_peak_shift = 0.08F;
/* A mode whose transitions scatter more than this has read noise, which tells nothing. */
static const double max_telling_cost = 0.06;

void mc_iso14251_run_builder_init(mc_iso14251_run_builder *self, const mc_chain_source *source,
                                  const mc_chain_profile *profile, double nominal_row,
                                  bool lengths_known, const mc_iso14251_meter_plan *plan)
{
    *self = (mc_iso14251_run_builder){
        .source = source,
        .measures = plan != NULL,
        .cutter = {.tick = source->tick,
                   .nm_per_second =
                       lengths_known ? MC_ISO14251_WINDOW_PM / 1000.0 / nominal_row : 0,
                   .interruption = MC_ISO14251_AFTER_SILENCE},
        .meters = {plan ? *plan : (mc_iso14251_meter_plan){0}, source->tick,
                   nominal_row / source->tick, source->resolution / source->row, source->is_logic}};
    mc_chain_bursts_init(&self->bursts, source, profile);
    self->bursts.segmenter.piece_rows = TRIAL_ROWS;
    self->mode =
        mc_chain_wants(&self->bursts, MC_DETECT_PEAKS) ? MC_DETECT_PEAKS : MC_DETECT_CROSSINGS;
    mc_iso14251_clock_init(&self->clock, source->row, 0, source->is_logic ? 0 : usual_peak_shift);
}

static void interrupt(mc_iso14251_run_builder *self, mc_iso14251_interruption interruption)
{
    mc_iso14251_run_cutter_interrupt(&self->cutter, interruption);
    mc_iso14251_end_ones(&self->meters);
}

/* Narrows `from` and `to` to the transitions, at each end where the burst does not go on. Returns
 * the number of transitions. */
static size_t bound_piece(const mc_iso14251_run_builder *self, const mc_chain_slice pieces[TRACKS],
                          const mc_chain_bounds *bounds, double *from, double *to)
{
    size_t count = 0;
    *from = INFINITY;
    *to = -INFINITY;
    for (size_t i = 0; i < TRACKS; i++) {
        if (pieces[i].count > 0) {
            *from = fmin(*from, pieces[i].items[0].time);
            *to = fmax(*to, pieces[i].items[pieces[i].count - 1].time);
        }
        count += pieces[i].count;
    }
    *from = self->started && bounds->from <= self->end ? fmin(*from, self->end) : *from;
    *to = bounds->continues ? fmax(*to, bounds->to) : *to;
    return count;
}

static double cost_of(const mc_iso14251_run_builder *self, const mc_chain_slice pieces[TRACKS],
                      const mc_chain_bounds *bounds, size_t *count, mc_error *error)
{
    double from;
    double to;
    *count = bound_piece(self, pieces, bounds, &from, &to);
    if (*count == 0) {
        return INFINITY;
    }
    mc_iso14251_clock clock;
    mc_iso14251_clock_init(&clock, self->clock.unit, from, usual_peak_shift);
    clock.usual_rate = self->clock.usual_rate;
    (void)mc_iso14251_clock_run(&clock, pieces, from, to, error);
    mc_iso14251_clock_free(&clock);
    return mc_chain_mode_cost(*count, clock.fit.violations, clock.fit.squares / (double)*count);
}

/* The mode whose transitions fall into rows wins. The head's signal crosses zero midway between its
 * peaks, so where ONEs meet ZEROs, the wrong mode is out by half a row. */
static void choose_mode(mc_iso14251_run_builder *self,
                        mc_chain_slice pieces[MC_CHAIN_MODES][TRACKS],
                        const mc_chain_bounds *bounds, mc_error *error)
{
    size_t counts[MC_CHAIN_MODES];
    const double by_peaks =
        cost_of(self, pieces[MC_DETECT_PEAKS], bounds, &counts[MC_DETECT_PEAKS], error);
    const double by_crossings =
        cost_of(self, pieces[MC_DETECT_CROSSINGS], bounds, &counts[MC_DETECT_CROSSINGS], error);
    const mc_chain_mode better = by_crossings < by_peaks ? MC_DETECT_CROSSINGS : MC_DETECT_PEAKS;
    const bool decisive = mc_chain_costs_decide(by_peaks, by_crossings);
    const bool telling =
        counts[better] >= MIN_TO_CHOOSE && fmin(by_peaks, by_crossings) < max_telling_cost;
    self->trials += telling;
    const bool settled = telling && (decisive || self->trials == MAX_TRIALS);
    if (!self->started || decisive || settled) {
        self->mode = better;
    }
    if (settled) {
        self->bursts.feedback.modes = 1U << better;
    }
}

/* The tracks that the clock trusts set the typical amplitude for what follows. */
static void adapt(mc_iso14251_run_builder *self)
{
    double strengths[TRACKS] = {0};
    size_t count = 0;
    for (size_t i = 0; i < TRACKS && self->clock.fit.count >= MIN_TO_CHOOSE; i++) {
        const mc_iso14251_track_clock *const track = &self->clock.tracks[i];
        if (track->trusted && track->count > 0) {
            strengths[count++] = track->strength_sum / (double)track->count;
        }
    }
    if (count > TRACKS / 2) {
        self->bursts.feedback.amplitude = (float)mc_median(strengths, count);
    }
}

static bool take_piece(mc_iso14251_run_builder *self, const mc_chain_bounds *bounds,
                       mc_error *error)
{
    mc_chain_slice pieces[MC_CHAIN_MODES][TRACKS];
    for (unsigned mode = 0; mode < MC_CHAIN_MODES; mode++) {
        if (mc_chain_wants(&self->bursts, mode)) {
            mc_chain_queue_take(&self->bursts.queues[mode], bounds, self->bursts.feedback.amplitude,
                                pieces[mode]);
        }
    }
    if (self->bursts.feedback.modes == MC_CHAIN_BOTH_MODES) {
        choose_mode(self, pieces, bounds, error);
    }
    self->bursts.segmenter.piece_rows =
        self->bursts.feedback.modes == MC_CHAIN_BOTH_MODES ? TRIAL_ROWS : PIECE_ROWS;
    double from;
    double to;
    if (mc_failed(error) || bound_piece(self, pieces[self->mode], bounds, &from, &to) == 0) {
        return !mc_failed(error);
    }
    if (from - self->end > MAX_SILENCE_ROWS * self->source->row) {
        interrupt(self, MC_ISO14251_AFTER_SILENCE);
    }
    self->started = true;
    self->end = to;
    if (!mc_iso14251_clock_run(&self->clock, pieces[self->mode], from, to, error)) {
        return false;
    }
    adapt(self);
    if (self->measures) {
        mc_iso14251_measure_spacing(&self->meters, &self->clock);
        mc_iso14251_measure_pulses(&self->meters, &self->clock);
        mc_iso14251_measure_ones(&self->meters, &self->clock);
        mc_error_copy(error, &self->meters.error);
    }
    return mc_iso14251_run_cutter_add(&self->cutter, &self->clock, error) && !mc_failed(error);
}

/* Takes what lies within `bounds` between the holes. */
static bool take_burst(mc_iso14251_run_builder *self, mc_chain_bounds bounds, mc_error *error)
{
    const double margin = HOLE_MARGIN_ROWS * self->source->row;
    for (size_t i = 0;
         i < self->bursts.hole_count && self->bursts.holes[i].from - margin < bounds.to; i++) {
        const mc_chain_hole hole = self->bursts.holes[i];
        mc_chain_bounds before = bounds;
        before.last = before.to = hole.from - margin;
        before.continues = false;
        if (before.to > before.from && !take_piece(self, &before, error)) {
            return false;
        }
        if (hole.to > self->end) {
            interrupt(self, MC_ISO14251_AFTER_HOLE);
            memset(self->meters.zones, 0, sizeof self->meters.zones);
            for (size_t track = 0; track < TRACKS; track++) {
                self->clock.tracks[track].last_row = INT64_MIN;
            }
        }
        bounds.first = bounds.from = fmax(bounds.from, hole.to + margin);
    }
    return bounds.from >= bounds.to || take_piece(self, &bounds, error);
}

bool mc_iso14251_run_builder_take(void *state, const mc_chain_batch *batch, mc_error *error)
{
    mc_iso14251_run_builder *const self = state;
    if (!mc_chain_bursts_add(&self->bursts, batch, error)) {
        return false;
    }
    for (mc_chain_bounds bounds; mc_chain_bursts_next(&self->bursts, batch, &bounds);) {
        if (!take_burst(self, bounds, error)) {
            return false;
        }
        (void)mc_chain_touches_hole(&self->bursts, bounds.to - HOLE_MARGIN_ROWS * self->source->row,
                                    bounds.to);
    }
    if (batch->last) {
        interrupt(self, MC_ISO14251_AFTER_SILENCE);
    }
    return true;
}

void mc_iso14251_run_builder_free(mc_iso14251_run_builder *self)
{
    mc_chain_bursts_free(&self->bursts);
    mc_iso14251_clock_free(&self->clock);
    mc_iso14251_run_cutter_free(&self->cutter);
    mc_buffer_free(&self->meters.measurements);
}
