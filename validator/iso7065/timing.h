/* 4.4.2, 4.4.3 and 4.5: cell lengths and spacings. Measuring is the bulk of the work on flux, so
 * it is kept apart from the judge and can run on several threads. */
#ifndef MC_ISO7065_TIMING_H
#define MC_ISO7065_TIMING_H

#include "validator/iso7065/checks.h"

/* All are in percent: the averages as a departure, the spacings as a share of a cell. */
typedef enum mc_iso7065_measure {
    MC_ISO7065_SHORTEST, /* 4.5.1.3, 4.5.2.1 */
    MC_ISO7065_MIDDLE,   /* 4.5.1.2, 4.5.2.2 */
    MC_ISO7065_LONGEST,  /* 4.5.1.1, 4.5.2.3 */
    MC_ISO7065_SHORT_TERM,
    MC_ISO7065_LONG_TERM,
    MC_ISO7065_MEASURES
} mc_iso7065_measure;

enum {
    MC_ISO7065_BINS = 2048,
    MC_ISO7065_BINS_IN_PERCENT = 8,
    MC_ISO7065_AVERAGE_OFFSET = 100,                     /* an average's bins count from -100 % */
    MC_ISO7065_MAX_TIMED = (1024 + 16) * MC_ISO7065_BYTE /* windows in a field */
};

typedef struct mc_iso7065_range {
    float least, most;
} mc_iso7065_range;

typedef struct mc_iso7065_limits {
    mc_iso7065_range ranges[2][MC_ISO7065_MEASURES]; /* by modulation */
} mc_iso7065_limits;

/* The value that lies farthest outside. */
typedef struct mc_iso7065_worst {
    double value, excess;
    size_t sector;
} mc_iso7065_worst;

/* One measure over one track. */
typedef struct mc_iso7065_tally {
    uint64_t misses;
    mc_iso7065_worst worst;

    /* Places that miss in every reading, with their mean value. */
    uint64_t places, misses_at_places;
    mc_iso7065_worst worst_place;
    size_t readings; /* of the worst place */

    /* Squared differences between two readings of the same thing. */
    double noise;
    uint64_t noise_count;
} mc_iso7065_tally;

/* One value for each transition of a field. */
typedef struct mc_iso7065_series {
    float values[2][MC_ISO7065_MAX_TIMED]; /* of the first reading, and of the latest */
    float sums[MC_ISO7065_MAX_TIMED];      /* of the misses */
    uint8_t misses[MC_ISO7065_MAX_TIMED];
    uint8_t measures[MC_ISO7065_MAX_TIMED];
    bool missed;
} mc_iso7065_series;

/* Starts as zeros. */
typedef struct mc_iso7065_timing {
    mc_iso7065_tally tallies[MC_ISO7065_MEASURES];
    uint32_t bins[MC_ISO7065_MEASURES * MC_ISO7065_BINS]; /* a histogram of each measure */

    /* Working room. */
    mc_iso7065_series spacings, pairs, short_terms, long_terms;
    float window_times[MC_ISO7065_MAX_TIMED + 8];
    float eight_cells[MC_ISO7065_MAX_TIMED];
    int32_t short_term_bins[MC_ISO7065_MAX_TIMED], spacing_bins[MC_ISO7065_MAX_TIMED];
} mc_iso7065_timing;

mc_iso7065_limits mc_iso7065_timing_limits(mc_judge *judge);

/* Measures every field that verifies and breaks no coding rule, in every turn. */
void mc_iso7065_measure_track(mc_iso7065_timing *timing, const mc_iso7065_limits *limits,
                              const mc_iso7065_reading *reading);

/* The standard deviation of one interval, in ticks, in the zeros of the track's marks. There is no
 * peak shift among them, so what is left is noise, be it the disk's or the drive's. */
double mc_iso7065_jitter(const mc_iso7065_reading *reading);

/* `nominal` says that the track's cells can be held against the nominal one. */
void mc_iso7065_check_timing(mc_iso7065_checks *checks, const mc_iso7065_reading *reading,
                             const mc_iso7065_timing *timing, bool nominal);

#endif
