#include "reference/iso4057/diagnose/remnants.h"

#include "reference/iso4057/diagnose/block_classifier.h"

#include <math.h>

enum { AMBLE_HALF_BITS = 2 * (MC_ISO4057_AMBLE_BITS - 2) }; /* between its 15 ZEROs */

/* Chosen by trial on generated recordings. */
static const double min_usual_share = 0.95; /* of the usual gap, for another of the same writer */
static const double max_span_error = 0.25;  /* bits */
static const double max_half_bit_error = 0.15;
static const double min_doubled_share = 1.5; /* of the usual gap, for two gaps and a block */

bool mc_iso4057_is_room_for_gap(const mc_iso4057_scale *scale, double length)
{
    return length / scale->bit_spacing * MC_ISO4057_BIT_MM >= MC_ISO4057_MIN_APPARENT_GAP_MM;
}

bool mc_iso4057_is_one_block(const mc_iso4057_scale *scale, mc_iso4057_fragment first,
                             mc_iso4057_fragment second)
{
    const double silence = second.start - first.end;
    /* The closing transition comes half a bit after the last bit's. */
    const double bits = (second.end - first.start) / scale->bit_spacing + 0.5;
    return !mc_iso4057_is_room_for_gap(scale, silence) ||
           (bits <= MC_ISO4057_MAX_BLOCK_BITS + 1 &&
            (silence < min_usual_share * scale->usual_gap ||
             fabs(remainder(bits, 8)) < max_span_error));
}

bool mc_iso4057_may_hide_block(const mc_iso4057_scale *scale, const mc_iso4057_gap *gap,
                               bool from_datum)
{
    if (gap->before.present && gap->after.present) {
        return mc_iso4057_is_room_for_gap(scale, gap->seen / 2) &&
               gap->seen > min_doubled_share * scale->usual_gap;
    }
    return mc_iso4057_is_room_for_gap(scale,
                                      from_datum && gap->after.present
                                          ? gap->after.position - MC_ISO4057_MIN_INITIAL_GAP_MM
                                          : gap->seen);
}

/* Faint pulses are noise, unless they come as closely and as long as those of a block. */
static void find_transitions(const mc_iso4057_scale *scale, const mc_iso4057_gap *gap, bool *counts)
{
    const mc_iso4057_spurious *const items = gap->spurious;
    for (size_t first = 0, end; first < gap->spurious_count; first = end) {
        for (end = first + 1;
             end < gap->spurious_count && items[end].position - items[end - 1].position <=
                                              MC_ISO4057_SILENCE_BITS * scale->bit_spacing;) {
            end++;
        }
        for (size_t i = first; i < end; i++) {
            counts[i] = end - first >= MC_ISO4057_MIN_BLOCK_TRANSITIONS ||
                        items[i].amplitude >= MC_ISO4057_STRONG_SHARE * scale->amplitude;
        }
    }
}

/* Transitions with no room for a gap among them. */
typedef struct cluster {
    mc_iso4057_fragment at;
    uint64_t transitions;
    uint64_t half_bits; /* intervals of that length */
} cluster;

/* Returns their number, and whether 8.10.1 tolerates them. */
static size_t find_clusters(const mc_iso4057_scale *scale, const mc_iso4057_gap *gap,
                            cluster *clusters, bool *tolerated)
{
    bool counts[MC_ISO4057_MAX_KEPT_SPURIOUS] = {0};
    find_transitions(scale, gap, counts);
    size_t count = 0;
    *tolerated = true;
    for (size_t i = 0; i < gap->spurious_count; i++) {
        const mc_iso4057_spurious *const item = &gap->spurious[i];
        if (!counts[i]) {
            continue;
        }
        const double silence = count > 0 ? item->position - clusters[count - 1].at.end : 0;
        if (count == 0 || (item->count == 1 && mc_iso4057_is_room_for_gap(scale, silence))) {
            clusters[count++] = (cluster){.at.start = item->position};
        }
        cluster *const last = &clusters[count - 1];
        last->at.end = item->position;
        last->transitions += item->count;
        last->half_bits += fabs(silence / scale->bit_spacing - 0.5) < max_half_bit_error;
        *tolerated = *tolerated && last->transitions <= MC_ISO4057_MAX_SPURIOUS &&
                     silence <= MC_ISO4057_APART_BITS * scale->bit_spacing;
    }
    return count;
}

/* What a dropout leaves of a block's start, its end or both: half bits, and at most one silence. */
static bool is_like_ambles(const cluster *burst)
{
    return burst->half_bits >= 2 && burst->half_bits + 2 >= burst->transitions;
}

static bool has_room_for_block(const mc_iso4057_scale *scale, const mc_iso4057_gap *gap,
                               mc_iso4057_fragment at)
{
    return (!gap->before.present ||
            mc_iso4057_is_room_for_gap(scale, at.end - gap->before.position)) &&
           (!gap->after.present ||
            mc_iso4057_is_room_for_gap(scale, gap->after.position - at.start));
}

/* A burst that 8.10.1 tolerates can be a remnant too, but it takes more to show that. */
static mc_iso4057_remnants weigh_tolerated(const mc_iso4057_scale *scale, const mc_iso4057_gap *gap,
                                           const cluster *burst)
{
    const bool inner = gap->before.present && gap->after.present;
    const bool likely = is_like_ambles(burst) && has_room_for_block(scale, gap, burst->at) &&
                        !gap->before.cut && !gap->after.cut;
    return (mc_iso4057_remnants){.count = likely && inner &&
                                          gap->seen > min_doubled_share * scale->usual_gap,
                                 .possible = likely && !inner};
}

mc_iso4057_remnants mc_iso4057_find_remnants(const mc_iso4057_scale *scale,
                                             const mc_iso4057_gap *gap)
{
    mc_iso4057_remnants found = {0};
    if (gap->spurious_count == 0) {
        return found;
    }
    cluster clusters[MC_ISO4057_MAX_KEPT_SPURIOUS];
    bool tolerated;
    const size_t count = find_clusters(scale, gap, clusters, &tolerated);
    if (tolerated) {
        return count > 0 ? weigh_tolerated(scale, gap, clusters) : found;
    }
    const mc_iso4057_neighbour *const before = &gap->before;
    const mc_iso4057_neighbour *const after = &gap->after;
    const mc_iso4057_fragment next = {after->position, after->far_position};
    mc_iso4057_fragment last = {before->far_position, before->position};
    bool last_is_cut = before->cut;
    for (size_t i = 0; i < count; i++) {
        const mc_iso4057_fragment at = clusters[i].at;
        if (last_is_cut && mc_iso4057_is_one_block(scale, last, at)) {
            last.end = at.end;
        } else if (after->cut && mc_iso4057_is_one_block(scale, at, next)) {
            break;
        } else if (!has_room_for_block(scale, gap, at)) {
            found.unexplained += clusters[i].transitions;
        } else {
            found.count++;
            const bool has_amble =
                is_like_ambles(&clusters[i]) || clusters[i].half_bits >= AMBLE_HALF_BITS;
            found.at_edge |=
                has_amble && ((i == 0 && !before->present) || (i + 1 == count && !after->present));
            last = at;
            last_is_cut = true;
        }
    }
    return found;
}
