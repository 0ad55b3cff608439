/* The reference decoder of ISO/IEC 20062: follows the tracks, areas and marks of a tape, and
 * decides when a segment has had all its packets. */
#include "reference/iso20062/decoder.h"

#include "reference/iso20062/unpacker.h"

enum {
    MOST_OPEN_SEGMENTS = MC_VXA_CYCLE / 2,
    FRAGMENT_TRACKS = 8, /* after which a fragment will not grow into a segment */
    BLANK_TRACKS = 24,   /* so many could hide enough segments to confuse the cycle of LPAs */
    SPM_TRACKS = 4,
    MOST_HIDDEN_MARKS = 256
};

typedef struct decoder {
    const mc_vxa_observer *observer;
    mc_vxa_reader reader;
    mc_vxa_track track;
    mc_vxa_gatherer gatherer;
    mc_vxa_unpacker unpacker;

    bool excerpt;
    const mc_run_reader *runs;
    bool any_run;
    uint32_t first_pass, newest_pass; /* of the file's runs, blank ones too */
    bool any_track;
    uint32_t last_pass; /* of the last track that has been dealt with */
    uint64_t unread;    /* tracks since the last that had a kind */
    mc_vxa_area area;   /* in progress, unless its kind is undefined */

    /* Of the data tracks since the last gap. */
    bool any_segment;
    bool any_unread;

    bool cycle_known, new_session, after_blank;
    unsigned last_cycle;
    bool marks_known;
    uint16_t marks[MC_VXA_MARK_KINDS];
    uint16_t last_mark_count; /* in the mark track before */
} decoder;

/* --- Segments --- */

static unsigned absent_among(const mc_vxa_gathered *gathered, unsigned from, unsigned to)
{
    unsigned count = 0;
    for (unsigned place = from; place < to; place++) {
        count += gathered->origin[place] == MC_VXA_ABSENT;
    }
    return count;
}

/* The fewest packets that can have been written before the first that arrived. */
static unsigned absent_at_start(const mc_vxa_gathered *gathered)
{
    uint16_t order[MC_VXA_PLACES];
    const unsigned count = mc_vxa_writing_order(0, 0, order);
    unsigned first = 0;
    while (first + 1 < count && gathered->origin[order[first]] == MC_VXA_ABSENT) {
        first++;
    }
    return mc_vxa_fewest_before(order[first]);
}

/* Whether it lacks more at its start, or at its end, than damage accounts for. A track without
 * its partner leaves out every other packet. */
static bool is_cut(const decoder *self, const mc_vxa_gathered *gathered, bool at_end)
{
    if (self->excerpt && gathered->first_pass <= (self->first_pass | 1) &&
        (self->first_pass % 2 == 1 || absent_at_start(gathered) > gathered->damage)) {
        return true;
    }
    return at_end && gathered->last_pass >= (self->last_pass & ~1U) &&
           (self->last_pass % 2 == 0 ||
            absent_among(gathered, MC_VXA_COLUMN_ECC, MC_VXA_PLACES) > gathered->damage);
}

static void close_segment(decoder *self, mc_vxa_gathered *gathered, mc_vxa_setting setting)
{
    setting.pass = gathered->first_pass;
    setting.cycle = gathered->cycle;
    setting.skipped = self->cycle_known
                          ? (gathered->cycle + MC_VXA_CYCLE - 1 - self->last_cycle) % MC_VXA_CYCLE
                          : 0;
    setting.after_blank = self->after_blank;
    setting.opens_session = self->new_session;
    setting.damage = gathered->damage;
    mc_vxa_unpack_segment(&self->unpacker, gathered, &setting);
    self->last_cycle = gathered->cycle;
    self->cycle_known = self->any_segment = true;
    self->new_session = self->after_blank = false;
    mc_vxa_forget(gathered);
}

