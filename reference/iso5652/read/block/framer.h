/* ISO 5652, 11.2: takes a block apart into its groups and its control sub-groups. */
#ifndef MC_ISO5652_READ_BLOCK_FRAMER_H
#define MC_ISO5652_READ_BLOCK_FRAMER_H

#include "reference/iso5652/read/block/deskew.h"
#include "reference/iso5652/read/steps.h"

/* Starts as {0}, and may be used for one block after another. */
typedef struct mc_iso5652_framer {
    mc_iso5652_codes *halves; /* two for each group */
    size_t half_count, half_capacity;
    mc_iso5652_interval *intervals;
    size_t interval_count, interval_capacity;
    int64_t start, end;                 /* of the block, in most tracks */
    int64_t past;                       /* the row at which it has ended in all */
    mc_iso5652_track_rows starts, ends; /* in each track, with whole ambles at least */
    uint64_t steps;                     /* of all blocks so far */
} mc_iso5652_framer;

/* Adds an empty interval. */
mc_iso5652_interval *mc_iso5652_add_interval(mc_iso5652_framer *framer, mc_error *error);

/* Reads the block that has `alignment`, and lies between the rows `from` and `to` or ends earlier.
 * Fills in what `block` says of its structure. */
bool mc_iso5652_find_groups(mc_iso5652_framer *framer, const mc_burst *view,
                            const mc_iso5652_alignment *alignment, int64_t from, int64_t to,
                            mc_iso5652_block *block, mc_error *error);
void mc_iso5652_framer_free(mc_iso5652_framer *framer);

#endif
