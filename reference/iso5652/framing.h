/* ISO 5652, 11.2: takes a block apart into its groups and its control sub-groups. */
#ifndef MC_ISO5652_FRAMING_H
#define MC_ISO5652_FRAMING_H

#include "reference/iso5652/alignment.h"

/* Starts as {0}, and may be used for one block after another. */
typedef struct mc_iso5652_framing {
    mc_iso5652_codes *halves; /* two for each group */
    size_t half_count, half_capacity;
    mc_iso5652_stretch *stretches;
    size_t stretch_count, stretch_capacity;
    int64_t start, end; /* of the block, in most tracks */
    int64_t past;       /* the row at which it has ended in all */
} mc_iso5652_framing;

/* Adds an empty stretch. */
mc_iso5652_stretch *mc_iso5652_add_stretch(mc_iso5652_framing *framing, mc_error *error);

/* Reads the block that has `head`, and lies between the rows `from` and `to` or ends earlier.
 * Fills in what `block` says of its structure. */
bool mc_iso5652_read_frame(mc_iso5652_framing *framing, const mc_burst *view,
                           const mc_iso5652_head *head, int64_t from, int64_t to,
                           mc_iso5652_block *block, mc_error *error);
void mc_iso5652_framing_free(mc_iso5652_framing *framing);

#endif
