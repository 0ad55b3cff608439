/* Measures the test patterns: the steady tone of 5.3, and the blocks of annex B for 5.4. */
#include "reference/iso5652/capture/meters.h"

#include <math.h>

enum {
    TRACKS = MC_ISO5652_TRACKS,
    HALF_DENSITY_LANE = 4, /* annex B: track 5 */
    /* Tuned: transitions that are left out, as their neighbours differ from the pattern's. */
    EDGE_TRANSITIONS = 8, /* at either end of a tone */
    MARK_TRANSITIONS = 5, /* after MARK 1 */
    PREAMBLE_NEAREST = 4, /* before it */
    /* Taken from each block. Tuned, and even, so that both polarities count alike. */
    SAMPLED_SPACINGS = 16,
    SAMPLED_CYCLES = 16,
    PATTERN_TRANSITIONS = MARK_TRANSITIONS + 3 * (SAMPLED_CYCLES + 2),
    MIN_PATTERN_TRACKS = 4 /* most of the seven that annex B gives the pattern 11100 */
};

/* Rows by which noise may move a transition, for each unit of its level over the strength. One
 * deviation is 0.7 rows: tuned, where a pure sine at 178 ftpmm would give 0.8. Among a million
 * transitions, Gaussian noise passes 5.5 deviations in one capture of 26. */
static const double uncertainty_per_noise = 0.7 * 5.5;

mc_iso5652_tone_spacings mc_iso5652_measure_tone(const mc_iso5652_piece *piece, size_t track)
{
    const mc_chain_transition *const items = piece->tracks[track].items;
    const int32_t *const rows = piece->tracks[track].rows;
    const size_t count = piece->tracks[track].count;
    mc_iso5652_tone_spacings found = {0};
    mc_iso5652_mean strength = {0};
    double recent[MC_ISO5652_SLOPE_SPACINGS] = {0};
    size_t even = 0; /* successive spacings of two rows */
    for (size_t i = 1; i < count; i++) {
        if (rows[i] - rows[i - 1] != 2) {
            even = 0;
            continue;
        }
        mc_iso5652_mean_add(&found.spacing,
                            (items[i].time - items[i - 1].time) / piece->nominal_row, 1);
        mc_iso5652_mean_add(&strength, items[i].strength, 1);
        if (++even < 2 * (size_t)EDGE_TRANSITIONS) {
            continue;
        }
        const size_t taken = even - 2 * (size_t)EDGE_TRANSITIONS;
        const mc_chain_transition *const item = &items[i - EDGE_TRANSITIONS];
        const double average = (item->time - item[-2].time) / 2 / piece->nominal_row; /* 5.3.2 */
        found.shortest = found.shortest > 0 ? fmin(found.shortest, average) : average;
        found.longest = fmax(found.longest, average);
        if (taken > 0) {
            found.step = fmax(found.step, fabs(average - recent[(taken - 1) % MC_COUNT(recent)]));
        }
        double *const oldest = &recent[taken % MC_COUNT(recent)];
        if (taken >= MC_COUNT(recent)) {
            found.slope = fmax(found.slope, fabs(average - *oldest) / MC_ISO5652_SLOPE_SPACINGS);
        }
        *oldest = average;
    }
    found.uncertainty = piece->resolution / piece->nominal_row;
    if (strength.sum > 0) {
        found.uncertainty +=
            uncertainty_per_noise * piece->noise[track] / mc_iso5652_mean_of(&strength);
    }
    return found;
}

/* The mean spacing just after MARK 1, or 0 unless the track has ONEs in every second row. */
static double half_density_spacing(const mc_chain_track *track, size_t mark)
{
    const size_t first = mark + MARK_TRANSITIONS;
    if (mark == 0 || mark + PATTERN_TRANSITIONS >= track->count) {
        return 0;
    }
    for (size_t i = first; i < mark + PATTERN_TRANSITIONS; i++) {
        if (track->rows[i + 1] - track->rows[i] != 2) {
            return 0;
        }
    }
    return (track->items[first + SAMPLED_SPACINGS].time - track->items[first].time) /
           SAMPLED_SPACINGS;
}

/* Returns d1, the mean of the two polarities. Every block starts from erased tape, so the count
 * of transitions from MARK 1 gives the polarity. */
static double measure_preamble(const mc_chain_track *track, size_t mark, double dense[2])
{
    dense[0] = dense[1] = 0;
    for (size_t back = PREAMBLE_NEAREST; back < PREAMBLE_NEAREST + SAMPLED_SPACINGS; back++) {
        const mc_chain_transition *const item = &track->items[mark - back];
        dense[back % 2] += (item->time - item[-1].time) * 2 / SAMPLED_SPACINGS;
    }
    return (dense[0] + dense[1]) / 2;
}

/* A reference transition is the middle one of three (5.4.2). */
static bool measure_triples(const mc_chain_track *track, size_t mark, double d1,
                            mc_iso5652_spacings *found)
{
    if (mark + PATTERN_TRANSITIONS >= track->count) {
        return false;
    }
    const int32_t *const rows = track->rows;
    size_t at = mark + MARK_TRANSITIONS;
    while (at < mark + MARK_TRANSITIONS + 2 && rows[at + 1] - rows[at - 1] != 2) {
        at++;
    }
    const double share = 2 / (d1 * SAMPLED_CYCLES);
    mc_iso5652_spacings sums = *found;
    for (size_t cycle = 0; cycle < SAMPLED_CYCLES; cycle++, at += 3) {
        if (rows[at + 1] - rows[at - 1] != 2 || rows[at + 3] - rows[at] != 5) {
            return false;
        }
        const mc_chain_transition *const item = &track->items[at];
        const size_t polarity = (at - mark) % 2;
        sums.before[polarity] += (item->time - item[-1].time) * share;
        sums.after[polarity] += (item[1].time - item->time) * share;
        sums.across[polarity] += (item[3].time - item->time) * share;
    }
    *found = sums;
    return true;
}

bool mc_iso5652_measure_spacings(const mc_iso5652_piece *piece, const size_t mark[TRACKS],
                                 mc_iso5652_spacings spacings[TRACKS])
{
    const double sparse =
        half_density_spacing(&piece->tracks[HALF_DENSITY_LANE], mark[HALF_DENSITY_LANE]);
    unsigned patterned = 0;
    for (size_t i = 0; sparse > 0 && i < TRACKS; i++) {
        if (mark[i] > 0) {
            const double d1 = measure_preamble(&piece->tracks[i], mark[i], spacings[i].dense);
            spacings[i].dense[0] /= sparse;
            spacings[i].dense[1] /= sparse;
            patterned += d1 > 0 && measure_triples(&piece->tracks[i], mark[i], d1, &spacings[i]);
        }
    }
    return patterned >= MIN_PATTERN_TRACKS;
}
