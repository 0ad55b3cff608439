/* ISO 5652: finds the mistakes of a writer that look like damage, and notes them in the block. */
#ifndef MC_ISO5652_DIAGNOSE_WRITER_FAULTS_H
#define MC_ISO5652_DIAGNOSE_WRITER_FAULTS_H

#include "reference/iso5652/read/block/state.h"

/* Gives the framed groups to the mender, with tracks in the wrong order (7.2) or a wrong entry in
 * the code table (9) put right. */
bool mc_iso5652_translate_as_written(mc_iso5652_block_reader *reader, mc_error *error);

/* After mending, and once the block has its tail. Even parity that was surely written so no
 * longer counts as an error in track 4. */
void mc_iso5652_find_even_parity(mc_iso5652_block_reader *reader);

#endif
