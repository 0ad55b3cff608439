/* Cuts a track into bursts of transitions, so that each block is one burst.
 *
 * A silence or a hole ends a burst, unless what follows is more of the same block. It is taken to
 * be if the burst has not ended in a postamble, what follows does not start with a preamble, and
 * the silence is too short for a gap. There is no clock yet, so an amble is known by its intervals
 * alone: 28 short ones beside a long one.
 *
 * Example: a dropout of 3 mm (190 bits) in the data of a block. Neither side of it is an amble, so
 * both make one burst, and the dropout is one finding instead of two bad blocks and a short gap. */
#ifndef MC_ISO4057_READ_BURST_SPLITTER_H
#define MC_ISO4057_READ_BURST_SPLITTER_H

#include "reference/iso4057/read/transition_reader.h"

enum {
    /* A shorter burst is not demodulated. A control block has 48 bits, and 92 transitions. */
    MC_ISO4057_MIN_BLOCK_TRANSITIONS = 48,
    /* No more are kept: eight times those of the longest block. */
    MC_ISO4057_MAX_BURST_TRANSITIONS = 1 << 18,
    MC_ISO4057_SPLITTER_QUEUE = 4096
};

/* A longer interval is a silence. It allows for the longest spacing (112 %, 7.4.1) in a block that
 * is read three times more slowly than the last; that factor was chosen by trial. */
#define MC_ISO4057_SILENCE_BITS 3.5

typedef struct mc_iso4057_burst {
    mc_transition *transitions; /* without holes; they last until the next call */
    size_t count;
    double end;                /* the position of its last transition, kept or not */
    bool overlong;             /* it had more than MC_ISO4057_MAX_BURST_TRANSITIONS */
    bool open_start;           /* a hole touches it, so that it may have begun sooner */
    bool abrupt_start;         /* so closely that no blank tape is seen before it */
    bool open_end, abrupt_end; /* the same at its end */
    bool has_hole;             /* a hole lies within it */
    bool last;                 /* on its track */
    double blank_after;        /* the blank length from its end to the next transition or hole */
    bool before_preamble;      /* the next burst starts as a block does */
} mc_iso4057_burst;

float mc_iso4057_mean_amplitude(const mc_iso4057_burst *burst);

/* Starts as {0} but for `reader` and `source`. */
typedef struct mc_iso4057_splitter {
    mc_iso4057_transition_reader *reader;
    const mc_iso4057_source *source;
    double bit_spacing;  /* an estimate, which the caller may improve */
    double hole_length;  /* the length of the holes that have ended; the caller may clear it */
    double longest_hole; /* of those with some of the capture on both sides; likewise */
    uint64_t spikes;     /* pairs of edges too close to be flux, which were dropped */
    double hole_start, hole_end; /* the positions at which a hole last began, and one last ended */

    mc_transition queue[MC_ISO4057_SPLITTER_QUEUE];
    size_t head, tail;
    bool drained;
    mc_transition *transitions;
    size_t capacity;
} mc_iso4057_splitter;

/* Call when the reader has moved to a track. */
void mc_iso4057_splitter_start(mc_iso4057_splitter *self);

/* False at the end of the track, or on an error. */
bool mc_iso4057_splitter_next(mc_iso4057_splitter *self, mc_iso4057_burst *burst, mc_error *error);
void mc_iso4057_splitter_free(mc_iso4057_splitter *self);

#endif
