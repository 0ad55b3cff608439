/* The relationships by which the parts of an Office package refer to each other (ECMA-376, part 2).
 * A part may have any name, so these are the only sure way to it. */
#ifndef MC_CONTAINERS_SHEET_RELATIONSHIPS_H
#define MC_CONTAINERS_SHEET_RELATIONSHIPS_H

#include "reference/containers/sheet/xml_part.h"

typedef struct mc_relationship {
    const char *id;
    const char *type; /* the last word of its address, such as "styles" */
    const char *part; /* the archive's own name for it, which lasts; NULL if it has no such file */
} mc_relationship;

/* Visits each relationship of the part `source`, or with "" those of the package itself. */
bool mc_visit_relationships(mc_file_set *package, const char *source,
                            void (*visit)(void *state, const mc_relationship *relationship),
                            void *state, mc_error *error);

#endif
