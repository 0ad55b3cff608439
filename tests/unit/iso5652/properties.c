/* Seeded properties of ISO 5652's verdicts: a writer's fault fails its own clause and no other,
 * damage fails 13.1 or nothing, and wrong data is never handed on as good. */
#include "reference/base/random.h"
#include "tests/support/test.h"

#include <string.h>

enum { TRIALS = 400, SPEC_SIZE = 4096 };

typedef struct trial {
    mc_random random;
    unsigned bytes, data_groups;
    char payload[MC_TEXT_SIZE];
    char edits[SPEC_SIZE];
} trial;

typedef struct outcome {
    char failed[MC_TEXT_SIZE];
    bool lost, exact;
} outcome;

static unsigned between(trial *t, unsigned min, unsigned max)
{
    return min + mc_random_below(&t->random, max - min + 1);
}

/* A block between two tape marks; now and then of constant bytes, which hide the most. */
static void begin(trial *t)
{
    static const char *const fills[] = {"random", "random", "random", "count", "0", "0xFF", "0x40"};
    t->bytes = between(t, 0, 3) == 0 ? between(t, 1090, 2400) : between(t, 18, 200);
    t->data_groups = t->bytes / 7;
    t->edits[0] = '\0';
    mc_format(t->payload, sizeof t->payload, "[mark, {size: %u, fill: %s}, mark]", t->bytes,
              fills[between(t, 0, MC_COUNT(fills) - 1)]);
}

#define EDIT(t, format, ...) mc_append((t)->edits, SPEC_SIZE, "{edit: " format "}, ", __VA_ARGS__)

static outcome run(trial *t)
{
    char spec[2 * SPEC_SIZE];
    char skew[MC_TEXT_SIZE] = "";
    const unsigned max_skew = between(t, 0, 1) * 6;
    for (unsigned i = 0; i < 9; i++) {
        mc_append(skew, sizeof skew, "%u, ", between(t, 0, max_skew));
    }
    mc_format(spec, sizeof spec,
              "{format: 1, standard: iso5652, vectors: [{name: trial, about: A trial., seed: %u, "
              "container: cells, excerpt: true, payload: %s, layout: {skew: [%s]}, edits: [%s]}]}",
              between(t, 0, 1000000), t->payload, skew, t->edits);
    mc_buffer file = {0};
    mc_buffer payload = {0};
    mc_buffer data = {0};
    mc_test_make(spec, &file, &payload);
    mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
    outcome found = {.lost = mc_test_decode_memory(&file, NULL, NULL, "bin", &data) > 0};
    found.exact = data.size == payload.size && memcmp(data.data, payload.data, data.size) == 0;
    mc_test_rules_with(result, MC_FAIL, found.failed, sizeof found.failed);
    EXPECT_EQUAL(result->content.records, 1);
    EXPECT_EQUAL(result->content.marks, 2);
    EXPECT_EQUAL(result->content.bad, found.lost);
    mc_append(t->edits, SPEC_SIZE, "%s, skew %s", t->payload, skew);
    EXPECT_TEXT(found.lost || found.exact ? "" : t->edits, "");
    mc_result_free(result);
    mc_buffer_free(&file);
    mc_buffer_free(&payload);
    mc_buffer_free(&data);
    return found;
}

/* Shows the trial where the property does not hold. */
#define HOLDS(t, found, condition)                                                                 \
    EXPECT_TEXT((condition) ? ""                                                                   \
                            : MC_TEXT("%s%s after %s", (found).failed,                             \
                                      (found).lost ? " lost" : "", (t)->edits),                    \
                "")

static const char *add_wrong_character(trial *t)
{
    const unsigned bits = between(t, 1, 255);
    switch (between(t, 0, t->bytes % 7 == 6 ? 3 : 4)) {
    case 0:
        EDIT(t, "ecc, group: %u, xor: %u", between(t, 1, t->data_groups + 2), bits);
        return "iso5652:8.4.1:ecc";
    case 1:
        EDIT(t, "auxiliary-crc, xor: %u", bits);
        return "iso5652:8.4.2:auxiliary-crc";
    case 2:
        EDIT(t, "crc, xor: %u", bits);
        return "iso5652:8.4.3:crc";
    case 3:
        EDIT(t, "residual, xor: %u", bits);
        return "iso5652:8.4.4:residual";
    default:
        EDIT(t, "pad, position: %u, xor: %u", between(t, t->bytes % 7 + 1, 6), bits);
        return "iso5652:8.2:padding";
    }
}

