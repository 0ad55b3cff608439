/* The bits of one word, and of a few bytes. */
#ifndef MC_BASE_WORDS_H
#define MC_BASE_WORDS_H

#include <stddef.h>
#include <stdint.h>

/* The low `count` bits of `value`, in the opposite order. */
static inline uint64_t mc_reverse_bits(uint64_t value, unsigned count)
{
    uint64_t reversed = 0;
    for (unsigned i = 0; i < count; i++) {
        reversed = reversed << 1 | (value >> i & 1);
    }
    return reversed;
}

/* Bit n goes to bit 2 n, as in a code that has two windows for a bit. */
static inline uint32_t mc_spread_bits(uint16_t bits)
{
    uint32_t spread = bits;
    spread = (spread | spread << 8) & 0x00FF00FFU;
    spread = (spread | spread << 4) & 0x0F0F0F0FU;
    spread = (spread | spread << 2) & 0x33333333U;
    return (spread | spread << 1) & 0x55555555U;
}

/* The place of the first byte that has any bit of `mask`, or `size`. */
static inline size_t mc_first_byte_with(const uint8_t *bytes, size_t size, uint8_t mask)
{
    size_t at = 0;
    while (at < size && (bytes[at] & mask) == 0) {
        at++;
    }
    return at;
}

#endif
