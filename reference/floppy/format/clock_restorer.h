/* A track that was stored as bytes, as in DMK, has lost its clocks. The file points at each
 * identifier's mark. The index mark is the last such byte before the first of them, and a data mark
 * the first after each. With the clocks that those lack, the track can be read like any other. */
#ifndef MC_FLOPPY_FORMAT_CLOCK_RESTORER_H
#define MC_FLOPPY_FORMAT_CLOCK_RESTORER_H

#include "reference/floppy/format/track_encoder.h"

/* `source` is of the form MC_TRACK_BYTES, and not empty. `bytes` is workspace.
 * Replaces `windows`. */
bool mc_floppy_restore_clocks(const mc_floppy_profile *profile, const mc_track *source,
                              mc_floppy_bytes *bytes, mc_bits *windows, mc_error *error);

#endif
