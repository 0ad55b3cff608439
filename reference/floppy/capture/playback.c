/* From the positions of transitions on a track to the times at which a drive reads them. */
#include "reference/floppy/capture/playback.h"

#include <math.h>

static const double tick = 25e-9; /* seconds, as in SCP */

bool mc_floppy_timeline_reserve(mc_floppy_timeline *timeline, size_t count, mc_error *error)
{
    mc_floppy_transition *const items =
        mc_grow(timeline->items, &timeline->capacity, count + 1, sizeof *items, error);
    timeline->items = items ? items : timeline->items;
    return items != NULL;
}

bool mc_floppy_timeline_of_windows(mc_floppy_timeline *timeline, const mc_bits *windows,
                                   mc_error *error)
{
    if (!mc_floppy_timeline_reserve(timeline, windows->count, error)) {
        return false;
    }
    timeline->count = 0;
    for (size_t at = 0; at < windows->count; at++) {
        timeline->items[timeline->count] = (mc_floppy_transition){(double)at + 0.5, at};
        timeline->count += mc_bit(windows->data, at);
    }
    return true;
}

mc_floppy_playback mc_floppy_playback_of(const mc_floppy_profile *profile,
                                         const mc_floppy_drive *drive, mc_modulation modulation,
                                         size_t turn_bytes)
{
    const double window = mc_floppy_window_seconds(profile, modulation);
    const double turn = (double)(turn_bytes * MC_FLOPPY_BYTE);
    const double index = drive->index_early_us * 1e-6 / window;
    return (mc_floppy_playback){.turns = drive->turns,
                                .first_turn = index > turn ? -1 : 0,
                                .last_turn = drive->turns + (index < 0 ? 2 : 0),
                                .turn = turn,
                                .window = rint(window / tick) * profile->rpm / drive->rpm,
                                .start = drive->start * turn,
                                .end = (double)drive->turns * turn,
                                .index = index,
                                .wow = drive->wow_percent / 100,
                                .wow_period = turn / drive->wow_cycles,
                                .jitter = drive->jitter_ns * 1e-9 / tick,
                                .peak_shift = drive->peak_shift_ns * 1e-9 / tick,
                                .cued = drive->cued};
}

/* The speed rises and falls as a triangle, which needs no sine and so is the same everywhere. */
static double time_of(const mc_floppy_playback *self, double position)
{
    if (self->wow > 0) {
        const double phase = position / self->wow_period - floor(position / self->wow_period);
        const double lag = phase < 0.5 ? (2 * phase - 1) * phase : (3 - 2 * phase) * phase - 1;
        position += self->wow * self->wow_period * lag;
    }
    return position * self->window;
}

/* A layout that is longer than a turn goes on over its own start. Returns how far. */
static double overrun_of(const mc_floppy_playback *self, const mc_floppy_timeline *timeline,
                         size_t written)
{
    size_t at = timeline->count;
    while (at > 0 &&
           (timeline->items[at - 1].window > written || timeline->items[at - 1].window == 0)) {
        at--;
    }
    return at > 0 ? fmax(timeline->items[at - 1].at - self->turn, 0) : 0;
}

bool mc_floppy_play_turn(const mc_floppy_playback *self, int64_t turn,
                         const mc_floppy_timeline *timeline, size_t written, mc_random *random,
                         mc_flux *flux, mc_error *error)
{
    if (!mc_flux_reserve(flux, timeline->count, error)) {
        return false;
    }
    const mc_floppy_transition *const items = timeline->items;
    const size_t count = timeline->count;
    const double overrun = overrun_of(self, timeline, written);
    const double offset = (double)(turn - 1) * self->turn + self->index;
    const double origin = time_of(self, self->start);
    for (size_t i = 0; i < count && items[i].at < self->turn + overrun; i++) {
        const double position = offset + items[i].at;
        if (items[i].at < overrun || position < self->start || position >= self->end) {
            continue;
        }
        double time = time_of(self, position) - origin;
        if (self->peak_shift > 0 && i > 0 && i + 1 < count) {
            /* A transition is pushed away from its nearer neighbour. */
            const double asymmetry = items[i + 1].at + items[i - 1].at - 2 * items[i].at;
            time += asymmetry > 0.5 ? self->peak_shift : asymmetry < -0.5 ? -self->peak_shift : 0;
        }
        time += self->jitter > 0 ? self->jitter * mc_random_normal(random) : 0;
        const uint32_t least = flux->count > 0 ? flux->times[flux->count - 1] + 1 : 1;
        flux->times[flux->count++] = time > least ? (uint32_t)(time + 0.5) : least;
    }
    return true;
}

void mc_floppy_finish_playback(const mc_floppy_playback *self, mc_flux *flux)
{
    for (int64_t turn = self->start > 0; turn <= self->turns; turn++) {
        flux->end =
            (uint32_t)rint(time_of(self, (double)turn * self->turn) - time_of(self, self->start));
        mc_flux_add_index(flux, flux->end);
    }
    flux->count = mc_flux_before(flux, flux->end);
    flux->tick = tick;
    flux->uncued = !self->cued;
}
