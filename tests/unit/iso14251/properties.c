/* Seeded properties: any records survive damage within the code's power, and fail no rule for it;
 * damage beyond it never passes as good data. */
#include "reference/base/random.h"
#include "tests/support/test.h"

#include <stdio.h>
#include <string.h>

enum { TRIALS = 100, SPEC_SIZE = 4000, TRACKS = 18 };

typedef struct trial {
    mc_random random;
    char spec[SPEC_SIZE];
    unsigned frames; /* in the first block, at least */
} trial;

static unsigned between(trial *self, unsigned min, unsigned max)
{
    return min + mc_random_below(&self->random, max - min + 1);
}

#define SAY(self, ...) mc_append((self)->spec, SPEC_SIZE, __VA_ARGS__)

/* Starts a spec with records of any size and content, and leaves its list of edits open. */
static void begin_spec(trial *self, unsigned seed)
{
    static const char *const fills[] = {"random", "random", "count", "0", "0xFF", "0x40"};
    *self = (trial){.random = {seed}};
    SAY(self,
        "format: 1\nstandard: iso14251\nvectors:\n- name: trial\n  about: A trial.\n"
        "  container: cells\n  seed: %u\n  excerpt: false\n",
        seed);
    SAY(self, "  layout: {datum: false, data: 1.33, packets: %u, turn-after: 2}\n  payload:\n",
        between(self, 1, 3));
    for (unsigned item = 0, items = between(self, 2, 6); item < items; item++) {
        const unsigned size = between(self, 1, between(self, 0, 1) ? 5000 : 100);
        self->frames = item == 0 ? (size + 44) / 14 + 4 : self->frames;
        if (item > 0 && between(self, 0, 3) == 0) {
            SAY(self, "  - mark\n");
        } else {
            SAY(self, "  - {size: %u, fill: %s}\n", size, fills[between(self, 0, 5)]);
        }
    }
    SAY(self, "  edits:\n  - {edit: skew, windows: %u}\n", between(self, 1, 38));
    SAY(self, "  - {edit: lengths, preamble: %u,", between(self, 9, 13));
    SAY(self, " postamble: %u}\n", between(self, 9, 13));
}

static void shuffle_tracks(trial *self, unsigned tracks[TRACKS])
{
    for (unsigned i = 0; i < TRACKS; i++) {
        const unsigned other = between(self, 0, i);
        tracks[i] = i + 1;
        const unsigned moved = tracks[other];
        tracks[other] = tracks[i];
        tracks[i] = moved;
    }
}

/* Damages one track somewhere in the first block, or everywhere. */
static void damage_track(trial *self, unsigned track)
{
    static const char *const kinds[] = {"dropout", "noise", "dropout"};
    const unsigned index = between(self, 1, self->frames);
    const unsigned way = between(self, 0, 5);
    if (way < MC_COUNT(kinds)) {
        SAY(self, "  - {edit: damage, block: 1, tracks: [%u], kind: %s, %s: %u, ", track,
            kinds[way], way == 2 ? "part: preamble, index" : "index",
            way == 2 ? index % 9 + 1 : index);
        SAY(self, "frames: %u, ", between(self, 2, 150));
        SAY(self, "offset: %u}\n", between(self, 0, 17));
    } else if (way == 3) {
        SAY(self, "  - {edit: slip, block: 1, tracks: [%u], index: %u, windows: %d}\n", track,
            index, (int)between(self, 0, 12) - 6);
    } else {
        SAY(self, "  - {edit: overwrite, tracks: [%u], with: %s}\n", track,
            way == 4 ? "nothing" : "noise");
    }
}

typedef struct outcome {
    bool exact, loss_told;
    char failed[MC_TEXT_SIZE];
} outcome;

