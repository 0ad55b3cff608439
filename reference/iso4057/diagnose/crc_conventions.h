/* The CRC of 8.12. The clause leaves the start value and more open. Convention 0 is our
 * reading (format/crc.h), and the others are rival readings. */
#ifndef MC_ISO4057_DIAGNOSE_CRC_CONVENTIONS_H
#define MC_ISO4057_DIAGNOSE_CRC_CONVENTIONS_H

#include "reference/iso4057/format/crc.h"

enum { MC_ISO4057_CONVENTIONS = 14 };

/* Their names, in order, as the setting `crc` takes them. */
#define MC_ISO4057_CONVENTION_NAMES                                                                \
    "arc|modbus|usb|maxim|arc-preamble|modbus-preamble|arc-swapped|modbus-swapped|arc-reversed|"   \
    "modbus-reversed|umts|cms|umts-swapped|cms-swapped"

/* Such as "modbus", and such as "register starting at FFFF". */
const char *mc_iso4057_convention_name(unsigned convention);
const char *mc_iso4057_convention_text(unsigned convention);

/* The two bytes as they are recorded, the first in the low half. */
uint16_t mc_iso4057_crc_by_convention(unsigned convention, const uint8_t *data, size_t size);

/* A bit for each convention under which the data has the `recorded` CRC. */
unsigned mc_iso4057_conventions_fitting(const uint8_t *data, size_t size, uint16_t recorded);

#endif
