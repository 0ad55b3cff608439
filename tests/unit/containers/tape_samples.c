/* Real and made tape images give their known counts, data and result. */
#include "tests/support/test.h"

#include "reference/base/bytes.h"
#include "reference/base/io/sha256.h"

#include <string.h>

#define BAD_RECORDS "image:records:readable"
#define THREE "31ed294be9c7d1fb01f37feeff3e35434ac802df38f1289d3f858702da062190"

typedef struct whole_image {
    const char *name, *format;
    uint64_t records, marks, bad;
    const char *fails;
    const char *sha256;     /* of the data, where it is known */
    mc_condition condition; /* unless it is sound */
} whole_image;

static const whole_image real[] = {
    {"vms-initialised.tap", "simh", 59, 4, 0, "",
     "cbd050b9ffa5fb492a2edd0bd2fb5fcafc2e066c7114258663acbd64ef7d74cd", MC_CONDITION_SUSPECT},
    {"ibm-labels-excerpt.tap", "simh", 39, 1, 0, "labels:structure:end",
     "35d3a700c9473603c623c7d0fd9487a8d6ca32a93fdf0307187c7c25250b0383", MC_CONDITION_DAMAGED},
    {"gcr-16k-blocks.tap", "simh", 8, 3, 0, "",
     "b83e5c9b65b5045fb45ce4d5505ac96b23ea1d65a837b9756b605b1f946f682b"},
    {"error-record.tap", "simh", 24, 0, 1, BAD_RECORDS,
     "f04209ceca134999bdf987b5827a6875e44136b45c53a872eb8abdc7e29c112f", MC_CONDITION_DAMAGED},
    {"dos11.tap", "simh", 176, 11, 0, "",
     "758b84fdb9b2e902d7e68fdcc9d1881307d19ffbf467f7c82e0fdc033ab1c3ac"},
    {"rsts-rollin.tap", "simh", 109, 6, 0, "",
     "ad824f0c548669b4646ae15c381fceffe4348461d7ba5b311c092d6b7ca2d285"},
    {"stale-tail.tap", "simh", 2, 2, 0, "",
     "2d3cbbb4cd2dec77c4f7ee91027fa19a2ef9e359591ac461dd12644e10ec83b5", MC_CONDITION_SUSPECT},
    {"bos360-e11.tap", "e11", 9584, 8, 0, "",
     "62488039a34a19e041a50f8641d96f2ff9a84385d868f82df009fa3c061fa20f"},
    {"ks10-diag.tap.gz", "simh", 1645, 2, 0, "",
     "78f4b9de2b3d584ab0d0ec647f9ebd32ca6501c0536ca0a9bae19cc3cb4a32b0"},
    {"xmilib.aws", "aws", 52, 13, 0, "",
     "4e33207488a87ac209aee1c849f2b98db4de06421760e41216ac35c7ca8d2fb6"},
    {"xmilib.het", "het", 52, 13, 0, "",
     "4e33207488a87ac209aee1c849f2b98db4de06421760e41216ac35c7ca8d2fb6"},
    {"unlabelled-20k.aws", "aws", 4, 3, 0, "",
     "9c04da4e5f7cd29bbc0fd724cfa38131ca08a2851974397aca712b01d456c46a"},
    {"scratch-bzip2.het", "het", 2, 1, 0, "",
     "9d6fca65bcdcc33b0b80e1777ab3469030ab554f32a58eac534c58bcc4d0b73b"},
    {"indfile-chunked.het", "het", 27, 4, 0, "",
     "d3e87398270621c4867a658cb5bbd9c1d21f67b64a3399d6afd8d0929c9480e7"},
    {"ispf-really-het.aws", "het", 289, 43, 0, "",
     "e73a166a33d0444047bc10b867f8a4f308661d7d2ce73c1bc283bc4ac1ae4097"},
};

