#include "reference/iso20062/diagnose/channel_damage.h"

#include "reference/iso20062/read/track_cells.h"

enum {
    /* Chosen: the most that a slip of a few cells in a writer would spoil. */
    FEW_WORDS = 3,
    FEW_CELLS = FEW_WORDS * MC_ISO20062_WORD_CELLS,

    /* Chosen. It takes three departures to recur, so a defect may take the same slots of twice as
     * many tracks. */
    DEFECT_TRACKS = 3,

    /* Chosen: the tracks within which a rewrite answers a hole, and for which that answer holds. */
    REWRITE_TRACKS = 6,
    ANSWER_TRACKS = 128
};

/* The odds of each kind of signature: somewhat under the number of like places. */
enum {
    SLOT_ODDS = 256,
    WORD_ODDS = 32,
    PATTERN_ODDS = 4, /* a word has about so many transitions to lose */
    JUNCTION_ODDS = 8,
    SYNC_ODDS = 16,
    ECC_ODDS = 16,
    AREA_ODDS = 16,
    TONE_ODDS = 2048,
    LONG_DAMAGE_ODDS = 4 /* one defect may lie across several tracks */
};

/* The `position` of a signature is one of these, plus a slot, a word or two kinds of track. */
enum { BY_VALUE = 0, BY_WORD = 1 << 16, BY_SLOT = 2 << 16, BY_AREAS = 3 << 16 };

static uint64_t occasion_of(const mc_iso20062_track *track, unsigned index)
{
    return (uint64_t)track->pass * (MC_ISO20062_MAX_PACKETS + 1) + index;
}

static bool is_little_damaged(const mc_iso20062_packet *packet)
{
    return packet->bad_words <= FEW_WORDS;
}

/* Whether this packet or one beside it is gone, or nearly. */
static bool is_in_long_damage(const mc_iso20062_track *track, unsigned index)
{
    const mc_iso20062_packet *const packet = &track->packets[index];
    const bool before = index == 0
                            ? packet->slot == 0
                            : packet[-1].slot + 1 == packet->slot && is_little_damaged(packet - 1);
    const bool after = index + 1 == track->count
                           ? packet->slot + 1 == track->slots
                           : packet[1].slot == packet->slot + 1 && is_little_damaged(packet + 1);
    return !before || !after || !is_little_damaged(packet);
}

/* --- Words --- */

/* Damage hits a byte value as often as the value occurs. The odds are rounded down to a power of
 * four, so that tracks with like data give the same. */
static uint32_t odds_of_byte(const mc_iso20062_track *track, uint8_t byte)
{
    unsigned count = 1;
    for (unsigned i = 0; i < track->count; i++) {
        const uint8_t *const bytes = track->packets[i].track_packet.bytes + MC_ISO20062_AT_LPA;
        for (unsigned word = 0; word < MC_ISO20062_PACKET_WORDS; word++) {
            count += bytes[word] == byte;
        }
    }
    uint32_t odds = PATTERN_ODDS;
    for (count *= 4; count <= track->count * MC_ISO20062_PACKET_WORDS && odds < SLOT_ODDS;
         count *= 4) {
        odds *= 4;
    }
    return odds;
}

static void sign_word(mc_iso20062_departures *history, const mc_iso20062_track *track,
                      const mc_iso20062_wrong_word *word, bool slot_recurs, mc_departure *departure)
{
    const uint64_t pass = (uint64_t)track->pass + 1;
    const bool other_byte = word->kind == MC_ISO20062_OTHER_BYTE;
    if (history->word_pass == pass && history->word == word->index) {
        departure->position = BY_WORD + word->index;
        departure->odds = WORD_ODDS;
    } else if (!other_byte && history->word_pass == pass && !slot_recurs) {
        departure->position = BY_VALUE;
        departure->found = word->kind;
        departure->odds = JUNCTION_ODDS;
    } else if (other_byte && history->cells_of_byte[word->byte] == word->cells + 1 &&
               !slot_recurs) {
        departure->position = BY_VALUE;
        departure->odds = odds_of_byte(track, word->byte);
        departure->found =
            (uint64_t)departure->odds << 32 | (uint32_t)word->byte << 16 | word->cells;
    }
    history->word_pass = pass;
    history->word = word->index;
    if (other_byte) {
        history->cells_of_byte[word->byte] = (uint16_t)(word->cells + 1);
    }
}

