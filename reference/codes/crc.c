#include "reference/codes/crc.h"

#include "reference/base/bytes.h"
#include "reference/base/words.h"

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

void mc_crc_init(mc_crc *crc, const mc_crc_model *model)
{
    crc->model = *model;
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

uint64_t mc_crc_update(const mc_crc *crc, uint64_t value, const uint8_t *data, size_t size)
{
    value = to_table_order(&crc->model, value);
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
    return from_table_order(&crc->model, value);
}

uint64_t mc_crc_of(const mc_crc *crc, const uint8_t *data, size_t size)
{
    return mc_crc_update(crc, crc->model.start, data, size) ^ crc->model.final_xor;
}
