/* An output that appears whole or not at all.
 *
 * Bytes go to an unnamed scratch file. Only mc_sink_commit() puts them in place, compressed if
 * the name ends in .gz, .bz2, .xz or .zst. After a failed write the rest are ignored and the
 * commit fails, so a writer may test once. */
#ifndef MC_BASE_IO_SINK_H
#define MC_BASE_IO_SINK_H

#include "reference/base/io/sha256.h"
#include "reference/base/memory.h"

typedef struct mc_sink mc_sink;

/* "-" is standard output. */
mc_sink *mc_sink_create(const char *path, mc_error *error);

/* Appends to `buffer`, which the caller keeps. */
mc_sink *mc_sink_of_buffer(mc_buffer *buffer, mc_error *error);

bool mc_sink_write(mc_sink *sink, const void *data, size_t size, mc_error *error);
bool mc_sink_fill(mc_sink *sink, uint8_t value, uint64_t count, mc_error *error);
bool mc_sink_print(mc_sink *sink, mc_error *error, const char *format, ...) MC_PRINTF(3, 4);

/* Overwrites bytes that were written before, for a header that follows from the body. */
bool mc_sink_patch(mc_sink *sink, uint64_t offset, const void *data, size_t size, mc_error *error);
uint64_t mc_sink_size(const mc_sink *sink);

/* Whether a write has failed: that tells an error of the output from one of the input. */
bool mc_sink_failed(const mc_sink *sink);

/* Of all that was written, before any compression. */
bool mc_sink_digest(mc_sink *sink, mc_digest *digest, mc_error *error);

/* Changes the name, within the same folder, that the commit will give a file. */
bool mc_sink_rename(mc_sink *sink, const char *name, mc_error *error);
bool mc_sink_commit(mc_sink *sink, mc_error *error);

/* Without a commit before it, this leaves nothing behind. */
void mc_sink_close(mc_sink *sink);

#endif
