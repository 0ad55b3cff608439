/* The changes on every channel of a capture, whether it came as edges or as samples. */
#ifndef MC_SIGNAL_CHANNEL_CHANGES_H
#define MC_SIGNAL_CHANNEL_CHANGES_H

#include "reference/signal/channel/transitions.h"

/* A logic level that differs from the last, or a peak, whose level is the way it points. */
typedef struct mc_change {
    double time; /* seconds */
    float amplitude;
    uint16_t channel;
    uint8_t level; /* an mc_level */
    bool peak;
} mc_change;

typedef struct mc_channel {
    const char *name;
    mc_waveform waveform; /* MC_WAVEFORM_LEVELS for any logic signal */
    double resolution;    /* seconds */
    double threshold;     /* volts */
    double amplitude;     /* volts from the base to a usual peak, for which the resolution holds */
} mc_channel;

/* `read` gives changes in order of time, and returns their number; 0 is the end, or an error. */
typedef struct mc_changes {
    unsigned count;
    mc_channel *channels;
    double tick; /* to which the file rounds its times; 0 where they were interpolated */
    double end;  /* the time up to which the capture has been read */
    void *state;
    size_t (*read)(struct mc_changes *changes, mc_change *items, size_t capacity, mc_error *error);
    void (*release)(void *state);
} mc_changes;

/* change_reader.c. Starts from {0}. Close `changes` whether or not this succeeds. */
bool mc_changes_open(mc_changes *changes, mc_input *input, mc_error *error);
void mc_changes_close(mc_changes *changes);

/* sample_changes.c. The part of mc_changes_open() for samples, once the channels have their names.
 */
bool mc_changes_of_samples(mc_changes *changes, mc_input *input, mc_error *error);

#endif
