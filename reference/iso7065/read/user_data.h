/* Reads what is to be recorded as a conforming disk: plain bytes, or the sectors of another disk.
 * The tolerant decoder is that of all IBM-style disks; see floppy/read/decoder.h. */
#ifndef MC_ISO7065_READ_USER_DATA_H
#define MC_ISO7065_READ_USER_DATA_H

#include "reference/containers/container.h"
#include "reference/iso7065/format/encoder.h"

bool mc_iso7065_record_user_data(mc_input *input, mc_floppy_recorder *recorder, mc_error *error);

#endif
