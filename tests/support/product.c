/* Short ways for a test to validate, decode and generate. */
#include "tests/support/test.h"

#include "reference/containers/input.h"
#include "reference/containers/output.h"
#include "reference/convert.h"
#include "vectors/maker.h"

#include <stdio.h>
#include <string.h>

void mc_test_write_file(const char *path, const void *data, size_t size)
{
    FILE *const file = fopen(path, "wb");
    REQUIRE(file);
    const bool written = size == 0 || fwrite(data, size, 1, file) == 1;
    REQUIRE(fclose(file) == 0 && written);
}

void mc_test_read_file(const char *path, mc_buffer *buffer)
{
    mc_error error = {0};
    mc_source *const source = mc_input_unwrap(mc_source_open(path, &error), &error);
    if (source && mc_source_read_all(source, SIZE_MAX, buffer, &error)) {
        mc_source_sound(source, &error);
    }
    mc_source_close(source);
    REQUIRE_OK(&error);
}

static mc_validation validation_of(const char *standard, const mc_context *context)
{
    return (mc_validation){.catalogue = mc_test_catalogue(),
                           .standard = standard,
                           .context = context ? *context : (mc_context){0}};
}

mc_result *mc_test_validate(const char *path, const char *standard, const mc_context *context)
{
    mc_error error = {0};
    const mc_validation validation = validation_of(standard, context);
    mc_result *const result = mc_validate_path(&validation, path, &error);
    REQUIRE_OK(&error);
    return result;
}

mc_result *mc_test_validate_memory(const mc_buffer *file, const char *standard,
                                   const mc_context *context)
{
    mc_error error = {0};
    const mc_validation validation = validation_of(standard, context);
    mc_result *const result =
        mc_validate_memory(&validation, "memory", file->data, file->size, &error);
    REQUIRE_OK(&error);
    return result;
}

const char *mc_test_rules_with(const mc_result *result, mc_status status, char *text, size_t size)
{
    text[0] = '\0';
    for (size_t i = 0; i < result->rule_count; i++) {
        if (result->rules[i].status == status) {
            mc_append(text, size, "%s%s", *text ? " " : "", result->rules[i].rule->id);
        }
    }
    return text;
}

static mc_output *output_into(const mc_container *container, mc_buffer *buffer,
                              const mc_context *context, mc_error *error)
{
    return container ? mc_output_create(container, mc_sink_of_buffer(buffer, error), context, error)
                     : NULL;
}

/* Of `path`, or of `file` where that is NULL. */
static uint64_t decode(const char *path, const mc_buffer *file, const char *standard,
                       const mc_context *given, const char *format, mc_buffer *data)
{
    mc_error error = {0};
    mc_account account = {0};
    mc_context context = given ? *given : (mc_context){0};
    context.account = &account;
    mc_input *const input =
        file ? mc_input_of_source(mc_source_of_memory(file->data, file->size, &error), "memory",
                                  &context, &error)
             : mc_input_open(path, &context, &error);
    mc_output *const output =
        output_into(mc_output_container(format, &error), data, &context, &error);
    if (input && output && mc_decode(standard, input, output, &error)) {
        mc_output_finish(output, &error);
    }
    mc_output_close(output);
    mc_input_close(input);
    mc_account_free(&account);
    REQUIRE_OK(&error);
    return account.losses;
}

uint64_t mc_test_decode(const char *path, const char *standard, const mc_context *context,
                        const char *format, mc_buffer *data)
{
    return decode(path, NULL, standard, context, format, data);
}

uint64_t mc_test_decode_memory(const mc_buffer *file, const char *standard,
                               const mc_context *context, const char *format, mc_buffer *data)
{
    return decode(NULL, file, standard, context, format, data);
}

void mc_test_make(const char *spec, mc_buffer *file, mc_buffer *payload)
{
    mc_error error = {0};
    mc_suite suite = {0};
    mc_buffer unwanted = {0};
    if (mc_suite_add_text(&suite, "test", spec, strlen(spec), NULL, &error) && suite.count > 0) {
        const mc_context context = mc_spec_context(suite.specs);
        mc_output *const output =
            output_into(mc_spec_container(suite.specs, &error), file, &context, &error);
        mc_output *const data =
            output_into(mc_container_named("bin"), payload ? payload : &unwanted, &context, &error);
        if (output && data && mc_make_vector(suite.specs, output, &data->records, &error)) {
            mc_output_finish(output, &error);
        }
        mc_output_close(output);
        mc_output_close(data);
    }
    mc_buffer_free(&unwanted);
    mc_suite_free(&suite);
    REQUIRE_OK(&error);
}
