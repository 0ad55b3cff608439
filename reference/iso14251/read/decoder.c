/* The reference decoder: joins its stages, and turns elements into records and marks. */
#include "reference/iso14251/read/decoder.h"

#include "reference/iso14251/read/mark_classifier.h"
#include "reference/iso14251/read/segmenter.h"

#include <inttypes.h>

typedef struct decoder {
    const mc_input *input;
    const mc_record_writer *records;
    mc_iso14251_observer observer;
    mc_iso14251_parameter_fit *fit;
    mc_iso14251_codes codes;
    mc_iso14251_view view;
    mc_iso14251_block block;
    mc_iso14251_classifier classifier;

    bool in_damage; /* a loss has been told, and no gap or mark has come since */
    bool begun;     /* a block or a pattern has been read */
    bool has_block, has_foreign_tone;
    bool after_eod;
    uint32_t pass;
    uint64_t processed[UINT8_MAX + 1]; /* records, by algorithm */
} decoder;

static void tell(const decoder *self, mc_notice_kind kind, const mc_iso14251_element *element,
                 const char *what)
{
    mc_notice(self->input->context, kind,
              MC_TEXT("Half-Wrap %u at %.4f m", element->pass, (double)element->start_nm / 1e9),
              "%s", what);
}

static bool put_loss(decoder *self, mc_error *error)
{
    const bool told = self->in_damage;
    self->in_damage = true;
    return told || mc_record_put(self->records, &(mc_record){.bad = true}, error);
}

static bool put_packets(decoder *self, const mc_iso14251_element *element, mc_error *error)
{
    const mc_iso14251_block *const block = element->block;
    const mc_iso14251_content *const content = &block->content;
    const bool readable = block->readability == MC_ISO14251_READABLE;
    for (size_t i = 0; i < content->packet_count; i++) {
        const mc_iso14251_packet *const packet = &content->packets[i];
        const mc_record record = {.data = packet->udr,
                                  .size = packet->udr_size,
                                  .bad = !mc_iso14251_packet_is_good(block, packet),
                                  .corrected = readable && block->corrected_tracks,
                                  .corrected_lanes = readable ? block->corrected_tracks : 0};
        self->processed[packet->algorithm] += readable && packet->processed;
        if (!mc_record_put(self->records, &record, error)) {
            return false;
        }
    }
    self->in_damage = !readable;
    return true;
}

static bool put_block(decoder *self, const mc_iso14251_element *element, mc_error *error)
{
    const mc_iso14251_block *const block = element->block;
    self->fit->blocks_in_other_order += block->order_shown && block->other_order;
    if (element->skips) {
        tell(self, MC_NOTICE_LOST, element, "the count skips, so records or marks may be missing");
    }
    if (self->after_eod) {
        tell(self, MC_NOTICE_REMARK, element,
             "blocks follow the End of Data Block, where a drive would stop; they are handed on");
    }
    self->after_eod = block->content.is_eod && block->readability != MC_ISO14251_UNREADABLE;
    if (self->after_eod) {
        return true;
    }
    return block->content.packet_count > 0 ? put_packets(self, element, error)
                                           : put_loss(self, error);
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

static bool take_element(void *state, const mc_iso14251_element *element, mc_error *error)
{
    decoder *const self = state;
    const bool cut_off = is_cut_off(self, element);
    if (self->observer.element) {
        self->observer.element(self->observer.state, element, cut_off);
    }
    if (element->pass < self->pass) {
        tell(self, MC_NOTICE_LOST, element,
             "this follows Half-Wrap 2, so records are out of order");
    }
    self->pass = element->pass;
    self->begun |= !mc_iso14251_is_unreadable(element->kind);
    self->has_block |= element->block != NULL;
    self->has_foreign_tone |= mc_iso14251_exceeds_ecc(element->foreign_tone);
    const bool is_noise = element->kind == MC_ISO14251_NOISE;
    if (cut_off && (is_noise || (element->block && !element->block->raw.framing.ended &&
                                 element->block->readability == MC_ISO14251_UNREADABLE))) {
        tell(self, MC_NOTICE_LOST, element, "the file holds only part of a block");
        return true;
    }
    if (element->block) {
        return put_block(self, element, error);
    }
    if (is_noise) {
        /* What follows an End of Data Block is left over from an older recording. */
        return self->after_eod || put_loss(self, error);
    }
    if (element->kind == MC_ISO14251_BLANK) {
        return true;
    }
    self->in_damage = false;
    if (element->kind != MC_ISO14251_TAPE_MARK) {
        return true;
    }
    if (mc_iso14251_exceeds_ecc(mc_iso14251_contradictions(element, MC_ISO14251_TAPE_MARK_TONE))) {
        tell(self, MC_NOTICE_LOST, element, "a mark of another pattern is taken for a Tape Mark");
    }
    return mc_record_put(self->records, &(mc_record){.kind = MC_RECORD_MARK}, error);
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

bool mc_iso14251_decode(mc_input *input, const mc_record_writer *records,
                        const mc_iso14251_observer *observer, mc_iso14251_parameter_fit *fit,
                        mc_error *error)
{
    *fit = (mc_iso14251_parameter_fit){.parameters = mc_iso14251_parameters_of(input->context)};
    decoder *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    self->input = input;
    self->records = records;
    self->observer = observer ? *observer : (mc_iso14251_observer){0};
    self->fit = fit;
    self->classifier.listener = (mc_iso14251_listener){self, take_element};
    self->classifier.whole = !input->excerpt;
    mc_iso14251_codes_init(&self->codes, &fit->parameters);
    const mc_iso14251_piece_listener pieces = {self->observer.state, self->observer.piece};
    if (mc_iso14251_view_open(&self->view, &input->runs, pieces, error) &&
        mc_iso14251_segment(&self->view, &self->codes, &self->block,
                            mc_iso14251_classifier_listener(&self->classifier), error) &&
        mc_iso14251_classifier_flush(&self->classifier, error)) {
        tell_if_foreign(self);
        tell_processed(self);
        report_parameter_fit(self);
    }
    if (mc_failed(&self->view.shared.error)) {
        mc_error_copy(error, &self->view.shared.error);
    }
    mc_iso14251_view_close(&self->view);
    mc_iso14251_block_free(&self->block);
    free(self);
    return !mc_failed(error);
}
