/* ISO/IEC 20062: decides when a segment has had all its packets, and what stands round it. */
#include "reference/iso20062/read/segment/segment_queue.h"

enum {
    /* Derived: with more than half of the 24 numbers open, the oldest could not be told. */
    MAX_OPEN_SEGMENTS = MC_ISO20062_SEQUENCE_NUMBERS / 2,

    /* After so many turns, a fragment will not grow into a segment. Chosen by trial on generated
     * recordings. */
    FRAGMENT_TURNS = 9,

    /* So many unread tracks could hide enough segments for their numbers to wrap round. A full
     * segment takes 3.2 tracks, and a flushed one as little as half a track; the value between
     * those extremes was chosen by trial on generated recordings. */
    BLANK_TRACKS = 24
};

static bool is_in_last_pair(const mc_iso20062_segment_queue *self,
                            const mc_iso20062_assembled_segment *assembled)
{
    return assembled->last_pass >= (self->last_pass & ~1U);
}

/* Whether it lacks more at its start, or at its end, than damage accounts for. A track without
 * its partner leaves out every other packet. Rewrites with no damage to call for them are of a
 * segment that stands before the file. */
static bool is_cut(const mc_iso20062_segment_queue *self,
                   const mc_iso20062_assembled_segment *assembled, bool at_end)
{
    if (!self->any_gap && mc_iso20062_is_of_rewrites(assembled) &&
        assembled->count - assembled->originals > assembled->damage &&
        assembled->first_pass < self->first_pass + BLANK_TRACKS) {
        return true;
    }
    if (!self->any_gap && assembled->first_pass <= (self->first_pass | 1) &&
        (self->first_pass % 2 == 1 || mc_iso20062_starts_earlier(assembled))) {
        return true;
    }
    return at_end && is_in_last_pair(self, assembled) &&
           (self->last_pass % 2 == 0 || mc_iso20062_ends_later(assembled));
}

static void close_segment(mc_iso20062_segment_queue *self, mc_iso20062_assembled_segment *assembled,
                          mc_iso20062_segment_location location)
{
    location.pass = assembled->first_pass;
    location.sequence = assembled->sequence;
    location.skipped =
        self->sequence_known
            ? (assembled->sequence + MC_ISO20062_SEQUENCE_NUMBERS - 1 - self->last_sequence) %
                  MC_ISO20062_SEQUENCE_NUMBERS
            : 0;
    location.after_blank = self->after_blank;
    location.after_unread = self->after_unread;
    location.opens_session = self->new_session;
    location.damage = assembled->damage;
    mc_iso20062_read_segment(&self->segment_reader, assembled, &location);
    self->assembler.closed |= 1U << assembled->sequence;
    self->assembler.closed &=
        ~(1U << (assembled->sequence + MC_ISO20062_SEQUENCE_NUMBERS - MC_ISO20062_BUFFER_SEGMENTS) %
                    MC_ISO20062_SEQUENCE_NUMBERS);
    self->segments++;
    self->last_sequence = assembled->sequence;
    self->sequence_known = self->any_segment = true;
    self->new_session = self->after_blank = self->after_unread = false;
    mc_iso20062_forget(assembled);
}

/* The last packets of a segment in the first tracks, or its first packets in the last tracks. */
static bool is_cut_fragment(const mc_iso20062_segment_queue *self,
                            const mc_iso20062_assembled_segment *fragment, bool at_end)
{
    if (mc_iso20062_absent_among(fragment, 0, MC_ISO20062_COLUMN_ECC) == MC_ISO20062_COLUMN_ECC) {
        return is_cut(self, fragment, false);
    }
    return at_end && is_in_last_pair(self, fragment);
}

/* Packets with a wrong address are missed by the segments among which they stand. */
static void count_as_damage(mc_iso20062_segment_queue *self,
                            const mc_iso20062_assembled_segment *strays)
{
    for (unsigned sequence = 0; sequence < MC_ISO20062_SEQUENCE_NUMBERS; sequence++) {
        mc_iso20062_assembled_segment *const assembled = &self->assembler.open[sequence];
        if (assembled->first_pass / 2 <= strays->last_pass / 2 &&
            strays->first_pass / 2 <= assembled->last_pass / 2) {
            assembled->damage += strays->count;
        }
    }
}

static void drop_fragments(mc_iso20062_segment_queue *self, unsigned turns, bool at_end)
{
    for (mc_iso20062_assembled_segment *fragment;
         (fragment = mc_iso20062_fragment(&self->assembler, turns));) {
        const mc_iso20062_observer *const observer = self->segment_reader.lbs_reader.observer;
        if (fragment->originals > 0 && is_cut_fragment(self, fragment, at_end)) {
            if (fragment->origin[0] != MC_ISO20062_ABSENT) {
                mc_iso20062_cut_blocks(&self->segment_reader);
            }
        } else if (fragment->damage >= MC_ISO20062_ECC_PACKETS) {
            self->any_unread = true;
        } else if (fragment->originals > 0) {
            count_as_damage(self, fragment);
            if (observer->strays) {
                observer->strays(observer->state, fragment);
            }
        }
        mc_iso20062_forget(fragment);
    }
}

/* Closes segments, the oldest first, until `keep` are left. `last` is the location of one that has
 * none after it. */
