/* One input of a JSON report, back as a result. Keys that are absent take defaults, except
 * `path`, `verdict`, and a rule's `id` and `status`. */
#include "reports/json.h"

#include "reference/base/arena.h"
#include "reports/test_report/json_keys.h"

#include <string.h>

typedef struct parser {
    mc_result *result;
    mc_error *error;
} parser;

static void refuse(const parser *self, const char *key, const char *wanted)
{
    mc_error_store(self->error, MC_ERROR_CORRUPT, "'%s' must be %s", key, wanted);
}

static const json_t *member(const json_t *object, const char *key)
{
    const json_t *const value = json_object_get(object, key);
    return json_is_null(value) ? NULL : value;
}

static const char *text_of(const parser *self, const json_t *object, const char *key,
                           const char *otherwise)
{
    const json_t *const value = member(object, key);
    if (value && !json_is_string(value)) {
        refuse(self, key, "text");
    }
    const char *const text = mc_result_keep(self->result, json_string_value(value), self->error);
    return text ? text : otherwise;
}

static uint64_t as_count(const parser *self, const json_t *value, const char *key)
{
    if (value && (!json_is_integer(value) || json_integer_value(value) < 0)) {
        refuse(self, key, "a whole number, 0 or more");
        return 0;
    }
    return (uint64_t)json_integer_value(value);
}

static uint64_t count_of(const parser *self, const json_t *object, const char *key)
{
    return as_count(self, member(object, key), key);
}

/* A NULL `otherwise` makes the key required. */
static int as_choice(const parser *self, const json_t *value, const char *key, const char *choices,
                     const char *otherwise)
{
    const char *const text = value ? json_string_value(value) : otherwise;
    const int index = text ? mc_word_index(choices, ' ', text) : -1;
    if (index < 0) {
        refuse(self, key, MC_TEXT("one of: %s", choices));
    }
    return index < 0 ? 0 : index;
}

/* Room for the items of the array under `key`. */
static void *allocate_items(const parser *self, const json_t *object, const char *key, size_t size,
                            size_t *count)
{
    const json_t *const array = member(object, key);
    if (array && !json_is_array(array)) {
        refuse(self, key, "a list");
    }
    void *const items =
        mc_arena_allocate(self->result->arena, json_array_size(array), size, self->error);
    *count = items ? json_array_size(array) : 0;
    return items;
}

static const json_t *item_of(const json_t *object, const char *key, size_t index)
{
    return json_array_get(member(object, key), index);
}

static const mc_rule *rule_of(const parser *self, const json_t *object)
{
    mc_rule rule = {
        .id = text_of(self, object, "id", ""),
        .clause = text_of(self, object, "clause", ""),
        .summary = text_of(self, object, "summary", ""),
        .unit = text_of(self, object, "unit", ""),
        .symbol = text_of(self, object, "symbol", ""),
        .level = (mc_rule_level)as_choice(self, member(object, "level"), "level", "shall should",
                                          "shall"),
        .basis = (mc_basis)as_choice(self, member(object, "basis"), "basis",
                                     "text derived sibling assumed", "text"),
        .lower =
            mc_bound_from_json(member(object, "limits"), "min", "above", self->result, self->error),
        .upper =
            mc_bound_from_json(member(object, "limits"), "max", "below", self->result, self->error),
    };
    if (*rule.id == '\0') {
        refuse(self, "id", "given");
    }
    rule.quantity = rule.summary;
    rule.standard = mc_arena_text(self->result->arena, rule.id, strcspn(rule.id, ":"), self->error);
    return mc_arena_copy(self->result->arena, &rule, 1, sizeof rule, self->error);
}

static const mc_histogram *histogram_of(const parser *self, const json_t *object)
{
    mc_histogram histogram = {json_number_value(member(object, "low")),
                              json_number_value(member(object, "high"))};
    for (size_t i = 0; i < MC_HISTOGRAM_BINS; i++) {
        histogram.bins[i] = as_count(self, item_of(object, "bins", i), "bins");
    }
    return histogram.high > histogram.low
               ? mc_arena_copy(self->result->arena, &histogram, 1, sizeof histogram, self->error)
               : NULL;
}

