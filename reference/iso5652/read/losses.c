/* ISO 5652: finds what is lost. Nothing on this tape counts the blocks, so the evidence is room.
 *
 * A record has a gap on either side. Transitions that are no block, tape mark or lead-in are what
 * is left of a record if they lie a gap away from both neighbours, and otherwise lie in a gap. For
 * example, 100 rows of noise between two blocks that are 16 mm apart become a bad record, and
 * between two that are 7.6 mm apart they cost nothing. */
#include "reference/iso5652/read/losses.h"

#include "reference/iso5652/diagnose/mark_errors.h"
#include "reference/iso5652/read/rows.h"
#include "reference/iso5652/read/survey.h"

enum {
    GAP_NM = MC_ISO5652_WITHIN_GAP_NM,
    MAX_GAP_MM = 4700,           /* 11.3: 4.6 m */
    LONGEST_BLOCK_NM = 34000000, /* 11.1: 8 192 bytes */
    MIN_ARA_ID_NM = 39000000,    /* 12.3.2: 40 mm */
    MIN_MARK_ROWS = 250,         /* 12.5 */
    NO_GAP_NM = 100000,
    /* Chosen: a crease gives a pulse or two in each track, and a capture's noise a few in one. */
    MAX_STRAY_TRANSITIONS = 2 * MC_ISO5652_TRACKS,
    FEW_TRANSITIONS = 8,
    MARK_JITTER_ROWS = 4 /* chosen: by so many the marks of one writer may differ */
};

#define WHERE(nm) MC_TEXT("at %.1f mm", (double)(nm) / 1e6)

static const mc_iso5652_block nothing_read = {.status = MC_ISO5652_UNREADABLE,
                                              .lacks_preamble = true};

static bool hand_on(const mc_iso5652_losses *self, const mc_iso5652_area *area, mc_error *error)
{
    return self->observer.area(self->observer.state, area, error);
}

static bool hand_on_as(mc_iso5652_losses *self, mc_iso5652_area area, mc_iso5652_area_kind kind,
                       mc_error *error)
{
    area.kind = kind;
    area.block = kind == MC_ISO5652_AREA_BLOCK ? &nothing_read : NULL;
    self->marks = 0;
    self->last_kind = MC_ISO5652_AREA_BLOCK;
    self->last_end_nm = area.end_nm;
    self->lacks_end = false;
    self->open = true;
    return hand_on(self, &area, error);
}

/* A file of cells does not show whether it was cut there, or the tape has a dropout. */
static bool leave_out_cut_block(mc_iso5652_losses *self, const mc_iso5652_area *area, bool at_start,
                                mc_error *error)
{
    mc_notice(self->context, self->is_capture ? MC_NOTICE_REMARK : MC_NOTICE_SUSPECT,
              WHERE(area->start_nm), "the excerpt %s inside a block, which is left out",
              at_start ? "starts" : "ends");
    return hand_on_as(self, *area, MC_ISO5652_AREA_REMNANT, error);
}

/* --- What is no block, tape mark or lead-in --- */

static bool is_more_than_stray(const mc_iso5652_area *area)
{
    return mc_iso5652_all_transitions(&area->survey) > MAX_STRAY_TRANSITIONS;
}

static bool continues_bad_record(const mc_iso5652_losses *self, const mc_iso5652_area *area)
{
    return self->open && area->start_nm - self->last_end_nm < LONGEST_BLOCK_NM;
}

/* Whether a record could lie at `area`, with a gap before it and another up to `next`. */
static bool has_room(const mc_iso5652_losses *self, const mc_iso5652_area *area,
                     const mc_iso5652_area *next)
{
    const int64_t from = self->last_kind == MC_ISO5652_AREA_NONE
                             ? area->start_nm
                             : mc_iso5652_later(area->start_nm, self->last_end_nm + GAP_NM);
    return from <= area->end_nm &&
           (!next || (next->kind >= MC_ISO5652_AREA_BLOCK && from + GAP_NM <= next->start_nm));
}

