/* Makes ISO/IEC 14251 vectors: runs the encoder on a spec's payload and layout, and shows each
 * mark and block to the spec's edits on the way. */
#include "vectors/maker.h"

#include "reference/iso14251/capture/playback.h"
#include "vectors/iso14251/tape.h"
#include "vectors/payload.h"
#include "vectors/playback_layout.h"

#include <math.h>

/* The tables of edits. The first two are for blocks. */
typedef enum scope { ON_BYTES, ON_BLOCK, ON_MARK, ON_TAPE } scope;

enum { MAX_CONVERTED_MM = 250 }; /* of a vector of cells that is made as a capture: 72 MB of WAV */

typedef struct maker_state {
    const mc_spec *spec;
    const mc_record_writer *payload;
    mc_edits edits;
    mc_random random;
    mc_iso14251_encoder *encoder;
    mc_iso14251_tape tape;
    int64_t blocks, items;
    int64_t marks[MC_ISO14251_BLOCK]; /* of each kind, so far */
} maker_state;

static bool read_edits(maker_state *self, mc_error *error)
{
    const mc_edit_table tables[] = {[ON_BYTES] = MC_EDIT_TABLE(mc_iso14251_byte_edits, "block"),
                                    [ON_BLOCK] = MC_EDIT_TABLE(mc_iso14251_pattern_edits, "block"),
                                    [ON_MARK] =
                                        MC_EDIT_TABLE(mc_iso14251_mark_edits, "kind number"),
                                    [ON_TAPE] = MC_EDIT_TABLE(mc_iso14251_tape_edits, "")};
    return mc_edits_read(&self->edits, self->spec->edits, tables, MC_COUNT(tables), error);
}

/* An edit that names no block, or no kind or number of mark, chooses them all. */
static bool chooses(const mc_edit *edit, scope where, int64_t number, const mc_iso14251_mark *mark,
                    mc_error *error)
{
    static const char kinds[] = "density-id volid separator gap erase-gap tape-mark wrap-mark";
    return (edit->table == ON_BYTES ? ON_BLOCK : edit->table) == where &&
           mc_yaml_integer(edit->node, mark ? "number" : "block", number, 1, INT32_MAX, error) ==
               number &&
           (!mark ||
            mc_yaml_choice(edit->node, "kind", (int)mark->kind, kinds, error) == (int)mark->kind);
}

/* Applies the edits of one scope that choose this `number` and `kind`. */
static bool apply_edits(maker_state *self, scope where, int64_t number, mc_iso14251_edit *edit,
                        mc_error *error)
{
    edit->random = &self->random;
    for (size_t i = 0; i < self->edits.count && !mc_failed(error); i++) {
        mc_edit *const given = &self->edits.items[i];
        if (chooses(given, where, number, edit->mark, error)) {
            const mc_iso14251_edit_form *const form = given->form;
            edit->node = given->node;
            given->hit |= form->apply(edit, error);
        }
    }
    return !mc_failed(error);
}

static bool see_mark(void *state, mc_iso14251_mark *mark, mc_error *error)
{
    maker_state *const self = state;
    return apply_edits(self, ON_MARK, ++self->marks[mark->kind], &(mc_iso14251_edit){.mark = mark},
                       error);
}

static bool see_block(void *state, mc_iso14251_stage stage, mc_iso14251_block_stages *block,
                      mc_error *error)
{
    maker_state *const self = state;
    self->blocks += stage == MC_ISO14251_STAGE_PACKETS;
    mc_iso14251_edit edit = {
        .codes = mc_iso14251_encoder_codes(self->encoder), .stage = stage, .block = block};
    return apply_edits(self, ON_BLOCK, self->blocks, &edit, error);
}

static int64_t nm_of(const mc_yaml *layout, const char *key, int64_t otherwise, mc_error *error)
{
    return (int64_t)rint(1e9 * mc_yaml_number(layout, key, (double)otherwise / 1e9, 0, 400, error));
}

