/* ISO/IEC 20062, 11.5: finds and demodulates the packets of a track. */
#include "reference/iso20062/read/packet_framing.h"

#include "reference/iso20062/read/track_cells.h"

enum {
    WORDS_A_READ = MC_BITS_WORD / MC_ISO20062_WORD_CELLS,
    SYNC_ZEROS = 7, /* in a row; one more than any word or junction has */
    SYNC_HEAD = 5,  /* cells of a sync before those zeros */
};

/* Chosen by trial on generated recordings. */
enum {
    FEW_BAD_WORDS = 4, /* with more, the cells after a sync need a second sync to be a packet */
    SEARCH_BEFORE = 4, /* cells round the end of a packet in which the next may start */
    SEARCH_AFTER = 48
};

/* The start of the first sync at or after `from`, or the burst's length. */
static size_t next_sync(const mc_burst *burst, size_t from)
{
    enum { STEP = MC_BITS_WORD - SYNC_ZEROS };
    for (size_t at = from; at + SYNC_HEAD < burst->windows; at += STEP) {
        /* A bit for each ONE that seven ZEROs follow. */
        const uint64_t cells = mc_bits_at(burst->lane[0], at + SYNC_HEAD - 1, MC_BITS_WORD);
        uint64_t zeros = ~cells & ~cells << 1;
        zeros &= zeros << 2;
        zeros &= zeros << 3;
        uint64_t hits = (cells & zeros << 1) >> SYNC_ZEROS;
        while (hits) {
            const unsigned top = 63 - (unsigned)__builtin_clzll(hits);
            const size_t start = at + (STEP - 1 - top);
            if (mc_iso20062_sync_at(burst, start)) {
                return start;
            }
            hits ^= (uint64_t)1 << top;
        }
    }
    return burst->windows;
}

static unsigned byte_at(const mc_iso20062_track_reader *reader, const mc_burst *burst, size_t at)
{
    return reader->modulation
        .byte[mc_bits_at(burst->lane[0], at, MC_ISO20062_WORD_CELLS) & MC_ISO20062_INNER_MASK];
}

static void note_bad_words(const mc_iso20062_track_reader *reader, const mc_burst *burst,
                           mc_iso20062_packet *packet)
{
    for (unsigned i = 0; i < MC_ISO20062_PACKET_WORDS; i++) {
        if (byte_at(reader, burst, packet->start + i * MC_ISO20062_WORD_CELLS) ==
                MC_ISO20062_NO_BYTE &&
            packet->bad_words++ < 2) {
            packet->erasures.position[packet->erasures.count++] = (uint8_t)(MC_ISO20062_AT_LPA + i);
        }
    }
}

static void solve_vpa(const mc_iso20062_track_reader *reader, mc_iso20062_packet *packet)
{
    packet->vpa_by_crc =
        mc_iso20062_vpa_by_crc(&reader->codes, &reader->vpa_table, &packet->track_packet);
    packet->power = reader->power;
    packet->vpa_by_ecc =
        mc_iso20062_solve_vpa_folded(&reader->codes, packet->power, &packet->track_packet);
    if (packet->vpa_by_crc != packet->vpa_by_ecc && packet->vpa_by_crc <= UINT16_MAX) {
        const mc_iso20062_ecc_power other =
            reader->power == MC_ISO20062_TIMES_X2 ? MC_ISO20062_TIMES_X8 : MC_ISO20062_TIMES_X2;
        if (mc_iso20062_solve_vpa_folded(&reader->codes, other, &packet->track_packet) ==
            packet->vpa_by_crc) {
            packet->power = other;
            packet->vpa_by_ecc = (uint16_t)packet->vpa_by_crc;
        }
    }
}

/* Returns false where the track ends too soon. */
static bool demodulate(const mc_iso20062_track_reader *reader, mc_iso20062_track *track,
                       size_t start, mc_iso20062_packet *packet)
{
    const mc_burst *const burst = track->burst;
    track->tried++;
    if (start + MC_ISO20062_PACKET_CELLS > burst->windows + MC_ISO20062_LONGEST_RUN) {
        return false;
    }
    const uint16_t *const table = reader->modulation.byte;
    const uint8_t *const lane = burst->lane[0];
    uint8_t *bytes = packet->track_packet.bytes + MC_ISO20062_AT_LPA;
    unsigned all = 0;
    for (size_t at = start; at < start + MC_ISO20062_PACKET_CELLS; at += MC_BITS_WORD) {
        const uint64_t cells = mc_bits_at(lane, at, MC_BITS_WORD);
#pragma GCC unroll 4
        for (unsigned i = 1; i <= WORDS_A_READ; i++) {
            const unsigned byte = table[cells >> (MC_BITS_WORD - i * MC_ISO20062_WORD_CELLS) &
                                        MC_ISO20062_INNER_MASK];
            all |= byte;
            *bytes++ = (uint8_t)byte;
        }
    }
    packet->start = (uint32_t)start;
    packet->bad_words = 0;
    packet->erasures.count = 0;
    if (all & MC_ISO20062_NO_BYTE) {
        note_bad_words(reader, burst, packet);
    }
    solve_vpa(reader, packet);
    return true;
}

