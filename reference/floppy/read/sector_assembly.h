/* From the fields of several turns to the list of a track's sectors. */
#ifndef MC_FLOPPY_READ_SECTOR_ASSEMBLY_H
#define MC_FLOPPY_READ_SECTOR_ASSEMBLY_H

#include "reference/floppy/read/decoded_track.h"

/* From `fields` and `turns`: fills in `reads` and `found`. Only identifiers at times from `from` up
 * to `end` count. */
bool mc_floppy_assemble_sectors(mc_floppy_decoded_track *decoded, double from, double end,
                                mc_error *error);

#endif
