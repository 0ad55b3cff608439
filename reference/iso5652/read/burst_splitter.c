/* ISO 5652: tells pieces of recording apart by their outline, before anything is decoded.
 *
 * The tape is looked at in slices of eight rows. A recorded track has a transition in every
 * slice, so the tracks that are active give the outline. A tone is a piece whose tracks repeat
 * themselves, as the bursts of clause 12 do; a block's do not. A silence in all tracks is a
 * dropout unless what follows it starts like a block or a tape mark. For example, where 100 rows
 * in the middle of a block are erased, the next piece has no preamble, and the two are one
 * block.
 *
 * Thresholds that state no derivation were chosen by trial on generated recordings. */
#include "reference/iso5652/read/burst_splitter.h"

#include "reference/iso5652/read/block/deskew.h"
#include "reference/iso5652/read/burst_view.h"
#include "reference/iso5652/read/steps.h"

enum {
    SLICE = MC_ISO5652_SLICE,
    MARGIN = MC_ISO5652_MAX_SKEW + SLICE, /* by which a track may lead a wide piece */
    NARROW_SILENCE = 256,                 /* rows that end a narrow piece */
    AMBLE = MC_ISO5652_AMBLE_ROWS + 2 * SLICE,
    /* The SYNCs of a postamble lie from 80 to 10 rows before its end, so these rows are among them
       at any likely skew. Data never has so many ONEs together. */
    SYNC_PROBE_BACK = 48,
    SYNC_PROBE_ROWS = 16,
    SAMPLE_ROWS = 1024, /* of a piece, that say what it is */
    PERIOD = 24         /* a multiple of any spacing that a tone is likely to have */
};

int64_t mc_iso5652_next_transition(const mc_burst *view, int64_t from)
{
    const int64_t end = (int64_t)view->windows;
    for (int64_t row = from; row < end; row += MC_BITS_WORD) {
        uint64_t cells = 0;
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            cells |= mc_burst_cells(view, lane, row, MC_BITS_WORD);
        }
        if (cells != 0) {
            return row + __builtin_clzll(cells) - (64 - MC_BITS_WORD);
        }
    }
    return end;
}

int64_t mc_iso5652_narrow_end(const mc_burst *view, int64_t from)
{
    int64_t end = from;
    for (int64_t row = from; row < (int64_t)view->windows && row - end < NARROW_SILENCE;
         row += SLICE) {
        const unsigned tracks = mc_iso5652_active(view, row, SLICE);
        if (mc_iso5652_count(tracks) >= MC_ISO5652_QUORUM) {
            /* An early track runs on into the wide piece; noise stops before it. */
            return end < row ? end : mc_iso5652_later(from, row - MARGIN);
        }
        end = tracks != 0 ? row + SLICE : end;
    }
    return end;
}

static int64_t next_wide(const mc_burst *view, int64_t from, int64_t max_rows)
{
    for (int64_t row = from; row < mc_iso5652_earlier(from + max_rows, (int64_t)view->windows);
         row += SLICE) {
        if (mc_iso5652_is_wide(view, row)) {
            return row;
        }
    }
    return MC_ISO5652_NO_ROW;
}

/* The end of the wide piece at `from`, or a row past `limit` if it goes on so far. */
static int64_t wide_end_up_to(const mc_burst *view, int64_t from, int64_t limit)
{
    int64_t end = mc_iso5652_later(from, next_wide(view, from, MARGIN + SLICE)) + SLICE;
    while (end <= limit &&
           (mc_iso5652_is_wide(view, end) || mc_iso5652_is_wide(view, end + SLICE))) {
        end += SLICE;
        while (end <= limit && mc_iso5652_is_wide_throughout(view, end)) {
            end += MC_BITS_WORD;
        }
    }
    return end;
}

int64_t mc_iso5652_wide_end(const mc_burst *view, int64_t from)
{
    return wide_end_up_to(view, from, INT64_MAX);
}

int64_t mc_iso5652_past_lagging_tracks(const mc_burst *view, int64_t row, int64_t max_rows)
{
    const int64_t limit = row + max_rows;
    while (row < limit && mc_iso5652_active(view, row, SLICE) != 0 &&
           !mc_iso5652_is_wide(view, row)) {
        row += SLICE;
    }
    return row;
}

static bool most_have_ones(const mc_burst *view, int64_t row, unsigned count)
{
    unsigned full = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        full += mc_burst_cells(view, lane, row, count) == mc_iso5652_ones(count);
    }
    return mc_iso5652_is_majority(full, mc_iso5652_active(view, row, count));
}

