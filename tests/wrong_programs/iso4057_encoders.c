/* Wrong encoders of ISO 4057. */
#include "tests/wrong_programs/bugs.h"

#include "reference/iso4057/format/crc.h"
#include "reference/iso4057/format/encoder.h"

const mc_bug mc_iso4057_encoder_bugs[] = {
    {"no-crc", MC_ENCODER, "one-record"},
    {"crc-start-ones", MC_ENCODER, "one-record"},
    {"crc-swapped", MC_ENCODER, "one-record"},
    {"preamble-short", MC_ENCODER, "one-record"},
    {"postamble-like-preamble", MC_ENCODER, "one-record"},
    {"mark-with-crc", MC_ENCODER, "one-record"},
    {"no-closing-transition", MC_ENCODER, "one-record"},
    {"no-initial-gap", MC_ENCODER, "one-record"},
    {"marks-dropped", MC_ENCODER, "one-record"},
    {"stops-at-two-marks", MC_ENCODER, "marks-in-a-row"},
    {"bits-reversed", MC_ENCODER, "one-record"},
    {"padded-to-even", MC_ENCODER, "shortest"},
    {0},
};

/* The decoder calls it too. */
MC_WRAP(mc_iso4057_crc);
uint16_t wrong_mc_iso4057_crc(const uint8_t *data, size_t size)
{
    mc_crc_model model = mc_iso4057_crc_model;
    model.start = UINT16_MAX;
    const unsigned crc = mc_has_bug("crc-start-ones") ? (unsigned)mc_crc_plain(&model, data, size)
                                                      : real_mc_iso4057_crc(data, size);
    return (uint16_t)(mc_has_bug("no-crc")        ? 0
                      : mc_has_bug("crc-swapped") ? crc << 8 | crc >> 8
                                                  : crc);
}

static bool replace(mc_bits *bits, unsigned value, unsigned count, mc_error *error)
{
    mc_bits_truncate(bits, 0);
    return mc_bits_append(bits, value, count, error);
}

MC_WRAP(mc_iso4057_encode_block);
bool wrong_mc_iso4057_encode_block(const mc_record *record, mc_iso4057_parts *parts,
                                   mc_error *error)
{
    if (!real_mc_iso4057_encode_block(record, parts, error)) {
        return false;
    }
    if (mc_has_bug("preamble-short")) {
        return replace(&parts->bits[MC_ISO4057_PART_PREAMBLE], MC_ISO4057_PREAMBLE,
                       MC_ISO4057_AMBLE_BITS - 1, error);
    }
    if (mc_has_bug("postamble-like-preamble")) {
        return replace(&parts->bits[MC_ISO4057_PART_POSTAMBLE], MC_ISO4057_PREAMBLE,
                       MC_ISO4057_AMBLE_BITS, error);
    }
    return record->kind == MC_RECORD_DATA || !mc_has_bug("mark-with-crc") ||
           mc_iso4057_set_crc(parts, 0, error);
}

MC_WRAP(mc_iso4057_write_cells);
bool wrong_mc_iso4057_write_cells(const mc_run_writer *cells, const mc_iso4057_run *run,
                                  mc_error *error)
{
    mc_iso4057_run written = *run;
    written.windows.count -= mc_has_bug("no-closing-transition");
    written.start_mm -=
        mc_has_bug("no-initial-gap") ? MC_ISO4057_INITIAL_GAP_MM - MC_ISO4057_GAP_MM : 0;
    return real_mc_iso4057_write_cells(cells, &written, error);
}
