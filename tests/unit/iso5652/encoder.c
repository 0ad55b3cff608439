/* The ISO 5652 encoder against known answers: a real tape's transition counts, readtape's
 * reference rows, and blocks from a separate implementation of the text. */
#include "reference/iso5652/format/encoder.h"
#include "reference/base/random.h"
#include "reference/iso5652/format/check_characters.h"
#include "reference/iso5652/format/ecc.h"
#include "reference/iso5652/read/block/syndrome.h"
#include "tests/support/test.h"

#include <stdlib.h>

static unsigned row_at(const mc_iso5652_encoder *encoder, size_t row)
{
    unsigned tracks = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        tracks |= mc_bit(encoder->rows.lane[lane].data, row) << lane;
    }
    return tracks;
}

static void encode(mc_iso5652_encoder *encoder, const uint8_t *data, size_t size)
{
    mc_error error = {0};
    mc_iso5652_encode_block(encoder, data, size, &error);
    REQUIRE_OK(&error);
}

static void expect_groups(const mc_iso5652_encoder *encoder, size_t first, size_t count,
                          const char *wanted)
{
    char text[MC_TEXT_SIZE] = "";
    for (size_t i = 0; i < count * MC_ISO5652_GROUP_SIZE; i++) {
        mc_append(text, sizeof text, "%s%02X", i > 0 ? " " : "",
                  encoder->groups[first + i / MC_ISO5652_GROUP_SIZE].at[i % MC_ISO5652_GROUP_SIZE] &
                      0xFF);
    }
    EXPECT_TEXT(text, wanted);
}

static void expect_rows(const mc_iso5652_encoder *encoder, size_t first, size_t count,
                        const char *wanted)
{
    char text[MC_TEXT_SIZE] = "";
    for (size_t i = 0; i < count; i++) {
        mc_append(text, sizeof text, "%s%03X", i > 0 ? " " : "", row_at(encoder, first + i));
    }
    EXPECT_TEXT(text, wanted);
}

/* The tape holds the 16-bit numbers from 0 to 9999, low byte first, in two blocks. */
static void real_tape_has_the_same_transition_counts(void)
{
    static const uint64_t real_counts[] = {18564, 18832, 18376, 18720, 18036,
                                           17796, 17782, 18604, 18458};
    static const char *const last_groups[] = {"86 13 87 13 00 00 96 1B 00 F0 F0 F0 F0 F0 8F A6",
                                              "0E 27 0F 27 00 00 E8 5C 00 72 72 72 72 72 8F 3D"};
    uint8_t data[20000];
    uint64_t counts[MC_ISO5652_TRACKS] = {0};
    mc_iso5652_encoder encoder = {0};
    for (size_t i = 0; i < sizeof data / 2; i++) {
        mc_put_le(data + 2 * i, 2, i);
    }
    for (size_t block = 0; block < 2; block++) {
        encode(&encoder, data + block * 10000, 10000);
        expect_groups(&encoder, 1428, 2, last_groups[block]);
        EXPECT_EQUAL(encoder.rows.lane[0].count, 14655);
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            counts[lane] += mc_bits_count_ones(encoder.rows.lane[lane].data, 0, 14655);
        }
    }
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        EXPECT_EQUAL(counts[lane], real_counts[lane]);
    }
    mc_iso5652_encoder_free(&encoder);
}

/* That block holds the 16-bit numbers from 0x300 on, and its 73 groups end within one. */
static void reference_rows_are_reproduced(void)
{
    const char *const path = SAMPLE("iso5652/reference-rows.txt");
    if (!path) {
        return;
    }
    uint8_t data[512];
    for (size_t i = 0; i < sizeof data / 2; i++) {
        mc_put_le(data + 2 * i, 2, 0x300 + i);
    }
    mc_iso5652_encoder encoder = {0};
    mc_buffer file = {0};
    mc_error error = {0};
    encode(&encoder, data, sizeof data);
    mc_test_read_file(path, &file);
    REQUIRE(mc_buffer_fill(&file, 0, 1, &error));
    size_t rows = 0;
    for (char *at = (char *)file.data; *(at += strspn(at, " \r\n")) != '\0';) {
        if (*at == '#') {
            at += strcspn(at, "\n");
        } else {
            REQUIRE(rows < 820);
            EXPECT_EQUAL(row_at(&encoder, rows++), strtoul(at, &at, 16));
        }
    }
    EXPECT_EQUAL(rows, 820);
    mc_buffer_free(&file);
    mc_iso5652_encoder_free(&encoder);
}

