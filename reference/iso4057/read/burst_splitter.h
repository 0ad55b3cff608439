/* The decoder's second stage: cuts a track into bursts of transitions, and keeps together the
 * pieces of a block that a drop-out or a hole has parted. */
#ifndef MC_ISO4057_READ_BURST_SPLITTER_H
#define MC_ISO4057_READ_BURST_SPLITTER_H

#include "reference/iso4057/read/transition_reader.h"

enum {
    MC_ISO4057_BLOCK_MIN_POINTS = 48, /* a control block has 92 */
    MC_ISO4057_MAX_POINTS = 1 << 18,  /* that are kept of a burst: eight times the longest block */
    MC_ISO4057_SPLITTER_QUEUE = 4096
};

typedef struct mc_iso4057_burst {
    mc_iso4057_point *points; /* transitions only; they last until the next call */
    size_t count;
    double end;        /* the place of its last transition, kept or not */
    bool overlong;     /* it had more than MC_ISO4057_MAX_POINTS */
    bool open_start;   /* a hole touches it, so that it may have begun sooner */
    bool abrupt_start; /* so closely that no blank tape is seen before it */
    bool open_end, abrupt_end;
    bool holed;           /* a hole lies within it */
    bool last;            /* on its track */
    double trail;         /* the blank length from its end to the next transition or hole */
    bool before_preamble; /* the next burst starts as a block does */
} mc_iso4057_burst;

/* Starts as {0} but for `feed` and `source`. */
typedef struct mc_iso4057_splitter {
    mc_iso4057_feed *feed;
    const mc_iso4057_source *source;
    double bit;      /* the spacing of bits, roughly; the caller may better it */
    double unseen;   /* the length of the holes that have ended; the caller may clear it */
    uint64_t spikes; /* pairs of edges too close to be flux, which were dropped */
    double hole_start, resumed; /* the places at which a hole last began, and one last ended */

    mc_iso4057_point queue[MC_ISO4057_SPLITTER_QUEUE];
    size_t head, tail;
    bool drained;
    mc_iso4057_point *points;
    size_t capacity;
} mc_iso4057_splitter;

/* Call when the feed has moved to a track. */
void mc_iso4057_splitter_start(mc_iso4057_splitter *splitter);

/* False at the end of the track, or on an error. */
bool mc_iso4057_splitter_next(mc_iso4057_splitter *splitter, mc_iso4057_burst *burst,
                              mc_error *error);
void mc_iso4057_splitter_free(mc_iso4057_splitter *splitter);

#endif
