/* Plays a tape back. All of it is plain arithmetic, so every machine gives the same bytes. */
#include "reference/iso4057/capture/playback.h"

#include "reference/base/random.h"
#include "reference/iso4057/format/constants.h"

#include <math.h>

enum { BATCH = 4096, SAMPLES_PER_BIT = 32, MIN_SAMPLES_PER_BIT = 4 };

#define USUAL_SPEED_IPS 30.0
#define TICK 1e-9
#define LEAD_MM 5.0
#define LOGIC_PULSE_BITS 0.125

struct mc_iso4057_drive {
    mc_iso4057_playback playback;
    mc_output *output;
    mc_random random;
    double mm_per_second;
    double rate; /* samples a second, or 0 */

    unsigned track;   /* in hand; 0 before the first */
    double origin_mm; /* the place that would pass the head at time 0 */
    double last;      /* the time of the last transition */
    bool away;        /* from the gap's polarity */
    bool paused;
    double pause[2]; /* the places still to come at which data stops and starts again */

    mc_iso4057_reversal *scratch;
    size_t scratch_capacity;
    uint64_t samples; /* written so far */
};

size_t mc_iso4057_reversals_of(const mc_iso4057_piece *piece, mc_iso4057_reversal *reversals)
{
    size_t count = 0;
    for (size_t i = 0; i < piece->windows.count; i++) {
        if (mc_bit(piece->windows.data, i)) {
            reversals[count++] =
                (mc_iso4057_reversal){piece->start_mm + 1e-9 * piece->window_pm * (double)i, 1};
        }
    }
    return count;
}

mc_iso4057_playback mc_iso4057_playback_default(const mc_output *output)
{
    const mc_context *const context = output->context;
    const mc_stream stream = output->container->stream;
    const bool sampled = stream == MC_STREAM_SAMPLES;
    const double speed = mc_setting_number(context, "speed-ips", USUAL_SPEED_IPS);
    const double rate = mc_setting_number(context, "sample-rate", 0);
    return (mc_iso4057_playback){
        .tracks = (unsigned)mc_setting_integer(context, "tracks",
                                               stream == MC_STREAM_RUNS ? MC_ISO4057_TRACKS : 1),
        .from_datum = true,
        .speed_ips = speed,
        .waveform = sampled ? MC_WAVEFORM_PEAKS : MC_WAVEFORM_LEVELS,
        .samples_per_bit = rate > 0 ? rate * MC_ISO4057_BIT_MM / (speed * MC_ISO4057_MM_PER_INCH)
                                    : (sampled ? SAMPLES_PER_BIT : 0),
        .volts = 0.25,
        .pulse_bits = 1,
        .drift_mm = 1};
}

static mc_level resting_level(const mc_iso4057_drive *drive, bool away)
{
    const mc_waveform waveform = drive->playback.waveform;
    const bool high =
        waveform == MC_WAVEFORM_LOW_PULSES || (waveform == MC_WAVEFORM_LEVELS && away);
    return high != drive->playback.inverted ? MC_LEVEL_HIGH : MC_LEVEL_LOW;
}

static bool begin_edges(mc_iso4057_drive *drive, mc_error *error)
{
    static const char *const names[MC_ISO4057_TRACKS] = {"track1", "track2", "track3", "track4"};
    const mc_edge_writer *const writer = &drive->output->edges;
    const mc_edges_info info = {drive->playback.tracks, names, TICK,
                                drive->rate > 0 ? 1 / drive->rate : TICK};
    mc_edge edges[MC_ISO4057_TRACKS];
    for (uint32_t channel = 0; channel < info.channels; channel++) {
        edges[channel] = (mc_edge){0, channel, resting_level(drive, false)};
    }
    return writer->begin(writer->state, &info, error) &&
           writer->put(writer->state, edges, info.channels, error);
}

static bool begin(mc_iso4057_drive *drive, mc_error *error)
{
    const mc_output *const output = drive->output;
    const mc_stream stream = output->container->stream;
    if (stream == MC_STREAM_RUNS) {
        const mc_runs_info info = {"iso4057", 1, !output->context->excerpt,
                                   drive->playback.from_datum};
        return output->runs.begin(output->runs.state, &info, error);
    }
    if (drive->rate > 0 && drive->playback.samples_per_bit < MIN_SAMPLES_PER_BIT) {
        return MC_ERROR(error, MC_ERROR_USAGE, "%g samples a bit are too few; %d are needed",
                        drive->playback.samples_per_bit, MIN_SAMPLES_PER_BIT);
    }
    if (stream == MC_STREAM_EDGES) {
        return begin_edges(drive, error);
    }
    if (drive->playback.tracks > 1) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "a %s holds one track",
                        output->container->title);
    }
    const mc_samples_info info = {1, NULL, 1 / drive->rate, 1, drive->playback.speed_ips};
    return output->samples.begin(output->samples.state, &info, error);
}

