/* Finds the row rate of a nine-track capture from its tones. */
#include "reference/signal/multitrack/tone_finder.h"

#include <math.h>

enum {
    TONE_CYCLES = 24,       /* a preamble has 37, and noise never keeps time for so long */
    LONG_TONE_CYCLES = 400, /* more than any preamble or tape mark */
    MAJORITY_TRACKS = 5,
    MIN_CYCLES = 100 /* of a signal without a tone */
};

static const double cycle_jitter = 0.12;   /* by which a cycle of a tone may differ from the rest */
static const double same_frequency = 0.15; /* by which two tones may differ and be of one density */
static const double crosstalk = 0.125; /* a tone so much fainter than the loudest is not its own */
/* Rows between the reversals of an identification burst, at a speed that may be well off. */
static const double min_sparse_rows = 1.3;
static const double max_sparse_rows = 4.5;

static void note_cycle(mc_tone_finder *finder, double cycle)
{
    const size_t last = MC_COUNT(finder->shortest) - 1;
    size_t at = finder->cycle_count <= last ? finder->cycle_count : last;
    if (finder->cycle_count++ > last && cycle >= finder->shortest[last]) {
        return;
    }
    for (; at > 0 && finder->shortest[at - 1] > cycle; at--) {
        finder->shortest[at] = finder->shortest[at - 1];
    }
    finder->shortest[at] = cycle;
}

void mc_tone_finder_add(mc_tone_finder *finder, double time, double amplitude)
{
    const double cycle = time - finder->before;
    const bool first = finder->before == 0;
    if (first) {
        finder->before = time;
        return;
    }
    note_cycle(finder, cycle);
    const double usual = finder->even_cycles > 0
                             ? (finder->before - finder->even_since) / (double)finder->even_cycles
                             : 0;
    if (fabs(cycle - usual) > cycle_jitter * usual + finder->resolution) {
        finder->even_cycles = 0;
    }
    if (finder->even_cycles == 0) {
        finder->even_since = finder->before;
        finder->amplitude_sum = 0;
    }
    finder->even_cycles++;
    finder->amplitude_sum += amplitude;
    finder->before = time;
    if (finder->even_cycles < TONE_CYCLES) {
        return;
    }
    const mc_tone tone = {(time - finder->even_since) / (double)(2 * finder->even_cycles),
                          finder->amplitude_sum / (double)finder->even_cycles, finder->even_cycles};
    const mc_tone *const best = &finder->best;
    if (best->spacing == 0 || tone.spacing < (1 - same_frequency) * best->spacing ||
        (tone.spacing < (1 + same_frequency) * best->spacing && tone.cycles > best->cycles)) {
        finder->best = tone;
    }
}

/* For a signal with no tone, such as another method's. */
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
        if (tone->spacing > 0 && tone->spacing < (1 + same_frequency) * highest->spacing &&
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
    estimate.on_most_tracks = tracks >= MAJORITY_TRACKS;
    estimate.of_lead_in = nominal == 0 && (!estimate.on_most_tracks || continues);
    if (tracks > 1 && is_long && fabs(rows - 2) < 0.35) {
        estimate.row /= 2; /* a test tape at half the density */
        estimate.amplitude /= 2;
    } else if ((tracks == 1 || is_long) && rows > min_sparse_rows && rows < max_sparse_rows) {
        estimate.row = nominal; /* an identification burst, whose reversals are fewer and taller */
        estimate.amplitude /= 2;
    } else if ((tracks == 1 || (is_long && !estimate.on_most_tracks)) &&
               (nominal == 0 || rows > min_sparse_rows)) {
        estimate.row /= 3; /* the same, with no speed to go by */
        estimate.amplitude /= 2;
    } else {
        estimate.settled = estimate.on_most_tracks && fabs(rows - 1) < 0.3 && !estimate.of_lead_in;
    }
    return estimate;
}
