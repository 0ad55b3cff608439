/* ISO 5652: one trial of a pair of tracks in one interval. */
#include "reference/iso5652/diagnose/pair_trials.h"

enum {
    /* As against 1 for each misread cell; chosen by trial on generated recordings. */
    NEW_TRACK_COST = 3
};

mc_iso5652_interval_groups mc_iso5652_whole_block(mc_iso5652_corrector *corrector)
{
    return (mc_iso5652_interval_groups){
        .corrector = corrector, .groups = corrector->groups, .count = corrector->count};
}

mc_iso5652_interval_groups mc_iso5652_next_interval(mc_iso5652_corrector *corrector,
                                                    const mc_iso5652_framer *framer,
                                                    const mc_iso5652_interval_groups *before,
                                                    size_t index)
{
    const mc_iso5652_interval *const framed = &framer->intervals[index];
    mc_iso5652_interval_groups interval = {.corrector = corrector,
                                           .groups = index > 0 ? before->groups + before->count
                                                               : corrector->groups,
                                           .count = framed->groups};
    for (size_t i = 0; i < interval.count; i++) {
        interval.erasures |= mc_iso5652_erasures(&interval.groups[i]);
        interval.ambiguous |= interval.groups[i].ambiguous;
    }
    interval.certain = interval.erasures | framed->error_tracks;
    interval.likely = interval.certain | framed->resync_errors;
    return interval;
}

/* The cells that must have been misread, where what was read looked like a code. */
static unsigned misread_cells(const mc_iso5652_read_group *group, unsigned lane)
{
    unsigned wrong = 0;
    for (unsigned half = 0; half < 2; half++) {
        const unsigned shift = half == 0 ? 4 : 0;
        if (!mc_iso5652_has(group->invalid[half], lane)) {
            wrong = wrong << MC_ISO5652_SUBGROUP_ROWS |
                    (mc_iso5652_code_of[group->read.track[lane] >> shift & 0xF] ^
                     mc_iso5652_code_of[group->corrected.track[lane] >> shift & 0xF]);
        }
    }
    return mc_iso5652_count(wrong);
}

/* Corrects an interval with `pair` as erasures, or with none. False where that leaves a group
 * unsolved, or the pair makes no difference. With `gives_up` it stops at such a group. */
static bool correct_groups(const mc_iso5652_interval_groups *interval, unsigned pair, bool gives_up)
{
    /* Errors in two tracks can pass for an error in a third. */
    const unsigned candidates =
        pair != 0 && (interval->erasures & ~pair) == 0 ? pair : MC_ISO5652_ALL_TRACKS;
    const unsigned unsolved = 1U << MC_ISO5652_UNSOLVED;
    unsigned corrections = 0;
    for (size_t i = 0; i < interval->count && !(gives_up && (corrections & unsolved)); i++) {
        mc_iso5652_read_group *const group = &interval->groups[i];
        if (group->ambiguous) {
            group->correction = (uint8_t)mc_iso5652_correct_ambiguous(interval->corrector->tables,
                                                                      group, pair, candidates);
            corrections |= 1U << group->correction;
            interval->corrector->steps += MC_ISO5652_STEPS_GROUP;
        }
    }
    interval->corrector->steps += 1 + interval->count / 4; /* for passing over the others */
    return !(corrections & unsolved) && (pair == 0 || (corrections & 1U << MC_ISO5652_TWO_TRACKS));
}

void mc_iso5652_correct_with(const mc_iso5652_interval_groups *interval, unsigned pair)
{
    correct_groups(interval, pair, false);
}

bool mc_iso5652_try_pair(const mc_iso5652_interval_groups *interval, unsigned pair)
{
    return correct_groups(interval, pair, true);
}

unsigned mc_iso5652_cost_of(const mc_iso5652_interval_groups *interval, unsigned pair)
{
    if (!mc_iso5652_try_pair(interval, pair)) {
        return MC_ISO5652_IMPOSSIBLE;
    }
    /* Two tracks that have errors elsewhere in the interval come first, whatever the cost. */
    if (pair != 0 && pair == interval->likely) {
        return 0;
    }
    unsigned cost = 0;
    for (size_t i = 0; i < interval->count; i++) {
        const mc_iso5652_read_group *const group = &interval->groups[i];
        unsigned left = group->ambiguous ? mc_iso5652_error_tracks(group, &group->corrected) : 0;
        for (; left != 0; left &= left - 1) {
            const unsigned lane = (unsigned)__builtin_ctz(left);
            cost += misread_cells(group, lane) +
                    (mc_iso5652_has(interval->likely, lane) ? 0U : NEW_TRACK_COST);
        }
    }
    return cost;
}

size_t mc_iso5652_count_ambiguous(const mc_iso5652_interval_groups *interval,
                                  mc_iso5652_correction correction)
{
    size_t count = 0;
    for (size_t i = 0; i < interval->count; i++) {
        count += interval->groups[i].ambiguous && interval->groups[i].correction == correction;
    }
    return count;
}
