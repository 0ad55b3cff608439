/* Bytes that are appended and read back at any offset. All but the last few lie in a scratch file,
 * so memory does not grow with them. Unlike a spool, it suits many small writes and reads. */
#ifndef MC_READS_STORE_H
#define MC_READS_STORE_H

#include "reference/base/memory.h"

/* Starts as {0}. */
typedef struct mc_store {
    uint64_t size;
    uint64_t flushed; /* bytes in the file, which is open unless this is 0 */
    int file;
    mc_buffer tail;
    mc_buffer cache;
    uint64_t cached_at;
} mc_store;

bool mc_store_append(mc_store *self, const void *data, size_t size, mc_error *error);

/* The bytes must be there. They last until the next call; NULL on an error. */
const uint8_t *mc_store_at(mc_store *self, uint64_t offset, size_t size, mc_error *error);
void mc_store_free(mc_store *self);

#endif
