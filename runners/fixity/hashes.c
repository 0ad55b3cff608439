#include "runners/fixity/hashes.h"

#include <ctype.h>
#include <nettle/md5.h>
#include <nettle/nettle-meta.h>
#include <nettle/sha1.h>
#include <nettle/sha2.h>
#include <nettle/version.h>

static const struct {
    const char *name;
    const char *spellings;
    const struct nettle_hash *hash;
} algorithms[MC_ALGORITHM_COUNT] = {
    {"MD5", "md5", &nettle_md5},
    {"SHA-1", "sha1", &nettle_sha1},
    {"SHA-224", "sha224 sha2224", &nettle_sha224},
    {"SHA-256", "sha256 sha2256", &nettle_sha256},
    {"SHA-384", "sha384 sha2384", &nettle_sha384},
    {"SHA-512", "sha512 sha2512", &nettle_sha512},
};

typedef union hash_state {
    struct md5_ctx md5;
    struct sha1_ctx sha1;
    struct sha256_ctx sha256;
    struct sha512_ctx sha512;
} hash_state;

const char *mc_algorithm_name(mc_algorithm algorithm)
{
    return algorithms[algorithm].name;
}

mc_algorithm mc_algorithm_of_digits(size_t digits)
{
    unsigned i = 0;
    while (i < MC_ALGORITHM_COUNT && 2 * (size_t)algorithms[i].hash->digest_size != digits) {
        i++;
    }
    return (mc_algorithm)i;
}

mc_algorithm mc_algorithm_of_name(const char *name, size_t length)
{
    char word[16] = "";
    for (size_t at = 0, size = 0; at < length && size + 1 < sizeof word; at++) {
        if (name[at] != '-') {
            word[size++] = (char)tolower((unsigned char)name[at]);
        }
    }
    unsigned i = 0;
    while (i < MC_ALGORITHM_COUNT && mc_word_index(algorithms[i].spellings, ' ', word) < 0) {
        i++;
    }
    return (mc_algorithm)i;
}

static void end_hash(const struct nettle_hash *hash, hash_state *state, char *text)
{
    static const char digits[] = "0123456789abcdef";
    uint8_t bytes[MC_MAX_HASH_DIGITS / 2];
#if NETTLE_VERSION_MAJOR >= 4
    hash->digest(state, bytes);
#else
    hash->digest(state, hash->digest_size, bytes);
#endif
    for (size_t i = 0; i < hash->digest_size; i++) {
        text[2 * i] = digits[bytes[i] >> 4];
        text[2 * i + 1] = digits[bytes[i] & 0xF];
    }
}

bool mc_hash_source(mc_source *source, unsigned wanted, mc_hashes *hashes, mc_error *error)
{
    hash_state states[MC_ALGORITHM_COUNT];
    for (unsigned i = 0; i < MC_ALGORITHM_COUNT; i++) {
        algorithms[i].hash->init(&states[i]);
    }
    const uint8_t *data;
    for (size_t size; (size = mc_source_peek(source, 1, &data)) > 0; mc_source_skip(source, size)) {
        for (unsigned i = 0; i < MC_ALGORITHM_COUNT; i++) {
            if (wanted >> i & 1U) {
                algorithms[i].hash->update(&states[i], size, data);
            }
        }
    }
    *hashes = (mc_hashes){0};
    for (unsigned i = 0; i < MC_ALGORITHM_COUNT; i++) {
        if (wanted >> i & 1U) {
            end_hash(algorithms[i].hash, &states[i], hashes->text[i]);
        }
    }
    return mc_source_sound(source, error);
}
