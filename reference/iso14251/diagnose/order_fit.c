/* Solving for the column that each track has in the ECC. */
#include "reference/iso14251/diagnose/order_fit.h"

#include <string.h>

enum {
    DATA = MC_ISO14251_FRAME_BYTES,
    TRACKS = MC_ISO14251_TRACKS,
    MAX_FRAMES = 4096 /* that are tried; a bound on time */
};

static void subtract(const mc_gf256 *field, uint8_t *row, const uint8_t *other, uint8_t factor)
{
    for (size_t track = 0; factor && track < TRACKS; track++) {
        row[track] ^= mc_gf256_multiply(field, other[track], factor);
    }
}

/* Whether a row with 1 on one of tracks 1 to 14, and 0 on the rest, has the ECC of some position.
 */
static bool has_column_of_code(const mc_iso14251_codes *codes, const uint8_t *row)
{
    for (size_t position = 0; position < DATA; position++) {
        uint8_t bytes[TRACKS] = {0};
        mc_iso14251_frames frame = {.count = 1};
        for (size_t track = 0; track < TRACKS; track++) {
            frame.track[track] = &bytes[track];
        }
        bytes[position] = 1;
        mc_iso14251_encode_ecc(&codes->ecc, MC_ISO14251_DATA_ORDER, &frame);
        if (memcmp(bytes + DATA, row + DATA, MC_ISO14251_ECC_BYTES) == 0) {
            return true;
        }
    }
    return false;
}

static size_t nonzero_bytes(const uint8_t *bytes, size_t count)
{
    size_t nonzero = 0;
    for (size_t i = 0; i < count; i++) {
        nonzero += bytes[i] != 0;
    }
    return nonzero;
}

static void add_row(mc_iso14251_order_fit *self, const mc_iso14251_codes *codes, uint8_t *row)
{
    const mc_gf256 *const field = &codes->ecc.field;
    for (unsigned track = 0; track < DATA; track++) {
        subtract(field, row, self->rows[track], row[track]);
    }
    unsigned pivot = 0;
    while (pivot < DATA && !row[pivot]) {
        pivot++;
    }
    if (pivot == DATA) {
        self->none_fits |= nonzero_bytes(row, TRACKS) > 0;
        return;
    }
    subtract(field, self->rows[pivot], row, mc_gf256_divide(field, 1, row[pivot]));
    for (unsigned track = 0; track < DATA; track++) {
        uint8_t *const other = self->rows[track];
        if (track != pivot) {
            subtract(field, other, self->rows[pivot], other[pivot]);
        }
        self->none_fits |= nonzero_bytes(other, DATA) == 1 && !has_column_of_code(codes, other);
    }
}

void mc_iso14251_fit_order(mc_iso14251_order_fit *self, const mc_iso14251_codes *codes,
                           const mc_iso14251_frames *frames)
{
    for (size_t frame = 0; frame < frames->count && self->frames < MAX_FRAMES && !self->none_fits;
         frame++, self->frames++) {
        uint8_t row[TRACKS];
        for (size_t track = 0; track < TRACKS; track++) {
            row[track] = frames->track[track][frame];
        }
        if (mc_iso14251_frame_sum(frames, frame) == 0) {
            add_row(self, codes, row);
        }
    }
}
