#include "reference/iso7065/inspect/track_stages.h"

#include "reference/floppy/read/distances.h"

typedef struct track_view {
    mc_inspection *inspection;
    const mc_floppy_decoded_track *decoded;
    bool fm; /* of the sector in hand */
} track_view;

/* Clause 5 is for FM, and clause 6 has the same subclauses for MFM. */
static const char *clause_of(const track_view *self, const char *rest, char text[MC_TEXT_SIZE])
{
    return mc_format(text, MC_TEXT_SIZE, "%d.%s", self->fm ? 5 : 6, rest);
}
#define CLAUSE(self, rest) clause_of(self, rest, (char[MC_TEXT_SIZE]){0})

static void show_flux(const track_view *self)
{
    const mc_floppy_decoded_track *const decoded = self->decoded;
    const mc_floppy_turns *const turns = &decoded->turns;
    const bool bytes = decoded->source->form == MC_TRACK_BYTES;
    mc_show_stage(self->inspection, "Flux transitions", self->fm ? "4.1.1" : "4.1.2");
    if (bytes) {
        mc_show_value(self->inspection, "source", NULL,
                      "bytes without clocks; the windows below are made from them");
    } else {
        const double microseconds = 1e6 * decoded->flux->tick;
        mc_show_value(self->inspection, "transitions", NULL, "%zu", decoded->flux->count);
        mc_show_value(self->inspection, "whole turns", NULL, "%zu%s", turns->whole,
                      turns->whole > 0 ? MC_TEXT(" of %.3f ms, %s the index",
                                                 turns->length * microseconds / 1000,
                                                 turns->cued ? "from" : "without")
                                       : "");
        mc_show_value(self->inspection, "mean bit cell", "4.4.2", "%.4f us",
                      2 * decoded->window * microseconds);
    }
    mc_show_value(self->inspection, "mode of recording", NULL, "%s",
                  decoded->fields.count > 0 ? mc_modulation_name(decoded->windows.modulation)
                                            : "no mark was found, in FM or in MFM");
}

/* Windows come in pairs of a clock and a data bit, and 16 make a byte. */
static void show_windows(const track_view *self, const char *name, const char *clause, size_t from,
                         size_t end)
{
    const mc_bits *const windows = self->decoded->windows.bits;
    end = mc_min_size(end, windows->count);
    if (from < end) {
        mc_show_bits(self->inspection, name, clause, windows->data, from, end - from,
                     MC_FLOPPY_BYTE);
    }
}

static void show_mark(const track_view *self, const mc_floppy_field *field, const char *gap_clause,
                      const char *clause)
{
    const mc_floppy_gap *const gap = &field->gap;
    mc_show_value(
        self->inspection, "gap before it", gap_clause, "%g bytes%s",
        mc_floppy_in_bytes(gap->windows),
        mc_floppy_gap_intact(gap) ? "" : MC_TEXT(", the last %zu of them gap bytes", gap->filled));
    mc_show_value(self->inspection, "mark", clause, "%u (00), %s(%02X)%s%s", field->zeros,
                  self->fm ? ""
                           : MC_TEXT("%u (%02X)*, ", field->starred,
                                     field->kind == MC_FLOPPY_FIELD_INDEX ? MC_FLOPPY_INDEX_SYNC
                                                                          : MC_FLOPPY_SYNC),
                  field->byte, self->fm && !field->misclocked ? "*" : "",
                  field->spoilt || field->misclocked ? "; it is damaged" : "");
    show_windows(self, "windows of the mark", "4.12", field->start, field->mark + MC_FLOPPY_BYTE);
}

static void show_edc(const track_view *self, const mc_floppy_field *field, const char *clause)
{
    if (field->violations > 0) {
        mc_show_value(self->inspection, "clocks against the code", self->fm ? "4.1.1" : "4.1.2",
                      "%u", field->violations);
    }
    mc_show_check(self->inspection, "EDC", clause, MC_TEXT("%04X", field->edc),
                  MC_TEXT("%04X", field->right_edc));
}

static void show_address(const track_view *self, mc_address address)
{
    mc_show_value(self->inspection, "cylinder address", CLAUSE(self, "2.2.1"), "%u",
                  address.cylinder);
    mc_show_value(self->inspection, "side", CLAUSE(self, "2.2.1"), "%u", address.side);
    mc_show_value(self->inspection, "sector number", CLAUSE(self, "2.2.2"), "%u", address.number);
    mc_show_value(self->inspection, "fourth byte", CLAUSE(self, "2.2.3"), "(%02X)",
                  address.size_code);
}

static const char *verdict_of(const mc_floppy_field *field)
{
    return !field                        ? "not found"
           : field->cut                  ? "cut off"
           : mc_floppy_field_good(field) ? "good"
                                         : "wrong EDC";
}

