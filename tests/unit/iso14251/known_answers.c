/* The encoder's stages against answers from a separate implementation. */
#include "reference/base/random.h"
#include "reference/iso14251/format/block_encoder.h"
#include "tests/support/test.h"

typedef struct fixture {
    mc_iso14251_codes codes;
    mc_iso14251_block_stages block;
} fixture;

static fixture *open_fixture(uint32_t count)
{
    mc_error error = {0};
    fixture *const self = mc_allocate(1, sizeof *self, &error);
    REQUIRE(self != NULL);
    const mc_iso14251_parameters parameters = mc_iso14251_parameters_of(&(mc_context){0});
    mc_iso14251_codes_init(&self->codes, &parameters);
    mc_iso14251_block_stages_begin(&self->block,
                                   &(mc_iso14251_address){.position = 1, .count = count});
    return self;
}

static void close_fixture(fixture *self)
{
    mc_iso14251_block_stages_free(&self->block);
    free(self);
}

/* A block of one record, or with NULL an End of Data Block. */
static fixture *encode_block(const void *record, size_t size, uint32_t count)
{
    mc_error error = {0};
    fixture *const self = open_fixture(count);
    const mc_iso14251_udr udr = {.data = record, .size = size};
    REQUIRE(record ? mc_iso14251_encode_packet(&self->block, &udr, &error)
                   : mc_iso14251_encode_eod_bytes(&self->block, &error));
    for (mc_iso14251_stage stage = 0; stage < MC_ISO14251_STAGE_COUNT; stage++) {
        REQUIRE(mc_iso14251_encode_stage(&self->block, stage, &self->codes, &error));
    }
    return self;
}

/* The frames between Prefix and Suffix, each in data order and then ECC 1 to 4. */
static void expect_frames(const mc_iso14251_frames *frames, const char *const *wanted, size_t count)
{
    REQUIRE(frames->count == count + 2 * MC_ISO14251_PAD_FRAMES);
    for (size_t frame = 0; frame < count; frame++) {
        uint8_t *rows[MC_ISO14251_TRACKS];
        mc_iso14251_frames_rows(frames, MC_ISO14251_DATA_ORDER, MC_ISO14251_PAD_FRAMES, rows);
        char text[MC_TEXT_SIZE] = "";
        for (size_t symbol = 0; symbol < MC_ISO14251_TRACKS; symbol++) {
            mc_append(text, sizeof text, "%02X", rows[symbol][frame]);
        }
        EXPECT_TEXT(text, wanted[frame]);
    }
}

static void crc_and_ecc(void)
{
    fixture *const self = open_fixture(0);
    EXPECT_EQUAL(mc_iso14251_crc(&self->codes, (const uint8_t *)"123456789", 9), 0x7FCF);
    EXPECT_EQUAL(mc_iso14251_inverted_crc(&self->codes, (const uint8_t *)"123456789", 9), 0xF9FD);
    CU_ASSERT(memcmp(self->codes.ecc.generator, "\x01\x0F\x36\x78\x40", 5) == 0);
    static const uint32_t checks[] = {
        [MC_ISO14251_DATA_ORDER] = 0x5809005E, [MC_ISO14251_TRACK_ORDER] = 0x27C731DE};
    for (mc_iso14251_order order = 0; order < MC_COUNT(checks); order++) {
        uint8_t tracks[MC_ISO14251_TRACKS] = {0};
        uint8_t word[MC_ISO14251_TRACKS];
        for (unsigned byte = 0; byte < MC_ISO14251_FRAME_BYTES; byte++) {
            tracks[mc_iso14251_track_of_byte(byte)] = (uint8_t)(byte + 1);
        }
        for (unsigned symbol = 0; symbol < MC_ISO14251_TRACKS; symbol++) {
            word[symbol] = tracks[mc_iso14251_track_of_symbol(order, symbol)];
        }
        mc_rs_encode(&self->codes.ecc, word);
        EXPECT_EQUAL(mc_be32(word + MC_ISO14251_FRAME_BYTES), checks[order]);
    }
    close_fixture(self);
}

/* The generator circuit of 12.3 against its fast twin, which works from the generator's roots. */
static void the_printed_generator_gives_the_encoders_ecc(void)
{
    mc_error error = {0};
    mc_random random = {7};
    fixture *const self = open_fixture(0);
    mc_iso14251_frames *const frames = &self->block.frames;
    const mc_rs *const ecc = &self->codes.ecc;
    REQUIRE(mc_iso14251_frames_resize(frames, 1000, &error));
    for (mc_iso14251_order order = 0; order <= MC_ISO14251_TRACK_ORDER; order++) {
        for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
            mc_random_fill(&random, frames->track[track], frames->count);
        }
        mc_iso14251_encode_ecc(ecc, order, frames);
        CU_ASSERT(mc_iso14251_verify_ecc(ecc, order, frames, &error));
        CU_ASSERT(
            !mc_iso14251_verify_ecc(ecc, mc_iso14251_other_order(order), frames, &(mc_error){0}));
    }
    close_fixture(self);
}

