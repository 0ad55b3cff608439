/* ISO/IEC 20062, annex G: compares the words of a track with those that a writer would choose. */
#include "reference/iso20062/diagnose/modulation_trace.h"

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

/* Returns whether the packet had a wrong ECC. */
static bool attribute_ecc_to_damage(mc_iso20062_packet *packet)
{
    const bool wrong = packet->condition == MC_ISO20062_WRONG_ECC;
    packet->condition = wrong ? MC_ISO20062_CORRECTED : packet->condition;
    return wrong;
}

/* Damage can turn the word of P or Q into another byte's, and the packet then looks as if its ECC
 * had been worked out wrongly. But the choices that follow are those for the right word. */
static bool is_damaged_check_byte(const packet_range *self, word_position from, word_position miss,
                                  word_position rest)
{
    mc_iso20062_packet *const packets = self->track->packets;
    if (miss.word >= FIRST_ECC_WORD && attribute_ecc_to_damage(&packets[miss.packet])) {
        return true;
    }
    unsigned after = miss.packet;
    while (after > from.packet && packets[after - 1].condition != MC_ISO20062_WRONG_ECC) {
        after--;
    }
    return after > from.packet &&
           !is_before(follow_furthest(self, (word_position){after, 0}).at, rest) &&
           attribute_ecc_to_damage(&packets[after - 1]);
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
            const mc_iso20062_word_kind kind =
                is_changed_junction(self, &miss, rest.at) ? MC_ISO20062_JUNCTION
                : miss.at.packet > from.packet && is_changed_level(self, &miss, rest.at)
                    ? MC_ISO20062_LEVEL
                    : MC_ISO20062_OTHER_CHOICE;
            packet->wrong_word = (mc_iso20062_wrong_word){
                kind, kind == MC_ISO20062_OTHER_CHOICE ? MC_CAUSE_NONE : MC_CAUSE_STRAY,
                (uint8_t)miss.at.word, byte_at(self->track, miss.at),
                (uint16_t)(cells_at(self->track, miss.at) & MC_ISO20062_INNER_MASK)};
        }
        from = next;
        miss = rest;
    }
}

/* --- Words that stand for another byte, or for none --- */

/* The least damage that leaves these cells of any pattern of the byte. */
static mc_cause cause_in_word(unsigned cells, uint8_t byte)
{
    mc_cause least = MC_CAUSE_BURST;
    for (unsigned i = 0; i < 2 && mc_iso20062_table_g1[byte][i] != 0; i++) {
        const unsigned levels = mc_iso20062_table_g1[byte][i];
        const mc_cause cause =
            mc_cause_of_cells((levels ^ levels >> 1) & MC_ISO20062_INNER_MASK, cells);
        least = cause != MC_CAUSE_NONE && cause < least ? cause : least;
    }
    return least;
}

/* P and Q are worked out anew, since a packet that its CRC confirms does not have them corrected.
 */
static void find_other_bytes(const mc_iso20062_track_reader *reader, mc_iso20062_track *track,
                             unsigned index)
{
    mc_iso20062_packet *const packet = &track->packets[index];
    mc_iso20062_track_packet right = packet->track_packet;
    mc_iso20062_add_ecc_folded(&reader->codes, packet->power, &right);
    packet->wrong_words = 0;
    for (word_position at = {index, 0}; at.word < WORDS; at.word++) {
        const uint8_t byte = right.bytes[MC_ISO20062_AT_LPA + at.word];
        const unsigned cells = cells_at(track, at) & MC_ISO20062_INNER_MASK;
        if (reader->modulation.byte[cells] != byte && packet->wrong_words++ == 0) {
            packet->wrong_word =
                (mc_iso20062_wrong_word){MC_ISO20062_OTHER_BYTE, cause_in_word(cells, byte),
                                         (uint8_t)at.word, byte, (uint16_t)cells};
        }
    }
}

void mc_iso20062_trace_words(const mc_iso20062_track_reader *reader, mc_iso20062_track *track)
{
    for (unsigned i = 0; i < track->count; i++) {
        track->packets[i].wrong_words = 0;
    }
    for (unsigned first = 0, end = 0; first < track->count; first = end) {
        end = first + 1;
        if (!mc_iso20062_is_undamaged(&track->packets[first])) {
            continue;
        }
        while (end < track->count && mc_iso20062_is_undamaged(&track->packets[end]) &&
               track->packets[end].sync.kind == MC_ISO20062_SYNC_RIGHT) {
            end++;
        }
        trace_range(&(packet_range){&reader->modulation, track, end}, first);
    }
    for (unsigned i = 0; i < track->count; i++) {
        if (track->packets[i].condition == MC_ISO20062_CORRECTED) {
            find_other_bytes(reader, track, i);
        }
    }
}
