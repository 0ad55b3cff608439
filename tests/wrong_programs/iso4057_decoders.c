/* Wrong decoders of ISO 4057. */
#include "tests/wrong_programs/bugs.h"

#include "reference/iso4057/format/plain_decoder.h"

enum { AMBLE = MC_ISO4057_AMBLE_BITS };

const mc_bug mc_iso4057_decoder_bugs[] = {
    {"no-crc-check", MC_PLAIN_DECODER, "crc-data-bit"},
    {"crc-start-ones", MC_PLAIN_DECODER, "good-cells"},
    {"crc-in-data", MC_PLAIN_DECODER, "good-cells"},
    {"no-room-for-crc", MC_PLAIN_DECODER, "good-cells"},
    {"zeros-are-a-mark", MC_PLAIN_DECODER, "good-zeros"},
    {"ends-at-first-postamble", MC_PLAIN_DECODER, "good-ambles-in-data"},
    {"first-pass-only", MC_PLAIN_DECODER, "good-four-tracks"},
    {"never-reports", MC_TOLERANT_DECODER, "crc-data-bit"},
    {"marks-dropped", MC_PLAIN_DECODER, "good-cells"},
    {"stops-at-two-marks", MC_PLAIN_DECODER, "good-data-after-two-marks"},
    {"bits-reversed", MC_PLAIN_DECODER, "good-cells"},
    {"padded-to-even", MC_PLAIN_DECODER, "good-cells"},
    {0},
};

/* The bits up to the first postamble that starts on a byte, after the shortest body. */
static size_t up_to_first_postamble(const mc_bits *bits)
{
    for (size_t at = AMBLE + 8 * MC_ISO4057_CONTROL_BYTES; at + AMBLE <= bits->count; at += 8) {
        if (mc_bits_at(bits->data, at, AMBLE) == MC_ISO4057_POSTAMBLE) {
            return at + AMBLE;
        }
    }
    return bits->count;
}

static bool is_all_zeros(const mc_record *record)
{
    return mc_bits_count_ones(record->data, 0, 8 * record->size) == 0;
}

MC_WRAP(mc_iso4057_decode_block);
bool wrong_mc_iso4057_decode_block(const mc_bits *bits, mc_iso4057_block_bytes *body,
                                   mc_record *record, mc_error *error)
{
    mc_bits taken = *bits;
    taken.count = mc_has_bug("ends-at-first-postamble") ? up_to_first_postamble(bits) : bits->count;
    if (mc_has_bug("no-room-for-crc") && bits->count > 2 * AMBLE + 8 * MC_ISO4057_MAX_BYTES) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "the block is too long");
    }
    mc_error cause = {0};
    if (!real_mc_iso4057_decode_block(&taken, body, record, &cause) &&
        !(mc_has_bug("no-crc-check") && strstr(cause.message, "8.12"))) {
        mc_error_copy(error, &cause);
        return false;
    }
    if (record->kind == MC_RECORD_DATA && mc_has_bug("zeros-are-a-mark") && is_all_zeros(record)) {
        *record = (mc_record){.kind = MC_RECORD_MARK};
    } else if (record->kind == MC_RECORD_DATA && mc_has_bug("crc-in-data")) {
        record->size += MC_ISO4057_CRC_BYTES;
    }
    return true;
}
