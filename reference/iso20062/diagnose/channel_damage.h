/* ISO/IEC 20062, 11.3.5, 11.5 and 12.1: the cause and the signature of each departure in a track's
 * cells.
 *
 * A writer can repeat itself in three ways: at one place in every packet, for one byte value
 * wherever it stands, or in one slot of every track. A departure has only one signature, so it
 * takes the one that it shares with a recent departure, and else that of its slot. For example, of
 * ten packets in a row whose first word is wrong, the last nine have the signature "word 0".
 *
 * Damage that takes more than a few words is a hole, whose signature is the slots that it takes.
 * One defect may lie across several tracks, so holes that start in one slot count only in every
 * third track. The same hole thus recurs from the seventh track on. One that the drive answers
 * with rewrites is what 12.2.2 provides for, and counts only once. */
#ifndef MC_ISO20062_DIAGNOSE_CHANNEL_DAMAGE_H
#define MC_ISO20062_DIAGNOSE_CHANNEL_DAMAGE_H

#include "reference/iso20062/read/track.h"

/* The latest departures. Starts as zeros; passes and cells are kept plus one. */
typedef struct mc_iso20062_departures {
    uint64_t pass_of_slot[MC_ISO20062_MAX_PACKETS], pass_of_hole[MC_ISO20062_MAX_PACKETS];
    uint64_t pass_of_answer[MC_ISO20062_MAX_PACKETS];
    uint64_t word_pass, sync_pass;
    unsigned word, sync_tail;
    uint16_t cells_of_byte[256];
} mc_iso20062_departures;

/* All its words are in table G.1, which damage seldom leaves. */
static inline bool mc_iso20062_fails_both_checks(const mc_iso20062_packet *packet)
{
    return packet->condition == MC_ISO20062_DAMAGED && packet->bad_words == 0;
}

/* For packet `index`, if it has wrong words. Returns false for none, and where they are part of
 * longer damage. */
bool mc_iso20062_word_departure(mc_iso20062_departures *history, const mc_iso20062_track *track,
                                unsigned index, mc_departure *departure);

/* Slots in a row that hold no packet of the session, or one with more than a few wrong words. */
typedef struct mc_iso20062_hole {
    uint32_t first, slots;
    unsigned index; /* of the packet after it */
} mc_iso20062_hole;

/* Moves on to the track's next hole. `hole` starts as zeros. */
bool mc_iso20062_next_hole(const mc_iso20062_track *track, mc_iso20062_hole *hole);

/* Takes a track's rewrites of lost packets as the answer to the holes just before it. */
void mc_iso20062_note_rewrites(mc_iso20062_departures *history, const mc_iso20062_track *track);

/* Returns false for a hole that goes on from the tracks just before, or that has been answered. */
bool mc_iso20062_hole_departure(mc_iso20062_departures *history, const mc_iso20062_track *track,
                                const mc_iso20062_hole *hole, mc_departure *departure);

/* For `tracks` that cannot be read, between one of kind `last` and this one. */
mc_departure mc_iso20062_unread_departure(const mc_iso20062_track *track, mc_iso20062_type last,
                                          uint32_t tracks);

/* Sync `index` stands before packet `index`, and the last after the last packet. One beside a lost
 * packet is unseen. */
mc_iso20062_sync mc_iso20062_sync_before(const mc_iso20062_track *track, unsigned index);

/* For such a sync, if it is wrong. */
mc_departure mc_iso20062_sync_departure(mc_iso20062_departures *history,
                                        const mc_iso20062_track *track, unsigned index);

/* For packet `index`, if its cells are faultless and its P or Q is wrong. */
mc_departure mc_iso20062_ecc_departure(const mc_iso20062_track *track, unsigned index);

/* `tone` is the track's lead or trail. */
mc_departure mc_iso20062_tone_departure(const mc_iso20062_track *track,
                                        const mc_iso20062_tone *tone,
                                        const mc_iso20062_tone_flaw *flaw);

/* Whether the flaw is one transition that is lost or moved, as weak playback leaves it. */
bool mc_iso20062_is_weak_transition(const mc_iso20062_tone_flaw *flaw);

/* For a tone that does not have its `nominal` length. `located` is false where the file does not
 * tell where the tone should start; else `blank_fits` tells whether blank tape makes up the rest.
 */
mc_departure mc_iso20062_length_departure(const mc_iso20062_track *track,
                                          const mc_iso20062_tone *tone, uint32_t nominal,
                                          bool located, bool blank_fits);

/* For a field with no tone at all, beside one that is whole. */
mc_departure mc_iso20062_field_departure(const mc_iso20062_track *track);

/* Whether the cells from `from` up to `to` of the track hold any tone. */
bool mc_iso20062_holds_tone(const mc_iso20062_track *track, size_t from, size_t to);

/* Cells. Derived: random cells alternate for so long once in 2^31 tries. */
enum { MC_ISO20062_TONE_SAMPLE = 32 };

#endif