static bool read_layout(const mc_spec *spec, mc_iso14251_plan *plan, mc_error *error)
{
    const mc_yaml *const layout = spec->layout;
    const mc_context context = mc_spec_context(spec);
    *plan = mc_iso14251_plan_of(&context);
    if (!mc_iso14251_settings_suit(&context, error) ||
        !mc_yaml_keys(layout,
                      "datum bot data eot half-wrap first-count volid eod packets block-size "
                      "algorithm turn-after erase-after eod-after older crc-polynomial "
                      "crc-start ecc-order signal",
                      error)) {
        return false;
    }
    plan->from_datum = mc_yaml_bool(layout, "datum", plan->from_datum, error);
    plan->bot_nm = nm_of(layout, "bot", plan->bot_nm, error);
    plan->data_nm = nm_of(layout, "data", plan->data_nm, error);
    plan->eot_nm = nm_of(layout, "eot", plan->eot_nm, error);
    plan->stop_nm = INT64_MIN;
    plan->second_wrap = mc_yaml_integer(layout, "half-wrap", 1, 1, 2, error) == 2;
    plan->first_count = (uint32_t)mc_yaml_integer(layout, "first-count", 0, 0, INT32_MAX, error);
    plan->volid = mc_yaml_text(layout, "volid", "", error);
    plan->eod = mc_yaml_bool(layout, "eod", plan->eod, error);
    plan->max_packets = (size_t)mc_yaml_integer(layout, "packets", (int64_t)plan->max_packets, 1,
                                                2 * MC_ISO14251_MAX_PACKETS, error);
    plan->max_block_size = (size_t)mc_yaml_integer(
        layout, "block-size", (int64_t)plan->max_block_size, 1, 4 << 20, error);
    mc_iso14251_parameters *const parameters = &plan->parameters;
    parameters->crc_polynomial = (uint16_t)mc_yaml_integer(
        layout, "crc-polynomial", parameters->crc_polynomial, 1, UINT16_MAX, error);
    parameters->crc_start =
        (uint16_t)mc_yaml_integer(layout, "crc-start", parameters->crc_start, 0, UINT16_MAX, error);
    parameters->order = (mc_iso14251_order)mc_yaml_choice(
        layout, "ecc-order", (int)parameters->order, "data track", error);
    if (plan->volid[strspn(plan->volid, "01")] != '\0') {
        return MC_YAML_ERROR(layout, error, "'volid' takes the digits 0 and 1");
    }
    if (!plan->excerpt && plan->data_nm < plan->bot_nm) {
        return MC_YAML_ERROR(layout, error, "'data' lies before 'bot'");
    }
    return !mc_failed(error);
}

/* Whether the layout asks for something after the items that have been recorded so far. */
static bool is_due(const maker_state *self, const char *key, mc_error *error)
{
    return mc_yaml_integer(self->spec->layout, key, -1, 0, INT32_MAX, error) == self->items;
}

static bool put_extras(maker_state *self, mc_error *error)
{
    return (!is_due(self, "erase-after", error) ||
            mc_iso14251_encode_erase_gap(self->encoder, error)) &&
           (!is_due(self, "eod-after", error) || mc_iso14251_encode_eod(self->encoder, error)) &&
           (!is_due(self, "turn-after", error) || mc_iso14251_encode_turn(self->encoder, error));
}

/* A processed record stands for one of twice its size, which no reader here can restore. */
static mc_iso14251_udr udr_of(const maker_state *self, const mc_record *record, mc_error *error)
{
    const int64_t algorithm =
        mc_yaml_integer(self->spec->layout, "algorithm", -1, 0, UINT8_MAX, error);
    return (mc_iso14251_udr){.data = record->data,
                             .size = record->size,
                             .processed = algorithm >= 0,
                             .algorithm = (uint8_t)algorithm,
                             .original_size = (uint32_t)(2 * record->size)};
}

/* Whether the next item is left from an older recording, and so is no part of the data. */
static bool is_older(const maker_state *self, mc_error *error)
{
    const mc_yaml *const layout = self->spec->layout;
    return mc_yaml_bool(layout, "older", false, error) &&
           self->items >= mc_yaml_integer(layout, "eod-after", INT32_MAX, 0, INT32_MAX, error);
}

