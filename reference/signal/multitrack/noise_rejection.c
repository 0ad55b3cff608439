/* Drops the transitions of one track that noise or crosstalk made. All thresholds are tuned. */
#include "reference/signal/multitrack/noise_rejection.h"

#include "reference/base/bytes.h"

#include <math.h>

enum { EDGE_TRANSITIONS = 32 }; /* the most that noise adds to either end of a cluster */

static const double cluster_gap_rows = 4.6; /* well over the longest spacing, of 3 rows */
static const float min_share = 0.08F;       /* of a typical track; less is crosstalk */
/* The mean strength of n transitions of noise stays under (min + chance / sqrt n) times its level.
 */
static const float min_per_noise = 2.7F;
static const float chance_per_noise = 4.5F;
/* At its ends, a transition is weak by the cluster's mean strength or by the level of noise. */
static const float edge_share = 0.15F;
static const float edge_per_noise = 3.1F;

/* How many transitions to drop from `edge` on, going by `step`: as many as make the sum of their
 * shortfalls from `least` greatest. So one strong spike among weak ones goes with them: with a
 * `least` of 3, the strengths 1, 4, 1, 9, 9 lose their first three. */
static size_t count_weak(const mc_chain_transition *edge, ptrdiff_t step, size_t count, float least)
{
    size_t weak = 0;
    float shortfall = 0;
    float worst = 0;
    for (size_t i = 0; i < mc_min_size(count, EDGE_TRANSITIONS); i++) {
        shortfall += least - edge[(ptrdiff_t)i * step].strength;
        if (shortfall > worst) {
            worst = shortfall;
            weak = i + 1;
        }
    }
    return weak;
}

/* Returns how many transitions of the cluster are left, from `items` on. `strengths` is their
 * sum. */
static size_t trim_cluster(mc_chain_transition *items, size_t count, float strengths,
                           const mc_chain_noise_limits *limits)
{
    const float noise = limits->noise;
    const double farthest = cluster_gap_rows * limits->row;
    const bool starts = items[0].time - limits->cut_before > farthest;
    const bool ends = limits->cut_after - items[count - 1].time > farthest;
    const float mean = strengths / (float)count;
    const float above_noise = (min_per_noise + chance_per_noise / sqrtf((float)count)) * noise;
    if (mean < fmaxf(min_share * limits->amplitude, above_noise)) {
        return 0;
    }
    /* A strong track can afford twice the margin over noise. In a weak one the margin is capped at
     * a share of its own strength, or it would lose recorded transitions. */
    const float noise_margin = fminf(2 * edge_per_noise * noise, mean / 4);
    const float least =
        fmaxf(fmaxf(edge_share * mean, noise_margin), fminf(edge_per_noise * noise, mean / 2));
    count -= ends ? count_weak(items + count - 1, -1, count, least) : 0;
    const size_t first = starts ? count_weak(items, 1, count, least) : 0;
    if (first > 0) {
        memmove(items, items + first, (count - first) * sizeof *items);
    }
    return count - first;
}

size_t mc_chain_reject_noise(const mc_chain_noise_limits *limits, mc_chain_transition *items,
                             size_t count)
{
    const double closest = limits->closest_rows * limits->row;
    const double farthest = cluster_gap_rows * limits->row;
    size_t kept = 0;
    size_t cluster = 0;
    float strengths = 0;
    /* Most tracks are one cluster without a glitch, and nothing of them need be moved. */
    for (; kept + 1 < count; kept++) {
        const double ahead = items[kept + 1].time - items[kept].time;
        if (ahead < closest || ahead > farthest) {
            break;
        }
        strengths += items[kept].strength;
    }
    for (size_t i = kept; i < count; i++) {
        const mc_chain_transition item = items[i];
        const double ahead = i + 1 < count ? items[i + 1].time - item.time : INFINITY;
        if (ahead < closest) {
            i++;
        } else {
            items[kept++] = item;
            strengths += item.strength;
        }
        if (kept > cluster && (i + 1 >= count || items[i + 1].time - item.time > farthest)) {
            kept = cluster + trim_cluster(items + cluster, kept - cluster, strengths, limits);
            cluster = kept;
            strengths = 0;
        }
    }
    return kept;
}
