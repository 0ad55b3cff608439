/* ISO 5652: runs the groups of a block through both CRCs. */
#ifndef MC_ISO5652_READ_BLOCK_DIGEST_H
#define MC_ISO5652_READ_BLOCK_DIGEST_H

#include "reference/iso5652/read/block/corrector.h"

/* All that the comparison of the last groups takes from a block. It is linear in the groups. */
typedef struct mc_iso5652_digest {
    mc_iso5652_registers registers; /* after the data groups */
    mc_iso5652_group last[2];
} mc_iso5652_digest;

/* A digest starts as {0}, and takes lines for each of the corrector's groups in turn. */
void mc_iso5652_digest_group(mc_iso5652_digest *digest, const mc_iso5652_corrector *corrector,
                             const mc_iso5652_lines *lines, size_t index);

/* Of the groups as corrected; there are at least two. `parity_as_read` leaves track 4 as read. */
mc_iso5652_digest mc_iso5652_digest_of(const mc_iso5652_corrector *corrector, bool parity_as_read);

#endif
