/* From a capture of the heads of an ISO/IEC 20062 drive, as voltages or logic edges, to runs of
 * cells. The stages, in order:
 *
 *     source              the bursts of each lane, and the times of their transitions:
 *       logic_source      from edges, by way of signal/channel
 *       analog_source     from samples, by way of signal/equalised
 *         mode_selector   levels, peaks or zero crossings; the equaliser
 *       clock             the cell of each transition                               13
 *     track_builder       bursts to tracks                                          12.1
 *       spacing_meter     the measurements for the observer                         13.1
 *       amplitude_meter                                                             10.7, 13.3
 *       shift_meter                                                                 13.2, annex H
 *     run_builder         a track's transitions to runs of cells
 *     track_order         its azimuth and ordinal                                   14.1
 *
 * The other way, playback simulates a drive, and output chooses between that and a file of cells.
 *
 * A threshold that is marked "tuned" was chosen by trial on simulated drives. No signal from a real
 * head has been read. */
#ifndef MC_ISO20062_CAPTURE_SIGNAL_READER_H
#define MC_ISO20062_CAPTURE_SIGNAL_READER_H

#include "reference/iso20062/capture/measurements.h"

typedef struct mc_iso20062_signal mc_iso20062_signal;

/* `input` is a stream of samples or edges. `observer` may be NULL. */
mc_iso20062_signal *mc_iso20062_signal_open(mc_input *input,
                                            const mc_iso20062_signal_observer *observer,
                                            mc_error *error);

/* A pass is a track, and a dropout as many ZEROs as it had cells. Positions count from a track's
 * first transition. */
mc_run_reader mc_iso20062_signal_runs(mc_iso20062_signal *self);
void mc_iso20062_signal_close(mc_iso20062_signal *self);

#endif
