/* The known answers of ISO 4057. */
#include "vectors/answers/answers.h"

#include "reference/iso4057/format/crc.h"
#include "reference/iso4057/format/encoder.h"

static const mc_answer_inputs records = {MC_ISO4057_MIN_BYTES, MC_ISO4057_MAX_BYTES};

static void make_crc(const mc_answer_writer *writer, mc_error *error)
{
    for (mc_answer_inputs in = records; mc_answer_next_input(&in, error);) {
        uint8_t crc[MC_ISO4057_CRC_BYTES];
        mc_put_le(crc, sizeof crc, mc_iso4057_crc(in.data, in.size));
        mc_answer_put(writer,
                      &(mc_answer){in.name, MC_ANSWER_BYTES(in.data, in.size),
                                   MC_ANSWER_BYTES(crc, sizeof crc)},
                      error);
    }
}

/* The record to its bits, or with `phase` those bits to their windows. */
static void put_block(const mc_answer_writer *writer, const char *name, const mc_record *record,
                      bool phase, mc_error *error)
{
    mc_iso4057_parts parts = {0};
    mc_bits bits = {0};
    mc_bits windows = {0};
    if (mc_iso4057_encode_block(record, &parts, error) &&
        mc_iso4057_encode_phase(&parts, &windows, error)) {
        for (size_t part = 0; part < MC_ISO4057_PARTS; part++) {
            mc_bits_append_range(&bits, parts.bits[part].data, 0, parts.bits[part].count, error);
        }
        const mc_answer answer = {
            name, phase ? MC_ANSWER_BITS(bits) : MC_ANSWER_BYTES(record->data, record->size),
            phase ? MC_ANSWER_BITS(windows) : MC_ANSWER_BITS(bits)};
        mc_answer_put(writer, &answer, error);
    }
    mc_iso4057_parts_free(&parts);
    mc_bits_free(&bits);
    mc_bits_free(&windows);
}

static void put_blocks(const mc_answer_writer *writer, bool phase, mc_error *error)
{
    put_block(writer, "control-block", &(mc_record){.kind = MC_RECORD_MARK}, phase, error);
    for (mc_answer_inputs in = records; mc_answer_next_input(&in, error);) {
        put_block(writer, in.name, &(mc_record){.data = in.data, .size = in.size}, phase, error);
    }
}

static void make_block(const mc_answer_writer *writer, mc_error *error)
{
    put_blocks(writer, false, error);
}

static void make_phase_encoding(const mc_answer_writer *writer, mc_error *error)
{
    put_blocks(writer, true, error);
}

static const char crc_assumption[] =
    "8.12 gives only the polynomial. The register starts at 0, takes the data alone with the least "
    "significant bit of each byte first, and is recorded with its x^15 term first.";

const mc_answer_stage mc_iso4057_known_answers[] = {
    {"crc", "8.12", "assumed",
     "The input is the data of a block. The output is its two CRC bytes in recording order.",
     crc_assumption, make_crc},
    {"block", "8.8", "assumed",
     "The input is the data of a block, or is empty for a control block (8.9). The output is its "
     "bits in recording order: preamble, data, CRC and postamble.",
     crc_assumption, make_block},
    {"phase-encoding", "7.1", "derived",
     "The input is the bits of a block. The output has a bit for each half of a bit spacing, which "
     "is ONE for a flux transition. It starts at the first bit's transition, and ends with the one "
     "that restores the polarity of the gap.",
     "No clause places that last transition. It is half a bit spacing after the last bit.",
     make_phase_encoding},
    {0},
};
