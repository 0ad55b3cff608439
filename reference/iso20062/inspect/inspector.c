/* The decoder tells of a segment some tracks after its own, and of a block when the segment in
 * which it ends has been told. So the last stage of a chosen track or segment grows as they come.
 */
#include "reference/iso20062/inspect/inspector.h"

#include "reference/iso20062/inspect/listing.h"
#include "reference/iso20062/inspect/stages.h"
#include "reference/iso20062/read/decoder.h"
#include "reference/iso20062/read/partition_choice.h"

enum { BYTES = MC_ISO20062_PACKET_BYTES };

typedef struct inspector {
    mc_inspection *inspection;
    mc_iso20062_listing listing;
    mc_iso20062_partition_choice partition;

    bool any_track;
    uint64_t first_pass, next_pass;
    uint64_t kinded_pass; /* the last track that has a kind */
    mc_iso20062_sources open[MC_ISO20062_SEQUENCE_NUMBERS];
    mc_iso20062_sources latest, chosen; /* of those two segments */

    uint64_t segments;
    uint64_t lbs_bytes; /* stored so far of an LBS that goes on, or 0 if that is not known */
    mc_choice loss;     /* what shows why a block is lost altogether */
    bool losing;        /* no good block has come since that */

    bool block_waits; /* for its record */
    mc_iso20062_block_report block;
    bool copy_shown; /* of a THR or TDR, which is this */
    uint8_t copy[MC_ISO20062_TDR_BYTES];
} inspector;

/* --- Tracks --- */

static void take_track(void *state, const mc_iso20062_track *track)
{
    inspector *const self = state;
    if (!self->any_track) {
        self->first_pass = self->next_pass = track->pass - track->unread_before;
        self->loss = MC_TRACK_CHOICE(track->pass, 0);
    }
    self->any_track = true;
    mc_iso20062_list_blank(&self->listing, self->next_pass, track->pass);
    self->next_pass = (uint64_t)track->pass + 1;
    self->kinded_pass = track->kind == MC_ISO20062_UNDEFINED ? self->kinded_pass : track->pass;
    mc_iso20062_follow_partition(&self->partition, track);
    mc_iso20062_note_sources(self->open, track);
    if (mc_iso20062_list_track(&self->listing, track)) {
        mc_iso20062_show_track(self->inspection, track);
        if (track->kind == MC_ISO20062_DATA || track->kind == MC_ISO20062_FLUSH_SPM) {
            mc_show_stage(self->inspection, "Segments that take packets from this track", "12.2.1");
        }
    }
}

static void take_area(void *state, const mc_iso20062_area *area)
{
    inspector *const self = state;
    if (area->ends_file) {
        mc_iso20062_list_blank(&self->listing, self->next_pass,
                               self->kinded_pass + 1 + area->unread_after);
    }
}

static void take_partition(void *state, unsigned number)
{
    ((inspector *)state)->partition.current = number;
}

static void note_loss(inspector *self, mc_choice place)
{
    self->loss = self->losing ? self->loss : place;
    self->losing = true;
}

static void take_loss(void *state, uint32_t pass, bool unrecorded)
{
    (void)unrecorded;
    inspector *const self = state;
    mc_iso20062_list_waiting(&self->listing);
    note_loss(self, MC_TRACK_CHOICE(pass - (pass > self->first_pass), 0));
    self->lbs_bytes = 0;
}

/* --- Segments --- */

static void show_share(const inspector *self, const mc_iso20062_segment_report *report)
{
    unsigned count = 0;
    for (unsigned position = 0; position < MC_ISO20062_SEGMENT_PACKETS; position++) {
        const mc_iso20062_source *const source = &self->latest.at[position];
        count += source->known && mc_is_chosen(self->inspection, MC_TRACK_CHOICE(source->pass, 0));
    }
    if (count > 0) {
        mc_show_value(self->inspection, MC_TEXT("--block %" PRIu64, report->number), NULL,
                      "%s takes %u", MC_ISO20062_AT_SEGMENT(&report->location), count);
    }
}

static void follow_lbs(inspector *self, const mc_iso20062_segment_report *report)
{
    const mc_iso20062_contents *const contents = &report->corrected->contents;
    const mc_iso20062_piece *const last =
        contents->known ? &contents->pieces[contents->piece_count - 1] : NULL;
    const bool counted = last && !last->ends && (last->starts || self->lbs_bytes > 0);
    self->lbs_bytes = counted ? (last->starts ? 0 : self->lbs_bytes) + last->to - last->from : 0;
}

static void take_segment(void *state, const mc_iso20062_segment_report *report)
{
    inspector *const self = state;
    self->segments = report->number;
    if (!report->corrected->contents.known || !report->corrected->contents.coherent) {
        note_loss(self, MC_BLOCK_CHOICE(report->number));
    }
    mc_iso20062_take_sources(self->open, report->assembled, &self->latest);
    show_share(self, report);
    if (mc_iso20062_list_segment(&self->listing, report)) {
        self->chosen = self->latest;
        mc_iso20062_show_segment(self->inspection, report, &self->chosen);
        mc_iso20062_show_overhead(self->inspection, report, &self->chosen, self->lbs_bytes);
        mc_show_stage(self->inspection, "Logical Blocks", "11.2.2");
    }
    follow_lbs(self, report);
}

/* --- Blocks --- */

