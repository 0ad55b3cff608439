/* The frames of one block, as a row of bytes for each track. */
#include "reference/iso14251/format/frames.h"

bool mc_iso14251_frames_resize(mc_iso14251_frames *frames, size_t count, mc_error *error)
{
    /* An odd number of cache lines keeps the rows from falling into the same cache sets. */
    const size_t stride = ((count / 64 + 1) | 1) * 64;
    if (!mc_buffer_reserve(&frames->store, stride * MC_ISO14251_TRACKS, error)) {
        return false;
    }
    frames->count = count;
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        frames->track[track] = frames->store.data + track * stride;
    }
    return true;
}

void mc_iso14251_frames_free(mc_iso14251_frames *frames)
{
    mc_buffer_free(&frames->store);
}

void mc_iso14251_frames_put(mc_iso14251_frames *frames, size_t first, size_t count,
                            const uint8_t *bytes)
{
    for (unsigned byte = 0; byte < MC_ISO14251_FRAME_BYTES; byte++) {
        uint8_t *const row = frames->track[mc_iso14251_track_of_byte(byte)] + first;
        for (size_t frame = 0; frame < count; frame++) {
            row[frame] = bytes[frame * MC_ISO14251_FRAME_BYTES + byte];
        }
    }
}

void mc_iso14251_frames_get(const mc_iso14251_frames *frames, mc_iso14251_order order,
                            uint8_t *bytes)
{
    const size_t count = frames->count;
    for (unsigned byte = 0; byte < MC_ISO14251_FRAME_BYTES; byte++) {
        const uint8_t *const row = frames->track[mc_iso14251_data_track(order, byte)];
        for (size_t frame = 0; frame < count; frame++) {
            bytes[frame * MC_ISO14251_FRAME_BYTES + byte] = row[frame];
        }
    }
}
