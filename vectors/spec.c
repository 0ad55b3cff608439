#include "vectors/spec.h"

#include "reference/base/arena.h"
#include "reference/base/embedded.h"
#include "reference/base/hash.h"
#include "reference/settings.h"
#include "vectors/maker.h"
#include "vectors/sheets/limits.h"

#include <string.h>

extern const mc_embedded mc_spec_files[];

enum { MAX_VECTORS = 20000, LONGEST_NAME = 120 };

static const char vector_keys[] =
    "name about standard container excerpt set seed payload layout edits fails warns passes data "
    "plain condition tier quick";

typedef struct mc_suite_file {
    struct mc_suite_file *next;
    mc_yaml_document *document;
    mc_arena *arena;
    const char *origin;
} mc_suite_file;

/* A map with the keys of `over`, and those of `under` that it lacks. */
static const mc_yaml *overlay(mc_arena *arena, const mc_yaml *over, const mc_yaml *under,
                              mc_error *error)
{
    if (!over || !under || over->kind != MC_YAML_MAP || under->kind != MC_YAML_MAP) {
        return over ? over : under;
    }
    const size_t most = over->count + under->count;
    mc_yaml *const map = mc_arena_copy(arena, over, 1, sizeof *map, error);
    const mc_yaml **const keys = mc_arena_allocate(arena, 2 * most, sizeof(void *), error);
    if (!map || !keys) {
        return over;
    }
    const mc_yaml **const items = keys + most;
    map->keys = keys;
    map->items = items;
    map->count = 0;
    for (size_t i = 0; i < most; i++) {
        const mc_yaml *const from = i < over->count ? over : under;
        const size_t at = i < over->count ? i : i - over->count;
        bool known = false;
        for (size_t k = 0; k < map->count; k++) {
            known = known || strcmp(keys[k]->text, from->keys[at]->text) == 0;
        }
        if (!known) {
            keys[map->count] = from->keys[at];
            items[map->count++] = from->items[at];
        }
    }
    return map;
}

static void read_settings(mc_spec *spec, const mc_yaml *map, mc_error *error)
{
    if (map && (map->kind != MC_YAML_MAP || map->count > MC_SPEC_MAX_SETTINGS)) {
        mc_yaml_store_error(map, error, "'set' must be a map of at most %d settings",
                            MC_SPEC_MAX_SETTINGS);
        return;
    }
    for (size_t i = 0; map && i < map->count; i++) {
        const mc_setting setting = {map->keys[i]->text, mc_yaml_as_text(map->items[i], "", error)};
        mc_error refusal = {0};
        if (map->items[i]->absent) {
            continue;
        }
        if (!mc_setting_check(&setting, &refusal)) {
            mc_yaml_store_error(map->keys[i], error, "%s", refusal.message);
        }
        spec->settings[spec->setting_count++] = setting;
    }
}

