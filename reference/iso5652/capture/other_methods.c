/* Neither test needs the speed or the order of the tracks. All thresholds are tuned.
 *
 * NRZI records each character as one row, with a transition for each ONE. Parity is odd, so every
 * row has an odd number of transitions. Group coding keeps that up only in a tone, whose rows are
 * all alike. Phase encoding does too, but every other row of it has all tracks.
 *
 * Phase encoding opens a block with 40 ZEROs, which are 80 short spacings. From then on a spacing
 * is short or twice as long, and the short ones come in pairs. Group coding ends its preamble with
 * a spacing of three rows, and has no such pairs.
 *
 * Both show at the start of a block. So of a sampled signal only the start of each burst is looked
 * at closely, and a few frames of the rest tell where the bursts are. */
#include "reference/iso5652/capture/other_methods.h"

#include "reference/iso5652/capture/measurements.h"

#include <math.h>

enum {
    CHANNELS = 16,
    WINDOW = 512,  /* transitions that are tested for NRZI together */
    SPACINGS = 48, /* of those, from which the length of a row is taken */
    MIN_ROWS = 16,
    MIN_NRZI_TRACKS = 4,
    MIN_PREAMBLE = 40, /* spacings */
    MIN_LONG_SPACINGS = 16,
    MAX_TRANSITIONS = 1 << 19, /* looked at, so that noise and long tones cost little */
    MAX_FRAMES = 1 << 25,
    MAX_BURST_TRANSITIONS = 4096, /* a preamble and some 70 characters, in both markings */
    STRETCH = 256,                /* frames that are looked at or passed over together */
    PROBE_STEP = 11,              /* frames */
    GAP_STRETCHES = 4
};

static const float threshold_share = 0.3F;

/* A capture does not say what marks a transition, so each is tried. */
typedef enum marking { BY_EDGE, BY_FALL, BY_RISE, BY_PEAK, MARKINGS } marking;

typedef struct transition {
    double time;
    unsigned channel;
} transition;

typedef struct phase_track {
    double last, unit;
    unsigned shorts, longs;
} phase_track;

typedef struct method_test {
    transition window[WINDOW];
    size_t count;
    phase_track tracks[CHANNELS];
    unsigned phase_encoded; /* a bit for each channel */
} method_test;

/* A half wave of one channel. */
typedef struct lobe {
    float sign, height; /* the height is 0 once its peak has been handed on */
    double peak;
} lobe;

struct mc_iso5652_method_watch {
    mc_input *input;
    mc_edge_reader edges;
    mc_sample_reader samples;
    method_test tests[MARKINGS];
    lobe lobes[CHANNELS];
    float amplitude, amplitude_counted;
    uint64_t frames, transitions;
    uint64_t burst_start; /* `transitions` there */
    unsigned quiet_stretches;
    mc_tape_method found;
    bool stopped;
};

/* By insertion, as the items are few or nearly in order. */
static void sort_by_time(transition *items, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const transition item = items[i];
        size_t at = i;
        for (; at > 0 && items[at - 1].time > item.time; at--) {
            items[at] = items[at - 1];
        }
        items[at] = item;
    }
}

/* The spacing on one track that a tenth of the first spacings are shorter than. */
static double row_of(const transition *items, size_t count)
{
    transition spacings[SPACINGS];
    const transition *last[CHANNELS] = {0};
    size_t found = 0;
    for (const transition *item = items; item < items + count && found < SPACINGS; item++) {
        if (last[item->channel]) {
            spacings[found++] = (transition){item->time - last[item->channel]->time, 0};
        }
        last[item->channel] = item;
    }
    sort_by_time(spacings, found);
    return found > 0 ? spacings[found / 10].time : 0;
}

