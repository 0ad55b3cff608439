#include "runners/run/vector_file.h"

#include "reference/containers/output.h"
#include "validator/validate.h"
#include "vectors/maker.h"

#include <string.h>

mc_result *mc_plan_validate(const mc_plan *plan, const mc_context *context, const char *path,
                            mc_error *error)
{
    const mc_validation validation = {
        .catalogue = plan->catalogue, .standard = plan->codec->id, .context = *context};
    return mc_validate_path(&validation, path, error);
}

static bool write_vector(mc_vector_file *vector, const char *path, mc_error *error)
{
    const mc_context context = mc_spec_context(&vector->spec);
    const mc_record_writer payload = mc_contents_writer(&vector->payload);
    const mc_container *const format = mc_output_container(path, error);
    mc_sink *const sink = format ? mc_sink_create(path, error) : NULL;
    mc_output *const output = sink ? mc_output_create(format, sink, &context, error) : NULL;
    mc_contents_free(&vector->payload);
    const bool written = output && mc_make_vector(&vector->spec, output, &payload, error) &&
                         mc_output_finish(output, error) && mc_sink_commit(output->sink, error);
    mc_output_close(output);
    return written;
}

static bool is_listed(const mc_yaml *list, const char *id)
{
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i]->text, id) == 0) {
            return true;
        }
    }
    return false;
}

static bool check_result(const mc_spec *spec, const mc_result *result, mc_error *error)
{
    if (result->error) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "such a file cannot be judged: %s",
                        result->error);
    }
    for (size_t i = 0; i < spec->fails->count; i++) {
        const mc_rule_result *const rule = mc_result_rule(result, spec->fails->items[i]->text);
        if (!rule || rule->status != MC_FAIL) {
            return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                            "such a file does not show the breach of %s",
                            spec->fails->items[i]->text);
        }
    }
    for (size_t i = 0; i < result->rule_count; i++) {
        const char *const id = result->rules[i].rule->id;
        if (result->rules[i].status == MC_FAIL && !is_listed(spec->fails, id)) {
            return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "such a file would also break %s", id);
        }
    }
    return true;
}

static bool attempt(mc_vector_file *vector, const mc_plan *plan, const char *path, mc_error *error)
{
    /* The file is judged with no more knowledge than the command will have. */
    const bool has_options = plan->command.has_options;
    vector->context = has_options ? mc_spec_context(&vector->spec) : (mc_context){0};
    mc_result *const result = write_vector(vector, path, error)
                                  ? mc_plan_validate(plan, &vector->context, path, error)
                                  : NULL;
    if (result && !check_result(&vector->spec, result, error) && !has_options &&
        vector->spec.setting_count > 0) {
        mc_error_prefix(error, "without {options}");
    }
    vector->corrected = result && result->content.corrected > 0;
    mc_result_free(result);
    return !mc_failed(error);
}

bool mc_vector_file_make(mc_vector_file *vector, const mc_plan *plan, const mc_spec *spec,
                         const char *path, mc_error *error)
{
    /* A file of cells says itself that it is an excerpt. Of other files only {options} can say
     * so, and failing that the recording is made whole. A disk always is: an excerpt can look
     * like a sound disk that lacks tracks. */
    const bool may_be_whole = spec->excerpt && !plan->command.has_options;
    const bool disk = plan->codec->data == MC_STREAM_TRACKS;
    const mc_container *const format = mc_output_container(path, error);
    mc_error cause = {0};
    if (!format) {
        return false;
    }
    vector->spec = *spec;
    vector->spec.excerpt = spec->excerpt && !(may_be_whole && disk);
    if (!attempt(vector, plan, path, &cause) && may_be_whole && !disk &&
        format->stream != MC_STREAM_RUNS && cause.kind == MC_ERROR_UNSUPPORTED) {
        vector->spec.excerpt = false;
        cause = (mc_error){0};
        attempt(vector, plan, path, &cause);
    }
    /* The spec is sound as it stands, so what its maker rejects is the format or the extent. */
    if (cause.kind == MC_ERROR_USAGE || cause.kind == MC_ERROR_LIMIT) {
        cause.kind = MC_ERROR_UNSUPPORTED;
    }
    mc_error_copy(error, &cause);
    return !mc_failed(error);
}
