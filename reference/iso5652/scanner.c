/* ISO 5652: cuts each burst into pieces, and gives each to the part that can read it. */
#include "reference/iso5652/scanner.h"

#include "reference/iso5652/extent.h"
#include "reference/iso5652/feed.h"
#include "reference/iso5652/flawless.h"

enum {
    BLOCK_STRAGGLE = 64,  /* rows by which a track that has slipped may outlast its block */
    STEADY_STRAGGLE = 256 /* by which one track of a tape mark may be too long */
};

typedef struct scanner {
    mc_iso5652_tables tables;
    const mc_iso5652_source *source;
    mc_cell_view view;
    mc_iso5652_decoder decoder;
    mc_iso5652_sequence sequence;
    int64_t row;      /* all before it has been read */
    int64_t wide_end; /* of the last wide piece, which may hold several areas with no gaps */
} scanner;

bool mc_iso5652_source_open(mc_iso5652_source *source, mc_input *input,
                            const mc_iso5652_observer *observer, mc_error *error)
{
    *source = (mc_iso5652_source){.runs = input->runs, .excerpt = input->excerpt};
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

static bool add_block(scanner *s, mc_error *error)
{
    const mc_iso5652_framing *const framing = &s->decoder.framing;
    s->row = mc_iso5652_past_stragglers(&s->view.cells, mc_iso5652_later(framing->past, s->row + 1),
                                        BLOCK_STRAGGLE);
    return mc_iso5652_add_block(&s->sequence, &s->view.cells, framing->start, framing->end,
                                &s->decoder.block, error);
}

static bool read_block(scanner *s, mc_error *error)
{
    const mc_burst *const view = &s->view.cells;
    const int64_t end = s->wide_end = mc_iso5652_block_end(view, s->row, s->wide_end);
    mc_iso5652_head head;
    if (!mc_iso5652_find_head(view, s->row, end, &head)) {
        mc_iso5652_describe_fragment(&s->decoder, s->row, end);
    } else if (!mc_iso5652_decode_block(&s->decoder, view, &head, s->row, end, error)) {
        return false;
    }
    if (view->continues && s->decoder.framing.past >= (int64_t)view->windows) {
        return MC_ERROR(error, MC_ERROR_LIMIT,
                        "the block at %.1f mm is longer than we read (%d bytes)",
                        (double)mc_iso5652_position(view, s->row) / 1e6, MC_ISO5652_LARGEST_BLOCK);
    }
    return add_block(s, error);
}

static bool read_steady(scanner *s, mc_error *error)
{
    const mc_burst *const view = &s->view.cells;
    const int64_t from = s->row;
    const int64_t end = mc_iso5652_steady_end(view, from, s->wide_end);
    const int64_t stop =
        mc_iso5652_in_lead_in(&s->sequence) ? mc_iso5652_tracks_stop(view, from, end) : end;
    s->row = mc_iso5652_past_stragglers(view, end, STEADY_STRAGGLE);
    return (stop == end || mc_iso5652_add_steady(&s->sequence, view, from, stop, error)) &&
           mc_iso5652_add_steady(&s->sequence, view, stop == end ? from : stop, s->row, error);
}

static bool read_wide(scanner *s, mc_error *error)
{
    const mc_burst *const view = &s->view.cells;
    const int64_t from = s->row;
    if (s->wide_end <= from) {
        s->wide_end = mc_iso5652_wide_end(view, from);
    }
    const int64_t end = s->wide_end;
    if (mc_iso5652_starts_like_mark(view, from, end)) {
        return read_steady(s, error);
    }
    if (mc_iso5652_has_preamble(view, from, end)) {
        return read_block(s, error);
    }
    if (mc_iso5652_is_steady(view, from, end) ||
        (mc_iso5652_has_mark_tracks(view, from, end) && !s->sequence.unfinished)) {
        return read_steady(s, error);
    }
    mc_iso5652_head head;
    if (mc_iso5652_holds_codes(view, from, end) || mc_iso5652_find_head(view, from, end, &head)) {
        return read_block(s, error);
    }
    s->row = end;
    return mc_iso5652_add_stray(&s->sequence, view, from, end, error);
}

static bool read_burst(scanner *s, mc_error *error)
{
    const mc_burst *const view = &s->view.cells;
    s->row = s->wide_end = 0;
    if (!mc_iso5652_release_block(&s->sequence, error)) {
        return false;
    }
    if (!s->source->plain && !view->continues &&
        mc_iso5652_decode_flawless(&s->tables, &s->decoder, view, error)) {
        return add_block(s, error);
    }
    while (!mc_failed(error)) {
        s->row = mc_iso5652_next_transition(view, s->row);
        const int64_t dropped = (int64_t)mc_iso5652_feed_slide(&s->view, (size_t)s->row);
        if (dropped > 0) {
            s->row -= dropped;
            s->wide_end = 0;
            continue;
        }
        if (s->row >= (int64_t)view->windows || !mc_iso5652_release_block(&s->sequence, error)) {
            break;
        }
        const int64_t from = s->row;
        s->row = mc_iso5652_narrow_end(view, from);
        if (s->row > from) {
            mc_iso5652_add_narrow(&s->sequence, view, from, s->row, error);
        } else {
            read_wide(s, error);
        }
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

static bool read_all(scanner *s, mc_error *error)
{
    const mc_iso5652_capture *const capture = s->source->capture;
    bool more = mc_iso5652_feed_next(&s->view);
    s->sequence.start_edge = edge_of(s->source, capture && capture->starts_in_burst);
    for (; more; more = mc_iso5652_feed_next(&s->view)) {
        if (!read_burst(s, error)) {
            break;
        }
    }
    mc_error_copy(error, &s->view.error);
    const mc_iso5652_edge edge = mc_failed(error)
                                     ? MC_ISO5652_EDGE_CUT
                                     : edge_of(s->source, capture && capture->ends_in_burst);
    mc_error late = {0};
    mc_iso5652_end_sequence(&s->sequence, edge, &late);
    mc_error_copy(error, &late);
    return !mc_failed(error);
}

bool mc_iso5652_scan(const mc_iso5652_source *source, const mc_iso5652_visitor *visitor,
                     mc_error *error)
{
    scanner *const s = mc_allocate(1, sizeof *s, error);
    if (!s) {
        return false;
    }
    mc_iso5652_tables_init(&s->tables);
    s->source = source;
    s->sequence.visitor = *visitor;
    const bool ok = mc_iso5652_feed_open(&s->view, &source->runs, error) && read_all(s, error);
    mc_cell_view_close(&s->view);
    mc_iso5652_decoder_free(&s->decoder);
    free(s);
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
