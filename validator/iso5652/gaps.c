/* ISO 5652: the gaps of 11.3, 12.2, 12.4 and 12.5, and what lies in them that should not. */
#include "validator/iso5652/checks.h"

/* These tell one kind of miss from another, and were chosen by trial on generated recordings. */
enum {
    CAPTURE_NOISE = 64,      /* transitions in a gap that the capture alone may have added */
    MIN_GAP_NM = 100000,     /* less is no gap at all */
    DENSE_TRANSITIONS = 128, /* of noise, that come near to filling half of their rows */
    MANY_GAPS = 8,           /* that are erased: as many as the engine asks for under 11.3 */
    ONE_TRACK_ODDS = 9,
    TRACKS_ODDS = 3,      /* of a signature that is only the tracks */
    CUT_BLOCK_ROWS = 2000 /* so little at an input's edge may be part of a block */
};

static const char g1_rule[] = "iso5652:12.2:erased";
static const char g2_rule[] = "iso5652:12.4:erased";

void mc_iso5652_note_gap_noise(mc_iso5652_checks *checks, const mc_iso5652_area *area)
{
    mc_iso5652_gap_noise *const gap_noise = &checks->gap_noise;
    const bool at_edge =
        area->start_edge != MC_ISO5652_EDGE_SEEN || area->end_edge != MC_ISO5652_EDGE_SEEN;
    gap_noise->first_nm = gap_noise->transitions == 0 ? area->start_nm : gap_noise->first_nm;
    gap_noise->last_nm = area->end_nm;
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
    gap_noise->last_nm = strays->transitions > 0 ? nm : gap_noise->last_nm;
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

static bool is_written(const mc_iso5652_gap_noise *gap_noise)
{
    return gap_noise->foreign > 0 || gap_noise->recorded;
}

/* `gap` names the gap, and `cause` could explain its noise, unless that is too dense. */
static void report_noise(const mc_iso5652_checks *checks, mc_check *check, const char *gap,
                         const mc_iso5652_gap_noise *gap_noise, mc_cause cause, mc_lone lone)
{
    const char *const where = MC_TEXT("%s, at %.1f mm", gap, mc_iso5652_mm(gap_noise->first_nm));
    const char *const found =
        MC_TEXT("%" PRIu64 " transition%s in %s", gap_noise->transitions,
                mc_plural(gap_noise->transitions), MC_ISO5652_TRACKS_TEXT(gap_noise->tracks));
    /* A capture's own noise recurs in its worst track. */
    if (checks->capture) {
        mc_miss(check, is_written(gap_noise) && gap_noise->transitions > CAPTURE_NOISE, where,
                found, "erased tape");
        return;
    }
    const mc_departure departure = {
        is_written(gap_noise) ? MC_CAUSE_NONE : cause, gap_noise->tracks,
        .occasion = mc_iso5652_occasion(checks),
        .odds = mc_iso5652_count(gap_noise->tracks) == 1 ? ONE_TRACK_ODDS : TRACKS_ODDS};
    MC_DEPART(check, &departure, lone, where, found, "erased tape");
}

/* Noise is what a poor erasure leaves too, so it is damage only among many erased gaps. */
static void check_erased(mc_iso5652_checks *checks)
{
    if (checks->gap_noise.transitions == 0) {
        checks->erased_gaps++;
        mc_pass(checks->gap_erased);
    } else {
        checks->noisy_gaps++;
        report_noise(checks, checks->gap_erased, GAP_WHERE(checks), &checks->gap_noise,
                     MC_CAUSE_STRAY, MC_LONE_FAILS);
    }
}

static void hold_lead_in_gap(const mc_iso5652_checks *checks, const char *rule,
                             mc_iso5652_gap_noise *held)
{
    if (checks->gap_noise.transitions == 0) {
        mc_pass(mc_check_of(checks->judge, rule));
    } else if (held->transitions == 0 || is_written(&checks->gap_noise)) {
        *held = checks->gap_noise;
    }
}

/* G1 and G2 are on the tape only once, so the interblock gaps show whether the writer erases. A
 * short burst of noise is damage if they have none. Anything else needs many erased gaps. */
static void check_lead_in_gap(const mc_iso5652_checks *checks, const char *rule,
                              mc_iso5652_area_kind before, const mc_iso5652_gap_noise *gap_noise)
{
    if (gap_noise->transitions > 0) {
        const bool burst = gap_noise->transitions > mc_iso5652_count(gap_noise->tracks) &&
                           gap_noise->last_nm - gap_noise->first_nm <= MC_ISO5652_MAX_NOISE_NM &&
                           checks->noisy_gaps == 0;
        report_noise(checks, mc_check_of(checks->judge, rule), MC_ISO5652_GAP_NAME(before, 0, 0),
                     gap_noise, burst ? MC_CAUSE_BURST : MC_CAUSE_STRAY,
                     checks->erased_gaps >= MANY_GAPS && checks->erased_gaps > checks->noisy_gaps
                         ? MC_LONE_IS_DAMAGE
                         : MC_LONE_FAILS);
    }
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
        check_erased(checks);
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
        hold_lead_in_gap(checks, g1_rule, &checks->g1_noise);
    } else if (last > MC_ISO5652_AREA_ID_BURST && is_data) {
        hold_lead_in_gap(checks, g2_rule, &checks->g2_noise);
    } else {
        remark_on_gap_noise(checks);
    }
    checks->gap_noise = (mc_iso5652_gap_noise){0};
}

void mc_iso5652_end_gaps(mc_iso5652_checks *checks)
{
    check_lead_in_gap(checks, g1_rule, MC_ISO5652_AREA_ID_BURST, &checks->g1_noise);
    check_lead_in_gap(checks, g2_rule, MC_ISO5652_AREA_ARA_ID, &checks->g2_noise);
    if (checks->gap_noise.foreign > 0) {
        /* Tapes are used again, and two tape marks are where a reader stops. */
        report_foreign(checks, checks->marks_in_a_row < 2);
    } else {
        remark_on_gap_noise(checks);
    }
}
