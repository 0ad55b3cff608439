/* The reference decoder: joins its stages, and turns elements into records and marks. */
#include "reference/iso14251/read/decoder.h"

#include "reference/iso14251/diagnose/damage.h"
#include "reference/iso14251/diagnose/numbering.h"
#include "reference/iso14251/read/mark_classifier.h"
#include "reference/iso14251/read/segmenter.h"

#include <inttypes.h>

/* Of a block by 12.1 and 13.10, and of a gap and a Tape Mark as we assume them. */
static const double max_block_mm = 335;
static const double max_gap_mm = 3;
static const double max_mark_mm = 1.3;
static const double min_gap_mm = 1.6;

typedef struct decoder {
    const mc_input *input;
    mc_iso14251_observer observer;
    mc_iso14251_parameter_fit *fit;
    mc_iso14251_codes codes;
    mc_iso14251_view view;
    mc_iso14251_block block;
    mc_iso14251_classifier classifier;

    mc_iso14251_numbering numbering;
    bool reads_residue;

    mc_iso14251_element previous; /* its pass is 0 before the first element */
    bool in_damage; /* a bad record has been given, and no gap or mark has come since */
    bool begun;     /* a block or a pattern has been read */
    bool has_block, has_foreign_tone;
    bool after_eod;
    bool gap_is_due;             /* a block or Tape Mark has been read, and no whole gap since */
    mc_iso14251_element residue; /* its first element */
    uint64_t residue_records, residue_marks;
    uint64_t processed[UINT8_MAX + 1]; /* records, by algorithm */
} decoder;

static void tell(const decoder *self, mc_notice_kind kind, const mc_iso14251_element *element,
                 const char *what)
{
    mc_notice(self->input->context, kind, MC_ISO14251_PLACE(element->pass, element->start_nm), "%s",
              what);
}

static mc_record record_of(const mc_iso14251_block *block, const mc_iso14251_packet *packet)
{
    const uint32_t corrected =
        block->readability == MC_ISO14251_READABLE ? block->corrected_tracks : 0;
    return (mc_record){.data = packet->udr,
                       .size = packet->udr_size,
                       .bad = !mc_iso14251_packet_is_good(block, packet),
                       .corrected = corrected != 0,
                       .corrected_lanes = corrected};
}

/* Noise, or a block that cannot be read. Parts that no gap or mark separates are one block. */
static bool put_damage(decoder *self, const mc_iso14251_element *element, mc_error *error)
{
    const mc_iso14251_block *const block = element->block;
    const size_t packets = block && !self->in_damage ? block->content.packet_count : 0;
    for (size_t i = 0; i < packets; i++) {
        const mc_record record = record_of(block, &block->content.packets[i]);
        if (!mc_iso14251_number_record(&self->numbering, &record, error)) {
            return false;
        }
    }
    const bool told = self->in_damage || packets > 0;
    self->in_damage = true;
    return (told ||
            mc_iso14251_number_record(&self->numbering, &(mc_record){.bad = true}, error)) &&
           mc_iso14251_number_hole(&self->numbering, element, true, error);
}

static bool put_block(decoder *self, const mc_iso14251_element *element, mc_error *error)
{
    const mc_iso14251_block *const block = element->block;
    const mc_iso14251_content *const content = &block->content;
    uint32_t count;
    self->fit->blocks_in_other_order += block->order_shown && block->other_order;
    self->after_eod = mc_iso14251_is_eod(block);
    if (!mc_iso14251_block_count(block, &count)) {
        return self->after_eod || put_damage(self, element, error);
    }
    self->in_damage = false;
    self->numbering.known &= !element->residue || self->numbering.next == count;
    if (!mc_iso14251_number_block(&self->numbering, element, count, error)) {
        return false;
    }
    if (content->is_eod && block->corrected_tracks) {
        tell(self, MC_NOTICE_CORRECTED, element, "the ECC corrected the End of Data Block");
    }
    if (content->is_eod && count == 0) {
        tell(self, MC_NOTICE_EMPTY, element, "the End of Data Block says that the tape is empty");
    }
    for (size_t i = 0; i < content->packet_count; i++) {
        const mc_record record = record_of(block, &content->packets[i]);
        self->processed[content->packets[i].algorithm] += content->packets[i].processed;
        if (!mc_iso14251_numbering_put(&self->numbering, &record, error)) {
            return false;
        }
    }
    return true;
}

