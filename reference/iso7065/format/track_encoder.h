/* The fields of a track: clauses 5, 6 and 7.5. */
#ifndef MC_ISO7065_FORMAT_TRACK_ENCODER_H
#define MC_ISO7065_FORMAT_TRACK_ENCODER_H

#include "reference/floppy/format/profile.h"

/* Clause 5 and clause 6. mc_floppy_plan_track() records their fields in order. */
extern const mc_floppy_track_format mc_iso7065_fm_track, mc_iso7065_mfm_track;

/* 7.5.1: changes the plan of a good track into that of a track of a bad cylinder. */
void mc_iso7065_make_track_bad(mc_floppy_plan *plan);

#endif
