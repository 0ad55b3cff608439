/* A vector, made anew in the format that the command under test reads. */
#ifndef MC_RUNNERS_RUN_VECTOR_FILE_H
#define MC_RUNNERS_RUN_VECTOR_FILE_H

#include "runners/run/data/contents.h"
#include "runners/run/plan.h"
#include "validator/result.h"

/* Starts as {0}. */
typedef struct mc_vector_file {
    mc_spec spec;        /* as it was made, which may be whole where the vector is an excerpt */
    mc_context context;  /* all that the command is told; it points into `spec` */
    mc_contents payload; /* the data that was recorded */
    bool corrected;      /* it has damage that its code corrects */
} mc_vector_file;

/* Writes the file `path`, in the format of its extension, and makes sure that the file breaks
 * just the rules that the vector does. If it cannot, that is an MC_ERROR_UNSUPPORTED. */
bool mc_vector_file_make(mc_vector_file *vector, const mc_plan *plan, const mc_spec *spec,
                         const char *path, mc_error *error);

/* Our validator's result for a file of the plan's standard. */
mc_result *mc_plan_validate(const mc_plan *plan, const mc_context *context, const char *path,
                            mc_error *error);

#endif
