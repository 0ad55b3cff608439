#include "reference/signal/equalised/interpolator.h"

#include "reference/signal/channel/resampler.h"

void mc_interpolator_init(mc_interpolator *self)
{
    enum { HALF = MC_INTERPOLATOR_TAPS / 2 };
    for (int phase = 0; phase < MC_INTERPOLATOR_PHASES; phase++) {
        float *const taps = self->taps[phase];
        float gain = 0;
        for (int k = 0; k < MC_INTERPOLATOR_TAPS; k++) {
            taps[k] =
                (float)mc_lanczos(k - (HALF - 1) - (double)phase / MC_INTERPOLATOR_PHASES, HALF);
            gain += taps[k];
        }
        for (int k = 0; k < MC_INTERPOLATOR_TAPS; k++) {
            taps[k] /= gain;
        }
    }
}
