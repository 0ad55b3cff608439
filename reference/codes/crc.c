#include "reference/codes/crc.h"

#include "reference/base/bytes.h"
#include "reference/base/cpu.h"
#include "reference/base/words.h"

#if MC_HAVE_AVX2
#include <immintrin.h>
#endif

enum { BLOCK = 16, BLOCKS_AT_ONCE = 4 };

static uint64_t shift_in(const mc_crc_model *model, uint64_t value, const uint8_t *data,
                         size_t size)
{
    const uint64_t mask = UINT64_MAX >> (64 - model->width);
    value = model->reflected ? mc_reverse_bits(value, model->width) : value;
    for (size_t i = 0; i < size; i++) {
        for (unsigned bit = 0; bit < 8; bit++) {
            const unsigned input = (unsigned)data[i] >> (model->reflected ? bit : 7 - bit);
            const bool feedback = (value > mask >> 1) != (input & 1);
            value = (value << 1 ^ (feedback ? model->polynomial : 0)) & mask;
        }
    }
    return model->reflected ? mc_reverse_bits(value, model->width) : value;
}

uint64_t mc_crc_plain(const mc_crc_model *model, const uint8_t *data, size_t size)
{
    return shift_in(model, model->start, data, size) ^ model->final_xor;
}

/* The tables hold the register so that its low byte is the next to leave, for either bit order.
 * One loop then serves both. */
static uint64_t to_table_order(const mc_crc_model *model, uint64_t value)
{
    return model->reflected ? value : __builtin_bswap64(value << (64 - model->width));
}

static uint64_t from_table_order(const mc_crc_model *model, uint64_t value)
{
    return model->reflected ? value : __builtin_bswap64(value) >> (64 - model->width);
}

/* x^power modulo the polynomial, as an operand of a carry-less product. Reflected operands give a
 * product that is one place too low, which one power less makes up for. */
static uint64_t factor_of(const mc_crc_model *model, unsigned power)
{
    const uint64_t mask = UINT64_MAX >> (64 - model->width);
    uint64_t value = 1;
    for (unsigned i = model->reflected; i < power; i++) {
        value = (value << 1 ^ (value > mask >> 1 ? model->polynomial : 0)) & mask;
    }
    return model->reflected ? mc_reverse_bits(value, 64) : value;
}

static void set_factors(const mc_crc_model *model, unsigned bytes, uint64_t factors[2])
{
    factors[model->reflected] = factor_of(model, 8 * bytes);
    factors[!model->reflected] = factor_of(model, 8 * bytes + 64);
}

void mc_crc_init(mc_crc *crc, const mc_crc_model *model)
{
    crc->model = *model;
    crc->folds = mc_cpu_has_avx2();
    set_factors(model, BLOCK, crc->factors[0]);
    set_factors(model, BLOCK * BLOCKS_AT_ONCE, crc->factors[1]);
    crc->table[0][0] = 0;
    for (unsigned bit = 1; bit < 256; bit *= 2) {
        const uint8_t byte = (uint8_t)bit;
        const uint64_t effect = to_table_order(model, shift_in(model, 0, &byte, 1));
        for (unsigned lower = 0; lower < bit; lower++) {
            crc->table[0][bit + lower] = effect ^ crc->table[0][lower];
        }
    }
    for (size_t delay = 1; delay < 8; delay++) {
        for (size_t byte = 0; byte < 256; byte++) {
            const uint64_t sooner = crc->table[delay - 1][byte];
            crc->table[delay][byte] = sooner >> 8 ^ crc->table[0][sooner & 0xFF];
        }
    }
}

static uint64_t look_up(const mc_crc *crc, uint64_t value, const uint8_t *data, size_t size)
{
    for (; size >= 8; size -= 8, data += 8) {
        const uint64_t word = value ^ mc_le64(data);
        value = 0;
#pragma GCC unroll 8
        for (size_t i = 0; i < 8; i++) {
            value ^= crc->table[7 - i][word >> (8 * i) & 0xFF];
        }
    }
    for (size_t i = 0; i < size; i++) {
        value = value >> 8 ^ crc->table[0][(value ^ data[i]) & 0xFF];
    }
    return value;
}

#if MC_HAVE_AVX2
MC_TARGET_AVX2 static inline __m128i load(const void *bytes)
{
    return _mm_loadu_si128(bytes);
}

/* `moved` times a power of x, plus `added`. */
MC_TARGET_AVX2 static inline __m128i fold(__m128i moved, __m128i factors, __m128i added)
{
    return _mm_clmulepi64_si128(moved, factors, 0x00) ^ _mm_clmulepi64_si128(moved, factors, 0x11) ^
           added;
}

/* A CRC is the remainder of the message, so any part of the message may give way to a shorter one
 * with the same remainder. A block A that is followed by a block B stands for A x^128 + B. With
 * x^128 and x^192 reduced beforehand, two products of 64 bits and a sum make that one block again.
 * So all the blocks fold into the last, and the tables finish the work. */
MC_TARGET_AVX2 static uint64_t fold_blocks(const mc_crc *crc, uint64_t value, const uint8_t *data,
                                           size_t blocks)
{
    const __m128i forward = _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    const __m128i order = crc->model.reflected ? forward : _mm_sub_epi8(_mm_set1_epi8(15), forward);
    const __m128i by_one = load(crc->factors[0]);
    __m128i sums[BLOCKS_AT_ONCE];
    size_t at = 1;
#define BLOCK_AT(index) _mm_shuffle_epi8(load(data + BLOCK * (index)), order)
    sums[0] = _mm_shuffle_epi8(load(data) ^ _mm_cvtsi64_si128((int64_t)value), order);
    if (blocks >= 2 * (size_t)BLOCKS_AT_ONCE) {
        const __m128i by_several = load(crc->factors[1]);
        for (; at < BLOCKS_AT_ONCE; at++) {
            sums[at] = BLOCK_AT(at);
        }
        for (; at + BLOCKS_AT_ONCE <= blocks; at += BLOCKS_AT_ONCE) {
#pragma GCC unroll 4
            for (size_t i = 0; i < BLOCKS_AT_ONCE; i++) {
                sums[i] = fold(sums[i], by_several, BLOCK_AT(at + i));
            }
        }
        for (size_t i = 1; i < BLOCKS_AT_ONCE; i++) {
            sums[0] = fold(sums[0], by_one, sums[i]);
        }
    }
    for (; at < blocks; at++) {
        sums[0] = fold(sums[0], by_one, BLOCK_AT(at));
    }
#undef BLOCK_AT
    uint8_t last[BLOCK];
    _mm_storeu_si128((void *)last, _mm_shuffle_epi8(sums[0], order));
    return look_up(crc, 0, last, sizeof last);
}
#endif

uint64_t mc_crc_update(const mc_crc *crc, uint64_t value, const uint8_t *data, size_t size)
{
    value = to_table_order(&crc->model, value);
#if MC_HAVE_AVX2
    if (crc->folds && size >= 2 * (size_t)BLOCK) {
        value = fold_blocks(crc, value, data, size / BLOCK);
        data += size / BLOCK * BLOCK;
        size %= BLOCK;
    }
#endif
    return from_table_order(&crc->model, look_up(crc, value, data, size));
}

uint64_t mc_crc_of(const mc_crc *crc, const uint8_t *data, size_t size)
{
    return mc_crc_update(crc, crc->model.start, data, size) ^ crc->model.final_xor;
}
