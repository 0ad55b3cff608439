/* ISO/IEC 20062: seeded trials of any records, with packets lost, repeated and reordered. */
#include "tests/support/test.h"

#include "reference/base/random.h"
#include "reference/containers/input.h"
#include "reference/containers/output.h"
#include "reference/iso20062/format/encoder/tape_encoder.h"
#include "reference/iso20062/format/encoder/track_encoder.h"
#include "reference/iso20062/read/decoder.h"
#include "reference/iso20062/read/track_packet_reader.h"

enum { MAX_RECORDS = 600, MAX_BYTES = 300000, MAX_TRACKS = 48 };

typedef struct hardship {
    unsigned lost_per_mille;
    unsigned burst; /* packets in a row that each data track loses */
    bool noise;     /* in the place of a lost packet, else silence */
    bool rewritten; /* what is lost is written again */
    bool repeated;  /* so are some packets that are not lost */
    bool shuffled;  /* the packets of all data tracks change places at random */
} hardship;

typedef struct trial {
    mc_random random;
    hardship hardship;
    mc_record records[MAX_RECORDS];
    size_t count;
    uint8_t bytes[MAX_BYTES];

    mc_iso20062_track_encoder *track_encoder;
    mc_iso20062_track_plan held[MAX_TRACKS]; /* data tracks that wait to be shuffled */
    unsigned held_count;
    mc_buffer file;

    size_t decoded, matched; /* records read, and how far the good ones have matched */
    size_t bad, wrong;
} trial;

static bool chance(trial *self, unsigned per_mille)
{
    return mc_random_below(&self->random, 1000) < per_mille;
}

/* The blocks are random, but compress somewhat. */
static void draw_records(trial *self)
{
    const uint32_t longest = 1U << (3 + mc_random_below(&self->random, 15));
    size_t used = 0;
    size_t size = 1;
    mc_random_fill(&self->random, self->bytes, sizeof self->bytes);
    for (size_t i = 8; i < sizeof self->bytes; i++) {
        self->bytes[i] = i % 64 < 24 ? self->bytes[i - 8] : self->bytes[i];
    }
    for (self->count = 0; self->count < MAX_RECORDS; used += size) {
        size = chance(self, 600) ? 1 + mc_random_below(&self->random, longest) : size;
        if (used + size > MAX_BYTES) {
            break;
        }
        self->records[self->count++] = (mc_record){.data = self->bytes + used, .size = size};
    }
    if (chance(self, 300)) {
        self->records[mc_random_below(&self->random, (uint32_t)self->count)] =
            (mc_record){.kind = chance(self, 500) ? MC_RECORD_MARK : MC_RECORD_SET_MARK};
    }
}

/* --- Writing --- */

static bool record_track(trial *self, mc_iso20062_track_plan *plan, mc_error *error)
{
    const hardship *const hard = &self->hardship;
    mc_iso20062_add_packet_checks(self->track_encoder, plan);
    REQUIRE(mc_iso20062_modulate_track(self->track_encoder, plan, error));
    const unsigned burst_from = mc_random_below(&self->random, MC_ISO20062_SLOTS);
    for (unsigned slot = 0; slot < MC_ISO20062_SLOTS; slot++) {
        const bool lost = chance(self, hard->lost_per_mille) ||
                          (plan->kind == MC_ISO20062_DATA && slot - burst_from < hard->burst);
        const size_t start = mc_iso20062_lead_cells(plan->pass % 2) + MC_ISO20062_SYNC_CELLS +
                             (size_t)slot * MC_ISO20062_PITCH_CELLS;
        for (size_t at = start; lost && at < start + MC_ISO20062_PITCH_CELLS; at++) {
            mc_bit_put(self->track_encoder->cells.data, at, hard->noise && chance(self, 300));
        }
        plan->rewrite[slot] = (lost && hard->rewritten) || (hard->repeated && chance(self, 50));
    }
    return mc_iso20062_put_track(self->track_encoder, plan->pass, error);
}

static mc_iso20062_track_packet *any_data_packet(trial *self)
{
    mc_iso20062_track_packet *const track_packet =
        &self->held[mc_random_below(&self->random, self->held_count)]
             .packets[mc_random_below(&self->random, MC_ISO20062_SLOTS)];
    return mc_iso20062_address_of(mc_be16(track_packet->bytes + MC_ISO20062_AT_LPA)).kind ==
                   MC_ISO20062_ADDRESS_SEGMENT
               ? track_packet
               : NULL;
}

static void release_held(trial *self, mc_error *error)
{
    for (unsigned i = 0; i < self->held_count * 4 * MC_ISO20062_SLOTS; i++) {
        mc_iso20062_track_packet *const a = any_data_packet(self);
        mc_iso20062_track_packet *const b = any_data_packet(self);
        if (a && b) {
            const mc_iso20062_track_packet kept = *a;
            *a = *b;
            *b = kept;
        }
    }
    for (unsigned i = 0; i < self->held_count; i++) {
        REQUIRE(record_track(self, &self->held[i], error));
    }
    self->held_count = 0;
}

static bool take_track(void *state, mc_iso20062_track_plan *plan, mc_error *error)
{
    trial *const self = state;
    if (self->hardship.shuffled && plan->kind == MC_ISO20062_DATA) {
        REQUIRE(self->held_count < MAX_TRACKS);
        self->held[self->held_count++] = *plan;
        return true;
    }
    release_held(self, error);
    return record_track(self, plan, error);
}

