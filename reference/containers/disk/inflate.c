#include "reference/containers/disk/inflate.h"

#include <libdeflate.h>

bool mc_inflate_track(mc_input *input, const uint8_t *packed, size_t size, size_t limit,
                      mc_buffer *plain, mc_error *error)
{
    plain->size = 0;
    if (!mc_buffer_reserve(plain, limit + 1, error)) {
        return false;
    }
    struct libdeflate_decompressor *const inflater = libdeflate_alloc_decompressor();
    if (!inflater) {
        return MC_ERROR(error, MC_ERROR_MEMORY, "out of memory");
    }
    const enum libdeflate_result result =
        libdeflate_zlib_decompress(inflater, packed, size, plain->data, limit, &plain->size);
    libdeflate_free_decompressor(inflater);
    input->checksums++;
    if (!mc_source_count_unpacked(input->source, plain->size, error)) {
        return false;
    }
    if (result == LIBDEFLATE_INSUFFICIENT_SPACE) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "the track unpacks to more than %zu bytes", limit);
    }
    return result == LIBDEFLATE_SUCCESS ||
           MC_ERROR(error, MC_ERROR_CORRUPT, "the track's zlib stream is corrupt");
}
