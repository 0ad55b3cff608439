/* The plain ISO 4057 decoder: the stages of encoder.h, reversed. It guesses at nothing, and stops
 * with an MC_ERROR_DEPARTURE at the first thing that the standard does not provide for. Lengths and
 * tolerances are left to the validator.
 *
 *     tape_decoder    a track to its blocks and gaps    8.1, 8.10
 *     phase_decoder   a block's windows to its bits     7.1
 *     block_decoder   the bits to a record or a mark    8.5, 8.8, 8.9, 8.11, 8.12 */
#ifndef MC_ISO4057_FORMAT_PLAIN_DECODER_H
#define MC_ISO4057_FORMAT_PLAIN_DECODER_H

#include "reference/base/bits.h"
#include "reference/base/context.h"
#include "reference/containers/records.h"
#include "reference/containers/runs.h"
#include "reference/iso4057/format/constants.h"

/* Tells `context` of whole blocks behind the end of a track's data. */
bool mc_iso4057_decode_tape(const mc_run_reader *runs, const mc_record_writer *records,
                            const mc_context *context, mc_error *error);

/* The first and the last of the `count` windows hold a transition. Replaces `bits`. */
bool mc_iso4057_decode_phase(const uint8_t *windows, size_t count, mc_bits *bits, mc_error *error);

typedef struct mc_iso4057_block_bytes {
    uint8_t bytes[MC_ISO4057_MAX_BYTES + MC_ISO4057_CRC_BYTES];
} mc_iso4057_block_bytes;

/* The record's data lies in `body`. */
bool mc_iso4057_decode_block(const mc_bits *bits, mc_iso4057_block_bytes *body, mc_record *record,
                             mc_error *error);

#endif
