/* ISO/IEC 20062, 11.5, 12.1 and annex G: what the cells show beyond the bytes that they carry.
 *
 * Neither the level nor the DSV is recorded, so a stretch of undamaged packets is held against
 * the choices that would follow from each of the six ways in which it could have begun. */
#include "reference/iso20062/track.h"

enum { WORDS = MC_VXA_PACKET_WORDS, JOINED_CELLS = 32, LONGEST_INTERVAL = 9 };

/* The length of the run of equal levels that ends just before cell `at`, up to the longest. */
static unsigned run_before(const mc_burst *burst, size_t at)
{
    unsigned run = 1;
    while (run < MC_VXA_LONGEST_RUN && run < at && !mc_bit(burst->lane[0], at - run)) {
        run++;
    }
    return run;
}

/* A damaged word can be another byte's. If that byte belongs to the ECC, the packet looks as if
 * its ECC had been worked out wrongly, but the DSV or a spoilt sync beside it gives it away. */
static bool excuses(mc_vxa_packet *packet)
{
    if (packet->condition != MC_VXA_WRONG_ECC) {
        return false;
    }
    packet->condition = MC_VXA_MENDED;
    return true;
}

/* --- Syncs --- */

static mc_vxa_sync sync_of(const mc_burst *burst, size_t at, size_t cells)
{
    if (cells == 0 || mc_vxa_sync_at(burst, at) != cells) {
        return MC_VXA_SYNC_OTHER;
    }
    const unsigned run = run_before(burst, at);
    if (mc_bit(burst->lane[0], at) ? at > 0 && run < MC_VXA_SHORTEST_RUN
                                   : run + MC_VXA_SYNC_RUN > MC_VXA_LONGEST_RUN) {
        return MC_VXA_SYNC_WRONG_X;
    }
    return cells == MC_VXA_SYNC_CELLS ? MC_VXA_SYNC_RIGHT : MC_VXA_SYNC_LONG;
}

static size_t end_of(const mc_vxa_packet *packet)
{
    return packet->start + (size_t)MC_VXA_PACKET_CELLS;
}

static void trace_syncs(mc_vxa_track *track)
{
    track->packets[0].sync = MC_VXA_SYNC_UNSEEN;
    for (unsigned i = 1; i < track->count; i++) {
        mc_vxa_packet *const packet = &track->packets[i];
        const size_t edge = end_of(packet - 1);
        if (packet->start >= edge + MC_VXA_PITCH_CELLS / 2) {
            packet->sync = MC_VXA_SYNC_UNSEEN;
        } else {
            packet->sync =
                sync_of(track->burst, edge, packet->start - mc_min_size(edge, packet->start));
        }
        if (packet->sync == MC_VXA_SYNC_OTHER) {
            excuses(packet - 1);
        }
    }
}

/* --- Words --- */

/* A word of a track. The packet `count` is the track's end. */
typedef struct spot {
    unsigned packet, word;
} spot;

static bool is_before(spot a, spot b)
{
    return a.packet < b.packet || (a.packet == b.packet && a.word < b.word);
}

/* Returns the first word from `word` on that is not the one chosen, or WORDS. */
static unsigned follow_packet(const mc_vxa_modulation *modulation, const uint8_t *lane,
                              const mc_vxa_packet *packet, unsigned word, mc_vxa_state *state)
{
    enum { GROUP = MC_BITS_WORD / MC_VXA_WORD_CELLS };
    const uint8_t *const bytes = packet->frame.bytes + MC_VXA_AT_LPA;
    for (; word + GROUP <= WORDS; word += GROUP) {
        mc_vxa_state next = *state;
        uint64_t cells = 0;
#pragma GCC unroll 4
        for (unsigned i = 0; i < GROUP; i++) {
            cells = cells << MC_VXA_WORD_CELLS | modulation->cells[next][bytes[word + i]];
            next = modulation->next[next][bytes[word + i]];
        }
        if (cells != mc_bits_at(lane, packet->start + word * MC_VXA_WORD_CELLS, MC_BITS_WORD)) {
            break;
        }
        *state = next;
    }
    for (; word < WORDS; word++) {
        if (modulation->cells[*state][bytes[word]] !=
            mc_bits_at(lane, packet->start + word * MC_VXA_WORD_CELLS, MC_VXA_WORD_CELLS)) {
            break;
        }
        *state = modulation->next[*state][bytes[word]];
    }
    return word;
}

/* Returns the first word from `from` on that is not the one chosen, or the start of `end`. */
static spot follow(const mc_vxa_reader *reader, const mc_vxa_track *track, spot from, unsigned end,
                   mc_vxa_state state)
{
    const uint8_t *const lane = track->burst->lane[0];
    for (spot at = from; at.packet < end; at = (spot){at.packet + 1, 0}) {
        const mc_vxa_packet *const packet = &track->packets[at.packet];
        if (at.packet > from.packet) {
            state = mc_vxa_after_sync(state, mc_bit(lane, end_of(packet - 1)));
        }
        at.word = follow_packet(&reader->modulation, lane, packet, at.word, &state);
        if (at.word < WORDS) {
            return at;
        }
    }
    return (spot){end, 0};
}

static spot follow_furthest(const mc_vxa_reader *reader, const mc_vxa_track *track, spot from,
                            unsigned end)
{
    static const int dsvs[] = {0, -2, 2};
    const unsigned run =
        run_before(track->burst, track->packets[from.packet].start + from.word * MC_VXA_WORD_CELLS);
    spot furthest = from;
    for (unsigned i = 0; i < 2 * MC_COUNT(dsvs) && furthest.packet < end; i++) {
        const spot reached =
            follow(reader, track, from, end, mc_vxa_state_of(dsvs[i / 2], !(i % 2), run));
        furthest = is_before(furthest, reached) ? reached : furthest;
    }
    return furthest;
}

