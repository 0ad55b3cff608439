/* Finds the row rate of a nine-track capture from its tones: runs of evenly spaced reversals, as
 * in a preamble, a mark or an identification burst. */
#ifndef MC_SIGNAL_MULTITRACK_TONES_H
#define MC_SIGNAL_MULTITRACK_TONES_H

#include "reference/signal/multitrack/head.h"

typedef struct mc_tone {
    double spacing; /* from one reversal to the next; 0 for no tone */
    double amplitude;
    size_t cycles;
} mc_tone;

/* Listens to one track. Starts as {0}. */
typedef struct mc_tone_finder {
    double grain;       /* by which a time may be wrong */
    mc_tone best;       /* the highest tone so far */
    double shortest[8]; /* the shortest cycles of any kind, in rising order */
    size_t cycles_heard;
    double before, run_start, run_amplitude;
    size_t run;
} mc_tone_finder;

/* Tells of every second reversal, with the amplitude since the last one told. */
void mc_tone_hear(mc_tone_finder *finder, double time, double amplitude);

typedef struct mc_row_guess {
    double row; /* 0 where the tracks show nothing to go by */
    double amplitude;
    bool toned;      /* it rests on a tone */
    bool wide;       /* which most tracks have */
    bool sure;       /* hearing more would not better it */
    bool of_lead_in; /* the tone may be an identification burst, and no speed says how dense */
} mc_row_guess;

/* `nominal` is the row that the stated speed implies, or 0. */
mc_row_guess mc_guess_row(const mc_tone_finder finders[MC_HEAD_TRACKS], double nominal);

#endif
