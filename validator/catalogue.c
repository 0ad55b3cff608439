#include "validator/catalogue.h"

#include "reference/base/arena.h"
#include "reference/base/embedded.h"
#include "reference/base/hash.h"
#include "reference/codec.h"

#include <string.h>

extern const mc_embedded mc_catalogue_files[];

enum { SLOTS = 8192 }; /* a power of two, and well above the number of rules */

typedef struct entry {
    mc_rule rule; /* first, so that a rule's pointer is its entry's */
    size_t rank;  /* of its standard */
    size_t order; /* in the files */
} entry;

struct mc_catalogue {
    mc_arena *arena;
    mc_yaml_document **documents;
    size_t document_count;
    entry *entries;
    size_t count, capacity;
    uint16_t slots[SLOTS]; /* index + 1, by the hash of the id */
};

static bool split_id(mc_catalogue *catalogue, const mc_yaml *node, mc_rule *rule, mc_error *error)
{
    const char *const first = strchr(rule->id, ':');
    const char *const second = first ? strchr(first + 1, ':') : NULL;
    if (!second || second[1] == '\0' || strchr(rule->id, ' ')) {
        return MC_YAML_ERROR(node, error, "'%s' is not standard:clause:name", rule->id);
    }
    rule->standard = mc_arena_text(catalogue->arena, rule->id, (size_t)(first - rule->id), error);
    rule->clause = mc_arena_text(catalogue->arena, first + 1, (size_t)(second - first - 1), error);
    return rule->standard && rule->clause;
}

static mc_bound read_bound(const mc_rule *rule, const char *inclusive, const char *exclusive)
{
    mc_bound bound = {.text = mc_rule_limit_text(rule, inclusive)};
    if (!bound.text) {
        bound.text = mc_rule_limit_text(rule, exclusive);
        bound.exclusive = bound.text != NULL;
    }
    if (bound.text) {
        mc_limit_parse(bound.text, &bound.value);
    }
    return bound;
}

static void read_limits(const mc_yaml *node, mc_rule *rule, mc_error *error)
{
    rule->limits = mc_yaml_get(node, "limits");
    for (size_t i = 0; rule->limits && i < rule->limits->count; i++) {
        double value;
        if (rule->limits->kind != MC_YAML_MAP ||
            !mc_limit_parse(rule->limits->items[i]->text, &value)) {
            mc_yaml_store_error(rule->limits->items[i], error, "a limit must be a named number");
        }
    }
    rule->lower = read_bound(rule, "min", "above");
    rule->upper = read_bound(rule, "max", "below");
}

static bool read_rule(mc_catalogue *catalogue, const mc_yaml *node, mc_rule *rule, mc_error *error)
{
    mc_yaml_keys(node,
                 "id summary note level basis evidence limits unit symbol quantity limit-lost "
                 "value costs-data applies",
                 error);
    rule->id = mc_yaml_as_text(mc_yaml_require(node, "id", error), "", error);
    rule->summary = mc_yaml_as_text(mc_yaml_require(node, "summary", error), "", error);
    rule->note = mc_yaml_text(node, "note", NULL, error);
    rule->level = (mc_rule_level)mc_yaml_choice(node, "level", MC_SHALL, "shall should", error);
    rule->basis = (mc_basis)mc_yaml_choice(node, "basis", MC_BASIS_TEXT,
                                           "text derived sibling assumed", error);
    rule->unit = mc_yaml_text(node, "unit", "", error);
    rule->symbol = mc_yaml_text(node, "symbol", "", error);
    rule->quantity = mc_yaml_text(node, "quantity", rule->summary, error);
    rule->value =
        (mc_value_kind)mc_yaml_choice(node, "value", MC_VALUE_ANY, "any size share count", error);
    rule->limit_lost = mc_yaml_bool(node, "limit-lost", false, error);
    rule->costs_data = mc_yaml_bool(node, "costs-data", false, error);
    rule->applies = mc_yaml_get(node, "applies");
    const mc_yaml *const evidence = mc_yaml_list(node, "evidence", error);
    for (size_t i = 0; i < evidence->count; i++) {
        rule->evidence |= 1U << mc_yaml_as_choice(evidence->items[i], 0,
                                                  "records cells flux signal measurements", error);
    }
    if (rule->evidence == 0) {
        mc_yaml_store_error(node, error, "a rule must list its evidence");
    }
    read_limits(node, rule, error);
    return !mc_failed(error) && split_id(catalogue, node, rule, error);
}

/* Standards stand as in their table, and the rules on files and labels after them. */
static size_t rank_of(const char *standard)
{
    size_t rank = 0;
    while (mc_codec_at(rank) && strcmp(mc_codec_at(rank)->id, standard) != 0) {
        rank++;
    }
    return rank;
}

