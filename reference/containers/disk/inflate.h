/* A track that an image keeps as a zlib stream. */
#ifndef MC_CONTAINERS_DISK_INFLATE_H
#define MC_CONTAINERS_DISK_INFLATE_H

#include "reference/containers/container.h"

/* Replaces the content of `plain`. A stream that is spoilt, or that holds more than `limit` bytes,
 * is an MC_ERROR_CORRUPT that names no place. */
bool mc_inflate_track(mc_input *input, const uint8_t *packed, size_t size, size_t limit,
                      mc_buffer *plain, mc_error *error);

#endif
