/* Holding a standard's plain decoder against its tolerant one. */
#include "tests/support/test.h"

#include "reference/containers/input.h"
#include "reference/containers/output.h"
#include "reference/convert.h"

#include <string.h>

/* Decodes a tape as AWS, which keeps its marks, and a disk as its data alone. */
static void decode(const mc_buffer *file, const mc_context *given, bool plain, mc_buffer *data,
                   mc_error *error)
{
    const mc_context context = given ? *given : (mc_context){0};
    mc_input *const input = mc_input_of_source(mc_source_of_memory(file->data, file->size, error),
                                               "memory", &context, error);
    REQUIRE(input != NULL);
    const mc_container *const container =
        mc_container_named(input->stream == MC_STREAM_TRACKS ? "bin" : "aws");
    mc_output *const output =
        mc_output_create(container, mc_sink_of_buffer(data, error), &context, error);
    REQUIRE(output != NULL);
    if ((plain ? mc_decode_plain : mc_decode)(NULL, input, output, error)) {
        mc_output_finish(output, error);
    }
    mc_output_close(output);
    mc_input_close(input);
}

void mc_test_decoders_agree(const mc_buffer *file, const mc_context *context)
{
    mc_error error = {0};
    mc_buffer plain = {0};
    mc_buffer tolerant = {0};
    decode(file, context, true, &plain, &error);
    decode(file, context, false, &tolerant, &error);
    REQUIRE_OK(&error);
    REQUIRE(plain.size > 0 && plain.size == tolerant.size);
    CU_ASSERT(memcmp(plain.data, tolerant.data, plain.size) == 0);
    mc_buffer_free(&plain);
    mc_buffer_free(&tolerant);
}

void mc_test_plain_stops(const mc_buffer *file, const mc_context *context, const char *words)
{
    mc_error error = {0};
    mc_buffer data = {0};
    decode(file, context, true, &data, &error);
    EXPECT_EQUAL(error.kind, MC_ERROR_DEPARTURE);
    EXPECT_CONTAINS(error.message, words);
    mc_buffer_free(&data);
}