static void tell_foreign(mc_iso5652_losses *self, const mc_iso5652_area *area)
{
    if (!self->told_foreign) {
        mc_notice(self->context, self->marks >= 2 ? MC_NOTICE_SUSPECT : MC_NOTICE_LOST,
                  WHERE(area->start_nm),
                  "a recording that is not group coding starts here, and is left out");
    }
    self->told_foreign = self->after_foreign = true;
}

static bool is_recorded(const mc_iso5652_area *area)
{
    return area && area->kind < MC_ISO5652_AREA_REMNANT;
}

/* For transitions that lie where a record has room. */
static bool settle_remains(mc_iso5652_losses *self, const mc_iso5652_area *area,
                           const mc_iso5652_area *next, mc_error *error)
{
    const uint64_t transitions = mc_iso5652_all_transitions(&area->survey);
    const bool at_start = area->start_edge != MC_ISO5652_EDGE_SEEN;
    const bool in_lead_in = self->last_kind != MC_ISO5652_AREA_NONE &&
                            self->last_kind < MC_ISO5652_AREA_BLOCK &&
                            area->start_nm - self->last_end_nm < GAP_NM;
    if (is_more_than_stray(area) && !in_lead_in && (self->marks < 2 || is_recorded(next))) {
        if (self->last_kind == MC_ISO5652_AREA_NONE && !is_recorded(next)) {
            self->early_strays += !(self->excerpt && at_start) || !next;
            return hand_on(self, area, error);
        }
        if (self->excerpt && (at_start || area->end_edge != MC_ISO5652_EDGE_SEEN)) {
            return leave_out_cut_block(self, area, at_start, error);
        }
        return hand_on_as(self, *area, MC_ISO5652_AREA_BLOCK, error);
    }
    if (transitions > FEW_TRANSITIONS ||
        mc_iso5652_count(area->survey.tracks) >= MC_ISO5652_QUORUM) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, WHERE(area->start_nm),
                  "%llu transitions may be what is left of a block or a tape mark",
                  (unsigned long long)transitions);
    }
    return hand_on(self, area, error);
}

/* `next` is NULL at the end of the input. */
static bool settle_stray(mc_iso5652_losses *self, const mc_iso5652_area *next, mc_error *error)
{
    const mc_iso5652_area area = self->stray;
    self->stray.kind = MC_ISO5652_AREA_NONE;
    if (area.kind == MC_ISO5652_AREA_NONE) {
        return true;
    }
    /* One such burst before a block or a tape mark is more likely a damaged one. */
    if (area.kind == MC_ISO5652_AREA_FOREIGN && (self->after_foreign || !is_recorded(next))) {
        tell_foreign(self, &area);
    }
    if (self->after_foreign) {
        return hand_on(self, &area, error);
    }
    if (continues_bad_record(self, &area) && is_more_than_stray(&area)) {
        return hand_on_as(self, area, MC_ISO5652_AREA_REMNANT, error);
    }
    return has_room(self, &area, next) ? settle_remains(self, &area, next, error)
                                       : hand_on(self, &area, error);
}

/* --- Blocks, tape marks and the lead-in --- */

static bool lacks_edge(const mc_iso5652_area *area, bool at_start)
{
    const mc_iso5652_block *const block = area->block;
    if (block) {
        const mc_iso5652_amble *const amble = at_start ? &block->preamble : &block->postamble;
        return block->status == MC_ISO5652_READ &&
               amble->rows < MC_ISO5652_AMBLE_SUBGROUPS * MC_ISO5652_SUBGROUP_ROWS;
    }
    return area->kind == MC_ISO5652_AREA_MARK     ? area->rows < MIN_MARK_ROWS
           : area->kind == MC_ISO5652_AREA_ARA_ID ? area->end_nm - area->start_nm < MIN_ARA_ID_NM
                                                  : true;
}

/* A long gap is legal. But where the edge of a neighbour is gone too, it may be a dropout. */
static void doubt_gap_before(const mc_iso5652_losses *self, const mc_iso5652_area *area)
{
    if (self->last_kind >= MC_ISO5652_AREA_ARA_LEVEL &&
        area->start_nm - self->last_end_nm >= 2 * GAP_NM &&
        (self->lacks_end || lacks_edge(area, true))) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, WHERE(self->last_end_nm),
                  "a dropout borders on a gap that has room for a block");
    }
}

