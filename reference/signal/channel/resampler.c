/* Averaging, and interpolation with a Lanczos kernel. */
#include "reference/signal/channel/resampler.h"

#include <math.h>
#include <string.h>

enum {
    MIN_SPACING = 6,
    INTERPOLATED_SPACING = 8,
    AVERAGED_SPACING = 16,
    MAX_DOWN = 1 << 16,
    HALF = MC_RESAMPLER_TAPS / 2
};

static double sinc(double x)
{
    return x == 0 ? 1 : sin(M_PI * x) / (M_PI * x);
}

void mc_resampler_start(mc_resampler *resampler, double spacing)
{
    const unsigned down = (unsigned)fmin(fmax(1, spacing / AVERAGED_SPACING), MAX_DOWN);
    const unsigned up = spacing < MIN_SPACING ? (unsigned)fmin(ceil(INTERPOLATED_SPACING / spacing),
                                                               MC_RESAMPLER_MAX_UP)
                                              : 1;
    *resampler = (mc_resampler){.down = down,
                                .up = up,
                                .step = (double)down / up,
                                .origin = up > 1 ? -HALF : (down - 1) / 2.0};
    for (unsigned phase = 0; phase < up; phase++) {
        for (int tap = 0; tap < MC_RESAMPLER_TAPS; tap++) {
            const double distance = tap - (HALF - 1) - (double)phase / up;
            resampler->taps[phase][tap] = (float)(sinc(distance) * sinc(distance / HALF));
        }
    }
}

static size_t interpolate(mc_resampler *resampler, const float *input, size_t count, float *output)
{
    float *const history = resampler->history;
    for (size_t i = 0; i < count; i++) {
        memmove(history, history + 1, (MC_RESAMPLER_TAPS - 1) * sizeof *history);
        history[MC_RESAMPLER_TAPS - 1] = input[i];
        for (unsigned phase = 0; phase < resampler->up; phase++) {
            float sum = 0;
            for (unsigned tap = 0; tap < MC_RESAMPLER_TAPS; tap++) {
                sum += resampler->taps[phase][tap] * history[tap];
            }
            *output++ = sum;
        }
    }
    return count * resampler->up;
}

size_t mc_resample(mc_resampler *resampler, const float *input, size_t count, float *output)
{
    if (resampler->up > 1) {
        return interpolate(resampler, input, count, output);
    }
    const float scale = 1 / (float)resampler->down;
    size_t given = 0;
    for (size_t i = 0; i < count; i++) {
        resampler->sum += input[i];
        if (++resampler->summed == resampler->down) {
            output[given++] = resampler->sum * scale;
            resampler->sum = 0;
            resampler->summed = 0;
        }
    }
    return given;
}
