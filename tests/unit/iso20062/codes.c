/* ISO/IEC 20062: known answers from a separate implementation, for each code and for a whole packet
 * and a whole segment; and the properties that the standard claims for annex G. */
#include "tests/support/test.h"

#include "reference/base/random.h"
#include "reference/iso20062/format/encoder/segment_encoder.h"
#include "reference/iso20062/format/modulation.h"
#include "reference/iso20062/read/track_packet_reader.h"

static const mc_iso20062_codes *codes(void)
{
    static mc_iso20062_codes kept;
    mc_iso20062_codes_init(&kept);
    return &kept;
}

static const mc_iso20062_modulation *modulation(void)
{
    static mc_iso20062_modulation kept;
    mc_iso20062_modulation_init(&kept);
    return &kept;
}

static void expect_hex(const uint8_t *bytes, const char *wanted)
{
    char text[300] = "";
    for (size_t i = 0; i < strlen(wanted) / 2; i++) {
        mc_append(text, sizeof text, "%02X", bytes[i]);
    }
    EXPECT_TEXT(text, wanted);
}

static void check_values(void)
{
    const mc_iso20062_codes *const all = codes();
    const uint8_t *const digits = (const uint8_t *)"123456789";
    EXPECT_EQUAL(mc_iso20062_field_crc(all, digits, 9, false), 0x54);
    EXPECT_EQUAL(mc_iso20062_field_crc(all, digits, 9, true), 0x2A);
    EXPECT_EQUAL(mc_crc_of(&all->segment_crc, digits, 9), 0x89A1897F);
    EXPECT_EQUAL(mc_crc_of(&all->packet_crc, digits, 9), 0x8EA3FA8E);
    mc_iso20062_track_packet track_packet = {{0}};
    memcpy(track_packet.bytes + MC_ISO20062_AT_ECC - 9, digits, 9);
    mc_iso20062_add_ecc(all, MC_ISO20062_TIMES_X2, &track_packet);
    expect_hex(track_packet.bytes + MC_ISO20062_AT_ECC, "4170");
    mc_iso20062_add_ecc(all, MC_ISO20062_TIMES_X8, &track_packet);
    expect_hex(track_packet.bytes + MC_ISO20062_AT_ECC, "D6E7");
}

static void known_packet(void)
{
    uint8_t data[MC_ISO20062_PACKET_BYTES];
    for (unsigned i = 0; i < MC_ISO20062_PACKET_BYTES; i++) {
        data[i] = (uint8_t)i;
    }
    mc_iso20062_track_packet track_packet;
    mc_iso20062_start_packet(&track_packet, 1,
                             &(mc_iso20062_lpa){.buffer = 1, .segment = 1, .row = 2, .column = 3},
                             data);
    mc_iso20062_add_crc(codes(), &track_packet);
    mc_iso20062_add_ecc(codes(), MC_ISO20062_TIMES_X2, &track_packet);
    expect_hex(track_packet.bytes + MC_ISO20062_AT_LPA, "4886");
    expect_hex(track_packet.bytes + MC_ISO20062_AT_CRC, "6BA9C35E1585");

    mc_error error = {0};
    mc_bits cells = {0};
    REQUIRE(mc_bits_reserve(&cells, 2 * MC_ISO20062_PITCH_CELLS, &error));
    mc_iso20062_modulator modulator = mc_iso20062_modulator_of(modulation(), &cells);
    mc_iso20062_put_tone(&modulator, 8);
    mc_iso20062_put_sync(&modulator, mc_iso20062_first_cell(&modulator));
    EXPECT_EQUAL(modulator.state, mc_iso20062_state_of(0, 1, 4));
    mc_iso20062_put_bytes(&modulator, track_packet.bytes + MC_ISO20062_AT_LPA,
                          MC_ISO20062_PACKET_WORDS);
    EXPECT_EQUAL(modulator.state, mc_iso20062_state_of(2, 1, 2));
    expect_hex(
        cells.data,
        "AA8808"
        "52228A441050A8425108A421508245211514491129444911544251044A212914AA92A54A892444925255"
        "4949222489522A4845208542151154A9525548955255555495511484522549552494A95291442511544A"
        "515142150410814541022414910A441504442892A149210914891229484921525448A214A91554954842");
    mc_bits_free(&cells);
}