static bool put_blank(decoder *self, const mc_iso14251_element *element, mc_error *error)
{
    if (self->input->excerpt && mc_iso14251_length_mm(element) > max_block_mm) {
        tell(self, MC_NOTICE_SUSPECT, element, "the excerpt leaves out the tape that follows");
        self->numbering.known = false;
        return mc_iso14251_numbering_flush(&self->numbering, error);
    }
    return mc_iso14251_number_hole(&self->numbering, element, self->in_damage, error);
}

/* Whether a mark or gap with damage in it is long enough to be two, with something between. */
static bool may_hide_data(const decoder *self, const mc_iso14251_element *element)
{
    const double length = mc_iso14251_length_mm(element);
    if (element->kind != MC_ISO14251_GAP) {
        return element->bridged && (element->kind != MC_ISO14251_TAPE_MARK || length > max_mark_mm);
    }
    return self->previous.kind == MC_ISO14251_GAP && !element->first
               ? length + mc_iso14251_length_mm(&self->previous) > max_gap_mm
               : element->bridged && length > max_gap_mm;
}

static bool put_pattern(decoder *self, const mc_iso14251_element *element, mc_error *error)
{
    /* Within a block, bytes (FF) look like a pattern of ONEs. */
    self->in_damage &= !element->tone;
    if (!self->after_eod && may_hide_data(self, element) &&
        !mc_iso14251_number_hole(&self->numbering, element, false, error)) {
        return false;
    }
    if (element->kind != MC_ISO14251_TAPE_MARK) {
        return true;
    }
    if (mc_iso14251_exceeds_ecc(mc_iso14251_contradictions(element, MC_ISO14251_TAPE_MARK_TONE))) {
        tell(self, MC_NOTICE_LOST, element, "a mark of another pattern is taken for a Tape Mark");
    }
    return mc_iso14251_number_record(&self->numbering, &(mc_record){.kind = MC_RECORD_MARK}, error);
}

static void count_residue(decoder *self, const mc_iso14251_element *element)
{
    self->residue = self->residue.pass ? self->residue : *element;
    self->residue_marks += element->kind == MC_ISO14251_TAPE_MARK;
    self->residue_records += element->block ? element->block->content.packet_count : 0;
}

static void tell_residue(const decoder *self)
{
    if (!self->residue.pass) {
        return;
    }
    const bool left_out = !self->reads_residue && self->residue_records > 0;
    tell(self, left_out ? MC_NOTICE_SUSPECT : MC_NOTICE_REMARK, &self->residue,
         MC_TEXT("an older recording (%" PRIu64 " record%s, %" PRIu64
                 " mark%s) follows the End of Data Block, and is %s",
                 self->residue_records, mc_plural(self->residue_records), self->residue_marks,
                 mc_plural(self->residue_marks),
                 self->reads_residue ? "handed on" : "passed over; --set after-eod=true reads it"));
}

static bool is_cut_off(const decoder *self, const mc_iso14251_element *element)
{
    /* No cut explains why tracks are missing. */
    if (element->dead_tracks) {
        return false;
    }
    if (self->input->excerpt) {
        return element->first || element->last ||
               (!self->begun && element->kind == MC_ISO14251_NOISE);
    }
    return element->last && mc_failed(&self->view.shared.error) && element->pass == self->view.pass;
}

