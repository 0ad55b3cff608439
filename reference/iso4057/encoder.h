/* The ISO 4057 encoder, in stages: a record, a block's bits, and its half-bit windows. */
#ifndef MC_ISO4057_ENCODER_H
#define MC_ISO4057_ENCODER_H

#include "reference/base/bits.h"
#include "reference/containers/container.h"
#include "reference/iso4057/format.h"

#define MC_ISO4057_INITIAL_GAP_MM 165.1 /* what we record: 6.5 in and 1.5 in */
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

/* A data block (8.8) of any size, or a control block (8.9). */
bool mc_iso4057_compose(const mc_record *record, unsigned convention, mc_iso4057_parts *parts,
                        mc_error *error);
void mc_iso4057_parts_free(mc_iso4057_parts *parts);

/* Phase encoding (7.1), from the first transition to the one that restores the gap's polarity.
 * Replaces the content of `windows`. */
bool mc_iso4057_modulate(const mc_iso4057_parts *parts, mc_bits *windows, mc_error *error);

/* The whole encoder. It fills one track after another. */
bool mc_iso4057_encode(mc_input *input, mc_output *output, mc_error *error);

#endif
