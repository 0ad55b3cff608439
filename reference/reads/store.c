#include "reference/reads/store.h"

#include "reference/base/io/files.h"

#include <unistd.h>

enum { TAIL_BYTES = 1 << 18, CACHE_BYTES = 1 << 16 };

static bool flush(mc_store *self, mc_error *error)
{
    if (self->tail.size == 0) {
        return true;
    }
    if (self->flushed == 0 && (self->file = mc_scratch_file(error)) < 0) {
        return false;
    }
    self->flushed = self->size;
    const size_t size = self->tail.size;
    self->tail.size = 0;
    if (!mc_write_all(self->file, self->tail.data, size, error)) {
        mc_error_prefix(error, MC_TEXT("a scratch file in %s", mc_scratch_folder()));
        return false;
    }
    return true;
}

bool mc_store_append(mc_store *self, const void *data, size_t size, mc_error *error)
{
    if (size > 0 && !mc_buffer_append(&self->tail, data, size, error)) {
        return false;
    }
    self->size += size;
    return self->tail.size < TAIL_BYTES || flush(self, error);
}

const uint8_t *mc_store_at(mc_store *self, uint64_t offset, size_t size, mc_error *error)
{
    if (size == 0) {
        return (const uint8_t *)"";
    }
    if (offset >= self->flushed) {
        return self->tail.data + (offset - self->flushed);
    }
    if (offset < self->cached_at || offset + size > self->cached_at + self->cache.size) {
        /* From the start of a page, so that reading backward finds the cache too. */
        const uint64_t start = offset - offset % CACHE_BYTES;
        const uint64_t end = offset + size + CACHE_BYTES;
        const size_t length = (size_t)((end < self->size ? end : self->size) - start);
        self->cache.size = 0;
        if (!flush(self, error) || !mc_buffer_reserve(&self->cache, length, error) ||
            !mc_read_all_at(self->file, start, self->cache.data, length, error)) {
            return NULL;
        }
        self->cached_at = start;
        self->cache.size = length;
    }
    return self->cache.data + (offset - self->cached_at);
}

void mc_store_free(mc_store *self)
{
    if (self->flushed > 0) {
        close(self->file);
    }
    mc_buffer_free(&self->tail);
    mc_buffer_free(&self->cache);
    *self = (mc_store){0};
}
