/* FM and MFM, and the EDC. */
#include "reference/floppy/format/codes.h"

#include "reference/base/words.h"

uint16_t mc_floppy_modulate_plain(mc_modulation modulation, unsigned previous, uint8_t byte,
                                  uint8_t missing)
{
    unsigned windows = 0;
    for (unsigned n = 8; n >= 1; n--) {
        const unsigned bit = (unsigned)byte >> (n - 1) & 1U;
        /* FM has a clock at the start of every bit cell, and MFM only between two ZEROs. */
        const bool due = modulation == MC_FM || (previous == 0 && bit == 0);
        const bool clock = due && (missing & MC_FLOPPY_CLOCK_OF_B(n)) == 0;
        windows = windows << 2 | (unsigned)clock << 1 | bit;
        previous = bit;
    }
    return (uint16_t)windows;
}

uint16_t mc_floppy_modulate(mc_modulation modulation, unsigned previous, uint8_t byte,
                            uint8_t missing)
{
    const unsigned beside_a_one = byte | (previous << 8 | byte) >> 1;
    const unsigned clocks = modulation == MC_FM ? 0xFF : ~beside_a_one & 0xFF;
    return (uint16_t)(mc_spread_bits((uint8_t)(clocks & ~(unsigned)missing)) << 1 |
                      mc_spread_bits(byte));
}

uint8_t mc_floppy_demodulate_plain(uint16_t windows)
{
    unsigned byte = 0;
    for (unsigned n = 8; n >= 1; n--) {
        byte = byte << 1 | ((unsigned)windows >> 2 * (n - 1) & 1U);
    }
    return (uint8_t)byte;
}

/* X^16 + X^12 + X^5 + 1, in a register that starts as all ONEs. */
const mc_crc_model mc_floppy_edc_model = {
    .width = 16, .polynomial = 1U << 12 | 1U << 5 | 1U << 0, .start = 0xFFFF};

uint16_t mc_floppy_edc(const mc_crc *crc, unsigned syncs, uint8_t mark, const uint8_t *data,
                       size_t size)
{
    static const uint8_t sync = MC_FLOPPY_SYNC;
    uint64_t value = crc->model.start;
    for (unsigned i = 0; i < syncs; i++) {
        value = mc_crc_update(crc, value, &sync, 1);
    }
    value = mc_crc_update(crc, value, &mark, 1);
    return (uint16_t)mc_crc_update(crc, value, data, size);
}
