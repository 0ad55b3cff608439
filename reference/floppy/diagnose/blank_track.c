/* The intervals of any code lie near multiples of half the shortest, as about half those of noise
 * do. A filler repeats itself within a few bytes. The shares were chosen by trial. */
#include "reference/floppy/diagnose/blank_track.h"

#include "reference/signal/cells/pll.h"

#include <math.h>

enum { MAX_PERIOD = 16 }; /* intervals */

static const double min_regular_share = 0.8;
static const double max_repeated_share = 0.995;

static double interval(const mc_flux *flux, size_t at)
{
    return flux->times[at] - flux->times[at - 1];
}

bool mc_floppy_is_blank(const mc_flux *flux)
{
    const double half = mc_pll_guess_of(flux).shortest / 2;
    if (half <= 0) {
        return true;
    }
    size_t regular = 0;
    for (size_t i = 1; i < flux->count; i++) {
        const double halves = interval(flux, i) / half;
        regular += halves > 1.5 && halves < 6.5 && fabs(halves - rint(halves)) < 0.3;
    }
    bool blank = (double)regular < min_regular_share * (double)flux->count;
    for (size_t period = 1; period <= MAX_PERIOD && !blank; period++) {
        size_t repeated = period;
        for (size_t i = period + 1; i < flux->count; i++) {
            repeated += fabs(interval(flux, i) - interval(flux, i - period)) < half / 2;
        }
        blank = (double)repeated > max_repeated_share * (double)flux->count;
    }
    return blank;
}
