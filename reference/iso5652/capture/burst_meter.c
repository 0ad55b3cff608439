/* Measures a burst: its kind, its speed, its skew (5.5) and its amplitudes (5.6). */
#include "reference/iso5652/capture/burst_meter.h"

#include "reference/base/bytes.h"
#include "reference/base/median.h"

#include <math.h>

enum {
    TRACKS = MC_ISO5652_TRACKS,
    BUSY_TRANSITIONS = 24,
    TEST_TONE_TRANSITIONS = 2000,
    SPEED_TRANSITIONS = 128,
    /* A MARK is known by the run of ONEs beside it, whose middle gives its time. */
    AMBLE_ONES = 24,
    AMBLE_SEARCH = 2 * MC_ISO5652_AMBLE_ROWS,
    TIMED_FROM = 5,
    TIMED_COUNT = 16,
    INTERVAL_ROWS = MC_ISO5652_RESYNC_GROUPS * MC_ISO5652_GROUP_ROWS + MC_ISO5652_RESYNC_ROWS,
    BORDER_ROWS = 10, /* about a MARK, where skew leaves in doubt whose stretch a row is in */
    SILENT_ROWS = 8,  /* fewer empty rows could be a wrong code at full strength */
    AVERAGED_AMPLITUDES = 8
};

static const double foreign_variance = 0.055; /* transitions at random give 1/12 */

mc_iso5652_spacing_counts mc_iso5652_count_spacings(const mc_chain_track tracks[TRACKS],
                                                    double phase_variance)
{
    mc_iso5652_spacing_counts counts = {0};
    for (size_t track = 0; track < TRACKS; track++) {
        const int32_t *const rows = tracks[track].rows;
        const size_t count = tracks[track].count;
        uint32_t beyond[4] = {0};
#pragma omp simd reduction(+ : beyond[:4])
        for (size_t i = 1; i < count; i++) {
            const int32_t apart = rows[i] - rows[i - 1];
            beyond[0] += apart > 0;
            beyond[1] += apart > 1;
            beyond[2] += apart > 2;
            beyond[3] += apart > 3;
        }
        counts.apart[0] += count > 0 ? count - 1 - beyond[0] : 0;
        for (size_t i = 1; i <= 4; i++) {
            counts.apart[i] += beyond[i - 1] - (i < 4 ? beyond[i] : 0);
        }
        counts.transitions += count;
        counts.busy_tracks += count >= BUSY_TRANSITIONS;
    }
    counts.phase_variance =
        counts.transitions > 0 ? phase_variance / (double)counts.transitions : 0;
    return counts;
}

mc_iso5652_burst_kind mc_iso5652_classify_burst(const mc_iso5652_spacing_counts *counts)
{
    const double all = (double)counts->transitions;
    const double ones = (double)counts->apart[1] / all;
    const double twos = (double)counts->apart[2] / all;
    const double threes = (double)counts->apart[3] / all;
    if (counts->transitions < 2 * (uint64_t)BUSY_TRANSITIONS) {
        return MC_ISO5652_BURST_FRAGMENT;
    }
    if (counts->phase_variance > foreign_variance) {
        return MC_ISO5652_BURST_FOREIGN;
    }
    if (twos > 0.95 && counts->busy_tracks > 1 && counts->transitions > TEST_TONE_TRANSITIONS) {
        return MC_ISO5652_BURST_TEST_TONE;
    }
    if (ones < 0.1) {
        return counts->busy_tracks == 1 && twos + threes > 0.9 ? MC_ISO5652_BURST_TONE
                                                               : MC_ISO5652_BURST_FOREIGN;
    }
    /* Every block has three rows between transitions in both its MARKs. Phase encoding never. */
    if (counts->apart[3] >= counts->busy_tracks && ones + twos + threes > 0.7) {
        return MC_ISO5652_BURST_CODED;
    }
    return ones > 0.98 ? MC_ISO5652_BURST_TONE : MC_ISO5652_BURST_FOREIGN;
}

