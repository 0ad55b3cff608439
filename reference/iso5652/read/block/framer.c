/* ISO 5652, 11.2: parses a block a sub-group at a time.
 *
 * SYNC, MARK 1 and MARK 2 are no codes of clause 9, so structure is looked for only where a
 * quorum of tracks has no code. There the tracks vote on a pattern, and the parser asks in turn:
 * is this the postamble, or a RESYNC burst? If neither, the sub-group is kept as half of a
 * group. The END MARK is kept so too, and is picked out afterwards by counting back from the
 * postamble. Nothing is expected at a fixed row, so that a block which is framed wrongly still
 * gives its data. For example, a RESYNC burst after 157 groups is passed like any other, and the
 * interval's count of 157 is left for the validator. */
#include "reference/iso5652/read/block/framer.h"

#include "reference/base/memory.h"

enum {
    ROWS = MC_ISO5652_SUBGROUP_ROWS,
    FRAME_ROWS = MC_ISO5652_AMBLE_SUBGROUPS * ROWS, /* either amble with its MARK */
    RESYNC_HALVES = 2 * MC_ISO5652_RESYNC_GROUPS,
    LAST_HALVES = 4, /* the residual group and the CRC group */
    /* 105 rows follow an END MARK, so a control sub-group with fewer after it is in the postamble.
     */
    MAX_POSTAMBLE_ROWS = 100,
    /* A RESYNC burst starts at least 140 rows before the block's end, and the END MARK 110. */
    MIN_ROWS_FROM_RESYNC = 130,
    /* The END MARK is 22 sub-groups from the end, where the postamble was taken for groups. */
    END_MARK_SEARCH = 26,
    /* The last two were chosen by trial on generated recordings. */
    POSTAMBLE_SYNCS = 24, /* so many are a postamble wherever they stand */
    SILENT_SPACING = 10   /* mean rows between the transitions of a track that holds only noise */
};

typedef struct frame_parser {
    const mc_burst *view;
    mc_iso5652_framer *framer;
    mc_iso5652_block *block;
    unsigned tracks;
    mc_iso5652_track_rows at; /* of the next sub-group */
    int64_t middle;           /* the median of `at` */
    int64_t to;
    size_t first; /* the index of the present interval's first half */
} frame_parser;

/* What lies ahead: perhaps a MARK 2, then any number of SYNCs. */
typedef struct controls {
    bool mark_2;
    unsigned syncs;
    int64_t rows;
    unsigned first, next; /* the votes on the first sub-group, and on the one after them */
} controls;

mc_iso5652_interval *mc_iso5652_add_interval(mc_iso5652_framer *framer, mc_error *error)
{
    mc_iso5652_interval *const intervals =
        mc_grow(framer->intervals, &framer->interval_capacity, framer->interval_count + 1,
                sizeof *intervals, error);
    if (!intervals) {
        return NULL;
    }
    framer->intervals = intervals;
    intervals[framer->interval_count] = (mc_iso5652_interval){0};
    return &intervals[framer->interval_count++];
}

static void advance(frame_parser *self, int64_t rows)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        self->at.row[lane] += rows;
    }
    self->middle += rows;
}

static size_t halves_in_interval(const frame_parser *self)
{
    return self->framer->half_count - self->first;
}

static bool add_half(mc_iso5652_framer *framer, mc_iso5652_codes codes, mc_error *error)
{
    mc_iso5652_codes *const halves = mc_grow(framer->halves, &framer->half_capacity,
                                             framer->half_count + 1, sizeof *halves, error);
    if (!halves) {
        return false;
    }
    framer->halves = halves;
    halves[framer->half_count++] = codes;
    return true;
}

static void take_back(frame_parser *self, size_t halves)
{
    self->framer->half_count -= halves;
    advance(self, -(int64_t)halves * ROWS);
}

static mc_iso5652_interval *end_interval(frame_parser *self, mc_error *error)
{
    const bool odd = halves_in_interval(self) % 2 != 0;
    if (odd && !add_half(self->framer, 0, error)) {
        return NULL;
    }
    mc_iso5652_interval *const interval = mc_iso5652_add_interval(self->framer, error);
    if (interval) {
        interval->groups = halves_in_interval(self) / 2;
        interval->half_group = odd;
        self->first = self->framer->half_count;
    }
    return interval;
}

static unsigned vote_ahead(const frame_parser *self, int64_t rows)
{
    return mc_iso5652_vote(mc_iso5652_codes_at(self->view, &self->at, rows));
}

