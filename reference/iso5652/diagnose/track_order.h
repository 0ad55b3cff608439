/* ISO 5652, 7.2: finds the tracks of a block that were recorded in each other's places. */
#ifndef MC_ISO5652_DIAGNOSE_TRACK_ORDER_H
#define MC_ISO5652_DIAGNOSE_TRACK_ORDER_H

#include "reference/iso5652/read/block/state.h"

/* For groups that have just been translated. Where they are all right in another order, puts the
 * framed sub-groups in that order, sets `exchanged_tracks` and returns true. */
bool mc_iso5652_restore_tracks(mc_iso5652_block_reader *reader);

#endif
