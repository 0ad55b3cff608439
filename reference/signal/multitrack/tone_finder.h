/* Finds the highest tone of a track: evenly spaced transitions, as in a preamble, a mark or an
 * identification burst. It is timed in whole cycles, so that an offset or an asymmetry cancels. The
 * standard's profile then tells the length of a row from the tones of all tracks. */
#ifndef MC_SIGNAL_MULTITRACK_TONE_FINDER_H
#define MC_SIGNAL_MULTITRACK_TONE_FINDER_H

#include "reference/signal/multitrack/read_chain.h"

/* The share by which the spacings of two tones may differ, and be of one density. Tuned. */
#define MC_TONE_SAME_DENSITY 0.15

typedef struct mc_tone {
    double spacing; /* from one transition to the next; 0 for no tone */
    double amplitude;
    size_t cycles;
} mc_tone;

/* For one track. Starts as {0}. */
typedef struct mc_tone_finder {
    double resolution;  /* by which a time may be wrong */
    mc_tone best;       /* the highest tone so far */
    double shortest[8]; /* the shortest cycles of any kind, in rising order */
    size_t cycle_count;
    double first, before; /* the times that were added first and last */

    /* The latest cycles that are of one length. */
    size_t even_cycles;
    double even_since, amplitude_sum;
} mc_tone_finder;

/* Add every second transition, with the amplitude of the cycle that it ends. */
void mc_tone_finder_add(mc_tone_finder *self, double time, double amplitude);

typedef struct mc_row_estimate {
    double row; /* 0 where the tracks show nothing to go by */
    double amplitude;
    bool has_tone;       /* it rests on a tone */
    bool on_most_tracks; /* most tracks have that tone */
    bool settled;        /* more of the capture would not better it */
    bool of_lead_in;     /* the tone may be an identification burst, and no speed says how dense */
} mc_row_estimate;

#endif
