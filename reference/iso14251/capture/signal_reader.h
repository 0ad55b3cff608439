/* From a capture of the 18 signals of a Half-Wrap, as voltages or logic edges, to runs of cells.
 * The stages, in order:
 *
 *     chain_reader           runs all that follows it here, a batch at a time:
 *       column_order         which channel of the capture shows which track
 *       chain_profile        what the read chain must know of this standard
 *       signal/multitrack    transitions, in pieces; see its read_chain.h
 *       run_builder          peaks or zero crossings; and then for each piece:
 *         cell_clock         follows the tape, and puts each transition into its row          9
 *           clock_loop       the loop that all tracks share
 *           track_clock      one track's phase and peak shift
 *         spacing_meter      the short-term bit cell                                9.3.2, 9.4
 *         ones_meter         peak position and amplitude                              9.5, 9.8
 *         pulse_meter        bit shift and missing pulses                             9.6, 9.9
 *         run_cutter         rows to runs, and their positions
 *     first_blocks           looks ahead for the Half-Wrap and a wrong order of tracks    11.2
 *
 * The other way, playback sets up the simulated drive of signal/playback.
 *
 * A threshold that is marked "tuned" was chosen by trial on simulated drives. No signal of a real
 * head has been read. */
#ifndef MC_ISO14251_CAPTURE_SIGNAL_READER_H
#define MC_ISO14251_CAPTURE_SIGNAL_READER_H

#include "reference/containers/container.h"
#include "reference/iso14251/capture/measurements.h"

typedef struct mc_iso14251_signal mc_iso14251_signal;

/* `input` is a stream of samples or edges. `observer` may be NULL. */
mc_iso14251_signal *mc_iso14251_signal_open(mc_input *input,
                                            const mc_iso14251_signal_observer *observer,
                                            mc_error *error);

/* The runs up to the next hole in the capture, or to its end. Lane n - 1 is track n. Lanes keep
 * their skew, to the nearest window. Positions count from the start of the capture, and fall in
 * Half-Wrap 2. */
mc_run_reader mc_iso14251_signal_runs(mc_iso14251_signal *self);

/* After the last of those runs: whether more follow a hole. They are then the next to be given. */
bool mc_iso14251_signal_resume(mc_iso14251_signal *self);

/* Lasts as long as `self`, and changes as runs are read. */
const mc_iso14251_capture *mc_iso14251_signal_capture(const mc_iso14251_signal *self);

/* For a position in the latest metre of runs; false for any other. */
bool mc_iso14251_signal_moment(const mc_iso14251_signal *self, uint32_t pass, int64_t position_nm,
                               mc_iso14251_moment *moment);
void mc_iso14251_signal_close(mc_iso14251_signal *self);

#endif
