/* ISO/IEC 14251: telling errors that keep the clock from the faults of a writer.
 *
 * A fault is regular: one wrong symbol, or the same one wherever it comes. A burst of errors is
 * ragged: it runs over the edge of a frame, or hits several tracks at one place in different ways.
 * A burst within one symbol of one track leaves the very file that a fault would, and counts as
 * one. */
#ifndef MC_VALIDATOR_ISO14251_DAMAGE_H
#define MC_VALIDATOR_ISO14251_DAMAGE_H

#include "reference/iso14251/block.h"

/* Whether the ECC mended Data bytes that gave no sign of damage. If so, the same damage may have
 * hit other bytes, and a wrong one of those need not be the writer's fault. */
bool mc_iso14251_has_silent_damage(const mc_iso14251_block *block);

/* Whether anything is ragged about the wrong symbols that `tracks` have in a frame. */
bool mc_iso14251_is_ragged(const mc_iso14251_block *block, size_t frame, uint32_t tracks);

/* Whether a track is damaged within a few frames of this one, though not all along. */
bool mc_iso14251_is_disturbed(const mc_iso14251_block *block, size_t frame);

/* Whether there are strays, on so few tracks that damage could have left them. */
static inline bool mc_iso14251_strays_are_few(const mc_iso14251_strays *strays)
{
    return strays->tracks && !mc_iso14251_is_quorum(strays->tracks);
}

/* Whether `tracks` hold more than one kind of stray pattern. */
bool mc_iso14251_strays_differ(const mc_iso14251_strays *strays, uint32_t tracks);

#endif
