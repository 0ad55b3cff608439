/* Tells a logic signal, a head's voltage and its derivative apart, and measures their spacing.
 *
 * A logic signal rests at one end of its swing, or is nearly always at an end. A head's voltage
 * has a lobe for each transition, and the outermost are no smaller than their neighbours. Its
 * derivative has one lobe more, an odd number, and the outermost are about half as great.
 *
 * Where the capture shows no burst's edge, the lobes' widths must tell. Those of the derivative are
 * the intervals between transitions. Those of the voltage are each the mean of two intervals.
 *
 * Example: the intervals are 1, 1, 2, 2. The derivative's lobes have those widths, and double in
 * one step. The voltage's lobes are 1, 1.5 and 2 wide, and take two steps. */
#ifndef MC_SIGNAL_CHANNEL_WAVEFORM_CLASSIFIER_H
#define MC_SIGNAL_CHANNEL_WAVEFORM_CLASSIFIER_H

#include "reference/signal/channel/swing_estimator.h"
#include "reference/signal/channel/transitions.h"
#include "reference/signal/channel/width_histogram.h"

enum { MC_SHAPE_AREAS = 8 };

/* In a lobe, the signal is beyond a threshold on one side of the base. */
typedef struct mc_shape {
    mc_swing swing;
    double period;
    float threshold;
    uint64_t position, burst_start, lobe_start, last_beyond;
    int sign;
    uint64_t lobes;                                                 /* of the burst in hand */
    double first_areas[MC_SHAPE_AREAS], last_areas[MC_SHAPE_AREAS]; /* the latter is a ring */
    int64_t edge_votes, width_votes; /* for a differentiated signal, less those against */
    double crossing;                 /* the position at which the lobe in hand began */
    double widths[2];                /* of the two lobes before it, the later first */
    uint64_t beyond, at_rail, flat;  /* samples: in lobes, at an end of the swing, repeated */
    double lobe_sum;                 /* of the positions of lobes, by which a copy is known */
    float last_value;
    mc_widths spacings, lobe_lengths;
} mc_shape;

void mc_shape_start(mc_shape *self, const mc_swing *swing, double period);
void mc_shape_add(mc_shape *self, const float *samples, size_t stride, size_t count);

/* After the last samples. A squared logic signal gives MC_WAVEFORM_LEVELS. */
mc_waveform mc_shape_waveform(mc_shape *self);

/* Whether the tops of its pulses are cut off. */
bool mc_shape_is_clipped(const mc_shape *self);

/* From 0, where all pulses have one width, to 1, where each side of a pulse spreads toward its
 * neighbour, so that those between a short and a long interval are asymmetric. */
double mc_shape_asymmetry(const mc_shape *self);

/* Samples between the closest transitions that are common. */
double mc_shape_spacing(const mc_shape *self);

#endif
