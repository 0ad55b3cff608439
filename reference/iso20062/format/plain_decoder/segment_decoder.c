/* ISO/IEC 20062, 11.2.3 to 11.2.7: checks a segment, and hands on the parts of its LBSs. */
#include "reference/iso20062/format/plain_decoder/segment_decoder.h"

#include "reference/base/bytes.h"
#include "reference/departure.h"
#include "reference/iso20062/format/thr_tdr.h"
#include <inttypes.h>

enum { BYTES = MC_ISO20062_PACKET_BYTES };

/* 11.2.3 and 11.2.7: every packet is recorded but the unused ones. */
static bool require(mc_iso20062_segment_decoder *self, const mc_iso20062_read_packets *packets,
                    unsigned from, unsigned to, mc_error *error)
{
    for (unsigned position = from; position < to; position++) {
        if (!packets->present[position]) {
            self->incomplete = true;
            return MC_DEPARTURE(error, "11.2.3", "the packet of %s is absent",
                                MC_ISO20062_POSITION_NAME(position));
        }
    }
    return true;
}

/* Annex D: a field's last byte is its CRC. Returns whether that is `crc`, which it works out. */
static bool field_is_right(const mc_iso20062_codes *codes, const uint8_t *field, size_t size,
                           uint8_t *crc)
{
    *crc = mc_iso20062_field_crc(codes, field, size - 1, false);
    return field[size - 1] == *crc;
}

/* 11.2.4: the Key Overhead Packet, and then the boundary fields that it counts. */
static bool decode_overhead(mc_iso20062_segment_decoder *self,
                            const mc_iso20062_read_packets *packets, mc_iso20062_overhead *overhead,
                            mc_error *error)
{
    const uint8_t *const bytes = packets->segment.bytes;
    if (!require(self, packets, MC_ISO20062_KEY_POSITION, MC_ISO20062_DATA_AREA_PACKETS, error)) {
        return false;
    }
    uint8_t crc = 0;
    const uint8_t *field = bytes + MC_ISO20062_AT_MAIN_KEY;
    if (!field_is_right(self->codes, field, MC_ISO20062_MAIN_KEY_BYTES, &crc)) {
        return MC_DEPARTURE(error, "11.2.4.1.4", "the CRC of the main key field is %02X, not %02X",
                            field[MC_ISO20062_MAIN_KEY_BYTES - 1], crc);
    }
    field = bytes + MC_ISO20062_AT_ATTRIBUTES;
    if (!field_is_right(self->codes, field, MC_ISO20062_FIELD_BYTES, &crc)) {
        return MC_DEPARTURE(error, "11.2.4.1.2",
                            "the CRC of the attributes field is %02X, not %02X",
                            field[MC_ISO20062_FIELD_BYTES - 1], crc);
    }
    mc_iso20062_unpack_key(&packets->segment, overhead);

    if (!require(self, packets, mc_iso20062_overhead_position(overhead->boundary_count),
                 MC_ISO20062_KEY_POSITION, error)) {
        return false;
    }
    for (unsigned i = 0; i < overhead->boundary_count; i++) {
        field = bytes + mc_iso20062_boundary_at(i);
        if (!field_is_right(self->codes, field, MC_ISO20062_FIELD_BYTES, &crc)) {
            return MC_DEPARTURE(error, "11.2.4.1.1",
                                "the CRC of boundary field %u is %02X, not %02X", i + 1,
                                field[MC_ISO20062_FIELD_BYTES - 1], crc);
        }
        overhead->boundaries[i] = mc_iso20062_unpack_boundary(&packets->segment, i);
    }
    return true;
}

/* 11.2.4.1.1: the offset after the part of an LBS that has field `index`. An LBS that does not end
 * here reaches up to the overhead, and so does the one in a segment with no field. */
static size_t end_of_part(const mc_iso20062_overhead *overhead, unsigned index)
{
    return index < overhead->boundary_count && overhead->boundaries[index].valid_end
               ? overhead->boundaries[index].end + (size_t)1
               : (size_t)mc_iso20062_overhead_position(overhead->boundary_count) * BYTES;
}

static unsigned count_parts(const mc_iso20062_overhead *overhead)
{
    return overhead->boundary_count > 0 ? overhead->boundary_count : 1;
}

/* 11.2.3: each LBS starts in a new packet. */
static bool count_data_packets(const mc_iso20062_overhead *overhead, unsigned *count,
                               mc_error *error)
{
    *count = 0;
    for (unsigned i = 0; i < count_parts(overhead); i++) {
        const unsigned end = mc_iso20062_packets_for(end_of_part(overhead, i));
        if (end <= *count || end > mc_iso20062_overhead_position(overhead->boundary_count)) {
            return MC_DEPARTURE(error, "11.2.4.1.1",
                                "boundary field %u has its end before its start or in the overhead",
                                i + 1);
        }
        *count = end;
    }
    return true;
}

