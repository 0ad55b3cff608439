/* ISO/IEC 20062, 11.5 and 12.1: what stands between a track's packets and at its two ends. */
#include "reference/iso20062/diagnose/sync_trace.h"

#include "reference/iso20062/read/track_cells.h"

enum {
    /* So much tone beside a packet shows that it is the outermost. Chosen by trial on generated
     * recordings. */
    JOINED_CELLS = 32,

    /* Noise over so few cells leaves any pattern often enough. Chosen by trial likewise. */
    SHORT_BURST_CELLS = 12,

    LONGEST_INTERVAL = 9 /* derived: the longest that a writer records, in a sync of 17 cells */
};

/* --- Syncs --- */

/* The number of different lengths among the intervals between the ONEs of `cells`. */
static int count_lengths(unsigned cells)
{
    unsigned lengths = 0;
    for (unsigned rest = cells & (cells - 1); rest != 0; cells = rest, rest &= rest - 1) {
        lengths |= 1U << (__builtin_ctz(rest) - __builtin_ctz(cells));
    }
    return __builtin_popcount(lengths);
}

/* Longer noise puts transitions closer together than a writer does, and in no pattern. */
static mc_cause cause_in_sync(unsigned wanted, unsigned found)
{
    const mc_cause cause = mc_cause_of_cells(wanted, found);
    const unsigned wrong = wanted ^ found;
    const bool noise = wrong >> __builtin_ctz(wrong) < 1U << SHORT_BURST_CELLS ||
                       ((found & found >> 1) != 0 && count_lengths(found) > 2);
    return cause == MC_CAUSE_NONE && noise ? MC_CAUSE_BURST : cause;
}

static mc_iso20062_sync sync_of(const mc_burst *burst, size_t at, size_t cells)
{
    enum { X = MC_ISO20062_SYNC_CELLS - 1 };
    const unsigned run = mc_iso20062_run_before(burst, at);
    const unsigned found = (unsigned)mc_bits_at(burst->lane[0], at, MC_ISO20062_SYNC_CELLS);
    const unsigned x = run + MC_ISO20062_SYNC_RUN > MC_ISO20062_LONGEST_RUN ? 1
                       : at > 0 && run < MC_ISO20062_SHORTEST_RUN           ? 0
                                                                            : found >> X;
    const bool framed = cells > 0 && mc_iso20062_sync_at(burst, at) == cells;
    if (framed && x == found >> X) {
        return (mc_iso20062_sync){.kind = cells == MC_ISO20062_SYNC_CELLS ? MC_ISO20062_SYNC_RIGHT
                                                                          : MC_ISO20062_SYNC_LONG};
    }
    const unsigned wanted = x << X | MC_ISO20062_SYNC_TAIL;
    const mc_cause cause = framed ? MC_CAUSE_STRAY
                           : cells == MC_ISO20062_SYNC_CELLS && wanted != found
                               ? cause_in_sync(wanted, found)
                               : MC_CAUSE_NONE;
    return (mc_iso20062_sync){MC_ISO20062_SYNC_WRONG, cause, (uint16_t)(found & ~(1U << X))};
}

static void trace_syncs(mc_iso20062_track *track)
{
    track->packets[0].sync = (mc_iso20062_sync){0};
    for (unsigned i = 1; i < track->count; i++) {
        mc_iso20062_packet *const packet = &track->packets[i];
        const size_t edge = mc_iso20062_end_of(packet - 1);
        packet->sync =
            packet->start >= edge + MC_ISO20062_PITCH_CELLS / 2
                ? (mc_iso20062_sync){0}
                : sync_of(track->burst, edge, packet->start - mc_min_size(edge, packet->start));
    }
}

/* --- Tones --- */

