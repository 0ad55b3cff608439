/* ISO/IEC 20062, 11.2: follows the LBSs and their addresses from segment to segment. */
#include "reference/iso20062/unpacker.h"

#include "reference/iso20062/system.h"

enum {
    SEGMENT_BYTES =
        MC_ISO20062_KEY_PLACE * MC_ISO20062_PACKET_BYTES, /* of an LBS that fills a segment */
    MAX_EMPTY_BLOCKS = 1 << 16 /* that one loss may stand for, whatever the LBAs claim */
};

/* --- Losses --- */

static void tell_cut(const mc_iso20062_unpacker *self)
{
    const mc_iso20062_observer *const observer = self->blocks.observer;
    if (observer->cut) {
        observer->cut(observer->state);
    }
}

static void lose_step(mc_iso20062_unpacker *self, mc_iso20062_quality why)
{
    mc_iso20062_close_set(&self->blocks, why);
    self->in_step = self->orphan = self->unsure = false;
    if (why == MC_ISO20062_CUT_OFF) {
        self->numbering.known = false;
        tell_cut(self);
    } else {
        self->owing = true;
    }
}

/* Puts an empty bad block for each LBA that is missing before `lba`, or one if that is unknown. */
static void pay(mc_iso20062_unpacker *self, uint32_t lba)
{
    if (!self->owing) {
        return;
    }
    const uint32_t missing = lba - self->numbering.lba;
    const bool counted = self->numbering.known && lba != 0 && missing <= MAX_EMPTY_BLOCKS;
    const uint32_t count = counted ? missing : 1;
    for (uint32_t i = 0; i < count; i++) {
        mc_iso20062_put_record(&self->blocks, &(mc_record){.bad = true});
    }
    self->owing = false;
    self->numbering.known = false;
}

static void tell_lost(const mc_iso20062_unpacker *self, uint32_t pass)
{
    const mc_iso20062_observer *const observer = self->blocks.observer;
    if (observer->lost) {
        observer->lost(observer->state, pass);
    }
}

void mc_iso20062_lose_segments(mc_iso20062_unpacker *unpacker, uint32_t pass)
{
    tell_lost(unpacker, pass);
    lose_step(unpacker, MC_ISO20062_BAD);
}

static bool is_sized(const mc_iso20062_unpacker *self)
{
    return self->blocks.open && !self->blocks.set.compressed && !self->unsure;
}

/* Returns true where only the LBA can tell whether the skipped numbers stood for segments. */
static bool cross_skip(mc_iso20062_unpacker *self, const mc_iso20062_setting *setting)
{
    if (setting->skipped == 0 && !setting->after_blank) {
        return false;
    }
    const size_t bytes = (size_t)setting->skipped * SEGMENT_BYTES;
    if (is_sized(self) && !setting->after_blank && setting->damage > 0 &&
        mc_iso20062_set_remaining(&self->blocks) > bytes) {
        tell_lost(self, setting->pass);
        mc_iso20062_feed_set(&self->blocks, NULL, bytes, MC_ISO20062_BAD);
        return false;
    }
    if (self->blocks.open || self->orphan) {
        mc_iso20062_lose_segments(self, setting->pass);
        return false;
    }
    self->in_step = false;
    return true;
}

static bool follows_on(const mc_iso20062_unpacker *self, const mc_iso20062_setting *setting)
{
    const mc_iso20062_contents *const contents = &self->corrected.contents;
    const uint32_t lba = contents->overhead.attributes.lba;
    if (!contents->known || !contents->pieces[0].starts) {
        return false;
    }
    return self->numbering.known && !mc_iso20062_is_system_lba(lba)
               ? lba - self->numbering.lba <= self->numbering.marks
               : setting->damage == 0;
}

/* --- Pieces --- */

