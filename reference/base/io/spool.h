/* Bytes that are written once and then read back. What does not fit in memory goes to an
 * unnamed scratch file. */
#ifndef MC_BASE_IO_SPOOL_H
#define MC_BASE_IO_SPOOL_H

#include "reference/base/io/source.h"

typedef struct mc_spool mc_spool;

/* Keeps up to `memory` bytes in memory. */
mc_spool *mc_spool_create(size_t memory, mc_error *error);
void mc_spool_close(mc_spool *spool);

/* No write may follow a read. */
bool mc_spool_write(mc_spool *spool, const void *data, size_t size, mc_error *error);

/* Returns `size`, or less at the end or on an error. */
size_t mc_spool_read(mc_spool *spool, void *data, size_t size, mc_error *error);
void mc_spool_rewind(mc_spool *spool);

/* Copies all that is left of `source`, closes it, and returns the copy, which breaks off where
 * and as `source` did. This lets several members of an archive be read side by side. */
mc_source *mc_source_set_aside(mc_source *source, size_t memory, mc_error *error);

#endif
