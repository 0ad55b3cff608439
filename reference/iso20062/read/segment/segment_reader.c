/* ISO/IEC 20062, 11.2: follows the LBSs and their addresses from segment to segment. */
#include "reference/iso20062/read/segment/segment_reader.h"

#include "reference/iso20062/diagnose/correction_search.h"

#include <inttypes.h>

enum {
    SEGMENT_BYTES =
        MC_ISO20062_KEY_POSITION * MC_ISO20062_PACKET_BYTES, /* of an LBS that fills a segment */
    MAX_EMPTY_BLOCKS = 1 << 16 /* for one loss: an arbitrary bound on what wrong LBAs can claim */
};

/* --- Losses --- */

static void enter_loss(mc_iso20062_segment_reader *self, uint32_t pass, const char *what)
{
    self->lbs_reader.any_lost = true;
    mc_notice(self->lbs_reader.context, MC_NOTICE_LOST, MC_TEXT("track %" PRIu32, pass), "%s",
              what);
}

static void lose_synchronisation(mc_iso20062_segment_reader *self, mc_iso20062_quality why)
{
    mc_iso20062_close_lbs(&self->lbs_reader, why);
    self->synchronised = self->start_unseen = self->unsure = false;
    if (why == MC_ISO20062_CUT_OFF && self->lbs_reader.excerpt) {
        self->numbering.known = self->numbered_by_gap = false;
        mc_iso20062_note_cut(&self->lbs_reader);
    } else {
        self->loss_uncounted = true;
    }
}

void mc_iso20062_cut_blocks(mc_iso20062_segment_reader *segment_reader)
{
    if (segment_reader->lbs_reader.excerpt) {
        mc_iso20062_note_cut(&segment_reader->lbs_reader);
    } else {
        segment_reader->loss_uncounted |= !segment_reader->lbs_reader.open;
    }
}

/* Puts an empty bad block for each LBA that is missing before `lba`, or one if that is unknown. */
static void put_lost_blocks(mc_iso20062_segment_reader *self, uint32_t lba)
{
    if (!self->loss_uncounted) {
        return;
    }
    const mc_iso20062_numbering *const before = &self->numbering;
    const bool anchored = before->known || self->numbered_by_gap;
    const uint32_t missing = lba - before->lba - (self->marks_take_lbas ? before->marks : 0);
    const bool counted = anchored && lba != 0 && missing <= MAX_EMPTY_BLOCKS;
    const uint32_t count = counted ? missing : 1;
    for (uint32_t i = 0; i < count; i++) {
        mc_iso20062_put_record(&self->lbs_reader, &(mc_record){.bad = true});
    }
    self->loss_uncounted = false;
    self->numbering = (mc_iso20062_numbering){.lba = lba};
    self->numbered_by_gap = lba != 0;
}

static void tell_lost(mc_iso20062_segment_reader *self, uint32_t pass, bool unrecorded)
{
    const mc_iso20062_observer *const observer = self->lbs_reader.observer;
    enter_loss(self, pass,
               unrecorded ? "segments before this track were never recorded"
                          : "segments before this track are lost");
    if (observer->lost) {
        observer->lost(observer->state, pass, unrecorded);
    }
}

void mc_iso20062_lose_segments(mc_iso20062_segment_reader *segment_reader, uint32_t pass,
                               bool unrecorded)
{
    tell_lost(segment_reader, pass, unrecorded);
    lose_synchronisation(segment_reader, MC_ISO20062_BAD);
}

bool mc_iso20062_may_lack_blocks(const mc_iso20062_segment_reader *segment_reader,
                                 uint32_t next_lba)
{
    const mc_iso20062_numbering *const numbering = &segment_reader->numbering;
    return segment_reader->lbs_reader.open || segment_reader->start_unseen ||
           !(numbering->known || segment_reader->numbered_by_gap) ||
           (next_lba > numbering->lba + numbering->marks && !mc_iso20062_is_system_lba(next_lba));
}

/* A recording that is no excerpt, and yet starts within a partition, lacks the blocks from LBA 1 to
 * its first. */
