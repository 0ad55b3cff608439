#include "runners/batch/tasks.h"

#include "reference/base/io/files.h"
#include "runners/batch/parts.h"
#include "runners/meter.h"

#include <errno.h>
#include <limits.h>
#include <search.h>
#include <string.h>
#include <sys/stat.h>

enum { LONGEST_PATH = 1 << 16 };

/* One search of a folder. Links may lead to a folder again, and it is read only the first time. */
typedef struct search {
    mc_tasks *tasks;
    void *seen; /* a tree of `identity` */
    mc_error *error;
} search;

typedef struct identity {
    dev_t device;
    ino_t inode;
} identity;

static int compare_identities(const void *first, const void *second)
{
    const identity *const a = first;
    const identity *const b = second;
    if (a->device != b->device) {
        return a->device < b->device ? -1 : 1;
    }
    return (a->inode > b->inode) - (a->inode < b->inode);
}

static void keep_identity(void *item)
{
    (void)item; /* it is in the arena */
}

static bool is_new_folder(search *walk, const struct stat *status)
{
    const identity *const own =
        mc_arena_copy(walk->tasks->arena, &(identity){status->st_dev, status->st_ino}, 1,
                      sizeof *own, walk->error);
    const identity *const *const node = own ? tsearch(own, &walk->seen, compare_identities) : NULL;
    return node ? *node == own : MC_ERROR(walk->error, MC_ERROR_MEMORY, "out of memory");
}

static const char *keep(mc_tasks *tasks, const char *text, mc_error *error)
{
    return text ? mc_arena_text(tasks->arena, text, strlen(text), error) : NULL;
}

static bool add_task(mc_tasks *tasks, mc_task task, mc_error *error)
{
    mc_task *const items =
        mc_grow(tasks->items, &tasks->capacity, tasks->count + 1, sizeof *items, error);
    if (!items) {
        return false;
    }
    tasks->items = items;
    task.name = keep(tasks, task.name, error);
    task.folder = keep(tasks, task.folder, error);
    task.part = keep(tasks, task.part, error);
    task.trouble = keep(tasks, task.trouble, error);
    items[tasks->count++] = task;
    return !mc_failed(error);
}

/* If `names[at]` is the first of a set of parts, adds the set and blanks their names. The only
 * set in a folder goes by the folder's name. */
static bool add_set(search *walk, const char *folder, mc_file_set *files, mc_names *names,
                    size_t at)
{
    char first[NAME_MAX + 1];
    const mc_part_set set = mc_part_set_of(mc_format(first, sizeof first, "%s", names->items[at]));
    mc_file_set *const parts = mc_part_set_select(&set, files, walk->error);
    if (!parts) {
        return false;
    }
    mc_file_set_close(parts);
    mc_task task = {.folder = folder, .part = first};
    for (size_t i = at; i < names->count; i++) {
        if (mc_part_set_has(&set, names->items[i])) {
            char *const path = mc_path_join(folder, names->items[i], walk->error);
            task.bytes += path ? mc_size_of_file(path) : 0;
            names->items[i][0] = '\0';
            free(path);
        }
    }
    char *const pattern =
        mc_path_join(folder, MC_TEXT("%.*s*", (int)set.stem_length, set.stem), walk->error);
    task.name = set.container->claims(files) ? folder : pattern;
    add_task(walk->tasks, task, walk->error);
    free(pattern);
    return true;
}

static void add_folder(search *walk, const char *folder);

static void add_entry(search *walk, const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        /* A link that leads nowhere, or round in a circle, is no input. */
        const bool dead = errno == ENOENT || errno == ELOOP;
        add_task(walk->tasks,
                 (mc_task){.name = path,
                           .trouble = dead ? "a link that leads to no file" : NULL,
                           .found = true},
                 walk->error);
    } else if (!S_ISDIR(status.st_mode)) {
        add_task(walk->tasks,
                 (mc_task){.name = path,
                           .trouble = S_ISREG(status.st_mode) ? NULL : "not a plain file",
                           .found = true,
                           .bytes = (uint64_t)status.st_size},
                 walk->error);
    } else if (is_new_folder(walk, &status)) {
        add_folder(walk, path);
    }
}

