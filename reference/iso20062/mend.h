/* ISO/IEC 20062, 11.2.6: rebuilds the lost packets of a segment, and compares its ECC packets. */
#ifndef MC_ISO20062_MEND_H
#define MC_ISO20062_MEND_H

#include "reference/iso20062/contents.h"

/* How a recorded ECC packet compares with the packets that it covers. */
typedef enum mc_iso20062_match {
    MC_ISO20062_NOT_COMPARED,
    MC_ISO20062_MATCHES_NOTHING,
    MC_ISO20062_MATCHES_SWAPPED, /* a special ECC packet, if s and q change places */
    MC_ISO20062_MATCHES_EIGHTH,
    MC_ISO20062_MATCHES_SQUARE,
    MC_ISO20062_MATCHES_ANY /* all are zeros */
} mc_iso20062_match;

typedef struct mc_iso20062_mended {
    mc_iso20062_segment segment;
    uint8_t origin[MC_ISO20062_PLACES];
    mc_iso20062_contents contents;
    unsigned missing; /* data and overhead packets that are still unknown */
    unsigned rebuilt; /* those that the ECC gave */
    uint8_t match[MC_ISO20062_ECC_PLACES];

    /* A sound packet that its row, its column and its diagonal all contradict. It is rebuilt. */
    bool altered;
    unsigned altered_place;
    mc_iso20062_power power; /* of the segment ECC, as last seen; kept from segment to segment */
} mc_iso20062_mended;

/* `point` is from the Flush SPM after the segment, or NULL. */
void mc_iso20062_mend_segment(const mc_iso20062_codes *codes, const mc_iso20062_gathered *gathered,
                              const mc_iso20062_carry *carry, const mc_iso20062_flush_point *point,
                              mc_iso20062_mended *corrected);

/* compare.c: fills in `match`, and leaves the right ECC packets in the segment. */
void mc_iso20062_compare_ecc(const mc_iso20062_codes *codes, mc_iso20062_mended *corrected);

/* compare.c: sets `power` from any line that is whole and tells. */
void mc_iso20062_detect_power(const mc_iso20062_codes *codes, mc_iso20062_mended *corrected);

#endif
