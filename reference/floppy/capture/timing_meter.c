/* Measures the fields of a track, and finds the misses that recur at the same transition. */
#include "reference/floppy/capture/timing_meter.h"

#include "reference/floppy/capture/field_timing.h"

enum { BYTE = MC_FLOPPY_BYTE };

typedef struct meter {
    mc_floppy_timing *timing;
    const mc_floppy_range *ranges;
    unsigned turn_bytes;
    const mc_floppy_decoded_track *decoded;
    size_t sector;
    size_t read_count; /* of the field in hand, so far */
} meter;

static double excess_of(mc_floppy_range range, double value)
{
    return range.min - value > value - range.max ? range.min - value : value - range.max;
}

static void keep_worst(mc_floppy_worst *worst, mc_floppy_range range, double value, size_t sector)
{
    if (excess_of(range, value) > worst->excess) {
        *worst = (mc_floppy_worst){value, excess_of(range, value), sector};
    }
}

static float *values_of(const meter *self, mc_floppy_series *series)
{
    return series->values[self->read_count > 0];
}

static inline void note_if_missed(const meter *self, mc_floppy_series *series,
                                  mc_floppy_measure measure, size_t at)
{
    const float value = values_of(self, series)[at];
    if (mc_floppy_is_outside(self->ranges[measure], value)) {
        mc_floppy_tally *const tally = &self->timing->tallies[measure];
        tally->first_sector = tally->misses++ == 0 ? self->sector : tally->first_sector;
        tally->last_sector = self->sector;
        keep_worst(&tally->worst, self->ranges[measure], value, self->sector);
        series->missed = true;
        series->misses[at]++;
        series->sums[at] += value;
        series->measures[at] = (uint8_t)measure;
    }
}

static inline void note(const meter *self, mc_floppy_series *series, mc_floppy_measure measure,
                        size_t at, float value)
{
    self->timing->bins[measure * MC_FLOPPY_BINS + (size_t)mc_floppy_bin_of(measure, value)]++;
    values_of(self, series)[at] = value;
    note_if_missed(self, series, measure, at);
}

/* MFM spacings are held against the short-term cell. This is what note() would do for each. */
static void measure_mfm(const meter *self, const mc_floppy_field_transitions *field)
{
    mc_floppy_timing *const timing = self->timing;
    const bool missed =
        mc_floppy_measure_mfm(timing, field, self->ranges, values_of(self, &timing->short_terms),
                              values_of(self, &timing->spacings));
    for (size_t i = field->first; missed && i < field->count; i++) {
        note_if_missed(self, &timing->short_terms, MC_FLOPPY_SHORT_TERM, i);
        note_if_missed(self, &timing->spacings,
                       (mc_floppy_measure)mc_floppy_mfm_measure(field->steps[i]), i);
    }
}

/* FM spacings are held against the nominal cell. */
static void measure_fm(const meter *self, const mc_floppy_field_transitions *field)
{
    mc_floppy_timing *const timing = self->timing;
    const float per_eight_cells = (float)(100 / (8 * field->cell));
    const float per_cell = field->nominal > 0 ? (float)(100 / field->nominal) : 0;
    for (size_t i = field->first; i < field->count; i++) {
        note(self, &timing->short_terms, MC_FLOPPY_SHORT_TERM, i,
             timing->eight_cells[i] * per_eight_cells - 100);
        if (per_cell == 0) {
            continue;
        }
        note(self, &timing->spacings, field->steps[i] < 2 ? MC_FLOPPY_SHORTEST : MC_FLOPPY_MIDDLE,
             i, (float)(field->times[i + 1] - field->times[i]) * per_cell);
        values_of(self, &timing->pairs)[i] = 0;
        if (field->steps[i] == 1 && field->steps[i - 1] == 1) {
            note(self, &timing->pairs, MC_FLOPPY_LONGEST, i,
                 (float)(field->times[i + 1] - field->times[i - 1]) * per_cell);
        }
    }
}

static bool find_transitions(const meter *self, const mc_floppy_field *field,
                             mc_floppy_field_transitions *found)
{
    const mc_floppy_decoded_track *const decoded = self->decoded;
    const mc_pll_output *const clocked = &decoded->clocked;
    const mc_pll_position start =
        mc_pll_find(clocked, field->start - (field->zeros > 1 ? BYTE : 0));
    const mc_pll_position first = mc_pll_find(clocked, start.window + MC_FLOPPY_EIGHT_CELLS);
    mc_pll_position end = mc_pll_find(clocked, field->end);
    /* What follows the EDC may belong to a splice. */
    end.window -= clocked->steps[end.transition--];
    if (end.transition <= first.transition || end.window - start.window > MC_FLOPPY_MAX_TIMED ||
        end.transition - start.transition > MC_FLOPPY_MAX_TIMED) {
        return false;
    }
    const uint32_t *const times = decoded->flux->times;
    /* The spacing across the seam of a single turn was never on the disk. */
    if (times[start.transition] <= decoded->seam && decoded->seam <= times[end.transition]) {
        return false;
    }
    const double cells = self->turn_bytes * 8.0;
    *found = (mc_floppy_field_transitions){
        .times = times + start.transition,
        .steps = clocked->steps + start.transition + 1,
        .count = end.transition - start.transition,
        .first = first.transition - start.transition,
        .windows = first.window - start.window,
        .cell = 2.0 * (times[end.transition] - times[first.transition]) /
                (double)(end.window - first.window),
        .nominal = mc_floppy_turn_at(&decoded->turns, times[first.transition]) / cells};
    return true;
}

