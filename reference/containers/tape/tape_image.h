/* What the readers of tape images share. */
#ifndef MC_CONTAINERS_TAPE_TAPE_IMAGE_H
#define MC_CONTAINERS_TAPE_TAPE_IMAGE_H

#include "reference/containers/container.h"

/* No tape image has a signature, so a probe walks this many links of the chain. */
enum { MC_TAPE_PROBE_LINKS = 8 };

/* The bid for a chain of which so many links held. Odd bids are left free to break a tie. */
static inline int mc_tape_bid(unsigned links)
{
    return links == 0 ? MC_BID_NONE : MC_BID_STRUCTURE + 2 * (int)links;
}

/* Passes over the rest of the file and remarks on it, if there is any. `what` is the end that
 * it follows, such as "the end of medium". */
void mc_tape_leave_rest(const mc_input *input, const char *what);

#endif
