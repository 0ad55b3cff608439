/* ISO/IEC 20062, 12.3: the order and the lengths of splices, appends, marks and joints. */
#include "validator/iso20062/checks.h"

#define AT_AREA(area)                                                                              \
    MC_TEXT("%s from track %" PRIu32, mc_iso20062_kind_name((area)->kind), (area)->first_pass)

static void report_length(mc_check *check, const mc_iso20062_area *area, bool lenient, double min,
                          double max)
{
    mc_miss(check, !lenient, AT_AREA(area),
            MC_TEXT("%" PRIu32 " track%s", area->tracks, mc_plural(area->tracks)),
            min == max           ? MC_TEXT("%.0f", min)
            : area->tracks < min ? MC_TEXT("at least %.0f", min)
                                 : MC_TEXT("at most %.0f", max));
}

/* The unread tracks that may be part of an area. None comes before a partition's track 0. */
static uint64_t unread_round(const mc_iso20062_area *area)
{
    const bool begun =
        area->kind == MC_ISO20062_BOD && area->has_control && area->control.track == 0;
    return (begun ? 0 : area->unread_before) + area->unread_within + area->unread_after;
}

/* An area that seems short passes if the unread tracks are just those that it lacks. Where there
 * are more, it may or may not have reached into them. */
static void check_between(const mc_iso20062_checks *checks, mc_check *check,
                          const mc_iso20062_area *area, bool lenient, double min, double max)
{
    const bool excerpt = mc_is_excerpt(checks->judge);
    const bool cut =
        (area->opens_file && excerpt) || (area->ends_file && (excerpt || mc_failed(checks->error)));
    const double spanned = (double)(area->tracks + area->unread_within);
    const double possible = (double)(area->tracks + unread_round(area));
    if (area->tracks > max || (!cut && possible < min)) {
        report_length(check, area, lenient, min, max);
    } else if (spanned >= min || (!cut && possible == min)) {
        mc_pass(check);
    } else if (cut) {
        mc_not_assessed(check, "an end of the file cuts through the gap");
    } else if (area->kind == MC_ISO20062_BOD || area->kind == MC_ISO20062_EOD) {
        /* The tape between partitions may be blank, so no other rule tells of it. */
        report_length(check, area, true, min, max);
    } else {
        mc_not_assessed(check, "tracks beside the gap cannot be read");
    }
}

void mc_iso20062_check_length(const mc_iso20062_checks *checks, mc_check *check,
                              const mc_iso20062_area *area)
{
    check_between(checks, check, area, false, mc_limit(check, "min"), mc_limit(check, "max"));
}

/* The lengths of an OWG1 and its trailer are stated for splice points, and only inferred after tape
 * marks. */
static void check_splice_length(const mc_iso20062_checks *checks, mc_check *check,
                                const mc_iso20062_area *area)
{
    const bool of_mark = checks->gap.in_splice && checks->gap.spm.kind == MC_ISO20062_MARK_SPM;
    check_between(checks, check, area, of_mark, mc_limit(check, "min"), mc_limit(check, "max"));
}

/* Only rewrites lengthen an SPM. They may lie in any part of it that was not read. */
static void check_spm_length(const mc_iso20062_checks *checks, const mc_iso20062_area *spm)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:12.3:spm-length");
    const bool may_be_longer = spm->kind == MC_ISO20062_FLUSH_SPM &&
                               (checks->stretch.spm_may_rewrite || unread_round(spm) > 0 ||
                                spm->opens_file || spm->ends_file);
    /* Unread tracks within it may hide all up to the next SPM. */
    const bool may_be_two = spm->unread_within > MC_ISO20062_SPM_TRACKS;
    check_between(checks, check, spm, false, mc_limit(check, "min"),
                  may_be_longer || may_be_two ? UINT32_MAX : mc_limit(check, "max"));
}

