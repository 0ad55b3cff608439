/* Other people's disks and captures: the data that each holds, and the clauses that it breaks. */
#include "tests/support/test.h"

#include <string.h>

typedef struct sample {
    const char *name;
    bool excerpt;
    const char *hash; /* its start; NULL where damaged sectors make it depend on the decoder */
    const char *clauses;
} sample;

/* The clauses are those that come with the samples, and three more that lie below the level of
 * sectors: the flutter of flux-mfm500-warped (4.4.3), an identifier beside the damage in
 * flux-mfm500-damaged (4.5.2), and the 200 ms turn of toshiba-t250-misconverted (4.4.1). */
static const sample samples[] = {
    {"xerox8010-diags-512.imd", false, "24c07fb1ef714a58", ""},
    {"xerox8010-xde-512.imd", false, "fffacf6669a5f315", ""},
    {"xerox820-dsdd-256-interleaved.imd", false, "8442a14ee2787bb9", "5.2.2.2 6.2.2.2"},
    {"xerox820-ssdd-78cyl.imd", false, "60765e6928e6a3d8", "6.2.2.2 7.3"},
    {"xerox820-ssdd-duplicates.td0", false, "fb306cda504261ca", "4.8 4.11 6.2.2.2 6.4.3 7.3"},
    {"xerox820-ssdd-wrong-rate.td0", false, "9da2d4ca8e45447c", "4.4.1 6.2.2.2 7.3"},
    {"sb80-dsdd-1024-missing.imd", false, "83be5e1fa9ab0385", "4.8 4.11 6.2.2.2 6.2.2.3"},
    {"sb80-dsdd-1024.td0", false, "dac525e2b272560d", "4.8 4.11 6.2.2.3"},
    {"toshiba-t250-misconverted.hfe.zst", false, "cab2686e793834c4", "4.4.1 7.3"},
    {"digitex-oasis-dsdd-256.imd", false, "f2a0c88cd4f4d193", "4.1.2 4.11 5.2.2.2 6.2.2.2 6.2.2.3"},
    {"adc-cpm-sssd.img", false, "fff60124d9aa8d1f", "4.1.2 4.11 6.2.2.3 7.3"},
    {"compupro-ssdd-1024.imd", false, "7db2140ad3882907", "7.3"},
    {"olivetti-p6060-errors.imd", false, "4c538106537dbbff",
     "4.1.2 4.8 4.11 6.2.2.1 6.2.2.2 6.2.2.3 6.4 6.4.3 7.3"},
    {"olivetti-p6060-deleted.imd", false, "d49b8a7de5abffa2", "4.1.2 4.11 6.2.2.3 7.3 7.4.2.4.3"},
    {"olivetti-p6060-plain.td0", false, "5ad39f305ec86bb9",
     "4.1.2 4.8 4.11 6.2.2.1 6.2.2.2 6.2.2.3 7.3"},
    {"x68000-blank-1024.d88", false, "bc814dab949f517e", "4.1.1 4.8 4.11 5.2.2.3 6.2.2.3"},
    {"pc360-lzw.td0", false, "78aeb21cc1ed07c5", "4.1.1 4.4.1 4.8 4.11 5.2.2.3 6.2.2.3 7.3"},
    {"pc1440-two-cyl-v3.hfe", true, "23e7b2b76d1342ff", "4.1.1 4.8 4.11 5.2.2.3 6.2.2.3"},
    {"coco-5in.dmk", false, "e9e0ef2d527061d3", "4.1.1 4.4.1 4.8 4.11 5.2.2.2 5.2.2.3 6.2.2.2 7.3"},
    {"flux-fm-5in.scp.zst", false, "6079ec3ddc658e9d",
     "4.1.2 4.4.1 4.8 4.11 5.2.2.2 6.2.2.2 6.2.2.3 7.3"},
    {"flux-q1-8in-00.0.raw", false, "e3b0c44298fc1c14", "4.1.1 4.4.1 4.8"},
    {"flux-pc360-39.1.raw", false, "8cc6837e3a628410", "4.4.1 4.8 4.11"},
    {"flux-mfm500-good.scp", true, "28eb32a9aadea7bd", "4.8 4.11 6.2.2.2"},
    {"flux-mfm500-warped.scp", true, "24a3371402ecf38b", "4.4.3 4.8 4.11 6.2.2.2"},
    {"flux-mfm500-damaged.scp", true, NULL, "4.5.2.2 4.5.2.3 4.8 4.11 6.2.2.2 6.4 6.4.3"},
    {"toshiba-t250-256.imd", false, "ae8d26247b01edfb", ""},
    {"toshiba-t250-1024.imd", false, "384929bc7a6bc522", "4.8 4.11 6.2.2.3"},
    {"tool-made/gw-256.hfe.zst", false, "494eca3bcf4e72c0", ""},
    {"tool-made/gw-512.hfe.zst", false, "dcd2d869e1c8fc96", ""},
    {"tool-made/gw-1024.hfe.zst", false, "36dcfed176b8a412", ""},
    {"tool-made/gw-1024.imd", false, "36dcfed176b8a412", ""},
    {"tool-made/gw-512-cyl0-1.scp", true, "ee63eedee9de83e4", ""},
    {"tool-made/gw-1024-00.0.raw", false, "add5a0f382093e75", ""},
    {"tool-made/gw-1024-00.1.raw", false, "99484c73b8100dc2", ""},
    {"tool-made/gw-1024-01.0.raw", false, "fc1cdb1ebb28fd0f", ""},
    {"tool-made/gw-1024-01.1.raw", false, "7fc992b78a13fa9a", ""},
    {"tool-made/gw-n88basic-256.hfe.zst", false, "494eca3bcf4e72c0", "5.5 6.5"},
    {"tool-made/hxc-512.hfe.zst", false, "dcd2d869e1c8fc96", ""},
    {"tool-made/hxc-256-v3.hfe.zst", false, "494eca3bcf4e72c0", ""},
    {"tool-made/hxc-256.dmk", false, "494eca3bcf4e72c0", ""},
    {"tool-made/hxc-1024-cyl0-1.scp", true, "472eab1f786e27b2", "5.1 6.1"},
    {"tool-made/diskutil-256-cyl0-1.scp", true, "4435b304cea7dec4", "5.1 5.5 6.1 6.5"},
    {"tool-made/samdisk-1024.hfe.zst", false, "36dcfed176b8a412", "4.4.1 5.5 6.5"},
    {"tool-made/samdisk-256.d88", false, "494eca3bcf4e72c0", ""},
    {"tool-made/pattern-256.img", false, "494eca3bcf4e72c0", ""},
};

