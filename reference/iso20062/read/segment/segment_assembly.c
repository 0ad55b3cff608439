/* ISO/IEC 20062, 11.3.2 and 12.2: sorts packets, in whatever order they come, into segments. */
#include "reference/iso20062/read/segment/segment_assembly.h"

/* The bits of `history`. */
enum { SEEN_ORIGINAL = 1, DISPUTED = 2, SEEN_REWRITE = 4 };

enum {
    /* Fewer are a fragment; the smallest segment has 198 packets. Chosen by trial on generated
     * recordings. */
    MIN_PACKETS = 16,

    /* Turns beside its own in which a segment may have lost packets. Derived: one pair. */
    REACH = 2
};

unsigned mc_iso20062_absent_among(const mc_iso20062_assembled_segment *assembled, unsigned from,
                                  unsigned to)
{
    unsigned count = 0;
    for (unsigned position = from; position < to; position++) {
        count += assembled->origin[position] == MC_ISO20062_ABSENT;
    }
    return count;
}

bool mc_iso20062_is_of_rewrites(const mc_iso20062_assembled_segment *assembled)
{
    return assembled->originals < MIN_PACKETS;
}

bool mc_iso20062_starts_earlier(const mc_iso20062_assembled_segment *assembled)
{
    uint16_t order[MC_ISO20062_SEGMENT_PACKETS];
    const unsigned count = mc_iso20062_writing_order(0, 0, order);
    unsigned first = 0;
    while (first + 1 < count && (assembled->origin[order[first]] == MC_ISO20062_ABSENT ||
                                 assembled->history[order[first]] == SEEN_REWRITE)) {
        first++;
    }
    const unsigned before = mc_iso20062_fewest_before(order[first]);
    return before > assembled->damage || before > assembled->room_before;
}

bool mc_iso20062_ends_later(const mc_iso20062_assembled_segment *assembled)
{
    unsigned end = MC_ISO20062_SEGMENT_PACKETS;
    while (end > MC_ISO20062_COLUMN_ECC && assembled->origin[end - 1] == MC_ISO20062_ABSENT) {
        end--;
    }
    return MC_ISO20062_SEGMENT_PACKETS - end > assembled->room_after ||
           mc_iso20062_absent_among(assembled, MC_ISO20062_COLUMN_ECC,
                                    MC_ISO20062_SEGMENT_PACKETS) > assembled->damage;
}

/* A segment may survive as rewrites alone, but late rewrites of a closed one are no new segment. */
static bool is_segment(const mc_iso20062_assembled_segment *assembled)
{
    return (assembled->late ? assembled->originals : assembled->count) >= MIN_PACKETS;
}

static mc_iso20062_repeat store(mc_iso20062_assembled_segment *assembled,
                                const mc_iso20062_packet *packet)
{
    const unsigned position = packet->address.position;
    const uint8_t *const data = packet->track_packet.bytes + MC_ISO20062_AT_DATA;
    uint8_t *const origin = &assembled->origin[position];
    uint8_t *const history = &assembled->history[position];
    const bool trusted = mc_iso20062_is_trusted(packet);
    mc_iso20062_repeat repeat = MC_ISO20062_FIRST_SEEN;
    assembled->count += *origin == MC_ISO20062_ABSENT;
    if (*origin == MC_ISO20062_ABSENT ||
        (*origin == MC_ISO20062_DOUBTFUL && trusted && !(*history & DISPUTED))) {
        memcpy(MC_ISO20062_PACKET(&assembled->segment, position), data, MC_ISO20062_PACKET_BYTES);
        const bool corrected =
            packet->condition == MC_ISO20062_CORRECTED || packet->address.rewritten;
        *origin = !trusted    ? MC_ISO20062_DOUBTFUL
                  : corrected ? MC_ISO20062_RECEIVED_CORRECTED
                              : MC_ISO20062_RECEIVED;
    } else if (trusted) {
        repeat = MC_ISO20062_REPEAT_SAME;
        if (memcmp(MC_ISO20062_PACKET(&assembled->segment, position), data,
                   MC_ISO20062_PACKET_BYTES) != 0) {
            repeat = MC_ISO20062_REPEAT_DIFFERENT;
            *origin = MC_ISO20062_DOUBTFUL;
            *history |= DISPUTED;
        }
    }
    if (trusted && !packet->address.rewritten) {
        repeat = *history & SEEN_ORIGINAL ? MC_ISO20062_REPEAT_UNFLAGGED : repeat;
        *history |= SEEN_ORIGINAL;
    }
    *history |= packet->address.rewritten ? SEEN_REWRITE : 0;
    assembled->originals += !packet->address.rewritten && repeat == MC_ISO20062_FIRST_SEEN;
    return repeat;
}

/* The tracks of a pair take packets in turn (12.2.1). Where the leading edge is lost, so may be the
 * true number of a slot. */
