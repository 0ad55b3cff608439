/* ISO/IEC 20062, 11.2.4: the overhead of a segment, and the part of each LBS that it locates. */
#include "reference/iso20062/inspect/stages.h"

enum { BYTES = MC_ISO20062_PACKET_BYTES, FIELD = MC_ISO20062_FIELD_BYTES };

typedef struct view {
    mc_inspection *inspection;
    const mc_iso20062_segment_report *report;
    const mc_iso20062_contents *contents;
    const uint8_t *bytes;
    const mc_iso20062_sources *sources;
} view;

#define AT_OFFSET(offset)                                                                          \
    MC_TEXT("%s byte %" PRIu32, MC_ISO20062_POSITION_NAME((offset) / BYTES),                       \
            (uint32_t)(offset) % BYTES)

static void show_field(const view *self, const char *name, const char *clause, size_t at,
                       size_t size)
{
    const uint8_t *const field = self->bytes + at;
    mc_show_stage(self->inspection, name, clause);
    mc_show_value(
        self->inspection, "place", NULL, "%s, from %s", AT_OFFSET((uint32_t)at),
        MC_ISO20062_SOURCES(self->sources, (unsigned)at / BYTES, (unsigned)at / BYTES + 1));
    mc_show_bytes(self->inspection, "bytes", NULL, field, size);
    mc_iso20062_show_check(self->inspection, "CRC", "annex D", 1, field[size - 1],
                           mc_iso20062_field_crc(self->report->codes, field, size - 1, false));
}

static void show_key(const view *self)
{
    mc_inspection *const inspection = self->inspection;
    mc_iso20062_overhead stated;
    mc_iso20062_unpack_key(&self->report->corrected->segment, &stated);
    const mc_iso20062_main_key *const key = &stated.key;
    show_field(self, "Main key field", "11.2.4.1.4", MC_ISO20062_AT_MAIN_KEY,
               MC_ISO20062_MAIN_KEY_BYTES);
    mc_show_value(inspection, "flags", NULL,
                  "Skip %d, Sys Data %d, LBS end %d, LBS start %d, First valid %d, Flush %d",
                  key->skip, key->system, key->lbs_ends, key->lbs_starts, key->first_valid,
                  key->flush);
    mc_show_value(inspection, "last boundary field", NULL, "COL %u, IPK %u",
                  key->last_boundary / 8U, key->last_boundary % 8U);
    mc_iso20062_show_number(inspection, "boundary fields", stated.boundary_count);
    if (self->contents->known && self->contents->overhead.boundary_count != stated.boundary_count) {
        mc_show_correction(inspection, "fields that the segment CRC shows", NULL,
                           MC_TEXT("%u", stated.boundary_count),
                           MC_TEXT("%u", self->contents->overhead.boundary_count));
    }

    show_field(self, "First LBS attributes field", "11.2.4.1.2", MC_ISO20062_AT_ATTRIBUTES, FIELD);
    mc_show_value(inspection, "LBA", NULL, "%" PRIu32 " (%08" PRIX32 ")", stated.attributes.lba,
                  stated.attributes.lba);
    mc_iso20062_show_number(inspection, "INIT", stated.attributes.init_count);
    mc_iso20062_show_number(inspection, "PART", stated.attributes.partition);
}

static void show_segment_crc(const view *self)
{
    const mc_iso20062_contents *const contents = self->contents;
    mc_show_stage(self->inspection, "Segment CRC field", "11.2.4.1.3");
    mc_iso20062_show_number(self->inspection, "packets with LBS data", contents->data_packets);
    mc_iso20062_show_number(self->inspection, "unused packets", contents->unused_packets);
    if (contents->crc_known) {
        mc_iso20062_show_check(self->inspection, "CRC", "annex E", 4,
                               contents->overhead.segment_crc, contents->crc);
    } else {
        mc_show_value(self->inspection, "CRC", "annex E",
                      "found %08" PRIX32 ", not computed, as it covers unknown packets",
                      contents->overhead.segment_crc);
    }
}

