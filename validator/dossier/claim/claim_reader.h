/* Reads a claim, and refuses one that its standard does not provide for. */
#ifndef MC_DOSSIER_CLAIM_READER_H
#define MC_DOSSIER_CLAIM_READER_H

#include "validator/dossier/claim/claim.h"

/* `node` is a map of `kind` and the terms, or only the kind. The keys and values that a standard
 * knows are those under `applies` in its rules, and those of its scope. An error names line and
 * column. */
bool mc_claim_read(mc_claim *claim, const mc_yaml *node, const char *standard,
                   const mc_catalogue *catalogue, mc_error *error);

/* Whether the standard's checks read this key as a setting. */
bool mc_claim_key_is_setting(const char *standard, const char *key);

/* Lists the values that the standard's rules know for a key. Returns `text`. */
const char *mc_claim_choices(const mc_catalogue *catalogue, const char *standard, const char *key,
                             char *text, size_t size);

#endif