double mc_iso5652_measure_speed_error(const mc_iso5652_piece *piece)
{
    const mc_chain_track *track = &piece->tracks[0];
    for (size_t i = 1; i < TRACKS; i++) {
        track = piece->tracks[i].count > track->count ? &piece->tracks[i] : track;
    }
    double most = 0;
    for (size_t i = TIMED_FROM; i + SPEED_TRANSITIONS < track->count; i += SPEED_TRANSITIONS) {
        const double ticks = track->items[i + SPEED_TRANSITIONS].time - track->items[i].time;
        const double rows = fmax(1, track->rows[i + SPEED_TRANSITIONS] - track->rows[i]);
        const double share = ticks / rows / piece->nominal_row;
        most = fmax(most, fmax(share, 1 / share) - 1);
    }
    return most;
}

/* --- Skew --- */

/* A MARK of each track, where one was found. */
typedef struct track_marks {
    size_t index[TRACKS];  /* of its transition that lies farther from the amble; 0 for none */
    int64_t check[TRACKS]; /* a count of rows that is the same for all tracks that were read well */
    double time[TRACKS];
} track_marks;

/* `step` is 1 to look from the track's start, and -1 from its end. */
static void find_mark(const mc_chain_track *track, ptrdiff_t step, track_marks *marks, size_t which)
{
    const ptrdiff_t count = (ptrdiff_t)track->count;
    const ptrdiff_t start = step > 0 ? 0 : count - 1;
    ptrdiff_t ones = 0;
    for (ptrdiff_t gone = 1; gone < AMBLE_SEARCH && gone + 1 < count; gone++) {
        const ptrdiff_t at = start + gone * step;
        const ptrdiff_t apart = (track->rows[at] - track->rows[at - step]) * step;
        if (apart == 3 && ones >= AMBLE_ONES) {
            double sum = 0;
            for (ptrdiff_t i = TIMED_FROM; i < TIMED_FROM + TIMED_COUNT; i++) {
                sum += track->items[at - i * step].time;
            }
            marks->index[which] = (size_t)at;
            marks->time[which] = sum / TIMED_COUNT;
            return;
        }
        ones = apart == 1 ? ones + 1 : 0;
    }
}

/* Forgets the marks whose check is not the commonest: a dropout can mimic a MARK. */
static unsigned keep_agreeing(track_marks *marks)
{
    unsigned most = 0;
    int64_t commonest = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        unsigned same = 0;
        for (size_t other = 0; marks->index[i] > 0 && other < TRACKS; other++) {
            same += marks->index[other] > 0 && marks->check[other] == marks->check[i];
        }
        commonest = same > most ? marks->check[i] : commonest;
        most = same > most ? same : most;
    }
    for (size_t i = 0; i < TRACKS; i++) {
        if (marks->check[i] != commonest || most < 3) {
            marks->index[i] = 0;
        }
    }
    return most < 3 ? 0 : most;
}

static void measure_skew(const mc_iso5652_piece *piece, const track_marks *marks, ptrdiff_t step,
                         mc_iso5652_burst_measurements *measured)
{
    size_t early = TRACKS;
    size_t late = TRACKS;
    mc_iso5652_mean row = {0};
    for (size_t i = 0; i < TRACKS; i++) {
        if (marks->index[i] == 0) {
            continue;
        }
        early = early == TRACKS || marks->time[i] < marks->time[early] ? i : early;
        late = late == TRACKS || marks->time[i] > marks->time[late] ? i : late;
        const mc_chain_transition *const near =
            piece->tracks[i].items + marks->index[i] - TIMED_FROM * step;
        mc_iso5652_mean_add(&row, fabs(near->time - near[-TIMED_COUNT * step].time), TIMED_COUNT);
    }
    if (early == TRACKS || row.sum <= 0) {
        return;
    }
    const double rows = (marks->time[late] - marks->time[early]) / mc_iso5652_mean_of(&row);
    if (!measured->has_skew || rows > measured->skew_rows) {
        measured->has_skew = true;
        measured->skew_rows = rows;
        measured->early_track = (unsigned)early + 1;
        measured->late_track = (unsigned)late + 1;
    }
}

