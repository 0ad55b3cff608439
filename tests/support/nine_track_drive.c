/* A model of a nine-track drive for testing the ISO 5652 signal path. */
#include "tests/support/nine_track_drive.h"

#include "reference/base/memory.h"
#include "reference/base/random.h"

#include <math.h>

enum {
    TRACKS = MC_ISO5652_TRACKS,
    GAP_ROWS = 1400,
    LEAD_ROWS = 700,
    REACH_ROWS = 14,
    MAX_SLIP = 16
};

static const double two_pi = 6.28318530717958647692;
static const unsigned track_of_column[TRACKS] = {7, 6, 5, 3, 9, 1, 8, 2, 4};

static double or_else(double value, double otherwise)
{
    return value != 0 ? value : otherwise;
}

static double gaussian(mc_random *random)
{
    const double a = ((double)(mc_random_next(random) >> 11) + 1) / 0x1p53;
    const double b = (double)(mc_random_next(random) >> 11) / 0x1p53;
    return sqrt(-2 * log(a)) * cos(two_pi * b);
}

static double pulse(const mc_test_drive *drive, double rows)
{
    double x = 2 * rows / or_else(drive->width, 1.9);
    if (drive->pulse == MC_TEST_GAUSSIAN) {
        return fabs(x) < 6 ? exp2(-x * x) : 0;
    }
    if (drive->pulse == MC_TEST_LOPSIDED) {
        x *= x > 0 ? 0.85 : 1.2;
    }
    return 1 / (1 + x * x);
}

static double response(const mc_test_drive *drive, double rows)
{
    const double steepest = 1.3 / or_else(drive->width, 1.9);
    return drive->differentiated
               ? (pulse(drive, rows + 0.05) - pulse(drive, rows - 0.05)) / 0.1 / steepest
               : pulse(drive, rows) - pulse(drive, copysign(REACH_ROWS, rows));
}

static bool record(const mc_test_drive *drive, mc_test_playback *playback, mc_random *random,
                   mc_error *error)
{
    for (; playback->bursts < MC_TEST_MAX_BURSTS && drive->sizes[playback->bursts] > 0;
         playback->bursts++) {
        const size_t size = drive->sizes[playback->bursts];
        mc_iso5652_encoder encoder = {0};
        uint8_t *const data = mc_allocate(size, 1, error);
        if (data && size == MC_TEST_TAPE_MARK) {
            mc_iso5652_encode_burst(&encoder.rows, MC_ISO5652_MARK_TRACKS, 1, 300, error);
        } else if (data) {
            mc_random_fill(random, data, size);
            mc_iso5652_encode_block(&encoder, data, size, error);
        }
        playback->recorded[playback->bursts] = encoder.rows;
        encoder.rows = (mc_iso5652_rows){0};
        mc_iso5652_encoder_free(&encoder);
        free(data);
    }
    return !mc_failed(error);
}

static bool is_faded(const mc_test_drive *drive, size_t burst, unsigned lane, size_t row,
                     size_t near)
{
    return burst == 0 && mc_iso5652_has(drive->faded, lane) && row + near >= drive->fade_from &&
           row < drive->fade_to + near;
}

