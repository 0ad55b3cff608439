/* Tape images that are cut, damaged or written over, and the bytes that our writers make. */
#include "tests/support/test.h"

#include "reference/base/bytes.h"
#include "reference/base/random.h"
#include "reference/containers/input.h"
#include "reference/containers/output.h"

enum { MARK = 0, MAX_OBJECTS = 32 };

typedef enum fill { FILL_RANDOM, FILL_TEXT, FILL_SMALL_NUMBERS, FILL_COUNT } fill;

/* Double marks stand in the middle too, since that is where a cut can look like a stale tail. */
static const size_t tape[] = {80, 81, MARK, 300, 40, MARK, MARK, 512, 33, 64, MARK, MARK};

static void fill_record(uint8_t *data, size_t size, fill kind, mc_random *random)
{
    for (size_t i = 0; i < size; i++) {
        const uint32_t value = mc_random_below(random, 256);
        data[i] = (uint8_t)(kind == FILL_RANDOM ? value
                            : kind == FILL_TEXT ? 'A' + value % 26
                            : i % 4 == 0        ? value
                                                : 0);
    }
}

/* `ends`, unless NULL, gets the offset after each object. */
static mc_buffer write_image(const char *format, const size_t *sizes, size_t count, fill kind,
                             size_t *ends)
{
    mc_buffer file = {0};
    mc_error error = {0};
    mc_random random = {count};
    const mc_context context = {0};
    mc_output *const output = mc_output_create(mc_output_container(format, &error),
                                               mc_sink_of_buffer(&file, &error), &context, &error);
    REQUIRE(output != NULL);
    for (size_t i = 0; i < count; i++) {
        uint8_t *const data = mc_allocate(sizes[i] + 1, 1, &error);
        REQUIRE(data != NULL);
        fill_record(data, sizes[i], kind, &random);
        const mc_record record = {sizes[i] == MARK ? MC_RECORD_MARK : MC_RECORD_DATA, data,
                                  sizes[i]};
        mc_record_put(&output->records, &record, &error);
        free(data);
        if (ends) {
            ends[i] = (size_t)mc_sink_size(output->sink);
        }
    }
    REQUIRE(mc_output_finish(output, &error) && mc_sink_commit(output->sink, &error));
    mc_output_close(output);
    return file;
}

typedef struct reading {
    size_t objects, bytes;
    bool refused; /* with an error, or a notice that becomes one */
    bool remarked;
    const char *format;
} reading;

static void take_notice(void *state, mc_notice_kind kind, const char *where, const char *what)
{
    reading *const seen = state;
    (void)where;
    (void)what;
    seen->refused = seen->refused || kind == MC_NOTICE_CORRUPT;
    seen->remarked = seen->remarked || kind == MC_NOTICE_REMARK;
}

static reading read_image(const uint8_t *data, size_t size)
{
    reading seen = {.format = ""};
    mc_error error = {0};
    mc_record record;
    const mc_context context = {.listener = {&seen, take_notice}};
    mc_input *const input =
        mc_input_of_source(mc_source_of_memory(data, size, &error), "image", &context, &error);
    while (input && mc_record_next(&input->records, &record, &error)) {
        seen.objects++;
        seen.bytes += record.size;
    }
    seen.format = input ? input->format : "";
    seen.refused = seen.refused || mc_failed(&error);
    mc_input_close(input);
    return seen;
}

static void expect_bytes(mc_buffer file, const char *wanted, size_t size)
{
    EXPECT_EQUAL(file.size, size);
    CU_ASSERT(file.size == size && memcmp(file.data, wanted, size) == 0);
    mc_buffer_free(&file);
}

static void writers_frame_records(void)
{
    static const size_t sizes[] = {1, MARK};
    mc_random random = {MC_COUNT(sizes)};
    char simh[] = "\1\0\0\0?\0\1\0\0\0\0\0\0\0";
    char aws[] = "\1\0\0\0\xA0\0?\0\0\1\0\x40\0";
    fill_record((uint8_t *)&simh[4], 1, FILL_TEXT, &random);
    aws[6] = simh[4];
    expect_bytes(write_image("tap", sizes, 2, FILL_TEXT, NULL), simh, sizeof simh - 1);
    expect_bytes(write_image("aws", sizes, 2, FILL_TEXT, NULL), aws, sizeof aws - 1);
    expect_bytes(write_image("het", sizes, 2, FILL_TEXT, NULL), aws, sizeof aws - 1);
}

