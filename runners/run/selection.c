/* The options narrow the choice in this order: --case, --select and --tier; --skip; --quick;
 * --shard. */
#include "runners/run/selection.h"

#include "runners/batch/shard.h"

#include <string.h>

enum { USUAL_TIERS = 1U << MC_TIER_REQUIRED | 1U << MC_TIER_MAY_REFUSE };

typedef struct selector {
    const mc_arguments *arguments;
    const mc_plan *plan;
    mc_cases *cases;
    unsigned tiers; /* a bit for each that is tried */
    char *words;
} selector;

static void note_option(const selector *self, const mc_given *given)
{
    mc_append(self->words, MC_TEXT_SIZE, "%s--%s%s%s", self->words[0] ? " " : "",
              given->option->name, given->option->value ? " " : "",
              given->option->value ? given->value : "");
}

static bool is_option(const mc_given *given, const char *name)
{
    return strcmp(given->option->name, name) == 0;
}

/* The other two tiers are added to the usual ones. To name one of the usual is to leave out the
 * other. */
static bool choose_tiers(selector *self, mc_error *error)
{
    for (size_t i = 0; i < self->arguments->given_count; i++) {
        const mc_given *const given = &self->arguments->given[i];
        if (!is_option(given, "tier")) {
            continue;
        }
        const int tier = mc_word_index(MC_TIER_NAMES " all", ' ', given->value);
        if (tier < 0) {
            return MC_ERROR(error, MC_ERROR_USAGE,
                            "--tier takes required, recommended, alternative, may-refuse or all, "
                            "not '%s'",
                            given->value);
        }
        self->tiers |= tier == MC_TIER_COUNT ? (1U << MC_TIER_COUNT) - 1 : 1U << tier;
    }
    self->tiers |= self->tiers & USUAL_TIERS ? 0 : USUAL_TIERS;
    return true;
}

static bool refuse(const selector *self, const mc_given *given, mc_error *error)
{
    mc_nearest nearest = {.typed = given->value};
    for (size_t i = 0; i < self->cases->count; i++) {
        mc_nearest_offer(&nearest, self->cases->items[i].spec->name);
    }
    return MC_ERROR(error, MC_ERROR_USAGE, "--%s %s matches no case (--list names them)%s",
                    given->option->name, given->value, MC_HINT(&nearest));
}

/* Sets `selected` of the cases of `tiers` that match the pattern, or start with the text. Returns
 * their number. */
static size_t mark(const selector *self, const char *text, unsigned tiers, bool selected)
{
    const bool whole_ids = strcmp(text, self->plan->codec->id) == 0;
    const char *const pattern =
        mc_is_pattern(text) ? text : MC_TEXT("%s%s*", text, whole_ids ? ":" : "");
    size_t count = 0;
    for (size_t i = 0; i < self->cases->count; i++) {
        mc_case *const item = &self->cases->items[i];
        if (tiers >> item->tier & 1U && mc_case_matches(self->plan, item, pattern)) {
            item->selected = selected;
            count++;
        }
    }
    return count;
}

/* A case that is named is tried whatever its tier. So are those of --select, if no tier is named
 * and none of them is of the usual ones. */
static bool select_named(const selector *self, const mc_given *given)
{
    if (is_option(given, "select")) {
        return mark(self, given->value, self->tiers, true) > 0 ||
               (!mc_argument(self->arguments, "tier") && mark(self, given->value, ~0U, true) > 0);
    }
    mc_case *const item = mc_cases_find(self->cases, self->plan, given->value);
    if (item) {
        item->selected = true;
    }
    return item != NULL;
}

static bool skip_named(const selector *self, const mc_given *given)
{
    mc_case *const item = mc_cases_find(self->cases, self->plan, given->value);
    if (item) {
        item->selected = false;
    }
    return item || mark(self, given->value, ~0U, false) > 0;
}

static bool apply_each(const selector *self, const char *options,
                       bool (*apply)(const selector *, const mc_given *), mc_error *error)
{
    for (size_t i = 0; i < self->arguments->given_count; i++) {
        const mc_given *const given = &self->arguments->given[i];
        if (mc_word_index(options, ' ', given->option->name) >= 0 && !apply(self, given)) {
            return refuse(self, given, error);
        }
    }
    return true;
}

/* Leaves the cases that their specs call quick, and of each spec file the first of each tier. */
static void keep_quick(mc_cases *cases)
{
    const char *last_file[MC_TIER_COUNT] = {0};
    for (size_t i = 0; i < cases->count; i++) {
        mc_case *const item = &cases->items[i];
        if (item->selected) {
            const char **const file = &last_file[item->spec->tier];
            item->selected = item->spec->quick || *file != item->spec->origin;
            *file = item->spec->origin;
        }
    }
}

static bool keep_shard(mc_cases *cases, const char *text, mc_error *error)
{
    mc_shard shard;
    if (!mc_shard_parse(text, &shard)) {
        return MC_ERROR(error, MC_ERROR_USAGE, "--shard takes K/N with K from 1 to N, not '%s'",
                        text);
    }
    for (size_t i = 0, place = 0; i < cases->count; i++) {
        mc_case *const item = &cases->items[i];
        item->selected = item->selected && place++ % shard.count == shard.index - 1;
    }
    return true;
}

/* The user's own specs come first: a dossier must see them, and a long text is cut. */
static void describe(const selector *self)
{
    const bool fewer_tiers = (self->tiers & USUAL_TIERS) != USUAL_TIERS;
    for (size_t i = 0; i < self->arguments->given_count; i++) {
        if (is_option(&self->arguments->given[i], "spec")) {
            note_option(self, &self->arguments->given[i]);
        }
    }
    for (size_t i = 0; i < self->arguments->given_count; i++) {
        const mc_given *const given = &self->arguments->given[i];
        if (mc_word_index("case select skip quick shard", ' ', given->option->name) >= 0 ||
            (fewer_tiers && is_option(given, "tier"))) {
            note_option(self, given);
        }
    }
    mc_append(self->words, MC_TEXT_SIZE, "%s", self->words[0] ? "" : "all");
}

bool mc_select_cases(const mc_arguments *arguments, const mc_plan *plan, mc_cases *cases,
                     char selection[MC_TEXT_SIZE], mc_error *error)
{
    selector self = {.arguments = arguments, .plan = plan, .cases = cases};
    self.words = selection;
    if (!choose_tiers(&self, error) || !apply_each(&self, "case select", select_named, error)) {
        return false;
    }
    if (!mc_argument(arguments, "case") && !mc_argument(arguments, "select")) {
        mark(&self, "*", self.tiers, true);
    }
    if (!apply_each(&self, "skip", skip_named, error)) {
        return false;
    }
    if (mc_argument(arguments, "quick")) {
        keep_quick(cases);
    }
    describe(&self);
    const char *const shard = mc_argument(arguments, "shard");
    if (shard && !keep_shard(cases, shard, error)) {
        return false;
    }
    for (size_t i = 0; i < cases->count; i++) {
        if (cases->items[i].selected) {
            return true;
        }
    }
    return MC_ERROR(error, MC_ERROR_USAGE, "these options leave no case to try");
}
