/* The search for the size of a data block that does not verify at the size its identifier gives.
 *
 * At its true size a block verifies, breaks no coding rule and has a gap byte after it. For
 * example, a writer that records 255 bytes under a length byte of 256 leaves a right EDC one byte
 * early, with (4E) after it. Each size verifies by chance once in 65 536, so of the sizes that no
 * code stands for, only the first few at which a gap starts are tried. */
#ifndef MC_FLOPPY_DIAGNOSE_BLOCK_SIZE_H
#define MC_FLOPPY_DIAGNOSE_BLOCK_SIZE_H

#include "reference/floppy/read/field.h"

/* 0 if there is none. `bytes` is as for mc_floppy_read_content(). */
uint32_t mc_floppy_find_block_size(const mc_floppy_windows *windows, const mc_buffer *bytes,
                                   const mc_floppy_field *field);

#endif
