/* The bursts of each mode that is still wanted, and the holes among them. All thresholds are tuned.
 */
#include "reference/signal/multitrack/burst_stream.h"

#include <math.h>
#include <string.h>

/* The profile's `glitch_rows` for logic levels. They may show a write current, which can bring two
 * transitions closer than any head resolves. */
static const double logic_glitch_rows = 0.25;

/* Added to both costs, so that the ratio of two very small ones decides nothing. */
static const double variance_floor = 0.004;
/* Of a spacing that the code lacks: about as much as a transition at a random time, 1/12. */
static const double wrong_spacing_cost = 0.1;
static const double decisive_ratio = 1.5; /* of the two costs */

unsigned mc_chain_modes_asked_for(const mc_context *context)
{
    const char *const waveform = mc_setting_text(context, "waveform", "auto");
    if (strcmp(waveform, "auto") == 0) {
        return MC_CHAIN_BOTH_MODES;
    }
    return 1U << (strcmp(waveform, "peaks") == 0 ? MC_DETECT_PEAKS : MC_DETECT_CROSSINGS);
}

void mc_chain_bursts_init(mc_chain_bursts *self, const mc_chain_source *source,
                          const mc_chain_profile *profile)
{
    *self = (mc_chain_bursts){.feedback = source->feedback};
    for (size_t mode = 0; mode < MC_CHAIN_MODES; mode++) {
        self->queues[mode] = (mc_chain_queue){
            source->row, source->is_logic ? logic_glitch_rows : profile->glitch_rows,
            profile->tracks, profile->floor_factor};
    }
}

static bool note_holes(mc_chain_bursts *self, const mc_chain_batch *batch, mc_error *error)
{
    if (batch->hole_count == 0) {
        return true;
    }
    mc_chain_hole *const holes =
        mc_grow(self->holes, &self->hole_capacity, self->hole_count + batch->hole_count,
                sizeof *holes, error);
    if (!holes) {
        return false;
    }
    self->holes = holes;
    memcpy(holes + self->hole_count, batch->holes, batch->hole_count * sizeof *holes);
    self->hole_count += batch->hole_count;
    self->has_untold = true;
    self->untold = batch->holes[0];
    return true;
}

bool mc_chain_bursts_add(mc_chain_bursts *self, const mc_chain_batch *batch, mc_error *error)
{
    for (unsigned mode = 0; mode < MC_CHAIN_MODES; mode++) {
        if (mc_chain_wants(self, mode) &&
            !mc_chain_queue_add(&self->queues[mode], &batch->detections[mode], error)) {
            return false;
        }
    }
    return note_holes(self, batch, error);
}

bool mc_chain_bursts_next(mc_chain_bursts *self, const mc_chain_batch *batch,
                          mc_chain_bounds *bounds)
{
    mc_chain_queue *const queues[] = {&self->queues[MC_DETECT_PEAKS],
                                      &self->queues[MC_DETECT_CROSSINGS]};
    if (mc_chain_next_burst(&self->segmenter, queues + !mc_chain_wants(self, MC_DETECT_PEAKS),
                            self->feedback.modes == MC_CHAIN_BOTH_MODES ? 2 : 1, batch, bounds)) {
        return true;
    }
    for (unsigned mode = 0; mode < MC_CHAIN_MODES; mode++) {
        mc_chain_queue_drop(&self->queues[mode], bounds->from);
    }
    (void)mc_chain_touches_hole(self, bounds->from, bounds->from);
    return false;
}

bool mc_chain_touches_hole(mc_chain_bursts *self, double from, double to)
{
    bool touches = false;
    size_t kept = 0;
    for (size_t i = 0; i < self->hole_count; i++) {
        if (self->holes[i].to >= from) {
            touches |= self->holes[i].from <= to;
            self->holes[kept++] = self->holes[i];
        }
    }
    self->hole_count = kept;
    return touches;
}

void mc_chain_tell_hole(mc_chain_bursts *self, double tick, const mc_context *context)
{
    if (self->has_untold) {
        mc_notice(context, MC_NOTICE_CORRUPT, MC_TEXT("%.6f s", self->untold.from * tick),
                  "the capture has no data up to %.6f s, and what was recorded there is not read",
                  self->untold.to * tick);
    }
    self->has_untold = false;
}

void mc_chain_bursts_free(mc_chain_bursts *self)
{
    for (size_t mode = 0; mode < MC_CHAIN_MODES; mode++) {
        mc_chain_queue_free(&self->queues[mode]);
    }
    free(self->holes);
}

double mc_chain_mode_cost(uint64_t transitions, uint64_t wrong_spacings, double phase_variance)
{
    return transitions > 0 ? variance_floor + phase_variance +
                                 wrong_spacing_cost * (double)wrong_spacings / (double)transitions
                           : INFINITY;
}

bool mc_chain_costs_decide(double one, double other)
{
    return fmax(one, other) > decisive_ratio * fmin(one, other);
}
