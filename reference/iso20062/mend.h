/* ISO/IEC 20062, 11.2.6: rebuilds the lost packets of a segment, and compares its ECC packets. */
#ifndef MC_ISO20062_MEND_H
#define MC_ISO20062_MEND_H

#include "reference/iso20062/contents.h"

/* How a recorded ECC packet compares with the packets that it covers. */
typedef enum mc_vxa_match {
    MC_VXA_NOT_COMPARED,
    MC_VXA_MATCHES_NOTHING,
    MC_VXA_MATCHES_SWAPPED, /* a special ECC packet, if s and q change places */
    MC_VXA_MATCHES_EIGHTH,
    MC_VXA_MATCHES_SQUARE,
    MC_VXA_MATCHES_ANY /* all are zeros */
} mc_vxa_match;

typedef struct mc_vxa_mended {
    mc_vxa_segment segment;
    uint8_t origin[MC_VXA_PLACES];
    mc_vxa_contents contents;
    unsigned missing; /* data and overhead packets that are still unknown */
    unsigned rebuilt; /* those that the ECC gave */
    uint8_t match[MC_VXA_ECC_PLACES];

    /* A sound packet that its row, its column and its diagonal all contradict. It is rebuilt. */
    bool altered;
    unsigned altered_place;
    mc_vxa_power power; /* of the segment ECC, as last seen; kept from segment to segment */
} mc_vxa_mended;

/* `point` is from the Flush SPM after the segment, or NULL. */
void mc_vxa_mend_segment(const mc_vxa_codes *codes, const mc_vxa_gathered *gathered,
                         const mc_vxa_carry *carry, const mc_vxa_flush_point *point,
                         mc_vxa_mended *mended);

/* compare.c: fills in `match`, and leaves the right ECC packets in the segment. */
void mc_vxa_compare_ecc(const mc_vxa_codes *codes, mc_vxa_mended *mended);

/* compare.c: sets `power` from any line that is whole and tells. */
void mc_vxa_detect_power(const mc_vxa_codes *codes, mc_vxa_mended *mended);

#endif
