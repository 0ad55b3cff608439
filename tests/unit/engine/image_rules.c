/* Every rule on the file itself can be missed. Makers write only sound containers, so vectors
 * cannot show that, and each rule needs a spoilt file here. */
#include "tests/support/disks.h"

#include <string.h>

enum { SIMH_CLASS_BYTE = 3, SIMH_BAD_CLASS = 0x80, SIMH_WORD = 4, SCP_CHECKSUM = 12 };

static mc_buffer one_record(void)
{
    mc_buffer file = {0};
    mc_test_make("{standard: iso5652, vectors: [{name: a, container: tap, payload: [80]}]}", &file,
                 NULL);
    return file;
}

static mc_buffer one_track(void)
{
    return mc_test_disk("container: scp, excerpt: true, layout: {cylinders: [1], sides: [0]}");
}

static void add_half_a_word(mc_buffer *file)
{
    REQUIRE(mc_buffer_fill(file, 1, SIMH_WORD / 2, &(mc_error){0}));
}

static void change_checksum(mc_buffer *file)
{
    file->data[SCP_CHECKSUM]++;
}

static void flag_record(mc_buffer *file)
{
    file->data[SIMH_CLASS_BYTE] = file->data[file->size - 1] = SIMH_BAD_CLASS;
}

static void add_a_flood_of_marks(mc_buffer *file)
{
    REQUIRE(mc_buffer_fill(file, 0, (size_t)100 * SIMH_WORD, &(mc_error){0}));
}

typedef struct breach {
    const char *rule;
    mc_buffer (*make)(void);
    void (*spoil)(mc_buffer *file);
    mc_status status;
} breach;

static const breach breaches[] = {
    {"image:file:complete", one_record, add_half_a_word, MC_FAIL},
    {"image:file:checksum", one_track, change_checksum, MC_WARN},
    {"image:data:suspect", one_record, add_a_flood_of_marks, MC_WARN},
    {"image:records:readable", one_record, flag_record, MC_FAIL},
};

static void try_breach(const breach *tried)
{
    mc_buffer file = tried->make();
    mc_result *result = mc_test_validate_memory(&file, NULL, &(mc_context){.excerpt = true});
    EXPECT_CONTAINS(RULES_WITH(result, MC_PASS), tried->rule);
    mc_result_free(result);
    tried->spoil(&file);
    result = mc_test_validate_memory(&file, NULL, &(mc_context){.excerpt = true});
    EXPECT_TEXT(RULES_WITH(result, tried->status), tried->rule);
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void each_rule_has_a_file_that_misses_it(void)
{
    const mc_catalogue *const catalogue = mc_test_catalogue();
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const mc_rule *const rule = mc_catalogue_at(catalogue, i);
        const char *tried = "no breach";
        for (size_t k = 0; k < MC_COUNT(breaches); k++) {
            if (strcmp(breaches[k].rule, rule->id) == 0) {
                try_breach(&breaches[k]);
                tried = rule->id;
            }
        }
        if (strcmp(rule->standard, "image") == 0) {
            EXPECT_TEXT(tried, rule->id);
        }
    }
}

MC_SUITE(engine_image_rules, MC_TEST(each_rule_has_a_file_that_misses_it));
