#include "reference/iso20062/capture/track_builder.h"

#include "reference/base/memory.h"

#include <math.h>

enum {
    /* Derived: a track sync area has 896 transitions, and a packet that is all tone 504. */
    SYNC_TRANSITIONS = 600,

    /* The rest were tuned on simulated signals. */
    DATA_RUNS = 64,         /* so many that are not of two cells show packets */
    EDGE_TRANSITIONS = 512, /* over which the cell is measured beside a dropout */
    MAX_CRACKLE = 1024,     /* transitions of noise that open no track */
    MIN_DOUBTED = 256,      /* cells; a shorter dropout is counted rightly */
    TONE_SHARE = 16         /* a test tone has fewer other runs than one in so many */
};

/* Cells. Noise that takes a transition into the next cell seldom takes it much further. */
static const float doubtful_error = 0.33F;
static const double length_slack = 0.04; /* a faulty writer's, and a reading drive's drift */
static const double least_drift = 3e-4;  /* to which the cell is measured beside a dropout */
static const double density_slack = 0.1; /* the next run, of 3 cells, is 0.5 longer */

/* Seconds a cell, from one transition of a burst to another. */
static double cell_between(const mc_iso20062_burst *burst, size_t from, size_t to)
{
    const uint32_t cells = burst->clock->cells[to] - burst->clock->cells[from];
    const double cell = cells > 0 ? (burst->times[to] - burst->times[from]) / cells : 0;
    return burst->tick * (fabs(cell / burst->cell - 1) < density_slack ? cell : burst->cell);
}

/* From the track's last transition to the burst's first. */
static double cells_before(const mc_iso20062_track_builder *self, const mc_iso20062_burst *burst)
{
    const double after = cell_between(burst, 0, mc_min_size(EDGE_TRANSITIONS, burst->count - 1));
    return fmax(
        1, rint((mc_iso20062_seconds_at(burst, 0) - self->track.end) / ((self->cell + after) / 2)));
}

bool mc_iso20062_continues_track(const mc_iso20062_track_builder *self,
                                 const mc_iso20062_burst *burst)
{
    const mc_iso20062_clock *const clock = burst->clock;
    const double cells = mc_iso20062_cells_of(&self->track);
    const bool opens_track =
        burst->count > SYNC_TRANSITIONS && clock->uneven > DATA_RUNS &&
        clock->cells[SYNC_TRANSITIONS] == SYNC_TRANSITIONS * MC_ISO20062_TONE_RUN;
    return !mc_iso20062_has_full_length(&self->track) &&
           !(opens_track && self->uneven > DATA_RUNS) &&
           cells + cells_before(self, burst) + clock->cells[burst->count - 1] <
               MC_ISO20062_TRACK_CELLS * (1 + length_slack);
}

static void note_doubts(const mc_iso20062_burst *burst, const uint32_t *cells,
                        mc_iso20062_doubts *doubts)
{
    const float *const errors = burst->clock->errors;
    const int8_t *const signs = burst->signs;
    for (size_t i = 1; i < burst->count; i++) {
        if (fabsf(errors[i]) > doubtful_error || (signs && signs[i] == signs[i - 1])) {
            mc_bit_put(doubts->groups, cells[i] / MC_ISO20062_DOUBT_CELLS, 1);
        }
    }
}

static void join(mc_iso20062_track_builder *self, const mc_iso20062_burst *burst)
{
    mc_iso20062_measured_track *const track = &self->track;
    const mc_burst_cuts *const cuts = &burst->cuts;
    if (track->count == 0) {
        track->lane = burst->lane;
        track->start = mc_iso20062_seconds_at(burst, 0);
        track->cuts = *cuts;
    } else {
        track->cuts.hole_within |= track->cuts.end || cuts->hole_before || cuts->hole_within;
        track->cuts.end = cuts->end;
    }
    const size_t last = burst->count - 1;
    track->end = mc_iso20062_seconds_at(burst, last);
    track->waveform = burst->waveform;
    track->resolution = burst->resolution;
    track->count += burst->count;
    self->uneven += burst->clock->uneven;
    self->cell = cell_between(burst, last - mc_min_size(EDGE_TRANSITIONS, last), last);
}

