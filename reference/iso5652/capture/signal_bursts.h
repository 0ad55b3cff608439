/* Makes runs of cells, and readings, of the reversals that a capture yields. */
#ifndef MC_ISO5652_CAPTURE_SIGNAL_BURSTS_H
#define MC_ISO5652_CAPTURE_SIGNAL_BURSTS_H

#include "reference/iso5652/capture/signal_measures.h"
#include "reference/signal/multitrack/reversal_queue.h"

/* A burst or a piece of one, ready to be handed on. */
typedef struct mc_iso5652_parcel {
    mc_iso5652_signal_reading reading;
    mc_run run;                 /* its lanes are not set */
    size_t cells_at, lane_size; /* of its lanes, one after the other, in `cells` */
    bool at_start, at_end;      /* of the capture */
} mc_iso5652_parcel;

/* One way of reading the capture, with all that it has read and learnt. */
typedef struct mc_iso5652_sightline {
    mc_reversal_queue queue;
    mc_row_clock clock;
    int32_t *rows;
    size_t row_capacity;
    mc_track_reversals tracks[MC_ISO5652_TRACKS];
    mc_iso5652_census census;
} mc_iso5652_sightline;

typedef struct mc_iso5652_burst_maker {
    const mc_head_source *source;
    double nominal_row; /* ticks */
    bool measures, is_logic;
    mc_head_advice advice;
    mc_iso5652_sightline lines[MC_VIEW_COUNT];
    mc_cutter cutter;
    mc_head_hole *holes; /* that a burst may yet touch */
    size_t hole_count, hole_capacity;

    /* The burst that goes on in the next piece. */
    bool open;
    mc_head_view view;
    mc_iso5652_burst_kind kind;
    double seconds;
    int64_t origin;
    mc_iso5652_measuring measuring;
    uint8_t carried[MC_ISO5652_TRACKS][16]; /* its cells from `origin` on */
    int64_t position_nm;                    /* where the last run ended */

    /* From the last harvest. */
    mc_iso5652_parcel *parcels;
    size_t parcel_count, parcel_capacity;
    mc_buffer cells;
    bool has_blank, has_hole;
    mc_iso5652_blank blank;
    mc_head_hole hole; /* in seconds */
} mc_iso5652_burst_maker;

/* `source` must outlive the maker. Without `measures`, readings give only kind and speed. */
void mc_iso5652_burst_maker_init(mc_iso5652_burst_maker *maker, const mc_head_source *source,
                                 double nominal_row, bool measures, bool is_logic);

/* The `take` of an mc_harvest_taker. It adds to the parcels and cells. */
bool mc_iso5652_burst_maker_take(void *state, const mc_harvest *harvest, mc_error *error);
void mc_iso5652_burst_maker_free(mc_iso5652_burst_maker *maker);

#endif
