/* The reading of a spec's edits, which all makers share. */
#include "tests/support/test.h"

#include "vectors/edits.h"

#include <string.h>

typedef struct form {
    const char *name, *keys;
    int stage;
} form;

static const form early[] = {{"flip", "bit", 1}, {"erase", "", 2}, {0}};
static const mc_edit_form late[] = {{"stretch", "percent"}, {0}};

static mc_yaml_document *parse(const char *text)
{
    mc_error error = {0};
    mc_yaml_document *const document = mc_yaml_parse(text, strlen(text), &error);
    REQUIRE_OK(&error);
    return document;
}

static bool read_edits(const mc_yaml_document *list, mc_edits *edits, mc_error *error)
{
    const mc_edit_table tables[] = {MC_EDIT_TABLE(early, "block"), MC_EDIT_TABLE(late, "")};
    return mc_edits_read(edits, mc_yaml_root(list), tables, MC_COUNT(tables), error);
}

static void edits_find_their_rows_and_must_all_hit(void)
{
    mc_yaml_document *const list = parse("- {edit: stretch}\n- {edit: erase, block: 2}\n");
    mc_edits edits;
    mc_error error = {0};
    REQUIRE(read_edits(list, &edits, &error) && edits.count == 2);
    CU_ASSERT(edits.items[0].form == late && edits.items[0].table == 1);
    CU_ASSERT(edits.items[1].form == &early[1] && edits.items[1].row == 1);

    edits.items[0].hit = true;
    CU_ASSERT(!mc_edits_all_hit(&edits, &error));
    EXPECT_CONTAINS(error.message, "line 2, column 3: the recording has nothing");
    edits.items[1].hit = true;
    CU_ASSERT(mc_edits_all_hit(&edits, &(mc_error){0}));
    mc_edits_free(&edits);
    mc_yaml_free(list);
}

static void mistakes_are_named(void)
{
    static const char *const cases[][2] = {
        {"[{edit: strech}]", "there is no edit 'strech'; did you mean 'stretch'?"},
        {"[{edit: unheard-of}]", "known here: flip erase stretch"},
        {"[{edit: flip, bits: 1}]", "did you mean 'bit'?"},
        {"[{edit: stretch, block: 1}]", "'block'"},
        {"[{bit: 1}]", "'edit'"},
        {"[flip]", "line 1, column 2"}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_yaml_document *const list = parse(cases[i][0]);
        mc_edits edits;
        mc_error error = {0};
        CU_ASSERT(!read_edits(list, &edits, &error) && edits.count == 0);
        EXPECT_CONTAINS(error.message, cases[i][1]);
        mc_edits_free(&edits);
        mc_yaml_free(list);
    }
}

static void tracks_count_from_one(void)
{
    mc_yaml_document *const document = parse("{some: [9, 1], past: [10]}");
    const mc_yaml *const map = mc_yaml_root(document);
    mc_error error = {0};
    EXPECT_EQUAL(mc_edit_tracks(map, "some", 6, 9, &error), 0x101);
    EXPECT_EQUAL(mc_edit_tracks(map, "absent", 6, 9, &error), 6);
    REQUIRE_OK(&error);
    mc_edit_tracks(map, "past", 6, 9, &error);
    CU_ASSERT(mc_failed(&error));
    mc_yaml_free(document);
}

static void bits_keep_within_their_bounds(void)
{
    mc_yaml_document *const document =
        parse("{right: ' 10 01 ', few: '1', many: '10101', other: '102'}");
    const mc_yaml *const map = mc_yaml_root(document);
    uint8_t bits[4];
    EXPECT_EQUAL(mc_edit_bits(map, "right", 2, 4, bits, &(mc_error){0}), 4);
    CU_ASSERT(memcmp(bits, "\1\0\0\1", 4) == 0);
    EXPECT_EQUAL(mc_edit_bits(map, "absent", 2, 4, bits, &(mc_error){0}), 0);
    for (size_t i = 1; i < map->count; i++) {
        mc_error error = {0};
        EXPECT_EQUAL(mc_edit_bits(map, map->keys[i]->text, 2, 4, bits, &error), 0);
        EXPECT_CONTAINS(error.message, "takes 2 to 4 digits");
    }
    mc_yaml_free(document);
}

MC_SUITE(vectors_edits, MC_TEST(edits_find_their_rows_and_must_all_hit),
         MC_TEST(mistakes_are_named), MC_TEST(tracks_count_from_one),
         MC_TEST(bits_keep_within_their_bounds));
