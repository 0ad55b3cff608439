/* ISO 5652: tells pieces of recording apart by their outline. */
#include "reference/iso5652/extent.h"

#include "reference/iso5652/alignment.h"
#include "reference/iso5652/feed.h"

enum {
    SLICE = MC_GCR_SLICE,
    MARGIN = MC_GCR_MOST_SKEW + SLICE, /* by which a track may lead a wide piece */
    NARROW_SILENCE = 256,
    AMBLE = MC_GCR_AMBLE_ROWS + 2 * SLICE,
    SAMPLE_ROWS = 1024, /* of a piece, that say what it is */
    PERIOD = 24         /* a multiple of any spacing that a steady burst is likely to have */
};

int64_t mc_gcr_next_transition(const mc_burst *view, int64_t from)
{
    const int64_t end = (int64_t)view->windows;
    for (int64_t row = from; row < end; row += MC_BITS_WORD) {
        uint64_t cells = 0;
        for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
            cells |= mc_gcr_cells(view, lane, row, MC_BITS_WORD);
        }
        if (cells != 0) {
            return row + __builtin_clzll(cells) - (64 - MC_BITS_WORD);
        }
    }
    return end;
}

int64_t mc_gcr_narrow_end(const mc_burst *view, int64_t from)
{
    int64_t end = from;
    for (int64_t row = from; row < (int64_t)view->windows && row - end < NARROW_SILENCE;
         row += SLICE) {
        const unsigned tracks = mc_gcr_active(view, row, SLICE);
        if (mc_gcr_count(tracks) >= MC_GCR_QUORUM) {
            /* An early track runs on into the wide piece; noise stops before it. */
            return end < row ? end : mc_gcr_later(from, row - MARGIN);
        }
        end = tracks != 0 ? row + SLICE : end;
    }
    return end;
}

static int64_t next_wide(const mc_burst *view, int64_t from, int64_t most)
{
    for (int64_t row = from; row < mc_gcr_earlier(from + most, (int64_t)view->windows);
         row += SLICE) {
        if (mc_gcr_busy(view, row)) {
            return row;
        }
    }
    return MC_GCR_NOWHERE;
}

int64_t mc_gcr_wide_end(const mc_burst *view, int64_t from)
{
    int64_t end = mc_gcr_later(from, next_wide(view, from, MARGIN + SLICE)) + SLICE;
    while (mc_gcr_busy(view, end) || mc_gcr_busy(view, end + SLICE)) {
        end += SLICE;
    }
    return end;
}

int64_t mc_gcr_past_stragglers(const mc_burst *view, int64_t row, int64_t most)
{
    const int64_t limit = row + most;
    while (row < limit && mc_gcr_active(view, row, SLICE) != 0 && !mc_gcr_busy(view, row)) {
        row += SLICE;
    }
    return row;
}

static bool most_have_ones(const mc_burst *view, int64_t row, unsigned count)
{
    unsigned full = 0;
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        full += mc_gcr_cells(view, lane, row, count) == mc_gcr_ones(count);
    }
    return mc_gcr_most(full, mc_gcr_active(view, row, count));
}

/* Whether the piece at `next` is more of the block that so far reaches from `from` to `end`. */
static bool continues_block(const mc_burst *view, int64_t from, int64_t end, int64_t next,
                            int64_t next_end)
{
    if (end - from <= AMBLE) {
        if (next - from <= AMBLE) {
            return true;
        }
    } else if (most_have_ones(view, end - 48, 16)) {
        /* The postamble has begun, so only its own end can follow. */
        const uint32_t ending = (MC_GCR_SYNC << 10 | MC_GCR_SEC_2 << 5 | MC_GCR_TERM_2) >> 4;
        unsigned endings = 0;
        for (unsigned lane = 0; next_end - end <= AMBLE && lane < MC_GCR_TRACKS; lane++) {
            endings += mc_gcr_find(view, lane, next, next_end, ending, 11) != MC_GCR_NOWHERE;
        }
        return endings >= MC_GCR_QUORUM;
    }
    return !mc_gcr_has_preamble(view, next - SLICE, next_end) &&
           !mc_gcr_starts_like_mark(view, next, next_end);
}

int64_t mc_gcr_block_end(const mc_burst *view, int64_t from, int64_t end)
{
    for (;;) {
        const int64_t next = next_wide(view, end, MC_GCR_LONGEST_DROPOUT);
        if (next == MC_GCR_NOWHERE) {
            return end;
        }
        const int64_t next_end = mc_gcr_wide_end(view, next);
        if (!continues_block(view, from, end, next, next_end)) {
            return end;
        }
        end = next_end;
    }
}