/* An append overwrites an OWG1 from anywhere within it, so its length depends on what follows. */
static void check_owg1_length(const mc_iso20062_checks *checks, const mc_iso20062_area *owg1,
                              const mc_iso20062_area *next)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:12.3:owg1-length");
    if (next && next->kind == MC_ISO20062_TRAILER) {
        check_splice_length(checks, check, owg1);
    } else if (owg1->tracks > mc_limit(check, "max")) {
        report_length(check, owg1, false, 0, mc_limit(check, "max"));
    } else if (next && !owg1->opens_file) {
        mc_pass(check);
    }
}

/* --- What may follow what --- */

static void fail_junction(mc_check *check, const mc_iso20062_area *last,
                          const mc_iso20062_area *area, const char *required)
{
    mc_fail(check, MC_ISO20062_AT_TRACK(area->first_pass),
            MC_TEXT("%s tracks after %s tracks", mc_iso20062_kind_name(area->kind),
                    mc_iso20062_kind_name(last->kind)),
            required);
}

/* Each of these returns whether the junction is one that it speaks for. */
static bool check_mark_junction(mc_iso20062_checks *checks, const mc_iso20062_area *last,
                                const mc_iso20062_area *area)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:12.3:marks");
    if (mc_iso20062_is_mark(last->kind) || area->kind == MC_ISO20062_MARK_SPM) {
        if (mc_iso20062_is_mark(last->kind) &&
            (mc_iso20062_is_mark(area->kind) || area->kind == MC_ISO20062_MARK_SPM)) {
            mc_pass(check);
        } else {
            fail_junction(check, last, area, "tape marks, then a Tape mark SPM");
        }
        return true;
    }
    if (mc_iso20062_is_mark(area->kind) && last->kind == MC_ISO20062_DATA) {
        mc_warn(check, MC_ISO20062_AT_TRACK(area->first_pass),
                "a tape mark straight after data tracks", "a splice between them");
        return true;
    }
    return false;
}

static bool check_append_junction(mc_iso20062_checks *checks, const mc_iso20062_area *last,
                                  const mc_iso20062_area *area)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:12.3:append");
    const bool in_owg1 = last->kind == MC_ISO20062_OWG1;
    if (area->kind == MC_ISO20062_OWG2 && (in_owg1 || last->kind == MC_ISO20062_OWG2)) {
        MC_EXPECT(check, area->vpa > last->vpa, AT_AREA(area), MC_TEXT("VPA %u", area->vpa),
                  MC_TEXT("a new one, above %u", last->vpa));
    } else if (area->kind == MC_ISO20062_OWG2) {
        fail_junction(check, last, area, "an append that starts within an OWG1");
    } else if (in_owg1 && area->vpa > last->vpa) {
        fail_junction(check, last, area, "an OWG2 at the start of an append");
    } else {
        return false;
    }
    return true;
}

static bool check_splice_junction(mc_iso20062_checks *checks, const mc_iso20062_area *last,
                                  const mc_iso20062_area *area)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:12.3:splice");
    const bool spm_first = mc_iso20062_is_spm(last->kind);
    const bool owg1_first = last->kind == MC_ISO20062_OWG1;
    if (!spm_first && !owg1_first && area->kind != MC_ISO20062_OWG1 &&
        area->kind != MC_ISO20062_TRAILER) {
        return false;
    }
    if (spm_first ? area->kind == MC_ISO20062_OWG1
                  : owg1_first && area->kind == MC_ISO20062_TRAILER) {
        mc_pass(check);
    } else {
        fail_junction(check, last, area, "an SPM, an OWG1, and then its trailer or an OWG2");
    }
    return true;
}

static bool check_joint_junction(mc_iso20062_checks *checks, const mc_iso20062_area *last,
                                 const mc_iso20062_area *area)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:12.3:joint");
    const bool after_post = last->kind == MC_ISO20062_POST_DUMMY;
    if (after_post && area->kind == MC_ISO20062_PRE_DUMMY) {
        mc_pass(check);
    } else if (after_post ? area->kind == MC_ISO20062_DATA
                          : area->kind == MC_ISO20062_PRE_DUMMY && last->kind == MC_ISO20062_DATA) {
        fail_junction(check, last, area, "Post data dummy tracks, then Pre data dummy tracks");
    } else {
        return false;
    }
    return true;
}

