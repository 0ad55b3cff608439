/* Measures skew (5.5) at both ends of a block.
 *
 * Skew is the distance between transitions of the same row, so one row must be recognised in every
 * track. The spacing of 3 rows between a preamble and its MARK 1 serves, and that between MARK 2
 * and the postamble. A track's time is the mean of 16 transitions in the run of ONEs beside it,
 * which is free of peak shift. If track 1 gives 1000 ticks and track 9 gives 1012, at 6 ticks a
 * row, the skew is 2 rows. */
#include "reference/base/median.h"
#include "reference/iso5652/capture/meters.h"

#include <math.h>
#include <string.h>

/* All are tuned, within the 74 ONEs that end a preamble. */
enum {
    TRACKS = MC_ISO5652_TRACKS,
    AMBLE_ONES = 24,                          /* a MARK is known by so many ONEs beside it */
    AMBLE_SEARCH = 2 * MC_ISO5652_AMBLE_ROWS, /* transitions from the end of the burst */
    TIMED_FROM = 5,   /* transitions from the MARK, where its peak shift has died away */
    TIMED_COUNT = 16, /* even, so that both polarities count alike */
    MIN_AGREEING = 3  /* tracks */
};

/* A MARK of each track, where one was found. */
typedef struct track_marks {
    size_t index[TRACKS]; /* of its transition that lies farther from the amble; 0 for none */
    int64_t rows_before[TRACKS]; /* since the track's start or its MARK 1; alike in sound tracks */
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

/* A dropout can mimic a MARK, so this forgets those whose `rows_before` is not the commonest.
 * Returns how many are left. */
static unsigned keep_agreeing(track_marks *marks)
{
    unsigned most = 0;
    int64_t commonest = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        unsigned same = 0;
        for (size_t other = 0; marks->index[i] > 0 && other < TRACKS; other++) {
            same += marks->index[other] > 0 && marks->rows_before[other] == marks->rows_before[i];
        }
        commonest = same > most ? marks->rows_before[i] : commonest;
        most = same > most ? same : most;
    }
    for (size_t i = 0; i < TRACKS; i++) {
        if (marks->rows_before[i] != commonest || most < MIN_AGREEING) {
            marks->index[i] = 0;
        }
    }
    return most < MIN_AGREEING ? 0 : most;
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

void mc_iso5652_measure_preamble(mc_iso5652_burst_meter *meter, const mc_iso5652_piece *piece,
                                 size_t mark[TRACKS], mc_iso5652_burst_measurements *measured)
{
    track_marks marks = {0};
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_chain_track *const track = &piece->tracks[i];
        find_mark(track, 1, &marks, i);
        marks.rows_before[i] =
            marks.index[i] > 0 ? track->rows[marks.index[i]] - track->rows[0] : 0;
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
    memcpy(mark, marks.index, sizeof marks.index);
}

void mc_iso5652_measure_postamble(const mc_iso5652_burst_meter *meter,
                                  const mc_iso5652_piece *piece,
                                  mc_iso5652_burst_measurements *measured)
{
    track_marks marks = {0};
    for (size_t i = 0; i < TRACKS; i++) {
        if (meter->track_mark[i] > 0) {
            find_mark(&piece->tracks[i], -1, &marks, i);
        }
        if (marks.index[i] > 0) {
            marks.rows_before[i] =
                piece->origin + piece->tracks[i].rows[marks.index[i]] - meter->track_mark[i];
        }
    }
    keep_agreeing(&marks);
    measure_skew(piece, &marks, -1, measured);
}
