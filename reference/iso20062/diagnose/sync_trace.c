/* ISO/IEC 20062, 11.5 and 12.1: what stands between a track's packets and at its two ends. */
#include "reference/iso20062/diagnose/sync_trace.h"

#include "reference/iso20062/diagnose/channel_damage.h"
#include "reference/iso20062/read/track_cells.h"

enum {
    /* So much tone beside a packet shows that it is the outermost. Chosen by trial on generated
     * recordings. */
    JOINED_CELLS = 32,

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

/* A dropout takes transitions away. Noise puts some closer together than a writer does, and
 * changes more than one cell: either just a few, or so many that no pattern is left. */
static bool is_damaged_sync(unsigned cells)
{
    const unsigned tail = cells & ~(1U << (MC_ISO20062_SYNC_CELLS - 1));
    const int changed = __builtin_popcount(tail ^ MC_ISO20062_SYNC_TAIL);
    const bool crowded = (cells & cells >> 1) != 0;
    return (tail & ~(unsigned)MC_ISO20062_SYNC_TAIL) == 0 ||
           (crowded && changed > 1 &&
            (changed <= MC_ISO20062_FEW_CELLS || count_lengths(cells) > 2));
}

static mc_iso20062_sync sync_of(const mc_burst *burst, size_t at, size_t cells)
{
    if (cells == 0 || mc_iso20062_sync_at(burst, at) != cells) {
        return cells == MC_ISO20062_SYNC_CELLS && is_damaged_sync((unsigned)mc_bits_at(
                                                      burst->lane[0], at, MC_ISO20062_SYNC_CELLS))
                   ? MC_ISO20062_SYNC_DAMAGED
                   : MC_ISO20062_SYNC_OTHER;
    }
    const unsigned run = mc_iso20062_run_before(burst, at);
    const bool x = mc_bit(burst->lane[0], at);
    if (x && at > 0 && run < MC_ISO20062_SHORTEST_RUN) {
        return MC_ISO20062_SYNC_WRONG_X;
    }
    if (!x && run + MC_ISO20062_SYNC_RUN > MC_ISO20062_LONGEST_RUN) {
        return MC_ISO20062_SYNC_DAMAGED;
    }
    return cells == MC_ISO20062_SYNC_CELLS ? MC_ISO20062_SYNC_RIGHT : MC_ISO20062_SYNC_LONG;
}

static void trace_syncs(mc_iso20062_track *track)
{
    track->packets[0].sync = MC_ISO20062_SYNC_UNSEEN;
    for (unsigned i = 1; i < track->count; i++) {
        mc_iso20062_packet *const packet = &track->packets[i];
        const size_t edge = mc_iso20062_end_of(packet - 1);
        if (packet->start >= edge + MC_ISO20062_PITCH_CELLS / 2) {
            packet->sync = MC_ISO20062_SYNC_UNSEEN;
        } else {
            packet->sync =
                sync_of(track->burst, edge, packet->start - mc_min_size(edge, packet->start));
        }
        if (mc_iso20062_is_wrong_sync(packet->sync)) {
            mc_iso20062_attribute_ecc_to_damage(packet - 1);
        }
    }
}

/* --- Tones --- */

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
        const size_t interval = next - at;
        const bool partial = next == to || !mc_bit(lane, at);
        if (interval > LONGEST_INTERVAL) {
            tone->holes++;
        } else if (interval > 2 || (interval < 2 && !partial)) {
            tone->irregular++;
            tone->irregular_at = (uint32_t)(at - from);
            tone->lengths |= 1U << interval;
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
    lead->sync = sync == 0 ? MC_ISO20062_SYNC_UNSEEN : sync_of(burst, end, sync);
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
    trail->sync = sync == 0 ? MC_ISO20062_SYNC_UNSEEN : sync_of(burst, edge, sync);
    trail->seen = !burst->continues && (mc_iso20062_is_tone(burst, start, JOINED_CELLS) ||
                                        (track->pass % 2 == 1 && is_clean_up(burst, start)));
    trace_tone(burst, start, burst->windows, trail);
}

void mc_iso20062_trace_syncs_and_tones(mc_iso20062_track *track)
{
    track->lead = track->trail = (mc_iso20062_tone){.sync = MC_ISO20062_SYNC_UNSEEN};
    if (track->count > 0) {
        trace_syncs(track);
        trace_lead(track);
        trace_trail(track);
    }
}
