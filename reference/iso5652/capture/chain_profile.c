/* What the read chain must know of ISO 5652, and chiefly how its tones give the length of a row.
 *
 * The highest tone of all is taken to have a transition in every row, unless its length and its
 * tracks show it to be sparser. So 37 cycles of 27.6 samples on nine tracks are a preamble, and a
 * row is 13.8 samples. Thousands of cycles of 82.8 samples on one track are an identification
 * burst, with a transition in every third row, and give the same. */
#include "reference/iso5652/capture/measurements.h"
#include "reference/signal/multitrack/decimator.h"
#include "reference/signal/multitrack/tone_finder.h"

#include <math.h>

enum {
    LONG_TONE_CYCLES = 400, /* derived: well over the 200 of the longest tape mark */
    MIN_CYCLES = 100        /* tuned: a signal without a tone has more, or is blank */
};

/* All of these are tuned. */
static const double crosstalk = 0.125; /* a tone so much weaker than the strongest is crosstalk */
/* A tone's spacing in the rows of the stated speed, which may be well off: how far from 1 at full
 * density, how far from 2 at half, and the range about 3 for an identification burst. */
static const double full_density_tolerance = 0.3;
static const double half_density_tolerance = 0.35;
static const double min_sparse_rows = 1.3;
static const double max_sparse_rows = 4.5;
/* A sparse tone is about so many times as tall as a run of ONEs. */
static const double sparse_gain = 2;

/* For a signal with no tone, such as that of another recording method. The eighth shortest cycle is
 * taken for two rows, which passes over a few glitches. */
static mc_row_estimate estimate_without_tone(const mc_tone_finder *finders, double nominal)
{
    const mc_tone_finder *busiest = &finders[0];
    size_t cycles = 0;
    for (size_t i = 0; i < MC_ISO5652_TRACKS; i++) {
        busiest = finders[i].cycle_count > busiest->cycle_count ? &finders[i] : busiest;
        cycles += finders[i].cycle_count;
    }
    const double shortest = busiest->shortest[MC_COUNT(busiest->shortest) - 1];
    if (cycles < MIN_CYCLES || shortest == 0) {
        return (mc_row_estimate){0};
    }
    return (mc_row_estimate){.row = nominal > 0 ? nominal : shortest / 2};
}

static mc_row_estimate estimate_row(const mc_tone_finder *finders, double nominal)
{
    double max_amplitude = 0;
    for (size_t i = 0; i < MC_ISO5652_TRACKS; i++) {
        max_amplitude = fmax(max_amplitude, finders[i].best.amplitude);
    }
    const mc_tone *highest = NULL;
    bool continues = false;
    for (size_t i = 0; i < MC_ISO5652_TRACKS; i++) {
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
    for (size_t i = 0; i < MC_ISO5652_TRACKS; i++) {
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
    estimate.on_most_tracks = tracks >= MC_ISO5652_MOST_TRACKS;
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

const mc_chain_profile mc_iso5652_chain_profile = {.tracks = MC_ISO5652_TRACKS,
                                                   .min_samples = 3.5, /* tuned */
                                                   .floor_factor = 1,
                                                   .glitch_rows = 0.55, /* tuned */
                                                   .batch_tiles = MC_CHAIN_TILES,
                                                   .estimate_row = estimate_row};
