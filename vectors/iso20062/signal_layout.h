/* The map `signal` in the layout of an ISO/IEC 20062 spec: how the recording is played back. */
#ifndef MC_VECTORS_ISO20062_SIGNAL_LAYOUT_H
#define MC_VECTORS_ISO20062_SIGNAL_LAYOUT_H

#include "reference/iso20062/capture/playback.h"
#include "vectors/spec.h"

/* Reads `layout.signal`, which may be absent. What `output` cannot show of a blemish is an
 * MC_ERROR_UNSUPPORTED. */
bool mc_iso20062_playback_of_spec(const mc_spec *spec, const mc_output *output,
                                  mc_iso20062_playback *playback, mc_error *error);

/* Whether `layout.signal` asks for a test tone, for clause 10, in place of the payload. */
bool mc_iso20062_spec_is_test_tone(const mc_spec *spec);

/* Begins `writer` and puts those tracks to it. */
bool mc_iso20062_write_test_tone(const mc_spec *spec, const mc_run_writer *writer, mc_error *error);

#endif
