/* Bit strings, packed with the first bit in the most significant place of a byte. */
#ifndef MC_BASE_BITS_H
#define MC_BASE_BITS_H

#include "reference/base/bytes.h"
#include "reference/base/error.h"

enum {
    MC_BITS_SLACK = 16, /* zero bytes that follow the last byte of an mc_bits */
    MC_BITS_WORD = 56   /* the most bits that one call reads or writes */
};

static inline unsigned mc_bit(const uint8_t *data, size_t at)
{
    return (unsigned)(data[at >> 3] >> (7 - (at & 7))) & 1U;
}

static inline void mc_bit_put(uint8_t *data, size_t at, unsigned value)
{
    const unsigned mask = 0x80U >> (at & 7);
    data[at >> 3] = (uint8_t)(value ? data[at >> 3] | mask : data[at >> 3] & ~mask);
}

/* `count` bits (1 to MC_BITS_WORD) from `at`, the last in bit 0. Reads eight bytes. */
static inline uint64_t mc_bits_at(const uint8_t *data, size_t at, unsigned count)
{
    return mc_be64(data + (at >> 3)) << (at & 7) >> (64 - count);
}

/* The place of the first ONE from `from` up to `end`, or `end`. Reads no byte past `end`. */
size_t mc_bits_next_one(const uint8_t *data, size_t from, size_t end);

/* One past the place of the last ONE from `from` up to `end`, or `from`. */
size_t mc_bits_past_last_one(const uint8_t *data, size_t from, size_t end);

uint64_t mc_bits_count_ones(const uint8_t *data, size_t from, size_t end);

/* A string that grows. Starts as {0}. Every bit past `count` is 0. */
typedef struct mc_bits {
    uint8_t *data;
    size_t count;
    size_t capacity; /* bytes */
} mc_bits;

/* Makes room for `more` bits. */
bool mc_bits_reserve(mc_bits *bits, size_t more, mc_error *error);

/* Appends the low `count` bits (1 to MC_BITS_WORD) of `value` into reserved room. */
static inline void mc_bits_push(mc_bits *bits, uint64_t value, unsigned count)
{
    uint8_t *const at = bits->data + (bits->count >> 3);
    mc_put_be(at, 8, (uint64_t)at[0] << 56 | value << (64 - count) >> (bits->count & 7));
    bits->count += count;
}

bool mc_bits_append(mc_bits *bits, uint64_t value, unsigned count, mc_error *error);
bool mc_bits_append_zeros(mc_bits *bits, size_t count, mc_error *error);

/* Appends `count` bits of `data` from `from`. Reads no byte past them. */
bool mc_bits_append_range(mc_bits *bits, const uint8_t *data, size_t from, size_t count,
                          mc_error *error);

/* Keeps the first `count` bits. */
void mc_bits_truncate(mc_bits *bits, size_t count);
void mc_bits_free(mc_bits *bits);

#endif
