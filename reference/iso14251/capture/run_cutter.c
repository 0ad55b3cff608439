/* Makes runs of cells of the clock's rows, and places them along the tape. */
#include "reference/iso14251/capture/run_cutter.h"

#include <math.h>

enum { WINDOWS = MC_ISO14251_RUN_WINDOWS, WORD = 64 };

static const double max_nm = 1e18;

/* The row at which a run that is not complete starts. */
static int64_t row_of(const mc_iso14251_run_cutter *self, size_t run)
{
    return self->first_row + (int64_t)(run - self->complete) * WINDOWS;
}

static bool extend(mc_iso14251_run_cutter *self, int64_t end_row, mc_error *error)
{
    while (row_of(self, self->count) < end_row) {
        mc_iso14251_captured_run *const runs =
            mc_grow(self->runs, &self->capacity, self->count + 1, sizeof *runs, error);
        if (!runs) {
            return false;
        }
        self->runs = runs;
        memset(&runs[self->count], 0, sizeof *runs);
        runs[self->count++].interruption = self->interruption;
        self->interruption = MC_ISO14251_UNINTERRUPTED;
    }
    return true;
}

static void put_word(mc_iso14251_run_cutter *self, size_t track, uint32_t word, uint64_t cells)
{
    const size_t run = self->complete + word / (WINDOWS / WORD);
    if (run < self->count) {
        uint8_t *const at = self->runs[run].lanes[track] + word % (WINDOWS / WORD) * sizeof cells;
        mc_put_be(at, sizeof cells, mc_be64(at) | cells);
    }
}

static void set_cells(mc_iso14251_run_cutter *self, const mc_iso14251_clock *clock, size_t track)
{
    const int32_t *const rows = clock->tracks[track].rows;
    const size_t count = clock->tracks[track].count;
    const uint32_t offset = (uint32_t)(clock->first_row - self->first_row);
    for (size_t i = 0; i < count;) {
        const uint32_t word = ((uint32_t)rows[i] + offset) / WORD;
        const uint32_t start = word * WORD - offset;
        uint64_t cells = 0;
        for (uint32_t row; i < count && (row = (uint32_t)rows[i] - start) < WORD; i++) {
            cells |= UINT64_C(1) << (WORD - 1 - row);
        }
        put_word(self, track, word, cells);
    }
}

/* Each run's start is timed from the first slice that ends after it. */
static void time_runs(mc_iso14251_run_cutter *self, const mc_iso14251_clock *clock)
{
    self->row_seconds = clock->unit / clock->usual_rate * self->tick;
    for (size_t i = 0; i < clock->slice_count; i++) {
        const mc_iso14251_clock_slice *const slice = &clock->slices[i];
        const mc_iso14251_step *step = slice->steps;
        const mc_iso14251_step *const last = step + slice->step_count - 1;
        for (; self->timed < self->count; self->timed++) {
            const float row = (float)(row_of(self, self->timed) - clock->first_row);
            if (row > last->row) {
                break;
            }
            while (step->row < row) {
                step++;
            }
            mc_iso14251_moment *const start = &self->runs[self->timed].start;
            /* A transition lies in the middle of its window. */
            start->seconds = (clock->origin + step->time * clock->unit) * self->tick +
                             (row - 0.5 - step->row) * self->row_seconds;
            memcpy(start->phases, slice->phases, sizeof start->phases);
        }
    }
}

/* A run never starts before the last one ended. `end` is in seconds. */
static void complete_run(mc_iso14251_run_cutter *self, double end)
{
    mc_iso14251_captured_run *const run = &self->runs[self->complete];
    const double scale = self->nm_per_second;
    const double start_nm = scale > 0 ? run->start.seconds * scale
                                      : (double)self->first_row * MC_ISO14251_WINDOW_PM / 1000;
    const int64_t position = llrint(fmin(start_nm, max_nm));
    const bool moves = run->interruption != MC_ISO14251_UNINTERRUPTED && position > self->end_nm;
    run->position_nm = moves ? position : self->end_nm;
    run->seconds = end - run->start.seconds;
    const double window_pm = 1000 * (end * scale - (double)run->position_nm) / WINDOWS;
    run->window_pm = scale > 0 ? (uint32_t)rint(fmin(fmax(window_pm, MC_ISO14251_WINDOW_PM / 2.0),
                                                     2.0 * MC_ISO14251_WINDOW_PM))
                               : MC_ISO14251_WINDOW_PM;
    self->end_nm = run->position_nm + ((int64_t)WINDOWS * run->window_pm + 500) / 1000;
    self->first_row += WINDOWS;
    self->complete++;
}

bool mc_iso14251_run_cutter_add(mc_iso14251_run_cutter *self, const mc_iso14251_clock *clock,
                                mc_error *error)
{
    if (self->complete == self->count) {
        self->first_row = clock->first_row;
    }
    const int64_t end_row = clock->first_row + (int64_t)clock->row;
    if (!extend(self, end_row + 2 * MC_ISO14251_MAX_PHASE, error)) {
        return false;
    }
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        set_cells(self, clock, track);
    }
    time_runs(self, clock);
    /* The next piece's transitions may fall as far behind the clock as a track's phase. */
    while (self->complete + 1 < self->timed &&
           self->first_row + WINDOWS < end_row - 2 * MC_ISO14251_MAX_PHASE) {
        complete_run(self, self->runs[self->complete + 1].start.seconds);
    }
    return true;
}

void mc_iso14251_run_cutter_interrupt(mc_iso14251_run_cutter *self,
                                      mc_iso14251_interruption interruption)
{
    while (self->complete < self->count) {
        const mc_iso14251_captured_run *const run = &self->runs[self->complete];
        const bool has_next = self->complete + 1 < self->count;
        const double end = self->complete + 1 < self->timed
                               ? run[1].start.seconds
                               : run->start.seconds + WINDOWS * self->row_seconds;
        if (has_next) {
            self->runs[self->complete + 1].start.seconds = end;
        }
        complete_run(self, end);
    }
    self->timed = self->count;
    self->interruption = interruption > self->interruption ? interruption : self->interruption;
}

void mc_iso14251_run_cutter_drop(mc_iso14251_run_cutter *self)
{
    if (self->complete > 0) {
        self->count -= self->complete;
        self->timed -= self->complete;
        memmove(self->runs, self->runs + self->complete, self->count * sizeof *self->runs);
        self->complete = 0;
    }
}

void mc_iso14251_run_cutter_free(mc_iso14251_run_cutter *self)
{
    free(self->runs);
}