static void check_junction(mc_iso20062_checks *checks, const mc_iso20062_area *last,
                           const mc_iso20062_area *area)
{
    if (last->kind != MC_ISO20062_UNDEFINED && area->unread_before == 0 &&
        !check_mark_junction(checks, last, area) && !check_append_junction(checks, last, area) &&
        !check_splice_junction(checks, last, area)) {
        check_joint_junction(checks, last, area);
    }
}

/* --- Areas --- */

static void count_marks(mc_iso20062_checks *checks, const mc_iso20062_area *area)
{
    mc_iso20062_gap_state *const state = &checks->gap;
    const bool is_mark = mc_iso20062_is_mark(area->kind);
    state->marks_in_a_row += is_mark ? area->marks : 0;
    if (state->marks_in_a_row > 0 && (!is_mark || area->ends_file)) {
        MC_MEASURE(mc_check_of(checks->judge, "iso20062:12.3:marks-in-a-row"),
                   state->marks_in_a_row, 0,
                   MC_TEXT("up to %s", MC_ISO20062_AT_TRACK(area->first_pass)));
        state->marks_in_a_row = 0;
    }
}

/* The remains of an OWG2 that a later append overwrote have no length to keep. */
static void check_last_length(mc_iso20062_checks *checks, const mc_iso20062_area *last,
                              const mc_iso20062_area *next)
{
    if (last->kind == MC_ISO20062_OWG1) {
        check_owg1_length(checks, last, next);
    } else if (last->kind == MC_ISO20062_OWG2 && !(next && next->kind == MC_ISO20062_OWG2)) {
        mc_iso20062_check_length(checks, mc_check_of(checks->judge, "iso20062:12.3:owg2-length"),
                                 last);
    }
}

void mc_iso20062_check_gap(mc_iso20062_checks *checks, const mc_iso20062_area *area)
{
    mc_iso20062_gap_state *const state = &checks->gap;
    check_junction(checks, &state->last, area);
    check_last_length(checks, &state->last, area);
    count_marks(checks, area);
    const bool goes_on = state->in_splice && area->unread_before == 0;
    if (mc_iso20062_is_spm(area->kind)) {
        state->in_splice = true;
        state->spm = *area;
        check_spm_length(checks, area);
    } else if (area->kind == MC_ISO20062_TRAILER) {
        check_splice_length(checks, mc_check_of(checks->judge, "iso20062:12.3:trailer-length"),
                            area);
    }
    state->in_splice =
        mc_iso20062_is_spm(area->kind) || (goes_on && area->kind == MC_ISO20062_OWG1);
    state->splice_waits =
        area->kind == MC_ISO20062_DATA
            ? state->splice_waits && area->unread_before == 0
            : goes_on && area->kind == MC_ISO20062_TRAILER && state->spm.has_control;
    state->last = *area;
    if (area->ends_file) {
        check_last_length(checks, area, NULL);
    }
}

/* 11.4: what an SPM says of the data after it. An append may put other data there than the SPM was
 * written for, so only a splice that its own session went on from is judged. */
void mc_iso20062_check_after_splice(mc_iso20062_checks *checks,
                                    const mc_iso20062_segment_report *report)
{
    mc_iso20062_gap_state *const state = &checks->gap;
    const mc_iso20062_contents *const contents = &report->corrected->contents;
    const mc_iso20062_control *const spm = &state->spm.control;
    if (state->splice_waits && contents->known && report->location.skipped == 0) {
        const bool system = report->numbering.system;
        MC_EXPECT(mc_check_of(checks->judge, "iso20062:11.4:system-bit"), spm->system == system,
                  AT_AREA(&state->spm), MC_TEXT("System bit %d", spm->system),
                  MC_TEXT("%d, since %s data follows", system, system ? "system" : "user"));
    }
    state->splice_waits = false;
}
