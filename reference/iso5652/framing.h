/* ISO 5652, 11.2: takes a block apart into its groups and its control sub-groups. */
#ifndef MC_ISO5652_FRAMING_H
#define MC_ISO5652_FRAMING_H

#include "reference/iso5652/alignment.h"

/* Starts as {0}, and may be used for one block after another. */
typedef struct mc_gcr_framing {
    mc_gcr_codes *halves; /* two for each group */
    size_t half_count, half_capacity;
    mc_gcr_stretch *stretches;
    size_t stretch_count, stretch_capacity;
    int64_t start, end; /* of the block, in most tracks */
    int64_t past;       /* the row at which it has ended in all */
} mc_gcr_framing;

/* Adds an empty stretch. */
mc_gcr_stretch *mc_gcr_add_stretch(mc_gcr_framing *framing, mc_error *error);

/* Reads the block that has `head`, and lies between the rows `from` and `to` or ends earlier.
 * Fills in what `block` says of its structure. */
bool mc_gcr_read_frame(mc_gcr_framing *framing, const mc_burst *view, const mc_gcr_head *head,
                       int64_t from, int64_t to, mc_gcr_block *block, mc_error *error);
void mc_gcr_framing_free(mc_gcr_framing *framing);

#endif
