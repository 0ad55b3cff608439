/* ISO/IEC 20062, 10.3, 10.7 and 13.3: the heights of the pulses in a capture's tones. */
#include "validator/iso20062/signal_checks.h"

#include <inttypes.h>
#include <math.h>

enum { UNSETTLED = 4 }; /* pulses at each end of a track, which feel the blank tape beyond it */

static const double noise_margin = 3; /* standard deviations */

/* A rate that few tracks show fails only if a tape at the limit shows it more seldom than this. */
static const double by_chance = 0.001;

static const char *const azimuth_names[] = {"positive azimuth", "negative azimuth"};

static mc_check *zone_rule(const mc_iso20062_signal_checks *checks)
{
    return mc_check_of(checks->judge, "iso20062:10.7.2:zone-rate");
}

double mc_iso20062_missing_share(const mc_iso20062_signal_checks *checks)
{
    return mc_limit(zone_rule(checks), "missing-pulse") / 100;
}

static double mean_of(const mc_iso20062_heights *heights)
{
    return heights->count > 0 ? heights->sum / (double)heights->count : 0;
}

static void pool(mc_iso20062_heights *to, const mc_iso20062_heights *more)
{
    to->sum += more->sum;
    to->count += more->count;
    to->uncertainty = fmax(to->uncertainty, more->uncertainty);
}

static mc_iso20062_heights heights_above(const mc_iso20062_measured_track *track, double least)
{
    mc_iso20062_heights heights = {.uncertainty = track->height_uncertainty};
    for (size_t i = 0; i < track->pulse_count; i++) {
        if (track->pulses[i].height > least) {
            heights.sum += track->pulses[i].height;
            heights.count++;
        }
    }
    return heights;
}

static void judge_amplitude(const mc_iso20062_signal_checks *checks, mc_check *check,
                            const mc_iso20062_heights *heights, const char *where)
{
    const double decibels = 20 * log10(2 * mean_of(heights) / checks->reference);
    MC_MEASURE(check, decibels, mc_limit(check, "gain") + 20 * log10(1 + heights->uncertainty),
               where);
}

typedef struct zones {
    uint64_t count;
    uint32_t first, end; /* cells: the start of the first zone, and the end of the last */
} zones;

/* The pulses of the cells from `from` up to `to` are missing. */
static void add_missing(zones *found, uint32_t from, uint32_t to, uint32_t zone_cells)
{
    for (uint32_t at = from > found->end ? from : found->end; at < to; at = found->end) {
        found->first = found->count++ == 0 ? at : found->first;
        found->end = at + zone_cells;
    }
}

/* Where a track was too quiet to be read, it has no pulses at all. */
static zones zones_of(const mc_iso20062_measured_track *track, double least, uint32_t zone_cells)
{
    zones found = {0};
    for (size_t i = UNSETTLED; i + UNSETTLED < track->pulse_count; i++) {
        const mc_iso20062_pulse *const pulse = &track->pulses[i];
        add_missing(&found, pulse->cell + (pulse->height > least ? MC_ISO20062_SHORTEST_RUN : 0),
                    pulse[1].cell - 1, zone_cells);
    }
    return found;
}

static void count_zones(const mc_iso20062_signal_checks *checks, mc_iso20062_azimuth_state *state,
                        const mc_iso20062_measured_track *track)
{
    const uint32_t zone_cells =
        (uint32_t)(mc_limit(zone_rule(checks), "zone-mm") * 1e9 / MC_ISO20062_CELL_PM);
    const double least = mc_iso20062_missing_share(checks) * mean_of(&state->tone);
    const zones found = zones_of(track, least, zone_cells);
    if (state->zones == 0) {
        state->first_zone_pass = track->pass;
        state->first_zone_cell = found.first;
    }
    state->tracks++;
    state->zones += found.count;
    state->certain_zones +=
        found.count > 0 ? zones_of(track, least - noise_margin * track->noise, zone_cells).count
                        : 0;
}

