/* What every standard must do alike. These run over the table of codecs, so they bind a new one. */
#include "tests/support/recordings.h"

#include "reference/codec.h"
#include "reference/containers/output.h"
#include "vectors/maker.h"

#include <string.h>

static bool discard(void *state, const mc_record *record, mc_error *error)
{
    (void)state;
    (void)record;
    (void)error;
    return true;
}

/* The error that a spec with these keys meets. */
static mc_error mistake_of(const mc_codec *codec, const char *container, const char *keys)
{
    const char *const text =
        MC_TEXT("{standard: %s, vectors: [{name: a, container: %s, excerpt: true, %s}]}", codec->id,
                container, keys);
    mc_error error = {0};
    mc_suite suite = {0};
    mc_buffer file = {0};
    REQUIRE(mc_suite_add_text(&suite, "test", text, strlen(text), NULL, &error));
    const mc_context context = mc_spec_context(suite.specs);
    mc_output *const output = mc_output_create(mc_spec_container(suite.specs, &error),
                                               mc_sink_of_buffer(&file, &error), &context, &error);
    REQUIRE(output);
    CU_ASSERT(!mc_make_vector(suite.specs, output, &(mc_record_writer){NULL, discard}, &error));
    mc_output_close(output);
    mc_buffer_free(&file);
    mc_suite_free(&suite);
    return error;
}

static void mistakes_in_a_spec_are_told_alike(void)
{
    const mc_codec *codec;
    for (size_t i = 0; (codec = mc_codec_at(i)); i++) {
        const bool tape = codec->data == MC_STREAM_RECORDS;
        mc_error error = mistake_of(codec, codec->format, "edits: [{edit: unheard-of}]");
        EXPECT_CONTAINS(error.message, "there is no edit 'unheard-of'");
        error = mistake_of(codec, tape ? "tap" : "imd", "layout: {unheard-of: 1}");
        EXPECT_CONTAINS(error.message, "'unheard-of'");
        error = mistake_of(codec, tape ? "imd" : "tap", "seed: 1");
        EXPECT_CONTAINS(error.message, MC_TEXT("cannot hold a recording of %s", codec->title));
        EXPECT_CONTAINS(error.message, MC_TEXT(".%s", codec->format));
        if (tape) {
            error = mistake_of(codec, "tap", "edits: [{edit: flip}]");
            EXPECT_EQUAL(error.kind, MC_ERROR_UNSUPPORTED);
        }
    }
}

typedef struct tape {
    const mc_record *records;
    size_t left;
} tape;

static bool next_record(void *state, mc_record *record, mc_error *error)
{
    (void)error;
    tape *const rest = state;
    if (rest->left == 0) {
        return false;
    }
    rest->left--;
    *record = *rest->records++;
    return true;
}

/* The error of encoding a good record, a mark, and then `last`. */
static mc_error refusal_of(const mc_codec *codec, mc_record last)
{
    static const uint8_t zeros[80];
    last.data = zeros;
    const mc_record records[] = {{.data = zeros, .size = 80}, {.kind = MC_RECORD_MARK}, last};
    const mc_context context = {.excerpt = true};
    mc_error error = {0};
    mc_buffer file = {0};
    mc_input input = {.context = &context,
                      .records = {&(tape){records, MC_COUNT(records)}, next_record}};
    mc_output *const output = mc_output_create(mc_container_named(codec->format),
                                               mc_sink_of_buffer(&file, &error), &context, &error);
    REQUIRE(output);
    CU_ASSERT(!codec->encode(&input, output, &error));
    EXPECT_EQUAL(error.kind, MC_ERROR_UNSUPPORTED);
    mc_output_close(output);
    mc_buffer_free(&file);
    return error;
}

static void tapes_refuse_records_alike(void)
{
    const mc_codec *codec;
    for (size_t i = 0; (codec = mc_codec_at(i)); i++) {
        if (codec->data != MC_STREAM_RECORDS) {
            continue;
        }
        const size_t few = codec->min_record_size - 1;
        mc_error error = refusal_of(codec, (mc_record){.size = 80, .bad = true});
        EXPECT_CONTAINS(error.message, "record 2 is marked bad");
        error = refusal_of(codec, (mc_record){.size = few});
        EXPECT_CONTAINS(error.message, MC_TEXT("record 2 has %zu bytes; %s, ", few, codec->title));
        error = refusal_of(codec, (mc_record){.size = MC_RECORD_MAX_BYTES});
        EXPECT_CONTAINS(error.message, MC_TEXT("allows %zu to ", few + 1));
    }
}

static void a_format_that_cannot_hold_the_standard_is_an_error(void)
{
    static const char *const cases[][4] = {
        {"iso4057", "vcd", "iso14251", "has 1 channel, and ISO/IEC 14251 needs 18"},
        {"iso4057", "tap", "iso7065", "cannot hold a recording"}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_buffer file = mc_test_recording(
            cases[i][0], MC_TEXT("container: %s, payload: [6]", cases[i][1]), NULL);
        mc_result *const result = mc_test_validate_memory(&file, cases[i][2], NULL);
        REQUIRE(result->error);
        EXPECT_CONTAINS(result->error, cases[i][3]);
        mc_result_free(result);
        mc_buffer_free(&file);
    }
}

MC_SUITE(vectors_alike, MC_TEST(mistakes_in_a_spec_are_told_alike),
         MC_TEST(tapes_refuse_records_alike),
         MC_TEST(a_format_that_cannot_hold_the_standard_is_an_error));