static void packet_checks_are_solved_for_the_vpa(void)
{
    const mc_iso20062_codes *const all = codes();
    mc_random random = {20062};
    mc_iso20062_vpa_table table;
    mc_iso20062_vpa_table_init(&table, all);
    for (unsigned round = 0; round < 2000; round++) {
        const mc_iso20062_ecc_power power = round % 2;
        mc_iso20062_track_packet track_packet;
        mc_random_fill(&random, track_packet.bytes, sizeof track_packet.bytes);
        mc_iso20062_add_crc(all, &track_packet);
        mc_iso20062_add_ecc(all, power, &track_packet);

        mc_iso20062_track_packet folded = track_packet;
        mc_put_be(folded.bytes + MC_ISO20062_AT_ECC, 2, 0);
        mc_iso20062_add_ecc_folded(all, power, &folded);
        CU_ASSERT(!memcmp(&folded, &track_packet, sizeof track_packet));

        /* The general Reed-Solomon encoder gives the same. */
        uint8_t word[MC_ISO20062_TRACK_PACKET_BYTES + MC_ISO20062_X8_ZEROS] = {0};
        memcpy(word, track_packet.bytes, MC_ISO20062_AT_ECC);
        mc_rs_encode(&all->packet_ecc[power], word);
        EXPECT_EQUAL(mc_be16(track_packet.bytes + MC_ISO20062_AT_ECC),
                     mc_be16(word + MC_ISO20062_AT_ECC + mc_iso20062_extra_zeros(power)));

        mc_iso20062_track_packet read = track_packet;
        read.bytes[0] = read.bytes[1] = 0;
        EXPECT_EQUAL(mc_iso20062_vpa_by_crc(all, &table, &read), mc_be16(track_packet.bytes));
        EXPECT_EQUAL(mc_iso20062_solve_vpa_folded(all, power, &read), mc_be16(track_packet.bytes));
        EXPECT_EQUAL(mc_iso20062_solve_vpa(all, &read),
                     mc_iso20062_solve_vpa_folded(all, MC_ISO20062_TIMES_X2, &read));

        const uint8_t position =
            (uint8_t)(MC_ISO20062_AT_LPA + mc_random_below(&random, MC_ISO20062_PACKET_WORDS - 1));
        const mc_rs_positions erasures = {round % 3 == 0 ? 2 : 0,
                                          {position, MC_ISO20062_TRACK_PACKET_BYTES - 1}};
        read = track_packet;
        read.bytes[position] ^= 0x5A;
        read.bytes[MC_ISO20062_TRACK_PACKET_BYTES - 1] ^= (uint8_t)erasures.count;
        CU_ASSERT(mc_iso20062_correct_packet(all, power, &read, &erasures) &&
                  !memcmp(&read, &track_packet, sizeof read));
    }
}

static uint16_t lpa_of(const mc_iso20062_address *address)
{
    const mc_iso20062_lpa lpa = mc_iso20062_lpa_for(address);
    return mc_iso20062_pack_lpa(&lpa);
}

static void every_lpa_has_one_meaning(void)
{
    unsigned counts[3] = {0};
    for (unsigned lpa = 0; lpa <= UINT16_MAX; lpa++) {
        const mc_iso20062_address address = mc_iso20062_address_of((uint16_t)lpa);
        counts[address.kind]++;

        mc_iso20062_lpa fields;
        const bool valid = mc_iso20062_unpack_lpa((uint16_t)lpa, &fields);
        CU_ASSERT(valid == (address.kind != MC_ISO20062_ADDRESS_MALFORMED));
        if (valid) {
            const mc_iso20062_address plain = mc_iso20062_address_in(&fields);
            CU_ASSERT(plain.kind == address.kind && plain.position == address.position &&
                      plain.sequence == address.sequence && plain.type == address.type &&
                      plain.rewritten == address.rewritten);
            CU_ASSERT(mc_iso20062_pack_lpa(&fields) == lpa && lpa_of(&address) == lpa);
        }
    }
    EXPECT_EQUAL(counts[MC_ISO20062_ADDRESS_SEGMENT],
                 MC_ISO20062_SEQUENCE_NUMBERS * MC_ISO20062_SEGMENT_PACKETS * 2);
    EXPECT_EQUAL(counts[MC_ISO20062_ADDRESS_CONTROL], 4 * 32);
}