static void write_file(trial *self)
{
    mc_error error = {0};
    const mc_context context = {0};
    mc_output *const output = mc_output_create(
        mc_container_named("cells"), mc_sink_of_buffer(&self->file, &error), &context, &error);
    REQUIRE(output != NULL);
    self->track_encoder = mc_iso20062_track_encoder_open(&output->runs, false, &error);
    REQUIRE(self->track_encoder != NULL);
    mc_iso20062_layout layout = mc_iso20062_layout_of(MC_ISO20062_TYPE_A, 1);
    layout.whole = false;
    layout.compress = chance(self, 300);
    layout.first_vpa = (uint16_t)(1 + mc_random_below(&self->random, 60000));
    const mc_iso20062_stages stages = {.state = self, .track = take_track};
    mc_iso20062_tape_encoder *const writer =
        mc_iso20062_tape_encoder_open(&self->track_encoder->codes, &layout, &stages, &error);
    REQUIRE(writer != NULL);
    for (size_t i = 0; i < self->count; i++) {
        mc_iso20062_write_record(writer, &self->records[i], &error);
    }
    REQUIRE(mc_iso20062_tape_encoder_finish(writer, &error) && mc_output_finish(output, &error) &&
            mc_sink_commit(output->sink, &error));
    mc_iso20062_tape_encoder_close(writer);
    mc_iso20062_track_encoder_close(self->track_encoder);
    mc_output_close(output);
}

/* --- Reading --- */

static bool is_same(const mc_record *a, const mc_record *b)
{
    return a->kind == b->kind && a->size == b->size &&
           (a->size == 0 || !memcmp(a->data, b->data, a->size));
}

/* A good record must be the next one written, or after a bad one any later one. */
static bool take_record(void *state, const mc_record *record, mc_error *error)
{
    trial *const self = state;
    self->decoded++;
    self->bad += record->bad;
    size_t at = self->matched;
    while (self->bad > 0 && at < self->count && !is_same(record, &self->records[at])) {
        at++;
    }
    if (!record->bad) {
        self->wrong += at == self->count || !is_same(record, &self->records[at]);
        self->matched = mc_min_size(at + 1, self->count);
    }
    return !mc_failed(error);
}

static void read_file(trial *self)
{
    mc_error error = {0};
    const mc_context context = {0};
    mc_input *const input = mc_input_of_source(
        mc_source_of_memory(self->file.data, self->file.size, &error), "trial", &context, &error);
    REQUIRE(input != NULL);
    CU_ASSERT(mc_iso20062_decode(input, &(mc_iso20062_observer){0},
                                 &(mc_record_writer){self, take_record}, &error));
    mc_input_close(input);
}

/* Returns how many trials gave back every record. No trial may pass wrong data as good, and each
 * must fail the rule on recovery if and only if it lost something. */
static unsigned run_trials(uint64_t seed, unsigned rounds, hardship hard)
{
    unsigned whole = 0;
    for (unsigned round = 0; round < rounds; round++) {
        trial *const self = calloc(1, sizeof *self);
        REQUIRE(self != NULL);
        self->random.state = seed * 1000 + round;
        self->hardship = hard;
        self->hardship.noise = round % 2;
        draw_records(self);
        write_file(self);
        read_file(self);
        const bool intact = self->bad == 0 && self->decoded == self->count;
        EXPECT_EQUAL(self->wrong, 0);
        CU_ASSERT(intact || self->bad > 0);
        mc_result *const result = mc_test_validate_memory(&self->file, NULL, NULL);
        const char *const failed = RULES_WITH(result, MC_FAIL);
        if (hard.shuffled) {
            EXPECT_CONTAINS(failed, "iso20062:12.2.1:order");
        } else {
            EXPECT_TEXT(failed, intact ? "" : "iso20062:11.2.6:recoverable");
        }
        whole += intact;
        mc_result_free(result);
        mc_buffer_free(&self->file);
        free(self);
    }
    return whole;
}

static void any_records_survive(void)
{
    EXPECT_EQUAL(run_trials(1, 12, (hardship){0}), 12);
}

static void the_ecc_makes_good_scattered_loss(void)
{
    EXPECT_EQUAL(run_trials(2, 10, (hardship){.lost_per_mille = 40}), 10);
}

static void the_ecc_makes_good_a_burst_in_every_track(void)
{
    EXPECT_EQUAL(run_trials(3, 10, (hardship){.burst = 12}), 10);
}

static void rewrites_make_good_heavy_loss(void)
{
    EXPECT_EQUAL(run_trials(4, 6, (hardship){.burst = 150, .rewritten = true, .repeated = true}),
                 6);
}

static void packets_may_come_in_any_order(void)
{
    EXPECT_EQUAL(run_trials(5, 8, (hardship){.lost_per_mille = 20, .shuffled = true}), 8);
}

static void loss_beyond_the_ecc_is_never_passed(void)
{
    CU_ASSERT(run_trials(6, 10, (hardship){.lost_per_mille = 180}) < 10);
    CU_ASSERT(run_trials(7, 10, (hardship){.burst = 200}) < 10);
}

MC_SUITE(iso20062_properties, MC_TEST(any_records_survive),
         MC_TEST(the_ecc_makes_good_scattered_loss),
         MC_TEST(the_ecc_makes_good_a_burst_in_every_track), MC_TEST(rewrites_make_good_heavy_loss),
         MC_TEST(packets_may_come_in_any_order), MC_TEST(loss_beyond_the_ecc_is_never_passed));
