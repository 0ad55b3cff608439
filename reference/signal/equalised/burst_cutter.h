/* Cuts one or two sampled channels into bursts, each of which is held whole in memory.
 *
 * Groups of samples are averaged, and the result is taken a chunk at a time. A chunk is active if
 * its samples spread about their own mean by more than a threshold, so a channel may rest at any
 * voltage. Three quiet chunks in a row end a burst. */
#ifndef MC_SIGNAL_EQUALISED_BURST_CUTTER_H
#define MC_SIGNAL_EQUALISED_BURST_CUTTER_H

#include "reference/signal/channel/sample_survey.h"
#include "reference/signal/equalised/fir.h"

enum {
    MC_CUTTER_LANES = 2,
    MC_CUTTER_MARGIN = 3 /* quiet chunks that a burst is given with, at each end */
};

typedef struct mc_cutter_setup {
    unsigned lanes;
    unsigned channels[MC_CUTTER_LANES];
    float thresholds[MC_CUTTER_LANES]; /* volts, root mean square */
    size_t factor;                     /* samples that are averaged into one */
    size_t max_chunks;                 /* a burst that grows to more is given at once */
} mc_cutter_setup;

/* How the ends of a capture and its holes bear on a burst. */
typedef struct mc_burst_cuts {
    bool start, end;  /* it touches one of them there */
    bool hole_before; /* since the lane's last burst */
    bool hole_within;
} mc_burst_cuts;

typedef struct mc_sample_burst {
    unsigned lane;
    const float *samples;
    const double *sums; /* of the means of the chunks before each chunk, and of all */
    size_t chunks;
    double origin, period; /* seconds: the time of the first sample, and from one to the next */
    mc_burst_cuts cuts;    /* where there is no data, the samples repeat one value */
} mc_sample_burst;

/* The mean voltage round sample `position`. A code without a DC component swings about it. */
float mc_sample_burst_base(const mc_sample_burst *burst, double position);

typedef struct mc_cutter mc_cutter;

/* It reads all the frames of `survey`, which must outlive it. */
mc_cutter *mc_cutter_open(mc_sample_survey *survey, const mc_cutter_setup *setup, mc_error *error);

/* Bursts come in the order in which they end, and last until the next call. Where the file breaks
 * off, all that came before the break is given first. */
bool mc_cutter_next(mc_cutter *self, mc_sample_burst *burst, mc_error *error);
void mc_cutter_close(mc_cutter *self);

#endif
