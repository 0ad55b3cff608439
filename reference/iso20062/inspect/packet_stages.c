/* ISO/IEC 20062, 11.3 to 11.5: a Track Packet, from its Channel bits to its fields. */
#include "reference/iso20062/inspect/stages.h"

enum {
    AT_LPA = MC_ISO20062_AT_LPA,
    WORD = MC_ISO20062_WORD_CELLS,
    SEGMENTS = MC_ISO20062_BUFFER_SEGMENTS
};

const char *mc_iso20062_address_text(const mc_iso20062_packet *packet, char text[MC_TEXT_SIZE])
{
    const mc_iso20062_address address =
        mc_iso20062_address_of(mc_be16(packet->track_packet.bytes + AT_LPA));
    switch (address.kind) {
    case MC_ISO20062_ADDRESS_SEGMENT:
        return mc_format(text, MC_TEXT_SIZE, "buffer %u segment %u %s%s",
                         address.sequence / SEGMENTS, address.sequence % SEGMENTS,
                         MC_ISO20062_POSITION_NAME(address.position),
                         address.rewritten ? ", rewritten" : "");
    case MC_ISO20062_ADDRESS_CONTROL:
        return mc_format(text, MC_TEXT_SIZE, "buffer %u control type (%02X), %s",
                         address.sequence / SEGMENTS, address.type,
                         mc_iso20062_type_name(address.type));
    default:
        return "no kind of packet";
    }
}

static void show_control(mc_inspection *inspection, const uint8_t *data)
{
    mc_iso20062_control control;
    mc_iso20062_unpack_control(data, &control);
    mc_show_value(inspection, "control type", "11.4", "(%02X), %s", control.type,
                  mc_iso20062_type_name(control.type));
    mc_iso20062_show_number(inspection, "GSA", control.gsa);
    mc_iso20062_show_number(inspection, "partition", control.partition);
    mc_iso20062_show_number(inspection, "LBA", control.lba);
    mc_iso20062_show_number(inspection, "track number", control.track);
    mc_iso20062_show_number(inspection, "physical packet number", control.packet_number);
    mc_iso20062_show_number(inspection, "speed code", control.speed);
    mc_show_value(inspection, "flags", NULL, "IPG %d, Flush %d, SPM %d, System %d", control.gap,
                  control.flush, control.spm, control.system);
    mc_show_value(inspection, "flush point", NULL, "segment %u %s, last overhead column %u",
                  control.flush_point.segment,
                  MC_ISO20062_POSITION_NAME(control.flush_point.last_data_position),
                  control.flush_point.overhead_column);
    mc_iso20062_show_number(inspection, "copy of the VPA", control.vpa);
    mc_iso20062_show_number(inspection, "Tape count", control.tape_count);
    mc_iso20062_show_number(inspection, "initialisation count", control.init_count);
    mc_iso20062_show_number(inspection, "File mark count", control.marks[0]);
    mc_iso20062_show_number(inspection, "Set mark count", control.marks[1]);
}

/* The byte of a word, or MC_ISO20062_NO_BYTE. */
static unsigned byte_of(const mc_iso20062_track *track, const mc_iso20062_packet *packet,
                        unsigned word)
{
    return track->modulation->byte[mc_burst_cells(
        track->burst, 0, (int64_t)packet->start + (int64_t)word * WORD + 1, WORD - 1)];
}

/* The decoder corrects a packet in its place, so `read` gets the bytes as they were. */
static void show_words(mc_inspection *inspection, const mc_iso20062_track *track,
                       const mc_iso20062_packet *packet, mc_iso20062_track_packet *read)
{
    char foreign[MC_TEXT_SIZE] = "";
    for (unsigned word = 0; word < MC_ISO20062_PACKET_WORDS; word++) {
        const unsigned byte = byte_of(track, packet, word);
        read->bytes[AT_LPA + word] = (uint8_t)byte;
        if (byte == MC_ISO20062_NO_BYTE) {
            mc_append(foreign, sizeof foreign, "%s%u", *foreign ? " " : "", word);
        }
    }
    mc_show_bits(inspection, "Channel bits", "annex G", track->burst->lane[0], packet->start,
                 MC_ISO20062_PACKET_CELLS, WORD);
    if (*foreign) {
        mc_show_value(inspection, "words not in table G.1", "annex G", "%s", foreign);
    }
    if (mc_iso20062_is_undamaged(packet) && packet->wrong_words > 0) {
        mc_show_value(inspection, "words of another choice", "annex G", "%u, from word %u on",
                      packet->wrong_words, packet->wrong_word.index);
    }
    mc_show_bytes(inspection, "bytes of the words", "11.3", read->bytes + AT_LPA,
                  MC_ISO20062_PACKET_WORDS);
}