static bool is_data_ahead(const frame_parser *self, int64_t rows)
{
    return mc_iso5652_is_data(mc_iso5652_codes_at(self->view, &self->at, rows));
}

static void keep_codes(const frame_parser *self, int64_t ahead, mc_iso5652_codes *codes,
                       size_t count)
{
    for (size_t i = 0; i < count; i++) {
        codes[i] = mc_iso5652_codes_at(self->view, &self->at, ahead + (int64_t)i * ROWS);
    }
}

static controls controls_ahead(const frame_parser *self, mc_iso5652_codes codes)
{
    controls ahead = {.first = mc_iso5652_vote(codes)};
    ahead.mark_2 = ahead.first == MC_ISO5652_MARK_2;
    ahead.rows = ahead.mark_2 ? ROWS : 0;
    ahead.next = ahead.mark_2 ? vote_ahead(self, ROWS) : ahead.first;
    while (ahead.next == MC_ISO5652_SYNC && self->middle + ahead.rows < self->to) {
        ahead.syncs++;
        ahead.rows += ROWS;
        ahead.next = vote_ahead(self, ahead.rows);
    }
    return ahead;
}

/* Whether the postamble lies ahead. Where more follows it without a gap, moves `to` up. */
static bool reaches_postamble(frame_parser *self, const controls *ahead)
{
    const int64_t left = self->to - self->middle - ahead->rows;
    const bool is_resync = ahead->next == MC_ISO5652_MARK_1 && ahead->syncs < POSTAMBLE_SYNCS &&
                           (left > MC_ISO5652_AMBLE_ROWS || (ahead->mark_2 && ahead->syncs == 2));
    if ((!ahead->mark_2 && ahead->syncs < 2) || is_resync) {
        return false;
    }
    const bool terminated = ahead->syncs > 2 && ahead->next == MC_ISO5652_SEC_2 &&
                            (vote_ahead(self, ahead->rows + ROWS) & ~1U) == MC_ISO5652_TERM_2;
    if (left > MAX_POSTAMBLE_ROWS && (terminated || ahead->syncs >= POSTAMBLE_SYNCS)) {
        self->to = self->middle + ahead->rows + 2 * ROWS;
        return true;
    }
    return left <= MAX_POSTAMBLE_ROWS;
}

/* The rows to the end of a MARK 1 that most tracks have nearby, in step or not; or 0. */
static int64_t rows_past_mark_1(const frame_parser *self, const controls *ahead)
{
    const int64_t max_rows = mc_iso5652_later(MC_ISO5652_RESYNC_ROWS + 3, ahead->rows + 2 * ROWS);
    mc_iso5652_track_rows rows;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const int64_t at = self->at.row[lane];
        const int64_t end = mc_iso5652_find_resync_end(self->view, lane, at + 3, at + max_rows);
        rows.row[lane] = end == MC_ISO5652_NO_ROW ? end : end - at;
    }
    return mc_iso5652_is_majority(mc_iso5652_count(mc_iso5652_found_tracks(&rows)), self->tracks)
               ? mc_iso5652_median_row(&rows)
               : 0;
}

static bool has_no_codes(const frame_parser *self, int64_t rows)
{
    for (int64_t row = 0; row < rows; row += ROWS) {
        if (is_data_ahead(self, row)) {
            return false;
        }
    }
    return true;
}

/* The rows of the RESYNC burst that lies ahead, however it is made up; or 0. The signs of one,
 * from the surest: a MARK 1 after other control sub-groups; control sub-groups and then a good
 * group; a MARK 1 that most tracks have, out of step; a MARK 2 and a SYNC, or any common pattern
 * after 158 groups; 20 rows without codes after 158 groups. */
