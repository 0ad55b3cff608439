/* Plays runs of cells back as a drive would: each transition adds a Lorentzian pulse.
 *
 * Places are in nominal rows. Only exact arithmetic is used, so every machine gives the same. */
#include "reference/iso5652/capture/playback.h"

#include "reference/base/bits.h"
#include "reference/base/memory.h"
#include "reference/base/random.h"
#include "reference/iso5652/capture/signal_columns.h"
#include "reference/iso5652/capture/signal_reading.h"

#include <math.h>

enum {
    TRACKS = MC_ISO5652_TRACKS,
    BATCH_FRAMES = 1024,
    SLICE_WINDOWS = 1024,
    REACH_ROWS = 12,   /* beyond which a pulse is taken to have died away */
    SILENCE_ROWS = 64, /* part one burst from the next */
    MAX_SKEW_ROWS = 64
};

typedef struct head_pulse {
    double place;
    float height; /* with its sign */
} head_pulse;

typedef struct head_track {
    head_pulse *pulses;
    size_t count, capacity;
    bool high;     /* the magnetisation after the last pulse */
    bool level;    /* of the logic output */
    double before; /* where the last pulse was recorded */
} head_track;

struct mc_iso5652_renderer {
    mc_iso5652_playback playback;
    mc_output *output;
    mc_random random;
    uint64_t period_ns;
    double period, rows_per_frame;
    bool started;
    double head;     /* the place that the next frame shows */
    double recorded; /* the place of the last transition on any track */
    uint64_t frame, bursts;
    double burst_start;
    head_track tracks[TRACKS];
    float places[BATCH_FRAMES]; /* of a batch's frames, from `head` */
    float voltage[BATCH_FRAMES];
    float frames[BATCH_FRAMES * TRACKS];
};

mc_iso5652_playback mc_iso5652_playback_default(const mc_context *context)
{
    mc_iso5652_playback playback = {.speed_ips = mc_setting_number(context, "speed-ips", 50),
                                    .speed_stated = true,
                                    .samples_per_row = 13.8,
                                    .pulse_width = 1.5,
                                    .volts = 3,
                                    .drift_rows = 5000,
                                    .lead_rows = 400};
    for (size_t i = 0; i < TRACKS; i++) {
        playback.gain[i] = 1;
    }
    return playback;
}

/* The sine of a number of turns, to a thousandth. */
static double sine(double turns)
{
    const double x = 2 * (turns - rint(turns));
    const double parabola = 4 * x * (1 - fabs(x));
    return parabola * (0.775 + 0.225 * fabs(parabola));
}

/* Fills `places` and returns the distance to the next batch. */
static double move_tape(mc_iso5652_renderer *renderer)
{
    const mc_iso5652_playback *const playback = &renderer->playback;
    double place = 0;
    double step = 0;
    for (size_t i = 0; i < BATCH_FRAMES; i++) {
        if (i % 8 == 0) {
            const double swing = sine((renderer->head + place) / playback->drift_rows);
            step = renderer->rows_per_frame * (1 + playback->speed_error + playback->drift * swing);
        }
        renderer->places[i] = (float)place;
        place += step;
    }
    return place;
}