static mc_iso20062_quality quality_at(const mc_iso20062_mended *corrected, size_t offset, bool cut)
{
    const uint8_t origin = corrected->origin[offset / MC_ISO20062_PACKET_BYTES];
    if (!mc_iso20062_is_known(origin)) {
        return cut ? MC_ISO20062_CUT_OFF : MC_ISO20062_BAD;
    }
    return origin == MC_ISO20062_RECEIVED ? MC_ISO20062_GOOD : MC_ISO20062_RESTORED;
}

/* The end of the packets from `from` on that have one origin. */
static size_t end_of_like(const mc_iso20062_mended *corrected, size_t from, size_t to)
{
    const size_t first = from / MC_ISO20062_PACKET_BYTES;
    size_t place = first + 1;
    while (place * MC_ISO20062_PACKET_BYTES < to &&
           corrected->origin[place] == corrected->origin[first]) {
        place++;
    }
    return mc_min_size(place * MC_ISO20062_PACKET_BYTES, to);
}

/* Shows the start of an LBS, as far as it is known without a break. */
static void preview(mc_iso20062_unpacker *self, const mc_iso20062_piece *piece)
{
    const mc_iso20062_mended *const corrected = &self->corrected;
    size_t to = piece->from;
    while (to < piece->to &&
           mc_iso20062_is_known(corrected->origin[to / MC_ISO20062_PACKET_BYTES])) {
        to = end_of_like(corrected, to, piece->to);
    }
    mc_iso20062_preview_set(&self->blocks, corrected->segment.bytes + piece->from, to - piece->from,
                            piece->ends && to == piece->to);
}

static void feed(mc_iso20062_unpacker *self, const mc_iso20062_piece *piece, bool cut)
{
    const mc_iso20062_mended *const corrected = &self->corrected;
    const bool refuted =
        self->unsure || (corrected->contents.crc_known && !corrected->contents.crc_right);
    if (piece->starts && !refuted) {
        preview(self, piece);
    }
    for (size_t from = piece->from, to = 0; from < piece->to; from = to) {
        to = end_of_like(corrected, from, piece->to);
        const mc_iso20062_quality quality =
            refuted ? MC_ISO20062_BAD : quality_at(corrected, from, cut);
        mc_iso20062_feed_set(&self->blocks, corrected->segment.bytes + from, to - from, quality);
    }
}

/* An LBS in progress starts at the first packet, so its part can be had without the overhead. */
static void salvage(mc_iso20062_unpacker *self, bool cut)
{
    if (is_sized(self)) {
        const uint64_t remaining = mc_iso20062_set_remaining(&self->blocks);
        feed(self, &(mc_iso20062_piece){.to = (uint32_t)mc_min_size(remaining, SEGMENT_BYTES)},
             cut);
        if (remaining > SEGMENT_BYTES) {
            return;
        }
    }
    lose_step(self, cut ? MC_ISO20062_CUT_OFF : MC_ISO20062_BAD);
}

static void take_pieces(mc_iso20062_unpacker *self, const mc_iso20062_setting *setting, bool system)
{
    const mc_iso20062_contents *const contents = &self->corrected.contents;
    uint32_t lba = contents->overhead.attributes.lba;
    for (unsigned i = 0; i < contents->piece_count; i++) {
        const mc_iso20062_piece *const piece = &contents->pieces[i];
        const mc_iso20062_boundary *const field = &contents->overhead.boundaries[i];
        if (piece->starts) {
            pay(self, system ? 0 : lba);
            mc_iso20062_open_set(&self->blocks, field, lba, system);
            lba += field->blocks;
            if (!system) {
                self->numbering = (mc_iso20062_numbering){.known = true, .lba = lba};
            }
        } else if (!self->blocks.open && !self->orphan && !self->owing) {
            lose_step(self, self->in_step ? MC_ISO20062_BAD : MC_ISO20062_CUT_OFF);
        }
        if (piece->flaw == MC_ISO20062_NO_BLOCKS && !system) {
            mc_iso20062_put_record(&self->blocks, &(mc_record){.bad = true});
        }
        self->unsure = piece->doubtful || (self->unsure && !piece->starts);
        self->orphan = !self->blocks.open && !piece->ends && piece->flaw != MC_ISO20062_NO_SET;
        if (self->blocks.open) {
            feed(self, piece, setting->cut);
        }
        if (piece->ends) {
            mc_iso20062_close_set(&self->blocks, MC_ISO20062_GOOD);
        }
    }
    self->in_step = contents->coherent || self->blocks.open;
    self->numbering.known &= contents->coherent && !self->blocks.stream_faulty;
    self->blocks.stream_faulty = false;
}

