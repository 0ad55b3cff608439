#include "runners/dossier/drive_cases.h"

#include "reference/codec.h"
#include "runners/run/encoder_cases.h"
#include "vectors/maker.h"

#include <string.h>

/* `patterns` is a structure's `in_spec`. */
static bool matches(const char *patterns, const char *key, const char *value)
{
    bool truth = false;
    const char *const plain = !mc_parse_bool(value, &truth) ? value : truth ? "yes" : "no";
    return mc_value_is_among(key, patterns) ||
           mc_value_is_among(MC_TEXT("%s=%s", key, value), patterns) ||
           mc_value_is_among(MC_TEXT("%s=%s", key, plain), patterns);
}

static bool map_has(const mc_yaml *map, const char *patterns)
{
    for (size_t i = 0; map && map->kind == MC_YAML_MAP && i < map->count; i++) {
        if (matches(patterns, map->keys[i]->text, map->items[i]->text)) {
            return true;
        }
    }
    return false;
}

static bool list_has(const mc_yaml *list, const char *patterns)
{
    for (size_t i = 0; list->kind == MC_YAML_LIST && i < list->count; i++) {
        if (map_has(list->items[i], patterns)) {
            return true;
        }
    }
    return false;
}

static bool spec_has(const mc_spec *spec, const char *patterns)
{
    bool found = map_has(spec->layout, patterns) || list_has(spec->edits, patterns);
    for (size_t i = 0; spec->layout && i < spec->layout->count; i++) {
        found |= list_has(spec->layout->items[i], patterns);
    }
    for (size_t i = 0; i < spec->setting_count; i++) {
        found |= matches(patterns, spec->settings[i].key, spec->settings[i].value);
    }
    return found;
}

static bool has_structure(const mc_spec *spec, const mc_structure *structure,
                          const mc_structure *all)
{
    if (spec_has(spec, structure->in_spec)) {
        return true;
    }
    for (const mc_structure *other = all; structure->by_default && other->id; other++) {
        if (other->in_spec && other->sign == structure->sign && spec_has(spec, other->in_spec)) {
            return false;
        }
    }
    return structure->by_default;
}

static bool is_owed(const mc_spec *spec)
{
    return spec->tier == MC_TIER_REQUIRED || spec->tier == MC_TIER_MAY_REFUSE;
}

/* What a generating drive may choose not to write, a receiving drive must still read. */
static mc_drive_case case_of(const mc_spec *spec, const mc_claim *claim)
{
    const mc_structure *const all = mc_scope_of(claim->standard).structures;
    const bool reads = claim->kind == MC_CLAIM_RECEIVING_DRIVE;
    mc_drive_case item = {.name = spec->name, .binding = is_owed(spec)};
    for (const mc_structure *structure = all; structure->id; structure++) {
        if (!structure->in_spec || (reads && structure->optional) ||
            mc_claim_covers(claim, structure) || !has_structure(spec, structure, all)) {
            continue;
        }
        if (reads && structure->recognised) {
            item.may_refuse = true;
        } else {
            item.binding = false;
        }
    }
    item.required = reads && item.binding && spec->tier == MC_TIER_REQUIRED;
    return item;
}

bool mc_drive_cases_load(mc_drive_cases *cases, const mc_claim *claim, mc_error *error)
{
    const bool reads = claim->kind == MC_CLAIM_RECEIVING_DRIVE;
    const mc_codec *const codec = mc_codec_named(claim->standard, error);
    if (reads) {
        mc_suite_add_built_in(&cases->suite, claim->standard, error);
    } else if (codec && claim->kind == MC_CLAIM_GENERATING_DRIVE) {
        mc_suite_add_encoder_cases(&cases->suite, codec, error);
    }
    cases->items = mc_allocate(cases->suite.count + 1, sizeof *cases->items, error);
    for (size_t i = 0; cases->items && i < cases->suite.count; i++) {
        const mc_spec *const spec = &cases->suite.specs[i];
        if (!mc_spec_is_sheet(spec)) {
            const mc_drive_case item = case_of(spec, claim);
            cases->narrowed |= is_owed(spec) && !item.binding;
            cases->items[cases->count++] = item;
        }
    }
    return !mc_failed(error);
}

void mc_drive_cases_free(mc_drive_cases *cases)
{
    free(cases->items);
    mc_suite_free(&cases->suite);
}