static void records_up_to_the_limit_come_back(void)
{
    static const char *const formats[] = {"simh", "aws", "het"};
    static const size_t sizes[] = {65535, 65536, 131071, MC_RECORD_MAX_BYTES - 1, MARK};
    for (size_t i = 0; i < MC_COUNT(formats); i++) {
        mc_buffer file = write_image(formats[i], sizes, MC_COUNT(sizes), FILL_SMALL_NUMBERS, NULL);
        const reading seen = read_image(file.data, file.size);
        CU_ASSERT(!seen.refused);
        EXPECT_TEXT(seen.format, formats[i]);
        EXPECT_EQUAL(seen.objects, MC_COUNT(sizes));
        EXPECT_EQUAL(seen.bytes, sizes[0] + sizes[1] + sizes[2] + sizes[3]);
        mc_buffer_free(&file);
    }
}

static void check_cuts(const char *format, fill kind)
{
    size_t ends[MAX_OBJECTS];
    mc_buffer file = write_image(format, tape, MC_COUNT(tape), kind, ends);
    size_t whole = 0;
    for (size_t size = 1; size <= file.size; size++) {
        whole += size == ends[whole];
        const reading seen = read_image(file.data, size);
        const bool between_objects = whole > 0 && size == ends[whole - 1];
        EXPECT_EQUAL(seen.refused ? 0 : size, between_objects ? size : 0);
        EXPECT_EQUAL(seen.objects, whole);
    }
    mc_buffer_free(&file);
}

static void a_cut_inside_an_object_never_passes(void)
{
    for (fill kind = FILL_RANDOM; kind < FILL_COUNT; kind++) {
        check_cuts("tap", kind);
        check_cuts("aws", kind);
        check_cuts("het", kind);
    }
}

static void a_spoilt_length_never_hides_records(void)
{
    size_t ends[MAX_OBJECTS];
    for (fill kind = FILL_RANDOM; kind < FILL_COUNT; kind++) {
        mc_buffer file = write_image("tap", tape, MC_COUNT(tape), kind, ends);
        for (size_t i = 1; i < MC_COUNT(tape); i++) {
            for (unsigned bit = 0; tape[i] != MARK && bit < 64; bit++) {
                uint8_t *const word = file.data + (bit < 32 ? ends[i - 1] : ends[i] - 4);
                word[bit % 32 / 8] ^= (uint8_t)(1U << bit % 8);
                /* A leading word of 0 is just what a mark written over the record leaves. */
                if (mc_le32(file.data + ends[i - 1]) != 0) {
                    EXPECT_EQUAL(read_image(file.data, file.size).refused ? 0 : 100 * i + bit, 0);
                }
                word[bit % 32 / 8] ^= (uint8_t)(1U << bit % 8);
            }
        }
        mc_buffer_free(&file);
    }
}

static void a_short_tape_over_a_long_one_leaves_a_stale_tail(void)
{
    static const size_t old[] = {400, 200, 200, MARK, MARK};
    for (size_t marks = 1; marks <= 2; marks++) {
        for (size_t size = 2; size < 380; size++) {
            const size_t sizes[] = {size, MARK, MARK};
            mc_buffer file = write_image("tap", old, MC_COUNT(old), FILL_TEXT, NULL);
            mc_buffer over = write_image("tap", sizes, 1 + marks, FILL_TEXT, NULL);
            memcpy(file.data, over.data, over.size);
            const reading seen = read_image(file.data, file.size);
            EXPECT_EQUAL(seen.refused || !seen.remarked ? size : 0, 0);
            EXPECT_EQUAL(seen.objects, 1 + marks);
            mc_buffer_free(&file);
            mc_buffer_free(&over);
        }
    }
}

