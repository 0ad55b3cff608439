/* ISO/IEC 20062, 13.1: the length of the bit cell along a burst. */
#include "reference/iso20062/capture/meters.h"

#include "reference/base/memory.h"

#include <math.h>

enum {
    BLOCKS = 8, /* of the clock, in a spacing: about a packet */
    TRANSITIONS = BLOCKS * MC_ISO20062_LOCK_BLOCK,
    MIN_TRANSITIONS = 2 * MC_ISO20062_LOCK_BLOCK
};

static bool is_sound(const mc_iso20062_clock *clock, size_t from, size_t to)
{
    bool sound = true;
    for (size_t block = from / MC_ISO20062_LOCK_BLOCK; block * MC_ISO20062_LOCK_BLOCK <= to;
         block++) {
        sound &= clock->locked[block];
    }
    for (size_t i = from; i < to; i++) {
        sound &= clock->cells[i + 1] - clock->cells[i] - MC_ISO20062_TONE_RUN <=
                 MC_ISO20062_MAX_RUN - MC_ISO20062_TONE_RUN;
    }
    return sound;
}

static double mean_between(const mc_iso20062_burst *burst, size_t from, size_t to)
{
    return (burst->times[to] - burst->times[from]) * burst->tick /
           (burst->clock->cells[to] - burst->clock->cells[from]);
}

static double displacement_between(const mc_iso20062_burst *burst, size_t from, size_t to)
{
    const uint32_t *const cells = burst->clock->cells;
    const double *const times = burst->times;
    double greatest = 0;
    for (size_t i = from + 1; i < to; i++) {
        const double share = (double)(cells[i] - cells[i - 1]) / (cells[i + 1] - cells[i - 1]);
        const double off = fabs(times[i] - times[i - 1] - share * (times[i + 1] - times[i - 1]));
        greatest = off > greatest ? off : greatest;
    }
    return greatest * burst->tick;
}

/* The first transition from `at` that is `cells` or more after transition `from`, or `end`. */
static size_t reach(const mc_iso20062_clock *clock, size_t from, unsigned cells, size_t at,
                    size_t end)
{
    while (at < end && clock->cells[at] < clock->cells[from] + cells) {
        at++;
    }
    return at;
}

/* Only a transition shows where a cell is, so an average runs from one to the first that is far
 * enough from it. Those that start from `from` up to `to` are taken, and may reach to `end`. */
static void measure_short_term(const mc_iso20062_burst *burst, unsigned cells, size_t from,
                               size_t to, size_t end, mc_iso20062_spacing *spacing)
{
    spacing->shortest = spacing->longest = spacing->mean;
    size_t middle = from;
    size_t last = from;
    for (size_t i = from; i < to; i++) {
        middle = reach(burst->clock, i, cells, middle, end + 1);
        if (middle > end) {
            break;
        }
        const double mean = mean_between(burst, i, middle);
        spacing->shortest = mean < spacing->shortest ? mean : spacing->shortest;
        spacing->longest = mean > spacing->longest ? mean : spacing->longest;
        last = reach(burst->clock, middle, cells, last, end + 1);
        /* Longer averages lie further apart, and so differ more where the cell changes steadily. */
        const double change = last > end
                                  ? 0
                                  : fabs(mean_between(burst, middle, last) / mean - 1) * 2 * cells /
                                        (burst->clock->cells[last] - burst->clock->cells[i]);
        spacing->change = change > spacing->change ? change : spacing->change;
    }
}

bool mc_iso20062_measure_spacings(const mc_iso20062_burst *burst, unsigned short_term_cells,
                                  size_t first, mc_iso20062_measured_track *track, mc_error *error)
{
    mc_iso20062_spacing *const spacings =
        mc_grow(track->spacings, &track->spacing_capacity,
                track->spacing_count + burst->count / TRANSITIONS + 1, sizeof *spacings, error);
    if (!spacings) {
        return false;
    }
    track->spacings = spacings;
    const size_t last = burst->count - 1;
    for (size_t from = 0, to; from + MIN_TRANSITIONS <= last; from = to) {
        to = from + TRANSITIONS + MIN_TRANSITIONS <= last ? from + TRANSITIONS : last;
        if (!is_sound(burst->clock, from, to)) {
            continue;
        }
        mc_iso20062_spacing *const spacing = &spacings[track->spacing_count++];
        *spacing = (mc_iso20062_spacing){(uint32_t)(first + from), (uint32_t)(first + to),
                                         mc_iso20062_seconds_at(burst, from),
                                         mean_between(burst, from, to)};
        if (short_term_cells > 0 && burst->waveform == MC_WAVEFORM_LEVELS) {
            /* Two averages have no more transitions than one has cells. */
            const size_t beyond = mc_min_size(to + short_term_cells + 1, last);
            const size_t end = is_sound(burst->clock, to, beyond) ? beyond : to;
            spacing->displacement = displacement_between(burst, from, end);
            if (!burst->samples) {
                measure_short_term(burst, short_term_cells, from, to, end, spacing);
            }
        }
    }
    return true;
}
