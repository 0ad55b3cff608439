/* ISO/IEC 20062, 11.3.1, 11.4, 12.3 and 15: follows the write sessions, gaps, marks and
 * partitions of a tape. */
#include "reference/iso20062/format/plain_decoder.h"

#include "reference/base/text.h"
#include "reference/departure.h"
#include "reference/iso20062/format/control_packet.h"
#include "reference/iso20062/format/plain_decoder/track_deinterleaver.h"
#include <inttypes.h>

/* A burst holds a whole track, whatever is blank within it. Far longer ones are cut off. */
enum { MAX_TRACK_CELLS = 2 * MC_ISO20062_SLOTS * MC_ISO20062_PITCH_CELLS };

typedef struct tape_decoder {
    const mc_run_reader *runs;
    const mc_record_writer *records;
    bool excerpt;
    bool any_run;
    uint64_t next_pass; /* of the track that should come next */
    uint64_t end_pass;  /* after that of the file's last run, with transitions or not */

    /* The last track that was not residue. Its kind is undefined at first. */
    mc_iso20062_type kind;
    mc_iso20062_control control;
    uint16_t vpa;

    bool marks_known;
    uint16_t marks[MC_ISO20062_MARK_KINDS]; /* in the partition so far */
    mc_iso20062_track_decoder track;
    mc_iso20062_deinterleaver deinterleaver;
} tape_decoder;

/* Puts the track before a departure that does not yet say where it is. */
static bool fail_at(uint64_t pass, mc_error *error)
{
    mc_error_prefix(error, MC_TEXT("track %" PRIu64, pass));
    return false;
}

/* --- One track --- */

/* 11.3.1: a good packet of an older write session is discarded. */
static bool is_current(const tape_decoder *self, const mc_iso20062_slot *slot)
{
    return slot->good && mc_be16(slot->packet.bytes + MC_ISO20062_AT_VPA) == self->track.vpa;
}

/* 12.2 and 12.3: a gap track goes by the type of its control packets, and any other is a data
 * track. Returns false if it has no control packet. */
static bool find_kind(const tape_decoder *self, mc_iso20062_type *kind,
                      mc_iso20062_control *control)
{
    bool any = false;
    *kind = MC_ISO20062_DATA;
    for (unsigned i = 0; i < MC_ISO20062_SLOTS && *kind == MC_ISO20062_DATA; i++) {
        const mc_iso20062_slot *const slot = &self->track.slots[i];
        const unsigned type = slot->lpa.type;
        if (is_current(self, slot) && slot->lpa.kind == MC_ISO20062_LPA_CONTROL &&
            mc_iso20062_is_defined(type)) {
            any = true;
            *kind = mc_iso20062_is_filler(type) ? MC_ISO20062_DATA : (mc_iso20062_type)type;
            mc_iso20062_unpack_control(slot->packet.bytes + MC_ISO20062_AT_DATA, control);
        }
    }
    return any;
}

static bool holds_segments(mc_iso20062_type kind)
{
    return kind == MC_ISO20062_DATA || kind == MC_ISO20062_FLUSH_SPM;
}

/* 12.2 and 12.3: only data tracks and a Flush SPM hold packets of segments. */
static bool take_packets(tape_decoder *self, uint32_t pass, mc_error *error)
{
    mc_error_copy(holds_segments(self->kind) ? &self->deinterleaver.unread : error,
                  &self->track.unread);
    for (unsigned i = 0; i < MC_ISO20062_SLOTS && !mc_failed(error); i++) {
        const mc_iso20062_slot *const slot = &self->track.slots[i];
        if (!is_current(self, slot) || slot->lpa.kind == MC_ISO20062_LPA_CONTROL) {
            continue;
        }
        if (!holds_segments(self->kind)) {
            MC_DEPARTURE(error, "12.3", "packet %u is of a segment, among %s packets", i,
                         mc_iso20062_type_name(self->kind));
            return fail_at(pass, error);
        }
        mc_iso20062_deinterleave(&self->deinterleaver, slot, pass, error);
    }
    return !mc_failed(error);
}

/* --- From track to track --- */

/* 15.1: the tape may be blank before its first partition and after each. */
static bool is_outside_partitions(const tape_decoder *self)
{
    return self->kind == MC_ISO20062_EOD || mc_iso20062_is_erase(self->kind) ||
           (self->kind == MC_ISO20062_UNDEFINED && !self->excerpt);
}

