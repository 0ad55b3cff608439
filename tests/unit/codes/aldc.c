/* ALDC: known streams, other programs' streams, pieces of any size, and faults. */
#include "tests/support/test.h"

#include "reference/base/bytes.h"
#include "reference/base/random.h"
#include "reference/codes/aldc.h"

/* Feeds `step` bytes at a time, and takes as many at a time. */
static mc_aldc_status expand(const mc_buffer *stream, unsigned address_bits, size_t step,
                             mc_buffer *plain)
{
    mc_error error = {0};
    mc_aldc_expander expander;
    mc_aldc_start(&expander, address_bits);
    mc_aldc_status status = MC_ALDC_NEEDS_INPUT;
    for (size_t at = 0;
         status == MC_ALDC_FULL || (status == MC_ALDC_NEEDS_INPUT && at < stream->size);) {
        if (status == MC_ALDC_NEEDS_INPUT) {
            expander.input = stream->data + at;
            expander.input_size = mc_min_size(step, stream->size - at);
            at += expander.input_size;
        }
        size_t written = 0;
        REQUIRE(mc_buffer_reserve(plain, step, &error));
        status = mc_aldc_expand(&expander, plain->data + plain->size, step, &written);
        plain->size += written;
    }
    return status;
}

static void expect_expansion(const mc_buffer *stream, unsigned address_bits, size_t step,
                             const void *wanted, size_t size)
{
    mc_buffer plain = {0};
    EXPECT_EQUAL(expand(stream, address_bits, step, &plain), MC_ALDC_ENDED);
    CU_ASSERT(plain.size == size &&
              (size == 0 || (plain.data && memcmp(plain.data, wanted, size) == 0)));
    mc_buffer_free(&plain);
}

static void expect_stream(const void *plain, size_t size, const char *wanted)
{
    mc_error error = {0};
    mc_buffer stream = {0};
    char text[64] = "";
    REQUIRE(mc_aldc_compress(plain, size, MC_ALDC_ADDRESS_BITS, &stream, &error));
    for (size_t i = 0; i < stream.size; i++) {
        mc_append(text, sizeof text, "%02X", stream.data[i]);
    }
    EXPECT_TEXT(text, wanted);
    expect_expansion(&stream, MC_ALDC_ADDRESS_BITS, 1000, plain, size);
    mc_buffer_free(&stream);
}

static void known_streams(void)
{
    expect_stream("", 0, "FFF8");
    expect_stream("ABABABABC", 9, "2090B40021FFFC");
    expect_stream("RINTINTIN", 9, "291249C54C807FFE");
    expect_stream((uint8_t[300]){0}, 300, "007FBC01EC007FFC");
}

static void streams_of_other_programs(void)
{
    static const char *const names[] = {"empty", "text", "lengths", "zeros", "overlap"};
    for (size_t i = 0; i < MC_COUNT(names); i++) {
        const char *const coded = SAMPLE(MC_TEXT("aldc/%s.aldc", names[i]));
        const char *const original = SAMPLE(MC_TEXT("aldc/%s.bin", names[i]));
        if (!coded || !original) {
            return;
        }
        mc_buffer stream = {0};
        mc_buffer plain = {0};
        mc_test_read_file(coded, &stream);
        mc_test_read_file(original, &plain);
        expect_expansion(&stream, MC_ALDC_ADDRESS_BITS, 1, plain.data, plain.size);
        expect_expansion(&stream, MC_ALDC_ADDRESS_BITS, 4096, plain.data, plain.size);
        mc_buffer_free(&stream);
        mc_buffer_free(&plain);
    }
}

static void any_data_survives(void)
{
    mc_random random = {15200};
    for (unsigned round = 0; round < 120; round++) {
        uint8_t plain[6000];
        const size_t size = mc_random_below(&random, sizeof plain);
        const unsigned address_bits = MC_ALDC_ADDRESS_BITS + round % 3;
        for (size_t at = 0; at < size;) {
            const size_t back = 1 + mc_random_below(&random, 700);
            const bool repeats = back <= at && mc_random_below(&random, 2);
            for (size_t end = mc_min_size(size, at + 1 + mc_random_below(&random, 300)); at < end;
                 at++) {
                plain[at] =
                    repeats ? plain[at - back] : (uint8_t)mc_random_below(&random, 2 + 2 * round);
            }
        }
        mc_error error = {0};
        mc_buffer stream = {0};
        REQUIRE(mc_aldc_compress(plain, size, address_bits, &stream, &error));
        expect_expansion(&stream, address_bits, 1 + mc_random_below(&random, 40), plain, size);
        mc_buffer_free(&stream);
    }
}

static void faults_are_told_apart(void)
{
    static const struct {
        uint8_t bytes[4];
        mc_aldc_status status;
    } cases[] = {{{0x20, 0x90, 0x88, 0x64}, MC_ALDC_NEEDS_INPUT}, /* three literals */
                 {{0x20, 0xFF, 0xC0, 0x00}, MC_ALDC_BAD_CODE},    /* a literal, then length 272 */
                 {{0x80, 0x00, 0x00, 0x00}, MC_ALDC_BAD_COPY},    /* a copy before any byte */
                 {{0x20, 0xC0, 0x08, 0x00}, MC_ALDC_BAD_COPY}};   /* from address 1 after one */
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        uint8_t bytes[4];
        mc_buffer plain = {0};
        memcpy(bytes, cases[i].bytes, sizeof bytes);
        EXPECT_EQUAL(expand(&(mc_buffer){bytes, sizeof bytes, 0}, MC_ALDC_ADDRESS_BITS, 1, &plain),
                     cases[i].status);
        mc_buffer_free(&plain);
    }
}

MC_SUITE(codes_aldc, MC_TEST(known_streams), MC_TEST(streams_of_other_programs),
         MC_TEST(any_data_survives), MC_TEST(faults_are_told_apart));
