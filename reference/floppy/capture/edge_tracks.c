/* Between a track of flux and the edges that a logic analyser or a test bench sees. */
#include "reference/floppy/capture/edge_tracks.h"

#include "reference/signal/channel/transitions.h"

#include <math.h>

enum { BATCH = 1024 };

static const double read_tick = 2e-9;

/* An interval of the capture without a hole. */
typedef struct interval {
    mc_flux flux;
    double start;
    bool in_hole, holes, full;
} interval;

static void end_interval(interval *self, double time, mc_flux *longest)
{
    if (!self->in_hole) {
        self->flux.end = (uint32_t)fmin(rint((time - self->start) / read_tick), INT32_MAX);
        if (self->flux.count > longest->count) {
            const mc_flux shorter = *longest;
            *longest = self->flux;
            self->flux = shorter;
        }
    }
    self->in_hole = true;
}

static void take_item(interval *self, const mc_transition *item, mc_flux *longest)
{
    mc_flux *const flux = &self->flux;
    if (item->kind == MC_TRANSITION_HOLE) {
        self->holes = self->holes || flux->count > 0;
        end_interval(self, item->time, longest);
        return;
    }
    if (item->kind == MC_TRANSITION_RESUME || self->full) {
        return;
    }
    /* An interval starts with its first event, since the drive may have been idle before that. */
    if (self->in_hole) {
        self->in_hole = false;
        self->start = item->time - 1e-6;
        flux->count = 0;
        flux->index_count = 0;
    }
    const double ticks = rint((item->time - self->start) / read_tick);
    self->full = ticks > INT32_MAX || flux->count == MC_FLUX_MAX_TRANSITIONS ||
                 flux->index_count > MC_FLUX_MAX_TURNS;
    if (self->full) {
        end_interval(self, item->time, longest);
    } else if (item->kind == MC_TRANSITION_INDEX) {
        mc_flux_add_index(flux, (uint32_t)ticks);
    } else {
        flux->times[flux->count++] = (uint32_t)ticks;
    }
}

static void read_flux(mc_transitions *transitions, const mc_context *context, mc_flux *flux,
                      mc_error *error)
{
    interval current = {.in_hole = true};
    mc_transition items[BATCH];
    size_t count = 0;
    double last = 0;
    while ((count = mc_transitions_read(transitions, items, BATCH, error)) > 0) {
        for (size_t i = 0; i < count; i++) {
            if (current.flux.count + 1 < current.flux.capacity ||
                mc_flux_reserve(&current.flux, BATCH, error)) {
                take_item(&current, &items[i], flux);
            }
        }
        last = items[count - 1].time;
    }
    end_interval(&current, last, flux);
    free(current.flux.times);
    flux->tick = read_tick;
    flux->resolution = fmax(mc_transitions_about(transitions)->resolution / read_tick, 1);
    flux->timing = MC_TIMING_MEASURED;
    if (current.holes || current.full) {
        mc_notice(context, MC_NOTICE_REMARK, NULL, "%s, so only %.0f ms of it were read.",
                  current.holes ? "The capture has holes" : "The capture is long",
                  flux->end * read_tick * 1e3);
    }
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    mc_edge_track *const self = state;
    if (self->done) {
        return false;
    }
    self->done = true;
    self->input->excerpt = true;
    const mc_transitions_request request = {.lanes = 1, .index = true};
    mc_transitions *const transitions = mc_transitions_open(self->input, &request, error);
    if (!transitions) {
        return false;
    }
    mc_track_begin(track, MC_TRACK_FLUX, 0, 0);
    track->unplaced = true;
    const mc_transitions_info *const about = mc_transitions_about(transitions);
    mc_notice(self->input->context, MC_NOTICE_REMARK, NULL, "The data is on the channel %s, %s.",
              about->names[0],
              about->index_name ? MC_TEXT("and the index on %s", about->index_name)
                                : "with no index");
    mc_error fault = {0};
    read_flux(transitions, self->input->context, &track->flux, &fault);
    mc_transitions_close(transitions);
    if (fault.kind == MC_ERROR_CUT || fault.kind == MC_ERROR_CORRUPT) {
        mc_notice(self->input->context, MC_NOTICE_CORRUPT, NULL, "%s", fault.message);
    } else if (mc_failed(&fault)) {
        mc_error_copy(error, &fault);
    }
    return !mc_failed(error);
}

