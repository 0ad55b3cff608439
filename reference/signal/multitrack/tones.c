/* Finds the row rate of a nine-track capture from its tones. */
#include "reference/signal/multitrack/tones.h"

#include <math.h>

enum {
    TONE_CYCLES = 24,       /* a preamble has 37, and noise never keeps time for so long */
    LONG_TONE_CYCLES = 400, /* more than any preamble or tape mark */
    MAX_TRACKS = 5,
    MIN_CYCLES = 100 /* of a signal without a tone */
};

static const double cycle_jitter = 0.12; /* by which a cycle of a tone may differ from the rest */
static const double same_pitch = 0.15;   /* by which two tones may differ and be of one density */
static const double crosstalk = 0.125; /* a tone so much fainter than the loudest is not its own */
/* Rows between the reversals of an identification burst, at a speed that may be well off. */
static const double min_sparse_rows = 1.3;
static const double max_sparse_rows = 4.5;

static void note_cycle(mc_tone_finder *finder, double cycle)
{
    const size_t last = MC_COUNT(finder->shortest) - 1;
    size_t at = finder->cycles_heard <= last ? finder->cycles_heard : last;
    if (finder->cycles_heard++ > last && cycle >= finder->shortest[last]) {
        return;
    }
    for (; at > 0 && finder->shortest[at - 1] > cycle; at--) {
        finder->shortest[at] = finder->shortest[at - 1];
    }
    finder->shortest[at] = cycle;
}

void mc_tone_hear(mc_tone_finder *finder, double time, double amplitude)
{
    const double cycle = time - finder->before;
    const bool first = finder->before == 0;
    if (first) {
        finder->before = time;
        return;
    }
    note_cycle(finder, cycle);
    const double usual =
        finder->run > 0 ? (finder->before - finder->run_start) / (double)finder->run : 0;
    if (fabs(cycle - usual) > cycle_jitter * usual + finder->grain) {
        finder->run = 0;
    }
    if (finder->run == 0) {
        finder->run_start = finder->before;
        finder->run_amplitude = 0;
    }
    finder->run++;
    finder->run_amplitude += amplitude;
    finder->before = time;
    if (finder->run < TONE_CYCLES) {
        return;
    }
    const mc_tone tone = {(time - finder->run_start) / (double)(2 * finder->run),
                          finder->run_amplitude / (double)finder->run, finder->run};
    const mc_tone *const best = &finder->best;
    if (best->spacing == 0 || tone.spacing < (1 - same_pitch) * best->spacing ||
        (tone.spacing < (1 + same_pitch) * best->spacing && tone.cycles > best->cycles)) {
        finder->best = tone;
    }
}

/* For a signal with no tone, such as another method's. */
static mc_row_guess guess_without_tone(const mc_tone_finder finders[MC_HEAD_TRACKS], double nominal)
{
    const mc_tone_finder *busiest = &finders[0];
    size_t cycles = 0;
    for (size_t i = 0; i < MC_HEAD_TRACKS; i++) {
        busiest = finders[i].cycles_heard > busiest->cycles_heard ? &finders[i] : busiest;
        cycles += finders[i].cycles_heard;
    }
    const double shortest = busiest->shortest[MC_COUNT(busiest->shortest) - 1];
    if (cycles < MIN_CYCLES || shortest == 0) {
        return (mc_row_guess){0};
    }
    return (mc_row_guess){.row = nominal > 0 ? nominal : shortest / 2};
}

mc_row_guess mc_guess_row(const mc_tone_finder finders[MC_HEAD_TRACKS], double nominal)
{
    double loudest = 0;
    for (size_t i = 0; i < MC_HEAD_TRACKS; i++) {
        loudest = fmax(loudest, finders[i].best.amplitude);
    }
    const mc_tone *highest = NULL;
    bool goes_on = false;
    for (size_t i = 0; i < MC_HEAD_TRACKS; i++) {
        const mc_tone *const tone = &finders[i].best;
        if (tone->spacing > 0 && tone->amplitude >= crosstalk * loudest &&
            (!highest || tone->spacing < highest->spacing)) {
            highest = tone;
            goes_on = finders[i].run == tone->cycles;
        }
    }
    if (!highest) {
        return guess_without_tone(finders, nominal);
    }
    mc_row_guess guess = {.toned = true};
    unsigned tracks = 0;
    for (size_t i = 0; i < MC_HEAD_TRACKS; i++) {
        const mc_tone *const tone = &finders[i].best;
        if (tone->spacing > 0 && tone->spacing < (1 + same_pitch) * highest->spacing &&
            tone->amplitude >= crosstalk * loudest) {
            tracks++;
            guess.row += tone->spacing;
            guess.amplitude += tone->amplitude;
        }
    }
    guess.row /= tracks;
    guess.amplitude /= tracks;
    const double rows = nominal > 0 ? guess.row / nominal : 1;
    const bool is_long = highest->cycles >= LONG_TONE_CYCLES;
    guess.wide = tracks >= MAX_TRACKS;
    guess.of_lead_in = nominal == 0 && (!guess.wide || goes_on);
    if (tracks > 1 && is_long && fabs(rows - 2) < 0.35) {
        guess.row /= 2; /* a test tape at half the density */
        guess.amplitude /= 2;
    } else if ((tracks == 1 || is_long) && rows > min_sparse_rows && rows < max_sparse_rows) {
        guess.row = nominal; /* an identification burst, whose reversals are fewer and taller */
        guess.amplitude /= 2;
    } else if ((tracks == 1 || (is_long && !guess.wide)) &&
               (nominal == 0 || rows > min_sparse_rows)) {
        guess.row /= 3; /* the same, with no speed to go by */
        guess.amplitude /= 2;
    } else {
        guess.sure = guess.wide && fabs(rows - 1) < 0.3 && !guess.of_lead_in;
    }
    return guess;
}
