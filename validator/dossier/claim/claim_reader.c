#include "validator/dossier/claim/claim_reader.h"

#include "reference/codec.h"
#include "validator/dossier/claim/scope.h"

#include <string.h>

/* Chosen: a plan starts each tape with a record that names it, and this is room for that. */
enum { MIN_GREATEST_BLOCK = 80 };

static const mc_setting_form *setting_form(const char *standard, const char *key)
{
    const char *claimed = mc_traits_of(standard)->claimed_setting;
    if (!claimed || strcmp(claimed, key) != 0) {
        return NULL;
    }
    const mc_codec *codec = mc_codec_named(standard, &(mc_error){0});
    for (const mc_setting_form *form = codec ? codec->settings : NULL; form && form->key; form++) {
        if (strcmp(form->key, key) == 0) {
            return form;
        }
    }
    return NULL;
}

bool mc_claim_key_is_setting(const char *standard, const char *key)
{
    return setting_form(standard, key) != NULL;
}

/* The rule's `applies`, if it is of this standard. */
static const mc_yaml *conditions_at(const mc_catalogue *catalogue, const char *standard,
                                    size_t index)
{
    const mc_rule *rule = mc_catalogue_at(catalogue, index);
    return strcmp(rule->standard, standard) == 0 ? rule->applies : NULL;
}

static void add_word(char *list, size_t size, const char *word)
{
    if (!strstr(MC_TEXT(", %s,", list), MC_TEXT(", %s,", word))) {
        mc_append(list, size, "%s%s", list[0] ? ", " : "", word);
    }
}

const char *mc_claim_choices(const mc_catalogue *catalogue, const char *standard, const char *key,
                             char *text, size_t size)
{
    if (strcmp(key, MC_CLAIM_COMPRESSION) == 0 && mc_traits_of(standard)->compresses) {
        return mc_format(text, size, "yes, no");
    }
    text[0] = '\0';
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const mc_yaml *values = mc_yaml_get(conditions_at(catalogue, standard, i), key);
        for (size_t k = 0; values && k < mc_values_count(values); k++) {
            const char *value = mc_values_at(values, k);
            if (strcmp(value, "yes") == 0 || strcmp(value, "true") == 0) {
                return mc_format(text, size, "yes, no");
            }
            add_word(text, size, value);
        }
    }
    return text;
}

/* The keys by which a generating drive says whether it writes a structure. */
static const char *list_structure_keys(const mc_claim *claim, char *keys, size_t size)
{
    keys[0] = '\0';
    for (const mc_structure *item = mc_scope_of(claim->standard).structures; item->id; item++) {
        if (claim->kind == MC_CLAIM_GENERATING_DRIVE && item->key &&
            strcmp(item->values, "yes") == 0 && strcmp(item->key, MC_CLAIM_COMPRESSION) != 0) {
            add_word(keys, size, item->key);
        }
    }
    return keys;
}

static const char *number_keys(const mc_claim *claim)
{
    if (claim->kind == MC_CLAIM_GENERATING_DRIVE && mc_scope_of(claim->standard).block_rule) {
        return MC_CLAIM_LEAST_BLOCK ", " MC_CLAIM_GREATEST_BLOCK;
    }
    const bool by_tracks = claim->kind == MC_CLAIM_MEDIUM && mc_scope_tracks(claim->standard) > 0;
    return by_tracks ? MC_CLAIM_LAST_TRACK : "";
}

static bool refuse_key(const mc_claim *claim, const mc_yaml *key, const mc_catalogue *catalogue,
                       mc_error *error)
{
    char keys[MC_TEXT_SIZE] = "kind";
    char structure_keys[MC_TEXT_SIZE];
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const mc_yaml *conditions = conditions_at(catalogue, claim->standard, i);
        for (size_t k = 0; conditions && k < conditions->count; k++) {
            add_word(keys, sizeof keys, conditions->keys[k]->text);
        }
    }
    const mc_traits *traits = mc_traits_of(claim->standard);
    const char *const others[] = {
        traits->claimed_setting, traits->compresses ? MC_CLAIM_COMPRESSION : NULL,
        list_structure_keys(claim, structure_keys, sizeof structure_keys), number_keys(claim)};
    for (size_t i = 0; i < MC_COUNT(others); i++) {
        if (others[i] && others[i][0]) {
            add_word(keys, sizeof keys, others[i]);
        }
    }
    return MC_YAML_ERROR(key, error, "a claim for %s under %s has no '%s'; its keys are %s",
                         mc_claim_kind_phrase(claim->kind), claim->standard, key->text, keys);
}

static bool is_listed(const char *key, const char *keys)
{
    return strstr(MC_TEXT(", %s,", keys), MC_TEXT(", %s,", key)) && key[0] && !strchr(key, ',');
}

/* A drive may claim a narrower range of blocks than the standard's, and no wider one. */
static bool check_number(const mc_claim *claim, const char *key, const mc_yaml *value,
                         const mc_catalogue *catalogue, mc_error *error)
{
    const mc_block_range blocks = mc_claim_blocks(claim, catalogue);
    int64_t least = blocks.least;
    int64_t most = blocks.greatest;
    if (strcmp(key, MC_CLAIM_LAST_TRACK) == 0) {
        least = 1;
        most = mc_scope_tracks(claim->standard);
    } else if (strcmp(key, MC_CLAIM_GREATEST_BLOCK) == 0 && least < MIN_GREATEST_BLOCK) {
        least = MIN_GREATEST_BLOCK;
    }
    mc_yaml_as_integer(value, least, least, most, error);
    return !mc_failed(error);
}

