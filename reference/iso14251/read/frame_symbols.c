/* Turning windows into symbols, and sorting those of a frame. deskew.h declares the functions. */
#include "reference/base/cpu.h"
#include "reference/iso14251/read/deskew.h"

#if MC_HAVE_AVX2
#include <immintrin.h>
#endif

enum {
    FRAME = MC_ISO14251_FRAME_WINDOWS,
    ONES = 0x2AAAA /* a frame that has only the first window of each bit cell */
};

static inline uint16_t symbol_at(const mc_iso14251_view *view, const mc_iso14251_codes *codes,
                                 unsigned track, int64_t at)
{
    /* 9: a cell is a ONE where its second window is empty. The shifts gather those nine bits.
     * This is the fast twin of read_pattern() in format/recorded_block_decoder.c. */
    const uint32_t empty = ~(uint32_t)mc_iso14251_view_windows(view, track, at, FRAME);
    if (empty & ONES) {
        return MC_ISO14251_BROKEN;
    }
    uint32_t bits = empty & ONES >> 1;
    bits = (bits | bits >> 1) & 0x33333333U;
    bits = (bits | bits >> 2) & 0x0F0F0F0FU;
    bits = (bits | bits >> 4) & 0x00FF00FFU;
    return codes->symbol_of[(bits | bits >> 8) & MC_ISO14251_PATTERN_ONES];
}

mc_iso14251_frame_symbols
mc_iso14251_frame_symbols_of_plain(const uint16_t symbols[MC_ISO14251_TRACKS])
{
    mc_iso14251_frame_symbols seen = {.uniform = true};
    memcpy(seen.symbols, symbols, sizeof seen.symbols);
    uint16_t common = MC_ISO14251_BROKEN;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint16_t symbol = symbols[track];
        const uint32_t bit = mc_iso14251_track_bit(track);
        if (symbol == MC_ISO14251_BROKEN) {
            seen.broken |= bit;
            continue;
        }
        seen.uniform &= common == MC_ISO14251_BROKEN || common == symbol;
        common = symbol;
        if (symbol == MC_ISO14251_SYMBOL_SYNC) {
            seen.sync |= bit;
        } else if (symbol & MC_ISO14251_ILLEGAL) {
            seen.illegal |= bit;
        } else if (symbol == MC_ISO14251_SYMBOL_ONES) {
            seen.ones |= bit;
        } else if (symbol == 0) {
            seen.pad |= bit;
        }
    }
    seen.uniform &= (seen.broken | MC_ISO14251_DATA_TRACKS) != MC_ISO14251_ALL_TRACKS;
    return seen;
}

#if MC_HAVE_AVX2
enum { AT_ONCE = 8 }; /* frames. Four of them are 9 bytes, so each four start at the same bit */

/* The 9-bit patterns of frames whose `empty` windows are given, as symbol_at() gathers them. */
MC_TARGET_AVX2 static inline __m256i patterns_of(__m256i empty)
{
    __m256i bits = _mm256_and_si256(empty, _mm256_set1_epi32(ONES >> 1));
    bits = _mm256_or_si256(bits, _mm256_srli_epi32(bits, 1));
    bits = _mm256_and_si256(bits, _mm256_set1_epi8(0x33));
    bits = _mm256_or_si256(bits, _mm256_srli_epi32(bits, 2));
    bits = _mm256_and_si256(bits, _mm256_set1_epi8(0x0F));
    bits = _mm256_maddubs_epi16(bits, _mm256_set1_epi16(16 << 8 | 1));
    return _mm256_madd_epi16(bits, _mm256_set1_epi32(256 << 16 | 1));
}

/* Reads `count` symbols, a multiple of AT_ONCE, that all lie within `lane`. */
MC_TARGET_AVX2 static void read_track_avx2(const uint8_t *lane, size_t at,
                                           const mc_iso14251_codes *codes, uint32_t bit,
                                           size_t count, uint16_t *symbols, uint32_t *unread)
{
    /* Frame k of four starts 2 k bytes and 2 k bits after the first. */
    const __m256i bytes_of_frames =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(3, 2, 1, 0, 5, 4, 3, 2, 7, 6, 5, 4, 9, 8, 7, 6));
    const __m256i shifts = _mm256_sub_epi32(_mm256_set1_epi32(32 - FRAME - (int)(at % 8)),
                                            _mm256_setr_epi32(0, 2, 4, 6, 0, 2, 4, 6));
    const __m256i track = _mm256_set1_epi32((int)bit);
    /* A gather takes 32 bits, so each symbol is fetched as the upper half of them. */
    const void *const table = (const uint8_t *)codes + offsetof(mc_iso14251_codes, symbol_of) - 2;
    const uint8_t *bytes = lane + at / 8;
    for (size_t i = 0; i < count; i += AT_ONCE, bytes += FRAME) {
        const __m256i both =
            _mm256_loadu2_m128i((const void *)(bytes + FRAME / 2), (const void *)bytes);
        const __m256i empty =
            _mm256_xor_si256(_mm256_srlv_epi32(_mm256_shuffle_epi8(both, bytes_of_frames), shifts),
                             _mm256_set1_epi32(-1));
        const __m256i keeps_clock = _mm256_cmpeq_epi32(
            _mm256_and_si256(empty, _mm256_set1_epi32(ONES)), _mm256_setzero_si256());
        const __m256i found = _mm256_srli_epi32(
            _mm256_mask_i32gather_epi32(_mm256_set1_epi32(MC_ISO14251_BROKEN << 16), table,
                                        patterns_of(empty), keeps_clock, 2),
            16);
        _mm_storeu_si128(
            (void *)(symbols + i),
            _mm_packus_epi32(_mm256_castsi256_si128(found), _mm256_extracti128_si256(found, 1)));
        const __m256i others =
            _mm256_andnot_si256(track, _mm256_loadu_si256((const void *)(unread + i)));
        const __m256i no_byte = _mm256_cmpgt_epi32(found, _mm256_set1_epi32(UINT8_MAX));
        _mm256_storeu_si256((void *)(unread + i),
                            _mm256_or_si256(others, _mm256_and_si256(no_byte, track)));
    }
}

