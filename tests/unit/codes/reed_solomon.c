/* Reed-Solomon codes against libfec, both ways, and the row forms against the word forms. */
#include "reference/codes/reed_solomon.h"
#include "reference/base/random.h"
#include "tests/support/test.h"

#include <fec.h>
#include <string.h>

enum { TRIALS = 1500 };

static const mc_rs_model models[] = {
    {0x11D, 0, 18, 4}, {0x11D, 0, 34, 2}, {0x11D, 0, 74, 2}, {0x187, 112, 255, 8}, {0x12B, 1, 9, 5},
};

static void *libfec_code(const mc_rs_model *model)
{
    void *const peer = init_rs_char(8, (int)model->field_polynomial, (int)model->first_root, 1,
                                    (int)model->checks, (int)(MC_RS_MAX_SYMBOLS - model->length));
    REQUIRE(peer != NULL);
    return peer;
}

/* Changes `erased` + `errors` different symbols, and returns the positions of the first `erased`.
 */
static mc_rs_positions damage(mc_random *random, uint8_t *word, unsigned length, unsigned erased,
                              unsigned errors)
{
    mc_rs_positions erasures = {0};
    bool taken[MC_RS_MAX_SYMBOLS] = {0};
    for (unsigned done = 0; done < erased + errors;) {
        const uint32_t position = mc_random_below(random, length);
        if (taken[position]) {
            continue;
        }
        taken[position] = true;
        word[position] ^= (uint8_t)(1 + mc_random_below(random, 255));
        if (done++ < erased) {
            erasures.position[erasures.count++] = (uint8_t)position;
        }
    }
    return erasures;
}

static void exchange_words(const mc_rs_model *model, mc_random *random)
{
    mc_rs code;
    REQUIRE(mc_rs_init(&code, model));
    void *const peer = libfec_code(model);
    const unsigned data = model->length - model->checks;
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        uint8_t ours[MC_RS_MAX_SYMBOLS];
        uint8_t theirs[MC_RS_MAX_SYMBOLS];
        uint8_t sent[MC_RS_MAX_SYMBOLS];
        mc_random_fill(random, ours, data);
        memcpy(theirs, ours, data);
        mc_rs_encode(&code, ours);
        encode_rs_char(peer, theirs, theirs + data);
        REQUIRE(memcmp(ours, theirs, model->length) == 0);
        memcpy(sent, ours, model->length);

        const unsigned erased = mc_random_below(random, model->checks + 1);
        const unsigned errors = mc_random_below(random, (model->checks - erased) / 2 + 1);
        const mc_rs_positions erasures = damage(random, theirs, model->length, erased, errors);
        memcpy(ours, theirs, model->length);
        mc_rs_positions located;
        REQUIRE(mc_rs_correct(&code, theirs, &erasures, &located));
        REQUIRE(memcmp(theirs, sent, model->length) == 0 && located.count == errors);

        int positions[MC_RS_MAX_CHECKS];
        for (unsigned i = 0; i < erased; i++) {
            positions[i] = erasures.position[i];
        }
        REQUIRE(decode_rs_char(peer, ours, positions, (int)erased) >= 0);
        REQUIRE(memcmp(ours, sent, model->length) == 0);
    }
    free_rs_char(peer);
}

static void agrees_with_libfec_both_ways(void)
{
    mc_random random = {7};
    for (size_t i = 0; i < MC_COUNT(models); i++) {
        exchange_words(&models[i], &random);
    }
}

static void an_error_in_the_padding_is_a_failure(void)
{
    mc_rs full;
    mc_rs shortened;
    REQUIRE(mc_rs_init(&full, &(mc_rs_model){0x11D, 0, 255, 4}));
    REQUIRE(mc_rs_init(&shortened, &models[0]));
    uint8_t word[MC_RS_MAX_SYMBOLS] = {[100] = 0x5A};
    mc_rs_encode(&full, word);
    CU_ASSERT(!mc_rs_correct(&shortened, word + 255 - 18, NULL, NULL));
}

static void worse_damage_gives_a_refusal_or_a_near_code_word(void)
{
    mc_rs code;
    REQUIRE(mc_rs_init(&code, &models[0]));
    mc_random random = {3};
    unsigned refused = 0;
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        uint8_t received[18] = {0};
        const unsigned erased = mc_random_below(&random, 4);
        const mc_rs_positions erasures =
            damage(&random, received, 18, erased, (4 - erased) / 2 + 1);
        uint8_t word[18];
        memcpy(word, received, sizeof word);
        mc_rs_positions errors;
        if (mc_rs_correct(&code, word, &erasures, &errors)) {
            CU_ASSERT(mc_rs_is_code_word(&code, word) && 2 * errors.count + erased <= 4);
        } else {
            CU_ASSERT(memcmp(word, received, sizeof word) == 0);
            refused++;
        }
    }
    CU_ASSERT(refused > TRIALS * 9 / 10);
}

static void rows_are_words_side_by_side(void)
{
    enum { LENGTH = 9, SIZE = 1100 };
    mc_rs code;
    REQUIRE(mc_rs_init(&code, &models[4]));
    mc_random random = {5};
    uint8_t data[LENGTH][SIZE];
    uint8_t sent[LENGTH][SIZE];
    uint8_t *rows[LENGTH];
    for (size_t i = 0; i < LENGTH; i++) {
        rows[i] = data[i];
        mc_random_fill(&random, data[i], SIZE);
    }
    mc_rs_encode_rows(&code, rows, SIZE);
    memcpy(sent, data, sizeof sent);
    for (size_t column = 0; column < SIZE; column++) {
        uint8_t word[LENGTH];
        for (size_t i = 0; i < LENGTH; i++) {
            word[i] = data[i][column];
        }
        REQUIRE(mc_rs_is_code_word(&code, word));
    }
    const mc_rs_positions erasures = {3, {7, 0, 2}};
    for (unsigned i = 0; i < erasures.count; i++) {
        mc_random_fill(&random, data[erasures.position[i]], SIZE);
    }
    EXPECT_EQUAL(mc_rs_fill_rows(&code, rows, SIZE, &erasures, NULL), 0);
    CU_ASSERT(memcmp(sent, data, sizeof sent) == 0);

    uint8_t wrong[SIZE];
    data[4][1050] ^= 1;
    EXPECT_EQUAL(mc_rs_fill_rows(&code, rows, SIZE, &erasures, wrong), 1);
    CU_ASSERT(wrong[1050] != 0 && wrong[1049] == 0 && wrong[0] == 0);
}

static void refuses_parameters_that_give_no_code(void)
{
    static const mc_rs_model bad[] = {
        {0x11B, 0, 18, 4}, {0x11D, 0, 256, 4}, {0x11D, 0, 4, 4},
        {0x11D, 0, 18, 0}, {0x11D, 0, 18, 9},
    };
    for (size_t i = 0; i < MC_COUNT(bad); i++) {
        mc_rs code;
        CU_ASSERT(!mc_rs_init(&code, &bad[i]));
    }
}

MC_SUITE(codes_reed_solomon, MC_TEST(agrees_with_libfec_both_ways),
         MC_TEST(an_error_in_the_padding_is_a_failure),
         MC_TEST(worse_damage_gives_a_refusal_or_a_near_code_word),
         MC_TEST(rows_are_words_side_by_side), MC_TEST(refuses_parameters_that_give_no_code));
