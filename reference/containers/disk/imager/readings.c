#include "reference/containers/disk/imager/readings.h"

bool mc_readings_begin(mc_readings *self, double tick, size_t transitions, mc_error *error)
{
    mc_flux *const flux = &self->reading;
    *flux = (mc_flux){.times = flux->times,
                      .capacity = flux->capacity,
                      .tick = tick,
                      .resolution = 1,
                      .timing = MC_TIMING_MEASURED};
    self->full = false;
    return mc_flux_reserve(flux, mc_min_size(transitions, MC_FLUX_MAX_TRANSITIONS), error);
}

void mc_readings_index(mc_readings *self)
{
    self->full |= self->reading.index_count == MC_COUNT(self->reading.index);
    if (!self->full) {
        mc_flux_add_index(&self->reading, self->reading.end);
    }
}

static bool has_turn(const mc_flux *flux)
{
    return flux->index_count >= 2;
}

/* The first index of `from` takes the place of the last of `to`. */
static bool append_turns(mc_flux *to, const mc_flux *from, mc_error *error)
{
    const uint32_t seam = to->index[to->index_count - 1];
    const uint32_t start = from->index[0];
    to->count = mc_flux_before(to, seam);
    if (!mc_flux_reserve(to, from->count, error)) {
        return false;
    }
    for (size_t i = mc_flux_before(from, start); i < from->count; i++) {
        to->times[to->count++] = from->times[i] - start + seam;
    }
    for (size_t i = 1; i < from->index_count; i++) {
        mc_flux_add_index(to, from->index[i] - start + seam);
    }
    to->end = from->end - start + seam;
    return true;
}

bool mc_readings_join(mc_readings *self, mc_flux *track, mc_error *error)
{
    mc_flux *const reading = &self->reading;
    self->left_out |= self->full;
    if (reading->end == 0) {
        return true;
    }
    if (has_turn(track) && has_turn(reading) && track->tick == reading->tick &&
        track->index_count + reading->index_count - 1 <= MC_COUNT(track->index) &&
        track->count + reading->count <= MC_FLUX_MAX_TRANSITIONS &&
        track->end <= INT32_MAX - reading->end) {
        return append_turns(track, reading, error);
    }
    self->left_out |= track->end > 0;
    if (!has_turn(track) && (has_turn(reading) || reading->end >= track->end - track->end / 10)) {
        const mc_flux replaced = *track;
        *track = *reading;
        *reading = replaced;
    }
    return true;
}

void mc_readings_remark(const mc_readings *self, const mc_context *context)
{
    if (self->left_out) {
        mc_notice(context, MC_NOTICE_REMARK, NULL,
                  "Some flux was not used: readings of a track are joined only if each has a whole "
                  "turn, and up to %d turns and %d transitions.",
                  MC_FLUX_MAX_TURNS, MC_FLUX_MAX_TRANSITIONS);
    }
}

void mc_readings_free(mc_readings *self)
{
    free(self->reading.times);
    *self = (mc_readings){0};
}
