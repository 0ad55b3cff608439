/* 12.3: the Error Correction Code. Each frame is one word of a Reed-Solomon code: the 14 bytes on
 * tracks 1 to 14, and then ECC 1 to ECC 4.
 *
 * Our copy lacks figure 30, which would show in what order the 14 tracks enter the generator
 * circuit. We assume the order of 12.2.2; the setting `ecc-order` can choose the other. */
#ifndef MC_ISO14251_FORMAT_ECC_H
#define MC_ISO14251_FORMAT_ECC_H

#include "reference/codes/reed_solomon.h"
#include "reference/iso14251/format/frames.h"

void mc_iso14251_ecc_init(mc_rs *ecc);

/* The definition: ECC 1 to ECC 4 for the bytes on tracks 1 to 14 of one frame. */
void mc_iso14251_ecc_of_frame(const mc_gf256 *field, mc_iso14251_order order,
                              const mc_iso14251_frames *frames, size_t frame,
                              uint8_t ecc[MC_ISO14251_ECC_BYTES]);

/* Writing: fills tracks 15 to 18 of every frame. It is the fast twin of the definition. */
void mc_iso14251_encode_ecc(const mc_rs *ecc, mc_iso14251_order order, mc_iso14251_frames *frames);

/* Reading: stops at the first frame whose tracks 15 to 18 are not as the definition says. To
 * correct a frame, give its code word to mc_rs_correct(). */
bool mc_iso14251_verify_ecc(const mc_rs *ecc, mc_iso14251_order order,
                            const mc_iso14251_frames *frames, mc_error *error);

/* The track that holds a symbol of the code word. Symbol 0 is the coefficient of x^17. */
unsigned mc_iso14251_track_of_symbol(mc_iso14251_order order, unsigned symbol);

/* The tracks from frame `first` on, in the order of the code word's symbols. */
void mc_iso14251_frames_rows(const mc_iso14251_frames *frames, mc_iso14251_order order,
                             size_t first, uint8_t *rows[MC_ISO14251_TRACKS]);

/* As the setting `ecc-order` has it. */
const char *mc_iso14251_order_name(mc_iso14251_order order);

static inline mc_iso14251_order mc_iso14251_other_order(mc_iso14251_order order)
{
    return order == MC_ISO14251_DATA_ORDER ? MC_ISO14251_TRACK_ORDER : MC_ISO14251_DATA_ORDER;
}

#endif