/* Whether the piece at `next` is more of the block that so far reaches from `from` to `end`. */
static bool continues_block(const mc_burst *view, int64_t from, int64_t end, int64_t next,
                            int64_t next_end)
{
    if (end - from <= AMBLE) {
        if (next - from <= AMBLE) {
            return true;
        }
    } else if (most_have_ones(view, end - SYNC_PROBE_BACK, SYNC_PROBE_ROWS)) {
        /* The postamble has begun, so only its own end can follow. */
        const uint32_t ending =
            (MC_ISO5652_SYNC << 10 | MC_ISO5652_SEC_2 << 5 | MC_ISO5652_TERM_2) >> 4;
        unsigned endings = 0;
        for (unsigned lane = 0; next_end - end <= AMBLE && lane < MC_ISO5652_TRACKS; lane++) {
            endings += mc_iso5652_find(view, lane, next, next_end, ending, 11) != MC_ISO5652_NO_ROW;
        }
        return endings >= MC_ISO5652_QUORUM;
    }
    return !mc_iso5652_has_preamble(view, next - SLICE, next_end) &&
           !mc_iso5652_starts_like_mark(view, next, next_end);
}

int64_t mc_iso5652_block_end(const mc_burst *view, int64_t from, int64_t end)
{
    for (;;) {
        const int64_t next = next_wide(view, end, MC_ISO5652_MAX_DROPOUT_ROWS);
        if (next == MC_ISO5652_NO_ROW) {
            return end;
        }
        /* Only its start decides, and many blocks without gaps may ask about the same piece. */
        if (!continues_block(view, from, end, next,
                             wide_end_up_to(view, next, next + SAMPLE_ROWS))) {
            return end;
        }
        end = mc_iso5652_wide_end(view, next);
    }
}

/* A track is periodic if three quarters of its slices recur a PERIOD later; the rest may be errors.
 */
bool mc_iso5652_is_tone(const mc_burst *view, int64_t from, int64_t end)
{
    end = mc_iso5652_earlier(end, from + SAMPLE_ROWS) - PERIOD - 2 * SLICE;
    unsigned recorded = 0;
    unsigned periodic = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        unsigned slices = 0;
        unsigned active = 0;
        unsigned repeated = 0;
        for (int64_t row = from + SLICE; row < end; row += SLICE) {
            const uint64_t cells = mc_burst_cells(view, lane, row, SLICE);
            slices++;
            active += cells != 0;
            repeated += cells != 0 && cells == mc_burst_cells(view, lane, row + PERIOD, SLICE);
        }
        recorded |= (unsigned)(2 * active > slices) << lane;
        periodic += 2 * active > slices && 4 * repeated >= 3 * active;
    }
    return mc_iso5652_is_majority(periodic, recorded);
}

bool mc_iso5652_starts_like_mark(const mc_burst *view, int64_t from, int64_t end)
{
    enum { MIN_ROWS = 200 }; /* in which the shortest block has had its groups */
    return end - from >= MIN_ROWS &&
           (mc_iso5652_active(view, from + MARGIN, MC_BITS_WORD) & MC_ISO5652_MARK_ERASED) == 0 &&
           mc_iso5652_is_tone(view, from, from + MIN_ROWS);
}

bool mc_iso5652_has_mark_tracks(const mc_burst *view, int64_t from, int64_t end)
{
    const int64_t rows = mc_iso5652_earlier(end - from, MC_BITS_WORD);
    return end - from <= SAMPLE_ROWS &&
           mc_iso5652_active(view, from, (unsigned)rows) == MC_ISO5652_MARK_TRACKS;
}

bool mc_iso5652_has_mark_ones(const mc_burst *view, int64_t from, int64_t end)
{
    enum { MAX_ROWS = 450, SLICES = AMBLE / SLICE };
    unsigned tracks = 0;
    for (unsigned lane = 0; end - from <= MAX_ROWS && lane < MC_ISO5652_TRACKS; lane++) {
        unsigned full = 0;
        for (int64_t row = from; row < end && full < SLICES; row += SLICE) {
            full = mc_burst_cells(view, lane, row, SLICE) == mc_iso5652_ones(SLICE) ? full + 1 : 0;
        }
        tracks |= (unsigned)(full == SLICES) << lane;
    }
    return mc_iso5652_count(tracks & MC_ISO5652_MARK_TRACKS) >= MC_ISO5652_QUORUM;
}

/* No code has more than four ONEs in five. */
bool mc_iso5652_is_nearly_ones(const mc_burst *view, int64_t from, int64_t end)
{
    unsigned count = 0;
    for (unsigned lane = 0; end - from > SAMPLE_ROWS && lane < MC_ISO5652_TRACKS; lane++) {
        count += 8 * mc_iso5652_transitions(view, lane, from, from + SAMPLE_ROWS) > 7 * SAMPLE_ROWS;
    }
    return mc_iso5652_is_majority(count, MC_ISO5652_ALL_TRACKS);
}