static bool check_values(const mc_claim *claim, const mc_yaml *key, const mc_yaml *values,
                         const mc_catalogue *catalogue, mc_error *error)
{
    char choices[MC_TEXT_SIZE];
    char keys[MC_TEXT_SIZE];
    const bool of_structure = is_listed(key->text, list_structure_keys(claim, keys, sizeof keys));
    mc_claim_choices(catalogue, claim->standard, key->text, choices, sizeof choices);
    if (of_structure) {
        mc_format(choices, sizeof choices, "yes, no");
    }
    const mc_setting_form *form = setting_form(claim->standard, key->text);
    if (!choices[0] && !form) {
        return refuse_key(claim, key, catalogue, error);
    }
    const size_t count = mc_values_count(values);
    const bool drive = MC_FOR_DRIVES >> claim->kind & 1;
    if (count == 0 || (count > 1 && (!drive || of_structure))) {
        return MC_YAML_ERROR(values, error, "'%s' takes one value%s", key->text,
                             of_structure ? "" : ", or for a drive a list");
    }
    for (size_t i = 0; i < count; i++) {
        const char *value = mc_values_at(values, i);
        mc_error refusal = {0};
        const bool suits = form && mc_setting_suits(form, value, &refusal);
        if (!choices[0] && !suits) {
            return MC_YAML_ERROR(values, error, "%s", refusal.message);
        }
        const bool open_ended = form && form->kind != MC_SETTING_CHOICE;
        if (choices[0] && !mc_value_is_among(value, choices) && !(suits && open_ended)) {
            return MC_YAML_ERROR(values, error, "'%s' is one of %s, not '%s'", key->text, choices,
                                 value);
        }
    }
    return true;
}

static bool read_term(mc_claim *claim, const mc_yaml *key, const mc_yaml *values,
                      const mc_catalogue *catalogue, mc_error *error)
{
    if (claim->term_count == MC_CLAIM_MAX_TERMS) {
        return refuse_key(claim, key, catalogue, error);
    }
    if (is_listed(key->text, number_keys(claim))
            ? !check_number(claim, key->text, values, catalogue, error)
            : !check_values(claim, key, values, catalogue, error)) {
        return false;
    }
    claim->terms[claim->term_count++] = (mc_claim_term){key->text, values};
    return true;
}

/* A drive that takes several types may name what one of them allows. */
static void check_exclusions(const mc_claim *claim, mc_error *error)
{
    for (const mc_exclusion *item = mc_scope_of(claim->standard).exclusions; item->key; item++) {
        const mc_claim_term *term = mc_claim_term_of(claim, item->key);
        const mc_claim_term *other = mc_claim_term_of(claim, item->other_key);
        if (term && other &&
            mc_values_among(term->values, item->value) == mc_values_count(term->values) &&
            mc_values_among(other->values, item->other_values) > 0) {
            mc_yaml_store_error(other->values, error, "%s %s cannot have this '%s': %s", item->key,
                                item->value, item->other_key, item->why);
        }
    }
}

bool mc_claim_read(mc_claim *claim, const mc_yaml *node, const char *standard,
                   const mc_catalogue *catalogue, mc_error *error)
{
    const bool has_terms = node->kind == MC_YAML_MAP;
    const mc_yaml *kind = has_terms ? mc_yaml_require(node, "kind", error) : node;
    *claim = (mc_claim){.standard = standard};
    claim->kind = (mc_claim_kind)mc_yaml_as_choice(
        kind, MC_CLAIM_MEDIUM, "medium generating-drive receiving-drive unrecorded-medium", error);
    const char *why = mc_scope_of(standard).why_not_unrecorded;
    if (claim->kind == MC_CLAIM_UNRECORDED_MEDIUM && why) {
        return MC_YAML_ERROR(kind, error, "no unrecorded medium conforms to %s: %s", standard, why);
    }
    for (size_t i = 0; has_terms && i < node->count && !mc_failed(error); i++) {
        if (node->items[i] != kind) {
            read_term(claim, node->keys[i], node->items[i], catalogue, error);
        }
    }
    check_exclusions(claim, error);
    const mc_claim_term *compression = mc_claim_term_of(claim, MC_CLAIM_COMPRESSION);
    if (claim->kind == MC_CLAIM_UNRECORDED_MEDIUM && compression &&
        mc_values_among(compression->values, "yes") > 0) {
        mc_yaml_store_error(compression->values, error,
                            "an unrecorded medium has no compressed data");
    }
    const mc_claim_term *last = mc_claim_term_of(claim, MC_CLAIM_LAST_TRACK);
    if (last &&
        mc_claim_number(claim, last->key, 0) > mc_claim_number(claim, "tracks", INT64_MAX)) {
        mc_yaml_store_error(last->values, error, "the claim has fewer tracks than that");
    }
    return !mc_failed(error);
}
