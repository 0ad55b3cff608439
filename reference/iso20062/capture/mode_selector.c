#include "reference/iso20062/capture/mode_selector.h"

#include "reference/base/bytes.h"
#include "reference/signal/equalised/simple_filters.h"

#include <math.h>

/* All of these were tuned on simulated signals. */
enum {
    PARTS = 7,
    PART_CELLS = 1100,
    MIN_TRANSITIONS = 100,
    MIN_LESSONS = 2,
    MAX_LESSONS = 5,
    FLAT_RUN = 5,
    FLAT_PLACES = 3
};
static const double max_misfit = 0.075; /* the simple filters leave more than the clock allows */
static const double good_scatter = 0.1;
static const double min_lesson_lock = 0.45;                /* the share of a part's blocks */
static const double flat_cells[FLAT_PLACES] = {0.5, 1, 2}; /* from an edge, along its top */
static const double min_flat_samples = 1.4;
static const double min_flatness = 0.88;

typedef struct candidate {
    mc_waveform waveform;
    float slimming;
} candidate;

static const candidate candidates[] = {{MC_WAVEFORM_PEAKS, 0},
                                       {MC_WAVEFORM_PEAKS, 0.2F},
                                       {MC_WAVEFORM_PEAKS, 0.4F},
                                       {MC_WAVEFORM_DIFFERENTIATED, 0},
                                       {MC_WAVEFORM_DIFFERENTIATED, 0.2F},
                                       {MC_WAVEFORM_DIFFERENTIATED, 0.4F}};

typedef struct outcome {
    mc_iso20062_mode mode;
    double misfit;
    bool only_tone; /* no part that fits holds anything else */
} outcome;

typedef struct trial {
    mc_iso20062_mode_selector *selector;
    const mc_sample_burst *burst;
    size_t parts, chunks; /* of each part */
    float base;
    mc_error *error;
} trial;

static mc_iso20062_mode simple_mode(const trial *self, const candidate *kind, double cell)
{
    return (mc_iso20062_mode){
        cell, kind->waveform,
        mc_simple_filters(kind->waveform == MC_WAVEFORM_PEAKS, cell, self->base, kind->slimming)};
}

static const float *part_at(const trial *self, size_t part)
{
    const size_t spare = self->burst->chunks - self->chunks;
    return self->burst->samples + spare * (2 * part + 1) / (2 * self->parts) * MC_FIR_CHUNK;
}

/* The mode's cell is `known` but for the drift, or else rough. */
static mc_iso20062_fit read_part(const trial *self, const float *samples,
                                 const mc_iso20062_mode *mode, bool known)
{
    mc_crossings *const found = &self->selector->found;
    const bool read =
        mc_detect_crossings(&mode->filters, samples, self->chunks, mode->cell, found, self->error);
    return (known ? mc_iso20062_refit_cell : mc_iso20062_fit_cell)(
        found->positions, read && found->count >= MIN_TRANSITIONS ? found->count : 0, mode->cell);
}

/* Transitions go each way in turn. The two humps of one lobe of a derivative do not. */
static double share_unturned(const mc_crossings *found)
{
    size_t count = 0;
    for (size_t i = 1; i < found->count; i++) {
        count += found->signs[i] == found->signs[i - 1];
    }
    return (double)count / (double)(found->count + 1);
}

/* Reads all the parts with one kind of simple filters. `cell` is 0 where it is not known. */
static outcome try_candidate(const trial *self, const candidate *kind, double cell)
{
    const mc_iso20062_mode mode =
        simple_mode(self, kind, cell > 0 ? cell : self->selector->rough_cell);
    mc_iso20062_fit best = {.cell = mode.cell, .misfit = max_misfit};
    outcome found = {.only_tone = true};
    for (size_t part = 0; part < self->parts; part++) {
        const mc_iso20062_fit fit = read_part(self, part_at(self, part), &mode, cell > 0);
        found.misfit += fmin(fit.misfit, 2 * max_misfit) + share_unturned(&self->selector->found);
        found.only_tone &= fit.tone || fit.misfit >= max_misfit;
        best = fit.misfit < best.misfit ? fit : best;
    }
    found.mode = simple_mode(self, kind, best.cell);
    return found;
}

/* The cell of the tone with which a track starts, or 0. Peak shift can make regular data fit a
 * wrong cell, but leaves a tone as it is. */
static double cell_of_tone(const trial *self)
{
    const mc_iso20062_mode mode = simple_mode(self, candidates, self->selector->rough_cell);
    const mc_iso20062_fit fit = read_part(self, self->burst->samples, &mode, false);
    return fit.fits && fit.tone ? fit.cell : 0;
}

/* Reads a part, and moves each transition to where the clock would have it. Returns the cell. */
static double find_lesson(const trial *self, size_t part, const mc_iso20062_mode *mode)
{
    mc_crossings *const found = &self->selector->found;
    mc_iso20062_clock *const clock = &self->selector->clock;
    const mc_iso20062_fit fit = read_part(self, part_at(self, part), mode, true);
    if (fit.misfit >= max_misfit ||
        !mc_iso20062_clock_run(clock, found->positions, found->count, fit.cell, self->error) ||
        clock->locked_share < min_lesson_lock) {
        return 0;
    }
    for (size_t i = 0; i < found->count; i++) {
        found->positions[i] -= clock->errors[i] * fit.cell;
    }
    return fit.cell;
}

