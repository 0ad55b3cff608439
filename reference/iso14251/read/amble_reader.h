/* Measuring a Preamble or a Postamble (12.5.1, 12.5.5).
 *
 * An amble is ONEs on every track, and half the tracks of a gap are ONEs too. So we count frames
 * away from the block until tone shows on three tracks, which is one zone. For example, if the
 * twelfth frame before the BDM has tone in zones B, C and E, the Preamble has 11 frames. If damage
 * or another block comes first, the length is unknown. */
#ifndef MC_ISO14251_READ_AMBLE_READER_H
#define MC_ISO14251_READ_AMBLE_READER_H

#include "reference/iso14251/read/deskew.h"

enum { MC_ISO14251_MAX_AMBLE = 108 }; /* frames, 1 mm; more ONEs are a mark. By trial */

/* What lies beyond an amble. Half the tracks of a gap carry ONEs too, so only tone shows its end.
 */
typedef enum mc_iso14251_amble_end {
    MC_ISO14251_AMBLE_UNSEEN, /* damage, or another block: its length is unknown */
    MC_ISO14251_AMBLE_AT_TONE,
    MC_ISO14251_AMBLE_AT_SILENCE /* the recording stops */
} mc_iso14251_amble_end;

typedef struct mc_iso14251_amble {
    mc_iso14251_amble_end end;
    unsigned frames;
    mc_iso14251_strays strays;
    uint32_t longer_tracks; /* whose tone begins at least a frame further out */
    unsigned longest;       /* frames, on those */
} mc_iso14251_amble;

/* Whether an amble's strays may be the tone of the gap, which damage further out has hidden. */
static inline bool mc_iso14251_may_be_gap(const mc_iso14251_strays *strays)
{
    const uint32_t tracks = strays->tracks & ~strays->broken;
    return mc_iso14251_exceeds_ecc(tracks) && !(tracks & ~(uint32_t)MC_ISO14251_GAP_TONE);
}

/* Walks away from a block from the frame `first` frames on from the aligned one: `step` is -1 for
 * a Preamble and 1 for a Postamble. */
mc_iso14251_amble mc_iso14251_measure_amble(const mc_iso14251_view *view,
                                            const mc_iso14251_codes *codes,
                                            const mc_iso14251_alignment *alignment, int64_t first,
                                            int64_t step);

#endif
