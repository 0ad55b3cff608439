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
    size_t good, bad; /* records */
    size_t first_bad; /* its place among the objects */
    bool refused;     /* with an error, or a notice that becomes one */
    bool remarked, suspected;
    const char *format;
} reading;

static void take_notice(void *state, mc_notice_kind kind, const char *where, const char *what)
{
    reading *const seen = state;
    (void)where;
    (void)what;
    seen->refused = seen->refused || kind == MC_NOTICE_CORRUPT;
    seen->remarked = seen->remarked || kind == MC_NOTICE_REMARK;
    seen->suspected = seen->suspected || kind == MC_NOTICE_SUSPECT;
}

static reading read_named(const char *name, const uint8_t *data, size_t size)
{
    reading seen = {.format = ""};
    mc_error error = {0};
    mc_record record;
    const mc_context context = {.listener = {&seen, take_notice}};
    mc_input *const input =
        mc_input_of_source(mc_source_of_memory(data, size, &error), name, &context, &error);
    while (input && mc_record_next(&input->records, &record, &error)) {
        seen.first_bad = record.bad && seen.bad == 0 ? seen.objects : seen.first_bad;
        seen.good += record.kind == MC_RECORD_DATA && !record.bad;
        seen.bad += record.bad;
        seen.objects++;
        seen.bytes += record.size;
    }
    seen.format = input ? input->format : "";
    seen.refused = seen.refused || mc_failed(&error);
    mc_input_close(input);
    return seen;
}

