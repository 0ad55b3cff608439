/* The compression of a HET image. The plain length is stored nowhere, so room grows on demand. */
#include "reference/containers/tape/het_blocks.h"

#include "reference/base/bytes.h"
#include "reference/containers/records.h"

#include <bzlib.h>
#include <libdeflate.h>

enum { FIRST_ROOM = 1 << 16, GROWTH = 4, ZLIB_LEVEL = 4, PADDING = 64 };

typedef enum attempt {
    ATTEMPT_DONE,
    ATTEMPT_NEEDS_ROOM,
    ATTEMPT_CORRUPT,
    ATTEMPT_NO_MEMORY
} attempt;

/* Near the end of its input libdeflate copies a byte at a time, and a block of one repeated card
 * is all that near. So it is given a copy with padding, which the stream must not reach into. */
static attempt expand_zlib(mc_het_coder *coder, const uint8_t *data, size_t size, size_t room)
{
    mc_buffer *const padded = &coder->padded;
    padded->size = 0;
    if (!mc_buffer_append(padded, data, size, &(mc_error){0}) ||
        !mc_buffer_fill(padded, 0, PADDING, &(mc_error){0})) {
        return ATTEMPT_NO_MEMORY;
    }
    if (!coder->inflater) {
        coder->inflater = libdeflate_alloc_decompressor();
    }
    if (!coder->inflater) {
        return ATTEMPT_NO_MEMORY;
    }
    size_t used = 0;
    const enum libdeflate_result result =
        libdeflate_zlib_decompress_ex(coder->inflater, padded->data, padded->size,
                                      coder->block.data, room, &used, &coder->block.size);
    if (result == LIBDEFLATE_INSUFFICIENT_SPACE) {
        return ATTEMPT_NEEDS_ROOM;
    }
    return result == LIBDEFLATE_SUCCESS && used == size ? ATTEMPT_DONE : ATTEMPT_CORRUPT;
}

static attempt expand_bzip2(mc_het_coder *coder, const uint8_t *data, size_t size, size_t room)
{
    /* libbz2 only reads its input, but does not declare it const. */
    const union {
        const uint8_t *given;
        char *wanted;
    } input = {data};
    bz_stream stream = {.next_in = input.wanted,
                        .avail_in = (unsigned)size,
                        .next_out = (char *)coder->block.data,
                        .avail_out = (unsigned)room};
    if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) {
        return ATTEMPT_NO_MEMORY;
    }
    const int result = BZ2_bzDecompress(&stream);
    BZ2_bzDecompressEnd(&stream);
    coder->block.size = room - stream.avail_out;
    if (result == BZ_MEM_ERROR) {
        return ATTEMPT_NO_MEMORY;
    }
    if (result == BZ_OK && stream.avail_out == 0) {
        return ATTEMPT_NEEDS_ROOM;
    }
    return result == BZ_STREAM_END && stream.avail_in == 0 ? ATTEMPT_DONE : ATTEMPT_CORRUPT;
}

bool mc_het_expand(mc_het_coder *coder, mc_het_method method, const uint8_t *data, size_t size,
                   mc_error *error)
{
    size_t room = mc_max_size(FIRST_ROOM, coder->block.capacity);
    for (;; room *= GROWTH) {
        room = mc_min_size(room, MC_RECORD_MAX_BYTES);
        coder->block.size = 0;
        if (!mc_buffer_reserve(&coder->block, room, error)) {
            return false;
        }
        const attempt result = method == MC_HET_ZLIB ? expand_zlib(coder, data, size, room)
                                                     : expand_bzip2(coder, data, size, room);
        if (result == ATTEMPT_DONE) {
            return true;
        }
        if (result == ATTEMPT_NO_MEMORY) {
            return MC_ERROR(error, MC_ERROR_MEMORY, "out of memory");
        }
        if (result == ATTEMPT_CORRUPT) {
            return MC_ERROR(error, MC_ERROR_CORRUPT, "its %s stream is damaged or fails its %s",
                            method == MC_HET_ZLIB ? "zlib" : "bzip2",
                            method == MC_HET_ZLIB ? "Adler-32" : "CRC");
        }
        if (room == MC_RECORD_MAX_BYTES) {
            return MC_ERROR(error, MC_ERROR_LIMIT, "it expands past the limit of %d bytes",
                            MC_RECORD_MAX_BYTES);
        }
    }
}

mc_het_method mc_het_method_by_look(const uint8_t *data, size_t size)
{
    enum { LOOK_BYTES = 3, ZLIB_DEFLATE_32K = 0x78, ZLIB_HEADER_DIVISOR = 31 };
    if (size < LOOK_BYTES) {
        return MC_HET_PLAIN;
    }
    if (data[0] == ZLIB_DEFLATE_32K && mc_be16(data) % ZLIB_HEADER_DIVISOR == 0) {
        return MC_HET_ZLIB;
    }
    return memcmp(data, "BZh", LOOK_BYTES) == 0 ? MC_HET_BZIP2 : MC_HET_PLAIN;
}

bool mc_het_shrink(mc_het_coder *coder, const uint8_t *data, size_t size, mc_error *error)
{
    coder->block.size = 0;
    if (size == 0) {
        return true;
    }
    if (!coder->deflater) {
        coder->deflater = libdeflate_alloc_compressor(ZLIB_LEVEL);
    }
    if (!coder->deflater) {
        return MC_ERROR(error, MC_ERROR_MEMORY, "out of memory");
    }
    if (!mc_buffer_reserve(&coder->block, size, error)) {
        return false;
    }
    coder->block.size =
        libdeflate_zlib_compress(coder->deflater, data, size, coder->block.data, size - 1);
    return true;
}

void mc_het_coder_free(mc_het_coder *coder)
{
    libdeflate_free_decompressor(coder->inflater);
    libdeflate_free_compressor(coder->deflater);
    mc_buffer_free(&coder->padded);
    mc_buffer_free(&coder->block);
}
