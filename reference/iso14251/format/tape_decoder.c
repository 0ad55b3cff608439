/* 13: the order of marks, gaps and blocks along both Half-Wraps. */
#include "reference/iso14251/format/plain_decoder.h"

#include "reference/departure.h"

#include <inttypes.h>

enum {
    ALL_ONES = 0,                            /* the pattern of an amble */
    FIRST_WINDOW = MC_ISO14251_MAX_SKEW + 1, /* of a burst, at which every track has begun */
    WRAP_MARKS = 3,
    MIN_WRAP_MARK =
        2 * 4600 /* windows: 5.2 mm (13.8) of the longest cells (9.3.2), less the merges */
};

typedef struct tape_decoder {
    bool whole;
    const mc_record_writer *records;
    mc_iso14251_codes codes;
    mc_iso14251_view view;
    int64_t at;    /* in the burst */
    uint32_t tone; /* the pattern there */
    uint32_t pass;
    bool has_data;       /* in this Half-Wrap */
    unsigned wrap_marks; /* likewise */
    uint64_t blocks;
    bool in_block;
    bool reads_residue;
    bool ended;   /* by an End of Data Block; nothing more is handed on */
    bool goes_on; /* a block after that has the count that was due */
    mc_iso14251_sequence sequence;
    mc_iso14251_frames frames;
    mc_buffer bytes;
} tape_decoder;

static bool next_pattern(tape_decoder *self, mc_error *error)
{
    return mc_iso14251_next_pattern(&self->view, &self->codes.parameters, &self->at, &self->tone,
                                    error);
}

/* 13.2 to 13.4: the Density ID Mark, the bits of a VOLID Mark if there is one, and the ID Separator
 * Mark. A Density ID with the separator's pattern cannot be told from it. */
static bool decode_lead_in(tape_decoder *self, mc_error *error)
{
    self->tone = mc_iso14251_skip_density_id(&self->view, &self->at);
    while (self->tone != self->codes.parameters.separator_tone) {
        if (!next_pattern(self, error) || self->tone == MC_ISO14251_TAPE_MARK_TONE ||
            self->tone == self->codes.parameters.wrap_tone) {
            return MC_DEPARTURE(error, "13.4", "no ID Separator Mark follows the Density ID Mark");
        }
    }
    self->sequence.has_count = true;
    return true;
}

/* 13.8: whether a block or a Tape Mark may stand here. */
static bool begin_data(tape_decoder *self, mc_error *error)
{
    if (self->sequence.after_eod && self->reads_residue) {
        self->sequence.has_count = false;
    }
    if (self->pass == 1 ? self->wrap_marks > 0 : self->whole && self->wrap_marks != WRAP_MARKS) {
        return MC_DEPARTURE(error, "13.8", "data follows %u Wrap Mark%s", self->wrap_marks,
                            mc_plural(self->wrap_marks));
    }
    self->has_data = true;
    return true;
}

static bool discard(void *state, const mc_record *record, mc_error *error)
{
    (void)state, (void)record, (void)error;
    return true;
}

/* 13.10: what follows the End of Data Block is read only to see whether the count goes on. */
static bool follow_eod(tape_decoder *self, mc_error *error)
{
    static const mc_record_writer nowhere = {NULL, discard};
    self->goes_on = self->ended;
    if (self->sequence.after_eod && !self->reads_residue) {
        self->ended = true;
        self->records = &nowhere;
    }
    return !self->goes_on || MC_DEPARTURE(error, "13.10", "data follows the End of Data Block");
}

static bool decode_block(tape_decoder *self, mc_error *error)
{
    self->blocks++;
    self->in_block = !mc_iso14251_decode_recorded_block(&self->view, &self->codes, &self->at,
                                                        &self->frames, error) ||
                     !mc_iso14251_decode_block(&self->frames, &self->codes, &self->sequence,
                                               &self->bytes, self->records, error);
    return !self->in_block && follow_eod(self, error);
}

/* What the pattern that has just begun stands for. */
static bool decode_pattern(tape_decoder *self, mc_error *error)
{
    /* 13.8: three end Half-Wrap 1, and three begin Half-Wrap 2. */
    if (self->tone == self->codes.parameters.wrap_tone) {
        return (++self->wrap_marks <= WRAP_MARKS && !(self->pass == 2 && self->has_data)) ||
               MC_DEPARTURE(error, "13.8", "no Wrap Mark is due here");
    }
    switch (self->tone) {
    case ALL_ONES: /* 12.5.1: a Preamble */
        return begin_data(self, error) && decode_block(self, error);
    case MC_ISO14251_TAPE_MARK_TONE: /* 13.7; it takes a count (11.2) */
        self->sequence.count++;
        return begin_data(self, error) &&
               mc_record_put(self->records, &(mc_record){.kind = MC_RECORD_MARK}, error);
    case MC_ISO14251_GAP_TONE: /* 13.5 and 13.6: these hold nothing */
    case MC_ISO14251_ERASE_TONE:
        return true;
    default:
        return MC_DEPARTURE(error, "13.4", "no ID Separator Mark is due here");
    }
}

