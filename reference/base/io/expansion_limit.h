/* How far one file may unpack, over all its layers and members together.
 *
 * A reel's capture has tens of gigabytes, so no size is too much in itself. What is limited is
 * the ratio to the bytes that were read, and one layer of deflate can never reach that. */
#ifndef MC_BASE_IO_EXPANSION_LIMIT_H
#define MC_BASE_IO_EXPANSION_LIMIT_H

#include "reference/base/error.h"

enum { MC_EXPANSION_FREE_BYTES = 256 << 20, MC_EXPANSION_RATIO = 2000 };

typedef struct mc_expansion_limit mc_expansion_limit;

/* A new one if `shared` is NULL, else one more hold on that. Only one thread at a time uses it. */
mc_expansion_limit *mc_expansion_limit_hold(mc_expansion_limit *shared, mc_error *error);
void mc_expansion_limit_release(mc_expansion_limit *expansion);

void mc_expansion_limit_earn(mc_expansion_limit *expansion, uint64_t stored_bytes);

/* The file's size as far as it is known. Bytes that are read twice count once here. */
void mc_expansion_limit_reach(mc_expansion_limit *expansion, uint64_t offset);
uint64_t mc_expansion_limit_file_size(const mc_expansion_limit *expansion);

/* An MC_ERROR_LIMIT once the limit is passed. */
bool mc_expansion_limit_spend(mc_expansion_limit *expansion, uint64_t unpacked_bytes,
                              mc_error *error);

#endif