static const whole_image made[] = {
    {"made/three.tap", "simh", 3, 2, 0, "", THREE},
    {"made/three-unpadded.tap", "e11", 3, 2, 0, "", THREE},
    {"made/three.tpc", "tpc", 3, 2, 0, "", THREE},
    {"made/three-chunked.aws", "aws", 3, 2, 0, "", THREE},
    {"made/three-gaps.tap", "simh", 3, 2, 0, "", THREE, MC_CONDITION_SUSPECT},
    {"made/three-extended.tap", "simh", 3, 2, 0, "", THREE},
    {"made/three-stale-tail.tap", "simh", 3, 2, 0, "", THREE},
    {"made/three-big-endian.tap", "simh", 3, 2, 0, "", THREE},
    {"made/looks-like-aws.tap", "simh", 2, 2, 0, "", NULL},
    {"made/block-256k.het", "het", 2, 2, 0, "", NULL},
    {"made/labelled.tap", "simh", 8, 4, 0, "", NULL},
    {"made/labelled-empty-file.tap", "simh", 12, 7, 0, "", NULL},
    {"made/bad-records.tap", "simh", 4, 2, 2, BAD_RECORDS, NULL, MC_CONDITION_DAMAGED},
    {"made/labelled-count-wrong.tap", "simh", 8, 4, 0, "labels:trailer:block-count", NULL,
     MC_CONDITION_DAMAGED},
    {"made/labelled-mark-missing.tap", "simh", 15, 6, 0, "labels:structure:marks", NULL,
     MC_CONDITION_SUSPECT},
};

static mc_result *validate_sample(const char *name, const mc_context *context)
{
    const char *const path = SAMPLE(MC_TEXT("tape-images/%s", name));
    return !path ? NULL : mc_test_validate(path, NULL, context);
}

static void check_whole(const whole_image *image)
{
    const char *const path = SAMPLE(MC_TEXT("tape-images/%s", image->name));
    if (!path) {
        return;
    }
    mc_result *const result = mc_test_validate(path, NULL, NULL);
    EXPECT_TEXT(result->error ? result->error : image->name, image->name);
    EXPECT_TEXT(result->container, image->format);
    EXPECT_EQUAL(result->content.records, image->records);
    EXPECT_EQUAL(result->content.marks, image->marks);
    EXPECT_EQUAL(result->content.bad, image->bad);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), image->fails);
    EXPECT_TEXT(RULES_WITH(result, MC_WARN),
                image->condition == MC_CONDITION_SUSPECT ? "image:data:suspect" : "");
    EXPECT_EQUAL(result->condition, image->condition ? image->condition : MC_CONDITION_SOUND);
    EXPECT_EQUAL(result->verdict, image->fails[0] == '\0' ? MC_VERDICT_PASS : MC_VERDICT_FAIL);
    mc_result_free(result);

    mc_buffer data = {0};
    EXPECT_EQUAL(mc_test_decode(path, NULL, NULL, "bin", &data),
                 image->condition == MC_CONDITION_DAMAGED ? mc_max_size(image->bad, 1) : 0);
    if (image->sha256) {
        const mc_digest digest = mc_sha256(data.data, data.size);
        EXPECT_TEXT(digest.text, image->sha256);
    }
    mc_buffer_free(&data);
}

static void real_images(void)
{
    for (size_t i = 0; i < MC_COUNT(real); i++) {
        check_whole(&real[i]);
    }
}

static void made_images(void)
{
    for (size_t i = 0; i < MC_COUNT(made); i++) {
        check_whole(&made[i]);
    }
}

