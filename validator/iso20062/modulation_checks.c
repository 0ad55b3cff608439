/* ISO/IEC 20062, 11.5 and annex G: code words and packet framing syncs. */
#include "validator/iso20062/checks.h"

#include <limits.h>

/* --- Code words --- */

#define AT_WORD(track, packet, word)                                                               \
    MC_TEXT("%s word %u", MC_ISO20062_AT_PACKET(track, packet), word)

/* A pattern outside table G.1 that is not systematic may be either damage or a fault. */
static void check_wrong_pattern(mc_check *check, const mc_iso20062_track *track)
{
    const mc_iso20062_wrong_pattern *const wrong_pattern = &track->wrong_pattern;
    const bool systematic = mc_iso20062_is_systematic(wrong_pattern);

    if (systematic || wrong_pattern->outside_table) {
        mc_miss(check, systematic,
                AT_WORD(track, &track->packets[wrong_pattern->packet], wrong_pattern->word),
                MC_TEXT("a pattern for byte (%02X) that the packet's ECC must correct",
                        wrong_pattern->byte),
                "one that table G.1 gives for it");
        mc_more_misses(check, wrong_pattern->count - 1);
    }
}

void mc_iso20062_check_words(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:11.5:code-words");
    const mc_iso20062_packet *damaged = NULL;
    unsigned misses = 0;
    uint64_t words = 0;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        misses += packet->wrong_words;
        words += mc_iso20062_is_undamaged(packet) ? MC_ISO20062_PACKET_WORDS : 0;
        damaged = packet->wrong_words && packet->word_damaged ? packet : damaged;
    }
    mc_pass_many(check, words - mc_min_size(words, misses));
    const bool isolated =
        damaged && mc_iso20062_may_be_isolated_damage(
                       &checks->track.departures, track, MC_ISO20062_IN_WORD,
                       damaged->slot * MC_ISO20062_PACKET_WORDS + damaged->first_wrong_word);
    for (unsigned i = 0; misses > 0 && i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        if (packet->wrong_words > 0) {
            mc_miss(
                check, mc_iso20062_exceeds_damage(track, misses - isolated),
                AT_WORD(track, packet, packet->first_wrong_word),
                MC_TEXT("another pattern for byte (%02X)",
                        packet->track_packet.bytes[MC_ISO20062_AT_LPA + packet->first_wrong_word]),
                "the one that the steps of annex G choose");
            mc_more_misses(check, packet->wrong_words - 1);
        }
    }
    check_wrong_pattern(check, track);
}

/* --- Syncs --- */

/* Sync `index` stands before packet `index`; the last stands after the last packet. One beside
 * damage is not seen. */
static mc_iso20062_sync sync_at(const mc_iso20062_track *track, unsigned index)
{
    if ((index > 0 && !mc_iso20062_is_undamaged(&track->packets[index - 1])) ||
        (index < track->count && !mc_iso20062_is_undamaged(&track->packets[index]))) {
        return MC_ISO20062_SYNC_UNSEEN;
    }
    if (index > 0 && index < track->count) {
        return track->packets[index].sync;
    }
    const mc_iso20062_tone *const tone = index == 0 ? &track->lead : &track->trail;
    const bool beside_damage =
        mc_iso20062_is_wrong_sync(tone->sync) && mc_iso20062_is_damaged(tone);
    return tone->seen && !beside_damage ? tone->sync : MC_ISO20062_SYNC_UNSEEN;
}

static const char *sync_where(const mc_iso20062_track *track, unsigned index, char *text,
                              size_t size)
{
    return index < track->count ? mc_format(text, size, "before %s",
                                            MC_ISO20062_AT_PACKET(track, &track->packets[index]))
                                : mc_format(text, size, "after the last packet of %s",
                                            MC_ISO20062_AT_TRACK(track->pass));
}

static bool has_no_sync(const mc_iso20062_tone *tone, const mc_iso20062_packet *packet)
{
    return tone->seen && tone->sync == MC_ISO20062_SYNC_UNSEEN && mc_iso20062_is_undamaged(packet);
}

void mc_iso20062_check_syncs(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:11.5:sync");
    char where[MC_ISO20062_WHERE_SIZE];
    unsigned right = 0;
    unsigned damaged = UINT_MAX;
    unsigned misses = 0;
    for (unsigned i = 0; i <= track->count; i++) {
        const mc_iso20062_sync sync = sync_at(track, i);
        right += sync == MC_ISO20062_SYNC_RIGHT;
        misses += mc_iso20062_is_wrong_sync(sync);
        damaged = sync == MC_ISO20062_SYNC_DAMAGED ? i : damaged;
        if (sync == MC_ISO20062_SYNC_LONG) {
            mc_iso20062_fits_rival(checks, MC_ISO20062_READING_SYNC, check,
                                   sync_where(track, i, where, sizeof where));
        }
    }
    mc_iso20062_fits_ours(checks, MC_ISO20062_READING_SYNC, right);
    mc_pass_many(check, right);
    const bool isolated =
        damaged != UINT_MAX && mc_iso20062_may_be_isolated_damage(&checks->track.departures, track,
                                                                  MC_ISO20062_IN_SYNC, damaged);
    for (unsigned i = 0; misses > 0 && i <= track->count; i++) {
        const mc_iso20062_sync sync = sync_at(track, i);
        if (mc_iso20062_is_wrong_sync(sync)) {
            mc_miss(check, mc_iso20062_exceeds_damage(track, misses - isolated),
                    sync_where(track, i, where, sizeof where),
                    sync == MC_ISO20062_SYNC_WRONG_X ? "a first cell that breaks the run limits"
                                                     : "other cells, or none",
                    "the sync X000100000001000");
        }
    }
    if (has_no_sync(&track->lead, track->packets) &&
        has_no_sync(&track->trail, &track->packets[track->count - 1])) {
        mc_fail(check, MC_ISO20062_AT_TRACK(track->pass),
                "no sync before the first packet, and none after the last", "one for each packet");
    }
}
