/* Plays a tape back, one turn of the heads at a time: lays the transitions of its tracks before the
 * simulated head, each where the drive's blemishes put it. */
#include "reference/iso20062/capture/playback.h"

#include "reference/base/memory.h"
#include "reference/base/random.h"
#include "reference/signal/playback/head.h"

#include <math.h>

enum { HEADS = MC_ISO20062_AZIMUTHS, MAX_CELL_SAMPLES = 100, SLICE_CELLS = 1024 };

static const double usual_rate = 200e6; /* at the test speed */
static const double min_cell_samples = 2;
static const double tick_ns = 0.01;        /* fine enough to show 13.1.3 */
static const double period_step_ns = 1e-9; /* so fine that any rate can be had */

/* The transitions that wait for the other track of their pair, before the head is given them. */
typedef struct channel {
    mc_head_pulse *pulses;
    size_t count, capacity;
    bool high; /* the magnetisation after the last */
} channel;

struct mc_iso20062_player {
    mc_iso20062_playback setup;
    mc_playback drive;
    mc_head head;
    mc_random random;
    channel channels[HEADS];

    /* A turn is a pair of tracks on two channels, or one track on one. Positions along the path of
     * the heads are in cells from the start of the capture. */
    bool started;
    uint32_t first_turn, turn, pass;
    double origin, end; /* of the turn in hand; its length so far */
    uint32_t cells;     /* of the track in hand, so far */
    double reached;     /* the end of those, from the origin */
};

mc_iso20062_playback mc_iso20062_playback_default(const mc_output *output)
{
    const mc_context *const context = output->context;
    const bool sampled = output->container->stream == MC_STREAM_SAMPLES;
    if (!sampled && output->container->stream != MC_STREAM_EDGES) {
        return (mc_iso20062_playback){0};
    }
    const double speed = mc_setting_number(context, "speed-ips", MC_ISO20062_TEST_SPEED_IPS);
    const char *const waveform = sampled ? mc_setting_text(context, "waveform", "auto") : "squared";
    const double rate = 1e3 * rint(usual_rate / 1e3 * speed / MC_ISO20062_TEST_SPEED_IPS);
    return (mc_iso20062_playback){
        .channels = (unsigned)mc_setting_integer(context, "channels", HEADS),
        .speed_ips = speed,
        .sample_rate = mc_setting_number(context, "sample-rate", sampled ? rate : 0),
        .waveform = strcmp(waveform, "squared") == 0          ? MC_WAVEFORM_LEVELS
                    : strcmp(waveform, "differentiated") == 0 ? MC_WAVEFORM_DIFFERENTIATED
                                                              : MC_WAVEFORM_PEAKS,
        .pulse_width = 1.8,
        .volts = 0.5,
        .band_limit = 1.5,
        .drift_cells = 100000,
        .gap_cells = 20000,
        .lead_cells = 4000,
        .gain = {1, 1}};
}

/* A row of the head is a cell, and its run of ONEs is the tone. */
static mc_playback drive_of(const mc_iso20062_playback *setup, double cell_samples)
{
    static const char *const names[][HEADS] = {{"head"}, {"positive", "negative"}};
    const double gain = fmax(setup->gain[0], setup->gain[1]);
    mc_playback drive = {.format = {.tracks = setup->channels,
                                    .row_pm = MC_ISO20062_CELL_PM,
                                    .reference_rows = MC_ISO20062_SHORTEST_RUN,
                                    .exact_edges = cell_samples == 0,
                                    .tick_ns = tick_ns,
                                    .names = names[setup->channels - 1]},
                         .speed_ips = setup->speed_ips,
                         .samples_per_row = cell_samples > 0 ? cell_samples : 1,
                         .period_step_ns = period_step_ns,
                         .pulse_width = setup->pulse_width,
                         .min_full_scale = 1,
                         .differentiated = setup->waveform == MC_WAVEFORM_DIFFERENTIATED,
                         .squared = setup->waveform == MC_WAVEFORM_LEVELS,
                         .inverted = setup->inverted,
                         .band_noise = setup->noise,
                         .band_limit = setup->band_limit / MC_ISO20062_SHORTEST_RUN,
                         .drift = setup->drift,
                         .drift_rows = setup->drift_cells,
                         .gain = {gain, gain},
                         .seed = setup->seed};
    const double peak = drive.squared ? 0.5 : mc_head_peak_of_ones(&drive);
    drive.volts = setup->volts / 2 / peak;
    drive.offset = setup->offset * peak;
    drive.band_noise *= peak / mc_head_peak_of_ones(&drive);
    return drive;
}

mc_iso20062_player *mc_iso20062_player_open(const mc_iso20062_playback *playback, mc_output *output,
                                            mc_error *error)
{
    const double cell_samples =
        playback->sample_rate * mc_iso20062_cell_seconds(playback->speed_ips);
    const bool sampled = output->container->stream == MC_STREAM_SAMPLES;
    if ((sampled || cell_samples > 0) &&
        (cell_samples < min_cell_samples || (sampled && cell_samples > MAX_CELL_SAMPLES))) {
        mc_error_store(error, MC_ERROR_USAGE,
                       "%.0f samples a second are %.3g a cell; from %g to %d can be written",
                       playback->sample_rate, cell_samples, min_cell_samples, MAX_CELL_SAMPLES);
        return NULL;
    }
    mc_iso20062_player *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->setup = *playback;
    self->drive = drive_of(playback, cell_samples);
    self->random.state = ~playback->seed;
    self->origin = playback->lead_cells;
    mc_head_init(&self->head, &self->drive, output);
    return self;
}

