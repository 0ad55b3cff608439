/* A result or a rule as a JSON value. */
#include "reports/json_build.h"

#include "reference/containers/tape/drive/drive_input.h"
#include "reports/audit/audit.h"
#include "reports/test_report/json_keys.h"
#include "reports/text.h"

static json_t *evidence_of(const mc_rule *rule)
{
    json_t *kinds = json_array();
    for (unsigned kind = 0; kind < MC_EVIDENCE_COUNT; kind++) {
        if (rule->evidence >> kind & 1) {
            mc_json_append(&kinds, json_string(mc_evidence_name((mc_evidence)kind)));
        }
    }
    return kinds;
}

static json_t *yaml_to_json(const mc_yaml *node)
{
    json_t *value = node->kind == MC_YAML_MAP    ? json_object()
                    : node->kind == MC_YAML_LIST ? json_array()
                                                 : json_string(node->text);
    for (size_t i = 0; i < node->count; i++) {
        if (node->kind == MC_YAML_MAP) {
            mc_json_set(&value, node->keys[i]->text, yaml_to_json(node->items[i]));
        } else {
            mc_json_append(&value, yaml_to_json(node->items[i]));
        }
    }
    return value;
}

static const char *unless_empty(const char *text)
{
    return text && *text != '\0' ? text : NULL;
}

json_t *mc_rule_to_json(const mc_rule *rule)
{
    return json_pack("{ss ss ss ss ss so ss ss* so* ss* ss* so* so*}", "id", rule->id, "standard",
                     rule->standard, "clause", rule->clause, "summary", rule->summary, "level",
                     mc_rule_level_name(rule->level), "evidence", evidence_of(rule), "basis",
                     mc_basis_name(rule->basis), "note", rule->note, "limits",
                     rule->limits ? yaml_to_json(rule->limits) : NULL, "unit",
                     unless_empty(rule->unit), "symbol", unless_empty(rule->symbol), "limit_lost",
                     rule->limit_lost ? json_true() : NULL, "applies",
                     rule->applies ? yaml_to_json(rule->applies) : NULL);
}

static json_t *findings_of(const mc_rule_result *outcome)
{
    json_t *findings = json_array();
    mc_buffer message = {0};
    for (size_t i = 0; i < outcome->finding_count; i++) {
        const mc_finding *const finding = &outcome->findings[i];
        message.size = 0;
        mc_json_append(&findings, mc_finding_text(finding, &message, &(mc_error){0})
                                      ? json_pack("{ss ss ss ss}", "where", finding->where, "found",
                                                  finding->found, "required", finding->required,
                                                  "message", mc_buffer_text(&message))
                                      : NULL);
    }
    mc_buffer_free(&message);
    return findings;
}

static json_t *histogram_of(const mc_histogram *histogram)
{
    json_t *bins = json_array();
    for (size_t i = 0; i < MC_HISTOGRAM_BINS; i++) {
        mc_json_append(&bins, json_integer((json_int_t)histogram->bins[i]));
    }
    return json_pack("{sf sf so}", "low", histogram->low, "high", histogram->high, "bins", bins);
}

static json_t *outcome_to_json(const mc_rule_result *outcome)
{
    const mc_rule *const rule = outcome->rule;
    json_t *object = json_pack(
        "{ss ss ss ss? sI so sI sb ss ss ss ss* ss*}", "id", rule->id, "clause", rule->clause,
        "status", mc_status_name(outcome->status), "reason", outcome->reason, "count",
        (json_int_t)outcome->count, "findings", findings_of(outcome), "looked",
        (json_int_t)outcome->looked, "partial", outcome->partial, "summary", rule->summary, "level",
        mc_rule_level_name(rule->level), "basis", mc_basis_name(rule->basis), "unit",
        unless_empty(rule->unit), "symbol", unless_empty(rule->symbol));
    if (rule->lower.text || rule->upper.text) {
        mc_json_set(&object, "limits",
                    json_pack("{ss* ss*}", rule->lower.exclusive ? "above" : "min",
                              rule->lower.text, rule->upper.exclusive ? "below" : "max",
                              rule->upper.text));
    }
    if (outcome->looked > 0) {
        mc_json_set(&object, "share", json_real((double)outcome->count / (double)outcome->looked));
    }
    if (outcome->measured) {
        mc_json_set(&object, "least", json_real(outcome->least));
        mc_json_set(&object, "greatest", json_real(outcome->greatest));
        mc_json_set(&object, "worst", json_real(outcome->worst));
    }
    if (outcome->tier) {
        mc_json_set(&object, "tier", json_string(outcome->tier));
        mc_json_set(&object, "outcome", json_string(outcome->outcome));
        mc_json_set(&object, "seconds", json_real(outcome->seconds));
    }
    if (outcome->histogram) {
        mc_json_set(&object, "histogram", histogram_of(outcome->histogram));
    }
    return mc_json_with_lab_notes(object, outcome);
}

/* A row of a grid is [station, layer, first slot, slots in a row, state]. */
static json_t *tiles_of(const mc_map *map)
{
    json_t *tiles = json_array();
    for (size_t i = 0, run; i < map->tile_count; i += run) {
        const mc_tile *const tile = &map->tiles[i];
        const char *const state = mc_tile_state_name(tile->state);
        run = mc_tiles_alike(map, i);
        mc_json_append(
            &tiles, map->layer_name
                        ? json_pack("[IIIIs]", (json_int_t)tile->station, (json_int_t)tile->layer,
                                    (json_int_t)tile->slot, (json_int_t)run, state)
                        : json_pack("[IIIs]", (json_int_t)tile->count, (json_int_t)tile->bytes,
                                    (json_int_t)tile->corrected_lanes, state));
    }
    return tiles;
}

