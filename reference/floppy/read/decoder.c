/* Reads an input's tracks in turn, and decodes several of them at once. */
#include "reference/floppy/read/decoder.h"

#include "reference/floppy/capture/edge_tracks.h"
#include "reference/floppy/read/track_decoder.h"

enum { MAX_THREADS = 8 };

/* A track on its way through. */
typedef struct slot {
    mc_track track;
    mc_floppy_decoded_track decoded;
    void *workspace;
    bool busy;
    mc_error error;
} slot;

typedef struct decoder {
    mc_track_reader reader;
    const mc_context *context;
    const mc_floppy_observer *observer;
    mc_floppy_disk *disk;
    mc_crc crc;
    bool ended;
    mc_error input_error; /* held back until the tracks before it have been taken */
    mc_error *error;
} decoder;

/* Hands on the slot's track, and fetches the next. One thread at a time, in the input's order. */
static void exchange(decoder *self, slot *held)
{
    if (held->busy && !mc_failed(self->error)) {
        if (mc_failed(&held->error)) {
            mc_error_copy(self->error, &held->error);
        } else if (mc_floppy_disk_add(self->disk, &held->decoded, self->error) && self->observer) {
            self->observer->take(self->observer->state, held->workspace, &held->decoded);
        }
    }
    self->ended = self->ended || mc_failed(self->error) ||
                  !self->reader.next(self->reader.state, &held->track, &self->input_error);
    held->busy = !self->ended;
}

static void decode(const decoder *self, slot *held)
{
    if (held->busy &&
        mc_floppy_decode_track(&held->decoded, &held->track, self->disk->profile, &self->crc,
                               self->context, &held->error) &&
        self->observer && self->observer->prepare) {
        self->observer->prepare(self->observer->state, held->workspace, &held->decoded);
    }
}

/* The rounds are bounded, since an input that repeats a cylinder and side is an error. */
static void run_in_parallel(decoder *self, slot *slots, size_t count, int threads)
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

static bool decode_tracks(decoder *self, size_t threads)
{
    /* With two slots for each thread, one seldom waits for another. */
    const size_t count = threads > 1 ? 2 * threads : 1;
    slot *const slots = mc_allocate(count, sizeof *slots, self->error);
    if (!slots) {
        return false;
    }
    for (size_t i = 0; i < count && self->observer && self->observer->prepare; i++) {
        slots[i].workspace = mc_allocate(1, self->observer->workspace_size, self->error);
    }
    mc_crc_init(&self->crc, &mc_floppy_edc_model);
    if (threads > 1) {
        run_in_parallel(self, slots, count, (int)threads);
    }
    while (!self->ended) {
        exchange(self, slots);
        decode(self, slots);
    }
    for (size_t i = 0; i < count; i++) {
        mc_track_free(&slots[i].track);
        mc_floppy_decoded_track_free(&slots[i].decoded);
        free(slots[i].workspace);
    }
    free(slots);
    if (mc_failed(&self->input_error)) {
        mc_error_copy(self->error, &self->input_error);
    }
    return !mc_failed(self->error);
}

bool mc_floppy_decode(mc_input *input, const mc_floppy_observer *observer, mc_floppy_disk *disk,
                      mc_error *error)
{
    decoder self = {.reader = input->tracks,
                    .context = input->context,
                    .observer = observer,
                    .disk = disk,
                    .error = error};
    if (input->stream == MC_STREAM_TRACKS) {
        const size_t threads = input->evidence == MC_EVIDENCE_RECORDS ? 1 : input->context->threads;
        return decode_tracks(&self, mc_min_size(mc_max_size(threads, 1), MAX_THREADS));
    }
    mc_edge_track capture = {.input = input};
    self.reader = mc_edge_track_reader(&capture);
    return decode_tracks(&self, 1);
}
