/* ISO 5652, 11.2: walks through a block a sub-group at a time.
 *
 * SYNC, MARK 1 and MARK 2 are no codes of clause 9, so the walk looks for structure only where a
 * quorum of tracks has no code. It expects nothing to be in its place, so that a block which is
 * framed wrongly still gives its data. */
#include "reference/iso5652/framing.h"

#include "reference/base/memory.h"

enum {
    ROWS = MC_ISO5652_SUBGROUP_ROWS,
    RESYNC_HALVES = 2 * MC_ISO5652_RESYNC_GROUPS,
    TAIL_HALVES = 4,      /* the residual group and the CRC group */
    CLOSING_ROWS = 100,   /* fewer rows than this before the end leave no room for that tail */
    RESYNC_ROOM = 130,    /* a RESYNC burst starts further than this from the end */
    POSTAMBLE_SYNCS = 24, /* so many are a postamble wherever they stand */
    SILENT_SPACING = 10,  /* mean rows between the transitions of a track that holds only noise */
    END_MARK_SEARCH = 26  /* sub-groups from the end of a block whose postamble is ruined */
};

typedef struct walk {
    const mc_burst *view;
    mc_iso5652_framing *framing;
    mc_iso5652_block *block;
    unsigned tracks;
    mc_iso5652_places at; /* of the next sub-group */
    int64_t middle;       /* of those places */
    int64_t to;
    size_t first; /* the index of the present stretch's first half */
} walk;

/* What lies ahead: perhaps a MARK 2, then any number of SYNCs. */
typedef struct controls {
    bool mark_2;
    unsigned syncs;
    int64_t rows;
    unsigned next; /* the vote after them */
} controls;

mc_iso5652_stretch *mc_iso5652_add_stretch(mc_iso5652_framing *framing, mc_error *error)
{
    mc_iso5652_stretch *const stretches =
        mc_grow(framing->stretches, &framing->stretch_capacity, framing->stretch_count + 1,
                sizeof *stretches, error);
    if (!stretches) {
        return NULL;
    }
    framing->stretches = stretches;
    stretches[framing->stretch_count] = (mc_iso5652_stretch){0};
    return &stretches[framing->stretch_count++];
}

static void advance(walk *w, int64_t rows)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        w->at.row[lane] += rows;
    }
    w->middle += rows;
}

static size_t halves_in_stretch(const walk *w)
{
    return w->framing->half_count - w->first;
}

static bool add_half(mc_iso5652_framing *framing, mc_iso5652_codes codes, mc_error *error)
{
    mc_iso5652_codes *const halves = mc_grow(framing->halves, &framing->half_capacity,
                                             framing->half_count + 1, sizeof *halves, error);
    if (!halves) {
        return false;
    }
    framing->halves = halves;
    halves[framing->half_count++] = codes;
    return true;
}

static void take_back(walk *w, size_t halves)
{
    w->framing->half_count -= halves;
    advance(w, -(int64_t)halves * ROWS);
}

static mc_iso5652_stretch *end_stretch(walk *w, mc_error *error)
{
    const bool odd = halves_in_stretch(w) % 2 != 0;
    if (odd && !add_half(w->framing, 0, error)) {
        return NULL;
    }
    mc_iso5652_stretch *const stretch = mc_iso5652_add_stretch(w->framing, error);
    if (stretch) {
        stretch->groups = halves_in_stretch(w) / 2;
        stretch->half_group = odd;
        w->first = w->framing->half_count;
    }
    return stretch;
}

static unsigned vote_ahead(const walk *w, int64_t rows)
{
    return mc_iso5652_vote(mc_iso5652_codes_at(w->view, &w->at, rows));
}

static bool is_data(mc_iso5652_codes codes)
{
    return mc_iso5652_count(mc_iso5652_invalid(codes)) < MC_ISO5652_QUORUM;
}

static bool is_data_ahead(const walk *w, int64_t rows)
{
    return is_data(mc_iso5652_codes_at(w->view, &w->at, rows));
}

static controls controls_ahead(const walk *w)
{
    controls ahead = {.mark_2 = vote_ahead(w, 0) == MC_ISO5652_MARK_2};
    ahead.rows = ahead.mark_2 ? ROWS : 0;
    while ((ahead.next = vote_ahead(w, ahead.rows)) == MC_ISO5652_SYNC &&
           w->middle + ahead.rows < w->to) {
        ahead.syncs++;
        ahead.rows += ROWS;
    }
    return ahead;
}

