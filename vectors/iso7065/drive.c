/* A drive that reads a track: its speed, its index sensor and its read channel. */
#include "vectors/iso7065/making.h"

#include <math.h>

static const double tick = 25e-9;

/* Places are in nominal windows. */
typedef struct drive {
    int64_t turns;
    double turn;
    double window;     /* ticks */
    double start, end; /* of the capture */
    double index;      /* by which the pulse comes early */
    double wow, wow_period;
    double jitter, peak_shift; /* ticks */
    bool cued;
} drive;

static drive read_drive(mc_iso7065_making *making, size_t turn_bytes)
{
    mc_error *const error = making->error;
    const mc_yaml *const map = mc_yaml_get(making->spec->layout, "drive");
    const double window = making->recorder->plan.modulation == MC_FM ? 2e-6 : 1e-6;
    drive self = {
        .turns = mc_yaml_integer(making->spec->layout, "turns", 1, 1, MC_FLUX_MAX_TURNS, error),
        .turn = (double)(turn_bytes * MC_ISO7065_BYTE)};
    self.turns = making->depth == MC_ISO7065_DEPTH_TIMES ? self.turns : 1;
    self.window = rint(window / tick) * MC_ISO7065_RPM /
                  mc_yaml_number(map, "rpm", MC_ISO7065_RPM, 200, 450, error);
    self.start = mc_yaml_number(map, "start", 0, 0, 0.99, error) * self.turn;
    self.end = (double)self.turns * self.turn;
    self.index = mc_yaml_number(map, "index-early-us", 0, -170000, 170000, error) * 1e-6 / window;
    self.wow = mc_yaml_number(map, "wow", 0, 0, 10, error) / 100;
    self.wow_period = self.turn / mc_yaml_number(map, "wow-cycles", 1.37, 0.1, 1000, error);
    self.jitter = mc_yaml_number(map, "jitter-ns", 0, 0, 1000, error) * 1e-9 / tick;
    self.peak_shift = mc_yaml_number(map, "peak-shift-ns", 0, 0, 1000, error) * 1e-9 / tick;
    self.cued = mc_yaml_bool(map, "cued", true, error);
    return self;
}

/* The speed rises and falls as a triangle, which needs no sine and so is the same everywhere. */
static double time_of(const drive *self, double place)
{
    if (self->wow > 0) {
        const double phase = place / self->wow_period - floor(place / self->wow_period);
        const double lag = phase < 0.5 ? (2 * phase - 1) * phase : (3 - 2 * phase) * phase - 1;
        place += self->wow * self->wow_period * lag;
    }
    return place * self->window;
}

static bool lay_timeline(mc_iso7065_making *making)
{
    const mc_bits *const windows = &making->recorder->windows;
    mc_iso7065_timeline *const timeline = &making->timeline;
    if (!mc_iso7065_timeline_reserve(timeline, windows->count, making->error)) {
        return false;
    }
    timeline->count = 0;
    for (size_t at = 0; at < windows->count; at++) {
        timeline->items[timeline->count] = (mc_iso7065_transition){(double)at + 0.5, at};
        timeline->count += mc_bit(windows->data, at);
    }
    return mc_iso7065_apply_edits(making, MC_ISO7065_STAGE_TIMELINE);
}

/* A layout that is longer than a turn goes on over its own start. Returns how far. */
static double overrun_of(const mc_iso7065_making *making, const drive *self)
{
    const size_t count = making->recorder->plan.sector_count;
    const size_t end = count > 0 ? (making->recorder->bytes.blocks[count - 1].end + 2) : 0;
    const mc_iso7065_timeline *const timeline = &making->timeline;
    size_t at = timeline->count;
    while (at > 0 && (timeline->items[at - 1].window > end * MC_ISO7065_BYTE ||
                      timeline->items[at - 1].window == 0)) {
        at--;
    }
    return at > 0 ? fmax(timeline->items[at - 1].at - self->turn, 0) : 0;
}

static void read_turn(mc_iso7065_making *making, const drive *self, mc_flux *flux)
{
    const mc_iso7065_transition *const items = making->timeline.items;
    const size_t count = making->timeline.count;
    const double overrun = overrun_of(making, self);
    const double offset = (double)(making->turn - 1) * self->turn + self->index;
    const double origin = time_of(self, self->start);
    for (size_t i = 0; i < count && items[i].at < self->turn + overrun; i++) {
        const double place = offset + items[i].at;
        if (items[i].at < overrun || place < self->start || place >= self->end) {
            continue;
        }
        double time = time_of(self, place) - origin;
        if (self->peak_shift > 0 && i > 0 && i + 1 < count) {
            /* A transition is pushed away from its nearer neighbour. */
            const double lean = items[i + 1].at + items[i - 1].at - 2 * items[i].at;
            time += lean > 0.5 ? self->peak_shift : lean < -0.5 ? -self->peak_shift : 0;
        }
        time += self->jitter > 0 ? self->jitter * mc_random_normal(&making->random) : 0;
        const uint32_t least = flux->count > 0 ? flux->times[flux->count - 1] + 1 : 1;
        flux->times[flux->count++] = time > least ? (uint32_t)(time + 0.5) : least;
    }
}

bool mc_iso7065_capture(mc_iso7065_making *making, size_t turn_bytes)
{
    const drive self = read_drive(making, turn_bytes);
    mc_flux *const flux = &making->recorder->track.flux;
    /* The turns on either side may reach into the capture. */
    for (making->turn = self.index > self.turn ? -1 : 0;
         making->turn <= self.turns + (self.index < 0 ? 2 : 0); making->turn++) {
        const bool same =
            making->turn > 0 && !mc_iso7065_has_edits(making, MC_ISO7065_STAGE_TIMELINE);
        if (!(same || lay_timeline(making)) ||
            !mc_flux_reserve(flux, making->timeline.count, making->error)) {
            return false;
        }
        read_turn(making, &self, flux);
    }
    for (int64_t turn = self.start > 0; turn <= self.turns; turn++) {
        flux->end =
            (uint32_t)rint(time_of(&self, (double)turn * self.turn) - time_of(&self, self.start));
        mc_flux_add_index(flux, flux->end);
    }
    flux->count = mc_flux_before(flux, flux->end);
    flux->tick = tick;
    flux->uncued = !self.cued;
    return !mc_failed(making->error);
}