static bool passes_own_checks(const mc_iso20062_track_reader *reader,
                              const mc_iso20062_packet *packet)
{
    return packet->bad_words == 0 &&
           (packet->vpa_by_crc <= UINT16_MAX ||
            (reader->in_session && packet->vpa_by_ecc == reader->session_vpa));
}

/* Tone demodulates too, as bytes of (22). No packet has those for its CRC. */
static bool has_tone_for_crc(const mc_burst *burst, size_t start)
{
    const size_t at =
        start + (size_t)(MC_ISO20062_AT_CRC - MC_ISO20062_AT_LPA) * MC_ISO20062_WORD_CELLS;
    return at >= burst->windows || mc_iso20062_is_tone(burst, at + 1, MC_BITS_WORD);
}

/* The packet after the sync at `sync`. */
static bool take_after_sync(const mc_iso20062_track_reader *reader, mc_iso20062_track *track,
                            size_t sync)
{
    const mc_burst *const burst = track->burst;
    mc_iso20062_packet *const packet = &track->packets[track->count];
    const unsigned cells = mc_iso20062_sync_at(burst, sync);
    const size_t start = sync + cells;
    if (cells == 0 || !demodulate(reader, track, start, packet)) {
        return false;
    }
    if (mc_iso20062_sync_at(burst, start + MC_ISO20062_PACKET_CELLS) ||
        passes_own_checks(reader, packet)) {
        return true;
    }
    /* The border zone after the last sync demodulates too. */
    const bool past_last =
        track->count > 0 && start - track->packets[0].start >
                                (size_t)(2 * MC_ISO20062_SLOTS - 1) * MC_ISO20062_PITCH_CELLS / 2;
    return packet->bad_words <= FEW_BAD_WORDS && !past_last && !has_tone_for_crc(burst, start) &&
           !mc_iso20062_is_tone(burst, start + 1, MC_BITS_WORD);
}

/* A packet at `start`, with no sync before it. */
static bool take_without_sync(const mc_iso20062_track_reader *reader, mc_iso20062_track *track,
                              size_t start)
{
    const mc_burst *const burst = track->burst;
    mc_iso20062_packet *const packet = &track->packets[track->count];
    return !has_tone_for_crc(burst, start) &&
           byte_at(reader, burst, start) != MC_ISO20062_NO_BYTE &&
           demodulate(reader, track, start, packet) && passes_own_checks(reader, packet);
}

/* A packet that ends at the sync at `sync`. Damage may have taken the sync before it and a few of
 * its words. */
static bool take_before_sync(const mc_iso20062_track_reader *reader, mc_iso20062_track *track,
                             size_t sync)
{
    const mc_burst *const burst = track->burst;
    mc_iso20062_packet *const packet = &track->packets[track->count];
    const size_t start = sync - MC_ISO20062_PACKET_CELLS;
    return !has_tone_for_crc(burst, start) && demodulate(reader, track, start, packet) &&
           (passes_own_checks(reader, packet) ||
            (packet->bad_words <= FEW_BAD_WORDS &&
             !mc_iso20062_is_tone(burst, start + 1, MC_BITS_WORD)));
}

static bool take_near(const mc_iso20062_track_reader *reader, mc_iso20062_track *track, size_t edge)
{
    for (size_t start = edge - mc_min_size(edge, SEARCH_BEFORE); start <= edge + SEARCH_AFTER;
         start++) {
        if (take_without_sync(reader, track, start)) {
            return true;
        }
    }
    return false;
}

/* Reads the first packet after `edge`, where a packet or the first tone ends. */
static bool take_next(const mc_iso20062_track_reader *reader, mc_iso20062_track *track, size_t edge)
{
    const mc_burst *const burst = track->burst;
    const bool first = track->count == 0;
    if (!first && (take_after_sync(reader, track, edge) || take_near(reader, track, edge))) {
        return true;
    }
    size_t sync = next_sync(burst, first ? 0 : edge - SEARCH_BEFORE);
    if (first && sync > edge + SEARCH_AFTER && take_near(reader, track, edge)) {
        return true;
    }
    const size_t free_from = first ? 0 : edge - SEARCH_BEFORE;
    for (; sync < burst->windows; sync = next_sync(burst, sync + 1)) {
        if ((sync >= free_from + MC_ISO20062_PACKET_CELLS &&
             take_before_sync(reader, track, sync)) ||
            take_after_sync(reader, track, sync)) {
            return true;
        }
    }
    return false;
}

static size_t end_of_first_tone(const mc_burst *burst)
{
    size_t at = 0;
    while (mc_iso20062_is_tone(burst, at, MC_BITS_WORD)) {
        at += MC_BITS_WORD - 1;
    }
    while (mc_iso20062_is_tone(burst, at, 2)) {
        at++;
    }
    return at;
}

void mc_iso20062_find_packets(mc_iso20062_track_reader *reader, mc_iso20062_track *track)
{
    size_t edge = end_of_first_tone(track->burst);
    track->count = track->tried = 0;
    while (track->count < MC_ISO20062_MAX_PACKETS && take_next(reader, track, edge)) {
        const mc_iso20062_packet *const packet = &track->packets[track->count++];
        edge = mc_iso20062_end_of(packet);
        if (packet->vpa_by_crc == packet->vpa_by_ecc) {
            reader->power = packet->power;
        }
    }
}
