/* Tells a logic signal, a head's voltage and its derivative apart.
 *
 * A logic signal rests at one end of its swing, or is nearly always at an end. A head's voltage
 * has a lobe for each transition, and the outermost are no smaller than their neighbours. Its
 * derivative has one lobe more, an odd number, and the outermost are about half as great.
 *
 * Where the capture shows no burst's edge, the lobes' widths must tell. Those of the derivative
 * are the intervals between transitions, and leap to twice the last. Those of the voltage are each
 * the mean of two intervals, so they get there in two steps. */
#include "reference/signal/channel/shape.h"

#include <math.h>
#include <string.h>

enum { BURST_MIN_LOBES = 16, LEAD_LOBES = 4, PAUSE_LOBES = 32, RAIL_MIN_SPACING = 6 };

#define LOBE_SHARE 0.125F /* of the swing */
#define RAIL_SHARE 0.12F
#define SQUARE_MIN_AT_RAIL 0.85
#define CLIPPED_MIN_FLAT 0.15
#define HALF_LOBE_MAX 0.8
#define LEAP_MIN 1.7        /* one width over the next: 2 for a leap, at most 1.5 for a step */
#define CHANGE_MIN 1.55     /* the same over two lobes: 2 for either */
#define NOISE_MARGIN 4.5F   /* standard deviations from the base to a lobe */
#define OFF_CENTRE_MAX 0.6F /* of the way from the middle of the swing to an end, for the base */
#define SPACING_QUANTILE 0.15
#define EVEN_WIDTHS 1.1   /* the widest lobe over a narrow one, as noise alone makes it */
#define UNEVEN_WIDTHS 0.3 /* what lopsided pulses add to that, at least */

void mc_shape_start(mc_shape *shape, const mc_swing *swing, double period)
{
    *shape = (mc_shape){.swing = *swing, .period = period};
    shape->threshold = fmaxf(LOBE_SHARE * (swing->high - swing->low), NOISE_MARGIN * swing->noise);
}

/* Whether a silence of so many samples is longer than any within the burst in hand. */
static bool is_rest(const mc_shape *shape, uint64_t samples)
{
    return samples * shape->lobes > LEAD_LOBES * (shape->last_beyond - shape->burst_start);
}

static void weigh_edge(mc_shape *shape, const double areas[MC_SHAPE_AREAS], size_t outermost)
{
    double others = 0;
    for (size_t i = 0; i < MC_SHAPE_AREAS; i++) {
        others += i == outermost ? 0 : areas[i];
    }
    if (areas[outermost] * (MC_SHAPE_AREAS - 1) >= HALF_LOBE_MAX * others) {
        shape->edge_votes--;
    } else if (shape->lobes % 2 == 1) {
        shape->edge_votes++;
    }
}

/* An edge that the capture has cut says nothing. */
static void end_burst(mc_shape *shape)
{
    if (shape->lobes >= BURST_MIN_LOBES && is_rest(shape, shape->burst_start)) {
        weigh_edge(shape, shape->first_areas, 0);
    } else if (shape->lobes >= BURST_MIN_LOBES &&
               is_rest(shape, shape->position - shape->last_beyond)) {
        weigh_edge(shape, shape->last_areas, shape->lobes % MC_SHAPE_AREAS);
    }
    shape->lobes = 0;
    shape->sign = 0;
    memset(shape->first_areas, 0, sizeof shape->first_areas);
}

static double ratio(double a, double b)
{
    return a > b ? a / b : b / a;
}

/* The signal has come from beyond the threshold on one side to `value` on the other. */
static void add_crossing(mc_shape *shape, float value)
{
    const double from = fabsf(shape->last_value - shape->swing.base);
    const double to = fabsf(value - shape->swing.base);
    const double crossing =
        ((double)(shape->last_beyond + shape->position) + (from - to) / (from + to)) / 2;
    const double width = crossing - shape->crossing;
    double *const widths = shape->widths;
    if (shape->lobes > LEAD_LOBES && ratio(width, widths[1]) > CHANGE_MIN) {
        shape->width_votes +=
            fmax(ratio(width, widths[0]), ratio(widths[0], widths[1])) > LEAP_MIN ? 1 : -1;
    }
    widths[1] = widths[0];
    widths[0] = width;
    shape->crossing = crossing;
}

static void add_beyond(mc_shape *shape, float value)
{
    const mc_swing *const swing = &shape->swing;
    const uint64_t stay = shape->last_beyond - shape->lobe_start + 1;
    if (shape->position - shape->last_beyond > PAUSE_LOBES * stay) {
        end_burst(shape);
    }
    const int sign = value > swing->base ? 1 : -1;
    if (sign != shape->sign) {
        if (shape->sign != 0) {
            add_crossing(shape, value);
            mc_widths_add(&shape->stays, (double)stay * shape->period);
            mc_widths_add(&shape->spacings,
                          (double)(shape->position - shape->lobe_start) * shape->period);
        } else {
            shape->burst_start = shape->position;
        }
        shape->sign = sign;
        shape->lobe_start = shape->position;
        shape->last_areas[++shape->lobes % MC_SHAPE_AREAS] = 0;
    }
    shape->last_areas[shape->lobes % MC_SHAPE_AREAS] += fabsf(value - swing->base);
    if (shape->lobes <= MC_SHAPE_AREAS) {
        shape->first_areas[shape->lobes - 1] += fabsf(value - swing->base);
    }
    const float rail = RAIL_SHARE * (swing->high - swing->low);
    shape->at_rail += value > swing->high - rail || value < swing->low + rail;
    shape->flat += value == shape->last_value;
    shape->last_value = value;
    shape->beyond++;
    shape->last_beyond = shape->position;
}

void mc_shape_add(mc_shape *shape, const float *samples, size_t stride, size_t count)
{
    for (size_t i = 0; i < count; i++, shape->position++) {
        if (fabsf(samples[i * stride] - shape->swing.base) > shape->threshold) {
            add_beyond(shape, samples[i * stride]);
        }
    }
}

bool mc_shape_is_clipped(const mc_shape *shape)
{
    return (double)shape->flat > CLIPPED_MIN_FLAT * (double)shape->beyond;
}

double mc_shape_lopsidedness(const mc_shape *shape)
{
    const double usual = mc_widths_quantile(&shape->stays, 0.25);
    const double widest = mc_widths_quantile(&shape->stays, 1) - shape->period;
    return usual > 0 ? fmin(1, fmax(0, (widest / usual - EVEN_WIDTHS) / UNEVEN_WIDTHS)) : 1;
}

double mc_shape_spacing(const mc_shape *shape)
{
    return fmax(2, mc_widths_quantile(&shape->spacings, SPACING_QUANTILE) / shape->period);
}

mc_waveform mc_shape_waveform(mc_shape *shape)
{
    const mc_swing *const swing = &shape->swing;
    end_burst(shape);
    const bool lopsided = fabsf(2 * swing->base - swing->high - swing->low) >
                          OFF_CENTRE_MAX * (swing->high - swing->low);
    const bool square = (double)shape->at_rail > SQUARE_MIN_AT_RAIL * (double)shape->beyond &&
                        (swing->rests ? mc_shape_spacing(shape) >= RAIL_MIN_SPACING
                                      : 2 * shape->beyond > shape->position);
    if (lopsided || square) {
        return MC_WAVEFORM_LEVELS;
    }
    const int64_t votes = shape->edge_votes != 0 ? shape->edge_votes : shape->width_votes;
    return votes > 0 ? MC_WAVEFORM_DIFFERENTIATED : MC_WAVEFORM_PEAKS;
}
