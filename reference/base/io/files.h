/* Files, folders and paths, as the system offers them. */
#ifndef MC_BASE_IO_FILES_H
#define MC_BASE_IO_FILES_H

#include "reference/base/memory.h"

/* TMPDIR, or else /tmp. */
const char *mc_scratch_folder(void);

/* A descriptor for a new file there that has no name, and so is gone once closed; or -1. */
int mc_scratch_file(mc_error *error);

bool mc_write_all(int descriptor, const void *data, size_t size, mc_error *error);
bool mc_write_all_at(int descriptor, uint64_t offset, const void *data, size_t size,
                     mc_error *error);
bool mc_read_all_at(int descriptor, uint64_t offset, void *data, size_t size, mc_error *error);

/* Makes a folder and those above it. */
bool mc_make_folders(const char *path, mc_error *error);
bool mc_is_folder(const char *path);

/* Neither opens the device, since closing some rewinds their tape. */
bool mc_is_character_device(const char *path);
bool mc_is_tape_device(const char *path);

/* Whether both paths lead to one plain file. */
bool mc_same_file(const char *a, const char *b);

/* Whether writing to both would write to one file, which need not exist yet. */
bool mc_same_destination(const char *a, const char *b);

/* A new string for free(): `name` within `folder`. */
char *mc_path_join(const char *folder, const char *name, mc_error *error);

/* What follows the last slash. */
const char *mc_base_name(const char *path);

/* A list of strings that it owns. Starts as {0}. */
typedef struct mc_names {
    char **items;
    size_t count, capacity;
} mc_names;

bool mc_names_add(mc_names *names, const char *name, mc_error *error);
void mc_names_free(mc_names *names);

/* Adds the names of all that a folder holds, in byte order. */
bool mc_list_folder(const char *path, mc_names *names, mc_error *error);

#endif
