/* The rules on gaps (8.10) and on where a track's blocks lie (8.1, 8.13). */
#include "validator/iso4057/checks.h"

#include <inttypes.h>
#include <math.h>

static const char *const hole_reason = "the capture has a hole in a gap";

static const mc_iso4057_neighbour *whole_neighbour(const mc_iso4057_gap *gap)
{
    return gap->before.whole ? &gap->before : &gap->after;
}

/* The length that is seen of the gap, if the block beside it has the nominal density. */
static double nominal_mm_seen(const mc_iso4057_checks *checks, const mc_iso4057_gap *gap)
{
    return gap->seen / whole_neighbour(gap)->spacing * checks->nominal_mm;
}

/* The standard may be met in millimetres or in inches. A block's ends are taken to be its outer
 * transitions, which leaves a bit's length in doubt. */
static bool is_within_inches(const mc_iso4057_checks *checks, mc_check *check, double mm)
{
    const mc_rule *const rule = mc_check_rule(check);
    return (!mc_rule_limit_text(rule, "min-in") ||
            mm >= mc_limit(check, "min-in") * MC_ISO4057_MM_PER_INCH * (1 - 1e-9)) &&
           (!mc_rule_limit_text(rule, "max-in") ||
            mm <= mc_limit(check, "max-in") * MC_ISO4057_MM_PER_INCH + checks->nominal_mm);
}

static bool is_allowed(const mc_iso4057_checks *checks, mc_check *check, double mm)
{
    return mc_fit_of(check, mm, 0) == MC_FIT_INSIDE || is_within_inches(checks, check, mm);
}

/* If the nearest block's bit rate is 2 % off, the drive's speed may be, and so may the gap. */
static double uncertainty_of(const mc_iso4057_checks *checks, const mc_iso4057_gap *gap, double mm)
{
    const mc_iso4057_source *const source = &checks->source;
    const double off =
        fabs(whole_neighbour(gap)->spacing * source->mm_per_unit / checks->nominal_mm - 1);
    return checks->nominal_mm + source->resolution * source->mm_per_unit +
           (source->capture ? off * fabs(mm) : 0);
}

static void measure_length(const mc_iso4057_checks *checks, mc_check *check,
                           const mc_iso4057_gap *gap, double mm)
{
    if (mc_fit_of(check, mm, 0) != MC_FIT_INSIDE && is_within_inches(checks, check, mm)) {
        mc_pass(check);
    } else {
        MC_MEASURE(check, mm, uncertainty_of(checks, gap, mm), MC_ISO4057_GAP_WHERE(gap));
    }
}

/* 8.10.2 */
static void check_interblock(const mc_iso4057_checks *checks, const mc_iso4057_gap *gap)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:8.10.2:gap");
    const double end_of_data_mm = mc_limit(check, "end-of-data-mm");
    const double mm = gap->seen * checks->source.mm_per_unit;
    if (gap->has_hole || !gap->before.whole || !gap->after.whole) {
        mc_not_assessed(check, gap->has_hole ? hole_reason
                                             : "a gap borders on something that is no block");
    } else if (gap->remnants > 0 && !is_allowed(checks, check, mm)) {
        mc_not_assessed(check, "a block may have been lost in a gap");
    } else if (checks->source.mm_per_unit == 0) {
        mc_not_assessed(check, MC_ISO4057_NEEDS_SPEED);
        if (nominal_mm_seen(checks, gap) > end_of_data_mm) {
            mc_remark(checks->judge,
                      "If the tape kept its speed, the gap %s ends the data (8.10.2). Without "
                      "--set speed-ips, what follows is read and judged.",
                      MC_ISO4057_GAP_WHERE(gap));
        }
    } else if (checks->source.capture &&
               nominal_mm_seen(checks, gap) > end_of_data_mm + checks->nominal_mm) {
        mc_warn(check, MC_ISO4057_GAP_WHERE(gap),
                MC_TEXT("%.0f mm, or %.0f mm at the speed that the bit rate shows", mm,
                        nominal_mm_seen(checks, gap)),
                MC_TEXT("at most %g mm, or over %g mm to end the data", mc_limit(check, "max"),
                        end_of_data_mm));
    } else {
        measure_length(checks, check, gap, mm);
    }
}

