/* ISO 5652, 8.2 to 8.4: compares a block's last two groups with its data. */
#ifndef MC_ISO5652_DIAGNOSE_LENGTH_SEARCH_H
#define MC_ISO5652_DIAGNOSE_LENGTH_SEARCH_H

#include "reference/iso5652/read/block/digest.h"

/* `registers` have taken the data groups; `last` are the residual group and the CRC group.
 * It takes the length that leaves the fewest characters wrong, so that one wrong character is
 * never the cause of another's seeming so. */
mc_iso5652_last_groups mc_iso5652_compare_last_groups(mc_iso5652_registers registers,
                                                      size_t data_groups,
                                                      const mc_iso5652_group last[2]);

/* The same for the groups as they are now corrected; see mc_iso5652_digest_of(). */
mc_iso5652_last_groups mc_iso5652_compare_corrected(const mc_iso5652_corrector *corrector,
                                                    bool parity_as_read);

/* Whether every character of the CRC group is right, and whether all are in both groups. */
bool mc_iso5652_crc_group_agrees(const mc_iso5652_last_groups *last_groups);
bool mc_iso5652_last_groups_agree(const mc_iso5652_last_groups *last_groups);

#endif
