/* A claim's kind, terms and values. */
#include "validator/dossier/claim/claim.h"

#include <string.h>
#include <strings.h>

const char *mc_claim_kind_phrase(mc_claim_kind kind)
{
    static const char *const phrases[] = {"a medium", "a generating drive", "a receiving drive",
                                          "an unrecorded medium"};
    return phrases[kind];
}

const char *mc_claim_kind_name(mc_claim_kind kind)
{
    return strchr(mc_claim_kind_phrase(kind), ' ') + 1;
}

bool mc_claim_has_recordings(const mc_claim *claim)
{
    return claim->kind == MC_CLAIM_MEDIUM || claim->kind == MC_CLAIM_GENERATING_DRIVE;
}

size_t mc_values_count(const mc_yaml *values)
{
    return values->kind == MC_YAML_LIST ? values->count : 1;
}

const char *mc_values_at(const mc_yaml *values, size_t index)
{
    return values->kind == MC_YAML_LIST ? values->items[index]->text : values->text;
}

bool mc_is_same_value(const char *a, const char *b)
{
    bool first, second;
    return strcasecmp(a, b) == 0 ||
           (mc_parse_bool(a, &first) && mc_parse_bool(b, &second) && first == second);
}

size_t mc_values_find(const mc_yaml *values, const char *value)
{
    for (size_t i = 0; i < mc_values_count(values); i++) {
        if (mc_is_same_value(mc_values_at(values, i), value)) {
            return i;
        }
    }
    return SIZE_MAX;
}

bool mc_values_overlap(const mc_yaml *some, const mc_yaml *others)
{
    for (size_t i = 0; i < mc_values_count(some); i++) {
        if (mc_values_find(others, mc_values_at(some, i)) != SIZE_MAX) {
            return true;
        }
    }
    return false;
}

bool mc_value_is_among(const char *value, const char *words)
{
    while (*words) {
        const size_t length = strcspn(words, ", ");
        if (mc_is_same_value(MC_TEXT("%.*s", (int)length, words), value)) {
            return true;
        }
        words += length + strspn(words + length, ", ");
    }
    return false;
}

size_t mc_values_among(const mc_yaml *values, const char *words)
{
    size_t count = 0;
    for (size_t i = 0; i < mc_values_count(values); i++) {
        count += mc_value_is_among(mc_values_at(values, i), words);
    }
    return count;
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

int64_t mc_claim_number(const mc_claim *claim, const char *key, int64_t otherwise)
{
    const mc_claim_term *term = mc_claim_term_of(claim, key);
    int64_t number = 0;
    return term && mc_parse_integer(term->values->text, &number) ? number : otherwise;
}

const char *mc_claim_missing_key(const mc_claim *claim)
{
    if (claim->kind == MC_CLAIM_MEDIUM || claim->kind == MC_CLAIM_UNRECORDED_MEDIUM) {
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
