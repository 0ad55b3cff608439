/* The reference encoder: the order of marks, gaps and blocks on the tape. */
#include "reference/iso14251/encoder.h"

#include <strings.h>

#define NM_OF_MM(mm) ((int64_t)(mm)*1000000)

/* Lengths in bit cells. */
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
    mc_iso14251_recorder recorder;
    mc_iso14251_draft draft;
    bool drafting;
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

static bool put_mark(mc_iso14251_encoder *encoder, mc_iso14251_kind kind, uint32_t cells,
                     mc_error *error)
{
    mc_iso14251_mark mark = mc_iso14251_mark_of(kind, cells);
    const mc_iso14251_editor *const editor = &encoder->editor;
    return (!editor->mark || editor->mark(editor->state, &mark, error)) &&
           mc_iso14251_record_mark(&encoder->recorder, &mark, error);
}

static bool put_gap(mc_iso14251_encoder *encoder, mc_error *error)
{
    if (!put_mark(encoder, MC_ISO14251_GAP, GAP_CELLS, error)) {
        return false;
    }
    if (encoder->recorder.pass == 2 &&
        mc_iso14251_recorder_position(&encoder->recorder) < encoder->plan.stop_nm) {
        return MC_ERROR(error, MC_ERROR_LIMIT,
                        "the tape is full after %u records and marks; type=ECCST holds twice as "
                        "much as CST, and packets-per-block saves gaps",
                        encoder->count);
    }
    return true;
}

static bool put_lead_in(mc_iso14251_encoder *encoder, mc_error *error)
{
    const mc_iso14251_plan *const plan = &encoder->plan;
    const int64_t cells = (plan->data_nm - plan->bot_nm) * MC_ISO14251_CELLS_PER_MM / NM_OF_MM(1);
    if (!put_mark(encoder, MC_ISO14251_DENSITY_ID, (uint32_t)cells, error)) {
        return false;
    }
    for (const char *bit = plan->volid; *bit != '\0'; bit++) {
        const uint32_t units = *bit == '1' ? 2 : 1;
        if (!put_mark(encoder, MC_ISO14251_VOLID, units * VOLID_UNIT_CELLS, error) ||
            !put_mark(encoder, MC_ISO14251_GAP, 4 * VOLID_UNIT_CELLS, error)) {
            return false;
        }
    }
    return put_mark(encoder, MC_ISO14251_SEPARATOR, SEPARATOR_CELLS, error);
}

mc_iso14251_encoder *mc_iso14251_encoder_open(const mc_iso14251_plan *plan,
                                              const mc_run_writer *writer,
                                              const mc_iso14251_editor *editor, mc_error *error)
{
    mc_iso14251_encoder *const encoder = mc_allocate(1, sizeof *encoder, error);
    if (!encoder) {
        return NULL;
    }
    encoder->plan = *plan;
    encoder->editor = editor ? *editor : (mc_iso14251_editor){0};
    encoder->count = plan->first_count;
    encoder->recorder =
        (mc_iso14251_recorder){.writer = writer,
                               .pass = plan->second_wrap ? 2 : 1,
                               .origin_nm = plan->excerpt ? plan->data_nm : plan->bot_nm};
    mc_iso14251_codes_init(&encoder->codes, &plan->parameters);
    const mc_runs_info info = {MC_ISO14251_ID, MC_ISO14251_TRACKS, !plan->excerpt,
                               plan->from_datum};
    if (!writer->begin(writer->state, &info, error) ||
        (!plan->excerpt && !put_lead_in(encoder, error)) || !put_gap(encoder, error)) {
        mc_iso14251_encoder_close(encoder);
        return NULL;
    }
    return encoder;
}

void mc_iso14251_encoder_close(mc_iso14251_encoder *encoder)
{
    if (encoder) {
        mc_iso14251_draft_free(&encoder->draft);
        mc_iso14251_recorder_free(&encoder->recorder);
        free(encoder);
    }
}

const mc_iso14251_codes *mc_iso14251_encoder_codes(const mc_iso14251_encoder *encoder)
{
    return &encoder->codes;
}

static void begin_block(mc_iso14251_encoder *encoder)
{
    const int64_t from_bot =
        mc_iso14251_recorder_position(&encoder->recorder) - encoder->plan.bot_nm;
    const size_t steps = from_bot > 0 ? (size_t)(from_bot / NM_OF_MM(POSITION_STEP_MM)) : 0;
    const mc_iso14251_address address = {
        encoder->recorder.pass == 2, (uint8_t)mc_min_size(1 + steps, MAX_POSITION), encoder->count};
    mc_iso14251_draft_begin(&encoder->draft, &address);
    encoder->drafting = true;
}

