/* ISO 5652: 13.1 allows errors in two tracks of a stretch, so a guess is a pair of suspect tracks
 * for each stretch. */
#include "reference/iso5652/guessing.h"

#include "reference/base/memory.h"

#include <limits.h>

enum {
    /* The two CRCs pass a wrong repair once in 65 536 times, so few may be tried and believed. */
    BELIEVED_GUESSES = MC_ISO5652_TRACKS,
    PAIRS = 36,
    NEW_TRACK_COST = 3, /* as against 1 for each cell that a repair says was misread */
    /* Among many more guesses than these, one would soon fit whatever the damage. */
    MAX_DIALS = 12,
    MAX_COMBINATIONS = 1 << MAX_DIALS,
    /* Half of all patterns are no code, so damage does not spare the codes of more groups. */
    MAX_UNFLAGGED_GROUPS = 16
};

#define IMPOSSIBLE UINT_MAX

/* The groups of one stretch. */
typedef struct ward {
    mc_iso5652_patient *groups;
    size_t count;
    unsigned known;   /* the tracks that have an invalid code somewhere in it */
    unsigned certain; /* those, and the tracks with errors in its END MARK */
    unsigned likely;  /* those, and the tracks with errors in the RESYNC burst after it */
    bool open;        /* some group is */
} ward;

typedef struct search {
    mc_iso5652_mender *mender;
    const mc_iso5652_framing *framing;
    unsigned odd;
    size_t guesses; /* that have been held against the CRCs */
} search;

/* The stretch at `index`; `before` is the one before it, if there is one. */
static ward next_ward(const search *s, const ward *before, size_t index)
{
    const mc_iso5652_stretch *const stretch = &s->framing->stretches[index];
    ward where = {.groups = index > 0 ? before->groups + before->count : s->mender->groups,
                  .count = stretch->groups};
    for (size_t i = 0; i < where.count; i++) {
        where.known |= mc_iso5652_known_tracks(&where.groups[i]);
        where.open |= where.groups[i].open;
    }
    where.certain = where.known | stretch->error_tracks;
    where.likely = where.certain | stretch->resync_errors;
    return where;
}

/* Whether the tail agrees with the groups as they are now repaired. A guess must also blame each
 * of the `odd` tracks, which cannot be without an error. */
static bool confirmed(search *s)
{
    bool guessed = false;
    unsigned unblamed = s->odd;
    for (size_t i = 0; i < s->mender->count; i++) {
        const mc_iso5652_patient *const group = &s->mender->groups[i];
        if (group->repair == MC_ISO5652_UNSOLVED) {
            return false;
        }
        guessed |= group->open && group->repair == MC_ISO5652_TWO_TRACKS;
        if (group->repair != MC_ISO5652_WHOLE) {
            unblamed &= ~mc_iso5652_error_tracks(group, &group->corrected);
        }
    }
    if (guessed && unblamed != 0) {
        return false;
    }
    s->guesses += guessed;
    const mc_iso5652_tail tail = mc_iso5652_check_groups(s->mender, false);
    return mc_iso5652_tail_agrees(&tail);
}

