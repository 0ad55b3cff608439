/* ISO 5652: brings the tracks of a block into step, on the control sub-groups.
 *
 * Data never has more than eight ONEs in a row, so ten or more before a MARK 1 tell it from data
 * in any track and at any skew. Each track is searched alone, and one in which nothing is found
 * takes the median of the others. For example, if MARK 1 ends at row 85 in seven tracks and at
 * 88 in track 9, and track 2 is dead, track 9 is read three rows late and track 2 from row 85.
 * The same is done at each RESYNC burst, which recovers a track that has slipped.
 *
 * Thresholds that state no derivation were chosen by trial on generated recordings. */
#include "reference/iso5652/read/block/deskew.h"

#include <limits.h>

enum {
    SEARCH_ROWS = 1000, /* how long a preamble may be and still be found */
    START_ROWS = 56,    /* in which every track has started */
    RESYNC_ONES = 10,   /* its two SYNCs */
    PREAMBLE_ONES = 15, /* more than a RESYNC burst has */
    TRIAL_CODES = 8,    /* that are looked at after a MARK 1 */
    FEW_CELLS = 2,      /* that may be wrong in a MARK 1 and its SYNCs */
    USUAL_SKEW = 6      /* rows (5.5) */
};

/* The first row that follows `ones` ONEs and a MARK 1. Two missing pulses among ONEs look the
 * same, but are followed by more ONEs. */
static int64_t find_mark_end(const mc_burst *view, unsigned lane, int64_t from, int64_t to,
                             unsigned ones)
{
    const unsigned length = ones + MC_ISO5652_SUBGROUP_ROWS;
    const uint32_t pattern =
        (uint32_t)mc_iso5652_ones(ones) << MC_ISO5652_SUBGROUP_ROWS | MC_ISO5652_MARK_1;
    for (int64_t row = from - length;; row++) {
        row = mc_iso5652_find(view, lane, row, to - length, pattern, length);
        if (row == MC_ISO5652_NO_ROW) {
            return row;
        }
        if (mc_burst_cells(view, lane, row + length, RESYNC_ONES) != mc_iso5652_ones(RESYNC_ONES)) {
            return row + length;
        }
    }
}

int64_t mc_iso5652_find_resync_end(const mc_burst *view, unsigned lane, int64_t from, int64_t to)
{
    /* Data has no ten ONEs in a row, so one load rules it out. */
    const int64_t first = from - RESYNC_ONES - MC_ISO5652_SUBGROUP_ROWS;
    const uint64_t cells = mc_burst_cells(view, lane, first, MC_BITS_WORD);
    const uint64_t two = cells & cells >> 1;
    const uint64_t five = two & two >> 2 & cells >> 4;
    if (to - first <= MC_BITS_WORD && (five & five >> 5) == 0) {
        return MC_ISO5652_NO_ROW;
    }
    return find_mark_end(view, lane, from, to, RESYNC_ONES);
}

static unsigned invalid_codes(const mc_burst *view, unsigned lane, int64_t row)
{
    uint64_t cells = mc_burst_cells(view, lane, row, TRIAL_CODES * MC_ISO5652_SUBGROUP_ROWS);
    unsigned count = 0;
    for (unsigned i = 0; i < TRIAL_CODES; i++, cells >>= MC_ISO5652_SUBGROUP_ROWS) {
        count += mc_iso5652_value_of[cells & 0x1F] == MC_ISO5652_NO_CODE;
    }
    return count;
}

/* One invalid code is let pass, since an END MARK may be among them. */
static bool codes_follow(const mc_burst *view, unsigned lane, int64_t row)
{
    return invalid_codes(view, lane, row) <= 1;
}

static unsigned cells_unlike_mark(const mc_burst *view, unsigned lane, int64_t row)
{
    const unsigned length = RESYNC_ONES + MC_ISO5652_SUBGROUP_ROWS;
    return mc_iso5652_count(mc_burst_cells(view, lane, row - length, length) ^
                            (MC_ISO5652_RESYNC & mc_iso5652_ones(length)));
}

static int64_t align_track(const mc_burst *view, unsigned lane, int64_t expected, bool was_in_step)
{
    if (cells_unlike_mark(view, lane, expected) == 0) {
        return expected;
    }
    const bool in_step = codes_follow(view, lane, expected);
    /* Only its SYNCs are wrong, which can make them look like another MARK 1. */
    if (was_in_step && in_step &&
        mc_burst_cells(view, lane, expected - MC_ISO5652_SUBGROUP_ROWS, MC_ISO5652_SUBGROUP_ROWS) ==
            MC_ISO5652_MARK_1) {
        return expected;
    }
    int64_t best = expected;
    unsigned fewest = UINT_MAX;
    for (int step = 1; step <= 2 * MC_ISO5652_MAX_SKEW; step++) {
        const int64_t row = expected + (step % 2 == 0 ? step / 2 : -(step + 1) / 2);
        const unsigned unlike = cells_unlike_mark(view, lane, row);
        const bool codes = codes_follow(view, lane, row);
        if (unlike == 0 && (codes || !in_step)) {
            return row;
        }
        /* The MARK 1 is damaged. Codes alone are poor proof, since they follow every five rows. */
        const bool likely = unlike <= FEW_CELLS || (!was_in_step && step <= 2 * USUAL_SKEW);
        if (!in_step && codes && likely && unlike < fewest) {
            fewest = unlike;
            best = row;
        }
    }
    return best;
}

