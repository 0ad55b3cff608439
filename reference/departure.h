/* Departures: things in a recording that its standard does not provide for. A plain decoder stops
 * at the first. A tolerant one describes each, and the engine decides whose doing it is. */
#ifndef MC_DEPARTURE_H
#define MC_DEPARTURE_H

#include "reference/base/error.h"

/* Sets an error such as "clause 8.12: the CRC is ..." and yields false. `clause` and the format
 * are literals. The stage that knows the place puts it in front, with mc_error_prefix(). */
#define MC_DEPARTURE(error, clause, ...)                                                           \
    MC_ERROR(error, MC_ERROR_DEPARTURE, "clause " clause ": " __VA_ARGS__)

/* The damage that could explain a departure, taken by itself. In rising order of what it can do. */
typedef enum mc_cause {
    MC_CAUSE_NONE,    /* no damage has this shape */
    MC_CAUSE_STRAY,   /* one transition that is added, lost, or moved by a window */
    MC_CAUSE_DROPOUT, /* transitions that are lost together */
    MC_CAUSE_BURST,   /* noise */
    MC_CAUSE_TRACK    /* a track that is silent or noisy over many structures */
} mc_cause;

/* What tells a writer's fault from damage: damage falls at random, and a writer repeats itself.
 * So `lanes`, `position` and `found`, with the rule, are the departure's signature. They hold what
 * a fault would repeat and chance would vary, and nothing that depends on the user's data. */
typedef struct mc_departure {
    mc_cause cause;
    uint32_t lanes;    /* that it touches; bit n - 1 for track n */
    uint32_t position; /* in its structure, such as the index of a sub-group or a frame */
    uint64_t found;    /* the wrong cells, or their difference from the right ones, or a hash */

    /* Departures that one event of damage could have made together have the same occasion, such
     * as the number of their block. It never falls. */
    uint64_t occasion;

    /* Of the occasions on which damage touches this rule, at most one in so many has this
     * signature. 0 stands for 64. A signature that says little, such as that a whole structure is
     * gone, needs a small number. */
    uint32_t odds;
} mc_departure;

/* The cause for one track's windows, of which the last is in bit 0. They must differ. A dropout
 * takes all the transitions from its first to its last, and adds none. Noise is not told by so few
 * windows, so this never gives MC_CAUSE_BURST. */
mc_cause mc_cause_of_cells(uint64_t wanted, uint64_t found);

/* The cause for two departures at one position, in different tracks. Dropouts and bursts may take
 * in several tracks, and clip the next one; two strays at once are no accident. */
mc_cause mc_joint_cause(mc_cause first, mc_cause second);

#endif