static void show_boundary(const view *self, unsigned index)
{
    mc_inspection *const inspection = self->inspection;
    const mc_iso20062_boundary *const field = &self->contents->overhead.boundaries[index];
    show_field(self, MC_TEXT("LBS boundary field %u", index + 1), "11.2.4.1.1",
               mc_iso20062_boundary_at(index), FIELD);
    mc_iso20062_show_number(inspection, "LSZ, the bytes of a block", field->block_size);
    mc_iso20062_show_number(inspection, "NLB, the number of blocks", field->blocks);
    mc_show_value(inspection, "flags", NULL, "LBSC %d, Skip %d, Flush %d, Valid end %d",
                  field->compressed, field->skip, field->flush, field->valid_end);
    mc_show_value(inspection, "EROW, ECOL and EBYTE", NULL, "%s", AT_OFFSET(field->end));
}

/* Bytes of packets that are unknown are shown as they stand, as zeros if nothing was read. */
static void show_bytes(const view *self, const char *name, uint32_t from, uint32_t to)
{
    mc_show_value(self->inspection, "offsets in the segment", NULL, "%" PRIu32 " to %" PRIu32, from,
                  to - 1);
    mc_show_value(self->inspection, "place", NULL, "%s to %s", AT_OFFSET(from), AT_OFFSET(to - 1));
    mc_show_value(self->inspection, "from", NULL, "%s",
                  MC_ISO20062_SOURCES(self->sources, from / BYTES, mc_iso20062_packets_for(to)));
    mc_show_bytes(self->inspection, name, NULL, self->bytes + from, to - from);
}

static void show_piece(const view *self, unsigned index, uint32_t lba, uint64_t done)
{
    static const char *const flaws[] = {
        [MC_ISO20062_NO_BLOCKS] = "NLB is 0",
        [MC_ISO20062_UNALIGNED] = "it starts within a packet",
        [MC_ISO20062_END_OUTSIDE] = "its end lies before its start, or in the overhead",
        [MC_ISO20062_END_WRONG] = "its end does not fit LSZ and NLB",
        [MC_ISO20062_END_MISSING] = "it must end here, and no field says so",
        [MC_ISO20062_NO_LBS] = "no LBS goes on here, and none starts"};
    const mc_iso20062_piece *const piece = &self->contents->pieces[index];
    const bool described = index < self->contents->overhead.boundary_count;
    mc_show_stage(self->inspection,
                  described ? MC_TEXT("LBS of boundary field %u", index + 1) : "LBS", "11.2.1");
    mc_show_value(self->inspection, "starts", NULL, "%s",
                  piece->starts ? MC_TEXT("here, with LBA %" PRIu32, lba)
                  : done > 0    ? MC_TEXT("earlier, %" PRIu64 " stored bytes before these", done)
                                : "earlier");
    mc_show_value(self->inspection, "ends", NULL, "%s", piece->ends ? "here" : "later");
    if (piece->flaw != MC_ISO20062_NO_FLAW) {
        mc_show_value(self->inspection, "does not fit", NULL, "%s", flaws[piece->flaw]);
    }
    if (piece->from < piece->to) {
        show_bytes(self, "stored bytes", piece->from, piece->to);
    }
}

void mc_iso20062_show_overhead(mc_inspection *inspection, const mc_iso20062_segment_report *report,
                               const mc_iso20062_sources *sources, uint64_t done)
{
    const mc_iso20062_contents *const contents = &report->corrected->contents;
    const view self = {inspection, report, contents, report->corrected->segment.bytes, sources};
    if (mc_iso20062_is_known(report->corrected->origin[MC_ISO20062_KEY_POSITION])) {
        show_key(&self);
    }
    if (!contents->known) {
        mc_show_stage(inspection, "Data area, whose overhead is lost", "11.2.3");
        show_bytes(&self, "bytes", 0, MC_ISO20062_DATA_AREA_PACKETS * BYTES);
        return;
    }
    for (unsigned i = 0; i < contents->overhead.boundary_count; i++) {
        show_boundary(&self, i);
    }
    show_segment_crc(&self);
    uint32_t lba = contents->overhead.attributes.lba;
    for (unsigned i = 0; i < contents->piece_count; i++) {
        show_piece(&self, i, lba, done);
        lba += contents->pieces[i].starts ? contents->overhead.boundaries[i].blocks : 0U;
    }
}