static void add_folder(search *walk, const char *folder)
{
    mc_error listing = {0};
    mc_names names = {0};
    mc_file_set *files = NULL;
    if (!mc_list_folder(folder, &names, &listing)) {
        add_task(walk->tasks, (mc_task){.name = folder, .trouble = listing.message}, walk->error);
    }
    for (size_t i = 0; i < names.count && !mc_failed(walk->error); i++) {
        if (names.items[i][0] == '\0') {
            continue;
        }
        const bool part = mc_part_set_of(names.items[i]).container != NULL;
        files = part && !files ? mc_file_set_of_folder(folder, &listing) : files;
        if (!(part && files && add_set(walk, folder, files, &names, i))) {
            char *const path = mc_path_join(folder, names.items[i], walk->error);
            if (path) {
                add_entry(walk, path);
            }
            free(path);
        }
    }
    mc_file_set_close(files);
    mc_names_free(&names);
}

bool mc_tasks_add_path(mc_tasks *tasks, const char *path, mc_error *error)
{
    tasks->arena = tasks->arena ? tasks->arena : mc_arena_create(error);
    if (!tasks->arena) {
        return false;
    }
    if (strcmp(path, "-") == 0 || !mc_is_folder(path)) {
        return add_task(tasks, (mc_task){.name = path, .bytes = mc_size_of_file(path)}, error);
    }
    search walk = {tasks, NULL, error};
    add_entry(&walk, path);
    tdestroy(walk.seen, keep_identity);
    return !mc_failed(error);
}

static bool add_listed(mc_tasks *tasks, const uint8_t *text, size_t length, bool lines,
                       mc_error *error)
{
    length -= lines && length > 0 && text[length - 1] == '\r';
    mc_buffer path = {0};
    const bool added =
        length == 0 || (mc_buffer_print(&path, error, "%.*s", (int)length, (const char *)text) &&
                        mc_tasks_add_path(tasks, mc_buffer_text(&path), error));
    mc_buffer_free(&path);
    return added;
}

bool mc_tasks_add_list(mc_tasks *tasks, const char *list, mc_error *error)
{
    mc_source *const source = mc_source_open(list, error);
    if (!source) {
        return false;
    }
    const uint8_t *data;
    size_t there = mc_source_peek(source, LONGEST_PATH, &data);
    const bool lines = !memchr(data, '\0', there);
    if (there >= 2 && (memcmp(data, "\xFF\xFE", 2) == 0 || memcmp(data, "\xFE\xFF", 2) == 0)) {
        mc_error_store(error, MC_ERROR_USAGE, "the list is in UTF-16; save it as UTF-8");
    } else if (there >= 3 && memcmp(data, "\xEF\xBB\xBF", 3) == 0) {
        mc_source_skip(source, 3);
    }
    while (!mc_failed(error) && (there = mc_source_peek(source, LONGEST_PATH, &data)) > 0) {
        const uint8_t *const end = memchr(data, lines ? '\n' : '\0', there);
        const size_t length = end ? (size_t)(end - data) : there;
        if (length >= LONGEST_PATH) {
            mc_error_store_at(error, MC_ERROR_LIMIT, mc_source_offset(source),
                              "a name is longer than any path");
        } else if (add_listed(tasks, data, length, lines, error)) {
            mc_source_skip(source, length + 1);
        }
    }
    mc_source_sound(source, error);
    mc_source_close(source);
    return !mc_failed(error);
}

void mc_tasks_free(mc_tasks *tasks)
{
    mc_arena_free(tasks->arena);
    free(tasks->items);
    *tasks = (mc_tasks){0};
}
