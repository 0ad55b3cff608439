/* ISO/IEC 20062, annex G: holds the words of a track against those that a writer would choose.
 *
 * Neither the level nor the DSV is recorded, so a stretch of undamaged packets is held against
 * the choices that would follow from each of the six ways in which it could have begun. A writer
 * goes on from the word that it wrote, right or wrong, whereas damage leaves the later choices as
 * they were. That is what tells the two apart. */
#include "reference/iso20062/track.h"

enum { WORDS = MC_ISO20062_PACKET_WORDS, FIRST_ECC_WORD = MC_ISO20062_AT_ECC - MC_ISO20062_AT_LPA };

/* A word of a track. */
typedef struct spot {
    unsigned packet, word;
} spot;

/* How far the choices were followed: to a word that is not the one chosen, or to the end. */
typedef struct reach {
    spot at;
    mc_iso20062_state state;   /* before that word */
    mc_iso20062_state opening; /* before the first word that was followed in its packet */
} reach;

/* Undamaged packets with right syncs between them, up to packet `end`. */
typedef struct stretch {
    const mc_iso20062_modulation *modulation;
    mc_iso20062_track *track;
    unsigned end;
} stretch;

static bool is_before(spot a, spot b)
{
    return a.packet < b.packet || (a.packet == b.packet && a.word < b.word);
}

static uint8_t byte_at(const mc_iso20062_track *track, spot at)
{
    return track->packets[at.packet].frame.bytes[MC_ISO20062_AT_LPA + at.word];
}

static size_t start_of(const mc_iso20062_track *track, spot at)
{
    return track->packets[at.packet].start + (size_t)at.word * MC_ISO20062_WORD_CELLS;
}

static unsigned cells_at(const mc_iso20062_track *track, spot at)
{
    return (unsigned)mc_bits_at(track->burst->lane[0], start_of(track, at), MC_ISO20062_WORD_CELLS);
}

/* Returns the first word from `word` on that is not the one chosen, or WORDS. */
static unsigned follow_packet(const mc_iso20062_modulation *modulation, const uint8_t *lane,
                              const mc_iso20062_packet *packet, unsigned word,
                              mc_iso20062_state *state)
{
    enum { GROUP = MC_BITS_WORD / MC_ISO20062_WORD_CELLS };
    const uint8_t *const bytes = packet->frame.bytes + MC_ISO20062_AT_LPA;
    for (; word + GROUP <= WORDS; word += GROUP) {
        mc_iso20062_state next = *state;
        uint64_t cells = 0;
#pragma GCC unroll 4
        for (unsigned i = 0; i < GROUP; i++) {
            cells = cells << MC_ISO20062_WORD_CELLS | modulation->cells[next][bytes[word + i]];
            next = modulation->next[next][bytes[word + i]];
        }
        if (cells !=
            mc_bits_at(lane, packet->start + word * MC_ISO20062_WORD_CELLS, MC_BITS_WORD)) {
            break;
        }
        *state = next;
    }
    for (; word < WORDS; word++) {
        if (modulation->cells[*state][bytes[word]] !=
            mc_bits_at(lane, packet->start + word * MC_ISO20062_WORD_CELLS,
                       MC_ISO20062_WORD_CELLS)) {
            break;
        }
        *state = modulation->next[*state][bytes[word]];
    }
    return word;
}

static reach follow(const stretch *self, spot from, mc_iso20062_state state)
{
    const uint8_t *const lane = self->track->burst->lane[0];
    for (spot at = from; at.packet < self->end; at = (spot){at.packet + 1, 0}) {
        const mc_iso20062_packet *const packet = &self->track->packets[at.packet];
        if (at.packet > from.packet) {
            state = mc_iso20062_after_sync(state, mc_bit(lane, mc_iso20062_end_of(packet - 1)));
        }
        const mc_iso20062_state opening = state;
        at.word = follow_packet(self->modulation, lane, packet, at.word, &state);
        if (at.word < WORDS) {
            return (reach){at, state, opening};
        }
    }
    return (reach){.at = {self->end, 0}};
}

