/* ISO/IEC 20062, 11.2.6 and 11.2.7: searches for a correction of a segment that its CRC
 * confirms.
 *
 * The unused packets of a flushed segment are not recorded, and count as zeros. A line can be
 * corrected only if they are told from lost packets. The overhead tells them, but may itself be
 * lost. So the overhead is first rebuilt under guesses at the unused range, and the correction
 * is then done afresh with the range that it gives. For example, if packets 3 to 1023 are all
 * absent, the Flush SPM says that 3 to 1022 are unused. Packet 1023, the Key Overhead Packet, is
 * then the only erasure in row 31. Without an SPM, the longest range of absent packets is the
 * guess. */
#ifndef MC_ISO20062_DIAGNOSE_CORRECTION_SEARCH_H
#define MC_ISO20062_DIAGNOSE_CORRECTION_SEARCH_H

#include "reference/iso20062/read/segment/segment_correction.h"

/* `point` is from the Flush SPM after the segment, or NULL. */
void mc_iso20062_correct_segment(const mc_iso20062_codes *codes,
                                 const mc_iso20062_assembled_segment *assembled,
                                 const mc_iso20062_continuation *continuation,
                                 const mc_iso20062_flush_point *point,
                                 mc_iso20062_corrected_segment *corrected);

#endif