bool mc_iso20062_word_departure(mc_iso20062_departures *history, const mc_iso20062_track *track,
                                unsigned index, mc_departure *departure)
{
    const mc_iso20062_packet *const packet = &track->packets[index];
    const bool lost = packet->condition == MC_ISO20062_DAMAGED;
    if ((!lost && packet->wrong_words == 0) ||
        (!mc_iso20062_is_undamaged(packet) && is_in_long_damage(track, index))) {
        return false;
    }
    uint64_t *const last = &history->pass_of_slot[packet->slot % MC_ISO20062_MAX_PACKETS];
    const bool slot_recurs = *last > 0 && *last + 1 >= track->pass;
    *last = (uint64_t)track->pass + 1;
    *departure = (mc_departure){.cause = lost ? MC_CAUSE_BURST : packet->wrong_word.cause,
                                .position = BY_SLOT + packet->slot,
                                .occasion = occasion_of(track, index),
                                .odds = SLOT_ODDS};
    if (mc_iso20062_fails_both_checks(packet)) {
        departure->position = BY_VALUE;
        departure->odds = WORD_ODDS;
    } else if (!lost) {
        sign_word(history, track, &packet->wrong_word, slot_recurs, departure);
    }
    return true;
}

/* --- Slots and tracks --- */

/* Whether fewer than `tracks` have passed since one that the history names. */
static bool is_within(uint64_t kept, const mc_iso20062_track *track, unsigned tracks)
{
    return kept > 0 && (uint64_t)track->pass + 1 < kept + tracks;
}

static bool is_spoiled(const mc_iso20062_track *track, unsigned index)
{
    return !mc_iso20062_is_undamaged(&track->packets[index]) && is_in_long_damage(track, index);
}

bool mc_iso20062_next_hole(const mc_iso20062_track *track, mc_iso20062_hole *hole)
{
    uint32_t slot = hole->first + hole->slots;
    for (; hole->index <= track->count; hole->index++) {
        const bool at_end = hole->index == track->count;
        if (!at_end && is_spoiled(track, hole->index)) {
            continue;
        }
        const uint32_t next = at_end ? track->slots : track->packets[hole->index].slot;
        if (next > slot) {
            hole->first = slot;
            hole->slots = next - slot;
            return true;
        }
        slot = next + 1;
    }
    return false;
}

void mc_iso20062_note_rewrites(mc_iso20062_departures *history, const mc_iso20062_track *track)
{
    bool any = false;
    for (unsigned i = 0; i < track->count && !any; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        any = mc_iso20062_is_of_segment(packet) && packet->address.rewritten &&
              packet->repeat == MC_ISO20062_FIRST_SEEN;
    }
    for (unsigned slot = 0; any && slot < MC_ISO20062_MAX_PACKETS; slot++) {
        if (is_within(history->pass_of_hole[slot], track, REWRITE_TRACKS)) {
            history->pass_of_answer[slot] = (uint64_t)track->pass + 1;
        }
    }
}

bool mc_iso20062_hole_departure(mc_iso20062_departures *history, const mc_iso20062_track *track,
                                const mc_iso20062_hole *hole, mc_departure *departure)
{
    const unsigned slot = hole->first % MC_ISO20062_MAX_PACKETS;
    if (is_within(history->pass_of_hole[slot], track, DEFECT_TRACKS)) {
        return false;
    }
    history->pass_of_hole[slot] = (uint64_t)track->pass + 1;
    if (is_within(history->pass_of_answer[slot], track, ANSWER_TRACKS)) {
        return false;
    }
    *departure = (mc_departure){.cause = MC_CAUSE_DROPOUT,
                                .position = BY_SLOT + hole->first,
                                .found = hole->slots,
                                .occasion = occasion_of(track, hole->index),
                                .odds = SLOT_ODDS};
    return true;
}

/* Tracks that are lost within an area say nothing that chance would vary, and tape may be blank
 * where a drive has stopped or changed its speed. */