/* From one level, under whichever DSV leads furthest. */
static reach follow_level(const stretch *self, spot from, unsigned level)
{
    static const int dsvs[] = {0, -2, 2};
    const unsigned run = mc_iso20062_run_before(self->track->burst, start_of(self->track, from));
    reach furthest = follow(self, from, mc_iso20062_state_of(dsvs[0], level, run));
    for (size_t i = 1; i < MC_COUNT(dsvs) && furthest.at.packet < self->end; i++) {
        const reach reached = follow(self, from, mc_iso20062_state_of(dsvs[i], level, run));
        furthest = is_before(furthest.at, reached.at) ? reached : furthest;
    }
    return furthest;
}

static reach follow_furthest(const stretch *self, spot from)
{
    const reach high = follow_level(self, from, 1);
    const reach low = high.at.packet < self->end ? follow_level(self, from, 0) : high;
    return is_before(high.at, low.at) ? low : high;
}

/* --- What may account for a word that is not the one chosen. `rest` is as far as the words
 * after it can be followed at all. --- */

/* The first cell of a word does not enter its byte, so no check notices a change to it. */
static bool is_changed_junction(const stretch *self, const reach *miss, spot rest)
{
    const uint8_t byte = byte_at(self->track, miss->at);
    const unsigned change =
        cells_at(self->track, miss->at) ^ self->modulation->cells[miss->state][byte];
    const spot next = {miss->at.packet, miss->at.word + 1};
    return (change & MC_ISO20062_INNER_MASK) == 0 &&
           !is_before(follow(self, next, self->modulation->next[miss->state][byte]).at, rest);
}

/* A change to the X of a sync inverts the level, which shows only where a choice depends on it. */
static bool is_changed_level(const stretch *self, const reach *miss, spot rest)
{
    const spot opening = {miss->at.packet, 0};
    return !is_before(follow_level(self, opening, !mc_iso20062_level(miss->opening)).at, rest);
}

/* Damage can turn the word of P or Q into another byte's, and the packet then looks as if its ECC
 * had been worked out wrongly. But the choices that follow are those for the right word. */
static bool excuse_check_bytes(const stretch *self, spot from, spot miss, spot rest)
{
    mc_iso20062_packet *const packets = self->track->packets;
    if (miss.word >= FIRST_ECC_WORD && mc_iso20062_excuse_ecc(&packets[miss.packet])) {
        return true;
    }
    unsigned after = miss.packet;
    while (after > from.packet && packets[after - 1].condition != MC_ISO20062_WRONG_ECC) {
        after--;
    }
    return after > from.packet && !is_before(follow_furthest(self, (spot){after, 0}).at, rest) &&
           mc_iso20062_excuse_ecc(&packets[after - 1]);
}

static void trace_stretch(const stretch *self, unsigned first)
{
    /* The first word's junction shows nothing unless the sync before it is whole. */
    const size_t start = self->track->packets[first].start;
    const bool after_sync = start >= MC_ISO20062_SYNC_CELLS &&
                            mc_iso20062_sync_at(self->track->burst, start - MC_ISO20062_SYNC_CELLS);
    spot from = {first, !after_sync};
    for (reach miss = follow_furthest(self, from); miss.at.packet < self->end;) {
        mc_iso20062_packet *const packet = &self->track->packets[miss.at.packet];
        const spot next = {miss.at.packet, miss.at.word + 1};
        const reach rest = follow_furthest(self, next);
        if (!excuse_check_bytes(self, from, miss.at, rest.at) && mc_iso20062_is_undamaged(packet) &&
            packet->wrong_words++ == 0) {
            packet->first_wrong_word = miss.at.word;
            packet->word_spoilt =
                is_changed_junction(self, &miss, rest.at) ||
                (miss.at.packet > from.packet && is_changed_level(self, &miss, rest.at));
        }
        from = next;
        miss = rest;
    }
}

