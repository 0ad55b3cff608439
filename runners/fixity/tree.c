#include "runners/fixity/tree.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct mc_tree_member {
    const char *name;
    size_t index;
} member;

static const char *without_dot(const char *path)
{
    while (mc_starts_with(path, "./")) {
        path += 2;
    }
    return path;
}

/* Of two members with one name, unpacking leaves the later, so that comes first. */
static int compare_members(const void *first, const void *second)
{
    const member *const a = first;
    const member *const b = second;
    const int order = strcmp(a->name, b->name);
    return order != 0 ? order : (a->index < b->index) - (a->index > b->index);
}

bool mc_tree_of_archive(mc_tree *tree, mc_file_set *archive, mc_error *error)
{
    const size_t count = mc_file_set_count(archive);
    *tree = (mc_tree){archive, mc_allocate(count, sizeof(member), error), count};
    if (!tree->members) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        tree->members[i] = (member){without_dot(mc_file_set_name(archive, i)), i};
    }
    qsort(tree->members, count, sizeof(member), compare_members);
    return true;
}

void mc_tree_free(mc_tree *tree)
{
    free(tree->members);
    *tree = (mc_tree){0};
}

static size_t first_member_from(const mc_tree *tree, const char *name)
{
    size_t low = 0;
    for (size_t high = tree->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (strcmp(tree->members[middle].name, name) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

bool mc_tree_find(const mc_tree *tree, const char *path, mc_tree_file *file)
{
    if (tree->archive) {
        const size_t at = first_member_from(tree, without_dot(path));
        const bool there =
            at < tree->count && strcmp(tree->members[at].name, without_dot(path)) == 0;
        *file = (mc_tree_file){0, there ? tree->members[at].index : 0};
        return there;
    }
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return false;
    }
    *file = (mc_tree_file){status.st_dev, status.st_ino};
    return true;
}

/* Appends `name` to `path`, without its "." and "..". False if it climbs above where it began. */
static bool descend(char *path, const char *name)
{
    const size_t top = strlen(path);
    size_t end = top;
    while (*name != '\0') {
        const size_t length = strcspn(name, "/");
        if (length == 2 && mc_starts_with(name, "..")) {
            if (end == top) {
                return false;
            }
            do {
                end--;
            } while (end > top && path[end] != '/');
        } else if (length > 1 || (length == 1 && *name != '.')) {
            if (end > top) {
                path[end++] = '/';
            }
            memcpy(path + end, name, length);
            end += length;
        }
        name += length + (name[length] == '/');
    }
    path[end] = '\0';
    return true;
}

static mc_reach reach_on_disk(const char *folder, const char *path)
{
    char top[PATH_MAX];
    char real[PATH_MAX];
    if (!realpath(*folder != '\0' ? folder : ".", top) || !realpath(path, real)) {
        return errno == EACCES || errno == EIO ? MC_REACH_DENIED : MC_REACH_ABSENT;
    }
    const size_t length = strcmp(top, "/") == 0 ? 0 : strlen(top);
    return strncmp(real, top, length) == 0 && (real[length] == '/' || real[length] == '\0')
               ? MC_REACH_FILE
               : MC_REACH_OUTSIDE;
}

mc_reach mc_tree_reach(const mc_tree *tree, const char *folder, const char *name,
                       mc_tree_file *file)
{
    char path[PATH_MAX];
    if (strlen(folder) + strlen(name) >= sizeof path) {
        return MC_REACH_ABSENT;
    }
    mc_format(path, sizeof path, "%s", folder);
    const bool drive = isalpha((unsigned char)name[0]) && mc_starts_with(name + 1, ":/");
    if (*name == '/' || drive || !descend(path, name)) {
        return MC_REACH_OUTSIDE;
    }
    if (tree->archive) {
        return mc_tree_find(tree, path, file) ? MC_REACH_FILE : MC_REACH_ABSENT;
    }
    const mc_reach reach =
        reach_on_disk(folder, mc_format(path, sizeof path, "%s%s", folder, name));
    return reach == MC_REACH_FILE && !mc_tree_find(tree, path, file) ? MC_REACH_SPECIAL : reach;
}

static int open_on_disk(const char *path, mc_tree_file file, mc_error *error)
{
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    struct stat status;
    if (descriptor < 0) {
        mc_error_store_errno(error, errno, "cannot open");
    } else if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode) ||
               status.st_dev != file.device || status.st_ino != file.number) {
        mc_error_store(error, MC_ERROR_IO, "it was replaced during the audit");
        close(descriptor);
        return -1;
    }
    return descriptor;
}

mc_source *mc_tree_open(const mc_tree *tree, const char *path, mc_tree_file file, mc_error *error)
{
    if (tree->archive) {
        return mc_file_set_member(tree->archive, (size_t)file.number, error);
    }
    const int descriptor = open_on_disk(path, file, error);
    return descriptor < 0 ? NULL : mc_source_of_descriptor(descriptor, error);
}

size_t mc_tree_head(const mc_tree *tree, const char *path, mc_tree_file file, uint8_t *head,
                    size_t size)
{
    if (tree->archive) {
        mc_source *const source = mc_tree_open(tree, path, file, &(mc_error){0});
        const size_t count = source ? mc_source_read(source, head, size) : 0;
        mc_source_close(source);
        return count;
    }
    /* A source would read far ahead. */
    const int descriptor = open_on_disk(path, file, &(mc_error){0});
    if (descriptor < 0) {
        return 0;
    }
    const ssize_t count = read(descriptor, head, size);
    close(descriptor);
    return count < 0 ? 0 : (size_t)count;
}

static bool list_members(const mc_tree *tree, const char *folder, bool deep, mc_names *paths,
                         mc_error *error)
{
    const char *const top = without_dot(folder);
    const char *last = "";
    mc_buffer path = {0};
    for (size_t at = first_member_from(tree, top);
         at < tree->count && mc_starts_with(tree->members[at].name, top); at++) {
        const char *const name = tree->members[at].name + strlen(top);
        path.size = 0;
        if ((deep || !strchr(name, '/')) && strcmp(name, last) != 0 &&
            mc_buffer_print(&path, error, "%s%s", folder, name)) {
            mc_names_add(paths, mc_buffer_text(&path), error);
        }
        last = name;
    }
    mc_buffer_free(&path);
    return !mc_failed(error);
}

bool mc_tree_list(const mc_tree *tree, const char *folder, bool deep, mc_names *paths,
                  mc_error *error)
{
    if (tree->archive) {
        return list_members(tree, folder, deep, paths, error);
    }
    mc_names names = {0};
    mc_buffer path = {0};
    mc_list_folder(*folder != '\0' ? folder : ".", &names, error);
    for (size_t i = 0; i < names.count && !mc_failed(error); i++) {
        struct stat status;
        path.size = 0;
        mc_buffer_print(&path, error, "%s%s", folder, names.items[i]);
        if (lstat(mc_buffer_text(&path), &status) != 0 || !S_ISDIR(status.st_mode)) {
            mc_names_add(paths, mc_buffer_text(&path), error);
        } else if (deep && mc_buffer_print(&path, error, "/")) {
            mc_tree_list(tree, mc_buffer_text(&path), true, paths, error);
        }
    }
    mc_buffer_free(&path);
    mc_names_free(&names);
    return !mc_failed(error);
}
