/* Finds the row rate of a nine-track capture from its tones: runs of evenly spaced reversals, as
 * in a preamble, a mark or an identification burst. */
#ifndef MC_SIGNAL_MULTITRACK_TONE_FINDER_H
#define MC_SIGNAL_MULTITRACK_TONE_FINDER_H

#include "reference/signal/multitrack/read_chain.h"

typedef struct mc_tone {
    double spacing; /* from one reversal to the next; 0 for no tone */
    double amplitude;
    size_t cycles;
} mc_tone;

/* Listens to one track. Starts as {0}. */
typedef struct mc_tone_finder {
    double resolution;  /* by which a time may be wrong */
    mc_tone best;       /* the highest tone so far */
    double shortest[8]; /* the shortest cycles of any kind, in rising order */
    size_t cycle_count;
    double before, even_since, amplitude_sum;
    size_t even_cycles;
} mc_tone_finder;

/* Tells of every second reversal, with the amplitude since the last one told. */
void mc_tone_finder_add(mc_tone_finder *finder, double time, double amplitude);

typedef struct mc_row_estimate {
    double row; /* 0 where the tracks show nothing to go by */
    double amplitude;
    bool has_tone;       /* it rests on a tone */
    bool on_most_tracks; /* which most tracks have */
    bool settled;        /* hearing more would not better it */
    bool of_lead_in;     /* the tone may be an identification burst, and no speed says how dense */
} mc_row_estimate;

/* `nominal` is the row that the stated speed implies, or 0. */
mc_row_estimate mc_estimate_row(const mc_tone_finder finders[MC_CHAIN_TRACKS], double nominal);

#endif
