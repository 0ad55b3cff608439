/* Cyclic redundancy checks of 8 to 64 bits, built from their parameters. */
#ifndef MC_CODES_CRC_H
#define MC_CODES_CRC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct mc_crc_model {
    unsigned width;
    uint64_t polynomial; /* without its top term; bit k is the coefficient of x^k */
    uint64_t start;      /* the register before the first byte, in the order of the result */
    uint64_t final_xor;
    bool reflected; /* bytes enter least significant bit first, and the result is bit-reversed */
} mc_crc_model;

/* The definition, a bit at a time. */
uint64_t mc_crc_plain(const mc_crc_model *model, const uint8_t *data, size_t size);

/* The tuned twin. Its tables take 16 KiB and some microseconds to fill, so keep one. */
typedef struct mc_crc {
    mc_crc_model model;
    uint64_t table[8][256];
    uint64_t factors[2][2]; /* that move 16 bytes of a message on by 16, and by 64 */
    bool folds;             /* this processor can multiply without carries */
} mc_crc;

void mc_crc_init(mc_crc *crc, const mc_crc_model *model);

/* Runs `data` through a register that holds `value`. No start value or final XOR is applied. */
uint64_t mc_crc_update(const mc_crc *crc, uint64_t value, const uint8_t *data, size_t size);
uint64_t mc_crc_of(const mc_crc *crc, const uint8_t *data, size_t size);

#endif
