/* Tells the kind of a burst from the spacings of its transitions. All thresholds are tuned. */
#include "reference/iso5652/capture/burst_classifier.h"

enum { TEST_TONE_TRANSITIONS = 2000 }; /* in all tracks; the test tape of 5.3 has millions */

/* Two thirds of the 1/12 that transitions at random times give. */
static const double foreign_variance = 0.055;

/* Shares of all spacings. Each leaves room for damage. */
static const double test_tone_share = 0.95;  /* of 2 rows */
static const double min_ones_share = 0.1;    /* of 1 row; with fewer, a burst is sparse */
static const double id_burst_share = 0.9;    /* of 2 or 3 rows, as the speed may be well off */
static const double coded_share = 0.7;       /* of 1 to 3 rows */
static const double dense_tone_share = 0.98; /* of 1 row */

mc_iso5652_burst_kind mc_iso5652_classify_burst(const mc_chain_spacing_counts *counts)
{
    const double all = (double)counts->transitions;
    const double ones = (double)counts->apart[1] / all;
    const double twos = (double)counts->apart[2] / all;
    const double threes = (double)counts->apart[3] / all;
    if (counts->transitions < 2 * (uint64_t)MC_CHAIN_BUSY_TRANSITIONS) {
        return MC_ISO5652_BURST_FRAGMENT;
    }
    if (counts->phase_variance > foreign_variance) {
        return MC_ISO5652_BURST_FOREIGN;
    }
    if (twos > test_tone_share && counts->busy_tracks > 1 &&
        counts->transitions > TEST_TONE_TRANSITIONS) {
        return MC_ISO5652_BURST_TEST_TONE;
    }
    if (ones < min_ones_share) {
        return counts->busy_tracks == 1 && twos + threes > id_burst_share
                   ? MC_ISO5652_BURST_TONE
                   : MC_ISO5652_BURST_FOREIGN;
    }
    /* Each track of a block has a spacing of 3 rows at both its MARKs, so one will do. */
    if (counts->apart[3] >= counts->busy_tracks && ones + twos + threes > coded_share) {
        return MC_ISO5652_BURST_CODED;
    }
    return ones > dense_tone_share ? MC_ISO5652_BURST_TONE : MC_ISO5652_BURST_FOREIGN;
}
