/* Files that lie together: a folder, or a zip or tar archive. */
#ifndef MC_BASE_IO_FILE_SET_H
#define MC_BASE_IO_FILE_SET_H

#include "reference/base/io/source.h"

enum { MC_BUNDLE_MOST_MEMBERS = 1000000 };

typedef struct mc_bundle mc_bundle;

/* The plain files directly in a folder, sorted by name. */
mc_bundle *mc_bundle_of_folder(const char *path, mc_error *error);

/* Whether `source` starts as a zip or tar archive does. */
bool mc_bundle_is_archive(mc_source *source);

/* The plain files of an archive, in stored order. Takes over `source`, even on failure. */
mc_bundle *mc_bundle_of_archive(mc_source *source, mc_error *error);

/* The members of `whole` whose names `keep` accepts. `whole` must outlive the selection. */
mc_bundle *mc_bundle_select(mc_bundle *whole, bool (*keep)(const void *state, const char *name),
                            const void *state, mc_error *error);
void mc_bundle_close(mc_bundle *bundle);

size_t mc_bundle_count(const mc_bundle *bundle);

/* In an archive, the name includes its folders. */
const char *mc_bundle_name(const mc_bundle *bundle, size_t index);
bool mc_bundle_find(const mc_bundle *bundle, const char *name, size_t *index);

/* A member's bytes, as stored. Close one before opening the next, and before the bundle.
 * In an archive, rising order is the fastest. */
mc_source *mc_bundle_member(mc_bundle *bundle, size_t index, mc_error *error);

/* False, with the cause, where the archive broke off after the members that are listed. */
bool mc_bundle_sound(const mc_bundle *bundle, mc_error *error);

#endif
