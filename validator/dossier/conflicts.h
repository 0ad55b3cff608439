/* Evidence that disagrees: with the conclusion, which takes a written reason, or with other
 * evidence of the same recording, which is refused. */
#ifndef MC_DOSSIER_CONFLICTS_H
#define MC_DOSSIER_CONFLICTS_H

#include "reference/base/io/files.h"
#include "validator/dossier/dossier.h"
#include "validator/dossier/rule_tally.h"

/* What tells one file, and the data in it, from another. */
typedef struct mc_file_marks {
    const mc_evidence_file *file;
    char *identity; /* its SHA-256, or for a folder its real path */
    bool has_data;  /* the rest is known, and is that of a whole medium or track */
    bool compressed;
    bool capture;
    uint32_t tracks; /* a bit for each with blocks, where they are recorded one after another */
    mc_digest data;
    mc_content content;
    uint32_t framing;
} mc_file_marks;

/* Start it with `dossier`. */
typedef struct mc_conflicts {
    const mc_dossier *dossier;
    mc_file_marks *files;
    size_t file_count, file_capacity;
    mc_names remarks;       /* each conflict that has a reason, with that reason */
    bool *used;             /* for each of the reasons of the dossier */
    size_t explained, open; /* failures of rules that do not bind the claim */
    mc_buffer needs;        /* the first few of those that are open */
} mc_conflicts;

void mc_conflicts_free(mc_conflicts *conflicts);

/* Refuses a file that is listed twice, and a whole recording whose data differs from that of
 * another of the same medium, or from `given`: the result of its test data, or NULL. */
bool mc_conflicts_add_file(mc_conflicts *conflicts, const mc_evidence_file *file, mc_origin origin,
                           const mc_result *result, const mc_result *given, mc_error *error);

/* The file `name` breaks a rule, or fails a case, that does not bind the claim. */
void mc_conflicts_add_failure(mc_conflicts *conflicts, const char *name,
                              const mc_rule_result *reported, mc_error *error);

/* Gives the tally the dossier's reason for letting a sheet pass what a recording left in doubt. */
void mc_conflicts_settle(mc_conflicts *conflicts, mc_rule_tally *tally, mc_error *error);

/* Remarks on each reason that explains nothing. */
void mc_conflicts_end(mc_conflicts *conflicts, mc_error *error);

#endif