static const char *failed_clauses(const mc_result *result, char *text)
{
    const char *last = "";
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule *const rule = result->rules[i].rule;
        if (result->rules[i].status == MC_FAIL && strcmp(rule->clause, last) != 0) {
            mc_append(text, MC_TEXT_SIZE, "%s%s", *text != '\0' ? " " : "", rule->clause);
            last = rule->clause;
        }
    }
    return text;
}

static void each_breaks_its_clauses(void)
{
    for (size_t i = 0; i < MC_COUNT(samples); i++) {
        const sample *const each = &samples[i];
        const char *const path = SAMPLE(MC_TEXT("iso7065/%s", each->name));
        if (!path) {
            return;
        }
        mc_result *const result =
            mc_test_validate(path, NULL, &(mc_context){.excerpt = each->excerpt});
        EXPECT_TEXT(MC_TEXT("%s: %s", each->name, failed_clauses(result, (char[MC_TEXT_SIZE]){0})),
                    MC_TEXT("%s: %s", each->name, each->clauses));
        EXPECT_EQUAL(result->verdict, *each->clauses == '\0' ? MC_VERDICT_PASS : MC_VERDICT_FAIL);
        mc_result_free(result);
    }
}

static void each_gives_its_data(void)
{
    for (size_t i = 0; i < MC_COUNT(samples); i++) {
        const sample *const each = &samples[i];
        const char *const path = SAMPLE(MC_TEXT("iso7065/%s", each->name));
        if (!path) {
            return;
        }
        mc_buffer data = {0};
        const uint64_t losses = mc_test_decode(path, NULL, NULL, "bin", &data);
        const mc_digest digest = mc_sha256(data.data, data.size);
        if (each->hash) {
            EXPECT_TEXT(MC_TEXT("%s: %.16s", each->name, digest.text),
                        MC_TEXT("%s: %s", each->name, each->hash));
        }
        CU_ASSERT(losses == 0 || *each->clauses != '\0');
        mc_buffer_free(&data);
    }
}

static void a_damaged_track_gives_its_good_sectors(void)
{
    const char *const path = SAMPLE("iso7065/flux-mfm500-damaged.scp");
    if (!path) {
        return;
    }
    mc_buffer data = {0};
    CU_ASSERT(mc_test_decode(path, NULL, NULL, "bin", &data) > 0);
    REQUIRE(data.size == 19 * 512);
    uint8_t fill[512];
    memset(fill, 0xF6, sizeof fill);
    for (size_t i = 0; i < 19; i++) {
        const size_t number = i < 10 ? i + 1 : i + 2; /* sector 11 has no data */
        EXPECT_EQUAL(memcmp(data.data + i * 512, fill, 512) == 0, number != 16 && number != 17);
    }
    mc_buffer_free(&data);
}