static void trace_stretch(const mc_vxa_reader *reader, mc_vxa_track *track, unsigned first,
                          unsigned end)
{
    /* The first word's junction shows nothing unless the sync before it is whole. */
    const mc_vxa_packet *const opening = &track->packets[first];
    const bool after_sync = opening->start >= MC_VXA_SYNC_CELLS &&
                            mc_vxa_sync_at(track->burst, opening->start - MC_VXA_SYNC_CELLS);
    spot at = follow_furthest(reader, track, (spot){first, !after_sync}, end);
    while (at.packet < end) {
        mc_vxa_packet *const packet = &track->packets[at.packet];
        const bool excused = (at.word >= MC_VXA_AT_ECC - MC_VXA_AT_LPA && excuses(packet)) ||
                             (at.packet > first && excuses(packet - 1)) ||
                             !mc_vxa_is_undamaged(packet);
        if (!excused && packet->wrong_words++ == 0) {
            packet->first_wrong_word = at.word;
        }
        at.word++;
        at = follow_furthest(reader, track, at, end);
    }
}

static void trace_words(const mc_vxa_reader *reader, mc_vxa_track *track)
{
    for (unsigned i = 0; i < track->count; i++) {
        track->packets[i].wrong_words = 0;
    }
    for (unsigned first = 0, end = 0; first < track->count; first = end) {
        end = first + 1;
        if (!mc_vxa_is_undamaged(&track->packets[first])) {
            continue;
        }
        while (end < track->count && mc_vxa_is_undamaged(&track->packets[end]) &&
               track->packets[end].sync == MC_VXA_SYNC_RIGHT) {
            end++;
        }
        trace_stretch(reader, track, first, end);
    }
}

/* --- Tones --- */

/* Looks at the intervals between the transitions from `from` up to `to`. */
static void trace_tone(const mc_burst *burst, size_t from, size_t to, mc_vxa_tone *tone)
{
    const uint8_t *const lane = burst->lane[0];
    tone->cells = (uint32_t)(to - from);
    for (size_t at = from; at < to;) {
        if (at + MC_BITS_WORD <= to && mc_vxa_is_tone(burst, at, MC_BITS_WORD)) {
            at += MC_BITS_WORD - 2;
            continue;
        }
        const size_t next = mc_bits_next_one(lane, at + 1, to);
        const size_t interval = next - at;
        const bool partial = next == to || !mc_bit(lane, at);
        if (interval > LONGEST_INTERVAL) {
            tone->holes++;
        } else if (interval > 2 || (interval < 2 && !partial)) {
            tone->irregular++;
            tone->lengths |= 1U << interval;
        }
        at = next;
    }
}

static void trace_lead(mc_vxa_track *track)
{
    const mc_burst *const burst = track->burst;
    const size_t start = track->packets[0].start;
    mc_vxa_tone *const lead = &track->lead;
    size_t sync = MC_VXA_SYNC_CELLS;
    if (start > sync && mc_vxa_sync_at(burst, start - sync - 1) == sync + 1) {
        sync++;
    }
    if (start < sync || mc_vxa_is_tone(burst, start - sync, MC_VXA_SYNC_CELLS)) {
        sync = 0;
    }
    const size_t end = start - sync;
    lead->sync = sync == 0 ? MC_VXA_SYNC_UNSEEN : sync_of(burst, end, sync);
    lead->seen = end >= JOINED_CELLS && mc_vxa_is_tone(burst, end - JOINED_CELLS, JOINED_CELLS);
    trace_tone(burst, 0, end, lead);
}

/* A few other cells at the end of a track may be all that a dropout has left of a packet. */
static bool is_clean_up(const mc_burst *burst, size_t start)
{
    const size_t cells = burst->windows - start;
    return cells >= MC_VXA_WORD_CELLS - MC_VXA_SHORTEST_RUN && cells <= MC_VXA_WORD_CELLS &&
           mc_vxa_is_tone(burst, start, (unsigned)cells);
}

static void trace_trail(mc_vxa_track *track)
{
    const mc_burst *const burst = track->burst;
    const size_t edge = mc_min_size(end_of(&track->packets[track->count - 1]), burst->windows);
    mc_vxa_tone *const trail = &track->trail;
    size_t sync = mc_vxa_sync_at(burst, edge);
    if (sync == 0 && burst->windows - edge > MC_VXA_SYNC_CELLS &&
        !mc_vxa_is_tone(burst, edge + 1, MC_VXA_SYNC_CELLS)) {
        sync = MC_VXA_SYNC_CELLS;
    }
    const size_t start = mc_min_size(edge + sync, burst->windows);
    trail->sync = sync == 0 ? MC_VXA_SYNC_UNSEEN : sync_of(burst, edge, sync);
    trail->seen = !burst->continues && (mc_vxa_is_tone(burst, start, JOINED_CELLS) ||
                                        (track->pass % 2 == 1 && is_clean_up(burst, start)));
    trace_tone(burst, start, burst->windows, trail);
}

void mc_vxa_trace_channel(const mc_vxa_reader *reader, mc_vxa_track *track)
{
    track->lead = track->trail = (mc_vxa_tone){.sync = MC_VXA_SYNC_UNSEEN};
    if (track->count > 0) {
        trace_syncs(track);
        trace_words(reader, track);
        trace_lead(track);
        trace_trail(track);
    }
}