static void note_interval(mc_iso20062_tone *tone, size_t from, size_t to, size_t length)
{
    if (tone->flaw_count == 0 || (from >= tone->flaws[tone->flaw_count - 1].to + JOINED_CELLS &&
                                  tone->flaw_count < MC_ISO20062_MAX_TONE_FLAWS)) {
        tone->flaws[tone->flaw_count++] = (mc_iso20062_tone_flaw){.from = (uint32_t)from};
    }
    mc_iso20062_tone_flaw *const flaw = &tone->flaws[tone->flaw_count - 1];
    flaw->to = (uint32_t)to;
    flaw->intervals++;
    flaw->lengths |= 1U << (length > LONGEST_INTERVAL ? 0 : length);
}

/* Looks at the intervals between the transitions from `from` up to `to`. */
static void trace_tone(const mc_burst *burst, size_t from, size_t to, mc_iso20062_tone *tone)
{
    const uint8_t *const lane = burst->lane[0];
    tone->cells = (uint32_t)(to - from);
    for (size_t at = from; at < to;) {
        if (at + MC_BITS_WORD <= to && mc_iso20062_is_tone(burst, at, MC_BITS_WORD)) {
            at += MC_BITS_WORD - 2;
            continue;
        }
        const size_t next = mc_bits_next_one(lane, at + 1, to);
        /* A tone may start with one ZERO, and no more. */
        const bool leading = !mc_bit(lane, at);
        const size_t interval = next - at + (leading && next - at > 1 ? 2 : 0);
        if (interval > 2 || (interval < 2 && !leading && next < to)) {
            note_interval(tone, at - from, next - from, interval);
        }
        at = next;
    }
}

static void trace_lead(mc_iso20062_track *track)
{
    const mc_burst *const burst = track->burst;
    const size_t start = track->packets[0].start;
    mc_iso20062_tone *const lead = &track->lead;
    size_t sync = MC_ISO20062_SYNC_CELLS;
    if (start > sync && mc_iso20062_sync_at(burst, start - sync - 1) == sync + 1) {
        sync++;
    }
    if (start < sync || mc_iso20062_is_tone(burst, start - sync, MC_ISO20062_SYNC_CELLS)) {
        sync = 0;
    }
    const size_t end = start - sync;
    lead->sync = sync == 0 ? (mc_iso20062_sync){0} : sync_of(burst, end, sync);
    lead->seen =
        end >= JOINED_CELLS && mc_iso20062_is_tone(burst, end - JOINED_CELLS, JOINED_CELLS);
    trace_tone(burst, 0, end, lead);
}

/* A few other cells at the end of a track may be all that a dropout has left of a packet. */
static bool is_clean_up(const mc_burst *burst, size_t start)
{
    const size_t cells = burst->windows - start;
    return cells >= MC_ISO20062_WORD_CELLS - MC_ISO20062_SHORTEST_RUN &&
           cells <= MC_ISO20062_WORD_CELLS && mc_iso20062_is_tone(burst, start, (unsigned)cells);
}

static void trace_trail(mc_iso20062_track *track)
{
    const mc_burst *const burst = track->burst;
    const size_t edge =
        mc_min_size(mc_iso20062_end_of(&track->packets[track->count - 1]), burst->windows);
    mc_iso20062_tone *const trail = &track->trail;
    size_t sync = mc_iso20062_sync_at(burst, edge);
    if (sync == 0 && burst->windows - edge > MC_ISO20062_SYNC_CELLS &&
        !mc_iso20062_is_tone(burst, edge + 1, MC_ISO20062_SYNC_CELLS)) {
        sync = MC_ISO20062_SYNC_CELLS;
    }
    const size_t start = mc_min_size(edge + sync, burst->windows);
    trail->sync = sync == 0 ? (mc_iso20062_sync){0} : sync_of(burst, edge, sync);
    trail->seen = !burst->continues && (mc_iso20062_is_tone(burst, start, JOINED_CELLS) ||
                                        (track->pass % 2 == 1 && is_clean_up(burst, start)));
    trace_tone(burst, start, burst->windows, trail);
}

void mc_iso20062_trace_syncs_and_tones(mc_iso20062_track *track)
{
    track->lead = track->trail = (mc_iso20062_tone){0};
    if (track->count > 0) {
        trace_syncs(track);
        trace_lead(track);
        trace_trail(track);
    }
}
