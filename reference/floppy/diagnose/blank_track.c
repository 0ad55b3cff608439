/* The intervals of any code lie near multiples of half the shortest, as about half those of noise
 * do. A filler repeats itself within a few bytes. The shares were chosen by trial. */
#include "reference/floppy/diagnose/blank_track.h"

#include "reference/signal/cells/pll.h"

#include <math.h>

enum { MAX_PERIOD = 16, BATCH = 1024 }; /* intervals */

static const double min_regular_share = 0.8;
static const double max_repeated_share = 0.995;

/* Each of these two stops as soon as the intervals that are left cannot change its answer. */
static bool is_regular(const mc_flux *flux, double half)
{
    const double needed = min_regular_share * (double)flux->count;
    size_t regular = 0;
    for (size_t first = 1; first < flux->count && (double)regular < needed &&
                           (double)(regular + flux->count - first) >= needed;
         first += BATCH) {
        for (size_t i = first; i < mc_min_size(first + BATCH, flux->count); i++) {
            const double halves = (flux->times[i] - flux->times[i - 1]) / half;
            const int64_t nearest = (int64_t)(halves + 0.5);
            regular +=
                (size_t)((nearest >= 2) & (nearest <= 6) & (fabs(halves - (double)nearest) < 0.3));
        }
    }
    return (double)regular >= needed;
}

static bool repeats(const mc_flux *flux, size_t period, double play)
{
    const double most = max_repeated_share * (double)flux->count;
    const uint32_t *const times = flux->times;
    const int64_t limit = (int64_t)ceil(play);
    size_t repeated = period;
    for (size_t first = period + 1;
         first < flux->count && (double)(repeated + flux->count - first) > most; first += BATCH) {
        for (size_t i = first; i < mc_min_size(first + BATCH, flux->count); i++) {
            const int64_t interval = times[i] - times[i - 1];
            repeated += llabs(interval - (times[i - period] - times[i - period - 1])) < limit;
        }
    }
    return (double)repeated > most;
}

bool mc_floppy_is_blank(const mc_flux *flux)
{
    const double half = mc_pll_guess_of(flux).shortest / 2;
    bool blank = half <= 0 || !is_regular(flux, half);
    for (size_t period = 1; period <= MAX_PERIOD && !blank; period++) {
        blank = repeats(flux, period, half / 2);
    }
    return blank;
}