static void short_blocks_have_the_known_rows(void)
{
    uint8_t data[27] = {0};
    mc_iso5652_encoder encoder = {0};
    encode(&encoder, data, 27);
    expect_groups(&encoder, 3, 2, "00 00 00 00 00 00 80 04 D2 D2 D2 D2 D2 D2 DA 3C");
    expect_rows(&encoder, 224, 1, "0B8");

    memset(data, 0xFF, sizeof data);
    encode(&encoder, data, 20);
    expect_groups(&encoder, 2, 2, "FF FF FF FF FF FF 93 E7 00 35 35 35 35 35 D3 33");
    expect_rows(&encoder, 85, 10, "000 1FF 1FF 1FF 1FF 000 1FF 1FF 1FF 05D");
    expect_rows(&encoder, 214, 1, "04D");

    encode(&encoder, (const uint8_t *)"ABCDEFGHIJKLMNOPQRSTU", 21);
    expect_groups(&encoder, 0, 1, "41 42 43 44 45 46 47 0B");
    expect_rows(&encoder, 85, 10, "1D5 17F 0A8 0A3 17D 1DC 177 0A1 1AB 1D6");
    expect_rows(&encoder, 120, 10, "1F7 1FF 008 008 1FF 1F7 0DA 008 1FF 1F6");
    expect_rows(&encoder, 130, 10, "06A 1FF 195 195 1FF 1EA 1F7 195 1CF 072");
    expect_rows(&encoder, 224, 1, "05F");
    mc_iso5652_encoder_free(&encoder);
}

static void counting_blocks_have_the_known_ends(void)
{
    static const struct {
        size_t bytes, rows;
        const char *last_groups, *row_x;
    } blocks[] = {
        {18, 215, "0E 0F 10 11 00 00 60 BF 00 BC BC BC BC BC 91 F1", "13B"},
        {80, 305, "4D 4E 4F 00 00 00 1A F1 9C 9C 9C 9C 9C 9C 6F 51", "1F4"},
        {1105, 1765, "4B 4C 4D 4E 4F 50 67 18 C3 C3 C3 C3 C3 C3 D0 68", "1FD"},
        {1106, 1775, "00 00 00 00 00 00 A3 2D 00 7C 7C 7C 7C 7C 11 0C", "132"},
        {1107, 1775, "52 00 00 00 00 00 DB A0 00 14 14 14 14 14 32 7C", "1E3"},
        {1112, 1775, "52 53 54 55 56 57 ED 4F 00 13 13 13 13 13 D7 04", "1C1"},
        {1113, 1805, "00 00 00 00 00 00 EB 7D 8A 8A 8A 8A 8A 8A 18 AD", "13B"},
        {2212, 3375, "00 00 00 00 00 00 7D F2 00 0D 0D 0D 0D 0D 03 C8", "1F2"},
        {2219, 3405, "00 00 00 00 00 00 D3 95 B4 B4 B4 B4 B4 B4 0A 2E", "116"},
        {8192, 12035, "FE FF 00 00 00 00 E7 28 00 BB BB BB BB BB 5F E0", "197"},
    };
    uint8_t data[8192];
    mc_iso5652_encoder encoder = {0};
    for (size_t i = 0; i < sizeof data; i++) {
        data[i] = (uint8_t)i;
    }
    for (size_t i = 0; i < MC_COUNT(blocks); i++) {
        encode(&encoder, data, blocks[i].bytes);
        EXPECT_EQUAL(encoder.rows.lane[0].count, blocks[i].rows);
        expect_groups(&encoder, encoder.data_groups, 2, blocks[i].last_groups);
        expect_rows(&encoder, blocks[i].rows - 1, 1, blocks[i].row_x);
    }
    mc_iso5652_encoder_free(&encoder);
}

