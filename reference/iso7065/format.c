/* The tables of clauses 4 to 6, the EDC, and the two modes of recording. */
#include "reference/iso7065/format.h"

#include "reference/base/words.h"

const mc_crc_model mc_iso7065_edc_model = {.width = 16, .polynomial = 0x1021, .start = 0xFFFF};

const mc_iso7065_coding *mc_iso7065_coding_of(mc_modulation modulation)
{
    static const mc_iso7065_coding codings[] = {
        [MC_FM] = {.fill = 0xFF,
                   .zeros = 6,
                   .syncs = 0,
                   .before_index_mark = 40,
                   .after_index_mark = 26,
                   .identifier_gap = 11,
                   .turn = 5208,
                   .missing = 0x38,        /* B6, B5 and B4 */
                   .index_missing = 0x28}, /* B6 and B4 */
        [MC_MFM] = {.fill = 0x4E,
                    .zeros = 12,
                    .syncs = 3,
                    .before_index_mark = 80,
                    .after_index_mark = 50,
                    .identifier_gap = 22,
                    .turn = 10416,
                    .missing = 0x04,        /* between B4 and B3 */
                    .index_missing = 0x08}, /* between B5 and B4 */
    };
    return &codings[modulation];
}

const mc_iso7065_shape *mc_iso7065_shape_of(unsigned size_code)
{
    static const mc_iso7065_shape shapes[MC_ISO7065_LARGEST_CODE + 1] = {
        {MC_FM, 0, 26, 27}, {MC_MFM, 1, 26, 54}, {MC_MFM, 2, 15, 84}, {MC_MFM, 3, 8, 116}};
    return size_code < MC_COUNT(shapes) ? &shapes[size_code] : NULL;
}

const mc_iso7065_shape *mc_iso7065_shape_at(unsigned cylinder, unsigned side, unsigned size_code)
{
    return mc_iso7065_shape_of(cylinder == 0 ? side : size_code);
}

uint16_t mc_iso7065_edc(const mc_crc *crc, unsigned syncs, uint8_t mark, const uint8_t *data,
                        size_t size)
{
    static const uint8_t sync = MC_ISO7065_SYNC;
    uint64_t value = crc->model.start;
    for (unsigned i = 0; i < syncs; i++) {
        value = mc_crc_update(crc, value, &sync, 1);
    }
    value = mc_crc_update(crc, value, &mark, 1);
    return (uint16_t)mc_crc_update(crc, value, data, size);
}

uint16_t mc_iso7065_modulate(mc_modulation modulation, unsigned previous, uint8_t byte,
                             uint8_t missing)
{
    const unsigned beside_a_one = byte | (previous << 8 | byte) >> 1;
    const unsigned clocks = modulation == MC_FM ? 0xFF : ~beside_a_one & 0xFF;
    return (uint16_t)(mc_spread_bits((uint8_t)(clocks & ~(unsigned)missing)) << 1 |
                      mc_spread_bits(byte));
}