static outcome run_trial(const trial *self)
{
    mc_buffer file = {0};
    mc_buffer payload = {0};
    mc_buffer data = {0};
    mc_test_make(self->spec, &file, &payload);
    mc_result *const result = mc_test_validate_memory(&file, NULL, NULL);
    outcome found = {.loss_told = mc_test_decode_memory(&file, NULL, NULL, "bin", &data) > 0};
    found.exact = data.size == payload.size && memcmp(data.data, payload.data, data.size) == 0;
    mc_test_rules_with(result, MC_FAIL, found.failed, sizeof found.failed);
    mc_result_free(result);
    mc_buffer_free(&file);
    mc_buffer_free(&payload);
    mc_buffer_free(&data);
    return found;
}

static void expect_of(const trial *self, const outcome *found, bool met)
{
    CU_ASSERT(met);
    if (!met) {
        printf("\n%s# failed: %s\n", self->spec, found->failed);
    }
}

static void four_damaged_tracks_are_corrected(void)
{
    for (unsigned seed = 0; seed < TRIALS; seed++) {
        trial self;
        unsigned tracks[TRACKS];
        begin_spec(&self, seed);
        shuffle_tracks(&self, tracks);
        for (unsigned i = 0; i < seed % 5; i++) {
            damage_track(&self, tracks[i]);
        }
        const outcome found = run_trial(&self);
        expect_of(&self, &found, found.exact && !found.loss_told && found.failed[0] == '\0');
    }
}

/* Bytes of one frame are misread as other bytes, while `dead` tracks are dead. */
static void misread(trial *self, unsigned errors, unsigned dead)
{
    unsigned tracks[TRACKS];
    do {
        shuffle_tracks(self, tracks);
    } while (tracks[0] > 14);
    const unsigned frame = between(self, 3, self->frames - 2);
    for (unsigned i = 0; i < errors + dead; i++) {
        if (i < errors) {
            SAY(self, "  - {edit: frame, block: 1, frame: %u, tracks: [%u], xor: %u}\n", frame,
                tracks[i], between(self, 1, 255));
        } else {
            SAY(self, "  - {edit: overwrite, tracks: [%u]}\n", tracks[i]);
        }
    }
}

static void unknown_errors_are_corrected_as_far_as_the_code_reaches(void)
{
    for (unsigned seed = 0; seed < TRIALS; seed++) {
        trial self;
        begin_spec(&self, seed + 100000);
        const unsigned errors = between(&self, 1, 2);
        misread(&self, errors, between(&self, 0, 4 - 2 * errors));
        const outcome found = run_trial(&self);
        expect_of(&self, &found, found.exact && !found.loss_told && found.failed[0] == '\0');
    }
}

static void worse_damage_is_reported(void)
{
    unsigned reported = 0;
    for (unsigned seed = 0; seed < TRIALS; seed++) {
        trial self;
        begin_spec(&self, seed + 200000);
        const unsigned dead = between(&self, 0, 4);
        misread(&self, (4 - dead) / 2 + between(&self, 1, 3), dead);
        const outcome found = run_trial(&self);
        reported += found.loss_told;
        expect_of(&self, &found,
                  found.loss_told ? strcmp(found.failed, "iso14251:12.3:correctable") == 0
                                  : found.exact);
    }
    CU_ASSERT(reported > TRIALS * 9 / 10);
}

static void many_damaged_tracks_never_give_wrong_data(void)
{
    unsigned reported = 0;
    for (unsigned seed = 0; seed < TRIALS; seed++) {
        trial self;
        unsigned tracks[TRACKS];
        begin_spec(&self, seed + 300000);
        shuffle_tracks(&self, tracks);
        for (unsigned i = 0; i < 5 + seed % 8; i++) {
            damage_track(&self, tracks[i]);
        }
        const outcome found = run_trial(&self);
        reported += found.loss_told;
        expect_of(&self, &found, found.loss_told ? found.failed[0] != '\0' : found.exact);
    }
    CU_ASSERT(reported > TRIALS / 2);
}

MC_SUITE(iso14251_properties, MC_TEST(four_damaged_tracks_are_corrected),
         MC_TEST(unknown_errors_are_corrected_as_far_as_the_code_reaches),
         MC_TEST(worse_damage_is_reported), MC_TEST(many_damaged_tracks_never_give_wrong_data));
