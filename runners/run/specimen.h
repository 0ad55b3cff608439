/* A vector, made anew in the format that the command under test reads. */
#ifndef MC_RUN_SPECIMEN_H
#define MC_RUN_SPECIMEN_H

#include "runners/run/contents.h"
#include "runners/run/plan.h"
#include "validator/result.h"

/* Starts as {0}. */
typedef struct mc_specimen {
    mc_spec spec;        /* as it was made, which may be whole where the vector is an excerpt */
    mc_context context;  /* all that the command is told; it points into `spec` */
    mc_contents payload; /* the data that was recorded */
    bool corrected;      /* it has damage that its code repairs */
} mc_specimen;

/* Writes the file `path`, in the format of its extension, and makes sure that the file breaks
 * just the rules that the vector does. If it cannot, that is an MC_ERROR_UNSUPPORTED. */
bool mc_specimen_make(mc_specimen *specimen, const mc_plan *plan, const mc_spec *spec,
                      const char *path, mc_error *error);

/* Our validator's result for a file of the plan's standard. */
mc_result *mc_plan_validate(const mc_plan *plan, const mc_context *context, const char *path,
                            mc_error *error);

#endif