/* 12.5 and 13.8. Only an excerpt may have blank tape within a Half-Wrap. */
static bool follow_half_wraps(tape_decoder *self, mc_error *error)
{
    const uint32_t pass = self->view.pass;
    if (pass == self->pass) {
        return !self->whole || MC_DEPARTURE(error, "13.5", "blank tape comes before this");
    }
    if (pass < self->pass || (self->whole && pass != self->pass + 1)) {
        return MC_DEPARTURE(error, "12.5", "Half-Wrap 2 is recorded before Half-Wrap 1");
    }
    if (self->whole && pass == 2 && self->wrap_marks != WRAP_MARKS) {
        return MC_DEPARTURE(error, "13.8", "Half-Wrap 1 ends with %u Wrap Mark%s", self->wrap_marks,
                            mc_plural(self->wrap_marks));
    }
    self->pass = pass;
    self->sequence.second_wrap = pass == 2;
    self->has_data = false;
    self->wrap_marks = 0;
    return true;
}

/* A burst starts with the Density ID Mark, or else as if a gap came before it. */
static bool begin_burst(tape_decoder *self, mc_error *error)
{
    const bool first = self->pass == 0;
    self->at = FIRST_WINDOW;
    if (!follow_half_wraps(self, error)) {
        return false;
    }
    mc_iso14251_view_advance(&self->view, self->at);
    const bool steady = mc_iso14251_pattern_at(&self->view, self->at, &self->tone);
    if (first && (self->whole || (steady && self->tone == self->codes.parameters.density_tone))) {
        return decode_lead_in(self, error);
    }
    self->tone = MC_ISO14251_GAP_TONE;
    return !mc_iso14251_view_is_past(&self->view, self->at + 2 * MC_ISO14251_MAX_SKEW) ||
           MC_DEPARTURE(error, "13.1", "a few transitions stand alone");
}

/* 13.5: an Interblock Gap parts each block or mark from the next. */
static bool decode_burst(tape_decoder *self, mc_error *error)
{
    if (!begin_burst(self, error)) {
        return false;
    }
    int64_t start = 0; /* of the previous pattern, or 0 if the burst starts within it */
    for (uint32_t previous = self->tone; next_pattern(self, error); previous = self->tone) {
        /* The pattern of a Wrap Mark is only assumed, so its length must confirm it. */
        if (previous == self->codes.parameters.wrap_tone && start > 0 &&
            self->at - start < MIN_WRAP_MARK) {
            return MC_DEPARTURE(error, "13.8", "the mark before this is too short for a Wrap Mark");
        }
        start = self->at > FIRST_WINDOW ? self->at : 0;
        if (previous != MC_ISO14251_GAP_TONE && self->tone != MC_ISO14251_GAP_TONE) {
            return MC_DEPARTURE(error, "13.5", "no Interblock Gap comes before this");
        }
        if (!decode_pattern(self, error)) {
            return false;
        }
    }
    return !mc_failed(error);
}

bool mc_iso14251_decode_tape(const mc_run_reader *runs, const mc_context *context,
                             const mc_record_writer *records, mc_error *error)
{
    tape_decoder *const self =
        mc_iso14251_settings_suit(context, error) ? mc_allocate(1, sizeof *self, error) : NULL;
    if (!self) {
        return false;
    }
    self->whole = runs->info.whole && !context->excerpt;
    self->records = records;
    self->reads_residue = mc_setting_bool(context, "after-eod", false);
    const mc_iso14251_parameters parameters = mc_iso14251_parameters_of(context);
    mc_iso14251_codes_init(&self->codes, &parameters);
    mc_error stop = {0};
    bool going = mc_iso14251_view_open(&self->view, runs, (mc_iso14251_piece_listener){0}, &stop);
    while (going && mc_iso14251_view_next(&self->view)) {
        going = decode_burst(self, &stop);
    }
    if (self->ended && self->blocks == 1 && self->sequence.count == 1) {
        mc_notice(context, MC_NOTICE_EMPTY, NULL,
                  "the End of Data Block says that the tape is empty");
    }
    if (stop.kind == MC_ERROR_DEPARTURE && self->ended && !self->goes_on) {
        mc_notice(context, MC_NOTICE_REMARK, NULL,
                  "an older recording follows the End of Data Block, and is passed over");
        stop = (mc_error){0};
        for (mc_run run; runs->next(runs->state, &run, &stop);) {
        }
    }
    if (stop.kind == MC_ERROR_DEPARTURE) {
        const double metres = (double)mc_iso14251_view_position(&self->view, self->at) / 1e9;
        mc_error_prefix(&stop,
                        MC_TEXT("Half-Wrap %u at %.4f m%s", self->view.pass, metres,
                                self->in_block ? MC_TEXT(", block %" PRIu64, self->blocks) : ""));
    }
    /* A file that breaks off is the cause of whatever departure that leaves. */
    if (mc_failed(&self->view.shared.error) || mc_failed(&stop)) {
        mc_error_copy(error,
                      mc_failed(&self->view.shared.error) ? &self->view.shared.error : &stop);
    } else if (self->sequence.processed > 0) {
        mc_notice(context, MC_NOTICE_REMARK, NULL,
                  "%" PRIu64 " processed record%s: handed on as recorded, not restored",
                  self->sequence.processed, mc_plural(self->sequence.processed));
    }
    mc_iso14251_view_close(&self->view);
    mc_iso14251_frames_free(&self->frames);
    mc_buffer_free(&self->bytes);
    free(self);
    return !mc_failed(error);
}
