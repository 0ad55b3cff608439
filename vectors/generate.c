#include "vectors/generate.h"

#include "reference/base/io/files.h"
#include "reference/containers/input.h"
#include "reference/containers/output.h"
#include "reference/convert.h"
#include "vectors/maker.h"

#include <string.h>

enum { PLAIN, RECORDS, FORMS };

static const char payload_folder[] = "payloads";
static const char *const extensions[FORMS] = {"bin", "tap"};

static bool put_to_all(void *state, const mc_record *record, mc_error *error)
{
    mc_output *const *const outputs = state;
    for (size_t form = 0; form < FORMS; form++) {
        if (outputs[form] && !mc_record_put(&outputs[form]->records, record, error)) {
            return false;
        }
    }
    return true;
}

static mc_output *open_output(const mc_container *container, const char *folder, const char *within,
                              const char *name, const mc_context *context, mc_error *error)
{
    char *const inner = mc_path_join(folder, within, error);
    char *const path =
        inner && mc_make_folders(inner, error) ? mc_path_join(inner, name, error) : NULL;
    mc_sink *const sink = path && container ? mc_sink_create(path, error) : NULL;
    if (path && container && !sink) {
        mc_error_prefix(error, path);
    }
    free(inner);
    free(path);
    return mc_output_create(container, sink, context, error);
}

static bool name_payload(mc_output *output, const char *extension, char *path, mc_error *error)
{
    mc_digest digest;
    if (!mc_output_finish(output, error) || !mc_sink_digest(output->sink, &digest, error)) {
        return false;
    }
    mc_format(path, MC_GENERATED_PATH_SIZE, "%s/%.16s.%s", payload_folder, digest.text, extension);
    return true;
}

static bool commit_payload(mc_output *output, const char *path, mc_error *error)
{
    return mc_sink_rename(output->sink, mc_base_name(path), error) &&
           mc_sink_commit(output->sink, error);
}

/* Decodes the vector's file, and sets `path` to the name that the result has as a payload, or to ""
 * where there is none. Returns the output for the caller to commit or drop. */
static mc_output *decode_vector(const mc_spec *spec, const char *file, const char *folder,
                                const char *extension, const mc_context *context, char *path,
                                mc_error *error)
{
    mc_error cause = {0};
    mc_output *const output = open_output(mc_container_named(extension), folder, payload_folder,
                                          "unnamed", context, error);
    mc_input *const input = output ? mc_input_open(file, context, &cause) : NULL;
    if (!input || !mc_decode(mc_spec_judged_as(spec), input, output, &cause) ||
        !name_payload(output, extension, path, &cause)) {
        *path = '\0';
    }
    if (cause.kind == MC_ERROR_IO || cause.kind == MC_ERROR_MEMORY) {
        mc_error_copy(error, &cause);
    }
    mc_input_close(input);
    return output;
}

/* A spec says which rules are broken. Whether that costs data is found by reading the vector. */
static bool read_back(const mc_spec *spec, bool disk, const char *folder, mc_generated *generated,
                      mc_error *error)
{
    char *const file = mc_path_join(folder, generated->file, error);
    mc_context context = mc_spec_context(spec);
    if (file && disk) {
        mc_output *const image =
            decode_vector(spec, file, folder, "imd", &context, generated->sectors, error);
        if (*generated->sectors != '\0') {
            commit_payload(image, generated->sectors, error);
        }
        mc_output_close(image);
    }
    generated->data_lost = spec->data_lost;
    if (file && spec->tier == MC_TIER_MAY_REFUSE) {
        char decoded[MC_GENERATED_PATH_SIZE];
        mc_account account = {0};
        context.account = &account;
        mc_output_close(decode_vector(spec, file, folder, extensions[disk ? PLAIN : RECORDS],
                                      &context, decoded, error));
        generated->loss_shows = account.losses > 0 || *decoded == '\0';
        generated->data_lost |=
            generated->loss_shows ||
            strcmp(decoded, disk ? generated->payload : generated->records) != 0;
        mc_account_free(&account);
    }
    free(file);
    return !mc_failed(error);
}

bool mc_generate(const mc_spec *spec, const char *folder, mc_generated *generated, mc_error *error)
{
    const mc_context context = mc_spec_context(spec);
    const mc_codec *const codec = mc_codec_named(spec->standard, &(mc_error){0});
    const size_t forms = mc_spec_is_sheet(spec)                       ? 0
                         : !codec || codec->data == MC_STREAM_RECORDS ? FORMS
                                                                      : 1;
    const char *const name = MC_TEXT("%s.%s", spec->name, spec->container);
    char *const paths[FORMS] = {generated->payload, generated->records};
    mc_output *payloads[FORMS] = {0};
    *generated = (mc_generated){0};
    mc_format(generated->file, sizeof generated->file, "%s/%s", spec->standard, name);

    mc_output *const output =
        open_output(mc_spec_container(spec, error), folder, spec->standard, name, &context, error);
    for (size_t form = 0; form < forms && !mc_failed(error); form++) {
        payloads[form] = open_output(mc_container_named(extensions[form]), folder, payload_folder,
                                     "unnamed", &context, error);
    }
    bool done = output && !mc_failed(error) &&
                mc_make_vector(spec, output, &(mc_record_writer){payloads, put_to_all}, error) &&
                mc_output_finish(output, error) &&
                mc_sink_digest(output->sink, &generated->digest, error);
    for (size_t form = 0; form < forms; form++) {
        done = done && payloads[form] &&
               name_payload(payloads[form], extensions[form], paths[form], error) &&
               commit_payload(payloads[form], paths[form], error);
        mc_output_close(payloads[form]);
    }
    done = done && mc_sink_commit(output->sink, error);
    mc_output_close(output);
    return done && (forms == 0 || read_back(spec, forms < FORMS, folder, generated, error));
}

static bool discard(void *state, const mc_record *record, mc_error *error)
{
    (void)state, (void)record, (void)error;
    return true;
}

bool mc_generate_in_memory(const mc_spec *spec, mc_buffer *file, const mc_record_writer *payload,
                           mc_error *error)
{
    const mc_context context = mc_spec_context(spec);
    const mc_container *const container = mc_spec_container(spec, error);
    mc_output *const output =
        container ? mc_output_create(container, mc_sink_of_buffer(file, error), &context, error)
                  : NULL;
    const mc_record_writer nowhere = {.put = discard};
    const bool made = output && mc_make_vector(spec, output, payload ? payload : &nowhere, error) &&
                      mc_output_finish(output, error);
    mc_output_close(output);
    return made;
}
