/* A capture may hold its tracks side by side; all but the first wait in spools for their turn. */
#include "reference/iso4057/read/transition_reader.h"

#include "reference/base/io/spool.h"
#include "reference/containers/work_limit.h"
#include "reference/iso4057/format/constants.h"
#include "reference/signal/cells/bursts.h"

#include <inttypes.h>

enum { SILENCE_WINDOWS = 16, MAX_WINDOWS = 1 << 16, SPOOL_MEMORY = 1 << 20 };

/* Steps of work_limit.h, chosen by timing. */
enum { TRANSITION_WORK = 2, BURST_WORK = 16, WINDOWS_IN_A_STEP = 16 };

struct mc_iso4057_transition_reader {
    const mc_input *input;
    uint64_t work;
    bool given_up;
    mc_error deferred_error;
    bool started, closed; /* the track in hand has been given its first item, and its last */

    mc_bursts *bursts;
    mc_burst burst;
    bool in_burst;
    uint32_t track;
    size_t window, span;
    double span_mm, last_mm;

    mc_transitions *capture;
    mc_spool *waiting[MC_ISO4057_TRACKS];
};

/* A file rounds the position of each run, which would show as a jump in phase. So within a burst,
 * positions are summed from the lengths of the windows. */
static void next_burst(mc_iso4057_transition_reader *self)
{
    self->in_burst = mc_bursts_next(self->bursts, &self->burst, &self->deferred_error);
    self->window = self->span = 0;
    if (self->in_burst) {
        self->work += BURST_WORK + self->burst.windows / WINDOWS_IN_A_STEP;
        self->span_mm = 1e-6 * (double)mc_burst_position(&self->burst, 0);
    }
}

static double position_of(mc_iso4057_transition_reader *self, size_t window)
{
    const mc_span *span = &self->burst.spans[self->span];
    for (; self->span + 1 < self->burst.span_count && span[1].first <= window; span++) {
        self->span_mm += 1e-9 * span->window_pm * (double)(span[1].first - span->first);
        self->span++;
    }
    return self->span_mm + 1e-9 * span->window_pm * (double)(window - span->first);
}

static size_t read_cells(mc_iso4057_transition_reader *self, mc_transition *transitions,
                         size_t capacity)
{
    size_t count = 0;
    while (count < capacity && self->in_burst && self->burst.pass == self->track) {
        if (self->window == self->burst.windows) {
            const double end_mm = position_of(self, self->window);
            next_burst(self);
            self->span_mm = self->in_burst && self->burst.continued ? end_mm : self->span_mm;
        } else if (mc_bit(self->burst.lane[0], self->window++)) {
            self->last_mm = position_of(self, self->window - 1);
            transitions[count++] = (mc_transition){.time = self->last_mm};
        }
    }
    if (count == 0 && mc_failed(&self->deferred_error) && !self->closed) {
        self->closed = true;
        transitions[count++] = (mc_transition){.time = self->last_mm, .kind = MC_TRANSITION_HOLE};
    }
    return count;
}

/* Keeps the transitions of the first lane, and spools the others. */
static size_t split_lanes(mc_iso4057_transition_reader *self, mc_transition *transitions,
                          size_t count)
{
    size_t kept = 0;
    for (size_t i = 0, end; i < count; i = end) {
        for (end = i + 1; end < count && transitions[end].lane == transitions[i].lane;) {
            end++;
        }
        const size_t size = (end - i) * sizeof *transitions;
        if (transitions[i].lane == 0) {
            memmove(transitions + kept, transitions + i, size);
            kept += end - i;
        } else {
            mc_spool_write(self->waiting[transitions[i].lane], transitions + i, size,
                           &self->deferred_error);
        }
    }
    return kept;
}

static size_t read_lane(mc_iso4057_transition_reader *self, mc_transition *transitions,
                        size_t capacity)
{
    if (self->track > 1) {
        return mc_spool_read(self->waiting[self->track - 1], transitions,
                             capacity * sizeof *transitions, &self->deferred_error) /
               sizeof *transitions;
    }
    size_t kept = 0;
    for (size_t count = 1; kept == 0 && count > 0 && !mc_failed(&self->deferred_error);) {
        count = mc_transitions_read(self->capture, transitions, capacity, &self->deferred_error);
        kept = split_lanes(self, transitions, count);
    }
    return kept;
}