static void expect_ecc(const mc_iso20062_segment *segment, unsigned position, unsigned lpa,
                       const char *begins)
{
    EXPECT_EQUAL(lpa_of(&(mc_iso20062_address){.position = (uint16_t)position}), lpa);
    expect_hex(MC_ISO20062_PACKET(segment, position), begins);
}

static void inspect_known_segment(void *state, mc_iso20062_step step,
                                  mc_iso20062_segment_plan *plan)
{
    if (step != MC_ISO20062_ECC_ADDED) {
        return;
    }
    const mc_iso20062_segment *const segment = &plan->segment;
    expect_hex(MC_ISO20062_PACKET(segment, MC_ISO20062_KEY_POSITION) + 32,
               "0A000C009D000346500004004F000197"
               "01000000010000818417AB1C000DFCF7");
    expect_ecc(segment, MC_ISO20062_ROW_ECC, 0x3000, "28B50F92");
    expect_ecc(segment, MC_ISO20062_ROW_ECC + 32, 0x3040, "970AB02D");
    expect_ecc(segment, MC_ISO20062_COLUMN_ECC, 0x3080, "00E9CF26");
    expect_ecc(segment, MC_ISO20062_COLUMN_ECC + 32, 0x30C0, "00E8CD25");
    expect_ecc(segment, MC_ISO20062_DIAGONAL_ECC + 31, 0x313E, "4C38A4D0");
    expect_ecc(segment, MC_ISO20062_DIAGONAL_ECC + 63, 0x317E, "0C79E693");
    expect_ecc(segment, MC_ISO20062_SPECIAL_ECC, 0x31F8, "779DBE54");
    expect_ecc(segment, MC_ISO20062_SPECIAL_ECC + 1, 0x31FA, "3ED4F71D");
    expect_ecc(segment, MC_ISO20062_SPECIAL_ECC + 2, 0x31FC, "5F28B1C6");
    expect_ecc(segment, MC_ISO20062_SPECIAL_ECC + 3, 0x31FE, "A9DE4730");
    EXPECT_EQUAL(plan->order_count, 200);
    struct sha256_ctx hash;
    sha256_init(&hash);
    for (unsigned i = 0; i < plan->order_count; i++) {
        sha256_update(&hash, MC_ISO20062_PACKET_BYTES, MC_ISO20062_PACKET(segment, plan->order[i]));
    }
    *(mc_digest *)state = mc_sha256_end(&hash);
}

static void known_segment(void)
{
    static mc_iso20062_interleaver interleaver;
    static mc_iso20062_segment_encoder segment_encoder;
    static mc_digest digest;
    static const mc_iso20062_stages stages = {.state = &digest, .segment = inspect_known_segment};
    interleaver = (mc_iso20062_interleaver){.stages = &stages, .control.init_count = 1};
    segment_encoder = (mc_iso20062_segment_encoder){.codes = codes(),
                                                    .interleaver = &interleaver,
                                                    .max_boundaries = MC_ISO20062_MAX_BOUNDARIES};
    uint8_t counting[80];
    uint8_t ones[30];
    for (size_t i = 0; i < sizeof counting; i++) {
        counting[i] = (uint8_t)i;
    }
    memset(ones, 0xFF, sizeof ones);
    mc_error error = {0};
    mc_iso20062_pack_lbs(
        &segment_encoder,
        &(mc_iso20062_lbs){
            .lba = 1, .block_size = 80, .blocks = 1, .stored = &(mc_buffer){counting, 80, 0}},
        &error);
    mc_iso20062_pack_lbs(
        &segment_encoder,
        &(mc_iso20062_lbs){
            .lba = 2, .block_size = 10, .blocks = 3, .stored = &(mc_buffer){ones, 30, 0}},
        &error);
    REQUIRE(mc_iso20062_flush(&segment_encoder, &error));
    EXPECT_TEXT(digest.text, "a8b930ec931c43da5e4f1a0ebaedad0fb893a0d52cff12eb0f837fec4d712b38");
}

