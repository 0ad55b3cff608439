/* ISO 5652: error correction. 13.1 allows errors in two tracks of a stretch, so a repair that
 * needs a guess is a pair of suspect tracks for each stretch. */
#include "reference/iso5652/mending.h"

#include "reference/base/memory.h"
#include "reference/iso5652/characters.h"
#include "reference/iso5652/tail.h"

#include <limits.h>

enum {
    /* The two CRCs pass a wrong repair once in 65 536 times, so few may be tried and believed:
     * one known track alone, and with each of the other eight. */
    BELIEVED_TRIALS = MC_GCR_TRACKS,
    MOST_VARIANTS = 36,
    NEW_TRACK_COST = 3 /* as against 1 for each cell that a repair says was misread */
};

#define IMPOSSIBLE UINT_MAX

/* The groups of one stretch. */
typedef struct ward {
    mc_gcr_patient *groups;
    size_t count;
    unsigned known;  /* the tracks that have an invalid code somewhere in it */
    unsigned likely; /* those, and the tracks with errors in its END MARK or the RESYNC after it */
} ward;

/* The likeliest repairs, but for another pair of suspects in one stretch. */
typedef struct variant {
    ward where;
    unsigned usual, pair;
    int extra_cost;
} variant;

typedef struct variants {
    variant items[MOST_VARIANTS];
    size_t count;
} variants;

static unsigned known_tracks(const mc_gcr_patient *group)
{
    return group->invalid[0] | group->invalid[1];
}

unsigned mc_gcr_error_tracks(const mc_gcr_patient *group, const mc_gcr_lines *lines)
{
    unsigned tracks = known_tracks(group);
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        tracks |= (unsigned)(group->read.track[lane] != lines->track[lane]) << lane;
    }
    return tracks;
}

/* For a group that its own invalid codes do not explain. Only `candidates` may be blamed alone. */
static mc_gcr_repair repair_open(mc_gcr_patient *group, unsigned pair, unsigned candidates)
{
    const unsigned known = known_tracks(group);
    group->mended = group->read;
    for (unsigned lane = 0; known == 0 && lane < MC_GCR_TRACKS; lane++) {
        if (mc_gcr_has(candidates, lane) && mc_gcr_correct(&group->mended, 1U << lane)) {
            return MC_GCR_ONE_TRACK;
        }
    }
    if (pair != 0 && (known & ~pair) == 0) {
        mc_gcr_correct(&group->mended, pair);
        return MC_GCR_TWO_TRACKS;
    }
    const uint8_t parity = mc_gcr_syndrome_of(&group->read).parity;
    if (known == 0 && parity == 0) {
        return MC_GCR_WRONG_ECC;
    }
    /* Parity alone restores a track that is lost altogether. */
    if (known != 0 && group->invalid[0] == group->invalid[1]) {
        group->mended.track[__builtin_ctz(known)] ^= parity;
        return MC_GCR_WRONG_ECC;
    }
    return MC_GCR_UNSOLVED;
}

static mc_gcr_repair repair_alone(mc_gcr_patient *group)
{
    static const mc_gcr_repair by_count[] = {MC_GCR_WHOLE, MC_GCR_ONE_TRACK, MC_GCR_TWO_TRACKS};
    const unsigned known = known_tracks(group);
    const unsigned count = mc_gcr_count(known);
    group->mended = group->read;
    if (count >= MC_COUNT(by_count)) {
        return MC_GCR_UNSOLVED;
    }
    if (mc_gcr_correct(&group->mended, known)) {
        return by_count[count];
    }
    group->open = true;
    return repair_open(group, 0, MC_GCR_ALL_TRACKS);
}

bool mc_gcr_admit(mc_gcr_mender *mender, const mc_gcr_framing *framing, const uint8_t values[32],
                  mc_error *error)
{
    const size_t count = framing->half_count / 2;
    mc_gcr_patient *const groups =
        mc_grow(mender->groups, &mender->capacity, count + 1, sizeof *groups, error);
    if (groups == NULL) {
        return false;
    }
    mender->groups = groups;
    mender->count = count;
    for (size_t i = 0; i < count; i++) {
        groups[i].read = mc_gcr_translate(&framing->halves[2 * i], values, groups[i].invalid);
        groups[i].open = false;
        groups[i].repair = (uint8_t)repair_alone(&groups[i]);
    }
    return true;
}