void mc_iso5652_align(const mc_burst *view, mc_iso5652_track_rows *at, unsigned in_step)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        at->row[lane] = align_track(view, lane, at->row[lane], mc_iso5652_has(in_step, lane));
    }
}

bool mc_iso5652_find_term_1(const mc_burst *view, int64_t from, int64_t to,
                            mc_iso5652_track_rows *track_rows)
{
    const uint32_t pattern = MC_ISO5652_TERM_1 << 10 | MC_ISO5652_SEC_1 << 5 | MC_ISO5652_SYNC;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        track_rows->row[lane] = mc_iso5652_find(view, lane, from, to, pattern, 15);
    }
    const unsigned count = mc_iso5652_count(mc_iso5652_found_tracks(track_rows));
    return count > 0 && mc_iso5652_is_majority(count, mc_iso5652_active(view, from, START_ROWS));
}

/* Forgets the rows that are further from the median than skew can explain. */
static unsigned keep_cluster(mc_iso5652_track_rows *track_rows)
{
    const int64_t middle = mc_iso5652_median_row(track_rows);
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const int64_t row = track_rows->row[lane];
        if (row != MC_ISO5652_NO_ROW &&
            (row < middle - MC_ISO5652_MAX_SKEW || row > middle + MC_ISO5652_MAX_SKEW)) {
            track_rows->row[lane] = MC_ISO5652_NO_ROW;
        }
    }
    return mc_iso5652_count(mc_iso5652_found_tracks(track_rows));
}

static void fill_missing_rows(mc_iso5652_track_rows *track_rows)
{
    const int64_t middle = mc_iso5652_median_row(track_rows);
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (track_rows->row[lane] == MC_ISO5652_NO_ROW) {
            track_rows->row[lane] = middle;
        }
    }
}

static bool find_mark_1(const mc_burst *view, int64_t from, int64_t to,
                        mc_iso5652_track_rows *marks)
{
    to = mc_iso5652_earlier(to, from + SEARCH_ROWS);
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        marks->row[lane] = find_mark_end(view, lane, from + PREAMBLE_ONES, to, PREAMBLE_ONES);
    }
    return mc_iso5652_is_majority(keep_cluster(marks), mc_iso5652_active(view, from, START_ROWS));
}

bool mc_iso5652_has_preamble(const mc_burst *view, int64_t from, int64_t to)
{
    mc_iso5652_track_rows track_rows;
    return mc_iso5652_find_term_1(view, from, mc_iso5652_earlier(to, from + START_ROWS),
                                  &track_rows) ||
           find_mark_1(view, from, to, &track_rows);
}

/* A track's TERM 1 predicts its MARK 1, which helps where that is damaged. */
static void align_on_mark_1(const mc_burst *view, const mc_iso5652_track_rows *terms,
                            mc_iso5652_track_rows *marks)
{
    const unsigned both = mc_iso5652_found_tracks(terms) & mc_iso5652_found_tracks(marks);
    mc_iso5652_track_rows lengths;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        lengths.row[lane] =
            mc_iso5652_has(both, lane) ? marks->row[lane] - terms->row[lane] : MC_ISO5652_NO_ROW;
    }
    const int64_t length = mc_iso5652_median_row(&lengths);
    for (unsigned lane = 0; both != 0 && lane < MC_ISO5652_TRACKS; lane++) {
        if (terms->row[lane] != MC_ISO5652_NO_ROW) {
            marks->row[lane] = terms->row[lane] + length;
        }
    }
    const unsigned found = mc_iso5652_found_tracks(marks);
    fill_missing_rows(marks);
    mc_iso5652_align(view, marks, found);
    /* MARK 1 is no code, so of two in a row the first is a SYNC with errors. */
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const int64_t next = marks->row[lane] + MC_ISO5652_SUBGROUP_ROWS;
        if (!mc_iso5652_has(both, lane) && invalid_codes(view, lane, next) == 0 &&
            mc_burst_cells(view, lane, marks->row[lane], MC_ISO5652_SUBGROUP_ROWS) ==
                MC_ISO5652_MARK_1) {
            marks->row[lane] = next;
        }
    }
}

/* The rows from `start` to the first `count` groups in a row that parity and ECC confirm, or
 * MC_ISO5652_NO_ROW. */
