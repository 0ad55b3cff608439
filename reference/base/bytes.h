/* Integers and floats in either byte order. */
#ifndef MC_BASE_BYTES_H
#define MC_BASE_BYTES_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

static inline uint16_t mc_le16(const uint8_t *p)
{
    return (uint16_t)(p[0] | p[1] << 8);
}

static inline uint32_t mc_le32(const uint8_t *p)
{
    return (uint32_t)p[0] | (uint32_t)p[1] << 8 | (uint32_t)p[2] << 16 | (uint32_t)p[3] << 24;
}

static inline uint64_t mc_le64(const uint8_t *p)
{
    return mc_le32(p) | (uint64_t)mc_le32(p + 4) << 32;
}

static inline uint16_t mc_be16(const uint8_t *p)
{
    return (uint16_t)(p[0] << 8 | p[1]);
}

static inline uint32_t mc_be32(const uint8_t *p)
{
    return (uint32_t)p[0] << 24 | (uint32_t)p[1] << 16 | (uint32_t)p[2] << 8 | (uint32_t)p[3];
}

static inline uint64_t mc_be64(const uint8_t *p)
{
    return (uint64_t)mc_be32(p) << 32 | mc_be32(p + 4);
}

static inline float mc_le_f32(const uint8_t *p)
{
    const uint32_t bits = mc_le32(p);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double mc_le_f64(const uint8_t *p)
{
    const uint64_t bits = mc_le64(p);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Stores the low `size` bytes of `value`. */
static inline void mc_put_le(uint8_t *p, size_t size, uint64_t value)
{
#pragma GCC unroll 8
    for (size_t i = 0; i < size; i++) {
        p[i] = (uint8_t)(value >> (8 * i));
    }
}

static inline void mc_put_be(uint8_t *p, size_t size, uint64_t value)
{
#pragma GCC unroll 8
    for (size_t i = 0; i < size; i++) {
        p[size - 1 - i] = (uint8_t)(value >> (8 * i));
    }
}

static inline size_t mc_min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t mc_max_size(size_t a, size_t b)
{
    return a > b ? a : b;
}

#endif
