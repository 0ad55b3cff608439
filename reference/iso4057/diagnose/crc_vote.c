/* Holds records back until the CRC's convention is known, and then says which are sound. */
#include "reference/iso4057/diagnose/crc_vote.h"

#include "reference/base/bytes.h"
#include "reference/iso4057/diagnose/crc_conventions.h"
#include "reference/iso4057/format/constants.h"

enum { ALL_CONVENTIONS = (1 << MC_ISO4057_CONVENTIONS) - 1 };

static mc_iso4057_decoded_record record_of(const mc_iso4057_block *block)
{
    mc_iso4057_decoded_record decoded = {.track = block->track,
                                         .number = block->number,
                                         .may_lack_start = block->burst.abrupt_start};
    if (mc_iso4057_is_control(block)) {
        decoded.record = (mc_record){.kind = MC_RECORD_MARK, .bad = !block->frame.verified};
        return decoded;
    }
    decoded.checked = !block->lost;
    decoded.record = (mc_record){.data = block->body, .bad = !decoded.checked};
    if (block->form != MC_ISO4057_FORM_FOREIGN && block->body_size > MC_ISO4057_CRC_BYTES) {
        decoded.record.size = block->body_size - MC_ISO4057_CRC_BYTES;
        decoded.recorded = mc_le16(block->body + decoded.record.size);
    }
    return decoded;
}

static bool put(mc_iso4057_crc_vote *self, mc_iso4057_decoded_record *decoded, bool known_good,
                mc_error *error)
{
    if (decoded->checked) {
        decoded->convention = self->convention;
        decoded->stated = self->stated;
        decoded->computed =
            known_good ? decoded->recorded
                       : mc_iso4057_crc_by_convention(self->convention, decoded->record.data,
                                                      decoded->record.size);
        decoded->record.bad = decoded->computed != decoded->recorded;
    }
    return self->put(self->state, decoded, error);
}

static void add_vote(mc_iso4057_crc_vote *self, const mc_iso4057_decoded_record *decoded)
{
    const unsigned fits = mc_iso4057_conventions_fitting(decoded->record.data, decoded->record.size,
                                                         decoded->recorded);
    self->checked++;
    if (fits != 0) {
        self->fitting++;
        self->ruled_out |= ALL_CONVENTIONS & ~fits;
    }
}

void mc_iso4057_crc_vote_start(mc_iso4057_crc_vote *self, const mc_context *context)
{
    const int stated =
        mc_word_index(MC_ISO4057_CONVENTION_NAMES, '|', mc_setting_text(context, "crc", ""));
    self->decided = self->stated = stated >= 0;
    self->convention = stated >= 0 ? (unsigned)stated : 0;
}

bool mc_iso4057_crc_vote_add(mc_iso4057_crc_vote *self, const mc_iso4057_block *block,
                             mc_error *error)
{
    mc_iso4057_decoded_record decoded = record_of(block);
    if (self->decided) {
        const bool ours = block->frame.verified && !block->frame.by_rival;
        return put(self, &decoded, ours && self->convention == 0, error);
    }
    if (decoded.checked) {
        add_vote(self, &decoded);
    }
    if (!mc_buffer_append(&self->data, decoded.record.data, decoded.record.size, error)) {
        return false;
    }
    self->waiting[self->count++] = decoded;
    const bool no_rival = (self->ruled_out | 1U) == ALL_CONVENTIONS;
    return (!no_rival && self->count < MC_ISO4057_MAX_WAITING) ||
           mc_iso4057_crc_vote_decide(self, error);
}

unsigned mc_iso4057_crc_vote_rivals(const mc_iso4057_crc_vote *self)
{
    return (self->decided ? 1U << self->convention : ALL_CONVENTIONS & ~self->ruled_out) & ~1U;
}

bool mc_iso4057_crc_vote_decide(mc_iso4057_crc_vote *self, mc_error *error)
{
    const unsigned left = ALL_CONVENTIONS & ~self->ruled_out;
    if (!self->decided && left != 0 && 2 * self->fitting > self->checked) {
        self->convention = (unsigned)__builtin_ctz(left);
    }
    self->decided = self->decided || self->checked > 0;
    const size_t count = self->count;
    self->count = self->data.size = 0;
    size_t offset = 0;
    for (mc_iso4057_decoded_record *decoded = self->waiting; decoded < self->waiting + count;
         decoded++) {
        decoded->record.data = decoded->record.size > 0 ? self->data.data + offset : NULL;
        offset += decoded->record.size;
        if (!put(self, decoded, false, error)) {
            return false;
        }
    }
    return true;
}

void mc_iso4057_crc_vote_free(mc_iso4057_crc_vote *self)
{
    mc_buffer_free(&self->data);
}
