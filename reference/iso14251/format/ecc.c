/* 12.3: the Error Correction Code, in both directions. */
#include "reference/iso14251/format/ecc.h"

#include "reference/departure.h"

#include <string.h>

/* GF(2^8) is defined by x^8 + x^4 + x^3 + x^2 + 1, and alpha is (00000010). */
enum { FIELD_POLYNOMIAL = 1 << 8 | 1 << 4 | 1 << 3 | 1 << 2 | 1 };

/* G(x) = x^4 + alpha^75 x^3 + alpha^249 x^2 + alpha^78 x + alpha^6 */
static const uint8_t generator_exponents[MC_ISO14251_ECC_BYTES] = {75, 249, 78, 6};

/* The Half-Wrap Tracks of ECC 1, ECC 2, ECC 3 and ECC 4, by their numbers. */
static const uint8_t ecc_track_numbers[MC_ISO14251_ECC_BYTES] = {17, 15, 16, 18};

void mc_iso14251_ecc_init(mc_rs *ecc)
{
    /* G(x) is the product (x + 1)(x + alpha)(x + alpha^2)(x + alpha^3). The fast encoder and the
     * corrector work from these roots, of which the first is alpha^0. */
    (void)mc_rs_init(ecc, &(mc_rs_model){.field_polynomial = FIELD_POLYNOMIAL,
                                         .first_root = 0,
                                         .length = MC_ISO14251_TRACKS,
                                         .checks = MC_ISO14251_ECC_BYTES});
}

unsigned mc_iso14251_track_of_symbol(mc_iso14251_order order, unsigned symbol)
{
    return symbol < MC_ISO14251_FRAME_BYTES
               ? mc_iso14251_data_track(order, symbol)
               : ecc_track_numbers[symbol - MC_ISO14251_FRAME_BYTES] - 1U;
}

/* The generator circuit is a shift register that divides by G(x). The 14 bytes enter it as the
 * coefficients of x^17 down to x^4. It is left with the remainder, whose highest term is ECC 1. */
void mc_iso14251_ecc_of_frame(const mc_gf256 *field, mc_iso14251_order order,
                              const mc_iso14251_frames *frames, size_t frame,
                              uint8_t ecc[MC_ISO14251_ECC_BYTES])
{
    memset(ecc, 0, MC_ISO14251_ECC_BYTES);
    for (unsigned byte = 0; byte < MC_ISO14251_FRAME_BYTES; byte++) {
        const uint8_t feedback = frames->track[mc_iso14251_data_track(order, byte)][frame] ^ ecc[0];
        for (unsigned i = 0; i < MC_ISO14251_ECC_BYTES; i++) {
            const uint8_t coefficient = mc_gf256_alpha_to(field, generator_exponents[i]);
            const uint8_t shifted = i + 1 < MC_ISO14251_ECC_BYTES ? ecc[i + 1] : 0;
            ecc[i] = shifted ^ mc_gf256_multiply(field, feedback, coefficient);
        }
    }
}

void mc_iso14251_encode_ecc(const mc_rs *ecc, mc_iso14251_order order, mc_iso14251_frames *frames)
{
    uint8_t *rows[MC_ISO14251_TRACKS];
    mc_iso14251_frames_rows(frames, order, 0, rows);
    mc_rs_encode_rows(ecc, rows, frames->count);
}

bool mc_iso14251_verify_ecc(const mc_rs *ecc, mc_iso14251_order order,
                            const mc_iso14251_frames *frames, mc_error *error)
{
    for (size_t frame = 0; frame < frames->count; frame++) {
        uint8_t computed[MC_ISO14251_ECC_BYTES];
        mc_iso14251_ecc_of_frame(&ecc->field, order, frames, frame, computed);
        for (unsigned i = 0; i < MC_ISO14251_ECC_BYTES; i++) {
            const unsigned number = ecc_track_numbers[i];
            const uint8_t recorded = frames->track[number - 1][frame];
            if (recorded != computed[i]) {
                return MC_DEPARTURE(
                    error, "12.3",
                    "frame %zu has (%02X) as ECC %u on track %u, and its bytes give (%02X)",
                    frame + 1, recorded, i + 1, number, computed[i]);
            }
        }
    }
    return true;
}

void mc_iso14251_frames_rows(const mc_iso14251_frames *frames, mc_iso14251_order order,
                             size_t first, uint8_t *rows[MC_ISO14251_TRACKS])
{
    for (unsigned symbol = 0; symbol < MC_ISO14251_TRACKS; symbol++) {
        rows[symbol] = frames->track[mc_iso14251_track_of_symbol(order, symbol)] + first;
    }
}

const char *mc_iso14251_order_name(mc_iso14251_order order)
{
    return order == MC_ISO14251_TRACK_ORDER ? "track" : "data";
}