/* Half of all patterns are codes, so noise or a wrong phase seldom reaches seven eighths. */
static bool track_holds_codes(const mc_burst *view, unsigned lane, int64_t from, int64_t end)
{
    for (int64_t phase = 0; phase < MC_ISO5652_SUBGROUP_ROWS; phase++) {
        unsigned codes = 0;
        unsigned valid = 0;
        for (int64_t row = from + phase; row < end; row += MC_ISO5652_SUBGROUP_ROWS) {
            const uint64_t cells = mc_burst_cells(view, lane, row, MC_ISO5652_SUBGROUP_ROWS);
            /* Control sub-groups count for nothing, either way. */
            codes += cells != MC_ISO5652_SYNC;
            valid += mc_iso5652_value_of[cells] != MC_ISO5652_NO_CODE;
        }
        if (valid >= 8 && 8 * valid >= 7 * codes) {
            /* Phase encoding in half bits is nearly all codes too, but has no two ZEROs. */
            return mc_iso5652_find(view, lane, from, end, 0x9, 4) != MC_ISO5652_NO_ROW;
        }
    }
    return false;
}

bool mc_iso5652_holds_codes(const mc_burst *view, int64_t from, int64_t end)
{
    end = mc_iso5652_earlier(end - 2 * SLICE, from + SAMPLE_ROWS);
    unsigned count = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        count += track_holds_codes(view, lane, from + SLICE, end);
    }
    return mc_iso5652_is_majority(count, MC_ISO5652_ALL_TRACKS);
}

/* Finds a block that follows a tone without a gap and has no TERM 1 either: the tone's erased
 * tracks start, all tracks have the SYNCs of a preamble, and codes follow. */
static int64_t start_of_abutting_block(const mc_burst *view, int64_t from, int64_t end,
                                       uint64_t *steps)
{
    for (int64_t row = from + MARGIN; row + AMBLE < end; row += SLICE) {
        const unsigned erased =
            MC_ISO5652_ALL_TRACKS & ~mc_iso5652_active(view, row - MARGIN, MARGIN);
        if (mc_iso5652_count(erased) >= MC_ISO5652_QUORUM &&
            (mc_iso5652_active(view, row, SLICE) & erased) != 0 &&
            mc_iso5652_active(view, row + MARGIN, SLICE) == MC_ISO5652_ALL_TRACKS &&
            most_have_ones(view, row + MARGIN, MARGIN)) {
            *steps += MC_ISO5652_STEPS_CODES;
            if (mc_iso5652_holds_codes(view, row + AMBLE, end)) {
                return row;
            }
        }
    }
    return end;
}

int64_t mc_iso5652_tone_end(const mc_burst *view, int64_t from, int64_t end, uint64_t *steps)
{
    mc_iso5652_track_rows terms;
    for (int64_t row = from + MARGIN; row < end; row += MARGIN) {
        *steps += MARGIN / 2;
        if (mc_iso5652_find_term_1(view, row, row + 2 * MARGIN, &terms) &&
            most_have_ones(view, mc_iso5652_median_row(&terms) + MARGIN, MARGIN) &&
            (mc_iso5652_active(view, mc_iso5652_median_row(&terms), MARGIN) ^
             MC_ISO5652_ALL_TRACKS) == 0 &&
            mc_iso5652_count(mc_iso5652_found_tracks(&terms)) >
                MC_ISO5652_TRACKS - MC_ISO5652_QUORUM) {
            return mc_iso5652_median_row(&terms);
        }
    }
    return start_of_abutting_block(view, from, end, steps);
}

/* The row that best parts a track into recorded before it and erased after it: where active
 * slices most outnumber empty ones. A dropout does not move it. */
static int64_t track_stop(const mc_burst *view, unsigned lane, int64_t from, int64_t end)
{
    int64_t stop = from;
    int64_t score = 0;
    int64_t best = 0;
    for (int64_t row = from; row < end; row += SLICE) {
        score += mc_burst_cells(view, lane, row, SLICE) != 0 ? 1 : -1;
        if (score > best) {
            best = score;
            stop = row + SLICE;
        }
    }
    return stop - from > NARROW_SILENCE ? mc_iso5652_past_last_one(view, lane, from, stop)
                                        : MC_ISO5652_NO_ROW;
}

int64_t mc_iso5652_tracks_stop(const mc_burst *view, int64_t from, int64_t end)
{
    mc_iso5652_track_rows stops;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const int64_t stop = track_stop(view, lane, from, end);
        stops.row[lane] = stop < end - SAMPLE_ROWS ? stop : MC_ISO5652_NO_ROW;
    }
    /* Dropouts in the ARA ID burst must not move its start. */
    if ((mc_iso5652_found_tracks(&stops) & MC_ISO5652_ARA_ID_ERASED) != 0) {
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            if (!mc_iso5652_has(MC_ISO5652_ARA_ID_ERASED, lane)) {
                stops.row[lane] = MC_ISO5652_NO_ROW;
            }
        }
    }
    return mc_iso5652_found_tracks(&stops) != 0 ? mc_iso5652_median_row(&stops) : end;
}
