/* Adaptive Lossless Data Compression (ISO/IEC 15200): literals, and copies from a history.
 *
 * A copy names an address in the history, not a distance: byte i of the plain data lies at i modulo
 * the history's size. */
#ifndef MC_CODES_ALDC_H
#define MC_CODES_ALDC_H

#include "reference/base/memory.h"

enum {
    MC_ALDC_ADDRESS_BITS = 9, /* a history of 512 bytes */
    MC_ALDC_MAX_ADDRESS_BITS = 11
};

/* Appends one whole stream, with its end marker, to `stream`. Of the longest matches it takes
 * the oldest. `size` is below 2^31. */
bool mc_aldc_compress(const uint8_t *data, size_t size, unsigned address_bits, mc_buffer *stream,
                      mc_error *error);

typedef enum mc_aldc_status {
    MC_ALDC_NEEDS_INPUT, /* the input is used up */
    MC_ALDC_FULL,        /* the output is full, and the stream has more to give */
    MC_ALDC_ENDED,       /* the end marker has been read */
    MC_ALDC_BAD_CODE,    /* a length code that stands for nothing */
    MC_ALDC_BAD_COPY     /* a copy from a part of the history that has not been written */
} mc_aldc_status;

/* Expands a stream that arrives, and is taken away, in pieces of any size. */
typedef struct mc_aldc_expander {
    const uint8_t *input; /* the caller sets these two, and mc_aldc_expand() advances them */
    size_t input_size;
    uint64_t expanded; /* bytes given so far */
    uint64_t copies;   /* copy pointers read so far */

    unsigned address_bits;
    uint64_t bits; /* read ahead, the next in the top bit */
    unsigned bit_count;
    unsigned copy_from, copy_left;
    uint8_t history[1 << MC_ALDC_MAX_ADDRESS_BITS];
} mc_aldc_expander;

void mc_aldc_start(mc_aldc_expander *expander, unsigned address_bits);

/* Writes up to `room` bytes and sets `*written`. Any status after MC_ALDC_FULL is final. */
mc_aldc_status mc_aldc_expand(mc_aldc_expander *expander, uint8_t *output, size_t room,
                              size_t *written);

#endif
