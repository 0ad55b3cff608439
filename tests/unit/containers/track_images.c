/* DMK, HFE, SCP and KryoFlux: odd but ordinary files, and broken ones. */
#include "reference/base/random.h"
#include "reference/containers/input.h"
#include "tests/support/disks.h"

enum { SCP_TABLE = 16 };

static const char *const three_turns = "container: scp, excerpt: true, layout: {turns: 3}";

static void expect_pass(mc_buffer *file, uint64_t records, const char *warnings)
{
    mc_result *const result = mc_test_excerpt(file);
    EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
    EXPECT_EQUAL(result->content.records, records);
    EXPECT_TEXT(RULES_WITH(result, MC_WARN), warnings);
    mc_result_free(result);
    mc_buffer_free(file);
}

static void expect_error(mc_buffer *file, uint64_t records, const char *part)
{
    mc_result *const result = mc_test_excerpt(file);
    EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
    EXPECT_CONTAINS(result->error, part);
    EXPECT_EQUAL(result->content.records, records);
    CU_ASSERT(!strstr(RULES_WITH(result, MC_FAIL), "iso7065"));
    mc_result_free(result);
    mc_buffer_free(file);
}

static uint8_t *scp_turn(const mc_buffer *file, size_t entry, size_t turn)
{
    return file->data + mc_le32(file->data + SCP_TABLE + 4 * entry) + 4 + 12 * turn;
}

static void scp_may_lack_a_sum_or_turns(void)
{
    mc_buffer file = mc_test_disk(three_turns);
    memset(file.data + 12, 0, 4);
    memset(scp_turn(&file, 0, 0), 0, 8);
    memset(scp_turn(&file, 1, 1) + 4, 0, 4);
    for (size_t turn = 0; turn < 3; turn++) {
        memset(scp_turn(&file, 3, turn), 0, 12);
    }
    expect_pass(&file, 3 * 26, "");
}

static void scp_may_store_the_start_of_a_turn(void)
{
    for (size_t turn = 0; turn < 3; turn++) {
        mc_buffer file = mc_test_disk(three_turns);
        memset(file.data + 12, 0, 4);
        uint8_t *const head = scp_turn(&file, 2, turn);
        mc_put_le(head, 4, mc_le32(head) / 3);
        mc_put_le(head + 4, 4, mc_le32(head + 4) / 3);
        expect_pass(&file, 4 * 26, "");
    }
}

static void scp_may_claim_an_index_that_it_lacks(void)
{
    mc_buffer file =
        mc_test_disk("container: scp, excerpt: true, layout: {turns: 2, drive: {start: 0.08}}");
    file.data[8] |= 1;
    expect_pass(&file, 4 * 26, "");
}

static void scp_may_count_cylinders_on_one_side(void)
{
    mc_buffer file = mc_test_disk("container: scp, excerpt: true, layout: {sides: [0]}");
    scp_turn(&file, 2, 0)[-1] = 1;
    memmove(file.data + SCP_TABLE + 4, file.data + SCP_TABLE + 8, 8);
    file.data[10] = 1;
    memset(file.data + 12, 0, 4);
    expect_pass(&file, 2 * 26, "");
}

static void scp_warns_of_a_wrong_sum(void)
{
    mc_buffer file = mc_test_disk(three_turns);
    file.data[12]++;
    expect_pass(&file, 4 * 26, "image:file:checksum");
}

static void scp_names_what_is_broken(void)
{
    mc_buffer file = mc_test_disk(three_turns);
    scp_turn(&file, 1, 0)[-4] = 'X';
    expect_error(&file, 3 * 26, "the head of track entry 1 is not here");
    file = mc_test_disk(three_turns);
    mc_put_le(scp_turn(&file, 2, 1) + 4, 4, UINT32_MAX);
    expect_error(&file, 3 * 26, "ends before a turn of track entry 2");
    file = mc_test_disk(three_turns);
    file.data[9] = 8;
    expect_error(&file, 0, "offset 9");
    file = mc_test_disk(three_turns);
    file.data[8] |= 0x20;
    file.data[12]++;
    expect_error(&file, 4 * 26, "ends before its footer");
}

static mc_buffer dmk_with_fm_once(void)
{
    enum { TRACK = 16 + 128, BYTES = 5208 };
    mc_buffer file =
        mc_test_disk("container: dmk, excerpt: true, layout: {cylinders: [0], sides: [0]}");
    for (size_t i = 0; i < BYTES; i++) {
        file.data[TRACK + i] = file.data[TRACK + 2 * i];
    }
    for (size_t i = 0; i < 26; i++) {
        mc_put_le(file.data + 16 + 2 * i, 2, 128 + (mc_le16(file.data + 16 + 2 * i) - 128U) / 2);
    }
    mc_put_le(file.data + 2, 2, 128 + BYTES);
    file.data[4] = 0x50;
    file.size = TRACK + BYTES;
    return file;
}