mc_departure mc_iso20062_unread_departure(const mc_iso20062_track *track, mc_iso20062_type last,
                                          uint32_t tracks)
{
    const bool may_be_blank = last == MC_ISO20062_TRAILER || track->kind == MC_ISO20062_OWG2 ||
                              mc_iso20062_is_dummy(last) || mc_iso20062_is_erase(last) ||
                              mc_iso20062_is_erase(track->kind);
    return (mc_departure){.cause = MC_CAUSE_DROPOUT,
                          .position = BY_AREAS + last * MC_ISO20062_TYPES + track->kind,
                          .found = tracks,
                          .occasion = occasion_of(track, 0),
                          .odds = last == track->kind || may_be_blank ? 1 : AREA_ODDS};
}

/* --- Syncs --- */

static bool is_flawed_at_packets(const mc_iso20062_track *track, const mc_iso20062_tone *tone)
{
    return tone->flaw_count > 0 &&
           (tone == &track->lead ? tone->cells - tone->flaws[tone->flaw_count - 1].to
                                 : tone->flaws[0].from) < MC_ISO20062_SYNC_CELLS;
}

mc_iso20062_sync mc_iso20062_sync_before(const mc_iso20062_track *track, unsigned index)
{
    const mc_iso20062_packet *const before = index > 0 ? &track->packets[index - 1] : NULL;
    const mc_iso20062_packet *const after = index < track->count ? &track->packets[index] : NULL;
    const mc_iso20062_tone *const tone = !before ? &track->lead : !after ? &track->trail : NULL;
    if ((before && before->condition == MC_ISO20062_DAMAGED) ||
        (after && after->condition == MC_ISO20062_DAMAGED) || (tone && !tone->seen)) {
        return (mc_iso20062_sync){0};
    }
    mc_iso20062_sync sync = tone ? tone->sync : track->packets[index].sync;
    if (sync.kind == MC_ISO20062_SYNC_WRONG && sync.cause == MC_CAUSE_NONE) {
        const bool in_burst = (before && before->condition != MC_ISO20062_INTACT) ||
                              (after && (!mc_iso20062_is_undamaged(after) || after->wrong_words)) ||
                              (tone && is_flawed_at_packets(track, tone));
        sync.cause = in_burst ? MC_CAUSE_BURST : MC_CAUSE_NONE;
    }
    return sync;
}

mc_departure mc_iso20062_sync_departure(mc_iso20062_departures *history,
                                        const mc_iso20062_track *track, unsigned index)
{
    const mc_iso20062_sync sync = mc_iso20062_sync_before(track, index);
    const uint64_t pass = (uint64_t)track->pass + 1;
    const bool alike = history->sync_pass == pass && history->sync_tail == sync.tail;
    const uint32_t slot = index < track->count ? track->packets[index].slot : track->slots;
    history->sync_pass = pass;
    history->sync_tail = sync.tail;
    return (mc_departure){.cause = sync.cause,
                          .position = alike ? BY_VALUE : BY_SLOT + slot,
                          .found = alike ? sync.tail : 0,
                          .occasion = occasion_of(track, index),
                          .odds = alike ? SYNC_ODDS : SLOT_ODDS};
}

/* --- P and Q --- */

/* The words are those that annex G chooses, and so are the words after them. Only a burst that has
 * other traces is likely to leave that. */
mc_departure mc_iso20062_ecc_departure(const mc_iso20062_track *track, unsigned index)
{
    const bool last = index + 1 == track->count;
    const bool in_burst =
        mc_iso20062_sync_before(track, index + 1).kind == MC_ISO20062_SYNC_WRONG ||
        (last ? !track->trail.seen
              : track->packets[index + 1].slot != track->packets[index].slot + 1 ||
                    !mc_iso20062_is_undamaged(&track->packets[index + 1]));
    return (mc_departure){.cause = in_burst ? MC_CAUSE_BURST : MC_CAUSE_NONE,
                          .occasion = occasion_of(track, index),
                          .odds = ECC_ODDS};
}

/* --- Tones --- */

enum { HOLE = 1U << 0, CROWDED = 1U << 1 }; /* bits of a flaw's `lengths` */

bool mc_iso20062_is_weak_transition(const mc_iso20062_tone_flaw *flaw)
{
    return (flaw->intervals == 1 && flaw->lengths == 1U << 4) ||
           (flaw->intervals == 2 && flaw->lengths == (CROWDED | 1U << 3));
}

