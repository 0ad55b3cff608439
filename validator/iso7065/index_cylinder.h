/* The labels on cylinder 00 of a diskette, as ISO 7665 and IBM lay them out. */
#ifndef MC_VALIDATOR_ISO7065_INDEX_CYLINDER_H
#define MC_VALIDATOR_ISO7065_INDEX_CYLINDER_H

#include "reference/floppy/read/disk.h"
#include "validator/engine/judge.h"

/* Notes the facts `volume`, `owner`, `file` and `files`. It judges nothing. */
void mc_iso7065_note_labels(mc_judge *judge, const mc_floppy_disk *disk);

#endif
