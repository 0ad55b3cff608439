/* The bursts of a capture of ISO/IEC 20062, whether it holds logic edges or samples. A burst is a
 * track, or the part of one between two dropouts. */
#ifndef MC_ISO20062_CAPTURE_SOURCE_H
#define MC_ISO20062_CAPTURE_SOURCE_H

#include "reference/iso20062/capture/clock.h"
#include "reference/iso20062/capture/measurements.h"
#include "reference/signal/equalised/interpolator.h"

/* Fewer transitions are a click, such as that of a head being switched. Tuned. */
enum { MC_ISO20062_MIN_BURST = 16 };

typedef struct mc_iso20062_burst {
    unsigned lane;
    mc_waveform waveform;
    bool guessed;        /* that is from a tone, which fits every waveform */
    double origin, tick; /* a time t is origin + t x tick seconds */
    double resolution;   /* seconds by which the sampling may have changed an interval */
    double cell;         /* ticks, to a few per cent */
    mc_burst_cuts cuts;
    size_t count;
    const double *times;
    const mc_iso20062_clock *clock;

    /* NULL for edges. A tick is then the time between two of these samples. */
    const mc_sample_burst *samples;
    const mc_interpolator *interpolator;
    const int8_t *signs;
} mc_iso20062_burst;

static inline double mc_iso20062_seconds_at(const mc_iso20062_burst *burst, size_t transition)
{
    return burst->origin + burst->times[transition] * burst->tick;
}

/* `next` gives bursts in the order in which they end. Each lasts until the next call. */
typedef struct mc_iso20062_source {
    const char *names[MC_ISO20062_AZIMUTHS]; /* of each lane's channel; NULL if it has none */
    void *state;
    bool (*next)(void *state, mc_iso20062_burst *burst, mc_error *error);
    void (*close)(void *state);
} mc_iso20062_source;

/* Close `source` whether or not these succeed. */
bool mc_iso20062_open_logic(mc_input *input, mc_iso20062_source *source, mc_error *error);
bool mc_iso20062_open_analog(mc_input *input, mc_iso20062_source *source, mc_error *error);

/* For the two sources. It takes stray transitions off the ends of `burst`, and runs the clock. */
bool mc_iso20062_clock_burst(mc_iso20062_burst *burst, mc_iso20062_clock *clock, mc_error *error);

/* `samples` lie between the closest transitions that are common. */
bool mc_iso20062_check_rate(double samples, mc_error *error);

/* Sets the error for a signal that goes on from `seconds` for longer than any track. */
bool mc_iso20062_refuse_endless(double seconds, mc_error *error);

#endif
