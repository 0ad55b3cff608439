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
    mc_gcr_tables tables;
    const mc_gcr_source *source;
    mc_gcr_feed feed;
    mc_gcr_decoder decoder;
    mc_gcr_sequence sequence;
    int64_t row;      /* all before it has been read */
    int64_t wide_end; /* of the last wide piece, which may hold several areas with no gaps */
} scanner;

bool mc_gcr_source_open(mc_gcr_source *source, mc_input *input, const mc_gcr_observer *observer,
                        mc_error *error)
{
    *source = (mc_gcr_source){.runs = input->runs, .excerpt = input->excerpt};
    if (input->stream == MC_STREAM_SAMPLES || input->stream == MC_STREAM_EDGES) {
        source->signal = mc_gcr_signal_open(input, observer, error);
        if (source->signal == NULL) {
            return false;
        }
        source->runs = mc_gcr_signal_runs(source->signal);
        source->capture = mc_gcr_signal_capture(source->signal);
    }
    return true;
}

void mc_gcr_source_close(mc_gcr_source *source)
{
    if (source->signal != NULL) {
        mc_gcr_signal_close(source->signal);
    }
}

static bool add_block(scanner *s, mc_error *error)
{
    const mc_gcr_framing *const framing = &s->decoder.framing;
    s->row = mc_gcr_past_stragglers(&s->feed.view, mc_gcr_later(framing->past, s->row + 1),
                                    BLOCK_STRAGGLE);
    return mc_gcr_add_block(&s->sequence, &s->feed.view, framing->start, framing->end,
                            &s->decoder.block, error);
}

static bool read_block(scanner *s, mc_error *error)
{
    const mc_burst *const view = &s->feed.view;
    const int64_t end = s->wide_end = mc_gcr_block_end(view, s->row, s->wide_end);
    mc_gcr_head head;
    if (!mc_gcr_find_head(view, s->row, end, &head)) {
        mc_gcr_describe_fragment(&s->decoder, s->row, end);
    } else if (!mc_gcr_decode_block(&s->decoder, view, &head, s->row, end, error)) {
        return false;
    }
    if (view->continues && s->decoder.framing.past >= (int64_t)view->windows) {
        return MC_ERROR(error, MC_ERROR_LIMIT,
                        "the block at %.1f mm is longer than we read (%d bytes)",
                        (double)mc_gcr_position(view, s->row) / 1e6, MC_GCR_LARGEST_BLOCK);
    }
    return add_block(s, error);
}

static bool read_steady(scanner *s, mc_error *error)
{
    const mc_burst *const view = &s->feed.view;
    const int64_t from = s->row;
    const int64_t end = mc_gcr_steady_end(view, from, s->wide_end);
    const int64_t stop =
        mc_gcr_in_lead_in(&s->sequence) ? mc_gcr_tracks_stop(view, from, end) : end;
    s->row = mc_gcr_past_stragglers(view, end, STEADY_STRAGGLE);
    return (stop == end || mc_gcr_add_steady(&s->sequence, view, from, stop, error)) &&
           mc_gcr_add_steady(&s->sequence, view, stop == end ? from : stop, s->row, error);
}

static bool read_wide(scanner *s, mc_error *error)
{
    const mc_burst *const view = &s->feed.view;
    const int64_t from = s->row;
    if (s->wide_end <= from) {
        s->wide_end = mc_gcr_wide_end(view, from);
    }
    const int64_t end = s->wide_end;
    if (mc_gcr_starts_like_mark(view, from, end)) {
        return read_steady(s, error);
    }
    if (mc_gcr_has_preamble(view, from, end)) {
        return read_block(s, error);
    }
    if (mc_gcr_is_steady(view, from, end) ||
        (mc_gcr_has_mark_tracks(view, from, end) && !s->sequence.unfinished)) {
        return read_steady(s, error);
    }
    mc_gcr_head head;
    if (mc_gcr_holds_codes(view, from, end) || mc_gcr_find_head(view, from, end, &head)) {
        return read_block(s, error);
    }
    s->row = end;
    return mc_gcr_add_stray(&s->sequence, view, from, end, error);
}

