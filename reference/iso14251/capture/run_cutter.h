/* Makes runs of cells of the clock's rows, and places them along the tape. */
#ifndef MC_ISO14251_CAPTURE_RUN_CUTTER_H
#define MC_ISO14251_CAPTURE_RUN_CUTTER_H

#include "reference/base/bits.h"
#include "reference/iso14251/capture/cell_clock.h"
#include "reference/iso14251/capture/measurements.h"

enum { MC_ISO14251_RUN_WINDOWS = 1024 };

/* What lies between a run and the one before it. */
typedef enum mc_iso14251_interruption {
    MC_ISO14251_UNINTERRUPTED,
    MC_ISO14251_AFTER_SILENCE, /* in which the drive may have turned */
    MC_ISO14251_AFTER_HOLE
} mc_iso14251_interruption;

/* It holds no pointer, so that it can wait in a spool. Positions rise with time. */
typedef struct mc_iso14251_captured_run {
    mc_iso14251_interruption interruption;
    uint32_t window_pm;
    int64_t position_nm;
    mc_iso14251_moment start;
    double seconds; /* that it lasts */
    uint8_t lanes[MC_ISO14251_TRACKS][MC_ISO14251_RUN_WINDOWS / 8 + MC_BITS_SLACK];
} mc_iso14251_captured_run;

/* Set the first two members and `interruption`, and zero the rest. */
typedef struct mc_iso14251_run_cutter {
    double tick;          /* seconds */
    double nm_per_second; /* or 0, to give every window the nominal length */

    mc_iso14251_captured_run *runs;
    size_t count, capacity;
    size_t timed;       /* so many have their start */
    size_t complete;    /* and so many all else; these are for the caller to take */
    int64_t first_row;  /* of runs[complete] */
    int64_t end_nm;     /* of the last complete run */
    double row_seconds; /* at the end of the last piece */
    mc_iso14251_interruption interruption; /* before the next run */
} mc_iso14251_run_cutter;

/* Adds the clock's last piece. */
bool mc_iso14251_run_cutter_add(mc_iso14251_run_cutter *self, const mc_iso14251_clock *clock,
                                mc_error *error);

/* Completes all runs. */
void mc_iso14251_run_cutter_interrupt(mc_iso14251_run_cutter *self,
                                      mc_iso14251_interruption interruption);

/* Drops the complete runs. */
void mc_iso14251_run_cutter_drop(mc_iso14251_run_cutter *self);
void mc_iso14251_run_cutter_free(mc_iso14251_run_cutter *self);

#endif