/* Notes the latest tape mark, which borders on room for a block. A dropout that takes an end of it
 * may leave a legal mark, which only its length gives away. */
static void doubt_mark(mc_iso5652_losses *self)
{
    const mc_iso5652_mark_length *const mark = &self->last_mark;
    if (mark->rows >= MIN_MARK_ROWS &&
        (self->doubted_mark.rows == 0 || mark->rows < self->doubted_mark.rows)) {
        self->doubted_mark = *mark;
    }
    self->doubts_odd_mark |=
        mark->rows >= MIN_MARK_ROWS && mark->rows % 2 != 0 && !self->is_capture;
}

static void follow_marks(mc_iso5652_losses *self, const mc_iso5652_area *area)
{
    const bool room = self->last_kind >= MC_ISO5652_AREA_ARA_LEVEL &&
                      area->start_nm - self->last_end_nm >= 2 * GAP_NM;
    if (room && self->last_kind == MC_ISO5652_AREA_MARK) {
        doubt_mark(self);
    }
    if (area->kind == MC_ISO5652_AREA_MARK) {
        int64_t spans[MC_ISO5652_TRACKS];
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            spans[lane] = (int64_t)mc_iso5652_span(&area->survey, lane);
        }
        const int64_t rows = mc_lanes_median(spans, MC_ISO5652_MARK_TRACKS, 0);
        self->last_mark = (mc_iso5652_mark_length){area->start_nm, rows};
        self->longest_mark_rows = mc_iso5652_later(self->longest_mark_rows, rows);
        if (room) {
            doubt_mark(self);
        }
    }
}

/* A copy or a capture that repeats part of its data can make two blocks of one. */
static void doubt_twin(const mc_iso5652_losses *self, const mc_iso5652_area *area)
{
    if (self->last_kind == MC_ISO5652_AREA_BLOCK && area->block->trusted &&
        area->start_nm - self->last_end_nm < NO_GAP_NM) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, WHERE(area->start_nm),
                  "a block follows another without a gap, and may repeat it");
    }
}

/* Two tape marks need not be the end, here as in an image: they also stand round an empty file. */
static void doubt_block_past_end(mc_iso5652_losses *self, const mc_iso5652_area *area)
{
    const bool after_blank = self->last_kind >= MC_ISO5652_AREA_BLOCK &&
                             (area->start_nm - self->last_end_nm) / 1000000 > MAX_GAP_MM;
    if (after_blank && !self->told_past_end) {
        self->told_past_end = true;
        mc_notice(self->context, MC_NOTICE_SUSPECT, WHERE(area->start_nm),
                  "blocks follow more blank tape than a gap may have, and may be left from an "
                  "earlier recording");
    }
}

/* Where gap G2 is not erased, a block may pass for errors in the ARA ID burst. */
static void doubt_ara_id(const mc_iso5652_losses *self, const mc_iso5652_area *area)
{
    unsigned tracks = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        tracks |= (unsigned)(area->survey.transitions[lane] > 2 * MC_ISO5652_AMBLE_ROWS) << lane;
    }
    if ((tracks & ~area->survey.tracks) == MC_ISO5652_ARA_ID_ERASED) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, WHERE(area->start_nm),
                  "the erased tracks of the ARA ID burst have enough transitions for a block");
    }
}

static void remark_on_mark(const mc_iso5652_losses *self, const mc_iso5652_area *area)
{
    uint64_t missing = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        missing |= area->survey.missing_pulses[lane];
    }
    if (area->survey.tracks != MC_ISO5652_MARK_TRACKS) {
        mc_notice(self->context, MC_NOTICE_CORRECTED, WHERE(area->start_nm),
                  "a burst in %s is taken for a tape mark",
                  MC_ISO5652_TRACKS_TEXT(area->survey.tracks));
    } else if (missing != 0) {
        mc_notice(self->context, MC_NOTICE_CORRECTED, WHERE(area->start_nm),
                  "a tape mark has errors");
    }
}