static void frames_of_a_record(void)
{
    static const char *const wanted[] = {
        "400100000000000000221D8000002EDA6F65", "000000000000000000000000000000000000",
        "00003958414243000000000000007051BBBB", "000000000000000000000000000000000000",
        "00000000000047FA00010000000184DC35D0", "014000000000000000000037DB28BB461D65"};
    fixture *const self = encode_block("ABC", 3, 0);
    expect_frames(&self->block.frames, wanted, MC_COUNT(wanted));
    close_fixture(self);
}

static void frames_of_the_end_of_data_block(void)
{
    static const char *const wanted[] = {"C00100000001F0000000000000006AF511BE",
                                         "01FFFFF000000000000000378FB10B4174C6"};
    fixture *const self = encode_block(NULL, 0, 1);
    expect_frames(&self->block.frames, wanted, MC_COUNT(wanted));
    close_fixture(self);
}

#define S "100010001"
#define Z "011001011"

static void tracks_of_a_record(void)
{
    static const struct {
        unsigned track;
        const char *bits;
    } wanted[] = {{1, S S Z Z "010001011" Z Z Z Z "011001001" Z Z S S},
                  {2, S S Z Z Z Z Z Z "111111010" Z Z Z S S},
                  {17, S S Z Z "001011110" Z "011100111" Z "111001010101111011" Z Z S S}};
    fixture *const self = encode_block("ABC", 3, 0);
    const size_t amble = self->block.preamble * MC_ISO14251_FRAME_WINDOWS;
    for (size_t i = 0; i < MC_COUNT(wanted); i++) {
        const mc_bits *const windows = &self->block.windows[wanted[i].track - 1];
        char bits[MC_TEXT_SIZE] = "";
        for (size_t at = amble; at + amble < windows->count; at += 2) {
            mc_append(bits, sizeof bits, "%c", "??10"[mc_bits_at(windows->data, at, 2)]);
        }
        EXPECT_TEXT(bits, wanted[i].bits);
    }
    close_fixture(self);
}

static void records_that_reach_each_position_of_a_resync(void)
{
    /* How many frames follow the last resync, and whether there is a Residual Frame 1. */
    static const struct {
        size_t size, after_resync;
        bool residual_1;
    } cases[] = {
        {926, 3, false}, {3902, 3, true}, {4894, 2, false}, {894, 1, false}, {2878, 71, false}};
    static const uint8_t record[5000] = {0};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        fixture *const self = encode_block(record, cases[i].size, 0);
        const mc_iso14251_column *const columns = mc_iso14251_columns(&self->block);
        const size_t edm = mc_iso14251_column_count(&self->block) - self->block.postamble -
                           MC_ISO14251_MARK_FRAMES;
        size_t after = 0;
        while (columns[edm - 1 - after].pattern[0] != MC_ISO14251_PATTERN_SYNC) {
            after++;
        }
        EXPECT_EQUAL(after, cases[i].after_resync);
        EXPECT_EQUAL(mc_iso14251_residual_pads(self->block.data_size) == 13, cases[i].residual_1);
        close_fixture(self);
    }
}

static bool holds(unsigned bits, unsigned count, unsigned part, unsigned part_count)
{
    for (unsigned shift = 0; shift + part_count <= count; shift++) {
        if ((bits >> shift & ((1U << part_count) - 1)) == part) {
            return true;
        }
    }
    return false;
}

static void annex_c_keeps_data_apart_from_sync_and_tone(void)
{
    fixture *const self = open_fixture(0);
    unsigned wrong = 0;
    for (unsigned first = 0; first <= UINT8_MAX; first++) {
        const unsigned pattern = mc_iso14251_pattern_of((uint8_t)first);
        wrong += self->codes.symbol_of[pattern] != first;
        for (unsigned second = 0; second <= UINT8_MAX; second++) {
            const unsigned pair = pattern << 9 | mc_iso14251_pattern_of((uint8_t)second);
            wrong += holds(pair, 18, 0, 4) || holds(pair, 18, MC_ISO14251_PATTERN_SYNC, 9);
        }
    }
    EXPECT_EQUAL(wrong, 0);
    close_fixture(self);
}

MC_SUITE(iso14251_known_answers, MC_TEST(crc_and_ecc),
         MC_TEST(the_printed_generator_gives_the_encoders_ecc), MC_TEST(frames_of_a_record),
         MC_TEST(frames_of_the_end_of_data_block), MC_TEST(tracks_of_a_record),
         MC_TEST(records_that_reach_each_position_of_a_resync),
         MC_TEST(annex_c_keeps_data_apart_from_sync_and_tone));