static mc_rule_result outcome_of(const parser *self, const json_t *object)
{
    mc_rule_result outcome = {
        .rule = rule_of(self, object),
        .status = (mc_status)as_choice(self, member(object, "status"), "status",
                                       "pass fail warn waived not-assessed not-applicable", NULL),
        .reason = text_of(self, object, "reason", NULL),
        .partial = json_is_true(member(object, "partial")),
        .looked = count_of(self, object, "looked"),
        .count = count_of(self, object, "count"),
        .measured = json_is_number(member(object, "worst")),
        .least = json_number_value(member(object, "least")),
        .greatest = json_number_value(member(object, "greatest")),
        .worst = json_number_value(member(object, "worst")),
        .histogram = histogram_of(self, member(object, "histogram")),
        .tier = text_of(self, object, "tier", NULL),
        .outcome = text_of(self, object, "outcome", ""),
        .seconds = json_number_value(member(object, "seconds")),
    };
    outcome.looked = outcome.looked > outcome.count ? outcome.looked : outcome.count;
    mc_finding *const findings =
        allocate_items(self, object, "findings", sizeof *findings, &outcome.finding_count);
    for (size_t i = 0; i < outcome.finding_count; i++) {
        const json_t *const finding = item_of(object, "findings", i);
        findings[i] =
            (mc_finding){text_of(self, finding, "where", ""), text_of(self, finding, "found", ""),
                         text_of(self, finding, "required", "")};
    }
    outcome.findings = findings;
    mc_lab_notes_from_json(object, &outcome, self->result, self->error);
    return outcome;
}

/* Adds the tiles that one row of the report stands for. */
static void add_tiles(const parser *self, const json_t *row, mc_tile *tiles)
{
    mc_map *const map = &self->result->map;
    const size_t numbers = map->layer_name ? 4 : 3;
    uint64_t at[4] = {0, 0, 0, 1};
    for (size_t i = 0; i < numbers; i++) {
        at[i] = as_count(self, json_array_get(row, i), "tiles");
    }
    const mc_tile_state state = (mc_tile_state)as_choice(
        self, json_array_get(row, numbers), "tiles", "good mark spare mended missing bad", NULL);
    for (uint64_t i = 0; i < at[3] && map->tile_count < MC_MAX_TILES; i++) {
        tiles[map->tile_count++] = map->layer_name
                                       ? (mc_tile){state, (uint32_t)at[0], (uint32_t)at[1],
                                                   (uint32_t)(at[2] + i), .count = 1}
                                       : (mc_tile){state, .corrected_lanes = (uint32_t)at[2],
                                                   .count = at[0], .bytes = at[1]};
    }
}

static void read_map(const parser *self, const json_t *object)
{
    mc_map *const map = &self->result->map;
    map->station_name = text_of(self, object, "station", NULL);
    map->layer_name = text_of(self, object, "layer", NULL);
    map->slot_name = text_of(self, object, "slot", NULL);
    const size_t rows = json_array_size(member(object, "tiles"));
    mc_tile *const tiles = mc_arena_allocate(
        self->result->arena, map->layer_name ? MC_MAX_TILES : rows, sizeof *tiles, self->error);
    for (size_t i = 0; tiles && i < rows; i++) {
        add_tiles(self, item_of(object, "tiles", i), tiles);
    }
    mc_margin *const margins =
        allocate_items(self, object, "margins", sizeof *margins, &map->margin_count);
    for (size_t i = 0; i < map->margin_count; i++) {
        const json_t *const row = item_of(object, "margins", i);
        margins[i] = (mc_margin){as_count(self, json_array_get(row, 0), "margins"),
                                 as_count(self, json_array_get(row, 1), "margins"),
                                 json_number_value(json_array_get(row, 2))};
    }
    map->tiles = tiles;
    map->margins = margins;
}

static void read_lists(const parser *self, const json_t *input)
{
    mc_result *const result = self->result;
    mc_fact *const facts = allocate_items(self, input, "facts", sizeof *facts, &result->fact_count);
    for (size_t i = 0; i < result->fact_count; i++) {
        const json_t *const fact = item_of(input, "facts", i);
        facts[i] = (mc_fact){text_of(self, fact, "name", ""), text_of(self, fact, "value", "")};
    }
    const char **const remarks =
        allocate_items(self, input, "remarks", sizeof(char *), &result->remark_count);
    for (size_t i = 0; i < result->remark_count; i++) {
        const char *const remark = json_string_value(item_of(input, "remarks", i));
        remarks[i] = mc_result_keep(result, remark ? remark : "", self->error);
    }
    result->facts = facts;
    result->remarks = remarks;
    result->rules =
        allocate_items(self, input, "rules", sizeof(mc_rule_result), &result->rule_count);
    for (size_t i = 0; i < result->rule_count && !mc_failed(self->error); i++) {
        result->rules[i] = outcome_of(self, item_of(input, "rules", i));
    }
}

