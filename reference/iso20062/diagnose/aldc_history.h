/* ISO/IEC 20062, 11.2.1: the size of the ALDC history, which the standard does not give.
 *
 * We take it as 512 bytes, so that a copy pointer has 9 address bits. A stream with 10 or 11,
 * read with 9, loses its alignment at the first copy pointer, and soon gives an invalid code or
 * the wrong length. So each width is tried, the least first, and the first that fits is taken. */
#ifndef MC_ISO20062_DIAGNOSE_ALDC_HISTORY_H
#define MC_ISO20062_DIAGNOSE_ALDC_HISTORY_H

#include "reference/codes/aldc.h"

/* `bytes` are the start of a stream that should give `stated` bytes, or all of it if it `ends`.
 * Returns 0 where no width fits. */
unsigned mc_iso20062_find_address_bits(const uint8_t *bytes, size_t size, bool ends,
                                       uint64_t stated);

#endif