static void aws_padding_is_stale_but_a_spoilt_head_is_not(void)
{
    size_t ends[MAX_OBJECTS];
    mc_error error = {0};
    mc_buffer file = write_image("aws", tape, MC_COUNT(tape), FILL_TEXT, ends);
    REQUIRE(mc_buffer_fill(&file, 0, 100, &error));
    const reading padded = read_image(file.data, file.size);
    CU_ASSERT(!padded.refused && padded.remarked);
    EXPECT_EQUAL(padded.objects, MC_COUNT(tape));
    for (size_t bit = 0; bit < 48; bit++) {
        uint8_t *const byte = file.data + ends[6] + bit / 8; /* the head after two marks */
        *byte ^= (uint8_t)(1U << bit % 8);
        CU_ASSERT(read_image(file.data, file.size).refused);
        *byte ^= (uint8_t)(1U << bit % 8);
    }
    mc_buffer_free(&file);
}

static void other_files_are_not_taken_for_tpc(void)
{
    static uint8_t data[1 << 17];
    for (uint64_t seed = 0; seed < 60; seed++) {
        mc_random random = {seed};
        memset(data, 0, sizeof data);
        /* However many zeros follow, they bring a walk into step. */
        fill_record(data, sizeof data - (2U << seed / 2 % 16), seed % 2 ? FILL_TEXT : FILL_RANDOM,
                    &random);
        CU_ASSERT(strcmp(read_image(data, sizeof data).format, "tpc") != 0);
    }
}

static void expect_skimmed_alike(const uint8_t *data, size_t size)
{
    const char *const path = SCRATCH("long.tap");
    mc_test_write_file(path, data, size);
    mc_result *const skimmed = mc_test_validate(path, NULL, NULL);
    const reading whole = read_image(data, size);
    EXPECT_EQUAL(skimmed->verdict == MC_VERDICT_ERROR, whole.refused);
    EXPECT_EQUAL(skimmed->content.records + skimmed->content.marks, whole.objects);
    EXPECT_EQUAL(skimmed->content.bytes, whole.bytes);
    mc_result_free(skimmed);
}

/* Without a standard, the validator seeks over the data of long records. */
static void skimming_changes_nothing(void)
{
    static const size_t sizes[] = {80, 80,     80,     80,   80,     80,   80,
                                   80, 200001, 200000, MARK, 300000, MARK, MARK};
    size_t ends[MAX_OBJECTS];
    mc_buffer file = write_image("tap", sizes, MC_COUNT(sizes), FILL_RANDOM, ends);
    for (size_t i = 8; i < MC_COUNT(sizes); i++) {
        for (size_t less = 0; less < 7; less++) {
            expect_skimmed_alike(file.data, ends[i] - less);
        }
        expect_skimmed_alike(file.data, ends[i - 1] + (ends[i] - ends[i - 1]) / 2);
        file.data[ends[i] - 4] ^= 2;
        expect_skimmed_alike(file.data, file.size);
        file.data[ends[i] - 4] ^= 2;
    }
    mc_buffer_free(&file);
}

static void a_blank_tape_is_a_tape(void)
{
    const reading seen = read_image((const uint8_t *)"\0\0\0\0\0\0\0\0\xFF\xFF\xFF\xFF", 12);
    EXPECT_TEXT(seen.format, "simh");
    EXPECT_EQUAL(seen.objects, 2);
}

MC_SUITE(containers_tape_images, MC_TEST(writers_frame_records),
         MC_TEST(records_up_to_the_limit_come_back), MC_TEST(a_cut_inside_an_object_never_passes),
         MC_TEST(a_spoilt_length_never_hides_records),
         MC_TEST(a_short_tape_over_a_long_one_leaves_a_stale_tail),
         MC_TEST(aws_padding_is_stale_but_a_spoilt_head_is_not),
         MC_TEST(other_files_are_not_taken_for_tpc), MC_TEST(skimming_changes_nothing),
         MC_TEST(a_blank_tape_is_a_tape));
