/* Chooses between peaks and zero crossings. All thresholds are tuned. */
#include "reference/iso5652/capture/mode_selector.h"

#include "reference/base/median.h"
#include "reference/iso5652/capture/burst_classifier.h"
#include "reference/signal/multitrack/burst_stream.h"

#include <math.h>

enum {
    TRACKS = MC_ISO5652_TRACKS,
    STEADY_FROM = MC_ISO5652_STEADY_FROM,
    STEADY_COUNT = MC_ISO5652_STEADY_COUNT
};

/* In the wrong mode, transitions fall between rows, or come and go. */
static double mode_cost(const mc_chain_spacing_counts *counts)
{
    return mc_chain_mode_cost(counts->transitions, counts->apart[0] + counts->apart[4],
                              counts->phase_variance);
}

/* Only the start of a tone tells its mode, by the lobe after its first zero crossing: the second
 * lobe of the signal. The head's first peak has a neighbour on one side only, so it is tall, and
 * flattens the second. After a differentiator the second lobe is the tallest.
 *
 * Where pulses are too narrow for either, the count tells. A whole burst starts and ends at the
 * polarity of erased tape, so it has an even number of transitions. An even number of peaks has an
 * odd number of crossings between them. */
static mc_chain_mode mode_of_tone(const mc_chain_track crossings[TRACKS], bool whole)
{
    /* The second lobe, as a share of the steady ones. */
    static const double flattened = 0.85;
    static const double tallest = 1.08;
    double shares[TRACKS];
    size_t count = 0;
    size_t even = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_chain_track *const track = &crossings[i];
        if (track->count >= STEADY_FROM + STEADY_COUNT) {
            double heights[STEADY_COUNT];
            for (size_t k = 0; k < STEADY_COUNT; k++) {
                heights[k] = fabsf(track->items[STEADY_FROM + k].height);
            }
            const double steady = mc_median(heights, STEADY_COUNT);
            shares[count++] = steady > 0 ? fabsf(track->items[0].height) / steady : 1;
            even += track->count % 2 == 0;
        }
    }
    const double second = mc_median(shares, count);
    const bool crosses =
        count > 1 && second > flattened && (second > tallest || (whole && 2 * even > count));
    return crosses ? MC_DETECT_CROSSINGS : MC_DETECT_PEAKS;
}

mc_iso5652_mode_choice mc_iso5652_select_mode(const mc_chain_spacing_counts *peaks,
                                              const mc_chain_spacing_counts *crossings,
                                              const mc_chain_track tracks[TRACKS], bool whole)
{
    const double by_peaks = mode_cost(peaks);
    const double by_crossings = mode_cost(crossings);
    const mc_chain_mode better = by_crossings < by_peaks ? MC_DETECT_CROSSINGS : MC_DETECT_PEAKS;
    const mc_chain_spacing_counts *const counts = better == MC_DETECT_PEAKS ? peaks : crossings;
    const mc_iso5652_burst_kind kind = mc_iso5652_classify_burst(counts);
    const bool decisive = mc_chain_costs_decide(by_peaks, by_crossings);
    if (kind == MC_ISO5652_BURST_CODED) {
        return (mc_iso5652_mode_choice){better,
                                        decisive && counts->busy_tracks >= MC_ISO5652_MOST_TRACKS};
    }
    const bool by_cost = decisive && kind != MC_ISO5652_BURST_FRAGMENT;
    return (mc_iso5652_mode_choice){by_cost ? better : mode_of_tone(tracks, whole), false};
}
