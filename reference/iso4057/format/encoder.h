/* The ISO 4057 encoder. plain_decoder.h has the same stages in the other direction.
 *
 *     block_encoder   a record to the bits of its block      8.5, 8.8, 8.9, 8.11, 8.12
 *     phase_encoder   bits to windows of half a bit          7.1
 *     tape_encoder    blocks to their positions on a track   8.3, 8.10
 *     cells_writer    each block to a run of a cells file */
#ifndef MC_ISO4057_FORMAT_ENCODER_H
#define MC_ISO4057_FORMAT_ENCODER_H

#include "reference/base/bits.h"
#include "reference/containers/records.h"
#include "reference/containers/runs.h"
#include "reference/iso4057/format/constants.h"

/* What we record, where 8.10 gives only limits: 6.5 in and 1.5 in. */
#define MC_ISO4057_INITIAL_GAP_MM 165.1
#define MC_ISO4057_GAP_MM 38.1

typedef enum mc_iso4057_part {
    MC_ISO4057_PART_PREAMBLE,
    MC_ISO4057_PART_DATA, /* or a control block's two bytes */
    MC_ISO4057_PART_CRC,
    MC_ISO4057_PART_POSTAMBLE,
    MC_ISO4057_PARTS
} mc_iso4057_part;

/* Bits in recording order. Starts as {0}, and may be used again. */
typedef struct mc_iso4057_parts {
    mc_bits bits[MC_ISO4057_PARTS];
} mc_iso4057_parts;

/* A data block of any size, or for a mark a control block. */
bool mc_iso4057_encode_block(const mc_record *record, mc_iso4057_parts *parts, mc_error *error);

/* Replaces the block's CRC; `crc` is as mc_iso4057_crc() gives it. */
bool mc_iso4057_set_crc(mc_iso4057_parts *parts, uint16_t crc, mc_error *error);
void mc_iso4057_parts_free(mc_iso4057_parts *parts);

/* From the first transition to the one that restores the gap's polarity. Replaces `windows`. */
bool mc_iso4057_encode_phase(const mc_iso4057_parts *parts, mc_bits *windows, mc_error *error);

/* Windows from a transition to a transition. Positions are from the LP marker. */
typedef struct mc_iso4057_run {
    unsigned track;
    double start_mm;
    uint32_t window_pm;
    mc_bits windows;
} mc_iso4057_run;

/* The position of its last transition. */
double mc_iso4057_run_end(const mc_iso4057_run *run);

typedef struct mc_iso4057_run_writer {
    void *state;
    bool (*put)(void *state, const mc_iso4057_run *run, mc_error *error);
} mc_iso4057_run_writer;

/* Fills one track after another, each up to `track_mm` from the LP marker. */
bool mc_iso4057_encode_tape(const mc_record_reader *records, unsigned tracks, double track_mm,
                            const mc_iso4057_run_writer *writer, mc_error *error);

/* Opens a stream of cells. Without `from_datum`, its positions do not count from the LP marker. */
bool mc_iso4057_begin_cells(const mc_run_writer *cells, bool whole, bool from_datum,
                            mc_error *error);
bool mc_iso4057_write_cells(const mc_run_writer *cells, const mc_iso4057_run *run, mc_error *error);

#endif
