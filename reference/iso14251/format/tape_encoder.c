/* The reference encoder: the order of marks, gaps and blocks on the tape. */
#include "reference/iso14251/format/encoder.h"

#include <strings.h>

#define NM_OF_MM(mm) ((int64_t)(mm)*1000000)

/* Lengths in bit cells. Those of the Wrap Marks are from 13.8. Our copy lacks 13.2 to 13.7, so the
 * others are assumed; the gap, the Tape Mark and the Erase Gap are those of the 18-track format. */
enum {
    GAP_CELLS = 2 * MC_ISO14251_CELLS_PER_MM,
    SEPARATOR_CELLS = 2 * MC_ISO14251_CELLS_PER_MM,
    TAPE_MARK_CELLS = MC_ISO14251_CELLS_PER_MM,
    ERASE_GAP_CELLS = 7584,
    LONG_WRAP_CELLS = 10 * MC_ISO14251_CELLS_PER_MM,
    SHORT_WRAP_CELLS = 6 * MC_ISO14251_CELLS_PER_MM,
    VOLID_UNIT_CELLS = MC_ISO14251_CELLS_PER_MM / 2 /* assumed */
};

enum {
    RECOMMENDED_BLOCK_SIZE = 128 * 1024, /* 12.1, note 8 */
    TURN_MM = 400,                       /* holds the longest block, and the Wrap Marks */
    POSITION_STEP_MM = 3500,             /* assumed, for want of annex F */
    MAX_POSITION = 95,
    LAST_COUNT = 0x3FFFEF
};

struct mc_iso14251_encoder {
    mc_iso14251_plan plan;
    mc_iso14251_editor editor;
    mc_iso14251_codes codes;
    mc_iso14251_mark_encoder marks;
    mc_iso14251_block_stages block;
    bool block_open;
    uint32_t count; /* of the next record, Tape Mark or End of Data Block */
};

mc_iso14251_plan mc_iso14251_plan_of(const mc_context *context)
{
    /* 13.11, and the least length of tape in 7.2 with 4,3 m left at the hub. */
    const bool extended = strcasecmp(mc_setting_text(context, "type", ""), "ECCST") == 0;
    return (mc_iso14251_plan){.parameters = mc_iso14251_parameters_of(context),
                              .excerpt = context->excerpt,
                              .from_datum = !context->excerpt,
                              .eod = !context->excerpt,
                              .bot_nm = NM_OF_MM(extended ? 6900 : 1300),
                              .data_nm = NM_OF_MM(extended ? 7400 : 3300),
                              .eot_nm = NM_OF_MM((extended ? 332000 : 165000) - 4300),
                              .stop_nm = NM_OF_MM(extended ? 8750 : 4500),
                              .volid = "",
                              .max_packets =
                                  (size_t)mc_setting_integer(context, "packets-per-block", 1),
                              .max_block_size = RECOMMENDED_BLOCK_SIZE};
}

static bool put_mark(mc_iso14251_encoder *self, mc_iso14251_kind kind, uint32_t cells,
                     mc_error *error)
{
    mc_iso14251_mark mark = mc_iso14251_mark_of(&self->plan.parameters, kind, cells);
    const mc_iso14251_editor *const editor = &self->editor;
    return (!editor->mark || editor->mark(editor->state, &mark, error)) &&
           mc_iso14251_encode_mark(&self->marks, &mark, error);
}

static bool put_gap(mc_iso14251_encoder *self, mc_error *error)
{
    if (!put_mark(self, MC_ISO14251_GAP, GAP_CELLS, error)) {
        return false;
    }
    if (self->marks.pass == 2 &&
        mc_iso14251_mark_encoder_position(&self->marks) < self->plan.stop_nm) {
        return MC_ERROR(error, MC_ERROR_LIMIT,
                        "the tape is full after %u records and marks; type=ECCST holds twice as "
                        "much as CST, and packets-per-block saves gaps",
                        self->count);
    }
    return true;
}

static bool put_lead_in(mc_iso14251_encoder *self, mc_error *error)
{
    const mc_iso14251_plan *const plan = &self->plan;
    const int64_t cells = (plan->data_nm - plan->bot_nm) * MC_ISO14251_CELLS_PER_MM / NM_OF_MM(1);
    if (!put_mark(self, MC_ISO14251_DENSITY_ID, (uint32_t)cells, error)) {
        return false;
    }
    for (const char *bit = plan->volid; *bit != '\0'; bit++) {
        const uint32_t units = *bit == '1' ? 2 : 1;
        if (!put_mark(self, MC_ISO14251_VOLID, units * VOLID_UNIT_CELLS, error) ||
            !put_mark(self, MC_ISO14251_GAP, 4 * VOLID_UNIT_CELLS, error)) {
            return false;
        }
    }
    return put_mark(self, MC_ISO14251_SEPARATOR, SEPARATOR_CELLS, error);
}

mc_iso14251_encoder *mc_iso14251_encoder_open(const mc_iso14251_plan *plan,
                                              const mc_run_writer *writer,
                                              const mc_iso14251_editor *editor, mc_error *error)
{
    mc_iso14251_encoder *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->plan = *plan;
    self->editor = editor ? *editor : (mc_iso14251_editor){0};
    self->count = plan->first_count;
    self->marks =
        (mc_iso14251_mark_encoder){.writer = writer,
                                   .pass = plan->second_wrap ? 2 : 1,
                                   .origin_nm = plan->excerpt ? plan->data_nm : plan->bot_nm};
    mc_iso14251_codes_init(&self->codes, &plan->parameters);
    const mc_runs_info info = {MC_ISO14251_ID, MC_ISO14251_TRACKS, !plan->excerpt,
                               plan->from_datum};
    if (!writer->begin(writer->state, &info, error) ||
        (!plan->excerpt && !put_lead_in(self, error)) || !put_gap(self, error)) {
        mc_iso14251_encoder_close(self);
        return NULL;
    }
    return self;
}

