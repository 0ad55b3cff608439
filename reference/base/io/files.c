#include "reference/base/io/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/sysmacros.h>
#endif

const char *mc_scratch_folder(void)
{
    const char *const folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

int mc_scratch_file(mc_error *error)
{
    char *const path = mc_path_join(mc_scratch_folder(), "magcheck-XXXXXX", error);
    if (!path) {
        return -1;
    }
    const int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor < 0) {
        mc_error_store_errno(error, errno,
                             MC_TEXT("cannot make a scratch file in %s", mc_scratch_folder()));
    } else {
        unlink(path);
    }
    free(path);
    return descriptor;
}

/* An offset of -1 is the descriptor's own. */
static bool write_from(int descriptor, off_t offset, const uint8_t *data, size_t size,
                       mc_error *error)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count =
            offset < 0 ? write(descriptor, data + done, size - done)
                       : pwrite(descriptor, data + done, size - done, offset + (off_t)done);
        if (count < 0 && errno != EINTR) {
            return MC_ERROR_ERRNO(error, errno, "cannot write");
        }
        done += count < 0 ? 0 : (size_t)count;
    }
    return true;
}

bool mc_write_all(int descriptor, const void *data, size_t size, mc_error *error)
{
    return write_from(descriptor, -1, data, size, error);
}

bool mc_write_all_at(int descriptor, uint64_t offset, const void *data, size_t size,
                     mc_error *error)
{
    return write_from(descriptor, (off_t)offset, data, size, error);
}

bool mc_read_all_at(int descriptor, uint64_t offset, void *data, size_t size, mc_error *error)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count =
            pread(descriptor, (uint8_t *)data + done, size - done, (off_t)(offset + done));
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return MC_ERROR_ERRNO(error, count == 0 ? ENODATA : errno, "cannot read");
        }
        done += count < 0 ? 0 : (size_t)count;
    }
    return true;
}

bool mc_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool mc_is_character_device(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISCHR(status.st_mode);
}

bool mc_is_tape_device(const char *path)
{
#ifdef __linux__
    enum { ST_MAJOR = 9 }; /* of Linux's driver for SCSI tapes */
    struct stat status;
    return stat(path, &status) == 0 && S_ISCHR(status.st_mode) && major(status.st_rdev) == ST_MAJOR;
#else
    (void)path;
    return false;
#endif
}

bool mc_make_folders(const char *path, mc_error *error)
{
    char *const part = mc_path_join(path, "", error);
    bool made = part != NULL;
    for (char *at = part; made && *at != '\0'; at++) {
        if (*at == '/' && at != part) {
            *at = '\0';
            const int cause = mkdir(part, 0777) == 0 ? 0 : errno;
            if (cause != 0 && !mc_is_folder(part)) {
                made = MC_ERROR_ERRNO(error, cause, MC_TEXT("cannot make the folder %s", part));
            }
            *at = '/';
        }
    }
    free(part);
    return made;
}

bool mc_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && S_ISREG(first.st_mode) && stat(b, &second) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* Where a file written to `path` would lie, through all links. The caller frees it. */
static char *destination_of(const char *path, unsigned links_left)
{
    mc_error error = {0};
    const char *const name = mc_base_name(path);
    char *const given = strndup(path, (size_t)(name - path));
    char *const folder = given ? realpath(*given ? given : ".", NULL) : NULL;
    char target[PATH_MAX] = "";
    const bool linked = links_left > 0 && readlink(path, target, sizeof target - 1) > 0;
    char *const joined =
        folder ? mc_path_join(*target == '/' ? "" : folder, linked ? target : name, &error) : NULL;
    free(given);
    free(folder);
    if (!linked || !joined) {
        return joined;
    }
    char *const destination = destination_of(joined, links_left - 1);
    free(joined);
    return destination;
}

bool mc_same_destination(const char *a, const char *b)
{
    enum { MAX_LINKS = 40 };
    char *const first = destination_of(a, MAX_LINKS);
    char *const second = destination_of(b, MAX_LINKS);
    const bool same = first && second && strcmp(first, second) == 0;
    free(first);
    free(second);
    return same || strcmp(a, b) == 0 || mc_same_file(a, b);
}

char *mc_path_join(const char *folder, const char *name, mc_error *error)
{
    mc_buffer path = {0};
    const bool bare = *folder == '\0' || mc_ends_with(folder, "/");
    mc_buffer_print(&path, error, "%s%s%s", folder, bare ? "" : "/", name);
    return (char *)path.data;
}

const char *mc_base_name(const char *path)
{
    const char *const slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool mc_names_add(mc_names *names, const char *name, mc_error *error)
{
    char **const items =
        mc_grow(names->items, &names->capacity, names->count + 1, sizeof(char *), error);
    if (!items) {
        return false;
    }
    names->items = items;
    items[names->count] = mc_duplicate(name, error);
    if (!items[names->count]) {
        return false;
    }
    names->count++;
    return true;
}

void mc_names_free(mc_names *names)
{
    for (size_t i = 0; i < names->count; i++) {
        free(names->items[i]);
    }
    free(names->items);
    *names = (mc_names){0};
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool mc_list_folder(const char *path, mc_names *names, mc_error *error)
{
    DIR *const folder = opendir(path);
    if (!folder) {
        return MC_ERROR_ERRNO(error, errno, "cannot list the folder");
    }
    bool listed = true;
    while (listed) {
        errno = 0;
        const struct dirent *const entry = readdir(folder);
        if (!entry) {
            listed = errno == 0 || MC_ERROR_ERRNO(error, errno, "cannot list the folder");
            break;
        }
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            listed = mc_names_add(names, entry->d_name, error);
        }
    }
    closedir(folder);
    if (names->count > 1) {
        qsort(names->items, names->count, sizeof(char *), compare_names);
    }
    return listed;
}
