/* Joins the decoder's stages, and keeps account of the gaps between the blocks. */
#include "reference/iso4057/read/decoder.h"

#include "reference/iso4057/diagnose/block_classifier.h"
#include "reference/iso4057/diagnose/capture_quality.h"
#include "reference/iso4057/diagnose/demodulation_search.h"
#include "reference/iso4057/format/constants.h"
#include "reference/iso4057/format/crc.h"

#include <inttypes.h>
#include <math.h>

enum { MIN_BLOCK_BITS = 2 * MC_ISO4057_AMBLE_BITS + 8 * MC_ISO4057_CONTROL_BYTES };

typedef struct decoder {
    const mc_iso4057_observer *observer;
    mc_iso4057_totals *totals;
    bool excerpt;
    mc_iso4057_source source;
    mc_iso4057_splitter splitter;
    mc_iso4057_block_reader reader;
    mc_iso4057_last_block last;
    mc_iso4057_crc_vote vote;
    mc_iso4057_gap gap;
    uint64_t blocks;
    uint64_t cut_block; /* the number of a block inside which the capture ends, or 0 */
} decoder;

static mc_iso4057_neighbour neighbour_of(const mc_iso4057_block *block, double position)
{
    return (mc_iso4057_neighbour){true,           block->form == MC_ISO4057_FORM_WHOLE,
                                  block->number,  position,
                                  block->spacing, mc_iso4057_mean_amplitude(&block->burst)};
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

static void report_gap(decoder *self)
{
    mc_iso4057_gap *const gap = &self->gap;
    gap->seen = length_seen(self);
    if (gap->before.present && gap->after.present && self->splitter.hole_length > 0) {
        const double bit_spacing = self->splitter.bit_spacing;
        gap->has_hole = true;
        /* A further block needs a hole as long as itself, and a gap on either side. */
        gap->may_hide_block =
            self->splitter.hole_length > MIN_BLOCK_BITS * bit_spacing &&
            (gap->after.position - gap->before.position) / bit_spacing * MC_ISO4057_BIT_MM >
                2 * MC_ISO4057_MIN_APPARENT_GAP_MM;
    }
    if (self->observer->gap && (gap->before.present || gap->after.present)) {
        self->observer->gap(self->observer->state, gap);
    }
    self->splitter.hole_length = 0;
}

static void start_gap(decoder *self, uint32_t track, mc_iso4057_neighbour before)
{
    mc_iso4057_gap *const gap = &self->gap;
    gap->track = track;
    gap->before = before;
    gap->after = (mc_iso4057_neighbour){0};
    gap->has_hole = gap->may_hide_block = gap->ends_data = false;
    gap->spurious_count = 0;
}

static bool read_burst(decoder *self, const mc_iso4057_burst *burst, bool first_on_track,
                       mc_iso4057_block *block, mc_error *error)
{
    *block = mc_iso4057_block_of(&self->reader, burst);
    if (burst->count >= MC_ISO4057_MIN_BLOCK_TRANSITIONS) {
        if (!mc_iso4057_read_block(&self->reader, (mc_iso4057_demodulation){0}, block, error)) {
            return false;
        }
        const bool coarse = mc_iso4057_is_coarse(&self->source, self->splitter.bit_spacing);
        if (!mc_iso4057_is_well_formed(block) && !burst->overlong &&
            !mc_iso4057_search_demodulation(&self->reader, self->last, coarse, block, error)) {
            return false;
        }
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
    return true;
}

static bool belongs_to_gap(const decoder *self, const mc_iso4057_block *block)
{
    const double since_block =
        self->gap.before.whole ? block->start - self->gap.before.position : INFINITY;
    return block->form == MC_ISO4057_FORM_SPURIOUS ||
           mc_iso4057_is_spurious(block, since_block, self->splitter.bit_spacing);
}

static bool take_block(decoder *self, mc_iso4057_block *block, mc_error *error)
{
    block->track = self->gap.track;
    block->number = ++self->blocks;
    mc_iso4057_neighbour neighbour = neighbour_of(block, block->start);
    self->gap.after = neighbour;
    report_gap(self);
    neighbour.position = block->burst.end;
    start_gap(self, block->track, neighbour);
    if (self->observer->block) {
        self->observer->block(self->observer->state, block);
    }
    if (block->form == MC_ISO4057_FORM_FOREIGN) {
        self->totals->foreign++;
        self->totals->foreign_phase_encoded = block->phase_encoded;
        return true;
    }
    if (block->form == MC_ISO4057_FORM_WHOLE) {
        self->totals->whole++;
        self->splitter.bit_spacing =
            block->bits->violations == 0 ? block->spacing : self->splitter.bit_spacing;
    } else {
        self->totals->parts++;
    }
    if (block->burst.last && mc_iso4057_lacks_end(block)) {
        self->cut_block = block->number;
    }
    return mc_iso4057_crc_vote_add(&self->vote, block, error);
}

/* 8.10.2. Without the speed, no silence ends the data: the drive may have stood still. */
static bool is_past_data(const decoder *self, const mc_iso4057_burst *burst)
{
    return self->gap.before.present && self->splitter.hole_length == 0 &&
           (burst->transitions[0].time - self->gap.before.position) * self->source.mm_per_unit >
               MC_ISO4057_END_OF_DATA_MM * (1 + 1e-9);
}

static bool read_track(decoder *self, uint32_t track, mc_error *error)
{
    mc_iso4057_splitter_start(&self->splitter);
    self->last.left_wrong_polarity = false;
    start_gap(self, track, (mc_iso4057_neighbour){0});
    mc_iso4057_burst burst;
    for (bool first = true; mc_iso4057_splitter_next(&self->splitter, &burst, error);
         first = false) {
        self->gap.ends_data = self->gap.ends_data || is_past_data(self, &burst);
        if (self->gap.ends_data) {
            continue;
        }
        mc_iso4057_block block;
        if (!read_burst(self, &burst, first, &block, error)) {
            return false;
        }
        if (belongs_to_gap(self, &block)) {
            add_spurious(self, &burst);
        } else if (!take_block(self, &block, error)) {
            return false;
        }
    }
    report_gap(self);
    return !mc_failed(error);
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
    self->excerpt = input->excerpt;
    self->vote.state = observer->state;
    self->vote.put = observer->record;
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
