/* One walk over a result serves for both directions, so the two cannot drift apart. It works on
 * copies of the result's parts, and stores them back only when it unpacks. */
#include "reports/packing.h"

#include "reference/base/arena.h"
#include "validator/test_report.h"

#include <string.h>

typedef struct walk {
    mc_buffer *packed; /* when packing, else NULL */
    const uint8_t *at; /* when unpacking */
    size_t left;
    mc_arena *arena;
    const mc_catalogue *catalogue;
    const char *last_reason;
    mc_error *error;
} walk;

static bool has(walk *way, size_t count, size_t size)
{
    return (!mc_failed(way->error) && count <= way->left / size) ||
           MC_ERROR(way->error, MC_ERROR_CORRUPT, "a stored result is cut short");
}

static void move_bytes(walk *way, void *data, size_t size)
{
    if (way->packed) {
        mc_buffer_append(way->packed, data, size, way->error);
    } else if (has(way, size, 1)) {
        memcpy(data, way->at, size);
        way->at += size;
        way->left -= size;
    }
}

#define MOVE(way, value) move_bytes(way, &(value), sizeof(value))

/* Seven bits to a byte. */
static uint64_t move_number(walk *way, uint64_t value)
{
    uint64_t read = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
        const uint64_t rest = way->packed ? value >> shift : 0;
        uint8_t byte = (uint8_t)((rest & 0x7F) | (rest > 0x7F ? 0x80 : 0));
        MOVE(way, byte);
        read |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80) {
            break;
        }
    }
    return read;
}

static void move_text(walk *way, const char **text)
{
    const size_t size = (size_t)move_number(way, *text ? strlen(*text) + 1 : 0);
    if (size > 0 && way->packed) {
        mc_buffer_append(way->packed, *text, size - 1, way->error);
    } else if (size > 0 && has(way, size - 1, 1)) {
        *text = mc_arena_text(way->arena, (const char *)way->at, size - 1, way->error);
        way->at += size - 1;
        way->left -= size - 1;
    }
}

/* Moves an array with `move`, which is given a copy of each item. NULL moves its bytes. */
static const void *move_array(walk *way, const void *items, size_t *count, size_t size,
                              void (*move)(walk *way, void *item))
{
    union {
        mc_rule_result outcome;
        mc_histogram histogram;
        mc_test_report report;
    } copy; /* the largest items */
    *count = (size_t)move_number(way, *count);
    uint8_t *const made = !way->packed && has(way, *count, 1)
                              ? mc_arena_allocate(way->arena, *count, size, way->error)
                              : NULL;
    if (way->packed ? !items : !made) {
        *count = 0;
    }
    for (size_t i = 0; i < *count; i++) {
        void *const item =
            made ? made + i * size : memcpy(&copy, (const uint8_t *)items + i * size, size);
        if (move) {
            move(way, item);
        } else {
            move_bytes(way, item, size);
        }
    }
    return made ? made : items;
}

static void move_remark(walk *way, void *item)
{
    move_text(way, item);
}

static void move_fact(walk *way, void *item)
{
    mc_fact *const fact = item;
    move_text(way, &fact->name);
    move_text(way, &fact->value);
}

static void move_loss(walk *way, void *item)
{
    mc_loss *const loss = item;
    move_text(way, &loss->where);
    move_text(way, &loss->what);
    loss->records = move_number(way, loss->records);
    loss->suspected = move_number(way, loss->suspected);
}

static void move_part(walk *way, void *item)
{
    mc_part *const part = item;
    move_text(way, &part->name);
    move_text(way, &part->sha256);
    part->size = move_number(way, part->size);
}

static void move_finding(walk *way, void *item)
{
    mc_finding *const finding = item;
    move_text(way, &finding->where);
    move_text(way, &finding->found);
    move_text(way, &finding->required);
}

static void move_bound(walk *way, mc_bound *bound)
{
    move_text(way, &bound->text);
    MOVE(way, bound->value);
    MOVE(way, bound->exclusive);
}

