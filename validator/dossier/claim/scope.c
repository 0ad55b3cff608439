/* Holds a claim against its standard's scope, and against the `applies` of each rule. */
#include "validator/dossier/claim/scope.h"

#include <string.h>

mc_scope mc_scope_of(const char *standard)
{
    static const mc_reach no_reaches[] = {{0}};
    static const mc_exclusion no_exclusions[] = {{0}};
    static const mc_structure no_structures[] = {{0}};
    static const mc_capture_form no_captures[] = {{0}};
    const mc_scope *const given = mc_traits_of(standard)->scope;
    mc_scope scope = given ? *given : (mc_scope){0};
    scope.reaches = scope.reaches ? scope.reaches : no_reaches;
    scope.exclusions = scope.exclusions ? scope.exclusions : no_exclusions;
    scope.structures = scope.structures ? scope.structures : no_structures;
    scope.further_captures = scope.further_captures ? scope.further_captures : no_captures;
    return scope;
}

bool mc_rule_is_among(const mc_rule *rule, const char *rules)
{
    const char *const colon = strchr(rule->id, ':');
    while (colon && rules && *rules) {
        const size_t length = strcspn(rules, " ");
        if (strncmp(colon + 1, rules, length) == 0) {
            return true;
        }
        rules += length + strspn(rules + length, " ");
    }
    return false;
}

bool mc_claim_covers(const mc_claim *claim, const mc_structure *structure)
{
    int64_t track = 0;
    if (structure->sign == MC_SIGN_TRACK && mc_parse_integer(structure->value, &track) &&
        track > mc_claim_number(claim, MC_CLAIM_LAST_TRACK, track)) {
        return false;
    }
    const mc_claim_term *const term =
        structure->key ? mc_claim_term_of(claim, structure->key) : NULL;
    return term ? mc_values_among(term->values, structure->values) > 0 : !structure->optional;
}

bool mc_structure_is_variant(const mc_structure *structure)
{
    return structure->sign == MC_SIGN_VARIANT || structure->sign == MC_SIGN_TRACK;
}

mc_block_range mc_claim_blocks(const mc_claim *claim, const mc_catalogue *catalogue)
{
    const char *const id = mc_scope_of(claim->standard).block_rule;
    const mc_rule *const rule = id ? mc_catalogue_find(catalogue, id) : NULL;
    if (!rule) {
        return (mc_block_range){0};
    }
    const int64_t least = rule->lower.text ? (int64_t)rule->lower.value : 1;
    const int64_t greatest = (int64_t)rule->upper.value;
    return (mc_block_range){(uint32_t)mc_claim_number(claim, MC_CLAIM_LEAST_BLOCK, least),
                            (uint32_t)mc_claim_number(claim, MC_CLAIM_GREATEST_BLOCK, greatest)};
}

uint32_t mc_scope_tracks(const char *standard)
{
    uint32_t count = 0;
    for (const mc_structure *item = mc_scope_of(standard).structures; item->id; item++) {
        count += item->sign == MC_SIGN_TRACK;
    }
    return count;
}

uint32_t mc_claim_tracks(const mc_claim *claim)
{
    uint32_t tracks = 0;
    uint32_t bit = 1;
    for (const mc_structure *item = mc_scope_of(claim->standard).structures; item->id; item++) {
        if (item->sign == MC_SIGN_TRACK) {
            tracks |= mc_claim_covers(claim, item) ? bit : 0;
            bit <<= 1;
        }
    }
    return tracks;
}

uint32_t mc_scope_tracks_in(const char *standard, const mc_result *result)
{
    uint32_t tracks = 0;
    uint32_t bit = 1;
    for (const mc_structure *item = mc_scope_of(standard).structures; item->id; item++) {
        if (item->sign == MC_SIGN_TRACK) {
            const char *const listed = mc_result_fact(result, item->source);
            tracks |= listed && mc_value_is_among(item->value, listed) ? bit : 0;
            bit <<= 1;
        }
    }
    return tracks;
}

static unsigned kinds_bound_by(const char *standard, const mc_rule *rule)
{
    for (const mc_reach *reach = mc_scope_of(standard).reaches; reach->rules; reach++) {
        if (mc_rule_is_among(rule, reach->rules)) {
            return reach->kinds;
        }
    }
    return MC_FOR_MEDIUM |
           (mc_rule_binds_blank_medium(rule) ? MC_FOR_UNRECORDED : MC_FOR_GENERATING);
}

mc_binding mc_claim_binding(const mc_claim *claim, const mc_rule *rule, const char **key)
{
    *key = "";
    if (!(kinds_bound_by(claim->standard, rule) >> claim->kind & 1)) {
        return MC_BINDS_OTHER_KIND;
    }
    mc_binding binding = MC_BINDS;
    for (size_t i = 0; rule->applies && i < rule->applies->count; i++) {
        const mc_claim_term *term = mc_claim_term_of(claim, rule->applies->keys[i]->text);
        mc_binding found = MC_BINDING_UNSTATED;
        if (term) {
            found = mc_values_overlap(term->values, rule->applies->items[i])
                        ? MC_BINDS
                        : MC_BINDS_OTHER_VARIANT;
        }
        if (found > binding) {
            binding = found;
            *key = rule->applies->keys[i]->text;
        }
    }
    return binding;
}
