/* Finds the chain of a TPC image again. */
#ifndef MC_CONTAINERS_TAPE_TPC_BREAK_H
#define MC_CONTAINERS_TAPE_TPC_BREAK_H

#include "reference/containers/tape/tape_image.h"

enum { MC_TPC_LENGTH_BYTES = 2, MC_TPC_END_OF_MEDIUM = 0xFFFF /* as the file's last two bytes */ };

/* `file` is all of it. Sets `broken` to the bytes between the last record that can be trusted and
 * the place where the chain goes on, if it breaks and there is such a place. */
bool mc_tpc_find_break(const mc_tape_window *file, mc_byte_range *broken, mc_error *error);

#endif