/* The first frame of the batch at or after `place`. */
static size_t frame_at(const mc_iso5652_renderer *renderer, float place)
{
    size_t low = 0;
    size_t high = BATCH_FRAMES;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (renderer->places[middle] < place) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void add_pulse(mc_iso5652_renderer *renderer, const head_pulse *pulse)
{
    const float centre = (float)(pulse->place - renderer->head);
    const float scale = (float)(2 / renderer->playback.pulse_width);
    const float height = pulse->height;
    const size_t first = frame_at(renderer, centre - REACH_ROWS);
    const size_t end = frame_at(renderer, centre + REACH_ROWS);
    const float *const places = renderer->places;
    float *const voltage = renderer->voltage;
    if (renderer->playback.differentiated) {
        /* 16 / (3 * sqrt 3), so that the lobes are as tall as the pulse. */
        const float steepness = -3.0792F * height;
#pragma omp simd
        for (size_t i = first; i < end; i++) {
            const float x = (places[i] - centre) * scale;
            voltage[i] += steepness * x / ((1 + x * x) * (1 + x * x));
        }
        return;
    }
    const float rim = height / (1 + REACH_ROWS * REACH_ROWS * scale * scale);
#pragma omp simd
    for (size_t i = first; i < end; i++) {
        const float x = (places[i] - centre) * scale;
        voltage[i] += height / (1 + x * x) - rim;
    }
}

static void forget_pulses(head_track *track, double before)
{
    size_t gone = 0;
    while (gone < track->count && track->pulses[gone].place < before) {
        gone++;
    }
    if (gone > 0) {
        track->count -= gone;
        memmove(track->pulses, track->pulses + gone, track->count * sizeof *track->pulses);
    }
}

static void render_track(mc_iso5652_renderer *renderer, size_t column, double length)
{
    const mc_iso5652_playback *const playback = &renderer->playback;
    const size_t lane = mc_iso5652_usual_columns[column] - 1U;
    head_track *const track = &renderer->tracks[lane];
    const double end = renderer->head + length + REACH_ROWS;
    memset(renderer->voltage, 0, sizeof renderer->voltage);
    size_t near = 0;
    for (; near < track->count && track->pulses[near].place < end; near++) {
        add_pulse(renderer, &track->pulses[near]);
    }
    forget_pulses(track, renderer->head + length - REACH_ROWS);

    const double residual = near == 0 ? playback->residual[lane] : 0;
    const double volts = playback->inverted ? -playback->volts : playback->volts;
    for (size_t i = 0; i < BATCH_FRAMES; i++) {
        double value = renderer->voltage[i] + playback->offset;
        if (residual > 0) {
            value += residual * sine((renderer->head + renderer->places[i]) / 2);
        }
        if (playback->noise > 0) {
            value += playback->noise * mc_random_normal(&renderer->random);
        }
        if (playback->clip > 0 && fabs(value) > playback->clip) {
            value = copysign(playback->clip, value);
        }
        renderer->frames[i * TRACKS + column] = (float)(value * volts);
    }
}

static bool put_edge(mc_iso5652_renderer *renderer, uint64_t frame, size_t column, mc_error *error)
{
    const head_track *const track = &renderer->tracks[mc_iso5652_usual_columns[column] - 1];
    const bool high = track->level != renderer->playback.inverted;
    const mc_edge edge = {frame * renderer->period_ns, (uint32_t)column,
                          high ? MC_LEVEL_HIGH : MC_LEVEL_LOW};
    return renderer->output->edges.put(renderer->output->edges.state, &edge, 1, error);
}

static bool render_edges(mc_iso5652_renderer *renderer, mc_error *error)
{
    size_t next[TRACKS] = {0};
    double soonest = -INFINITY;
    for (size_t i = 0; i < BATCH_FRAMES; i++) {
        const double place = renderer->head + renderer->places[i];
        if (place <= soonest) {
            continue;
        }
        soonest = INFINITY;
        for (size_t column = 0; column < TRACKS; column++) {
            head_track *const track = &renderer->tracks[mc_iso5652_usual_columns[column] - 1];
            for (; next[column] < track->count && track->pulses[next[column]].place < place;
                 next[column]++) {
                track->level = !track->level;
                if (!put_edge(renderer, renderer->frame + i, column, error)) {
                    return false;
                }
            }
            if (next[column] < track->count && track->pulses[next[column]].place < soonest) {
                soonest = track->pulses[next[column]].place;
            }
        }
    }
    for (size_t lane = 0; lane < TRACKS; lane++) {
        forget_pulses(&renderer->tracks[lane], renderer->head + renderer->places[BATCH_FRAMES - 1]);
    }
    return true;
}

/* Renders every whole batch that ends before `place`. */
static bool render_until(mc_iso5652_renderer *renderer, double place, mc_error *error)
{
    for (;;) {
        const double length = move_tape(renderer);
        if (renderer->head + length > place) {
            return true;
        }
        if (renderer->output->container->stream == MC_STREAM_EDGES) {
            if (!render_edges(renderer, error)) {
                return false;
            }
        } else {
            for (size_t column = 0; column < TRACKS; column++) {
                render_track(renderer, column, length);
            }
            const mc_sample_writer *const writer = &renderer->output->samples;
            if (!writer->put(writer->state, renderer->frames, BATCH_FRAMES, error)) {
                return false;
            }
        }
        renderer->head += length;
        renderer->frame += BATCH_FRAMES;
    }
}

static double gain_at(const mc_iso5652_renderer *renderer, size_t lane, double place)
{
    const mc_iso5652_playback *const playback = &renderer->playback;
    const double row = rint(place - renderer->burst_start);
    double gain = playback->gain[lane];
    for (size_t i = 0; i < playback->fade_count; i++) {
        const mc_iso5652_fade *const fade = &playback->fades[i];
        if (fade->track == lane + 1 && fade->burst == renderer->bursts &&
            row >= (double)fade->row && row < (double)(fade->row + fade->rows)) {
            gain *= fade->gain;
        }
    }
    return gain;
}

static bool add_transition(mc_iso5652_renderer *renderer, size_t lane, double place,
                           mc_error *error)
{
    const mc_iso5652_playback *const playback = &renderer->playback;
    head_track *const track = &renderer->tracks[lane];
    if (renderer->bursts == 0 || place - renderer->recorded > SILENCE_ROWS) {
        renderer->bursts++;
        renderer->burst_start = place;
    }
    renderer->recorded = place;
    const bool crowded = track->count > 0 && place - track->before < 1.5;
    track->before = place;
    track->high = !track->high;
    const double gain = gain_at(renderer, lane, place);
    if (gain == 0) {
        return true;
    }
    head_pulse *const pulses =
        mc_grow(track->pulses, &track->capacity, track->count + 1, sizeof *pulses, error);
    if (!pulses) {
        return false;
    }
    track->pulses = pulses;
    place += playback->skew[lane] + (track->high ? 0 : playback->asymmetry);
    if (crowded) {
        pulses[track->count - 1].place -= playback->crowding;
        place += playback->crowding;
    }
    pulses[track->count++] = (head_pulse){place, (float)(track->high ? gain : -gain)};
    return true;
}

static bool put_run(void *state, const mc_run *run, mc_error *error)
{
    mc_iso5652_renderer *const renderer = state;
    const double start = (double)run->position_nm * 1000 / MC_ISO5652_ROW_PM;
    const double window = (double)run->window_pm / MC_ISO5652_ROW_PM;
    if (!renderer->started) {
        renderer->started = true;
        renderer->head = start - renderer->playback.lead_rows;
    }
    for (uint32_t i = 0; i < run->windows; i++) {
        const double place = start + (i + 0.5) * window;
        if (i % SLICE_WINDOWS == 0 &&
            !render_until(renderer, place - REACH_ROWS - MAX_SKEW_ROWS, error)) {
            return false;
        }
        for (size_t lane = 0; lane < TRACKS; lane++) {
            if (mc_bit(run->lane[lane], i) && !add_transition(renderer, lane, place, error)) {
                return false;
            }
        }
    }
    return true;
}

static double full_scale(const mc_iso5652_playback *playback)
{
    double gain = 1;
    for (size_t i = 0; i < TRACKS; i++) {
        gain = fmax(gain, playback->gain[i]);
    }
    const double height = playback->differentiated ? 2.2 * gain : 1.1 * gain;
    return playback->volts * (height + fabs(playback->offset) + 4 * playback->noise);
}

static bool begin_runs(void *state, const mc_runs_info *info, mc_error *error)
{
    static const char *const names[TRACKS] = {"track7", "track6", "track5", "track3", "track9",
                                              "track1", "track8", "track2", "track4"};
    mc_iso5652_renderer *const renderer = state;
    const mc_iso5652_playback *const playback = &renderer->playback;
    mc_output *const output = renderer->output;
    if (info->lanes != TRACKS) {
        return MC_ERROR(error, MC_ERROR_INTERNAL, "%u lanes to render as nine", info->lanes);
    }
    if (output->container->stream == MC_STREAM_SAMPLES) {
        const mc_samples_info samples = {TRACKS, names, renderer->period, full_scale(playback),
                                         playback->speed_stated ? playback->speed_ips : 0};
        return output->samples.begin(output->samples.state, &samples, error);
    }
    const mc_edges_info edges = {TRACKS, names, 1e-9, renderer->period};
    bool written = output->edges.begin(output->edges.state, &edges, error);
    for (size_t column = 0; written && column < TRACKS; column++) {
        written = put_edge(renderer, 0, column, error);
    }
    return written;
}

mc_iso5652_renderer *mc_iso5652_renderer_open(const mc_iso5652_playback *playback,
                                              mc_output *output, mc_error *error)
{
    mc_iso5652_renderer *const renderer = mc_allocate(1, sizeof *renderer, error);
    if (!renderer) {
        return NULL;
    }
    const double row_seconds = mc_iso5652_row_seconds(playback->speed_ips);
    renderer->playback = *playback;
    renderer->output = output;
    renderer->random.state = playback->seed;
    renderer->period_ns = (uint64_t)fmax(1, rint(row_seconds / playback->samples_per_row * 1e9));
    renderer->period = (double)renderer->period_ns * 1e-9;
    renderer->rows_per_frame = renderer->period / row_seconds;
    return renderer;
}

mc_run_writer mc_iso5652_renderer_writer(mc_iso5652_renderer *renderer)
{
    return (mc_run_writer){renderer, begin_runs, put_run};
}

bool mc_iso5652_renderer_finish(mc_iso5652_renderer *renderer, mc_error *error)
{
    const double batch_rows = 1.5 * BATCH_FRAMES * renderer->rows_per_frame;
    const double end = renderer->recorded + renderer->playback.lead_rows + batch_rows;
    if (!render_until(renderer, end, error)) {
        return false;
    }
    /* An edge that changes nothing says where a logic capture ends. */
    return renderer->output->container->stream != MC_STREAM_EDGES ||
           put_edge(renderer, renderer->frame, 0, error);
}

void mc_iso5652_renderer_close(mc_iso5652_renderer *renderer)
{
    if (!renderer) {
        return;
    }
    for (size_t i = 0; i < TRACKS; i++) {
        free(renderer->tracks[i].pulses);
    }
    free(renderer);
}