/* Plays the capture up to `end`, and gives the head its pulses a slice at a time. */
static bool play_until(mc_iso20062_player *self, double end, mc_error *error)
{
    size_t given[HEADS] = {0};
    for (double until = self->head.position; until < end && !mc_failed(error);) {
        until = fmin(until + SLICE_CELLS, end);
        for (unsigned c = 0; c < self->setup.channels; c++) {
            const channel *const from = &self->channels[c];
            mc_head_track *const to = &self->head.tracks[c];
            while (given[c] < from->count &&
                   from->pulses[given[c]].position < until + SLICE_CELLS) {
                mc_head_pulse *const pulses =
                    mc_grow(to->pulses, &to->capacity, to->count + 1, sizeof *pulses, error);
                if (!pulses) {
                    return false;
                }
                to->pulses = pulses;
                pulses[to->count++] = from->pulses[given[c]++];
            }
        }
        mc_head_play_until(&self->head, until, error);
    }
    self->channels[0].count = self->channels[1].count = 0;
    return !mc_failed(error);
}

static bool touches(const mc_iso20062_blemish *blemish, uint32_t pass, uint32_t cell)
{
    const uint32_t from_first = cell - blemish->cell;
    return pass - blemish->track < blemish->tracks && cell >= blemish->cell &&
           from_first / blemish->step < blemish->count &&
           from_first % blemish->step < blemish->cells;
}

/* A turn in which nothing is recorded takes the time of a nominal track. */
static bool move_to(mc_iso20062_player *self, uint32_t turn, mc_error *error)
{
    if (self->setup.max_tracks > 0 &&
        (turn - self->first_turn) * self->setup.channels >= self->setup.max_tracks) {
        return MC_ERROR(error, MC_ERROR_LIMIT,
                        "a capture of more than %u tracks would be too large",
                        self->setup.max_tracks);
    }
    for (; self->turn < turn; self->turn++) {
        self->origin += fmax(self->end, MC_ISO20062_TRACK_CELLS) + self->setup.gap_cells;
        self->end = 0;
    }
    return play_until(self, self->origin - self->setup.gap_cells / 2, error);
}

static bool put_transition(mc_iso20062_player *self, double position, uint32_t cell,
                           mc_error *error)
{
    const mc_iso20062_playback *const setup = &self->setup;
    double gain = setup->gain[self->pass % HEADS];
    for (const mc_iso20062_blemish *blemish = setup->blemishes;
         blemish < setup->blemishes + setup->blemish_count; blemish++) {
        if (touches(blemish, self->pass, cell)) {
            gain *= blemish->gain;
            position += blemish->shift;
        }
    }
    position += setup->jitter > 0 ? setup->jitter * mc_random_normal(&self->random) : 0;
    position += self->origin;
    channel *const to = &self->channels[self->pass % setup->channels];
    to->high = !to->high;
    if (to->count > 0 && position <= to->pulses[to->count - 1].position) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "transitions overtake each other in track %u at cell %u", self->pass, cell);
    }
    mc_head_pulse *const pulses =
        mc_grow(to->pulses, &to->capacity, to->count + 1, sizeof *pulses, error);
    if (!pulses) {
        return false;
    }
    to->pulses = pulses;
    pulses[to->count] = (mc_head_pulse){position, (float)(to->high ? gain : -gain)};
    to->count += position > 0; /* else it passed before the capture began */
    return true;
}

static bool put_run(void *state, const mc_run *run, mc_error *error)
{
    mc_iso20062_player *const self = state;
    const uint32_t turn = run->pass / self->setup.channels;
    if (!self->started) {
        self->first_turn = self->turn = turn;
    } else if (run->pass != self->pass) {
        self->cells = 0;
    }
    self->started = true;
    self->pass = run->pass;
    if (turn > self->turn && !move_to(self, turn, error)) {
        return false;
    }
    /* Positions are whole nanometres, which would show in 13.1.3, so a run goes straight on. */
    const double stated = 1000 * (double)run->position_nm / MC_ISO20062_CELL_PM;
    const double start =
        self->cells > 0 && fabs(stated - self->reached) < 0.5 ? self->reached : stated;
    const double window = (double)run->window_pm / MC_ISO20062_CELL_PM;
    for (size_t at = 0; (at = mc_bits_next_one(run->lane[0], at, run->windows)) < run->windows;
         at++) {
        if (!put_transition(self, start + ((double)at + 0.5) * window, self->cells + (uint32_t)at,
                            error)) {
            return false;
        }
    }
    self->cells += run->windows;
    self->reached = start + run->windows * window;
    self->end = fmax(self->end, self->reached);
    return true;
}

static bool begin(void *state, const mc_runs_info *info, mc_error *error)
{
    (void)info;
    return mc_head_begin(&((mc_iso20062_player *)state)->head, error);
}

mc_run_writer mc_iso20062_player_writer(mc_iso20062_player *self)
{
    return (mc_run_writer){self, begin, put_run};
}

bool mc_iso20062_player_finish(mc_iso20062_player *self, mc_error *error)
{
    const double end = self->origin + self->end + self->setup.lead_cells;
    return play_until(self, end, error) && mc_head_finish(&self->head, end, error);
}

void mc_iso20062_player_close(mc_iso20062_player *self)
{
    if (self) {
        mc_head_free(&self->head);
        free(self->channels[0].pulses);
        free(self->channels[1].pulses);
    }
    free(self);
}