/* 8.1 and 8.10.3. */
static void check_track_start(mc_iso4057_checks *checks, const mc_iso4057_gap *gap)
{
    MC_MEASURE(mc_check_of(checks->judge, "iso4057:8.1:tracks"), gap->track, 0,
               MC_ISO4057_WHERE(gap->track, gap->after.number));
    mc_check *const check = mc_check_of(checks->judge, "iso4057:8.10.3:initial-gap");
    if (!checks->source.from_datum) {
        mc_not_assessed(check, "the file's positions do not count from the LP marker");
    } else if (mc_is_excerpt(checks->judge) && is_allowed(checks, check, gap->after.position)) {
        mc_not_assessed(check, "an excerpt need not start with a track's first block");
    } else {
        measure_length(checks, check, gap, gap->after.position);
    }
}

/* 8.13 */
static void check_track_end(const mc_iso4057_checks *checks, const mc_iso4057_gap *gap)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:8.13:far-end");
    const double stated = mc_setting_number(mc_judge_context(checks->judge), "early-warning-m", 0);
    const double past =
        gap->before.position - 1000 * (stated > 0 ? stated : mc_limit(check, "longest-tape-m"));
    if (!checks->source.from_datum) {
        mc_not_assessed(check, "the file's positions do not count from the LP marker");
    } else if (stated == 0 && is_allowed(checks, check, past)) {
        mc_not_assessed(check, "no file shows the EW marker: give --set early-warning-m");
    } else if (mc_is_excerpt(checks->judge) && is_allowed(checks, check, past)) {
        mc_not_assessed(check, "an excerpt need not end with a track's last block");
    } else {
        measure_length(checks, check, gap, past);
    }
}

/* The spurious transitions of a gap, as 8.10.1 sees them. */
typedef struct spurious_summary {
    double nearest_mm; /* to a block, of those that are surely transitions */
    double residual; /* the greatest of the fainter ones near a block, in % of half the reference */
    uint64_t transitions, bursts; /* in the rest of the gap */
    bool unjudged;                /* some are too faint to judge without a reference */
} spurious_summary;

static double distance_to_block(const mc_iso4057_gap *gap, double position)
{
    return fmin(gap->before.whole ? position - gap->before.position : INFINITY,
                gap->after.whole ? gap->after.position - position : INFINITY);
}

static spurious_summary count_spurious(const mc_iso4057_checks *checks, const mc_iso4057_gap *gap)
{
    mc_judge *const judge = checks->judge;
    mc_check *const clearance = mc_check_of(judge, "iso4057:8.10.1:clearance");
    const double min_percent = mc_limit(mc_check_of(judge, "iso4057:8.10.1:residual"), "max");
    const double apart = mc_limit(mc_check_of(judge, "iso4057:8.10.1:burst"), "apart-bits") *
                         whole_neighbour(gap)->spacing;
    spurious_summary found = {.nearest_mm = INFINITY};
    double last = -INFINITY;
    for (const mc_iso4057_spurious *item = gap->spurious;
         item < gap->spurious + gap->spurious_count; item++) {
        const double mm = distance_to_block(gap, item->position) * checks->source.mm_per_unit;
        const bool near = checks->source.mm_per_unit > 0 && !is_allowed(checks, clearance, mm);
        const double percent =
            checks->reference > 0 ? 200 * item->amplitude / checks->reference : 0;
        const bool strong =
            item->amplitude >= MC_ISO4057_STRONG_SHARE * whole_neighbour(gap)->amplitude;
        if (strong) {
            found.nearest_mm = fmin(found.nearest_mm, mm);
        } else if (near) {
            found.residual = fmax(found.residual, percent);
        }
        if (!near && (strong || percent > min_percent)) {
            found.transitions += item->count;
            found.bursts += item->position - last > apart;
            last = item->position;
        }
        found.unjudged = found.unjudged || (!strong && checks->reference == 0);
    }
    return found;
}

/* Why the input cannot show that the gap is clear, or NULL. A capture need not hold
 * the whole of its outer gaps, but must reach past the length that is to be clear. */
