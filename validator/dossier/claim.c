/* Reads a claim, and holds it against the `applies` of each rule. */
#include "validator/dossier/claim.h"

#include "reference/codec.h"

#include <string.h>
#include <strings.h>

const char *mc_claim_kind_name(mc_claim_kind kind)
{
    static const char *const names[] = {"medium", "generating drive", "receiving drive"};
    return names[kind];
}

size_t mc_values_count(const mc_yaml *values)
{
    return values->kind == MC_YAML_LIST ? values->count : 1;
}

const char *mc_values_at(const mc_yaml *values, size_t index)
{
    return values->kind == MC_YAML_LIST ? values->items[index]->text : values->text;
}

static bool is_same_value(const char *a, const char *b)
{
    bool first, second;
    return strcasecmp(a, b) == 0 ||
           (mc_parse_bool(a, &first) && mc_parse_bool(b, &second) && first == second);
}

size_t mc_values_find(const mc_yaml *values, const char *value)
{
    for (size_t i = 0; i < mc_values_count(values); i++) {
        if (is_same_value(mc_values_at(values, i), value)) {
            return i;
        }
    }
    return SIZE_MAX;
}

const char *mc_values_text(const mc_yaml *values, const char *joint, char *text, size_t size)
{
    text[0] = '\0';
    for (size_t i = 0; i < mc_values_count(values); i++) {
        mc_append(text, size, "%s%s", i ? MC_TEXT(" %s ", joint) : "", mc_values_at(values, i));
    }
    return text;
}

const mc_claim_term *mc_claim_term_of(const mc_claim *claim, const char *key)
{
    for (size_t i = 0; i < claim->term_count; i++) {
        if (strcmp(claim->terms[i].key, key) == 0) {
            return &claim->terms[i];
        }
    }
    return NULL;
}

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

static bool refuse_key(const mc_yaml *key, const char *standard, const mc_catalogue *catalogue,
                       mc_error *error)
{
    char keys[MC_TEXT_SIZE] = "kind";
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const mc_yaml *conditions = conditions_at(catalogue, standard, i);
        for (size_t k = 0; conditions && k < conditions->count; k++) {
            add_word(keys, sizeof keys, conditions->keys[k]->text);
        }
    }
    const mc_traits *traits = mc_traits_of(standard);
    if (traits->claimed_setting) {
        add_word(keys, sizeof keys, traits->claimed_setting);
    }
    if (traits->compresses) {
        add_word(keys, sizeof keys, MC_CLAIM_COMPRESSION);
    }
    return MC_YAML_ERROR(key, error, "a claim under %s has no '%s'; its keys are %s", standard,
                         key->text, keys);
}

static bool is_choice(const char *value, const char *choices)
{
    while (*choices) {
        const size_t length = strcspn(choices, ",");
        if (is_same_value(MC_TEXT("%.*s", (int)length, choices), value)) {
            return true;
        }
        choices += length + strspn(choices + length, ", ");
    }
    return false;
}

static bool read_term(mc_claim *claim, const mc_yaml *key, const mc_yaml *values,
                      const mc_catalogue *catalogue, mc_error *error)
{
    char choices[MC_TEXT_SIZE];
    mc_claim_choices(catalogue, claim->standard, key->text, choices, sizeof choices);
    const mc_setting_form *form = setting_form(claim->standard, key->text);
    if ((!choices[0] && !form) || claim->term_count == MC_CLAIM_MAX_TERMS) {
        return refuse_key(key, claim->standard, catalogue, error);
    }
    const size_t count = mc_values_count(values);
    if (count == 0 || (count > 1 && claim->kind == MC_CLAIM_MEDIUM)) {
        return MC_YAML_ERROR(values, error, "'%s' takes one value, or for a drive a list",
                             key->text);
    }
    for (size_t i = 0; i < count; i++) {
        const char *value = mc_values_at(values, i);
        mc_error refusal = {0};
        const bool suits = form && mc_setting_suits(form, value, &refusal);
        if (!choices[0] && !suits) {
            return MC_YAML_ERROR(values, error, "%s", refusal.message);
        }
        const bool open_ended = form && form->kind != MC_SETTING_CHOICE;
        if (choices[0] && !is_choice(value, choices) && !(suits && open_ended)) {
            return MC_YAML_ERROR(values, error, "'%s' is one of %s, not '%s'", key->text, choices,
                                 value);
        }
    }
    claim->terms[claim->term_count++] = (mc_claim_term){key->text, values};
    return true;
}

bool mc_claim_read(mc_claim *claim, const mc_yaml *node, const char *standard,
                   const mc_catalogue *catalogue, mc_error *error)
{
    const bool has_terms = node->kind == MC_YAML_MAP;
    const mc_yaml *kind = has_terms ? mc_yaml_require(node, "kind", error) : node;
    *claim = (mc_claim){.standard = standard};
    claim->kind = (mc_claim_kind)mc_yaml_as_choice(
        kind, MC_CLAIM_MEDIUM, "medium generating-drive receiving-drive", error);
    for (size_t i = 0; has_terms && i < node->count && !mc_failed(error); i++) {
        if (node->items[i] != kind) {
            read_term(claim, node->keys[i], node->items[i], catalogue, error);
        }
    }
    return !mc_failed(error);
}

const char *mc_claim_missing_key(const mc_claim *claim)
{
    if (claim->kind == MC_CLAIM_MEDIUM) {
        return NULL;
    }
    const mc_traits *traits = mc_traits_of(claim->standard);
    const char *const *keys = claim->kind == MC_CLAIM_GENERATING_DRIVE
                                  ? traits->generating_drive_states
                                  : traits->receiving_drive_states;
    for (size_t i = 0; i < MC_MAX_STATED_KEYS && keys[i]; i++) {
        if (!mc_claim_term_of(claim, keys[i])) {
            return keys[i];
        }
    }
    return NULL;
}

static bool overlap(const mc_yaml *some, const mc_yaml *others)
{
    for (size_t i = 0; i < mc_values_count(some); i++) {
        if (mc_values_find(others, mc_values_at(some, i)) != SIZE_MAX) {
            return true;
        }
    }
    return false;
}

mc_binding mc_claim_binding(const mc_claim *claim, const mc_rule *rule, const char **key)
{
    *key = "";
    if (claim->kind == MC_CLAIM_RECEIVING_DRIVE ||
        (claim->kind == MC_CLAIM_GENERATING_DRIVE && mc_rule_binds_blank_medium(rule))) {
        return MC_BINDS_OTHER_KIND;
    }
    mc_binding binding = MC_BINDS;
    for (size_t i = 0; rule->applies && i < rule->applies->count; i++) {
        const mc_claim_term *term = mc_claim_term_of(claim, rule->applies->keys[i]->text);
        mc_binding found = MC_BINDING_UNSTATED;
        if (term) {
            found =
                overlap(term->values, rule->applies->items[i]) ? MC_BINDS : MC_BINDS_OTHER_VARIANT;
        }
        if (found > binding) {
            binding = found;
            *key = rule->applies->keys[i]->text;
        }
    }
    return binding;
}
