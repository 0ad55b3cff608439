/* ISO 5652: joins the pieces of a long burst, so that no block lies across the end of a view. */
#include "reference/iso5652/feed.h"

#include "reference/base/memory.h"
#include "reference/iso5652/view.h"

enum { PIECE_ROWS = 1 << 18, VIEW_ROWS = 2 * MC_ISO5652_LONGEST_BLOCK_ROWS, MAX_SPANS = 1 << 18 };

bool mc_iso5652_feed_open(mc_iso5652_feed *feed, const mc_run_reader *runs, mc_error *error)
{
    feed->bursts = mc_bursts_open(runs, MC_ISO5652_LONGEST_DROPOUT, PIECE_ROWS, error);
    return feed->bursts != NULL;
}

static bool append(mc_iso5652_feed *feed, const mc_burst *piece)
{
    mc_burst *const view = &feed->view;
    mc_span *const spans =
        mc_grow(feed->spans, &feed->span_capacity, view->span_count + piece->span_count + 1,
                sizeof *spans, &feed->error);
    if (!spans) {
        return false;
    }
    view->spans = feed->spans = spans;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (!mc_bits_append_range(&feed->lane[lane], piece->lane[lane], 0, piece->windows,
                                  &feed->error)) {
            return false;
        }
        view->lane[lane] = feed->lane[lane].data;
    }
    for (size_t i = 0; i < piece->span_count; i++) {
        spans[view->span_count] = piece->spans[i];
        spans[view->span_count++].first += view->windows;
    }
    view->windows += piece->windows;
    view->continues = piece->continues;
    return true;
}

static void fill(mc_iso5652_feed *feed)
{
    mc_burst *const view = &feed->view;
    while (view->continues && view->windows < VIEW_ROWS && view->span_count < MAX_SPANS) {
        mc_burst piece;
        if (!mc_bursts_next(feed->bursts, &piece, &feed->error) || !append(feed, &piece)) {
            view->continues = false;
        }
    }
}

bool mc_iso5652_feed_next(mc_iso5652_feed *feed)
{
    if (mc_failed(&feed->error) || !mc_bursts_next(feed->bursts, &feed->view, &feed->error)) {
        return false;
    }
    if (!feed->view.continues) {
        return true;
    }
    const mc_burst piece = feed->view;
    feed->view.windows = feed->view.span_count = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        mc_bits_truncate(&feed->lane[lane], 0);
    }
    if (!append(feed, &piece)) {
        return false;
    }
    fill(feed);
    return true;
}

static void drop_spans(mc_iso5652_feed *feed, size_t rows)
{
    mc_burst *const view = &feed->view;
    const int64_t position = mc_iso5652_position(view, (int64_t)rows);
    size_t first = 0;
    while (first + 1 < view->span_count && feed->spans[first + 1].first <= rows) {
        first++;
    }
    view->span_count -= first;
    memmove(feed->spans, feed->spans + first, view->span_count * sizeof *feed->spans);
    feed->spans[0].first = rows;
    feed->spans[0].position_nm = position;
    for (size_t i = 0; i < view->span_count; i++) {
        feed->spans[i].first -= rows;
    }
}

size_t mc_iso5652_feed_slide(mc_iso5652_feed *feed, size_t row)
{
    mc_burst *const view = &feed->view;
    if (!view->continues || row < view->windows / 2) {
        return 0;
    }
    const size_t bytes = mc_min_size(row, view->windows) / 8;
    drop_spans(feed, 8 * bytes);
    view->windows -= 8 * bytes;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        mc_bits *const bits = &feed->lane[lane];
        memmove(bits->data, bits->data + bytes, (view->windows + 7) / 8);
        mc_bits_truncate(bits, view->windows);
    }
    fill(feed);
    return 8 * bytes;
}

void mc_iso5652_feed_close(mc_iso5652_feed *feed)
{
    mc_bursts_close(feed->bursts);
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        mc_bits_free(&feed->lane[lane]);
    }
    free(feed->spans);
}