static void dmk_may_store_fm_once(void)
{
    mc_buffer file = dmk_with_fm_once();
    expect_pass(&file, 26, "");
}

static void dmk_may_pad_fm_that_is_stored_once(void)
{
    enum { TRACK = 16 + 128, BYTES = 5208 };
    mc_buffer file = dmk_with_fm_once();
    memset(file.data + TRACK + BYTES, 0xFF, BYTES);
    mc_put_le(file.data + 2, 2, 128 + 2 * BYTES);
    file.size += BYTES;
    expect_pass(&file, 26, "");
}

static void dmk_without_a_pointer_faults_only_that_mark(void)
{
    mc_buffer file =
        mc_test_disk("container: dmk, excerpt: true, layout: {cylinders: [0], sides: [0]}");
    mc_put_le(file.data + 16 + 2 * 25, 2, 0);
    mc_result *const result = mc_test_excerpt(&file);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "iso7065:5.2.1:mark");
    mc_result_free(result);
    mc_buffer_free(&file);
}

static void hfe_tracks_do_not_lie_in_the_header(void)
{
    mc_buffer file = mc_test_disk("container: hfe, excerpt: true");
    mc_put_le(file.data + 512 + 4, 2, 0);
    expect_error(&file, 2 * 26, "offset 516: cylinder 01 is said to lie in the header");
}

static void dmk_may_be_padded(void)
{
    enum { RECORD = 16000 };
    mc_buffer file =
        mc_test_disk("container: dmk, excerpt: true, layout: {cylinders: [0], sides: [0]}, "
                     "edits: [{edit: gap, of: data, bytes: 28}]");
    mc_error error = {0};
    REQUIRE(file.size > 16 + RECORD && mc_buffer_fill(&file, 0, RECORD, &error));
    mc_put_le(file.data + 2, 2, RECORD);
    mc_result *const result = mc_test_excerpt(&file);
    EXPECT_TEXT(RULES_WITH(result, MC_FAIL), "iso7065:5.5:length");
    EXPECT_TEXT(RULES_WITH(result, MC_WARN), "iso7065:4.4.1:density");
    mc_result_free(result);
    mc_buffer_free(&file);
}

/* Version 3, stored from the middle of a data field, with instructions among the bits. */
static void hfe_3_may_have_its_index_anywhere(void)
{
    enum { FIRST = 3 * 512, BYTES = 20832, START = 7000 };
    mc_buffer file =
        mc_test_disk("container: hfe, excerpt: true, layout: {cylinders: [1], sides: [0]}");
    static uint8_t stream[BYTES + 9];
    size_t size = 0;
    for (size_t i = 0; i < BYTES; i++) {
        const size_t at = (START + i) % BYTES;
        if (at == 0) {
            /* Index, nothing, a rate of 36, and two halves of a byte; each with its bits reversed.
             */
            const uint8_t byte = file.data[FIRST];
            const uint8_t opening[] = {0x8F, 0x0F, 0x4F, 0x24, 0xCF, 0x20, (uint8_t)(byte << 4),
                                       0xCF, 0x20};
            memcpy(stream + size, opening, sizeof opening);
            size += sizeof opening;
            file.data[FIRST] = byte & 0xF0;
        }
        stream[size++] = file.data[FIRST + at / 256 * 512 + at % 256];
    }
    for (size_t at = 0; at < size; at++) {
        file.data[FIRST + at / 256 * 512 + at % 256] = stream[at];
    }
    memcpy(file.data, "HXCHFEV3", 8);
    mc_put_le(file.data + 512 + 4 + 2, 2, 2 * size);
    file.data[10] = 1;
    expect_pass(&file, 26, "");
}

/* A rate instruction in the index gap, after which cells last 38 or 37 ticks in place of 36. */
static void hfe_3_shows_changes_of_rate(void)
{
    static const struct {
        uint8_t reversed_ticks;
        mc_status status;
    } cases[] = {{0x64, MC_FAIL}, {0xA4, MC_PASS}};
    enum { FIRST = 3 * 512, BYTES = 20832 };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_buffer file =
            mc_test_disk("container: hfe, excerpt: true, layout: {cylinders: [1], sides: [0]}");
        memcpy(file.data, "HXCHFEV3", 8);
        file.data[10] = 1;
        file.data[FIRST + 20] = 0x4F;
        file.data[FIRST + 21] = cases[i].reversed_ticks;
        mc_put_le(file.data + 512 + 4 + 2, 2, 2 * (BYTES * 36 / (38 - i) + 4));
        mc_result *const result = mc_test_excerpt(&file);
        EXPECT_EQUAL(mc_test_status(result, "iso7065:4.4.2:long-term"), cases[i].status);
        EXPECT_EQUAL(mc_test_status(result, "iso7065:4.5.2.1:spacing"), MC_NOT_ASSESSED);
        mc_result_free(result);
        mc_buffer_free(&file);
    }
}

