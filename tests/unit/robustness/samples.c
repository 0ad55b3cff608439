/* Every sample, cut short and with bytes changed at seeded places. */
#include "tests/support/test.h"

#include "reference/base/hash.h"
#include "reference/base/io/files.h"
#include "reference/base/random.h"

enum { LARGE = 1 << 20, TRIES = 6, TRIES_IF_LARGE = 1, CHANGES = 8, HEAD = 600 };

static const struct {
    const char *folder;
    const char *standard; /* for the files that do not tell theirs */
} folders[] = {{"iso7065", NULL},         {"iso7065/tool-made", NULL}, {"iso5652", NULL},
               {"cells", "iso4057"},      {"logic", "iso7065"},        {"tape-images", NULL},
               {"tape-images/made", NULL}};

/* These end without a marker, so a cut between two objects or lines leaves a sound file. */
static const char open_ended[] = "simh e11 aws het tpc vcd";

static mc_result *judge(const mc_buffer *file, const char *name, const char *standard)
{
    mc_error error = {0};
    const bool tells =
        !mc_ends_with(name, ".vcd") && !mc_ends_with(name, ".wav") && !mc_ends_with(name, ".sr");
    const mc_validation validation = {mc_test_catalogue(), tells ? NULL : standard,
                                      .context = {.excerpt = true}};
    mc_result *const result = mc_validate_memory(&validation, name, file->data, file->size, &error);
    REQUIRE_OK(&error);
    EXPECT_TEXT(result->error_kind == MC_ERROR_INTERNAL ? result->error : "", "");
    return result;
}

static void try_cut(const mc_buffer *file, size_t size, const mc_result *whole,
                    const char *standard)
{
    mc_result *const cut = judge(&(mc_buffer){file->data, size}, whole->path, standard);
    const bool unseen = cut->verdict == MC_VERDICT_PASS &&
                        cut->content.bytes != whole->content.bytes &&
                        mc_word_index(open_ended, ' ', cut->container) < 0;
    EXPECT_TEXT(unseen ? MC_TEXT("%s passes when cut to %zu bytes", whole->path, size) : "", "");
    mc_result_free(cut);
}

static void try_changes(mc_buffer *file, mc_random *random, const char *name, const char *standard)
{
    size_t places[CHANGES];
    uint8_t flips[CHANGES];
    for (size_t i = 0; i < CHANGES; i++) {
        const bool in_head = i == 0 && file->size > HEAD;
        places[i] = mc_random_below(random, in_head ? HEAD : (uint32_t)file->size);
        flips[i] = (uint8_t)(1 + mc_random_below(random, 255));
        file->data[places[i]] ^= flips[i];
    }
    mc_result_free(judge(file, name, standard));
    for (size_t i = 0; i < CHANGES; i++) {
        file->data[places[i]] ^= flips[i];
    }
}

static bool try_sample(const char *path, const char *standard)
{
    const char *const name = mc_base_name(path);
    mc_buffer file = {0};
    mc_test_read_file(path, &file);
    mc_result *const whole = judge(&file, name, standard);
    const bool known = whole->container != NULL;
    mc_random random = {mc_hash_text(name)};
    for (int i = 0; known && i < (file.size > LARGE ? TRIES_IF_LARGE : TRIES); i++) {
        try_cut(&file, mc_random_below(&random, (uint32_t)file.size), whole, standard);
        try_changes(&file, &random, name, standard);
    }
    mc_result_free(whole);
    mc_buffer_free(&file);
    return known;
}

static void no_damage_crashes_and_no_cut_passes(void)
{
    for (size_t i = 0; i < MC_COUNT(folders); i++) {
        const char *const folder = SAMPLE(folders[i].folder);
        mc_names names = {0};
        size_t tried = 0;
        if (!folder) {
            return;
        }
        REQUIRE(mc_list_folder(folder, &names, &(mc_error){0}));
        for (size_t k = 0; k < names.count; k++) {
            char path[4096];
            mc_format(path, sizeof path, "%s/%s", folder, names.items[k]);
            tried += !mc_is_folder(path) && try_sample(path, folders[i].standard);
        }
        CU_ASSERT(tried > 0);
        mc_names_free(&names);
    }
}

MC_SUITE(robustness_samples, MC_TEST(no_damage_crashes_and_no_cut_passes));
