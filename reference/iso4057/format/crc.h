/* ISO 4057, 8.12: the CRC of a data block.
 *
 * The clause gives the polynomial, x^16 + x^15 + x^2 + 1, and has the least significant bit
 * recorded first. It does not say how the register starts, what it covers, or which term that bit
 * is. We start at 0, feed it the data alone in recording order, and record the x^15 term first. A
 * related cassette format does so, and a control block is then a data block without data. */
#ifndef MC_ISO4057_FORMAT_CRC_H
#define MC_ISO4057_FORMAT_CRC_H

#include "reference/codes/crc.h"

extern const mc_crc_model mc_iso4057_crc_model;

/* The two bytes as they are recorded, the first in the low half. */
uint16_t mc_iso4057_crc(const uint8_t *data, size_t size);

#endif
