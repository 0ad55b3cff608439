#include "reference/base/io/sha256.h"

#include <nettle/version.h>
#include <string.h>

mc_digest mc_sha256_end(struct sha256_ctx *hash)
{
    uint8_t bytes[SHA256_DIGEST_SIZE];
    mc_digest digest;
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(hash, bytes);
#else
    sha256_digest(hash, sizeof bytes, bytes);
#endif
    for (size_t i = 0; i < sizeof bytes; i++) {
        mc_format(digest.text + 2 * i, 3, "%02x", bytes[i]);
    }
    return digest;
}

void mc_sha256_text(struct sha256_ctx *hash, const char *text)
{
    sha256_update(hash, strlen(text) + 1, (const uint8_t *)text);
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

typedef struct tee {
    mc_source *source;
    struct sha256_ctx hash;
    mc_digest *digest;
    uint64_t *size;
} tee;

static size_t read_tee(void *state, uint8_t *data, size_t size, mc_error *error)
{
    tee *const through = state;
    const size_t count = mc_source_read(through->source, data, size);
    sha256_update(&through->hash, count, data);
    if (count == 0) {
        mc_source_sound(through->source, error);
    }
    return count;
}

static void close_tee(void *state)
{
    tee *const through = state;
    mc_error error = {0};
    uint8_t rest[1 << 14];
    while (read_tee(through, rest, sizeof rest, &error) > 0) {
    }
    if (!mc_failed(&error)) {
        *through->digest = mc_sha256_end(&through->hash);
        *through->size = mc_source_offset(through->source);
    }
    mc_source_close(through->source);
    free(through);
}

mc_source *mc_sha256_tee(mc_source *source, mc_digest *digest, uint64_t *size, mc_error *error)
{
    tee *const through = mc_allocate(1, sizeof *through, error);
    if (!through) {
        mc_source_close(source);
        return NULL;
    }
    through->source = source;
    through->digest = digest;
    through->size = size;
    sha256_init(&through->hash);
    return mc_source_of_producer((mc_producer){through, read_tee, close_tee, source}, error);
}
