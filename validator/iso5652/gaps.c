/* ISO 5652: the gaps of 11.3, 12.2, 12.4 and 12.5, and what lies in them that should not. */
#include "validator/iso5652/checks.h"

/* These tell one kind of miss from another, and were chosen by trial on generated recordings. */
enum {
    CAPTURE_NOISE = 64,      /* transitions in a gap that the capture alone may have added */
    MIN_GAP_NM = 100000,     /* less is no gap at all */
    DENSE_TRANSITIONS = 128, /* of noise, that come near to filling half of their rows */
    ONE_TRACK_ODDS = 9,
    TRACKS_ODDS = 3,      /* of a signature that is only the tracks */
    CUT_BLOCK_ROWS = 2000 /* so little at an input's edge may be part of a block */
};

void mc_iso5652_note_gap_noise(mc_iso5652_checks *checks, const mc_iso5652_area *area)
{
    mc_iso5652_gap_noise *const gap_noise = &checks->gap_noise;
    const bool at_edge =
        area->start_edge != MC_ISO5652_EDGE_SEEN || area->end_edge != MC_ISO5652_EDGE_SEEN;
    gap_noise->first_nm = gap_noise->transitions == 0 ? area->start_nm : gap_noise->first_nm;
    uint64_t ones = 0;
    uint64_t zeros = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        ones += area->survey.transitions[lane];
        zeros += area->survey.missing_pulses[lane];
        gap_noise->tracks |= (unsigned)(area->survey.transitions[lane] > 0) << lane;
    }
    gap_noise->transitions += ones;
    /* Codes and tones have at least five ONEs for three ZEROs. */
    gap_noise->recorded |= ones >= DENSE_TRANSITIONS && 3 * ones >= 5 * zeros;
    if (area->kind == MC_ISO5652_AREA_FOREIGN &&
        !(at_edge && area->rows < CUT_BLOCK_ROWS && checks->blocks > 0) &&
        gap_noise->foreign++ == 0) {
        gap_noise->foreign_nm = area->start_nm;
    }
}

void mc_iso5652_note_strays(mc_iso5652_checks *checks, const mc_iso5652_strays *strays, int64_t nm)
{
    mc_iso5652_gap_noise *const gap_noise = &checks->gap_noise;
    gap_noise->first_nm = gap_noise->transitions == 0 ? nm : gap_noise->first_nm;
    gap_noise->transitions += strays->transitions;
    gap_noise->tracks |= strays->tracks;
}

#define GAP_WHERE(checks)                                                                          \
    MC_ISO5652_GAP_NAME((checks)->last_kind, (checks)->blocks, (checks)->marks)

static void report_foreign(mc_iso5652_checks *checks, bool is_fault)
{
    const char *const where =
        MC_TEXT("%s, at %.1f mm", GAP_WHERE(checks), mc_iso5652_mm(checks->gap_noise.foreign_nm));
    if (checks->told_foreign) {
        return;
    }
    checks->told_foreign = true;
    if (is_fault) {
        mc_fail(checks->method, where, "another recording method", "group coding in NRZ1");
    } else {
        mc_remark(checks->judge, "%s, past the end of the data, another recording method starts",
                  where);
    }
}

static void check_erased(const mc_iso5652_checks *checks, mc_check *check)
{
    const mc_iso5652_gap_noise *const gap_noise = &checks->gap_noise;
    if (gap_noise->transitions == 0) {
        mc_pass(check);
        return;
    }
    const char *const where =
        MC_TEXT("%s, at %.1f mm", GAP_WHERE(checks), mc_iso5652_mm(gap_noise->first_nm));
    const char *const found =
        MC_TEXT("%" PRIu64 " transition%s in %s", gap_noise->transitions,
                mc_plural(gap_noise->transitions), MC_ISO5652_TRACKS_TEXT(gap_noise->tracks));
    const bool written = gap_noise->foreign > 0 || gap_noise->recorded;
    /* A capture's own noise recurs in its worst track. */
    if (checks->capture) {
        mc_miss(check, written && gap_noise->transitions > CAPTURE_NOISE, where, found,
                "erased tape");
        return;
    }
    /* Noise is what a poor erasure leaves too, so it is damage only among many erased gaps. */
    const mc_departure departure = {
        written ? MC_CAUSE_NONE : MC_CAUSE_STRAY, gap_noise->tracks,
        .occasion = mc_iso5652_occasion(checks),
        .odds = mc_iso5652_count(gap_noise->tracks) == 1 ? ONE_TRACK_ODDS : TRACKS_ODDS};
    MC_DEPART(check, &departure, MC_LONE_FAILS, where, found, "erased tape");
}

static void remark_on_gap_noise(const mc_iso5652_checks *checks)
{
    const mc_iso5652_gap_noise *const gap_noise = &checks->gap_noise;
    if (gap_noise->transitions > 0) {
        mc_remark(checks->judge, "%s, outside any gap: %" PRIu64 " stray transition%s in %s",
                  GAP_WHERE(checks), gap_noise->transitions, mc_plural(gap_noise->transitions),
                  MC_ISO5652_TRACKS_TEXT(gap_noise->tracks));
    }
}

static void check_interblock_gap(mc_iso5652_checks *checks, const mc_iso5652_area *area)
{
    const int64_t length = area->start_nm - checks->last_end_nm;
    checks->gaps++;
    if (area->kind == MC_ISO5652_AREA_MARK || checks->last_kind == MC_ISO5652_AREA_MARK) {
        MC_EXPECT(mc_check_of(checks->judge, "iso5652:12.5:separation"), length >= MIN_GAP_NM,
                  GAP_WHERE(checks), "no gap", "an interblock gap on either side of a tape mark");
        if (length < MIN_GAP_NM) {
            return;
        }
    }
    MC_ISO5652_MEASURE(checks, checks->gap, length, GAP_WHERE(checks));
    if (length >= MIN_GAP_NM) {
        check_erased(checks, checks->gap_erased);
    }
}

void mc_iso5652_check_gap_before(mc_iso5652_checks *checks, const mc_iso5652_area *area)
{
    const mc_iso5652_area_kind last = checks->last_kind;
    const bool is_data = area->kind >= MC_ISO5652_AREA_BLOCK;
    if (checks->gap_noise.foreign > 1) {
        report_foreign(checks, true);
    } else if (last >= MC_ISO5652_AREA_BLOCK) {
        check_interblock_gap(checks, area);
    } else if (last == MC_ISO5652_AREA_ID_BURST && !is_data) {
        check_erased(checks, mc_check_of(checks->judge, "iso5652:12.2:erased"));
    } else if (last > MC_ISO5652_AREA_ID_BURST && is_data) {
        check_erased(checks, mc_check_of(checks->judge, "iso5652:12.4:erased"));
    } else {
        remark_on_gap_noise(checks);
    }
    checks->gap_noise = (mc_iso5652_gap_noise){0};
}

void mc_iso5652_end_gaps(mc_iso5652_checks *checks)
{
    if (checks->gap_noise.foreign > 0) {
        /* Tapes are used again, and two tape marks are where a reader stops. */
        report_foreign(checks, checks->marks_in_a_row < 2);
    } else {
        remark_on_gap_noise(checks);
    }
}
