/* Averaging, and interpolation with a Lanczos kernel. */
#include "reference/signal/channel/resampler.h"

#include <math.h>
#include <string.h>

/* Samples between transitions; the three spacings were chosen by trial on generated signals. */
enum {
    MIN_SPACING = 6,          /* with fewer, a signal is interpolated ... */
    INTERPOLATED_SPACING = 8, /* ... to at least this many */
    AVERAGED_SPACING = 16,    /* averaging leaves at least this many */
    MAX_DOWN = 1 << 16,
    HALF = MC_RESAMPLER_TAPS / 2
};

static double sinc(double x)
{
    return x == 0 ? 1 : sin(M_PI * x) / (M_PI * x);
}

double mc_lanczos(double distance, double reach)
{
    return sinc(distance) * sinc(distance / reach);
}

void mc_resampler_start(mc_resampler *self, double spacing)
{
    const unsigned down = (unsigned)fmin(fmax(1, spacing / AVERAGED_SPACING), MAX_DOWN);
    const unsigned up = spacing < MIN_SPACING ? (unsigned)fmin(ceil(INTERPOLATED_SPACING / spacing),
                                                               MC_RESAMPLER_MAX_UP)
                                              : 1;
    *self = (mc_resampler){.down = down,
                           .up = up,
                           .step = (double)down / up,
                           .origin = up > 1 ? -HALF : (down - 1) / 2.0};
    for (unsigned phase = 0; phase < up; phase++) {
        for (int tap = 0; tap < MC_RESAMPLER_TAPS; tap++) {
            const double distance = tap - (HALF - 1) - (double)phase / up;
            self->taps[phase][tap] = (float)mc_lanczos(distance, HALF);
        }
    }
}

static size_t interpolate(mc_resampler *self, const float *input, size_t count, float *output)
{
    float *const history = self->history;
    for (size_t i = 0; i < count; i++) {
        memmove(history, history + 1, (MC_RESAMPLER_TAPS - 1) * sizeof *history);
        history[MC_RESAMPLER_TAPS - 1] = input[i];
        for (unsigned phase = 0; phase < self->up; phase++) {
            float sum = 0;
            for (unsigned tap = 0; tap < MC_RESAMPLER_TAPS; tap++) {
                sum += self->taps[phase][tap] * history[tap];
            }
            *output++ = sum;
        }
    }
    return count * self->up;
}

size_t mc_resample(mc_resampler *self, const float *input, size_t count, float *output)
{
    if (self->up > 1) {
        return interpolate(self, input, count, output);
    }
    const float scale = 1 / (float)self->down;
    size_t given = 0;
    for (size_t i = 0; i < count; i++) {
        self->sum += input[i];
        if (++self->summed == self->down) {
            output[given++] = self->sum * scale;
            self->sum = 0;
            self->summed = 0;
        }
    }
    return given;
}
