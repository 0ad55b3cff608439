/* FNV-1a, for look-up tables and seeds. */
#ifndef MC_BASE_HASH_H
#define MC_BASE_HASH_H

#include <stdint.h>

static inline uint64_t mc_hash_text(const char *text)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (; *text != '\0'; text++) {
        hash = (hash ^ (uint8_t)*text) * 0x100000001B3U;
    }
    return hash;
}

#endif
