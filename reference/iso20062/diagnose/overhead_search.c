/* ISO/IEC 20062, 11.2.4: finds the account of a segment's overhead that its CRC confirms. */
#include "reference/iso20062/diagnose/overhead_search.h"

/* The positions that are known without a break from each end of the data area. */
typedef struct known_range {
    unsigned data_packets;
    unsigned overhead_position;
} known_range;

static known_range known_range_of(const uint8_t *origin)
{
    known_range known = {0, MC_ISO20062_DATA_AREA_PACKETS};
    while (known.data_packets < MC_ISO20062_DATA_AREA_PACKETS &&
           mc_iso20062_is_known(origin[known.data_packets])) {
        known.data_packets++;
    }
    while (known.overhead_position > 0 &&
           mc_iso20062_is_known(origin[known.overhead_position - 1])) {
        known.overhead_position--;
    }
    return known;
}

/* Looks for a count of fields, from `count` up, under which all agrees. `matches` has a flag for
 * each number of packets whose CRC is the recorded one. */
static bool search(const mc_iso20062_segment *segment, const mc_iso20062_continuation *continuation,
                   known_range known, const bool *matches, unsigned count,
                   mc_iso20062_contents *contents)
{
    for (; count <= MC_ISO20062_BOUNDARY_ROOM &&
           mc_iso20062_overhead_position(count) >= known.overhead_position;
         count++) {
        mc_iso20062_locate_pieces(segment, continuation, count, contents);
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
static mc_iso20062_continuation guess_continuation(const mc_iso20062_segment *segment,
                                                   const mc_iso20062_overhead *overhead)
{
    const mc_iso20062_boundary first = mc_iso20062_unpack_boundary(segment, 0);
    const uint32_t lba = overhead->attributes.lba;
    const bool has_fields = overhead->boundary_count > 0;
    const bool all_here = has_fields && first.valid_end && !first.compressed &&
                          (uint64_t)first.block_size * first.blocks == first.end + 1U;
    const bool opens = lba == 1 && (has_fields ? overhead->key.lbs_starts : first.blocks > 0);
    return (mc_iso20062_continuation){.open = (!has_fields || overhead->key.first_valid) &&
                                              !all_here && !opens};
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

static void add_crc(const mc_iso20062_codes *codes, const mc_iso20062_segment *segment,
                    known_range known, mc_iso20062_contents *contents)
{
    contents->crc_known = contents->data_packets <= known.data_packets;
    contents->crc =
        contents->crc_known ? mc_iso20062_segment_crc(codes, segment, contents->data_packets) : 0;
    contents->crc_right = contents->crc_known && contents->crc == contents->overhead.segment_crc;
}

void mc_iso20062_read_contents(const mc_iso20062_codes *codes, const mc_iso20062_segment *segment,
                               const uint8_t origin[MC_ISO20062_SEGMENT_PACKETS],
                               const mc_iso20062_continuation *continuation,
                               mc_iso20062_contents *contents)
{
    const known_range known = known_range_of(origin);
    contents->known = contents->coherent = contents->crc_known = contents->crc_right = false;
    if (known.overhead_position > MC_ISO20062_KEY_POSITION) {
        return;
    }
    mc_iso20062_overhead *const overhead = &contents->overhead;
    mc_iso20062_unpack_key(segment, overhead);
    const unsigned claimed = overhead->boundary_count;
    const mc_iso20062_continuation before =
        continuation->known ? *continuation : guess_continuation(segment, overhead);
    contents->known = mc_iso20062_overhead_position(claimed) >= known.overhead_position;
    if (contents->known) {
        mc_iso20062_locate_pieces(segment, &before, claimed, contents);
        add_crc(codes, segment, known, contents);
        if (contents->coherent && contents->crc_right) {
            return;
        }
    }
    bool matches[MC_ISO20062_DATA_AREA_PACKETS + 1] = {false};
    if (!find_matches(codes, segment, known.data_packets, overhead->segment_crc, matches)) {
        return;
    }
    const bool not_fewer = contents->known && claimed > 0 && is_field(codes, segment, claimed - 1);
    if (search(segment, &before, known, matches, not_fewer ? claimed + 1 : 0, contents)) {
        contents->known = true;
    } else if (contents->known) {
        mc_iso20062_locate_pieces(segment, &before, claimed, contents);
    } else {
        contents->coherent = false;
        return;
    }
    add_crc(codes, segment, known, contents);
    /* Where the fields leave the extent of the data in doubt, any extent will do. */
    contents->crc_right |= !contents->coherent;
}