/* Whether nothing is wrong with a block but that the input stops inside it. */
static bool is_only_cut(const mc_iso5652_area *area)
{
    bool cut = area->end_edge != MC_ISO5652_EDGE_SEEN && mc_iso5652_breaks_off(area->block);
    for (size_t i = 0; i < area->block->interval_count; i++) {
        cut &= mc_iso5652_count(area->block->intervals[i].error_tracks) < MC_ISO5652_QUORUM;
    }
    return cut;
}

static bool take_recorded(mc_iso5652_losses *self, const mc_iso5652_area *area, mc_error *error)
{
    const mc_iso5652_block *const block = area->block;
    const bool unread = block && block->status == MC_ISO5652_UNREADABLE;
    if (unread && block->lacks_preamble && continues_bad_record(self, area)) {
        const bool ok = hand_on_as(self, *area, MC_ISO5652_AREA_REMNANT, error);
        self->open = mc_iso5652_breaks_off(block);
        return ok;
    }
    if (unread && self->excerpt && block->lacks_preamble &&
        area->start_edge != MC_ISO5652_EDGE_SEEN) {
        const bool ok = leave_out_cut_block(self, area, true, error);
        self->open = mc_iso5652_breaks_off(block);
        return ok;
    }
    if (unread && self->excerpt && is_only_cut(area)) {
        return leave_out_cut_block(self, area, false, error);
    }
    if (block) {
        doubt_block_past_end(self, area);
        doubt_twin(self, area);
        if (block->trials > 1 && block->trusted) {
            mc_notice(self->context, MC_NOTICE_REMARK, WHERE(area->start_nm),
                      "a block took %zu trials to correct, and only its CRCs confirm the result",
                      block->trials);
        }
    } else if (area->kind == MC_ISO5652_AREA_MARK) {
        remark_on_mark(self, area);
    } else if (area->kind == MC_ISO5652_AREA_ARA_ID) {
        doubt_ara_id(self, area);
    }
    if (area->kind >= MC_ISO5652_AREA_BLOCK) {
        doubt_gap_before(self, area);
        follow_marks(self, area);
    }
    self->marks = area->kind == MC_ISO5652_AREA_MARK ? self->marks + 1 : 0;
    self->last_kind = area->kind;
    self->last_end_nm = area->end_nm;
    self->lacks_end =
        (block || area->start_edge == MC_ISO5652_EDGE_SEEN) && lacks_edge(area, false);
    self->open = unread && mc_iso5652_breaks_off(block);
    return hand_on(self, area, error);
}

bool mc_iso5652_account_area(void *state, const mc_iso5652_area *area, mc_error *error)
{
    mc_iso5652_losses *const self = state;
    if (!settle_stray(self, area, error)) {
        return false;
    }
    if (!is_recorded(area)) {
        self->stray = *area;
        return true;
    }
    if (self->early_strays > 0 && area->kind >= MC_ISO5652_AREA_BLOCK) {
        mc_notice_lost(self->context, self->early_strays, NULL,
                       "what lies before the first record could not be read");
    }
    self->early_strays = 0;
    self->after_foreign = false;
    return take_recorded(self, area, error);
}

bool mc_iso5652_end_losses(mc_iso5652_losses *self, mc_iso5652_edge edge, mc_error *error)
{
    const bool ok = settle_stray(self, NULL, error);
    if (self->early_strays > 0 && !self->told_foreign) {
        mc_notice(self->context, MC_NOTICE_LOST, NULL,
                  "there are transitions, but no group coding");
    }
    if (self->last_kind >= MC_ISO5652_AREA_BLOCK && self->lacks_end && self->marks < 2 &&
        edge == MC_ISO5652_EDGE_SEEN) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, WHERE(self->last_end_nm),
                  "the recording ends in a dropout");
    }
    if (self->marks == 1 && !self->excerpt) {
        doubt_mark(self);
    }
    const mc_iso5652_mark_length *const mark = &self->doubted_mark;
    if (self->doubts_odd_mark ||
        (mark->rows > 0 && mark->rows + MARK_JITTER_ROWS < self->longest_mark_rows)) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, WHERE(mark->start_nm),
                  "a tape mark may have lost an end to a dropout, beside room for a block");
    }
    return ok;
}
