/* What kind of waveform a sampled channel holds, and how fast it is. */
#ifndef MC_SIGNAL_CHANNEL_SHAPE_H
#define MC_SIGNAL_CHANNEL_SHAPE_H

#include "reference/signal/channel/swing.h"
#include "reference/signal/channel/transitions.h"
#include "reference/signal/channel/widths.h"

enum { MC_SHAPE_AREAS = 8 };

/* A lobe is a stay beyond a threshold on one side of the base. Start with mc_shape_start(). */
typedef struct mc_shape {
    mc_swing swing;
    double period;
    float threshold;
    uint64_t position, burst_start, lobe_start, last_beyond;
    int sign;
    uint64_t lobes;                                                 /* of the burst in hand */
    double first_areas[MC_SHAPE_AREAS], last_areas[MC_SHAPE_AREAS]; /* the latter is a ring */
    int64_t edge_votes, width_votes; /* for a differentiated signal, less those against */
    double crossing;                 /* the place at which the lobe in hand began */
    double widths[2];                /* of the two lobes before it, the later first */
    uint64_t beyond, at_rail, flat;  /* samples */
    float last_value;
    mc_widths spacings, stays;
} mc_shape;

void mc_shape_start(mc_shape *shape, const mc_swing *swing, double period);
void mc_shape_add(mc_shape *shape, const float *samples, size_t stride, size_t count);

/* After the last samples. A squared logic signal gives MC_WAVEFORM_LEVELS. */
mc_waveform mc_shape_waveform(mc_shape *shape);

/* Whether the tops of its pulses are cut off. */
bool mc_shape_is_clipped(const mc_shape *shape);

/* From 0, where all pulses have one width, to 1, where each side of a pulse spreads toward its
 * neighbour, so that those between a short and a long interval are lopsided. */
double mc_shape_lopsidedness(const mc_shape *shape);

/* Samples between the closest transitions that are common. */
double mc_shape_spacing(const mc_shape *shape);

#endif