mc_iso4057_drive *mc_iso4057_drive_open(const mc_iso4057_playback *playback, mc_output *output,
                                        mc_error *error)
{
    mc_iso4057_drive *const drive = mc_allocate(1, sizeof *drive, error);
    if (!drive) {
        return NULL;
    }
    const double mm_per_second = playback->speed_ips * MC_ISO4057_MM_PER_INCH;
    *drive = (mc_iso4057_drive){
        .playback = *playback,
        .output = output,
        .random = {playback->seed},
        .mm_per_second = mm_per_second,
        .rate = rint(playback->samples_per_bit * mm_per_second / MC_ISO4057_BIT_MM),
        .pause = {INFINITY, INFINITY}};
    if (!begin(drive, error)) {
        free(drive);
        return NULL;
    }
    return drive;
}

/* The drift is a triangle, whose integral is two arcs of a parabola. */
static double time_of(const mc_iso4057_drive *drive, double mm)
{
    const mc_iso4057_playback *const playback = &drive->playback;
    const double cycles = (mm - drive->origin_mm) / playback->drift_mm;
    const double phase = 2 * (cycles - floor(cycles)) - 1;
    const double lag = playback->drift * playback->drift_mm / 2 * phase * (1 - fabs(phase));
    return (mm - drive->origin_mm + lag) / drive->mm_per_second;
}

static bool put_edge(mc_iso4057_drive *drive, double time, mc_level level, mc_error *error)
{
    const double taken = drive->rate > 0 ? ceil(time * drive->rate - 1e-6) / drive->rate : time;
    const mc_edge edge = {(uint64_t)llrint(taken / TICK), drive->track - 1, level};
    return drive->output->edges.put(drive->output->edges.state, &edge, 1, error);
}

static bool pass_pause(mc_iso4057_drive *drive, double time, mc_error *error)
{
    while (isfinite(drive->pause[drive->paused]) &&
           time_of(drive, drive->pause[drive->paused]) <= time) {
        const double at = time_of(drive, drive->pause[drive->paused]);
        drive->pause[drive->paused] = INFINITY;
        drive->paused = !drive->paused;
        if (!put_edge(drive, at,
                      drive->paused ? MC_LEVEL_UNKNOWN : resting_level(drive, drive->away),
                      error)) {
            return false;
        }
    }
    return true;
}

/* Here and below, a reversal's place has become its time. */
static bool play_edges(mc_iso4057_drive *drive, const mc_iso4057_reversal *timed, size_t count,
                       mc_error *error)
{
    const bool pulses = drive->playback.waveform != MC_WAVEFORM_LEVELS;
    const double width = fmax(LOGIC_PULSE_BITS * MC_ISO4057_BIT_MM / drive->mm_per_second,
                              drive->rate > 0 ? 1 / drive->rate : 0);
    for (size_t i = 0; i < count && pass_pause(drive, timed[i].mm, error); i++) {
        drive->away = !drive->away;
        const mc_level level = resting_level(drive, drive->away);
        if (pulses && !drive->paused) {
            put_edge(drive, timed[i].mm, level == MC_LEVEL_LOW ? MC_LEVEL_HIGH : MC_LEVEL_LOW,
                     error);
        }
        if (!drive->paused) {
            put_edge(drive, timed[i].mm + (pulses ? width : 0), level, error);
        }
    }
    return !mc_failed(error);
}

/* A bell of height 1 from -1 to 1, or its slope scaled to about the same height. */
static double pulse(double x, bool differentiated)
{
    const double inside = 1 - x * x;
    return inside * inside * (differentiated ? -3.5 * x : inside);
}

static double foot_of(const mc_iso4057_drive *drive)
{
    return drive->playback.pulse_bits / 2 * MC_ISO4057_BIT_MM / drive->mm_per_second;
}

