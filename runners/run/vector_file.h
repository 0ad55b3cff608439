/* A vector, made anew in the format that the command under test reads. */
#ifndef MC_RUNNERS_RUN_VECTOR_FILE_H
#define MC_RUNNERS_RUN_VECTOR_FILE_H

#include "runners/run/data/contents.h"
#include "runners/run/plan.h"
#include "validator/result.h"

/* Starts as {0}. */
typedef struct mc_vector_file {
    mc_spec spec;        /* as it was made, which may be whole where the vector is an excerpt */
    mc_context context;  /* all that the command is told; it points into the case's own spec */
    mc_contents payload; /* the data that was recorded */
} mc_vector_file;

/* Writes the file `path`, in the format of its extension, and makes sure that it tests what the
 * published vector does: it breaks the same rules, and needs the same correction. If it cannot,
 * that is an MC_ERROR_UNSUPPORTED. */
bool mc_vector_file_make(mc_vector_file *vector, const mc_plan *plan, const mc_spec *spec,
                         const char *path, mc_error *error);

/* Our validator's result for a file of the plan's standard. */
mc_result *mc_plan_validate(const mc_plan *plan, const mc_context *context, const char *path,
                            mc_error *error);

#endif
