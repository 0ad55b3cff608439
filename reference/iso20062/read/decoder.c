/* The tolerant decoder of ISO/IEC 20062: follows the tracks, areas and marks of a tape. */
#include "reference/iso20062/read/decoder.h"

#include "reference/containers/work_limit.h"
#include "reference/iso20062/capture/signal_reader.h"
#include "reference/iso20062/read/segment/segment_queue.h"
#include "reference/iso20062/read/tape_account.h"
#include "reference/iso20062/read/track_reader.h"

#include <inttypes.h>

enum { MAX_HIDDEN_MARKS = 256 }; /* as many as 12.3 allows in a row */

/* What the parts of reading cost, in the steps of containers/work_limit.h. Each was tuned on a file
 * that asks for that part again and again. */
enum {
    CELLS_A_STEP = 20,
    TRACK_STEPS = 400,
    TRY_STEPS = 50,
    DAMAGED_PACKET_STEPS = 150,
    SEGMENT_STEPS = 20000,
    BLOCK_STEPS = 7, /* these two, since compressed blocks may be far larger than their cells */
    BYTES_A_STEP = 4
};

typedef struct decoder {
    const mc_iso20062_observer *observer;
    mc_iso20062_track_reader reader;
    mc_iso20062_track track;
    mc_iso20062_segment_queue queue;
    mc_iso20062_tape_account account;

    const mc_input *input;
    uint64_t steps; /* of the tracks */
    bool excerpt;
    const mc_run_reader *runs;
    bool any_run;
    uint32_t newest_pass; /* of the file's runs, blank ones too */
    bool any_track;
    uint64_t unread;       /* tracks since the last that had a kind */
    mc_iso20062_area area; /* in progress, unless its kind is undefined */

    bool marks_known;
    uint16_t marks[MC_ISO20062_MARK_KINDS];
    uint16_t last_mark_count; /* in the mark track before */
} decoder;

/* --- Areas --- */

static void end_area(decoder *self, bool ends_file)
{
    mc_iso20062_area *const area = &self->area;
    if (area->kind == MC_ISO20062_UNDEFINED) {
        return;
    }
    area->unread_after = self->unread;
    area->ends_file = ends_file;
    if (area->kind == MC_ISO20062_FLUSH_SPM) {
        mc_iso20062_end_data(&self->queue, area, MC_ISO20062_DATA);
    }
    if (self->observer->area) {
        self->observer->area(self->observer->state, area);
    }
}

static void begin_partition(decoder *self)
{
    self->marks_known = true;
    self->marks[0] = self->marks[1] = 0;
    mc_iso20062_close_partition(&self->queue);
    if (self->observer->partition) {
        self->observer->partition(self->observer->state, self->track.control.partition);
    }
}

/* Segments stay open through a track joint, and through a Flush SPM for its rewrites. */
static bool ends_data(mc_iso20062_type kind)
{
    return kind != MC_ISO20062_DATA && kind != MC_ISO20062_FLUSH_SPM && !mc_iso20062_is_dummy(kind);
}

static void begin_area(decoder *self)
{
    const mc_iso20062_track *const track = &self->track;
    const mc_iso20062_type before = self->area.kind;
    end_area(self, false);
    self->queue.any_unread |= self->unread > 0;
    if (before == MC_ISO20062_DATA) {
        mc_iso20062_leave_data(&self->queue);
    }
    self->area = (mc_iso20062_area){.kind = track->kind,
                                    .first_pass = track->pass,
                                    .unread_before = self->unread,
                                    .opens_file = before == MC_ISO20062_UNDEFINED,
                                    .vpa = track->vpa,
                                    .has_control = track->has_control,
                                    .control = track->control};
    if (ends_data(track->kind)) {
        mc_iso20062_end_data(&self->queue, &self->area, before);
    }
    self->queue.new_session |= track->kind == MC_ISO20062_OWG2 || track->opens_partition;
    if (track->opens_partition) {
        begin_partition(self);
    }
}

