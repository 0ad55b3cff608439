/* gzip, bzip2, xz and zstd, as a layer below the file formats. */
#ifndef MC_BASE_IO_COMPRESSION_H
#define MC_BASE_IO_COMPRESSION_H

#include "reference/base/io/source.h"

typedef enum mc_compression {
    MC_COMPRESSION_NONE,
    MC_COMPRESSION_GZIP,
    MC_COMPRESSION_BZIP2,
    MC_COMPRESSION_XZ,
    MC_COMPRESSION_ZSTD
} mc_compression;

/* By content. */
mc_compression mc_compression_of_source(mc_source *source);

/* By extension; `*stem` is set to the length of the name without it. */
mc_compression mc_compression_of_name(const char *name, size_t *stem);

/* Reads every member; anything behind them but padding is corrupt. Takes over `source`, even on
 * failure. */
mc_source *mc_decompress(mc_source *source, mc_compression compression, mc_error *error);

/* Writes all that is left of `source` to `descriptor`. */
bool mc_compress(mc_source *source, mc_compression compression, int descriptor, mc_error *error);

#endif