static int64_t resync_rows(const frame_parser *self, const controls *ahead)
{
    if (ahead->next == MC_ISO5652_MARK_1 && ahead->rows > 0) {
        return ahead->rows + ROWS;
    }
    /* An END MARK between the right codes looks like a RESYNC burst that is out of step. */
    if (!ahead->mark_2 && ahead->syncs == 1 && is_data_ahead(self, ROWS) &&
        is_data_ahead(self, 2 * ROWS)) {
        return 0;
    }
    const bool has_room = self->to - self->middle > MIN_ROWS_FROM_RESYNC;
    /* Where the MARK 1 is missing, the first codes can look like one. */
    if (has_room && ahead->rows >= 2 * ROWS &&
        mc_iso5652_is_group_at(self->view, &self->at, ahead->rows)) {
        return ahead->rows;
    }
    const int64_t rows = has_room ? rows_past_mark_1(self, ahead) : 0;
    if (rows > 0) {
        return rows;
    }
    const bool due = halves_in_interval(self) / 2 == MC_ISO5652_RESYNC_GROUPS && has_room;
    const unsigned vote = ahead->first;
    if ((ahead->mark_2 && ahead->syncs > 0) || (due && vote != 0 && vote != MC_ISO5652_NO_VOTE)) {
        /* It has no MARK 1 to end it, so it ends where groups start again. */
        for (int64_t row = mc_iso5652_later(ahead->rows, ROWS); row <= 2 * MC_ISO5652_RESYNC_ROWS;
             row += ROWS) {
            if (mc_iso5652_is_group_at(self->view, &self->at, row)) {
                return row;
            }
        }
        return MC_ISO5652_RESYNC_ROWS;
    }
    return due && halves_in_interval(self) == RESYNC_HALVES &&
                   has_no_codes(self, MC_ISO5652_RESYNC_ROWS)
               ? MC_ISO5652_RESYNC_ROWS
               : 0;
}

static bool pass_resync(frame_parser *self, const controls *ahead, int64_t rows, mc_error *error)
{
    /* A wrong MARK 2 has been taken for half a group. */
    if (!ahead->mark_2 && rows < MC_ISO5652_RESYNC_ROWS && halves_in_interval(self) % 2 != 0) {
        take_back(self, 1);
        rows += ROWS;
    }
    mc_iso5652_interval *const interval = end_interval(self, error);
    if (!interval) {
        return false;
    }
    const unsigned kept = (unsigned)mc_iso5652_earlier(rows, MC_BITS_WORD);
    self->framer->steps += MC_ISO5652_STEPS_RESYNC;
    interval->resync_rows = (unsigned)rows;
    keep_codes(self, 0, interval->resync_codes, MC_COUNT(interval->resync_codes));
    interval->resync_cells = mc_iso5652_vote_rows(self->view, &self->at, self->tracks, rows - kept,
                                                  kept, &interval->resync_errors);
    self->block->control_error_tracks |= interval->resync_errors;
    advance(self, rows);
    /* Where the writer left the MARK 1 out, a search would find one in the data. */
    if ((interval->resync_cells & mc_iso5652_ones(ROWS)) == MC_ISO5652_MARK_1 ||
        mc_iso5652_count(interval->resync_errors) >= MC_ISO5652_QUORUM) {
        mc_iso5652_align(self->view, &self->at, MC_ISO5652_ALL_TRACKS);
    }
    return true;
}

/* Keeps the sub-groups up to the next that is not data. */
static bool pass_data(frame_parser *self, mc_error *error)
{
    mc_iso5652_framer *const framer = self->framer;
    size_t count = MC_ISO5652_BATCH;
    while (count == MC_ISO5652_BATCH && self->middle + MC_ISO5652_BATCH * ROWS < self->to) {
        mc_iso5652_codes *const halves =
            mc_grow(framer->halves, &framer->half_capacity, framer->half_count + MC_ISO5652_BATCH,
                    sizeof *halves, error);
        if (!halves) {
            return false;
        }
        framer->halves = halves;
        mc_iso5652_codes *const batch = halves + framer->half_count;
        mc_iso5652_batch_at(self->view, &self->at, batch);
        count = 0;
        while (count < MC_ISO5652_BATCH && mc_iso5652_is_data(batch[count])) {
            count++;
        }
        framer->half_count += count;
        advance(self, (int64_t)count * ROWS);
    }
    return true;
}

/* Parses up to the postamble, or to the end. */
static bool parse_groups(frame_parser *self, bool *closed, mc_error *error)
{
    while (self->middle < self->to) {
        const mc_iso5652_codes codes = mc_iso5652_codes_at(self->view, &self->at, 0);
        if (!mc_iso5652_is_data(codes)) {
            const controls ahead = controls_ahead(self, codes);
            self->framer->steps += (1 + (uint64_t)ahead.syncs) * MC_ISO5652_STEPS_NO_DATA;
            *closed = reaches_postamble(self, &ahead);
            if (*closed) {
                return true;
            }
            const int64_t rows = resync_rows(self, &ahead);
            if (rows > 0) {
                if (!pass_resync(self, &ahead, rows, error)) {
                    return false;
                }
                continue;
            }
        }
        if (!add_half(self->framer, codes, error)) {
            return false;
        }
        advance(self, ROWS);
        if (mc_iso5652_is_data(codes) && !pass_data(self, error)) {
            return false;
        }
    }
    return true;
}

