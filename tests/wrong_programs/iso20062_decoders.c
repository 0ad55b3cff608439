/* Wrong decoders of ISO/IEC 20062. */
#include "tests/wrong_programs/bugs.h"

#include "reference/iso20062/format/control_packet.h"
#include "reference/iso20062/format/plain_decoder/segment_decoder.h"
#include "reference/iso20062/read/segment/segment_correction.h"

const mc_bug mc_iso20062_decoder_bugs[] = {
    {"no-correction", MC_TOLERANT_DECODER, "dropout-two-rows"},
    {"no-packet-crc-check", MC_TOLERANT_DECODER, "words-changed-in-2-packets"},
    {"no-packet-correction", MC_TOLERANT_DECODER, "bytes-changed-in-19-packets"},
    {"rows-only", MC_TOLERANT_DECODER, "dropout-two-rows"},
    {"no-diagonals", MC_TOLERANT_DECODER, "dropout-square"},
    {"one-round", MC_TOLERANT_DECODER, "dropout-square"},
    {"no-special-ecc", MC_TOLERANT_DECODER, "dropout-with-its-ecc"},
    {"residue-taken", MC_TOLERANT_DECODER, "residue"},
    {"rewrites-dropped", MC_TOLERANT_DECODER, "rewrites"},
    {"never-reports", MC_TOLERANT_DECODER, "beyond-repair"},
    {"no-segment-crc-check", MC_PLAIN_DECODER, "data-altered"},
    {"lsz-0-is-0", MC_PLAIN_DECODER, "longest-block"},
    {"end-0-is-no-end", MC_PLAIN_DECODER, "one-byte-over"},
    {"key-packet-only", MC_PLAIN_DECODER, "seven-fields"},
    {"lbsc-ignored", MC_PLAIN_DECODER, "aldc"},
    {"system-data-given", MC_PLAIN_DECODER, "user-partition"},
    {"marks-in-a-row-merged", MC_PLAIN_DECODER, "marks"},
    {"stops-at-two-marks", MC_PLAIN_DECODER, "marks"},
    {"length-in-16-bits", MC_PLAIN_DECODER, "longest-block"},
    {0},
};

/* --- Packets --- */

MC_WRAP(mc_iso20062_correct_packet);
bool wrong_mc_iso20062_correct_packet(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                      mc_iso20062_track_packet *packet,
                                      const mc_rs_positions *erasures)
{
    return !mc_has_bug("no-packet-correction") &&
           real_mc_iso20062_correct_packet(codes, power, packet, erasures);
}

MC_WRAP(mc_iso20062_assemble_track);
void wrong_mc_iso20062_assemble_track(mc_iso20062_assembler *assembler, mc_iso20062_track *track)
{
    for (unsigned i = 0; mc_has_bug("residue-taken") && i < track->residue; i++) {
        mc_iso20062_packet *const packet = &track->packets[track->count++];
        *packet = track->residue_packets[i];
        packet->condition = MC_ISO20062_INTACT;
        packet->address =
            mc_iso20062_address_of(mc_be16(packet->track_packet.bytes + MC_ISO20062_AT_LPA));
    }
    for (mc_iso20062_packet *packet = track->packets; packet < track->packets + track->count;
         packet++) {
        if (mc_has_bug("no-packet-crc-check")) {
            packet->condition = MC_ISO20062_INTACT;
        } else if (mc_has_bug("rewrites-dropped") && packet->address.rewritten) {
            packet->condition = MC_ISO20062_DAMAGED;
        }
    }
    real_mc_iso20062_assemble_track(assembler, track);
}

MC_WRAP(mc_iso20062_unpack_control);
void wrong_mc_iso20062_unpack_control(const uint8_t *data, mc_iso20062_control *control)
{
    real_mc_iso20062_unpack_control(data, control);
    if (mc_has_bug("marks-in-a-row-merged") && mc_iso20062_is_mark(control->type)) {
        control->marks[0] = control->marks[1] = 0;
    }
}

/* --- Segments --- */

static bool uses(mc_iso20062_line_kind kind)
{
    return mc_has_bug("rows-only") ? kind == MC_ISO20062_ROWS
           : mc_has_bug("no-diagonals")
               ? kind != MC_ISO20062_DIAGONALS
               : kind != MC_ISO20062_SPECIALS || !mc_has_bug("no-special-ecc");
}

MC_WRAP(mc_iso20062_correct_lines);
void wrong_mc_iso20062_correct_lines(const mc_iso20062_codes *codes,
                                     mc_iso20062_corrected_segment *corrected,
                                     mc_iso20062_line_kind excluded)
{
    for (bool progress = true; progress; progress &= !mc_has_bug("one-round")) {
        progress = false;
        for (unsigned index = 0; index < MC_ISO20062_LINES && corrected->missing > 0; index++) {
            const mc_iso20062_line_kind kind = index / MC_ISO20062_SIDE;
            progress |=
                kind != excluded && uses(kind) && mc_iso20062_correct_line(codes, corrected, index);
        }
    }
}

/* A decoder that uses the ECC only for absent packets, and ignores the CRC, finds both right. */
MC_WRAP(mc_iso20062_decode_segment);
bool wrong_mc_iso20062_decode_segment(mc_iso20062_segment_decoder *self,
                                      mc_iso20062_read_packets *packets, mc_error *error)
{
    if (mc_has_bug("no-segment-crc-check")) {
        mc_iso20062_segment *const segment = &packets->segment;
        unsigned data_packets = 0;
        while (data_packets < MC_ISO20062_KEY_POSITION && packets->present[data_packets]) {
            data_packets++;
        }
        mc_put_be(segment->bytes + MC_ISO20062_AT_SEGMENT_CRC, 4,
                  mc_iso20062_segment_crc(self->codes, segment, data_packets));
        mc_iso20062_add_segment_ecc(self->codes, MC_ISO20062_TIMES_X2, segment);
    }
    return real_mc_iso20062_decode_segment(self, packets, error);
}

MC_WRAP(mc_iso20062_unpack_key);
void wrong_mc_iso20062_unpack_key(const mc_iso20062_segment *segment,
                                  mc_iso20062_overhead *overhead)
{
    enum { FIELDS_IN_KEY_PACKET = 6 };
    real_mc_iso20062_unpack_key(segment, overhead);
    if (mc_has_bug("key-packet-only") && overhead->boundary_count > FIELDS_IN_KEY_PACKET) {
        overhead->boundary_count = FIELDS_IN_KEY_PACKET;
    }
}

MC_WRAP(mc_iso20062_unpack_boundary);
mc_iso20062_boundary wrong_mc_iso20062_unpack_boundary(const mc_iso20062_segment *segment,
                                                       unsigned index)
{
    mc_iso20062_boundary field = real_mc_iso20062_unpack_boundary(segment, index);
    field.block_size %= mc_has_bug("lsz-0-is-0") ? MC_ISO20062_MAX_BLOCK_BYTES : UINT32_MAX;
    field.valid_end &= field.end > 0 || !mc_has_bug("end-0-is-no-end");
    field.compressed &= !mc_has_bug("lbsc-ignored");
    return field;
}

MC_WRAP(mc_iso20062_start_lbs);
bool wrong_mc_iso20062_start_lbs(mc_iso20062_lbs_decoder *self, const mc_iso20062_boundary *field,
                                 bool system, mc_error *error)
{
    return real_mc_iso20062_start_lbs(self, field, system && !mc_has_bug("system-data-given"),
                                      error);
}
