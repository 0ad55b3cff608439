/* The shared library, through magcheck.h alone. */
#include "tests/support/test.h"

#include "library/magcheck.h"

#include <pthread.h>
#include <string.h>

enum { THREADS = 4, ROUNDS = 10 };

static const char faulty[] = "{standard: iso5652, vectors: [{name: x, container: tap, payload: [\n"
                             "  {text: VOL1ABCDEF, size: 80}, 100, mark]}]}";

static magcheck *start(const char *standard)
{
    magcheck *checker;
    REQUIRE(!magcheck_new(&checker) && !magcheck_set(checker, "standard", standard));
    return checker;
}

static void expect_error(magcheck_error *error, const char *message)
{
    EXPECT_CONTAINS(magcheck_error_message(error), message);
    magcheck_error_free(error);
}

static void errors_are_values(void)
{
    magcheck *const checker = start(NULL);
    magcheck_result *result;
    void *output;
    size_t size;
    expect_error(magcheck_set(checker, "standard", "iso5625"), "'iso5652'");
    expect_error(magcheck_set(checker, "max-blok", "1"), "'max-block'");
    expect_error(magcheck_set(checker, "strict", "very"), "yes or no");
    expect_error(magcheck_encode(checker, "x", 1, "cells", &output, &size), "'standard'");
    CU_ASSERT_PTR_NULL(output);
    REQUIRE(!magcheck_validate_path(checker, SCRATCH("absent"), &result));
    EXPECT_EQUAL(magcheck_result_verdict(result), MAGCHECK_VERDICT_ERROR);
    EXPECT_CONTAINS(magcheck_result_error(result), "No such file");
    CU_ASSERT_PTR_NULL(magcheck_rule_id(result, 0));
    magcheck_result_free(result);
    magcheck_free(checker);
}

static void findings_can_be_walked(void)
{
    magcheck *const checker = start(NULL);
    magcheck_result *result;
    mc_buffer tape = {0};
    mc_test_make(faulty, &tape, NULL);
    REQUIRE(!magcheck_validate_buffer(checker, tape.data, tape.size, &result));
    EXPECT_EQUAL(magcheck_result_verdict(result), MAGCHECK_VERDICT_FAIL);
    size_t rule = 0;
    while (magcheck_rule_id(result, rule) && magcheck_rule_status(result, rule) != MAGCHECK_FAIL) {
        rule++;
    }
    EXPECT_CONTAINS(magcheck_rule_id(result, rule), "labels:");
    EXPECT_CONTAINS(magcheck_finding(result, rule, 0, MAGCHECK_WHERE), "record");
    CU_ASSERT_PTR_NULL(
        magcheck_finding(result, rule, (size_t)magcheck_rule_misses(result, rule), MAGCHECK_FOUND));
    magcheck_result_free(result);
    mc_buffer_free(&tape);
    magcheck_free(checker);
}

static void a_cut_recording_gives_an_error_and_its_data(void)
{
    magcheck *const checker = start(NULL);
    mc_buffer tape = {0};
    void *data;
    size_t size;
    mc_test_make(faulty, &tape, NULL);
    expect_error(magcheck_decode(checker, tape.data, tape.size - 50, "bin", &data, &size),
                 "offset 88");
    CU_ASSERT(size == 80 && memcmp(data, "VOL1", 4) == 0);
    free(data);
    mc_buffer_free(&tape);
    magcheck_free(checker);
}