static bool read_burst(scanner *s, mc_error *error)
{
    const mc_burst *const view = &s->feed.view;
    s->row = s->wide_end = 0;
    if (!mc_gcr_release_block(&s->sequence, error)) {
        return false;
    }
    if (!s->source->plain && !view->continues &&
        mc_gcr_decode_flawless(&s->tables, &s->decoder, view, error)) {
        return add_block(s, error);
    }
    while (!mc_failed(error)) {
        s->row = mc_gcr_next_transition(view, s->row);
        const int64_t dropped = (int64_t)mc_gcr_feed_slide(&s->feed, (size_t)s->row);
        if (dropped > 0) {
            s->row -= dropped;
            s->wide_end = 0;
            continue;
        }
        if (s->row >= (int64_t)view->windows || !mc_gcr_release_block(&s->sequence, error)) {
            break;
        }
        const int64_t from = s->row;
        s->row = mc_gcr_narrow_end(view, from);
        if (s->row > from) {
            mc_gcr_add_narrow(&s->sequence, view, from, s->row, error);
        } else {
            read_wide(s, error);
        }
    }
    return !mc_failed(error);
}

static mc_gcr_edge edge_of(const mc_gcr_source *source, bool in_burst)
{
    if (source->capture != NULL) {
        return in_burst ? MC_GCR_EDGE_CUT : MC_GCR_EDGE_SEEN;
    }
    return source->excerpt ? MC_GCR_EDGE_UNKNOWN : MC_GCR_EDGE_SEEN;
}

static bool read_all(scanner *s, mc_error *error)
{
    const mc_gcr_capture *const capture = s->source->capture;
    bool more = mc_gcr_feed_next(&s->feed);
    s->sequence.start_edge = edge_of(s->source, capture != NULL && capture->starts_in_burst);
    for (; more; more = mc_gcr_feed_next(&s->feed)) {
        if (!read_burst(s, error)) {
            break;
        }
    }
    mc_error_copy(error, &s->feed.error);
    const mc_gcr_edge edge = mc_failed(error)
                                 ? MC_GCR_EDGE_CUT
                                 : edge_of(s->source, capture != NULL && capture->ends_in_burst);
    mc_error late = {0};
    mc_gcr_end_sequence(&s->sequence, edge, &late);
    mc_error_copy(error, &late);
    return !mc_failed(error);
}

bool mc_gcr_scan(const mc_gcr_source *source, const mc_gcr_visitor *visitor, mc_error *error)
{
    scanner *const s = mc_allocate(1, sizeof *s, error);
    if (s == NULL) {
        return false;
    }
    mc_gcr_tables_init(&s->tables);
    s->source = source;
    s->sequence.visitor = *visitor;
    const bool ok = mc_gcr_feed_open(&s->feed, &source->runs, error) && read_all(s, error);
    mc_gcr_feed_close(&s->feed);
    mc_gcr_decoder_free(&s->decoder);
    free(s);
    return ok;
}

bool mc_gcr_record_of(const mc_gcr_area *area, bool uncorrected, mc_record *record)
{
    const mc_gcr_block *const block = area->block;
    *record = (mc_record){.kind = MC_RECORD_MARK};
    if (area->kind != MC_GCR_AREA_BLOCK) {
        return area->kind == MC_GCR_AREA_MARK;
    }
    record->kind = MC_RECORD_DATA;
    record->data = uncorrected ? block->as_read : block->data;
    record->size = block->size;
    record->bad =
        !block->trusted || block->size == 0 ||
        (record->data != block->data && memcmp(record->data, block->data, block->size) != 0);
    record->mended = !record->bad && !uncorrected && block->damaged_tracks != 0;
    record->mended_lanes = record->mended ? block->damaged_tracks : 0;
    return true;
}