static void measure_start(mc_iso5652_burst_meter *meter, const mc_iso5652_piece *piece,
                          mc_iso5652_burst_measurements *measured)
{
    track_marks marks = {0};
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_chain_track *const track = &piece->tracks[i];
        find_mark(track, 1, &marks, i);
        marks.check[i] = marks.index[i] > 0 ? track->rows[marks.index[i]] - track->rows[0] : 0;
    }
    *meter = (mc_iso5652_burst_meter){.marked = keep_agreeing(&marks) > 0};
    double rows[TRACKS];
    size_t count = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        if (marks.index[i] > 0) {
            meter->track_mark[i] = piece->origin + piece->tracks[i].rows[marks.index[i]];
            rows[count++] = (double)meter->track_mark[i];
        }
    }
    meter->measured_row = meter->mark_row = (int64_t)mc_median(rows, count);
    measure_skew(piece, &marks, 1, measured);
    measured->has_spacings = mc_iso5652_measure_spacings(piece, marks.index, measured->spacings);
}

static void measure_end(const mc_iso5652_burst_meter *meter, const mc_iso5652_piece *piece,
                        mc_iso5652_burst_measurements *measured)
{
    track_marks marks = {0};
    for (size_t i = 0; i < TRACKS; i++) {
        if (meter->track_mark[i] > 0) {
            find_mark(&piece->tracks[i], -1, &marks, i);
        }
        if (marks.index[i] > 0) {
            marks.check[i] =
                piece->origin + piece->tracks[i].rows[marks.index[i]] - meter->track_mark[i];
        }
    }
    keep_agreeing(&marks);
    measure_skew(piece, &marks, -1, measured);
}

/* --- Amplitudes --- */

static inline float peak_to_peak(const mc_chain_transition *items, size_t at)
{
    return fabsf(items[at].height - items[at - 1].height);
}

/* Takes the middle swing of each five at 356 ftpmm and of each three at 119, where the pulses on
 * both sides are as in an endless run. */
static void average_amplitudes(const mc_chain_track *track, mc_iso5652_mean *dense,
                               mc_iso5652_mean *sparse)
{
    const int32_t *const rows = track->rows;
    double dense_sum = 0;
    double sparse_sum = 0;
    uint32_t dense_count = 0;
    uint32_t sparse_count = 0;
    for (size_t i = 3; i + 2 < track->count; i++) {
        const bool is_dense = rows[i + 2] - rows[i - 3] == 5;
        const bool is_sparse = (rows[i + 1] - rows[i - 2] == 9) & (rows[i] - rows[i - 1] == 3);
        const float size = peak_to_peak(track->items, i);
        dense_sum += size * (float)is_dense;
        sparse_sum += size * (float)is_sparse;
        dense_count += is_dense;
        sparse_count += is_sparse;
    }
    mc_iso5652_mean_add(dense, dense_sum, dense_count);
    mc_iso5652_mean_add(sparse, sparse_sum, sparse_count);
}

static float start_amplitude(const mc_chain_track *track)
{
    float sum = 0;
    for (size_t i = 0; track->count >= BUSY_TRANSITIONS && i < BUSY_TRANSITIONS; i++) {
        sum += track->items[i].strength;
    }
    return 2 * sum / BUSY_TRANSITIONS;
}