/* Whether the track in hand belongs to the area in progress. */
static bool goes_on(const decoder *self)
{
    const mc_iso20062_track *const track = &self->track;
    const mc_iso20062_area *const area = &self->area;
    if (track->kind != area->kind) {
        return mc_iso20062_is_erase(area->kind) && mc_iso20062_is_erase(track->kind);
    }
    /* Unread tracks that reach past the end of an OWG1 may hide all up to the next. */
    if (track->kind == MC_ISO20062_OWG1 && self->unread >= MC_ISO20062_SPM_TRACKS) {
        return area->tracks + area->unread_within + self->unread < MC_ISO20062_OWG1_TRACKS;
    }
    return track->kind != MC_ISO20062_OWG2 || track->vpa == area->vpa;
}

static void follow_areas(decoder *self)
{
    const mc_iso20062_track *const track = &self->track;
    mc_iso20062_area *const area = &self->area;
    if (!goes_on(self)) {
        begin_area(self);
    } else {
        area->unread_within += self->unread;
        self->queue.any_unread |= self->unread > 0 && track->kind == MC_ISO20062_DATA;
    }
    if (!area->has_control) {
        area->has_control = track->has_control;
        area->control = track->control;
    }
    area->tracks++;
}

/* --- Marks --- */

static void put_mark(decoder *self, bool set_mark)
{
    self->marks[set_mark]++;
    self->area.marks += mc_iso20062_is_mark(self->area.kind);
    mc_iso20062_note_mark(&self->queue.segment_reader, set_mark);
}

/* Marks in a row differ only in their counts. The counts also show marks in unread tracks. */
static void follow_marks(decoder *self)
{
    mc_iso20062_track *const track = &self->track;
    const uint16_t *const counts = track->control.marks;
    const bool is_mark = mc_iso20062_is_mark(track->kind);
    const bool set_mark = track->kind == MC_ISO20062_SET_MARK;
    const bool fresh =
        is_mark && (self->area.tracks == 1 || counts[set_mark] != self->last_mark_count);
    for (unsigned kind = 0;
         self->marks_known && track->has_control && kind < MC_ISO20062_MARK_KINDS; kind++) {
        const uint16_t hidden =
            (uint16_t)(counts[kind] - self->marks[kind] - (fresh && kind == set_mark));
        for (unsigned i = 0; hidden <= self->unread && hidden <= MAX_HIDDEN_MARKS && i < hidden;
             i++) {
            put_mark(self, kind);
        }
    }
    if (fresh) {
        put_mark(self, set_mark);
    }
    self->last_mark_count = counts[set_mark];
    track->marks_known = self->marks_known;
    memcpy(track->marks, self->marks, sizeof track->marks);
    if (!is_mark && track->has_control) {
        self->marks_known = true;
        memcpy(self->marks, counts, sizeof self->marks);
    }
}

/* --- Tracks --- */

static void take_track(decoder *self)
{
    mc_iso20062_track *const track = &self->track;
    if (!self->any_track) {
        self->unread =
            track->pass - mc_min_size(track->pass, self->excerpt ? self->queue.first_pass : 0);
    } else if (track->pass > self->queue.last_pass) {
        self->unread += track->pass - self->queue.last_pass - 1;
    }
    self->any_track = true;
    self->queue.last_pass = track->pass;
    track->unread_before = (uint32_t)mc_min_size(self->unread, UINT32_MAX);
    track->marks_known = false;
    if (track->kind == MC_ISO20062_UNDEFINED) {
        self->unread++;
    } else {
        mc_iso20062_cross_unread(&self->queue, self->unread, self->area.kind == MC_ISO20062_DATA);
        follow_areas(self);
        follow_marks(self);
        mc_iso20062_assemble_track(&self->queue.assembler, track);
        self->unread = 0;
    }
    mc_iso20062_account_track(&self->account, track);
    if (self->observer->track) {
        self->observer->track(self->observer->state, track);
    }
    mc_iso20062_close_overdue(&self->queue);
}

/* A track that an excerpt holds, but without a transition, is lost and not merely left out. */
static bool next_run(void *state, mc_run *run, mc_error *error)
{
    decoder *const self = state;
    if (!self->runs->next(self->runs->state, run, error)) {
        return false;
    }
    self->queue.first_pass = self->any_run ? self->queue.first_pass : run->pass;
    self->newest_pass = run->pass;
    self->any_run = true;
    return true;
}

