#include "validator/waivers.h"

#include "validator/test_report.h"

#include <fnmatch.h>
#include <string.h>

static bool read_waiver(const mc_yaml *node, const mc_catalogue *catalogue, mc_waiver *waiver,
                        mc_error *error)
{
    mc_yaml_keys(node, "rule input reason approver date", error);
    const mc_yaml *const rule = mc_yaml_require(node, "rule", error);
    const char *const id = mc_yaml_as_text(rule, "", error);
    waiver->reason = mc_yaml_as_text(mc_yaml_require(node, "reason", error), "", error);
    waiver->input = mc_yaml_text(node, "input", NULL, error);
    waiver->approver = mc_yaml_text(node, "approver", NULL, error);
    waiver->date = mc_yaml_as_date(mc_yaml_get(node, "date"), error);
    waiver->line = node->line;
    if (mc_failed(error)) {
        return false;
    }
    if (waiver->reason[strspn(waiver->reason, " \t\r\n")] == '\0') {
        return MC_YAML_ERROR(node, error, "a waiver needs a reason");
    }
    mc_error unknown = {0};
    waiver->rule = mc_catalogue_require(catalogue, id, &unknown);
    return waiver->rule || MC_YAML_ERROR(rule, error, "%s", unknown.message);
}

bool mc_waivers_load(mc_waivers *waivers, const char *path, const mc_catalogue *catalogue,
                     mc_error *error)
{
    *waivers = (mc_waivers){.document = mc_yaml_load(path, error)};
    if (!waivers->document) {
        return false;
    }
    const mc_yaml *list = mc_yaml_root(waivers->document);
    if (list->kind != MC_YAML_LIST) {
        mc_yaml_keys(list, "format waivers", error);
        mc_yaml_integer(list, "format", 1, 1, 1, error);
        list = mc_yaml_list(list, "waivers", error);
    }
    waivers->items = mc_allocate(list->count, sizeof *waivers->items, error);
    while (waivers->items && waivers->count < list->count &&
           read_waiver(list->items[waivers->count], catalogue, &waivers->items[waivers->count],
                       error)) {
        waivers->count++;
    }
    return !mc_failed(error);
}

void mc_waivers_free(mc_waivers *waivers)
{
    mc_yaml_free(waivers->document);
    free(waivers->items);
    *waivers = (mc_waivers){0};
}

/* The pattern may match the whole path, or any tail of it that starts at a folder or member. */
static bool covers(const mc_waiver *waiver, const char *path)
{
    if (!waiver->input) {
        return true;
    }
    const char *const pattern = waiver->input + (mc_starts_with(waiver->input, "./") ? 2 : 0);
    while (strcmp(pattern, path) != 0 && fnmatch(pattern, path, 0) != 0) {
        path = strpbrk(path, "/!");
        if (!path) {
            return false;
        }
        path++;
    }
    return true;
}

bool mc_waivers_apply(mc_waivers *waivers, mc_result *result, mc_error *error)
{
    for (size_t i = 0; i < result->rule_count; i++) {
        mc_rule_result *const outcome = &result->rules[i];
        const bool broken = outcome->status == MC_FAIL;
        for (size_t k = 0; broken && k < waivers->count; k++) {
            mc_waiver *const waiver = &waivers->items[k];
            if (strcmp(waiver->rule->id, outcome->rule->id) != 0 || !covers(waiver, result->path)) {
                continue;
            }
            waiver->uses++;
            if (outcome->status == MC_FAIL) {
                outcome->status = MC_WAIVED;
                outcome->reason = mc_result_keep_line(result, waiver->reason, " ", error);
                outcome->approver = mc_result_keep_line(result, waiver->approver, ", ", error);
                outcome->approved_on = mc_result_keep(result, waiver->date, error);
            }
        }
    }
    mc_result_settle(result);
    return !mc_failed(error);
}
