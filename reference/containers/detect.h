/* Finding a file's container from its content. */
#ifndef MC_CONTAINERS_DETECT_H
#define MC_CONTAINERS_DETECT_H

#include "reference/containers/container.h"

/* Leaves `source` at offset 0. NULL comes with an MC_ERROR_UNKNOWN, whose `file_kind` tells what
 * the file is instead, or with what broke the source. */
const mc_container *mc_detect(mc_source *source, const char *name, mc_error *error);

#endif
