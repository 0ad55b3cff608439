/* ISO 5652: cuts each burst into pieces, and gives each to the stage that can read it.
 *
 * A wide piece is tested for the most distinctive outline first: the start of a tape mark, a
 * preamble, any tone, and last mere codes. For example, a block that has lost its preamble fails
 * the first three tests, and is read because its tracks hold codes. */
#include "reference/iso5652/read/decoder.h"

#include "reference/containers/work_limit.h"
#include "reference/iso5652/read/block/block_reader.h"
#include "reference/iso5652/read/block/fast_path.h"
#include "reference/iso5652/read/burst_splitter.h"
#include "reference/iso5652/read/burst_view.h"
#include "reference/iso5652/read/losses.h"

/* Both were chosen by trial on generated recordings. */
enum {
    MAX_BLOCK_LAG = 64, /* rows by which a track that has slipped may outlast its block */
    MAX_TONE_LAG = 256  /* by which one track of a tape mark may be too long */
};

typedef struct decoder {
    mc_iso5652_fast_tables tables;
    const mc_iso5652_source *source;
    mc_cell_view view;
    mc_iso5652_block_reader reader;
    mc_iso5652_classifier classifier;
    mc_iso5652_losses losses;
    int64_t row;      /* all before it has been read */
    int64_t wide_end; /* of the last wide piece, which may hold several areas with no gaps */
    uint64_t steps;   /* beside those that `reader` counts */
} decoder;

bool mc_iso5652_source_open(mc_iso5652_source *source, mc_input *input,
                            const mc_iso5652_observer *observer, mc_error *error)
{
    *source = (mc_iso5652_source){
        .runs = input->runs, .excerpt = input->excerpt, .input = input, .context = input->context};
    if (input->stream == MC_STREAM_SAMPLES || input->stream == MC_STREAM_EDGES) {
        source->signal = mc_iso5652_signal_open(input, observer, error);
        if (!source->signal) {
            return false;
        }
        source->runs = mc_iso5652_signal_runs(source->signal);
        source->capture = mc_iso5652_signal_capture(source->signal);
    }
    return true;
}

void mc_iso5652_source_close(mc_iso5652_source *source)
{
    if (source->signal) {
        mc_iso5652_signal_close(source->signal);
    }
}

static void add_strays(mc_iso5652_strays *strays, const mc_burst *view, unsigned lane, int64_t from,
                       int64_t to)
{
    const uint64_t count = from < to ? mc_iso5652_transitions(view, lane, from, to) : 0;
    strays->transitions += count;
    strays->tracks |= (unsigned)(count > 0) << lane;
}

/* What has been passed with the block since the row `from`, but is not of it. A track with errors
 * may have slipped, and then has its own ends. */
static void find_strays(decoder *self, int64_t from)
{
    const mc_iso5652_framer *const framer = &self->reader.framer;
    mc_iso5652_block *const block = &self->reader.block;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (!mc_iso5652_has(block->control_error_tracks, lane)) {
            add_strays(&block->before, &self->view.cells, lane, from, framer->starts.row[lane]);
            add_strays(&block->after, &self->view.cells, lane, framer->ends.row[lane], self->row);
        }
    }
}

static bool add_block(decoder *self, mc_error *error)
{
    const mc_iso5652_framer *const framer = &self->reader.framer;
    const int64_t from = self->row;
    self->row = mc_iso5652_past_lagging_tracks(
        &self->view.cells, mc_iso5652_later(framer->past, from + 1), MAX_BLOCK_LAG);
    if (self->reader.block.status == MC_ISO5652_READ && !self->reader.block.flawless) {
        find_strays(self, from);
    }
    const mc_iso5652_block_observer *const observer = &self->source->blocks;
    return (!observer->block ||
            observer->block(observer->state, &self->view.cells, &self->reader, error)) &&
           mc_iso5652_add_block(&self->classifier, &self->view.cells, framer->start, framer->end,
                                &self->reader.block, error);
}