static void show_checks(mc_inspection *inspection, const mc_iso20062_track *track,
                        mc_iso20062_ecc_power power, const mc_iso20062_track_packet *packet,
                        const char *when)
{
    mc_iso20062_show_check(inspection, MC_TEXT("CRC%s", when), "11.3.4", 4,
                           mc_be32(packet->bytes + MC_ISO20062_AT_CRC),
                           mc_iso20062_packet_crc(track->codes, packet));
    mc_iso20062_show_check(
        inspection, MC_TEXT("P and Q%s%s", power == MC_ISO20062_TIMES_X8 ? " by x^8" : "", when),
        "11.3.5", 2, mc_be16(packet->bytes + MC_ISO20062_AT_ECC),
        mc_iso20062_packet_ecc(track->codes, power, packet));
}

/* Where the CRC holds and only P or Q is unreadable, the decoder has no need to restore them. */
static void show_correction(mc_inspection *inspection, const mc_iso20062_track *track,
                            const mc_iso20062_packet *packet)
{
    mc_iso20062_track_packet corrected = packet->track_packet;
    mc_iso20062_add_ecc(track->codes, packet->power, &corrected);
    for (unsigned word = 0; word < MC_ISO20062_PACKET_WORDS; word++) {
        const unsigned byte = byte_of(track, packet, word);
        if (byte != corrected.bytes[AT_LPA + word]) {
            mc_show_correction(inspection, MC_TEXT("word %u", word), "11.3.5",
                               byte == MC_ISO20062_NO_BYTE ? "no byte" : MC_TEXT("%02X", byte),
                               MC_TEXT("%02X", corrected.bytes[AT_LPA + word]));
        }
    }
    show_checks(inspection, track, packet->power, &corrected, ", corrected");
}

void mc_iso20062_show_packet(mc_inspection *inspection, const mc_iso20062_track *track,
                             const mc_iso20062_packet *packet)
{
    const uint8_t *const bytes = packet->track_packet.bytes;
    const bool of_other_session =
        packet->condition == MC_ISO20062_RESIDUE || packet->condition == MC_ISO20062_NEWER_VPA;
    const uint16_t vpa = of_other_session ? packet->vpa_by_ecc : track->vpa;
    mc_iso20062_track_packet read;
    mc_put_be(read.bytes + MC_ISO20062_AT_VPA, 2, vpa);
    show_words(inspection, track, packet, &read);
    mc_show_value(inspection, "VPA, not recorded", "11.3.1", "%u%s", vpa,
                  packet->vpa_by_ecc == vpa
                      ? ""
                      : MC_TEXT(", the track's; P and Q as read give %u", packet->vpa_by_ecc));
    show_checks(inspection, track, packet->power, &read, "");
    if (packet->condition == MC_ISO20062_DAMAGED) {
        return;
    }
    if (packet->condition == MC_ISO20062_CORRECTED) {
        show_correction(inspection, track, packet);
    }

    const uint16_t lpa = mc_be16(bytes + AT_LPA);
    mc_show_value(inspection, "LPA", "11.3.2", "%04X: %s", lpa, MC_ISO20062_ADDRESS_TEXT(packet));
    if (mc_iso20062_address_of(lpa).kind == MC_ISO20062_ADDRESS_CONTROL) {
        show_control(inspection, bytes + MC_ISO20062_AT_DATA);
    } else {
        mc_show_bytes(inspection, "packet data", "11.3.3", bytes + MC_ISO20062_AT_DATA,
                      MC_ISO20062_PACKET_BYTES);
    }
}