/* Whether the postamble lies ahead. Where more follows it without a gap, moves `to` up. */
static bool closes(walk *w, const controls *ahead)
{
    const int64_t left = w->to - w->middle - ahead->rows;
    const bool is_resync = ahead->next == MC_ISO5652_MARK_1 && ahead->syncs < POSTAMBLE_SYNCS &&
                           (left > MC_ISO5652_AMBLE_ROWS || (ahead->mark_2 && ahead->syncs == 2));
    if ((!ahead->mark_2 && ahead->syncs < 2) || is_resync) {
        return false;
    }
    const bool terminated = ahead->syncs > 2 && ahead->next == MC_ISO5652_SEC_2 &&
                            (vote_ahead(w, ahead->rows + ROWS) & ~1U) == MC_ISO5652_TERM_2;
    if (left > CLOSING_ROWS && (terminated || ahead->syncs >= POSTAMBLE_SYNCS)) {
        w->to = w->middle + ahead->rows + 2 * ROWS;
        return true;
    }
    return left <= CLOSING_ROWS;
}

/* The rows to the end of a MARK 1 that most tracks have nearby, in step or not; or 0. */
static int64_t rows_past_mark_1(const walk *w, const controls *ahead)
{
    const int64_t most = mc_iso5652_later(MC_ISO5652_RESYNC_ROWS + 3, ahead->rows + 2 * ROWS);
    mc_iso5652_places rows;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const int64_t at = w->at.row[lane];
        const int64_t end = mc_iso5652_find_resync_end(w->view, lane, at + 3, at + most);
        rows.row[lane] = end == MC_ISO5652_NOWHERE ? end : end - at;
    }
    return mc_iso5652_is_majority(mc_iso5652_count(mc_iso5652_placed(&rows)), w->tracks)
               ? mc_iso5652_median(&rows)
               : 0;
}

static bool ruined(const walk *w, int64_t rows)
{
    for (int64_t row = 0; row < rows; row += ROWS) {
        if (is_data_ahead(w, row)) {
            return false;
        }
    }
    return true;
}

/* The rows of the RESYNC burst that lies ahead, however it is made up; or 0. */
static int64_t resync_rows(const walk *w, const controls *ahead)
{
    if (ahead->next == MC_ISO5652_MARK_1 && ahead->rows > 0) {
        return ahead->rows + ROWS;
    }
    /* An END MARK between the right codes looks like a RESYNC burst that is out of step. */
    if (!ahead->mark_2 && ahead->syncs == 1 && is_data_ahead(w, ROWS) &&
        is_data_ahead(w, 2 * ROWS)) {
        return 0;
    }
    const bool has_room = w->to - w->middle > RESYNC_ROOM;
    /* Where the MARK 1 is missing, the first codes can look like one. */
    if (has_room && ahead->rows >= 2 * ROWS &&
        mc_iso5652_is_group_at(w->view, &w->at, ahead->rows)) {
        return ahead->rows;
    }
    const int64_t rows = has_room ? rows_past_mark_1(w, ahead) : 0;
    if (rows > 0) {
        return rows;
    }
    const bool due = halves_in_stretch(w) / 2 == MC_ISO5652_RESYNC_GROUPS && has_room;
    const unsigned vote = vote_ahead(w, 0);
    if ((ahead->mark_2 && ahead->syncs > 0) || (due && vote != 0 && vote != MC_ISO5652_NO_VOTE)) {
        /* It has no MARK 1 to end it, so it ends where groups start again. */
        for (int64_t row = mc_iso5652_later(ahead->rows, ROWS); row <= 2 * MC_ISO5652_RESYNC_ROWS;
             row += ROWS) {
            if (mc_iso5652_is_group_at(w->view, &w->at, row)) {
                return row;
            }
        }
        return MC_ISO5652_RESYNC_ROWS;
    }
    return due && halves_in_stretch(w) == RESYNC_HALVES && ruined(w, MC_ISO5652_RESYNC_ROWS)
               ? MC_ISO5652_RESYNC_ROWS
               : 0;
}

static bool pass_resync(walk *w, const controls *ahead, int64_t rows, mc_error *error)
{
    /* A wrong MARK 2 has been taken for half a group. */
    if (!ahead->mark_2 && rows < MC_ISO5652_RESYNC_ROWS && halves_in_stretch(w) % 2 != 0) {
        take_back(w, 1);
        rows += ROWS;
    }
    mc_iso5652_stretch *const stretch = end_stretch(w, error);
    if (!stretch) {
        return false;
    }
    const unsigned kept = (unsigned)mc_iso5652_earlier(rows, MC_BITS_WORD);
    stretch->resync_rows = (unsigned)rows;
    stretch->resync_cells = mc_iso5652_vote_rows(w->view, &w->at, w->tracks, rows - kept, kept,
                                                 &stretch->resync_errors);
    w->block->flawed_tracks |= stretch->resync_errors;
    advance(w, rows);
    /* Where the writer left the MARK 1 out, a search would find one in the data. */
    if ((stretch->resync_cells & mc_iso5652_ones(ROWS)) == MC_ISO5652_MARK_1 ||
        mc_iso5652_count(stretch->resync_errors) >= MC_ISO5652_QUORUM) {
        mc_iso5652_align(w->view, &w->at, MC_ISO5652_ALL_TRACKS);
    }
    return true;
}