static void known_row_and_the_product_corner(void)
{
    static mc_iso20062_segment segment;
    const mc_iso20062_codes *const all = codes();
    mc_random_fill(&(mc_random){1}, segment.bytes, sizeof segment.bytes);
    for (unsigned column = 0; column < MC_ISO20062_SIDE; column++) {
        for (unsigned i = 0; i < MC_ISO20062_PACKET_BYTES; i++) {
            MC_ISO20062_PACKET(&segment, column)[i] = (uint8_t)(7 * column * column + i);
        }
    }
    mc_iso20062_add_segment_ecc(all, MC_ISO20062_TIMES_X2, &segment);
    expect_hex(MC_ISO20062_PACKET(&segment, MC_ISO20062_ROW_ECC), "8660861D5A9771EA");
    expect_hex(MC_ISO20062_PACKET(&segment, MC_ISO20062_ROW_ECC + MC_ISO20062_SIDE),
               "86E0069DDA17F16A");
    /* The special ECC was worked out from the column ECC. The row ECC must give the same. */
    for (unsigned index = MC_ISO20062_ENCODED_LINES; index < MC_ISO20062_LINES; index++) {
        const mc_iso20062_line line = mc_iso20062_line_at(index);
        uint8_t ecc[2][MC_ISO20062_PACKET_BYTES];
        mc_iso20062_line_ecc(all, MC_ISO20062_TIMES_X2, &segment, &line, ecc[0], ecc[1]);
        for (unsigned q = 0; q < 2; q++) {
            CU_ASSERT(!memcmp(ecc[q],
                              MC_ISO20062_PACKET(&segment, line.position[MC_ISO20062_SIDE + q]),
                              MC_ISO20062_PACKET_BYTES));
        }
    }
}

static void no_pattern_serves_two_bytes(void)
{
    const mc_iso20062_modulation *const tables = modulation();
    unsigned named = 0;
    unsigned with_four = 0;
    for (unsigned cells = 0; cells <= MC_ISO20062_INNER_MASK; cells++) {
        named += tables->byte[cells] != MC_ISO20062_NO_BYTE;
    }
    for (unsigned byte = 0; byte < 256; byte++) {
        with_four += mc_iso20062_table_g1[byte][1] != 0;
    }
    EXPECT_EQUAL(2 * named, 792);
    EXPECT_EQUAL(with_four, 140);
}

static void every_state_has_a_word_for_every_byte(void)
{
    const mc_iso20062_modulation *const tables = modulation();
    mc_iso20062_state queue[MC_ISO20062_STATES] = {
        mc_iso20062_state_of(0, 1, MC_ISO20062_SYNC_RUN)};
    unsigned count = 1;
    for (unsigned i = 0; i < count; i++) {
        for (unsigned byte = 0; byte < 256; byte++) {
            const mc_iso20062_state next = tables->next[queue[i]][byte];
            EXPECT_EQUAL(tables->byte[tables->cells[queue[i]][byte] & MC_ISO20062_INNER_MASK],
                         byte);
            if (!memchr(queue, next, count)) {
                queue[count++] = next;
            }
        }
    }
    EXPECT_EQUAL(count, 34);
}

static void runs_and_the_digital_sum_stay_in_bounds(void)
{
    uint8_t bytes[20000];
    mc_error error = {0};
    mc_bits cells = {0};
    mc_random_fill(&(mc_random){814}, bytes, sizeof bytes);
    REQUIRE(mc_bits_reserve(&cells, sizeof bytes * MC_ISO20062_WORD_CELLS, &error));
    mc_iso20062_modulator modulator = mc_iso20062_modulator_of(modulation(), &cells);
    mc_iso20062_put_bytes(&modulator, bytes, sizeof bytes);
    int level = -1;
    int sum = 0;
    unsigned run = 2;
    unsigned faults = 0;
    for (size_t at = 0; at < cells.count; at++) {
        const bool changes = mc_bit(cells.data, at);
        faults += changes ? run < 2 : run >= 7;
        run = changes ? 1 : run + 1;
        level = changes ? -level : level;
        sum += level;
        faults += abs(sum) > ((at + 1) % MC_ISO20062_WORD_CELLS == 0 ? 2 : 7);
    }
    EXPECT_EQUAL(faults, 0);
    mc_bits_free(&cells);
}

MC_SUITE(iso20062_codes, MC_TEST(check_values), MC_TEST(known_packet),
         MC_TEST(packet_checks_are_solved_for_the_vpa), MC_TEST(every_lpa_has_one_meaning),
         MC_TEST(known_segment), MC_TEST(known_row_and_the_product_corner),
         MC_TEST(no_pattern_serves_two_bytes), MC_TEST(every_state_has_a_word_for_every_byte),
         MC_TEST(runs_and_the_digital_sum_stay_in_bounds));
