/* ISO/IEC 20062, annex G: compares the words of a track with those that a writer would choose. */
#include "reference/iso20062/diagnose/modulation_trace.h"

#include "reference/iso20062/diagnose/channel_damage.h"
#include "reference/iso20062/read/track_cells.h"

enum { WORDS = MC_ISO20062_PACKET_WORDS, FIRST_ECC_WORD = MC_ISO20062_AT_ECC - MC_ISO20062_AT_LPA };

/* A word of a track. */
typedef struct word_position {
    unsigned packet, word;
} word_position;

/* How far the choices were followed: to a word that is not the one chosen, or to the end. */
typedef struct trace_end {
    word_position at;
    mc_iso20062_state state;   /* before that word */
    mc_iso20062_state opening; /* before the first word that was followed in its packet */
} trace_end;

/* Undamaged packets with right syncs between them, up to packet `end`. */
typedef struct packet_range {
    const mc_iso20062_modulation *modulation;
    mc_iso20062_track *track;
    unsigned end;
} packet_range;

static bool is_before(word_position a, word_position b)
{
    return a.packet < b.packet || (a.packet == b.packet && a.word < b.word);
}

static uint8_t byte_at(const mc_iso20062_track *track, word_position at)
{
    return track->packets[at.packet].track_packet.bytes[MC_ISO20062_AT_LPA + at.word];
}

static size_t start_of(const mc_iso20062_track *track, word_position at)
{
    return track->packets[at.packet].start + (size_t)at.word * MC_ISO20062_WORD_CELLS;
}

static unsigned cells_at(const mc_iso20062_track *track, word_position at)
{
    return (unsigned)mc_bits_at(track->burst->lane[0], start_of(track, at), MC_ISO20062_WORD_CELLS);
}

