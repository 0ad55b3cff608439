#include "reference/base/sha256.h"

mc_digest mc_sha256_end(struct sha256_ctx *hash)
{
    uint8_t bytes[SHA256_DIGEST_SIZE];
    mc_digest digest;
    sha256_digest(hash, sizeof bytes, bytes);
    for (size_t i = 0; i < sizeof bytes; i++) {
        mc_format(digest.text + 2 * i, 3, "%02x", bytes[i]);
    }
    return digest;
}

mc_digest mc_sha256(const void *data, size_t size)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    if (size > 0) {
        sha256_update(&hash, size, data);
    }
    return mc_sha256_end(&hash);
}

bool mc_sha256_source(mc_source *source, mc_digest *digest, mc_error *error)
{
    struct sha256_ctx hash;
    const uint8_t *data;
    sha256_init(&hash);
    for (size_t size; (size = mc_source_peek(source, 1, &data)) > 0;) {
        sha256_update(&hash, size, data);
        mc_source_skip(source, size);
    }
    *digest = mc_sha256_end(&hash);
    return mc_source_sound(source, error);
}

bool mc_sha256_file(const char *path, mc_digest *digest, mc_error *error)
{
    mc_source *const source = mc_source_open(path, error);
    const bool done = source && mc_sha256_source(source, digest, error);
    mc_source_close(source);
    return done;
}
