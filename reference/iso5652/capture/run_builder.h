/* Makes runs of cells of the read chain's transitions, and has each burst measured. A long burst
 * comes in pieces, each of which gives a run. */
#ifndef MC_ISO5652_CAPTURE_RUN_BUILDER_H
#define MC_ISO5652_CAPTURE_RUN_BUILDER_H

#include "reference/containers/runs.h"
#include "reference/iso5652/capture/meters.h"
#include "reference/signal/multitrack/burst_stream.h"
#include "reference/signal/multitrack/spacing_counts.h"

/* A burst or a piece of one, ready to be handed on. */
typedef struct mc_iso5652_measured_run {
    mc_iso5652_burst_measurements measured;
    mc_run run;                 /* its lanes are not set */
    size_t cells_at, lane_size; /* of its lanes, one after the other, in `cells` */
    bool at_start, at_end;      /* of the capture */
} mc_iso5652_measured_run;

/* The PLL of one detection mode, and the burst that it gave last. */
typedef struct mc_iso5652_mode_path {
    mc_row_pll pll;
    int32_t *rows;
    size_t row_capacity;
    mc_chain_track tracks[MC_ISO5652_TRACKS];
    mc_chain_spacing_counts counts;
} mc_iso5652_mode_path;

typedef struct mc_iso5652_run_builder {
    const mc_chain_source *source;
    double nominal_row; /* ticks */
    bool measures;
    mc_chain_bursts bursts;
    mc_iso5652_mode_path paths[MC_CHAIN_MODES];

    /* The burst that goes on in the next piece. */
    bool open;
    mc_chain_mode mode;
    mc_iso5652_burst_kind kind;
    double seconds;
    int64_t origin;
    mc_iso5652_burst_meter meter;
    uint8_t carried[MC_ISO5652_TRACKS][16]; /* its cells from `origin` on */
    int64_t position_nm;                    /* where the last run ended */

    /* From the last batch. */
    mc_iso5652_measured_run *runs;
    size_t run_count, run_capacity;
    mc_buffer cells;
    bool has_blank;
    mc_iso5652_blank blank;
} mc_iso5652_run_builder;

/* `source` must outlive the builder. Without `measures`, only kind and speed are measured. */
void mc_iso5652_run_builder_init(mc_iso5652_run_builder *self, const mc_chain_source *source,
                                 double nominal_row, bool measures);

/* The `take` of an mc_chain_consumer. It adds to `runs` and `cells`. */
bool mc_iso5652_run_builder_take(void *state, const mc_chain_batch *batch, mc_error *error);
void mc_iso5652_run_builder_free(mc_iso5652_run_builder *self);

#endif