/* Walks up to the postamble, or to the end. */
static bool walk_groups(walk *w, bool *closed, mc_error *error)
{
    while (w->middle < w->to) {
        const mc_iso5652_codes codes = mc_iso5652_codes_at(w->view, &w->at, 0);
        if (!is_data(codes)) {
            const controls ahead = controls_ahead(w);
            *closed = closes(w, &ahead);
            if (*closed) {
                return true;
            }
            const int64_t rows = resync_rows(w, &ahead);
            if (rows > 0) {
                if (!pass_resync(w, &ahead, rows, error)) {
                    return false;
                }
                continue;
            }
        }
        if (!add_half(w->framing, codes, error)) {
            return false;
        }
        advance(w, ROWS);
    }
    return true;
}

/* How many sub-groups follow the END MARK in the last stretch, or SIZE_MAX if there is none. */
static size_t halves_after_end_mark(const walk *w, bool closed)
{
    const size_t count = halves_in_stretch(w);
    const mc_iso5652_codes *const halves = w->framing->halves;
    const size_t last = w->framing->half_count - 1;
    /* The second place is that before a MARK 2 which was taken for half a group. */
    for (size_t after = TAIL_HALVES; after <= TAIL_HALVES + 1 && after < count; after++) {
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
    return closed && count % 2 != 0 && count > TAIL_HALVES ? TAIL_HALVES : SIZE_MAX;
}

/* Takes the END MARK out from among the groups. Returns the tracks in which it has errors. */
static unsigned take_end_mark(walk *w, bool closed)
{
    mc_iso5652_framing *const framing = w->framing;
    size_t after = halves_after_end_mark(w, closed);
    w->block->endless = !closed && (after == SIZE_MAX || after < TAIL_HALVES);
    if (after == SIZE_MAX) {
        return 0;
    }
    mc_iso5652_codes *const mark = &framing->halves[framing->half_count - 1 - after];
    if (after > TAIL_HALVES &&
        !(after >= TAIL_HALVES + 2 && mc_iso5652_is_group(mark + 1 + TAIL_HALVES))) {
        take_back(w, after - TAIL_HALVES);
        after = TAIL_HALVES;
    }
    /* The writer put another pattern there only if nearly all tracks agree on it. */
    unsigned pattern = mc_iso5652_vote(*mark);
    if (mc_iso5652_count(mc_iso5652_unlike(*mark, pattern) & w->tracks) >= MC_ISO5652_QUORUM) {
        pattern = MC_ISO5652_END_MARK;
    }
    const unsigned errors = mc_iso5652_unlike(*mark, pattern);
    w->block->has_end_mark = true;
    w->block->end_mark = (uint8_t)pattern;
    w->block->groups_after_end_mark = after / 2;
    /* A second END MARK would leave half a group before the first. */
    const size_t before = halves_in_stretch(w) - after - 1;
    w->block->end_mark_repeats =
        before % 2 != 0 && mc_iso5652_vote(mark[-1]) == MC_ISO5652_END_MARK;
    const size_t repeats = w->block->end_mark_repeats ? 1 : 0;
    memmove(mark - repeats, mark + 1, after * sizeof *mark);
    framing->half_count -= 1 + repeats;
    return errors;
}

static int64_t whole_subgroups(int64_t rows)
{
    return (rows + ROWS - 1) / ROWS * ROWS;
}

static uint64_t voted(const walk *w, const mc_iso5652_places *at, int64_t ahead, unsigned count)
{
    unsigned ignored = 0;
    return mc_iso5652_vote_rows(w->view, at, w->tracks, ahead, count, &ignored);
}

static void read_opening(const walk *w, int64_t from, mc_iso5652_amble *opening)
{
    int64_t rows = mc_iso5652_later(w->middle - from, 0);
    while (rows > 0 && voted(w, &w->at, -rows, 1) == 0) {
        rows--;
    }
    /* Unless a TERM 1 marks the start, the first sub-group may start with ZEROs. */
    if (voted(w, &w->at, -rows, 2 * ROWS) != (MC_ISO5652_TERM_1 << ROWS | MC_ISO5652_SEC_1)) {
        rows = whole_subgroups(rows);
    }
    opening->rows = (size_t)rows;
    for (int64_t i = 0; i < MC_ISO5652_AMBLE_SUBGROUPS && i * ROWS < rows; i++) {
        opening->subgroup[i] = (uint8_t)mc_iso5652_vote_rows(
            w->view, &w->at, w->tracks, -(i + 1) * ROWS, ROWS, &w->block->flawed_tracks);
    }
}

static void read_closing(const walk *w, mc_iso5652_amble *closing)
{
    int64_t rows = mc_iso5652_later(w->to - w->middle, 0);
    while (rows > 0 && voted(w, &w->at, rows - 1, 1) == 0) {
        rows--;
    }
    /* TERM 2 ends with a ONE in some tracks, and two rows after its last ONE in the others. */
    const unsigned ending = MC_ISO5652_SEC_2 << ROWS | MC_ISO5652_TERM_2;
    bool terminated = true;
    if (rows % ROWS != 0 && voted(w, &w->at, rows - 8, 8) == ending >> 2) {
        rows += 2;
    } else if (voted(w, &w->at, rows - 2 * ROWS, 2 * ROWS) != (ending | 1)) {
        rows = whole_subgroups(rows);
        terminated = rows == MC_ISO5652_AMBLE_SUBGROUPS * ROWS;
    }
    closing->rows = (size_t)rows;
    for (int64_t i = 0; i < MC_ISO5652_AMBLE_SUBGROUPS && i * ROWS < rows; i++) {
        const unsigned x = terminated && (i + 1) * ROWS == rows ? 1 : 0;
        closing->subgroup[i] = (uint8_t)(mc_iso5652_vote_rows(w->view, &w->at, w->tracks, i * ROWS,
                                                              ROWS - x, &w->block->flawed_tracks)
                                         << x);
    }
}

static void measure_tracks(const walk *w, const mc_iso5652_places *head)
{
    mc_iso5652_block *const block = w->block;
    w->framing->past = w->to;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const int64_t start = head->row[lane] - (int64_t)block->opening.rows;
        const int64_t end = w->at.row[lane] + (int64_t)block->closing.rows;
        const uint64_t transitions = mc_iso5652_transitions(w->view, lane, start, end);
        block->odd_tracks |= (unsigned)(transitions % 2) << lane;
        block->unfinished_tracks |=
            (unsigned)(transitions % 2 != 0 && end > (int64_t)w->view->windows) << lane;
        block->silent_tracks |= (unsigned)(SILENT_SPACING * (int64_t)transitions < end - start)
                                << lane;
        w->framing->past = mc_iso5652_later(w->framing->past, end);
    }
}

