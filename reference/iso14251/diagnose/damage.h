/* Telling errors that keep the clock from the faults of a writer.
 *
 * A fault is regular: one wrong symbol, or the same one wherever it comes. Damage is irregular: it
 * runs over the edge of a frame, or hits several tracks side by side in different ways. For
 * example, ECC 1 wrong by (01) in every frame is a fault. ECC 1 wrong by (5C) in frame 20 and by
 * (E3) in frame 21, and right elsewhere, may be damage.
 *
 * Damage within one symbol of one track leaves the very file that a fault would, and counts as
 * one. */
#ifndef MC_ISO14251_DIAGNOSE_DAMAGE_H
#define MC_ISO14251_DIAGNOSE_DAMAGE_H

#include "reference/iso14251/read/block.h"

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

/* Whether `tracks` hold more than one kind of stray pattern. */
bool mc_iso14251_strays_differ(const mc_iso14251_strays *strays, uint32_t tracks);

/* Whether a cut at its end could be all that is wrong with a block. */
bool mc_iso14251_may_be_only_cut(const mc_iso14251_block *block);

#endif
