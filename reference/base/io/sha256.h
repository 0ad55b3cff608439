/* SHA-256, as lower-case hexadecimal text. */
#ifndef MC_BASE_IO_SHA256_H
#define MC_BASE_IO_SHA256_H

#include "reference/base/io/source.h"

#include <nettle/sha2.h>

typedef struct mc_digest {
    char text[2 * SHA256_DIGEST_SIZE + 1];
} mc_digest;

/* Ends a hash that was begun with nettle's sha256_init() and fed with sha256_update(). */
mc_digest mc_sha256_end(struct sha256_ctx *hash);
mc_digest mc_sha256(const void *data, size_t size);

/* Adds a text and its NUL to such a hash. */
void mc_sha256_text(struct sha256_ctx *hash, const char *text);

/* Of all that is left of `source`. */
bool mc_sha256_source(mc_source *source, mc_digest *digest, mc_error *error);

/* Passes `source` on, and takes it over. Closing the result reads what is left and fills in
 * `digest` and `size`, unless the stream broke. */
mc_source *mc_sha256_tee(mc_source *source, mc_digest *digest, uint64_t *size, mc_error *error);

/* Of a file as it is stored. */
bool mc_sha256_file(const char *path, mc_digest *digest, mc_error *error);

#endif
