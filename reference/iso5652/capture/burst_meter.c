/* Measures the speed of a burst, and runs the meters that its kind calls for. */
#include "reference/iso5652/capture/meters.h"

#include <math.h>

enum {
    TRACKS = MC_ISO5652_TRACKS,
    /* Tuned: the speed is taken over so many transitions, after the first few of the burst. */
    SPEED_TRANSITIONS = 128,
    SPEED_FROM = 5
};

/* Tuned: for white noise, this many levels are about four deviations of a mean amplitude. */
static const float amplitude_error_per_noise = 3;

double mc_iso5652_measure_speed_error(const mc_iso5652_piece *piece)
{
    const mc_chain_track *track = &piece->tracks[0];
    for (size_t i = 1; i < TRACKS; i++) {
        track = piece->tracks[i].count > track->count ? &piece->tracks[i] : track;
    }
    double most = 0;
    for (size_t i = SPEED_FROM; i + SPEED_TRANSITIONS < track->count; i += SPEED_TRANSITIONS) {
        const double ticks = track->items[i + SPEED_TRANSITIONS].time - track->items[i].time;
        const double rows = fmax(1, track->rows[i + SPEED_TRANSITIONS] - track->rows[i]);
        const double share = ticks / rows / piece->nominal_row;
        most = fmax(most, fmax(share, 1 / share) - 1);
    }
    return most;
}

void mc_iso5652_measure_burst(mc_iso5652_burst_meter *meter, const mc_iso5652_piece *piece,
                              mc_iso5652_burst_measurements *measured)
{
    for (size_t i = 0; i < TRACKS; i++) {
        measured->noise[i] = amplitude_error_per_noise * piece->noise[i];
        measured->start_amplitude[i] = mc_iso5652_start_amplitude(&piece->tracks[i]);
        if (measured->kind == MC_ISO5652_BURST_TEST_TONE) {
            measured->tones[i] = mc_iso5652_measure_tone(piece, i);
        } else if (measured->kind == MC_ISO5652_BURST_TONE ||
                   measured->kind == MC_ISO5652_BURST_CODED) {
            mc_iso5652_average_amplitudes(&piece->tracks[i], &measured->dense[i],
                                          &measured->sparse[i]);
        }
    }
    if (measured->kind != MC_ISO5652_BURST_CODED) {
        return;
    }
    if (!piece->continued) {
        size_t mark[TRACKS];
        mc_iso5652_measure_preamble(meter, piece, mark, measured);
        measured->has_spacings = mc_iso5652_measure_spacings(piece, mark, measured->spacings);
    }
    if (meter->marked) {
        mc_iso5652_measure_intervals(meter, piece, measured);
    }
    if (meter->marked && !piece->continues) {
        mc_iso5652_measure_postamble(meter, piece, measured);
    }
}
