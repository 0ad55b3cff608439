/* ISO 5652: finds the faults of a writer that look like damage, and notes them in the block. */
#ifndef MC_ISO5652_DIAGNOSE_WRITER_FAULTS_H
#define MC_ISO5652_DIAGNOSE_WRITER_FAULTS_H

#include "reference/iso5652/read/block/state.h"

/* Translates the framed groups for the corrector, allowing for tracks in the wrong order (7.2)
 * or a wrong entry in the code table (9). */
bool mc_iso5652_translate_as_written(mc_iso5652_block_reader *reader, mc_error *error);

/* After correction, and once the last groups are compared. Even parity that was surely written
 * so no longer counts as an error in track 4. */
void mc_iso5652_find_even_parity(mc_iso5652_block_reader *reader);

#endif