static const mc_rule *move_rule(walk *way, const mc_rule *rule)
{
    const mc_catalogue *const catalogue = way->catalogue;
    const bool listed = rule && catalogue && mc_catalogue_find(catalogue, rule->id) == rule;
    const uint64_t number = move_number(way, listed ? mc_catalogue_index(catalogue, rule) + 1 : 0);
    if (number > 0 && catalogue && number <= mc_catalogue_count(catalogue)) {
        return mc_catalogue_at(catalogue, (size_t)number - 1);
    }
    mc_rule copy = rule ? *rule : (mc_rule){0};
    const char **const texts[] = {&copy.id,      &copy.standard, &copy.clause,
                                  &copy.summary, &copy.unit,     &copy.symbol};
    for (size_t i = 0; i < MC_COUNT(texts); i++) {
        move_text(way, texts[i]);
        *texts[i] = *texts[i] ? *texts[i] : "";
    }
    MOVE(way, copy.level);
    MOVE(way, copy.basis);
    MOVE(way, copy.evidence);
    move_bound(way, &copy.lower);
    move_bound(way, &copy.upper);
    return way->packed ? rule : mc_arena_copy(way->arena, &copy, 1, sizeof copy, way->error);
}

static void move_laboratory(walk *way, mc_rule_result *outcome)
{
    move_text(way, &outcome->approver);
    move_text(way, &outcome->approved_on);
    if (move_number(way, outcome->lab != NULL)) {
        mc_lab_notes notes = outcome->lab ? *outcome->lab : (mc_lab_notes){0};
        notes.values = move_number(way, notes.values);
        notes.uncertain = move_number(way, notes.uncertain);
        MOVE(way, notes.uncertainty);
        move_text(way, &notes.open_value);
        notes.own_copy = move_number(way, notes.own_copy);
        move_bound(way, &notes.lower);
        move_bound(way, &notes.upper);
        if (!way->packed) {
            outcome->lab = mc_arena_copy(way->arena, &notes, 1, sizeof notes, way->error);
        }
    }
}

static void move_register_row(walk *way, void *item)
{
    mc_register_row *const row = item;
    for (size_t i = 0; i < MC_REGISTER_COLUMNS; i++) {
        move_text(way, &row->cells[i]);
    }
}

static void move_test_report(walk *way, void *item)
{
    mc_test_report *const report = item;
    for (size_t i = 0; i < MC_PARTICULAR_COUNT; i++) {
        move_text(way, &report->particulars[i]);
    }
    for (size_t i = 0; i < MC_REGISTER_COUNT; i++) {
        report->registers[i].rows =
            move_array(way, report->registers[i].rows, &report->registers[i].count,
                       sizeof(mc_register_row), move_register_row);
    }
    report->lacks =
        move_array(way, report->lacks, &report->lack_count, sizeof(char *), move_remark);
    report->evidence_count = (size_t)move_number(way, report->evidence_count);
}

static void move_outcome(walk *way, void *item)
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
    const uint64_t flags = move_number(way, outcome->status | (outcome->partial ? PARTIAL : 0U) |
                                                (outcome->measured ? MEASURED : 0U) |
                                                (same ? SAME_REASON : 0U) | (looked ? LOOKED : 0U) |
                                                (outcome->tier ? CASE : 0U) | (noted ? NOTED : 0U));
    outcome->status = (mc_status)((flags & STATUS) % MC_STATUS_COUNT);
    outcome->partial = flags & PARTIAL;
    outcome->measured = flags & MEASURED;
    if (flags & SAME_REASON) {
        outcome->reason = way->last_reason;
    } else {
        move_text(way, &outcome->reason);
        way->last_reason = outcome->reason;
    }
    if (flags & LOOKED) {
        outcome->looked = move_number(way, outcome->looked);
        outcome->count = move_number(way, outcome->count);
        outcome->findings = move_array(way, outcome->findings, &outcome->finding_count,
                                       sizeof(mc_finding), move_finding);
    }
    if (flags & CASE) {
        move_text(way, &outcome->tier);
        move_text(way, &outcome->outcome);
        MOVE(way, outcome->seconds);
    }
    if (flags & NOTED) {
        move_laboratory(way, outcome);
    }
    if (outcome->measured) {
        size_t histograms = outcome->histogram != NULL;
        MOVE(way, outcome->least);
        MOVE(way, outcome->greatest);
        MOVE(way, outcome->worst);
        const void *const histogram =
            move_array(way, outcome->histogram, &histograms, sizeof(mc_histogram), NULL);
        outcome->histogram = histograms > 0 ? histogram : NULL;
    }
}