static bool put_element(decoder *self, const mc_iso14251_element *element, bool cut_off,
                        mc_error *error)
{
    const mc_iso14251_block *const block = element->block;
    const bool is_noise = element->kind == MC_ISO14251_NOISE;
    if (cut_off && self->input->excerpt &&
        (is_noise ||
         (block && !block->raw.framing.ended && block->readability == MC_ISO14251_UNREADABLE))) {
        /* A cut leaves sound bit cells. */
        const bool damaged = block ? !mc_iso14251_may_be_only_cut(block) : element->unclocked;
        if (damaged) {
            return put_damage(self, element, error);
        }
        tell(self, MC_NOTICE_REMARK, element,
             "the excerpt holds only part of a block, which is passed over");
        return true;
    }
    if (block) {
        return put_block(self, element, error);
    }
    if (is_noise) {
        return put_damage(self, element, error);
    }
    return element->kind == MC_ISO14251_BLANK ? put_blank(self, element, error)
                                              : put_pattern(self, element, error);
}

static bool take_element(void *state, const mc_iso14251_element *element, mc_error *error)
{
    decoder *const self = state;
    const bool cut_off = is_cut_off(self, element);
    if (self->observer.element) {
        self->observer.element(self->observer.state, element, cut_off);
    }
    if (element->residue) {
        count_residue(self, element);
        if (!self->reads_residue) {
            return true;
        }
    }
    if (element->pass < self->previous.pass) {
        tell(self, MC_NOTICE_LOST, element,
             "this follows Half-Wrap 2, so records are out of order");
    }
    self->begun |= !mc_iso14251_is_unreadable(element->kind);
    self->has_block |= element->block != NULL;
    self->has_foreign_tone |= mc_iso14251_exceeds_ecc(element->foreign_tone);
    self->numbering.block = element->block ? element->block->number : 0;
    const bool done = put_element(self, element, cut_off, error);
    if (element->kind == MC_ISO14251_GAP) {
        self->gap_is_due &= mc_iso14251_length_mm(element) < min_gap_mm;
    } else {
        self->gap_is_due = mc_iso14251_is_data(element->kind);
    }
    self->previous = *element;
    return done;
}

/* An excerpt may end anywhere, and blank windows at the end of a file have no meaning. */
static bool put_end(decoder *self, mc_error *error)
{
    if (self->gap_is_due && !self->input->excerpt && !self->after_eod && !self->in_damage &&
        !mc_failed(&self->view.shared.error)) {
        tell(self, MC_NOTICE_SUSPECT, &self->previous,
             "the recording ends without a whole gap, so a dropout may have taken what followed");
    }
    return mc_iso14251_numbering_flush(&self->numbering, error);
}

/* Another method of recording can look like nothing but strange marks. */
static void tell_if_foreign(const decoder *self)
{
    if (self->has_foreign_tone && !self->has_block) {
        mc_notice(self->input->context, MC_NOTICE_LOST, NULL,
                  "no block could be read, and the patterns are not those of ISO/IEC 14251");
    }
}

static void tell_processed(const decoder *self)
{
    for (size_t algorithm = 0; algorithm < MC_COUNT(self->processed); algorithm++) {
        const uint64_t count = self->processed[algorithm];
        if (count > 0) {
            mc_notice(self->input->context, MC_NOTICE_REMARK, NULL,
                      "%" PRIu64 " record%s processed by algorithm %zu of ISO/IEC 11576: handed "
                      "on as recorded, not restored",
                      count, mc_plural(count), algorithm);
        }
    }
}

static void report_parameter_fit(const decoder *self)
{
    mc_iso14251_parameter_fit *const fit = self->fit;
    const mc_context *const context = self->input->context;
    fit->crcs = self->block.crcs;
    if (fit->blocks_in_other_order > 0) {
        mc_notice(context, MC_NOTICE_REMARK, NULL,
                  "the ECC of %" PRIu64 " block%s fits --set ecc-order=%s",
                  fit->blocks_in_other_order, mc_plural(fit->blocks_in_other_order),
                  mc_iso14251_order_name(mc_iso14251_other_order(fit->parameters.order)));
    }
    if (self->block.samples.count == 0 || mc_iso14251_crc_confirmed(fit->crcs)) {
        return;
    }
    fit->no_start_fits =
        mc_iso14251_no_start_fits(&self->block.samples, fit->parameters.crc_polynomial);
    fit->has_crc_fit = mc_iso14251_fit_crc(&self->block.samples, &fit->crc_fit);
    mc_notice(context, MC_NOTICE_REMARK, NULL,
              "no CRC verifies with polynomial 0x%04X and start value 0x%04X; %s",
              fit->parameters.crc_polynomial, fit->parameters.crc_start,
              fit->has_crc_fit ? MC_TEXT("%zu of %zu tried fit --set crc-polynomial=0x%04X --set "
                                         "crc-start=0x%04X",
                                         fit->crc_fit.fitting, self->block.samples.count,
                                         fit->crc_fit.polynomial, fit->crc_fit.start)
                               : "no other pair could be shown to fit");
}