static int64_t first_groups(const mc_burst *view, const mc_iso5652_track_rows *start, int64_t rows,
                            unsigned count)
{
    /* A group may start with a ZERO, before the first transition. */
    for (int64_t ahead = -1; ahead < mc_iso5652_earlier(rows, SEARCH_ROWS / 4); ahead++) {
        unsigned held = 0;
        while (held < count &&
               mc_iso5652_is_group_at(view, start, ahead + held * MC_ISO5652_GROUP_ROWS)) {
            held++;
        }
        if (held == count) {
            return ahead;
        }
    }
    return MC_ISO5652_NO_ROW;
}

/* Where the groups start, if there is a preamble and no MARK 1. If the first good group is late
 * and no control sub-group precedes it, the groups before it are taken to be damaged. */
static int64_t rows_after_term_1(const mc_burst *view, const mc_iso5652_track_rows *terms,
                                 int64_t rows)
{
    const int64_t usual = MC_ISO5652_AMBLE_ROWS + MC_ISO5652_SUBGROUP_ROWS;
    const int64_t found = first_groups(view, terms, rows, 1);
    if (found == MC_ISO5652_NO_ROW) {
        return usual;
    }
    const unsigned before =
        mc_iso5652_vote(mc_iso5652_codes_at(view, terms, found - MC_ISO5652_SUBGROUP_ROWS));
    return found <= usual || before == MC_ISO5652_SYNC || before == MC_ISO5652_MARK_1 ? found
                                                                                      : usual;
}

/* Where the MARK 1 is missing, the first codes can look like one, as 11001 11001 does. */
static bool groups_start_earlier(const mc_burst *view, mc_iso5652_track_rows terms,
                                 const mc_iso5652_track_rows *marks)
{
    if (mc_iso5652_is_group_at(view, marks, 0)) {
        return false;
    }
    fill_missing_rows(&terms);
    const int64_t rows = mc_iso5652_median_row(marks) - mc_iso5652_median_row(&terms);
    return first_groups(view, &terms, rows - 1, 2) != MC_ISO5652_NO_ROW;
}

/* Whether nearly all tracks start with TERM 1 and SEC 1, whatever their SYNCs are. */
static bool starts_with_term_1(const mc_burst *view, int64_t from, mc_iso5652_track_rows *terms)
{
    mc_iso5652_track_rows starts;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const int64_t row = mc_iso5652_first_one(view, lane, from, from + START_ROWS);
        const bool found = row != MC_ISO5652_NO_ROW &&
                           mc_burst_cells(view, lane, row, MC_ISO5652_GROUP_ROWS) ==
                               (MC_ISO5652_TERM_1 << MC_ISO5652_SUBGROUP_ROWS | MC_ISO5652_SEC_1);
        starts.row[lane] = found ? row : MC_ISO5652_NO_ROW;
    }
    if (mc_iso5652_count(mc_iso5652_found_tracks(&starts)) <
        MC_ISO5652_TRACKS - MC_ISO5652_QUORUM) {
        return false;
    }
    *terms = starts;
    return true;
}

bool mc_iso5652_align_block(const mc_burst *view, int64_t from, int64_t to,
                            mc_iso5652_alignment *alignment)
{
    mc_iso5652_track_rows terms;
    const bool has_term = mc_iso5652_find_term_1(view, from, from + START_ROWS, &terms) ||
                          starts_with_term_1(view, from, &terms);
    *alignment = (mc_iso5652_alignment){.tracks = mc_iso5652_active(view, from, START_ROWS),
                                        .has_preamble = true};
    if (find_mark_1(view, from, to, &alignment->at)) {
        align_on_mark_1(view, &terms, &alignment->at);
        if (!has_term || !groups_start_earlier(view, terms, &alignment->at)) {
            return true;
        }
    }
    alignment->has_preamble = has_term;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        alignment->at.row[lane] =
            has_term ? terms.row[lane] : mc_iso5652_first_one(view, lane, from, from + START_ROWS);
    }
    if (keep_cluster(&alignment->at) == 0) {
        return false;
    }
    fill_missing_rows(&alignment->at);
    int64_t ahead = has_term ? rows_after_term_1(view, &alignment->at, to - from)
                             : first_groups(view, &alignment->at, to - from, 2);
    if (ahead == MC_ISO5652_NO_ROW) {
        /* With no preamble at all, the first transitions are data and say nothing of skew. */
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            alignment->at.row[lane] = from;
        }
        ahead = first_groups(view, &alignment->at, to - from, 2);
    }
    for (unsigned lane = 0; ahead != MC_ISO5652_NO_ROW && lane < MC_ISO5652_TRACKS; lane++) {
        alignment->at.row[lane] += ahead;
    }
    return ahead != MC_ISO5652_NO_ROW;
}