/* The least amplitude in the rows from `from` up to `to`. `*at` follows along the track. */
static float min_amplitude(const mc_chain_track *track, size_t *at, int32_t from, int32_t to)
{
    const int32_t *const rows = track->rows;
    size_t i = *at;
    while (i < track->count && rows[i] < from) {
        i++;
    }
    float least = INFINITY;
    bool silent = (i < track->count && rows[i] < to ? rows[i] : to) - from >= SILENT_ROWS;
    for (; i + AVERAGED_AMPLITUDES < track->count && rows[i + AVERAGED_AMPLITUDES] < to;
         i += AVERAGED_AMPLITUDES) {
        float sum = 0;
#pragma GCC unroll 8
        for (size_t k = i + 1; k <= i + AVERAGED_AMPLITUDES; k++) {
            sum += peak_to_peak(track->items, k);
            silent |= rows[k] - rows[k - 1] > SILENT_ROWS;
        }
        least = sum < least ? sum : least;
    }
    for (; i < track->count && rows[i] < to; i++) {
        silent |=
            (i + 1 < track->count && rows[i + 1] < to ? rows[i + 1] : to) - rows[i] > SILENT_ROWS;
    }
    *at = i;
    return silent ? 0 : least / (2 * AVERAGED_AMPLITUDES);
}

static void measure_intervals(mc_iso5652_burst_meter *meter, const mc_iso5652_piece *piece,
                              mc_iso5652_burst_measurements *measured)
{
    const int64_t end = piece->origin + piece->end - BORDER_ROWS -
                        (piece->continues ? BORDER_ROWS : MC_ISO5652_AMBLE_ROWS);
    mc_iso5652_interval_levels *const interval = &meter->interval;
    size_t at[TRACKS] = {0};
    int64_t from = meter->measured_row;
    while (measured->interval_count < MC_ISO5652_MAX_INTERVALS &&
           (from < end || !piece->continues)) {
        const int64_t number = (from - meter->mark_row) / INTERVAL_ROWS;
        const int64_t start = meter->mark_row + number * INTERVAL_ROWS;
        const int64_t last = start + INTERVAL_ROWS - BORDER_ROWS;
        const int64_t first = from > start + BORDER_ROWS ? from : start + BORDER_ROWS;
        const bool fresh = interval->number != (uint64_t)number + 1;
        interval->number = (uint64_t)number + 1;
        for (size_t i = 0; i < TRACKS; i++) {
            const float least =
                min_amplitude(&piece->tracks[i], &at[i], (int32_t)(first - piece->origin),
                              (int32_t)((last < end ? last : end) - piece->origin));
            interval->min_amplitude[i] = fresh ? least : fminf(least, interval->min_amplitude[i]);
        }
        if (last < end || !piece->continues) {
            measured->intervals[measured->interval_count++] = *interval;
        }
        from = start + INTERVAL_ROWS;
        if (last >= end || from >= end) {
            from = last < end ? from : end;
            break;
        }
    }
    /* The next piece lacks the transitions of this one, so its first rows would seem silent. */
    const int64_t resume = piece->origin + piece->end + BORDER_ROWS;
    meter->measured_row = from > resume ? from : resume;
}

void mc_iso5652_measure_burst(mc_iso5652_burst_meter *meter, const mc_iso5652_piece *piece,
                              mc_iso5652_burst_measurements *measured)
{
    for (size_t i = 0; i < TRACKS; i++) {
        /* For white noise, this is about four deviations of the mean of a few swings. */
        measured->noise[i] = 3 * piece->noise[i];
        measured->start_amplitude[i] = start_amplitude(&piece->tracks[i]);
        if (measured->kind == MC_ISO5652_BURST_TEST_TONE) {
            measured->tones[i] = mc_iso5652_measure_tone(piece, i);
        } else if (measured->kind == MC_ISO5652_BURST_TONE ||
                   measured->kind == MC_ISO5652_BURST_CODED) {
            average_amplitudes(&piece->tracks[i], &measured->dense[i], &measured->sparse[i]);
        }
    }
    if (measured->kind != MC_ISO5652_BURST_CODED) {
        return;
    }
    if (!piece->continued) {
        measure_start(meter, piece, measured);
    }
    if (meter->marked) {
        measure_intervals(meter, piece, measured);
    }
    if (meter->marked && !piece->continues) {
        measure_end(meter, piece, measured);
    }
}
