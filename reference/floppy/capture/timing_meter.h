/* Cell lengths and spacings in the fields of a track, in every turn. This is the bulk of the work
 * on flux. It shares no state, so several tracks can be measured at once. */
#ifndef MC_FLOPPY_CAPTURE_TIMING_METER_H
#define MC_FLOPPY_CAPTURE_TIMING_METER_H

#include "reference/floppy/read/decoded_track.h"

/* All are in percent: the averages as a departure, the spacings as a share of a cell. */
typedef enum mc_floppy_measure {
    MC_FLOPPY_SHORTEST,   /* FM: one window. MFM: two */
    MC_FLOPPY_MIDDLE,     /* FM: two windows. MFM: three */
    MC_FLOPPY_LONGEST,    /* FM: two spacings of one window together. MFM: four windows */
    MC_FLOPPY_SHORT_TERM, /* the mean of eight cells, against the field's mean */
    MC_FLOPPY_LONG_TERM,  /* the field's mean cell, against the nominal one */
    MC_FLOPPY_MEASURES
} mc_floppy_measure;

enum {
    MC_FLOPPY_BINS = 2048,
    MC_FLOPPY_BINS_IN_PERCENT = 8,
    MC_FLOPPY_AVERAGE_OFFSET = 100,                    /* an average's bins count from -100 % */
    MC_FLOPPY_MAX_TIMED = (1024 + 16) * MC_FLOPPY_BYTE /* windows in a field */
};

typedef struct mc_floppy_range {
    float min, max;
} mc_floppy_range;

/* What the caller holds the values against. A value outside its range is a miss. */
typedef struct mc_floppy_timing_limits {
    mc_floppy_range ranges[MC_MFM + 1][MC_FLOPPY_MEASURES]; /* by modulation */
    unsigned turn_bytes[MC_MFM + 1];                        /* at the nominal density */
} mc_floppy_timing_limits;

/* The value that lies farthest outside. */
typedef struct mc_floppy_worst {
    double value, excess;
    size_t sector;
} mc_floppy_worst;

/* One measure over one track. */
typedef struct mc_floppy_tally {
    uint64_t misses;
    mc_floppy_worst worst;
    size_t first_sector, last_sector; /* with a miss */

    /* Transitions that miss in every read, with their mean value. */
    uint64_t recurring, recurring_misses;
    mc_floppy_worst worst_recurring;
    size_t read_count; /* of the worst of them */

    /* Squared differences between two reads of the same thing. */
    double noise;
    uint64_t noise_count;
} mc_floppy_tally;

/* One value for each transition of a field. */
typedef struct mc_floppy_series {
    float values[2][MC_FLOPPY_MAX_TIMED]; /* of the first read, and of the latest */
    float sums[MC_FLOPPY_MAX_TIMED];      /* of the misses */
    uint8_t misses[MC_FLOPPY_MAX_TIMED];
    uint8_t measures[MC_FLOPPY_MAX_TIMED];
    bool missed;
} mc_floppy_series;

/* Starts as zeros. */
typedef struct mc_floppy_timing {
    mc_floppy_tally tallies[MC_FLOPPY_MEASURES];
    size_t unmeasured; /* fields that verify, but break a coding rule in every turn */
    uint32_t bins[MC_FLOPPY_MEASURES * MC_FLOPPY_BINS]; /* a histogram of each measure */

    /* Workspace. */
    mc_floppy_series spacings, pairs, short_terms, long_terms;
    float window_times[MC_FLOPPY_MAX_TIMED + 8];
    float eight_cells[MC_FLOPPY_MAX_TIMED];
    int32_t short_term_bins[MC_FLOPPY_MAX_TIMED], spacing_bins[MC_FLOPPY_MAX_TIMED];
} mc_floppy_timing;

/* Measures every field that verifies and breaks no coding rule, in every turn. */
void mc_floppy_measure_track(mc_floppy_timing *timing, const mc_floppy_timing_limits *limits,
                             const mc_floppy_decoded_track *decoded);

#endif