static bool is_nrzi(transition *items, size_t count)
{
    sort_by_time(items, count);
    const double row = row_of(items, count);
    size_t rows = 0;
    size_t fitting = 0;
    size_t changes = 0;
    size_t by_tracks[CHANNELS + 1] = {0};
    unsigned before = 0;
    unsigned all = 0;
    double start = -INFINITY;
    for (size_t at = 0; row > 0 && at < count; rows++) {
        const size_t first = at;
        unsigned tracks = 0;
        do {
            tracks |= 1U << items[at].channel;
        } while (++at < count && items[at].time - items[at - 1].time < 0.35 * row);
        const double apart = (items[first].time - start) / row;
        if (apart > 0.6 && apart < 1.6 && (at - first) % 2 == 1 &&
            (size_t)__builtin_popcount(tracks) == at - first) {
            fitting++;
            by_tracks[at - first]++;
            changes += tracks != before;
            all |= tracks;
        }
        start = items[first].time;
        before = tracks;
    }
    const int used = __builtin_popcount(all);
    return fitting >= MIN_ROWS && 5 * fitting >= 4 * rows && 4 * changes >= fitting &&
           used >= MIN_NRZI_TRACKS && 3 * by_tracks[used] < fitting;
}

/* True once the track has shown enough of a block: many long spacings, or its postamble. */
static bool follows_phase_encoding(phase_track *track, double time)
{
    const double spacing = time - track->last;
    const double units = track->unit > 0 ? spacing / track->unit : 0;
    track->last = time;
    if (units > 0.6 && units < 1.45) {
        track->shorts++;
        track->unit += (spacing - track->unit) / 8;
    } else if (units >= 1.45 && units < 2.5 &&
               (track->longs > 0 ? track->shorts % 2 == 0 : track->shorts >= MIN_PREAMBLE)) {
        track->longs++;
        track->shorts = 0;
    } else {
        *track = (phase_track){.last = time, .unit = spacing};
    }
    return track->longs >= MIN_LONG_SPACINGS ||
           (track->longs >= 2 && track->shorts >= MIN_PREAMBLE);
}

static void test_window(mc_iso5652_method_watch *self, method_test *test)
{
    if (self->found == MC_METHOD_UNKNOWN && is_nrzi(test->window, test->count)) {
        self->found = MC_METHOD_NRZI;
    }
    test->count = 0;
}

static bool is_watching(const mc_iso5652_method_watch *self)
{
    return !self->stopped && self->found == MC_METHOD_UNKNOWN && self->frames < MAX_FRAMES;
}

static void take(mc_iso5652_method_watch *self, marking marked, unsigned channel, double time)
{
    method_test *const test = &self->tests[marked];
    if (++self->transitions > MAX_TRANSITIONS) {
        return;
    }
    if (follows_phase_encoding(&test->tracks[channel], time)) {
        test->phase_encoded |= 1U << channel;
        if (__builtin_popcount(test->phase_encoded) >= MC_ISO5652_MOST_TRACKS) {
            self->found = MC_METHOD_PE;
        }
    }
    test->window[test->count++] = (transition){time, channel};
    if (test->count == WINDOW) {
        test_window(self, test);
    }
}

static size_t read_edges(void *state, mc_edge *edges, size_t capacity, mc_error *error)
{
    mc_iso5652_method_watch *const self = state;
    const size_t count = self->edges.read(self->edges.state, edges, capacity, error);
    for (const mc_edge *edge = edges;
         edge < edges + count && is_watching(self) && self->transitions < MAX_TRANSITIONS; edge++) {
        if (edge->channel < CHANNELS && edge->level != MC_LEVEL_UNKNOWN) {
            take(self, BY_EDGE, edge->channel, (double)edge->time);
            take(self, edge->level == MC_LEVEL_LOW ? BY_FALL : BY_RISE, edge->channel,
                 (double)edge->time);
        }
    }
    return count;
}

/* A comparator whose thresholds are a share of the greatest value so far. */
static void take_sample(mc_iso5652_method_watch *self, unsigned channel, float value)
{
    lobe *const wave = &self->lobes[channel];
    const float threshold = threshold_share * self->amplitude;
    const float along = value * wave->sign;
    if (wave->height > 0 && along < threshold / 2) {
        take(self, BY_PEAK, channel, wave->peak);
        wave->height = 0;
    }
    if (fabsf(value) > threshold && along <= 0) {
        take(self, BY_EDGE, channel, (double)self->frames);
        *wave = (lobe){copysignf(1, value), fabsf(value), (double)self->frames};
    } else if (wave->height > 0 && along > wave->height) {
        *wave = (lobe){wave->sign, along, (double)self->frames};
    }
}

