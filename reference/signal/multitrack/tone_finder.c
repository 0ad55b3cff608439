/* Finds the length of a row from a capture's tones. */
#include "reference/signal/multitrack/tone_finder.h"

#include <math.h>

enum {
    TONE_CYCLES = 24,       /* tuned: a preamble has 37, and noise does not keep time for so long */
    LONG_TONE_CYCLES = 400, /* derived: well over the 200 of the longest tape mark */
    MIN_CYCLES = 100        /* tuned: a signal without a tone has more, or is blank */
};

/* All of these are tuned. */
static const double cycle_jitter = 0.12; /* by which a cycle of a tone may differ from the rest */
static const double crosstalk = 0.125;   /* a tone so much weaker than the strongest is crosstalk */
/* A tone's spacing in the rows of the stated speed, which may be well off: how far from 1 at full
 * density, how far from 2 at half, and the range about 3 for an identification burst. */
static const double full_density_tolerance = 0.3;
static const double half_density_tolerance = 0.35;
static const double min_sparse_rows = 1.3;
static const double max_sparse_rows = 4.5;
/* A sparse tone is about so many times as tall as a run of ONEs. */
static const double sparse_gain = 2;

static void note_cycle(mc_tone_finder *self, double cycle)
{
    const size_t last = MC_COUNT(self->shortest) - 1;
    size_t at = self->cycle_count <= last ? self->cycle_count : last;
    if (self->cycle_count++ > last && cycle >= self->shortest[last]) {
        return;
    }
    for (; at > 0 && self->shortest[at - 1] > cycle; at--) {
        self->shortest[at] = self->shortest[at - 1];
    }
    self->shortest[at] = cycle;
}

void mc_tone_finder_add(mc_tone_finder *self, double time, double amplitude)
{
    const double cycle = time - self->before;
    const bool first = self->before == 0;
    if (first) {
        self->before = time;
        return;
    }
    note_cycle(self, cycle);
    const double usual =
        self->even_cycles > 0 ? (self->before - self->even_since) / (double)self->even_cycles : 0;
    if (fabs(cycle - usual) > cycle_jitter * usual + self->resolution) {
        self->even_cycles = 0;
    }
    if (self->even_cycles == 0) {
        self->even_since = self->before;
        self->amplitude_sum = 0;
    }
    self->even_cycles++;
    self->amplitude_sum += amplitude;
    self->before = time;
    if (self->even_cycles < TONE_CYCLES) {
        return;
    }
    const mc_tone tone = {(time - self->even_since) / (double)(2 * self->even_cycles),
                          self->amplitude_sum / (double)self->even_cycles, self->even_cycles};
    const mc_tone *const best = &self->best;
    if (best->spacing == 0 || tone.spacing < (1 - MC_TONE_SAME_DENSITY) * best->spacing ||
        (tone.spacing < (1 + MC_TONE_SAME_DENSITY) * best->spacing && tone.cycles > best->cycles)) {
        self->best = tone;
    }
}

/* For a signal with no tone, such as that of another recording method. The eighth shortest cycle is
 * taken for two rows, which passes over a few glitches. */
static mc_row_estimate estimate_without_tone(const mc_tone_finder finders[MC_CHAIN_TRACKS],
                                             double nominal)
{
    const mc_tone_finder *busiest = &finders[0];
    size_t cycles = 0;
    for (size_t i = 0; i < MC_CHAIN_TRACKS; i++) {
        busiest = finders[i].cycle_count > busiest->cycle_count ? &finders[i] : busiest;
        cycles += finders[i].cycle_count;
    }
    const double shortest = busiest->shortest[MC_COUNT(busiest->shortest) - 1];
    if (cycles < MIN_CYCLES || shortest == 0) {
        return (mc_row_estimate){0};
    }
    return (mc_row_estimate){.row = nominal > 0 ? nominal : shortest / 2};
}

mc_row_estimate mc_estimate_row(const mc_tone_finder finders[MC_CHAIN_TRACKS], double nominal)
{
    double max_amplitude = 0;
    for (size_t i = 0; i < MC_CHAIN_TRACKS; i++) {
        max_amplitude = fmax(max_amplitude, finders[i].best.amplitude);
    }
    const mc_tone *highest = NULL;
    bool continues = false;
    for (size_t i = 0; i < MC_CHAIN_TRACKS; i++) {
        const mc_tone *const tone = &finders[i].best;
        if (tone->spacing > 0 && tone->amplitude >= crosstalk * max_amplitude &&
            (!highest || tone->spacing < highest->spacing)) {
            highest = tone;
            continues = finders[i].even_cycles == tone->cycles;
        }
    }
    if (!highest) {
        return estimate_without_tone(finders, nominal);
    }
    mc_row_estimate estimate = {.has_tone = true};
    unsigned tracks = 0;
    for (size_t i = 0; i < MC_CHAIN_TRACKS; i++) {
        const mc_tone *const tone = &finders[i].best;
        if (tone->spacing > 0 && tone->spacing < (1 + MC_TONE_SAME_DENSITY) * highest->spacing &&
            tone->amplitude >= crosstalk * max_amplitude) {
            tracks++;
            estimate.row += tone->spacing;
            estimate.amplitude += tone->amplitude;
        }
    }
    estimate.row /= tracks;
    estimate.amplitude /= tracks;
    const double rows = nominal > 0 ? estimate.row / nominal : 1;
    const bool is_long = highest->cycles >= LONG_TONE_CYCLES;
    estimate.on_most_tracks = tracks >= MC_CHAIN_MAJORITY;
    estimate.of_lead_in = nominal == 0 && (!estimate.on_most_tracks || continues);
    if (tracks > 1 && is_long && fabs(rows - 2) < half_density_tolerance) {
        estimate.row /= 2; /* a test tape at half the density */
        estimate.amplitude /= sparse_gain;
    } else if ((tracks == 1 || is_long) && rows > min_sparse_rows && rows < max_sparse_rows) {
        estimate.row = nominal; /* an identification burst */
        estimate.amplitude /= sparse_gain;
    } else if ((tracks == 1 || (is_long && !estimate.on_most_tracks)) &&
               (nominal == 0 || rows > min_sparse_rows)) {
        estimate.row /= 3; /* the same, with no speed to go by */
        estimate.amplitude /= sparse_gain;
    } else {
        estimate.settled = estimate.on_most_tracks && fabs(rows - 1) < full_density_tolerance &&
                           !estimate.of_lead_in;
    }
    return estimate;
}
