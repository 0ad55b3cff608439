/* The stream of analog samples: voltages of some channels at a steady rate. */
#ifndef MC_CONTAINERS_SAMPLES_H
#define MC_CONTAINERS_SAMPLES_H

#include "reference/base/error.h"

enum { MC_MAX_SAMPLE_CHANNELS = 64 };

/* Of recording on half-inch tape, other than group coding. */
typedef enum mc_tape_method { MC_METHOD_UNKNOWN, MC_METHOD_NRZI, MC_METHOD_PE } mc_tape_method;

typedef struct mc_samples_info {
    unsigned channels;
    const char *const *names; /* one for each channel, or NULL */
    double period;            /* seconds from one frame to the next */
    double full_scale;        /* volts of the greatest value that the file can hold; 0 if unknown */
    double speed_ips;         /* of the medium, where the file says; else 0 */
    mc_tape_method method;    /* where the file says */
} mc_samples_info;

/* A frame is one value in volts for each channel. NaN is a hole: the capture has no data there.
 * `read` gives up to `capacity` frames and returns their number; 0 is the end, or an error. */
typedef struct mc_sample_reader {
    mc_samples_info info;
    void *state;
    size_t (*read)(void *state, float *frames, size_t capacity, mc_error *error);
} mc_sample_reader;

typedef struct mc_sample_writer {
    void *state;
    bool (*begin)(void *state, const mc_samples_info *info, mc_error *error);
    bool (*put)(void *state, const float *frames, size_t count, mc_error *error);
} mc_sample_writer;

#endif
