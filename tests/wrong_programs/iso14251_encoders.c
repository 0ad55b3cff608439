/* Wrong encoders of ISO/IEC 14251. */
#include "tests/wrong_programs/bugs.h"

#include "reference/iso14251/format/encoder.h"

const mc_bug mc_iso14251_encoder_bugs[] = {
    {"no-ecc", MC_ENCODER, "one-record"},
    {"ecc-in-track-order", MC_ENCODER, "one-record"},
    {"no-crc", MC_ENCODER, "one-record"},
    {"crc-ccitt", MC_ENCODER, "one-record"},
    {"crc-not-inverted", MC_ENCODER, "one-record"},
    {"count-in-8-bits", MC_ENCODER, "many-records"},
    {"subtotal-always-rounded-up", MC_ENCODER, "residuals"},
    {"pads-of-one-frame-counted", MC_ENCODER, "residuals"},
    {"no-resync-after-data", MC_ENCODER, "resync"},
    {"resync-before-edm", MC_ENCODER, "resync"},
    {"no-limit-on-packets", MC_ENCODER, "full-blocks"},
    {"no-merge", MC_ENCODER, "one-record"},
    {"tone-inverted", MC_ENCODER, "one-record"},
    {"no-density-id", MC_ENCODER, "one-record"},
    {"marks-dropped", MC_ENCODER, "one-record"},
    {"length-in-16-bits", MC_ENCODER, "longest"},
    {0},
};

MC_WRAP(mc_iso14251_plan_of);
mc_iso14251_plan wrong_mc_iso14251_plan_of(const mc_context *context)
{
    mc_iso14251_plan plan = real_mc_iso14251_plan_of(context);
    mc_iso14251_parameters *const parameters = &plan.parameters;
    parameters->order =
        mc_has_bug("ecc-in-track-order") ? MC_ISO14251_TRACK_ORDER : parameters->order;
    parameters->crc_polynomial = mc_has_bug("crc-ccitt") ? 0x1021 : parameters->crc_polynomial;
    parameters->clusters_of_data = mc_has_bug("no-resync-after-data");
    parameters->tone_bits ^= mc_has_bug("tone-inverted") ? 0x3F : 0;
    plan.bot_nm = mc_has_bug("no-density-id") ? plan.data_nm : plan.bot_nm;
    if (mc_has_bug("no-limit-on-packets")) {
        plan.max_packets = SIZE_MAX;
        plan.max_block_size = MC_ISO14251_MAX_PACKET_BYTES;
    }
    return plan;
}

MC_WRAP(mc_iso14251_crc);
uint16_t wrong_mc_iso14251_crc(const mc_iso14251_codes *codes, const uint8_t *data, size_t size)
{
    return mc_has_bug("no-crc") ? 0 : real_mc_iso14251_crc(codes, data, size);
}

MC_WRAP(mc_iso14251_inverted_crc);
uint16_t wrong_mc_iso14251_inverted_crc(const mc_iso14251_codes *codes, const uint8_t *data,
                                        size_t size)
{
    return mc_has_bug("no-crc") || mc_has_bug("crc-not-inverted")
               ? wrong_mc_iso14251_crc(codes, data, size)
               : real_mc_iso14251_inverted_crc(codes, data, size);
}

MC_WRAP(mc_iso14251_encode_packet);
bool wrong_mc_iso14251_encode_packet(mc_iso14251_block_stages *block, const mc_iso14251_udr *udr,
                                     mc_error *error)
{
    block->address.count &= mc_has_bug("count-in-8-bits") ? UINT8_MAX : UINT32_MAX;
    block->subtotals +=
        mc_has_bug("subtotal-always-rounded-up") && udr->size % MC_ISO14251_PACKET_UNIT == 0;
    return real_mc_iso14251_encode_packet(block, udr, error);
}

/* The first frame of the Postamble becomes a third sync frame. */
static void add_resync(const mc_iso14251_block_stages *block)
{
    mc_iso14251_column *const postamble =
        mc_iso14251_columns(block) + mc_iso14251_column_count(block) - block->postamble;
    postamble[0] = postamble[-1];
}

MC_WRAP(mc_iso14251_encode_stage);
bool wrong_mc_iso14251_encode_stage(mc_iso14251_block_stages *block, mc_iso14251_stage stage,
                                    const mc_iso14251_codes *codes, mc_error *error)
{
    enum { ROOM = MC_ISO14251_FRAME_BYTES - MC_ISO14251_RESIDUAL_TAIL };
    if (stage == MC_ISO14251_STAGE_ECC && mc_has_bug("no-ecc")) {
        return true;
    }
    if (!real_mc_iso14251_encode_stage(block, stage, codes, error)) {
        return false;
    }
    if (stage == MC_ISO14251_STAGE_RESIDUAL && mc_has_bug("pads-of-one-frame-counted") &&
        mc_iso14251_residual_pads(block->data_size) > ROOM) {
        block->bytes.data[block->bytes.size - 1] = MC_ISO14251_RESIDUAL_ONES | ROOM;
    }
    if (stage == MC_ISO14251_STAGE_PATTERNS && mc_has_bug("resync-before-edm") &&
        block->frames.count % MC_ISO14251_CLUSTER == 0) {
        add_resync(block);
    }
    return true;
}

MC_WRAP(mc_iso14251_mark_of);
mc_iso14251_mark wrong_mc_iso14251_mark_of(const mc_iso14251_parameters *parameters,
                                           mc_iso14251_kind kind, uint32_t cells)
{
    mc_iso14251_mark mark = real_mc_iso14251_mark_of(parameters, kind, cells);
    mark.merged_tracks = mc_has_bug("no-merge") ? 0 : mark.merged_tracks;
    return mark;
}
