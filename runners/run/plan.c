#include "runners/run/plan.h"

#include "runners/run/encoder_cases.h"
#include "vectors/maker.h"

#include <fnmatch.h>
#include <string.h>

void mc_plan_free(mc_plan *plan)
{
    mc_template_free(&plan->command);
    mc_names_free(&plan->specs);
    free(plan->judging_settings);
}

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

static bool load_suite(mc_suite *suite, const mc_plan *plan, mc_error *error)
{
    for (size_t i = 0; i < plan->specs.count && !mc_failed(error); i++) {
        mc_suite_add_file(suite, plan->specs.items[i], plan->codec->id, error);
    }
    if (plan->specs.count > 0) {
        return !mc_failed(error);
    }
    return plan->role == MC_ROLE_ENCODER ? mc_suite_add_encoder_cases(suite, plan->codec, error)
                                         : mc_suite_add_built_in(suite, plan->codec->id, error);
}

/* A validator must reject whatever breaks a rule, however much or little a decoder owes it. */
static mc_tier tier_of(const mc_spec *spec, mc_role role)
{
    return role == MC_ROLE_VALIDATOR && spec->fails->count > 0 ? MC_TIER_REQUIRED : spec->tier;
}

/* An encoder is given only data that a conforming recording can hold. */
static bool suits(const mc_spec *spec, mc_role role)
{
    return !mc_spec_is_sheet(spec) &&
           (role != MC_ROLE_ENCODER || (spec->fails->count == 0 && !spec->data_lost));
}

bool mc_cases_load(mc_cases *cases, const mc_plan *plan, mc_error *error)
{
    if (!load_suite(&cases->suite, plan, error)) {
        return false;
    }
    cases->items = mc_allocate(cases->suite.count + 1, sizeof *cases->items, error);
    for (size_t i = 0; cases->items && i < cases->suite.count; i++) {
        const mc_spec *const spec = &cases->suite.specs[i];
        if (suits(spec, plan->role)) {
            cases->items[cases->count].spec = spec;
            cases->items[cases->count++].tier = tier_of(spec, plan->role);
        }
    }
    return cases->items &&
           (cases->count > 0 ||
            MC_ERROR(error, MC_ERROR_USAGE, "the specs have no vector of %s that suits the %s",
                     plan->codec->id, mc_role_name(plan->role)));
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

bool mc_is_pattern(const char *text)
{
    return strpbrk(text, "*?[") != NULL;
}

bool mc_case_matches(const mc_plan *plan, const mc_case *item, const char *pattern)
{
    /* A list may have thousands of ids, and few of them end in this name. */
    if (!mc_is_pattern(pattern) && !mc_ends_with(pattern, item->spec->name)) {
        return false;
    }
    const char *const text = strchr(pattern, ':') ? MC_CASE_ID(plan, item) : item->spec->name;
    return fnmatch(pattern, text, FNM_NOESCAPE) == 0;
}
