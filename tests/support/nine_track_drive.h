/* A model of a nine-track drive for testing the ISO 5652 signal path. It shares nothing with the
 * product's playback: other pulses, true Gaussian noise, a differentiator by differences, and more
 * faults. */
#ifndef MC_TESTS_SUPPORT_NINE_TRACK_DRIVE_H
#define MC_TESTS_SUPPORT_NINE_TRACK_DRIVE_H

#include "reference/iso5652/capture/signal_reader.h"
#include "reference/iso5652/format/tape_encoder.h"

typedef enum mc_test_pulse {
    MC_TEST_LORENTZIAN,
    MC_TEST_GAUSSIAN,
    MC_TEST_LOPSIDED /* falls more slowly than it rises */
} mc_test_pulse;

enum { MC_TEST_TAPE_MARK = 1, MC_TEST_MAX_BURSTS = 8 };

/* A field of 0 is a perfect drive's value. Shares are of a lone pulse, or of its steepest slope.
 */
typedef struct mc_test_drive {
    size_t sizes[MC_TEST_MAX_BURSTS]; /* of blocks, or MC_TEST_TAPE_MARK */
    mc_test_pulse pulse;
    double width; /* rows */
    double samples_per_row;
    bool differentiated, inverted, speed_unknown;
    double noise, offset, clip, crosstalk, hum;
    double step;     /* of the converter */
    double coupling; /* rows in which a steady voltage dies away */
    double drift, drift_rows;
    double skew;               /* rows, in all */
    double shift;              /* rows by which close transitions are written apart */
    double jitter;             /* rows */
    unsigned weak, silent;     /* sets of tracks; a weak one has a fifth of the others' signal */
    unsigned faded;            /* a set of tracks that fade to `fade` in the first burst */
    size_t fade_from, fade_to; /* rows */
    double fade;
    double skip_rows, lose_rows; /* cut off the capture's start and end */
    unsigned threads;
    uint64_t seed;
} mc_test_drive;

/* Starts as {0}. */
typedef struct mc_test_playback {
    mc_iso5652_rows recorded[MC_TEST_MAX_BURSTS];
    size_t bursts;
    float *frames; /* in the usual order of columns */
    size_t frame_count, given;
    mc_context context;
    mc_input input;
} mc_test_playback;

/* Records and plays the tape. `playing->input` then reads it. */
bool mc_test_play(const mc_test_drive *drive, mc_test_playback *playback, mc_error *error);
void mc_test_playback_free(mc_test_playback *playback);

/* What the signal path made of it. */
typedef struct mc_test_read_errors {
    size_t bursts;
    /* Those that differ from the recorded ones. A silent track has none. */
    uint64_t cells[MC_ISO5652_TRACKS];
    unsigned tracks; /* in which any do */
    uint64_t digest; /* of the runs */
    mc_iso5652_capture capture;
} mc_test_read_errors;

/* Cells in a fade, and just beside it, are not compared. */
mc_test_read_errors mc_test_read_back(const mc_test_drive *drive, mc_test_playback *playback,
                                      const mc_iso5652_observer *observer, mc_error *error);

#endif
