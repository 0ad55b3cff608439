/* Files that lie together: a folder, or a zip, 7z or tar archive. */
#ifndef MC_BASE_IO_FILE_SET_H
#define MC_BASE_IO_FILE_SET_H

#include "reference/base/io/source.h"

enum { MC_FILE_SET_MAX_MEMBERS = 1000000 };

typedef struct mc_file_set mc_file_set;

/* The plain files directly in a folder, sorted by name. */
mc_file_set *mc_file_set_of_folder(const char *path, mc_error *error);

/* Whether `source` starts as such an archive does. One whose start is spoilt is known by
 * its `name` together with a later header. */
bool mc_file_set_is_archive(mc_source *source, const char *name);

/* The plain files of an archive, in stored order. Takes over `source`, even on failure. */
mc_file_set *mc_file_set_of_archive(mc_source *source, const char *name, mc_error *error);

/* The members of `whole` whose names `keep` accepts. `whole` must outlive the selection. */
mc_file_set *mc_file_set_select(mc_file_set *whole,
                                bool (*keep)(const void *state, const char *name),
                                const void *state, mc_error *error);
void mc_file_set_close(mc_file_set *file_set);

size_t mc_file_set_count(const mc_file_set *file_set);

/* The size of all the files in the folder, or mc_source_stored_size() of the archive. */
uint64_t mc_file_set_stored_size(const mc_file_set *file_set);

/* In an archive, the name includes its folders. */
const char *mc_file_set_name(const mc_file_set *file_set, size_t index);
bool mc_file_set_find(const mc_file_set *file_set, const char *name, size_t *index);

/* A member's bytes, as stored. Close one before opening the next, and before the file set.
 * In an archive, rising order is the fastest. */
mc_source *mc_file_set_member(mc_file_set *file_set, size_t index, mc_error *error);

/* False, with the cause, where the archive is damaged, so that members may be missing. */
bool mc_file_set_sound(const mc_file_set *file_set, mc_error *error);

#endif
