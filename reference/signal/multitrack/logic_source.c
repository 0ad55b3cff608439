/* The transitions of several tracks, from a capture of their logic levels. A tick is a second. */
#include "reference/signal/multitrack/logic_source.h"

#include "reference/signal/multitrack/tone_finder.h"

#include <math.h>

enum { BATCH = 1 << 16 };

/* Derived: up to here a double resolves a five-thousandth of a row. A reel has under 1e9 rows. */
static const double max_rows = 1e12;
/* Samples by which a row may differ from a whole number of them and count as one. Tuned. */
static const double whole_tolerance = 0.002;

typedef struct logic_source {
    const mc_chain_profile *profile;
    mc_transitions *transitions;
    unsigned track_of[MC_TRANSITIONS_MAX_LANES];
    mc_transition items[BATCH];
    size_t count;
    bool ended;
    mc_error error;
    unsigned holed;    /* a bit for each track that has no data */
    unsigned undriven; /* and for each that has had none yet, and counts as silent */
    bool has_dropped;  /* transitions in the present hole */
    double row, hole_from;
    mc_chain_hole hole;
    mc_chain_batch batch;
} logic_source;

static void read_batch(logic_source *self)
{
    for (self->count = 0; self->count < BATCH && !self->ended;) {
        const size_t got = mc_transitions_read(self->transitions, self->items + self->count,
                                               BATCH - self->count, &self->error);
        self->count += got;
        self->ended = got == 0;
    }
}

/* A batch's holes are reported as one. */
static void end_hole(logic_source *self, double time)
{
    self->hole.from = self->batch.hole_count > 0 ? self->hole.from : self->hole_from;
    self->hole.to = time;
    self->batch.hole_count = 1;
}

/* A capture that opens with a hole just starts later. */
static void follow_hole(logic_source *self, const mc_transition *item)
{
    const unsigned before = self->holed;
    const unsigned bit = 1U << self->track_of[item->lane];
    if (self->undriven & bit) {
        self->undriven &= item->kind == MC_TRANSITION_HOLE ? ~0U : ~bit;
        return;
    }
    self->holed = item->kind == MC_TRANSITION_HOLE ? before | bit : before & ~bit;
    if (before == 0) {
        self->hole_from = item->time;
        self->has_dropped = false;
    } else if (self->holed == 0 && self->hole_from > 0) {
        end_hole(self, item->time);
    }
}

static bool advance(void *state, const mc_chain_feedback *feedback,
                    const mc_chain_consumer *consumer, mc_error *error)
{
    (void)feedback;
    logic_source *const self = state;
    mc_chain_batch *const batch = &self->batch;
    mc_chain_transitions *const lists = batch->detections[MC_DETECT_CROSSINGS].transitions;
    batch->hole_count = 0;
    for (size_t track = 0; track < self->profile->tracks; track++) {
        lists[track].count = 0;
    }
    for (size_t i = 0; i < self->count; i++) {
        const mc_transition *const item = &self->items[i];
        mc_chain_transitions *const list = &lists[self->track_of[item->lane]];
        if (item->time > max_rows * self->row) {
            self->ended = true;
            mc_error_store(&self->error, MC_ERROR_LIMIT, "an edge at %g s lies beyond any tape",
                           item->time);
            break;
        }
        if (item->kind == MC_TRANSITION_HOLE || item->kind == MC_TRANSITION_RESUME) {
            follow_hole(self, item);
        } else if (item->kind == MC_TRANSITION_FLUX && self->holed != 0) {
            self->has_dropped = true;
        } else if (item->kind == MC_TRANSITION_FLUX) {
            if (!mc_chain_transitions_reserve(list, 1, error)) {
                return false;
            }
            const float height = list->count % 2 == 0 ? 1 : -1;
            list->items[list->count++] = (mc_chain_transition){item->time, height, 1};
        }
    }
    batch->last = self->ended;
    batch->until =
        self->ended ? mc_transitions_end(self->transitions) : self->items[BATCH - 1].time;
    if (self->holed != 0 && self->ended && self->has_dropped) {
        end_hole(self, batch->until);
    }
    if (self->holed != 0) {
        batch->until = self->hole_from;
    }
    if (!consumer->take(consumer->state, batch, error) || batch->last) {
        mc_error_copy(error, &self->error);
        return false;
    }
    read_batch(self);
    return true;
}

static void close_source(void *state)
{
    logic_source *const self = state;
    for (size_t track = 0; self && track < MC_CHAIN_MAX_TRACKS; track++) {
        free(self->batch.detections[MC_DETECT_CROSSINGS].transitions[track].items);
    }
    free(self);
}

static double estimate_row(const logic_source *self, double nominal, double resolution)
{
    mc_tone_finder finders[MC_CHAIN_MAX_TRACKS] = {0};
    bool odd[MC_CHAIN_MAX_TRACKS] = {0};
    for (size_t i = 0; i < self->count; i++) {
        const unsigned track = self->track_of[self->items[i].lane];
        if (self->items[i].kind == MC_TRANSITION_FLUX && (odd[track] = !odd[track])) {
            finders[track].resolution = resolution;
            mc_tone_finder_add(&finders[track], self->items[i].time, 1);
        }
    }
    return self->profile->estimate_row(finders, nominal).row;
}

/* The tracks that have no level when the first transition comes, if they can be spared. */
static unsigned find_undriven(const logic_source *self)
{
    unsigned tracks = 0;
    for (size_t i = 0; i < self->count && self->items[i].kind != MC_TRANSITION_FLUX; i++) {
        const unsigned bit = 1U << self->track_of[self->items[i].lane];
        tracks = self->items[i].kind == MC_TRANSITION_HOLE ? tracks | bit : tracks & ~bit;
    }
    return (unsigned)__builtin_popcount(tracks) <= self->profile->spare_tracks ? tracks : 0;
}

bool mc_chain_open_logic(const mc_chain_profile *profile, mc_transitions *transitions,
                         const unsigned *lane, double row, mc_chain_source *source, mc_error *error)
{
    logic_source *const self = mc_allocate(1, sizeof *self, error);
    *source = (mc_chain_source){.state = self,
                                .is_logic = true,
                                .tick = 1,
                                .resolution = mc_transitions_about(transitions)->resolution,
                                .feedback = {1U << MC_DETECT_CROSSINGS, 1},
                                .advance = advance,
                                .close = close_source};
    if (!self) {
        return false;
    }
    self->profile = profile;
    self->transitions = transitions;
    self->batch.holes = &self->hole;
    for (unsigned track = 0; track < self->profile->tracks; track++) {
        self->track_of[lane[track]] = track;
    }
    read_batch(self);
    self->undriven = find_undriven(self);
    source->row = self->row = estimate_row(self, row, source->resolution);
    source->has_signal = source->row > 0;
    if (!source->has_signal) {
        mc_error_copy(error, &self->error);
        return !mc_failed(error);
    }
    /* A simulator's times may all be whole rows, and exact for all that. */
    const double samples = source->row / source->resolution;
    if (samples < profile->min_samples && fabs(samples - rint(samples)) > whole_tolerance) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "the capture has %.1f samples a row, too few to read; it needs %.1f",
                        samples, profile->min_samples);
    }
    return true;
}
