/* ISO 5652: makes the tape that a spec describes, a burst at a time. */
#include "vectors/maker.h"

#include "reference/base/memory.h"
#include "reference/iso5652/capture/playback.h"
#include "reference/iso5652/read/decoder.h"
#include "vectors/iso5652/edits.h"
#include "vectors/iso5652/signal_layout.h"
#include "vectors/payload.h"

/* In the order of the names below. `START` is the blank tape before everything. */
typedef enum target_kind { START, ID_BURST, ARA_LEVEL, ARA_ID, BLOCK, MARK } target_kind;
static const char *const burst_names = "start id ara-level ara-id";

/* The usual lead-in, where it is put before a recording that its spec describes as an excerpt. */
enum {
    ADDED_BURSTS = 2, /* the ID burst, and the two ARA bursts, which no gap parts */
    ADDED_END_NM = MC_ISO5652_LEVEL_END_NM + MC_ISO5652_ARA_ID_NM + MC_ISO5652_GAP_NM
};

typedef struct target {
    target_kind kind;
    int64_t number; /* of a block or mark, from 1; 0 for each of them */
} target;

typedef struct maker {
    mc_iso5652_edited_tape tape;
    const mc_record_writer *payload;
    mc_edits edits;
    target *targets; /* one for each edit */
    uint32_t row_pm;
    int64_t gap_nm;
    int64_t skew[MC_ISO5652_TRACKS];
    bool skewed;
    int64_t blocks, marks;
} maker;

static target target_of(const mc_yaml *edit, mc_error *error)
{
    const mc_yaml *const block = mc_yaml_get(edit, "block");
    const mc_yaml *const mark = mc_yaml_get(edit, "mark");
    const mc_yaml *const burst = mc_yaml_get(edit, "burst");
    const mc_yaml *const number = mark ? mark : block;
    if ((block != NULL) + (mark != NULL) + (burst != NULL) > 1) {
        mc_yaml_store_error(edit, error, "give only one of 'block', 'mark' and 'burst'");
    }
    if (burst) {
        return (target){(target_kind)mc_yaml_as_choice(burst, 0, burst_names, error), 0};
    }
    const bool all = number && strcmp(number->text, "all") == 0;
    return (target){mark != NULL ? MARK : BLOCK,
                    all ? 0 : mc_yaml_as_integer(number, 1, 1, INT32_MAX, error)};
}

static bool apply_edits(maker *self, target of, mc_iso5652_stage stage, mc_error *error)
{
    for (size_t i = 0; i < self->edits.count && !mc_failed(error); i++) {
        mc_edit *const edit = &self->edits.items[i];
        const mc_iso5652_edit *const form = edit->form;
        const target wanted = self->targets[i];
        if (form->stage == stage && wanted.kind == of.kind &&
            (wanted.number == 0 || wanted.number == of.number)) {
            edit->hit = true;
            form->apply(&self->tape, edit->node, error);
        }
    }
    return !mc_failed(error);
}

/* Records the rows of the encoder at `next_nm`, and leaves that `gap_nm` past their end. */
static bool record_burst(maker *self, target of, int64_t gap_nm, mc_error *error)
{
    mc_iso5652_edited_tape *const tape = &self->tape;
    mc_iso5652_rows *const rows = &tape->encoder.rows;
    if (tape->next_nm + self->row_pm / 1000 < tape->recorder.position_nm) {
        return MC_ERROR(error, MC_ERROR_USAGE, "two bursts overlap at %.3f mm",
                        (double)tape->next_nm / 1e6);
    }
    tape->recorder.position_nm = mc_iso5652_later(tape->recorder.position_nm, tape->next_nm);
    tape->is_block = of.kind == BLOCK;
    if (!apply_edits(self, of, MC_ISO5652_ROWS_ENCODED, error) ||
        (self->skewed && of.kind >= BLOCK && !mc_iso5652_shift_rows(rows, 0, self->skew, error)) ||
        !mc_iso5652_record_rows(&tape->recorder, rows, error)) {
        return false;
    }
    tape->recorder.row_pm = self->row_pm;
    tape->end_nm = tape->recorder.position_nm;
    tape->next_nm = tape->end_nm + gap_nm;
    return apply_edits(self, of, MC_ISO5652_RECORDED, error);
}

/* A burst of no length is left out. */
static bool record_tone(maker *self, target_kind kind, unsigned tracks, int64_t end_nm,
                        int64_t gap_nm, mc_error *error)
{
    const size_t rows = mc_iso5652_rows_in(&self->tape.recorder, end_nm - self->tape.next_nm);
    const size_t spacing = kind == ID_BURST ? MC_ISO5652_ID_SPACING : 1;
    if (rows == 0) {
        self->tape.next_nm += gap_nm;
        return !mc_failed(error);
    }
    return mc_iso5652_encode_burst(&self->tape.encoder.rows, tracks, spacing, rows, error) &&
           record_burst(self, (target){kind, 0}, gap_nm, error);
}

