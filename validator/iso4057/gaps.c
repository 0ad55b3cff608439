/* The rules on gaps (8.10) and on where a track's blocks lie (8.1, 8.13). */
#include "validator/iso4057/checks.h"

#include <inttypes.h>
#include <math.h>

#define STRONG_SHARE 0.3F /* of a block's own pulses, from which a pulse is surely a transition */

static const char *const holed = "the capture has a hole in a gap";

static const char *gap_where(const mc_qic_gap *gap, char *text, size_t size)
{
    const mc_qic_side *const side = gap->before.present ? &gap->before : &gap->after;
    return mc_format(text, size, "%s %s", gap->before.present ? "after" : "before",
                     MC_QIC_WHERE(gap->track, side->number));
}

#define GAP_WHERE(gap) gap_where(gap, (char[96]){0}, 96)

static const mc_qic_side *whole_side(const mc_qic_gap *gap)
{
    return gap->before.whole ? &gap->before : &gap->after;
}

/* The standard may be met in millimetres or in inches. A block's ends are taken to be its outer
 * transitions, which leaves a bit's length in doubt. */
static bool is_within_inches(mc_check *check, double mm)
{
    const mc_rule *const rule = mc_check_rule(check);
    return (!mc_rule_limit_text(rule, "min-in") ||
            mm >= mc_limit(check, "min-in") * MC_QIC_MM_PER_INCH * (1 - 1e-9)) &&
           (!mc_rule_limit_text(rule, "max-in") ||
            mm <= mc_limit(check, "max-in") * MC_QIC_MM_PER_INCH + MC_QIC_BIT_MM);
}

static bool is_allowed(mc_check *check, double mm)
{
    return mc_fit_of(check, mm, 0) == MC_FIT_INSIDE || is_within_inches(check, mm);
}

/* In a capture, the tape's speed is as doubtful as the nearest block's bit rate is off. */
static void measure_length(const mc_qic_checks *checks, mc_check *check, const mc_qic_gap *gap,
                           double mm)
{
    const mc_qic_source *const source = &checks->source;
    const double off = fabs(whole_side(gap)->spacing * source->mm_per_unit / MC_QIC_BIT_MM - 1);
    const double doubt = MC_QIC_BIT_MM + source->resolution * source->mm_per_unit +
                         (source->capture ? off * fabs(mm) : 0);
    if (mc_fit_of(check, mm, 0) != MC_FIT_INSIDE && is_within_inches(check, mm)) {
        mc_pass(check);
    } else {
        MC_MEASURE(check, mm, doubt, GAP_WHERE(gap));
    }
}

/* 8.10.2 */
static void check_interblock(const mc_qic_checks *checks, const mc_qic_gap *gap)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:8.10.2:gap");
    const double length = gap->after.at - gap->before.at;
    if (gap->holed || !gap->before.whole || !gap->after.whole) {
        mc_not_assessed(check, gap->holed ? holed : "a gap borders on something that is no block");
    } else if (checks->source.mm_per_unit > 0) {
        measure_length(checks, check, gap, length * checks->source.mm_per_unit);
    } else {
        mc_not_assessed(check, MC_QIC_NEEDS_SPEED);
        if (length / gap->before.spacing * MC_QIC_BIT_MM > MC_QIC_END_OF_DATA_MM) {
            mc_remark(checks->judge,
                      "If the tape kept its speed, the gap %s ends the data (8.10.2). Without "
                      "--set speed-ips, what follows is read and judged.",
                      GAP_WHERE(gap));
        }
    }
}

/* 8.1 and 8.10.3. */
static void check_track_start(mc_qic_checks *checks, const mc_qic_gap *gap)
{
    MC_MEASURE(mc_check_of(checks->judge, "iso4057:8.1:tracks"), gap->track, 0,
               MC_QIC_WHERE(gap->track, gap->after.number));
    mc_check *const check = mc_check_of(checks->judge, "iso4057:8.10.3:initial-gap");
    if (!checks->source.from_datum) {
        mc_not_assessed(check, "the file's positions do not count from the LP marker");
    } else if (mc_is_excerpt(checks->judge) && is_allowed(check, gap->after.at)) {
        mc_not_assessed(check, "an excerpt need not start with a track's first block");
    } else {
        measure_length(checks, check, gap, gap->after.at);
    }
}

/* 8.13 */
static void check_track_end(const mc_qic_checks *checks, const mc_qic_gap *gap)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:8.13:far-end");
    const double stated = mc_setting_number(mc_judge_context(checks->judge), "early-warning-m", 0);
    const double past =
        gap->before.at - 1000 * (stated > 0 ? stated : mc_limit(check, "longest-tape-m"));
    if (!checks->source.from_datum) {
        mc_not_assessed(check, "the file's positions do not count from the LP marker");
    } else if (stated == 0 && is_allowed(check, past)) {
        mc_not_assessed(check, "no file shows the EW marker: give --set early-warning-m");
    } else if (mc_is_excerpt(checks->judge) && is_allowed(check, past)) {
        mc_not_assessed(check, "an excerpt need not end with a track's last block");
    } else {
        measure_length(checks, check, gap, past);
    }
}