bool mc_gcr_is_steady(const mc_burst *view, int64_t from, int64_t end)
{
    end = mc_gcr_earlier(end, from + SAMPLE_ROWS) - PERIOD - 2 * SLICE;
    unsigned recorded = 0;
    unsigned steady = 0;
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        unsigned slices = 0;
        unsigned active = 0;
        unsigned repeated = 0;
        for (int64_t row = from + SLICE; row < end; row += SLICE) {
            const uint64_t cells = mc_gcr_cells(view, lane, row, SLICE);
            slices++;
            active += cells != 0;
            repeated += cells != 0 && cells == mc_gcr_cells(view, lane, row + PERIOD, SLICE);
        }
        recorded |= (unsigned)(2 * active > slices) << lane;
        steady += 2 * active > slices && 4 * repeated >= 3 * active;
    }
    return mc_gcr_most(steady, recorded);
}

bool mc_gcr_starts_like_mark(const mc_burst *view, int64_t from, int64_t end)
{
    enum { LEAST_ROWS = 200 }; /* in which the shortest block has had its groups */
    return end - from >= LEAST_ROWS &&
           (mc_gcr_active(view, from + MARGIN, MC_BITS_WORD) & MC_GCR_MARK_ERASED) == 0 &&
           mc_gcr_is_steady(view, from, from + LEAST_ROWS);
}

bool mc_gcr_has_mark_tracks(const mc_burst *view, int64_t from, int64_t end)
{
    const int64_t rows = mc_gcr_earlier(end - from, MC_BITS_WORD);
    return end - from <= SAMPLE_ROWS &&
           mc_gcr_active(view, from, (unsigned)rows) == MC_GCR_MARK_TRACKS;
}

static bool track_holds_codes(const mc_burst *view, unsigned lane, int64_t from, int64_t end)
{
    for (int64_t phase = 0; phase < MC_GCR_SUBGROUP_ROWS; phase++) {
        unsigned codes = 0;
        unsigned valid = 0;
        for (int64_t row = from + phase; row < end; row += MC_GCR_SUBGROUP_ROWS) {
            const uint64_t cells = mc_gcr_cells(view, lane, row, MC_GCR_SUBGROUP_ROWS);
            /* Control sub-groups count for nothing, either way. */
            codes += cells != MC_GCR_SYNC;
            valid += mc_gcr_value_of[cells] != MC_GCR_NO_CODE;
        }
        if (valid >= 8 && 8 * valid >= 7 * codes) {
            /* Phase encoding in half bits is nearly all codes too, but has no two ZEROs. */
            return mc_gcr_find(view, lane, from, end, 0x9, 4) != MC_GCR_NOWHERE;
        }
    }
    return false;
}

bool mc_gcr_holds_codes(const mc_burst *view, int64_t from, int64_t end)
{
    end = mc_gcr_earlier(end - 2 * SLICE, from + SAMPLE_ROWS);
    unsigned count = 0;
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        count += track_holds_codes(view, lane, from + SLICE, end);
    }
    return mc_gcr_most(count, MC_GCR_ALL_TRACKS);
}

int64_t mc_gcr_steady_end(const mc_burst *view, int64_t from, int64_t end)
{
    mc_gcr_places terms;
    for (int64_t row = from + MARGIN; row < end; row += MARGIN) {
        if (mc_gcr_find_term_1(view, row, row + 2 * MARGIN, &terms) &&
            most_have_ones(view, mc_gcr_median(&terms) + MARGIN, MARGIN) &&
            (mc_gcr_active(view, mc_gcr_median(&terms), MARGIN) ^ MC_GCR_ALL_TRACKS) == 0 &&
            mc_gcr_count(mc_gcr_placed(&terms)) > MC_GCR_TRACKS - MC_GCR_QUORUM) {
            return mc_gcr_median(&terms);
        }
    }
    return end;
}

/* The row that best parts a track into recorded before it and erased after it, errors and all. */
static int64_t track_stop(const mc_burst *view, unsigned lane, int64_t from, int64_t end)
{
    int64_t stop = from;
    int64_t score = 0;
    int64_t best = 0;
    for (int64_t row = from; row < end; row += SLICE) {
        score += mc_gcr_cells(view, lane, row, SLICE) != 0 ? 1 : -1;
        if (score > best) {
            best = score;
            stop = row + SLICE;
        }
    }
    return stop - from > NARROW_SILENCE ? mc_gcr_past_last_one(view, lane, from, stop)
                                        : MC_GCR_NOWHERE;
}

int64_t mc_gcr_tracks_stop(const mc_burst *view, int64_t from, int64_t end)
{
    mc_gcr_places stops;
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        const int64_t stop = track_stop(view, lane, from, end);
        stops.row[lane] = stop < end - SAMPLE_ROWS ? stop : MC_GCR_NOWHERE;
    }
    /* Dropouts in the ARA ID burst must not move its start. */
    if ((mc_gcr_placed(&stops) & MC_GCR_ARA_ID_ERASED) != 0) {
        for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
            if (!mc_gcr_has(MC_GCR_ARA_ID_ERASED, lane)) {
                stops.row[lane] = MC_GCR_NOWHERE;
            }
        }
    }
    return mc_gcr_placed(&stops) != 0 ? mc_gcr_median(&stops) : end;
}
