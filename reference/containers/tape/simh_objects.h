/* The objects of a SIMH or E11 tape image, as they lie in memory. */
#ifndef MC_CONTAINERS_TAPE_SIMH_OBJECTS_H
#define MC_CONTAINERS_TAPE_SIMH_OBJECTS_H

#include "reference/base/bytes.h"

#include <stdbool.h>

#define MC_SIMH_BAD_FLAG 0x80000000U
#define MC_SIMH_SIZE_MASK 0x0FFFFFFFU

enum {
    MC_SIMH_WORD = 4,
    MC_SIMH_FRAME = 2 * MC_SIMH_WORD,       /* a record's leading and trailing length words */
    MC_SIMH_MAX_CLOSING = MC_SIMH_WORD + 1, /* a pad byte and the trailing word */
    MC_SIMH_STANDARD_SIZES = 1 << 24        /* only the extended format has records this long */
};

typedef enum mc_simh_kind {
    MC_SIMH_MARK,
    MC_SIMH_RECORD,  /* tape data, good or bad */
    MC_SIMH_PRIVATE, /* framed as a record, but not tape data */
    MC_SIMH_MARKER,  /* a private or reserved word */
    MC_SIMH_GAP,
    MC_SIMH_HALF_GAP,
    MC_SIMH_END_OF_MEDIUM,
    MC_SIMH_ILLEGAL
} mc_simh_kind;

typedef enum mc_simh_padding {
    MC_SIMH_PADDING_UNKNOWN, /* no record of odd length has been met */
    MC_SIMH_PADDED,
    MC_SIMH_UNPADDED /* E11 */
} mc_simh_padding;

typedef struct mc_simh_dialect {
    bool big_endian;
    mc_simh_padding padding;
} mc_simh_dialect;

static inline uint32_t mc_simh_word(const mc_simh_dialect *dialect, const uint8_t *at)
{
    return dialect->big_endian ? mc_be32(at) : mc_le32(at);
}

static inline size_t mc_simh_size(uint32_t word)
{
    return word & MC_SIMH_SIZE_MASK;
}

static inline uint32_t mc_simh_class(uint32_t word)
{
    return word >> 28;
}

static inline mc_simh_kind mc_simh_kind_of(uint32_t word)
{
    switch (mc_simh_class(word)) {
    case 0x0:
        return word == 0 ? MC_SIMH_MARK : MC_SIMH_RECORD;
    case 0x8:
        return MC_SIMH_RECORD;
    case 0x7:
        return MC_SIMH_MARKER;
    case 0xF:
        break;
    default:
        return MC_SIMH_PRIVATE;
    }
    switch (word) {
    case 0xFFFFFFFFU:
        return MC_SIMH_END_OF_MEDIUM;
    case 0xFFFFFFFEU:
        return MC_SIMH_GAP;
    case 0xFFFEFFFFU:
        return MC_SIMH_HALF_GAP;
    default:
        return word >= 0xFFFE0000U ? MC_SIMH_ILLEGAL : MC_SIMH_MARKER;
    }
}

/* The bytes that an object without a body takes up. */
static inline size_t mc_simh_step(mc_simh_kind kind)
{
    return kind == MC_SIMH_HALF_GAP ? MC_SIMH_WORD / 2 : MC_SIMH_WORD;
}

/* Of the `size` bytes that follow a record's data: how many are its pad byte and trailing word,
 * or 0 if they do not close the record that `word` opened. The first record of odd length
 * settles the dialect's padding. */
static inline size_t mc_simh_closing(mc_simh_dialect *dialect, uint32_t word, const uint8_t *after,
                                     size_t size)
{
    const bool odd = (word & 1) != 0;
    if (odd && dialect->padding != MC_SIMH_UNPADDED && size > MC_SIMH_WORD &&
        mc_simh_word(dialect, after + 1) == word) {
        dialect->padding = MC_SIMH_PADDED;
        return MC_SIMH_WORD + 1;
    }
    if ((odd && dialect->padding == MC_SIMH_PADDED) || size < MC_SIMH_WORD ||
        mc_simh_word(dialect, after) != word) {
        return 0;
    }
    if (odd) {
        dialect->padding = MC_SIMH_UNPADDED;
    }
    return MC_SIMH_WORD;
}

/* The length of the whole record that starts `size` bytes (at least a word), or 0 if none does. */
static inline size_t mc_simh_framed(mc_simh_dialect *dialect, const uint8_t *data, size_t size)
{
    const uint32_t word = mc_simh_word(dialect, data);
    const size_t body_end = MC_SIMH_WORD + mc_simh_size(word);
    if (body_end > size) {
        return 0;
    }
    const size_t closing = mc_simh_closing(dialect, word, data + body_end, size - body_end);
    return closing == 0 ? 0 : body_end + closing;
}

#endif