/* --- Segments --- */

/* The first piece that starts an LBS, or NULL. */
static const mc_iso20062_piece *first_start(const mc_iso20062_contents *contents)
{
    const unsigned first = !contents->pieces[0].starts;
    return first < contents->piece_count ? &contents->pieces[first] : NULL;
}

static bool holds_system_data(const mc_iso20062_unpacker *self)
{
    const mc_iso20062_contents *const contents = &self->corrected.contents;
    const mc_iso20062_piece *const piece = first_start(contents);
    const bool flag = contents->overhead.key.system;
    if (!piece) {
        return self->blocks.open ? self->blocks.system : flag;
    }
    if (flag == mc_iso20062_is_system_lba(contents->overhead.attributes.lba)) {
        return flag;
    }
    const uint32_t size = contents->overhead.boundaries[piece - contents->pieces].block_size;
    const uint8_t type = self->corrected.segment.bytes[piece->from];
    return (size == MC_ISO20062_THR_BYTES && type == MC_ISO20062_THR_TYPE) ||
           (size == MC_ISO20062_TDR_BYTES && type == MC_ISO20062_TDR_TYPE);
}

void mc_iso20062_unpack_segment(mc_iso20062_unpacker *unpacker,
                                const mc_iso20062_gathered *gathered,
                                const mc_iso20062_setting *setting)
{
    const mc_iso20062_observer *const observer = unpacker->blocks.observer;
    const bool in_question = cross_skip(unpacker, setting);
    const mc_iso20062_carry carry = {unpacker->in_step, unpacker->blocks.open || unpacker->orphan,
                                     is_sized(unpacker),
                                     mc_iso20062_set_remaining(&unpacker->blocks)};
    mc_iso20062_mend_segment(unpacker->codes, gathered, &carry, setting->point,
                             &unpacker->corrected);
    if (in_question && !follows_on(unpacker, setting)) {
        mc_iso20062_lose_segments(unpacker, setting->pass);
    }
    mc_iso20062_segment_report report = {unpacker->codes, gathered, &unpacker->corrected, *setting,
                                         unpacker->numbering};
    report.numbering.known &= !unpacker->owing;
    report.numbering.system = unpacker->corrected.contents.known && holds_system_data(unpacker);
    if (observer->segment) {
        observer->segment(observer->state, &report);
    }
    if (unpacker->corrected.contents.known) {
        take_pieces(unpacker, setting, report.numbering.system);
    } else {
        salvage(unpacker, setting->cut);
    }
}

void mc_iso20062_unpack_gap(mc_iso20062_unpacker *unpacker, uint32_t next_lba)
{
    mc_iso20062_close_set(&unpacker->blocks, MC_ISO20062_BAD);
    pay(unpacker, next_lba);
    unpacker->in_step = true;
    unpacker->orphan = unpacker->unsure = false;
}

void mc_iso20062_unpack_mark(mc_iso20062_unpacker *unpacker, bool set_mark)
{
    unpacker->numbering.marks++;
    mc_iso20062_put_record(&unpacker->blocks,
                           &(mc_record){.kind = set_mark ? MC_RECORD_SET_MARK : MC_RECORD_MARK});
}

void mc_iso20062_unpack_partition(mc_iso20062_unpacker *unpacker)
{
    unpacker->numbering = (mc_iso20062_numbering){.known = true, .lba = 1};
}

void mc_iso20062_unpack_end(mc_iso20062_unpacker *unpacker)
{
    mc_iso20062_close_set(&unpacker->blocks, MC_ISO20062_CUT_OFF);
    pay(unpacker, 0);
}
