/* What the read chain must know of ISO/IEC 14251, and chiefly how its tones give the length of a
 * row.
 *
 * Every mark and gap has ONEs on nine tracks, and an amble has them on all. They are two rows
 * apart. So 500 cycles of 16.5 samples on nine tracks make a row of 4.1 samples. The stated speed
 * plays no part, and so a wrong one cannot harm the data. */
#include "reference/base/median.h"
#include "reference/iso14251/capture/measurements.h"
#include "reference/signal/multitrack/tone_finder.h"

#include <math.h>

enum {
    TRACKS = MC_ISO14251_TRACKS,
    MIN_TONE_TRACKS = TRACKS / 2 - MC_ISO14251_ECC_BYTES, /* derived: nine, less four silent */
    MIN_CYCLES = 24 /* tuned: a track without a tone has more, or is blank */
};

/* Tuned: the filtered signal's lobes as a share of the peak of ONEs. */
static const double lobe_share = 0.65;
/* Derived: over all patterns of annex C, two transitions take about so many rows. */
static const double mean_cycle_rows = 2.86;

/* From the tracks whose tone has about this spacing, as ONEs; or no row, if they are too few. */
static mc_row_estimate estimate_by_tone(const mc_tone_finder *finders, double spacing)
{
    double spacings[TRACKS] = {0};
    double amplitudes[TRACKS] = {0};
    size_t count = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        if (fabs(finders[i].best.spacing - spacing) < MC_TONE_SAME_DENSITY * spacing) {
            spacings[count] = finders[i].best.spacing;
            amplitudes[count++] = finders[i].best.amplitude;
        }
    }
    if (count < MIN_TONE_TRACKS) {
        return (mc_row_estimate){0};
    }
    return (mc_row_estimate){.row = mc_median(spacings, count) / 2,
                             .amplitude = lobe_share * mc_median(amplitudes, count),
                             .has_tone = true,
                             .settled = true};
}

static double mean_cycle(const mc_tone_finder *finder)
{
    return (finder->before - finder->first) / (double)finder->cycle_count;
}

/* But for a few, which may be glitches. */
static double shortest_cycle(const mc_tone_finder *finder)
{
    return finder->shortest[MC_COUNT(finder->shortest) - 1];
}

/* Within a block, the mean cycle gives the row to a tenth or so. A dropout lengthens the mean, but
 * no row is longer than the shortest cycles. */
static mc_row_estimate estimate_without_tone(const mc_tone_finder *finders)
{
    double rows[TRACKS] = {0};
    size_t count = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_tone_finder *const finder = &finders[i];
        if (finder->cycle_count >= MIN_CYCLES) {
            const double mean = mean_cycle(finder);
            const double shortest = shortest_cycle(finder);
            rows[count++] =
                mean / mean_cycle_rows < shortest ? mean / mean_cycle_rows : shortest / 2;
        }
    }
    return (mc_row_estimate){.row = mc_median(rows, count)};
}

/* Whether a tone with this cycle is the densest thing, and the tracks beside it are nearly half as
 * dense. It is then ZEROs, as where a writer exchanges them with ONEs. */
static bool is_zeros(const mc_tone_finder *finders, double cycle)
{
    size_t sparser = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_tone_finder *const finder = &finders[i];
        sparser += finder->cycle_count >= MIN_CYCLES && shortest_cycle(finder) > 0.8 * cycle &&
                   mean_cycle(finder) > 1.3 * cycle && mean_cycle(finder) < 2.3 * cycle;
    }
    return sparser >= MIN_TONE_TRACKS;
}

static mc_row_estimate estimate_row(const mc_tone_finder *finders, double nominal)
{
    (void)nominal;
    mc_row_estimate highest = {0};
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_row_estimate estimate = estimate_by_tone(finders, finders[i].best.spacing);
        if (estimate.has_tone && (!highest.has_tone || estimate.row < highest.row)) {
            highest = estimate;
        }
    }
    if (!highest.has_tone) {
        return estimate_without_tone(finders);
    }
    /* Coarse times make the tone of a gap look like ZEROs. Then ONEs lie beside it. */
    const mc_row_estimate lower = estimate_by_tone(finders, 4 * highest.row);
    highest.row *= is_zeros(finders, 4 * highest.row) ? 2 : 1;
    return lower.has_tone ? lower : highest;
}

mc_chain_profile mc_iso14251_chain_profile(bool true_heights)
{
    return (mc_chain_profile){
        .tracks = TRACKS,
        .spare_tracks = MC_ISO14251_ECC_BYTES,
        .min_samples = 2.9, /* tuned: 12 MS/s at 2 m/s will do */
        /* Derived: this makes the floor 24 %, and by 7.21.1 a pulse of 25 % is missing. */
        .floor_factor = 3,
        .glitch_rows = 0.4, /* tuned: a filtered write current has ZEROs that are too short */
        .batch_tiles = 8,
        .reads_squared = true,
        .lobe_search_rows = true_heights ? 1.5 : 0, /* derived: a lobe of ONEs is two rows wide */
        .dense_rows = true_heights ? 0 : 4.6, /* derived: four ONEs span six, less any shift */
        .estimate_row = estimate_row};
}
