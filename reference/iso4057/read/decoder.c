/* Joins the decoder's stages, and keeps account of the gaps between the blocks. */
#include "reference/iso4057/read/decoder.h"

#include "reference/base/bytes.h"
#include "reference/iso4057/diagnose/block_classifier.h"
#include "reference/iso4057/diagnose/capture_quality.h"
#include "reference/iso4057/diagnose/crc_conventions.h"
#include "reference/iso4057/diagnose/demodulation_search.h"
#include "reference/iso4057/diagnose/mark_search.h"
#include "reference/iso4057/diagnose/remnants.h"
#include "reference/iso4057/format/constants.h"
#include "reference/iso4057/format/crc.h"

#include <inttypes.h>
#include <math.h>

enum { BURST_WORK = 32 }; /* steps of work_limit.h, chosen by timing */

typedef struct decoder {
    const mc_iso4057_observer *observer;
    mc_iso4057_totals *totals;
    const mc_context *context;
    bool excerpt;
    mc_iso4057_source source;
    mc_iso4057_splitter splitter;
    mc_iso4057_block_reader reader;
    mc_iso4057_last_block last;
    bool last_verified; /* of the last block */
    bool last_clipped;  /* a block beside the last gap was */
    mc_iso4057_crc_vote vote;
    mc_iso4057_gap gap;
    mc_iso4057_scale scale;
    uint64_t left_out; /* whole blocks behind the end of this track's data */
    uint64_t blocks;
    uint64_t cut_block; /* the number of a block inside which the capture ends, or 0 */
} decoder;

static bool is_clipped(const mc_iso4057_block *block, bool at_end)
{
    const mc_iso4057_frame *const frame = &block->frame;
    if (block->lost || block->marginal ||
        (at_end ? block->burst.open_end : block->burst.open_start)) {
        return false;
    }
    return at_end ? frame->length - frame->end < MC_ISO4057_AMBLE_BITS ||
                        (frame->preamble && frame->postamble && !block->restores_polarity &&
                         block->bits->violations == 0)
                  : frame->start < MC_ISO4057_AMBLE_BITS;
}

/* The block as the gap on one side of it sees it. */
static mc_iso4057_neighbour neighbour_of(const mc_iso4057_block *block, bool at_end)
{
    const bool shown = at_end ? mc_iso4057_shows_end(block) : mc_iso4057_shows_start(block);
    return (mc_iso4057_neighbour){.present = true,
                                  .whole = shown && block->form == MC_ISO4057_FORM_WHOLE,
                                  .cut = !shown,
                                  .lost = block->lost,
                                  .clipped = is_clipped(block, at_end),
                                  .number = block->number,
                                  .position = at_end ? block->burst.end : block->start,
                                  .far_position = at_end ? block->start : block->burst.end,
                                  .spacing = block->spacing};
}

static void add_spurious(decoder *self, const mc_iso4057_burst *burst)
{
    mc_iso4057_gap *const gap = &self->gap;
    self->totals->spurious += burst->count;
    if (burst->open_start || burst->open_end) {
        return; /* the probe settling, or a fragment of a block */
    }
    for (const mc_transition *transition = burst->transitions;
         transition < burst->transitions + burst->count; transition++) {
        if (self->source.from_datum && transition->time < 0) {
            continue; /* the initial gap starts at the LP marker, 8.10.3 */
        }
        if (gap->spurious_count < MC_ISO4057_MAX_KEPT_SPURIOUS) {
            gap->spurious[gap->spurious_count++] = (mc_iso4057_spurious){0};
        }
        mc_iso4057_spurious *const item = &gap->spurious[gap->spurious_count - 1];
        *item = (mc_iso4057_spurious){
            transition->time, fmaxf(item->amplitude, transition->amplitude), item->count + 1};
    }
}

static double length_seen(const decoder *self)
{
    const mc_iso4057_gap *const gap = &self->gap;
    const double from = self->source.capture ? self->splitter.hole_end : -INFINITY;
    const double to = self->source.capture ? self->splitter.hole_start : INFINITY;
    return (gap->after.present ? gap->after.position : to) -
           (gap->before.present ? gap->before.position : from);
}

