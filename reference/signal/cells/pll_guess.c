/* The PLL's first guess. Intervals cluster at 1 and 2 times the shortest in FM, and at 1, 1.5 and 2
 * times in MFM. Each candidate for the shortest, from 0.45 to 1.1 of the mean interval, is scored
 * by how much of a histogram lies near those three. For example, peaks at 2, 3 and 4 microseconds
 * give MFM with 2 as the shortest. The 2 % that the middle peak needs was chosen by trial. */
#include "reference/signal/cells/pll.h"

enum { SAMPLES = 4096, RUN = 64, BINS_TO_MEAN = 100, BINS = 3 * BINS_TO_MEAN };

typedef struct peaks {
    double weight[3]; /* near 1, 1.5 and 2 times the shortest interval */
    double total, shortest;
} peaks;

static peaks fit_peaks(const uint32_t bins[BINS], unsigned shortest)
{
    peaks found = {0};
    const double reach = 0.25 * shortest;
    for (unsigned k = 0; k < 3; k++) {
        const double multiple = 1 + 0.5 * k;
        const double centre = multiple * shortest;
        for (size_t bin = (size_t)(centre - reach) + 1; (double)bin < centre + reach; bin++) {
            const double off = ((double)bin - centre) / reach;
            const double weight = bins[bin] * (1 - off * off);
            found.weight[k] += weight;
            found.total += weight;
            found.shortest += weight * (double)bin / multiple;
        }
    }
    found.shortest = found.total > 0 ? found.shortest / found.total : 0;
    return found;
}

mc_pll_guess mc_pll_guess_of(const mc_flux *flux)
{
    static const double silence = 40e-6; /* longer than any interval of a recording */
    uint32_t intervals[SAMPLES];
    size_t count = 0;
    double sum = 0;
    /* Runs of neighbours, since single picks could fall in step with a pattern. */
    const size_t stride = mc_max_size(flux->count / (SAMPLES / RUN), RUN);
    for (size_t first = 1; first + RUN <= flux->count && count < SAMPLES; first += stride) {
        for (size_t i = first; i < first + RUN && count < SAMPLES; i++) {
            intervals[count] = flux->times[i] - flux->times[i - 1];
            if (intervals[count] * flux->tick < silence) {
                sum += intervals[count++];
            }
        }
    }
    if (count < RUN || sum == 0) {
        return (mc_pll_guess){0};
    }
    const double bins_per_tick = BINS_TO_MEAN * (double)count / sum;
    uint32_t bins[BINS] = {0};
    for (size_t i = 0; i < count; i++) {
        bins[mc_min_size((size_t)(intervals[i] * bins_per_tick + 0.5), BINS - 1)]++;
    }
    peaks best = {0};
    for (unsigned shortest = BINS_TO_MEAN * 11 / 10; shortest >= BINS_TO_MEAN * 45 / 100;
         shortest--) {
        const peaks tried = fit_peaks(bins, shortest);
        best = tried.total > best.total ? tried : best;
    }
    return (mc_pll_guess){best.shortest / bins_per_tick,
                          best.weight[1] > 0.02 * best.total ? MC_MFM : MC_FM};
}
