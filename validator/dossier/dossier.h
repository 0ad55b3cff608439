/* A dossier: one product, what is claimed of it, and the files that are to show it. */
#ifndef MC_DOSSIER_DOSSIER_H
#define MC_DOSSIER_DOSSIER_H

#include "reference/base/arena.h"
#include "validator/dossier/claim/claim.h"
#include "validator/result.h"

typedef struct mc_evidence_file {
    const mc_yaml *node; /* for errors */
    const char *name;    /* as the dossier gives it */
    const char *path;
    bool excerpt;
    bool specimen;  /* an excerpt that the laboratory took as its sample of the product */
    uint32_t track; /* it is a capture of this track alone; or 0 */
    const char *data_name, *data_path; /* of the test data that the drive was given; or NULL */
    const mc_setting *settings;        /* from the claim, then its own */
    size_t setting_count;
    const mc_yaml *uncertainty; /* see stated_uncertainty.h; or NULL */
} mc_evidence_file;

/* Why evidence that is in conflict does not stand in the way. It has a rule, a file or both. */
typedef struct mc_reason {
    const char *rule; /* a rule's or a case's id */
    const char *file; /* as the evidence names it */
    const char *text;
    uint32_t line;
} mc_reason;

enum { MC_DOSSIER_MAX_FACTS = 32 };

typedef struct mc_dossier {
    const char *path;
    mc_fact facts[MC_DOSSIER_MAX_FACTS]; /* of the product; the first is its name */
    size_t fact_count;
    mc_claim claim;
    mc_evidence_file *files;
    size_t file_count;
    const mc_yaml *report; /* its particulars, or NULL */
    const char *waivers;   /* a path, or NULL */
    mc_reason *reasons;
    size_t reason_count;
    mc_yaml_document *document;
    mc_arena *arena;
} mc_dossier;

/* Paths in it are taken from the dossier's own folder, and each must exist. An error names line
 * and column. Free `dossier` whether or not this succeeds. */
bool mc_dossier_load(mc_dossier *dossier, const char *path, const mc_catalogue *catalogue,
                     mc_error *error);

/* The same for one whose evidence need not exist yet. That, and the reasons, are not read. */
bool mc_dossier_load_claim(mc_dossier *dossier, const char *path, const mc_catalogue *catalogue,
                           mc_error *error);
void mc_dossier_free(mc_dossier *dossier);

#endif
