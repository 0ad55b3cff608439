/* Combines what several pieces of evidence say of one rule.
 *
 * One miss outweighs any number of passes. A pass proves the rule only if it covered all that the
 * rule binds; two partial passes do not add up, because nothing shows that their parts differ.
 * For example, a rule that an excerpt passes stays not assessed. If a whole recording then warns,
 * it warns; if a sheet also passes it, it passes once the dossier gives a reason; and if any file
 * fails it, it fails. */
#include "validator/dossier/rule_tally.h"

#include <math.h>

static void keep_first(const char **kept, const char *text, mc_result *combined, mc_error *error)
{
    if (!*kept) {
        *kept = mc_result_keep(combined, text, error);
    }
}

static void add_figures(mc_rule_result *totals, const mc_rule_result *reported)
{
    if (reported->measured) {
        const bool worse = !totals->measured || (reported->count > 0 && totals->count == 0);
        totals->worst = worse ? reported->worst : totals->worst;
        totals->least = totals->measured ? fmin(totals->least, reported->least) : reported->least;
        totals->greatest =
            totals->measured ? fmax(totals->greatest, reported->greatest) : reported->greatest;
        totals->measured = true;
    }
    totals->looked += reported->looked;
    totals->count += reported->count;
}

static void add_findings(mc_rule_tally *tally, const char *name, const mc_rule_result *reported,
                         mc_result *combined, mc_error *error)
{
    size_t *count = &tally->totals.finding_count;
    if (reported->status == MC_FAIL && !tally->failed) {
        *count = 0; /* failures replace warnings and waived misses */
    }
    for (size_t i = 0; i < reported->finding_count && *count < MC_FINDINGS_KEPT; i++) {
        const mc_finding *finding = &reported->findings[i];
        tally->findings[(*count)++] =
            (mc_finding){mc_result_keep(combined, MC_TEXT("%s, %s", name, finding->where), error),
                         mc_result_keep(combined, finding->found, error),
                         mc_result_keep(combined, finding->required, error)};
    }
}

/* Why a pass does not prove the rule, or NULL if it does. */
static const char *why_no_proof(const mc_rule *rule, mc_weight weight,
                                const mc_rule_result *reported)
{
    if (weight == MC_WEIGHT_UNSOUND) {
        return "the file is faulty";
    }
    if (weight == MC_WEIGHT_EMPTY) {
        return "it holds no data";
    }
    if (weight == MC_WEIGHT_EXCERPT ||
        (weight == MC_WEIGHT_SPECIMEN && !mc_rule_is_measured(rule))) {
        return "it is an excerpt";
    }
    if (reported->partial) {
        return reported->reason && reported->status == MC_PASS ? reported->reason
                                                               : "it shows only a part";
    }
    return NULL;
}

static void add_pass(mc_rule_tally *tally, mc_origin origin, const mc_rule_result *reported,
                     mc_result *combined, mc_error *error)
{
    const char *why = why_no_proof(tally->rule, origin.weight, reported);
    if (why) {
        tally->partly_proven |= mc_origin_is_whole_recording(origin);
        tally->why_unproven =
            mc_result_keep(combined, MC_TEXT("%s does not prove it: %s", origin.name, why), error);
    } else if (!tally->proof.name || origin.weight > tally->proof.weight ||
               (origin.weight == tally->proof.weight && tally->proof.some_tracks &&
                !origin.some_tracks)) {
        tally->proof = origin;
    }
}

/* A sheet's "n/a" settles nothing: only the claim can rule a variant out. */
static void add_not_applicable(mc_rule_tally *tally, mc_origin origin,
                               const mc_rule_result *reported, mc_result *combined, mc_error *error)
{
    if (origin.weight != MC_WEIGHT_WHOLE) {
        return;
    }
    const char *text = MC_TEXT("%s: %s", origin.name, reported->reason ? reported->reason : "none");
    keep_first(&tally->absence, text, combined, error);
}

/* The engine's own reason for a rule that no check spoke of tells nothing new. */
static bool has_own_reason(const mc_rule_result *reported)
{
    return reported->reason && !mc_starts_with(reported->reason, "needs ") &&
           !mc_starts_with(reported->reason, "this input does not show it");
}

static void add_not_assessed(mc_rule_tally *tally, mc_origin origin, const mc_rule_result *reported,
                             mc_result *combined, mc_error *error)
{
    tally->not_assessed_by_whole |=
        mc_origin_is_whole_recording(origin) && (tally->rule->evidence >> origin.evidence & 1);
    if (origin.weight != MC_WEIGHT_UNSOUND && has_own_reason(reported)) {
        keep_first(&tally->why_unproven, MC_TEXT("%s: %s", origin.name, reported->reason), combined,
                   error);
    }
}