/* Noise has intervals that are too short for any writer, among others. Short damage of any kind
 * leaves the tone in its phase. If it looks like neither a dropout nor noise, it is given the cause
 * that counts for least. */
static mc_cause cause_in_tone(const mc_iso20062_tone *tone, const mc_iso20062_tone_flaw *flaw)
{
    const uint32_t cells = flaw->to - flaw->from;
    const int lengths = __builtin_popcount(flaw->lengths);
    const bool in_phase = cells % 2 == 0 || flaw->from == 0 || flaw->to + 1 >= tone->cells;
    if (mc_iso20062_is_weak_transition(flaw)) {
        return MC_CAUSE_STRAY;
    }
    if ((flaw->lengths & CROWDED) && (lengths > 2 || (lengths == 2 && cells <= FEW_CELLS))) {
        return MC_CAUSE_BURST;
    }
    if ((flaw->lengths & HOLE) || (flaw->intervals == 1 && cells > 4 && in_phase)) {
        return MC_CAUSE_DROPOUT;
    }
    return cells <= FEW_CELLS && in_phase ? MC_CAUSE_STRAY : MC_CAUSE_NONE;
}

/* `distance` is from the packets, since damage may move the other end of the tone. */
static mc_departure departure_in_tone(const mc_iso20062_track *track, mc_cause cause,
                                      uint32_t distance, uint32_t cells)
{
    return (mc_departure){.cause = cause,
                          .lanes = 1U << track->pass % 2,
                          .position = distance,
                          .found = cells,
                          .occasion = track->pass,
                          .odds = cause == MC_CAUSE_STRAY || cells <= FEW_CELLS ? TONE_ODDS
                                                                                : LONG_DAMAGE_ODDS};
}

mc_departure mc_iso20062_tone_departure(const mc_iso20062_track *track,
                                        const mc_iso20062_tone *tone,
                                        const mc_iso20062_tone_flaw *flaw)
{
    return departure_in_tone(track, cause_in_tone(tone, flaw),
                             tone == &track->lead ? tone->cells - flaw->to : flaw->from,
                             flaw->to - flaw->from);
}

/* A dropout can only shorten a tone, and noise beyond it lengthen it. A writer counts in Channel
 * bytes, though the outermost cell may be a ZERO, which is not seen. One dropout in seven does the
 * same, and is given the cause that counts for least. */
mc_departure mc_iso20062_length_departure(const mc_iso20062_track *track,
                                          const mc_iso20062_tone *tone, uint32_t nominal,
                                          bool located, bool blank_fits)
{
    const bool flawed_at_end =
        tone->flaw_count > 0 &&
        (tone == &track->lead
             ? tone->flaws[0].from
             : tone->cells - tone->flaws[tone->flaw_count - 1].to) < MC_ISO20062_TONE_SAMPLE;
    if (tone->cells > nominal) {
        return departure_in_tone(track, flawed_at_end ? MC_CAUSE_BURST : MC_CAUSE_NONE, tone->cells,
                                 tone->cells - nominal);
    }
    const uint32_t lacking = nominal - tone->cells;
    const mc_cause cause = flawed_at_end ? MC_CAUSE_DROPOUT
                           : located     ? (blank_fits ? MC_CAUSE_DROPOUT : MC_CAUSE_NONE)
                           : lacking % MC_ISO20062_WORD_CELLS <= 1 ? MC_CAUSE_STRAY
                                                                   : MC_CAUSE_DROPOUT;
    return departure_in_tone(track, cause, tone->cells, lacking);
}

/* Damage seldom keeps to the bounds of a field, so this too has the cause that counts for least. */
mc_departure mc_iso20062_field_departure(const mc_iso20062_track *track)
{
    return departure_in_tone(track, MC_CAUSE_STRAY, 0, 0);
}

bool mc_iso20062_holds_tone(const mc_iso20062_track *track, size_t from, size_t to)
{
    for (size_t at = from; at + MC_ISO20062_TONE_SAMPLE <= to; at += MC_ISO20062_TONE_SAMPLE) {
        if (mc_iso20062_is_tone(track->burst, at, MC_ISO20062_TONE_SAMPLE)) {
            return true;
        }
    }
    return false;
}
