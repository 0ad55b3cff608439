/* What damage could explain a departure, and its signature. The validator's engine decides.
 *
 * Missing transitions are a dropout. Errors that keep the clock are a burst if they are irregular:
 * they run over the edge of a frame, or hit several tracks side by side in different ways. One
 * wrong symbol, or the same one a few times, counts as a stray transition, which is damage only
 * among many sound blocks. The same wrong symbol on more tracks than the ECC corrects is no damage.
 *
 * For example, ECC 1 wrong by (5C) in frame 20 and by (E3) in frame 21 is a burst. */
#ifndef MC_ISO14251_DIAGNOSE_DAMAGE_H
#define MC_ISO14251_DIAGNOSE_DAMAGE_H

#include "reference/departure.h"
#include "reference/iso14251/read/element.h"

/* Whether the ECC corrected Data bytes that gave no sign of damage. If so, the same damage may have
 * hit other bytes, and a wrong one of those need not be the writer's fault. */
bool mc_iso14251_has_silent_damage(const mc_iso14251_block *block);

/* Whether anything is irregular about the wrong symbols that `tracks` have in a frame. */
bool mc_iso14251_is_irregular(const mc_iso14251_block *block, size_t frame, uint32_t tracks);

/* Whether a track is damaged within a few frames of this one, though not all along. */
bool mc_iso14251_is_disturbed(const mc_iso14251_block *block, size_t frame);

/* Whether there are strays, on so few tracks that damage could have left them. */
static inline bool mc_iso14251_strays_are_few(const mc_iso14251_strays *strays)
{
    return strays->tracks && !mc_iso14251_exceeds_ecc(strays->tracks);
}

/* Whether the symbols near an illegal pattern on its track are right, or the same again. */
bool mc_iso14251_stands_alone(const mc_iso14251_block *block, size_t frame, unsigned track);

/* The tracks that are silent or noisy in much of a block. */
uint32_t mc_iso14251_spoilt_tracks(const mc_iso14251_block *block);
mc_departure mc_iso14251_spoilt_departure(const mc_iso14251_framing *framing,
                                          const mc_iso14251_element *before, unsigned track,
                                          uint64_t occasion);

/* mc_departure's `odds`, for a signature of tracks and a frame. `passing` says that any dropout
 * which passes through the place leaves this signature. */
uint32_t mc_iso14251_odds_of(uint32_t tracks, bool dropout, bool passing);

/* For an amble or control frames, without the `spoilt` tracks; its `lanes` are 0 if all is right.
 * `disturbed` says that something is wrong in the frames next to these. */
mc_departure mc_iso14251_strays_departure(const mc_iso14251_block *block,
                                          const mc_iso14251_strays *strays, uint32_t spoilt,
                                          bool disturbed);

/* The same for the blemishes of a mark or gap. */
mc_departure mc_iso14251_blemish_departure(const mc_iso14251_element *element);

/* Whether a cut at its end could be all that is wrong with a block. */
bool mc_iso14251_may_be_only_cut(const mc_iso14251_block *block);

#endif