static void the_condition_and_the_losses_can_be_read(void)
{
    magcheck *const checker = start(NULL);
    magcheck_result *result;
    mc_buffer tape = {0};
    mc_test_make("{standard: iso5652, vectors: [{name: x, container: tap, payload: [\n"
                 "  {text: abc, size: 3}, mark]}]}",
                 &tape, NULL);
    REQUIRE(!magcheck_validate_buffer(checker, tape.data, tape.size, &result));
    EXPECT_EQUAL(magcheck_result_condition(result), MAGCHECK_CONDITION_SOUND);
    EXPECT_EQUAL(magcheck_result_count(result, MAGCHECK_COUNT_MARKS), 1);
    EXPECT_EQUAL(magcheck_result_count(result, MAGCHECK_COUNT_BYTES), 3);
    CU_ASSERT_PTR_NULL(magcheck_result_sha256(result));
    CU_ASSERT_PTR_NULL(magcheck_loss(result, 0, MAGCHECK_FOUND));
    magcheck_result_free(result);

    tape.data[3] = tape.data[11] = 0x80; /* flags the record as bad */
    REQUIRE(!magcheck_set(checker, "hash", "yes") &&
            !magcheck_validate_buffer(checker, tape.data, tape.size, &result));
    EXPECT_EQUAL(magcheck_result_condition(result), MAGCHECK_CONDITION_DAMAGED);
    EXPECT_EQUAL(magcheck_result_count(result, MAGCHECK_COUNT_LOST), 1);
    EXPECT_TEXT(magcheck_result_sha256(result),
                "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    EXPECT_CONTAINS(magcheck_loss(result, 0, MAGCHECK_WHERE), "record 1");
    EXPECT_EQUAL(magcheck_loss_is_suspected(result, 0), 0);
    CU_ASSERT_PTR_NULL(magcheck_loss(result, 1, MAGCHECK_WHERE));
    magcheck_result_free(result);
    mc_buffer_free(&tape);
    magcheck_free(checker);
}

static void remarks_can_be_walked(void)
{
    magcheck *const checker = start(NULL);
    magcheck_result *result;
    mc_buffer file = {0};
    mc_test_make("{standard: iso5652, vectors: [{name: x, container: cells, payload: [80]}]}",
                 &file, NULL);
    REQUIRE(mc_buffer_fill(&file, 0, 9, &(mc_error){0}) &&
            !magcheck_validate_buffer(checker, file.data, file.size, &result));
    size_t padding = 0;
    for (size_t i = 0; magcheck_remark(result, i); i++) {
        padding += strstr(magcheck_remark(result, i), "9 bytes of padding") != NULL;
    }
    EXPECT_EQUAL(padding, 1);
    magcheck_result_free(result);
    mc_buffer_free(&file);
    magcheck_free(checker);
}

typedef struct job {
    const magcheck *checker;
    void *recording;
    size_t size;
    int passes;
} job;

static void *validate_often(void *state)
{
    job *const own = state;
    for (int round = 0; round < ROUNDS; round++) {
        magcheck_result *result = NULL;
        magcheck_error_free(
            magcheck_validate_buffer(own->checker, own->recording, own->size, &result));
        own->passes += result && magcheck_result_verdict(result) == MAGCHECK_VERDICT_PASS;
        magcheck_result_free(result);
    }
    return NULL;
}

static void threads_share_a_checker(void)
{
    static const char *const standards[THREADS] = {"iso4057", "iso5652", "iso14251", "iso20062"};
    static const uint8_t block[500] = {1, 2, 3};
    magcheck *const checker = start(NULL);
    pthread_t threads[2 * THREADS];
    job jobs[2 * THREADS];
    REQUIRE(!magcheck_set(checker, "format", "bin") && !magcheck_set(checker, "excerpt", "yes"));
    for (size_t i = 0; i < THREADS; i++) {
        jobs[i] = (job){checker};
        REQUIRE(!magcheck_set(checker, "standard", standards[i]) &&
                !magcheck_encode(checker, block, sizeof block, "cells", &jobs[i].recording,
                                 &jobs[i].size));
        jobs[THREADS + i] = jobs[i];
    }
    REQUIRE(!magcheck_set(checker, "format", NULL) && !magcheck_set(checker, "standard", NULL));
    for (size_t i = 0; i < MC_COUNT(jobs); i++) {
        REQUIRE(pthread_create(&threads[i], NULL, validate_often, &jobs[i]) == 0);
    }
    for (size_t i = 0; i < MC_COUNT(jobs); i++) {
        pthread_join(threads[i], NULL);
        EXPECT_EQUAL(jobs[i].passes, ROUNDS);
    }
    for (size_t i = 0; i < THREADS; i++) {
        free(jobs[i].recording);
    }
    magcheck_free(checker);
}

MC_SUITE(library_interface, MC_TEST(errors_are_values), MC_TEST(findings_can_be_walked),
         MC_TEST(a_cut_recording_gives_an_error_and_its_data),
         MC_TEST(the_condition_and_the_losses_can_be_read), MC_TEST(remarks_can_be_walked),
         MC_TEST(threads_share_a_checker));
