/* ISO 5652: finds which two tracks are in error, where no invalid code shows it.
 *
 * With any two tracks as erasures, parity and ECC give exactly one correction of a group, right
 * or wrong. Only the CRCs can tell which pair is right. 13.1 allows errors in two tracks of an
 * interval, so a trial is one pair for each interval. Pairs are ranked by cost: the cells that
 * must have been misread, and more for a track that shows no other error. The trials are, in
 * order:
 *
 *     1. the simplest correction, with the cheapest pair where an interval needs one;
 *     2. the same, with each wrong ECC character taken for damage in two tracks;
 *     3. the 36 cheapest changes to that in one interval;
 *     4. one pair for the whole block;
 *     5. every combination of the pairs that 13.1 allows, if there are few enough.
 *
 * For example, one cell is misread in each of tracks 2 and 7 of a group, and both still give
 * codes. The pair (2, 7) costs two cells. Most of the other 35 pairs need more, so it is tried
 * early, and the CRCs accept it.
 *
 * The two CRCs have 16 bits, so each trial passes a wrong correction once in 65 536 times. Only
 * a result of the first few trials is trusted. One from steps 4 and 5 never is. The rest
 * only tell a block that breaks 13.1 from one that may not, so they are made for a tape's first
 * few such blocks, and later ones are left undecided. */
#include "reference/iso5652/diagnose/erasure_search.h"

#include "reference/base/bytes.h"
#include "reference/base/memory.h"
#include "reference/iso5652/diagnose/length_search.h"
#include "reference/iso5652/diagnose/pair_trials.h"

#include <limits.h>

enum {
    /* One erasure leaves eight pairs. Nine trials pass a wrong correction once in 7 300 times. */
    MAX_TRUSTED_TRIALS = MC_ISO5652_TRACKS,
    PAIRS = 36, /* of nine tracks */
    /* One of 4 096 wrong combinations fits by chance once in 16 times, so more prove nothing. */
    MAX_CHOICES = 12,
    MAX_COMBINATIONS = 1 << MAX_CHOICES,
    /* Half of all patterns are no code, so damage leaves valid codes in 16 groups at most once in
       65 536 times. More wrong groups without an erasure are not damage. */
    MAX_UNFLAGGED_GROUPS = 16,
    /* Chosen: one block of the greatest length, or a dozen short ones, are searched to the end. */
    MAX_GROUPS_EXAMINED = 1100,
    MIN_GROUPS_EXAMINED = 100
};

typedef struct search {
    mc_iso5652_corrector *corrector;
    const mc_iso5652_framer *framer;
    unsigned odd;
    size_t trials;                      /* that have been held against the CRCs */
    bool to_the_end;                    /* else only the trials that can be trusted are made */
    mc_iso5652_last_groups last_groups; /* of the last trial */
} search;

/* Whether the last groups agree with the block as it is now corrected. A trial must also find an
 * error in each of the `odd` tracks, since their count of transitions proves one. */
static bool confirmed(search *self)
{
    bool tried = false;
    unsigned unexplained = self->odd;
    for (size_t i = 0; i < self->corrector->count; i++) {
        const mc_iso5652_read_group *const group = &self->corrector->groups[i];
        if (group->correction == MC_ISO5652_UNSOLVED) {
            return false;
        }
        tried |= group->ambiguous && group->correction == MC_ISO5652_TWO_TRACKS;
        if (unexplained != 0 && group->correction != MC_ISO5652_NO_ERROR) {
            unexplained &= ~mc_iso5652_error_tracks(group, &group->corrected);
        }
    }
    if (tried && unexplained != 0) {
        return false;
    }
    self->trials += tried;
    self->corrector->steps += self->corrector->count + MC_ISO5652_STEPS_LAST_GROUPS;
    self->last_groups = mc_iso5652_compare_corrected(self->corrector, false);
    return mc_iso5652_last_groups_agree(&self->last_groups);
}

/* --- Steps 1 to 3 --- */

typedef struct alternative {
    mc_iso5652_interval_groups interval;
    unsigned usual, pair;
    int extra_cost;
} alternative;

typedef struct alternatives {
    alternative items[PAIRS];
    size_t count;
} alternatives;

static void insert_by_cost(alternatives *list, alternative item)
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

/* Leaves the interval with its likeliest correction, and lists the others. A wrong ECC is taken for
 * damage only where there is a `list`. Returns whether one was. */
