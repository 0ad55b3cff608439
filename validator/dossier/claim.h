/* What is claimed of a product, and which rules bind that claim. */
#ifndef MC_DOSSIER_CLAIM_H
#define MC_DOSSIER_CLAIM_H

#include "validator/traits.h"

typedef enum mc_claim_kind {
    MC_CLAIM_MEDIUM,
    MC_CLAIM_GENERATING_DRIVE,
    MC_CLAIM_RECEIVING_DRIVE
} mc_claim_kind;

enum { MC_CLAIM_MAX_TERMS = 16 };

/* Such as `type: CST`. A drive may claim a list of values. */
typedef struct mc_claim_term {
    const char *key;
    const mc_yaml *values;
} mc_claim_term;

/* It points into the YAML that it was read from. */
typedef struct mc_claim {
    const char *standard;
    mc_claim_kind kind;
    mc_claim_term terms[MC_CLAIM_MAX_TERMS];
    size_t term_count;
} mc_claim;

/* `node` is a map of `kind` and the terms, or only the kind. The keys and values that a standard
 * knows are those under `applies` in its rules. An error names line and column. */
bool mc_claim_read(mc_claim *claim, const mc_yaml *node, const char *standard,
                   const mc_catalogue *catalogue, mc_error *error);

const char *mc_claim_kind_name(mc_claim_kind kind);

/* NULL where the claim does not state the key. */
const mc_claim_term *mc_claim_term_of(const mc_claim *claim, const char *key);

/* Whether the standard's checks read this key as a setting. */
bool mc_claim_key_is_setting(const char *standard, const char *key);

/* `values` is one value or a list of them. */
size_t mc_values_count(const mc_yaml *values);
const char *mc_values_at(const mc_yaml *values, size_t index);

/* The index of `value` among them, or SIZE_MAX. Letter case, and the spelling of yes and no, make
 * no difference. */
size_t mc_values_find(const mc_yaml *values, const char *value);

/* Such as "B or C", with `joint` "or". Returns `text`. */
const char *mc_values_text(const mc_yaml *values, const char *joint, char *text, size_t size);

typedef enum mc_binding {
    MC_BINDS,
    MC_BINDING_UNSTATED, /* that depends on a key which the claim leaves out */
    MC_BINDS_OTHER_VARIANT,
    MC_BINDS_OTHER_KIND
} mc_binding;

/* `key` is set to the key that decides, for MC_BINDING_UNSTATED and MC_BINDS_OTHER_VARIANT. */
mc_binding mc_claim_binding(const mc_claim *claim, const mc_rule *rule, const char **key);

/* Lists the values that the standard's rules know for a key. Returns `text`. */
const char *mc_claim_choices(const mc_catalogue *catalogue, const char *standard, const char *key,
                             char *text, size_t size);

/* A key that this kind of claim must state under its standard, and lacks; or NULL. */
const char *mc_claim_missing_key(const mc_claim *claim);

#endif
