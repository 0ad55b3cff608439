/* Deskewing: finding the same frame on each track.
 *
 * One track is searched for the start of a block: a frame of ONEs and two sync frames. Every other
 * track is then searched for the same three frames, nearest first. If more tracks have them than
 * the ECC could correct, a block starts here; else the next track serves as the reference. After a
 * gap, weaker signs are tried too, so that a block with a damaged BDM is still read.
 *
 * For example, track 1 is dead and track 2 has the BDM at window 1000. Sixteen more have it between
 * 990 and 1020. Track 1 is given their median, and counts as erased until a resync shows on it. */
#ifndef MC_ISO14251_READ_DESKEW_H
#define MC_ISO14251_READ_DESKEW_H

#include "reference/iso14251/format/cell_view.h"
#include "reference/iso14251/format/codes.h"

/* One more track than the ECC corrects. What so many tracks agree on is not put down to damage. */
enum { MC_ISO14251_BEYOND_ECC = MC_ISO14251_ECC_BYTES + 1 };

/* The window at which one frame starts on each track. */
typedef struct mc_iso14251_alignment {
    int64_t at[MC_ISO14251_TRACKS]; /* a guess, on a track that is not aligned */
    uint32_t aligned;
} mc_iso14251_alignment;

/* Looks from `from` up to `to` for the start of a block, and aligns on the first frame of its BDM.
 * `after_gap` says that a block is due, so that even one without a sound BDM is taken; the frame
 * is then the first sync or Prefix frame. `exact` gets the tracks that leave no doubt. */
bool mc_iso14251_find_block(const mc_iso14251_view *view, int64_t from, int64_t to, bool after_gap,
                            mc_iso14251_alignment *alignment, uint32_t *exact);

/* Looks for `frames` sync frames in a row, 1 to 3, at most `reach` windows from `*at`, and moves
 * `*at` to the nearest. */
bool mc_iso14251_find_sync(const mc_iso14251_view *view, unsigned track, unsigned frames,
                           int64_t reach, int64_t *at);

/* Reads `count` symbols of one track. It sets the track's bit in `unread` for each that is no byte,
 * and clears it for the others. Eight or more take a tuned path, and fewer its plain twin. */
void mc_iso14251_read_track(const mc_iso14251_view *view, const mc_iso14251_codes *codes,
                            unsigned track, int64_t at, size_t count, uint16_t *symbols,
                            uint32_t *unread);

/* One frame's tracks, by what they hold. A track that is not aligned counts as broken. */
typedef struct mc_iso14251_frame_symbols {
    uint32_t sync, ones, pad, broken;
    uint32_t illegal; /* but not sync */
    bool uniform;     /* all that are not broken hold the same, an ECC track among them */
    uint16_t symbols[MC_ISO14251_TRACKS];
} mc_iso14251_frame_symbols;

mc_iso14251_frame_symbols mc_iso14251_frame_symbols_of(const uint16_t symbols[MC_ISO14251_TRACKS]);
mc_iso14251_frame_symbols
mc_iso14251_frame_symbols_of_plain(const uint16_t symbols[MC_ISO14251_TRACKS]);

/* Of the frame that lies `frames` on from the aligned one, or before it if that is negative. */
mc_iso14251_frame_symbols mc_iso14251_frame_symbols_at(const mc_iso14251_view *view,
                                                       const mc_iso14251_codes *codes,
                                                       const mc_iso14251_alignment *alignment,
                                                       int64_t frames);

/* What an amble or some control frames hold in place of the pattern that is due. */
typedef struct mc_iso14251_strays {
    uint32_t frames;                      /* that were added */
    uint32_t tracks;                      /* with another pattern that keeps the clock */
    uint32_t varied;                      /* those with more than one, or with more in the gap */
    uint32_t broken, all_broken;          /* tracks that lack transitions in a frame, and in all */
    uint16_t symbols[MC_ISO14251_TRACKS]; /* the latest pattern on each of `tracks` */
    uint32_t first[MC_ISO14251_TRACKS];   /* the first wrong frame of a track, and its symbol */
} mc_iso14251_strays;

/* Adds the next frame, which is right on the tracks `right`. */
void mc_iso14251_add_strays(mc_iso14251_strays *strays, const mc_iso14251_frame_symbols *seen,
                            uint32_t right);

static inline bool mc_iso14251_exceeds_ecc(uint32_t tracks)
{
    for (int i = 0; i < MC_ISO14251_ECC_BYTES; i++) {
        tracks &= tracks - 1; /* drops one track; this is quicker than counting them all */
    }
    return tracks != 0;
}

static inline bool mc_iso14251_is_majority(uint32_t tracks)
{
    return mc_iso14251_track_count(tracks) > MC_ISO14251_TRACKS / 2;
}

#endif
