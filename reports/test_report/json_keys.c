#include "reports/test_report/json_keys.h"

#include "reference/base/arena.h"
#include "reports/json_build.h"

static json_t *with_texts(json_t *object, const mc_particular_form *forms, const char *const *texts,
                          size_t count)
{
    for (size_t i = 0; i < count && forms[i].key; i++) {
        object = mc_json_joined(object, json_pack("{ss?}", forms[i].key, texts[i]));
    }
    return object;
}

json_t *mc_json_with_test_report(json_t *object, const mc_result *result)
{
    const mc_test_report *const report = result->test_report;
    if (!report) {
        return object;
    }
    const mc_limit_counts counts = mc_limit_counts_of(result);
    json_t *lacks = json_array();
    for (size_t i = 0; i < report->lack_count; i++) {
        mc_json_append(&lacks, json_string(report->lacks[i]));
    }
    json_t *keys =
        json_pack("{sb so sI sI sI}", "draft", report->lack_count > 0, "lacks", lacks,
                  "assumed_limits", (json_int_t)counts.assumed, "entered_limits",
                  (json_int_t)counts.entered, "evidence_count", (json_int_t)report->evidence_count);
    keys = with_texts(keys, mc_particular_forms, report->particulars, MC_PARTICULAR_COUNT);
    for (mc_register which = 0; which < MC_REGISTER_COUNT; which++) {
        const mc_register_form *const form = &mc_register_forms[which];
        json_t *rows = json_array();
        for (size_t i = 0; i < report->registers[which].count; i++) {
            mc_json_append(&rows,
                           with_texts(json_object(), form->columns,
                                      report->registers[which].rows[i].cells, MC_REGISTER_COLUMNS));
        }
        keys = mc_json_joined(keys, json_pack("{so}", form->key, rows));
    }
    return mc_json_joined(object, json_pack("{so}", "test_report", keys));
}

json_t *mc_json_with_lab_notes(json_t *object, const mc_rule_result *outcome)
{
    const mc_lab_notes *const lab = outcome->lab;
    if (mc_outcome_is_assumed(outcome) || mc_outcome_is_entered(outcome)) {
        object = mc_json_joined(object, json_pack("{sb sb}", "limit_assumed",
                                                  mc_outcome_is_assumed(outcome), "limit_entered",
                                                  mc_outcome_is_entered(outcome)));
    }
    if (outcome->status == MC_WAIVED && (outcome->approver || outcome->approved_on)) {
        object = mc_json_joined(object, json_pack("{s{ss? ss?}}", "waiver", "approver",
                                                  outcome->approver, "date", outcome->approved_on));
    }
    if (!lab) {
        return object;
    }
    return mc_json_joined(
        object,
        json_pack("{s{sI sI so ss* sb s{ss* ss*}}}", "laboratory", "values",
                  (json_int_t)lab->values, "with_uncertainty", (json_int_t)lab->uncertain,
                  "uncertainty", lab->uncertain > 0 ? json_real(lab->uncertainty) : json_null(),
                  "open_value", lab->open_value, "own_copy", lab->own_copy, "limits",
                  lab->lower.exclusive ? "above" : "min", lab->lower.text,
                  lab->upper.exclusive ? "below" : "max", lab->upper.text));
}

/* --- Reading --- */

static const char *text_in(const json_t *value, const char *key, mc_result *result, mc_error *error)
{
    if (value && !json_is_null(value) && !json_is_string(value)) {
        mc_error_store(error, MC_ERROR_CORRUPT, "'%s' must be text", key);
    }
    return mc_result_keep(result, json_string_value(value), error);
}

static const char *text_at(const json_t *object, const char *key, mc_result *result,
                           mc_error *error)
{
    return text_in(json_object_get(object, key), key, result, error);
}

static uint64_t count_at(const json_t *object, const char *key)
{
    const json_int_t count = json_integer_value(json_object_get(object, key));
    return count > 0 ? (uint64_t)count : 0;
}

static void read_texts(const json_t *object, const mc_particular_form *forms, const char **texts,
                       size_t count, mc_result *result, mc_error *error)
{
    for (size_t i = 0; i < count && forms[i].key; i++) {
        texts[i] = text_at(object, forms[i].key, result, error);
    }
}

void mc_test_report_from_json(const json_t *object, mc_result *result, mc_error *error)
{
    const json_t *const keys = json_object_get(object, "test_report");
    if (!json_is_object(keys)) {
        return;
    }
    const json_t *const listed = json_object_get(keys, "lacks");
    mc_test_report report = {.lack_count = json_array_size(listed),
                             .evidence_count = (size_t)count_at(keys, "evidence_count")};
    const char **const lacks =
        mc_arena_allocate(result->arena, report.lack_count, sizeof *lacks, error);
    for (size_t i = 0; lacks && i < report.lack_count; i++) {
        const char *const text = text_in(json_array_get(listed, i), "lacks", result, error);
        lacks[i] = text ? text : "";
    }
    report.lacks = lacks;
    read_texts(keys, mc_particular_forms, report.particulars, MC_PARTICULAR_COUNT, result, error);
    for (mc_register which = 0; which < MC_REGISTER_COUNT; which++) {
        const mc_register_form *const form = &mc_register_forms[which];
        const json_t *const list = json_object_get(keys, form->key);
        mc_register_row *const rows =
            mc_arena_allocate(result->arena, json_array_size(list), sizeof *rows, error);
        for (size_t i = 0; rows && i < json_array_size(list); i++) {
            read_texts(json_array_get(list, i), form->columns, rows[i].cells, MC_REGISTER_COLUMNS,
                       result, error);
        }
        report.registers[which].rows = rows;
        report.registers[which].count = json_array_size(list);
    }
    if (!mc_failed(error)) {
        result->test_report = mc_arena_copy(result->arena, &report, 1, sizeof report, error);
    }
}

mc_bound mc_bound_from_json(const json_t *limits, const char *inclusive, const char *exclusive,
                            mc_result *result, mc_error *error)
{
    mc_bound bound = {.text = text_at(limits, exclusive, result, error)};
    bound.exclusive = bound.text != NULL;
    bound.text = bound.exclusive ? bound.text : text_at(limits, inclusive, result, error);
    if (bound.text && !mc_limit_parse(bound.text, &bound.value)) {
        mc_error_store(error, MC_ERROR_CORRUPT, "'limits' must be numbers");
    }
    return bound;
}

void mc_lab_notes_from_json(const json_t *object, mc_rule_result *outcome, mc_result *result,
                            mc_error *error)
{
    const json_t *const waiver = json_object_get(object, "waiver");
    const json_t *const lab = json_object_get(object, "laboratory");
    const json_t *const limits = json_object_get(lab, "limits");
    outcome->approver = text_at(waiver, "approver", result, error);
    outcome->approved_on = text_at(waiver, "date", result, error);
    if (json_is_object(lab)) {
        const mc_lab_notes notes = {count_at(lab, "values"),
                                    count_at(lab, "with_uncertainty"),
                                    json_number_value(json_object_get(lab, "uncertainty")),
                                    text_at(lab, "open_value", result, error),
                                    json_is_true(json_object_get(lab, "own_copy")),
                                    mc_bound_from_json(limits, "min", "above", result, error),
                                    mc_bound_from_json(limits, "max", "below", result, error)};
        outcome->lab = mc_arena_copy(result->arena, &notes, 1, sizeof notes, error);
    }
}
