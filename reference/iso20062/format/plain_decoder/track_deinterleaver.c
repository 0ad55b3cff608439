/* ISO/IEC 20062, 11.3.2 and 12.2: puts packets and rewrites into their segments. */
#include "reference/iso20062/format/plain_decoder/track_deinterleaver.h"

#include "reference/base/text.h"
#include "reference/departure.h"
#include <inttypes.h>

enum { NUMBERS = MC_ISO20062_SEQUENCE_NUMBERS, MAX_OPEN = NUMBERS / 2 };

static bool fail_in(unsigned sequence, uint32_t pass, mc_error *error)
{
    mc_error_prefix(error, MC_TEXT("track %" PRIu32 " buffer %u segment %u", pass,
                                   sequence / MC_ISO20062_BUFFER_SEGMENTS,
                                   sequence % MC_ISO20062_BUFFER_SEGMENTS));
    return false;
}

static bool decode_oldest(mc_iso20062_deinterleaver *self, mc_error *error)
{
    mc_iso20062_open_segment *const segment = &self->open[self->oldest];
    mc_error departure = {0};
    if (!mc_iso20062_decode_segment(&self->segment_decoder, &segment->packets, &departure)) {
        if (departure.kind == MC_ERROR_DEPARTURE) {
            fail_in(self->oldest, segment->pass, &departure);
        }
        /* Where a packet is absent because it could not be read, that came first. */
        const bool explained = self->segment_decoder.incomplete && mc_failed(&self->unread);
        mc_error_copy(error, explained ? &self->unread : &departure);
        return false;
    }
    memset(segment, 0, sizeof *segment);
    self->oldest = (self->oldest + 1) % NUMBERS;
    return true;
}

/* 11.3.2 and 12.2.2: a packet may come again, with R set and the same data. */
static bool store(mc_iso20062_open_segment *segment, const mc_iso20062_address *address,
                  const uint8_t *data, mc_error *error)
{
    const unsigned position = address->position;
    uint8_t *const stored = MC_ISO20062_PACKET(&segment->packets.segment, position);
    if (segment->original[position] && !address->rewritten) {
        return MC_DEPARTURE(error, "11.3.2", "the packet of %s comes again with R ZERO",
                            MC_ISO20062_POSITION_NAME(position));
    }
    if (segment->packets.present[position] && memcmp(stored, data, MC_ISO20062_PACKET_BYTES) != 0) {
        return MC_DEPARTURE(error, "12.2.2", "the rewrite of %s has other data",
                            MC_ISO20062_POSITION_NAME(position));
    }
    memcpy(stored, data, MC_ISO20062_PACKET_BYTES);
    segment->packets.present[position] = true;
    segment->original[position] |= !address->rewritten;
    return true;
}

bool mc_iso20062_deinterleave(mc_iso20062_deinterleaver *self, const mc_iso20062_slot *slot,
                              uint32_t pass, mc_error *error)
{
    const mc_iso20062_address address = mc_iso20062_address_in(&slot->lpa);
    if (!self->numbered && (!address.rewritten || self->after_gap || mc_failed(&self->unread))) {
        self->numbered = true;
        self->oldest = address.sequence;
    }

    /* A rewrite for a segment that is already decoded, or that precedes an excerpt, adds nothing.
     */
    const unsigned ahead = (address.sequence + NUMBERS - self->oldest) % NUMBERS;
    if (address.rewritten && (!self->numbered || ahead > MAX_OPEN)) {
        self->opening_rewrites += !self->numbered;
        return true;
    }
    if (address.rewritten) {
        self->unread = (mc_error){0};
    }

    mc_iso20062_open_segment *const segment = &self->open[address.sequence];
    const bool follows = ahead == 0 || self->open[(address.sequence + NUMBERS - 1) % NUMBERS].begun;
    if (!follows) {
        MC_DEPARTURE(error, "11.3.2", "the segment before this one has not begun");
        return fail_in(address.sequence, pass, error);
    }
    if (ahead == MAX_OPEN && !decode_oldest(self, error)) {
        return false;
    }

    if (!segment->begun) {
        segment->begun = true;
        segment->pass = pass;
    }
    return store(segment, &address, slot->packet.bytes + MC_ISO20062_AT_DATA, error) ||
           fail_in(address.sequence, pass, error);
}

bool mc_iso20062_end_segments(mc_iso20062_deinterleaver *self, mc_error *error)
{
    /* So many may be a whole segment, whose blocks must not go missing unsaid. */
    if (!self->numbered && !self->after_gap && self->opening_rewrites > MC_ISO20062_ECC_PACKETS) {
        return MC_DEPARTURE(error, "11.3.2", "every packet before the first gap has R ONE");
    }
    while (self->open[self->oldest].begun) {
        if (!decode_oldest(self, error)) {
            return false;
        }
    }
    mc_error_copy(error, &self->unread);
    return !mc_failed(error);
}
