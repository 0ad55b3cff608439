/* Cells or a capture as the positions of transitions, one track after another. */
#ifndef MC_ISO4057_READ_TRANSITION_READER_H
#define MC_ISO4057_READ_TRANSITION_READER_H

#include "reference/signal/channel/transitions.h"

/* What the input can tell. Positions are in its own unit: millimetres, or for a capture seconds. */
typedef struct mc_iso4057_source {
    bool capture;
    bool from_datum;              /* positions count from the LP marker */
    double mm_per_unit;           /* 0 where the speed is not known */
    double resolution;            /* by which the distance between two transitions may be wrong */
    double sample_period;         /* of a head's signal; else 0 */
    mc_transitions_info channels; /* of a capture */
} mc_iso4057_source;

typedef struct mc_iso4057_transition_reader mc_iso4057_transition_reader;

mc_iso4057_transition_reader *
mc_iso4057_transition_reader_open(mc_input *input, mc_iso4057_source *source, mc_error *error);

/* Moves on to the next track, once the one in hand has been read to its end. After the last, it
 * gives any error that the input had. */
bool mc_iso4057_next_track(mc_iso4057_transition_reader *self, uint32_t *track, mc_error *error);

/* Gives transitions, and the starts and ends of holes; `time` holds the position. Whatever lies
 * outside a capture, or past the break in a file, is a hole too. `capacity` is at least 2. Returns
 * 0 at the end of the track. */
size_t mc_iso4057_read_transitions(mc_iso4057_transition_reader *self, mc_transition *transitions,
                                   size_t capacity);

/* Counts steps of work_limit.h that later stages took. At that limit the input breaks off. */
void mc_iso4057_count_work(mc_iso4057_transition_reader *self, uint64_t steps);
void mc_iso4057_transition_reader_close(mc_iso4057_transition_reader *self);

#endif
