/* Measures a track's marks and pitches by counting windows and, across splices, by time. */
#include "reference/floppy/diagnose/pitch_meter.h"

#include "reference/floppy/read/distances.h"

#include <math.h>

enum {
    BYTE = MC_FLOPPY_BYTE,
    SPEED_SAMPLE = 20 * BYTE,
    SETTLED_ZEROS = 4, /* of an identifier; a splice may have spoilt the others */

    /* By chance one timed pitch in four is whole, and one counted pitch in sixteen. With these
     * many, a track passes for resolved by chance less than once in 4 000. */
    CONVINCING_TIMED = 7,
    CONVINCING_COUNTED = 3,
    WEIGHT_OF_A_FRACTION = 2
};

/* Bytes. A distance this near to a whole number is taken as one: two windows, so that one
 * distance in four is whole by chance. */
static const double whole_tolerance = 0.125;

/* A change of cell length below this, from an identifier to its block, may be only noise. It was
 * chosen by trial on generated recordings, as were the other unexplained numbers here. */
static const double min_speed_step = 0.0015;

static bool is_whole(double bytes)
{
    return fabs(bytes - round(bytes)) <= whole_tolerance;
}

static double nearer_to_zero(double a, double b)
{
    return fabs(a) <= fabs(b) ? a : b;
}

static double window_of_identifier(const mc_floppy_decoded_track *decoded,
                                   const mc_floppy_field *field)
{
    const size_t zeros = mc_min_size(field->zeros, SETTLED_ZEROS) * BYTE;
    return mc_floppy_window_over(decoded, field->start - zeros, field->end - 1);
}

static double timed_distance(const mc_floppy_decoded_track *decoded, size_t from, size_t to,
                             double window)
{
    const mc_pll_output *const clocked = &decoded->clocked;
    return (mc_pll_time(clocked, to) - mc_pll_time(clocked, from)) / window / BYTE;
}

/* The identifiers on either side give the length of a byte, so what lies between does not matter.
 * A speed that wanders, in either drive, does. */
static double timed_pitch(const mc_floppy_decoded_track *decoded, const mc_floppy_sector_read *seen)
{
    const double window = (window_of_identifier(decoded, seen->identifier) +
                           window_of_identifier(decoded, seen->next)) /
                          2;
    return timed_distance(decoded, seen->identifier->end, seen->next->start, window);
}

/* The share by which the block's cells are longer than the format's. Each end is held against the
 * identifier beside it, so that a drive whose speed wanders as it reads does not matter. */
static double speed_step(const mc_floppy_decoded_track *decoded, const mc_floppy_sector_read *seen)
{
    const mc_floppy_field *const block = seen->block;
    const size_t sample = mc_min_size(SPEED_SAMPLE, block->end - block->start);
    const double first = mc_floppy_window_over(decoded, block->start, block->start + sample) /
                         window_of_identifier(decoded, seen->identifier);
    const double last = mc_floppy_window_over(decoded, block->end - sample, block->end - 1) /
                        window_of_identifier(decoded, seen->next);
    return (first + last) / 2 - 1;
}

/* Whether some sector has a splice in every turn. Noise in one turn is no splice. */
static bool has_splices(const mc_floppy_decoded_track *decoded)
{
    const size_t count = decoded->listed->sector_count;
    for (size_t i = 0; i < count; i++) {
        bool seen_whole = false;
        bool seen_even = false;
        for (size_t j = 0; j < decoded->reads[i].count; j++) {
            const mc_floppy_sector_read *const seen = &decoded->reads[i].items[j];
            if (seen->block && mc_floppy_field_good(seen->block)) {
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

static bool times_resolve_bytes(const mc_floppy_decoded_track *decoded)
{
    int evidence = 0;
    for (size_t i = 0; i + 1 < decoded->listed->sector_count; i++) {
        const mc_floppy_sector_read *const seen = &decoded->reads[i].items[0];
        if (seen->next) {
            evidence += is_whole(timed_pitch(decoded, seen)) ? 1 : -WEIGHT_OF_A_FRACTION;
        }
    }
    return evidence >= CONVINCING_TIMED;
}

/* Where the identifiers keep their phase of bytes though blocks lose it, the grid is the clock of
 * the formatting drive. If no block loses it, no other clock has been at work. */
static bool grid_resolves_bytes(const mc_floppy_decoded_track *decoded)
{
    size_t slips = 0;
    for (size_t i = 0; i + 1 < decoded->listed->sector_count; i++) {
        const mc_floppy_sector_read *const seen = &decoded->reads[i].items[0];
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

mc_floppy_pitch_meter mc_floppy_pitch_meter_of(const mc_floppy_decoded_track *decoded, double lead,
                                               double tail)
{
    mc_floppy_pitch_meter meter = {.decoded = decoded,
                                   .lead = lead,
                                   .tail = tail,
                                   .timed = mc_floppy_is_timed(decoded),
                                   .spliced = has_splices(decoded)};
    /* A track of bytes has lost the phase of its splices. */
    if (meter.spliced && decoded->source->form != MC_TRACK_BYTES) {
        meter.resolved = meter.timed ? times_resolve_bytes(decoded) : grid_resolves_bytes(decoded);
    }
    return meter;
}

double mc_floppy_shift_of(const mc_floppy_pitch_meter *meter, const mc_floppy_sector_read *seen)
{
    const size_t from = seen->identifier->end;
    const size_t to = seen->block->start;
    const double counted = mc_floppy_distance(from, to) - meter->lead;
    if (!meter->timed || seen->block->gap.even) {
        return counted;
    }
    const double window = window_of_identifier(meter->decoded, seen->identifier);
    return nearer_to_zero(counted, timed_distance(meter->decoded, from, to, window) - meter->lead);
}

mc_floppy_pitch mc_floppy_pitch_of(const mc_floppy_pitch_meter *meter,
                                   const mc_floppy_sector_read *seen)
{
    const double length = mc_floppy_distance(seen->block->start, seen->block->end);
    const double nominal = meter->lead + length + meter->tail;
    const double counted = mc_floppy_distance(seen->identifier->end, seen->next->start) - nominal;
    if (!meter->timed) {
        return (mc_floppy_pitch){counted, counted, !meter->spliced || meter->resolved};
    }
    if (counted == 0 && seen->block->gap.even && seen->next->gap.even) {
        return (mc_floppy_pitch){.exact = true};
    }
    const double step = speed_step(meter->decoded, seen);
    const double corrected = counted + step * length;
    if (!meter->spliced) {
        /* Both splices of a block may have fallen in step with the gaps. */
        const bool rewritten =
            fabs(step) >= min_speed_step && fabs(corrected) <= fmax(1, fabs(counted) / 3);
        const double excess = rewritten ? 0 : counted;
        return (mc_floppy_pitch){excess, excess, true};
    }
    const double timed = timed_pitch(meter->decoded, seen) - nominal;
    const double likely = nearer_to_zero(corrected, timed);
    /* A count that is right casts doubt on the times: a tool may have stretched the block. */
    if (meter->resolved && is_whole(timed) && !mc_floppy_same_length(counted, 0)) {
        return (mc_floppy_pitch){round(likely), round(likely), true};
    }
    return (mc_floppy_pitch){likely, nearer_to_zero(counted, likely), false};
}
