/* Reads one input of a batch into its result. */
#include "reference/containers/foreign/foreign.h"
#include "runners/batch/kinds.h"
#include "runners/batch/subject.h"

/* Whether it is an archive of files, and no document that is packed as one. */
static bool holds_files(const mc_subject *input)
{
    mc_error ignored = {0};
    mc_source *const source = mc_input_unwrap(mc_subject_bytes(input, &ignored), &ignored);
    if (!source || !mc_file_set_is_archive(source, input->name)) {
        mc_source_close(source);
        return false;
    }
    mc_file_set *const file_set = mc_file_set_of_archive(source, input->name, &ignored);
    const bool holds = file_set && !mc_name_foreign_archive(file_set, &ignored);
    mc_file_set_close(file_set);
    return holds;
}

static bool finish_for_audit(mc_subject *input, mc_result *result, mc_error *error)
{
    if (mc_subject_can_reopen(input) &&
        (result->error_kind == MC_ERROR_COLLECTION ||
         (result->error_kind == MC_ERROR_UNKNOWN && !result->container && holds_files(input)))) {
        result->error_kind = MC_ERROR_COLLECTION;
        return true;
    }
    const bool measured = input->set && !input->trouble
                              ? mc_subject_measure_parts(input, result, error)
                              : mc_subject_measure(input, result, error);
    return measured &&
           mc_assign_kind(
               result, *input->inner_name ? input->inner_name : input->name, input->found,
               mc_setting_text(&input->examiner->validation.context, "format", NULL) != NULL,
               error);
}

static mc_input *open_input(mc_subject *input, const mc_context *context, mc_error *error)
{
    if (input->trouble) {
        mc_error_copy(error, input->trouble);
        return NULL;
    }
    if (input->set) {
        mc_file_set *const parts = mc_part_set_select(input->set, input->file_set, error);
        if (!parts) {
            mc_error_store(error, MC_ERROR_IO, "its files changed while they were read");
        }
        return mc_input_of_file_set(parts, input->name, context, error);
    }
    if (mc_subject_is_file(input) || (!input->file_set && mc_is_character_device(input->name))) {
        return mc_input_open(input->name, context, error);
    }
    /* What can be read only once, or only slowly again, is hashed on its way. */
    mc_source *source = mc_subject_bytes(input, error);
    if (source && input->examiner->hash && !mc_subject_is_listed(input, error)) {
        source = mc_sha256_tee(source, &input->digest, &input->size, error);
    }
    return mc_input_of_source(source, input->name, context, error);
}

static mc_input *open_subject(void *state, const mc_context *context, mc_error *error)
{
    mc_subject *const input = state;
    mc_input *const opened = open_input(input, context, error);
    const mc_passed_over *const others = opened ? mc_input_passed_over(opened) : NULL;
    if (input->examiner->audit && others && others->names.count > 0 &&
        mc_subject_can_reopen(input)) {
        mc_input_close(opened);
        mc_error_store(error, MC_ERROR_COLLECTION, "the archive holds several files");
        return NULL;
    }
    mc_format(input->inner_name, sizeof input->inner_name, "%s",
              opened ? mc_base_name(opened->name) : "");
    for (size_t i = 0; others && i < others->names.count; i++) {
        const mc_error why = mc_passed_over_why(others, i);
        mc_passed_over_add(&input->passed_over, others->names.items[i], &why, error);
    }
    return opened;
}

static mc_result *read_with(const mc_validation *validation, mc_subject *input, mc_error *error)
{
    return mc_validate(validation, input->name, (mc_opener){input, open_subject}, error);
}

/* The meter has counted the file's bytes already. */
static mc_result *read_again(mc_validation *validation, mc_subject *input, mc_error *error)
{
    validation->context.progress = (mc_progress){0};
    return read_with(validation, input, error);
}

/* Frees the other. A NULL `second` means that memory ran out, and is passed on. */
static mc_result *choose(mc_result *first, mc_result *second, bool second_is_better)
{
    const bool keep_first = second && !second_is_better;
    mc_result_free(keep_first ? second : first);
    return keep_first ? first : second;
}

/* One -s may not suit all of a mixed collection, so a medium of another kind is read without it. */
static mc_result *read_for_audit(mc_subject *input, mc_error *error)
{
    mc_validation validation = input->examiner->validation;
    mc_result *result = read_with(&validation, input, error);
    if (!result || !(mc_subject_can_reopen(input) || input->set)) {
        return result;
    }
    if (validation.standard && result->container && result->condition == MC_CONDITION_UNREADABLE &&
        (result->error_kind == MC_ERROR_USAGE || result->error_kind == MC_ERROR_UNSUPPORTED)) {
        validation.standard = NULL;
        mc_result *const second = read_again(&validation, input, error);
        return choose(result, second, second && second->condition != MC_CONDITION_UNREADABLE);
    }
    if (mc_may_be_raw(result, input->name)) {
        /* Detection knows only the sizes of 8-inch disks. Named, the format takes more. */
        static const mc_setting raw = {"format", "raw"};
        validation.standard = NULL;
        validation.context.settings = &raw;
        validation.context.setting_count = 1;
        mc_result *const second = read_again(&validation, input, error);
        const bool explained = second && second->file_kind != MC_FILE_UNRECOGNISED;
        if (explained) {
            second->error_kind = MC_ERROR_UNKNOWN;
        }
        return choose(result, second, explained || (second && second->container));
    }
    return result;
}

mc_result *mc_subject_judge(mc_subject *input, mc_error *error)
{
    mc_result *const result = input->examiner->audit
                                  ? read_for_audit(input, error)
                                  : read_with(&input->examiner->validation, input, error);
    if (!result) {
        return NULL;
    }
    if (input->examiner->audit) {
        if (finish_for_audit(input, result, error)) {
            return result;
        }
        mc_result_free(result);
        return NULL;
    }
    result->skipped = input->found && result->error_kind == MC_ERROR_UNKNOWN && !result->container;
    if (input->examiner->hash && !result->skipped &&
        (result->error_kind != MC_ERROR_COLLECTION || !mc_subject_can_reopen(input))) {
        mc_subject_measure(input, result, error);
    }
    return result;
}
