/* What a decoder, an encoder and a validator are each given, and what is demanded of them. */
#include "reference/containers/bin.h"
#include "runners/run/compare.h"
#include "runners/run/trial.h"

#include <string.h>
#include <sys/stat.h>

static bool is_disk(const mc_trial *trial)
{
    return trial->plan->codec->data == MC_STREAM_TRACKS;
}

/* A failure of ours to convert a file means that the format cannot hold the case. */
static bool as_not_expressible(mc_error *error)
{
    if (error->kind != MC_ERROR_IO && error->kind != MC_ERROR_MEMORY) {
        error->kind = MC_ERROR_UNSUPPORTED;
    }
    return false;
}

/* False where the exit status, or the want of a file, has decided the case. */
static bool check_output_made(mc_trial *trial, const char *required)
{
    struct stat status;
    if (trial->child.code != 0) {
        mc_trial_miss(trial, MC_OUTCOME_REFUSED, "the command",
                      MC_TEXT("exit status %d", trial->child.code), required);
        return false;
    }
    const bool exists = stat(trial->output, &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the output", "something that is no plain file",
                      required);
    } else if (!exists || (status.st_size == 0 && trial->wanted.bytes.size > 0)) {
        mc_trial_miss(trial, MC_OUTCOME_NO_OUTPUT, "the command",
                      exists ? "exit status 0 and an empty file" : "exit status 0 and no file",
                      required);
    }
    return !trial->item->failed;
}

static void compare(const mc_trial *trial, const mc_contents *found, bool flat,
                    mc_difference *difference)
{
    if (flat) {
        mc_compare_bytes(found, &trial->wanted, difference);
    } else if (is_disk(trial)) {
        mc_compare_sectors(found, &trial->wanted, &trial->specimen.payload, difference);
    } else {
        mc_compare_records(found, &trial->wanted, difference);
    }
}

static void miss_difference(mc_trial *trial, const mc_difference *difference)
{
    const bool owned_up = difference->likeness == MC_FLAGGED ||
                          (difference->likeness == MC_LACKING && trial->may_refuse);
    const bool refused = owned_up && trial->plan->role == MC_ROLE_DECODER;
    mc_trial_miss(trial, refused ? MC_OUTCOME_REFUSED : MC_OUTCOME_WRONG, difference->where,
                  difference->found, difference->required);
}

/* --- Decoder --- */

/* Each of the next two fills in what is wanted, and says how our own reading of the input differs
 * from what was recorded. */
static bool want_records(mc_trial *trial, mc_difference *own, mc_error *error)
{
    mc_specimen *const specimen = &trial->specimen;
    mc_contents ours = {0};
    mc_contents_decode(&ours, trial->plan->codec, trial->input, &specimen->context, error);
    mc_compare_records(&ours, &specimen->payload, own);
    trial->wanted = specimen->payload;
    trial->wanted.losses = ours.losses;
    specimen->payload = (mc_contents){0};
    mc_contents_free(&ours);
    return !mc_failed(error);
}

static bool replace_bytes(mc_contents *contents, const mc_buffer *bytes, mc_error *error)
{
    contents->count = bytes->size == contents->bytes.size ? contents->count : 0;
    contents->bytes.size = 0;
    return bytes->size == 0 || mc_buffer_append(&contents->bytes, bytes->data, bytes->size, error);
}

/* A payload has no addresses or marks, and formats keep more or less of them. So the sectors that
 * are wanted are those of our own output in the same format, once it has been held to the payload.
 */
static bool want_sectors(mc_trial *trial, mc_difference *own, mc_error *error)
{
    const mc_plan *const plan = trial->plan;
    const mc_specimen *const specimen = &trial->specimen;
    mc_contents *const wanted = &trial->wanted;
    const mc_container *const format = plan->to.container;
    const bool unwritten = format == &mc_bin_container || !format->create;
    if (unwritten
            ? !mc_contents_decode(wanted, plan->codec, trial->input, &specimen->context, error)
            : !mc_decode_file(plan->codec, trial->input, trial->interim, &specimen->context, wanted,
                              error)) {
        return false;
    }
    const uint64_t losses = wanted->losses;
    if (!unwritten && !mc_is_flat_format(format)) {
        mc_contents_free(wanted);
        mc_contents_decode(wanted, plan->codec, trial->interim, &specimen->context, error);
        wanted->losses = losses;
    } else if (losses > 0 && mc_is_flat_format(format)) {
        /* With no flags, a file can only be right by holding all that was recorded. */
        replace_bytes(wanted, &specimen->payload.bytes, error);
    }
    mc_compare_bytes(wanted, &specimen->payload, own);
    return !mc_failed(error);
}

static bool prepare_decoder(mc_trial *trial, mc_error *error)
{
    const mc_spec *const spec = trial->item->spec;
    mc_difference own;
    if (!mc_specimen_make(&trial->specimen, trial->plan, spec, trial->input, error)) {
        return false;
    }
    if (!(is_disk(trial) ? want_sectors : want_records)(trial, &own, error)) {
        return as_not_expressible(error);
    }
    const bool lossy = trial->wanted.losses > 0;
    const bool sound = spec->fails->count == 0 && !spec->data_lost;
    trial->may_refuse = !sound && (lossy || !trial->specimen.corrected);
    if (lossy ? sound : own.likeness != MC_SAME) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "these formats do not keep the data");
    }
    return true;
}

