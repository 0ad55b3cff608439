/* A decoder is given each vector, and must return its data or, where the vector allows, refuse. */
#include "reference/containers/bin.h"
#include "runners/run/roles/output_checks.h"
#include "runners/run/roles/role.h"

#include <sys/stat.h>

static bool is_bytes_alone(const mc_container *format)
{
    return format == &mc_bin_container || !format->create;
}

/* want_records and want_sectors set the data that the output should hold. `own` gets the difference
 * between what our own decoder makes of the input and what was recorded. */
static bool want_records(mc_trial *trial, mc_difference *own, mc_error *error)
{
    mc_vector_file *const vector = &trial->vector;
    mc_contents ours = {0};
    mc_contents_decode(&ours, trial->plan->codec, trial->input, &vector->context, error);
    mc_compare_records(&ours, &vector->payload, own);
    trial->wanted = vector->payload;
    trial->wanted.losses = ours.losses;
    vector->payload = (mc_contents){0};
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
    const mc_vector_file *const vector = &trial->vector;
    mc_contents *const wanted = &trial->wanted;
    const mc_container *const format = plan->to.container;
    const bool unwritten = is_bytes_alone(format);
    if (unwritten ? !mc_contents_decode(wanted, plan->codec, trial->input, &vector->context, error)
                  : !mc_decode_file(plan->codec, trial->input, trial->expected, &vector->context,
                                    wanted, error)) {
        return false;
    }
    const uint64_t losses = wanted->losses;
    if (!unwritten && !mc_is_flat_format(format)) {
        mc_contents_free(wanted);
        mc_contents_decode(wanted, plan->codec, trial->expected, &vector->context, error);
        wanted->losses = losses;
    } else if (losses > 0 && mc_is_flat_format(format)) {
        /* With no flags, a file can only be right by holding all that was recorded. */
        replace_bytes(wanted, &vector->payload.bytes, error);
    }
    mc_compare_bytes(wanted, &vector->payload, own);
    return !mc_failed(error);
}

static bool prepare_decoder(mc_trial *trial, mc_error *error)
{
    const mc_spec *const spec = trial->item->spec;
    mc_difference own;
    if (!mc_vector_file_make(&trial->vector, trial->plan, spec, trial->input, error)) {
        return false;
    }
    if (!(mc_trial_is_of_disk(trial) ? want_sectors : want_records)(trial, &own, error)) {
        return mc_as_not_expressible(error);
    }
    trial->may_refuse = trial->item->tier == MC_TIER_MAY_REFUSE;
    if (trial->wanted.losses > 0 ? !trial->may_refuse : own.kind != MC_SAME) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "these formats do not keep the data");
    }
    /* For a disk image, want_sectors() has written the expected file. */
    const bool written = mc_trial_is_of_disk(trial) && !is_bytes_alone(trial->plan->to.container);
    return !trial->plan->keep || written ||
           mc_contents_write(&trial->wanted, trial->expected, error) ||
           mc_as_not_expressible(error);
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
    if (!mc_trial_check_output(trial, required)) {
        return true;
    }
    mc_contents found = {0};
    mc_error read_error = {0};
    mc_difference difference;
    /* Tracks that the output lacks are for the comparison to find. A tape image is read as what it
     * was asked to be, since one of marks alone cannot be told by its content. */
    const mc_setting format = {"format", plan->to.container->id};
    const mc_context context = {
        .settings = &format, .setting_count = mc_trial_is_of_disk(trial) ? 0 : 1, .excerpt = true};
    if (!is_empty_file(trial->output) &&
        !mc_contents_read(&found, plan->codec, trial->output, plan->to.container, &context,
                          &read_error)) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the output", read_error.message,
                      MC_TEXT("a .%s file", plan->to.extension));
    } else {
        mc_trial_compare(trial, &found, mc_is_flat_format(plan->to.container), &difference);
        if (difference.kind == MC_LACKING && found.count == 0 && !trial->may_refuse) {
            mc_trial_miss(trial, MC_OUTCOME_NO_OUTPUT, "the output", "no sector at all", required);
        } else if (difference.kind != MC_SAME) {
            mc_trial_miss_difference(trial, &difference);
        }
    }
    mc_contents_free(&found);
    return read_error.kind != MC_ERROR_MEMORY ||
           MC_ERROR(error, read_error.kind, "%s", read_error.message);
}

const mc_role_steps mc_decoder_role = {prepare_decoder, judge_decoder};