/* The tracks whose symbols, under `mask`, are `wanted`. */
MC_TARGET_AVX2 static inline uint32_t tracks_with(const uint16_t *symbols, int mask, int wanted)
{
    enum { LATER = MC_ISO14251_TRACKS - 16 }; /* two vectors of 16 symbols overlap */
    uint32_t tracks = 0;
#pragma GCC unroll 2
    for (unsigned first = 0; first <= LATER; first += LATER) {
        const __m256i masked = _mm256_and_si256(_mm256_loadu_si256((const void *)(symbols + first)),
                                                _mm256_set1_epi16((short)mask));
        const __m256i equal = _mm256_cmpeq_epi16(masked, _mm256_set1_epi16((short)wanted));
        tracks |= _pext_u32((uint32_t)_mm256_movemask_epi8(equal), 0x55555555U) << first;
    }
    return tracks;
}

MC_TARGET_AVX2 static mc_iso14251_frame_symbols frame_symbols_avx2(const uint16_t *symbols)
{
    mc_iso14251_frame_symbols seen;
    memcpy(seen.symbols, symbols, sizeof seen.symbols);
    seen.sync = tracks_with(symbols, -1, MC_ISO14251_SYMBOL_SYNC);
    seen.ones = tracks_with(symbols, -1, MC_ISO14251_SYMBOL_ONES);
    seen.pad = tracks_with(symbols, -1, 0);
    seen.broken = tracks_with(symbols, -1, MC_ISO14251_BROKEN);
    seen.illegal = tracks_with(symbols, MC_ISO14251_ILLEGAL, MC_ISO14251_ILLEGAL) & ~seen.sync;
    const uint32_t read = MC_ISO14251_ALL_TRACKS & ~seen.broken;
    seen.uniform = read & MC_ISO14251_ECC_TRACKS &&
                   tracks_with(symbols, -1, symbols[_tzcnt_u32(read)]) == read;
    return seen;
}
#endif

void mc_iso14251_read_track(const mc_iso14251_view *view, const mc_iso14251_codes *codes,
                            unsigned track, int64_t at, size_t count, uint16_t *symbols,
                            uint32_t *unread)
{
    const uint32_t bit = mc_iso14251_track_bit(track);
    size_t done = 0;
#if MC_HAVE_AVX2
    const mc_burst *const cells = &view->shared.cells;
    const int64_t first = at - (int64_t)cells->dropped;
    if (count >= AT_ONCE && first >= 0 && (size_t)first + count * FRAME <= cells->windows &&
        mc_cpu_has_avx2()) {
        done = count - count % AT_ONCE;
        read_track_avx2(cells->lane[track], (size_t)first, codes, bit, done, symbols, unread);
    }
#endif
    for (size_t i = done; i < count; i++) {
        symbols[i] = symbol_at(view, codes, track, at + (int64_t)i * FRAME);
        unread[i] = (unread[i] & ~bit) | (symbols[i] > UINT8_MAX ? bit : 0);
    }
}

mc_iso14251_frame_symbols mc_iso14251_frame_symbols_of(const uint16_t symbols[MC_ISO14251_TRACKS])
{
#if MC_HAVE_AVX2
    if (mc_cpu_has_avx2()) {
        return frame_symbols_avx2(symbols);
    }
#endif
    return mc_iso14251_frame_symbols_of_plain(symbols);
}

mc_iso14251_frame_symbols mc_iso14251_frame_symbols_at(const mc_iso14251_view *view,
                                                       const mc_iso14251_codes *codes,
                                                       const mc_iso14251_alignment *alignment,
                                                       int64_t frames)
{
    uint16_t symbols[MC_ISO14251_TRACKS];
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        symbols[track] = alignment->aligned & mc_iso14251_track_bit(track)
                             ? symbol_at(view, codes, track, alignment->at[track] + frames * FRAME)
                             : MC_ISO14251_BROKEN;
    }
    return mc_iso14251_frame_symbols_of(symbols);
}
