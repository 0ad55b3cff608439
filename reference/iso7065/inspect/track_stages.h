/* One track at each stage: its flux, and then each field from the index on. */
#ifndef MC_ISO7065_INSPECT_TRACK_STAGES_H
#define MC_ISO7065_INSPECT_TRACK_STAGES_H

#include "reference/floppy/read/decoded_track.h"
#include "reference/inspection/inspection.h"

void mc_iso7065_show_track(mc_inspection *inspection, const mc_floppy_decoded_track *decoded);

#endif
