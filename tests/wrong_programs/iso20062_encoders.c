/* Wrong encoders of ISO/IEC 20062. */
#include "tests/wrong_programs/bugs.h"

#include "reference/codes/aldc.h"
#include "reference/iso20062/format/encoder/segment_encoder.h"
#include "reference/iso20062/format/modulation.h"
#include "reference/iso20062/format/tape_layout.h"

enum { SIDE = MC_ISO20062_SIDE, BYTES = MC_ISO20062_PACKET_BYTES };

const mc_bug mc_iso20062_encoder_bugs[] = {
    {"no-packet-crc", MC_ENCODER, "skipped-packet"},
    {"crc-without-vpa", MC_ENCODER, "skipped-packet"},
    {"no-packet-ecc", MC_ENCODER, "skipped-packet"},
    {"packet-ecc-x8", MC_ENCODER, "skipped-packet"},
    {"no-segment-ecc", MC_ENCODER, "skipped-packet"},
    {"segment-ecc-x8", MC_ENCODER, "skipped-packet"},
    {"specials-exchanged", MC_ENCODER, "skipped-packet"},
    {"stale-unused-packets", MC_ENCODER, "skipped-packet"},
    {"row-ecc-last", MC_ENCODER, "skipped-packet"},
    {"segment-crc-inverted", MC_ENCODER, "skipped-packet"},
    {"overhead-crc-mirrored", MC_ENCODER, "skipped-packet"},
    {"key-crc-of-7", MC_ENCODER, "skipped-packet"},
    {"no-skip-bit", MC_ENCODER, "skipped-packet"},
    {"sync-of-17", MC_ENCODER, "skipped-packet"},
    {"dsv-0-after-sync", MC_ENCODER, "skipped-packet"},
    {"history-of-1024", MC_ENCODER, "full-set"},
    {"set-of-8192", MC_ENCODER, "full-set"},
    {"lsz-runs-into-nlb", MC_ENCODER, "longest"},
    {"no-limit-on-fields", MC_ENCODER, "many-sets"},
    {"buffer-0-only", MC_ENCODER, "longest"},
    {0},
};

/* --- LBSs and segments --- */

MC_WRAP(mc_iso20062_layout_of);
mc_iso20062_layout wrong_mc_iso20062_layout_of(mc_iso20062_tape_type type, unsigned partitions)
{
    mc_iso20062_layout layout = real_mc_iso20062_layout_of(type, partitions);
    layout.max_lbs_blocks += mc_has_bug("set-of-8192");
    layout.max_boundaries =
        mc_has_bug("no-limit-on-fields") ? MC_ISO20062_BOUNDARY_ROOM : layout.max_boundaries;
    return layout;
}

MC_WRAP(mc_iso20062_pack_lbs);
bool wrong_mc_iso20062_pack_lbs(mc_iso20062_segment_encoder *encoder, const mc_iso20062_lbs *given,
                                mc_error *error)
{
    mc_iso20062_lbs lbs = *given;
    mc_buffer stream = {0};
    if (mc_has_bug("history-of-1024")) {
        mc_aldc_compress(lbs.plain->data, lbs.plain->size, MC_ALDC_ADDRESS_BITS + 1, &stream,
                         error);
        lbs.compressed = true;
        lbs.stored = &stream;
    }
    lbs.blocks |= mc_has_bug("lsz-runs-into-nlb") && lbs.block_size == MC_ISO20062_MAX_BLOCK_BYTES;
    const bool done = !mc_failed(error) && real_mc_iso20062_pack_lbs(encoder, &lbs, error);
    mc_buffer_free(&stream);
    return done;
}

static void end_field(const mc_iso20062_codes *codes, uint8_t *field, size_t size)
{
    field[size - 1] =
        mc_iso20062_field_crc(codes, field, size - 1, mc_has_bug("overhead-crc-mirrored"));
}

MC_WRAP(mc_iso20062_pack_overhead);
void wrong_mc_iso20062_pack_overhead(const mc_iso20062_codes *codes,
                                     const mc_iso20062_overhead *given,
                                     mc_iso20062_segment *segment)
{
    mc_iso20062_overhead overhead = *given;
    overhead.segment_crc ^= mc_has_bug("segment-crc-inverted") ? UINT32_MAX : 0;
    overhead.key.skip &= !mc_has_bug("no-skip-bit");
    for (unsigned i = 0; i < overhead.boundary_count; i++) {
        overhead.boundaries[i].skip &= overhead.key.skip;
    }
    real_mc_iso20062_pack_overhead(codes, &overhead, segment);

    for (unsigned i = 0; i < overhead.boundary_count; i++) {
        end_field(codes, segment->bytes + mc_iso20062_boundary_at(i), MC_ISO20062_FIELD_BYTES);
    }
    const size_t key_size =
        mc_has_bug("key-crc-of-7") ? MC_ISO20062_FIELD_BYTES : MC_ISO20062_MAIN_KEY_BYTES;
    end_field(codes, segment->bytes + MC_ISO20062_AT_ATTRIBUTES, MC_ISO20062_FIELD_BYTES);
    end_field(codes, MC_ISO20062_PACKET(segment, MC_ISO20062_DATA_AREA_PACKETS) - key_size,
              key_size);

    if (mc_has_bug("stale-unused-packets") && overhead.key.flush) {
        const size_t from = (size_t)mc_iso20062_packets_for(
                                overhead.boundaries[overhead.boundary_count - 1].end + 1U) *
                            BYTES;
        memset(segment->bytes + from, 0xE5,
               (size_t)mc_iso20062_overhead_position(overhead.boundary_count) * BYTES - from);
    }
}