static void begin_within_partition(mc_iso20062_segment_reader *self, uint32_t pass)
{
    const mc_iso20062_contents *const contents = &self->corrected.contents;
    if (!contents->known || !contents->pieces[0].starts || contents->overhead.attributes.lba > 1) {
        enter_loss(self, pass, "the recording starts after the first blocks of its partition");
        self->numbering = (mc_iso20062_numbering){.known = true, .lba = 1};
        self->loss_uncounted = true;
    }
}

/* Whether no damage lies where another segment could have stood before this one. */
static bool follows_no_damage(const mc_iso20062_segment_location *location)
{
    return !location->after_blank && !location->after_unread && location->damage == 0;
}

static bool is_sized(const mc_iso20062_segment_reader *self)
{
    return self->lbs_reader.open && !self->lbs_reader.lbs.compressed && !self->unsure;
}

/* Accounts for segment numbers that were passed over before this segment. If an uncompressed LBS
 * goes on beyond them and damage explains their absence, they were full of that LBS: two skipped
 * numbers stand for 2 x 1023 packets of bad bytes, and the blocks after them keep their
 * alignment. Any other LBS in progress is lost. Returns true where none was in progress, so that
 * only the next LBA can tell whether segments are lost or the writer skipped their numbers. */
static bool cross_skip(mc_iso20062_segment_reader *self,
                       const mc_iso20062_segment_location *location)
{
    if (location->skipped == 0 && !location->after_blank) {
        return false;
    }
    const size_t bytes = (size_t)location->skipped * SEGMENT_BYTES;
    if (is_sized(self) && !location->after_blank && location->damage > 0 &&
        mc_iso20062_lbs_remaining(&self->lbs_reader) > bytes) {
        tell_lost(self, location->pass, false);
        mc_iso20062_feed_lbs(&self->lbs_reader, NULL, bytes, MC_ISO20062_BAD);
        return false;
    }
    if (self->lbs_reader.open || self->start_unseen) {
        mc_iso20062_lose_segments(self, location->pass, follows_no_damage(location));
        return false;
    }
    self->synchronised = false;
    return true;
}

static bool follows_on(const mc_iso20062_segment_reader *self,
                       const mc_iso20062_segment_location *location)
{
    const mc_iso20062_contents *const contents = &self->corrected.contents;
    const uint32_t lba = contents->overhead.attributes.lba;
    if (!contents->known || !contents->pieces[0].starts) {
        return false;
    }
    return self->numbering.known && !mc_iso20062_is_system_lba(lba)
               ? lba - self->numbering.lba <= self->numbering.marks
               : location->damage == 0;
}

/* Unread tracks in a gap can hide a whole write session, and an append may start with any segment
 * number. Where a number is passed over too, marks account for LBAs only if others have. */
static bool skips_blocks(const mc_iso20062_segment_reader *self,
                         const mc_iso20062_segment_location *location)
{
    const mc_iso20062_contents *const contents = &self->corrected.contents;
    const mc_iso20062_numbering *const numbering = &self->numbering;
    if (!location->after_unread || !contents->known || !contents->pieces[0].starts ||
        !numbering->known || self->loss_uncounted) {
        return false;
    }
    const uint32_t missing = contents->overhead.attributes.lba - numbering->lba;
    const bool of_marks =
        missing == numbering->marks && (self->marks_take_lbas || location->skipped == 0);
    return missing > 0 && missing <= MAX_EMPTY_BLOCKS && !of_marks;
}

/* --- Pieces --- */

static mc_iso20062_quality quality_at(const mc_iso20062_corrected_segment *corrected, size_t offset,
                                      bool cut)
{
    const uint8_t origin = corrected->origin[offset / MC_ISO20062_PACKET_BYTES];
    if (!mc_iso20062_is_known(origin)) {
        return cut ? MC_ISO20062_CUT_OFF : MC_ISO20062_BAD;
    }
    return origin == MC_ISO20062_RECEIVED ? MC_ISO20062_GOOD : MC_ISO20062_RECOVERED;
}