/* The cells that must have been misread, where what was read looked like a code. */
static unsigned misread_cells(const mc_iso5652_patient *group)
{
    unsigned cells = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        for (unsigned half = 0; half < 2; half++) {
            const unsigned shift = half == 0 ? 4 : 0;
            if (!mc_iso5652_has(group->invalid[half], lane)) {
                cells += mc_iso5652_count(
                    mc_iso5652_code_of[group->read.track[lane] >> shift & 0xF] ^
                    mc_iso5652_code_of[group->corrected.track[lane] >> shift & 0xF]);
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
    const unsigned candidates =
        pair != 0 && (where->known & ~pair) == 0 ? pair : MC_ISO5652_ALL_TRACKS;
    unsigned cost = 0;
    unsigned repairs = 0;
    for (size_t i = 0; i < where->count; i++) {
        mc_iso5652_patient *const group = &where->groups[i];
        if (group->open) {
            group->repair = (uint8_t)mc_iso5652_repair_open(group, pair, candidates);
            repairs |= 1U << group->repair;
            const unsigned tracks = mc_iso5652_error_tracks(group, &group->corrected);
            cost +=
                misread_cells(group) + NEW_TRACK_COST * mc_iso5652_count(tracks & ~where->likely);
        }
    }
    if ((repairs & 1U << MC_ISO5652_UNSOLVED) ||
        (pair != 0 && !(repairs & 1U << MC_ISO5652_TWO_TRACKS))) {
        return IMPOSSIBLE;
    }
    /* Two tracks that are bad elsewhere in the stretch come first, whatever it takes. */
    return pair != 0 && pair == where->likely ? 0 : cost;
}

static size_t count_open(const ward *where, mc_iso5652_repair repair)
{
    size_t count = 0;
    for (size_t i = 0; i < where->count; i++) {
        count += where->groups[i].open && where->groups[i].repair == repair;
    }
    return count;
}

/* --- The likeliest repairs, and those that differ from them in one stretch --- */

typedef struct variant {
    ward where;
    unsigned usual, pair;
    int extra_cost;
} variant;

typedef struct variants {
    variant items[PAIRS];
    size_t count;
} variants;

static void offer(variants *list, variant item)
{
    size_t at = list->count < PAIRS ? list->count++ : PAIRS;
    for (; at > 0 && list->items[at - 1].extra_cost > item.extra_cost; at--) {
        if (at < PAIRS) {
            list->items[at] = list->items[at - 1];
        }
    }
    if (at < PAIRS) {
        list->items[at] = item;
    }
}

/* Leaves the stretch with its likeliest repair, and lists the others. A wrong ECC is taken for
 * damage only where there is a `list`. Returns whether one was. */
static bool weigh(const ward *where, variants *list)
{
    unsigned pairs[1 + PAIRS] = {0};
    unsigned costs[1 + PAIRS] = {suspect(where, 0)};
    const bool doubted = list && count_open(where, MC_ISO5652_WRONG_ECC) > 0;
    size_t count = 1;
    size_t best = 0;
    for (unsigned pair = 1; pair <= MC_ISO5652_ALL_TRACKS; pair++) {
        if (mc_iso5652_count(pair) == 2 && (costs[count] = suspect(where, pair)) != IMPOSSIBLE) {
            if (best == 0 ? doubted || costs[0] == IMPOSSIBLE : costs[count] < costs[best]) {
                best = count;
            }
            pairs[count++] = pair;
        }
    }
    for (size_t i = 0; list && i < count; i++) {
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
static bool weigh_all(const search *s, variants *list)
{
    bool doubted = false;
    ward where = {0};
    for (size_t i = 0; i < s->framing->stretch_count; i++) {
        where = next_ward(s, &where, i);
        if (where.open && (list || suspect(&where, 0) == IMPOSSIBLE)) {
            doubted |= weigh(&where, list);
        }
    }
    return doubted;
}

static bool try_likeliest(search *s)
{
    variants list = {.count = 0};
    weigh_all(s, NULL);
    if (confirmed(s) || (weigh_all(s, &list) && confirmed(s))) {
        return true;
    }
    for (size_t i = 0; i < list.count; i++) {
        const variant *const item = &list.items[i];
        suspect(&item->where, item->pair);
        if (confirmed(s)) {
            return true;
        }
        suspect(&item->where, item->usual);
    }
    return false;
}

/* --- One pair for the whole block --- */

static bool try_one_pair(search *s)
{
    const ward all = {.groups = s->mender->groups, .count = s->mender->count};
    for (unsigned pair = 1; pair <= MC_ISO5652_ALL_TRACKS; pair++) {
        if (mc_iso5652_count(pair) == 2 && suspect(&all, pair) != IMPOSSIBLE && confirmed(s)) {
            return true;
        }
    }
    return false;
}

/* --- A pair of its own for each stretch --- */

/* The repairs of one stretch that 13.1 would allow. */
typedef struct dial {
    ward where;
    size_t count, at;
    unsigned pair[1 + PAIRS];
    mc_iso5652_digest change[1 + PAIRS]; /* from the first of them */
} dial;

typedef struct lock {
    dial dials[MAX_DIALS];
    size_t count;
    size_t combinations;
} lock;

static unsigned blamed_tracks(const ward *where)
{
    unsigned tracks = where->certain;
    for (size_t i = 0; i < where->count; i++) {
        tracks |= mc_iso5652_error_tracks(&where->groups[i], &where->groups[i].corrected);
    }
    return tracks;
}

/* Leaves the stretch with the first of them. */
static void list_repairs(dial *d)
{
    for (unsigned pair = 0; pair <= MC_ISO5652_ALL_TRACKS; pair++) {
        if ((pair == 0 || mc_iso5652_count(pair) == 2) && suspect(&d->where, pair) != IMPOSSIBLE &&
            mc_iso5652_count(blamed_tracks(&d->where)) <= 2 &&
            count_open(&d->where, MC_ISO5652_TWO_TRACKS) +
                    count_open(&d->where, MC_ISO5652_WRONG_ECC) <=
                MAX_UNFLAGGED_GROUPS) {
            d->pair[d->count++] = pair;
        }
    }
    suspect(&d->where, d->pair[0]);
}

/* False where 13.1 allows no repair of some stretch. One that a single track explains has a dial
 * too, since errors in two can pass for that. */
static bool add_dials(const search *s, lock *l)
{
    ward where = {0};
    for (size_t i = 0; i < s->framing->stretch_count; i++) {
        where = next_ward(s, &where, i);
        if (!where.open) {
            continue;
        }
        dial d = {.where = where};
        list_repairs(&d);
        if (d.count == 0) {
            return false;
        }
        l->combinations = mc_min_size(l->combinations * d.count, MAX_COMBINATIONS + 1);
        if (d.count > 1 && l->combinations <= MAX_COMBINATIONS) {
            l->dials[l->count++] = d;
        }
    }
    return true;
}

static void add_digest(mc_iso5652_digest *sum, const mc_iso5652_digest *other)
{
    sum->registers.auxiliary ^= other->registers.auxiliary;
    sum->registers.crc ^= other->registers.crc;
    for (size_t i = 0; i < MC_ISO5652_GROUP_SIZE; i++) {
        sum->last[0].at[i] ^= other->last[0].at[i];
        sum->last[1].at[i] ^= other->last[1].at[i];
    }
}

/* The checks are linear, so each repair's effect on them has to be worked out only once. */
static void measure_changes(const search *s, const mc_iso5652_digest *start, dial *d)
{
    for (size_t i = 1; i < d->count; i++) {
        suspect(&d->where, d->pair[i]);
        d->change[i] = mc_iso5652_digest_of(s->mender, false);
        add_digest(&d->change[i], start);
    }
    suspect(&d->where, d->pair[0]);
}

static bool opens(search *s, const lock *l, mc_iso5652_digest digest)
{
    for (size_t i = 0; i < l->count; i++) {
        add_digest(&digest, &l->dials[i].change[l->dials[i].at]);
    }
    const mc_iso5652_tail tail =
        mc_iso5652_read_tail(digest.registers, s->mender->count - 2, digest.last);
    if (!mc_iso5652_tail_agrees(&tail)) {
        return false;
    }
    for (size_t i = 0; i < l->count; i++) {
        suspect(&l->dials[i].where, l->dials[i].pair[l->dials[i].at]);
    }
    return confirmed(s);
}

/* Sets `undecided` where there are too many ways for the CRCs to choose from. */
static bool try_combinations(search *s, bool *undecided)
{
    lock l = {.combinations = 1};
    if (!add_dials(s, &l)) {
        return false;
    }
    *undecided = l.combinations > MAX_COMBINATIONS;
    if (*undecided) {
        return false;
    }
    const mc_iso5652_digest start = mc_iso5652_digest_of(s->mender, false);
    for (size_t i = 0; i < l.count; i++) {
        measure_changes(s, &start, &l.dials[i]);
    }
    for (size_t left = l.combinations; left > 0; left--) {
        if (opens(s, &l, start)) {
            return true;
        }
        for (size_t i = 0; i < l.count && ++l.dials[i].at == l.dials[i].count; i++) {
            l.dials[i].at = 0;
        }
    }
    return false;
}

void mc_iso5652_mend(mc_iso5652_mender *mender, const mc_iso5652_framing *framing, unsigned odd,
                     mc_iso5652_block *block)
{
    search s = {mender, framing, odd, 0};
    block->reading = MC_ISO5652_UNREADABLE;
    for (size_t i = 0; i < mender->count; i++) {
        if (!mender->groups[i].open && mender->groups[i].repair == MC_ISO5652_UNSOLVED) {
            return;
        }
    }
    if (try_likeliest(&s)) {
        block->reading = s.guesses <= BELIEVED_GUESSES ? MC_ISO5652_READ : MC_ISO5652_GUESSED;
        block->guesses = s.guesses;
    } else if (framing->stretch_count > 1 &&
               (try_one_pair(&s) || try_combinations(&s, &block->undecided))) {
        block->reading = MC_ISO5652_GUESSED;
    } else {
        suspect(&(ward){.groups = mender->groups, .count = mender->count}, 0);
        weigh_all(&s, NULL);
    }
}
