/* The CRC of 8.12. The clause gives only the polynomial, so beside the reading that we take,
 * which is convention 0, there are the other usual ones. */
#ifndef MC_ISO4057_CRC_H
#define MC_ISO4057_CRC_H

#include "reference/codes/crc.h"

enum { MC_ISO4057_CONVENTIONS = 14 };

/* Such as "modbus", and such as "register starting at FFFF". */
const char *mc_iso4057_convention_name(unsigned convention);
const char *mc_iso4057_convention_text(unsigned convention);

/* The two bytes as they are recorded, the first in the low half. */
uint16_t mc_iso4057_crc_plain(unsigned convention, const uint8_t *data, size_t size);

/* The tuned twin for convention 0. */
void mc_iso4057_crc_init(mc_crc *crc);

/* A bit for each convention under which the data has the `recorded` CRC. */
unsigned mc_iso4057_conventions_fitting(const uint8_t *data, size_t size, uint16_t recorded);

#endif