static void broken_images_name_place_and_cause(void)
{
    static const struct {
        const char *name, *format;
        uint64_t records;
        const char *place, *cause;
    } broken[] = {
        {"cut-short.tap", NULL, 2, "offset 178", "record 3 claims 512 bytes and has 218"},
        {"cut-short.aws", NULL, 2, "offset 173", "record 3 claims 512 bytes and has 221"},
        {"trailer-differs.tap", NULL, 3, "offset 88", "opens with length 81 and closes with 82"},
        {"previous-differs.aws", NULL, 3, "offset 86", "gives 79"},
        {"bad-zlib.het", NULL, 3, "offset 0", "Adler-32"},
        {"tpc-lost-step.tpc", "tpc", 2, "offset 144", "claims 19274 bytes"},
        {"tpc-lost-step.tpc", NULL, 2, "offset 144", "claims 19274 bytes"},
        {"not-a-tape.tap", NULL, 0, "this is", "plain text"},
    };
    for (size_t i = 0; i < MC_COUNT(broken); i++) {
        const mc_setting format = {"format", broken[i].format};
        const mc_context context = {.settings = &format, .setting_count = format.value != NULL};
        mc_result *const result = validate_sample(MC_TEXT("made/%s", broken[i].name), &context);
        if (!result) {
            return;
        }
        EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
        EXPECT_EQUAL(result->content.records, broken[i].records);
        EXPECT_CONTAINS(result->error, broken[i].place);
        EXPECT_CONTAINS(result->error, broken[i].cause);
        mc_result_free(result);
    }
}

static void reports_show_volumes_and_remarks(void)
{
    static const struct {
        const char *name, *text;
    } shown[] = {
        {"made/three-stale-tail.tap", "offset 706: 228 stale bytes"},
        {"made/three-gaps.tap", "88 stale bytes after the end of medium"},
        {"made/three-gaps.tap", "30 bytes of erase gap"},
        {"made/three-extended.tap", "2 private or description records"},
        {"made/three-big-endian.tap", "big-endian"},
        {"stale-tail.tap",
         "offset 3162: 5216 stale bytes after the logical end hold whole records"},
        {"rsts-rollin.tap", " 2 stale bytes"},
        {"bos360-e11.tap", "offset 1794607: 24 stale bytes"},
        {"vms-initialised.tap", "volume=JUNK;"},
        {"vms-initialised.tap", "54 records past the end"},
        {"made/labelled.tap", "volume=MADE01;file=0001 ONE, 3 blocks;files=1;"},
        {"xmilib.het", "file=0002 PYTHON.XMI.PDS, 19 blocks;"},
        {"ispf-really-het.aws", "files=14;"},
        {"scratch-bzip2.het", "volume=000000;"},
    };
    for (size_t i = 0; i < MC_COUNT(shown); i++) {
        mc_result *const result = validate_sample(shown[i].name, NULL);
        if (!result) {
            return;
        }
        char text[4096] = "";
        for (size_t k = 0; k < result->fact_count; k++) {
            mc_append(text, sizeof text, "%s=%s;", result->facts[k].name, result->facts[k].value);
        }
        for (size_t k = 0; k < result->remark_count; k++) {
            mc_append(text, sizeof text, "%s;", result->remarks[k]);
        }
        for (size_t k = 0; k < result->loss_count; k++) {
            mc_append(text, sizeof text, "%s: %s;", result->losses[k].where,
                      result->losses[k].what);
        }
        EXPECT_CONTAINS(text, shown[i].text);
        mc_result_free(result);
    }
}

static void an_excerpt_needs_no_trailer(void)
{
    mc_result *const result =
        validate_sample("ibm-labels-excerpt.tap", &(mc_context){.excerpt = true});
    if (result) {
        EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
        EXPECT_CONTAINS(RULES_WITH(result, MC_NOT_ASSESSED), "labels:structure:end");
        EXPECT_CONTAINS(RULES_WITH(result, MC_NOT_ASSESSED), "labels:trailer:block-count");
    }
    mc_result_free(result);
}

MC_SUITE(containers_tape_samples, MC_TEST(real_images), MC_TEST(made_images),
         MC_TEST(broken_images_name_place_and_cause), MC_TEST(reports_show_volumes_and_remarks),
         MC_TEST(an_excerpt_needs_no_trailer));