/* `positions` is the tape's position in rows at each frame. */
static void add_track(const mc_test_drive *drive, mc_test_playback *playback,
                      const double *positions, size_t column, mc_random *random)
{
    const unsigned lane = track_of_column[column] - 1;
    double height = mc_iso5652_has(drive->weak, lane) ? 0.2 : 1;
    double start = LEAD_ROWS + drive->skew * lane / (TRACKS - 1);
    size_t first = 0;
    for (size_t burst = 0; burst < playback->bursts && !mc_iso5652_has(drive->silent, lane);
         burst++) {
        const mc_bits *const cells = &playback->recorded[burst].lane[lane];
        for (size_t row = 0; row < cells->count; row++) {
            if (!mc_bit(cells->data, row)) {
                continue;
            }
            const double shift_weight = (double)(row > 0 && mc_bit(cells->data, row - 1)) -
                                        (double)mc_bit(cells->data, row + 1);
            const double position = start + (double)row + drive->shift * shift_weight +
                                    drive->jitter * gaussian(random);
            const double size =
                is_faded(drive, burst, lane, row, 0) ? height * drive->fade : height;
            while (first < playback->frame_count && positions[first] < position - REACH_ROWS) {
                first++;
            }
            for (size_t i = first;
                 i < playback->frame_count && positions[i] < position + REACH_ROWS; i++) {
                playback->frames[i * TRACKS + column] +=
                    (float)(size * response(drive, positions[i] - position));
            }
            height = -height;
        }
        start += (double)cells->count + GAP_ROWS;
    }
}

static void amplify(const mc_test_drive *drive, mc_test_playback *playback, mc_random *random)
{
    const double samples_per_row = or_else(drive->samples_per_row, 13.8);
    const double leak = drive->coupling > 0 ? 1 / (drive->coupling * samples_per_row) : 0;
    double steady[TRACKS] = {0};
    for (size_t i = 0; i < playback->frame_count; i++) {
        float *const frame = playback->frames + i * TRACKS;
        const double hum = drive->hum * sin(two_pi * (double)i / samples_per_row / 7500);
        double neighbour = frame[TRACKS - 1];
        for (size_t column = 0; column < TRACKS; column++) {
            double value = frame[column] + drive->crosstalk * neighbour - steady[column];
            neighbour = frame[column];
            steady[column] += leak * value;
            value += drive->noise > 0 ? drive->noise * gaussian(random) : 0;
            value = drive->clip > 0 ? fmax(-drive->clip, fmin(drive->clip, value)) : value;
            value += drive->offset + hum;
            value = drive->step > 0 ? drive->step * rint(value / drive->step) : value;
            frame[column] = (float)(drive->inverted ? -value : value);
        }
    }
}

static size_t read_frames(void *state, float *frames, size_t capacity, mc_error *error)
{
    (void)error;
    mc_test_playback *const playback = state;
    const size_t count = mc_min_size(capacity, playback->frame_count - playback->given);
    memcpy(frames, playback->frames + playback->given * TRACKS, count * TRACKS * sizeof *frames);
    playback->given += count;
    return count;
}

bool mc_test_play(const mc_test_drive *drive, mc_test_playback *playback, mc_error *error)
{
    mc_random random = {drive->seed};
    if (!record(drive, playback, &random, error)) {
        return false;
    }
    double end = 2 * LEAD_ROWS - GAP_ROWS - drive->lose_rows;
    for (size_t burst = 0; burst < playback->bursts; burst++) {
        end += (double)playback->recorded[burst].lane[0].count + GAP_ROWS;
    }
    const double samples_per_row = or_else(drive->samples_per_row, 13.8);
    const size_t most = (size_t)(end * samples_per_row * 1.2);
    double *const positions = mc_allocate(most, sizeof *positions, error);
    playback->frames = mc_allocate(most, TRACKS * sizeof *playback->frames, error);
    if (!positions || !playback->frames) {
        free(positions);
        return false;
    }
    const double phase = gaussian(&random);
    double position = drive->skip_rows;
    while (position < end && playback->frame_count < most) {
        positions[playback->frame_count++] = position;
        const double swing = sin(two_pi * (phase + position / or_else(drive->drift_rows, 3000)));
        position += (1 + drive->drift * swing) / samples_per_row;
    }
    for (size_t column = 0; column < TRACKS; column++) {
        add_track(drive, playback, positions, column, &random);
    }
    free(positions);
    amplify(drive, playback, &random);
    playback->context.threads = drive->threads;
    playback->input = (mc_input){.context = &playback->context,
                                 .stream = MC_STREAM_SAMPLES,
                                 .samples = {{.channels = TRACKS,
                                              .period = 1 / (9042 * 50 * samples_per_row),
                                              .speed_ips = drive->speed_unknown ? 0 : 50},
                                             playback,
                                             read_frames}};
    return true;
}

