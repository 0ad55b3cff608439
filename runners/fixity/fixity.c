#include "runners/fixity/fixity.h"

#include "runners/fixity/bag.h"

#include <search.h>
#include <string.h>

static int compare_lists(const void *first, const void *second)
{
    return strcmp(((const mc_list *)first)->path, ((const mc_list *)second)->path);
}

const mc_list *mc_fixity_list(const mc_fixity *fixity, const char *path)
{
    const mc_list *const *const node =
        tfind(&(mc_list){.path = path}, &fixity->lists, compare_lists);
    return node ? *node : NULL;
}

static mc_list *add_list(mc_fixity *fixity, const char *path, mc_tree_file id, mc_error *error)
{
    mc_list *const list =
        mc_fixity_list(fixity, path) ? NULL : mc_list_create(&fixity->ledger, path, id, error);
    if (list && !tsearch(list, &fixity->lists, compare_lists)) {
        mc_error_store(error, MC_ERROR_MEMORY, "out of memory");
        return NULL;
    }
    return list;
}

static bool is_declaration(const char *path)
{
    return strcmp(mc_base_name(path), "bagit.txt") == 0;
}

static void offer_bag(mc_fixity *fixity, const char *path, mc_error *error)
{
    mc_tree_file id;
    mc_list *const list = is_declaration(path) && mc_tree_find(&fixity->ledger.tree, path, &id)
                              ? add_list(fixity, path, id, error)
                              : NULL;
    if (list) {
        mc_bag_read(&fixity->ledger, list, error);
    }
}

static bool is_list(const mc_tree *tree, const char *path, mc_tree_file id, mc_list_name name)
{
    if (name == MC_NAME_OF_LIST || name == MC_NAME_OF_OTHER_LIST) {
        return true;
    }
    uint8_t head[MC_LIST_HEAD_SIZE];
    const size_t size = mc_tree_head(tree, path, id, head, sizeof head);
    return mc_starts_as_list(head, size, name == MC_NAME_OF_SOME_LIST);
}

static void offer_list(mc_fixity *fixity, const char *path, mc_error *error)
{
    mc_ledger *const ledger = &fixity->ledger;
    const mc_list_name name = mc_list_name_of(path);
    mc_tree_file id;
    if (is_declaration(path) || !mc_tree_find(&ledger->tree, path, &id)) {
        return;
    }
    const mc_ledger_file *const known = mc_ledger_at(ledger, id);
    mc_list *const list = !(known && known->manifest) && is_list(&ledger->tree, path, id, name)
                              ? add_list(fixity, path, id, error)
                              : NULL;
    if (!list) {
        return;
    }
    if (name == MC_NAME_OF_OTHER_LIST) {
        mc_misses_add(&list->misses[MC_FIXITY_UNDERSTOOD],
                      (mc_finding){"", "the name of another kind of checksum", MC_KNOWN_HASHES},
                      ledger->arena, error);
    } else if (mc_list_read(ledger, list, list->path, id, MC_ALGORITHM_COUNT, error) &&
               name == MC_NAME_OF_LIST && list->entries == 0 &&
               list->misses[MC_FIXITY_LINE].count == 0) {
        mc_misses_add(&list->misses[MC_FIXITY_LINE], (mc_finding){"", "no checksum", "one or more"},
                      ledger->arena, error);
    }
}

static bool move_lists_last(const mc_fixity *fixity, mc_tasks *tasks, mc_error *error)
{
    mc_task *lists = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (size_t i = 0; i < tasks->count; i++) {
        if (!mc_fixity_list(fixity, tasks->items[i].name)) {
            tasks->items[i - count] = tasks->items[i];
            continue;
        }
        mc_task *const more = mc_grow(lists, &capacity, count + 1, sizeof *lists, error);
        if (!more) {
            free(lists);
            return false;
        }
        lists = more;
        lists[count++] = tasks->items[i];
    }
    if (lists) {
        memcpy(tasks->items + tasks->count - count, lists, count * sizeof *lists);
    }
    free(lists);
    return true;
}

/* Bags come first, since their manifests are no lists of their own. */
static void (*const offers[])(mc_fixity *, const char *, mc_error *) = {offer_bag, offer_list};

bool mc_fixity_of_tasks(mc_fixity *fixity, mc_tasks *tasks, mc_error *error)
{
    fixity->ledger.arena = mc_arena_create(error);
    for (size_t k = 0; k < MC_COUNT(offers); k++) {
        for (size_t i = 0; i < tasks->count && !mc_failed(error); i++) {
            if (strcmp(tasks->items[i].name, "-") != 0) {
                offers[k](fixity, tasks->items[i].name, error);
            }
        }
    }
    return !mc_failed(error) && move_lists_last(fixity, tasks, error);
}

bool mc_fixity_of_archive(mc_fixity *fixity, mc_file_set *archive, mc_error *error)
{
    const size_t count = mc_file_set_count(archive);
    fixity->ledger.arena = mc_arena_create(error);
    mc_tree_of_archive(&fixity->ledger.tree, archive, error);
    for (size_t k = 0; k < MC_COUNT(offers); k++) {
        for (size_t i = 0; i < count && !mc_failed(error); i++) {
            offers[k](fixity, mc_file_set_name(archive, i), error);
        }
    }
    for (size_t i = 0; i < count && !mc_failed(error); i++) {
        mc_ledger_file *const file = mc_ledger_at(&fixity->ledger, (mc_tree_file){0, i});
        if (file) {
            mc_ledger_hash(&fixity->ledger, file, error);
        }
    }
    return !mc_failed(error);
}

static void release_list(void *list)
{
    mc_list_free(list);
}

void mc_fixity_free(mc_fixity *fixity)
{
    tdestroy(fixity->lists, release_list);
    mc_ledger_free(&fixity->ledger);
    fixity->lists = NULL;
}