static json_t *map_of(const mc_map *map)
{
    json_t *margins = json_array();
    for (const mc_margin *at = map->margins; at && at < map->margins + map->margin_count; at++) {
        mc_json_append(
            &margins, json_pack("[IIf]", (json_int_t)at->first, (json_int_t)at->last, at->percent));
    }
    return json_pack("{ss? ss? ss? so so}", "station", map->station_name, "layer", map->layer_name,
                     "slot", map->slot_name, "tiles", tiles_of(map), "margins", margins);
}

static json_t *content_of(const mc_result *result)
{
    const mc_content *const content = &result->content;
    return json_pack("{sI sI sI sI sI sI ss*}", "records", (json_int_t)content->records, "marks",
                     (json_int_t)content->marks, "bad", (json_int_t)content->bad, "lost",
                     (json_int_t)content->lost, "bytes", (json_int_t)content->bytes, "mended",
                     (json_int_t)content->corrected, "sha256", result->data_sha256);
}

static json_t *losses_of(const mc_result *result)
{
    json_t *losses = json_array();
    for (size_t i = 0; i < result->loss_count; i++) {
        const mc_loss *const loss = &result->losses[i];
        mc_json_append(&losses, json_pack("{ss ss ss sI}", "kind", mc_loss_kind_name(loss), "where",
                                          loss->where, "what", loss->what, "records",
                                          (json_int_t)loss->records));
    }
    return losses;
}

/* The same as three of the facts, with numbers as numbers; NULL for anything but a drive. */
static json_t *drive_of(const mc_result *result)
{
    const char *const name = mc_result_fact(result, MC_FACT_DRIVE);
    const char *const density = mc_result_fact(result, MC_FACT_DENSITY);
    const char *const recovered = mc_result_fact(result, MC_FACT_RECOVERED);
    return name && density && recovered
               ? json_pack("{ss sI sI}", "name", name, "density_code",
                           (json_int_t)strtoll(density, NULL, 16), "recovered_errors",
                           (json_int_t)strtoll(recovered, NULL, 10))
               : NULL;
}

static json_t *result_to_json(const mc_result *result)
{
    if (result->skipped) {
        return json_pack("{ss ss sI}", "path", result->path, "reason", result->error, "sequence",
                         (json_int_t)result->sequence);
    }
    json_t *facts = json_array();
    json_t *remarks = json_array();
    json_t *rules = json_array();
    for (size_t i = 0; i < result->fact_count; i++) {
        mc_json_append(&facts, json_pack("{ss ss}", "name", result->facts[i].name, "value",
                                         result->facts[i].value));
    }
    for (size_t i = 0; i < result->remark_count; i++) {
        mc_json_append(&remarks, json_string(result->remarks[i]));
    }
    for (size_t i = 0; i < result->rule_count; i++) {
        mc_json_append(&rules, outcome_to_json(&result->rules[i]));
    }
    return json_pack("{ss ss? ss? ss? ss ss? ss? so sI ss* ss? sb ss? sI so so* so so so so}",
                     "path", result->path, "container", result->container, "standard",
                     result->standard, "evidence", result->evidence, "verdict",
                     mc_verdict_name(result->verdict), "error", result->error, "condition",
                     mc_condition_name(result->condition), "losses", losses_of(result),
                     "losses_omitted", (json_int_t)result->losses_omitted, "conclusion",
                     result->conclusion, "headline", result->headline, "excerpt", result->excerpt,
                     "sha256", result->sha256, "sequence", (json_int_t)result->sequence, "content",
                     content_of(result), "drive", drive_of(result), "facts", facts, "remarks",
                     remarks, "rules", rules, "map", map_of(&result->map));
}

static json_t *parts_of(const mc_result *result)
{
    json_t *parts = json_array();
    for (size_t i = 0; i < result->part_count; i++) {
        const mc_part *const part = &result->parts[i];
        mc_json_append(&parts,
                       json_pack("{ss so ss?}", "name", part->name, "size",
                                 part->sha256 ? json_integer((json_int_t)part->size) : json_null(),
                                 "sha256", part->sha256));
    }
    return parts;
}

static json_t *with_audit(json_t *object, const mc_result *result)
{
    json_t *const keys = json_pack(
        "{ss so ss? ss* so* so* so* ss* ss*}", "kind", mc_kind_name(result->kind), "size",
        mc_audit_knows_size(result) ? json_integer((json_int_t)result->size) : json_null(),
        "sha256", result->sha256, "action", mc_action_name(mc_action_of(result)), "parts",
        result->part_count > 0 ? parts_of(result) : NULL, "framing",
        result->framing != 0 ? json_integer(result->framing) : NULL, "group",
        result->group > 0 ? json_integer(result->group) : NULL, "duplicate_of",
        result->duplicate_of, "condition_alone", mc_condition_name(result->condition_alone));
    return mc_json_joined(object, keys);
}

json_t *mc_result_to_json(const mc_result *result)
{
    json_t *const object = mc_json_with_test_report(result_to_json(result), result);
    return result->kind == MC_KIND_NONE ? object : with_audit(object, result);
}