static bool read_runs(decoder *self, const mc_run_reader *runs, mc_error *error)
{
    const mc_iso14251_piece_listener pieces = {self->observer.state, self->observer.piece};
    return mc_iso14251_view_open(&self->view, runs, pieces, error) &&
           mc_iso14251_segment(&self->view, &self->codes, &self->block,
                               mc_iso14251_classifier_listener(&self->classifier), error) &&
           mc_iso14251_classifier_flush(&self->classifier, error);
}

/* A hole cuts what it touches, as the ends of an excerpt do. The next count shows what it held. */
static bool pass_hole(decoder *self, mc_error *error)
{
    if (self->observer.hole) {
        self->observer.hole(self->observer.state);
    }
    self->begun = self->in_damage = false;
    self->numbering.block = 0;
    mc_iso14251_view_close(&self->view);
    self->view = (mc_iso14251_view){0};
    return mc_iso14251_number_capture_hole(&self->numbering, error);
}

static bool read_capture(decoder *self, mc_input *input, mc_error *error)
{
    mc_iso14251_signal *const own =
        self->observer.signal ? NULL : mc_iso14251_signal_open(input, NULL, error);
    mc_iso14251_signal *const signal = own ? own : self->observer.signal;
    if (!signal) {
        return false;
    }
    const mc_run_reader runs = mc_iso14251_signal_runs(signal);
    bool done = read_runs(self, &runs, error);
    while (done && !mc_failed(&self->view.shared.error) && mc_iso14251_signal_resume(signal)) {
        done = pass_hole(self, error) && read_runs(self, &runs, error);
    }
    mc_iso14251_signal_close(own);
    return done;
}

bool mc_iso14251_decode(mc_input *input, const mc_record_writer *records,
                        const mc_iso14251_observer *observer, mc_iso14251_parameter_fit *fit,
                        mc_error *error)
{
    *fit = (mc_iso14251_parameter_fit){.parameters = mc_iso14251_parameters_of(input->context)};
    decoder *const self = mc_iso14251_settings_suit(input->context, error)
                              ? mc_allocate(1, sizeof *self, error)
                              : NULL;
    if (!self) {
        return false;
    }
    self->input = input;
    self->observer = observer ? *observer : (mc_iso14251_observer){0};
    self->fit = fit;
    self->classifier.wrap_tone = fit->parameters.wrap_tone;
    self->classifier.listener = (mc_iso14251_listener){self, take_element};
    self->classifier.whole = !input->excerpt;
    mc_iso14251_codes_init(&self->codes, &fit->parameters);
    self->numbering = (mc_iso14251_numbering){input->context, records, !input->excerpt};
    self->numbering.observer = self->observer.state;
    self->numbering.see_record = self->observer.record;
    self->reads_residue = mc_setting_bool(input->context, "after-eod", false);
    const bool is_capture = input->stream != MC_STREAM_RUNS;
    if ((is_capture ? read_capture(self, input, error) : read_runs(self, &input->runs, error)) &&
        put_end(self, error)) {
        tell_residue(self);
        tell_if_foreign(self);
        tell_processed(self);
        report_parameter_fit(self);
    }
    if (mc_failed(&self->view.shared.error)) {
        mc_error_copy(error, &self->view.shared.error);
    }
    mc_iso14251_view_close(&self->view);
    mc_iso14251_numbering_free(&self->numbering);
    mc_iso14251_block_free(&self->block);
    free(self);
    return !mc_failed(error);
}
