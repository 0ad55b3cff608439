#include "tests/support/helical_drive.h"

#include "reference/base/bits.h"
#include "reference/base/random.h"
#include "tests/support/captures.h"

#include <math.h>

enum { FILE_HEAD = 32, RUN_HEAD = 24, TRACK_CELLS = 401484, REACH = 5, STEPS = 256 };

static const double cell_seconds = 182482e-12 / 10.6837;
static const double drift_cells = 70000;

typedef struct channel {
    const mc_test_helical_drive *drive;
    float *samples;
    size_t count;
    float pulse[2 * REACH * STEPS + 1];
    mc_random random;
} channel;

mc_test_helical_drive mc_test_plain_helical_drive(void)
{
    return (mc_test_helical_drive){
        .channels = "pn", .cell_samples = 2.135, .width = 2, .gain = 1, .gap = 5000, .lead = 3000};
}

static void shape_pulse(channel *self)
{
    const mc_test_helical_drive *const drive = self->drive;
    for (size_t i = 0; i < MC_COUNT(self->pulse); i++) {
        const double cells = (double)i / STEPS - REACH;
        const double x = cells * 2.355 / drive->width / (1 + copysign(drive->lopsided, cells));
        self->pulse[i] = (float)(exp(-x * x / 2) * (drive->derivative ? -x * exp(0.5) : 1));
    }
}

static void add_pulse(channel *self, double position, float sign)
{
    const mc_test_helical_drive *const drive = self->drive;
    position += drive->drift * drift_cells / (2 * M_PI) * sin(2 * M_PI * position / drift_cells) +
                drive->jitter * mc_random_normal(&self->random);
    const double first = fmax(0, ceil((position - REACH) * drive->cell_samples));
    const double end = fmin((double)self->count, (position + REACH) * drive->cell_samples);
    for (size_t i = (size_t)first; (double)i < end; i++) {
        const double step = ((double)i / drive->cell_samples - position + REACH) * STEPS;
        self->samples[i] += sign * self->pulse[(size_t)(step + 0.5)];
    }
}

/* Returns the number of tracks. With no channel it only counts them. */
static uint32_t play_tracks(channel *self, char head, const mc_buffer *cells)
{
    uint32_t track = 0;
    float sign = 1;
    for (const uint8_t *run = cells->data + FILE_HEAD; *run == 'R'; track++) {
        const uint32_t windows = mc_le32(run + 20);
        const uint32_t turn = head == 't' ? track : track / 2;
        const bool heard =
            self && (head == 't' || head == "pn"[track % 2]) && !(self->drive->silent >> track & 1);
        for (uint32_t i = 0; heard && i < windows; i++) {
            if (mc_bit(run + RUN_HEAD, i)) {
                add_pulse(self,
                          self->drive->lead + turn * (TRACK_CELLS + self->drive->gap) + i + 0.5,
                          sign);
                sign = -sign;
            }
        }
        run += RUN_HEAD + (windows + 7) / 8;
    }
    return track;
}

/* The window is two cells long, so the noise falls off at about the frequency of a tone. */
static void add_noise(channel *self)
{
    enum { MAX_TAPS = 64 };
    const size_t taps = (size_t)(2 * self->drive->cell_samples);
    float window[MAX_TAPS];
    float white[MAX_TAPS] = {0};
    double energy = 0;
    REQUIRE(taps <= MAX_TAPS);
    for (size_t k = 0; k < taps; k++) {
        window[k] = (float)pow(sin(M_PI * (double)(k + 1) / (double)(taps + 1)), 2);
        energy += window[k] * window[k];
    }
    const double scale = self->drive->noise / sqrt(energy);
    for (size_t i = 0; i < self->count; i++) {
        white[i % MAX_TAPS] = (float)(scale * mc_random_normal(&self->random));
        for (size_t k = 0; k < taps; k++) {
            self->samples[i] += window[k] * white[(i - k) % MAX_TAPS];
        }
    }
}

static void put_header(mc_buffer *file, size_t channels, size_t frames, uint32_t rate)
{
    const size_t frame_size = channels * sizeof(float);
    const uint64_t fields[][2] = {{4, 0x46464952},
                                  {4, 36 + frames * frame_size},
                                  {4, 0x45564157},
                                  {4, 0x20746D66},
                                  {4, 16},
                                  {2, 3},
                                  {2, channels},
                                  {4, rate},
                                  {4, rate * frame_size},
                                  {2, frame_size},
                                  {2, 32},
                                  {4, 0x61746164},
                                  {4, frames * frame_size}};
    for (size_t i = 0; i < MC_COUNT(fields); i++) {
        mc_test_put_integer(file, fields[i][0], fields[i][1]);
    }
}

mc_buffer mc_test_play_helical(const mc_test_helical_drive *drive, const mc_buffer *cells)
{
    const size_t channels = strlen(drive->channels);
    const uint32_t tracks = play_tracks(NULL, 0, cells);
    const uint32_t turns = strchr(drive->channels, 't') ? tracks : (tracks + 1) / 2;
    const double period = TRACK_CELLS + drive->gap;
    const size_t frames =
        (size_t)((turns * period - drive->gap + 2 * drive->lead) * drive->cell_samples);
    mc_error error = {0};
    mc_buffer file = {0};
    put_header(&file, channels, frames, (uint32_t)(drive->cell_samples / cell_seconds));
    const size_t header = file.size;
    channel self = {drive, mc_allocate(frames, sizeof(float), &error), frames};
    REQUIRE(self.samples && mc_buffer_fill(&file, 0, frames * channels * sizeof(float), &error));
    shape_pulse(&self);
    for (size_t c = 0; c < channels; c++) {
        memset(self.samples, 0, frames * sizeof(float));
        play_tracks(&self, drive->channels[c], cells);
        if (drive->noise > 0) {
            add_noise(&self);
        }
        for (size_t i = 0; i < frames; i++) {
            const double cell = (double)i / drive->cell_samples;
            const double volts = drive->channels[c] == 's' ? 3.3 * ((int)(cell / period) % 2)
                                                           : drive->gain * self.samples[i];
            const float value =
                cell >= drive->hole[0] && cell < drive->hole[1] ? NAN : (float)volts;
            uint32_t bits;
            memcpy(&bits, &value, sizeof bits);
            mc_put_le(file.data + header + (i * channels + c) * sizeof bits, sizeof bits, bits);
        }
    }
    free(self.samples);
    return file;
}
