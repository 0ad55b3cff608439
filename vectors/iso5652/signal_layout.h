/* The map `signal` in the layout of an ISO 5652 spec: how the recording is played back. */
#ifndef MC_VECTORS_ISO5652_SIGNAL_LAYOUT_H
#define MC_VECTORS_ISO5652_SIGNAL_LAYOUT_H

#include "reference/iso5652/capture/playback.h"
#include "vectors/spec.h"

/* Reads `layout.signal`, which may be absent. */
bool mc_iso5652_playback_of_spec(const mc_spec *spec, mc_playback *playback, mc_error *error);

/* Whether `layout.signal` asks for a test tape, for 5.3 or 5.4, in place of the payload. */
bool mc_iso5652_spec_is_test_tape(const mc_spec *spec);

/* Begins `writer` and puts that tape to it. */
bool mc_iso5652_write_test_tape(const mc_spec *spec, const mc_run_writer *writer, mc_error *error);

#endif
