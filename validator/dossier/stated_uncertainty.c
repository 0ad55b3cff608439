#include "validator/dossier/stated_uncertainty.h"

#include "reference/base/arena.h"

#include <math.h>

/* 0 for what is no number above that. */
static double figure_of(const mc_yaml *node)
{
    double figure;
    return node && mc_parse_number(node->text, &figure) && isfinite(figure) && figure > 0 ? figure
                                                                                          : 0;
}

bool mc_stated_uncertainty_check(const mc_yaml *map, const mc_catalogue *catalogue, mc_error *error)
{
    if (map && map->kind != MC_YAML_MAP) {
        return MC_YAML_ERROR(map, error, "'uncertainty' must be a map of rules to figures");
    }
    for (size_t i = 0; map && i < map->count; i++) {
        mc_error unknown = {0};
        const mc_rule *const rule = mc_catalogue_require(catalogue, map->keys[i]->text, &unknown);
        if (!rule) {
            return MC_YAML_ERROR(map->keys[i], error, "%s", unknown.message);
        }
        if (!rule->lower.text && !rule->upper.text) {
            return MC_YAML_ERROR(map->keys[i], error, "%s has no measured value", rule->id);
        }
        if (figure_of(map->items[i]) == 0) {
            return MC_YAML_ERROR(map->items[i], error,
                                 "an uncertainty is a plain number above 0%s%s",
                                 rule->unit[0] ? ", here in " : "", rule->unit);
        }
    }
    return true;
}

static void warn(mc_rule_result *outcome, double value, double uncertainty, mc_result *combined,
                 mc_error *error)
{
    const mc_rule *const rule = outcome->rule;
    char range[MC_TEXT_SIZE];
    const mc_finding finding = {
        "with the uncertainty that the dossier states",
        mc_result_keep(combined,
                       MC_TEXT("%.6g \u00B1 %.6g%s%s, which straddles a limit", value, uncertainty,
                               rule->unit[0] ? " " : "", rule->unit),
                       error),
        mc_result_keep(combined, mc_rule_range_text(rule, range, sizeof range), error)};
    const mc_finding *const kept =
        mc_arena_copy(combined->arena, &finding, 1, sizeof finding, error);
    if (!mc_failed(error)) {
        outcome->status = MC_WARN;
        outcome->worst = value;
        outcome->findings = kept;
        outcome->count = outcome->finding_count = 1;
    }
}

mc_rule_result mc_stated_uncertainty_apply(const mc_yaml *map, const mc_rule_result *reported,
                                           mc_result *combined, mc_error *error)
{
    const mc_rule *const rule = reported->rule;
    const double uncertainty = figure_of(mc_yaml_get(map, rule->id));
    mc_rule_result outcome = *reported;
    if (uncertainty == 0 || !outcome.measured) {
        return outcome;
    }
    const mc_lab_notes notes = {.uncertain = outcome.looked, .uncertainty = uncertainty};
    outcome.lab = mc_arena_copy(combined->arena, &notes, 1, sizeof notes, error);
    const bool low = mc_bound_excludes(&rule->lower, outcome.least - uncertainty, -1);
    const bool high = mc_bound_excludes(&rule->upper, outcome.greatest + uncertainty, 1);
    if (outcome.status == MC_PASS && (low || high)) {
        warn(&outcome, low ? outcome.least : outcome.greatest, uncertainty, combined, error);
    }
    return outcome;
}
