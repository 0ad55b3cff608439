#include "reference/iso4057/inspect/inspector.h"

#include "reference/base/bits.h"
#include "reference/iso4057/diagnose/crc_conventions.h"
#include "reference/iso4057/format/constants.h"
#include "reference/iso4057/read/decoder.h"

#include <inttypes.h>
#include <math.h>

/* Room for the windows of the longest block, with a dropout as long again. */
enum { MAX_WINDOWS = 4 * MC_ISO4057_MAX_BLOCK_BITS, AMBLE = MC_ISO4057_AMBLE_BITS };

typedef struct inspector {
    mc_inspection *inspection;
    const char *unit;
    double scale; /* from the source's positions to that unit */
    bool from_datum;
    mc_bits bits;
    mc_error *error;
} inspector;

static void begin(void *state, const mc_iso4057_source *source)
{
    inspector *const self = state;
    self->from_datum = source->from_datum;
    self->unit = source->mm_per_unit > 0 ? "mm" : "ms";
    self->scale = source->mm_per_unit > 0 ? source->mm_per_unit : 1000;
}

static void list_gap(void *state, const mc_iso4057_gap *gap)
{
    const inspector *const self = state;
    uint64_t spurious = 0;
    for (size_t i = 0; i < gap->spurious_count; i++) {
        spurious += gap->spurious[i].count;
    }
    /* Cells do not say where the tape ends, and may say where it begins. */
    const bool endless = isinf(gap->seen);
    const double length = !endless                                   ? gap->seen
                          : self->from_datum && !gap->before.present ? gap->after.position
                                                                     : 0;
    const double start = gap->before.present ? gap->before.position : gap->after.position - length;
    const mc_entry entry = {
        .kind = gap->before.present ? "gap" : "initial gap",
        .where = MC_ISO4057_GAP_WHERE(gap),
        .unit = self->unit,
        .position = self->scale * start,
        .length = self->scale * length,
        .note = gap->ends_data  ? "it ends the track's data"
                : gap->has_hole ? "the capture lacks part of it"
                : spurious > 0
                    ? MC_TEXT("%" PRIu64 " spurious transition%s", spurious, mc_plural(spurious))
                    : NULL,
    };
    mc_list_entry(self->inspection, &entry);
}

/* Each interval is rounded to windows of half the block's mean bit spacing. */
static void show_windows(inspector *self, const mc_iso4057_block *block)
{
    const mc_iso4057_burst *const burst = &block->burst;
    mc_show_stage(self->inspection, "Flux transitions", "7.1");
    mc_show_value(self->inspection, "transitions", NULL, "%zu", burst->count);
    if (!(block->spacing > 0)) {
        return;
    }
    mc_show_value(self->inspection, "mean bit spacing", "7.3.2", "%.4g %s",
                  1000 * self->scale * block->spacing, strcmp(self->unit, "mm") == 0 ? "um" : "us");
    mc_bits_truncate(&self->bits, 0);
    for (size_t i = 0; i < burst->count && self->bits.count < MAX_WINDOWS; i++) {
        const double interval =
            i > 0 ? burst->transitions[i].time - burst->transitions[i - 1].time : 0;
        const double windows = fmin(rint(2 * fabs(interval) / block->spacing), MAX_WINDOWS);
        mc_bits_append_zeros(&self->bits, windows > 1 ? (size_t)windows - 1 : 0, self->error);
        mc_bits_append(&self->bits, 1, 1, self->error);
    }
    mc_show_bits(self->inspection, "windows", NULL, self->bits.data, 0, self->bits.count, 16);
}

static void show_amble(inspector *self, const char *name, const char *clause, size_t from,
                       size_t end, unsigned pattern)
{
    char found[MC_TEXT_SIZE] = "";
    char due[AMBLE + 1] = "";
    for (size_t i = from; i < end && i < self->bits.count; i++) {
        mc_append(found, sizeof found, "%u", mc_bit(self->bits.data, i));
    }
    for (unsigned i = 0; i < AMBLE; i++) {
        due[i] = (char)('0' + (pattern >> (AMBLE - 1 - i) & 1));
    }
    mc_show_check(self->inspection, name, clause, found, due);
}

