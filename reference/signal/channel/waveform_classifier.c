#include "reference/signal/channel/waveform_classifier.h"

#include <math.h>
#include <string.h>

/* Each lies between the two figures that it must tell apart. */
static const double max_half_lobe = 0.8; /* an outer lobe's area over the others': 0.5 or 1 */
static const double min_one_step = 1.7;  /* one width over the next: 2, or at most 1.5 */
static const double min_change = 1.55; /* the same over two lobes: 2 if it doubles, else 1 to 1.5 */

/* The rest were chosen by trial on generated signals. */
enum {
    MIN_BURST_LOBES = 16,
    LEAD_LOBES = 4,      /* a silence as long as so many shows a burst's edge */
    PAUSE_LOBES = 32,    /* one as long as so many ends the burst */
    MIN_RAIL_SPACING = 6 /* samples; with fewer, any pulse may look square */
};
static const float lobe_share = 0.125F; /* of the swing, from the base to a lobe ... */
static const float noise_margin = 4.5F; /* ... or so many standard deviations, if that is more */
static const float rail_share = 0.12F;  /* of the swing, within which a sample is at its end */
static const double min_square_at_rail = 0.85; /* of the samples in lobes */
static const double min_clipped_flat = 0.15;   /* the same */
static const float max_off_centre = 0.6F; /* of the base, from the middle of the swing to an end */
static const double spacing_quantile = 0.15;
static const double even_widths = 1.1;   /* the widest lobe over a narrow one, from noise alone */
static const double uneven_widths = 0.3; /* what asymmetric pulses add to that, at least */

void mc_shape_start(mc_shape *self, const mc_swing *swing, double period)
{
    *self = (mc_shape){.swing = *swing, .period = period};
    self->threshold = fmaxf(lobe_share * (swing->high - swing->low), noise_margin * swing->noise);
}

/* Whether a silence of so many samples is longer than any within the burst in hand. */
static bool is_rest(const mc_shape *self, uint64_t samples)
{
    return samples * self->lobes > LEAD_LOBES * (self->last_beyond - self->burst_start);
}

static void vote_on_edge(mc_shape *self, const double areas[MC_SHAPE_AREAS], size_t outermost)
{
    double others = 0;
    for (size_t i = 0; i < MC_SHAPE_AREAS; i++) {
        others += i == outermost ? 0 : areas[i];
    }
    if (areas[outermost] * (MC_SHAPE_AREAS - 1) >= max_half_lobe * others) {
        self->edge_votes--;
    } else if (self->lobes % 2 == 1) {
        self->edge_votes++;
    }
}

/* An edge that the capture has cut says nothing. */
static void end_burst(mc_shape *self)
{
    if (self->lobes >= MIN_BURST_LOBES && is_rest(self, self->burst_start)) {
        vote_on_edge(self, self->first_areas, 0);
    } else if (self->lobes >= MIN_BURST_LOBES &&
               is_rest(self, self->position - self->last_beyond)) {
        vote_on_edge(self, self->last_areas, self->lobes % MC_SHAPE_AREAS);
    }
    self->lobes = 0;
    self->sign = 0;
    memset(self->first_areas, 0, sizeof self->first_areas);
}

static double ratio(double a, double b)
{
    return a > b ? a / b : b / a;
}

/* The signal has come from beyond the threshold on one side to `value` on the other. */
static void add_crossing(mc_shape *self, float value)
{
    const double from = fabsf(self->last_value - self->swing.base);
    const double to = fabsf(value - self->swing.base);
    const double crossing =
        ((double)(self->last_beyond + self->position) + (from - to) / (from + to)) / 2;
    const double width = crossing - self->crossing;
    double *const widths = self->widths;
    if (self->lobes > LEAD_LOBES && ratio(width, widths[1]) > min_change) {
        self->width_votes +=
            fmax(ratio(width, widths[0]), ratio(widths[0], widths[1])) > min_one_step ? 1 : -1;
    }
    widths[1] = widths[0];
    widths[0] = width;
    self->crossing = crossing;
}

static void add_beyond(mc_shape *self, float value)
{
    const mc_swing *const swing = &self->swing;
    const uint64_t lobe_length = self->last_beyond - self->lobe_start + 1;
    if (self->position - self->last_beyond > PAUSE_LOBES * lobe_length) {
        end_burst(self);
    }
    const int sign = value > swing->base ? 1 : -1;
    if (sign != self->sign) {
        if (self->sign != 0) {
            add_crossing(self, value);
            mc_widths_add(&self->lobe_lengths, (double)lobe_length * self->period);
            mc_widths_add(&self->spacings,
                          (double)(self->position - self->lobe_start) * self->period);
        } else {
            self->burst_start = self->position;
        }
        self->sign = sign;
        self->lobe_start = self->position;
        self->lobe_sum += (double)self->position;
        self->last_areas[++self->lobes % MC_SHAPE_AREAS] = 0;
    }
    self->last_areas[self->lobes % MC_SHAPE_AREAS] += fabsf(value - swing->base);
    if (self->lobes <= MC_SHAPE_AREAS) {
        self->first_areas[self->lobes - 1] += fabsf(value - swing->base);
    }
    const float rail = rail_share * (swing->high - swing->low);
    self->at_rail += value > swing->high - rail || value < swing->low + rail;
    self->flat += value == self->last_value;
    self->last_value = value;
    self->beyond++;
    self->last_beyond = self->position;
}

void mc_shape_add(mc_shape *self, const float *samples, size_t stride, size_t count)
{
    for (size_t i = 0; i < count; i++, self->position++) {
        if (fabsf(samples[i * stride] - self->swing.base) > self->threshold) {
            add_beyond(self, samples[i * stride]);
        }
    }
}

bool mc_shape_is_clipped(const mc_shape *self)
{
    return (double)self->flat > min_clipped_flat * (double)self->beyond;
}

double mc_shape_asymmetry(const mc_shape *self)
{
    const double usual = mc_widths_quantile(&self->lobe_lengths, 0.25);
    const double widest = mc_widths_quantile(&self->lobe_lengths, 1) - self->period;
    return usual > 0 ? fmin(1, fmax(0, (widest / usual - even_widths) / uneven_widths)) : 1;
}

double mc_shape_spacing(const mc_shape *self)
{
    return fmax(2, mc_widths_quantile(&self->spacings, spacing_quantile) / self->period);
}

mc_waveform mc_shape_waveform(mc_shape *self)
{
    const mc_swing *const swing = &self->swing;
    end_burst(self);
    const bool off_centre = fabsf(2 * swing->base - swing->high - swing->low) >
                            max_off_centre * (swing->high - swing->low);
    const bool square = (double)self->at_rail > min_square_at_rail * (double)self->beyond &&
                        (swing->rests ? mc_shape_spacing(self) >= MIN_RAIL_SPACING
                                      : 2 * self->beyond > self->position);
    if (off_centre || square) {
        return MC_WAVEFORM_LEVELS;
    }
    const int64_t votes = self->edge_votes != 0 ? self->edge_votes : self->width_votes;
    return votes > 0 ? MC_WAVEFORM_DIFFERENTIATED : MC_WAVEFORM_PEAKS;
}
