/* A second model of a VXA-1 drive, which shares no code with the playback. Its pulses are Gaussian
 * and may be lopsided, and its noise has passed a Hann window. */
#ifndef MC_TESTS_HELICAL_DRIVE_H
#define MC_TESTS_HELICAL_DRIVE_H

#include "tests/support/test.h"

typedef struct mc_test_helical_drive {
    /* A letter for each channel: `p` and `n` for the positive and the negative head, `t` for both
     * in turn, `s` for a head switch's logic signal, and `-` for nothing. */
    const char *channels;
    double cell_samples;
    double width;    /* cells, at half the height */
    double lopsided; /* the share by which a pulse falls more slowly than it rises */
    bool derivative;
    double gain;  /* may be negative */
    double noise; /* rms, as a share of a lone pulse's peak */
    double drift, jitter;
    double gap;      /* cells between tracks */
    double lead;     /* cells before the first track and after the last; may be negative */
    uint32_t silent; /* a bit for each track */
    double hole[2];  /* cells from the capture's start, between which it has no data */
} mc_test_helical_drive;

/* Two heads at 125 MS/s, with no impairment. */
mc_test_helical_drive mc_test_plain_helical_drive(void);

/* Plays a `.cells` file, with one run for each track, into a WAV file of floats. */
mc_buffer mc_test_play_helical(const mc_test_helical_drive *drive, const mc_buffer *cells);

#endif
