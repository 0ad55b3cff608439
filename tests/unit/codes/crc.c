#include "tests/support/test.h"

#include "reference/base/random.h"
#include "reference/codes/crc.h"

/* Published check values: the CRC of the text "123456789". */
static const struct {
    mc_crc_model model;
    uint64_t check;
} known[] = {
    {{8, 0x07, 0, 0, false}, 0xF4},
    {{16, 0x1021, 0xFFFF, 0, false}, 0x29B1},
    {{16, 0x8005, 0, 0, true}, 0xBB3D},
    {{24, 0x864CFB, 0xB704CE, 0, false}, 0x21CF02},
    {{32, 0x04C11DB7, 0xFFFFFFFF, 0xFFFFFFFF, true}, 0xCBF43926},
    {{64, 0x42F0E1EBA9EA3693, 0, 0, false}, 0x6C40DF5F0B497347},
};

static void check_values(void)
{
    for (size_t i = 0; i < MC_COUNT(known); i++) {
        EXPECT_EQUAL(mc_crc_plain(&known[i].model, (const uint8_t *)"123456789", 9),
                     known[i].check);
    }
}

static void twins_agree_at_every_length(void)
{
    uint8_t data[700];
    mc_random_fill(&(mc_random){1}, data, sizeof data);
    for (size_t i = 0; i < MC_COUNT(known); i++) {
        mc_crc crc;
        mc_crc_init(&crc, &known[i].model);
        mc_crc by_tables = crc;
        by_tables.folds = false;
        for (size_t size = 0; size < sizeof data - 3; size++) {
            const uint64_t plain = mc_crc_plain(&known[i].model, data + size % 4, size);
            EXPECT_EQUAL(mc_crc_of(&crc, data + size % 4, size), plain);
            EXPECT_EQUAL(mc_crc_of(&by_tables, data + size % 4, size), plain);
        }
    }
}

MC_SUITE(codes_crc, MC_TEST(check_values), MC_TEST(twins_agree_at_every_length));