/* Whether the chosen segment has been shown, and is `first` or a later one. */
static bool reaches_chosen(const inspector *self, uint64_t first)
{
    const mc_choice choice = self->inspection->choice;
    return choice.kind == MC_CHOICE_BLOCK && self->inspection->found && first <= choice.number;
}

static const char *place_text(const inspector *self, mc_iso20062_place place,
                              char text[MC_TEXT_SIZE])
{
    const unsigned position = place.offset / BYTES;
    if (place.lost || place.segment != self->inspection->choice.number || self->block.compressed) {
        return mc_format(text, MC_TEXT_SIZE, "%s --block %" PRIu64, place.lost ? "before" : "in",
                         place.segment);
    }
    return mc_format(text, MC_TEXT_SIZE, "at %s byte %" PRIu32 " (from %s)",
                     MC_ISO20062_POSITION_NAME(position), place.offset % BYTES,
                     MC_ISO20062_SOURCES(&self->chosen, position, position + 1));
}
#define PLACE(self, place) place_text(self, place, (char[MC_TEXT_SIZE]){0})

static void describe_block(inspector *self, const char *kind, uint64_t record)
{
    const mc_iso20062_block_report *const block = &self->block;
    self->block_waits = false;
    mc_iso20062_list_block(&self->listing, kind, block, record);
    if (!reaches_chosen(self, block->start.segment)) {
        return;
    }
    const char *const name = record > 0 ? MC_TEXT("record %" PRIu64, record) : kind;
    mc_show_value(
        self->inspection, name, NULL, "LBA %" PRIu32 ", %zu byte%s, %s%s", block->lba, block->size,
        mc_plural(block->size),
        block->left_out ? "cut and left out" : mc_entry_state_name(mc_iso20062_block_state(block)),
        block->size > 0
            ? MC_TEXT("; begins %s, ends %s", PLACE(self, block->start), PLACE(self, block->end))
            : "");
    if (block->compressed && block->size > 0) {
        mc_show_bytes(self->inspection, MC_TEXT("%s, expanded", name), "11.2.1", block->data,
                      block->size);
    }
}

static void take_block(void *state, const mc_iso20062_block_report *block)
{
    inspector *const self = state;
    self->block = *block;
    self->block_waits = true;
    self->losing &= block->bad;
    if (block->left_out) {
        describe_block(self, "Logical Block", 0);
    }
}

static void take_system_block(void *state, const mc_iso20062_system_block *block)
{
    inspector *const self = state;
    const bool repeats =
        self->copy_shown && memcmp(self->copy, block->record.bytes, sizeof self->copy) == 0;
    describe_block(self, block->directory ? "TDR" : "THR", 0);
    if (reaches_chosen(self, self->block.start.segment) && !repeats && !block->bad) {
        mc_iso20062_show_system_block(self->inspection, block);
        memcpy(self->copy, block->record.bytes, sizeof self->copy);
        self->copy_shown = true;
    }
}

static void take_stream(void *state, const mc_iso20062_stream_report *report)
{
    const inspector *const self = state;
    if (reaches_chosen(self, report->first_segment)) {
        mc_show_value(self->inspection, MC_TEXT("ALDC of LBA %" PRIu32, report->lba), "11.2.1",
                      "%s after %" PRIu64 " of %" PRIu64 " bytes; it starts in --block %" PRIu64
                      "%s",
                      mc_iso20062_outcome_name(report->outcome), report->expanded, report->stated,
                      report->first_segment,
                      report->address_bits > 0
                          ? MC_TEXT(", and has a history of %u bytes", 1U << report->address_bits)
                          : "");
    }
}

static bool take_record(void *state, const mc_record *record, mc_error *error)
{
    (void)error;
    inspector *const self = state;
    const bool data = record->kind == MC_RECORD_DATA;
    const bool counted = data && mc_iso20062_is_chosen_partition(&self->partition);
    if (counted) {
        const bool placed = self->block_waits && self->block.start.segment <= self->segments;
        mc_note_record(self->inspection,
                       placed ? MC_BLOCK_CHOICE(self->block.start.segment) : self->loss);
    }
    const uint64_t records = self->inspection->records;
    if (data && self->block_waits) {
        describe_block(self, "Logical Block", counted ? records : 0);
        return true;
    }
    mc_iso20062_list_waiting(&self->listing);
    const mc_entry entry = {
        .kind = data                                 ? "lost block"
                : record->kind == MC_RECORD_SET_MARK ? "set mark"
                                                     : "tape mark",
        .where = counted       ? MC_TEXT("record %" PRIu64, records)
                 : records > 0 ? MC_TEXT("after record %" PRIu64, records)
                               : "the start",
        .state = data ? MC_ENTRY_BAD : MC_ENTRY_GOOD,
    };
    mc_list_entry(self->inspection, &entry);
    return true;
}

bool mc_iso20062_inspect(mc_input *input, mc_inspection *inspection, mc_error *error)
{
    inspector *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    self->inspection = self->listing.inspection = inspection;
    self->partition = mc_iso20062_partition_choice_of(input->context);
    const mc_iso20062_observer observer = {.state = self,
                                           .track = take_track,
                                           .area = take_area,
                                           .segment = take_segment,
                                           .stream = take_stream,
                                           .block = take_block,
                                           .system = take_system_block,
                                           .lost = take_loss,
                                           .partition = take_partition};
    mc_iso20062_decode(input, &observer, &(mc_record_writer){self, take_record}, error);
    mc_iso20062_list_waiting(&self->listing);
    free(self);
    return !mc_failed(error);
}
