/* Measures amplitudes, for 5.6 and 5.7.3. */
#include "reference/iso5652/capture/meters.h"

#include "reference/base/median.h"
#include "reference/signal/multitrack/spacing_counts.h"

#include <math.h>

enum {
    TRACKS = MC_ISO5652_TRACKS,
    /* From one MARK 1 to the next (11.2.4). */
    INTERVAL_ROWS = MC_ISO5652_RESYNC_GROUPS * MC_ISO5652_GROUP_ROWS + MC_ISO5652_RESYNC_ROWS,
    /* Either side of a MARK, a row may belong to either interval. The 6 rows of skew that 5.5
     * allows, and a tuned margin. */
    BORDER_ROWS = 10,
    SEAM_ROWS = 64, /* tuned: more than a RESYNC burst, and the rows that a piece carries over */
    RESYNC_ONES = 10,
    SILENT_ROWS = 8, /* tuned: fewer empty rows could be a wrong code at full strength */
    /* Tuned. 5.6.3 speaks of single transitions, but noise would then decide the least of them. */
    AVERAGED_AMPLITUDES = 8
};

static inline float peak_to_peak(const mc_chain_transition *items, size_t at)
{
    return fabsf(items[at].height - items[at - 1].height);
}

/* Takes the middle one of five spacings at 356 ftpmm and of three at 119, where the pulses on both
 * sides are as in an endless tone. */
void mc_iso5652_average_amplitudes(const mc_chain_track *track, mc_iso5652_mean *dense,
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

float mc_iso5652_start_amplitude(const mc_chain_track *track)
{
    float sum = 0;
    for (size_t i = 0; track->count >= MC_CHAIN_BUSY_TRANSITIONS && i < MC_CHAIN_BUSY_TRANSITIONS;
         i++) {
        sum += track->items[i].strength;
    }
    return 2 * sum / MC_CHAIN_BUSY_TRANSITIONS;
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

/* The first MARK 1 of a RESYNC burst in a track, between two rows: ten ONEs with two ZEROs on
 * either side. INT32_MAX if there is none. */
static int32_t find_resync(const mc_chain_track *track, int64_t from, int64_t to)
{
    const int32_t *const rows = track->rows;
    size_t i = RESYNC_ONES + 1;
    for (size_t step = track->count; step > 0; step /= 2) {
        while (i + step < track->count && rows[i + step] < from) {
            i += step;
        }
    }
    for (; i < track->count && rows[i] < to; i++) {
        if (rows[i] - rows[i - RESYNC_ONES - 1] == RESYNC_ONES + 5 && rows[i] >= from &&
            rows[i] - rows[i - 1] == 3 && rows[i - 1] - rows[i - RESYNC_ONES] == RESYNC_ONES - 1) {
            return rows[i];
        }
    }
    return INT32_MAX;
}

/* The row of the burst at which most tracks have such a MARK 1, or INT32_MAX. */
static int64_t find_mark(const mc_iso5652_piece *piece, int64_t from, int64_t to)
{
    double rows[TRACKS];
    for (size_t i = 0; i < TRACKS; i++) {
        rows[i] = find_resync(&piece->tracks[i], from - piece->origin, to - piece->origin);
    }
    const double middle = mc_median(rows, TRACKS);
    size_t near = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        near += fabs(rows[i] - middle) <= BORDER_ROWS;
    }
    return middle < INT32_MAX && near >= MC_ISO5652_MOST_TRACKS ? piece->origin + (int64_t)middle
                                                                : INT32_MAX;
}

/* The MARK 1 after the one at `start`, or INT32_MAX if this piece has none. It is looked for where
 * 11.2.4 puts it, and then anywhere. One that is due where two pieces meet cannot be seen, and is
 * taken to be there. */
static int64_t next_mark(const mc_iso5652_piece *piece, int64_t start)
{
    const int64_t due = start + INTERVAL_ROWS;
    const int64_t end = piece->origin + piece->end;
    if ((piece->continues && llabs(due - end) <= SEAM_ROWS) ||
        (piece->continued && llabs(due - piece->origin) <= SEAM_ROWS)) {
        return due;
    }
    const int64_t mark = find_mark(piece, due - SEAM_ROWS, due + SEAM_ROWS);
    return mark != INT32_MAX ? mark : find_mark(piece, start + SEAM_ROWS, end);
}

/* With MARK 1s in the rows 82 and 1682, interval 1 is measured over the rows 92 to 1671, and
 * interval 2 from 1692. An interval that runs on into the next piece waits in `meter`. */
void mc_iso5652_measure_intervals(mc_iso5652_burst_meter *meter, const mc_iso5652_piece *piece,
                                  mc_iso5652_burst_measurements *measured)
{
    const int64_t end = piece->origin + piece->end - BORDER_ROWS -
                        (piece->continues ? BORDER_ROWS : MC_ISO5652_AMBLE_ROWS);
    mc_iso5652_interval_levels *const interval = &meter->interval;
    size_t at[TRACKS] = {0};
    int64_t from = meter->measured_row;
    while (measured->interval_count < MC_ISO5652_MAX_INTERVALS &&
           (from < end || !piece->continues)) {
        const int64_t start = meter->mark_row;
        const int64_t next = next_mark(piece, start);
        const int64_t last = next - BORDER_ROWS;
        const int64_t first = from > start + BORDER_ROWS ? from : start + BORDER_ROWS;
        const bool fresh = interval->number != meter->resyncs + 1;
        interval->number = meter->resyncs + 1;
        for (size_t i = 0; i < TRACKS; i++) {
            const float least =
                min_amplitude(&piece->tracks[i], &at[i], (int32_t)(first - piece->origin),
                              (int32_t)((last < end ? last : end) - piece->origin));
            interval->min_amplitude[i] = fresh ? least : fminf(least, interval->min_amplitude[i]);
        }
        if (last < end || !piece->continues) {
            measured->intervals[measured->interval_count++] = *interval;
        }
        if (last < end) {
            meter->mark_row = next;
            meter->resyncs++;
        }
        from = next;
        if (last >= end || from >= end) {
            from = last < end ? from : end;
            break;
        }
    }
    /* The next piece lacks the transitions of this one, so its first rows would seem silent. */
    const int64_t resume = piece->origin + piece->end + BORDER_ROWS;
    meter->measured_row = from > resume ? from : resume;
}