/* Adds the steps of the voltage across each lone transition of the lesson in hand. They are
 * taken between samples, since interpolation would make a square wave ring. */
static void add_steps(const trial *self, const float *samples, double cell,
                      double steps[FLAT_PLACES])
{
    const mc_crossings *const found = &self->selector->found;
    const uint32_t *const cells = self->selector->clock.cells;
    for (size_t i = 1; i + 1 < found->count; i++) {
        const bool lone =
            cells[i] - cells[i - 1] >= FLAT_RUN && cells[i + 1] - cells[i] >= FLAT_RUN;
        for (size_t k = 0; lone && k < FLAT_PLACES; k++) {
            const double distance =
                fmin(fmax(flat_cells[k] * cell, min_flat_samples), MC_FIR_MAX_REACH);
            steps[k] += (float)found->signs[i] * (samples[lrint(found->positions[i] + distance)] -
                                                  samples[lrint(found->positions[i] - distance)]);
        }
    }
}

static bool is_square(const char *stated, const double steps[FLAT_PLACES])
{
    double least = INFINITY;
    double greatest = 0;
    for (size_t k = 0; k < FLAT_PLACES; k++) {
        least = fmin(least, steps[k]);
        greatest = fmax(greatest, steps[k]);
    }
    return strcmp(stated, "auto") == 0 ? least > min_flatness * greatest
                                       : strcmp(stated, "squared") == 0;
}

/* Reads the parts with the fitted filters. Returns whether any is read well. */
static bool examine(const trial *self, mc_iso20062_mode *mode)
{
    const mc_iso20062_clock *const clock = &self->selector->clock;
    double steps[FLAT_PLACES] = {0};
    double cells = 0;
    double scatters = 0;
    unsigned count = 0;
    for (size_t part = 0; part < self->parts; part++) {
        const double cell = find_lesson(self, part, mode);
        if (cell > 0 && mc_iso20062_is_locked(clock)) {
            add_steps(self, part_at(self, part), cell, steps);
            cells += cell;
            scatters += clock->scatter;
            count++;
        }
    }
    if (count == 0) {
        return false;
    }
    mode->cell = cells / count;
    mode->scatter = scatters / count;
    if (mode->waveform != MC_WAVEFORM_PEAKS && is_square(self->selector->stated, steps)) {
        mode->waveform = MC_WAVEFORM_LEVELS;
    }
    return true;
}

static bool equalise(const trial *self, mc_iso20062_mode *mode)
{
    mc_equaliser *const equaliser = &self->selector->equaliser;
    for (unsigned lesson = 1; lesson <= MAX_LESSONS; lesson++) {
        mc_equaliser_start(equaliser, mode->cell, self->base);
        for (size_t part = 0; part < self->parts; part++) {
            const double cell = find_lesson(self, part, mode);
            if (cell > 0) {
                mc_equaliser_learn(equaliser, part_at(self, part), &self->selector->found, cell);
            }
        }
        if (!mc_equaliser_solve(equaliser, &mode->filters)) {
            return false;
        }
        mode->equalised = lesson >= MIN_LESSONS && examine(self, mode);
        if (mode->equalised && mode->scatter < good_scatter) {
            break;
        }
    }
    return mode->equalised;
}

bool mc_iso20062_select_mode(mc_iso20062_mode_selector *self, const mc_sample_burst *burst,
                             mc_iso20062_mode *mode, mc_error *error)
{
    const size_t chunks =
        mc_min_size((size_t)(PART_CELLS * self->rough_cell) / MC_FIR_CHUNK + 2 * MC_CROSSING_MARGIN,
                    burst->chunks);
    const trial parts = {
        self,
        burst,
        mc_min_size(PARTS, burst->chunks / chunks),
        chunks,
        (float)((burst->sums[burst->chunks] - burst->sums[0]) / (double)burst->chunks),
        error};
    const bool any = strcmp(self->stated, "auto") == 0;
    const bool peaks = strcmp(self->stated, "peaks") == 0;
    const double cell = cell_of_tone(&parts);
    outcome best = {.misfit = INFINITY};
    for (const candidate *kind = candidates; kind < candidates + MC_COUNT(candidates); kind++) {
        if (any || peaks == (kind->waveform == MC_WAVEFORM_PEAKS)) {
            const outcome tried = try_candidate(&parts, kind, cell);
            best = tried.misfit < best.misfit ? tried : best;
        }
    }
    mc_iso20062_mode fitted = best.mode;
    const bool equalised = !best.only_tone && equalise(&parts, &fitted);
    if (equalised || !mode->equalised) {
        *mode = equalised ? fitted : best.mode;
    }
    return equalised;
}

void mc_iso20062_mode_selector_free(mc_iso20062_mode_selector *self)
{
    mc_crossings_free(&self->found);
    mc_iso20062_clock_free(&self->clock);
}
