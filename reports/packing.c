/* One walk over a result serves for both directions, so the two cannot drift apart. It works on
 * copies of the result's parts, and stores them back only when it unpacks. */
#include "reports/packing.h"

#include "reports/walk.h"
#include "validator/test_report.h"

#include <string.h>

static void move_remark(mc_walk *way, void *item)
{
    mc_move_text(way, item);
}

static void move_fact(mc_walk *way, void *item)
{
    mc_fact *const fact = item;
    mc_move_text(way, &fact->name);
    mc_move_text(way, &fact->value);
}

static void move_loss(mc_walk *way, void *item)
{
    mc_loss *const loss = item;
    mc_move_text(way, &loss->where);
    mc_move_text(way, &loss->what);
    loss->records = mc_move_number(way, loss->records);
    loss->suspected = mc_move_number(way, loss->suspected);
}

static void move_part(mc_walk *way, void *item)
{
    mc_part *const part = item;
    mc_move_text(way, &part->name);
    mc_move_text(way, &part->sha256);
    part->size = mc_move_number(way, part->size);
}

static void move_finding(mc_walk *way, void *item)
{
    mc_finding *const finding = item;
    mc_move_text(way, &finding->where);
    mc_move_text(way, &finding->found);
    mc_move_text(way, &finding->required);
}

static void move_bound(mc_walk *way, mc_bound *bound)
{
    mc_move_text(way, &bound->text);
    MC_MOVE(way, bound->value);
    MC_MOVE(way, bound->exclusive);
}

static const mc_rule *move_rule(mc_walk *way, const mc_rule *rule)
{
    const mc_catalogue *const catalogue = way->catalogue;
    const bool listed = rule && catalogue && mc_catalogue_find(catalogue, rule->id) == rule;
    const uint64_t number =
        mc_move_number(way, listed ? mc_catalogue_index(catalogue, rule) + 1 : 0);
    if (number > 0 && catalogue && number <= mc_catalogue_count(catalogue)) {
        return mc_catalogue_at(catalogue, (size_t)number - 1);
    }
    mc_rule copy = rule ? *rule : (mc_rule){0};
    const char **const texts[] = {&copy.id,      &copy.standard, &copy.clause,
                                  &copy.summary, &copy.unit,     &copy.symbol};
    for (size_t i = 0; i < MC_COUNT(texts); i++) {
        mc_move_text(way, texts[i]);
        *texts[i] = *texts[i] ? *texts[i] : "";
    }
    MC_MOVE(way, copy.level);
    MC_MOVE(way, copy.basis);
    MC_MOVE(way, copy.evidence);
    move_bound(way, &copy.lower);
    move_bound(way, &copy.upper);
    return way->packed ? rule : mc_arena_copy(way->arena, &copy, 1, sizeof copy, way->error);
}

static void move_laboratory(mc_walk *way, mc_rule_result *outcome)
{
    mc_move_text(way, &outcome->approver);
    mc_move_text(way, &outcome->approved_on);
    if (mc_move_number(way, outcome->lab != NULL)) {
        mc_lab_notes notes = outcome->lab ? *outcome->lab : (mc_lab_notes){0};
        notes.values = mc_move_number(way, notes.values);
        notes.uncertain = mc_move_number(way, notes.uncertain);
        MC_MOVE(way, notes.uncertainty);
        mc_move_text(way, &notes.open_value);
        notes.own_copy = mc_move_number(way, notes.own_copy);
        move_bound(way, &notes.lower);
        move_bound(way, &notes.upper);
        if (!way->packed) {
            outcome->lab = mc_arena_copy(way->arena, &notes, 1, sizeof notes, way->error);
        }
    }
}

static void move_register_row(mc_walk *way, void *item)
{
    mc_register_row *const row = item;
    for (size_t i = 0; i < MC_REGISTER_COLUMNS; i++) {
        mc_move_text(way, &row->cells[i]);
    }
}

static void move_test_report(mc_walk *way, void *item)
{
    mc_test_report *const report = item;
    for (size_t i = 0; i < MC_PARTICULAR_COUNT; i++) {
        mc_move_text(way, &report->particulars[i]);
    }
    for (size_t i = 0; i < MC_REGISTER_COUNT; i++) {
        report->registers[i].rows =
            mc_move_array(way, report->registers[i].rows, &report->registers[i].count,
                          sizeof(mc_register_row), move_register_row);
    }
    report->lacks =
        mc_move_array(way, report->lacks, &report->lack_count, sizeof(char *), move_remark);
    report->evidence_count = (size_t)mc_move_number(way, report->evidence_count);
}