/* 11.2.6.1 to 11.2.6.4 and annex C. */
static bool check_ecc(const mc_iso20062_codes *codes, mc_iso20062_segment *segment, mc_error *error)
{
    for (unsigned index = 0; index < MC_ISO20062_ENCODED_LINES; index++) {
        const mc_iso20062_line line = mc_iso20062_line_at(index);
        uint8_t ecc[2][BYTES];
        mc_iso20062_line_ecc(codes, MC_ISO20062_TIMES_X2, segment, &line, ecc[0], ecc[1]);
        for (unsigned q = 0; q < 2; q++) {
            const unsigned position = line.position[MC_ISO20062_SIDE + q];
            const uint8_t *const found = MC_ISO20062_PACKET(segment, position);
            if (memcmp(found, ecc[q], BYTES) != 0) {
                return MC_DEPARTURE(
                    error, "11.2.6", "%s has %s, not %s", MC_ISO20062_POSITION_NAME(position),
                    MC_ISO20062_DIFFERENCE(found, ecc[q]), MC_ISO20062_DIFFERENCE(ecc[q], found));
            }
        }
    }
    return true;
}

/* 11.2.2 and 11.2.4.1.2: the first LBS to start here goes on from the block before. The text does
 * not say whether a mark takes an LBA, so none or one each is accepted. */
static bool check_lba(mc_iso20062_segment_decoder *self, const mc_iso20062_overhead *overhead,
                      mc_error *error)
{
    const uint32_t lba = overhead->attributes.lba;
    if (overhead->key.system != mc_iso20062_is_system_lba(lba)) {
        return MC_DEPARTURE(error, "11.2.4.1.4", "Sys Data does not fit the LBA %08" PRIX32, lba);
    }
    if (overhead->key.system) {
        return true;
    }
    if (self->lba_known && lba != self->next_lba && lba != self->next_lba + self->marks) {
        return MC_DEPARTURE(error, "11.2.2", "the LBA is %" PRIu32 ", not %" PRIu32, lba,
                            self->next_lba);
    }
    self->lba_known = true;
    self->next_lba = lba;
    self->marks = 0;
    return true;
}

static bool decode_parts(mc_iso20062_segment_decoder *self, const mc_iso20062_segment *segment,
                         const mc_iso20062_overhead *overhead, mc_error *error)
{
    /* 11.2.4.1.4: First valid says that the first field ends an LBS of an earlier segment. */
    const bool continues = overhead->boundary_count == 0 || overhead->key.first_valid;
    if (continues != self->lbs.open) {
        return MC_DEPARTURE(error, "11.2.4.1.4", "%s",
                            continues ? "an LBS goes on here that has not started"
                                      : "the LBS of the segment before does not go on here");
    }

    const unsigned first_start = continues;
    size_t from = 0;
    for (unsigned i = 0; i < count_parts(overhead); i++) {
        const mc_iso20062_boundary *const field = &overhead->boundaries[i];
        if (i == first_start && !check_lba(self, overhead, error)) {
            return false;
        }
        if (i >= first_start) {
            self->next_lba += overhead->key.system ? 0U : field->blocks;
            if (!mc_iso20062_start_lbs(&self->lbs, field, overhead->key.system, error)) {
                return false;
            }
        }

        const size_t to = end_of_part(overhead, i);
        if (!mc_iso20062_decode_lbs(&self->lbs, segment->bytes + from, to - from, field->valid_end,
                                    error)) {
            return false;
        }
        from = (size_t)mc_iso20062_packets_for(to) * BYTES;
    }
    return true;
}

bool mc_iso20062_decode_segment(mc_iso20062_segment_decoder *self,
                                mc_iso20062_read_packets *packets, mc_error *error)
{
    mc_iso20062_overhead overhead = {0};
    unsigned data_packets = 0;
    if (!decode_overhead(self, packets, &overhead, error) ||
        !count_data_packets(&overhead, &data_packets, error) ||
        !require(self, packets, 0, data_packets, error) ||
        !require(self, packets, MC_ISO20062_ROW_ECC, MC_ISO20062_SEGMENT_PACKETS, error) ||
        !check_ecc(self->codes, &packets->segment, error)) {
        return false;
    }

    /* 11.2.4.1.3 and annex E. */
    const uint32_t crc = mc_iso20062_segment_crc(self->codes, &packets->segment, data_packets);
    if (crc != overhead.segment_crc) {
        return MC_DEPARTURE(error, "11.2.4.1.3",
                            "the segment's CRC is %08" PRIX32 ", not %08" PRIX32,
                            overhead.segment_crc, crc);
    }
    return decode_parts(self, &packets->segment, &overhead, error);
}