/* The strays of a gap, as 8.10.1 sees them. */
typedef struct tally {
    double nearest_mm; /* to a block, of those that are surely transitions */
    double residual; /* the greatest of the fainter ones near a block, in % of half the reference */
    uint64_t transitions, bursts; /* in the rest of the gap */
    bool unjudged;                /* some are too faint to judge without a reference */
} tally;

static double distance_to_block(const mc_qic_gap *gap, double at)
{
    return fmin(gap->before.whole ? at - gap->before.at : INFINITY,
                gap->after.whole ? gap->after.at - at : INFINITY);
}

static tally count_strays(const mc_qic_checks *checks, const mc_qic_gap *gap)
{
    mc_judge *const judge = checks->judge;
    mc_check *const clearance = mc_check_of(judge, "iso4057:8.10.1:clearance");
    const double least_percent = mc_limit(mc_check_of(judge, "iso4057:8.10.1:residual"), "max");
    const double apart = mc_limit(mc_check_of(judge, "iso4057:8.10.1:burst"), "apart-bits") *
                         whole_side(gap)->spacing;
    tally found = {.nearest_mm = INFINITY};
    double last = -INFINITY;
    for (const mc_qic_stray *stray = gap->strays; stray < gap->strays + gap->stray_count; stray++) {
        const double mm = distance_to_block(gap, stray->at) * checks->source.mm_per_unit;
        const bool near = checks->source.mm_per_unit > 0 && !is_allowed(clearance, mm);
        const double percent =
            checks->reference > 0 ? 200 * stray->amplitude / checks->reference : 0;
        const bool strong = stray->amplitude >= STRONG_SHARE * whole_side(gap)->amplitude;
        if (strong) {
            found.nearest_mm = fmin(found.nearest_mm, mm);
        } else if (near) {
            found.residual = fmax(found.residual, percent);
        }
        if (!near && (strong || percent > least_percent)) {
            found.transitions += stray->count;
            found.bursts += stray->at - last > apart;
            last = stray->at;
        }
        found.unjudged = found.unjudged || (!strong && checks->reference == 0);
    }
    return found;
}

/* 8.10.1, next to the blocks. */
static void check_clearance(const mc_qic_checks *checks, const mc_qic_gap *gap, const tally *found)
{
    mc_check *const clearance = mc_check_of(checks->judge, "iso4057:8.10.1:clearance");
    mc_check *const residual = mc_check_of(checks->judge, "iso4057:8.10.1:residual");
    const bool measurable = checks->source.mm_per_unit > 0;
    if (!measurable) {
        mc_not_assessed(clearance, MC_QIC_NEEDS_SPEED);
    } else if (isfinite(found->nearest_mm)) {
        measure_length(checks, clearance, gap, found->nearest_mm);
    } else if (gap->holed) {
        mc_not_assessed(clearance, holed);
    } else {
        mc_pass(clearance);
    }
    if (checks->reference == 0) {
        return;
    }
    const double unseen = 200 * checks->source.channels.threshold / checks->reference;
    if (!measurable || gap->holed) {
        mc_not_assessed(residual, measurable ? holed : MC_QIC_NEEDS_SPEED);
    } else if (found->residual > 0) {
        MC_MEASURE(residual, found->residual, unseen / 2, GAP_WHERE(gap));
    } else if (mc_fit_of(residual, unseen, 0) != MC_FIT_INSIDE) {
        mc_not_assessed(residual, "the capture's noise would hide so faint a signal");
    } else if (is_allowed(clearance, found->nearest_mm)) {
        mc_pass(residual);
    }
}

/* 8.10.1, in the rest of the gap. */
static void check_burst(const mc_qic_checks *checks, const mc_qic_gap *gap, const tally *found)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:8.10.1:burst");
    const double transitions = (double)found->transitions;
    if ((double)found->bursts > mc_limit(check, "bursts")) {
        mc_fail(check, GAP_WHERE(gap),
                MC_TEXT("%" PRIu64 " bursts of spurious transitions", found->bursts),
                "at most one");
    } else if (mc_fit_of(check, transitions, 0) == MC_FIT_INSIDE &&
               (gap->holed || found->unjudged)) {
        mc_not_assessed(
            check, gap->holed ? holed : "a gap has faint pulses: give --set reference-amplitude");
    } else {
        MC_MEASURE(check, transitions, 0, GAP_WHERE(gap));
    }
}

void mc_qic_check_gap(mc_qic_checks *checks, const mc_qic_gap *gap)
{
    if (!gap->before.present || gap->stray_count > 0 || gap->holed) {
        checks->sign = 0;
    }
    checks->track_1 = checks->track_1 || gap->track == 1;
    checks->other_tracks = checks->other_tracks || gap->track != 1;
    if (gap->may_hide) {
        mc_remark(checks->judge, "The capture has a hole %s, in which a block may lie.",
                  GAP_WHERE(gap));
    }
    if (gap->ends_data) {
        mc_remark(checks->judge, "The gap %s ends the track's data; what follows is not judged.",
                  GAP_WHERE(gap));
    }
    if (!whole_side(gap)->whole) {
        return;
    }
    const tally found = count_strays(checks, gap);
    check_clearance(checks, gap, &found);
    check_burst(checks, gap, &found);
    if (gap->before.present && gap->after.present) {
        check_interblock(checks, gap);
    } else if (!checks->source.capture && gap->after.present) {
        check_track_start(checks, gap);
    } else if (!checks->source.capture) {
        check_track_end(checks, gap);
    }
}