/* A report of the first release has none of these keys. */
static void read_condition(const parser *self, const json_t *input)
{
    mc_result *const result = self->result;
    result->condition =
        (mc_condition)as_choice(self, member(input, "condition"), "condition",
                                "none sound corrected suspect damaged unreadable", "none");
    mc_loss *const losses =
        allocate_items(self, input, "losses", sizeof *losses, &result->loss_count);
    for (size_t i = 0; i < result->loss_count; i++) {
        const json_t *const loss = item_of(input, "losses", i);
        losses[i] =
            (mc_loss){text_of(self, loss, "where", ""), text_of(self, loss, "what", ""),
                      count_of(self, loss, "records"),
                      as_choice(self, member(loss, "kind"), "kind", "lost suspect", "lost") == 1};
    }
    result->losses = losses;
    result->losses_omitted = count_of(self, input, "losses_omitted");
}

static void read_input(const parser *self, const json_t *input)
{
    mc_result *const result = self->result;
    const json_t *const content = member(input, "content");
    result->container = text_of(self, input, "container", NULL);
    result->standard = text_of(self, input, "standard", NULL);
    result->evidence = text_of(self, input, "evidence", NULL);
    result->verdict =
        (mc_verdict)as_choice(self, member(input, "verdict"), "verdict", "pass fail error", NULL);
    result->error = text_of(self, input, "error", NULL);
    result->conclusion = text_of(self, input, "conclusion", NULL);
    result->headline = text_of(self, input, "headline", NULL);
    result->excerpt = json_is_true(member(input, "excerpt"));
    result->content =
        (mc_content){count_of(self, content, "records"), count_of(self, content, "marks"),
                     count_of(self, content, "bad"),     count_of(self, content, "mended"),
                     count_of(self, content, "bytes"),   count_of(self, content, "lost")};
    result->data_sha256 = text_of(self, content, "sha256", NULL);
    read_condition(self, input);
    read_lists(self, input);
    mc_test_report_from_json(input, result, self->error);
    read_map(self, member(input, "map"));
}

static void read_audit(const parser *self, const json_t *input)
{
    mc_result *const result = self->result;
    result->kind = (mc_kind)as_choice(
        self, member(input, "kind"), "kind",
        "none image undecoded misnamed checksums other-format stand-in unknown sidecar archive",
        "none");
    result->sha256 = text_of(self, input, "sha256", NULL);
    result->size = count_of(self, input, "size");
    result->framing = (uint32_t)count_of(self, input, "framing");
    result->condition_alone =
        (mc_condition)as_choice(self, member(input, "condition_alone"), "condition_alone",
                                "none sound corrected suspect damaged unreadable", "none");
    mc_part *const parts = allocate_items(self, input, "parts", sizeof *parts, &result->part_count);
    for (size_t i = 0; i < result->part_count; i++) {
        const json_t *const part = item_of(input, "parts", i);
        parts[i] = (mc_part){text_of(self, part, "name", ""), text_of(self, part, "sha256", NULL),
                             count_of(self, part, "size")};
    }
    result->parts = parts;
}

mc_result *mc_result_from_json(const json_t *input, bool skipped, mc_error *error)
{
    const char *const path = json_string_value(member(input, "path"));
    const parser self = {mc_result_create(path ? path : "", error), error};
    if (!self.result) {
        return NULL;
    }
    if (!path) {
        refuse(&self, "path", "given");
    }
    self.result->sequence = count_of(&self, input, "sequence");
    self.result->skipped = skipped;
    read_audit(&self, input);
    if (skipped) {
        self.result->verdict = MC_VERDICT_ERROR;
        self.result->error = text_of(&self, input, "reason", "");
    } else {
        read_input(&self, input);
    }
    if (mc_failed(error)) {
        mc_result_free(self.result);
        return NULL;
    }
    return self.result;
}
