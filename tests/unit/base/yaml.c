#include "tests/support/test.h"

#include <string.h>

static void expect_refusal(const char *text, const char *message)
{
    mc_error error = {0};
    mc_yaml_document *const document = mc_yaml_parse(text, strlen(text), &error);
    CU_ASSERT_PTR_NULL(document);
    EXPECT_CONTAINS(error.message, message);
    mc_yaml_free(document);
}

static void anchors_and_merges_are_resolved(void)
{
    static const char text[] = "a: &base {x: 1, y: 2}\nb: {y: 3, <<: *base, z: }\n";
    mc_error error = {0};
    mc_yaml_document *const document = mc_yaml_parse(text, strlen(text), &error);
    REQUIRE(document);
    const mc_yaml *const b = mc_yaml_get(mc_yaml_root(document), "b");
    EXPECT_EQUAL(mc_yaml_integer(b, "x", 0, 0, 9, &error), 1);
    EXPECT_EQUAL(mc_yaml_integer(b, "y", 0, 0, 9, &error), 3);
    EXPECT_EQUAL(mc_yaml_integer(b, "z", 7, 0, 9, &error), 7);
    REQUIRE_OK(&error);
    mc_yaml_integer(b, "y", 0, 0, 2, &error);
    EXPECT_TEXT(error.message, "line 2, column 8: expected a whole number from 0 to 2, found '3'");
    mc_yaml_free(document);
}

static void a_mistyped_key_gets_the_nearest(void)
{
    static const char text[] = "size: 1\ncuont: 2\n";
    mc_error error = {0};
    mc_yaml_document *const document = mc_yaml_parse(text, strlen(text), &error);
    REQUIRE(document);
    CU_ASSERT_FALSE(mc_yaml_keys(mc_yaml_root(document), "size count fill", &error));
    EXPECT_TEXT(error.message, "line 2, column 1: unknown key 'cuont'; did you mean 'count'?");
    mc_yaml_free(document);
}

static void mistakes_have_their_place(void)
{
    expect_refusal("", "empty");
    expect_refusal("a: 1\nb: [1, 2\n", "line 3, column 1");
    expect_refusal("a: 1\na: 2\n", "line 2, column 1: the key 'a' is given twice");
    expect_refusal("a:\n\tb: 1\n", "a tab");
    expect_refusal("a:\u00A01\nb: 2\n", "no-break space");
    expect_refusal("a: &x [*x]\n", "no anchor 'x'");
    expect_refusal("a: 1\n---\nb: 2\n", "only one document");
    expect_refusal("a: 1\nb: caf\xE9 au lait\n", "line 2");
}

static void limits_are_kept(void)
{
    char text[4096] = "";
    memset(text, '[', MC_YAML_MAX_DEPTH + 1);
    expect_refusal(text, "nested more than");
    mc_format(text, sizeof text, "a0: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++) {
        mc_append(text, sizeof text, "a%d: &a%d [*a%d, *a%d]\n", i, i, i - 1, i - 1);
    }
    expect_refusal(text, "aliases counted in full");
}

MC_SUITE(base_yaml, MC_TEST(anchors_and_merges_are_resolved),
         MC_TEST(a_mistyped_key_gets_the_nearest), MC_TEST(mistakes_have_their_place),
         MC_TEST(limits_are_kept));