/* The last packets of a segment in the first tracks, or its first packets in the last tracks. */
static bool is_cut_fragment(const decoder *self, const mc_vxa_gathered *fragment, bool at_end)
{
    if (absent_among(fragment, 0, MC_VXA_COLUMN_ECC) == MC_VXA_COLUMN_ECC) {
        return is_cut(self, fragment, false);
    }
    return at_end && fragment->last_pass >= (self->last_pass & ~1U);
}

static void drop_fragments(decoder *self, uint64_t before_pass, bool at_end)
{
    for (mc_vxa_gathered *fragment; (fragment = mc_vxa_fragment(&self->gatherer, before_pass));) {
        const mc_vxa_observer *const observer = self->observer;
        if (fragment->originals > 0 && is_cut_fragment(self, fragment, at_end)) {
            if (fragment->origin[0] != MC_VXA_ABSENT && observer->cut) {
                observer->cut(observer->state);
            }
        } else if (fragment->damage >= MC_VXA_ECC_PLACES) {
            self->any_unread = true;
        } else if (fragment->originals > 0 && observer->strays) {
            observer->strays(observer->state, fragment);
        }
        mc_vxa_forget(fragment);
    }
}

/* Closes segments, the oldest first, until `keep` are left. `last` is the setting of one that has
 * none after it. */
static void close_segments(decoder *self, unsigned keep, mc_vxa_setting last, bool at_end)
{
    for (unsigned open = mc_vxa_open_segments(&self->gatherer); open > keep; open--) {
        mc_vxa_gathered *const oldest = mc_vxa_oldest_segment(&self->gatherer);
        const bool followed = self->gatherer.open[(oldest->cycle + 1) % MC_VXA_CYCLE].count > 0;
        mc_vxa_setting setting =
            open == 1 ? last : (mc_vxa_setting){.next = followed ? MC_VXA_DATA : MC_VXA_UNDEFINED};
        /* After lost tracks, the gap may belong to a later segment than this one. */
        const bool same_number =
            setting.point && setting.point->segment == oldest->cycle % MC_VXA_BUFFER_SEGMENTS;
        if (open == 1 && self->any_unread && !same_number) {
            setting = (mc_vxa_setting){0};
        }
        setting.cut = is_cut(self, oldest, at_end);
        close_segment(self, oldest, setting);
    }
}

/* The data before `gap` is over. */
static void end_data(decoder *self, const mc_vxa_area *gap, mc_vxa_type before)
{
    const bool flush_spm = gap->kind == MC_VXA_FLUSH_SPM && gap->has_control;
    const mc_vxa_flush_point *const point = flush_spm ? &gap->control.flush_point : NULL;
    drop_fragments(self, UINT64_MAX, false);
    close_segments(self, 0, (mc_vxa_setting){.next = gap->kind, .point = point}, false);

    const mc_vxa_contents *const last = &self->unpacker.mended.contents;
    const bool flushed = point
                             ? point->segment == self->last_cycle % MC_VXA_BUFFER_SEGMENTS
                             : !last->known || last->overhead.key.flush || last->unused_packets > 1;
    /* The Flush bit of an OWG1 tells of data that is lost along with its SPM. */
    const bool had_data = point || (gap->control.flush && gap->unread_before > SPM_TRACKS &&
                                    before != MC_VXA_FLUSH_SPM && before != MC_VXA_OWG1);
    if (self->any_unread && (self->any_segment ? !flushed : had_data)) {
        mc_vxa_lose_segments(&self->unpacker, gap->first_pass);
        self->cycle_known = false;
    }
    mc_vxa_unpack_gap(&self->unpacker, gap->control.lba);
    self->any_segment = self->any_unread = false;
}

/* --- Areas --- */

static void end_area(decoder *self, bool ends_file)
{
    mc_vxa_area *const area = &self->area;
    if (area->kind == MC_VXA_UNDEFINED) {
        return;
    }
    area->unread_after = self->unread;
    area->ends_file = ends_file;
    if (area->kind == MC_VXA_FLUSH_SPM) {
        end_data(self, area, MC_VXA_DATA);
    }
    if (self->observer->area) {
        self->observer->area(self->observer->state, area);
    }
}