static bool read_block(decoder *self, mc_error *error)
{
    const mc_burst *const view = &self->view.cells;
    const int64_t end = self->wide_end = mc_iso5652_block_end(view, self->row, self->wide_end);
    mc_iso5652_alignment alignment;
    if (!mc_iso5652_align_block(view, self->row, end, &alignment)) {
        mc_iso5652_describe_fragment(&self->reader, self->row, end);
    } else if (!mc_iso5652_read_block(&self->reader, view, &alignment, self->row, end, error)) {
        return false;
    }
    if (view->continues && self->reader.framer.past >= (int64_t)view->windows) {
        return MC_ERROR(
            error, MC_ERROR_LIMIT, "the block at %.1f mm is longer than we read (%d bytes)",
            (double)mc_iso5652_position(view, self->row) / 1e6, MC_ISO5652_MAX_BLOCK_BYTES);
    }
    return add_block(self, error);
}

static bool read_tone(decoder *self, mc_error *error)
{
    const mc_burst *const view = &self->view.cells;
    const int64_t from = self->row;
    const int64_t end = mc_iso5652_tone_end(view, from, self->wide_end, &self->steps);
    const int64_t stop =
        mc_iso5652_in_lead_in(&self->classifier) ? mc_iso5652_tracks_stop(view, from, end) : end;
    self->row = mc_iso5652_past_lagging_tracks(view, end, MAX_TONE_LAG);
    return (stop == end || mc_iso5652_add_tone(&self->classifier, view, from, stop, error)) &&
           mc_iso5652_add_tone(&self->classifier, view, stop == end ? from : stop, self->row,
                               error);
}

static bool read_wide(decoder *self, mc_error *error)
{
    const mc_burst *const view = &self->view.cells;
    const int64_t from = self->row;
    if (self->wide_end <= from) {
        self->wide_end = mc_iso5652_wide_end(view, from);
    }
    const int64_t end = self->wide_end;
    if (mc_iso5652_starts_like_mark(view, from, end)) {
        return read_tone(self, error);
    }
    if (mc_iso5652_has_preamble(view, from, end)) {
        return read_block(self, error);
    }
    if (mc_iso5652_is_tone(view, from, end) || mc_iso5652_has_mark_ones(view, from, end) ||
        (mc_iso5652_in_lead_in(&self->classifier) && mc_iso5652_is_nearly_ones(view, from, end)) ||
        (mc_iso5652_has_mark_tracks(view, from, end) && !self->classifier.unfinished)) {
        return read_tone(self, error);
    }
    mc_iso5652_alignment alignment;
    if (mc_iso5652_holds_codes(view, from, end) ||
        mc_iso5652_align_block(view, from, end, &alignment)) {
        return read_block(self, error);
    }
    self->row = end;
    return mc_iso5652_add_stray(&self->classifier, view, from, end, error);
}

/* Asked before each piece, so that one which has been read is always handed on. */
static bool may_go_on(const decoder *self, mc_error *error)
{
    const uint64_t steps = self->steps + self->reader.framer.steps + self->reader.corrector.steps;
    if (steps <= MC_WORK_FREE_STEPS || !self->source->input ||
        steps <= mc_work_allowed(self->source->input)) {
        return true;
    }
    mc_work_give_up(
        MC_TEXT("at %.1f mm", (double)mc_iso5652_position(&self->view.cells, self->row) / 1e6),
        error);
    return false;
}