/* Records the block that is being filled, if there is one. */
static bool end_block(mc_iso14251_encoder *encoder, mc_error *error)
{
    if (!encoder->drafting) {
        return true;
    }
    encoder->drafting = false;
    const mc_iso14251_editor *const editor = &encoder->editor;
    for (mc_iso14251_stage stage = 0; stage < MC_ISO14251_STAGE_COUNT; stage++) {
        if (!mc_iso14251_draft_stage(&encoder->draft, stage, &encoder->codes, error) ||
            (editor->block && !editor->block(editor->state, stage, &encoder->draft, error))) {
            return false;
        }
    }
    return mc_iso14251_record_windows(&encoder->recorder, encoder->draft.windows, error) &&
           put_gap(encoder, error);
}

/* 13.8: marks 1, 2 and 3 end Half-Wrap 1, and marks 4, 2 and 3 begin Half-Wrap 2. */
static bool put_wrap_marks(mc_iso14251_encoder *encoder, mc_error *error)
{
    static const uint32_t lengths[] = {LONG_WRAP_CELLS, SHORT_WRAP_CELLS, LONG_WRAP_CELLS};
    for (size_t i = 0; i < MC_COUNT(lengths); i++) {
        if (!put_mark(encoder, MC_ISO14251_WRAP_MARK, lengths[i], error) ||
            !put_gap(encoder, error)) {
            return false;
        }
    }
    return true;
}

bool mc_iso14251_encode_turn(mc_iso14251_encoder *encoder, mc_error *error)
{
    return end_block(encoder, error) && put_wrap_marks(encoder, error) &&
           mc_iso14251_recorder_turn(&encoder->recorder, error) && put_gap(encoder, error) &&
           put_wrap_marks(encoder, error);
}

/* Clears the way for a block or a mark. */
static bool make_room(mc_iso14251_encoder *encoder, mc_error *error)
{
    if (!end_block(encoder, error)) {
        return false;
    }
    const int64_t left = encoder->plan.eot_nm - mc_iso14251_recorder_position(&encoder->recorder);
    return encoder->recorder.pass == 2 || left >= NM_OF_MM(TURN_MM) ||
           mc_iso14251_encode_turn(encoder, error);
}

static bool take_count(mc_iso14251_encoder *encoder, mc_error *error)
{
    if (encoder->count - encoder->plan.first_count > LAST_COUNT) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "a tape holds at most %d records and marks",
                        LAST_COUNT + 1);
    }
    encoder->count++;
    return true;
}

bool mc_iso14251_encode_record(mc_iso14251_encoder *encoder, const mc_iso14251_udr *udr,
                               mc_error *error)
{
    mc_iso14251_draft *const draft = &encoder->draft;
    if (!encoder->drafting || draft->packet_count >= encoder->plan.max_packets ||
        draft->bytes.size + mc_iso14251_packet_size(udr) > encoder->plan.max_block_size) {
        if (!make_room(encoder, error)) {
            return false;
        }
        begin_block(encoder);
    }
    return mc_iso14251_draft_packet(draft, udr, error) && take_count(encoder, error);
}

bool mc_iso14251_encode_tape_mark(mc_iso14251_encoder *encoder, mc_error *error)
{
    return make_room(encoder, error) && take_count(encoder, error) &&
           put_mark(encoder, MC_ISO14251_TAPE_MARK, TAPE_MARK_CELLS, error) &&
           put_gap(encoder, error);
}

bool mc_iso14251_encode_erase_gap(mc_iso14251_encoder *encoder, mc_error *error)
{
    return make_room(encoder, error) &&
           put_mark(encoder, MC_ISO14251_ERASE_GAP, ERASE_GAP_CELLS, error) &&
           put_gap(encoder, error);
}

bool mc_iso14251_encode_eod(mc_iso14251_encoder *encoder, mc_error *error)
{
    if (!make_room(encoder, error)) {
        return false;
    }
    begin_block(encoder);
    encoder->count++;
    return mc_iso14251_draft_eod(&encoder->draft, error) && end_block(encoder, error);
}

bool mc_iso14251_encoder_finish(mc_iso14251_encoder *encoder, mc_error *error)
{
    return end_block(encoder, error) &&
           (!encoder->plan.eod || mc_iso14251_encode_eod(encoder, error)) &&
           mc_iso14251_recorder_flush(&encoder->recorder, error);
}
