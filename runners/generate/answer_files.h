/* Known answers as files: FOLDER/STANDARD-STAGE.json. */
#ifndef MC_RUNNERS_GENERATE_ANSWER_FILES_H
#define MC_RUNNERS_GENERATE_ANSWER_FILES_H

#include "reference/base/error.h"

/* Those of `standard`, or with NULL of all, whose stages' names start with `prefix`. `files` gets
 * their number. */
bool mc_write_known_answers(const char *standard, const char *prefix, const char *folder,
                            size_t *files, mc_error *error);

#endif
