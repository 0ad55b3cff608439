/* The frames of one block, as a row of bytes for each track. */
#include "reference/iso14251/format/frames.h"

#include "reference/base/cpu.h"

#if MC_HAVE_AVX2
#include <immintrin.h>
#endif

bool mc_iso14251_frames_resize(mc_iso14251_frames *frames, size_t count, mc_error *error)
{
    /* An odd number of cache lines keeps the rows from falling into the same cache sets. */
    const size_t stride = ((count / 64 + 1) | 1) * 64;
    if (!mc_buffer_reserve(&frames->store, stride * MC_ISO14251_TRACKS, error)) {
        return false;
    }
    frames->count = count;
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        frames->track[track] = frames->store.data + track * stride;
    }
    return true;
}

void mc_iso14251_frames_free(mc_iso14251_frames *frames)
{
    mc_buffer_free(&frames->store);
}

void mc_iso14251_frames_put(mc_iso14251_frames *frames, size_t first, size_t count,
                            const uint8_t *bytes)
{
    for (unsigned byte = 0; byte < MC_ISO14251_FRAME_BYTES; byte++) {
        uint8_t *const row = frames->track[mc_iso14251_track_of_byte(byte)] + first;
        for (size_t frame = 0; frame < count; frame++) {
            row[frame] = bytes[frame * MC_ISO14251_FRAME_BYTES + byte];
        }
    }
}

#if MC_HAVE_AVX2
/* The tuned path of the next function. It copies all but the last few frames, and returns how many.
 * Four rounds of interleaving turn 16 rows of 16 bytes into their columns. Each frame is stored
 * with two bytes too many, which the next frame overwrites. */
MC_TARGET_AVX2 static size_t get_avx2(const mc_iso14251_frames *frames, mc_iso14251_order order,
                                      uint8_t *bytes)
{
    enum { SIDE = 16 };
    const uint8_t *rows[SIDE];
    for (unsigned byte = 0; byte < SIDE; byte++) {
        rows[byte] = frames->track[mc_iso14251_data_track(order, byte % MC_ISO14251_FRAME_BYTES)];
    }
    size_t first = 0;
    for (; first + SIDE < frames->count; first += SIDE) {
        __m128i square[5][SIDE];
#pragma GCC unroll SIDE
        for (size_t i = 0; i < SIDE; i++) {
            square[0][i] = _mm_loadu_si128((const void *)(rows[i] + first));
        }
#pragma GCC unroll 4
        for (size_t round = 0; round < 4; round++) {
#pragma GCC unroll SIDE
            for (size_t i = 0; i < SIDE / 2; i++) {
                const __m128i upper = square[round][i];
                const __m128i lower = square[round][i + SIDE / 2];
                square[round + 1][2 * i] = _mm_unpacklo_epi8(upper, lower);
                square[round + 1][2 * i + 1] = _mm_unpackhi_epi8(upper, lower);
            }
        }
#pragma GCC unroll SIDE
        for (size_t i = 0; i < SIDE; i++) {
            _mm_storeu_si128((void *)(bytes + (first + i) * MC_ISO14251_FRAME_BYTES), square[4][i]);
        }
    }
    return first;
}
#endif

void mc_iso14251_frames_get(const mc_iso14251_frames *frames, mc_iso14251_order order,
                            uint8_t *bytes)
{
    const size_t count = frames->count;
    size_t done = 0;
#if MC_HAVE_AVX2
    done = mc_cpu_has_avx2() ? get_avx2(frames, order, bytes) : 0;
#endif
    for (unsigned byte = 0; byte < MC_ISO14251_FRAME_BYTES; byte++) {
        const uint8_t *const row = frames->track[mc_iso14251_data_track(order, byte)];
        for (size_t frame = done; frame < count; frame++) {
            bytes[frame * MC_ISO14251_FRAME_BYTES + byte] = row[frame];
        }
    }
}