static void note_noise(mc_floppy_tally *tally, const mc_floppy_series *series, size_t first,
                       size_t end)
{
    for (size_t i = first; i < end; i++) {
        const double difference = series->values[0][i] - series->values[1][i];
        tally->noise += difference * difference;
    }
    tally->noise_count += end - first;
}

/* Counts the transitions that missed in every read, and clears the series for the next field. */
static void count_recurring(const meter *self, mc_floppy_series *series, size_t first, size_t end,
                            bool decisive)
{
    bool noted[MC_FLOPPY_MEASURES] = {false};
    for (size_t i = first; i < end && series->missed && decisive; i++) {
        if (series->misses[i] != self->read_count) {
            continue;
        }
        const mc_floppy_measure measure = series->measures[i];
        mc_floppy_tally *const tally = &self->timing->tallies[measure];
        const double excess = tally->worst_recurring.excess;
        tally->recurring++;
        tally->recurring_misses += self->read_count;
        keep_worst(&tally->worst_recurring, self->ranges[measure],
                   series->sums[i] / (double)self->read_count, self->sector);
        tally->read_count =
            tally->worst_recurring.excess > excess ? self->read_count : tally->read_count;
        if (self->read_count > 1 && !noted[measure] && measure != MC_FLOPPY_LONG_TERM) {
            note_noise(tally, series, first, end);
            noted[measure] = true;
        }
    }
    if (series->missed) {
        memset(series->misses, 0, end * sizeof *series->misses);
        memset(series->sums, 0, end * sizeof *series->sums);
        series->missed = false;
    }
}

static void measure_field(meter *self, const mc_floppy_sector_reads *seen, bool block)
{
    mc_floppy_timing *const timing = self->timing;
    const mc_modulation modulation = self->decoded->windows.modulation;
    size_t chances = 0;
    bool misclocked = false;
    mc_floppy_field_transitions first = {0};
    mc_floppy_field_transitions field = {0};
    bool alike = true;
    size_t longest = 0;
    self->read_count = 0;
    for (size_t i = 0; i < seen->count; i++) {
        const mc_floppy_field *const read =
            block ? seen->items[i].block : seen->items[i].identifier;
        chances += !read || !read->cut;
        misclocked |= read && mc_floppy_field_good(read) && read->violations > 0;
        if (!read || !mc_floppy_is_sound(self->decoded, read) || read->violations > 0 ||
            !find_transitions(self, read, &field) ||
            !mc_floppy_find_eight_cells(timing, &field, modulation)) {
            continue;
        }
        first = self->read_count == 0 ? field : first;
        alike = alike && field.count == first.count && field.first == first.first;
        longest = mc_max_size(longest, field.count);
        (modulation == MC_FM ? measure_fm : measure_mfm)(self, &field);
        if (field.nominal > 0) {
            note(self, &timing->long_terms, MC_FLOPPY_LONG_TERM, 0,
                 (float)(100 * field.cell / field.nominal - 100));
        }
        self->read_count++;
    }
    timing->unmeasured += misclocked && self->read_count == 0;
    /* One good read among several bad ones does not show what recurs. */
    const bool decisive = self->read_count > 1 || (chances == 1 && self->decoded->turns.whole <= 1);
    count_recurring(self, &timing->spacings, first.first, longest, decisive && alike);
    count_recurring(self, &timing->pairs, first.first, longest, decisive && alike);
    count_recurring(self, &timing->short_terms, first.first, longest, decisive && alike);
    count_recurring(self, &timing->long_terms, 0, 1, decisive);
    if (self->read_count > 1) {
        note_noise(&timing->tallies[MC_FLOPPY_LONG_TERM], &timing->long_terms, 0, 1);
    }
}

void mc_floppy_measure_track(mc_floppy_timing *timing, const mc_floppy_timing_limits *limits,
                             const mc_floppy_decoded_track *decoded)
{
    memset(timing->bins, 0, sizeof timing->bins);
    timing->unmeasured = 0;
    memset(timing->tallies, 0, sizeof timing->tallies);
    const mc_modulation modulation = decoded->windows.modulation;
    meter self = {.timing = timing,
                  .ranges = limits->ranges[modulation],
                  .turn_bytes = limits->turn_bytes[modulation],
                  .decoded = decoded};
    for (; self.sector < decoded->listed->sector_count; self.sector++) {
        measure_field(&self, &decoded->reads[self.sector], false);
        measure_field(&self, &decoded->reads[self.sector], true);
    }
}