void mc_iso14251_encoder_close(mc_iso14251_encoder *self)
{
    if (self) {
        mc_iso14251_block_stages_free(&self->block);
        mc_iso14251_mark_encoder_free(&self->marks);
        free(self);
    }
}

const mc_iso14251_codes *mc_iso14251_encoder_codes(const mc_iso14251_encoder *self)
{
    return &self->codes;
}

static void begin_block(mc_iso14251_encoder *self)
{
    const int64_t from_bot = mc_iso14251_mark_encoder_position(&self->marks) - self->plan.bot_nm;
    const size_t steps = from_bot > 0 ? (size_t)(from_bot / NM_OF_MM(POSITION_STEP_MM)) : 0;
    const mc_iso14251_address address = {
        self->marks.pass == 2, (uint8_t)mc_min_size(1 + steps, MAX_POSITION), self->count};
    mc_iso14251_block_stages_begin(&self->block, &address);
    self->block_open = true;
}

/* Records the block that is being filled, if there is one. */
static bool end_block(mc_iso14251_encoder *self, mc_error *error)
{
    if (!self->block_open) {
        return true;
    }
    self->block_open = false;
    const mc_iso14251_editor *const editor = &self->editor;
    for (mc_iso14251_stage stage = 0; stage < MC_ISO14251_STAGE_COUNT; stage++) {
        if (!mc_iso14251_encode_stage(&self->block, stage, &self->codes, error) ||
            (editor->block && !editor->block(editor->state, stage, &self->block, error))) {
            return false;
        }
    }
    return mc_iso14251_put_block_windows(&self->marks, self->block.windows, error) &&
           put_gap(self, error);
}

/* 13.8: marks 1, 2 and 3 end Half-Wrap 1, and marks 4, 2 and 3 begin Half-Wrap 2. */
static bool put_wrap_marks(mc_iso14251_encoder *self, mc_error *error)
{
    static const uint32_t lengths[] = {LONG_WRAP_CELLS, SHORT_WRAP_CELLS, LONG_WRAP_CELLS};
    for (size_t i = 0; i < MC_COUNT(lengths); i++) {
        if (!put_mark(self, MC_ISO14251_WRAP_MARK, lengths[i], error) || !put_gap(self, error)) {
            return false;
        }
    }
    return true;
}

bool mc_iso14251_encode_turn(mc_iso14251_encoder *self, mc_error *error)
{
    return end_block(self, error) && put_wrap_marks(self, error) &&
           mc_iso14251_mark_encoder_turn(&self->marks, error) && put_gap(self, error) &&
           put_wrap_marks(self, error);
}

/* Clears the way for a block or a mark. */
static bool make_room(mc_iso14251_encoder *self, mc_error *error)
{
    if (!end_block(self, error)) {
        return false;
    }
    const int64_t left = self->plan.eot_nm - mc_iso14251_mark_encoder_position(&self->marks);
    return self->marks.pass == 2 || left >= NM_OF_MM(TURN_MM) ||
           mc_iso14251_encode_turn(self, error);
}

static bool take_count(mc_iso14251_encoder *self, mc_error *error)
{
    if (self->count - self->plan.first_count > LAST_COUNT) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "a tape holds at most %d records and marks",
                        LAST_COUNT + 1);
    }
    self->count++;
    return true;
}

bool mc_iso14251_encode_record(mc_iso14251_encoder *self, const mc_iso14251_udr *udr,
                               mc_error *error)
{
    mc_iso14251_block_stages *const block = &self->block;
    if (!self->block_open || block->packet_count >= self->plan.max_packets ||
        block->bytes.size + mc_iso14251_packet_size(udr) > self->plan.max_block_size) {
        if (!make_room(self, error)) {
            return false;
        }
        begin_block(self);
    }
    return mc_iso14251_encode_packet(block, udr, error) && take_count(self, error);
}

bool mc_iso14251_encode_tape_mark(mc_iso14251_encoder *self, mc_error *error)
{
    return make_room(self, error) && take_count(self, error) &&
           put_mark(self, MC_ISO14251_TAPE_MARK, TAPE_MARK_CELLS, error) && put_gap(self, error);
}

bool mc_iso14251_encode_erase_gap(mc_iso14251_encoder *self, mc_error *error)
{
    return make_room(self, error) &&
           put_mark(self, MC_ISO14251_ERASE_GAP, ERASE_GAP_CELLS, error) && put_gap(self, error);
}

bool mc_iso14251_encode_eod(mc_iso14251_encoder *self, mc_error *error)
{
    if (!make_room(self, error)) {
        return false;
    }
    begin_block(self);
    self->count++;
    return mc_iso14251_encode_eod_bytes(&self->block, error) && end_block(self, error);
}

bool mc_iso14251_encoder_finish(mc_iso14251_encoder *self, mc_error *error)
{
    return end_block(self, error) && (!self->plan.eod || mc_iso14251_encode_eod(self, error)) &&
           mc_iso14251_mark_encoder_flush(&self->marks, error);
}