static void note_hole(decoder *self)
{
    mc_iso4057_gap *const gap = &self->gap;
    const mc_iso4057_splitter *const splitter = &self->splitter;
    const bool inner = gap->before.present && gap->after.present;
    gap->has_hole = inner && splitter->hole_length > 0;
    /* A further block needs a hole as long as itself, and a gap toward each neighbour. */
    const double room = inner                 ? gap->seen / 2
                        : gap->after.present  ? gap->after.position
                        : gap->before.present ? splitter->hole_end - gap->before.position
                                              : 0;
    if (splitter->longest_hole > MC_ISO4057_CONTROL_BITS * splitter->bit_spacing &&
        mc_iso4057_is_room_for_gap(&self->scale, room)) {
        mc_notice(self->context, MC_NOTICE_LOST, MC_ISO4057_GAP_WHERE(gap),
                  "the capture has a hole, in which a block may lie");
    }
}

/* A dropout that reaches into an amble may have erased whole blocks beside it. If the last block
 * was clipped too, that is the writer's habit. */
static void note_clipping(decoder *self)
{
    const mc_iso4057_gap *const gap = &self->gap;
    const bool clipped = gap->before.clipped || gap->after.clipped;
    if (clipped && !self->last_clipped && gap->remnants == 0 &&
        mc_iso4057_may_hide_block(&self->scale, gap, self->source.from_datum)) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, MC_ISO4057_GAP_WHERE(gap),
                  "a block has lost its edge, and the blank tape beside it has room for another");
    }
    self->last_clipped = clipped;
}

/* Cells do not show where an excerpt was cut, so a dropout could have done the same. */
static void note_cut(const decoder *self, const char *where)
{
    mc_notice(self->context, self->source.capture ? MC_NOTICE_REMARK : MC_NOTICE_SUSPECT, where,
              "the excerpt holds only part of a block, which is left out");
}

/* Puts a bad record for each block of which only spurious transitions are left. */
static bool put_remnants(decoder *self, mc_error *error)
{
    mc_iso4057_gap *const gap = &self->gap;
    const mc_iso4057_remnants found = mc_iso4057_find_remnants(&self->scale, gap);
    gap->remnants = found.count;
    if (found.unexplained > 0) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, MC_ISO4057_GAP_WHERE(gap),
                  "%" PRIu64 " spurious transition%s beyond what 8.10.1 tolerates, though the gap "
                  "has no room for a block there",
                  found.unexplained, mc_plural(found.unexplained));
    }
    if (found.possible && (gap->before.present || gap->after.present)) {
        mc_notice(
            self->context, MC_NOTICE_SUSPECT, MC_ISO4057_GAP_WHERE(gap),
            "a few transitions like those of an amble, which may be all that is left of a block");
    }
    if (found.count > 0 && self->blocks == 0 && !gap->after.present) {
        mc_notice(self->context, MC_NOTICE_LOST, MC_TEXT("track %" PRIu32, gap->track),
                  "transitions that cannot be read as a block");
        return true;
    }
    uint64_t count = found.count;
    gap->cut_off = self->excerpt && !self->source.capture && found.at_edge;
    if (gap->cut_off) {
        note_cut(self, MC_ISO4057_GAP_WHERE(gap));
        count--;
    }
    for (; count > 0 && !mc_failed(error); count--) {
        const mc_iso4057_block remnant = {.track = gap->track,
                                          .number = ++self->blocks,
                                          .form = MC_ISO4057_FORM_FOREIGN,
                                          .lost = true};
        mc_iso4057_crc_vote_add(&self->vote, &remnant, error);
    }
    return !mc_failed(error);
}

/* Accounts for the gap, and numbers the block after it. */
static bool end_gap(decoder *self, mc_error *error)
{
    mc_iso4057_gap *const gap = &self->gap;
    gap->seen = length_seen(self);
    gap->after.number = self->blocks + 1;
    self->scale.bit_spacing = self->splitter.bit_spacing;
    note_hole(self);
    if (!put_remnants(self, error)) {
        return false;
    }
    gap->after.number = self->blocks + 1;
    note_clipping(self);
    if (gap->before.whole && gap->after.whole && gap->remnants == 0) {
        self->scale.usual_gap = gap->seen;
    }
    if (self->observer->gap && (gap->before.present || gap->after.present)) {
        self->observer->gap(self->observer->state, gap);
    }
    return true;
}

