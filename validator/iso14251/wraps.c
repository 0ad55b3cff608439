/* ISO/IEC 14251, 13.8 and 12.5: the Wrap Marks, where Half-Wrap 1 gives way to Half-Wrap 2. */
#include "validator/iso14251/checks.h"

enum { LAST = MC_ISO14251_WRAP_MARKS - 1 };

/* Skew moves the end of a recording, and so lengthens or shortens a gap that lies there. */
static const double outer_gap_uncertainty_mm = 0.02;

bool mc_iso14251_is_outer_gap(const mc_iso14251_checks *checks)
{
    const mc_iso14251_element *const before =
        checks->previous.kind == MC_ISO14251_GAP ? &checks->before_previous : &checks->previous;
    return (before->kind == MC_ISO14251_WRAP_MARK) !=
           (checks->element->kind == MC_ISO14251_WRAP_MARK);
}

static void check_order(mc_iso14251_checks *checks)
{
    const unsigned pass = checks->element->pass;
    mc_check *const check = mc_check_of(checks->judge, "iso14251:12.5:wrap-order");
    if (pass == 1 && checks->wraps[1].seen) {
        mc_fail(check, WHERE(checks), "Half-Wrap 1 recorded after Half-Wrap 2", "before it");
        checks->counter.known = false;
    } else if (pass == 2 && checks->whole && !checks->wraps[0].seen) {
        mc_fail(check, WHERE(checks), "Half-Wrap 2 recorded first", "Half-Wrap 1 first");
        checks->counter.known = false;
    } else if (pass == 2 && checks->wraps[0].seen) {
        mc_pass(check);
    }
    checks->wraps[pass - 1].seen = true;
}

static void add_mark(mc_iso14251_checks *checks, mc_iso14251_wrap_group *group)
{
    if (group->count == 0 && !checks->element->first) {
        group->gap_before_mm = group->gap_mm;
        group->disturbed |= mc_iso14251_is_unreadable(checks->previous.kind);
    }
    if (group->count < MC_ISO14251_WRAP_MARKS) {
        group->marks[group->count] = *checks->element;
    }
    group->count++;
    group->gap_after_mm = 0;
}

static void fail_stray(mc_iso14251_checks *checks, const mc_iso14251_element *mark)
{
    mc_fail(mc_check_of(checks->judge, "iso14251:13.8:sequence"), WHERE_OF(checks, mark),
            "a Wrap Mark among the data", "Wrap Marks only where the Half-Wraps meet");
}

static void follow_gap(mc_iso14251_wrap_group *group, const mc_iso14251_element *element)
{
    if (element->kind != MC_ISO14251_GAP && !mc_iso14251_is_unreadable(element->kind)) {
        group->gap_mm = 0;
        group->after_mark = element->kind == MC_ISO14251_WRAP_MARK;
        return;
    }
    group->gap_mm += mc_iso14251_rounded_mm(element);
    if (group->after_mark) {
        group->gap_after_mm = group->gap_mm;
    }
}

void mc_iso14251_follow_wraps(mc_iso14251_checks *checks)
{
    const mc_iso14251_element *const element = checks->element;
    mc_iso14251_wrap_group *const group = &checks->wraps[element->pass - 1];
    const bool closed = element->pass == 2 && group->with_data;
    if (element->first) {
        check_order(checks);
    }
    if (element->kind == MC_ISO14251_WRAP_MARK && closed) {
        fail_stray(checks, element);
    } else if (element->kind == MC_ISO14251_WRAP_MARK) {
        add_mark(checks, group);
    } else if (mc_iso14251_is_data(element->kind) && element->pass == 1) {
        if (group->count > 0 && !checks->wraps[1].seen) {
            fail_stray(checks, &group->marks[0]);
            group->count = 0;
        }
        group->with_data = true;
        group->disturbed = false;
    } else if (mc_iso14251_is_data(element->kind)) {
        group->with_data = true;
    } else if (!closed && group->count > 0) {
        group->disturbed |= mc_iso14251_is_unreadable(element->kind);
    }
    if (!closed) {
        follow_gap(group, element);
    }
}

