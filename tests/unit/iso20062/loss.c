/* ISO/IEC 20062: the condition of recordings that are put together from the tracks of others. */
#include "tests/support/recordings.h"

#include "reference/base/bytes.h"
#include "reference/iso20062/format/constants.h"

enum { HEADER = 32, AT_FLAGS = 12, WHOLE = 1, HEAD = 24, AT_PASS = 4, TRACK = HEAD + 50186 };

/* Appends the tracks of an excerpt to `file`, before its end. `payload` may be NULL. */
static void add_tracks(mc_buffer *file, const char *keys, mc_buffer *payload)
{
    mc_error error = {0};
    mc_buffer part = mc_test_recording(
        MC_ISO20062_ID, MC_TEXT("container: cells, excerpt: true, %s", keys), payload);
    const size_t from = file->size > 0 ? HEADER : 0;
    file->size -= file->size > 0 ? HEAD : 0;
    REQUIRE(mc_buffer_append(file, part.data + from, part.size - from, &error));
    const size_t tracks = (file->size - HEADER) / TRACK;
    for (size_t i = 0; i < tracks; i++) {
        mc_put_le(file->data + HEADER + i * TRACK + AT_PASS, 4, i);
    }
    mc_buffer_free(&part);
}

static void expect_data(const mc_buffer *file, const mc_buffer *payload)
{
    mc_buffer data = {0};
    EXPECT_EQUAL(mc_test_decode_memory(file, NULL, NULL, "bin", &data), 0);
    CU_ASSERT(data.size == payload->size && data.data &&
              !memcmp(data.data, payload->data, data.size));
    mc_buffer_free(&data);
}

static void a_partition_of_an_earlier_initialisation_is_passed_over(void)
{
    mc_buffer file = {0};
    mc_buffer payload = {0};
    add_tracks(&file,
               "payload: [80], layout: {form: tape, init-count: 2, from: {in: owg2}, "
               "to: {in: eod, nth: 2, tracks: 1448}}, "
               "edits: [{edit: gap, in: eod, nth: 2, length: 4}]",
               &payload);
    mc_result *const alone = mc_test_validate_memory(&file, NULL, NULL);
    add_tracks(&file,
               "payload: [90, 300, mark], layout: {form: tape, partitions: 2, "
               "host: [{after: 1, do: partition}], from: {in: bod, nth: 3}, to: {in: mark-spm}}",
               NULL);
    mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
    EXPECT_EQUAL(result->condition, MC_CONDITION_SOUND);
    EXPECT_EQUAL(result->content.marks, 0);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), RULES_WITH(alone, MC_FAIL));
    expect_data(&file, &payload);
    mc_result_free(alone);
    mc_result_free(result);
    mc_buffer_free(&file);
    mc_buffer_free(&payload);
}

/* The tracks keep the numbers that they had, so only the segment's rules are looked at. */
static void a_segment_may_pause_after_its_first_packets(void)
{
    static const char *const pauses[] = {
        "payload: [80], layout: {tracks: 2}, edits: [{edit: slot, slot: 0, slots: 193}]",
        "payload: [80], layout: {host: [{after: 1, do: joint}], from: {in: post-dummy}, tracks: "
        "4}"};
    for (size_t i = 0; i < MC_COUNT(pauses); i++) {
        mc_buffer file = {0};
        mc_buffer payload = {0};
        add_tracks(
            &file,
            "payload: [3000], layout: {tracks: 2}, edits: [{edit: slot, slot: 5, slots: 188}]",
            &payload);
        for (unsigned round = 0; round < 6; round++) {
            add_tracks(&file, pauses[i], NULL);
        }
        add_tracks(&file,
                   "payload: [3000], layout: {tracks: 6}, edits: [{edit: slot, track: 0, "
                   "tracks: 2, slot: 0, slots: 5}]",
                   NULL);
        mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
        EXPECT_EQUAL(result->condition, MC_CONDITION_SOUND);
        EXPECT_EQUAL(mc_test_status(result, "iso20062:11.3.2:address"), MC_PASS);
        EXPECT_EQUAL(mc_test_status(result, "iso20062:11.2.7:recorded"), MC_PASS);
        expect_data(&file, &payload);
        mc_result_free(result);
        mc_buffer_free(&file);
        mc_buffer_free(&payload);
    }
}

static void blocks_before_the_start_of_a_whole_recording_are_lost(void)
{
    mc_buffer file = {0};
    add_tracks(&file,
               "payload: [{size: 1000, count: 200}, 80], layout: {skip-pairs: 2, tracks: 12}",
               NULL);
    mc_result *const excerpt = mc_test_validate_memory(&file, NULL, NULL);
    EXPECT_EQUAL(excerpt->condition, MC_CONDITION_SOUND);
    EXPECT_EQUAL(excerpt->content.records, 1);
    file.data[AT_FLAGS] |= WHOLE;
    mc_result *const whole = mc_test_validate_memory(&file, NULL, NULL);
    EXPECT_EQUAL(whole->condition, MC_CONDITION_DAMAGED);
    EXPECT_EQUAL(whole->content.records, 201);
    EXPECT_EQUAL(whole->content.lost, 200);
    mc_result_free(excerpt);
    mc_result_free(whole);
    mc_buffer_free(&file);
}

static void a_blank_tape_breaks_no_rule(void)
{
    mc_buffer file = {0};
    add_tracks(&file, "payload: [80], layout: {tracks: 2}, edits: [{edit: dropout}]", NULL);
    file.data[AT_FLAGS] |= WHOLE;
    mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
    EXPECT_EQUAL(result->condition, MC_CONDITION_UNREADABLE);
    EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "");
    mc_result_free(result);
    mc_buffer_free(&file);
}

MC_SUITE(iso20062_loss, MC_TEST(a_partition_of_an_earlier_initialisation_is_passed_over),
         MC_TEST(a_segment_may_pause_after_its_first_packets),
         MC_TEST(blocks_before_the_start_of_a_whole_recording_are_lost),
         MC_TEST(a_blank_tape_breaks_no_rule));
