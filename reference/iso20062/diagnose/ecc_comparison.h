/* ISO/IEC 20062, 11.2.6 and annex C: compares a segment's ECC packets with what they cover.
 *
 * Each line whose 32 packets are all known is encoded again, under the power of x that was last
 * seen and, if that does not fit, under the other. For example, the first row of a tape that
 * follows the printed x^8 fails under x^2 and fits x^8, which is then tried first. A line of
 * zeros fits both, and tells nothing. */
#ifndef MC_ISO20062_DIAGNOSE_ECC_COMPARISON_H
#define MC_ISO20062_DIAGNOSE_ECC_COMPARISON_H

#include "reference/iso20062/read/segment/segment_correction.h"

/* Fills in `match`, and leaves the right ECC packets in the segment. */
void mc_iso20062_compare_ecc(const mc_iso20062_codes *codes,
                             mc_iso20062_corrected_segment *corrected);

/* Whether some content of the unused packets would account for all that does not match. It would
 * upset rows, columns and diagonals alike, but only those that cross an unused packet. And the
 * recorded row ECC and column ECC would still give the same special ECC, as they do for any data.
 */
bool mc_iso20062_fits_other_unused(const mc_iso20062_codes *codes,
                                   const mc_iso20062_assembled_segment *assembled,
                                   const mc_iso20062_corrected_segment *corrected);

/* Sets `power` from the first line that is whole and fits only one of the two. */
void mc_iso20062_detect_power(const mc_iso20062_codes *codes,
                              mc_iso20062_corrected_segment *corrected);

#endif