static bool rank_pairs(const mc_iso5652_interval_groups *interval, alternatives *list)
{
    unsigned pairs[1 + PAIRS] = {0};
    mc_iso5652_correct_with(interval, 0);
    const bool ecc_as_damage =
        list && mc_iso5652_count_ambiguous(interval, MC_ISO5652_WRONG_ECC) > 0;
    unsigned costs[1 + PAIRS] = {mc_iso5652_cost_of(interval, 0)};
    size_t count = 1;
    size_t best = 0;
    for (unsigned pair = 1; pair <= MC_ISO5652_ALL_TRACKS; pair++) {
        if (mc_iso5652_count(pair) == 2 &&
            (costs[count] = mc_iso5652_cost_of(interval, pair)) != MC_ISO5652_IMPOSSIBLE) {
            if (best == 0 ? ecc_as_damage || costs[0] == MC_ISO5652_IMPOSSIBLE
                          : costs[count] < costs[best]) {
                best = count;
            }
            pairs[count++] = pair;
        }
    }
    for (size_t i = 0; list && i < count; i++) {
        if (i != best && costs[i] != MC_ISO5652_IMPOSSIBLE) {
            /* No pair at all ranks last: step 1 has tried it, though with the other intervals as
             * they were then. */
            const int extra = i == 0 ? INT_MAX : (int)costs[i] - (int)costs[best];
            insert_by_cost(list, (alternative){*interval, pairs[best], pairs[i], extra});
        }
    }
    mc_iso5652_correct_with(interval, pairs[best]);
    return ecc_as_damage && costs[0] != MC_ISO5652_IMPOSSIBLE && best != 0;
}

/* Step 1, from the simplest correction of each group. Only the likely pair can cost nothing, so
 * where it is possible the others need not be ranked. */
static void correct_unsolved(const search *self)
{
    mc_iso5652_interval_groups interval = {0};
    for (size_t i = 0; i < self->framer->interval_count; i++) {
        interval = mc_iso5652_next_interval(self->corrector, self->framer, &interval, i);
        if (interval.ambiguous && mc_iso5652_count_ambiguous(&interval, MC_ISO5652_UNSOLVED) > 0 &&
            !(mc_iso5652_count(interval.likely) == 2 &&
              mc_iso5652_try_pair(&interval, interval.likely))) {
            rank_pairs(&interval, NULL);
        }
    }
}

/* Ranks the pairs of each ambiguous interval. Returns whether any wrong ECC has now been taken for
 * damage. */
static bool rank_all(const search *self, alternatives *list)
{
    bool ecc_as_damage = false;
    mc_iso5652_interval_groups interval = {0};
    for (size_t i = 0; i < self->framer->interval_count; i++) {
        interval = mc_iso5652_next_interval(self->corrector, self->framer, &interval, i);
        if (interval.ambiguous) {
            ecc_as_damage |= rank_pairs(&interval, list);
        }
    }
    return ecc_as_damage;
}

static bool try_likeliest(search *self)
{
    alternatives list = {.count = 0};
    correct_unsolved(self);
    if (confirmed(self) || (rank_all(self, &list) && confirmed(self))) {
        return true;
    }
    for (size_t i = 0; i < list.count; i++) {
        if (!self->to_the_end && self->trials >= MAX_TRUSTED_TRIALS) {
            return false;
        }
        const alternative *const item = &list.items[i];
        mc_iso5652_correct_with(&item->interval, item->pair);
        if (confirmed(self)) {
            return true;
        }
        mc_iso5652_correct_with(&item->interval, item->usual);
    }
    return false;
}

/* Step 1 without the ranking: an interval has a pair only if two tracks show errors. */
static bool try_evident(search *self)
{
    mc_iso5652_interval_groups interval = {0};
    for (size_t i = 0; i < self->framer->interval_count; i++) {
        interval = mc_iso5652_next_interval(self->corrector, self->framer, &interval, i);
        if (interval.ambiguous && mc_iso5652_count(interval.likely) == 2) {
            mc_iso5652_correct_with(&interval, interval.likely);
        }
    }
    return confirmed(self);
}

/* --- Step 4 --- */

static bool try_one_pair(search *self)
{
    const mc_iso5652_interval_groups all = mc_iso5652_whole_block(self->corrector);
    for (unsigned pair = 1; pair <= MC_ISO5652_ALL_TRACKS; pair++) {
        if (mc_iso5652_count(pair) == 2 && mc_iso5652_try_pair(&all, pair) && confirmed(self)) {
            return true;
        }
    }
    return false;
}

/* --- Step 5 --- */

/* The corrections of one interval that 13.1 would allow. */
typedef struct candidates {
    mc_iso5652_interval_groups interval;
    size_t count, at;
    unsigned pair[1 + PAIRS];
    mc_iso5652_digest change[1 + PAIRS]; /* from the first of them */
} candidates;

typedef struct combination {
    candidates choices[MAX_CHOICES];
    size_t count;
    size_t combinations;
} combination;

static unsigned implied_tracks(const mc_iso5652_interval_groups *interval)
{
    unsigned tracks = interval->certain;
    for (size_t i = 0; i < interval->count; i++) {
        tracks |= mc_iso5652_error_tracks(&interval->groups[i], &interval->groups[i].corrected);
    }
    return tracks;
}

/* Leaves the interval with the first of them. */
static void list_corrections(candidates *choice)
{
    for (unsigned pair = 0; pair <= MC_ISO5652_ALL_TRACKS; pair++) {
        if ((pair == 0 || mc_iso5652_count(pair) == 2) &&
            mc_iso5652_try_pair(&choice->interval, pair) &&
            mc_iso5652_count(implied_tracks(&choice->interval)) <= 2 &&
            mc_iso5652_count_ambiguous(&choice->interval, MC_ISO5652_TWO_TRACKS) +
                    mc_iso5652_count_ambiguous(&choice->interval, MC_ISO5652_WRONG_ECC) <=
                MAX_UNFLAGGED_GROUPS) {
            choice->pair[choice->count++] = pair;
        }
    }
    mc_iso5652_correct_with(&choice->interval, choice->pair[0]);
}

