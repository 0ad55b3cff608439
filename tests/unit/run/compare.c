/* How `run` tells data that is flagged as lost from data that is wrong. */
#include "tests/support/test.h"

#include "runners/run/data/compare.h"

/* A letter is a record of that one byte, * a mark and ? a bad record. */
static mc_contents tape_of(const char *items)
{
    mc_contents contents = {0};
    mc_error error = {0};
    const mc_record_writer writer = mc_contents_writer(&contents);
    for (; *items != '\0'; items++) {
        const mc_record record = {.kind = *items == '*' ? MC_RECORD_MARK : MC_RECORD_DATA,
                                  .data = (const uint8_t *)items,
                                  .size = 1,
                                  .bad = *items == '?'};
        REQUIRE(mc_record_put(&writer, &record, &error));
    }
    return contents;
}

/* The same as sectors numbered from 1, where * is one that is absent. */
static mc_contents track_of(const char *items)
{
    mc_contents contents = tape_of(items);
    const size_t count = contents.count;
    contents.sectors = true;
    contents.count = 0;
    for (size_t i = 0; i < count; i++) {
        contents.items[i].number = (uint8_t)(i + 1);
        if (!contents.items[i].mark) {
            contents.items[contents.count++] = contents.items[i];
        }
    }
    return contents;
}

typedef struct example {
    const char *found;
    mc_difference_kind kind;
    const char *where;
} example;

static void records_and_marks(void)
{
    static const example examples[] = {
        {"ab*cd**", MC_SAME, ""},
        {"a?*cd**", MC_FLAGGED, "block 2"},
        {"a?d**", MC_FLAGGED, "block 2"},
        {"a??b*cd**", MC_FLAGGED, "block 2"},
        {"?b*?d**", MC_FLAGGED, "block 1"},
        {"ab?", MC_FLAGGED, "after block 2"},
        {"a?*cx**", MC_WRONG, "block 4, byte 0"},
        {"ab*d**", MC_WRONG, "block 3, byte 0"},
        {"abcd**", MC_WRONG, "after block 2"},
        {"ab*cd*", MC_WRONG, "after block 4"},
        {"ab*cd***", MC_WRONG, "after block 4"},
        {"", MC_WRONG, "block 1"},
    };
    mc_contents wanted = tape_of("ab*cd**");
    for (size_t i = 0; i < MC_COUNT(examples); i++) {
        mc_contents found = tape_of(examples[i].found);
        mc_difference difference;
        mc_compare_records(&found, &wanted, &difference);
        EXPECT_EQUAL(difference.kind, examples[i].kind);
        EXPECT_TEXT(difference.where, examples[i].where);
        mc_contents_free(&found);
    }
    mc_contents_free(&wanted);
}

static void sectors(void)
{
    static const example examples[] = {
        {"abc", MC_SAME, ""}, /* better than our own decoder */
        {"a?c", MC_FLAGGED, "sector 2"},
        {"*bc", MC_LACKING, "sector 1"},
        {"axc", MC_WRONG, "sector 2"},
        {"?bx", MC_WRONG, "sector 3, byte 0"},
        {"cba", MC_WRONG, "sector 1, byte 0"},
        {"abcx", MC_WRONG, "sector 4"},
    };
    mc_contents recorded = track_of("abc");
    mc_contents wanted = track_of("a?c");
    for (size_t i = 0; i < MC_COUNT(examples); i++) {
        mc_contents found = track_of(examples[i].found);
        mc_difference difference;
        mc_compare_sectors(&found, &wanted, &recorded, &difference);
        EXPECT_EQUAL(difference.kind, examples[i].kind);
        EXPECT_CONTAINS(difference.where, examples[i].where);
        mc_contents_free(&found);
    }
    mc_contents_free(&wanted);
    mc_contents_free(&recorded);
}

MC_SUITE(run_compare, MC_TEST(records_and_marks), MC_TEST(sectors));
