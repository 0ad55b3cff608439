/* ISO 5652, 8.2 to 8.4: holds a block's last two groups against its data. */
#ifndef MC_ISO5652_DIAGNOSE_LENGTH_SEARCH_H
#define MC_ISO5652_DIAGNOSE_LENGTH_SEARCH_H

#include "reference/iso5652/read/area.h"

/* The shift registers of 8.4.2 and 8.4.3. Start as {0}. */
typedef struct mc_iso5652_registers {
    unsigned auxiliary, crc;
} mc_iso5652_registers;

/* Runs positions 1 to 7 of a data group through both. */
void mc_iso5652_shift_group(mc_iso5652_registers *registers, const mc_iso5652_group *group);

/* `registers` have taken the data groups; `last` are the residual group and the CRC group.
 * It takes the length that leaves the fewest characters wrong, so that one wrong character is
 * never the cause of another's seeming so. */
mc_iso5652_last_groups mc_iso5652_compare_last_groups(mc_iso5652_registers registers,
                                                      size_t data_groups,
                                                      const mc_iso5652_group last[2]);

/* Whether every character of the CRC group is right, and whether all are in both groups. */
bool mc_iso5652_crc_group_agrees(const mc_iso5652_last_groups *last_groups);
bool mc_iso5652_last_groups_agree(const mc_iso5652_last_groups *last_groups);

#endif