static bool put_item(void *state, const mc_record *record, mc_error *error)
{
    maker_state *const self = state;
    const mc_iso14251_udr udr = udr_of(self, record, error);
    const bool is_data = record->kind == MC_RECORD_DATA;
    const bool older = is_older(self, error);
    self->items++;
    return (older ||
            mc_record_put(self->payload, is_data ? record : &(mc_record){.kind = MC_RECORD_MARK},
                          error)) &&
           (is_data ? mc_iso14251_encode_record(self->encoder, &udr, error)
                    : mc_iso14251_encode_tape_mark(self->encoder, error)) &&
           put_extras(self, error);
}

static bool check_all_used(const maker_state *self, mc_error *error)
{
    static const char *const keys[] = {"erase-after", "eod-after", "turn-after"};
    for (size_t i = 0; i < MC_COUNT(keys); i++) {
        (void)mc_yaml_integer(self->spec->layout, keys[i], 0, 0, self->items, error);
    }
    return mc_edits_all_hit(&self->edits, error);
}

static bool record_tape(maker_state *self, const mc_iso14251_plan *plan,
                        const mc_run_writer *output, mc_error *error)
{
    bool in_memory = false;
    for (size_t i = 0; i < self->edits.count; i++) {
        in_memory |= self->edits.items[i].table == ON_TAPE;
    }
    const mc_run_writer memory = mc_iso14251_tape_writer(&self->tape);
    const mc_iso14251_editor editor = {self, see_mark, see_block};
    self->encoder = mc_iso14251_encoder_open(plan, in_memory ? &memory : output, &editor, error);
    return self->encoder && put_extras(self, error) &&
           mc_payload_play(self->spec->payload, &(mc_record_writer){self, put_item}, error) &&
           mc_iso14251_encoder_finish(self->encoder, error) &&
           apply_edits(self, ON_TAPE, 0, &(mc_iso14251_edit){.tape = &self->tape}, error) &&
           check_all_used(self, error) &&
           (!in_memory || mc_iso14251_tape_play(&self->tape, output, error));
}

static bool is_capture(const mc_container *container)
{
    return container->stream == MC_STREAM_EDGES || container->stream == MC_STREAM_SAMPLES;
}

/* A capture has no lead-in, unless the spec of a whole tape says where that ends. */
static bool plan_capture(const mc_spec *spec, mc_iso14251_plan *plan, mc_playback *playback,
                         mc_error *error)
{
    const mc_context context = mc_spec_context(spec);
    const mc_container *const own = mc_spec_container(spec, error);
    plan->excerpt |= !mc_yaml_get(spec->layout, "data");
    *playback = mc_iso14251_playback_default(&context);
    playback->max_rows =
        own && is_capture(own) ? 0 : MAX_CONVERTED_MM * 2 * MC_ISO14251_CELLS_PER_MM;
    return mc_read_playback(spec, "", playback, error);
}

static bool make(const mc_spec *spec, mc_output *output, const mc_record_writer *payload,
                 mc_error *error)
{
    mc_iso14251_plan plan;
    if (!read_layout(spec, &plan, error)) {
        return false;
    }
    if (!is_capture(output->container) && mc_yaml_get(spec->layout, "signal")) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "%s cannot show what 'signal' describes",
                        output->container->title);
    }
    if (output->container->stream == MC_STREAM_RECORDS) {
        return mc_make_image(spec, "", output, payload, error);
    }
    maker_state self = {.spec = spec, .payload = payload, .random = {spec->seed}};
    mc_playback playback = {0};
    mc_destination destination = {0};
    const bool recorded =
        (!is_capture(output->container) || plan_capture(spec, &plan, &playback, error)) &&
        read_edits(&self, error) && mc_destination_open(&destination, output, &playback, error) &&
        record_tape(&self, &plan, &destination.runs, error);
    const bool made = mc_destination_close(&destination, recorded, error);
    mc_iso14251_encoder_close(self.encoder);
    mc_iso14251_tape_free(&self.tape);
    mc_edits_free(&self.edits);
    return made;
}

extern const mc_encoder_case mc_iso14251_encoder_cases[];
extern const mc_answer_stage mc_iso14251_known_answers[];

const mc_maker mc_iso14251_maker = {
    .standard = MC_ISO14251_ID,
    .make = make,
    .encoder_cases = mc_iso14251_encoder_cases,
    .known_answers = mc_iso14251_known_answers,
};
