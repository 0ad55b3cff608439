/* A track that was stored as bytes has lost its clocks. Its marks are found by their bytes and
 * their places, and given their missing clocks, so that it can be read like any other. */
#include "reference/iso7065/plan.h"
#include "reference/iso7065/reading.h"

/* Stars the mark whose last byte is at `at`, if the bytes before it are those of a mark. */
static bool star(mc_iso7065_bytes *bytes, size_t at, uint8_t sync, uint8_t missing)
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

static void star_sector(mc_iso7065_bytes *bytes, size_t identifier, size_t next)
{
    const uint8_t missing = mc_iso7065_coding_of(bytes->modulation)->missing;
    if (!star(bytes, identifier, MC_ISO7065_SYNC, missing) && bytes->modulation == MC_FM) {
        bytes->missing[identifier] = missing;
    }
    const size_t first = identifier + 1 + MC_ISO7065_ADDRESS_SIZE + MC_ISO7065_EDC_SIZE + 1;
    for (size_t at = first; at < first + MC_ISO7065_REACH && at < next; at++) {
        const uint8_t byte = bytes->data[at % bytes->size];
        if (byte >= MC_ISO7065_DELETED_MARK && byte <= MC_ISO7065_DATA_MARK &&
            star(bytes, at, MC_ISO7065_SYNC, missing)) {
            return;
        }
    }
}

bool mc_iso7065_restore_clocks(mc_iso7065_reading *reading, mc_error *error)
{
    const mc_track *const source = reading->source;
    const size_t count = source->identifier_count;
    mc_track_begin(&reading->rebuilt, MC_TRACK_FLUX, source->cylinder, source->side);
    if (source->bytes.size == 0) {
        return true;
    }
    if (!reading->bytes) {
        reading->bytes = mc_allocate(1, sizeof *reading->bytes, error);
    }
    mc_iso7065_bytes *const bytes = reading->bytes;
    if (!bytes) {
        return false;
    }
    bytes->modulation = source->modulation;
    bytes->size = mc_min_size(source->bytes.size, MC_ISO7065_MAX_BYTES);
    memcpy(bytes->data, source->bytes.data, bytes->size);
    memset(bytes->missing, 0, bytes->size);
    const uint8_t index_missing = mc_iso7065_coding_of(bytes->modulation)->index_missing;
    for (size_t at = count > 0 ? source->identifiers[0] : 0; at-- > 1;) {
        if (bytes->data[at] == MC_ISO7065_INDEX_MARK &&
            star(bytes, at, MC_ISO7065_INDEX_SYNC, index_missing)) {
            break;
        }
    }
    for (size_t i = 0; i < count && source->identifiers[i] < bytes->size; i++) {
        star_sector(bytes, source->identifiers[i],
                    i + 1 < count ? source->identifiers[i + 1] : SIZE_MAX);
    }
    return mc_iso7065_lay_windows(bytes, &reading->bits, error) &&
           mc_iso7065_lay_flux(&reading->bits, bytes->modulation, &reading->rebuilt.flux, error);
}
