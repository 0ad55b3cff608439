/* ISO/IEC 20062, 11.4: control packets. */
#include "reference/iso20062/format/control_packet.h"

#include "reference/base/bytes.h"

enum { FILLER = 0x22 };

const char *mc_iso20062_type_name(unsigned type)
{
    static const char *const names[MC_ISO20062_TYPES] = {
        "undefined",    "Normal",           "Segment empty",
        "Flush SPM",    "Tape mark SPM",    "Fixed SPM",
        "OWG1",         "Random erase gap", "BOD",
        "EOD",          "Fixed erase gap",  "OWG1 trailer",
        "OWG2",         "File mark",        "Set mark",
        "Pre SPM skip", "Post data dummy",  "Pre data dummy"};
    return names[type < MC_ISO20062_TYPES ? type : MC_ISO20062_UNDEFINED];
}

const char *mc_iso20062_kind_name(mc_iso20062_type kind)
{
    return kind == MC_ISO20062_DATA ? "data" : mc_iso20062_type_name(kind);
}

void mc_iso20062_pack_control(const mc_iso20062_control *control, uint8_t *data)
{
    const mc_iso20062_flush_point *const point = &control->flush_point;
    memset(data, 0, MC_ISO20062_PACKET_BYTES);
    mc_put_le(data, 3, control->gsa);
    data[3] = control->partition;
    mc_put_le(data + 4, 4, control->lba);
    mc_put_le(data + 8, 2, control->track);
    data[10] = (uint8_t)control->packet_number;
    data[11] = (uint8_t)(control->gap << 5 | control->speed << 2 | control->packet_number >> 8);
    mc_put_be(data + 12, 2, (unsigned)point->last_data_position << 5 | point->overhead_column);
    data[14] = point->segment;
    data[15] =
        (uint8_t)(control->flush << 7 | control->spm << 6 | control->system << 5 | control->type);
    mc_put_le(data + 16, 2, control->vpa);
    mc_put_le(data + 18, 2, control->tape_count);
    mc_put_le(data + 20, 2, control->init_count);
    memset(data + 22, FILLER, 2);
    mc_put_le(data + 24, 2, control->marks[0]);
    mc_put_le(data + 26, 2, control->marks[1]);
    memset(data + 28, FILLER, 4);
}

void mc_iso20062_unpack_control(const uint8_t *data, mc_iso20062_control *control)
{
    control->gsa = mc_le32(data) & 0xFFFFFF;
    control->partition = data[3];
    control->lba = mc_le32(data + 4);
    control->track = mc_le16(data + 8);
    control->packet_number = mc_le16(data + 10) & 0x3FF;
    control->gap = data[11] & 0x20;
    control->speed = data[11] >> 2 & 7;
    control->flush_point.last_data_position = mc_be16(data + 12) >> 5 & 0x3FF;
    control->flush_point.overhead_column = data[13] & 0x1F;
    control->flush_point.segment = data[14] & 7;
    control->flush = data[15] & 0x80;
    control->spm = data[15] & 0x40;
    control->system = data[15] & 0x20;
    control->type = data[15] & 0x1F;
    control->vpa = mc_le16(data + 16);
    control->tape_count = mc_le16(data + 18);
    control->init_count = mc_le16(data + 20);
    control->marks[0] = mc_le16(data + 24);
    control->marks[1] = mc_le16(data + 26);
    control->fixed = (mc_iso20062_fixed_bits){
        .bytes_28_to_31 = mc_be32(data + 28),
        .bytes_22_and_23 = mc_be16(data + 22),
        .byte_11 = data[11],
        .byte_12 = data[12],
        .byte_14 = data[14],
        .unused_are_zero = ((data[11] & 0xC0) | (data[12] & 0x80) | (data[14] & 0xF8)) == 0};
}
