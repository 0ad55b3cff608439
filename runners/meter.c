#include "runners/meter.h"

#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static const double first_delay = 1.0;
static const double redraw_delay = 0.2;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void mc_meter_start(mc_meter *meter, uint64_t total_bytes, size_t total_files)
{
    *meter = (mc_meter){.on_terminal = isatty(STDERR_FILENO),
                        .total_bytes = total_bytes,
                        .total_files = total_files,
                        .started = now()};
    pthread_mutex_init(&meter->lock, NULL);
}

static void draw(const mc_meter *meter, double elapsed)
{
    const double rate = (double)meter->bytes / elapsed;
    char line[MC_TEXT_SIZE] = "";
    if (meter->total_files > 1) {
        mc_append(line, sizeof line, "%zu of %zu files, ", meter->files, meter->total_files);
    }
    mc_append(line, sizeof line, "%.0f MB at %.1f MB/s", (double)meter->bytes / 1e6, rate / 1e6);
    if (meter->total_bytes >= meter->bytes && rate >= 1) {
        const uint64_t left = (uint64_t)((double)(meter->total_bytes - meter->bytes) / rate);
        mc_append(line, sizeof line, ", %.0f %%, %u:%02u:%02u left",
                  100 * (double)meter->bytes / (double)meter->total_bytes, (unsigned)(left / 3600),
                  (unsigned)(left / 60 % 60), (unsigned)(left % 60));
    }
    fprintf(stderr, "\r%s\033[K", line);
}

void mc_meter_advance(mc_meter *meter, uint64_t bytes, size_t files)
{
    if (!meter->on_terminal) {
        return;
    }
    pthread_mutex_lock(&meter->lock);
    meter->bytes += bytes;
    meter->files += files;
    const double time = now();
    if (time - meter->started >= first_delay && time - meter->drawn >= redraw_delay) {
        draw(meter, time - meter->started);
        meter->drawn = time;
        meter->showing = true;
    }
    pthread_mutex_unlock(&meter->lock);
}

static void advance_bytes(void *meter, uint64_t bytes)
{
    mc_meter_advance(meter, bytes, 0);
}

mc_progress mc_meter_progress(mc_meter *meter)
{
    return (mc_progress){meter, advance_bytes};
}

void mc_meter_hide(mc_meter *meter)
{
    pthread_mutex_lock(&meter->lock);
    if (meter->showing) {
        fputs("\r\033[K", stderr);
        meter->showing = false;
    }
}

void mc_meter_release(mc_meter *meter)
{
    pthread_mutex_unlock(&meter->lock);
}

void mc_meter_stop(mc_meter *meter)
{
    mc_meter_hide(meter);
    mc_meter_release(meter);
    pthread_mutex_destroy(&meter->lock);
}

uint64_t mc_size_of_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
}