static bool reach(const tape_decoder *self, uint64_t pass, mc_error *error)
{
    if (pass != self->next_pass && !is_outside_partitions(self)) {
        MC_DEPARTURE(error, "12.1", "the track has no packets");
        return fail_at(self->next_pass, error);
    }
    return true;
}

/* 11.2.7: the last segment before a gap is flushed, and a Flush SPM gives its number (11.4). */
static bool end_data(tape_decoder *self, uint64_t pass, mc_error *error)
{
    mc_iso20062_deinterleaver *const deinterleaver = &self->deinterleaver;
    if (!mc_iso20062_end_segments(&self->deinterleaver, error)) {
        return false;
    }

    const unsigned flushed = self->control.flush_point.segment;
    if (deinterleaver->segment_decoder.lbs.open) {
        MC_DEPARTURE(error, "11.2.7", "the data ends within an LBS");
    } else if (self->kind == MC_ISO20062_FLUSH_SPM && deinterleaver->numbered &&
               (flushed + 1) % MC_ISO20062_BUFFER_SEGMENTS !=
                   deinterleaver->oldest % MC_ISO20062_BUFFER_SEGMENTS) {
        MC_DEPARTURE(error, "11.4", "the Flush SPM is for segment %u, which was not the last",
                     flushed);
    } else if (self->kind == MC_ISO20062_FLUSH_SPM && !deinterleaver->numbered &&
               deinterleaver->after_gap) {
        MC_DEPARTURE(error, "11.4", "the Flush SPM is for segment %u, which is not there", flushed);
    }
    deinterleaver->after_gap = true;
    return !mc_failed(error) || fail_at(pass, error);
}

/* 11.3.1, 12.3 and 15.2: a partition begins with a BOD area, and an append with an OWG2. */
static bool follow_session(tape_decoder *self, mc_iso20062_type kind, mc_error *error)
{
    mc_iso20062_segment_decoder *const segments = &self->deinterleaver.segment_decoder;
    if (kind == MC_ISO20062_BOD) {
        self->deinterleaver.numbered = false;
        self->marks_known = segments->lba_known = true;
        self->marks[0] = self->marks[1] = 0;
        segments->next_lba = 1;
        segments->marks = 0;
    } else if (mc_iso20062_is_erase(kind)) {
        self->marks_known = false;
    } else if (is_outside_partitions(self) && kind != MC_ISO20062_EOD) {
        return MC_DEPARTURE(error, "15.2", "a partition begins with %s tracks, not a BOD area",
                            mc_iso20062_kind_name(kind));
    } else if (kind == MC_ISO20062_OWG2) {
        if (self->kind == MC_ISO20062_OWG1 && self->track.vpa <= self->vpa) {
            return MC_DEPARTURE(error, "12.3", "an append has VPA %u, after VPA %u",
                                self->track.vpa, self->vpa);
        }
        self->deinterleaver.numbered = false;
    } else if (self->kind != MC_ISO20062_UNDEFINED && self->track.vpa != self->vpa) {
        return MC_DEPARTURE(error, "11.3.1", "the VPA changes from %u to %u with no OWG2",
                            self->vpa, self->track.vpa);
    }
    return true;
}

/* 12.3: marks in a row differ only in the counts that their control packets give (11.4). */
static bool follow_marks(tape_decoder *self, mc_iso20062_type kind,
                         const mc_iso20062_control *control, uint32_t pass, mc_error *error)
{
    if (mc_iso20062_is_mark(kind)) {
        const bool set_mark = kind == MC_ISO20062_SET_MARK;
        if (kind == self->kind && control->marks[set_mark] == self->control.marks[set_mark]) {
            return true;
        }
        self->marks[set_mark]++;
        self->deinterleaver.segment_decoder.marks++;
        return mc_record_put(self->records,
                             &(mc_record){.kind = set_mark ? MC_RECORD_SET_MARK : MC_RECORD_MARK},
                             error);
    }

    if (self->marks_known && memcmp(self->marks, control->marks, sizeof self->marks) != 0) {
        MC_DEPARTURE(error, "11.4", "it counts %u File and %u Set marks, not %u and %u",
                     control->marks[0], control->marks[1], self->marks[0], self->marks[1]);
        return fail_at(pass, error);
    }
    self->marks_known = !mc_iso20062_is_erase(kind);
    memcpy(self->marks, control->marks, sizeof self->marks);
    return true;
}