static void start_gap(decoder *self, uint32_t track, mc_iso4057_neighbour before)
{
    mc_iso4057_gap *const gap = &self->gap;
    gap->track = track;
    gap->before = before;
    gap->after = (mc_iso4057_neighbour){0};
    gap->ends_data = false;
    gap->spurious_count = 0;
}

static bool read_burst(decoder *self, const mc_iso4057_burst *burst, bool first_on_track,
                       mc_iso4057_block *block, mc_error *error)
{
    *block = mc_iso4057_block_of(&self->reader, burst);
    if (burst->count >= MC_ISO4057_MIN_BLOCK_TRANSITIONS) {
        self->reader.body.rivals = mc_iso4057_crc_vote_rivals(&self->vote);
        if (!mc_iso4057_read_block(&self->reader, (mc_iso4057_demodulation){0}, block, error)) {
            return false;
        }
        const bool coarse = mc_iso4057_is_coarse(&self->source, self->splitter.bit_spacing);
        if (!mc_iso4057_is_well_formed(block) && !burst->overlong &&
            !mc_iso4057_search_demodulation(&self->reader, self->last, coarse, block, error)) {
            return false;
        }
        mc_iso4057_search_mark(block);
    }
    const bool may_be_cut = self->excerpt && !self->source.capture;
    block->form =
        mc_iso4057_classify(block, (mc_iso4057_cuts){self->excerpt, may_be_cut && first_on_track,
                                                     may_be_cut && burst->last});
    const bool whole = block->form == MC_ISO4057_FORM_WHOLE;
    if (whole) {
        self->last = (mc_iso4057_last_block){block->backward, !block->restores_polarity};
    }
    /* A marginal block is not judged, unless its CRC shows that the data is good all the same. */
    block->marginal = mc_iso4057_is_marginal(block, &self->source, self->splitter.bit_spacing);
    if (block->marginal && !(whole && block->frame.verified)) {
        block->form = MC_ISO4057_FORM_PART;
        self->totals->marginal++;
    }
    block->lost = mc_iso4057_is_lost(block);
    return true;
}

static bool belongs_to_gap(const decoder *self, const mc_iso4057_block *block)
{
    const double since_block =
        self->gap.before.whole ? block->start - self->gap.before.position : INFINITY;
    return block->form == MC_ISO4057_FORM_SPURIOUS ||
           mc_iso4057_is_spurious(block, since_block, self->splitter.bit_spacing);
}

static bool holds_under_no_convention(const mc_iso4057_block *block)
{
    if (block->frame.verified || block->body_size <= MC_ISO4057_CRC_BYTES) {
        return !block->frame.verified;
    }
    const size_t size = block->body_size - MC_ISO4057_CRC_BYTES;
    return mc_iso4057_conventions_fitting(block->body, size, mc_le16(block->body + size)) == 0;
}

/* Whether the burst is more of the lost block before it. Data can look like an amble, so where
 * there is no room for a gap, one of the two may seem to have its end. */
static bool is_resumed(decoder *self, const mc_iso4057_block *block)
{
    const mc_iso4057_neighbour *const before = &self->gap.before;
    const bool cut = !block->frame.preamble && (block->lost || block->frame.length_in_doubt);
    self->scale.bit_spacing = self->splitter.bit_spacing;
    if (before->cut && cut) {
        return mc_iso4057_is_one_block(
            &self->scale, (mc_iso4057_fragment){before->far_position, before->position},
            (mc_iso4057_fragment){block->start, block->burst.end});
    }
    return before->present &&
           !mc_iso4057_is_room_for_gap(&self->scale, block->start - before->position) &&
           (before->cut ? block->lost || holds_under_no_convention(block)
                        : cut && !self->last_verified);
}

