/* ISO/IEC 20062: decides when a segment has had all its packets, and what stands round it. */
#include "reference/iso20062/closer.h"

enum {
    MOST_OPEN_SEGMENTS = MC_VXA_CYCLE / 2,
    FRAGMENT_TRACKS = 8, /* after which a fragment will not grow into a segment */
    BLANK_TRACKS = 24    /* so many could hide enough segments to confuse the cycle of LPAs */
};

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
static bool is_cut(const mc_vxa_closer *self, const mc_vxa_gathered *gathered, bool at_end)
{
    if (self->excerpt && gathered->first_pass <= (self->first_pass | 1) &&
        (self->first_pass % 2 == 1 || absent_at_start(gathered) > gathered->damage)) {
        return true;
    }
    return at_end && gathered->last_pass >= (self->last_pass & ~1U) &&
           (self->last_pass % 2 == 0 ||
            mc_vxa_absent_among(gathered, MC_VXA_COLUMN_ECC, MC_VXA_PLACES) > gathered->damage);
}

static void close_segment(mc_vxa_closer *self, mc_vxa_gathered *gathered, mc_vxa_setting setting)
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
static bool is_cut_fragment(const mc_vxa_closer *self, const mc_vxa_gathered *fragment, bool at_end)
{
    if (mc_vxa_absent_among(fragment, 0, MC_VXA_COLUMN_ECC) == MC_VXA_COLUMN_ECC) {
        return is_cut(self, fragment, false);
    }
    return at_end && fragment->last_pass >= (self->last_pass & ~1U);
}

static void drop_fragments(mc_vxa_closer *self, uint64_t before_pass, bool at_end)
{
    for (mc_vxa_gathered *fragment; (fragment = mc_vxa_fragment(&self->gatherer, before_pass));) {
        const mc_vxa_observer *const observer = self->unpacker.blocks.observer;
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
static void close_segments(mc_vxa_closer *self, unsigned keep, mc_vxa_setting last, bool at_end)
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

void mc_vxa_end_data(mc_vxa_closer *closer, const mc_vxa_area *gap, mc_vxa_type before)
{
    const bool flush_spm = gap->kind == MC_VXA_FLUSH_SPM && gap->has_control;
    const mc_vxa_flush_point *const point = flush_spm ? &gap->control.flush_point : NULL;
    drop_fragments(closer, UINT64_MAX, false);
    close_segments(closer, 0, (mc_vxa_setting){.next = gap->kind, .point = point}, false);

    const mc_vxa_contents *const last = &closer->unpacker.mended.contents;
    const bool flushed = point
                             ? point->segment == closer->last_cycle % MC_VXA_BUFFER_SEGMENTS
                             : !last->known || last->overhead.key.flush || last->unused_packets > 1;
    /* The Flush bit of an OWG1 tells of data that is lost along with its SPM. */
    const bool same_splice =
        before == MC_VXA_FLUSH_SPM || (before == MC_VXA_OWG1 && gap->kind != MC_VXA_OWG1);
    const bool had_data =
        point || (gap->control.flush && gap->unread_before > MC_VXA_SPM_TRACKS && !same_splice);
    if (closer->any_unread && (closer->any_segment ? !flushed : had_data)) {
        mc_vxa_lose_segments(&closer->unpacker, gap->first_pass);
        closer->cycle_known = false;
    }
    mc_vxa_unpack_gap(&closer->unpacker, gap->control.lba);
    closer->any_segment = closer->any_unread = false;
}

void mc_vxa_cross_unread(mc_vxa_closer *closer, uint64_t pass, uint64_t tracks, bool after_data)
{
    if (tracks > 0) {
        mc_vxa_gather_damage(&closer->gatherer, pass - tracks, tracks * MC_VXA_SLOTS);
    }
    if (tracks >= BLANK_TRACKS && after_data) {
        close_segments(closer, 0, (mc_vxa_setting){0}, false);
        closer->after_blank = true;
    }
}

void mc_vxa_close_overdue(mc_vxa_closer *closer)
{
    drop_fragments(closer, closer->last_pass - mc_min_size(closer->last_pass, FRAGMENT_TRACKS),
                   false);
    close_segments(closer, MOST_OPEN_SEGMENTS, (mc_vxa_setting){0}, false);
}

void mc_vxa_close_partition(mc_vxa_closer *closer)
{
    closer->cycle_known = closer->after_blank = false;
    mc_vxa_unpack_partition(&closer->unpacker);
}

void mc_vxa_close_all(mc_vxa_closer *closer, bool cut)
{
    close_segments(closer, 0, (mc_vxa_setting){0}, cut);
    drop_fragments(closer, UINT64_MAX, cut);
    mc_vxa_unpack_end(&closer->unpacker);
}