/* The end of the packets from `from` on that have one origin. */
static size_t end_of_like(const mc_iso20062_corrected_segment *corrected, size_t from, size_t to)
{
    const size_t first = from / MC_ISO20062_PACKET_BYTES;
    size_t position = first + 1;
    while (position * MC_ISO20062_PACKET_BYTES < to &&
           corrected->origin[position] == corrected->origin[first]) {
        position++;
    }
    return mc_min_size(position * MC_ISO20062_PACKET_BYTES, to);
}

/* Shows the start of an LBS, as far as it is known without a break. */
static void preview(mc_iso20062_segment_reader *self, const mc_iso20062_piece *piece)
{
    const mc_iso20062_corrected_segment *const corrected = &self->corrected;
    size_t to = piece->from;
    while (to < piece->to &&
           mc_iso20062_is_known(corrected->origin[to / MC_ISO20062_PACKET_BYTES])) {
        to = end_of_like(corrected, to, piece->to);
    }
    mc_iso20062_preview_lbs(&self->lbs_reader, corrected->segment.bytes + piece->from,
                            to - piece->from, piece->ends && to == piece->to);
}

static void feed(mc_iso20062_segment_reader *self, const mc_iso20062_piece *piece, bool cut)
{
    const mc_iso20062_corrected_segment *const corrected = &self->corrected;
    const bool contradicted =
        self->unsure || (corrected->contents.crc_known && !corrected->contents.crc_right);
    if (piece->starts && !contradicted) {
        preview(self, piece);
    }
    for (size_t from = piece->from, to = 0; from < piece->to; from = to) {
        to = end_of_like(corrected, from, piece->to);
        const mc_iso20062_quality quality =
            contradicted ? MC_ISO20062_BAD : quality_at(corrected, from, cut);
        self->lbs_reader.place.offset = (uint32_t)from;
        mc_iso20062_feed_lbs(&self->lbs_reader, corrected->segment.bytes + from, to - from,
                             quality);
    }
}

/* An LBS in progress starts at the first packet, so its part can be had without the overhead. */
static void salvage(mc_iso20062_segment_reader *self, bool cut)
{
    if (is_sized(self)) {
        const uint64_t remaining = mc_iso20062_lbs_remaining(&self->lbs_reader);
        feed(self, &(mc_iso20062_piece){.to = (uint32_t)mc_min_size(remaining, SEGMENT_BYTES)},
             cut);
        if (remaining > SEGMENT_BYTES) {
            return;
        }
    }
    lose_synchronisation(self, cut ? MC_ISO20062_CUT_OFF : MC_ISO20062_BAD);
}

static void take_pieces(mc_iso20062_segment_reader *self,
                        const mc_iso20062_segment_location *location, bool system)
{
    const mc_iso20062_contents *const contents = &self->corrected.contents;
    uint32_t lba = contents->overhead.attributes.lba;
    for (unsigned i = 0; i < contents->piece_count; i++) {
        const mc_iso20062_piece *const piece = &contents->pieces[i];
        const mc_iso20062_boundary *const field = &contents->overhead.boundaries[i];
        if (piece->starts) {
            if (self->numbering.known && self->numbering.marks > 0 && !self->loss_uncounted &&
                !system) {
                self->marks_take_lbas = lba == self->numbering.lba + self->numbering.marks;
            }
            put_lost_blocks(self, system ? 0 : lba);
            mc_iso20062_open_lbs(&self->lbs_reader, field, lba, system);
            lba += field->blocks;
            if (!system) {
                self->numbering = (mc_iso20062_numbering){.known = true, .lba = lba};
                self->numbered_by_gap = false;
            }
        } else if (!self->lbs_reader.open && !self->start_unseen && !self->loss_uncounted) {
            lose_synchronisation(self, self->synchronised ? MC_ISO20062_BAD : MC_ISO20062_CUT_OFF);
        }
        if (piece->flaw == MC_ISO20062_NO_BLOCKS && !system) {
            mc_iso20062_put_record(&self->lbs_reader, &(mc_record){.bad = true});
        }
        self->unsure = piece->doubtful || (self->unsure && !piece->starts);
        self->start_unseen =
            !self->lbs_reader.open && !piece->ends && piece->flaw != MC_ISO20062_NO_LBS;
        if (self->lbs_reader.open) {
            feed(self, piece, location->cut);
        }
        if (piece->ends) {
            mc_iso20062_close_lbs(&self->lbs_reader, MC_ISO20062_GOOD);
        }
    }
    self->synchronised = contents->coherent || self->lbs_reader.open;
    self->numbering.known &= contents->coherent && !self->lbs_reader.stream_faulty;
    self->lbs_reader.stream_faulty = false;
}

