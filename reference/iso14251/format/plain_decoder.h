/* The plain ISO/IEC 14251 decoder: the stages of encoder.h, reversed. It guesses at nothing,
 * corrects nothing, and stops with an MC_ERROR_DEPARTURE at the first thing that the standard does
 * not provide for. The lengths of marks and gaps, and the width of merges, are left to the
 * validator. Where our copy of the standard has no value, it takes the one that the encoder
 * assumes.
 *
 *     tape_decoder             the order along both Half-Wraps             13.2 to 13.8, 13.10
 *     mark_decoder             windows to marks and gaps                   13.1, 13.9
 *     recorded_block_decoder   windows to 9-bit patterns and to frames     9, 12.5, 12.4
 *     ecc                      the four ECC bytes of each frame            12.3
 *     block_decoder            the frames of a Data Block to its packets   12.2, 12.1, 13.10
 *     packet_decoder           a packet to its record                      11 */
#ifndef MC_ISO14251_FORMAT_PLAIN_DECODER_H
#define MC_ISO14251_FORMAT_PLAIN_DECODER_H

#include "reference/containers/records.h"
#include "reference/iso14251/format/cell_view.h"
#include "reference/iso14251/format/codes.h"

enum { MC_ISO14251_MAX_SKEW = 2 * 19 }; /* 9.7, in windows */

/* A processed record is handed on as it was recorded, with a remark to `context`. */
bool mc_iso14251_decode_tape(const mc_run_reader *runs, const mc_context *context,
                             const mc_record_writer *records, mc_error *error);

/* --- Marks and gaps. A pattern is the set of tracks with tone; the other tracks carry ONEs. --- */

/* Whether every track holds ONEs or tone at window `at`. If so, `*tone` is the pattern. */
bool mc_iso14251_pattern_at(const mc_iso14251_view *view, int64_t at, uint32_t *tone);

/* Moves `*at` past the Density ID Mark, which may be any steady pattern. Returns the tracks that
 * do not carry ONEs in it. */
uint32_t mc_iso14251_skip_density_id(mc_iso14251_view *view, int64_t *at);

/* Moves `*at` past the pattern `*tone` and the merge after it, and gives the next pattern: that of
 * a gap or a mark, or 0 for ONEs on every track. Returns false at the burst's end or a departure.
 */
bool mc_iso14251_next_pattern(mc_iso14251_view *view, const mc_iso14251_parameters *parameters,
                              int64_t *at, uint32_t *tone, mc_error *error);

/* --- Blocks --- */

/* Every track is in the Preamble at `*at`. Leaves `*at` where every track is in the Postamble. */
bool mc_iso14251_decode_recorded_block(mc_iso14251_view *view, const mc_iso14251_codes *codes,
                                       int64_t *at, mc_iso14251_frames *frames, mc_error *error);

/* What the fields of the next block are held against. */
typedef struct mc_iso14251_sequence {
    bool second_wrap;
    bool has_count; /* an excerpt may start with any count */
    uint32_t count; /* of the next record, Tape Mark or End of Data Block */
    bool after_eod;
    uint64_t processed; /* records so far */
} mc_iso14251_sequence;

/* Hands on the block's records, and moves `sequence` past it. `bytes` is working room. */
bool mc_iso14251_decode_block(const mc_iso14251_frames *frames, const mc_iso14251_codes *codes,
                              mc_iso14251_sequence *sequence, mc_buffer *bytes,
                              const mc_record_writer *records, mc_error *error);

typedef struct mc_iso14251_decoded_packet {
    size_t size;
    uint32_t count;
    bool last, processed;
    uint32_t original_size; /* of the Logical Data Record */
    mc_record udr;
} mc_iso14251_decoded_packet;

/* The packet starts at `id`, and must end within `room` bytes. */
bool mc_iso14251_decode_packet(const uint8_t *id, size_t room, const mc_iso14251_codes *codes,
                               bool second_wrap, mc_iso14251_decoded_packet *packet,
                               mc_error *error);

#endif