/* Whether the excerpt starts or ends inside the block. */
static bool is_cut_off(const decoder *self, const mc_iso4057_block *block, bool first_on_track)
{
    const mc_iso4057_burst *const burst = &block->burst;
    const bool cells = !self->source.capture;
    const bool part = block->form == MC_ISO4057_FORM_PART ||
                      (block->form == MC_ISO4057_FORM_FOREIGN && mc_iso4057_may_be_part(block));
    return self->excerpt && part && !burst->has_hole && !block->resumed &&
           ((first_on_track &&
             (cells || (burst->open_start && self->splitter.longest_hole == 0))) ||
            (burst->last && (cells || burst->open_end)));
}

static void count_block(decoder *self, const mc_iso4057_block *block)
{
    if (block->form == MC_ISO4057_FORM_FOREIGN) {
        self->totals->foreign++;
        self->totals->foreign_phase_encoded = block->phase_encoded;
        return;
    }
    self->totals->whole += block->form == MC_ISO4057_FORM_WHOLE;
    self->totals->parts += block->form == MC_ISO4057_FORM_PART;
    if (block->burst.last && mc_iso4057_lacks_end(block)) {
        self->cut_block = block->number;
    }
}

static bool take_block(decoder *self, mc_iso4057_block *block, bool first_on_track, mc_error *error)
{
    mc_iso4057_gap *const gap = &self->gap;
    if (block->form == MC_ISO4057_FORM_WHOLE && block->bits->violations == 0) {
        self->splitter.bit_spacing = block->spacing;
    }
    block->track = gap->track;
    block->resumed = is_resumed(self, block);
    block->lost |= block->resumed;
    const bool cut_off = is_cut_off(self, block, first_on_track);
    self->scale.amplitude = mc_iso4057_mean_amplitude(&block->burst);
    gap->after = neighbour_of(block, false);
    gap->after.amplitude = self->scale.amplitude;
    if (!block->resumed && !end_gap(self, error)) {
        return false;
    }
    block->number = self->blocks += !block->resumed;
    mc_iso4057_neighbour before = neighbour_of(block, true);
    before.amplitude = self->scale.amplitude;
    before.far_position = block->resumed ? gap->before.far_position : block->start;
    start_gap(self, block->track, before);
    self->splitter.hole_length = self->splitter.longest_hole = 0;
    self->last_verified = block->frame.verified;
    if (self->observer->block) {
        self->observer->block(self->observer->state, block);
    }
    count_block(self, block);
    if (cut_off) {
        note_cut(self, MC_ISO4057_WHERE(block->track, block->number));
    } else if (block->frame.length_in_doubt && !block->lost) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, MC_ISO4057_WHERE(block->track, block->number),
                  "it lacks part of an amble, and may be what a dropout left of a longer block");
    }
    return block->resumed || cut_off || mc_iso4057_crc_vote_add(&self->vote, block, error);
}

/* 8.10.2. Without the speed, no silence ends the data: the drive may have stood still. What may be
 * a remnant of a block starts the gap anew. */
static bool is_past_data(const decoder *self, const mc_iso4057_burst *burst)
{
    const mc_iso4057_gap *const gap = &self->gap;
    const double from = gap->spurious_count > MC_ISO4057_MAX_SPURIOUS && !self->source.capture
                            ? gap->spurious[gap->spurious_count - 1].position
                            : gap->before.position;
    return gap->before.present && self->splitter.hole_length == 0 &&
           (burst->transitions[0].time - from) * self->source.mm_per_unit >
               MC_ISO4057_END_OF_DATA_MM * (1 + 1e-9);
}

static bool leave_out(decoder *self, const mc_iso4057_burst *burst, mc_error *error)
{
    mc_iso4057_block block = mc_iso4057_block_of(&self->reader, burst);
    if (burst->count >= MC_ISO4057_MIN_BLOCK_TRANSITIONS &&
        mc_iso4057_read_block(&self->reader, (mc_iso4057_demodulation){0}, &block, error)) {
        self->left_out += block.frame.verified || (block.frame.preamble && block.frame.postamble);
    }
    return !mc_failed(error);
}

static void note_end_of_data(const decoder *self)
{
    const char *const where = MC_ISO4057_GAP_WHERE(&self->gap);
    if (self->left_out > 0) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, where,
                  "%" PRIu64 " whole block%s behind the gap that ends the data (8.10.2), left out",
                  self->left_out, mc_plural(self->left_out));
    } else {
        mc_notice(self->context, MC_NOTICE_REMARK, where,
                  "a gap of over %g mm ends the track's data (8.10.2); no whole block follows",
                  MC_ISO4057_END_OF_DATA_MM);
    }
}