bool mc_iso20062_add_burst(mc_iso20062_track_builder *self, const mc_iso20062_burst *burst,
                           const mc_iso20062_signal_observer *observer, mc_error *error)
{
    mc_iso20062_measured_track *const track = &self->track;
    const size_t first = track->count;
    if (first == 0 && burst->count < MAX_CRACKLE && 2 * burst->clock->locked_share < 1) {
        return true;
    }
    if (first + burst->count > MC_ISO20062_MAX_TRACK_CELLS) {
        return mc_iso20062_refuse_endless(mc_iso20062_seconds_at(burst, 0), error);
    }
    uint32_t *const cells =
        mc_grow(track->cells, &track->capacity, first + burst->count, sizeof *cells, error);
    if (!cells) {
        return false;
    }
    track->cells = cells;
    const uint32_t offset = first > 0 ? cells[first - 1] + (uint32_t)cells_before(self, burst) : 0;
    for (size_t i = 0; i < burst->count; i++) {
        const uint32_t cell = offset + burst->clock->cells[i];
        cells[first + i] =
            cell < MC_ISO20062_MAX_TRACK_CELLS ? cell : MC_ISO20062_MAX_TRACK_CELLS - 1;
    }
    join(self, burst);
    if (observer) {
        note_doubts(burst, cells + first, &track->doubts);
    }
    const bool has_volts = burst->samples && burst->waveform != MC_WAVEFORM_LEVELS;
    return mc_iso20062_measure_spacings(burst, observer ? observer->short_term_cells : 0, first,
                                        track, error) &&
           (!observer || !has_volts ||
            mc_iso20062_measure_amplitudes(burst, &self->levels, first, track, error)) &&
           (!observer || mc_iso20062_measure_shifts(burst, &self->levels, first, track, error));
}

/* The cells in a long dropout are counted by its time, at the speed on its two sides. If the
 * speed's drift can account for a wrong length of the track, the longest one takes up the
 * difference. Otherwise the packets after it would seem to be in the wrong slots. */
static void settle_dropout(mc_iso20062_measured_track *track)
{
    uint32_t *const cells = track->cells;
    uint32_t longest = 0;
    uint32_t after = 0;
    for (size_t i = 1; i < track->spacing_count; i++) {
        const uint32_t length =
            cells[track->spacings[i].first] - cells[track->spacings[i - 1].last];
        after = length > longest ? (uint32_t)i : after;
        longest = length > longest ? length : longest;
    }
    const double excess = (double)mc_iso20062_cells_of(track) - (MC_ISO20062_TRACK_CELLS - 1);
    if (longest < MIN_DOUBTED ||
        fabs(excess) > 1 + longest * fmin(track->drift + least_drift, length_slack)) {
        return;
    }
    uint32_t from = track->spacings[after].first;
    for (uint32_t i = track->spacings[after - 1].last + 1; i < track->spacings[after].first; i++) {
        from = cells[i] - cells[i - 1] > cells[from] - cells[from - 1] ? i : from;
    }
    for (size_t i = from; i < track->count; i++) {
        cells[i] = (uint32_t)fmax(cells[i] - excess, cells[i - 1]);
    }
}

/* Over some packets at a time, so that noise adds little to it. */
static double drift_of(const mc_iso20062_measured_track *track)
{
    enum { GROUP = 8 };
    double least = INFINITY;
    double greatest = 0;
    for (size_t first = 0; first + GROUP <= track->spacing_count; first += GROUP) {
        double sum = 0;
        for (size_t i = first; i < first + GROUP; i++) {
            sum += track->spacings[i].mean;
        }
        least = fmin(least, sum);
        greatest = fmax(greatest, sum);
    }
    return greatest > 0 ? greatest / least - 1 : 0;
}

bool mc_iso20062_is_all_tone(const mc_iso20062_track_builder *self)
{
    return self->uneven * TONE_SHARE < self->track.count;
}

void mc_iso20062_finish_track(mc_iso20062_track_builder *self, const mc_iso20062_capture *capture)
{
    mc_iso20062_measured_track *const track = &self->track;
    const double cells = mc_iso20062_cells_of(track);
    track->drift = drift_of(track);
    track->test_tone = mc_iso20062_is_all_tone(self) &&
                       fabs(cells / MC_ISO20062_TRACK_CELLS - 1) < length_slack &&
                       track->count * 2 * MC_ISO20062_TONE_RUN > MC_ISO20062_TRACK_CELLS &&
                       (capture->nominal_cell == 0 ||
                        fabs(self->cell / capture->nominal_cell - 1) < density_slack);
    if (!track->test_tone) {
        settle_dropout(track);
    }
}

void mc_iso20062_forget_track(mc_iso20062_track_builder *self)
{
    mc_iso20062_measured_track *const track = &self->track;
    track->count = track->spacing_count = track->shift_count = track->pulse_count = 0;
    track->doubts = (mc_iso20062_doubts){0};
    self->uneven = 0;
}

void mc_iso20062_track_builder_free(mc_iso20062_track_builder *self)
{
    free(self->track.cells);
    free(self->track.spacings);
    free(self->track.shifts);
    free(self->track.pulses);
}
