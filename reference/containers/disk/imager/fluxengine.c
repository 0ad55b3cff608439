#include "reference/containers/disk/imager/fluxengine.h"

enum { TRANSITION = 0x80, INDEX_FLAG = 0x40, INDEX_EVENT = 0x81, TICKS_MASK = 0x3F };

static const double tick = 1 / 12e6;

static void play_reading(mc_readings *readings, mc_fluxengine_code code, const uint8_t *data,
                         size_t size)
{
    for (size_t i = 0; i < size; i++) {
        const unsigned byte = data[i];
        const bool flags = code == MC_FLUXENGINE_FLAGS;
        if (flags) {
            mc_readings_advance(readings, byte & TICKS_MASK, (byte & TRANSITION) != 0);
        } else if (byte != INDEX_EVENT) {
            mc_readings_advance(readings, byte == TRANSITION ? 0 : byte, byte == TRANSITION);
        }
        if (flags ? (byte & INDEX_FLAG) != 0 : byte == INDEX_EVENT) {
            mc_readings_index(readings);
        }
    }
}

bool mc_fluxengine_play(mc_readings *readings, mc_fluxengine_code code, const uint8_t *data,
                        size_t size, mc_flux *track, mc_error *error)
{
    for (size_t at = 0; at < size;) {
        const uint8_t *const stop =
            code == MC_FLUXENGINE_FLAGS ? memchr(data + at, 0, size - at) : NULL;
        const size_t length = stop ? (size_t)(stop - data) - at : size - at;
        if (!mc_readings_begin(readings, tick, length, error)) {
            return false;
        }
        play_reading(readings, code, data + at, length);
        if (!mc_readings_join(readings, track, error)) {
            return false;
        }
        at += length + 1;
    }
    return true;
}