static void show_bits(inspector *self, const mc_iso4057_block *block)
{
    const mc_iso4057_bits *const bits = block->bits;
    const mc_iso4057_frame *const frame = &block->frame;
    mc_show_stage(self->inspection, "Phase encoding", "7.1");
    mc_bits_truncate(&self->bits, 0);
    for (size_t i = 0; i < frame->length; i++) {
        mc_bits_append(&self->bits, bits->items[i].value, 1, self->error);
    }
    mc_show_bits(self->inspection, "bits", NULL, self->bits.data, 0, self->bits.count, 8);
    mc_show_value(
        self->inspection, "violations", NULL, "%zu%s", bits->violations,
        bits->violations > 0 ? MC_TEXT(", the first at bit %zu", bits->first_violation + 1) : "");
    mc_show_value(self->inspection, "polarity of a ONE", "7.1.2", "%s that of the gap",
                  block->inverted ? "opposite to" : "the same as");
    mc_show_value(self->inspection, "gap's polarity restored", "7.1.1", "%s",
                  block->restores_polarity ? "yes" : "no");
    mc_show_value(self->inspection, "direction", "8.3", "%s",
                  block->backward ? "backward" : "forward");

    const bool control = mc_iso4057_is_control(block);
    mc_show_stage(self->inspection, control ? "Control block" : "Data block",
                  control ? "8.9" : "8.8");
    show_amble(self, "preamble", "8.11.1", 0, frame->start, MC_ISO4057_PREAMBLE);
    show_amble(self, "postamble", "8.11.2", frame->end, frame->length, MC_ISO4057_POSTAMBLE);
    mc_show_value(self->inspection, "between them", "8.4", "%zu bits", frame->end - frame->start);
    if (control) {
        mc_show_check(self->inspection, "bytes", NULL, MC_HEX(block->body, block->body_size),
                      "00 00");
    }
}

static mc_entry_state state_of(const mc_iso4057_block *block)
{
    return block->lost || !block->frame.verified ? MC_ENTRY_BAD
           : mc_iso4057_is_well_formed(block)    ? MC_ENTRY_GOOD
                                                 : MC_ENTRY_CORRECTED;
}

static void list_block(void *state, const mc_iso4057_block *block)
{
    inspector *const self = state;
    const bool foreign = block->form == MC_ISO4057_FORM_FOREIGN;
    const bool control = mc_iso4057_is_control(block);
    const bool has_data = !foreign && !control && block->body_size > MC_ISO4057_CRC_BYTES;
    const mc_entry entry = {
        .kind = foreign   ? "foreign burst"
                : control ? "control block"
                          : "data block",
        .where = MC_ISO4057_WHERE(block->track, block->number),
        .choice = MC_BLOCK_CHOICE(block->number),
        .unit = self->unit,
        .position = self->scale * block->start,
        .length = self->scale * (block->burst.end - block->start),
        .bytes = has_data ? block->body_size - MC_ISO4057_CRC_BYTES : 0,
        .state = state_of(block),
        .note = block->resumed                        ? "more of it, after a dropout"
                : block->form == MC_ISO4057_FORM_PART ? "only a part of it can be read"
                                                      : NULL,
    };
    if (mc_list_entry(self->inspection, &entry)) {
        show_windows(self, block);
        if (block->frame.length > 0) {
            show_bits(self, block);
        }
    }
}

/* A block's record comes later than the block, once the convention of the CRCs is known. */
static bool take_record(void *state, const mc_iso4057_decoded_record *decoded, mc_error *error)
{
    const inspector *const self = state;
    const mc_record *const record = &decoded->record;
    if (record->kind != MC_RECORD_DATA) {
        return !mc_failed(error);
    }
    mc_note_record(self->inspection, MC_BLOCK_CHOICE(decoded->number));
    if (mc_is_chosen(self->inspection, MC_BLOCK_CHOICE(decoded->number))) {
        uint8_t recorded[MC_ISO4057_CRC_BYTES];
        uint8_t computed[MC_ISO4057_CRC_BYTES];
        mc_put_le(recorded, sizeof recorded, decoded->recorded);
        mc_put_le(computed, sizeof computed, decoded->computed);
        mc_show_stage(self->inspection, "Bytes, each least significant bit first", "8.5");
        mc_show_bytes(self->inspection, "data", "8.8", record->data, record->size);
        if (decoded->checked) {
            mc_show_check(self->inspection, "CRC", "8.12", MC_HEX(recorded, sizeof recorded),
                          MC_HEX(computed, sizeof computed));
            mc_show_value(self->inspection, "CRC convention", "8.12", "%s: %s",
                          mc_iso4057_convention_name(decoded->convention),
                          mc_iso4057_convention_text(decoded->convention));
        } else {
            mc_show_value(self->inspection, "CRC", "8.12",
                          "not checked, as the bits are not certain");
        }
    }
    return !mc_failed(error);
}

bool mc_iso4057_inspect(mc_input *input, mc_inspection *inspection, mc_error *error)
{
    inspector self = {.inspection = inspection, .error = error};
    const mc_iso4057_observer observer = {&self, begin, list_gap, list_block, take_record};
    mc_iso4057_totals totals;
    mc_iso4057_decode(input, &observer, &totals, error);
    mc_bits_free(&self.bits);
    return !mc_failed(error);
}
