/* The known answers of ISO 5652. */
#include "vectors/answers/answers.h"

#include "reference/iso5652/format/check_characters.h"
#include "reference/iso5652/format/encoder.h"

enum { SIZE = MC_ISO5652_GROUP_SIZE, DATA = MC_ISO5652_GROUP_DATA };

/* Every remainder after an even and an odd number of groups, and the edges of 11.2.4. */
static const size_t lengths[] = {18, 21, 22, 23, 24,   25,   26,   27,   28,   29,   30,
                                 31, 32, 33, 34, 1105, 1106, 1112, 1113, 2212, 2218, 2219};

static mc_iso5652_group group_of(const uint8_t *bytes, size_t size)
{
    mc_iso5652_group group = {{0}};
    for (size_t i = 0; i < size; i++) {
        group.at[i] = mc_iso5652_with_parity(bytes[i]);
    }
    return group;
}

static void put_bits(const mc_answer_writer *writer, const char *name, mc_answer_bits input,
                     uint64_t output, unsigned count, mc_error *error)
{
    uint8_t bytes[sizeof output];
    mc_put_be(bytes, sizeof bytes, output << (64 - count));
    mc_answer_put(writer, &(mc_answer){name, input, {bytes, count}}, error);
}

static void make_tracks(const mc_answer_writer *writer, mc_error *error)
{
    static const uint8_t bytes[] = {0x00, 0x01, 0x02, 0x04, 0x08, 0x10,
                                    0x20, 0x40, 0x80, 0x03, 0x7F, 0xFF};
    for (size_t i = 0; i < MC_COUNT(bytes); i++) {
        const mc_iso5652_group group = group_of(&bytes[i], 1);
        const mc_iso5652_lines lines = mc_iso5652_lines_of(&group);
        unsigned row = 0;
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            row = row << 1 | (unsigned)lines.track[lane] >> (SIZE - 1);
        }
        put_bits(writer, MC_TEXT("byte-%02x", bytes[i]), MC_ANSWER_BYTES(&bytes[i], 1), row,
                 MC_ISO5652_TRACKS, error);
    }
}

static void put_ecc(const mc_answer_writer *writer, const char *name, const uint8_t data[DATA],
                    mc_error *error)
{
    const mc_iso5652_group group = group_of(data, DATA);
    put_bits(writer, name, MC_ANSWER_BYTES(data, DATA), (uint8_t)mc_iso5652_ecc(&group), 8, error);
}

static void make_ecc(const mc_answer_writer *writer, mc_error *error)
{
    for (mc_answer_inputs in = {DATA, DATA}; mc_answer_next_input(&in, error);) {
        put_ecc(writer, in.name, in.data, error);
    }
    /* With the two above, these show the power of x that each track has. */
    for (unsigned bit = 1; bit < 7; bit++) {
        put_ecc(writer, MC_TEXT("last-byte-%02x", 1U << bit),
                (uint8_t[DATA]){[DATA - 1] = (uint8_t)(1U << bit)}, error);
    }
}

static void make_residual_character(const mc_answer_writer *writer, mc_error *error)
{
    static const int64_t sizes[] = {18, 19, 20,  21,  22,  23,  24,   31,
                                    32, 33, 224, 225, 256, 257, 8191, 8192};
    for (size_t i = 0; i < MC_COUNT(sizes); i++) {
        const uint8_t byte = (uint8_t)mc_iso5652_residual_character((size_t)sizes[i]);
        mc_answer_put(writer,
                      &(mc_answer){MC_TEXT("length-%d", (int)sizes[i]), MC_ANSWER_BYTES(&byte, 0),
                                   MC_ANSWER_BYTES(&byte, 1),
                                   (mc_answer_number[]){{"bytes", sizes[i]}, {0}}},
                      error);
    }
}

static void make_group_code(const mc_answer_writer *writer, mc_error *error)
{
    for (unsigned value = 0; value < MC_COUNT(mc_iso5652_code_of); value++) {
        const uint8_t input = (uint8_t)(value << 4);
        put_bits(writer, MC_TEXT("value-%x", value), (mc_answer_bits){&input, 4},
                 mc_iso5652_code_of[value], MC_ISO5652_SUBGROUP_ROWS, error);
    }
}

/* --- The stages that take a block's data --- */

/* Appends what the stage takes from an encoded block. */
typedef void block_output(const mc_iso5652_encoder *encoder, mc_bits *bits, mc_error *error);

static void put_block(const mc_answer_writer *writer, const char *name, const uint8_t *data,
                      size_t size, block_output *output, mc_error *error)
{
    mc_iso5652_encoder encoder = {0};
    mc_bits bits = {0};
    if (mc_iso5652_encode_block(&encoder, data, size, error)) {
        output(&encoder, &bits, error);
        mc_answer_put(writer, &(mc_answer){name, MC_ANSWER_BYTES(data, size), MC_ANSWER_BITS(bits)},
                      error);
    }
    mc_iso5652_encoder_free(&encoder);
    mc_bits_free(&bits);
}