/* How many sub-groups follow the END MARK in the last interval, or SIZE_MAX if there is none. */
static size_t halves_after_end_mark(const frame_parser *self, bool closed)
{
    const size_t count = halves_in_interval(self);
    const mc_iso5652_codes *const halves = self->framer->halves;
    const size_t last = self->framer->half_count - 1;
    /* It is one further back where a wrong MARK 2 was taken for half a group. */
    for (size_t after = LAST_HALVES; after <= LAST_HALVES + 1 && after < count; after++) {
        if (mc_iso5652_vote(halves[last - after]) == MC_ISO5652_END_MARK) {
            return after;
        }
    }
    for (size_t after = mc_min_size(count, END_MARK_SEARCH); after-- > 0;) {
        if ((count - 1 - after) % 2 == 0 &&
            mc_iso5652_vote(halves[last - after]) == MC_ISO5652_END_MARK) {
            return after;
        }
    }
    return closed && count % 2 != 0 && count > LAST_HALVES ? LAST_HALVES : SIZE_MAX;
}

/* Takes the END MARK out from among the groups. Returns the tracks in which it has errors. */
static unsigned take_end_mark(frame_parser *self, bool closed)
{
    mc_iso5652_framer *const framer = self->framer;
    size_t after = halves_after_end_mark(self, closed);
    self->block->truncated = !closed && (after == SIZE_MAX || after < LAST_HALVES);
    if (after == SIZE_MAX) {
        return 0;
    }
    mc_iso5652_codes *const mark = &framer->halves[framer->half_count - 1 - after];
    if (after > LAST_HALVES &&
        !(after >= LAST_HALVES + 2 && mc_iso5652_is_group(mark + 1 + LAST_HALVES))) {
        take_back(self, after - LAST_HALVES);
        after = LAST_HALVES;
    }
    /* The writer put another pattern there only if nearly all tracks agree on it. */
    unsigned pattern = mc_iso5652_vote(*mark);
    if (mc_iso5652_count(mc_iso5652_unlike(*mark, pattern) & self->tracks) >= MC_ISO5652_QUORUM) {
        pattern = MC_ISO5652_END_MARK;
    }
    const unsigned errors = mc_iso5652_unlike(*mark, pattern);
    self->block->has_end_mark = true;
    self->block->end_mark = (uint8_t)pattern;
    self->block->end_mark_codes = *mark;
    self->block->groups_after_end_mark = after / 2;
    /* A second END MARK would leave half a group before the first. */
    const size_t before = halves_in_interval(self) - after - 1;
    self->block->end_mark_repeats =
        before % 2 != 0 && mc_iso5652_vote(mark[-1]) == MC_ISO5652_END_MARK;
    const size_t repeats = self->block->end_mark_repeats ? 1 : 0;
    memmove(mark - repeats, mark + 1, after * sizeof *mark);
    framer->half_count -= 1 + repeats;
    return errors;
}

static int64_t whole_subgroups(int64_t rows)
{
    return (rows + ROWS - 1) / ROWS * ROWS;
}

static uint64_t voted(const frame_parser *self, const mc_iso5652_track_rows *at, int64_t ahead,
                      unsigned count)
{
    unsigned ignored = 0;
    return mc_iso5652_vote_rows(self->view, at, self->tracks, ahead, count, &ignored);
}

static void read_preamble(const frame_parser *self, int64_t from, mc_iso5652_amble *preamble)
{
    int64_t rows = mc_iso5652_later(self->middle - from, 0);
    while (rows > 0 && voted(self, &self->at, -rows, 1) == 0) {
        rows--;
    }
    /* Unless a TERM 1 marks the start, the first sub-group may start with ZEROs. */
    if (voted(self, &self->at, -rows, 2 * ROWS) != (MC_ISO5652_TERM_1 << ROWS | MC_ISO5652_SEC_1)) {
        rows = whole_subgroups(rows);
    }
    preamble->rows = (size_t)rows;
    keep_codes(self, -FRAME_ROWS, preamble->codes, MC_COUNT(preamble->codes));
    for (int64_t i = 0; i < MC_ISO5652_AMBLE_SUBGROUPS && i * ROWS < rows; i++) {
        preamble->subgroup[i] =
            (uint8_t)mc_iso5652_vote_rows(self->view, &self->at, self->tracks, -(i + 1) * ROWS,
                                          ROWS, &self->block->control_error_tracks);
    }
}

