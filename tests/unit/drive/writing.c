/* Writing to a drive. The sense data is written from the tables of SCSI-2 and SSC. */
#include "reference/base/bytes.h"
#include "reference/containers/input.h"
#include "reference/tape_writing.h"
#include "tests/support/scripted_drive.h"
#include "tests/support/test.h"

#define EARLY_WARNING "70 00 40 00000000 0A 00000000 00 02"

typedef struct bench {
    mc_script script;
    mc_buffer image; /* SIMH */
    mc_context context;
    mc_tape_writing writing;
    mc_error error;
} bench;

static const uint32_t bad = 0x80000000;

/* Each word is an even size, or 0 for a mark. Record N is filled with N. */
static void add(bench *self, uint32_t word, size_t times)
{
    uint8_t length[4];
    mc_put_le(length, sizeof length, word);
    for (size_t i = 1; i <= times; i++) {
        mc_buffer_append(&self->image, length, sizeof length, &self->error);
        if (word > 0) {
            mc_buffer_fill(&self->image, (uint8_t)i, word & ~bad, &self->error);
            mc_buffer_append(&self->image, length, sizeof length, &self->error);
        }
    }
}

static mc_input *open_image(void *state, const mc_context *context, mc_error *error)
{
    const bench *const self = state;
    return mc_input_of_source(mc_source_of_memory(self->image.data, self->image.size, error),
                              "image.tap", context, error);
}

static bool check(bench *self)
{
    self->writing = (mc_tape_writing){mc_script_open(&self->script, &self->error), self, open_image,
                                      NULL, &self->context};
    REQUIRE(self->writing.drive);
    return mc_tape_check(&self->writing, &self->error);
}

static bool write_image(bench *self)
{
    REQUIRE(check(self));
    return mc_tape_write(&self->writing, &self->error);
}

static void finish(bench *self, const char *words)
{
    EXPECT_EQUAL(mc_failed(&self->error), *words != '\0');
    EXPECT_CONTAINS(self->error.message, words);
    mc_drive_close(self->writing.drive);
    mc_buffer_free(&self->image);
}

static void writes_the_image_and_no_more(void)
{
    for (size_t fixed = 0; fixed <= 512; fixed += 512) {
        bench self = {{.count = 9, .position = 7, .fixed_size = fixed}};
        add(&self, 512, 2);
        add(&self, 0, 1);
        add(&self, 512, 1);
        CU_ASSERT(write_image(&self) && mc_tape_verify(&self.writing, &self.error));
        EXPECT_EQUAL(self.script.count, 4);
        EXPECT_EQUAL(self.script.tape[1].fill, 2);
        EXPECT_EQUAL(self.script.tape[2].size, 0);
        finish(&self, "");
    }
}

