/* How far one file may unpack, over all its layers and members together.
 *
 * A reel's capture has tens of gigabytes, so no size is too much in itself. What is limited is
 * the ratio to the bytes that were read, and one layer of deflate can never reach that. */
#ifndef MC_BASE_IO_EXPANSION_LIMIT_H
#define MC_BASE_IO_EXPANSION_LIMIT_H

#include "reference/base/error.h"

enum { MC_ALLOWANCE_FREE_BYTES = 256 << 20, MC_ALLOWANCE_RATIO = 2000 };

typedef struct mc_allowance mc_allowance;

/* A new one if `shared` is NULL, else one more hold on that. Only one thread at a time uses it. */
mc_allowance *mc_allowance_hold(mc_allowance *shared, mc_error *error);
void mc_allowance_release(mc_allowance *allowance);

void mc_allowance_earn(mc_allowance *allowance, uint64_t stored_bytes);

/* An MC_ERROR_LIMIT once the allowance is used up. */
bool mc_allowance_spend(mc_allowance *allowance, uint64_t unpacked_bytes, mc_error *error);

#endif
