/* What the first groups of a block from a capture tell, before it is decoded. */
#ifndef MC_ISO5652_CAPTURE_SIGNAL_OPENING_H
#define MC_ISO5652_CAPTURE_SIGNAL_OPENING_H

#include "reference/containers/runs.h"
#include "reference/iso5652/format.h"

enum { MC_ISO5652_OPENING_GROUPS = 4 };

typedef struct mc_iso5652_opening {
    unsigned tracks; /* that could be read */
    mc_iso5652_lines groups[MC_ISO5652_OPENING_GROUPS];
} mc_iso5652_opening;

/* The test pattern of annex B, as a group. Its codes and its parity are right, but its ECC is not,
 * and it differs in at least two tracks from any group of data. */
extern const mc_iso5652_lines mc_iso5652_annex_b;

mc_iso5652_opening mc_iso5652_opening_of(const mc_run *block);

/* The tracks that hold the pattern of annex B. */
unsigned mc_iso5652_annex_b_tracks(const mc_iso5652_opening *opening);

/* Where the groups, read with `column`, are all wrong: a common value of the setting `order` that
 * makes them right. Else NULL. */
const char *mc_iso5652_likelier_order(const mc_iso5652_opening *opening,
                                      const unsigned column[MC_ISO5652_TRACKS]);

#endif