mc_gcr_tail mc_gcr_check_groups(const mc_gcr_mender *mender, bool parity_as_read)
{
    const size_t data_groups = mender->count - 2;
    mc_gcr_registers registers = {0};
    mc_gcr_group last[2] = {0};
    for (size_t i = 0; i < mender->count; i++) {
        mc_gcr_lines lines = mender->groups[i].mended;
        if (parity_as_read) {
            lines.track[MC_GCR_PARITY_LANE] = mender->groups[i].read.track[MC_GCR_PARITY_LANE];
        }
        const mc_gcr_group group = mc_gcr_group_of(&lines);
        if (i < data_groups) {
            mc_gcr_run_group(&registers, &group);
        } else {
            last[i - data_groups] = group;
        }
    }
    return mc_gcr_read_tail(registers, data_groups, last);
}

/* Whether the repairs are worth holding against the CRCs. A guess must also blame each of the
 * `odd` tracks, which cannot be without an error. */
static bool plausible(const mc_gcr_mender *mender, unsigned odd)
{
    bool guessed = false;
    for (size_t i = 0; i < mender->count; i++) {
        const mc_gcr_patient *const group = &mender->groups[i];
        if (group->repair == MC_GCR_UNSOLVED) {
            return false;
        }
        guessed |= group->open && group->repair == MC_GCR_TWO_TRACKS;
        odd &= group->repair == MC_GCR_WHOLE ? odd : ~mc_gcr_error_tracks(group, &group->mended);
    }
    return !guessed || odd == 0;
}

static bool confirmed(const mc_gcr_mender *mender, unsigned odd, size_t *trials)
{
    if (!plausible(mender, odd)) {
        return false;
    }
    ++*trials;
    const mc_gcr_tail tail = mc_gcr_check_groups(mender, false);
    return mc_gcr_tail_agrees(&tail);
}

/* The cells that must have been misread, where what was read looked like a code. */
static unsigned misread_cells(const mc_gcr_patient *group)
{
    unsigned cells = 0;
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        for (unsigned half = 0; half < 2; half++) {
            const unsigned shift = half == 0 ? 4 : 0;
            if (!mc_gcr_has(group->invalid[half], lane)) {
                cells += mc_gcr_count(mc_gcr_code_of[group->read.track[lane] >> shift & 0xF] ^
                                      mc_gcr_code_of[group->mended.track[lane] >> shift & 0xF]);
            }
        }
    }
    return cells;
}

/* Repairs a stretch with `pair` suspected, or with none. Returns how unlikely that repair is;
 * IMPOSSIBLE where it leaves a group unsolved, or the pair makes no difference. */
static unsigned suspect(const ward *where, unsigned pair)
{
    /* Errors in two tracks can pass for an error in a third. */
    const unsigned candidates = pair != 0 && (where->known & ~pair) == 0 ? pair : MC_GCR_ALL_TRACKS;
    unsigned cost = 0;
    unsigned repairs = 0;
    for (size_t i = 0; i < where->count; i++) {
        mc_gcr_patient *const group = &where->groups[i];
        if (group->open) {
            group->repair = (uint8_t)repair_open(group, pair, candidates);
            repairs |= 1U << group->repair;
            const unsigned tracks = mc_gcr_error_tracks(group, &group->mended);
            cost += misread_cells(group) + NEW_TRACK_COST * mc_gcr_count(tracks & ~where->likely);
        }
    }
    if ((repairs & 1U << MC_GCR_UNSOLVED) || (pair != 0 && !(repairs & 1U << MC_GCR_TWO_TRACKS))) {
        return IMPOSSIBLE;
    }
    /* Two tracks that are bad elsewhere in the stretch are the first suspects, whatever it takes.
     */
    return pair != 0 && pair == where->likely ? 0 : cost;
}

static void offer(variants *list, variant item)
{
    size_t at = list->count < MOST_VARIANTS ? list->count++ : MOST_VARIANTS;
    for (; at > 0 && list->items[at - 1].extra_cost > item.extra_cost; at--) {
        if (at < MOST_VARIANTS) {
            list->items[at] = list->items[at - 1];
        }
    }
    if (at < MOST_VARIANTS) {
        list->items[at] = item;
    }
}

