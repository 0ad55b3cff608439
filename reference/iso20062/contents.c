/* ISO/IEC 20062, 11.2.4: where the LBSs lie in a segment, as its overhead tells.
 *
 * The main key, the boundary fields and the segment CRC say much of it twice. Where they disagree,
 * the account that the boundary fields and the CRC bear out is taken. */
#include "reference/iso20062/contents.h"

/* What is known of an LBS's stored length. */
typedef struct extent {
    bool sized;
    uint64_t bytes;
} extent;

static uint32_t next_packet(uint32_t offset)
{
    return mc_iso20062_packets_for(offset) * MC_ISO20062_PACKET_BYTES;
}

/* A piece with no end in its field. It should fill the segment. */
static void place_open(mc_iso20062_piece *piece, extent size, uint32_t limit, bool may_go_on)
{
    const bool fits = size.sized && size.bytes <= limit - piece->from;
    piece->to = fits ? piece->from + (uint32_t)size.bytes : limit;
    piece->ends = fits || !may_go_on;
    piece->flaw = piece->ends            ? MC_ISO20062_END_MISSING
                  : piece->from == limit ? MC_ISO20062_END_OUTSIDE
                                         : MC_ISO20062_NO_FLAW;
}

static void place_ended(mc_iso20062_piece *piece, extent size, uint32_t limit, uint32_t to,
                        uint32_t end_before)
{
    piece->ends = true;
    piece->to = to;
    if (size.sized && to <= limit && end_before < piece->from && end_before + size.bytes == to) {
        piece->flaw = MC_ISO20062_UNALIGNED;
        piece->from = end_before;
    } else if (to <= piece->from || to > limit) {
        place_open(piece, size, limit, false);
        piece->flaw = MC_ISO20062_END_OUTSIDE;
    } else if (size.sized && size.bytes != to - piece->from) {
        piece->flaw = MC_ISO20062_END_WRONG;
    }
}

/* Lays out the pieces as if the segment had `count` boundary fields. */
static void walk(const mc_iso20062_segment *segment, const mc_iso20062_carry *carry, unsigned count,
                 mc_iso20062_contents *contents)
{
    const bool continues = carry->open;
    const uint32_t limit = mc_iso20062_overhead_place(count) * MC_ISO20062_PACKET_BYTES;
    const extent carried = {carry->sized, carry->remaining};
    contents->overhead.boundary_count = count;
    contents->piece_count = count > 0 ? count : 1;
    contents->coherent = true;
    uint32_t end = 0;
    for (unsigned i = 0; i < contents->piece_count; i++) {
        const mc_iso20062_boundary field =
            i < count ? mc_iso20062_unpack_boundary(segment, i) : (mc_iso20062_boundary){0};
        mc_iso20062_piece *const piece = &contents->pieces[i];
        *piece = (mc_iso20062_piece){.from = next_packet(end),
                                     .starts = i < count && (i > 0 || !continues)};
        const extent size = piece->starts ? (extent){!field.compressed && field.blocks > 0,
                                                     (uint64_t)field.block_size * field.blocks}
                                          : carried;
        if (field.valid_end) {
            place_ended(piece, size, limit, field.end + 1U, end);
        } else {
            place_open(piece, size, limit, count == 0 || (piece->starts && i + 1 == count));
        }
        if (piece->starts ? field.blocks == 0 : !continues) {
            piece->flaw = piece->starts ? MC_ISO20062_NO_BLOCKS : MC_ISO20062_NO_SET;
        }
        piece->doubtful = piece->flaw > MC_ISO20062_UNALIGNED ||
                          (!contents->coherent && !(size.sized && field.valid_end));
        contents->coherent &= piece->flaw == MC_ISO20062_NO_FLAW;
        contents->overhead.boundaries[i] = field;
        end = piece->to;
    }
    contents->data_packets = mc_iso20062_packets_for(end);
    contents->unused_packets = mc_iso20062_overhead_place(count) - contents->data_packets;
}

/* The places that are known without a break from each end of the data area. */
typedef struct reach {
    unsigned data_packets;
    unsigned overhead_place;
} reach;

static reach reach_of(const uint8_t *origin)
{
    reach known = {0, MC_ISO20062_DATA_PLACES};
    while (known.data_packets < MC_ISO20062_DATA_PLACES &&
           mc_iso20062_is_known(origin[known.data_packets])) {
        known.data_packets++;
    }
    while (known.overhead_place > 0 && mc_iso20062_is_known(origin[known.overhead_place - 1])) {
        known.overhead_place--;
    }
    return known;
}

/* Looks for a count of fields, from `count` up, under which all agrees. `matches` has a flag for
 * each number of packets whose CRC is the recorded one. */
