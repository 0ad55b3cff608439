#include "runners/batch/journal.h"

#include "reference/base/bytes.h"
#include "reference/base/io/files.h"
#include "reports/packing.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

/* An entry is the CRC-32 of the rest, the size of the packed result, the key, and that result. */
enum { KEY_SIZE = 32, HEAD_SIZE = 8 + KEY_SIZE };

static const char signature[] = "magcheck journal\n";

typedef struct entry {
    char key[KEY_SIZE]; /* first, so that a key can be compared with an entry */
    uint64_t offset;
    uint32_t size;
} entry;

struct mc_journal {
    const mc_catalogue *catalogue;
    int descriptor;
    entry *entries; /* of earlier runs, sorted by key */
    size_t count, capacity;
    pthread_mutex_t lock;
    uint64_t end;
};

static int compare_keys(const void *a, const void *b)
{
    return memcmp(a, b, KEY_SIZE);
}

static uint32_t checksum_of(const uint8_t *data, size_t size)
{
    return (uint32_t)crc32_z(0, data + 4, size - 4);
}

static bool read_entries(mc_journal *journal, mc_source *source, mc_error *error)
{
    const uint8_t *data;
    while (mc_source_peek(source, HEAD_SIZE, &data) >= HEAD_SIZE) {
        const size_t size = HEAD_SIZE + (size_t)mc_le32(data + 4);
        if (mc_source_peek(source, size, &data) < size ||
            checksum_of(data, size) != mc_le32(data)) {
            break;
        }
        entry *const entries = mc_grow(journal->entries, &journal->capacity, journal->count + 1,
                                       sizeof *entries, error);
        if (!entries) {
            return false;
        }
        journal->entries = entries;
        entries[journal->count] =
            (entry){.offset = mc_source_offset(source) + HEAD_SIZE, .size = mc_le32(data + 4)};
        memcpy(entries[journal->count++].key, data + 8, KEY_SIZE);
        mc_source_skip(source, size);
    }
    if (journal->count > 1) {
        qsort(journal->entries, journal->count, sizeof(entry), compare_keys);
    }
    journal->end = mc_source_offset(source);
    return mc_source_sound(source, error);
}

static bool load(mc_journal *journal, const char *path, mc_error *error)
{
    const size_t length = sizeof signature - 1;
    mc_source *const source = mc_source_open(path, error);
    const uint8_t *data;
    const size_t there = source ? mc_source_peek(source, length, &data) : 0;
    if (there > 0 && memcmp(data, signature, mc_min_size(there, length)) != 0) {
        mc_error_store(error, MC_ERROR_USAGE, "this file is no journal, and is left as it is");
    } else if (there >= length) {
        mc_source_skip(source, length);
        read_entries(journal, source, error);
    } else if (source) {
        journal->end = length;
        mc_write_all_at(journal->descriptor, 0, signature, length, error);
    }
    mc_source_close(source);
    return !mc_failed(error) && (ftruncate(journal->descriptor, (off_t)journal->end) == 0 ||
                                 MC_ERROR_ERRNO(error, errno, "cannot write"));
}

mc_journal *mc_journal_open(const char *path, const mc_catalogue *catalogue, mc_error *error)
{
    mc_journal *const journal = mc_allocate(1, sizeof *journal, error);
    if (!journal) {
        return NULL;
    }
    journal->catalogue = catalogue;
    pthread_mutex_init(&journal->lock, NULL);
    journal->descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC | O_NONBLOCK, 0666);
    struct stat status;
    if (journal->descriptor < 0) {
        mc_error_store_errno(error, errno, "cannot open");
    } else if (fstat(journal->descriptor, &status) != 0 || !S_ISREG(status.st_mode)) {
        mc_error_store(error, MC_ERROR_USAGE, "a journal must be a plain file");
    } else if (flock(journal->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        mc_error_store(error, MC_ERROR_USAGE, "another run is using this journal");
    } else if (load(journal, path, error)) {
        return journal;
    }
    mc_journal_close(journal);
    return NULL;
}

void mc_journal_close(mc_journal *journal)
{
    if (!journal) {
        return;
    }
    if (journal->descriptor >= 0) {
        close(journal->descriptor);
    }
    pthread_mutex_destroy(&journal->lock);
    free(journal->entries);
    free(journal);
}

mc_result *mc_journal_find(const mc_journal *journal, const mc_digest *key)
{
    const entry *const stored =
        journal->count > 0
            ? bsearch(key->text, journal->entries, journal->count, sizeof(entry), compare_keys)
            : NULL;
    mc_error ignored = {0}; /* the file is simply judged again */
    uint8_t *const bytes = stored ? mc_allocate(stored->size, 1, &ignored) : NULL;
    mc_result *const result =
        bytes && mc_read_all_at(journal->descriptor, stored->offset, bytes, stored->size, &ignored)
            ? mc_result_unpack(bytes, stored->size, journal->catalogue, &ignored)
            : NULL;
    free(bytes);
    return result;
}

bool mc_journal_add(mc_journal *journal, const mc_digest *key, const mc_result *result,
                    mc_error *error)
{
    mc_buffer bytes = {0};
    bool added = mc_buffer_fill(&bytes, 0, HEAD_SIZE, error) &&
                 mc_result_pack(result, journal->catalogue, &bytes, error);
    if (added) {
        mc_put_le(bytes.data + 4, 4, bytes.size - HEAD_SIZE);
        memcpy(bytes.data + 8, key->text, KEY_SIZE);
        mc_put_le(bytes.data, 4, checksum_of(bytes.data, bytes.size));
        pthread_mutex_lock(&journal->lock);
        added = mc_write_all_at(journal->descriptor, journal->end, bytes.data, bytes.size, error);
        journal->end += added ? bytes.size : 0;
        pthread_mutex_unlock(&journal->lock);
    }
    mc_buffer_free(&bytes);
    return added;
}

/* The change time cannot be set back, so it shows a change that kept size and date. */
bool mc_journal_hash_status(struct sha256_ctx *hash, const char *path)
{
    struct stat status;
    if (strcmp(path, "-") == 0 || stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return false;
    }
    const int64_t marks[] = {status.st_size,        (int64_t)status.st_ino,
                             status.st_mtim.tv_sec, status.st_mtim.tv_nsec,
                             status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
    sha256_update(hash, sizeof marks, (const uint8_t *)marks);
    return true;
}