static void refuses_before_the_tape_moves(void)
{
    static const struct {
        mc_script script;
        uint32_t last;
        size_t cut;
        bool image_at_fault;
        const char *words;
    } cases[] = {
        {{.write_protected = true}, 80, 0, false, "write-protected"},
        {{.max_block = 1000},
         1002,
         0,
         false,
         "record 4 has 1002 bytes; the drive allows 2 to 1000"},
        {{.fixed_size = 512}, 80, 0, false, "record 4 has 80 bytes; the drive allows 512 to 512"},
        {{.max_carried = 1000},
         1002,
         0,
         false,
         "record 4 has 1002 bytes, more than the drive's adapter"},
        {{.count = 0}, 0x80000050, 0, true, "record 4 is marked bad"},
        {{.count = 0}, 80, 20, true, "record 4"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        bench self = {cases[i].script};
        add(&self, 512, 3);
        add(&self, cases[i].last, 1);
        self.image.size -= cases[i].cut;
        CU_ASSERT(!check(&self));
        EXPECT_EQUAL(self.writing.image_at_fault, cases[i].image_at_fault);
        EXPECT_EQUAL(self.script.rewinds + self.script.writes, 0);
        finish(&self, cases[i].words);
    }
    bench self = {0};
    add(&self, 80, 2);
    add(&self, 0, 1);
    add(&self, 80, 1);
    memcpy(self.image.data + 4, MC_TEXT("%-80s", "VOL1CUT"), 80);
    memcpy(self.image.data + 92, MC_TEXT("%-80s", "HDR1FILE"), 80);
    CU_ASSERT(!check(&self) && self.writing.image_at_fault);
    finish(&self, "the image is damaged");
}

static void stops_at_an_error_or_the_end_of_the_tape(void)
{
    static const struct {
        size_t from;
        const char *sense, *flush;
        uint64_t written;
        const char *words;
    } cases[] = {
        {35, EARLY_WARNING, EARLY_WARNING, 40, ""},
        {10, EARLY_WARNING, NULL, 11, "record 11: the tape is full"},
        {38, "F0 00 4D 00000050 0A 00000000 00 02", NULL, 38, "record 39: the tape is full"},
        {40, "70 00 4D 00000000 0A 00000000 00 02", NULL, 40, "tape mark 1: the tape is full"},
        {5, "70 00 03 00000000 0A 00000000 0C 00", NULL, 5, "record 6: cannot write: medium error"},
        {0, "70 00 07 00000000 0A 00000000 27 00", NULL, 0, "write-protected"},
        {0, NULL, "71 00 03 00000000 0A 00000000 0C 00", 40, "in an earlier block: write error"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        bench self = {{.trouble_from = cases[i].from,
                       .write_sense = cases[i].sense,
                       .flush_sense = cases[i].flush}};
        add(&self, 80, 40);
        add(&self, 0, 2);
        write_image(&self);
        EXPECT_EQUAL(self.writing.written.records, cases[i].written);
        CU_ASSERT(!self.writing.image_at_fault);
        finish(&self, cases[i].words);
    }
    bench self = {{.interrupted_at = 3}};
    add(&self, 80, 9);
    CU_ASSERT(!write_image(&self) && self.script.count == 3);
    finish(&self, "record 4: interrupted");
}

static void finds_each_kind_of_difference(void)
{
    static const struct {
        size_t marks, at, count;
        mc_script_object object;
        const char *words;
    } cases[] = {
        {1, 1, 4, {80, 9}, "record 2: it has other data"},
        {1, 1, 4, {78, 2}, "record 2: it has another length"},
        {1, 1, 4, {0}, "record 2: the tape has a mark"},
        {1, 3, 4, {80}, "tape mark 1: the tape has a record"},
        {1,
         1,
         4,
         {80, 2, "70 00 03 00000000 0A 00000000 11 00"},
         "record 2: the drive cannot read"},
        {1, 1, 4, {80, 2, "70 00 04 00000000 0A 00000000 00 00"}, "hardware error"},
        {1, 3, 3, {0}, "tape mark 1: the tape's data ends"},
        {1, 4, 5, {80}, "the tape goes on after the image"},
        {2, 5, 6, {80}, ""},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        bench self = {0};
        add(&self, 80, 3);
        add(&self, 0, cases[i].marks);
        REQUIRE(write_image(&self));
        self.script.tape[cases[i].at] = cases[i].object;
        self.script.count = cases[i].count;
        CU_ASSERT(mc_tape_verify(&self.writing, &self.error) ||
                  self.error.kind == MC_ERROR_DEPARTURE);
        finish(&self, cases[i].words);
    }
}

static void notices_an_image_that_changes(void)
{
    bench self = {0};
    add(&self, 80, 3);
    REQUIRE(check(&self));
    self.image.data[50] ^= 1;
    CU_ASSERT(!mc_tape_write(&self.writing, &self.error) && self.writing.image_at_fault);
    finish(&self, "the image has changed");
}

MC_SUITE(drive_writing, MC_TEST(writes_the_image_and_no_more),
         MC_TEST(refuses_before_the_tape_moves), MC_TEST(stops_at_an_error_or_the_end_of_the_tape),
         MC_TEST(finds_each_kind_of_difference), MC_TEST(notices_an_image_that_changes));