/* The read whose block the sector has: the first that is good, or else the first that is whole. */
static const mc_floppy_field *best_block(const mc_floppy_sector_reads *reads)
{
    const mc_floppy_field *best = NULL;
    for (size_t i = 0; i < reads->count; i++) {
        const mc_floppy_field *const block = reads->items[i].block;
        if (block && !block->cut &&
            (!best || (mc_floppy_field_good(block) && !mc_floppy_field_good(best)))) {
            best = block;
        }
    }
    return best;
}

static void show_data(const track_view *self, const mc_sector *sector)
{
    if (sector->size > 0) {
        mc_show_bytes(self->inspection, "data field", CLAUSE(self, "4.2"),
                      self->decoded->listed->bytes.data + sector->offset, sector->size);
    }
}

static void show_recorded_sector(const track_view *self, const mc_sector *sector,
                                 const mc_floppy_sector_reads *reads, bool first)
{
    const mc_floppy_field *const identifier = reads->items[0].identifier;
    const mc_floppy_field *const block = best_block(reads);
    const unsigned number = sector->address.number;
    mc_show_stage(self->inspection, MC_TEXT("Sector %u: identifier", number), CLAUSE(self, "2"));
    show_mark(self, identifier, CLAUSE(self, first ? "1" : "5"), CLAUSE(self, "2.1"));
    show_windows(self, "windows of the field", NULL, identifier->mark + MC_FLOPPY_BYTE,
                 identifier->end);
    show_address(self, sector->address);
    show_edc(self, identifier, CLAUSE(self, "2.2.4"));

    mc_show_stage(self->inspection, MC_TEXT("Sector %u: data block", number), CLAUSE(self, "4"));
    if (block) {
        show_mark(self, block, CLAUSE(self, "3"), CLAUSE(self, "4.1"));
        show_windows(self, "windows of the field", NULL, block->mark + MC_FLOPPY_BYTE, block->end);
        show_data(self, sector);
        show_edc(self, block, CLAUSE(self, "4.3"));
    } else {
        mc_show_value(self->inspection, "mark", CLAUSE(self, "4.1"), "%s",
                      sector->data == MC_DATA_UNSEEN ? "the capture ends first" : "not found");
    }
    for (size_t i = 0; i < reads->count && (reads->count > 1 || sector->retried); i++) {
        const mc_floppy_sector_read *const read = &reads->items[i];
        mc_show_value(self->inspection,
                      MC_TEXT("read at %.3f ms", 1000 * read->time * self->decoded->flux->tick),
                      NULL, "identifier %s, data block %s", verdict_of(read->identifier),
                      verdict_of(read->block));
    }
}

/* An image of sectors holds no marks, gaps or EDCs, but may say that one was wrong. */
static void show_listed_sector(const track_view *self, const mc_sector *sector)
{
    static const char *const states[] = {"good", "wrong EDC", "not found", "not in the image"};
    mc_show_stage(self->inspection, MC_TEXT("Sector %u", sector->address.number),
                  CLAUSE(self, "2"));
    show_address(self, sector->address);
    mc_show_value(self->inspection, "identifier", NULL, "%s", states[sector->bad_identifier]);
    mc_show_value(self->inspection, "data block", CLAUSE(self, "4"), "%s%s", states[sector->data],
                  sector->deleted ? ", deleted" : "");
    show_data(self, sector);
}

static void show_index_mark(const track_view *self)
{
    const mc_floppy_fields *const fields = &self->decoded->fields;
    mc_show_stage(self->inspection, "Index gap", CLAUSE(self, "1"));
    for (size_t i = 0; i < fields->count; i++) {
        if (fields->items[i].kind == MC_FLOPPY_FIELD_INDEX) {
            show_mark(self, &fields->items[i], NULL, NULL);
            return;
        }
    }
    mc_show_value(self->inspection, "mark", NULL, "not found");
}

void mc_iso7065_show_track(mc_inspection *inspection, const mc_floppy_decoded_track *decoded)
{
    const mc_track *const listed = decoded->listed;
    const bool recorded = decoded->source->form != MC_TRACK_SECTORS && decoded->flux;
    track_view self = {inspection, decoded, decoded->windows.modulation == MC_FM};
    if (recorded) {
        show_flux(&self);
    }
    if (recorded && decoded->fields.count > 0) {
        show_index_mark(&self);
    }
    for (size_t i = 0; i < listed->sector_count; i++) {
        self.fm = listed->sectors[i].modulation == MC_FM;
        if (recorded && listed == &decoded->found && decoded->reads[i].count > 0) {
            show_recorded_sector(&self, &listed->sectors[i], &decoded->reads[i], i == 0);
        } else {
            show_listed_sector(&self, &listed->sectors[i]);
        }
    }
}
