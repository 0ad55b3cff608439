/* Reads an input's tracks in turn, and decodes several of them at once. */
#include "reference/iso7065/disk.h"

#include "reference/floppy/edge_tracks.h"

/* A track on its way through. */
typedef struct slot {
    mc_track track;
    mc_iso7065_reading reading;
    void *room;
    bool busy;
    mc_error error;
} slot;

typedef struct scan {
    mc_track_reader reader;
    const mc_context *context;
    const mc_iso7065_observer *observer;
    mc_iso7065_disk *disk;
    mc_crc crc;
    bool ended;
    mc_error reading_error; /* held back until the tracks before it have been taken */
    mc_error *error;
} scan;

/* Hands on the slot's track, and fetches the next. One thread at a time, in the input's order. */
static void exchange(scan *self, slot *held)
{
    if (held->busy && !mc_failed(self->error)) {
        if (mc_failed(&held->error)) {
            mc_error_copy(self->error, &held->error);
        } else if (mc_iso7065_disk_add(self->disk, &held->reading, self->error) && self->observer) {
            self->observer->take(self->observer->state, held->room, &held->reading);
        }
    }
    self->ended = self->ended || mc_failed(self->error) ||
                  !self->reader.next(self->reader.state, &held->track, &self->reading_error);
    held->busy = !self->ended;
}

static void decode(const scan *self, slot *held)
{
    if (held->busy &&
        mc_iso7065_read(&held->reading, &held->track, &self->crc, self->context, &held->error) &&
        self->observer) {
        self->observer->prepare(self->observer->state, held->room, &held->reading);
    }
}

/* No input has more tracks than a disk has places, since one that repeats a place is an error. */
static void run_in_parallel(scan *self, slot *slots, size_t count, int threads)
{
    size_t next = 0;
#pragma omp parallel num_threads(threads)
#pragma omp single
    for (size_t round = 0; round <= MC_MAX_CYLINDERS * MC_SIDES + count; round++) {
        slot *const held = &slots[next];
        next = next + 1 < count ? next + 1 : 0;
#pragma omp task depend(inout : self[0], held[0])
        exchange(self, held);
#pragma omp task depend(inout : held[0])
        decode(self, held);
    }
}

static bool scan_tracks(scan *self, size_t threads)
{
    /* With two slots for each thread, one seldom waits for another. */
    const size_t count = threads > 1 ? 2 * threads : 1;
    slot *const slots = mc_allocate(count, sizeof *slots, self->error);
    if (!slots) {
        return false;
    }
    for (size_t i = 0; i < count && self->observer; i++) {
        slots[i].room = mc_allocate(1, self->observer->room_size, self->error);
    }
    mc_crc_init(&self->crc, &mc_iso7065_edc_model);
    if (threads > 1) {
        run_in_parallel(self, slots, count, (int)threads);
    }
    while (!self->ended) {
        exchange(self, slots);
        decode(self, slots);
    }
    for (size_t i = 0; i < count; i++) {
        mc_track_free(&slots[i].track);
        mc_iso7065_reading_free(&slots[i].reading);
        free(slots[i].room);
    }
    free(slots);
    if (mc_failed(&self->reading_error)) {
        mc_error_copy(self->error, &self->reading_error);
    }
    return !mc_failed(self->error);
}

bool mc_iso7065_scan(mc_input *input, const mc_iso7065_observer *observer, mc_iso7065_disk *disk,
                     mc_error *error)
{
    scan self = {.reader = input->tracks,
                 .context = input->context,
                 .observer = observer,
                 .disk = disk,
                 .error = error};
    if (input->stream == MC_STREAM_TRACKS) {
        const size_t threads = input->evidence == MC_EVIDENCE_RECORDS ? 1 : input->context->threads;
        return scan_tracks(&self, mc_min_size(mc_max_size(threads, 1), MC_ISO7065_MAX_THREADS));
    }
    mc_edge_track capture = {.input = input};
    self.reader = mc_edge_track_reader(&capture);
    return scan_tracks(&self, 1);
}
