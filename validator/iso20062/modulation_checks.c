/* ISO/IEC 20062, 11.5 and annex G: code words and packet framing syncs. */
#include "validator/iso20062/checks.h"

#include "validator/engine/attribution.h"

/* --- Code words --- */

static void depart_in_words(mc_check *check, const mc_iso20062_track *track,
                            const mc_iso20062_packet *packet, const mc_departure *departure)
{
    const mc_iso20062_wrong_word *const word = &packet->wrong_word;
    if (packet->condition == MC_ISO20062_DAMAGED) {
        MC_DEPART(check, departure, MC_LONE_IS_DAMAGE, MC_ISO20062_AT_PACKET(track, packet),
                  "a few wrong words, which the packet's ECC cannot correct",
                  "the patterns of table G.1 for its bytes");
        return;
    }
    const bool other_byte = word->kind == MC_ISO20062_OTHER_BYTE;
    MC_DEPART(check, departure, MC_LONE_IS_DAMAGE,
              MC_TEXT("%s word %u", MC_ISO20062_AT_PACKET(track, packet), word->index),
              other_byte ? MC_TEXT("a pattern for byte (%02X) that the packet's ECC must correct",
                                   word->byte)
                         : MC_TEXT("another pattern for byte (%02X)", word->byte),
              other_byte ? "one that table G.1 gives for it"
                         : "the one that the steps of annex G choose");
    if (departure->cause == MC_CAUSE_NONE) {
        mc_more_misses(check, packet->wrong_words - 1);
    }
}

void mc_iso20062_check_words(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:11.5:code-words");
    uint64_t words = 0;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        mc_departure departure;
        words +=
            mc_iso20062_is_undamaged(packet) ? MC_ISO20062_PACKET_WORDS - packet->wrong_words : 0;
        if (!mc_iso20062_word_departure(&checks->track.departures, track, i, &departure)) {
            continue;
        }
        const bool located = packet->condition != MC_ISO20062_DAMAGED;
        mc_iso20062_excuse_misreading(
            checks->signal, track->pass,
            packet->start + (located ? packet->wrong_word.index * MC_ISO20062_WORD_CELLS : 0U),
            located ? MC_ISO20062_WORD_CELLS : MC_ISO20062_PACKET_CELLS, &departure);
        if (mc_iso20062_fails_both_checks(packet)) {
            const mc_iso20062_track_packet *const bytes = &packet->track_packet;
            MC_DEPART(mc_check_of(checks->judge, "iso20062:11.3.4:crc"), &departure,
                      MC_LONE_IS_DAMAGE, MC_ISO20062_AT_PACKET(track, packet),
                      MC_TEXT("CRC %08" PRIX32
                              " and P and Q %04X, both wrong, in words of table G.1",
                              mc_be32(bytes->bytes + MC_ISO20062_AT_CRC),
                              mc_be16(bytes->bytes + MC_ISO20062_AT_ECC)),
                      MC_TEXT("CRC %08" PRIX32 " and, for the bytes as recorded, P and Q %04X",
                              mc_iso20062_packet_crc(track->codes, bytes),
                              mc_iso20062_packet_ecc(track->codes, packet->power, bytes)));
        } else {
            depart_in_words(check, track, packet, &departure);
        }
    }
    mc_pass_many(check, words);
}

/* --- Syncs --- */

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
    return tone->seen && tone->sync.kind == MC_ISO20062_SYNC_UNSEEN &&
           mc_iso20062_is_undamaged(packet);
}

void mc_iso20062_check_syncs(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:11.5:sync");
    char where[MC_ISO20062_WHERE_SIZE];
    unsigned right = 0;
    for (unsigned i = 0; i <= track->count; i++) {
        const mc_iso20062_sync sync = mc_iso20062_sync_before(track, i);
        right += sync.kind == MC_ISO20062_SYNC_RIGHT;
        const size_t at = i > 0 ? mc_iso20062_end_of(&track->packets[i - 1]) : track->lead.cells;
        if (sync.kind == MC_ISO20062_SYNC_LONG) {
            mc_iso20062_fits_rival(checks, check,
                                   (mc_iso20062_rival){MC_ISO20062_READING_SYNC,
                                                       sync_where(track, i, where, sizeof where)});
        } else if (sync.kind == MC_ISO20062_SYNC_WRONG) {
            mc_departure departure =
                mc_iso20062_sync_departure(&checks->track.departures, track, i);
            mc_iso20062_excuse_misreading(checks->signal, track->pass, at, MC_ISO20062_SYNC_CELLS,
                                          &departure);
            MC_DEPART(check, &departure, MC_LONE_WARNS, sync_where(track, i, where, sizeof where),
                      sync.tail == MC_ISO20062_SYNC_TAIL && sync.cause == MC_CAUSE_STRAY
                          ? "a first cell that breaks the run limits"
                          : "other cells, or none",
                      "the sync X000100000001000");
        }
    }
    mc_iso20062_fits_ours(checks, MC_ISO20062_READING_SYNC, right);
    mc_pass_many(check, right);
    if (has_no_sync(&track->lead, track->packets) &&
        has_no_sync(&track->trail, &track->packets[track->count - 1])) {
        mc_fail(check, MC_ISO20062_AT_TRACK(track->pass),
                "no sync before the first packet, and none after the last", "one for each packet");
    }
}
