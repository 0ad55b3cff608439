/* An encoder is given data, and must return a recording that conforms and decodes to that data. */
#include "runners/run/roles/output_checks.h"
#include "runners/run/roles/role.h"

#include <inttypes.h>

static bool prepare_encoder(mc_trial *trial, mc_error *error)
{
    const mc_plan *const plan = trial->plan;
    mc_vector_file *const vector = &trial->vector;
    mc_contents given = {0};
    if (!mc_vector_file_make(vector, plan, trial->item->spec, trial->expected, error)) {
        return false;
    }
    const bool flat = mc_is_flat_format(plan->from.container);
    mc_decode_file(plan->codec, trial->expected, trial->input, &vector->context, &given, error);
    const uint64_t losses = given.losses;
    const size_t sector_bytes = given.bytes.size;
    mc_contents_free(&given);
    if (mc_failed(error) ||
        !mc_contents_decode(&trial->wanted, plan->codec, flat ? trial->expected : trial->input,
                            &vector->context, error)) {
        return mc_as_not_expressible(error);
    }
    vector->context = plan->context;
    /* A flat image has filler for a bad cylinder, which an encoder cannot tell from data. */
    const size_t size = trial->wanted.bytes.size;
    if (losses > 0 || (flat && (size == 0 || sector_bytes > size))) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "a .%s file cannot hold this data",
                        plan->from.extension);
    }
    return true;
}

static void miss_broken_rules(mc_trial *trial, const mc_result *result)
{
    const mc_rule_result *first = NULL;
    char others[MC_TEXT_SIZE] = "";
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result *const rule = &result->rules[i];
        if (rule->status == MC_FAIL && !first) {
            first = rule;
        } else if (rule->status == MC_FAIL) {
            mc_append(others, sizeof others, "%s%s", others[0] == '\0' ? "; it also breaks " : ", ",
                      rule->rule->id);
        }
    }
    if (first) {
        const mc_finding none = {"the recording", "a breach", first->rule->summary};
        const mc_finding *const finding = first->finding_count > 0 ? first->findings : &none;
        mc_trial_miss(trial, MC_OUTCOME_WRONG, MC_TEXT("%s, %s", first->rule->id, finding->where),
                      finding->found, MC_TEXT("%s%s", finding->required, others));
    }
}

static void check_recorded_data(mc_trial *trial)
{
    const mc_plan *const plan = trial->plan;
    mc_contents found = {0};
    mc_error read_error = {0};
    mc_difference difference;
    mc_contents_decode(&found, plan->codec, trial->output, &plan->judging, &read_error);
    mc_trial_compare(trial, &found, mc_is_flat_format(plan->from.container), &difference);
    if (mc_failed(&read_error)) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the output", read_error.message, "a recording");
    } else if (difference.kind != MC_SAME) {
        mc_trial_miss_difference(trial, &difference);
    } else if (found.losses > 0) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the output", "data that cannot be read", "none");
    }
    mc_contents_free(&found);
}

static bool judge_encoder(mc_trial *trial, mc_error *error)
{
    const mc_plan *const plan = trial->plan;
    if (!mc_trial_check_output(trial, "a recording")) {
        return true;
    }
    mc_result *const result = mc_plan_validate(plan, &plan->judging, trial->output, error);
    if (!result) {
        return false;
    }
    const mc_container *const made =
        result->container ? mc_container_named(result->container) : NULL;
    if (result->error) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the output", result->error, "a recording");
    } else if (made && made->evidence < plan->to.container->evidence) {
        /* A copy of the input breaks no rule either, and shows nothing of an encoder. */
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the output", MC_TEXT("a file of kind %s", made->id),
                      MC_TEXT("a .%s file", plan->to.extension));
    } else if (result->excerpt && !plan->context.excerpt &&
               !(made && mc_codec_implies_excerpt(plan->codec, made->stream))) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the output", "an excerpt",
                      "a whole recording, unless run is given --excerpt");
    } else {
        miss_broken_rules(trial, result);
    }
    /* A clause may allow errors in a track, but these cells have met no medium. */
    if (!trial->item->failed && made && made->stream == MC_STREAM_RUNS &&
        result->content.corrected > 0) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the output",
                      MC_TEXT("%" PRIu64 " record%s that had to be corrected",
                              result->content.corrected, mc_plural(result->content.corrected)),
                      "cells without errors");
    }
    mc_result_free(result);
    if (!trial->item->failed) {
        check_recorded_data(trial);
    }
    return true;
}

const mc_role_steps mc_encoder_role = {prepare_encoder, judge_encoder};
