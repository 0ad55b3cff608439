/* Tells a blank track from one that is recorded in a code that we do not read. */
#ifndef MC_FLOPPY_DIAGNOSE_BLANK_TRACK_H
#define MC_FLOPPY_DIAGNOSE_BLANK_TRACK_H

#include "reference/containers/tracks.h"

/* Whether it holds nothing, noise, or a short pattern over and over. */
bool mc_floppy_is_blank(const mc_flux *flux);

#endif