/* A bit for each number of extensions that would give a mark this length. */
static unsigned extensions_of(mc_check *check, double length, double doubt)
{
    const double margin = doubt + 1e-9;
    unsigned possible = 0;
    for (int steps = 0; steps <= mc_limit_integer(check, "steps"); steps++) {
        if (length + margin >= mc_limit(check, "min") + steps * mc_limit(check, "least-step") &&
            length - margin <=
                mc_limit(check, "unextended") + steps * mc_limit(check, "most-step")) {
            possible |= 1U << steps;
        }
    }
    return mc_fit_of(check, length, doubt) != MC_FIT_OUTSIDE ? possible : 0;
}

/* `wanted` has a bit for each number of extensions that the mark may have. Returns the same for
 * those that it can have; all of them, where it is cut or its length is at fault. */
static unsigned check_extended(mc_iso14251_checks *checks, mc_check *check,
                               const mc_iso14251_element *mark, unsigned wanted, bool cut)
{
    const double length = mc_iso14251_rounded_mm(mark);
    const unsigned exact = extensions_of(check, length, 0);
    const unsigned possible =
        extensions_of(check, length, mc_iso14251_length_doubt(checks, length));
    if (cut && !(possible & wanted)) {
        return ~0U;
    }
    if (exact & wanted) {
        if (mc_iso14251_length_can_pass(checks, check)) {
            mc_observe(check, length, 1);
            mc_pass(check);
        }
        return possible;
    }
    mc_observe(check, length, 1);
    mc_miss(check, !(possible & wanted), WHERE_OF(checks, mark), MC_TEXT("%.2f mm", length),
            exact
                ? "as many extensions as Wrap Mark 3 of Half-Wrap 1 has"
                : MC_TEXT("%g to %g mm, and up to %g steps of %g to %g mm", mc_limit(check, "min"),
                          mc_limit(check, "unextended"), mc_limit(check, "steps"),
                          mc_limit(check, "least-step"), mc_limit(check, "most-step")));
    return possible & wanted ? possible : ~0U;
}

static void check_unextended(mc_iso14251_checks *checks, mc_check *check,
                             const mc_iso14251_element *mark, bool cut)
{
    if (!cut) {
        CHECK_LENGTH(checks, check, mc_iso14251_rounded_mm(mark), 0, WHERE_OF(checks, mark));
    }
}

static void check_outer_gap(mc_iso14251_checks *checks, const mc_iso14251_element *mark,
                            double length)
{
    mc_check *const check = mc_check_of(checks->judge, "iso14251:13.8:outer-gap");
    CHECK_LENGTH(checks, check, length, outer_gap_uncertainty_mm,
                 MC_TEXT("gap beside the %s", WHERE_OF(checks, mark)));
}

/* `bounded` says that the file shows both ends of the group. Returns whether it has its three. */
static bool check_sequence(mc_iso14251_checks *checks, unsigned pass, bool bounded)
{
    const mc_iso14251_wrap_group *const group = &checks->wraps[pass - 1];
    mc_check *const check = mc_check_of(checks->judge, "iso14251:13.8:sequence");
    const size_t marks = (size_t)mc_limit_integer(check, "marks");
    if (group->count == marks && !group->disturbed) {
        mc_pass(check);
        return true;
    }
    if (group->disturbed || (!bounded && group->count < marks)) {
        mc_not_assessed(check, "the file does not show all of a group of Wrap Marks");
    } else {
        mc_fail(check, pass == 1 ? "end of Half-Wrap 1" : "start of Half-Wrap 2",
                MC_TEXT("%zu Wrap Mark%s", group->count, mc_plural(group->count)),
                MC_TEXT("%zu", marks));
    }
    return false;
}

static bool is_fully_extended(mc_iso14251_checks *checks, unsigned extensions)
{
    return extensions >>
               mc_limit_integer(mc_check_of(checks->judge, "iso14251:13.8:mark-3"), "steps") &
           1;
}

