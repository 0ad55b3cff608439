/* Measures a track's marks and pitches by counting windows and, across splices, by time. */
#include "validator/iso7065/ruler.h"

#include <math.h>

enum {
    BYTE = MC_ISO7065_BYTE,
    SPEED_SAMPLE = 20 * BYTE,
    SETTLED_ZEROS = 4, /* of an identifier; a splice may have spoilt the others */

    /* By chance one timed pitch in four is whole, and one counted pitch in sixteen. With these
     * many, a track passes for resolved by chance less than once in 4 000. */
    CONVINCING_TIMED = 7,
    CONVINCING_COUNTED = 3,
    WEIGHT_OF_A_FRACTION = 2
};

/* Bytes. A distance this near to a whole number is taken as one. */
static const double grain = 0.125;

/* A change of cell length below this, from an identifier to its block, may be only noise. */
static const double min_speed_step = 0.0015;

static bool is_whole(double bytes)
{
    return fabs(bytes - round(bytes)) <= grain;
}

static double nearer_to_zero(double a, double b)
{
    return fabs(a) <= fabs(b) ? a : b;
}

static double window_of_identifier(const mc_iso7065_reading *reading, const mc_iso7065_field *field)
{
    const size_t zeros = mc_min_size(field->zeros, SETTLED_ZEROS) * BYTE;
    return mc_iso7065_window_over(reading, field->start - zeros, field->end - 1);
}

static double timed_distance(const mc_iso7065_reading *reading, size_t from, size_t to,
                             double window)
{
    const mc_clocked *const clocked = &reading->clocked;
    return (mc_clock_time(clocked, to) - mc_clock_time(clocked, from)) / window / BYTE;
}

/* The identifiers on either side give the length of a byte, so what lies between does not matter.
 * A speed that wanders, in either drive, does. */
static double timed_pitch(const mc_iso7065_reading *reading, const mc_iso7065_sighting *seen)
{
    const double window = (window_of_identifier(reading, seen->identifier) +
                           window_of_identifier(reading, seen->next)) /
                          2;
    return timed_distance(reading, seen->identifier->end, seen->next->start, window);
}

/* The share by which the block's cells are longer than the format's. Each end is held against the
 * identifier beside it, so that a drive whose speed wanders as it reads does not matter. */
static double speed_step(const mc_iso7065_reading *reading, const mc_iso7065_sighting *seen)
{
    const mc_iso7065_field *const block = seen->block;
    const size_t sample = mc_min_size(SPEED_SAMPLE, block->end - block->start);
    const double first = mc_iso7065_window_over(reading, block->start, block->start + sample) /
                         window_of_identifier(reading, seen->identifier);
    const double last = mc_iso7065_window_over(reading, block->end - sample, block->end - 1) /
                        window_of_identifier(reading, seen->next);
    return (first + last) / 2 - 1;
}

/* Whether some sector has a splice in every turn. Noise in one turn is no splice. */
static bool has_splices(const mc_iso7065_reading *reading)
{
    const size_t count = reading->listed->sector_count;
    for (size_t i = 0; i < count; i++) {
        bool seen_whole = false;
        bool seen_even = false;
        for (size_t j = 0; j < reading->sightings[i].count; j++) {
            const mc_iso7065_sighting *const seen = &reading->sightings[i].items[j];
            if (seen->block && mc_iso7065_field_good(seen->block)) {
                seen_whole = true;
                seen_even |= seen->block->gap.even &&
                             (i + 1 == count || !seen->next || seen->next->gap.even);
            }
        }
        if (seen_whole && !seen_even) {
            return true;
        }
    }
    return false;
}

static bool times_resolve_bytes(const mc_iso7065_reading *reading)
{
    int evidence = 0;
    for (size_t i = 0; i + 1 < reading->listed->sector_count; i++) {
        const mc_iso7065_sighting *const seen = &reading->sightings[i].items[0];
        if (seen->next) {
            evidence += is_whole(timed_pitch(reading, seen)) ? 1 : -WEIGHT_OF_A_FRACTION;
        }
    }
    return evidence >= CONVINCING_TIMED;
}

/* Where the identifiers keep their phase of bytes though blocks lose it, the grid is the clock of
 * the formatting drive. If no block loses it, no other clock has been at work. */
static bool grid_resolves_bytes(const mc_iso7065_reading *reading)
{
    size_t slips = 0;
    for (size_t i = 0; i + 1 < reading->listed->sector_count; i++) {
        const mc_iso7065_sighting *const seen = &reading->sightings[i].items[0];
        if (!seen->block || !seen->next) {
            continue;
        }
        if ((seen->next->start - seen->identifier->start) % BYTE != 0) {
            return false;
        }
        slips += (seen->block->start - seen->identifier->start) % BYTE != 0;
    }
    return slips == 0 || slips >= CONVINCING_COUNTED;
}

mc_iso7065_ruler mc_iso7065_ruler_of(const mc_iso7065_reading *reading, double lead, double tail)
{
    mc_iso7065_ruler ruler = {.reading = reading,
                              .lead = lead,
                              .tail = tail,
                              .timed = mc_iso7065_is_timed(reading),
                              .spliced = has_splices(reading)};
    /* A track of bytes has lost the phase of its splices. */
    if (ruler.spliced && reading->source->form != MC_TRACK_BYTES) {
        ruler.resolved = ruler.timed ? times_resolve_bytes(reading) : grid_resolves_bytes(reading);
    }
    return ruler;
}

double mc_iso7065_shift_of(const mc_iso7065_ruler *ruler, const mc_iso7065_sighting *seen)
{
    const size_t from = seen->identifier->end;
    const size_t to = seen->block->start;
    const double counted = mc_iso7065_distance(from, to) - ruler->lead;
    if (!ruler->timed || seen->block->gap.even) {
        return counted;
    }
    const double window = window_of_identifier(ruler->reading, seen->identifier);
    return nearer_to_zero(counted, timed_distance(ruler->reading, from, to, window) - ruler->lead);
}

mc_iso7065_pitch mc_iso7065_pitch_of(const mc_iso7065_ruler *ruler, const mc_iso7065_sighting *seen)
{
    const double length = mc_iso7065_distance(seen->block->start, seen->block->end);
    const double nominal = ruler->lead + length + ruler->tail;
    const double counted = mc_iso7065_distance(seen->identifier->end, seen->next->start) - nominal;
    if (!ruler->timed) {
        return (mc_iso7065_pitch){counted, counted, !ruler->spliced || ruler->resolved};
    }
    if (counted == 0 && seen->block->gap.even && seen->next->gap.even) {
        return (mc_iso7065_pitch){.exact = true};
    }
    const double step = speed_step(ruler->reading, seen);
    const double corrected = counted + step * length;
    if (!ruler->spliced) {
        /* Both splices of a block may have fallen in step with the gaps. */
        const bool rewritten =
            fabs(step) >= min_speed_step && fabs(corrected) <= fmax(1, fabs(counted) / 3);
        const double excess = rewritten ? 0 : counted;
        return (mc_iso7065_pitch){excess, excess, true};
    }
    const double timed = timed_pitch(ruler->reading, seen) - nominal;
    const double likely = nearer_to_zero(corrected, timed);
    /* A count that is right casts doubt on the times: a tool may have stretched the block. */
    if (ruler->resolved && is_whole(timed) && !mc_iso7065_same_length(counted, 0)) {
        return (mc_iso7065_pitch){round(likely), round(likely), true};
    }
    return (mc_iso7065_pitch){likely, nearer_to_zero(counted, likely), false};
}
