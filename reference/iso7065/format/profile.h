/* ISO 7065/2 as reference/floppy takes it. */
#ifndef MC_ISO7065_FORMAT_PROFILE_H
#define MC_ISO7065_FORMAT_PROFILE_H

#include "reference/iso7065/format/constants.h"
#include "reference/iso7065/format/track_encoder.h"

extern const mc_floppy_profile mc_iso7065_profile;

#endif
