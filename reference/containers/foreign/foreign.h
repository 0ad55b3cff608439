/* Formats that we know and do not read: what a file is, and what its owner can do. */
#ifndef MC_CONTAINERS_FOREIGN_FOREIGN_H
#define MC_CONTAINERS_FOREIGN_FOREIGN_H

#include "reference/base/io/file_set.h"

/* Each returns false if it does not know the file. Otherwise it sets an MC_ERROR_UNKNOWN with the
 * `file_kind`, the format's name and the advice. The first only peeks. */
bool mc_name_foreign_file(mc_source *source, const char *name, mc_error *error);
bool mc_name_foreign_archive(mc_file_set *file_set, mc_error *error);

#endif