static bool read_track(decoder *self, uint32_t track, mc_error *error)
{
    mc_iso4057_splitter_start(&self->splitter);
    self->last.left_wrong_polarity = false;
    self->left_out = 0;
    start_gap(self, track, (mc_iso4057_neighbour){0});
    mc_iso4057_burst burst;
    for (bool first = true;
         !mc_failed(error) && mc_iso4057_splitter_next(&self->splitter, &burst, error);
         first = false) {
        self->gap.ends_data = self->gap.ends_data || is_past_data(self, &burst);
        mc_iso4057_block block;
        if (self->gap.ends_data) {
            leave_out(self, &burst, error);
        } else if (!read_burst(self, &burst, first, &block, error)) {
            break;
        } else if (belongs_to_gap(self, &block)) {
            add_spurious(self, &burst);
        } else {
            take_block(self, &block, !self->gap.before.present, error);
        }
        mc_iso4057_count_work(self->splitter.reader, BURST_WORK + self->reader.work);
        self->reader.work = 0;
    }
    if (self->gap.ends_data) {
        note_end_of_data(self);
    }
    return !mc_failed(error) && end_gap(self, error);
}

static bool read_tracks(decoder *self, mc_error *error)
{
    if (self->observer->begin) {
        self->observer->begin(self->observer->state, &self->source);
    }
    mc_error deferred_error = {0};
    uint32_t track;
    while (mc_iso4057_next_track(self->splitter.reader, &track, &deferred_error)) {
        if (!read_track(self, track, error)) {
            return false;
        }
    }
    self->totals->spikes = self->splitter.spikes;
    mc_iso4057_crc_vote_decide(&self->vote, error);
    mc_error_copy(error, &deferred_error);
    const char *const why = mc_iso4057_why_foreign(self->totals);
    if (why && !mc_failed(error) && (self->source.capture || self->totals->foreign > 0)) {
        mc_notice(self->context, MC_NOTICE_LOST, NULL, "%s", why);
    }
    if (self->cut_block > 0 && !self->excerpt) {
        mc_error_store(error, MC_ERROR_CUT,
                       "the capture ends inside block %" PRIu64
                       ", or too soon after it; if it is meant to "
                       "hold only part of the recording, give --excerpt",
                       self->cut_block);
    }
    return !mc_failed(error);
}

bool mc_iso4057_decode(mc_input *input, const mc_iso4057_observer *observer,
                       mc_iso4057_totals *totals, mc_error *error)
{
    *totals = (mc_iso4057_totals){0};
    decoder *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    self->observer = observer;
    self->totals = totals;
    self->context = input->context;
    self->excerpt = input->excerpt;
    self->vote.state = observer->state;
    self->vote.put = observer->record;
    mc_iso4057_crc_vote_start(&self->vote, input->context);
    mc_crc_init(&self->reader.body.crc, &mc_iso4057_crc_model);
    self->splitter.source = &self->source;
    self->splitter.reader = mc_iso4057_transition_reader_open(input, &self->source, error);
    const bool done = self->splitter.reader && read_tracks(self, error);
    mc_iso4057_transition_reader_close(self->splitter.reader);
    mc_iso4057_splitter_free(&self->splitter);
    mc_iso4057_block_reader_free(&self->reader);
    mc_iso4057_crc_vote_free(&self->vote);
    free(self);
    return done;
}

const char *mc_iso4057_where(uint32_t track, uint64_t number, char *text, size_t size)
{
    return mc_format(text, size, "track %" PRIu32 " block %" PRIu64, track, number);
}

const char *mc_iso4057_gap_where(const mc_iso4057_gap *gap, char *text, size_t size)
{
    const mc_iso4057_neighbour *const neighbour = gap->before.present ? &gap->before : &gap->after;
    return mc_format(text, size, "%s %s", gap->before.present ? "after" : "before",
                     MC_ISO4057_WHERE(gap->track, neighbour->number));
}
