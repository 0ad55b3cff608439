/* ISO/IEC 20062, 11.2.4: where the LBSs lie in a segment, as its boundary fields tell. */
#include "reference/iso20062/read/segment/segment_contents.h"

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
static void locate_open(mc_iso20062_piece *piece, extent size, uint32_t limit, bool may_go_on)
{
    const bool fits = size.sized && size.bytes <= limit - piece->from;
    piece->to = fits ? piece->from + (uint32_t)size.bytes : limit;
    piece->ends = fits || !may_go_on;
    piece->flaw = piece->ends            ? MC_ISO20062_END_MISSING
                  : piece->from == limit ? MC_ISO20062_END_OUTSIDE
                                         : MC_ISO20062_NO_FLAW;
}

static void locate_ended(mc_iso20062_piece *piece, extent size, uint32_t limit, uint32_t to,
                         uint32_t end_before)
{
    piece->ends = true;
    piece->to = to;
    if (size.sized && to <= limit && end_before < piece->from && end_before + size.bytes == to) {
        piece->flaw = MC_ISO20062_UNALIGNED;
        piece->from = end_before;
    } else if (to <= piece->from || to > limit) {
        locate_open(piece, size, limit, false);
        piece->flaw = MC_ISO20062_END_OUTSIDE;
    } else if (size.sized && size.bytes != to - piece->from) {
        piece->flaw = MC_ISO20062_END_WRONG;
    }
}

void mc_iso20062_locate_pieces(const mc_iso20062_segment *segment,
                               const mc_iso20062_continuation *continuation, unsigned count,
                               mc_iso20062_contents *contents)
{
    const bool continues = continuation->open;
    const uint32_t limit = mc_iso20062_overhead_position(count) * MC_ISO20062_PACKET_BYTES;
    const extent carried = {continuation->sized, continuation->remaining};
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
            locate_ended(piece, size, limit, field.end + 1U, end);
        } else {
            locate_open(piece, size, limit, count == 0 || (piece->starts && i + 1 == count));
        }
        if (piece->starts ? field.blocks == 0 : !continues) {
            piece->flaw = piece->starts ? MC_ISO20062_NO_BLOCKS : MC_ISO20062_NO_LBS;
        }
        piece->doubtful = piece->flaw > MC_ISO20062_UNALIGNED ||
                          (!contents->coherent && !(size.sized && field.valid_end));
        contents->coherent &= piece->flaw == MC_ISO20062_NO_FLAW;
        contents->overhead.boundaries[i] = field;
        end = piece->to;
    }
    contents->data_packets = mc_iso20062_packets_for(end);
    contents->unused_packets = mc_iso20062_overhead_position(count) - contents->data_packets;
}