static uint64_t spacing_misses(const char *path)
{
    mc_result *const result = mc_test_validate(path, NULL, &(mc_context){.excerpt = true});
    uint64_t misses = 0;
    for (unsigned clause = 1; clause <= 3; clause++) {
        const mc_rule_result *const rule =
            mc_result_rule(result, MC_TEXT("iso7065:4.5.2.%u:spacing", clause));
        REQUIRE(rule != NULL);
        CU_ASSERT(rule->status == (rule->count > 0 ? MC_WARN : MC_PASS));
        misses += rule->count;
    }
    mc_result_free(result);
    return misses;
}

/* The counts come from a separate reader. */
static void real_flux_has_its_known_misses(void)
{
    if (SAMPLE("iso7065/flux-mfm500-good.scp")) {
        EXPECT_EQUAL(spacing_misses(SAMPLE("iso7065/flux-mfm500-good.scp")), 24);
        EXPECT_EQUAL(spacing_misses(SAMPLE("iso7065/flux-mfm500-warped.scp")), 11);
        EXPECT_EQUAL(spacing_misses(SAMPLE("iso7065/flux-pc360-39.1.raw")), 0);
    }
}

static void a_recurring_miss_gives_its_mean_and_the_worst_single_value(void)
{
    const char *const path = SAMPLE("iso7065/flux-mfm500-damaged.scp");
    if (!path) {
        return;
    }
    mc_result *const result = mc_test_validate(path, NULL, &(mc_context){.excerpt = true});
    const mc_rule_result *const rule = mc_result_rule(result, "iso7065:4.5.2.2:spacing");
    REQUIRE(rule && rule->finding_count == 1);
    CU_ASSERT_DOUBLE_EQUAL(rule->worst, 173.6, 0.1);
    EXPECT_CONTAINS(rule->findings[0].found,
                    "170.7 % as a mean over 5 turns (worst single value 173.6 %)");
    mc_result_free(result);
}

static void another_format_gets_a_headline(void)
{
    static const char *const cases[][2] = {
        {"iso7065/pc360-lzw.td0", "82 tracks on two sides, mostly MFM 9 x 512"},
        {"iso7065/adc-cpm-sssd.img", "one side, mostly FM 26 x 128"},
        {"iso7065/x68000-blank-1024.d88", NULL},
        {"iso7065/flux-q1-8in-00.0.raw", "not an ISO 7065/2 disk"},
        {"iso7065/xerox8010-xde-512.imd", NULL}};
    for (size_t i = 0; i < MC_COUNT(cases) && SAMPLE(cases[i][0]); i++) {
        mc_result *const result = mc_test_validate(SAMPLE(cases[i][0]), NULL, NULL);
        if (cases[i][1]) {
            EXPECT_CONTAINS(result->headline, cases[i][1]);
        } else {
            CU_ASSERT(!result->headline);
        }
        mc_result_free(result);
    }
}

/* Neither capture has an index, so its turn is found from the sectors that come twice. */
static void logic_captures_give_their_sectors(void)
{
    static const struct {
        const char *name, *where, *order;
        size_t sectors;
    } cases[] = {{"logic/fdd_fm.sr", "cylinder 00 side 0", "1, 3, 5, 7, 9, 2, 4, 6", 10},
                 {"logic/fdd_mfm.sr", "cylinder 01 side 0", "1, 3, 5, 7, 9, 11, 13, 15", 18}};
    for (size_t i = 0; i < MC_COUNT(cases) && SAMPLE(cases[i].name); i++) {
        mc_result *const result = mc_test_validate(SAMPLE(cases[i].name), "iso7065", NULL);
        EXPECT_EQUAL(result->verdict, MC_VERDICT_FAIL);
        EXPECT_CONTAINS(result->headline, "not an ISO 7065/2 disk");
        EXPECT_EQUAL(result->content.records, cases[i].sectors);
        EXPECT_EQUAL(result->content.bytes, cases[i].sectors * 256);
        EXPECT_EQUAL(result->content.bad, 0);
        const mc_rule_result *const order =
            mc_result_rule(result, i == 0 ? "iso7065:5.2.2.2:order" : "iso7065:6.2.2.2:order");
        REQUIRE(order && order->finding_count == 1);
        EXPECT_TEXT(order->findings[0].where, cases[i].where);
        EXPECT_CONTAINS(order->findings[0].found, cases[i].order);
        mc_result_free(result);
    }
}

MC_SUITE(iso7065_samples, MC_TEST(each_breaks_its_clauses), MC_TEST(each_gives_its_data),
         MC_TEST(a_damaged_track_gives_its_good_sectors), MC_TEST(real_flux_has_its_known_misses),
         MC_TEST(a_recurring_miss_gives_its_mean_and_the_worst_single_value),
         MC_TEST(another_format_gets_a_headline), MC_TEST(logic_captures_give_their_sectors));