static size_t read_capture(mc_iso4057_transition_reader *self, mc_transition *transitions,
                           size_t capacity)
{
    if (!self->started) {
        self->started = true;
        transitions[0] = (mc_transition){.kind = MC_TRANSITION_RESUME};
        return 1;
    }
    size_t count = self->closed ? 0 : read_lane(self, transitions, capacity);
    if (count == 0 && !self->closed) {
        self->closed = true;
        transitions[count++] =
            (mc_transition){.time = mc_transitions_end(self->capture), .kind = MC_TRANSITION_HOLE};
    }
    return count;
}

size_t mc_iso4057_read_transitions(mc_iso4057_transition_reader *self, mc_transition *transitions,
                                   size_t capacity)
{
    if (self->given_up) {
        return 0;
    }
    const size_t count = self->bursts ? read_cells(self, transitions, capacity)
                                      : read_capture(self, transitions, capacity);
    if (count > 0 && transitions[0].kind == MC_TRANSITION_FLUX &&
        self->work > mc_work_allowed(self->input)) {
        self->given_up = true;
        mc_work_give_up(MC_TEXT("track %" PRIu32 " at %.3f %s", self->track, transitions[0].time,
                                self->bursts ? "mm" : "s"),
                        &self->deferred_error);
        transitions[0].kind = MC_TRANSITION_HOLE;
        return 1;
    }
    self->work += TRANSITION_WORK * count;
    return count;
}

void mc_iso4057_count_work(mc_iso4057_transition_reader *self, uint64_t steps)
{
    self->work += steps;
}

bool mc_iso4057_next_track(mc_iso4057_transition_reader *self, uint32_t *track, mc_error *error)
{
    self->started = self->closed = false;
    if (self->given_up || (self->bursts ? !self->in_burst : self->track == MC_ISO4057_TRACKS)) {
        mc_error_copy(error, &self->deferred_error);
        return false;
    }
    *track = self->track = self->bursts ? self->burst.pass : self->track + 1;
    return true;
}

static bool open_cells(mc_iso4057_transition_reader *self, const mc_input *input,
                       mc_iso4057_source *source, mc_error *error)
{
    const mc_runs_info *const info = &input->runs.info;
    *source = (mc_iso4057_source){.from_datum = info->from_datum, .mm_per_unit = 1};
    self->bursts = mc_bursts_open(&input->runs, SILENCE_WINDOWS, MAX_WINDOWS, error);
    if (self->bursts) {
        next_burst(self);
    }
    return self->bursts;
}

static bool open_capture(mc_iso4057_transition_reader *self, mc_input *input,
                         mc_iso4057_source *source, mc_error *error)
{
    const mc_transitions_request request = {.lanes = MC_ISO4057_TRACKS, .independent = true};
    self->capture = mc_transitions_open(input, &request, error);
    if (!self->capture) {
        return false;
    }
    const double stated = input->stream == MC_STREAM_SAMPLES ? input->samples.info.speed_ips : 0;
    *source =
        (mc_iso4057_source){.capture = true,
                            .mm_per_unit = MC_ISO4057_MM_PER_INCH *
                                           mc_setting_number(input->context, "speed-ips", stated),
                            .channels = *mc_transitions_about(self->capture)};
    source->resolution = source->channels.resolution;
    if (source->channels.waveform >= MC_WAVEFORM_PEAKS) {
        source->sample_period = input->samples.info.period;
    }
    for (size_t lane = 1; lane < MC_ISO4057_TRACKS; lane++) {
        self->waiting[lane] = mc_spool_create(SPOOL_MEMORY, error);
    }
    return !mc_failed(error);
}

mc_iso4057_transition_reader *
mc_iso4057_transition_reader_open(mc_input *input, mc_iso4057_source *source, mc_error *error)
{
    const mc_stream stream = input->stream;
    mc_iso4057_transition_reader *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->input = input;
    if (stream == MC_STREAM_RUNS ? open_cells(self, input, source, error)
                                 : open_capture(self, input, source, error)) {
        return self;
    }
    mc_iso4057_transition_reader_close(self);
    return NULL;
}

void mc_iso4057_transition_reader_close(mc_iso4057_transition_reader *self)
{
    if (!self) {
        return;
    }
    mc_bursts_close(self->bursts);
    mc_transitions_close(self->capture);
    for (size_t lane = 0; lane < MC_ISO4057_TRACKS; lane++) {
        mc_spool_close(self->waiting[lane]);
    }
    free(self);
}
