/* A measured track of ISO/IEC 20062 as runs of cells. */
#ifndef MC_ISO20062_CAPTURE_RUN_BUILDER_H
#define MC_ISO20062_CAPTURE_RUN_BUILDER_H

#include "reference/iso20062/capture/measurements.h"

/* Starts as {0}. */
typedef struct mc_iso20062_run_builder {
    const mc_iso20062_measured_track *track;
    mc_bits cells;
    mc_span span;
    mc_burst burst; /* the whole track, in cells of the nominal length */
    size_t spacing; /* the next that ends a run */
    size_t given;   /* cells */
    int64_t position_nm;
} mc_iso20062_run_builder;

bool mc_iso20062_build_runs(mc_iso20062_run_builder *self, const mc_iso20062_measured_track *track,
                            mc_error *error);

/* With a `nominal_cell` in seconds, each run is about a packet long and has the cell length that
 * was measured there. With 0 there is one run, of nominal cells. */
bool mc_iso20062_next_built_run(mc_iso20062_run_builder *self, double nominal_cell, mc_run *run);

#endif
