/* What the checks come to: the result of a list, and a word in that of each file that it names. */
#ifndef MC_RUNNERS_FIXITY_OUTCOME_H
#define MC_RUNNERS_FIXITY_OUTCOME_H

#include "runners/fixity/list.h"

/* Hashes the files that nobody has asked about yet. With `strict`, a warning fails. */
mc_result *mc_list_result(const mc_ledger *ledger, const mc_list *list, const char *name,
                          bool strict, mc_error *error);

/* What the lists say of the files of one input. Starts as {0}. */
typedef struct mc_standing {
    size_t files, matched;
    const mc_claim *match, *mismatch; /* the first of each */
    const char *left_out_of;
    bool manifest;  /* the input is a manifest of a bag */
    bool inherited; /* it is said of an archive that holds the input */
} mc_standing;

/* `file` is hashed, or NULL for one that no list names. */
void mc_standing_add(mc_standing *standing, const mc_ledger_file *file);

/* Where the input's own checksums do not vouch for it, it stands as its archive does. */
void mc_standing_inherit(mc_standing *standing, const mc_standing *archive);

/* Adds the fact "fixity". An image that differs from its checksum is at best suspect. */
bool mc_standing_enter(const mc_standing *standing, mc_result *result, mc_error *error);

#endif
