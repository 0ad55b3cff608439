/* 4.4.2, 4.4.3 and 4.5: cell lengths and spacings. */
#ifndef MC_ISO7065_TIMING_H
#define MC_ISO7065_TIMING_H

#include "reference/floppy/capture/timing_meter.h"
#include "validator/iso7065/checks.h"

mc_floppy_timing_limits mc_iso7065_read_timing_limits(mc_judge *judge);

/* `nominal` says that the track's cells can be held against the nominal one. */
void mc_iso7065_check_timing(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded,
                             const mc_floppy_timing *timing, bool nominal);

/* Says of the timing rules that the track in hand has fields that were not measured. */
void mc_iso7065_note_untimed(mc_iso7065_checks *checks, mc_modulation modulation);

#endif