/* Follows the amplitude and the gaps, and says whether these frames are near a burst's start. */
static bool probe_stretch(mc_iso5652_method_watch *self, const float *frames, size_t count)
{
    const unsigned width = self->samples.info.channels;
    float peak = 0;
    for (size_t i = 0; i < count; i += PROBE_STEP) {
        for (const float *value = frames + i * width; value < frames + (i + 1) * width; value++) {
            peak = fabsf(*value) > peak ? fabsf(*value) : peak;
        }
    }
    self->amplitude = peak > self->amplitude ? peak : self->amplitude;
    if (self->amplitude > 3 * self->amplitude_counted) { /* all before was noise */
        self->amplitude_counted = self->amplitude;
        self->transitions = self->tests[BY_EDGE].count = self->tests[BY_PEAK].count = 0;
        self->burst_start = 0;
    }
    self->quiet_stretches =
        peak > threshold_share * self->amplitude ? 0 : self->quiet_stretches + 1;
    if (self->quiet_stretches >= GAP_STRETCHES) {
        self->burst_start = self->transitions;
        return false;
    }
    return self->transitions < MAX_TRANSITIONS &&
           self->transitions - self->burst_start < MAX_BURST_TRANSITIONS;
}

static size_t read_samples(void *state, float *frames, size_t capacity, mc_error *error)
{
    mc_iso5652_method_watch *const self = state;
    const size_t count = self->samples.read(self->samples.state, frames, capacity, error);
    const unsigned width = self->samples.info.channels;
    const unsigned channels = width < CHANNELS ? width : CHANNELS;
    for (size_t first = 0; first < count && is_watching(self); first += STRETCH) {
        const size_t end = mc_min_size(first + STRETCH, count);
        if (!probe_stretch(self, frames + first * width, end - first)) {
            self->frames += end - first;
            continue;
        }
        for (size_t i = first; i < end; i++, self->frames++) {
            for (unsigned channel = 0; channel < channels; channel++) {
                take_sample(self, channel, frames[i * width + channel]);
            }
        }
    }
    return count;
}

mc_iso5652_method_watch *mc_iso5652_method_watch_open(mc_input *input, mc_error *error)
{
    mc_iso5652_method_watch *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->input = input;
    self->edges = input->edges;
    self->samples = input->samples;
    if (input->stream == MC_STREAM_EDGES) {
        input->edges.state = self;
        input->edges.read = read_edges;
    } else {
        input->samples.state = self;
        input->samples.read = read_samples;
    }
    return self;
}

void mc_iso5652_method_watch_stop(mc_iso5652_method_watch *self)
{
    self->stopped = true;
}

bool mc_iso5652_name_other_method(mc_iso5652_method_watch *self, char text[MC_TEXT_SIZE])
{
    for (size_t i = 0; !self->stopped && i < MARKINGS; i++) {
        test_window(self, &self->tests[i]);
    }
    const bool seen = self->found != MC_METHOD_UNKNOWN;
    const mc_tape_method method = seen ? self->found : self->samples.info.method;
    if (self->stopped || method == MC_METHOD_UNKNOWN) {
        return false;
    }
    mc_format(text, MC_TEXT_SIZE, "%s %s, which the program readtape decodes",
              seen ? "the signal is" : "the file's header says that the signal is",
              method == MC_METHOD_NRZI ? "NRZI, as at 800 cpi (ISO 1863)"
                                       : "phase encoding (PE), as at 1600 cpi (ISO 3788)");
    return true;
}

void mc_iso5652_method_watch_close(mc_iso5652_method_watch *self)
{
    if (self) {
        self->input->edges = self->edges;
        self->input->samples = self->samples;
        free(self);
    }
}