static bool read_file(mc_catalogue *catalogue, const mc_embedded *file, mc_error *error)
{
    mc_yaml_document *const document = mc_yaml_parse(file->text, file->size, error);
    if (!document) {
        return false;
    }
    catalogue->documents[catalogue->document_count++] = document;
    const mc_yaml *const rules = mc_yaml_list(mc_yaml_root(document), "rules", error);
    entry *const entries = mc_grow(catalogue->entries, &catalogue->capacity,
                                   catalogue->count + rules->count, sizeof *entries, error);
    if (!entries) {
        return false;
    }
    catalogue->entries = entries;
    for (size_t i = 0; i < rules->count; i++) {
        entry *const added = &entries[catalogue->count];
        *added = (entry){.order = catalogue->count++};
        if (!read_rule(catalogue, rules->items[i], &added->rule, error)) {
            return false;
        }
        added->rank = rank_of(added->rule.standard);
    }
    return !mc_failed(error);
}

static int compare_entries(const void *first, const void *second)
{
    const entry *const a = first;
    const entry *const b = second;
    int order = (a->rank > b->rank) - (a->rank < b->rank);
    order = order != 0 ? order : strcmp(a->rule.standard, b->rule.standard);
    order = order != 0 ? order : strverscmp(a->rule.clause, b->rule.clause);
    return order != 0 ? order : (a->order > b->order) - (a->order < b->order);
}

/* The slot that holds `id`, or the empty one where it belongs. */
static size_t slot_of(const mc_catalogue *catalogue, const char *id)
{
    size_t slot = mc_hash_text(id) % SLOTS;
    while (catalogue->slots[slot] != 0 &&
           strcmp(catalogue->entries[catalogue->slots[slot] - 1].rule.id, id) != 0) {
        slot = (slot + 1) % SLOTS;
    }
    return slot;
}

static bool index_rules(mc_catalogue *catalogue, mc_error *error)
{
    if (catalogue->count == 0 || catalogue->count > SLOTS / 2) {
        return MC_ERROR(error, MC_ERROR_INTERNAL, "cannot index %zu rules", catalogue->count);
    }
    qsort(catalogue->entries, catalogue->count, sizeof(entry), compare_entries);
    for (size_t i = 0; i < catalogue->count; i++) {
        const char *const id = catalogue->entries[i].rule.id;
        const size_t slot = slot_of(catalogue, id);
        if (catalogue->slots[slot] != 0) {
            return MC_ERROR(error, MC_ERROR_INTERNAL, "the catalogue has %s twice", id);
        }
        catalogue->slots[slot] = (uint16_t)(i + 1);
    }
    return true;
}

static bool read_files(mc_catalogue *catalogue, mc_error *error)
{
    size_t files = 0;
    while (mc_catalogue_files[files].name) {
        files++;
    }
    catalogue->arena = mc_arena_create(error);
    catalogue->documents = mc_allocate(files, sizeof(void *), error);
    if (!catalogue->arena || !catalogue->documents) {
        return false;
    }
    for (size_t i = 0; i < files; i++) {
        if (!read_file(catalogue, &mc_catalogue_files[i], error)) {
            mc_error_prefix(error, mc_catalogue_files[i].name);
            return false;
        }
    }
    return true;
}

mc_catalogue *mc_catalogue_load(mc_error *error)
{
    mc_catalogue *const catalogue = mc_allocate(1, sizeof *catalogue, error);
    if (catalogue && !(read_files(catalogue, error) && index_rules(catalogue, error))) {
        mc_catalogue_free(catalogue);
        return NULL;
    }
    return catalogue;
}

void mc_catalogue_free(mc_catalogue *catalogue)
{
    if (!catalogue) {
        return;
    }
    for (size_t i = 0; i < catalogue->document_count; i++) {
        mc_yaml_free(catalogue->documents[i]);
    }
    mc_arena_free(catalogue->arena);
    free(catalogue->documents);
    free(catalogue->entries);
    free(catalogue);
}

size_t mc_catalogue_count(const mc_catalogue *catalogue)
{
    return catalogue->count;
}

const mc_rule *mc_catalogue_at(const mc_catalogue *catalogue, size_t index)
{
    return &catalogue->entries[index].rule;
}

size_t mc_catalogue_index(const mc_catalogue *catalogue, const mc_rule *rule)
{
    return (size_t)((const entry *)rule - catalogue->entries);
}

const mc_rule *mc_catalogue_find(const mc_catalogue *catalogue, const char *id)
{
    const size_t number = catalogue->slots[slot_of(catalogue, id)];
    return number > 0 ? mc_catalogue_at(catalogue, number - 1) : NULL;
}

mc_nearest mc_catalogue_nearest(const mc_catalogue *catalogue, const char *typed)
{
    mc_nearest nearest = {.typed = typed};
    for (size_t i = 0; i < catalogue->count; i++) {
        mc_nearest_offer(&nearest, catalogue->entries[i].rule.id);
    }
    return nearest;
}

const mc_rule *mc_catalogue_require(const mc_catalogue *catalogue, const char *id, mc_error *error)
{
    const mc_rule *const rule = mc_catalogue_find(catalogue, id);
    if (!rule) {
        const mc_nearest nearest = mc_catalogue_nearest(catalogue, id);
        mc_error_store(error, MC_ERROR_USAGE, "there is no rule '%s'%s", id, MC_HINT(&nearest));
    }
    return rule;
}

mc_digest mc_catalogue_digest(void)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    for (const mc_embedded *file = mc_catalogue_files; file->name; file++) {
        sha256_update(&hash, file->size, (const uint8_t *)file->text);
    }
    return mc_sha256_end(&hash);
}