static void read_postamble(const frame_parser *self, mc_iso5652_amble *postamble)
{
    int64_t rows = mc_iso5652_later(self->to - self->middle, 0);
    while (rows > 0 && voted(self, &self->at, rows - 1, 1) == 0) {
        rows--;
    }
    /* TERM 2 ends with a ONE in some tracks, and two rows after its last ONE in the others. */
    const unsigned ending = MC_ISO5652_SEC_2 << ROWS | MC_ISO5652_TERM_2;
    bool terminated = true;
    if (rows % ROWS != 0 && voted(self, &self->at, rows - 8, 8) == ending >> 2) {
        rows += 2;
    } else if (voted(self, &self->at, rows - 2 * ROWS, 2 * ROWS) != (ending | 1)) {
        rows = whole_subgroups(rows);
        terminated = rows == FRAME_ROWS;
    }
    postamble->rows = (size_t)rows;
    keep_codes(self, 0, postamble->codes, MC_COUNT(postamble->codes));
    for (int64_t i = 0; i < MC_ISO5652_AMBLE_SUBGROUPS && i * ROWS < rows; i++) {
        const unsigned x = terminated && (i + 1) * ROWS == rows ? 1 : 0;
        postamble->subgroup[i] =
            (uint8_t)(mc_iso5652_vote_rows(self->view, &self->at, self->tracks, i * ROWS, ROWS - x,
                                           &self->block->control_error_tracks)
                      << x);
    }
}

static void measure_tracks(const frame_parser *self, const mc_iso5652_track_rows *alignment)
{
    mc_iso5652_block *const block = self->block;
    self->framer->past = self->to;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const int64_t start = alignment->row[lane] - (int64_t)block->preamble.rows;
        const int64_t end = self->at.row[lane] + (int64_t)block->postamble.rows;
        const uint64_t transitions = mc_iso5652_transitions(self->view, lane, start, end);
        block->odd_tracks |= (unsigned)(transitions % 2) << lane;
        block->unfinished_tracks |=
            (unsigned)(transitions % 2 != 0 && end > (int64_t)self->view->windows) << lane;
        block->silent_tracks |= (unsigned)(SILENT_SPACING * (int64_t)transitions < end - start)
                                << lane;
        self->framer->past = mc_iso5652_later(self->framer->past, end);
        self->framer->starts.row[lane] =
            mc_iso5652_earlier(start, alignment->row[lane] - FRAME_ROWS);
        self->framer->ends.row[lane] = mc_iso5652_later(end, self->at.row[lane] + FRAME_ROWS);
    }
}

bool mc_iso5652_find_groups(mc_iso5652_framer *framer, const mc_burst *view,
                            const mc_iso5652_alignment *alignment, int64_t from, int64_t to,
                            mc_iso5652_block *block, mc_error *error)
{
    frame_parser self = {view,
                         framer,
                         block,
                         alignment->tracks,
                         alignment->at,
                         mc_iso5652_median_row(&alignment->at),
                         to,
                         0};
    framer->half_count = framer->interval_count = 0;
    block->lacks_preamble = !alignment->has_preamble;
    /* A second MARK 1 is no code, and counts with the preamble. */
    if (vote_ahead(&self, 0) == MC_ISO5652_MARK_1 && mc_iso5652_is_group_at(view, &self.at, ROWS)) {
        advance(&self, ROWS);
    }
    const mc_iso5652_track_rows first_group = self.at;
    read_preamble(&self, from, &block->preamble);
    framer->start = self.middle - (int64_t)block->preamble.rows;

    bool closed = false;
    if (!parse_groups(&self, &closed, error)) {
        return false;
    }
    while (!closed && halves_in_interval(&self) > 0 &&
           mc_iso5652_vote(framer->halves[framer->half_count - 1]) == 0) {
        take_back(&self, 1);
    }
    const unsigned end_mark_errors = take_end_mark(&self, closed);
    mc_iso5652_interval *const last = end_interval(&self, error);
    if (!last) {
        return false;
    }
    last->error_tracks = end_mark_errors;
    read_postamble(&self, &block->postamble);
    framer->end = self.middle + (int64_t)block->postamble.rows;
    measure_tracks(&self, &first_group);
    block->intervals = framer->intervals;
    block->interval_count = framer->interval_count;
    block->groups = framer->half_count / 2;
    return true;
}

void mc_iso5652_framer_free(mc_iso5652_framer *framer)
{
    free(framer->halves);
    free(framer->intervals);
}
