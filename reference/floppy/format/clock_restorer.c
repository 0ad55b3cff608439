/* Finds the marks in a track of bytes, and notes their missing clocks. */
#include "reference/floppy/format/clock_restorer.h"

/* Stars the mark whose last byte is at `at`, if the bytes before it are those of a mark. */
static bool star(mc_floppy_bytes *bytes, size_t at, uint8_t sync, uint8_t missing)
{
    const size_t size = bytes->size;
    if (bytes->modulation == MC_FM) {
        const bool after_zero = bytes->data[(at + size - 1) % size] == 0;
        bytes->missing[at % size] = after_zero ? missing : 0;
        return after_zero;
    }
    size_t syncs = 0;
    while (syncs < 4 && bytes->data[(at + size - 1 - syncs) % size] == sync) {
        bytes->missing[(at + size - 1 - syncs++) % size] = missing;
    }
    return syncs > 0;
}

static void star_sector(mc_floppy_bytes *bytes, size_t identifier, size_t next, uint8_t missing)
{
    if (!star(bytes, identifier, MC_FLOPPY_SYNC, missing) && bytes->modulation == MC_FM) {
        bytes->missing[identifier] = missing;
    }
    const size_t first = identifier + 1 + MC_FLOPPY_ADDRESS_SIZE + MC_FLOPPY_EDC_SIZE + 1;
    for (size_t at = first; at < first + MC_FLOPPY_DATA_MARK_RANGE && at < next; at++) {
        const uint8_t byte = bytes->data[at % bytes->size];
        if (byte >= MC_FLOPPY_DELETED_MARK && byte <= MC_FLOPPY_DATA_MARK &&
            star(bytes, at, MC_FLOPPY_SYNC, missing)) {
            return;
        }
    }
}

bool mc_floppy_restore_clocks(const mc_floppy_profile *profile, const mc_track *source,
                              mc_floppy_bytes *bytes, mc_bits *windows, mc_error *error)
{
    const mc_floppy_track_format *const format = profile->formats[source->modulation];
    const size_t count = source->identifier_count;
    bytes->modulation = source->modulation;
    bytes->size = mc_min_size(source->bytes.size, MC_FLOPPY_MAX_BYTES);
    memcpy(bytes->data, source->bytes.data, bytes->size);
    memset(bytes->missing, 0, bytes->size);
    for (size_t at = count > 0 ? source->identifiers[0] : 0; at-- > 1;) {
        if (bytes->data[at] == MC_FLOPPY_INDEX_MARK &&
            star(bytes, at, MC_FLOPPY_INDEX_SYNC, format->index_mark.missing)) {
            break;
        }
    }
    for (size_t i = 0; i < count && source->identifiers[i] < bytes->size; i++) {
        star_sector(bytes, source->identifiers[i],
                    i + 1 < count ? source->identifiers[i + 1] : SIZE_MAX,
                    format->identifier_mark.missing);
    }
    return mc_floppy_encode_windows(bytes, windows, error);
}