static bool read_burst(decoder *self, mc_error *error)
{
    const mc_burst *const view = &self->view.cells;
    self->row = self->wide_end = 0;
    if (!mc_iso5652_release_block(&self->classifier, error) || !may_go_on(self, error)) {
        return false;
    }
    if (!self->source->no_fast_path && !view->continues &&
        mc_iso5652_read_block_fast(&self->tables, &self->reader, view, error)) {
        self->steps += MC_ISO5652_STEPS_FLAWLESS_BLOCK;
        return add_block(self, error);
    }
    while (!mc_failed(error)) {
        self->row = mc_iso5652_next_transition(view, self->row);
        const int64_t dropped = (int64_t)mc_iso5652_view_slide(&self->view, (size_t)self->row);
        if (dropped > 0) {
            self->row -= dropped;
            self->wide_end = 0;
            continue;
        }
        if (self->row >= (int64_t)view->windows ||
            !mc_iso5652_release_block(&self->classifier, error) || !may_go_on(self, error)) {
            break;
        }
        const int64_t from = self->row;
        self->row = mc_iso5652_narrow_end(view, from);
        if (self->row > from) {
            mc_iso5652_add_narrow(&self->classifier, view, from, self->row, error);
        } else {
            read_wide(self, error);
        }
        self->steps += MC_ISO5652_STEPS_PIECE + (uint64_t)(self->row - from);
    }
    return !mc_failed(error);
}

static mc_iso5652_edge edge_of(const mc_iso5652_source *source, bool in_burst)
{
    if (source->capture) {
        return in_burst ? MC_ISO5652_EDGE_CUT : MC_ISO5652_EDGE_SEEN;
    }
    return source->excerpt ? MC_ISO5652_EDGE_UNKNOWN : MC_ISO5652_EDGE_SEEN;
}

static bool read_all(decoder *self, mc_error *error)
{
    const mc_iso5652_capture *const capture = self->source->capture;
    bool more = mc_iso5652_view_next(&self->view);
    self->classifier.start_edge = edge_of(self->source, capture && capture->starts_in_burst);
    self->classifier.lengths_known = !capture || capture->lengths_known;
    for (; more; more = mc_iso5652_view_next(&self->view)) {
        if (!read_burst(self, error)) {
            break;
        }
    }
    mc_error_copy(error, &self->view.error);
    const mc_iso5652_edge edge = mc_failed(error)
                                     ? MC_ISO5652_EDGE_CUT
                                     : edge_of(self->source, capture && capture->ends_in_burst);
    mc_error late = {0};
    if (mc_iso5652_end_areas(&self->classifier, edge, &late)) {
        mc_iso5652_end_losses(&self->losses, edge, &late);
    }
    mc_error_copy(error, &late);
    return !mc_failed(error);
}

bool mc_iso5652_decode(const mc_iso5652_source *source, const mc_iso5652_area_observer *observer,
                       mc_error *error)
{
    decoder *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    mc_iso5652_fast_tables_init(&self->tables);
    self->source = source;
    self->losses =
        (mc_iso5652_losses){*observer, source->context, source->excerpt, source->capture != NULL};
    self->classifier.observer = (mc_iso5652_area_observer){&self->losses, mc_iso5652_account_area};
    const bool ok =
        mc_iso5652_view_open(&self->view, &source->runs, error) && read_all(self, error);
    mc_cell_view_close(&self->view);
    mc_iso5652_block_reader_free(&self->reader);
    free(self);
    return ok;
}

bool mc_iso5652_record_of(const mc_iso5652_area *area, bool uncorrected, mc_record *record)
{
    const mc_iso5652_block *const block = area->block;
    *record = (mc_record){.kind = MC_RECORD_MARK};
    if (area->kind != MC_ISO5652_AREA_BLOCK) {
        return area->kind == MC_ISO5652_AREA_MARK;
    }
    record->kind = MC_RECORD_DATA;
    record->data = uncorrected ? block->as_read : block->data;
    record->size = block->size;
    record->bad =
        !block->trusted || block->size == 0 ||
        (record->data != block->data && memcmp(record->data, block->data, block->size) != 0);
    record->corrected = !record->bad && !uncorrected && block->damaged_tracks != 0;
    record->corrected_lanes = record->corrected ? block->damaged_tracks : 0;
    return true;
}