MC_WRAP(mc_iso20062_add_segment_ecc);
void wrong_mc_iso20062_add_segment_ecc(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                       mc_iso20062_segment *segment)
{
    if (!mc_has_bug("no-segment-ecc")) {
        real_mc_iso20062_add_segment_ecc(
            codes, mc_has_bug("segment-ecc-x8") ? MC_ISO20062_TIMES_X8 : power, segment);
    }
    uint8_t *const second = MC_ISO20062_PACKET(segment, MC_ISO20062_SPECIAL_ECC + 1);
    for (unsigned i = 0; mc_has_bug("specials-exchanged") && i < BYTES; i++) {
        const uint8_t byte = second[i];
        second[i] = second[BYTES + i];
        second[BYTES + i] = byte;
    }
}

static int by_position(const void *one, const void *other)
{
    return *(const uint16_t *)one - *(const uint16_t *)other;
}

MC_WRAP(mc_iso20062_writing_order);
unsigned wrong_mc_iso20062_writing_order(unsigned unused_from, unsigned unused_to,
                                         uint16_t positions[MC_ISO20062_SEGMENT_PACKETS])
{
    const unsigned count = real_mc_iso20062_writing_order(unused_from, unused_to, positions);
    if (mc_has_bug("row-ecc-last")) {
        qsort(positions, count, sizeof *positions, by_position);
    }
    return count;
}

/* --- Track Packets and cells --- */

MC_WRAP(mc_iso20062_lpa_for);
mc_iso20062_lpa wrong_mc_iso20062_lpa_for(const mc_iso20062_address *address)
{
    mc_iso20062_lpa lpa = real_mc_iso20062_lpa_for(address);
    lpa.buffer = mc_has_bug("buffer-0-only") ? 0 : lpa.buffer;
    return lpa;
}

MC_WRAP(mc_iso20062_add_crc);
void wrong_mc_iso20062_add_crc(const mc_iso20062_codes *codes, mc_iso20062_track_packet *packet)
{
    mc_iso20062_track_packet covered = *packet;
    if (mc_has_bug("crc-without-vpa")) {
        mc_put_be(covered.bytes + MC_ISO20062_AT_VPA, 2, 0);
    }
    mc_put_be(packet->bytes + MC_ISO20062_AT_CRC, 4,
              mc_has_bug("no-packet-crc") ? 0 : mc_iso20062_packet_crc(codes, &covered));
}

MC_WRAP(mc_iso20062_add_ecc_folded);
void wrong_mc_iso20062_add_ecc_folded(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                      mc_iso20062_track_packet *packet)
{
    real_mc_iso20062_add_ecc_folded(
        codes, mc_has_bug("packet-ecc-x8") ? MC_ISO20062_TIMES_X8 : power, packet);
    if (mc_has_bug("no-packet-ecc")) {
        mc_put_be(packet->bytes + MC_ISO20062_AT_ECC, 2, 0);
    }
}

MC_WRAP(mc_iso20062_put_sync);
void wrong_mc_iso20062_put_sync(mc_iso20062_modulator *modulator, unsigned x)
{
    const mc_iso20062_state after = mc_iso20062_after_sync(modulator->state, x);
    if (mc_has_bug("sync-of-17") &&
        mc_bits_reserve(modulator->cells, (size_t)2 * MC_ISO20062_SLOTS * MC_ISO20062_PITCH_CELLS,
                        &(mc_error){0})) {
        mc_bits_push(modulator->cells, x << MC_ISO20062_SYNC_CELLS | MC_ISO20062_LONG_SYNC_TAIL,
                     MC_ISO20062_SYNC_CELLS + 1);
    } else {
        real_mc_iso20062_put_sync(modulator, x);
    }
    modulator->state = mc_has_bug("dsv-0-after-sync")
                           ? mc_iso20062_state_of(0, mc_iso20062_level(after), MC_ISO20062_SYNC_RUN)
                           : after;
}
