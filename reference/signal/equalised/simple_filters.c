#include "reference/signal/equalised/simple_filters.h"

#include "reference/base/bytes.h"

#include <math.h>

/* These were tuned on simulated signals. */
static const double smoothing_cells = 0.35;
static const double slimming_cells = 1.5;

/* Takes off a share of the signal on each side, which narrows a wide pulse. */
static mc_fir slimmed(const mc_fir *fir, double cell, float share)
{
    const size_t distance =
        mc_min_size((size_t)rint(slimming_cells * cell), MC_FIR_MAX_REACH - fir->reach);
    mc_fir slim = {fir->reach + distance, 1, fir->offset * (1 - 2 * share)};
    for (size_t k = 0; k <= 2 * fir->reach; k++) {
        slim.taps[k] -= share * fir->taps[k];
        slim.taps[k + distance] += fir->taps[k];
        slim.taps[k + 2 * distance] -= share * fir->taps[k];
    }
    return slim;
}

mc_detector_filters mc_simple_filters(bool peaks, double cell, float base, float slimming)
{
    mc_fir voltage = mc_fir_smoothing(smoothing_cells * cell);
    mc_fir slope = mc_fir_slope(smoothing_cells * cell);
    /* The slope rises through 0 at a negative peak, where the gate must be positive. */
    voltage.offset = peaks ? base : -base;
    for (size_t k = 0; peaks && k < MC_FIR_MAX_TAPS; k++) {
        voltage.taps[k] = -voltage.taps[k];
    }
    /* A slope is narrow already, and slimming would give it side lobes that open the gate. */
    voltage = slimmed(&voltage, cell, slimming);
    slope = peaks ? slimmed(&slope, cell, slimming) : slope;
    return peaks ? (mc_detector_filters){slope, voltage} : (mc_detector_filters){voltage, slope};
}