static void begin_partition(decoder *self)
{
    self->cycle_known = self->after_blank = false;
    self->marks_known = true;
    self->marks[0] = self->marks[1] = 0;
    mc_vxa_unpack_partition(&self->unpacker);
    if (self->observer->partition) {
        self->observer->partition(self->observer->state, self->track.control.partition);
    }
}

/* Segments stay open through a track joint, and through a Flush SPM for its rewrites. */
static bool ends_data(mc_vxa_type kind)
{
    return kind != MC_VXA_DATA && kind != MC_VXA_FLUSH_SPM && !mc_vxa_is_dummy(kind);
}

static void begin_area(decoder *self)
{
    const mc_vxa_track *const track = &self->track;
    const mc_vxa_type before = self->area.kind;
    end_area(self, false);
    self->any_unread |= self->unread > 0;
    self->area = (mc_vxa_area){.kind = track->kind,
                               .first_pass = track->pass,
                               .unread_before = self->unread,
                               .opens_file = before == MC_VXA_UNDEFINED,
                               .vpa = track->vpa,
                               .has_control = track->has_control,
                               .control = track->control};
    if (ends_data(track->kind)) {
        end_data(self, &self->area, before);
    }
    self->new_session |= track->kind == MC_VXA_OWG2 || track->kind == MC_VXA_BOD;
    if (track->kind == MC_VXA_BOD && before != MC_VXA_BOD) {
        begin_partition(self);
    }
}