/* Returns the first word from `word` on that is not the one chosen, or WORDS. */
static unsigned follow_packet(const mc_iso20062_modulation *modulation, const uint8_t *lane,
                              const mc_iso20062_packet *packet, unsigned word,
                              mc_iso20062_state *state)
{
    enum { GROUP = MC_BITS_WORD / MC_ISO20062_WORD_CELLS };
    const uint8_t *const bytes = packet->track_packet.bytes + MC_ISO20062_AT_LPA;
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

static trace_end follow(const packet_range *self, word_position from, mc_iso20062_state state)
{
    const uint8_t *const lane = self->track->burst->lane[0];
    for (word_position at = from; at.packet < self->end; at = (word_position){at.packet + 1, 0}) {
        const mc_iso20062_packet *const packet = &self->track->packets[at.packet];
        if (at.packet > from.packet) {
            state = mc_iso20062_after_sync(state, mc_bit(lane, mc_iso20062_end_of(packet - 1)));
        }
        const mc_iso20062_state opening = state;
        at.word = follow_packet(self->modulation, lane, packet, at.word, &state);
        if (at.word < WORDS) {
            return (trace_end){at, state, opening};
        }
    }
    return (trace_end){.at = {self->end, 0}};
}

/* From one level, under whichever DSV leads furthest. */
static trace_end follow_level(const packet_range *self, word_position from, unsigned level)
{
    static const int dsvs[] = {0, -2, 2};
    const unsigned run = mc_iso20062_run_before(self->track->burst, start_of(self->track, from));
    trace_end furthest = follow(self, from, mc_iso20062_state_of(dsvs[0], level, run));
    for (size_t i = 1; i < MC_COUNT(dsvs) && furthest.at.packet < self->end; i++) {
        const trace_end reached = follow(self, from, mc_iso20062_state_of(dsvs[i], level, run));
        furthest = is_before(furthest.at, reached.at) ? reached : furthest;
    }
    return furthest;
}

static trace_end follow_furthest(const packet_range *self, word_position from)
{
    const trace_end high = follow_level(self, from, 1);
    const trace_end low = high.at.packet < self->end ? follow_level(self, from, 0) : high;
    return is_before(high.at, low.at) ? low : high;
}

/* --- What may account for a word that is not the one chosen. `rest` is as far as the words
 * after it can be followed at all. --- */

/* The first cell of a word does not enter its byte, so no check notices a change to it. */
static bool is_changed_junction(const packet_range *self, const trace_end *miss, word_position rest)
{
    const uint8_t byte = byte_at(self->track, miss->at);
    const unsigned change =
        cells_at(self->track, miss->at) ^ self->modulation->cells[miss->state][byte];
    const word_position next = {miss->at.packet, miss->at.word + 1};
    return (change & MC_ISO20062_INNER_MASK) == 0 &&
           !is_before(follow(self, next, self->modulation->next[miss->state][byte]).at, rest);
}

/* A change to the X of a sync inverts the level, which shows only where a choice depends on it. */
static bool is_changed_level(const packet_range *self, const trace_end *miss, word_position rest)
{
    const word_position opening = {miss->at.packet, 0};
    return !is_before(follow_level(self, opening, !mc_iso20062_level(miss->opening)).at, rest);
}

/* Damage can turn the word of P or Q into another byte's, and the packet then looks as if its ECC
 * had been worked out wrongly. But the choices that follow are those for the right word. */
static bool is_damaged_check_byte(const packet_range *self, word_position from, word_position miss,
                                  word_position rest)
{
    mc_iso20062_packet *const packets = self->track->packets;
    if (miss.word >= FIRST_ECC_WORD && mc_iso20062_attribute_ecc_to_damage(&packets[miss.packet])) {
        return true;
    }
    unsigned after = miss.packet;
    while (after > from.packet && packets[after - 1].condition != MC_ISO20062_WRONG_ECC) {
        after--;
    }
    return after > from.packet &&
           !is_before(follow_furthest(self, (word_position){after, 0}).at, rest) &&
           mc_iso20062_attribute_ecc_to_damage(&packets[after - 1]);
}

static void trace_range(const packet_range *self, unsigned first)
{
    /* The first word's junction shows nothing unless the sync before it is whole. */
    const size_t start = self->track->packets[first].start;
    const bool after_sync = start >= MC_ISO20062_SYNC_CELLS &&
                            mc_iso20062_sync_at(self->track->burst, start - MC_ISO20062_SYNC_CELLS);
    word_position from = {first, !after_sync};
    for (trace_end miss = follow_furthest(self, from); miss.at.packet < self->end;) {
        mc_iso20062_packet *const packet = &self->track->packets[miss.at.packet];
        const word_position next = {miss.at.packet, miss.at.word + 1};
        const trace_end rest = follow_furthest(self, next);
        if (!is_damaged_check_byte(self, from, miss.at, rest.at) &&
            mc_iso20062_is_undamaged(packet) && packet->wrong_words++ == 0) {
            packet->first_wrong_word = miss.at.word;
            packet->word_damaged =
                is_changed_junction(self, &miss, rest.at) ||
                (miss.at.packet > from.packet && is_changed_level(self, &miss, rest.at));
        }
        from = next;
        miss = rest;
    }
}

/* --- The words that a packet's ECC has corrected --- */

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

/* `latest` has, for each byte, the last wrong pattern that stood for it, and how often in a row. */
static void note_wrong_pattern(const mc_iso20062_modulation *modulation, mc_iso20062_track *track,
                               word_position at, mc_iso20062_wrong_pattern latest[256])
{
    const uint8_t byte = byte_at(track, at);
    const unsigned cells = cells_at(track, at) & MC_ISO20062_INNER_MASK;
    if (modulation->byte[cells] == byte || !keeps_run_limits(cells)) {
        return;
    }
    mc_iso20062_wrong_pattern *const wrong_pattern = &latest[byte];
    if (wrong_pattern->cells != cells) {
        *wrong_pattern = (mc_iso20062_wrong_pattern){
            .byte = byte,
            .cells = (uint16_t)cells,
            .packet = at.packet,
            .word = at.word,
            .outside_table = modulation->byte[cells] == MC_ISO20062_NO_BYTE &&
                             !only_lacks_transitions(cells, byte)};
    }
    wrong_pattern->count++;
    const mc_iso20062_wrong_pattern *const max = &track->wrong_pattern;
    if (wrong_pattern->count > max->count ||
        (wrong_pattern->count == max->count && !max->outside_table)) {
        track->wrong_pattern = *wrong_pattern;
    }
}

static unsigned count_byte(const mc_iso20062_track *track, uint8_t byte)
{
    unsigned count = 0;
    for (word_position at = {0, 0}; at.packet < track->count; at.packet++) {
        for (at.word = 0;
             mc_iso20062_is_trusted(&track->packets[at.packet]) && at.word < FIRST_ECC_WORD;
             at.word++) {
            count += byte_at(track, at) == byte;
        }
    }
    return count;
}

/* P and Q are left out, since a packet that its CRC confirms does not have them corrected. */
static void find_wrong_pattern(const mc_iso20062_modulation *modulation, mc_iso20062_track *track)
{
    mc_iso20062_wrong_pattern latest[256] = {{0}};
    for (word_position at = {0, 0}; at.packet < track->count; at.packet++) {
        for (at.word = 0; track->packets[at.packet].condition == MC_ISO20062_CORRECTED &&
                          at.word < FIRST_ECC_WORD;
             at.word++) {
            note_wrong_pattern(modulation, track, at, latest);
        }
    }
    if (track->wrong_pattern.count > 0) {
        track->wrong_pattern.occurrences = count_byte(track, track->wrong_pattern.byte);
    }
}

void mc_iso20062_trace_words(const mc_iso20062_track_reader *reader, mc_iso20062_track *track)
{
    track->wrong_pattern = (mc_iso20062_wrong_pattern){0};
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
        trace_range(&(packet_range){&reader->modulation, track, end}, first);
    }
    find_wrong_pattern(&reader->modulation, track);
}