static void move_tile(walk *way, void *item)
{
    mc_tile *const tile = item;
    tile->state = (mc_tile_state)(move_number(way, tile->state) % MC_TILE_STATE_COUNT);
    tile->station = (uint32_t)move_number(way, tile->station);
    tile->layer = (uint32_t)move_number(way, tile->layer);
    tile->slot = (uint32_t)move_number(way, tile->slot);
    tile->corrected_lanes = (uint32_t)move_number(way, tile->corrected_lanes);
    tile->count = move_number(way, tile->count);
    tile->bytes = move_number(way, tile->bytes);
}

static void move_audit(walk *way, mc_result *result)
{
    result->other_medium = move_number(way, result->other_medium);
    result->framing = (uint32_t)move_number(way, result->framing);
    result->kind = (mc_kind)(move_number(way, result->kind) % MC_KIND_COUNT);
    result->size = move_number(way, result->size);
    result->parts = move_array(way, result->parts, &result->part_count, sizeof(mc_part), move_part);
    result->group = (uint32_t)move_number(way, result->group);
    move_text(way, &result->duplicate_of);
    result->condition_alone =
        (mc_condition)(move_number(way, result->condition_alone) % MC_CONDITION_COUNT);
}

static void move_result(walk *way, mc_result *result)
{
    mc_map *const map = &result->map;
    const char **const texts[] = {&result->path,       &result->container,  &result->standard,
                                  &result->evidence,   &result->sha256,     &result->error,
                                  &result->headline,   &result->conclusion, &map->station_name,
                                  &map->layer_name,    &map->slot_name,     &result->ignored,
                                  &result->data_sha256};
    for (size_t i = 0; i < MC_COUNT(texts); i++) {
        move_text(way, texts[i]);
    }
    result->sequence = move_number(way, result->sequence);
    result->skipped = move_number(way, result->skipped);
    result->excerpt = move_number(way, result->excerpt);
    result->verdict = (mc_verdict)(move_number(way, result->verdict) % MC_VERDICT_COUNT);
    result->error_kind = (mc_error_kind)move_number(way, result->error_kind);
    result->file_kind = (mc_file_kind)move_number(way, result->file_kind);
    result->condition = (mc_condition)(move_number(way, result->condition) % MC_CONDITION_COUNT);
    MOVE(way, result->content);
    move_audit(way, result);
    size_t reports = result->test_report != NULL;
    const void *const report =
        move_array(way, result->test_report, &reports, sizeof(mc_test_report), move_test_report);
    result->test_report = reports > 0 ? report : NULL;
    result->losses =
        move_array(way, result->losses, &result->loss_count, sizeof(mc_loss), move_loss);
    result->losses_omitted = move_number(way, result->losses_omitted);
    result->facts = move_array(way, result->facts, &result->fact_count, sizeof(mc_fact), move_fact);
    result->remarks =
        move_array(way, result->remarks, &result->remark_count, sizeof(char *), move_remark);
    map->tiles = move_array(way, map->tiles, &map->tile_count, sizeof(mc_tile), move_tile);
    map->margins = move_array(way, map->margins, &map->margin_count, sizeof(mc_margin), NULL);

    union {
        const void *moved;
        mc_rule_result *rules;
    } array = {
        move_array(way, result->rules, &result->rule_count, sizeof(mc_rule_result), move_outcome)};
    result->rules = array.rules;
}

bool mc_result_pack(const mc_result *result, const mc_catalogue *catalogue, mc_buffer *bytes,
                    mc_error *error)
{
    mc_result copy = *result;
    move_result(&(walk){.packed = bytes, .catalogue = catalogue, .error = error}, &copy);
    return !mc_failed(error);
}

mc_result *mc_result_unpack(const uint8_t *bytes, size_t size, const mc_catalogue *catalogue,
                            mc_error *error)
{
    mc_result *const result = mc_result_create("", error);
    if (!result) {
        return NULL;
    }
    move_result(&(walk){NULL, bytes, size, result->arena, catalogue, NULL, error}, result);
    if (mc_failed(error)) {
        mc_result_free(result);
        return NULL;
    }
    return result;
}