/* Returns the extensions that Wrap Mark 3 can have. */
static unsigned check_first_group(mc_iso14251_checks *checks, bool shows_start, bool shows_end)
{
    const mc_iso14251_wrap_group *const group = &checks->wraps[0];
    const mc_iso14251_element *const marks = group->marks;
    check_unextended(checks, mc_check_of(checks->judge, "iso14251:13.8:mark-1"), &marks[0],
                     marks[0].cut_start);
    check_unextended(checks, mc_check_of(checks->judge, "iso14251:13.8:mark-2"), &marks[1], false);
    const unsigned extensions =
        check_extended(checks, mc_check_of(checks->judge, "iso14251:13.8:mark-3"), &marks[LAST],
                       ~0U, marks[LAST].cut_end && !shows_end);
    if (shows_start) {
        check_outer_gap(checks, &marks[0], group->gap_before_mm);
    }
    if (shows_end && !is_fully_extended(checks, extensions)) {
        check_outer_gap(checks, &marks[LAST], group->gap_after_mm);
    }
    return extensions;
}

static void check_second_group(mc_iso14251_checks *checks, unsigned wanted, bool shows_start,
                               bool shows_end)
{
    const mc_iso14251_wrap_group *const group = &checks->wraps[1];
    const mc_iso14251_element *const marks = group->marks;
    const unsigned extensions =
        check_extended(checks, mc_check_of(checks->judge, "iso14251:13.8:mark-4"), &marks[0],
                       wanted, marks[0].cut_start && !shows_start);
    check_unextended(checks, mc_check_of(checks->judge, "iso14251:13.8:mark-2"), &marks[1], false);
    (void)check_extended(checks, mc_check_of(checks->judge, "iso14251:13.8:mark-3"), &marks[LAST],
                         ~0U, marks[LAST].cut_end);
    if (shows_start && !is_fully_extended(checks, extensions)) {
        check_outer_gap(checks, &marks[0], group->gap_before_mm);
    }
    if (shows_end) {
        check_outer_gap(checks, &marks[LAST], group->gap_after_mm);
    }
}

static void check_adjacent(mc_iso14251_checks *checks)
{
    const mc_iso14251_element *const third = &checks->wraps[0].marks[LAST];
    const mc_iso14251_element *const fourth = &checks->wraps[1].marks[0];
    MC_EXPECT(mc_check_of(checks->judge, "iso14251:13.8:adjacent"),
              fourth->start_nm > third->start_nm && fourth->end_nm < third->end_nm,
              WHERE_OF(checks, fourth), "no overlap",
              MC_TEXT("a position beside the %s", WHERE_OF(checks, third)));
}

void mc_iso14251_check_wraps(mc_iso14251_checks *checks, bool complete)
{
    const mc_iso14251_wrap_group *const first = &checks->wraps[0];
    const mc_iso14251_wrap_group *const second = &checks->wraps[1];
    const bool whole = checks->whole && complete;
    /* An excerpt without a single Wrap Mark may have left out the turn. */
    const bool turns =
        first->seen && second->seen && (checks->whole || first->count + second->count > 0);
    const bool first_starts = first->with_data || checks->whole;
    const bool first_ends = turns || whole;
    const bool second_ends = second->with_data || whole;
    const bool has_first =
        (turns || first->count > 0) && check_sequence(checks, 1, first_starts && first_ends);
    const bool has_second =
        (turns || second->count > 0) && check_sequence(checks, 2, turns && second_ends);
    const unsigned extensions =
        has_first ? check_first_group(checks, first_starts, first_ends) : ~0U;
    if (has_second) {
        check_second_group(checks, extensions, turns, second->with_data);
    }
    if (checks->capture) {
        mc_not_assessed(mc_check_of(checks->judge, "iso14251:13.8:adjacent"),
                        "a capture does not show where one Half-Wrap lies beside the other");
    } else if (has_first && has_second) {
        check_adjacent(checks);
    }
}
