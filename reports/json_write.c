/* Results and rules as JSON. Where memory runs out, NULL makes its way up through json_pack(). */
#include "reports/json.h"

#include "reference/containers/tape/drive/drive_input.h"
#include "reports/audit/audit.h"
#include "reports/test_report/json_keys.h"
#include "reports/text.h"

enum { DIGITS = 12 };

static void append(json_t **array, json_t *item)
{
    if (json_array_append_new(*array, item) != 0) {
        json_decref(*array);
        *array = NULL;
    }
}

static void set(json_t **object, const char *key, json_t *value)
{
    if (json_object_set_new(*object, key, value) != 0) {
        json_decref(*object);
        *object = NULL;
    }
}

static json_t *evidence_of(const mc_rule *rule)
{
    json_t *kinds = json_array();
    for (unsigned kind = 0; kind < MC_EVIDENCE_COUNT; kind++) {
        if (rule->evidence >> kind & 1) {
            append(&kinds, json_string(mc_evidence_name((mc_evidence)kind)));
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
            set(&value, node->keys[i]->text, yaml_to_json(node->items[i]));
        } else {
            append(&value, yaml_to_json(node->items[i]));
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
        append(&findings,
               mc_finding_text(finding, &message, &(mc_error){0})
                   ? json_pack("{ss ss ss ss}", "where", finding->where, "found", finding->found,
                               "required", finding->required, "message", mc_buffer_text(&message))
                   : NULL);
    }
    mc_buffer_free(&message);
    return findings;
}

static json_t *histogram_of(const mc_histogram *histogram)
{
    json_t *bins = json_array();
    for (size_t i = 0; i < MC_HISTOGRAM_BINS; i++) {
        append(&bins, json_integer((json_int_t)histogram->bins[i]));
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
        set(&object, "limits",
            json_pack("{ss* ss*}", rule->lower.exclusive ? "above" : "min", rule->lower.text,
                      rule->upper.exclusive ? "below" : "max", rule->upper.text));
    }
    if (outcome->looked > 0) {
        set(&object, "share", json_real((double)outcome->count / (double)outcome->looked));
    }
    if (outcome->measured) {
        set(&object, "least", json_real(outcome->least));
        set(&object, "greatest", json_real(outcome->greatest));
        set(&object, "worst", json_real(outcome->worst));
    }
    if (outcome->tier) {
        set(&object, "tier", json_string(outcome->tier));
        set(&object, "outcome", json_string(outcome->outcome));
        set(&object, "seconds", json_real(outcome->seconds));
    }
    if (outcome->histogram) {
        set(&object, "histogram", histogram_of(outcome->histogram));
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
        append(&tiles,
               map->layer_name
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
        append(&margins,
               json_pack("[IIf]", (json_int_t)at->first, (json_int_t)at->last, at->percent));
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
        append(&losses,
               json_pack("{ss ss ss sI}", "kind", mc_loss_kind_name(loss), "where", loss->where,
                         "what", loss->what, "records", (json_int_t)loss->records));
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
        append(&facts, json_pack("{ss ss}", "name", result->facts[i].name, "value",
                                 result->facts[i].value));
    }
    for (size_t i = 0; i < result->remark_count; i++) {
        append(&remarks, json_string(result->remarks[i]));
    }
    for (size_t i = 0; i < result->rule_count; i++) {
        append(&rules, outcome_to_json(&result->rules[i]));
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
        append(&parts, json_pack("{ss so ss?}", "name", part->name, "size",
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
    if (json_object_update(object, keys) != 0) {
        json_decref(object);
        object = NULL;
    }
    json_decref(keys);
    return object;
}

static int write_piece(const char *text, size_t size, void *sink)
{
    return mc_sink_write(sink, text, size, &(mc_error){0}) ? 0 : -1;
}

static bool dump(json_t *value, size_t flags, mc_sink *sink, mc_error *error)
{
    const bool dumped = value && json_dump_callback(value, write_piece, sink,
                                                    flags | JSON_REAL_PRECISION(DIGITS)) == 0;
    json_decref(value);
    return mc_sink_write(sink, "", 0, error) &&
           (dumped || MC_ERROR(error, MC_ERROR_MEMORY, "a value could not be put into JSON"));
}

bool mc_json_write(json_t *value, mc_sink *sink, mc_error *error)
{
    return dump(value, JSON_INDENT(2), sink, error) && mc_sink_print(sink, error, "\n");
}

typedef struct listing {
    mc_sink *sink;
    const char *joint;
} listing;

static bool write_input(void *state, const mc_result *result, mc_error *error)
{
    listing *const list = state;
    mc_sink_print(list->sink, error, "%s", list->joint);
    list->joint = ",\n";
    json_t *const object = mc_json_with_test_report(result_to_json(result), result);
    return dump(result->kind == MC_KIND_NONE ? object : with_audit(object, result), 0, list->sink,
                error);
}

static bool write_duplicate(void *state, const mc_result *result, size_t index, mc_error *error)
{
    (void)index;
    listing *const list = state;
    mc_sink_print(list->sink, error, "%s", result->duplicate_of ? ", " : list->joint);
    list->joint = "],\n[";
    return dump(json_string(result->path), JSON_ENCODE_ANY, list->sink, error);
}

static bool write_duplicates(mc_results *results, mc_sink *sink, mc_error *error)
{
    listing list = {sink, "\n["};
    return mc_sink_print(sink, error, "\n], \"duplicates\": [") &&
           mc_audit_each(results, MC_LIST_DUPLICATES, SIZE_MAX,
                         (mc_audit_visitor){&list, write_duplicate}, error) &&
           mc_sink_print(sink, error, "%s", *list.joint == ']' ? "]" : "");
}

/* An input to a line, so that neither the writer nor a reader needs them all at once. */
bool mc_report_json(mc_results *results, mc_sink *sink, mc_error *error)
{
    const mc_shard shard = mc_results_shard(results);
    mc_sink_print(sink, error, "{\"format\": %d, \"tool\": \"magcheck %s\", ", MC_REPORT_FORMAT,
                  MAGCHECK_VERSION);
    const mc_purpose purpose = mc_results_purpose(results);
    if (purpose != MC_PURPOSE_CONFORMANCE) {
        mc_sink_print(sink, error, "\"audit\": {\"strict\": %s}, ",
                      purpose == MC_PURPOSE_STRICT_AUDIT ? "true" : "false");
    }
    if (shard.count > 0) {
        mc_sink_print(sink, error, "\"shard\": {\"index\": %u, \"count\": %u}, ",
                      (unsigned)shard.index, (unsigned)shard.count);
        mc_sink_print(sink, error, "\"batch\": {\"list\": \"%s\", \"options\": \"%s\"}, ",
                      shard.list.text, shard.options.text);
    }
    return mc_sink_print(sink, error, "\"inputs\": [") &&
           mc_results_each(results, false, write_input, &(listing){sink, "\n"}, error) &&
           mc_sink_print(sink, error, "\n], \"skipped\": [") &&
           mc_results_each(results, true, write_input, &(listing){sink, "\n"}, error) &&
           (purpose == MC_PURPOSE_CONFORMANCE || write_duplicates(results, sink, error)) &&
           mc_sink_print(sink, error, "\n]}\n");
}

bool mc_json_save(json_t *value, const char *path, mc_error *error)
{
    mc_sink *const sink = mc_sink_create(path, error);
    if (!sink) {
        json_decref(value);
    }
    const bool saved = sink && mc_json_write(value, sink, error) && mc_sink_commit(sink, error);
    mc_sink_close(sink);
    mc_error_prefix(error, path);
    return saved;
}

json_t *mc_json_hex(const uint8_t *data, size_t size)
{
    static const char digits[] = "0123456789ABCDEF";
    char *const text = malloc(2 * size + 1);
    for (size_t i = 0; text && i < size; i++) {
        text[2 * i] = digits[data[i] >> 4];
        text[2 * i + 1] = digits[data[i] & 15];
    }
    json_t *const string = json_stringn(text, 2 * size);
    free(text);
    return string;
}