/* Once in some hundreds, a wrong character fits another length of the block just as well. The
 * record is then flagged, and either character may get the blame. */
static void wrong_character_fails_its_own_clause(void)
{
    trial t = {.random = {1}};
    unsigned in_doubt = 0;
    for (unsigned i = 0; i < 2 * TRIALS; i++) {
        begin(&t);
        const char *const rule = add_wrong_character(&t);
        const outcome found = run(&t);
        in_doubt += found.lost;
        HOLDS(&t, found,
              found.lost ? mc_starts_with(found.failed, "iso5652:8.") && !strchr(found.failed, ' ')
                         : strcmp(found.failed, rule) == 0);
    }
    CU_ASSERT(in_doubt <= TRIALS / 25);
}

/* The other of R1 and R2 still states the length, as the auxiliary CRC does. */
static void one_wrong_remainder_leaves_the_length_known(void)
{
    trial t = {.random = {7}};
    for (unsigned i = 0; i < TRIALS; i++) {
        begin(&t);
        EDIT(&t, "residual, xor: %u", 1U << between(&t, 0, 7));
        const outcome found = run(&t);
        HOLDS(&t, found,
              strcmp(found.failed, "iso5652:8.4.4:residual") == 0 &&
                  (!found.lost || strstr(t.payload, "fill: 0}")));
    }
}

static void pick_tracks(trial *t, unsigned *tracks, unsigned count)
{
    for (unsigned i = 0, taken = 0; i < count; taken |= 1U << tracks[i++]) {
        do {
            tracks[i] = between(t, 1, 9);
        } while (taken >> tracks[i] & 1U);
    }
}

static void add_damage(trial *t, unsigned track, unsigned group, unsigned kind)
{
    const unsigned row = between(t, 1, 10);
    const unsigned rows = between(t, 10, 30);
    if (kind == 0) {
        EDIT(t, "drop, tracks: [%u], group: %u, rows: %u", track, group, rows);
    } else if (kind == 1) {
        EDIT(t, "flip, tracks: [%u], group: %u, row: %u", track, group, row);
    } else if (kind == 2) {
        EDIT(t, "recode, tracks: [%u], group: %u, xor: %u", track, group, between(t, 1, 255));
    } else if (kind == 3) {
        EDIT(t, "scramble, tracks: [%u], group: %u, row: %u, rows: %u", track, group, row, rows);
    } else {
        EDIT(t, "slip, tracks: [%u], group: %u, row: %u, by: %d", track, group, row,
             (int)between(t, 1, 7) * (rows % 2 == 0 ? 1 : -1));
    }
}

static void any_damage_in_one_track_is_corrected(void)
{
    trial t = {.random = {2}};
    for (unsigned i = 0; i < TRIALS; i++) {
        begin(&t);
        const unsigned track = between(&t, 1, 9);
        for (unsigned n = between(&t, 1, 3); n > 0; n--) {
            add_damage(&t, track, between(&t, 1, t.data_groups + 2),
                       between(&t, 0, n == 1 ? 4 : 3));
        }
        const outcome found = run(&t);
        HOLDS(&t, found, !found.lost && found.failed[0] == '\0');
    }
}

static void dropouts_in_two_tracks_are_corrected(void)
{
    trial t = {.random = {3}};
    for (unsigned i = 0; i < TRIALS; i++) {
        begin(&t);
        unsigned tracks[2];
        pick_tracks(&t, tracks, 2);
        const unsigned rows = 195 + 10 * t.data_groups;
        const unsigned first = between(&t, 1, rows - 20);
        for (unsigned n = 0; n < 2; n++) {
            const unsigned row = first + between(&t, 0, 9);
            EDIT(&t, "drop, tracks: [%u], row: %u, rows: %u", tracks[n], row,
                 between(&t, 10, rows - row));
        }
        const outcome found = run(&t);
        HOLDS(&t, found, !found.lost && found.failed[0] == '\0');
    }
}

