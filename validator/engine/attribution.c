/* How often chance allows a signature to recur.
 *
 * Let n count the occasions, rule by rule, on which something departed, and suppose that all were
 * damage. Each then has a given
 * signature with a probability of at most 1 / odds. The chance that some signature comes k times or
 * more is at most odds * C(n, k) / odds^k, and where that is under `doubt` the signature is the
 * writer's. With the usual odds of 64: the same departure in three blocks of an otherwise clean
 * tape has the chance 64 / 64^3, or 1 in 4096, and fails. Among 100 other dropouts it takes eleven.
 *
 * Memory is bounded by a table in which a new signature replaces the rarest of its set. A fault
 * that is seen twice before its set fills with new signatures stays, whatever comes after. */
#include "validator/engine/attribution.h"

#include "validator/engine/state.h"

#include <inttypes.h>
#include <math.h>

enum {
    SETS = 512,
    WAYS = 8,
    USUAL_ODDS = 64,
    MANY_PLACES = 8, /* chosen: enough to show that the writer can make the structure */
    REMARKS = 6
};

/* Chosen so that chance accounts for a tenth of the false failures that we allow, 1 in 100. */
static const double doubt = 1e-3;

typedef struct texts {
    char where[MC_TEXT_SIZE], found[MC_TEXT_SIZE], required[MC_TEXT_SIZE];
} texts;

typedef struct signature {
    mc_check *check; /* NULL for a free entry */
    mc_departure last;
    mc_lone lone;
    uint64_t first_seen; /* its rank among all departures */
    uint64_t count, occasions;
    bool described;
    texts *texts; /* kept for the entry's next signature */
} signature;

struct mc_attribution {
    signature table[SETS * WAYS];
    signature *pending; /* that waits for its texts; NULL for a departure that fails at once */
    uint64_t departures, occasions;
};

static signature *find_entry(mc_attribution *self, mc_check *check, const mc_departure *departure)
{
    const uint64_t parts[] = {mc_catalogue_index(check->judge->catalogue, check->rule),
                              departure->lanes, departure->position, departure->found};
    uint64_t hash = 0;
    for (size_t i = 0; i < MC_COUNT(parts); i++) {
        hash = (hash ^ hash >> 29 ^ parts[i]) * 0x9E3779B97F4A7C15U;
    }
    signature *const set = &self->table[(hash >> 40) % SETS * WAYS];
    signature *rarest = set;
    for (signature *entry = set; entry < set + WAYS; entry++) {
        if (entry->check == check && entry->last.lanes == departure->lanes &&
            entry->last.position == departure->position && entry->last.found == departure->found) {
            return entry;
        }
        if (entry->occasions < rarest->occasions ||
            (entry->occasions == rarest->occasions && entry->first_seen < rarest->first_seen)) {
            rarest = entry;
        }
    }
    *rarest = (signature){.check = check, .first_seen = self->departures, .texts = rarest->texts};
    return rarest;
}

static void note_damage(mc_check *check)
{
    mc_not_assessed(check, "damage hides some of what this rule covers");
    check->judge->damaged = true;
}

bool mc_count_departure(mc_check *check, const mc_departure *departure, mc_lone lone)
{
    mc_judge *const judge = check->judge;
    if (!judge->attribution) {
        judge->attribution = mc_allocate(1, sizeof *judge->attribution, &judge->fault);
    }
    mc_attribution *const self = judge->attribution;
    if (!self) {
        return false;
    }
    self->pending = NULL;
    if (departure->cause == MC_CAUSE_NONE) {
        return true;
    }
    if (departure->cause == MC_CAUSE_TRACK) {
        note_damage(check);
        return false;
    }
    signature *const entry = find_entry(self, check, departure);
    const bool new_occasion = entry->count == 0 || departure->occasion != entry->last.occasion;
    self->departures++;
    self->occasions += check->departures == 0 || departure->occasion != check->last_occasion;
    check->last_occasion = departure->occasion;
    entry->occasions += new_occasion;
    entry->count++;
    entry->last = *departure;
    entry->lone = lone;
    self->pending = entry;
    const bool among_first = ++check->departures <= MC_FINDINGS_KEPT;
    return !entry->described &&
           (among_first || entry->occasions > 1 || check->passes < MANY_PLACES);
}

