/* Whether any order of tracks 1 to 14 gives a recording's ECC bytes (12.3).
 *
 * The code is linear, so a track adds to the four ECC bytes its byte times a column of four that
 * belongs to its position in the code word. Gaussian elimination over the frames finds each track's
 * column. In any order, that is one of the 14 columns of the code.
 *
 * For example, a writer puts ECC 1 to 4 on tracks 15 to 18. After 14 independent frames, the column
 * of track 1 is that of x^17 with three of its bytes in other places, and no position has that. */
#ifndef MC_ISO14251_DIAGNOSE_ORDER_FIT_H
#define MC_ISO14251_DIAGNOSE_ORDER_FIT_H

#include "reference/iso14251/format/codes.h"

/* Starts as {0}. */
typedef struct mc_iso14251_order_fit {
    uint8_t rows[MC_ISO14251_FRAME_BYTES][MC_ISO14251_TRACKS]; /* row n has 1 on track n + 1 */
    uint64_t frames;
    bool none_fits;
} mc_iso14251_order_fit;

/* The frames must be as they were recorded, without damage. */
void mc_iso14251_fit_order(mc_iso14251_order_fit *self, const mc_iso14251_codes *codes,
                           const mc_iso14251_frames *frames);

/* The generator has the root 1, so in any order the 18 bytes of a frame add up to 0. */
static inline uint8_t mc_iso14251_frame_sum(const mc_iso14251_frames *frames, size_t frame)
{
    uint8_t sum = 0;
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        sum ^= frames->track[track][frame];
    }
    return sum;
}

#endif
