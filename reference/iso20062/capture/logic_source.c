/* The bursts of a capture of logic edges. */
#include "reference/iso20062/capture/source.h"

#include "reference/base/memory.h"

enum {
    BATCH = 1024,
    SILENCE = 16, /* of the shortest intervals end a burst. Tuned */
    FIT_PLACES = 4
};

typedef struct lane {
    double *times;
    size_t count, capacity;
    double cell; /* of its last burst that showed one */
    mc_burst_cuts cuts;
    bool in_hole;
    double resumed; /* the time at which its data last began */
} lane;

typedef struct logic {
    mc_transitions *transitions;
    const mc_transitions_info *info;
    double silence; /* seconds */
    lane lanes[MC_ISO20062_AZIMUTHS];
    mc_transition items[BATCH];
    size_t count, next;
    mc_error deferred_error;
    mc_iso20062_clock clock;
} logic;

/* The middle comes first, since packets show the cell more surely than a tone does. */
static void find_cell(const logic *self, lane *from)
{
    const double rough = self->info->shortest / MC_ISO20062_TONE_RUN;
    from->cell = from->cell > 0 ? from->cell : rough;
    for (size_t place = 0; place < FIT_PLACES; place++) {
        const size_t first = from->count * ((place + FIT_PLACES / 2) % FIT_PLACES) / FIT_PLACES;
        const mc_iso20062_fit fit =
            mc_iso20062_fit_cell(from->times + first, from->count - first, rough);
        if (fit.fits) {
            from->cell = fit.cell;
            return;
        }
    }
}

/* Returns false for a click too. */
static bool give(logic *self, lane *from, mc_iso20062_burst *burst, mc_error *error)
{
    const bool is_burst = from->count >= MC_ISO20062_MIN_BURST;
    if (is_burst) {
        find_cell(self, from);
        *burst = (mc_iso20062_burst){.lane = (unsigned)(from - self->lanes),
                                     .waveform = self->info->waveform,
                                     .tick = 1,
                                     .resolution = self->info->resolution,
                                     .cell = from->cell,
                                     .cuts = from->cuts,
                                     .count = from->count,
                                     .times = from->times};
    }
    from->count = 0;
    from->cuts =
        (mc_burst_cuts){.hole_before = from->in_hole || (!is_burst && from->cuts.hole_before)};
    return is_burst && mc_iso20062_clock_burst(burst, &self->clock, error);
}

static bool take(const logic *self, lane *to, const mc_transition *item, mc_error *error)
{
    if (item->kind != MC_TRANSITION_FLUX) {
        to->in_hole = item->kind == MC_TRANSITION_HOLE;
        to->resumed = item->time;
        *(to->count > 0 ? &to->cuts.end : &to->cuts.hole_before) = true;
        return true;
    }
    if (to->count == MC_ISO20062_MAX_TRACK_CELLS) {
        return mc_iso20062_refuse_endless(to->times[0], error);
    }
    double *const times = mc_grow(to->times, &to->capacity, to->count + 1, sizeof *times, error);
    if (!times) {
        return false;
    }
    to->cuts.start |= to->count == 0 && item->time - to->resumed < self->silence;
    to->cuts.hole_within |= to->cuts.end;
    to->cuts.end = false;
    to->times = times;
    times[to->count++] = item->time;
    return true;
}

/* The lane that has been silent longest at `time`, if that is longer than `silence`; or NULL. */
static lane *ended_lane(logic *self, double time, double silence)
{
    lane *ended = NULL;
    for (lane *each = self->lanes; each < self->lanes + MC_ISO20062_AZIMUTHS; each++) {
        if (each->count > 0 && time - each->times[each->count - 1] > silence) {
            silence = time - each->times[each->count - 1];
            ended = each;
        }
    }
    return ended;
}

static bool next_burst(void *state, mc_iso20062_burst *burst, mc_error *error)
{
    logic *const self = state;
    while (!mc_failed(error)) {
        if (self->next == self->count) {
            self->next = 0;
            self->count = mc_failed(&self->deferred_error)
                              ? 0
                              : mc_transitions_read(self->transitions, self->items, BATCH,
                                                    &self->deferred_error);
        }
        const bool at_end = self->count == 0;
        const mc_transition *const item = &self->items[self->next];
        const double now = at_end ? mc_transitions_end(self->transitions) : item->time;
        lane *const ended = ended_lane(self, now, at_end ? -1 : self->silence);
        if (ended) {
            ended->cuts.end |= now - ended->times[ended->count - 1] <= self->silence;
            if (give(self, ended, burst, error)) {
                return true;
            }
        } else if (at_end) {
            mc_error_copy(error, &self->deferred_error);
            break;
        } else {
            self->next += take(self, &self->lanes[item->lane], item, error);
        }
    }
    return false;
}

static void close_logic(void *state)
{
    logic *const self = state;
    for (size_t i = 0; i < MC_ISO20062_AZIMUTHS; i++) {
        free(self->lanes[i].times);
    }
    mc_iso20062_clock_free(&self->clock);
    mc_transitions_close(self->transitions);
    free(self);
}

bool mc_iso20062_open_logic(mc_input *input, mc_iso20062_source *source, mc_error *error)
{
    logic *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    *source = (mc_iso20062_source){.state = self, .next = next_burst, .close = close_logic};
    const mc_transitions_request request = {
        .lanes = MC_ISO20062_AZIMUTHS, .in_turn = true, .shortest_run = MC_ISO20062_TONE_RUN};
    self->transitions = mc_transitions_open(input, &request, error);
    if (!self->transitions) {
        return false;
    }
    self->info = mc_transitions_about(self->transitions);
    self->silence = SILENCE * self->info->shortest;
    for (size_t i = 0; i < MC_ISO20062_AZIMUTHS; i++) {
        source->names[i] = self->info->names[i];
    }
    return self->info->shortest == 0 ||
           mc_iso20062_check_rate(self->info->shortest / self->info->resolution, error);
}