/* A NULL `layout` gives the usual lead-in. */
static bool record_lead_in(maker *self, const mc_yaml *layout, mc_error *error)
{
    const int64_t id_end =
        mc_iso5652_edit_length(layout, "id-end-mm", MC_ISO5652_ID_END_NM, -1000, error);
    const int64_t level_start = mc_iso5652_edit_length(layout, "ara-level-start-mm",
                                                       MC_ISO5652_LEVEL_START_NM, -1000, error);
    const int64_t level_end =
        mc_iso5652_edit_length(layout, "ara-level-end-mm", MC_ISO5652_LEVEL_END_NM, -1000, error);
    const int64_t ara_id =
        mc_iso5652_edit_length(layout, "ara-id-mm", MC_ISO5652_ARA_ID_NM, 0, error);
    if (mc_failed(error) || !record_tone(self, ID_BURST, MC_ISO5652_ID_TRACKS, id_end, 0, error)) {
        return false;
    }
    self->tape.next_nm = level_start;
    return record_tone(self, ARA_LEVEL, MC_ISO5652_ALL_TRACKS, level_end, 0, error) &&
           record_tone(self, ARA_ID, MC_ISO5652_ARA_ID_TRACKS, self->tape.next_nm + ara_id,
                       self->gap_nm, error);
}

static bool encode_block(maker *self, target of, const mc_record *record, mc_error *error)
{
    mc_iso5652_encoder *const encoder = &self->tape.encoder;
    if (record->size > MC_ISO5652_MAX_BLOCK_BYTES) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "a block has at most %d bytes",
                        MC_ISO5652_MAX_BLOCK_BYTES);
    }
    if (!mc_iso5652_arrange(encoder, record->data, record->size, error) ||
        !apply_edits(self, of, MC_ISO5652_ARRANGED, error)) {
        return false;
    }
    mc_iso5652_add_auxiliary_crc(encoder);
    apply_edits(self, of, MC_ISO5652_AUXILIARY_ADDED, error);
    mc_iso5652_add_crc(encoder);
    mc_iso5652_add_residual_character(encoder);
    apply_edits(self, of, MC_ISO5652_CRC_ADDED, error);
    mc_iso5652_add_ecc(encoder);
    return apply_edits(self, of, MC_ISO5652_ECC_ADDED, error) && mc_iso5652_frame(encoder, error) &&
           apply_edits(self, of, MC_ISO5652_FRAMED, error) &&
           mc_iso5652_encode_rows(encoder, error);
}

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    maker *const self = state;
    if (record->kind == MC_RECORD_DATA) {
        const target block = {BLOCK, ++self->blocks};
        return encode_block(self, block, record, error) &&
               record_burst(self, block, self->gap_nm, error) &&
               mc_record_put(self->payload, record, error);
    }
    return mc_iso5652_encode_burst(&self->tape.encoder.rows, MC_ISO5652_MARK_TRACKS, 1,
                                   MC_ISO5652_MARK_TRANSITIONS, error) &&
           record_burst(self, (target){MARK, ++self->marks}, self->gap_nm, error) &&
           mc_record_put(self->payload, &(mc_record){.kind = MC_RECORD_MARK}, error);
}

static bool plan(maker *self, const mc_spec *spec, mc_error *error)
{
    const mc_yaml *const skew = mc_yaml_list(spec->layout, "skew", error);
    if (skew->count != 0 && skew->count != MC_ISO5652_TRACKS) {
        return MC_YAML_ERROR(skew, error, "'skew' takes a number of rows for each of nine tracks");
    }
    for (size_t i = 0; i < skew->count; i++) {
        self->skew[i] = mc_yaml_as_integer(skew->items[i], 0, 0, 1000, error);
    }
    self->skewed = skew->count > 0;
    self->row_pm = mc_iso5652_edit_row_pm(spec->layout, error);
    self->gap_nm = mc_iso5652_edit_length(spec->layout, "gap-mm", MC_ISO5652_GAP_NM, 0, error);
    const mc_edit_table tables[] = {MC_EDIT_TABLE(mc_iso5652_block_edits, "block"),
                                    MC_EDIT_TABLE(mc_iso5652_row_edits, "block mark burst")};
    mc_edits_read(&self->edits, spec->edits, tables, MC_COUNT(tables), error);
    self->targets = mc_allocate(self->edits.count + 1, sizeof *self->targets, error);
    for (size_t i = 0; self->targets && i < self->edits.count; i++) {
        self->targets[i] = target_of(self->edits.items[i].node, error);
    }
    return !mc_failed(error);
}

