/* All that was seen of the tape between two blocks, or before the first or after the last. */
#ifndef MC_ISO4057_READ_GAP_H
#define MC_ISO4057_READ_GAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* From this share of a block's own pulses on, a pulse is surely a transition and no residual edge
 * signal. Chosen by trial on generated signals. */
#define MC_ISO4057_STRONG_SHARE 0.3F

enum { MC_ISO4057_MAX_KEPT_SPURIOUS = 512 };

/* A transition in a gap. Once the gap's array is full, its last item counts all further ones. */
typedef struct mc_iso4057_spurious {
    double position;
    float amplitude;
    uint64_t count;
} mc_iso4057_spurious;

/* The block on one side of a gap. */
typedef struct mc_iso4057_neighbour {
    bool present;
    bool whole; /* it is a block whose end on this side was seen */
    bool cut;   /* it is lost, and that end with it */
    bool lost;
    bool clipped; /* its data is whole, but it lacks its outermost transitions on this side */
    uint64_t number;
    double position;     /* the position of its nearest transition */
    double far_position; /* that of its farthest */
    double spacing;      /* of its bits */
    float amplitude;     /* the mean of its transitions */
} mc_iso4057_neighbour;

typedef struct mc_iso4057_gap {
    uint32_t track;
    mc_iso4057_neighbour before, after;
    double seen;       /* its length, or at an end of a capture as much as that holds of it */
    bool has_hole;     /* the capture lacks some of it */
    bool ends_data;    /* it is so long that what follows was not read (8.10.2) */
    bool cut_off;      /* its spurious transitions may be part of a block that the excerpt cuts */
    uint64_t remnants; /* blocks of which its spurious transitions may be all that is left */
    mc_iso4057_spurious spurious[MC_ISO4057_MAX_KEPT_SPURIOUS];
    size_t spurious_count;
} mc_iso4057_gap;

#endif
