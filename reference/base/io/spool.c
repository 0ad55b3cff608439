/* A spool: its first bytes in a buffer, the rest in a scratch file. */
#include "reference/base/io/spool.h"

#include "reference/base/bytes.h"
#include "reference/base/io/files.h"

#include <unistd.h>

enum { COPY_BYTES = 1 << 16 };

struct mc_spool {
    size_t memory;
    mc_buffer head;
    int tail; /* a descriptor, or -1 */
    uint64_t tail_size;
    uint64_t position; /* of the next read */
    mc_error fault;    /* of a source that was set aside */
};

mc_spool *mc_spool_create(size_t memory, mc_error *error)
{
    mc_spool *const spool = mc_allocate(1, sizeof *spool, error);
    if (spool) {
        spool->memory = memory;
        spool->tail = -1;
    }
    return spool;
}

void mc_spool_close(mc_spool *spool)
{
    if (!spool) {
        return;
    }
    if (spool->tail >= 0) {
        close(spool->tail);
    }
    mc_buffer_free(&spool->head);
    free(spool);
}

bool mc_spool_write(mc_spool *spool, const void *data, size_t size, mc_error *error)
{
    if (spool->tail < 0 && size <= spool->memory - spool->head.size) {
        return mc_buffer_append(&spool->head, data, size, error);
    }
    if (spool->tail < 0) {
        spool->tail = mc_scratch_file(error);
    }
    if (spool->tail < 0 || !mc_write_all(spool->tail, data, size, error)) {
        return false;
    }
    spool->tail_size += size;
    return true;
}

size_t mc_spool_read(mc_spool *spool, void *data, size_t size, mc_error *error)
{
    size_t done = 0;
    if (spool->position < spool->head.size) {
        done = mc_min_size(size, spool->head.size - (size_t)spool->position);
        memcpy(data, spool->head.data + spool->position, done);
        spool->position += done;
    }
    if (done == size) {
        return done;
    }
    const uint64_t offset = spool->position - spool->head.size;
    const uint64_t left = spool->tail_size - offset;
    const size_t more = left < size - done ? (size_t)left : size - done;
    if (more == 0 || !mc_read_all_at(spool->tail, offset, (uint8_t *)data + done, more, error)) {
        return done;
    }
    spool->position += more;
    return done + more;
}

void mc_spool_rewind(mc_spool *spool)
{
    spool->position = 0;
}

static size_t produce(void *state, uint8_t *data, size_t size, mc_error *error)
{
    mc_spool *const spool = state;
    const size_t done = mc_spool_read(spool, data, size, error);
    if (done == 0) {
        mc_error_copy(error, &spool->fault);
    }
    return done;
}

static void close_producer(void *state)
{
    mc_spool_close(state);
}

static bool fill(mc_spool *spool, mc_source *source, mc_error *error)
{
    const uint8_t *data;
    for (size_t size; (size = mc_source_peek(source, COPY_BYTES, &data)) > 0;) {
        if (!mc_spool_write(spool, data, size, error)) {
            return false;
        }
        mc_source_skip(source, size);
    }
    mc_source_sound(source, &spool->fault);
    return true;
}

mc_source *mc_source_set_aside(mc_source *source, size_t memory, mc_error *error)
{
    mc_spool *const spool = mc_spool_create(memory, error);
    const bool filled = spool && fill(spool, source, error);
    mc_source_close(source);
    if (!filled) {
        mc_spool_close(spool);
        return NULL;
    }
    return mc_source_of_producer((mc_producer){spool, produce, close_producer}, error);
}