static uint64_t steps_of(const mc_iso20062_track *track)
{
    const uint64_t damaged =
        track->count + track->residue - mc_min_size(track->count, track->slots - track->damage);
    return TRACK_STEPS + track->burst->windows / CELLS_A_STEP + (uint64_t)track->tried * TRY_STEPS +
           damaged * DAMAGED_PACKET_STEPS;
}

static bool may_go_on(const decoder *self, mc_error *error)
{
    const mc_iso20062_lbs_reader *const blocks = &self->queue.segment_reader.lbs_reader;
    const uint64_t steps = self->steps + self->queue.segments * SEGMENT_STEPS +
                           blocks->all_blocks * BLOCK_STEPS + blocks->all_bytes / BYTES_A_STEP;
    if (steps <= MC_WORK_FREE_STEPS || steps <= mc_work_allowed(self->input)) {
        return true;
    }
    mc_work_give_up(MC_TEXT("track %" PRIu32, self->track.pass), error);
    return false;
}

/* Of a pass that is too long to be a track, only the start is read. */
static void read_tracks(decoder *self, mc_bursts *bursts, const mc_error *writing, mc_error *error)
{
    mc_burst burst;
    while (!mc_failed(writing) && mc_bursts_next(bursts, &burst, error) && may_go_on(self, error)) {
        if (!burst.continued) {
            mc_iso20062_read_track(&self->reader, &burst, &self->track);
            self->steps += steps_of(&self->track);
            take_track(self);
        }
    }
}

static void finish(decoder *self, bool complete)
{
    if (complete && self->any_track && self->newest_pass > self->queue.last_pass) {
        self->unread += self->newest_pass - self->queue.last_pass;
        self->queue.last_pass = self->newest_pass;
    }
    end_area(self, true);
    const mc_iso20062_type last = self->area.kind;
    mc_iso20062_cross_unread(&self->queue, self->unread, last == MC_ISO20062_DATA);
    /* Tracks that are there but cannot be read do not make a cut. */
    mc_iso20062_close_all(&self->queue, self->unread == 0);
    if (complete) {
        /* A track is of the same kind as the other of its pair. */
        const uint64_t partner = ((uint64_t)self->queue.last_pass + 1 - self->unread) % 2;
        mc_iso20062_account_end(&self->account, &self->queue.segment_reader.lbs_reader,
                                self->unread - mc_min_size(self->unread, partner));
    }
}

static bool decode_runs(const mc_input *input, const mc_run_reader *source,
                        const mc_iso20062_observer *observer, const mc_record_writer *records,
                        mc_error *error)
{
    decoder *const self = mc_allocate(1, sizeof *self, error);
    const mc_run_reader runs = {source->info, self, next_run};
    mc_bursts *const bursts = self ? mc_bursts_open(&runs, MC_ISO20062_MAX_TRACK_CELLS - 1,
                                                    MC_ISO20062_MAX_TRACK_CELLS, error)
                                   : NULL;
    if (bursts) {
        mc_error writing = {0};
        self->observer = self->queue.segment_reader.lbs_reader.observer = observer;
        self->excerpt = self->queue.segment_reader.lbs_reader.excerpt = input->excerpt;
        self->queue.segment_reader.lbs_reader.context = input->context;
        self->input = input;
        self->runs = source;
        self->queue.segment_reader.codes = &self->reader.codes;
        self->queue.segment_reader.lbs_reader.records = records;
        self->queue.segment_reader.lbs_reader.error = &writing;
        mc_iso20062_track_reader_init(&self->reader);
        read_tracks(self, bursts, &writing, error);
        finish(self, !mc_failed(error));
        if (mc_failed(&writing)) {
            mc_error_copy(error, &writing);
        }
    }
    mc_bursts_close(bursts);
    free(self);
    return !mc_failed(error);
}

bool mc_iso20062_decode(mc_input *input, const mc_iso20062_observer *observer,
                        const mc_record_writer *records, mc_error *error)
{
    if (input->stream == MC_STREAM_RUNS) {
        return decode_runs(input, &input->runs, observer, records, error);
    }
    mc_iso20062_signal *const signal = mc_iso20062_signal_open(input, observer->signal, error);
    if (signal) {
        const mc_run_reader runs = mc_iso20062_signal_runs(signal);
        decode_runs(input, &runs, observer, records, error);
    }
    mc_iso20062_signal_close(signal);
    return !mc_failed(error);
}
