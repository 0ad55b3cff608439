/* ISO/IEC 20062, 11.2.6: rebuilds the lost packets of a segment. Each row, column and diagonal
 * can fill in two erasures. For example, a whole lost row is one erasure in each column. */
#ifndef MC_ISO20062_READ_SEGMENT_SEGMENT_CORRECTION_H
#define MC_ISO20062_READ_SEGMENT_SEGMENT_CORRECTION_H

#include "reference/iso20062/read/segment/segment_contents.h"

/* How a recorded ECC packet compares with the packets that it covers. */
typedef enum mc_iso20062_match {
    MC_ISO20062_NOT_COMPARED,
    MC_ISO20062_MATCHES_NOTHING,
    MC_ISO20062_MATCHES_SWAPPED, /* a special ECC packet, if s and q change places */
    MC_ISO20062_MATCHES_X8,
    MC_ISO20062_MATCHES_X2,
    MC_ISO20062_MATCHES_ANY /* all are zeros */
} mc_iso20062_match;

typedef struct mc_iso20062_corrected_segment {
    mc_iso20062_segment segment;
    uint8_t origin[MC_ISO20062_SEGMENT_PACKETS];
    mc_iso20062_contents contents;
    unsigned missing; /* data and overhead packets that are still unknown */
    unsigned rebuilt; /* those that the ECC gave */

    /* Each packet that a line gave, in turn. The last two may undo an alteration. */
    struct {
        uint16_t position;
        uint8_t line;
    } steps[MC_ISO20062_SEGMENT_PACKETS + 2];
    unsigned step_count;

    uint8_t match[MC_ISO20062_ECC_PACKETS];

    /* The ECC packets disagree only as they would if unused packets had other content. */
    bool unused_not_zeros;

    /* A sound packet that its row, its column and its diagonal all contradict. It is rebuilt. */
    bool altered;
    unsigned altered_position;
    mc_iso20062_ecc_power
        power; /* of the segment ECC, as last seen; kept from segment to segment */
} mc_iso20062_corrected_segment;

/* Rebuilds the unknown packets of line `index`. Returns false if it has none, or more than two. */
bool mc_iso20062_correct_line(const mc_iso20062_codes *codes,
                              mc_iso20062_corrected_segment *corrected, unsigned index);

/* Goes over all lines again and again, since each packet that one gives may let another be
 * corrected. `excluded` is a kind of line that is not to be used, or MC_ISO20062_LINE_KINDS. */
void mc_iso20062_correct_lines(const mc_iso20062_codes *codes,
                               mc_iso20062_corrected_segment *corrected,
                               mc_iso20062_line_kind excluded);

#endif
