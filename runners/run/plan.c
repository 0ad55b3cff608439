/* The cases of a run, and the choice among them. */
#include "runners/run/plan.h"

#include "runners/run/encoder_cases.h"
#include "vectors/maker.h"

#include <string.h>

const char *mc_role_name(mc_role role)
{
    static const char *const names[MC_ROLE_COUNT] = {"decoder", "encoder", "validator"};
    return names[role];
}

const char *mc_outcome_name(mc_outcome outcome)
{
    static const char *const names[MC_OUTCOME_COUNT] = {
        "right", "refused", "wrong output", "no output", "crash", "time-out", "not expressible"};
    return names[outcome];
}

const char *mc_case_id(const mc_plan *plan, const mc_case *item, char *text, size_t size)
{
    return mc_format(text, size, "%s:%s:%s", plan->codec->id, mc_role_name(plan->role),
                     item->spec->name);
}

bool mc_cases_load(mc_cases *cases, const mc_plan *plan, mc_error *error)
{
    if (plan->role == MC_ROLE_ENCODER
            ? !mc_suite_add_encoder_cases(&cases->suite, plan->codec, error)
            : !mc_suite_add_built_in(&cases->suite, plan->codec->id, error)) {
        return false;
    }
    cases->items = mc_allocate(cases->suite.count + 1, sizeof *cases->items, error);
    for (size_t i = 0; cases->items && i < cases->suite.count; i++) {
        if (!mc_spec_is_sheet(&cases->suite.specs[i])) {
            cases->items[cases->count++].spec = &cases->suite.specs[i];
        }
    }
    return cases->items != NULL;
}

void mc_cases_free(mc_cases *cases)
{
    for (size_t i = 0; i < cases->count; i++) {
        free(cases->items[i].kept);
    }
    free(cases->items);
    mc_suite_free(&cases->suite);
}

mc_case *mc_cases_find(const mc_cases *cases, const mc_plan *plan, const char *name)
{
    for (size_t i = 0; i < cases->count; i++) {
        mc_case *const item = &cases->items[i];
        if (strcmp(item->spec->name, name) == 0 ||
            (mc_ends_with(name, item->spec->name) && strcmp(MC_CASE_ID(plan, item), name) == 0)) {
            return item;
        }
    }
    return NULL;
}

size_t mc_cases_select(mc_cases *cases, const mc_plan *plan, const char *prefix)
{
    size_t count = 0;
    for (size_t i = 0; i < cases->count; i++) {
        mc_case *const item = &cases->items[i];
        /* Without a colon, "i" would select every id. */
        const bool by_id = strchr(prefix, ':') || strcmp(prefix, plan->codec->id) == 0;
        if (mc_starts_with(by_id ? MC_CASE_ID(plan, item) : item->spec->name, prefix)) {
            item->selected = true;
            count++;
        }
    }
    return count;
}

void mc_cases_keep_quick(mc_cases *cases)
{
    const char *last_topic[2] = {"", ""}; /* of a conforming case, and of a faulty one */
    for (size_t i = 0; i < cases->count; i++) {
        mc_case *const item = &cases->items[i];
        if (item->selected) {
            const char **const topic = &last_topic[item->spec->fails->count > 0];
            item->selected = strcmp(*topic, item->spec->origin) != 0;
            *topic = item->spec->origin;
        }
    }
}