/* Both become part of a file's name. */
static const char *read_name(const mc_yaml *node, const char *key, mc_error *error)
{
    static const char allowed[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.-_";
    const mc_yaml *const value = mc_yaml_require(node, key, error);
    const char *const text = mc_yaml_as_text(value, "", error);
    if (*text == '\0' || *text == '.' || *text == '-' || text[strspn(text, allowed)] != '\0' ||
        strlen(text) > LONGEST_NAME) {
        mc_yaml_store_error(value, error,
                            "'%s' must start with a letter or digit, hold only those and . - _, "
                            "and be at most %d long",
                            key, LONGEST_NAME);
    }
    return text;
}

static const mc_yaml *read_rule_ids(const mc_yaml *node, const char *key, mc_error *error)
{
    const mc_yaml *const list = mc_yaml_list(node, key, error);
    for (size_t i = 0; i < list->count; i++) {
        mc_yaml_as_text(list->items[i], "", error);
    }
    return list;
}

static void check_kind(const mc_spec *spec, mc_error *error)
{
    mc_error refusal = {0};
    if (mc_failed(error)) {
        return;
    }
    if (!mc_spec_is_sheet(spec) && !mc_spec_container(spec, &refusal)) {
        mc_yaml_store_error(mc_yaml_get(spec->node, "container"), error, "%s", refusal.message);
    }
}

const char *mc_tier_name(mc_tier tier)
{
    static const char *const names[MC_TIER_COUNT] = {"required", "recommended", "alternative",
                                                     "may-refuse"};
    return names[tier];
}

/* Unless the spec says more, a decoder owes the data only where no rule is missed. */
static mc_tier read_tier(const mc_spec *spec, mc_error *error)
{
    const bool faultless = spec->fails->count + spec->warns->count == 0 && !spec->data_lost;
    const mc_tier tier = (mc_tier)mc_yaml_choice(spec->node, "tier",
                                                 faultless ? MC_TIER_REQUIRED : MC_TIER_MAY_REFUSE,
                                                 MC_TIER_NAMES, error);
    if (spec->data_lost && tier != MC_TIER_MAY_REFUSE) {
        mc_yaml_store_error(mc_yaml_get(spec->node, "tier"), error,
                            "a vector whose data is lost has the tier may-refuse");
    }
    return tier;
}

static void read_spec(const mc_suite_file *file, const mc_yaml *own, const mc_yaml *defaults,
                      mc_spec *spec, mc_error *error)
{
    const mc_yaml *const node = overlay(file->arena, own, defaults, error);
    spec->origin = file->origin;
    spec->node = node;
    spec->name = read_name(node, "name", error);
    spec->about = mc_yaml_text(node, "about", "", error);
    spec->container = read_name(node, "container", error);
    spec->excerpt = mc_yaml_bool(node, "excerpt", false, error);
    spec->seed = (uint64_t)mc_yaml_integer(node, "seed", (int64_t)(mc_hash_text(spec->name) >> 1),
                                           0, INT64_MAX, error);
    spec->payload = mc_yaml_get(node, "payload");
    spec->layout =
        overlay(file->arena, mc_yaml_get(own, "layout"), mc_yaml_get(defaults, "layout"), error);
    spec->edits = mc_yaml_list(node, "edits", error);
    spec->fails = read_rule_ids(node, "fails", error);
    spec->warns = read_rule_ids(node, "warns", error);
    spec->passes = read_rule_ids(node, "passes", error);
    spec->plain_stops = mc_yaml_choice(node, "plain", 0, "reads stops", error) == 1;
    spec->condition =
        (mc_condition)(1 + mc_yaml_choice(node, "condition", -1,
                                          "sound corrected suspect damaged unreadable", error));
    spec->data_lost = mc_yaml_choice(node, "data", 0, "exact lost", error) == 1;
    spec->tier = read_tier(spec, error);
    spec->quick = mc_yaml_bool(node, "quick", false, error);
    read_settings(
        spec, overlay(file->arena, mc_yaml_get(own, "set"), mc_yaml_get(defaults, "set"), error),
        error);
    check_kind(spec, error);
}

static bool add_spec(mc_suite *suite, const mc_spec *spec, mc_error *error)
{
    if (suite->count == MAX_VECTORS) {
        return MC_YAML_ERROR(spec->node, error, "more than %d vectors, the limit", MAX_VECTORS);
    }
    for (size_t i = 0; i < suite->count; i++) {
        const mc_spec *const other = &suite->specs[i];
        if (strcmp(other->name, spec->name) == 0 && strcmp(other->standard, spec->standard) == 0) {
            return MC_YAML_ERROR(spec->node, error, "the name '%s' is taken: %s, line %u",
                                 spec->name, other->origin, (unsigned)other->node->line);
        }
    }
    mc_spec *const specs =
        mc_grow(suite->specs, &suite->capacity, suite->count + 1, sizeof *specs, error);
    if (!specs) {
        return false;
    }
    suite->specs = specs;
    specs[suite->count++] = *spec;
    return true;
}

static const char *read_standard(const mc_yaml *root, const mc_yaml *defaults, const mc_yaml *own,
                                 mc_error *error)
{
    const mc_yaml *node = mc_yaml_get(own, "standard");
    node = node ? node : mc_yaml_get(defaults, "standard");
    node = node ? node : mc_yaml_require(root, "standard", error);
    const char *const standard = mc_yaml_as_text(node, "", error);
    mc_error refusal = {0};
    if (!mc_spec_check_standard(standard, &refusal)) {
        mc_yaml_store_error(node, error, "%s", refusal.message);
    }
    return standard;
}

static bool read_vectors(mc_suite *suite, const mc_suite_file *file, const char *only,
                         mc_error *error)
{
    const mc_yaml *const root = mc_yaml_root(file->document);
    const mc_yaml *const defaults = mc_yaml_get(root, "defaults");
    mc_yaml_keys(root, "format standard defaults vectors parts", error);
    mc_yaml_integer(root, "format", 1, 1, 1, error);
    mc_yaml_keys(defaults, vector_keys, error);
    mc_yaml_require(root, "vectors", error);
    const mc_yaml *const vectors = mc_yaml_list(root, "vectors", error);
    for (size_t i = 0; i < vectors->count && !mc_failed(error); i++) {
        const mc_yaml *const own = vectors->items[i];
        mc_yaml_keys(own, vector_keys, error);
        mc_spec spec = {.standard = read_standard(root, defaults, own, error)};
        if (!mc_failed(error) && (!only || strcmp(only, spec.standard) == 0)) {
            read_spec(file, own, defaults, &spec, error);
            if (!mc_failed(error)) {
                add_spec(suite, &spec, error);
            }
        }
    }
    return !mc_failed(error);
}

/* A table of limits gives way to the spec that it stands for. Takes over `document`. */
static mc_yaml_document *expanded(mc_yaml_document *document, mc_error *error)
{
    if (!document || !mc_yaml_get(mc_yaml_root(document), "limits")) {
        return document;
    }
    mc_buffer text = {0};
    const bool written = mc_sheet_expand(mc_yaml_root(document), &text, error);
    mc_yaml_free(document);
    document = written ? mc_yaml_parse(text.data, text.size, error) : NULL;
    mc_buffer_free(&text);
    return document;
}

static bool add_document(mc_suite *suite, const char *origin, mc_yaml_document *document,
                         const char *standard, mc_error *error)
{
    document = expanded(document, error);
    mc_suite_file *const file = document ? mc_allocate(1, sizeof *file, error) : NULL;
    if (file) {
        *file = (mc_suite_file){suite->files, document, mc_arena_create(error), NULL};
        suite->files = file;
        file->origin =
            file->arena ? mc_arena_text(file->arena, origin, strlen(origin), error) : NULL;
    } else {
        mc_yaml_free(document);
    }
    if (!file || !file->origin || !read_vectors(suite, file, standard, error)) {
        mc_error_prefix(error, origin);
        return false;
    }
    return true;
}

bool mc_suite_add_text(mc_suite *suite, const char *origin, const void *text, size_t size,
                       const char *standard, mc_error *error)
{
    return add_document(suite, origin, mc_yaml_parse(text, size, error), standard, error);
}

bool mc_suite_add_file(mc_suite *suite, const char *path, const char *standard, mc_error *error)
{
    return add_document(suite, path, mc_yaml_load(path, error), standard, error);
}

bool mc_suite_add_built_in(mc_suite *suite, const char *standard, mc_error *error)
{
    for (const mc_embedded *file = mc_spec_files; file->name; file++) {
        const bool wanted = !standard || mc_starts_with(file->name, MC_TEXT("%s/", standard));
        if (wanted &&
            !mc_suite_add_text(suite, file->name, file->text, file->size, standard, error)) {
            return false;
        }
    }
    return true;
}

void mc_suite_free(mc_suite *suite)
{
    while (suite->files) {
        mc_suite_file *const file = suite->files;
        suite->files = file->next;
        mc_yaml_free(file->document);
        mc_arena_free(file->arena);
        free(file);
    }
    free(suite->specs);
    *suite = (mc_suite){0};
}

bool mc_list_has(const mc_yaml *list, const char *text)
{
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i]->text, text) == 0) {
            return true;
        }
    }
    return false;
}

mc_context mc_spec_context(const mc_spec *spec)
{
    return (mc_context){
        .settings = spec->settings, .setting_count = spec->setting_count, .excerpt = spec->excerpt};
}