/* --- The words that a packet's ECC has mended --- */

/* Of the 13 cells that name a byte. */
static bool keeps_run_limits(unsigned cells)
{
    const unsigned zeros = (1U << MC_ISO20062_LONGEST_RUN) - 1;
    for (unsigned run = zeros; run <= MC_ISO20062_INNER_MASK; run <<= 1) {
        if ((cells & run) == 0) {
            return false;
        }
    }
    return (cells & cells >> 1) == 0;
}

static bool only_lacks_transitions(unsigned cells, uint8_t byte)
{
    const uint16_t *const levels = mc_iso20062_table_g1[byte];
    return (cells & ~(levels[0] ^ levels[0] >> 1U)) == 0 ||
           (cells & ~(levels[1] ^ levels[1] >> 1U)) == 0;
}

/* For each byte, the last pattern that has stood for it, and how often in a row. */
static void note_misprint(const mc_iso20062_modulation *modulation, mc_iso20062_track *track,
                          spot at, mc_iso20062_misprint latest[256])
{
    const uint8_t byte = byte_at(track, at);
    const unsigned cells = cells_at(track, at) & MC_ISO20062_INNER_MASK;
    if (modulation->byte[cells] == byte || !keeps_run_limits(cells)) {
        return;
    }
    mc_iso20062_misprint *const misprint = &latest[byte];
    if (misprint->cells != cells) {
        *misprint =
            (mc_iso20062_misprint){.byte = byte,
                                   .cells = (uint16_t)cells,
                                   .packet = at.packet,
                                   .word = at.word,
                                   .foreign = modulation->byte[cells] == MC_ISO20062_NO_BYTE &&
                                              !only_lacks_transitions(cells, byte)};
    }
    misprint->count++;
    const mc_iso20062_misprint *const most = &track->misprint;
    if (misprint->count > most->count || (misprint->count == most->count && !most->foreign)) {
        track->misprint = *misprint;
    }
}

static unsigned count_byte(const mc_iso20062_track *track, uint8_t byte)
{
    unsigned count = 0;
    for (spot at = {0, 0}; at.packet < track->count; at.packet++) {
        for (at.word = 0;
             mc_iso20062_is_trusted(&track->packets[at.packet]) && at.word < FIRST_ECC_WORD;
             at.word++) {
            count += byte_at(track, at) == byte;
        }
    }
    return count;
}

/* P and Q are left out, since a packet that its CRC vouches for does not have them mended. */
static void find_misprint(const mc_iso20062_modulation *modulation, mc_iso20062_track *track)
{
    mc_iso20062_misprint latest[256] = {{0}};
    for (spot at = {0, 0}; at.packet < track->count; at.packet++) {
        for (at.word = 0;
             track->packets[at.packet].condition == MC_ISO20062_MENDED && at.word < FIRST_ECC_WORD;
             at.word++) {
            note_misprint(modulation, track, at, latest);
        }
    }
    if (track->misprint.count > 0) {
        track->misprint.occurrences = count_byte(track, track->misprint.byte);
    }
}

void mc_iso20062_trace_words(const mc_iso20062_reader *reader, mc_iso20062_track *track)
{
    track->misprint = (mc_iso20062_misprint){0};
    for (unsigned i = 0; i < track->count; i++) {
        track->packets[i].wrong_words = 0;
    }
    for (unsigned first = 0, end = 0; first < track->count; first = end) {
        end = first + 1;
        if (!mc_iso20062_is_undamaged(&track->packets[first])) {
            continue;
        }
        while (end < track->count && mc_iso20062_is_undamaged(&track->packets[end]) &&
               track->packets[end].sync == MC_ISO20062_SYNC_RIGHT) {
            end++;
        }
        trace_stretch(&(stretch){&reader->modulation, track, end}, first);
    }
    find_misprint(&reader->modulation, track);
}
