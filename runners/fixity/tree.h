/* The files that lists may name: those on disk, or the members of one archive. */
#ifndef MC_RUNNERS_FIXITY_TREE_H
#define MC_RUNNERS_FIXITY_TREE_H

#include "reference/base/io/file_set.h"
#include "reference/base/io/files.h"

/* {0} is the disk. In a tree, a folder's path is "" or ends with a slash. */
typedef struct mc_tree {
    mc_file_set *archive;
    struct mc_tree_member *members; /* in the order of names */
    size_t count;
} mc_tree;

/* Borrows `archive`. */
bool mc_tree_of_archive(mc_tree *tree, mc_file_set *archive, mc_error *error);
void mc_tree_free(mc_tree *tree);

/* A plain file. `device` and `number` are the same by whatever path it is reached. */
typedef struct mc_tree_file {
    uint64_t device, number;
} mc_tree_file;

typedef enum mc_reach {
    MC_REACH_FILE,
    MC_REACH_ABSENT,
    MC_REACH_DENIED,
    MC_REACH_OUTSIDE,
    MC_REACH_SPECIAL /* a folder, a device, a FIFO or a socket */
} mc_reach;

/* Looks for `name` within `folder`, and opens nothing. */
mc_reach mc_tree_reach(const mc_tree *tree, const char *folder, const char *name,
                       mc_tree_file *file);

/* The same for a path that the user gave, which may lead anywhere. */
bool mc_tree_find(const mc_tree *tree, const char *path, mc_tree_file *file);

/* Fails if the path no longer leads to that file. Close one before opening the next. */
mc_source *mc_tree_open(const mc_tree *tree, const char *path, mc_tree_file file, mc_error *error);

/* Copies the first bytes of a file, and returns how many. */
size_t mc_tree_head(const mc_tree *tree, const char *path, mc_tree_file file, uint8_t *head,
                    size_t size);

/* Adds the path of all but folders in `folder`, and with `deep` below it. It follows no link. */
bool mc_tree_list(const mc_tree *tree, const char *folder, bool deep, mc_names *paths,
                  mc_error *error);

#endif