/* 11.3.1: a whole track of an older session. Each partition counts its own VPAs, so beyond an EOD
 * area it is the initialisation count that tells what is left from before. */
static bool is_residue(const tape_decoder *self, mc_iso20062_type kind,
                       const mc_iso20062_control *control)
{
    if (self->kind == MC_ISO20062_EOD && control->init_count < self->control.init_count) {
        return true;
    }
    const bool new_partition =
        is_outside_partitions(self) &&
        (kind == MC_ISO20062_BOD || control->partition > self->control.partition);
    const bool append = self->kind == MC_ISO20062_OWG1 && kind == MC_ISO20062_OWG2;
    return self->track.vpa < self->vpa && !new_partition && !append && !mc_iso20062_is_erase(kind);
}

static bool take_track(tape_decoder *self, const mc_burst *burst, mc_error *error)
{
    const uint32_t pass = burst->pass;
    if (!reach(self, pass, error)) {
        return false;
    }
    self->next_pass = (uint64_t)pass + 1;
    if (!mc_iso20062_decode_track(&self->track, burst, error)) {
        return fail_at(pass, error);
    }

    mc_iso20062_type kind = MC_ISO20062_UNDEFINED;
    mc_iso20062_control control = {0};
    if (!find_kind(self, &kind, &control)) {
        if (mc_failed(&self->track.unread)) {
            mc_error_copy(error, &self->track.unread);
            return false;
        }
        MC_DEPARTURE(error, "12.1", "there is no Normal Control Packet under VPA %u",
                     self->track.vpa);
        return fail_at(pass, error);
    }
    if (is_residue(self, kind, &control)) {
        return true;
    }

    /* Segments stay open through a track joint, and through a Flush SPM for its rewrites. */
    if (!holds_segments(kind) && !mc_iso20062_is_dummy(kind) && !end_data(self, pass, error)) {
        return false;
    }
    if (!follow_session(self, kind, error)) {
        return fail_at(pass, error);
    }
    if (!follow_marks(self, kind, &control, pass, error)) {
        return false;
    }
    self->kind = kind;
    self->control = control;
    self->vpa = self->track.vpa;
    return take_packets(self, pass, error);
}

/* --- The recording --- */

/* A track without a transition gives no burst, so only the runs show that the file holds it. */
static bool next_run(void *state, mc_run *run, mc_error *error)
{
    tape_decoder *const self = state;
    if (!self->runs->next(self->runs->state, run, error)) {
        return false;
    }
    self->next_pass = self->any_run ? self->next_pass : run->pass;
    self->end_pass = (uint64_t)run->pass + 1;
    self->any_run = true;
    return true;
}

static bool end_tape(tape_decoder *self, mc_error *error)
{
    if (!reach(self, self->end_pass, error) || !end_data(self, self->end_pass - 1, error)) {
        return false;
    }
    if (self->kind == MC_ISO20062_UNDEFINED) {
        return MC_DEPARTURE(error, "12.1", "the recording has no track with packets");
    }
    return self->excerpt || is_outside_partitions(self) ||
           MC_DEPARTURE(error, "15.6", "the recording does not end with an EOD area");
}

bool mc_iso20062_decode_tape(const mc_run_reader *runs, bool excerpt,
                             const mc_record_writer *records, mc_error *error)
{
    tape_decoder *const self = mc_allocate(1, sizeof *self, error);
    const mc_run_reader watched = {runs->info, self, next_run};
    mc_bursts *const bursts =
        self ? mc_bursts_open(&watched, MAX_TRACK_CELLS - 1, MAX_TRACK_CELLS, error) : NULL;
    if (bursts) {
        self->runs = runs;
        self->excerpt = excerpt;
        self->records = self->deinterleaver.segment_decoder.lbs.records = records;
        self->deinterleaver.segment_decoder.codes = &self->track.codes;
        mc_iso20062_codes_init(&self->track.codes);
        mc_iso20062_modulation_init(&self->track.modulation);

        mc_burst burst;
        while (!mc_failed(error) && mc_bursts_next(bursts, &burst, error)) {
            take_track(self, &burst, error);
        }
        if (!mc_failed(error)) {
            end_tape(self, error);
        }
    }
    mc_bursts_close(bursts);
    free(self);
    return !mc_failed(error);
}
