/* What every consumer of a source's batches needs: the bursts of each mode that is still wanted,
 * and the holes that they may touch. */
#ifndef MC_SIGNAL_MULTITRACK_BURST_STREAM_H
#define MC_SIGNAL_MULTITRACK_BURST_STREAM_H

#include "reference/base/context.h"
#include "reference/signal/multitrack/burst_queue.h"

typedef struct mc_chain_bursts {
    mc_chain_feedback feedback;
    mc_chain_queue queues[MC_CHAIN_MODES];
    mc_chain_segmenter segmenter;
    mc_chain_hole *holes; /* that a burst may yet touch */
    size_t hole_count, hole_capacity;
    bool has_untold;
    mc_chain_hole untold; /* the first hole of the last batch that had any */
} mc_chain_bursts;

/* A bit for each mode that the setting `waveform` allows. */
unsigned mc_chain_modes_asked_for(const mc_context *context);

void mc_chain_bursts_init(mc_chain_bursts *self, const mc_chain_source *source,
                          const mc_chain_profile *profile);

static inline bool mc_chain_wants(const mc_chain_bursts *self, unsigned mode)
{
    return (self->feedback.modes >> mode & 1U) != 0;
}

bool mc_chain_bursts_add(mc_chain_bursts *self, const mc_chain_batch *batch, mc_error *error);

/* The next burst or piece that is complete with `batch`, for the caller to take from the queues.
 * Where there is none, it forgets all that no burst can need. */
bool mc_chain_bursts_next(mc_chain_bursts *self, const mc_chain_batch *batch,
                          mc_chain_bounds *bounds);

/* Also forgets the holes that end before `from`. */
bool mc_chain_touches_hole(mc_chain_bursts *self, double from, double to);

/* Tells of the last batch's hole, if it had one. Call it on the thread that reads the file. */
void mc_chain_tell_hole(mc_chain_bursts *self, double tick, const mc_context *context);
void mc_chain_bursts_free(mc_chain_bursts *self);

/* How badly one mode's transitions fall into rows. `wrong_spacings` are those that the code lacks,
 * and `phase_variance` is the mean square of a transition's distance from its row. */
double mc_chain_mode_cost(uint64_t transitions, uint64_t wrong_spacings, double phase_variance);

/* Whether one of two such costs is clearly the less. */
bool mc_chain_costs_decide(double one, double other);

#endif
