/* Takes the read chain's batches, and has each piece of a burst clocked, measured and cut into
 * runs. */
#ifndef MC_ISO14251_CAPTURE_RUN_BUILDER_H
#define MC_ISO14251_CAPTURE_RUN_BUILDER_H

#include "reference/iso14251/capture/meters.h"
#include "reference/iso14251/capture/run_cutter.h"
#include "reference/signal/multitrack/burst_stream.h"

typedef struct mc_iso14251_run_builder {
    const mc_chain_source *source;
    mc_chain_bursts bursts;
    mc_chain_mode mode;
    unsigned trials; /* pieces in which both modes were tried */
    bool started, measures;
    double end; /* of the last piece */
    mc_iso14251_clock clock;

    /* These gather what the batches give, until the caller takes it. */
    mc_iso14251_run_cutter cutter;
    mc_iso14251_meters meters;
} mc_iso14251_run_builder;

/* `source` must outlive the builder. `nominal_row` is in seconds, as the stated speed implies, or
 * 0. With `lengths_known` it also places the runs. `plan` is NULL where nothing is to be measured.
 */
void mc_iso14251_run_builder_init(mc_iso14251_run_builder *self, const mc_chain_source *source,
                                  const mc_chain_profile *profile, double nominal_row,
                                  bool lengths_known, const mc_iso14251_meter_plan *plan);

/* The `take` of an mc_chain_consumer. */
bool mc_iso14251_run_builder_take(void *state, const mc_chain_batch *batch, mc_error *error);
void mc_iso14251_run_builder_free(mc_iso14251_run_builder *self);

#endif
