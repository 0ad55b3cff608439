/* Plays a tape back, one turn of the heads at a time. All of it is plain arithmetic, so every
 * machine gives the same bytes. */
#include "reference/iso20062/capture/playback.h"

#include "reference/base/memory.h"
#include "reference/base/random.h"
#include "reference/signal/playback/pulse_train.h"

#include <math.h>

enum { HEADS = MC_ISO20062_AZIMUTHS, MAX_CELL_SAMPLES = 100 };

static const double usual_rate = 200e6; /* at the test speed */
static const double min_cell_samples = 2;
static const double tick = 1e-11; /* seconds; fine enough to show 13.1.3 */

struct mc_iso20062_player {
    mc_iso20062_playback setup;
    mc_pulse_train *train;
    mc_random random;
    double cell; /* seconds */

    /* A turn is a pair of tracks on two channels, or one track on one. Positions along the path of
     * the heads are in cells from the start of the capture. */
    bool started;
    uint32_t turn, pass;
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

mc_iso20062_player *mc_iso20062_player_open(const mc_iso20062_playback *playback, mc_output *output,
                                            mc_error *error)
{
    static const char *const names[][HEADS] = {{"head"}, {"positive", "negative"}};
    const double cell = mc_iso20062_cell_seconds(playback->speed_ips);
    const double cell_samples = playback->sample_rate * cell;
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
    const mc_pulse_train_setup setup = {.channels = playback->channels,
                                        .names = names[playback->channels - 1],
                                        .tick = tick,
                                        .sample_rate = playback->sample_rate,
                                        .waveform = playback->waveform,
                                        .inverted = playback->inverted,
                                        .spacing = MC_ISO20062_SHORTEST_RUN * cell,
                                        .pulse_width = playback->pulse_width * cell,
                                        .volts = playback->volts,
                                        .noise = playback->noise,
                                        .offset = playback->offset,
                                        .band_limit = playback->band_limit,
                                        .seed = playback->seed + 1};
    *self = (mc_iso20062_player){.setup = *playback,
                                 .train = mc_pulse_train_open(&setup, output, error),
                                 .random = {playback->seed},
                                 .cell = cell,
                                 .origin = playback->lead_cells};
    if (!self->train) {
        free(self);
        return NULL;
    }
    return self;
}

/* The drift is a triangle, whose integral is two arcs of a parabola. */
static double time_of(const mc_iso20062_player *self, double position)
{
    const mc_iso20062_playback *const setup = &self->setup;
    if (setup->drift == 0) {
        return position * self->cell;
    }
    const double cycles = position / setup->drift_cells;
    const double phase = 2 * (cycles - floor(cycles)) - 1;
    const double lag = setup->drift * setup->drift_cells / 2 * phase * (1 - fabs(phase));
    return (position + lag) * self->cell;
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
    for (; self->turn < turn; self->turn++) {
        self->origin += fmax(self->end, MC_ISO20062_TRACK_CELLS) + self->setup.gap_cells;
        self->end = 0;
    }
    return mc_pulse_train_write(self->train,
                                time_of(self, self->origin - self->setup.gap_cells / 2), error);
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
    return mc_pulse_train_add(self->train, self->pass % setup->channels,
                              time_of(self, self->origin + position), gain, error);
}

static bool put_run(void *state, const mc_run *run, mc_error *error)
{
    mc_iso20062_player *const self = state;
    const uint32_t turn = run->pass / self->setup.channels;
    if (!self->started) {
        self->turn = turn;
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
    (void)state;
    (void)info;
    (void)error;
    return true;
}

mc_run_writer mc_iso20062_player_writer(mc_iso20062_player *self)
{
    return (mc_run_writer){self, begin, put_run};
}

bool mc_iso20062_player_finish(mc_iso20062_player *self, mc_error *error)
{
    return mc_pulse_train_finish(
        self->train, time_of(self, self->origin + self->end + self->setup.lead_cells), error);
}

void mc_iso20062_player_close(mc_iso20062_player *self)
{
    if (self) {
        mc_pulse_train_close(self->train);
    }
    free(self);
}