static void follow_areas(decoder *self)
{
    const mc_vxa_track *const track = &self->track;
    mc_vxa_area *const area = &self->area;
    const bool erasing = mc_vxa_is_erase(area->kind) && mc_vxa_is_erase(track->kind);
    if ((track->kind != area->kind && !erasing) ||
        (track->kind == MC_VXA_OWG2 && track->vpa != area->vpa)) {
        begin_area(self);
    } else {
        area->unread_within += self->unread;
        self->any_unread |= self->unread > 0 && track->kind == MC_VXA_DATA;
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
    self->area.marks += mc_vxa_is_mark(self->area.kind);
    mc_vxa_unpack_mark(&self->unpacker, set_mark);
}

/* Marks in a row differ only in their counts. The counts also show marks in unread tracks. */
static void follow_marks(decoder *self)
{
    mc_vxa_track *const track = &self->track;
    const uint16_t *const counts = track->control.marks;
    const bool is_mark = mc_vxa_is_mark(track->kind);
    const bool set_mark = track->kind == MC_VXA_SET_MARK;
    const bool fresh =
        is_mark && (self->area.tracks == 1 || counts[set_mark] != self->last_mark_count);
    for (unsigned kind = 0; self->marks_known && track->has_control && kind < MC_VXA_MARK_KINDS;
         kind++) {
        const uint16_t hidden =
            (uint16_t)(counts[kind] - self->marks[kind] - (fresh && kind == set_mark));
        for (unsigned i = 0; hidden <= self->unread && hidden <= MOST_HIDDEN_MARKS && i < hidden;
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

/* Accounts for the unread tracks before `pass`. */
static void cross_unread(decoder *self, uint64_t pass)
{
    if (self->unread > 0) {
        mc_vxa_gather_damage(&self->gatherer, pass - self->unread, self->unread * MC_VXA_SLOTS);
    }
    if (self->unread >= BLANK_TRACKS && self->area.kind == MC_VXA_DATA) {
        close_segments(self, 0, (mc_vxa_setting){0}, false);
        self->after_blank = true;
    }
}

static void take_track(decoder *self)
{
    mc_vxa_track *const track = &self->track;
    if (!self->any_track) {
        self->unread = track->pass - mc_min_size(track->pass, self->excerpt ? self->first_pass : 0);
    } else if (track->pass > self->last_pass) {
        self->unread += track->pass - self->last_pass - 1;
    }
    self->any_track = true;
    self->last_pass = track->pass;
    track->unread_before = (uint32_t)mc_min_size(self->unread, UINT32_MAX);
    track->marks_known = false;
    if (track->kind == MC_VXA_UNDEFINED) {
        self->unread++;
    } else {
        cross_unread(self, track->pass);
        follow_areas(self);
        follow_marks(self);
        mc_vxa_gather_track(&self->gatherer, track);
        self->unread = 0;
    }
    if (self->observer->track) {
        self->observer->track(self->observer->state, track);
    }
    drop_fragments(self, track->pass - mc_min_size(track->pass, FRAGMENT_TRACKS), false);
    close_segments(self, MOST_OPEN_SEGMENTS, (mc_vxa_setting){0}, false);
}

/* A track that an excerpt holds, but without a transition, is lost and not merely left out. */
static bool next_run(void *state, mc_run *run, mc_error *error)
{
    decoder *const self = state;
    if (!self->runs->next(self->runs->state, run, error)) {
        return false;
    }
    self->first_pass = self->any_run ? self->first_pass : run->pass;
    self->newest_pass = run->pass;
    self->any_run = true;
    return true;
}

/* Of a pass that is too long to be a track, only the start is read. */
static void read_tracks(decoder *self, mc_bursts *bursts, const mc_error *writing, mc_error *error)
{
    mc_burst burst;
    while (!mc_failed(writing) && mc_bursts_next(bursts, &burst, error)) {
        if (!burst.continued) {
            mc_vxa_read_track(&self->reader, &burst, &self->track);
            take_track(self);
        }
    }
}

static void finish(decoder *self, bool complete)
{
    if (complete && self->any_track && self->newest_pass > self->last_pass) {
        self->unread += self->newest_pass - self->last_pass;
        self->last_pass = self->newest_pass;
    }
    end_area(self, true);
    /* Tracks that are there but cannot be read do not make a cut. */
    const bool at_end = self->unread == 0;
    cross_unread(self, (uint64_t)self->last_pass + 1);
    close_segments(self, 0, (mc_vxa_setting){0}, at_end);
    drop_fragments(self, UINT64_MAX, at_end);
    mc_vxa_unpack_end(&self->unpacker);
    const mc_vxa_type last = self->area.kind;
    /* The other track of a gap's pair holds no data. */
    const bool may_hide_data = self->unread > self->last_pass % 2;
    if (may_hide_data && self->track.residue == 0 &&
        (last == MC_VXA_TRAILER || last == MC_VXA_OWG2) && self->observer->cut) {
        self->observer->cut(self->observer->state);
    }
}

bool mc_vxa_decode(mc_input *input, const mc_vxa_observer *observer,
                   const mc_record_writer *records, mc_error *error)
{
    if (input->stream != MC_STREAM_RUNS || input->runs.info.lanes != 1) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "ISO/IEC 20062 is read from .cells files of one lane, or from tape images");
    }
    decoder *const self = mc_allocate(1, sizeof *self, error);
    const mc_run_reader runs = {input->runs.info, self, next_run};
    mc_bursts *const bursts =
        self ? mc_bursts_open(&runs, MC_VXA_MOST_TRACK_CELLS - 1, MC_VXA_MOST_TRACK_CELLS, error)
             : NULL;
    if (bursts) {
        mc_error writing = {0};
        self->observer = self->unpacker.blocks.observer = observer;
        self->excerpt = input->excerpt;
        self->runs = &input->runs;
        self->unpacker.codes = &self->reader.codes;
        self->unpacker.blocks.records = records;
        self->unpacker.blocks.error = &writing;
        mc_vxa_codes_init(&self->reader.codes);
        mc_vxa_modulation_init(&self->reader.modulation);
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
