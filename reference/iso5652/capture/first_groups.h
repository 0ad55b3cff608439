/* What the first groups of a block from a capture tell, before it is decoded. */
#ifndef MC_ISO5652_CAPTURE_FIRST_GROUPS_H
#define MC_ISO5652_CAPTURE_FIRST_GROUPS_H

#include "reference/containers/runs.h"
#include "reference/iso5652/format/constants.h"

/* Tuned. A block with fewer data groups tells nothing. */
enum { MC_ISO5652_FIRST_GROUPS = 4 };

typedef struct mc_iso5652_first_groups {
    unsigned tracks; /* that could be read */
    mc_iso5652_lines groups[MC_ISO5652_FIRST_GROUPS];
} mc_iso5652_first_groups;

/* The test pattern of annex B, as a group. Its codes and its parity are right, but its ECC is not,
 * and it differs in at least two tracks from any group of data. */
extern const mc_iso5652_lines mc_iso5652_annex_b;

mc_iso5652_first_groups mc_iso5652_read_first_groups(const mc_run *block);

/* The tracks that hold the pattern of annex B. Too few do in any block of data. */
unsigned mc_iso5652_annex_b_tracks(const mc_run *block, const mc_iso5652_first_groups *first);

/* Where the groups, read with `column`, are all wrong: a common value of the setting `order` that
 * makes them right. Else NULL.
 *
 * A wrong order of tracks harms neither the 4-to-5 code nor parity, but a group's ECC then fits
 * only by chance, about one time in 256. So if no group is right as read, and all four are with the
 * bits reversed, the answer is "76543210p". */
const char *mc_iso5652_likelier_order(const mc_iso5652_first_groups *first,
                                      const unsigned column[MC_ISO5652_TRACKS]);

#endif
