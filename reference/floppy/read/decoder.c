/* Reads an input's tracks in turn, and decodes several of them at once. */
#include "reference/floppy/read/decoder.h"

#include "reference/containers/work_limit.h"
#include "reference/floppy/capture/edge_tracks.h"
#include "reference/floppy/read/track_decoder.h"

/* With two slots for each thread, one seldom waits for another. */
enum { MAX_THREADS = 8, SLOTS_PER_THREAD = 2, MAX_SLOTS = SLOTS_PER_THREAD * MAX_THREADS };

/* A track on its way through. */
typedef struct slot {
    mc_track track;
    mc_floppy_decoded_track decoded;
    void *workspace;
    bool busy;
    uint64_t allowed_work; /* for the input, when this track had been read */
    mc_error error;
} slot;

typedef struct decoder {
    mc_track_reader reader;
    const mc_input *input;
    const mc_floppy_observer *observer;
    mc_floppy_disk *disk;
    mc_crc crc;
    bool ended;
    size_t fetched, taken; /* tracks */
    uint64_t work;
    char last_place[MC_TEXT_SIZE];
    mc_error input_error; /* held back until the tracks before it have been taken */
    mc_error limit_error;
    mc_error *error;
} decoder;

static void take(decoder *self, const slot *held)
{
    if (mc_failed(&held->error)) {
        mc_error_copy(self->error, &held->error);
    } else if (self->work > held->allowed_work) {
        mc_work_give_up(self->last_place, &self->limit_error);
    } else if (mc_floppy_disk_add(self->disk, &held->decoded, self->error)) {
        if (self->observer) {
            self->observer->take(self->observer->state, held->workspace, &held->decoded);
        }
        self->taken++;
        self->work += held->decoded.work;
        mc_format(self->last_place, sizeof self->last_place, "%s",
                  MC_TRACK_PLACE(held->track.cylinder, held->track.side));
    }
}

/* Hands on the slot's track, and fetches the next. One thread at a time, in the input's order.
 * At the limit of work, it fetches as many more as the most threads would already have, so that
 * the container's notices do not depend on their number. */
static void exchange(decoder *self, slot *held)
{
    if (held->busy && !mc_failed(self->error) && !mc_failed(&self->limit_error)) {
        take(self, held);
    }
    const bool given_up = mc_failed(&self->limit_error);
    self->ended = self->ended || mc_failed(self->error) ||
                  (given_up && self->fetched >= self->taken + MAX_SLOTS) ||
                  !self->reader.next(self->reader.state, &held->track, &self->input_error);
    self->fetched++;
    held->allowed_work = mc_work_allowed(self->input);
    held->busy = !self->ended && !given_up;
}

static void decode(const decoder *self, slot *held)
{
    if (held->busy &&
        mc_floppy_decode_track(&held->decoded, &held->track, self->disk->profile, &self->crc,
                               self->input->context, &held->error) &&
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
    const size_t count = threads > 1 ? SLOTS_PER_THREAD * threads : 1;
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
    if (mc_failed(&self->limit_error)) {
        mc_error_copy(self->error, &self->limit_error);
    } else if (mc_failed(&self->input_error)) {
        mc_error_copy(self->error, &self->input_error);
    }
    return !mc_failed(self->error);
}

bool mc_floppy_decode(mc_input *input, const mc_floppy_observer *observer, mc_floppy_disk *disk,
                      mc_error *error)
{
    decoder self = {.reader = input->tracks,
                    .input = input,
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
