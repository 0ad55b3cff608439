/* The hash functions of checksum lists, several in one pass over a file. */
#ifndef MC_RUNNERS_FIXITY_HASHES_H
#define MC_RUNNERS_FIXITY_HASHES_H

#include "reference/base/io/source.h"

typedef enum mc_algorithm {
    MC_MD5,
    MC_SHA1,
    MC_SHA224,
    MC_SHA256,
    MC_SHA384,
    MC_SHA512,
    MC_ALGORITHM_COUNT /* also stands for any other */
} mc_algorithm;

#define MC_KNOWN_HASHES "MD5, SHA-1 or SHA-2"

enum { MC_MAX_HASH_DIGITS = 128 };

/* In lower-case hexadecimal. */
typedef struct mc_hashes {
    char text[MC_ALGORITHM_COUNT][MC_MAX_HASH_DIGITS + 1];
} mc_hashes;

/* Such as "SHA-256". */
const char *mc_algorithm_name(mc_algorithm algorithm);
mc_algorithm mc_algorithm_of_digits(size_t digits);

/* Knows "sha256", "SHA-256" and OpenSSL's "SHA2-256". */
mc_algorithm mc_algorithm_of_name(const char *name, size_t length);

/* Hashes all that is left of `source`. `wanted` has bit N set for algorithm N. */
bool mc_hash_source(mc_source *source, unsigned wanted, mc_hashes *hashes, mc_error *error);

#endif
