/* From a capture of the nine read signals, as voltages or logic edges, to runs of cells. The
 * stages, in order:
 *
 *     column_order         which column of the capture shows which track            7.2
 *     chain_profile        what the read chain must know of this standard
 *     signal/multitrack    transitions, in bursts and rows; see its read_chain.h
 *     run_builder          a burst's rows to a run of cells, by way of:
 *       mode_selector      peaks or zero crossings
 *       burst_classifier   a block, a tone, or neither
 *       burst_meter        the measurements for the observer:
 *         spacing_meter    the test patterns                                        5.3, 5.4
 *         skew_meter                                                                5.5
 *         amplitude_meter                                                           5.6, 5.7.3
 *     first_groups         recognises test blocks and a wrong order of columns      annex B
 *     other_methods        names NRZI and phase encoding
 *
 * The other way, playback sets up the simulated drive of signal/playback.
 *
 * A threshold that is marked "tuned" was chosen by trial on simulated drives. No real nine-track
 * waveform has been read. */
#ifndef MC_ISO5652_CAPTURE_SIGNAL_READER_H
#define MC_ISO5652_CAPTURE_SIGNAL_READER_H

#include "reference/containers/container.h"
#include "reference/iso5652/capture/measurements.h"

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

typedef struct mc_iso5652_signal mc_iso5652_signal;

/* `input` is a stream of samples or edges. `observer` may be NULL. */
mc_iso5652_signal *mc_iso5652_signal_open(mc_input *input, const mc_iso5652_observer *observer,
                                          mc_error *error);

/* Lane n - 1 is track n, and a window is a row. Lanes keep their skew, to the nearest row, and a
 * dropout is as many ZEROs as it had rows. Positions are not from the datum. */
mc_run_reader mc_iso5652_signal_runs(mc_iso5652_signal *self);

/* Lasts as long as `self`, and changes as runs are read. */
const mc_iso5652_capture *mc_iso5652_signal_capture(const mc_iso5652_signal *self);
void mc_iso5652_signal_close(mc_iso5652_signal *self);

#endif