static void put_blocks(const mc_answer_writer *writer, block_output *output, mc_error *error)
{
    uint8_t count[MC_ISO5652_MAX_BYTES];
    for (size_t i = 0; i < sizeof count; i++) {
        count[i] = (uint8_t)i;
    }
    for (mc_answer_inputs in = {MC_ISO5652_MIN_BYTES, MC_ISO5652_MAX_BYTES};
         mc_answer_next_input(&in, error);) {
        put_block(writer, in.name, in.data, in.size, output, error);
    }
    for (size_t i = 0; i < MC_COUNT(lengths); i++) {
        put_block(writer, MC_TEXT("length-%zu", lengths[i]), count, lengths[i], output, error);
    }
}

static void take_auxiliary_crc(const mc_iso5652_encoder *encoder, mc_bits *bits, mc_error *error)
{
    mc_bits_append(bits, (uint8_t)encoder->groups[encoder->data_groups].at[MC_ISO5652_POSITION_7],
                   8, error);
}

static void take_crc(const mc_iso5652_encoder *encoder, mc_bits *bits, mc_error *error)
{
    mc_bits_append(bits, (uint8_t)encoder->groups[encoder->data_groups + 1].at[1], 8, error);
}

static void take_groups(const mc_iso5652_encoder *encoder, mc_bits *bits, mc_error *error)
{
    for (size_t i = 0; i < SIZE * (encoder->data_groups + 2); i++) {
        mc_bits_append(bits, (uint8_t)encoder->groups[i / SIZE].at[i % SIZE], 8, error);
    }
}

static void take_rows(const mc_iso5652_encoder *encoder, mc_bits *bits, mc_error *error)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const mc_bits *const track = &encoder->rows.lane[lane];
        mc_bits_append_range(bits, track->data, 0, track->count, error);
    }
}

static void make_auxiliary_crc(const mc_answer_writer *writer, mc_error *error)
{
    put_blocks(writer, take_auxiliary_crc, error);
}

static void make_crc(const mc_answer_writer *writer, mc_error *error)
{
    put_blocks(writer, take_crc, error);
}

static void make_groups(const mc_answer_writer *writer, mc_error *error)
{
    put_blocks(writer, take_groups, error);
}

static void make_block(const mc_answer_writer *writer, mc_error *error)
{
    put_blocks(writer, take_rows, error);
}

#define CONFIRMED " This gives the counts of transitions that a real drive wrote."
#define GENERATOR "The generator of 8.4.1 ends with x^8, where our copy of the standard prints x^6."

const mc_answer_stage mc_iso5652_known_answers[] = {
    {"tracks", "7.2", "text",
     "The input is a byte. The output is its bit in each of tracks 1 to 9, with odd parity in "
     "track 4.",
     NULL, make_tracks},
    {"ecc", "8.4.1", "derived",
     "The input is the bytes in positions 1 to 7 of a group. The output is the ECC character as a "
     "byte: 7.2 gives the track of each bit, and the parity is odd.",
     GENERATOR CONFIRMED, make_ecc},
    {"auxiliary-crc", "8.4.2", "text",
     "The input is the data of a block, each byte with odd parity. The first byte is multiplied by "
     "x^n, and the last by x. The output is the auxiliary CRC character as a byte: 7.2 gives the "
     "track of each bit, and the parity is odd.",
     NULL, make_auxiliary_crc},
    {"crc", "8.4.3", "text",
     "The input is the data of a block. The CRC covers it, the pads and the auxiliary CRC of the "
     "residual group, and one more pad after an even number of data groups, all with odd parity. "
     "The "
     "last of these is multiplied by x. The output is the CRC character as a byte: 7.2 gives the "
     "track of each bit, and the parity is odd.",
     NULL, make_crc},
    {"residual-character", "8.4.4", "derived",
     "There is no input; the parameter `bytes` is the length of the block. The output is the "
     "residual "
     "character as a byte: 7.2 gives the track of each bit, and the parity is odd.",
     "Our copy garbles the table. The least significant bit of R1 is in track 5, and that of R2 in "
     "track 2, so that the byte is 32 R1 + R2." CONFIRMED,
     make_residual_character},
    {"groups", "8", "derived",
     "The input is the data of a block. The output is the bytes in positions 1 to 8 of each data "
     "group, of the residual group and of the CRC group. All have odd parity, which is left out.",
     GENERATOR " The residual character is the byte 32 R1 + R2." CONFIRMED, make_groups},
    {"group-code", "9", "text",
     "The input is the bits of four positions in one track, the first position first. The output "
     "is "
     "their five cells in recording order; ONE is a flux transition.",
     NULL, make_group_code},
    {"block", "11.2", "derived",
     "The input is the data of a block. The output is the cells of track 1 from TERM 1 to TERM 2, "
     "then those of track 2, and so on to track 9; ONE is a flux transition.",
     "The groups are those of the stage `groups`. Our copy lacks the figures of 11.2: the preamble "
     "and the postamble have 14 SYNC sub-groups each, and X makes the number of transitions in "
     "each "
     "track even." CONFIRMED
     " A block of exactly 158 data groups is taken to have no RESYNC burst.",
     make_block},
    {0},
};