void mc_test_playback_free(mc_test_playback *playback)
{
    for (size_t burst = 0; burst < playback->bursts; burst++) {
        mc_iso5652_rows_free(&playback->recorded[burst]);
    }
    free(playback->frames);
}

/* The fewest cells that differ, whatever the track's skew. */
static uint64_t misread_cells(const mc_test_drive *drive, size_t burst, unsigned lane,
                              const mc_bits *recorded, const mc_bits *read)
{
    uint64_t fewest = UINT64_MAX;
    const size_t rows = mc_max_size(recorded->count, read->count) + 2 * (size_t)MAX_SLIP;
    for (size_t late = 0; late <= 2 * (size_t)MAX_SLIP; late++) {
        uint64_t wrong = 0;
        for (size_t i = 0; i < rows && wrong < fewest; i++) {
            /* A row before the start wraps round, and so lies past the end. */
            const size_t row = i - MAX_SLIP;
            const size_t at = row + late - MAX_SLIP;
            const bool one = row < recorded->count && mc_bit(recorded->data, row) &&
                             !mc_iso5652_has(drive->silent, lane);
            wrong += one != (at < read->count && mc_bit(read->data, at)) &&
                     !is_faded(drive, burst, lane, row, 12);
        }
        fewest = wrong < fewest ? wrong : fewest;
    }
    return fewest;
}

static void compare_burst(const mc_test_drive *drive, const mc_test_playback *playback,
                          mc_iso5652_rows *read, mc_test_read_errors *found)
{
    const size_t burst = found->bursts++;
    const bool cut = (burst == 0 && drive->skip_rows > LEAD_ROWS) ||
                     (burst + 1 == playback->bursts && drive->lose_rows > LEAD_ROWS);
    for (unsigned lane = 0; lane < TRACKS; lane++) {
        if (burst < playback->bursts && !cut) {
            found->cells[lane] += misread_cells(
                drive, burst, lane, &playback->recorded[burst].lane[lane], &read->lane[lane]);
            found->tracks |= found->cells[lane] > 0 ? 1U << lane : 0;
        }
        for (size_t i = 0; i < read->lane[lane].count / 8; i++) {
            found->digest = found->digest * 1099511628211U + read->lane[lane].data[i];
        }
        mc_bits_truncate(&read->lane[lane], 0);
    }
}

mc_test_read_errors mc_test_read_back(const mc_test_drive *drive, mc_test_playback *playback,
                                      const mc_iso5652_observer *observer, mc_error *error)
{
    mc_test_read_errors found = {0};
    playback->given = 0;
    mc_iso5652_signal *const signal = mc_iso5652_signal_open(&playback->input, observer, error);
    if (!signal) {
        return found;
    }
    const mc_run_reader reader = mc_iso5652_signal_runs(signal);
    mc_iso5652_rows read = {0};
    int64_t end_nm = 0;
    mc_run run;
    while (reader.next(reader.state, &run, error)) {
        if (read.lane[0].count > 0 && run.position_nm != end_nm) {
            compare_burst(drive, playback, &read, &found);
        }
        for (size_t lane = 0; lane < TRACKS; lane++) {
            mc_bits_append_range(&read.lane[lane], run.lane[lane], 0, run.windows, error);
        }
        end_nm = mc_run_position(&run, run.windows);
        found.digest += (uint64_t)end_nm;
    }
    if (read.lane[0].count > 0) {
        compare_burst(drive, playback, &read, &found);
    }
    found.capture = *mc_iso5652_signal_capture(signal);
    mc_iso5652_rows_free(&read);
    mc_iso5652_signal_close(signal);
    return found;
}