static bool search(const mc_iso20062_segment *segment, const mc_iso20062_carry *carry, reach known,
                   const bool *matches, unsigned count, mc_iso20062_contents *contents)
{
    for (; count <= MC_ISO20062_BOUNDARY_ROOM &&
           mc_iso20062_overhead_place(count) >= known.overhead_place;
         count++) {
        walk(segment, carry, count, contents);
        if (contents->coherent && matches[contents->data_packets]) {
            return true;
        }
    }
    return false;
}

/* Whether a field that the main key counts is plainly one, so that the count is not too high. */
static bool is_field(const mc_iso20062_codes *codes, const mc_iso20062_segment *segment,
                     unsigned index)
{
    const uint8_t *const field = segment->bytes + mc_iso20062_boundary_at(index);
    const size_t last = MC_ISO20062_FIELD_BYTES - 1;
    return mc_iso20062_unpack_boundary(segment, index).blocks > 0 &&
           (field[last] == mc_iso20062_field_crc(codes, field, last, false) ||
            field[last] == mc_iso20062_field_crc(codes, field, last, true));
}

/* With no segment before to tell, the main key is believed, unless the first LBS of a partition
 * starts here or the first field accounts for all of its LBS. */
static mc_iso20062_carry guess_carry(const mc_iso20062_segment *segment,
                                     const mc_iso20062_overhead *overhead)
{
    const mc_iso20062_boundary first = mc_iso20062_unpack_boundary(segment, 0);
    const uint32_t lba = overhead->attributes.lba;
    const bool has_fields = overhead->boundary_count > 0;
    const bool all_here = has_fields && first.valid_end && !first.compressed &&
                          (uint64_t)first.block_size * first.blocks == first.end + 1U;
    const bool opens = lba == 1 && (has_fields ? overhead->key.set_starts : first.blocks > 0);
    return (mc_iso20062_carry){.open = (!has_fields || overhead->key.first_valid) && !all_here &&
                                       !opens};
}

/* Returns whether any number of packets gives the recorded CRC. */
static bool find_matches(const mc_iso20062_codes *codes, const mc_iso20062_segment *segment,
                         unsigned packets, uint32_t recorded, bool *matches)
{
    bool any = false;
    uint64_t crc = 0;
    for (unsigned i = 0; i < packets; i++) {
        crc = mc_crc_update(&codes->segment_crc, crc, MC_ISO20062_PACKET(segment, i),
                            MC_ISO20062_PACKET_BYTES);
        matches[i + 1] = crc == recorded;
        any |= matches[i + 1];
    }
    return any;
}

static void add_crc(const mc_iso20062_codes *codes, const mc_iso20062_segment *segment, reach known,
                    mc_iso20062_contents *contents)
{
    contents->crc_known = contents->data_packets <= known.data_packets;
    contents->crc =
        contents->crc_known ? mc_iso20062_segment_crc(codes, segment, contents->data_packets) : 0;
    contents->crc_right = contents->crc_known && contents->crc == contents->overhead.segment_crc;
}

void mc_iso20062_read_contents(const mc_iso20062_codes *codes, const mc_iso20062_segment *segment,
                               const uint8_t origin[MC_ISO20062_PLACES],
                               const mc_iso20062_carry *carry, mc_iso20062_contents *contents)
{
    const reach known = reach_of(origin);
    contents->known = contents->coherent = contents->crc_known = contents->crc_right = false;
    if (known.overhead_place > MC_ISO20062_KEY_PLACE) {
        return;
    }
    mc_iso20062_overhead *const overhead = &contents->overhead;
    mc_iso20062_unpack_key(segment, overhead);
    const unsigned claimed = overhead->boundary_count;
    const mc_iso20062_carry before = carry->known ? *carry : guess_carry(segment, overhead);
    contents->known = mc_iso20062_overhead_place(claimed) >= known.overhead_place;
    if (contents->known) {
        walk(segment, &before, claimed, contents);
        add_crc(codes, segment, known, contents);
        if (contents->coherent && contents->crc_right) {
            return;
        }
    }
    bool matches[MC_ISO20062_DATA_PLACES + 1] = {false};
    if (!find_matches(codes, segment, known.data_packets, overhead->segment_crc, matches)) {
        return;
    }
    const bool not_fewer = contents->known && claimed > 0 && is_field(codes, segment, claimed - 1);
    if (search(segment, &before, known, matches, not_fewer ? claimed + 1 : 0, contents)) {
        contents->known = true;
    } else if (contents->known) {
        walk(segment, &before, claimed, contents);
    } else {
        contents->coherent = false;
        return;
    }
    add_crc(codes, segment, known, contents);
    /* Where the fields leave the extent of the data in doubt, any extent will do. */
    contents->crc_right |= !contents->coherent;
}
