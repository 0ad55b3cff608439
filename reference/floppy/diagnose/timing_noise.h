/* Whether a track's timing misses are on the disk, or may come from the capture.
 *
 * What is on the disk recurs at the same transition in every turn, and noise does not. For example,
 * a spacing of 230 % in each of three turns is the disk's if the limit is 225 %. One of 226, 225.5
 * and 225.2 % is not, where other spacings miss now and then and differ by 2 % from turn
 * to turn. */
#ifndef MC_FLOPPY_DIAGNOSE_TIMING_NOISE_H
#define MC_FLOPPY_DIAGNOSE_TIMING_NOISE_H

#include "reference/floppy/capture/timing_meter.h"

/* The values of one measure over a track. */
typedef struct mc_floppy_spread {
    uint64_t count;
    double mean, deviation;
} mc_floppy_spread;

typedef enum mc_floppy_miss_cause {
    MC_FLOPPY_CAUSE_DISK,
    MC_FLOPPY_CAUSE_NOT_RECURRING,
    MC_FLOPPY_CAUSE_RESOLUTION,
    MC_FLOPPY_CAUSE_JITTER, /* of the only turn */
    MC_FLOPPY_CAUSE_NOISE   /* from turn to turn */
} mc_floppy_miss_cause;

/* Whether the misses of a measure may all come from one stumble of the reading drive's speed, in
 * the only turn that was captured. */
bool mc_floppy_may_be_stumble(const mc_floppy_decoded_track *decoded,
                              const mc_floppy_timing *timing, mc_floppy_measure measure);

/* The tally must have misses. */
mc_floppy_miss_cause mc_floppy_cause_of_misses(const mc_floppy_decoded_track *decoded,
                                               const mc_floppy_tally *tally,
                                               mc_floppy_measure measure,
                                               const mc_floppy_spread *values);

#endif