bool mc_iso5652_read_frame(mc_iso5652_framing *framing, const mc_burst *view,
                           const mc_iso5652_head *head, int64_t from, int64_t to,
                           mc_iso5652_block *block, mc_error *error)
{
    walk w = {view, framing, block, head->tracks, head->at, mc_iso5652_median(&head->at), to, 0};
    framing->half_count = framing->stretch_count = 0;
    block->headless = !head->has_preamble;
    /* A second MARK 1 is no code, and counts with the preamble. */
    if (vote_ahead(&w, 0) == MC_ISO5652_MARK_1 && mc_iso5652_is_group_at(view, &w.at, ROWS)) {
        advance(&w, ROWS);
    }
    const mc_iso5652_places first_group = w.at;
    read_opening(&w, from, &block->opening);
    framing->start = w.middle - (int64_t)block->opening.rows;

    bool closed = false;
    if (!walk_groups(&w, &closed, error)) {
        return false;
    }
    while (!closed && halves_in_stretch(&w) > 0 &&
           mc_iso5652_vote(framing->halves[framing->half_count - 1]) == 0) {
        take_back(&w, 1);
    }
    const unsigned end_mark_errors = take_end_mark(&w, closed);
    mc_iso5652_stretch *const last = end_stretch(&w, error);
    if (!last) {
        return false;
    }
    last->error_tracks = end_mark_errors;
    read_closing(&w, &block->closing);
    framing->end = w.middle + (int64_t)block->closing.rows;
    measure_tracks(&w, &first_group);
    block->stretches = framing->stretches;
    block->stretch_count = framing->stretch_count;
    block->groups = framing->half_count / 2;
    return true;
}

void mc_iso5652_framing_free(mc_iso5652_framing *framing)
{
    free(framing->halves);
    free(framing->stretches);
}
