/* The bin of a width is the exponent and the top three bits of the fraction of its float. */
#include "reference/signal/channel/width_histogram.h"

#include <string.h>

enum { BIN_SHIFT = 20, FIRST_BIN = (127 - 40) * 8 };

void mc_widths_add(mc_widths *widths, double seconds)
{
    const float value = seconds > 0 ? (float)seconds : 0;
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    const int bin = (int)(bits >> BIN_SHIFT) - FIRST_BIN;
    widths->bins[bin < 0 ? 0 : bin < MC_WIDTH_BINS ? bin : MC_WIDTH_BINS - 1]++;
    widths->count++;
}

static double middle_of(unsigned bin)
{
    const uint32_t bits = (bin + FIRST_BIN) << BIN_SHIFT | 1U << (BIN_SHIFT - 1);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

double mc_widths_quantile(const mc_widths *widths, double share)
{
    double passed = 0;
    for (unsigned bin = 0; bin < MC_WIDTH_BINS; bin++) {
        passed += widths->bins[bin];
        if (passed > 0 && passed >= share * widths->count) {
            return middle_of(bin);
        }
    }
    return 0;
}

double mc_widths_shortest(const mc_widths *widths)
{
    return mc_widths_quantile(widths, 0.02); /* chosen by trial on generated captures */
}

uint32_t mc_widths_between(const mc_widths *widths, double min, double max)
{
    uint32_t count = 0;
    for (unsigned bin = 0; bin < MC_WIDTH_BINS; bin++) {
        const double width = middle_of(bin);
        count += width >= min && width <= max ? widths->bins[bin] : 0;
    }
    return count;
}