void mc_describe_departure(mc_check *check, const char *where, const char *found,
                           const char *required)
{
    mc_judge *const judge = check->judge;
    signature *const entry = judge->attribution->pending;
    if (!entry) {
        mc_fail(check, where, found, required);
        return;
    }
    entry->texts = entry->texts ? entry->texts : mc_allocate(1, sizeof(texts), &judge->fault);
    if (entry->texts) {
        mc_format(entry->texts->where, MC_TEXT_SIZE, "%s", where);
        mc_format(entry->texts->found, MC_TEXT_SIZE, "%s", found);
        mc_format(entry->texts->required, MC_TEXT_SIZE, "%s", required);
        entry->described = true;
    }
}

static bool recurs_beyond_chance(const signature *entry, uint64_t all_occasions)
{
    const double odds = entry->last.odds > 0 ? entry->last.odds : USUAL_ODDS;
    const double n = (double)all_occasions;
    const double k = (double)entry->occasions;
    int sign;
    const double log_choices =
        lgamma_r(n + 1, &sign) - lgamma_r(k + 1, &sign) - lgamma_r(n - k + 1, &sign);
    return entry->occasions > 1 && log_choices - (k - 1) * log(odds) < log(doubt);
}

static const char *cause_name(mc_cause cause)
{
    return cause == MC_CAUSE_STRAY     ? "a stray transition"
           : cause == MC_CAUSE_DROPOUT ? "a dropout"
                                       : "a noise burst";
}

/* Returns false where it is damage. */
static bool blame_writer(const signature *entry, uint64_t all_occasions)
{
    mc_check *const check = entry->check;
    const texts *const said = entry->texts;
    const bool recurs = recurs_beyond_chance(entry, all_occasions);
    const bool alone = entry->last.cause == MC_CAUSE_STRAY && check->passes < MANY_PLACES &&
                       entry->lone != MC_LONE_IS_DAMAGE;
    if (!entry->described || !(recurs || alone)) {
        return false;
    }
    mc_miss(check, recurs || entry->lone == MC_LONE_FAILS,
            recurs ? MC_TEXT("%.110s, and %" PRIu64 " more alike", said->where, entry->count - 1)
                   : said->where,
            said->found, said->required);
    mc_more_misses(check, entry->count - 1);
    return true;
}

static int by_first_sight(const void *first, const void *second)
{
    const signature *const a = first;
    const signature *const b = second;
    return (a->first_seen > b->first_seen) - (a->first_seen < b->first_seen);
}

void mc_attribute_departures(mc_judge *judge)
{
    mc_attribution *const self = judge->attribution;
    if (!self) {
        return;
    }
    uint64_t untold = self->departures;
    unsigned remarks = 0;
    qsort(self->table, MC_COUNT(self->table), sizeof *self->table, by_first_sight);
    for (signature *entry = self->table; entry < self->table + MC_COUNT(self->table); entry++) {
        if (entry->check && blame_writer(entry, self->occasions)) {
            untold -= entry->count;
        } else if (entry->check) {
            note_damage(entry->check);
            if (entry->described && remarks++ < REMARKS) {
                mc_remark(judge, "%s: found %s, which is taken for %s (clause %s)",
                          entry->texts->where, entry->texts->found, cause_name(entry->last.cause),
                          entry->check->rule->clause);
                untold--;
            }
        }
        free(entry->texts);
    }
    if (untold > 0) {
        mc_remark(judge, "%" PRIu64 " more departure%s taken for damage", untold,
                  untold == 1 ? " is" : "s are");
    }
    free(self);
    judge->attribution = NULL;
}