/* False where 13.1 allows no correction of some interval. An interval that a single track
 * explains has candidates too, since errors in two can pass for that. */
static bool add_choices(const search *self, combination *all)
{
    mc_iso5652_interval_groups interval = {0};
    for (size_t i = 0; i < self->framer->interval_count; i++) {
        interval = mc_iso5652_next_interval(self->corrector, self->framer, &interval, i);
        if (!interval.ambiguous) {
            continue;
        }
        candidates choice = {.interval = interval};
        list_corrections(&choice);
        if (choice.count == 0) {
            return false;
        }
        all->combinations = mc_min_size(all->combinations * choice.count, MAX_COMBINATIONS + 1);
        if (choice.count > 1 && all->combinations <= MAX_COMBINATIONS) {
            all->choices[all->count++] = choice;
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

/* The checks are linear, so each correction's effect on them has to be worked out only once. */
static void measure_changes(const search *self, const mc_iso5652_digest *start, candidates *choice)
{
    for (size_t i = 1; i < choice->count; i++) {
        mc_iso5652_correct_with(&choice->interval, choice->pair[i]);
        choice->change[i] = mc_iso5652_digest_of(self->corrector, false);
        add_digest(&choice->change[i], start);
    }
    mc_iso5652_correct_with(&choice->interval, choice->pair[0]);
}

static bool crcs_match(search *self, const combination *all, mc_iso5652_digest digest)
{
    for (size_t i = 0; i < all->count; i++) {
        add_digest(&digest, &all->choices[i].change[all->choices[i].at]);
    }
    const mc_iso5652_last_groups last_groups =
        mc_iso5652_compare_last_groups(digest.registers, self->corrector->count - 2, digest.last);
    if (!mc_iso5652_last_groups_agree(&last_groups)) {
        return false;
    }
    for (size_t i = 0; i < all->count; i++) {
        mc_iso5652_correct_with(&all->choices[i].interval,
                                all->choices[i].pair[all->choices[i].at]);
    }
    return confirmed(self);
}

/* Sets `undecided` where there are too many ways for the CRCs to choose from. */
static bool try_combinations(search *self, bool *undecided)
{
    combination all = {.combinations = 1};
    if (!add_choices(self, &all)) {
        return false;
    }
    *undecided = all.combinations > MAX_COMBINATIONS;
    if (*undecided) {
        return false;
    }
    const mc_iso5652_digest start = mc_iso5652_digest_of(self->corrector, false);
    for (size_t i = 0; i < all.count; i++) {
        measure_changes(self, &start, &all.choices[i]);
    }
    self->corrector->steps += all.combinations * MC_ISO5652_STEPS_LAST_GROUPS +
                              all.count * PAIRS * self->corrector->count;
    for (size_t left = all.combinations; left > 0; left--) {
        if (crcs_match(self, &all, start)) {
            return true;
        }
        for (size_t i = 0; i < all.count && ++all.choices[i].at == all.choices[i].count; i++) {
            all.choices[i].at = 0;
        }
    }
    return false;
}

void mc_iso5652_search_erasures(mc_iso5652_corrector *corrector, const mc_iso5652_framer *framer,
                                unsigned odd, mc_iso5652_block *block)
{
    search self = {corrector, framer, odd,
                   .to_the_end = corrector->groups_examined < MAX_GROUPS_EXAMINED};
    bool has_choice = false;
    block->status = MC_ISO5652_UNREADABLE;
    for (size_t i = 0; i < corrector->count; i++) {
        if (!corrector->groups[i].ambiguous &&
            corrector->groups[i].correction == MC_ISO5652_UNSOLVED) {
            return;
        }
        has_choice |= corrector->groups[i].ambiguous;
    }
    const bool searches = has_choice && mc_iso5652_worth_searching(corrector);
    if (searches ? try_likeliest(&self) : try_evident(&self)) {
        block->status =
            self.trials <= MAX_TRUSTED_TRIALS ? MC_ISO5652_READ : MC_ISO5652_UNCONFIRMED;
        block->trials = self.trials;
        block->last_groups = self.last_groups;
    } else if (!searches || !self.to_the_end) {
        block->undecided = has_choice;
    } else if (framer->interval_count > 1 &&
               (try_one_pair(&self) || try_combinations(&self, &block->undecided))) {
        block->status = MC_ISO5652_UNCONFIRMED;
    }
    if (searches && block->status == MC_ISO5652_UNREADABLE) {
        const mc_iso5652_interval_groups all = mc_iso5652_whole_block(corrector);
        mc_iso5652_correct_with(&all, 0);
        correct_unsolved(&self);
    }
    if (block->status == MC_ISO5652_READ) {
        corrector->fruitless = 0;
    } else if (has_choice) {
        corrector->fruitless++;
        corrector->groups_examined += mc_max_size(corrector->count, MIN_GROUPS_EXAMINED);
    }
}
