/* What is claimed of a product. scope.h says what follows from it. */
#ifndef MC_DOSSIER_CLAIM_H
#define MC_DOSSIER_CLAIM_H

#include "validator/traits.h"

typedef enum mc_claim_kind {
    MC_CLAIM_MEDIUM,
    MC_CLAIM_GENERATING_DRIVE,
    MC_CLAIM_RECEIVING_DRIVE,
    MC_CLAIM_UNRECORDED_MEDIUM
} mc_claim_kind;

enum { MC_CLAIM_MAX_TERMS = 16 };

/* Keys whose value is a number. */
#define MC_CLAIM_LEAST_BLOCK "least-block"
#define MC_CLAIM_GREATEST_BLOCK "greatest-block"
#define MC_CLAIM_LAST_TRACK "last-track"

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

/* Such as "generating drive", and "a generating drive". */
const char *mc_claim_kind_name(mc_claim_kind kind);
const char *mc_claim_kind_phrase(mc_claim_kind kind);

/* Whether recordings are evidence for the claim. */
bool mc_claim_has_recordings(const mc_claim *claim);

/* NULL where the claim does not state the key. */
const mc_claim_term *mc_claim_term_of(const mc_claim *claim, const char *key);
int64_t mc_claim_number(const mc_claim *claim, const char *key, int64_t otherwise);

/* A key that this kind of claim must state under its standard, and lacks; or NULL. */
const char *mc_claim_missing_key(const mc_claim *claim);

/* Letter case, and the spelling of yes and no, make no difference. */
bool mc_is_same_value(const char *a, const char *b);

/* `values` is one value or a list of them. */
size_t mc_values_count(const mc_yaml *values);
const char *mc_values_at(const mc_yaml *values, size_t index);

/* The index of `value` among them, or SIZE_MAX. */
size_t mc_values_find(const mc_yaml *values, const char *value);

bool mc_values_overlap(const mc_yaml *some, const mc_yaml *others);

/* How many of them are among `words`, which are parted by spaces, or by commas and spaces. */
size_t mc_values_among(const mc_yaml *values, const char *words);
bool mc_value_is_among(const char *value, const char *words);

/* Such as "B or C", with `joint` "or". Returns `text`. */
const char *mc_values_text(const mc_yaml *values, const char *joint, char *text, size_t size);

#endif