static reading read_image(const uint8_t *data, size_t size)
{
    return read_named("image", data, size);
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
    size_t records = 0;
    for (size_t size = 1; size <= file.size; size++) {
        records += size == ends[whole] && tape[whole] != MARK;
        whole += size == ends[whole];
        const reading seen = read_image(file.data, size);
        const bool between_objects = whole > 0 && size == ends[whole - 1];
        EXPECT_EQUAL(seen.refused ? 0 : size, between_objects ? size : 0);
        EXPECT_EQUAL(seen.good, records);
        /* Small numbers can look like the closing length of a damaged record, and marks. */
        CU_ASSERT(seen.objects == whole || (kind == FILL_SMALL_NUMBERS && seen.bad == 1));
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

enum { TAPE_RECORDS = 7 };

static void expect_one_bad_record(const mc_buffer *file, size_t place)
{
    const reading seen = read_image(file->data, file->size);
    CU_ASSERT(seen.refused);
    EXPECT_EQUAL(seen.good, TAPE_RECORDS - 1);
    EXPECT_EQUAL(seen.first_bad, place);
    EXPECT_EQUAL(seen.objects, MC_COUNT(tape));
}

static void a_spoilt_length_costs_one_record(void)
{
    size_t ends[MAX_OBJECTS + 1] = {0};
    for (fill kind = FILL_RANDOM; kind < FILL_COUNT; kind++) {
        mc_buffer file = write_image("tap", tape, MC_COUNT(tape), kind, ends + 1);
        for (size_t i = 0; i < MC_COUNT(tape); i++) {
            for (unsigned bit = 0; tape[i] != MARK && bit < 64; bit++) {
                uint8_t *const word = file.data + (bit < 32 ? ends[i] : ends[i + 1] - 4);
                word[bit % 32 / 8] ^= (uint8_t)(1U << bit % 8);
                if (mc_le32(file.data + ends[i]) != 0) {
                    expect_one_bad_record(&file, i);
                } else { /* just what a mark written over the record leaves */
                    const reading seen = read_image(file.data, file.size);
                    /* Only new sizes follow the record of 512 bytes, as in an older tape. */
                    CU_ASSERT(seen.refused || seen.suspected);
                    EXPECT_EQUAL(seen.good, tape[i] == 512 && !seen.refused ? 4 : TAPE_RECORDS - 1);
                }
                word[bit % 32 / 8] ^= (uint8_t)(1U << bit % 8);
            }
        }
        mc_buffer_free(&file);
    }
}

static void a_spoilt_head_costs_one_record(void)
{
    static const char *const formats[] = {"aws", "het"};
    size_t ends[MAX_OBJECTS + 1] = {0};
    for (size_t k = 0; k < MC_COUNT(formats) * FILL_COUNT; k++) {
        mc_buffer file = write_image(formats[k % 2], tape, MC_COUNT(tape), (fill)(k / 2), ends + 1);
        for (size_t i = 0; i < MC_COUNT(tape); i++) {
            for (unsigned bit = 0; tape[i] != MARK && bit < 48; bit++) {
                uint8_t *const byte = file.data + ends[i] + bit / 8;
                *byte ^= (uint8_t)(1U << bit % 8);
                const reading seen = read_named("image.het", file.data, file.size);
                if (bit < 16) {
                    expect_one_bad_record(&file, i);
                }
                /* A block may be flagged as zlib twice over. */
                CU_ASSERT(seen.refused || seen.suspected || bit == 47);
                CU_ASSERT(seen.good >= TAPE_RECORDS - 1);
                *byte ^= (uint8_t)(1U << bit % 8);
            }
        }
        mc_buffer_free(&file);
    }
}

static void a_spoilt_tpc_length_hides_no_run_of_records(void)
{
    enum { RECORDS = 10, SIZE = 80, STEP = SIZE + 2 };
    uint8_t file[RECORDS * STEP + 4] = {0};
    mc_random random = {1};
    for (size_t i = 0; i < RECORDS; i++) {
        file[i * STEP] = SIZE;
        fill_record(&file[i * STEP + 2], SIZE, FILL_TEXT, &random);
    }
    file[(size_t)3 * STEP] = 60;
    const reading seen = read_named("image.tpc", file, sizeof file);
    CU_ASSERT(seen.refused);
    EXPECT_EQUAL(seen.good, RECORDS - 1);
    EXPECT_EQUAL(seen.first_bad, 3);
}

static void a_short_tape_over_a_long_one_leaves_a_stale_tail(void)
{
    static const size_t old[][5] = {{400, 200, 200, MARK, MARK}, {400, MARK, MARK, MARK, MARK}};
    for (size_t k = 0; k < 4; k++) {
        const size_t marks = 1 + k % 2;
        const size_t old_records = k < 2 ? 2 : 0;
        for (size_t size = 2; size < 380; size++) {
            const size_t sizes[] = {size, MARK, MARK};
            mc_buffer file = write_image("tap", old[k / 2], MC_COUNT(*old), FILL_TEXT, NULL);
            mc_buffer over = write_image("tap", sizes, 1 + marks, FILL_TEXT, NULL);
            memcpy(file.data, over.data, over.size);
            const reading seen = read_image(file.data, file.size);
            EXPECT_EQUAL(seen.refused ? size : 0, 0);
            EXPECT_EQUAL(seen.suspected, old_records > 0 || marks == 1);
            CU_ASSERT(seen.suspected || seen.remarked);
            EXPECT_EQUAL(seen.good, 1 + (size == 200 ? old_records : 0));
            mc_buffer_free(&file);
            mc_buffer_free(&over);
        }
    }
}

/* Reads the usual tape, then `size` bytes of `value`, and then perhaps the tape again. */
static reading read_with_insert(const char *format, uint8_t value, size_t size, bool again)
{
    mc_error error = {0};
    mc_buffer file = write_image(format, tape, MC_COUNT(tape), FILL_TEXT, NULL);
    mc_buffer second = write_image(format, tape, again ? MC_COUNT(tape) : 1, FILL_TEXT, NULL);
    REQUIRE(mc_buffer_fill(&file, value, size, &error));
    REQUIRE(!again || mc_buffer_append(&file, second.data, second.size, &error));
    const reading seen = read_image(file.data, file.size);
    EXPECT_EQUAL(seen.good, again ? 2 * TAPE_RECORDS : TAPE_RECORDS);
    mc_buffer_free(&file);
    mc_buffer_free(&second);
    return seen;
}

static void what_follows_the_end_is_padding_or_suspect(void)
{
    static const struct {
        const char *format;
        uint8_t value;
        size_t size;
        bool again, suspected;
    } trials[] = {
        {"tap", 0x00, 24, false, false}, /* eight marks in all */
        {"tap", 0x00, 28, false, true},   {"tap", 0x00, 4096, true, true},
        {"tap", 0xFF, 100, false, false}, {"tap", 0xFF, 4, true, true},
        {"tap", 0xFF, 101, true, true},   {"tap", 0x1A, 99, false, false},
        {"tap", 0x77, 4, true, true},     {"tap", 'A', 50, false, true},
        {"aws", 0x1A, 99, false, false},  {"aws", 0x00, 100, false, true},
        {"aws", 'A', 50, true, true},
    };
    for (size_t i = 0; i < MC_COUNT(trials); i++) {
        const reading seen =
            read_with_insert(trials[i].format, trials[i].value, trials[i].size, trials[i].again);
        EXPECT_EQUAL(seen.refused || seen.suspected != trials[i].suspected ? i + 1 : 0, 0);
    }
}

static void the_search_goes_past_the_look_ahead(void)
{
    CU_ASSERT(read_with_insert("tap", 'A', MC_SOURCE_LOOK_AHEAD + 1, true).suspected);
    CU_ASSERT(read_with_insert("aws", 'A', MC_SOURCE_LOOK_AHEAD + 1, true).suspected);
    const reading padded = read_with_insert("tap", 0xFF, MC_SOURCE_LOOK_AHEAD + 100, false);
    CU_ASSERT(!padded.refused && !padded.suspected);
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
         MC_TEST(a_spoilt_length_costs_one_record), MC_TEST(a_spoilt_head_costs_one_record),
         MC_TEST(a_spoilt_tpc_length_hides_no_run_of_records),
         MC_TEST(a_short_tape_over_a_long_one_leaves_a_stale_tail),
         MC_TEST(what_follows_the_end_is_padding_or_suspect),
         MC_TEST(the_search_goes_past_the_look_ahead), MC_TEST(other_files_are_not_taken_for_tpc),
         MC_TEST(skimming_changes_nothing), MC_TEST(a_blank_tape_is_a_tape));