static void move_outcome(mc_walk *way, void *item)
{
    enum {
        STATUS = 7,
        PARTIAL = 8,
        MEASURED = 16,
        SAME_REASON = 32,
        LOOKED = 64,
        CASE = 128,
        NOTED = 256
    };
    mc_rule_result *const outcome = item;
    const bool same =
        outcome->reason && way->last_reason && strcmp(outcome->reason, way->last_reason) == 0;
    const bool looked = outcome->looked > 0 || outcome->count > 0 || outcome->finding_count > 0;
    const bool noted = outcome->lab || outcome->approver || outcome->approved_on;
    outcome->rule = move_rule(way, outcome->rule);
    const uint64_t flags = mc_move_number(
        way, outcome->status | (outcome->partial ? PARTIAL : 0U) |
                 (outcome->measured ? MEASURED : 0U) | (same ? SAME_REASON : 0U) |
                 (looked ? LOOKED : 0U) | (outcome->tier ? CASE : 0U) | (noted ? NOTED : 0U));
    outcome->status = (mc_status)((flags & STATUS) % MC_STATUS_COUNT);
    outcome->partial = flags & PARTIAL;
    outcome->measured = flags & MEASURED;
    if (flags & SAME_REASON) {
        outcome->reason = way->last_reason;
    } else {
        mc_move_text(way, &outcome->reason);
        way->last_reason = outcome->reason;
    }
    if (flags & LOOKED) {
        outcome->looked = mc_move_number(way, outcome->looked);
        outcome->count = mc_move_number(way, outcome->count);
        outcome->findings = mc_move_array(way, outcome->findings, &outcome->finding_count,
                                          sizeof(mc_finding), move_finding);
    }
    if (flags & CASE) {
        mc_move_text(way, &outcome->tier);
        mc_move_text(way, &outcome->outcome);
        MC_MOVE(way, outcome->seconds);
    }
    if (flags & NOTED) {
        move_laboratory(way, outcome);
    }
    if (outcome->measured) {
        size_t histograms = outcome->histogram != NULL;
        MC_MOVE(way, outcome->least);
        MC_MOVE(way, outcome->greatest);
        MC_MOVE(way, outcome->worst);
        const void *const histogram =
            mc_move_array(way, outcome->histogram, &histograms, sizeof(mc_histogram), NULL);
        outcome->histogram = histograms > 0 ? histogram : NULL;
    }
}

static void move_tile(mc_walk *way, void *item)
{
    mc_tile *const tile = item;
    tile->state = (mc_tile_state)(mc_move_number(way, tile->state) % MC_TILE_STATE_COUNT);
    tile->station = (uint32_t)mc_move_number(way, tile->station);
    tile->layer = (uint32_t)mc_move_number(way, tile->layer);
    tile->slot = (uint32_t)mc_move_number(way, tile->slot);
    tile->corrected_lanes = (uint32_t)mc_move_number(way, tile->corrected_lanes);
    tile->count = mc_move_number(way, tile->count);
    tile->bytes = mc_move_number(way, tile->bytes);
}

static void move_audit(mc_walk *way, mc_result *result)
{
    result->other_medium = mc_move_number(way, result->other_medium);
    result->framing = (uint32_t)mc_move_number(way, result->framing);
    result->kind = (mc_kind)(mc_move_number(way, result->kind) % MC_KIND_COUNT);
    result->size = mc_move_number(way, result->size);
    result->parts =
        mc_move_array(way, result->parts, &result->part_count, sizeof(mc_part), move_part);
    result->group = (uint32_t)mc_move_number(way, result->group);
    mc_move_text(way, &result->duplicate_of);
    result->condition_alone =
        (mc_condition)(mc_move_number(way, result->condition_alone) % MC_CONDITION_COUNT);
}

static void move_result(mc_walk *way, mc_result *result)
{
    mc_map *const map = &result->map;
    const char **const texts[] = {&result->path,       &result->container,  &result->standard,
                                  &result->evidence,   &result->sha256,     &result->error,
                                  &result->headline,   &result->conclusion, &map->station_name,
                                  &map->layer_name,    &map->slot_name,     &result->ignored,
                                  &result->data_sha256};
    for (size_t i = 0; i < MC_COUNT(texts); i++) {
        mc_move_text(way, texts[i]);
    }
    result->sequence = mc_move_number(way, result->sequence);
    result->skipped = mc_move_number(way, result->skipped);
    result->excerpt = mc_move_number(way, result->excerpt);
    result->verdict = (mc_verdict)(mc_move_number(way, result->verdict) % MC_VERDICT_COUNT);
    result->error_kind = (mc_error_kind)mc_move_number(way, result->error_kind);
    result->file_kind = (mc_file_kind)mc_move_number(way, result->file_kind);
    result->condition = (mc_condition)(mc_move_number(way, result->condition) % MC_CONDITION_COUNT);
    MC_MOVE(way, result->content);
    move_audit(way, result);
    size_t reports = result->test_report != NULL;
    const void *const report =
        mc_move_array(way, result->test_report, &reports, sizeof(mc_test_report), move_test_report);
    result->test_report = reports > 0 ? report : NULL;
    result->losses =
        mc_move_array(way, result->losses, &result->loss_count, sizeof(mc_loss), move_loss);
    result->losses_omitted = mc_move_number(way, result->losses_omitted);
    result->facts =
        mc_move_array(way, result->facts, &result->fact_count, sizeof(mc_fact), move_fact);
    result->remarks =
        mc_move_array(way, result->remarks, &result->remark_count, sizeof(char *), move_remark);
    map->tiles = mc_move_array(way, map->tiles, &map->tile_count, sizeof(mc_tile), move_tile);
    map->margins = mc_move_array(way, map->margins, &map->margin_count, sizeof(mc_margin), NULL);

    union {
        const void *moved;
        mc_rule_result *rules;
    } array = {mc_move_array(way, result->rules, &result->rule_count, sizeof(mc_rule_result),
                             move_outcome)};
    result->rules = array.rules;
}

bool mc_result_pack(const mc_result *result, const mc_catalogue *catalogue, mc_buffer *bytes,
                    mc_error *error)
{
    mc_result copy = *result;
    move_result(&(mc_walk){.packed = bytes, .catalogue = catalogue, .error = error}, &copy);
    return !mc_failed(error);
}

mc_result *mc_result_unpack(const uint8_t *bytes, size_t size, const mc_catalogue *catalogue,
                            mc_error *error)
{
    mc_result *const result = mc_result_create("", error);
    if (!result) {
        return NULL;
    }
    move_result(&(mc_walk){NULL, bytes, size, result->arena, catalogue, NULL, error}, result);
    if (mc_failed(error)) {
        mc_result_free(result);
        return NULL;
    }
    return result;
}
