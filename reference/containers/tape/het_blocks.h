/* The compression of a HET image: each block is one zlib or bzip2 stream. */
#ifndef MC_CONTAINERS_TAPE_HET_BLOCKS_H
#define MC_CONTAINERS_TAPE_HET_BLOCKS_H

#include "reference/base/memory.h"

/* The values are those of a chunk's flags. */
typedef enum mc_het_method { MC_HET_PLAIN, MC_HET_ZLIB, MC_HET_BZIP2 } mc_het_method;

/* Starts as {0}. */
typedef struct mc_het_coder {
    struct libdeflate_decompressor *inflater;
    struct libdeflate_compressor *deflater;
    mc_buffer padded;
    mc_buffer block; /* what the last call made */
} mc_het_coder;

/* A stream that is damaged, or that does not end with the block, is an MC_ERROR_CORRUPT. */
bool mc_het_expand(mc_het_coder *coder, mc_het_method method, const uint8_t *data, size_t size,
                   mc_error *error);

/* The method whose streams start as these bytes do. */
mc_het_method mc_het_method_by_look(const uint8_t *data, size_t size);

/* With zlib. Leaves the block empty where that would save nothing. */
bool mc_het_shrink(mc_het_coder *coder, const uint8_t *data, size_t size, mc_error *error);
void mc_het_coder_free(mc_het_coder *coder);

#endif