static void add_doubt(mc_rule_tally *tally, const char *name, const mc_rule_result *reported,
                      mc_result *combined, mc_error *error)
{
    char text[MC_ERROR_SIZE];
    if (reported->status == MC_WARN) {
        mc_format(text, sizeof text, "%s misses it", name);
        if (reported->finding_count > 0) {
            mc_append(text, sizeof text, " (found %s; required %s)", reported->findings[0].found,
                      reported->findings[0].required);
        }
        keep_first(&tally->doubt, text, combined, error);
    } else if (reported->unverified) {
        mc_format(text, sizeof text, "%s could not verify it (%s)", name, reported->reason);
        keep_first(&tally->doubt, text, combined, error);
    }
}

/* A sheet lists every variant, but a recording breaks a rule whatever is claimed. */
bool mc_rule_tally_takes(const mc_rule_tally *tally, mc_origin origin,
                         const mc_rule_result *reported)
{
    const bool broken = reported->status == MC_FAIL || reported->status == MC_WAIVED;
    return tally->binding <= MC_BINDING_UNSTATED ||
           (tally->binding == MC_BINDS_OTHER_VARIANT && origin.weight != MC_WEIGHT_SHEET && broken);
}

void mc_rule_tally_add(mc_rule_tally *tally, mc_origin origin, const mc_rule_result *reported,
                       mc_result *combined, mc_error *error)
{
    const bool sheet = origin.weight == MC_WEIGHT_SHEET;
    if (!mc_rule_tally_takes(tally, origin, reported)) {
        return;
    }
    if (sheet) {
        add_figures(&tally->sheet_totals, reported);
        mc_result_add_notes(combined, &tally->sheet_totals.lab, reported->lab, error);
    } else {
        add_doubt(tally, origin.name, reported, combined, error);
    }
    add_figures(&tally->totals, reported);
    mc_result_add_notes(combined, &tally->totals.lab, reported->lab, error);
    add_findings(tally, origin.name, reported, combined, error);
    if (reported->status == MC_FAIL) {
        tally->failed = true;
    } else if (reported->status == MC_WARN) {
        *(sheet ? &tally->warned_by_sheet : &tally->warned_by_recording) = true;
    } else if (reported->status == MC_NOT_APPLICABLE) {
        add_not_applicable(tally, origin, reported, combined, error);
    } else if (reported->status != MC_NOT_ASSESSED) {
        add_pass(tally, origin, reported, combined, error);
    } else {
        add_not_assessed(tally, origin, reported, combined, error);
    }
    if (reported->status == MC_WAIVED && !tally->waiver) {
        tally->waiver = mc_result_keep(combined, reported->reason, error);
        tally->totals.approver = mc_result_keep(combined, reported->approver, error);
        tally->totals.approved_on = mc_result_keep(combined, reported->approved_on, error);
    }
}

void mc_rule_tally_fail(mc_rule_tally *tally, const char *name, mc_finding finding, uint64_t count,
                        mc_result *combined, mc_error *error)
{
    const mc_rule_result reported = {.status = MC_FAIL,
                                     .looked = count,
                                     .count = count,
                                     .findings = &finding,
                                     .finding_count = 1};
    mc_rule_tally_add(tally, (mc_origin){name, MC_WEIGHT_WHOLE}, &reported, combined, error);
}

static bool misses_entered(const mc_rule_result *figures, const mc_lab_notes *lab)
{
    return lab && figures->measured &&
           (mc_bound_excludes(&lab->lower, figures->least, -1) ||
            mc_bound_excludes(&lab->upper, figures->greatest, 1));
}

void mc_rule_tally_hold_to_entered(mc_rule_tally *tally, mc_result *combined, mc_error *error)
{
    mc_rule_result *totals = &tally->totals;
    if (!misses_entered(totals, totals->lab) || tally->failed || tally->waiver) {
        return;
    }
    totals->rule = tally->rule;
    const mc_rule entered = mc_outcome_requirement(totals);
    const double worst = mc_bound_excludes(&totals->lab->lower, totals->least, -1)
                             ? totals->least
                             : totals->greatest;
    char range[MC_TEXT_SIZE];
    const mc_finding finding = {
        "held to the laboratory's limits",
        MC_TEXT("%.6g%s%s", worst, entered.unit[0] ? " " : "", entered.unit),
        mc_rule_range_text(&entered, range, sizeof range)};
    const mc_rule_result miss = {.status = MC_WARN, .findings = &finding, .finding_count = 1};
    const bool sheet = misses_entered(&tally->sheet_totals, totals->lab);
    add_findings(tally, sheet ? "a sheet" : "a recording", &miss, combined, error);
    *(sheet ? &tally->warned_by_sheet : &tally->warned_by_recording) = true;
    if (!sheet) {
        add_doubt(tally, "a recording", &miss, combined, error);
    }
    totals->worst = worst;
    totals->count += totals->count == 0;
}
