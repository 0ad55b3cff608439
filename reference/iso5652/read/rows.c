/* ISO 5652: looking at the cells of a burst. */
#include "reference/iso5652/read/rows.h"

unsigned mc_iso5652_active(const mc_burst *view, int64_t row, unsigned count)
{
    unsigned tracks = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        tracks |= (unsigned)(mc_burst_cells(view, lane, row, count) != 0) << lane;
    }
    return tracks;
}

bool mc_iso5652_is_wide(const mc_burst *view, int64_t row)
{
    return mc_iso5652_is_quorum(mc_iso5652_active(view, row, MC_ISO5652_SLICE));
}

/* A slice is a byte. Each byte counts its active tracks, from a start that takes a quorum to 128.
 */
bool mc_iso5652_is_wide_throughout(const mc_burst *view, int64_t row)
{
    const uint64_t slices = MC_ISO5652_EACH_BYTE & mc_iso5652_ones(MC_BITS_WORD);
    uint64_t counts = (128 - MC_ISO5652_QUORUM) * slices;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        counts += mc_iso5652_nonzero_bytes(mc_burst_cells(view, lane, row, MC_BITS_WORD));
    }
    return (counts >> 7 & slices) == slices;
}

bool mc_iso5652_is_majority(unsigned count, unsigned tracks)
{
    return count >= MC_ISO5652_QUORUM && 2 * count > mc_iso5652_count(tracks);
}

static size_t inside(const mc_burst *view, int64_t row)
{
    return (size_t)mc_iso5652_earlier(mc_iso5652_later(row, 0), (int64_t)view->windows);
}

int64_t mc_iso5652_first_one(const mc_burst *view, unsigned lane, int64_t from, int64_t to)
{
    const size_t end = inside(view, to);
    const size_t row = mc_bits_next_one(view->lane[lane], inside(view, from), end);
    return row < end ? (int64_t)row : MC_ISO5652_NO_ROW;
}

int64_t mc_iso5652_past_last_one(const mc_burst *view, unsigned lane, int64_t from, int64_t to)
{
    const size_t start = inside(view, from);
    const size_t row = mc_bits_past_last_one(view->lane[lane], start, inside(view, to));
    return row > start ? (int64_t)row : MC_ISO5652_NO_ROW;
}

uint64_t mc_iso5652_transitions(const mc_burst *view, unsigned lane, int64_t from, int64_t to)
{
    return mc_bits_count_ones(view->lane[lane], inside(view, from), inside(view, to));
}

int64_t mc_iso5652_find(const mc_burst *view, unsigned lane, int64_t from, int64_t to,
                        uint32_t pattern, unsigned length)
{
    enum { STRIDE = 32 };
    for (int64_t row = from; row < to; row += STRIDE) {
        const uint64_t cells = mc_burst_cells(view, lane, row, STRIDE + length - 1);
        /* Bit 31 stands for a match at `row`, bit 30 for one at the next row, and so on. */
        uint32_t matches = UINT32_MAX;
        for (unsigned i = 0; i < length && matches != 0; i++) {
            matches &= (uint32_t)((pattern >> i & 1U ? cells : ~cells) >> i);
        }
        if (matches != 0) {
            const int64_t found = row + __builtin_clz(matches);
            return found < to ? found : MC_ISO5652_NO_ROW;
        }
    }
    return MC_ISO5652_NO_ROW;
}

unsigned mc_iso5652_found_tracks(const mc_iso5652_track_rows *track_rows)
{
    unsigned tracks = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        tracks |= (unsigned)(track_rows->row[lane] != MC_ISO5652_NO_ROW) << lane;
    }
    return tracks;
}

int64_t mc_iso5652_median_row(const mc_iso5652_track_rows *track_rows)
{
    return mc_lanes_median(track_rows->row, mc_iso5652_found_tracks(track_rows), MC_ISO5652_NO_ROW);
}

static size_t span_of(const mc_burst *view, int64_t row)
{
    row += (int64_t)view->dropped;
    size_t low = 0;
    size_t high = view->span_count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        *((int64_t)view->spans[middle].first <= row ? &low : &high) = middle;
    }
    return low;
}

static int64_t position_in(const mc_burst *view, const mc_span *span, int64_t row)
{
    const int64_t rows = row + (int64_t)view->dropped - (int64_t)span->first;
    return span->position_nm + (rows * span->window_pm + 500) / 1000;
}

int64_t mc_iso5652_position(const mc_burst *view, int64_t row)
{
    return position_in(view, &view->spans[span_of(view, row)], row);
}

void mc_iso5652_locate(const mc_burst *view, int64_t start, int64_t end, mc_iso5652_area *area)
{
    end = mc_iso5652_later(end, start + 1);
    area->start_nm = mc_iso5652_position(view, start);
    area->rows = (uint64_t)(end - start);
    area->shortest_row_pm = UINT32_MAX;
    area->longest_row_pm = 0;
    const size_t last = span_of(view, end - 1);
    for (size_t i = span_of(view, start); i <= last; i++) {
        const uint32_t window = view->spans[i].window_pm;
        area->shortest_row_pm = window < area->shortest_row_pm ? window : area->shortest_row_pm;
        area->longest_row_pm = window > area->longest_row_pm ? window : area->longest_row_pm;
    }
    area->end_nm = position_in(view, &view->spans[last], end);
}
