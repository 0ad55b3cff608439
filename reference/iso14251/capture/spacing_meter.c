/* 9.3.2 and 9.4: the length of 16 and of 64 bit cells.
 *
 * Each step of the clock measures the tape's position from all tracks at once, which averages out
 * their noise and bit shift. From these comes the time at which every second bit cell passes. */
#include "reference/iso14251/capture/meters.h"

#include <math.h>

enum { POINT_ROWS = 4, POINT_CELLS = POINT_ROWS / 2, RING = MC_ISO14251_SPACING_RING };

/* Tuned: a point may be off by so many deviations of a single transition, and by so many rows for
 * the averaging over a step. */
static const double point_deviations = 1.5;
static const double averaging_rows = 0.02;

/* The worst of a slice. */
typedef struct extremes {
    mc_iso14251_measurement short_term, rate;
    bool has_short_term, has_rate;
} extremes;

static double time_back(const mc_iso14251_spacing_meter *meter, unsigned cells)
{
    return meter->times[(meter->points - 1 - cells / POINT_CELLS) % RING];
}

static void add_point(mc_iso14251_meters *self, double time, double cell, extremes *worst)
{
    mc_iso14251_spacing_meter *const meter = &self->spacing;
    const unsigned brief = self->plan.short_term_cells;
    const unsigned half = self->plan.rate_cells;
    meter->times[meter->points++ % RING] = time;
    if (meter->points > brief / POINT_CELLS) {
        const double start = time_back(meter, brief);
        const double value = 100 * ((time - start) / (brief * cell) - 1);
        if (!worst->has_short_term || fabs(value) > fabs(worst->short_term.value)) {
            worst->short_term.value = value;
            worst->short_term.seconds = start * self->tick;
        }
        worst->has_short_term = true;
    }
    if (meter->points > 2 * half / POINT_CELLS) {
        const double middle = time_back(meter, half);
        const double earlier = middle - time_back(meter, 2 * half);
        const double value = 100 * fabs(earlier - (time - middle)) / earlier;
        if (value >= worst->rate.value) {
            worst->rate.value = value;
            worst->rate.seconds = middle * self->tick;
        }
        worst->has_rate = true;
    }
}

static void measure_slice(mc_iso14251_meters *self, const mc_iso14251_clock *clock,
                          const mc_iso14251_clock_slice *slice, double cell)
{
    mc_iso14251_spacing_meter *const meter = &self->spacing;
    /* In per cent of a bit cell. */
    const double error =
        50 * (self->resolution / 2 + point_deviations * slice->deviation + averaging_rows);
    extremes worst = {
        .short_term = {MC_ISO14251_SHORT_TERM,
                       .uncertainty = 2 * error / self->plan.short_term_cells},
        .rate = {MC_ISO14251_RATE_OF_CHANGE, .uncertainty = 4 * error / self->plan.rate_cells}};
    for (size_t i = 0; i < slice->step_count; i++) {
        const mc_iso14251_step *const step = &slice->steps[i];
        const double time = clock->origin + step->time * clock->unit;
        const double row = (double)clock->first_row + step->row;
        meter->points = step->sound && meter->unbroken ? meter->points : 0;
        if (step->sound && meter->unbroken && row <= meter->row) {
            continue; /* the short step at the end of a piece */
        }
        if (step->sound && meter->unbroken) {
            const double pace = (time - meter->time) / (row - meter->row);
            for (int64_t point = (int64_t)meter->row / POINT_ROWS * POINT_ROWS + POINT_ROWS;
                 (double)point <= row; point += POINT_ROWS) {
                add_point(self, time - (row - (double)point) * pace, cell, &worst);
            }
        }
        meter->time = time;
        meter->row = row;
        meter->unbroken = step->sound;
    }
    if (worst.has_short_term) {
        mc_iso14251_meters_put(self, worst.short_term);
    }
    if (worst.has_rate) {
        mc_iso14251_meters_put(self, worst.rate);
    }
}

void mc_iso14251_measure_spacing(mc_iso14251_meters *self, const mc_iso14251_clock *clock)
{
    mc_iso14251_spacing_meter *const meter = &self->spacing;
    for (size_t i = 0; i < clock->slice_count; i++) {
        const mc_iso14251_step *const first = clock->slices[i].steps;
        const mc_iso14251_step *const last = first + clock->slices[i].step_count - 1;
        if (first->sound && last->sound) {
            meter->total_time += (last->time - first->time) * clock->unit;
            meter->total_rows += last->row - first->row;
        }
    }
    const double mean = meter->total_rows > 0 ? meter->total_time / meter->total_rows : clock->unit;
    for (size_t i = 0; i < clock->slice_count; i++) {
        measure_slice(self, clock, &clock->slices[i],
                      2 * (self->nominal_row > 0 ? self->nominal_row : mean));
    }
}