/* --- Segments --- */

void mc_iso20062_read_segment(mc_iso20062_segment_reader *segment_reader,
                              const mc_iso20062_assembled_segment *assembled,
                              const mc_iso20062_segment_location *location)
{
    const mc_iso20062_observer *const observer = segment_reader->lbs_reader.observer;
    mc_iso20062_place *const place = &segment_reader->lbs_reader.place;
    *place = (mc_iso20062_place){place->segment + 1, .lost = true};
    const bool in_question = cross_skip(segment_reader, location);
    const mc_iso20062_continuation continuation = {
        segment_reader->synchronised,
        segment_reader->lbs_reader.open || segment_reader->start_unseen, is_sized(segment_reader),
        mc_iso20062_lbs_remaining(&segment_reader->lbs_reader)};
    mc_iso20062_correct_segment(segment_reader->codes, assembled, &continuation, location->point,
                                &segment_reader->corrected);
    if ((in_question && !follows_on(segment_reader, location)) ||
        skips_blocks(segment_reader, location)) {
        mc_iso20062_lose_segments(segment_reader, location->pass, follows_no_damage(location));
    }
    const mc_iso20062_lbs_reader *const blocks = &segment_reader->lbs_reader;
    const bool system = segment_reader->corrected.contents.known &&
                        mc_iso20062_holds_system_data(&segment_reader->corrected,
                                                      blocks->open ? &blocks->system : NULL);
    if (!segment_reader->begun && !blocks->excerpt && !system) {
        begin_within_partition(segment_reader, location->pass);
    }
    segment_reader->begun = true;
    place->lost = false;
    mc_iso20062_segment_report report = {segment_reader->codes,      assembled,
                                         &segment_reader->corrected, *location,
                                         segment_reader->numbering,  place->segment};
    report.numbering.known &= !segment_reader->loss_uncounted;
    report.numbering.system = system;
    if (observer->segment) {
        observer->segment(observer->state, &report);
    }
    if (segment_reader->corrected.contents.known) {
        take_pieces(segment_reader, location, system);
        return;
    }
    if (!location->cut) {
        enter_loss(segment_reader, location->pass, "the overhead of a segment is lost");
    }
    salvage(segment_reader, location->cut);
}

void mc_iso20062_note_gap(mc_iso20062_segment_reader *segment_reader, uint32_t next_lba)
{
    mc_iso20062_close_lbs(&segment_reader->lbs_reader, MC_ISO20062_BAD);
    /* Before the SPM with LBA 0 that initialisation leaves, only THRs can have been lost. */
    const mc_iso20062_numbering *const numbering = &segment_reader->numbering;
    segment_reader->loss_uncounted &= next_lba != 0 || !numbering->known || numbering->lba != 1;
    put_lost_blocks(segment_reader, next_lba);
    segment_reader->synchronised = true;
    segment_reader->start_unseen = segment_reader->unsure = false;
}

void mc_iso20062_note_mark(mc_iso20062_segment_reader *segment_reader, bool set_mark)
{
    segment_reader->numbering.marks++;
    mc_iso20062_put_record(&segment_reader->lbs_reader,
                           &(mc_record){.kind = set_mark ? MC_RECORD_SET_MARK : MC_RECORD_MARK});
}

void mc_iso20062_note_partition(mc_iso20062_segment_reader *segment_reader)
{
    segment_reader->begun = true;
    segment_reader->numbered_by_gap = false;
    segment_reader->numbering = (mc_iso20062_numbering){.known = true, .lba = 1};
}

void mc_iso20062_note_end(mc_iso20062_segment_reader *segment_reader)
{
    mc_iso20062_close_lbs(&segment_reader->lbs_reader, MC_ISO20062_CUT_OFF);
    put_lost_blocks(segment_reader, 0);
}
