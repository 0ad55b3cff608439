/* A histogram of lengths of time on a logarithmic scale, eight bins to the octave. */
#ifndef MC_SIGNAL_CHANNEL_WIDTH_HISTOGRAM_H
#define MC_SIGNAL_CHANNEL_WIDTH_HISTOGRAM_H

#include <stdint.h>

enum { MC_WIDTH_BINS = 384 }; /* from a picosecond to four minutes */

/* Starts as {0}. */
typedef struct mc_widths {
    uint32_t count;
    uint32_t bins[MC_WIDTH_BINS];
} mc_widths;

void mc_widths_add(mc_widths *widths, double seconds);

/* The width below which this share of them lies; 0 where there are none. */
double mc_widths_quantile(const mc_widths *widths, double share);

/* The shortest width that is common, and not the work of a few glitches. */
double mc_widths_shortest(const mc_widths *widths);
uint32_t mc_widths_between(const mc_widths *widths, double min, double max);

#endif