static bool any_open(const ward *where, mc_gcr_repair repair)
{
    for (size_t i = 0; i < where->count; i++) {
        if (where->groups[i].open && where->groups[i].repair == repair) {
            return true;
        }
    }
    return false;
}

/* Leaves the stretch with its likeliest repair, and lists the others. A wrong ECC is taken for
 * damage only if `doubt_ecc`. Returns whether a pair is suspected. */
static bool weigh(const ward *where, bool doubt_ecc, variants *list)
{
    unsigned pairs[1 + MOST_VARIANTS] = {0};
    unsigned costs[1 + MOST_VARIANTS] = {suspect(where, 0)};
    const bool doubted = doubt_ecc && any_open(where, MC_GCR_WRONG_ECC);
    size_t count = 1;
    size_t best = 0;
    for (unsigned pair = 1; pair <= MC_GCR_ALL_TRACKS; pair++) {
        if (mc_gcr_count(pair) == 2 && (costs[count] = suspect(where, pair)) != IMPOSSIBLE) {
            if (best == 0 ? doubted || costs[0] == IMPOSSIBLE : costs[count] < costs[best]) {
                best = count;
            }
            pairs[count++] = pair;
        }
    }
    for (size_t i = 0; list != NULL && i < count; i++) {
        if (i != best && costs[i] != IMPOSSIBLE) {
            /* No suspects in this stretch has been tried, but with none doubted elsewhere. */
            const int extra = i == 0 ? INT_MAX : (int)costs[i] - (int)costs[best];
            offer(list, (variant){*where, pairs[best], pairs[i], extra});
        }
    }
    suspect(where, pairs[best]);
    return doubted && costs[0] != IMPOSSIBLE && best != 0;
}

/* Weighs the stretches that need it, or with `list` all that leave a choice. Returns whether any
 * wrong ECC has now been taken for damage. */
static bool weigh_all(mc_gcr_mender *mender, const mc_gcr_framing *framing, variants *list)
{
    bool doubted = false;
    ward where = {.groups = mender->groups};
    for (size_t s = 0; s < framing->stretch_count; s++) {
        const mc_gcr_stretch *const stretch = &framing->stretches[s];
        where = (ward){.groups = where.groups + where.count, .count = stretch->groups};
        bool open = false;
        for (size_t i = 0; i < where.count; i++) {
            where.known |= known_tracks(&where.groups[i]);
            open |= where.groups[i].open;
        }
        where.likely = where.known | stretch->error_tracks | stretch->resync_errors;
        if (open && (list != NULL || suspect(&where, 0) == IMPOSSIBLE)) {
            doubted |= weigh(&where, list != NULL, list);
        }
    }
    return doubted;
}

mc_gcr_reading mc_gcr_mend(mc_gcr_mender *mender, const mc_gcr_framing *framing, unsigned odd)
{
    for (size_t i = 0; i < mender->count; i++) {
        if (!mender->groups[i].open && mender->groups[i].repair == MC_GCR_UNSOLVED) {
            return MC_GCR_UNREADABLE;
        }
    }
    size_t trials = 0;
    variants list = {.count = 0};
    weigh_all(mender, framing, NULL);
    if (confirmed(mender, odd, &trials) ||
        (weigh_all(mender, framing, &list) && confirmed(mender, odd, &trials))) {
        return MC_GCR_READ;
    }
    for (size_t i = 0; i < list.count; i++) {
        const variant *const item = &list.items[i];
        suspect(&item->where, item->pair);
        if (confirmed(mender, odd, &trials)) {
            return trials <= BELIEVED_TRIALS ? MC_GCR_READ : MC_GCR_GUESSED;
        }
        suspect(&item->where, item->usual);
    }
    /* Two tracks that nothing points to may be bad in several stretches at once. */
    const ward all = {.groups = mender->groups, .count = mender->count};
    for (unsigned pair = 1; framing->stretch_count > 1 && pair <= MC_GCR_ALL_TRACKS; pair++) {
        if (mc_gcr_count(pair) == 2 && suspect(&all, pair) != IMPOSSIBLE &&
            confirmed(mender, odd, &trials)) {
            return MC_GCR_GUESSED;
        }
    }
    suspect(&all, 0);
    weigh_all(mender, framing, NULL);
    return MC_GCR_UNREADABLE;
}