static void kryoflux_places_the_index_within_an_interval(void)
{
    const char *const path = SAMPLE("iso7065/flux-q1-8in-00.0.raw");
    if (!path) {
        return;
    }
    static mc_track track;
    mc_error error = {0};
    const mc_context context = {0};
    mc_input *const input = mc_input_open(path, &context, &error);
    REQUIRE(input && input->tracks.next(input->tracks.state, &track, &error));
    EXPECT_EQUAL(track.flux.index_count, 6);
    CU_ASSERT_DOUBLE_EQUAL((track.flux.index[1] - track.flux.index[0]) * track.flux.tick * 1e6,
                           166497.4, 0.1);
    mc_input_close(input);
    mc_track_free(&track);
}

static void kryoflux_without_a_name_goes_by_its_identifiers(void)
{
    const char *const path = SAMPLE("iso7065/tool-made/gw-1024-01.1.raw");
    if (path) {
        mc_buffer file = {0};
        mc_test_read_file(path, &file);
        mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
        EXPECT_EQUAL(result->verdict, MC_VERDICT_PASS);
        EXPECT_EQUAL(mc_test_status(result, "iso7065:6.2.2.1:side"), MC_NOT_ASSESSED);
        mc_result_free(result);
        file.size -= 12;
        expect_error(&file, 8, "lacks its end block");
    }
}

/* A cut is an error wherever it falls, and changed bytes give some verdict. */
static void spoil(mc_buffer *file)
{
    enum { ROUNDS = 12, HEAD = 1600 };
    mc_random random = {file->size};
    for (unsigned round = 0; round < ROUNDS; round++) {
        const size_t reach = round % 2 == 0 ? HEAD : file->size - 600;
        const mc_buffer cut = {file->data, 1 + mc_random_below(&random, (uint32_t)reach), 0};
        mc_result *const result = mc_test_excerpt(&cut);
        EXPECT_EQUAL(result->verdict, MC_VERDICT_ERROR);
        mc_result_free(result);
    }
    for (unsigned round = 0; round < ROUNDS; round++) {
        const size_t reach = round < ROUNDS / 2 ? file->size : HEAD;
        for (unsigned i = 0; i < 8; i++) {
            file->data[mc_random_below(&random, (uint32_t)reach)] =
                (uint8_t)mc_random_next(&random);
        }
        mc_result *const result = mc_test_excerpt(file);
        CU_ASSERT(result->error_kind != MC_ERROR_INTERNAL);
        mc_result_free(result);
    }
    mc_buffer_free(file);
}

static void no_cut_passes_and_no_change_crashes(void)
{
    static const char *const containers[] = {"imd", "dmk", "hfe", "scp"};
    static const char *const samples[] = {
        "pc360-lzw.td0",         "xerox820-ssdd-wrong-rate.td0", "olivetti-p6060-plain.td0",
        "x68000-blank-1024.d88", "pc1440-two-cyl-v3.hfe",        "tool-made/gw-1024-00.0.raw"};
    for (size_t i = 0; i < MC_COUNT(containers); i++) {
        mc_buffer file = mc_test_disk(MC_TEXT("container: %s, excerpt: true", containers[i]));
        spoil(&file);
    }
    for (size_t i = 0; i < MC_COUNT(samples) && SAMPLE("iso7065/pc360-lzw.td0"); i++) {
        mc_buffer file = {0};
        mc_test_read_file(SAMPLE(MC_TEXT("iso7065/%s", samples[i])), &file);
        spoil(&file);
    }
}

MC_SUITE(containers_track_images, MC_TEST(scp_may_lack_a_sum_or_turns),
         MC_TEST(scp_may_store_the_start_of_a_turn), MC_TEST(scp_may_claim_an_index_that_it_lacks),
         MC_TEST(scp_may_count_cylinders_on_one_side), MC_TEST(scp_warns_of_a_wrong_sum),
         MC_TEST(scp_names_what_is_broken), MC_TEST(dmk_may_store_fm_once),
         MC_TEST(dmk_may_pad_fm_that_is_stored_once),
         MC_TEST(dmk_without_a_pointer_faults_only_that_mark),
         MC_TEST(hfe_tracks_do_not_lie_in_the_header), MC_TEST(dmk_may_be_padded),
         MC_TEST(hfe_3_shows_changes_of_rate), MC_TEST(hfe_3_may_have_its_index_anywhere),
         MC_TEST(kryoflux_places_the_index_within_an_interval),
         MC_TEST(kryoflux_without_a_name_goes_by_its_identifiers),
         MC_TEST(no_cut_passes_and_no_change_crashes));
