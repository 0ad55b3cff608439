/* ISO/IEC 20062, 11.2.4: reads a segment's overhead, and finds the number of boundary fields
 * where the main key has it wrong.
 *
 * The main key, the boundary fields and the segment CRC say much of the layout twice. The main
 * key's count is tried first. If the pieces then do not fit together, or the CRC is wrong, every
 * other count is tried, and the first is taken under which they fit and the CRC is right. For
 * example, if the key says one field and there are two, the CRC fails over the first LBS alone
 * and holds over both: the data is read, and only the key is at fault. */
#ifndef MC_ISO20062_DIAGNOSE_OVERHEAD_SEARCH_H
#define MC_ISO20062_DIAGNOSE_OVERHEAD_SEARCH_H

#include "reference/iso20062/read/segment/segment_contents.h"

void mc_iso20062_read_contents(const mc_iso20062_codes *codes, const mc_iso20062_segment *segment,
                               const uint8_t origin[MC_ISO20062_SEGMENT_PACKETS],
                               const mc_iso20062_continuation *continuation,
                               mc_iso20062_contents *contents);

#endif