/* Whether the caller wants a whole tape of a spec that describes an excerpt with no lead-in. */
static bool adds_lead_in(const mc_spec *spec, mc_error *error)
{
    return !spec->excerpt && mc_yaml_bool(spec->node, "excerpt", false, error) &&
           !mc_yaml_get(spec->layout, "lead-in") && !mc_iso5652_spec_is_test_tape(spec);
}

/* Keeps all that the spec places by burst or by position where it is in the excerpt's data. */
static bool allow_for_lead_in(const mc_spec *spec, mc_playback *playback, mc_error *error)
{
    if (playback->lead_rows < 0) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "a capture that starts within its data can only be an excerpt");
    }
    const int64_t start = mc_iso5652_edit_length(spec->layout, "id-start-mm", 0, -1000, error);
    playback->drift_origin = (double)(ADDED_END_NM - start) * 1000 / MC_ISO5652_ROW_PM;
    for (size_t i = 0; i < playback->flaw_count; i++) {
        playback->flaws[i].burst += ADDED_BURSTS;
    }
    return !mc_failed(error);
}

static void start_at(mc_iso5652_edited_tape *tape, int64_t start_nm)
{
    tape->recorder.position_nm = tape->end_nm = start_nm - MC_ISO5652_GAP_NM;
    tape->next_nm = start_nm;
}

static bool record_start(maker *self, const mc_spec *spec, bool lead_in, mc_error *error)
{
    const target start = {START, 0};
    if (adds_lead_in(spec, error)) {
        start_at(&self->tape, MC_ISO5652_ID_START_NM);
        const bool recorded = record_lead_in(self, NULL, error);
        start_at(&self->tape, ADDED_END_NM);
        return recorded && apply_edits(self, start, MC_ISO5652_RECORDED, error);
    }
    start_at(&self->tape,
             mc_iso5652_edit_length(spec->layout, "id-start-mm",
                                    lead_in ? MC_ISO5652_ID_START_NM : 0, -1000, error));
    return apply_edits(self, start, MC_ISO5652_RECORDED, error) &&
           (!lead_in || record_lead_in(self, spec->layout, error));
}

static bool record_tape(maker *self, const mc_spec *spec, const mc_run_writer *runs,
                        mc_error *error)
{
    mc_iso5652_edited_tape *const tape = &self->tape;
    const bool lead_in = mc_yaml_bool(spec->layout, "lead-in", !spec->excerpt, error);
    const bool datum = mc_yaml_bool(spec->layout, "datum", lead_in, error);
    if (!plan(self, spec, error) ||
        !mc_iso5652_recorder_begin(&tape->recorder, runs, !spec->excerpt, datum, error)) {
        return false;
    }
    tape->recorder.row_pm = self->row_pm;
    return record_start(self, spec, lead_in, error) &&
           mc_payload_play(spec->payload, &(mc_record_writer){self, put_record}, error) &&
           mc_edits_all_hit(&self->edits, error);
}

static bool make(const mc_spec *spec, mc_output *output, const mc_record_writer *payload,
                 mc_error *error)
{
    static const char keys[] = "signal lead-in datum row-percent gap-mm skew id-start-mm id-end-mm "
                               "ara-level-start-mm ara-level-end-mm ara-id-mm";
    mc_playback playback;
    if (!mc_yaml_keys(spec->layout, keys, error) ||
        !mc_iso5652_playback_of_spec(spec, &playback, error)) {
        return false;
    }
    if (output->container->stream == MC_STREAM_RECORDS) {
        return mc_make_image(spec, keys, output, payload, error);
    }
    if (output->container->stream == MC_STREAM_RUNS && mc_yaml_get(spec->layout, "signal")) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "%s cannot show what 'signal' describes",
                        output->container->title);
    }
    if (adds_lead_in(spec, error) && !allow_for_lead_in(spec, &playback, error)) {
        return false;
    }
    maker self = {.tape.random = {spec->seed}, .payload = payload};
    mc_destination destination;
    const bool ok = mc_destination_open(&destination, output, &playback, error) &&
                    (mc_iso5652_spec_is_test_tape(spec)
                         ? mc_iso5652_write_test_tape(spec, &destination.runs, error)
                         : record_tape(&self, spec, &destination.runs, error));
    mc_iso5652_encoder_free(&self.tape.encoder);
    mc_edits_free(&self.edits);
    free(self.targets);
    return mc_destination_close(&destination, ok, error);
}

extern const mc_encoder_case mc_iso5652_encoder_cases[];
extern const mc_answer_stage mc_iso5652_known_answers[];

const mc_maker mc_iso5652_maker = {
    .standard = "iso5652",
    .make = make,
    .encoder_cases = mc_iso5652_encoder_cases,
    .known_answers = mc_iso5652_known_answers,
};
