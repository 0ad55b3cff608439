#include "runners/run/vector_file.h"

#include "reference/containers/output.h"
#include "validator/validate.h"
#include "vectors/generate.h"
#include "vectors/maker.h"

#include <inttypes.h>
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
        if (result->rules[i].status == MC_FAIL && !mc_list_has(spec->fails, id)) {
            return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "such a file would also break %s", id);
        }
    }
    return true;
}

/* A vector that is not required is there for what makes it warn. One that is required must not
 * come to warn for want of its settings. */
static bool check_warnings(const mc_spec *spec, bool lacks_settings, const mc_result *result,
                           mc_error *error)
{
    for (size_t i = 0; i < result->rule_count && spec->fails->count == 0; i++) {
        const char *const id = result->rules[i].rule->id;
        const bool warns = result->rules[i].status == MC_WARN;
        if (warns != mc_list_has(spec->warns, id) &&
            (spec->tier == MC_TIER_REQUIRED ? warns && lacks_settings : !warns)) {
            return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "such a file would %s a miss of %s",
                            warns ? "also show" : "not show", id);
        }
    }
    return true;
}

/* Our validator's result for the vector as `generate` writes it. */
static mc_result *judge_published(const mc_plan *plan, const mc_spec *spec, mc_error *error)
{
    const mc_validation validation = {.catalogue = plan->catalogue,
                                      .standard = plan->codec->id,
                                      .context = mc_spec_context(spec)};
    mc_buffer file = {0};
    mc_result *const result =
        mc_generate_in_memory(spec, &file, NULL, error)
            ? mc_validate_memory(&validation, spec->name, file.data, file.size, error)
            : NULL;
    mc_buffer_free(&file);
    return result;
}

static bool check_correction(const mc_plan *plan, const mc_spec *spec, const mc_result *result,
                             mc_error *error)
{
    mc_result *const published = judge_published(plan, spec, error);
    if (published && published->content.corrected != result->content.corrected) {
        mc_error_store(error, MC_ERROR_UNSUPPORTED,
                       "such a file would need %" PRIu64
                       " record%s corrected, and the vector %" PRIu64,
                       result->content.corrected, mc_plural(result->content.corrected),
                       published->content.corrected);
    } else if (published &&
               mc_data_is_lost(published->condition) != mc_data_is_lost(result->condition)) {
        mc_error_store(error, MC_ERROR_UNSUPPORTED, "such a file would be %s, and the vector is %s",
                       mc_condition_name(result->condition),
                       mc_condition_name(published->condition));
    }
    mc_result_free(published);
    return !mc_failed(error);
}

/* The file is judged with no more knowledge than the command will have. */
static bool attempt(mc_vector_file *vector, const mc_plan *plan, const mc_spec *spec,
                    const char *path, mc_error *error)
{
    const bool has_options = plan->command.has_options;
    const bool lacks_settings = !has_options && spec->setting_count > 0;
    const bool as_published = vector->spec.excerpt == spec->excerpt && !lacks_settings &&
                              mc_output_container(path, error) == mc_spec_container(spec, error);
    vector->context = has_options ? mc_spec_context(spec) : (mc_context){0};
    vector->context.excerpt = vector->spec.excerpt && (has_options || plan->context.excerpt);
    mc_result *const result = write_vector(vector, path, error)
                                  ? mc_plan_validate(plan, &vector->context, path, error)
                                  : NULL;
    const bool same = result && check_result(spec, result, error) &&
                      (as_published || (check_warnings(spec, lacks_settings, result, error) &&
                                        check_correction(plan, spec, result, error)));
    if (result && !same && lacks_settings) {
        mc_error_prefix(error, "without {options}");
    }
    mc_result_free(result);
    return same;
}

bool mc_vector_file_make(mc_vector_file *vector, const mc_plan *plan, const mc_spec *spec,
                         const char *path, mc_error *error)
{
    /* A file of cells says itself that it is an excerpt. For other files the command must be told
     * by {options}, or be said to need no telling; failing that, the recording is made whole. A
     * disk then always is, since an excerpt can look like a sound disk that lacks tracks. */
    const bool disk = plan->codec->data == MC_STREAM_TRACKS;
    const mc_container *const format = mc_output_container(path, error);
    mc_error cause = {0};
    if (!format) {
        return false;
    }
    const bool may_be_whole = spec->excerpt && !plan->command.has_options &&
                              !plan->context.excerpt &&
                              !mc_codec_implies_excerpt(plan->codec, format->stream);
    vector->spec = *spec;
    vector->spec.excerpt = spec->excerpt && !(may_be_whole && disk);
    if (!attempt(vector, plan, spec, path, &cause) && may_be_whole && !disk &&
        format->stream != MC_STREAM_RUNS && cause.kind == MC_ERROR_UNSUPPORTED) {
        vector->spec.excerpt = false;
        cause = (mc_error){0};
        attempt(vector, plan, spec, path, &cause);
    }
    /* The spec is sound as it stands, so what its maker rejects is the format or the extent. */
    if (cause.kind == MC_ERROR_USAGE || cause.kind == MC_ERROR_LIMIT) {
        cause.kind = MC_ERROR_UNSUPPORTED;
    }
    mc_error_copy(error, &cause);
    return !mc_failed(error);
}
