/* From a capture of the nine read signals, as voltages or logic edges, to runs of cells. */
#ifndef MC_ISO5652_CAPTURE_SIGNAL_READER_H
#define MC_ISO5652_CAPTURE_SIGNAL_READER_H

#include "reference/containers/container.h"

/* The keys of `--set` that the signal path and its checks read, for the codec's list. */
#define MC_ISO5652_SIGNAL_SETTINGS                                                                 \
    {"speed-ips", MC_SETTING_NUMBER, 0.1, 1000, NULL, "tape speed of a capture, in in/s"},         \
        {"order",                                                                                  \
         MC_SETTING_TEXT,                                                                          \
         0,                                                                                        \
         0,                                                                                        \
         NULL,                                                                                     \
         "a capture's columns: bits as in 01234567p (0 weighs most), or tracks as in "             \
         "7,6,5,3,9,1,8,2,4"},                                                                     \
    {                                                                                              \
        "reference-amplitude", MC_SETTING_NUMBER, 1e-9, 1e9, NULL,                                 \
            "the standard reference amplitude, in volts from peak to peak in the capture"          \
    }

/* What holds for the capture, as far as it has been read. */
typedef struct mc_iso5652_capture {
    /* The speed is known. Otherwise positions count rows of the nominal length. */
    bool lengths_known;
    /* The share, such as 0.03, by which the reading drive may have falsified a length. */
    double length_uncertainty;
    bool starts_in_burst; /* the first burst may have lost its start */
    bool ends_in_burst;   /* the last may have lost its end; set before that burst is given */
    bool test_tape; /* it holds a pattern for 5.3 or 5.4, which is measured and not handed on */
} mc_iso5652_capture;

/* Hears what was measured on the way; see signal_reading.h. */
typedef struct mc_iso5652_observer mc_iso5652_observer;

typedef struct mc_iso5652_signal mc_iso5652_signal;

/* `input` is a stream of samples or edges. `observer` may be NULL. */
mc_iso5652_signal *mc_iso5652_signal_open(mc_input *input, const mc_iso5652_observer *observer,
                                          mc_error *error);

/* Lane n - 1 is track n, and a window is a row. Lanes keep their skew, to the nearest row, and a
 * dropout is as many ZEROs as it had rows. Positions are not from the datum. */
mc_run_reader mc_iso5652_signal_runs(mc_iso5652_signal *signal);

/* Lasts as long as `signal`, and changes as runs are read. */
const mc_iso5652_capture *mc_iso5652_signal_capture(const mc_iso5652_signal *signal);
void mc_iso5652_signal_close(mc_iso5652_signal *signal);

#endif
