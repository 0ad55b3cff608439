/* The flux reversals of nine tracks, from a capture of their logic levels. A tick is a second. */
#include "reference/signal/multitrack/head_logic.h"

#include "reference/signal/multitrack/tones.h"

#include <math.h>

enum { TRACKS = MC_HEAD_TRACKS, BATCH = 1 << 16 };

static const double max_rows = 1e12; /* later times no longer tell one row from the next */

typedef struct logic {
    mc_transitions *transitions;
    unsigned track_of[MC_TRANSITIONS_MAX_LANES];
    mc_transition items[BATCH];
    size_t count;
    bool ended;
    mc_error error;
    unsigned holed; /* a bit for each track that has no data */
    double row, hole_from;
    mc_head_hole hole;
    mc_harvest harvest;
} logic;

static void read_batch(logic *self)
{
    for (self->count = 0; self->count < BATCH && !self->ended;) {
        const size_t got = mc_transitions_read(self->transitions, self->items + self->count,
                                               BATCH - self->count, &self->error);
        self->count += got;
        self->ended = got == 0;
    }
}

/* A batch's holes are told as one. A capture that opens with a hole just starts later. */
static void follow_hole(logic *self, const mc_transition *item)
{
    const unsigned before = self->holed;
    const unsigned bit = 1U << self->track_of[item->lane];
    self->holed = item->kind == MC_TRANSITION_HOLE ? before | bit : before & ~bit;
    if (before == 0) {
        self->hole_from = item->time;
    } else if (self->holed == 0 && self->hole_from > 0) {
        self->hole.from = self->harvest.hole_count > 0 ? self->hole.from : self->hole_from;
        self->hole.to = item->time;
        self->harvest.hole_count = 1;
    }
}

static bool advance(void *state, const mc_head_advice *advice, const mc_harvest_taker *taker,
                    mc_error *error)
{
    (void)advice;
    logic *const self = state;
    mc_harvest *const harvest = &self->harvest;
    mc_reversals *const lists = harvest->sights[MC_VIEW_CROSSINGS].reversals;
    harvest->hole_count = 0;
    for (size_t track = 0; track < TRACKS; track++) {
        lists[track].count = 0;
    }
    for (size_t i = 0; i < self->count; i++) {
        const mc_transition *const item = &self->items[i];
        mc_reversals *const list = &lists[self->track_of[item->lane]];
        if (item->time > max_rows * self->row) {
            self->ended = true;
            mc_error_store(&self->error, MC_ERROR_LIMIT, "an edge at %g s lies beyond any tape",
                           item->time);
            break;
        }
        if (item->kind == MC_TRANSITION_HOLE || item->kind == MC_TRANSITION_RESUME) {
            follow_hole(self, item);
        } else if (item->kind == MC_TRANSITION_FLUX && self->holed == 0) {
            if (!mc_reversals_reserve(list, 1, error)) {
                return false;
            }
            const float height = list->count % 2 == 0 ? 1 : -1;
            list->items[list->count++] = (mc_reversal){item->time, height, 1};
        }
    }
    harvest->last = self->ended;
    harvest->until =
        self->ended ? mc_transitions_end(self->transitions) : self->items[BATCH - 1].time;
    if (self->holed != 0) {
        harvest->until = self->hole_from;
    }
    if (!taker->take(taker->state, harvest, error) || harvest->last) {
        mc_error_copy(error, &self->error);
        return false;
    }
    read_batch(self);
    return true;
}

static void close_logic(void *state)
{
    logic *const self = state;
    for (size_t track = 0; self && track < TRACKS; track++) {
        free(self->harvest.sights[MC_VIEW_CROSSINGS].reversals[track].items);
    }
    free(self);
}

static double guess_row(const logic *self, double nominal, double resolution)
{
    mc_tone_finder finders[TRACKS] = {0};
    bool odd[TRACKS] = {0};
    for (size_t i = 0; i < self->count; i++) {
        const unsigned track = self->track_of[self->items[i].lane];
        if (self->items[i].kind == MC_TRANSITION_FLUX && (odd[track] = !odd[track])) {
            finders[track].grain = resolution;
            mc_tone_hear(&finders[track], self->items[i].time, 1);
        }
    }
    return mc_guess_row(finders, nominal).row;
}

bool mc_head_logic_open(mc_transitions *transitions, const unsigned lane[TRACKS], double row,
                        mc_head_source *source, mc_error *error)
{
    logic *const self = mc_allocate(1, sizeof *self, error);
    *source = (mc_head_source){.state = self,
                               .tick = 1,
                               .resolution = mc_transitions_about(transitions)->resolution,
                               .advice = {1U << MC_VIEW_CROSSINGS, 1},
                               .advance = advance,
                               .close = close_logic};
    if (!self) {
        return false;
    }
    self->transitions = transitions;
    self->harvest.holes = &self->hole;
    for (unsigned track = 0; track < TRACKS; track++) {
        self->track_of[lane[track]] = track;
    }
    read_batch(self);
    source->row = self->row = guess_row(self, row, source->resolution);
    source->has_signal = source->row > 0;
    if (!source->has_signal) {
        mc_error_copy(error, &self->error);
        return !mc_failed(error);
    }
    /* A simulator's times may all be whole rows, and exact for all that. */
    const double samples = source->row / source->resolution;
    if (samples < MC_HEAD_MIN_SAMPLES && fabs(samples - rint(samples)) > 0.002) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "the capture has %.1f samples a row, too few to read; it needs %.1f",
                        samples, MC_HEAD_MIN_SAMPLES);
    }
    return true;
}