mc_track_reader mc_edge_track_reader(mc_edge_track *state)
{
    return (mc_track_reader){state, next_track};
}

enum { DATA, INDEX, CHANNELS };

/* In nanoseconds. The index pulse is short so that it can end before the capture does. */
enum { DATA_PULSE = 200, INDEX_PULSE = 100000, LEAD_IN = 1000000 };

typedef struct player {
    const mc_edge_writer *writer;
    const mc_flux *flux;
    size_t index_edges; /* written so far; two for each pulse */
    uint64_t time;
    mc_error *error;
} player;

static uint64_t nanoseconds(const mc_flux *flux, int64_t ticks)
{
    return (uint64_t)(LEAD_IN + rint((double)ticks * flux->tick * 1e9));
}

/* Writes an edge of the data line, after the edges of the index line that come before it. */
static void play_edge(player *self, uint64_t time, mc_level level)
{
    const size_t index_edges = self->flux->uncued ? 0 : 2 * self->flux->index_count;
    self->time = time > self->time ? time : self->time + 1;
    for (; self->index_edges < index_edges; self->index_edges++) {
        const bool ends = self->index_edges % 2 != 0;
        const mc_edge edge = {nanoseconds(self->flux, self->flux->index[self->index_edges / 2]) +
                                  (ends ? INDEX_PULSE : 0),
                              INDEX, ends ? MC_LEVEL_HIGH : MC_LEVEL_LOW};
        if (edge.time > self->time) {
            break;
        }
        self->writer->put(self->writer->state, &edge, 1, self->error);
    }
    self->writer->put(self->writer->state, &(mc_edge){self->time, DATA, level}, 1, self->error);
}

static bool play(const mc_edge_writer *writer, const mc_flux *flux, mc_error *error)
{
    static const char *const names[CHANNELS] = {"read_data", "index"};
    static const mc_edge idle[CHANNELS] = {{0, DATA, MC_LEVEL_HIGH}, {0, INDEX, MC_LEVEL_HIGH}};
    const mc_edges_info info = {CHANNELS, names, 1e-9, flux->tick};
    if (!writer->begin(writer->state, &info, error) ||
        !writer->put(writer->state, idle, CHANNELS, error)) {
        return false;
    }
    player self = {.writer = writer, .flux = flux, .error = error};
    for (size_t i = 0; i < flux->count && !mc_failed(error); i++) {
        const uint64_t time = nanoseconds(flux, flux->times[i]);
        play_edge(&self, time, MC_LEVEL_LOW);
        play_edge(&self, time + DATA_PULSE, MC_LEVEL_HIGH);
    }
    play_edge(&self, nanoseconds(flux, flux->end) + INDEX_PULSE + DATA_PULSE, MC_LEVEL_HIGH);
    return !mc_failed(error);
}

static bool put_track(void *state, const mc_track *track, mc_error *error)
{
    mc_edge_track *const self = state;
    const mc_context *const context = self->output->context;
    if (mc_setting_integer(context, "cylinder", track->cylinder) != track->cylinder ||
        mc_setting_integer(context, "side", track->side) != track->side) {
        return true;
    }
    if (self->done) {
        return MC_ERROR(
            error, MC_ERROR_UNSUPPORTED,
            "the format %s holds one track; choose it with --set cylinder=N --set side=N",
            self->output->container->id);
    }
    self->done = true;
    return play(&self->output->edges, &track->flux, error);
}

mc_track_writer mc_edge_track_writer(mc_edge_track *state)
{
    return (mc_track_writer){.form = MC_TRACK_FLUX, .state = state, .put = put_track};
}