void mc_iso20062_check_amplitudes(mc_iso20062_signal_checks *checks,
                                  const mc_iso20062_measured_track *track)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:13.3:amplitude");
    mc_iso20062_azimuth_state *const state = &checks->azimuths[track->pass % 2];
    const mc_iso20062_heights all = heights_above(track, 0);
    const mc_iso20062_heights present =
        heights_above(track, mc_iso20062_missing_share(checks) * mean_of(&all));
    pool(&state->pending, &present);
    if (checks->reference > 0 && (double)state->pending.count >= mc_limit(check, "transitions")) {
        judge_amplitude(checks, check, &state->pending, MC_TEXT("track %" PRIu32, track->pass));
        state->pending = (mc_iso20062_heights){0};
    }
    if (track->test_tone && present.count > 0 && !track->cuts.hole_within) {
        pool(&state->tone, &present);
        count_zones(checks, state, track);
    }
}

/* The chance of `count` zones or more where `expected` are expected, by Poisson's law. */
static double chance_of(uint64_t count, double expected)
{
    double term = exp(-expected);
    double fewer = 0;
    for (uint64_t k = 0; k < count && term > 0; k++) {
        fewer += term;
        term *= expected / (double)(k + 1);
    }
    return 1 - fewer;
}

static void judge_zones(const mc_iso20062_signal_checks *checks, unsigned azimuth)
{
    mc_check *const check = zone_rule(checks);
    const mc_iso20062_azimuth_state *const state = &checks->azimuths[azimuth];
    const double limit = mc_limit(check, "above");
    const double tracks = (double)state->tracks;
    if (state->zones == 0 && tracks <= limit) {
        mc_not_assessed(check, MC_TEXT("needs the voltage of more than %g tracks of test tone for "
                                       "each azimuth",
                                       limit));
        return;
    }
    if (mc_measure_passes(check, tracks / fmax(1, (double)state->zones))) {
        return;
    }
    const bool certain =
        tracks > limit
            ? mc_fit_of(check, tracks / fmax(1, (double)state->certain_zones), 0) != MC_FIT_INSIDE
            : chance_of(state->certain_zones, tracks / limit) < by_chance;
    mc_miss(check, certain,
            MC_TEXT("%s, first at track %" PRIu32 " cell %" PRIu32, azimuth_names[azimuth],
                    state->first_zone_pass, state->first_zone_cell),
            MC_TEXT("%" PRIu64 " missing pulse zone%s in %" PRIu64 " track%s", state->zones,
                    mc_plural(state->zones), state->tracks, mc_plural(state->tracks)),
            MC_TEXT("less than 1 in %g tracks", limit));
}

void mc_iso20062_end_amplitudes(const mc_iso20062_signal_checks *checks)
{
    static const char needs_reference[] =
        "needs the Standard Reference Amplitude; give it with --set reference-amplitude=VOLTS";
    mc_judge *const judge = checks->judge;
    mc_check *const average = mc_check_of(judge, "iso20062:10.3:amplitude");
    if (!checks->capture.sampled) {
        return;
    }
    if (checks->waveform == MC_WAVEFORM_LEVELS) {
        static const char no_volts[] = "logic levels show no amplitudes; for a read signal with "
                                       "flat tops, give --set waveform=differentiated";
        mc_rest_not_assessed(judge, "iso20062:10.", no_volts);
        mc_rest_not_assessed(judge, "iso20062:13.3:", no_volts);
        return;
    }
    for (unsigned azimuth = 0; azimuth < MC_ISO20062_AZIMUTHS; azimuth++) {
        const mc_iso20062_heights *const tone = &checks->azimuths[azimuth].tone;
        judge_zones(checks, azimuth);
        if (tone->count == 0) {
            mc_not_assessed(average, "needs the voltage of a test tone, for each azimuth");
        } else if (checks->reference > 0) {
            judge_amplitude(checks, average, tone, azimuth_names[azimuth]);
        }
    }
    mc_rest_not_assessed(judge, "iso20062:10.3:", needs_reference);
    mc_rest_not_assessed(judge, "iso20062:13.3:",
                         checks->reference > 0 ? "too few transitions of tone can be read"
                                               : needs_reference);
}
