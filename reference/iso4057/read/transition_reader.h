/* The decoder's first stage: cells or a capture as points along one track after another. */
#ifndef MC_ISO4057_READ_TRANSITION_READER_H
#define MC_ISO4057_READ_TRANSITION_READER_H

#include "reference/signal/channel/transitions.h"

/* What the input can tell. Places are in its own unit: millimetres, or for a capture seconds. */
typedef struct mc_iso4057_source {
    bool capture;
    bool from_datum;              /* places count from the LP marker */
    double mm_per_unit;           /* 0 where the speed is not known */
    double resolution;            /* by which the distance between two transitions may be wrong */
    double sample_period;         /* of a head's signal; else 0 */
    mc_transitions_info channels; /* of a capture */
} mc_iso4057_source;

/* A transition, or the start or end of a hole; `time` is the place. Whatever lies outside a
 * capture, or past the break in a file, is a hole too. */
typedef mc_transition mc_iso4057_point;

typedef struct mc_iso4057_feed mc_iso4057_feed;

mc_iso4057_feed *mc_iso4057_feed_open(mc_input *input, mc_iso4057_source *source, mc_error *error);

/* Moves on to the next track, once the one in hand has been read to its end. After the last, it
 * gives any error that the input had. */
bool mc_iso4057_feed_track(mc_iso4057_feed *feed, uint32_t *track, mc_error *error);

/* `capacity` is at least 2. Returns 0 at the end of the track. */
size_t mc_iso4057_feed_read(mc_iso4057_feed *feed, mc_iso4057_point *points, size_t capacity);
void mc_iso4057_feed_close(mc_iso4057_feed *feed);

#endif