static void code_tables_are_inverse(void)
{
    unsigned codes = 0;
    for (unsigned cells = 0; cells < MC_COUNT(mc_iso5652_value_of); cells++) {
        if (mc_iso5652_value_of[cells] != MC_ISO5652_NO_CODE) {
            EXPECT_EQUAL(mc_iso5652_code_of[mc_iso5652_value_of[cells]], cells);
            codes++;
        }
    }
    EXPECT_EQUAL(codes, 16);
}

static void any_error_in_two_known_tracks_is_corrected(void)
{
    mc_iso5652_encoder encoder = {0};
    encode(&encoder, (const uint8_t *)"ABCDEFG", 7);
    const mc_iso5652_lines right = mc_iso5652_lines_of(&encoder.groups[0]);
    size_t missed = 0;
    size_t corrected_wrongly = 0;
    for (unsigned a = 0; a < MC_ISO5652_TRACKS; a++) {
        for (unsigned b = 0; b < MC_ISO5652_TRACKS; b++) {
            for (unsigned errors = 1; a != b && errors <= 0xFFFF;
                 errors += errors < 0x100 ? 1 : 97) {
                mc_iso5652_lines lines = right;
                lines.track[a] ^= (uint8_t)errors;
                lines.track[b] ^= (uint8_t)(errors >> 8);
                corrected_wrongly += errors < 0x100 && mc_iso5652_correct(&lines, 1U << b);
                missed += !mc_iso5652_correct(&lines, 1U << a | 1U << b) ||
                          memcmp(&lines, &right, sizeof lines) != 0;
            }
        }
    }
    EXPECT_EQUAL(missed, 0);
    EXPECT_EQUAL(corrected_wrongly, 0);
    mc_iso5652_encoder_free(&encoder);
}

/* Every other group is given a right ECC, so that both outcomes occur. */
static void fast_forms_equal_the_definitions(void)
{
    mc_random random = {1};
    for (unsigned i = 0; i < 4000; i++) {
        mc_iso5652_lines lines;
        mc_random_fill(&random, lines.track, sizeof lines.track);
        mc_iso5652_group group = mc_iso5652_group_of(&lines);
        const mc_iso5652_group fast = mc_iso5652_group_of_fast(&lines);
        CU_ASSERT(memcmp(&group, &fast, sizeof group) == 0);
        if (i % 2 == 0) {
            group.at[MC_ISO5652_POSITION_8] = mc_iso5652_ecc(&group);
            lines = mc_iso5652_lines_of(&group);
        }
        unsigned even = 0;
        for (unsigned k = 0; k < MC_ISO5652_GROUP_SIZE; k++) {
            even = even << 1 | (group.at[k] != mc_iso5652_with_parity(group.at[k] & 0xFFU));
        }
        const mc_iso5652_character wrong = group.at[MC_ISO5652_POSITION_8] ^ mc_iso5652_ecc(&group);
        const mc_iso5652_syndrome syndrome = mc_iso5652_syndrome_of(&lines);
        EXPECT_EQUAL(syndrome.parity, even);
        EXPECT_EQUAL(syndrome.ecc, mc_iso5652_polynomial_of(&mc_iso5652_ecc_code, wrong));
    }
}

MC_SUITE(iso5652_encoder, MC_TEST(fast_forms_equal_the_definitions),
         MC_TEST(real_tape_has_the_same_transition_counts), MC_TEST(reference_rows_are_reproduced),
         MC_TEST(short_blocks_have_the_known_rows), MC_TEST(counting_blocks_have_the_known_ends),
         MC_TEST(code_tables_are_inverse), MC_TEST(any_error_in_two_known_tracks_is_corrected));
