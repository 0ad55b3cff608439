/* ISO/IEC 20062, 11.2.1 and 11.2.2: turns the stored bytes of a Logical Block Set into its
 * blocks. */
#include "reference/iso20062/format/plain_decoder/lbs_decoder.h"

#include "reference/base/bytes.h"
#include "reference/departure.h"

bool mc_iso20062_start_lbs(mc_iso20062_lbs_decoder *self, const mc_iso20062_boundary *field,
                           bool system, mc_error *error)
{
    self->open = true;
    self->system = system;
    self->field = *field;
    self->blocks = 0;
    self->filled = 0;
    self->stream_ended = false;
    mc_aldc_start(&self->expander, MC_ALDC_ADDRESS_BITS);
    return field->blocks > 0 || MC_DEPARTURE(error, "11.2.1", "an LBS has no blocks");
}

/* What the block in hand still lacks; 0 after the last block. */
static size_t room(const mc_iso20062_lbs_decoder *self)
{
    return self->blocks < self->field.blocks ? self->field.block_size - self->filled : 0;
}

/* 11.2.2: all blocks of an LBS have one length. */
static bool add_to_block(mc_iso20062_lbs_decoder *self, size_t size, mc_error *error)
{
    self->filled += size;
    if (self->filled < self->field.block_size) {
        return true;
    }
    const mc_record record = {.data = self->block, .size = self->filled};
    self->blocks++;
    self->filled = 0;
    return self->system || mc_record_put(self->records, &record, error);
}

static bool copy(mc_iso20062_lbs_decoder *self, const uint8_t *bytes, size_t size, mc_error *error)
{
    for (size_t at = 0, part = 0; at < size; at += part) {
        part = mc_min_size(size - at, room(self));
        if (part == 0) {
            return MC_DEPARTURE(error, "11.2.4.1.1", "an LBS is longer than LSZ and NLB give");
        }
        memcpy(self->block + self->filled, bytes + at, part);
        if (!add_to_block(self, part, error)) {
            return false;
        }
    }
    return true;
}

/* 11.2.1: one ALDC stream for each LBS. What follows its end marker is ignored. */
static bool expand(mc_iso20062_lbs_decoder *self, const uint8_t *bytes, size_t size,
                   mc_error *error)
{
    self->expander.input = bytes;
    self->expander.input_size = size;
    while (!self->stream_ended) {
        size_t written = 0;
        const mc_aldc_status status =
            mc_aldc_expand(&self->expander, self->block + self->filled, room(self), &written);
        if (status == MC_ALDC_BAD_CODE || status == MC_ALDC_BAD_COPY) {
            return MC_DEPARTURE(error, "11.2.1", "an ALDC stream has an invalid copy pointer");
        }
        if (status == MC_ALDC_FULL && written == 0) {
            return MC_DEPARTURE(error, "11.2.1", "an ALDC stream gives more than LSZ and NLB");
        }
        if (!add_to_block(self, written, error)) {
            return false;
        }
        if (status == MC_ALDC_NEEDS_INPUT) {
            break;
        }
        self->stream_ended = status == MC_ALDC_ENDED;
    }
    return true;
}

bool mc_iso20062_decode_lbs(mc_iso20062_lbs_decoder *self, const uint8_t *bytes, size_t size,
                            bool ends, mc_error *error)
{
    const bool compressed = self->field.compressed;
    if (!(compressed ? expand(self, bytes, size, error) : copy(self, bytes, size, error))) {
        return false;
    }

    self->open = !ends;
    if (ends && compressed && (!self->stream_ended || room(self) > 0)) {
        return MC_DEPARTURE(error, "11.2.1",
                            "an ALDC stream does not end with the LBS's last block");
    }
    return !ends || room(self) == 0 ||
           MC_DEPARTURE(error, "11.2.4.1.1", "an LBS is shorter than LSZ and NLB give");
}
