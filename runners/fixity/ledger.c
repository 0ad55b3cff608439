#include "runners/fixity/ledger.h"

#include <search.h>
#include <string.h>

static int compare_files(const void *first, const void *second)
{
    const mc_tree_file *const a = &((const mc_ledger_file *)first)->id;
    const mc_tree_file *const b = &((const mc_ledger_file *)second)->id;
    if (a->device != b->device) {
        return a->device < b->device ? -1 : 1;
    }
    return (a->number > b->number) - (a->number < b->number);
}

static void release_file(void *item)
{
    mc_ledger_file *const file = item;
    for (const mc_claim *claim = file->claims; claim; claim = claim->next_of_file) {
        free(claim->found);
    }
    free(file->trouble);
    pthread_mutex_destroy(&file->lock);
}

void mc_ledger_free(mc_ledger *ledger)
{
    tdestroy(ledger->files, release_file);
    mc_arena_free(ledger->arena);
    mc_tree_free(&ledger->tree);
    *ledger = (mc_ledger){0};
}

mc_ledger_file *mc_ledger_at(const mc_ledger *ledger, mc_tree_file id)
{
    mc_ledger_file *const *const node =
        tfind(&(mc_ledger_file){.id = id}, &ledger->files, compare_files);
    return node ? *node : NULL;
}

mc_ledger_file *mc_ledger_find(const mc_ledger *ledger, const char *path)
{
    mc_tree_file id;
    return ledger->files && mc_tree_find(&ledger->tree, path, &id) ? mc_ledger_at(ledger, id)
                                                                   : NULL;
}

mc_ledger_file *mc_ledger_enter(mc_ledger *ledger, const char *path, mc_tree_file id,
                                mc_error *error)
{
    mc_ledger_file *file = mc_ledger_at(ledger, id);
    if (file) {
        return file;
    }
    const char *const kept = mc_arena_text(ledger->arena, path, strlen(path), error);
    file = kept ? mc_arena_allocate(ledger->arena, 1, sizeof *file, error) : NULL;
    if (!file) {
        return NULL;
    }
    file->id = id;
    file->path = kept;
    if (!tsearch(file, &ledger->files, compare_files)) {
        mc_error_store(error, MC_ERROR_MEMORY, "out of memory");
        return NULL;
    }
    pthread_mutex_init(&file->lock, NULL);
    return file;
}

/* The journal holds results, so the hashes go there as the remarks of one. */
static bool recall(const mc_ledger *ledger, const mc_digest *key, mc_ledger_file *file,
                   mc_hashes *hashes)
{
    mc_result *const stored = mc_journal_find(ledger->journal, key);
    const bool whole = stored && stored->remark_count == MC_ALGORITHM_COUNT;
    if (whole) {
        file->size = stored->content.bytes;
        for (size_t i = 0; i < MC_ALGORITHM_COUNT; i++) {
            mc_format(hashes->text[i], sizeof hashes->text[i], "%s", stored->remarks[i]);
        }
    }
    mc_result_free(stored);
    return whole;
}

static bool remember(const mc_ledger *ledger, const mc_digest *key, const mc_ledger_file *file,
                     const mc_hashes *hashes, mc_error *error)
{
    const char *texts[MC_ALGORITHM_COUNT];
    for (size_t i = 0; i < MC_ALGORITHM_COUNT; i++) {
        texts[i] = hashes->text[i];
    }
    const mc_result result = {.path = "",
                              .content.bytes = file->size,
                              .remarks = texts,
                              .remark_count = MC_ALGORITHM_COUNT};
    return mc_journal_add(ledger->journal, key, &result, error);
}

static bool key_of(const mc_ledger *ledger, const mc_ledger_file *file, unsigned wanted,
                   mc_digest *key)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    mc_sha256_text(&hash, MC_TEXT("hashes %u", wanted));
    mc_sha256_text(&hash, file->path);
    const bool known = ledger->journal && mc_journal_hash_status(&hash, file->path);
    *key = mc_sha256_end(&hash);
    return known;
}

static bool take_hashes(const mc_ledger *ledger, mc_ledger_file *file, mc_hashes *hashes,
                        mc_error *error)
{
    unsigned wanted = 1U << MC_SHA256;
    for (const mc_claim *claim = file->claims; claim; claim = claim->next_of_file) {
        wanted |= 1U << claim->algorithm;
    }
    mc_digest key;
    const bool keyed = key_of(ledger, file, wanted, &key);
    if (keyed && recall(ledger, &key, file, hashes)) {
        return true;
    }
    mc_error trouble = {0};
    mc_source *const source = mc_tree_open(&ledger->tree, file->path, file->id, &trouble);
    const bool read = source && mc_hash_source(source, wanted, hashes, &trouble);
    file->size = read ? mc_source_offset(source) : 0;
    file->trouble = read ? NULL : mc_duplicate(trouble.message, error);
    mc_source_close(source);
    return read && (!keyed || remember(ledger, &key, file, hashes, error));
}

bool mc_ledger_hash(const mc_ledger *ledger, mc_ledger_file *file, mc_error *error)
{
    mc_hashes hashes;
    pthread_mutex_lock(&file->lock);
    if (!file->hashed && take_hashes(ledger, file, &hashes, error)) {
        mc_format(file->sha256.text, sizeof file->sha256.text, "%s", hashes.text[MC_SHA256]);
        for (mc_claim *claim = file->claims; claim; claim = claim->next_of_file) {
            if (strcmp(claim->digits, hashes.text[claim->algorithm]) != 0) {
                claim->found = mc_duplicate(hashes.text[claim->algorithm], error);
            }
        }
    }
    file->hashed = true;
    pthread_mutex_unlock(&file->lock);
    return !mc_failed(error);
}