static void note_room(mc_iso20062_assembled_segment *assembled, const mc_iso20062_track *track,
                      uint32_t slot)
{
    const uint32_t pair = track->pass / 2;
    const uint32_t doubt = track->lead.seen ? 0 : track->lost;
    const uint32_t before = 2 * (slot + doubt) + 1;
    const uint32_t after = 2 * (track->slots - slot) - 1;
    if (pair == assembled->first_pass / 2 && before < assembled->room_before) {
        assembled->room_before = before;
    }
    if (pair != assembled->last_new_pair || after < assembled->room_after) {
        assembled->room_after = after;
    }
    assembled->last_new_pair = pair;
}

static void begin_turn(mc_iso20062_assembler *assembler)
{
    assembler->turn++;
    assembler->recent_damage[1] = assembler->recent_damage[0];
    assembler->recent_damage[0] = 0;
}

static void add_damage(mc_iso20062_assembler *assembler, uint64_t slots)
{
    for (unsigned sequence = 0; sequence < MC_ISO20062_SEQUENCE_NUMBERS; sequence++) {
        mc_iso20062_assembled_segment *const assembled = &assembler->open[sequence];
        assembled->damage += assembler->turn <= assembled->last_turn + REACH ? slots : 0;
    }
    assembler->recent_damage[0] += slots;
}

void mc_iso20062_assemble_track(mc_iso20062_assembler *assembler, mc_iso20062_track *track)
{
    const uint64_t damage_before = assembler->recent_damage[0] + assembler->recent_damage[1];
    bool takes_turn = track->kind != MC_ISO20062_DATA && !mc_iso20062_is_dummy(track->kind);
    for (unsigned i = 0; !takes_turn && i < track->count; i++) {
        takes_turn =
            mc_iso20062_is_of_segment(&track->packets[i]) && !track->packets[i].address.rewritten;
    }
    if (takes_turn) {
        begin_turn(assembler);
    }
    for (unsigned i = 0; i < track->count; i++) {
        mc_iso20062_packet *const packet = &track->packets[i];
        if (!mc_iso20062_is_of_segment(packet)) {
            continue;
        }
        mc_iso20062_assembled_segment *const assembled = &assembler->open[packet->address.sequence];
        if (assembled->count == 0) {
            assembled->sequence = packet->address.sequence;
            assembled->late = assembler->closed >> assembled->sequence & 1;
            assembled->first_pass = track->pass;
            assembled->damage = damage_before;
            assembled->room_before = assembled->room_after = UINT32_MAX;
        }
        if (!packet->address.rewritten) {
            note_room(assembled, track, packet->slot);
        }
        assembled->last_pass = track->pass;
        assembled->last_turn = assembler->turn;
        packet->repeat = store(assembled, packet);
    }
    /* A track that is short of slots may have lost packets with them. */
    add_damage(assembler,
               track->lost + MC_ISO20062_SLOTS - mc_min_size(track->slots, MC_ISO20062_SLOTS));
}

void mc_iso20062_note_lost_slots(mc_iso20062_assembler *assembler, uint64_t slots)
{
    begin_turn(assembler);
    add_damage(assembler, slots);
}

unsigned mc_iso20062_open_segments(const mc_iso20062_assembler *assembler)
{
    unsigned count = 0;
    for (unsigned sequence = 0; sequence < MC_ISO20062_SEQUENCE_NUMBERS; sequence++) {
        count += is_segment(&assembler->open[sequence]);
    }
    return count;
}

/* The open segments are neighbours in the 24 sequence numbers, so the oldest follows the widest
 * gap. */
mc_iso20062_assembled_segment *mc_iso20062_oldest_segment(mc_iso20062_assembler *assembler)
{
    mc_iso20062_assembled_segment *oldest = NULL;
    unsigned widest = 0;
    unsigned gap = 0;
    for (unsigned i = 0; i < 2 * MC_ISO20062_SEQUENCE_NUMBERS; i++) {
        mc_iso20062_assembled_segment *const assembled =
            &assembler->open[i % MC_ISO20062_SEQUENCE_NUMBERS];
        gap++;
        if (is_segment(assembled)) {
            oldest = gap > widest ? assembled : oldest;
            widest = gap > widest ? gap : widest;
            gap = 0;
        }
    }
    return oldest;
}

mc_iso20062_assembled_segment *mc_iso20062_fragment(mc_iso20062_assembler *assembler,
                                                    unsigned turns)
{
    for (unsigned sequence = 0; sequence < MC_ISO20062_SEQUENCE_NUMBERS; sequence++) {
        mc_iso20062_assembled_segment *const assembled = &assembler->open[sequence];
        if (assembled->count > 0 && !is_segment(assembled) &&
            assembled->last_turn + turns <= assembler->turn) {
            return assembled;
        }
    }
    return NULL;
}

void mc_iso20062_forget(mc_iso20062_assembled_segment *assembled)
{
    memset(assembled, 0, offsetof(mc_iso20062_assembled_segment, segment));
}
