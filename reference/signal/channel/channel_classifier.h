/* Tells what a channel is for, from how long its high and low levels last in the survey.
 *
 * Data has intervals of several lengths. If both levels show them, each edge is a transition. If
 * one level has a single short width, that is a pulse, and only its leading edge counts. If neither
 * varies, the channel is a clock. An index is a short pulse after a very long pause.
 *
 * Example: low always lasts 0.2 µs, and high 1.8, 2.8 or 3.8 µs. This is data, in low pulses. */
#ifndef MC_SIGNAL_CHANNEL_CHANNEL_CLASSIFIER_H
#define MC_SIGNAL_CHANNEL_CHANNEL_CLASSIFIER_H

#include "reference/signal/channel/changes.h"
#include "reference/signal/channel/width_histogram.h"

/* Starts as {0}. The arrays are by level, low and high. */
typedef struct mc_activity {
    uint64_t edges;
    mc_widths widths[2]; /* from edge to edge */
    double time_at[2];   /* up to the last change */
    bool known, timed;   /* the level is known; it began with an edge */
    uint8_t level;
    double since;
    double time_sum; /* of its edges, by which a copy is known */
} mc_activity;

void mc_activity_add(mc_activity *activity, const mc_change *change);

/* Whether both levels always last the same time, pauses apart, so that it carries no data. */
bool mc_activity_is_clock(const mc_activity *activity, double resolution);

/* Whether both carry one signal, as copies or complements of each other. */
bool mc_activity_is_copy(const mc_activity *a, const mc_activity *b);

/* Levels, or pulses of either polarity. */
mc_waveform mc_activity_waveform(const mc_activity *activity, double resolution);

/* The level at which the channel spends less of the time up to `end`. */
mc_level mc_activity_rarer_level(const mc_activity *activity, double end);

/* Whether it gives pulses as short and as far apart as an index does beside `data`. */
bool mc_activity_is_index(const mc_activity *activity, const mc_activity *data, double end);

#endif
