/* Stretches of time that a file of samples skips. */
#include "reference/containers/capture/holes.h"

#include <math.h>

enum { FREE_FRAMES = 1 << 22, MISSING_PER_READ = 16 };

bool mc_holes_add(mc_holes *holes, double frames, const char *where, mc_error *error)
{
    const uint64_t allowed =
        FREE_FRAMES + MISSING_PER_READ * holes->frames_read - holes->frames_missing;
    if (frames < 0) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "%s: the time runs backward", where);
    }
    if (!(frames <= (double)allowed)) {
        return MC_ERROR(error, MC_ERROR_LIMIT,
                        "%s: the time leaps over %.0f samples; give each part as a file of its own",
                        where, frames);
    }
    holes->frames_due = (uint64_t)frames;
    holes->frames_missing += holes->frames_due;
    return true;
}

size_t mc_holes_give(mc_holes *holes, float *frames, size_t capacity, size_t channels)
{
    const size_t count = holes->frames_due < capacity ? (size_t)holes->frames_due : capacity;
    for (size_t i = 0; i < count * channels; i++) {
        frames[i] = NAN;
    }
    holes->frames_due -= count;
    return count;
}