static bool is_empty_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && status.st_size == 0;
}

static bool judge_decoder(mc_trial *trial, mc_error *error)
{
    const mc_plan *const plan = trial->plan;
    const char *const required = trial->may_refuse ? "the data, or a refusal" : "the data";
    if (!check_output_made(trial, required)) {
        return true;
    }
    mc_contents found = {0};
    mc_error reading = {0};
    mc_difference difference;
    /* Tracks that the output lacks are for the comparison to find. A tape image is read as what it
     * was asked to be, since one of marks alone cannot be told by its content. */
    const mc_setting format = {"format", plan->to.container->id};
    const mc_context context = {
        .settings = &format, .setting_count = is_disk(trial) ? 0 : 1, .excerpt = true};
    if (!is_empty_file(trial->output) &&
        !mc_contents_read(&found, plan->codec, trial->output, plan->to.container, &context,
                          &reading)) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the output", reading.message,
                      MC_TEXT("a .%s file", plan->to.extension));
    } else {
        compare(trial, &found, mc_is_flat_format(plan->to.container), &difference);
        if (difference.likeness == MC_LACKING && found.count == 0) {
            mc_trial_miss(trial, MC_OUTCOME_NO_OUTPUT, "the output", "no sector at all", required);
        } else if (difference.likeness != MC_SAME) {
            miss_difference(trial, &difference);
        }
    }
    mc_contents_free(&found);
    return reading.kind != MC_ERROR_MEMORY || MC_ERROR(error, reading.kind, "%s", reading.message);
}

/* --- Encoder --- */

static bool prepare_encoder(mc_trial *trial, mc_error *error)
{
    const mc_plan *const plan = trial->plan;
    mc_specimen *const specimen = &trial->specimen;
    mc_contents given = {0};
    if (!mc_specimen_make(specimen, plan, trial->item->spec, trial->interim, error)) {
        return false;
    }
    const bool flat = mc_is_flat_format(plan->from.container);
    mc_decode_file(plan->codec, trial->interim, trial->input, &specimen->context, &given, error);
    const uint64_t losses = given.losses;
    const size_t sector_bytes = given.bytes.size;
    mc_contents_free(&given);
    if (mc_failed(error) ||
        !mc_contents_decode(&trial->wanted, plan->codec, flat ? trial->interim : trial->input,
                            &specimen->context, error)) {
        return as_not_expressible(error);
    }
    specimen->context = plan->context;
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
    mc_error reading = {0};
    mc_difference difference;
    mc_contents_decode(&found, plan->codec, trial->output, &plan->context, &reading);
    compare(trial, &found, mc_is_flat_format(plan->from.container), &difference);
    if (mc_failed(&reading)) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the output", reading.message, "a recording");
    } else if (difference.likeness != MC_SAME) {
        miss_difference(trial, &difference);
    } else if (found.losses > 0) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the output", "data that cannot be read", "none");
    }
    mc_contents_free(&found);
}

static bool judge_encoder(mc_trial *trial, mc_error *error)
{
    const mc_plan *const plan = trial->plan;
    if (!check_output_made(trial, "a recording")) {
        return true;
    }
    mc_result *const result = mc_plan_validate(plan, &plan->context, trial->output, error);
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
    } else if (result->excerpt && !plan->context.excerpt) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the output", "an excerpt",
                      "a whole recording, unless run is given --excerpt");
    } else {
        miss_broken_rules(trial, result);
    }
    mc_result_free(result);
    if (!trial->item->failed) {
        check_recorded_data(trial);
    }
    return true;
}

/* --- Validator --- */

static bool prepare_validator(mc_trial *trial, mc_error *error)
{
    return mc_specimen_make(&trial->specimen, trial->plan, trial->item->spec, trial->input, error);
}

static bool judge_validator(mc_trial *trial, mc_error *error)
{
    (void)error;
    const mc_yaml *const fails = trial->item->spec->fails;
    const int code = trial->child.code;
    const char *const required =
        fails->count == 0
            ? "exit status 0, as the recording conforms"
            : MC_TEXT("exit status 1, as the recording breaks %s", fails->items[0]->text);
    if (code > 1) {
        mc_trial_miss(trial, MC_OUTCOME_REFUSED, "the command",
                      MC_TEXT("exit status %d, which neither accepts nor rejects", code), required);
    } else if (code != (fails->count > 0)) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the verdict", code == 0 ? "accepted" : "rejected",
                      required);
    }
    return true;
}

const mc_role_steps *mc_steps_of(mc_role role)
{
    static const mc_role_steps steps[MC_ROLE_COUNT] = {
        [MC_ROLE_DECODER] = {prepare_decoder, judge_decoder},
        [MC_ROLE_ENCODER] = {prepare_encoder, judge_encoder},
        [MC_ROLE_VALIDATOR] = {prepare_validator, judge_validator},
    };
    return &steps[role];
}
