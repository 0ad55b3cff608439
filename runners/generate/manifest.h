/* FOLDER/manifest.json, which tells of each vector all that a harness needs. */
#ifndef MC_RUNNERS_GENERATE_MANIFEST_H
#define MC_RUNNERS_GENERATE_MANIFEST_H

#include "vectors/generate.h"

/* `made` has an item for each spec of the suite. */
bool mc_write_manifest(const mc_suite *suite, const mc_generated *made, const char *folder,
                       mc_error *error);

#endif