static void close_segments(mc_iso20062_segment_queue *self, unsigned keep,
                           mc_iso20062_segment_location last, bool at_end)
{
    for (unsigned open = mc_iso20062_open_segments(&self->assembler); open > keep; open--) {
        mc_iso20062_assembled_segment *const oldest = mc_iso20062_oldest_segment(&self->assembler);
        const bool followed =
            self->assembler.open[(oldest->sequence + 1) % MC_ISO20062_SEQUENCE_NUMBERS].count > 0;
        mc_iso20062_segment_location location =
            open == 1 ? last
                      : (mc_iso20062_segment_location){.next = followed ? MC_ISO20062_DATA
                                                                        : MC_ISO20062_UNDEFINED};
        /* After lost tracks, the gap may belong to a later segment than this one. */
        const bool same_number =
            location.point &&
            location.point->segment == oldest->sequence % MC_ISO20062_BUFFER_SEGMENTS;
        if (open == 1 && self->any_unread && !same_number) {
            location = (mc_iso20062_segment_location){0};
        }
        location.cut = is_cut(self, oldest, at_end);
        const uint64_t *const recent = self->assembler.recent_damage;
        location.may_be_rewritten =
            at_end && is_in_last_pair(self, oldest) && 2 * (recent[0] + recent[1]) > oldest->damage;
        close_segment(self, oldest, location);
    }
}

void mc_iso20062_end_data(mc_iso20062_segment_queue *queue, const mc_iso20062_area *gap,
                          mc_iso20062_type before)
{
    const bool flush_spm = gap->kind == MC_ISO20062_FLUSH_SPM && gap->has_control;
    const mc_iso20062_flush_point *const point = flush_spm ? &gap->control.flush_point : NULL;
    drop_fragments(queue, 0, false);
    close_segments(queue, 0, (mc_iso20062_segment_location){.next = gap->kind, .point = point},
                   false);

    const mc_iso20062_contents *const last = &queue->segment_reader.corrected.contents;
    const bool flushed =
        point ? point->segment == queue->last_sequence % MC_ISO20062_BUFFER_SEGMENTS
              : !queue->segment_reader.lbs_reader.open &&
                    (!last->known || last->overhead.key.flush || last->unused_packets > 1);
    /* The Flush bit of an OWG1 tells of data that is lost along with its SPM. */
    const bool same_splice = before == MC_ISO20062_FLUSH_SPM ||
                             (before == MC_ISO20062_OWG1 && gap->kind != MC_ISO20062_OWG1);
    const bool had_data = point || (gap->control.flush &&
                                    gap->unread_before > MC_ISO20062_SPM_TRACKS && !same_splice);
    const bool hidden = queue->any_unread && (queue->any_segment ? !flushed : had_data);
    /* With no damage, a Flush SPM may yet tell of a segment and of blocks that are not there. */
    const bool unrecorded = !queue->any_unread && point &&
                            (queue->any_segment ? !flushed : queue->any_gap) &&
                            mc_iso20062_may_lack_blocks(&queue->segment_reader, gap->control.lba);
    if (hidden || unrecorded) {
        mc_iso20062_lose_segments(&queue->segment_reader, gap->first_pass, unrecorded);
        queue->sequence_known = false;
    }
    mc_iso20062_note_gap(&queue->segment_reader, gap->control.lba);
    queue->any_segment = queue->any_unread = false;
    queue->any_gap = true;
    queue->assembler.closed = 0;
}

/* Damage in the last pair may have taken a whole flushed segment, though both tracks were read. */
void mc_iso20062_leave_data(mc_iso20062_segment_queue *queue)
{
    const uint64_t *const damage = queue->assembler.recent_damage;
    queue->any_unread |= damage[0] + damage[1] >= MC_ISO20062_ECC_PACKETS;
}

void mc_iso20062_cross_unread(mc_iso20062_segment_queue *queue, uint64_t tracks, bool after_data)
{
    if (tracks > 0) {
        mc_iso20062_note_lost_slots(&queue->assembler, tracks * MC_ISO20062_SLOTS);
    }
    queue->after_unread |= tracks >= MC_ISO20062_PAIR && !after_data;
    if (tracks >= BLANK_TRACKS && after_data) {
        drop_fragments(queue, 0, false);
        close_segments(queue, 0, (mc_iso20062_segment_location){0}, false);
        queue->after_blank = true;
        queue->assembler.closed = 0;
    }
}

void mc_iso20062_close_overdue(mc_iso20062_segment_queue *queue)
{
    drop_fragments(queue, FRAGMENT_TURNS, false);
    close_segments(queue, MAX_OPEN_SEGMENTS, (mc_iso20062_segment_location){0}, false);
}

void mc_iso20062_close_partition(mc_iso20062_segment_queue *queue)
{
    queue->sequence_known = queue->after_blank = queue->after_unread = false;
    mc_iso20062_note_partition(&queue->segment_reader);
}

void mc_iso20062_close_all(mc_iso20062_segment_queue *queue, bool cut)
{
    close_segments(queue, 0, (mc_iso20062_segment_location){0}, cut);
    drop_fragments(queue, 0, cut);
    mc_iso20062_note_end(&queue->segment_reader);
}