/* Writes the samples up to time `end`. The gains carry their signs. */
static bool play_samples(mc_iso4057_drive *drive, const mc_iso4057_reversal *timed, size_t count,
                         double end, mc_error *error)
{
    const mc_iso4057_playback *const playback = &drive->playback;
    const double foot = foot_of(drive);
    const uint64_t total = (uint64_t)ceil(end * drive->rate);
    size_t first = 0;
    while (drive->samples < total && !mc_failed(error)) {
        float values[BATCH];
        size_t size = 0;
        for (; size < BATCH && drive->samples < total; drive->samples++) {
            const double time = (double)drive->samples / drive->rate;
            while (first < count && timed[first].mm <= time - foot) {
                first++;
            }
            double value = playback->offset + playback->noise * mc_random_normal(&drive->random);
            for (size_t i = first; i < count && timed[i].mm < time + foot; i++) {
                value += timed[i].gain * pulse((time - timed[i].mm) / foot,
                                               playback->waveform == MC_WAVEFORM_DIFFERENTIATED);
            }
            values[size++] = (float)(value * playback->volts);
        }
        drive->output->samples.put(drive->output->samples.state, values, size, error);
    }
    return !mc_failed(error);
}

static bool reserve(mc_iso4057_drive *drive, size_t count, mc_error *error)
{
    mc_iso4057_reversal *const scratch =
        mc_grow(drive->scratch, &drive->scratch_capacity, count + 1, sizeof *scratch, error);
    drive->scratch = scratch ? scratch : drive->scratch;
    return scratch != NULL;
}

/* Plays the first `count` of the scratch. */
static bool play(mc_iso4057_drive *drive, unsigned track, size_t count, mc_error *error)
{
    mc_iso4057_reversal *const items = drive->scratch;
    if (count == 0) {
        return true;
    }
    if (track < 1 || track > drive->playback.tracks) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "the capture has no channel for track %u",
                        track);
    }
    if (track != drive->track) {
        drive->origin_mm = items[0].mm - LEAD_MM - drive->last * drive->mm_per_second;
        drive->track = track;
        drive->away = false;
    }
    bool away = drive->away != drive->playback.inverted;
    for (size_t i = 0; i < count; i++) {
        const double jitter = drive->playback.jitter * mc_random_normal(&drive->random);
        const double time = time_of(drive, items[i].mm + jitter * MC_ISO4057_BIT_MM);
        if (time <= drive->last) {
            return MC_ERROR(error, MC_ERROR_USAGE, "transitions overtake each other at %.3f mm",
                            items[i].mm);
        }
        away = !away;
        drive->last = time;
        items[i] = (mc_iso4057_reversal){time, away ? items[i].gain : -items[i].gain};
    }
    if (drive->output->container->stream == MC_STREAM_EDGES) {
        return play_edges(drive, items, count, error);
    }
    drive->away = away != drive->playback.inverted;
    return play_samples(drive, items, count, drive->last + foot_of(drive), error);
}

bool mc_iso4057_drive_play(mc_iso4057_drive *drive, unsigned track,
                           const mc_iso4057_reversal *reversals, size_t count, mc_error *error)
{
    if (!reserve(drive, count, error)) {
        return false;
    }
    memcpy(drive->scratch, reversals, count * sizeof *reversals);
    return play(drive, track, count, error);
}

bool mc_iso4057_drive_put(mc_iso4057_drive *drive, const mc_iso4057_piece *piece, mc_error *error)
{
    if (drive->output->container->stream == MC_STREAM_RUNS) {
        const mc_run run = {.pass = piece->track,
                            .position_nm = llrint(piece->start_mm * 1e6),
                            .window_pm = piece->window_pm,
                            .windows = (uint32_t)piece->windows.count,
                            .lane = {piece->windows.data}};
        return drive->output->runs.put(drive->output->runs.state, &run, error);
    }
    return reserve(drive, piece->windows.count, error) &&
           play(drive, piece->track, mc_iso4057_reversals_of(piece, drive->scratch), error);
}

void mc_iso4057_drive_pause(mc_iso4057_drive *drive, double from_mm, double to_mm)
{
    drive->pause[0] = from_mm;
    drive->pause[1] = to_mm;
}

bool mc_iso4057_drive_finish(mc_iso4057_drive *drive, mc_error *error)
{
    const double end = drive->last + LEAD_MM / drive->mm_per_second;
    const mc_stream stream = drive->output->container->stream;
    if (stream == MC_STREAM_SAMPLES) {
        return play_samples(drive, NULL, 0, end, error);
    }
    if (stream == MC_STREAM_RUNS || drive->track == 0) {
        return true;
    }
    return pass_pause(drive, end, error) &&
           put_edge(drive, end,
                    drive->paused ? MC_LEVEL_UNKNOWN : resting_level(drive, drive->away), error);
}

void mc_iso4057_drive_close(mc_iso4057_drive *drive)
{
    if (drive) {
        free(drive->scratch);
    }
    free(drive);
}