static const char *why_unseen(const mc_iso4057_checks *checks, const mc_iso4057_gap *gap)
{
    if (gap->has_hole) {
        return hole_reason;
    }
    const bool outer = !gap->before.present || !gap->after.present;
    return outer && !is_allowed(checks, mc_check_of(checks->judge, "iso4057:8.10.1:clearance"),
                                nominal_mm_seen(checks, gap))
               ? "the capture starts or ends too near a block to show the gap beside it"
               : NULL;
}

/* 8.10.1, next to the blocks. */
static void check_clearance(const mc_iso4057_checks *checks, const mc_iso4057_gap *gap,
                            const spurious_summary *found)
{
    mc_check *const clearance = mc_check_of(checks->judge, "iso4057:8.10.1:clearance");
    mc_check *const residual = mc_check_of(checks->judge, "iso4057:8.10.1:residual");
    const bool measurable = checks->source.mm_per_unit > 0;
    const char *const why = measurable ? why_unseen(checks, gap) : MC_ISO4057_NEEDS_SPEED;
    if (why && (!measurable || is_allowed(checks, clearance, found->nearest_mm))) {
        mc_not_assessed(clearance, why);
    } else if (isfinite(found->nearest_mm)) {
        measure_length(checks, clearance, gap, found->nearest_mm);
    } else {
        mc_pass(clearance);
    }
    if (checks->reference == 0) {
        return;
    }
    const double threshold = mc_iso4057_threshold_percent(checks);
    if (why && mc_fit_of(residual, found->residual, 0) == MC_FIT_INSIDE) {
        mc_not_assessed(residual, why);
    } else if (found->residual > 0) {
        MC_MEASURE(residual, found->residual, threshold / 2, MC_ISO4057_GAP_WHERE(gap));
    } else if (mc_fit_of(residual, threshold, 0) != MC_FIT_INSIDE) {
        mc_not_assessed(residual, "the capture's noise would hide so faint a signal");
    } else if (is_allowed(checks, clearance, found->nearest_mm)) {
        mc_pass(residual);
    }
}

/* 8.10.1, in the rest of the gap. */
static void check_burst(const mc_iso4057_checks *checks, const mc_iso4057_gap *gap,
                        const spurious_summary *found)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:8.10.1:burst");
    const double transitions = (double)found->transitions;
    const char *const why = found->unjudged
                                ? "a gap has faint pulses: give --set reference-amplitude"
                                : why_unseen(checks, gap);
    if ((double)found->bursts > mc_limit(check, "bursts")) {
        mc_fail(check, MC_ISO4057_GAP_WHERE(gap),
                MC_TEXT("%" PRIu64 " bursts of spurious transitions", found->bursts),
                MC_TEXT("at most %g", mc_limit(check, "bursts")));
    } else if (why && mc_fit_of(check, transitions, 0) == MC_FIT_INSIDE) {
        mc_not_assessed(check, why);
    } else {
        MC_MEASURE(check, transitions, 0, MC_ISO4057_GAP_WHERE(gap));
    }
}

void mc_iso4057_check_gap(mc_iso4057_checks *checks, const mc_iso4057_gap *gap)
{
    if (!gap->before.present || gap->spurious_count > 0 || gap->has_hole) {
        checks->sign = 0;
    }
    checks->track_1 = checks->track_1 || gap->track == 1;
    checks->other_tracks = checks->other_tracks || gap->track != 1;
    if (!whole_neighbour(gap)->whole) {
        return;
    }
    if (gap->spurious_count > 0 && (gap->before.lost || gap->after.lost || gap->cut_off)) {
        const char *const reason =
            "the transitions in a gap may be part of a block that is lost or cut";
        mc_not_assessed(mc_check_of(checks->judge, "iso4057:8.10.1:clearance"), reason);
        mc_not_assessed(mc_check_of(checks->judge, "iso4057:8.10.1:burst"), reason);
    } else {
        const spurious_summary found = count_spurious(checks, gap);
        check_clearance(checks, gap, &found);
        check_burst(checks, gap, &found);
    }
    if (gap->before.present && gap->after.present) {
        check_interblock(checks, gap);
    } else if (!checks->source.capture && gap->after.present) {
        check_track_start(checks, gap);
    } else if (!checks->source.capture) {
        check_track_end(checks, gap);
    }
}
