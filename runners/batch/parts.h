/* Files that are parts of one input, such as the streams of one disk, among other files. */
#ifndef MC_RUNNERS_BATCH_PARTS_H
#define MC_RUNNERS_BATCH_PARTS_H

#include "reference/containers/container.h"

/* The parts of one input: those of `container` whose names start with the same `stem`. */
typedef struct mc_part_set {
    const mc_container *container; /* NULL for a file that stands alone */
    const char *stem;
    size_t stem_length;
} mc_part_set;

/* The set that a file of this name would belong to. It points into `name`. */
mc_part_set mc_part_set_of(const char *name);
bool mc_part_set_has(const mc_part_set *set, const char *name);

/* The members of `whole` in the set, if they are several and their container takes them as one
 * input. Otherwise NULL, with or without an error. */
mc_file_set *mc_part_set_select(const mc_part_set *set, mc_file_set *whole, mc_error *error);

#endif
