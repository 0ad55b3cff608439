/* The tolerant decoder of one track. decoder.h has the map of its stages. */
#ifndef MC_FLOPPY_READ_TRACK_DECODER_H
#define MC_FLOPPY_READ_TRACK_DECODER_H

#include "reference/base/context.h"
#include "reference/floppy/read/decoded_track.h"

/* `track` and `crc` must outlive the use of `decoded`. Of `context`, only settings are read. */
bool mc_floppy_decode_track(mc_floppy_decoded_track *decoded, const mc_track *track,
                            const mc_floppy_profile *profile, const mc_crc *crc,
                            const mc_context *context, mc_error *error);

#endif
