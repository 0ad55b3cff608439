/* What an audit takes each file for, by what reading it showed and by its name. */
#ifndef MC_RUNNERS_BATCH_KINDS_H
#define MC_RUNNERS_BATCH_KINDS_H

#include "validator/result.h"

/* Whether a file that was not recognised is worth reading as a raw disk image. */
bool mc_may_be_raw(const mc_result *result, const char *name);

/* Sets `kind` and `skipped`, and drops the rules of a standard that the medium is not of.
 * `found` is false for a file that was named outright. */
bool mc_assign_kind(mc_result *result, const char *name, bool found, bool format_given,
                    mc_error *error);

/* Fills in the result of an archive, of which so many members could be read. */
bool mc_describe_archive(mc_result *result, size_t members, const mc_error *trouble,
                         mc_error *error);

#endif
