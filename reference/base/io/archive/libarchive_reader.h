/* libarchive reading from an mc_source. */
#ifndef MC_BASE_IO_ARCHIVE_LIBARCHIVE_READER_H
#define MC_BASE_IO_ARCHIVE_LIBARCHIVE_READER_H

#include "reference/base/io/source.h"

#include <archive.h>

/* Set `packed` and `what`, and zero the rest. */
typedef struct mc_unpacker {
    mc_source *packed;
    char what[16]; /* such as "zip archive" */
    struct archive *archive;
    bool drained; /* libarchive has asked for more than there is */
} mc_unpacker;

typedef int (*mc_unpack_module)(struct archive *);

/* The source must allow random access. */
bool mc_unpacker_start(mc_unpacker *unpacker, mc_unpack_module format, mc_error *error);
bool mc_unpacker_next(mc_unpacker *unpacker, struct archive_entry **entry, mc_error *error);

/* The `read` of an mc_producer for the present entry. */
size_t mc_unpacker_read(void *state, uint8_t *data, size_t size, mc_error *error);

/* Leaves `packed` open. */
void mc_unpacker_stop(mc_unpacker *unpacker);

/* Sets the error for packed bytes that are cut short or corrupt. `cause` may be NULL. */
void mc_unpack_failed(const mc_source *packed, const char *what, bool cut, const char *cause,
                      mc_error *error);

#endif