/* Where nothing points to the two tracks the correction may be in doubt, but the tape conforms.
 * Only damage to nothing but two bits of an ECC character is the same as a wrong ECC. */
static void any_damage_in_two_tracks_conforms(void)
{
    trial t = {.random = {4}};
    unsigned lost = 0;
    for (unsigned i = 0; i < TRIALS; i++) {
        begin(&t);
        unsigned tracks[2];
        pick_tracks(&t, tracks, 2);
        const unsigned group = between(&t, 1, t.data_groups + 2);
        add_damage(&t, tracks[0], group, between(&t, 0, 4));
        add_damage(&t, tracks[1], group, between(&t, 0, 4));
        const outcome found = run(&t);
        lost += found.lost;
        HOLDS(&t, found,
              found.failed[0] == '\0' ||
                  (!found.lost && strcmp(found.failed, "iso5652:8.4.1:ecc") == 0));
    }
    CU_ASSERT(lost <= TRIALS / 10);
}

static void each_interval_may_have_its_own_two_tracks(void)
{
    trial t = {.random = {8}};
    for (unsigned i = 0; i < TRIALS / 4; i++) {
        begin(&t);
        const unsigned intervals = between(&t, 2, 3);
        mc_format(t.payload, sizeof t.payload, "[mark, %u, mark]", 1106 * (intervals - 1) + 80);
        for (unsigned interval = 0; interval < intervals; interval++) {
            unsigned tracks[2];
            pick_tracks(&t, tracks, 2);
            const unsigned group = 158 * interval + between(&t, 1, 10);
            add_damage(&t, tracks[0], group, between(&t, 1, 2));
            add_damage(&t, tracks[1], group, 2);
        }
        const outcome found = run(&t);
        HOLDS(&t, found, found.failed[0] == '\0');
    }
}

static void three_tracks_in_three_groups_are_corrected_and_fail(void)
{
    trial t = {.random = {5}};
    for (unsigned i = 0; i < TRIALS; i++) {
        begin(&t);
        unsigned tracks[3];
        pick_tracks(&t, tracks, 3);
        const unsigned last = t.data_groups > 158 ? 158 : t.data_groups + 2;
        for (unsigned n = 0, group = 0; n < 3; n++) {
            group = between(&t, group + 1, last - 2 + n);
            add_damage(&t, tracks[n], group, between(&t, 1, 2));
        }
        const outcome found = run(&t);
        HOLDS(&t, found, !found.lost && strcmp(found.failed, "iso5652:13.1:error-tracks") == 0);
    }
}

static void damage_beyond_the_code_is_never_handed_on(void)
{
    trial t = {.random = {6}};
    for (unsigned i = 0; i < 2 * TRIALS; i++) {
        begin(&t);
        unsigned tracks[9];
        const unsigned count = between(&t, 0, 1) == 0 ? 3 : between(&t, 4, 9);
        const unsigned group = between(&t, 1, t.data_groups);
        const unsigned kind = between(&t, 0, 5);
        pick_tracks(&t, tracks, count);
        for (unsigned n = 0; n < count; n++) {
            add_damage(&t, tracks[n], group, kind == 5 ? between(&t, 0, 4) : kind);
        }
        const outcome found = run(&t);
        HOLDS(&t, found, strcmp(found.failed, "iso5652:13.1:error-tracks") == 0);
    }
}

MC_SUITE(iso5652_properties, MC_TEST(wrong_character_fails_its_own_clause),
         MC_TEST(one_wrong_remainder_leaves_the_length_known),
         MC_TEST(any_damage_in_one_track_is_corrected),
         MC_TEST(dropouts_in_two_tracks_are_corrected), MC_TEST(any_damage_in_two_tracks_conforms),
         MC_TEST(each_interval_may_have_its_own_two_tracks),
         MC_TEST(three_tracks_in_three_groups_are_corrected_and_fail),
         MC_TEST(damage_beyond_the_code_is_never_handed_on));
