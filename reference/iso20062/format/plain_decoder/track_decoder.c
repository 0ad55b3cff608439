/* ISO/IEC 20062, 11.5 and 12.1: turns a track's cells into its Track Packets. */
#include "reference/iso20062/format/plain_decoder/track_decoder.h"

#include "reference/base/text.h"
#include "reference/departure.h"
#include <inttypes.h>

static unsigned cells_at(const mc_burst *track, size_t at, unsigned count)
{
    return (unsigned)mc_burst_cells(track, 0, (int64_t)at, count);
}

/* 11.5: X, which may be either value, and 15 fixed cells. */
static bool is_sync(const mc_burst *track, size_t at)
{
    return cells_at(track, at + 1, MC_ISO20062_SYNC_CELLS - 1) == MC_ISO20062_SYNC_TAIL;
}

/* 12.1: the end of the ONEs and ZEROs in turn that start at `from`. */
static size_t end_of_tone(const mc_burst *track, size_t from)
{
    size_t end = from + 1;
    while (end < track->windows && mc_bit(track->lane[0], end) != mc_bit(track->lane[0], end - 1)) {
        end++;
    }
    return end;
}

/* 11.5 has a sync after each packet, and also has a sync mark a packet's start. So the one before
 * the first packet may be absent, and the first sync then follows that packet. */
static bool find_first_packet(const mc_burst *track, size_t *start, mc_error *error)
{
    const size_t tone = end_of_tone(track, 0);
    size_t sync = tone - mc_min_size(tone, MC_ISO20062_SYNC_RUN);
    while (sync <= tone + MC_ISO20062_PACKET_CELLS && !is_sync(track, sync)) {
        sync++;
    }

    if (sync <= tone) {
        *start = sync + MC_ISO20062_SYNC_CELLS;
    } else if (sync <= tone + MC_ISO20062_PACKET_CELLS && sync > MC_ISO20062_PACKET_CELLS) {
        *start = sync - MC_ISO20062_PACKET_CELLS;
    } else {
        return MC_DEPARTURE(error, "12.1",
                            "the track sync area ends at cell %zu, and no packet follows", tone);
    }
    return true;
}

/* 11.5 and annex G. The 13 cells after a word's first name its byte, whatever the level. */
static bool demodulate(const mc_iso20062_modulation *modulation, const mc_burst *track,
                       size_t start, mc_iso20062_track_packet *packet, mc_error *error)
{
    for (unsigned word = 0; word < MC_ISO20062_PACKET_WORDS; word++) {
        const size_t at = start + (size_t)word * MC_ISO20062_WORD_CELLS;
        const unsigned byte = modulation->byte[cells_at(track, at + 1, MC_ISO20062_WORD_CELLS - 1)];
        if (byte == MC_ISO20062_NO_BYTE) {
            return MC_DEPARTURE(error, "11.5", "word %u is not in table G.1", word);
        }
        packet->bytes[MC_ISO20062_AT_LPA + word] = (uint8_t)byte;
    }
    return true;
}

static bool decode_slot(mc_iso20062_track_decoder *self, const mc_burst *track, size_t start,
                        unsigned index, mc_error *error)
{
    mc_iso20062_slot *const slot = &self->slots[index];
    if (!demodulate(&self->modulation, track, start, &slot->packet, error) ||
        !mc_iso20062_decode_packet(&self->codes, self->vpa, &slot->packet, &slot->lpa, error)) {
        return false;
    }
    return index + 1 == MC_ISO20062_SLOTS || is_sync(track, start + MC_ISO20062_PACKET_CELLS) ||
           MC_DEPARTURE(error, "11.5", "no packet framing sync follows it");
}

/* 12.1: the Border zone of a track of positive azimuth, or the clean-up byte of the other, whose
 * content is free. The last sync may be absent. */
static bool decode_end(const mc_burst *track, size_t at, mc_error *error)
{
    at += is_sync(track, at) ? MC_ISO20062_SYNC_CELLS : 0;
    if (track->continues ||
        (track->pass % 2 == 1 && track->windows >= at + MC_ISO20062_PACKET_CELLS)) {
        return MC_DEPARTURE(error, "12.1", "the track does not end after its last packet");
    }
    return track->pass % 2 == 1 || end_of_tone(track, at) >= track->windows ||
           MC_DEPARTURE(error, "12.1", "the Border zone is not ONEs and ZEROs in turn");
}

bool mc_iso20062_decode_track(mc_iso20062_track_decoder *self, const mc_burst *track,
                              mc_error *error)
{
    size_t start = 0;
    if (!find_first_packet(track, &start, error)) {
        return false;
    }

    uint16_t highest = 0;
    self->unread = (mc_error){0};
    mc_error later = {0};
    for (unsigned i = 0; i < MC_ISO20062_SLOTS; i++, start += MC_ISO20062_PITCH_CELLS) {
        mc_iso20062_slot *const slot = &self->slots[i];
        const bool first = !mc_failed(&self->unread);
        slot->good = decode_slot(self, track, start, i, first ? &self->unread : &later);
        if (slot->good) {
            self->vpa = mc_be16(slot->packet.bytes + MC_ISO20062_AT_VPA);
            highest = self->vpa > highest ? self->vpa : highest;
        } else if (first) {
            mc_error_prefix(&self->unread, MC_TEXT("track %" PRIu32 " packet %u", track->pass, i));
        }
    }
    self->vpa = highest;
    return decode_end(track, start - MC_ISO20062_SYNC_CELLS, error);
}
