/* Deskewing: finding the same frame on each track. */
#ifndef MC_ISO14251_ALIGNMENT_H
#define MC_ISO14251_ALIGNMENT_H

#include "reference/iso14251/codes.h"
#include "reference/iso14251/strip.h"

/* Tracks that must agree before we take a frame for a control frame: more than the ECC mends. */
enum { MC_ISO14251_QUORUM = MC_ISO14251_ECC_BYTES + 1 };

/* The window at which one frame starts on each track. */
typedef struct mc_iso14251_alignment {
    int64_t at[MC_ISO14251_TRACKS]; /* a guess, on a track that is not aligned */
    uint32_t aligned;
} mc_iso14251_alignment;

/* Looks from `from` up to `to` for the start of a block, and aligns on the first frame of its BDM.
 * `after_gap` says that a block is due, so that even one without a sound BDM is taken; the frame
 * is then the first sync or Prefix frame. `exact` gets the tracks that leave no doubt. */
bool mc_iso14251_find_block(const mc_iso14251_strip *strip, int64_t from, int64_t to,
                            bool after_gap, mc_iso14251_alignment *alignment, uint32_t *exact);

/* Looks for `frames` sync frames in a row, 1 to 3, at most `reach` windows from `*at`, and moves
 * `*at` to the nearest. */
bool mc_iso14251_find_sync(const mc_iso14251_strip *strip, unsigned track, unsigned frames,
                           int64_t reach, int64_t *at);

/* Reads `count` symbols of one track. It may write two more. */
void mc_iso14251_read_symbols(const mc_iso14251_strip *strip, const mc_iso14251_codes *codes,
                              unsigned track, int64_t at, size_t count, uint16_t *symbols);

/* One frame's tracks, by what they hold. A track that is not aligned counts as broken. */
typedef struct mc_iso14251_census {
    uint32_t sync, ones, pad, broken;
    uint32_t illegal; /* but not sync */
    bool uniform;     /* all that are not broken hold the same, an ECC track among them */
    uint16_t symbols[MC_ISO14251_TRACKS];
} mc_iso14251_census;

mc_iso14251_census mc_iso14251_census_of(const uint16_t symbols[MC_ISO14251_TRACKS]);

/* Of the frame that lies `frames` on from the aligned one, or before it if that is negative. */
mc_iso14251_census mc_iso14251_census_at(const mc_iso14251_strip *strip,
                                         const mc_iso14251_codes *codes,
                                         const mc_iso14251_alignment *alignment, int64_t frames);

/* Patterns that keep the clock, in an amble or a control frame where another is due. */
typedef struct mc_iso14251_strays {
    uint32_t tracks;
    uint32_t varied;                      /* those with more than one, or with more in the gap */
    uint16_t symbols[MC_ISO14251_TRACKS]; /* the latest on each */
} mc_iso14251_strays;

/* Adds what a frame holds on all tracks but the `right` and the broken ones. */
void mc_iso14251_add_strays(mc_iso14251_strays *strays, const mc_iso14251_census *census,
                            uint32_t right);

static inline bool mc_iso14251_is_quorum(uint32_t tracks)
{
    return mc_iso14251_track_count(tracks) >= MC_ISO14251_QUORUM;
}

static inline bool mc_iso14251_is_majority(uint32_t tracks)
{
    return mc_iso14251_track_count(tracks) > MC_ISO14251_TRACKS / 2;
}

#endif
