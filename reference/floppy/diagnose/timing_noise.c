/* Holds the worst miss against the capture's resolution, jitter and noise. */
#include "reference/floppy/diagnose/timing_noise.h"

#include "reference/floppy/read/distances.h"

#include <math.h>

/* Standard errors by which a value must miss where there is noise: the usual three. */
static const double significant = 3;

/* Standard deviations. Of a whole disk's six million values, noise takes about one beyond 5.2. */
static const double longest_tail = 6;

/* The standard deviation of one interval, in ticks, in the zeros of the track's marks. There is no
 * peak shift among them, so what is left is noise, be it the disk's or the drive's. */
static double jitter_of(const mc_floppy_decoded_track *decoded)
{
    enum { ZEROS = 4, INTERVALS = 8 * (ZEROS - 1) }; /* the last zero feels the mark */
    double squares = 0;
    double count = 0;
    for (size_t i = 0; i < decoded->fields.count; i++) {
        const mc_floppy_field *const field = &decoded->fields.items[i];
        if (field->zeros <= ZEROS || !mc_floppy_field_good(field)) {
            continue;
        }
        const uint32_t *const times =
            decoded->flux->times +
            mc_pll_find(&decoded->clocked, field->start - ZEROS * MC_FLOPPY_BYTE).transition;
        /* Two intervals that share no transition: their difference leaves out the speed. */
        for (size_t k = 0; k + 3 <= INTERVALS; k++) {
            const double difference =
                (double)(times[k + 3] - times[k + 2]) - (double)(times[k + 1] - times[k]);
            squares += difference * difference;
            count++;
        }
    }
    return sqrt(squares / fmax(count, 1) / 2);
}

/* An error in the length of one interval, in ticks, as the percent that it moves a value by. */
static double percent_of(const mc_floppy_decoded_track *decoded, mc_floppy_measure measure,
                         double ticks)
{
    enum { SHORTEST_FIELD = 7 * 8 }; /* cells */
    const double cells = measure == MC_FLOPPY_LONG_TERM    ? SHORTEST_FIELD
                         : measure == MC_FLOPPY_SHORT_TERM ? 8
                                                           : 1;
    return 100 * ticks / (2 * decoded->window * cells);
}

/* Percent by which the capture's resolution may have moved a value. */
static double uncertainty_of(const mc_floppy_decoded_track *decoded, mc_floppy_measure measure)
{
    const mc_flux *const flux = decoded->flux;
    if (flux->timing == MC_TIMING_RATES) {
        return 50 / (decoded->window * mc_shortest_windows(decoded->windows.modulation) / 2);
    }
    /* A value one whole step past its limit was past it before it was rounded, too. */
    return percent_of(decoded, measure, 0.95 * flux->resolution);
}

/* One turn does not show what recurs. Its worst miss may still be put down to the reading drive if
 * it is only the tail of all the track's values, and outside by no more than the
 * jitter explains. */
static bool may_be_jitter(const mc_floppy_decoded_track *decoded, const mc_floppy_worst *worst,
                          mc_floppy_measure measure, const mc_floppy_spread *values)
{
    return fabs(worst->value - values->mean) <= longest_tail * values->deviation &&
           worst->excess <= significant * percent_of(decoded, measure, jitter_of(decoded));
}

/* Noise that makes misses all over a track will now and then hit the same transition in every turn.
 * So among such misses, a transition counts only if it is outside by more than the
 * noise explains. */
static bool outweighs_noise(const mc_floppy_tally *tally)
{
    if (tally->misses == tally->recurring_misses || tally->noise_count == 0) {
        return true;
    }
    const double deviation = sqrt(tally->noise / (double)tally->noise_count / 2);
    return tally->worst_recurring.excess * sqrt((double)tally->read_count) >
           significant * deviation;
}

/* Whether the gap after a field has much of the speed of a miss. Its first bytes are left out,
 * since a drive that rewrites a block writes them too. */
static bool spills_over(const mc_floppy_decoded_track *decoded, const mc_floppy_field *field,
                        double percent)
{
    enum { FROM = 3 * MC_FLOPPY_BYTE, END = 9 * MC_FLOPPY_BYTE };
    if (!field || field->end + END >= decoded->clocked.windows.count) {
        return false;
    }
    const double window = mc_floppy_window_over(decoded, field->end + FROM, field->end + END);
    return 100 * (window / decoded->window - 1) / percent > 0.5;
}

/* A motor's speed changes over many bytes and takes no notice of fields. So one block at a steady
 * wrong speed is the disk's, and so is a change over a byte or two. */
bool mc_floppy_may_be_stumble(const mc_floppy_decoded_track *decoded,
                              const mc_floppy_timing *timing, mc_floppy_measure measure)
{
    enum { MIN_TRANSITIONS = 32, SHARE_OF_A_TURN = 5 };
    const mc_floppy_tally *const brief = &timing->tallies[MC_FLOPPY_SHORT_TERM];
    const mc_floppy_tally *const lasting = &timing->tallies[MC_FLOPPY_LONG_TERM];
    const mc_floppy_tally *const own = &timing->tallies[measure];
    const mc_floppy_tally *const sign = brief->misses >= MIN_TRANSITIONS ? brief : lasting;
    const mc_floppy_sector_read *const worst = &decoded->reads[lasting->worst.sector].items[0];
    const bool run =
        lasting->misses > 0 && (spills_over(decoded, worst->identifier, lasting->worst.value) ||
                                spills_over(decoded, worst->block, lasting->worst.value));
    if (decoded->turns.whole > 1 || decoded->flux->timing != MC_TIMING_MEASURED ||
        (sign == lasting && !run)) {
        return false;
    }
    const size_t span = mc_max_size(own->last_sector, sign->last_sector) -
                        mc_min_size(own->first_sector, sign->first_sector);
    return span <= mc_max_size(decoded->listed->sector_count / SHARE_OF_A_TURN, 1);
}

mc_floppy_miss_cause mc_floppy_cause_of_misses(const mc_floppy_decoded_track *decoded,
                                               const mc_floppy_tally *tally,
                                               mc_floppy_measure measure,
                                               const mc_floppy_spread *values)
{
    if (tally->recurring == 0) {
        return MC_FLOPPY_CAUSE_NOT_RECURRING;
    }
    if (tally->worst_recurring.excess < uncertainty_of(decoded, measure)) {
        return MC_FLOPPY_CAUSE_RESOLUTION;
    }
    if (tally->read_count == 1 &&
        may_be_jitter(decoded, &tally->worst_recurring, measure, values)) {
        return MC_FLOPPY_CAUSE_JITTER;
    }
    return outweighs_noise(tally) ? MC_FLOPPY_CAUSE_DISK : MC_FLOPPY_CAUSE_NOISE;
}
