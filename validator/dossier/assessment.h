/* The one result that all of a dossier's evidence comes to. */
#ifndef MC_DOSSIER_ASSESSMENT_H
#define MC_DOSSIER_ASSESSMENT_H

#include "validator/dossier/dossier.h"
#include "validator/dossier/drive_run.h"

typedef struct mc_assessment mc_assessment;

/* `cases` are those of the drive that is claimed, if it is one. All three must outlive it. */
mc_assessment *mc_assessment_create(const mc_dossier *dossier, const mc_catalogue *catalogue,
                                    mc_drive_case *cases, size_t case_count, mc_error *error);
void mc_assessment_free(mc_assessment *assessment);

/* What the validator found in a recording or a sheet, after any waivers, and with the SHA-256 of
 * the file and of its data. `given` is the same for the file's test data, or NULL. */
bool mc_assessment_add(mc_assessment *assessment, const mc_evidence_file *file,
                       const mc_result *result, const mc_result *given, mc_error *error);

/* For a result that mc_drive_run_check() accepts. */
bool mc_assessment_add_run(mc_assessment *assessment, const mc_evidence_file *file,
                           const mc_result *result, mc_error *error);

bool mc_assessment_remark(mc_assessment *assessment, const char *text, mc_error *error);

/* Call it once. The verdict is a pass only for "conforms" and "conforms with waivers", and an
 * error where a piece of evidence had one. The caller frees the result. */
mc_result *mc_assessment_conclude(mc_assessment *assessment, mc_error *error);

#endif
