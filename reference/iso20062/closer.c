/* ISO/IEC 20062: decides when a segment has had all its packets, and what stands round it. */
#include "reference/iso20062/closer.h"

enum {
    MAX_OPEN_SEGMENTS = MC_ISO20062_CYCLE / 2,
    FRAGMENT_TRACKS = 8, /* after which a fragment will not grow into a segment */
    BLANK_TRACKS = 24    /* so many could hide enough segments to confuse the cycle of LPAs */
};

/* The fewest packets that can have been written before the first that arrived. */
static unsigned absent_at_start(const mc_iso20062_gathered *gathered)
{
    uint16_t order[MC_ISO20062_PLACES];
    const unsigned count = mc_iso20062_writing_order(0, 0, order);
    unsigned first = 0;
    while (first + 1 < count && gathered->origin[order[first]] == MC_ISO20062_ABSENT) {
        first++;
    }
    return mc_iso20062_fewest_before(order[first]);
}

/* Whether it lacks more at its start, or at its end, than damage accounts for. A track without
 * its partner leaves out every other packet. */
static bool is_cut(const mc_iso20062_closer *self, const mc_iso20062_gathered *gathered,
                   bool at_end)
{
    if (self->excerpt && gathered->first_pass <= (self->first_pass | 1) &&
        (self->first_pass % 2 == 1 || absent_at_start(gathered) > gathered->damage)) {
        return true;
    }
    return at_end && gathered->last_pass >= (self->last_pass & ~1U) &&
           (self->last_pass % 2 == 0 ||
            mc_iso20062_absent_among(gathered, MC_ISO20062_COLUMN_ECC, MC_ISO20062_PLACES) >
                gathered->damage);
}

static void close_segment(mc_iso20062_closer *self, mc_iso20062_gathered *gathered,
                          mc_iso20062_setting setting)
{
    setting.pass = gathered->first_pass;
    setting.cycle = gathered->cycle;
    setting.skipped =
        self->cycle_known
            ? (gathered->cycle + MC_ISO20062_CYCLE - 1 - self->last_cycle) % MC_ISO20062_CYCLE
            : 0;
    setting.after_blank = self->after_blank;
    setting.opens_session = self->new_session;
    setting.damage = gathered->damage;
    mc_iso20062_unpack_segment(&self->unpacker, gathered, &setting);
    self->last_cycle = gathered->cycle;
    self->cycle_known = self->any_segment = true;
    self->new_session = self->after_blank = false;
    mc_iso20062_forget(gathered);
}

/* The last packets of a segment in the first tracks, or its first packets in the last tracks. */
static bool is_cut_fragment(const mc_iso20062_closer *self, const mc_iso20062_gathered *fragment,
                            bool at_end)
{
    if (mc_iso20062_absent_among(fragment, 0, MC_ISO20062_COLUMN_ECC) == MC_ISO20062_COLUMN_ECC) {
        return is_cut(self, fragment, false);
    }
    return at_end && fragment->last_pass >= (self->last_pass & ~1U);
}

static void drop_fragments(mc_iso20062_closer *self, uint64_t before_pass, bool at_end)
{
    for (mc_iso20062_gathered *fragment;
         (fragment = mc_iso20062_fragment(&self->gatherer, before_pass));) {
        const mc_iso20062_observer *const observer = self->unpacker.blocks.observer;
        if (fragment->originals > 0 && is_cut_fragment(self, fragment, at_end)) {
            if (fragment->origin[0] != MC_ISO20062_ABSENT && observer->cut) {
                observer->cut(observer->state);
            }
        } else if (fragment->damage >= MC_ISO20062_ECC_PLACES) {
            self->any_unread = true;
        } else if (fragment->originals > 0 && observer->strays) {
            observer->strays(observer->state, fragment);
        }
        mc_iso20062_forget(fragment);
    }
}

/* Closes segments, the oldest first, until `keep` are left. `last` is the setting of one that has
 * none after it. */
static void close_segments(mc_iso20062_closer *self, unsigned keep, mc_iso20062_setting last,
                           bool at_end)
{
    for (unsigned open = mc_iso20062_open_segments(&self->gatherer); open > keep; open--) {
        mc_iso20062_gathered *const oldest = mc_iso20062_oldest_segment(&self->gatherer);
        const bool followed =
            self->gatherer.open[(oldest->cycle + 1) % MC_ISO20062_CYCLE].count > 0;
        mc_iso20062_setting setting =
            open == 1 ? last
                      : (mc_iso20062_setting){.next = followed ? MC_ISO20062_DATA
                                                               : MC_ISO20062_UNDEFINED};
        /* After lost tracks, the gap may belong to a later segment than this one. */
        const bool same_number =
            setting.point && setting.point->segment == oldest->cycle % MC_ISO20062_BUFFER_SEGMENTS;
        if (open == 1 && self->any_unread && !same_number) {
            setting = (mc_iso20062_setting){0};
        }
        setting.cut = is_cut(self, oldest, at_end);
        close_segment(self, oldest, setting);
    }
}

void mc_iso20062_end_data(mc_iso20062_closer *closer, const mc_iso20062_area *gap,
                          mc_iso20062_type before)
{
    const bool flush_spm = gap->kind == MC_ISO20062_FLUSH_SPM && gap->has_control;
    const mc_iso20062_flush_point *const point = flush_spm ? &gap->control.flush_point : NULL;
    drop_fragments(closer, UINT64_MAX, false);
    close_segments(closer, 0, (mc_iso20062_setting){.next = gap->kind, .point = point}, false);

    const mc_iso20062_contents *const last = &closer->unpacker.corrected.contents;
    const bool flushed = point
                             ? point->segment == closer->last_cycle % MC_ISO20062_BUFFER_SEGMENTS
                             : !last->known || last->overhead.key.flush || last->unused_packets > 1;
    /* The Flush bit of an OWG1 tells of data that is lost along with its SPM. */
    const bool same_splice = before == MC_ISO20062_FLUSH_SPM ||
                             (before == MC_ISO20062_OWG1 && gap->kind != MC_ISO20062_OWG1);
    const bool had_data = point || (gap->control.flush &&
                                    gap->unread_before > MC_ISO20062_SPM_TRACKS && !same_splice);
    if (closer->any_unread && (closer->any_segment ? !flushed : had_data)) {
        mc_iso20062_lose_segments(&closer->unpacker, gap->first_pass);
        closer->cycle_known = false;
    }
    mc_iso20062_unpack_gap(&closer->unpacker, gap->control.lba);
    closer->any_segment = closer->any_unread = false;
}

void mc_iso20062_cross_unread(mc_iso20062_closer *closer, uint64_t pass, uint64_t tracks,
                              bool after_data)
{
    if (tracks > 0) {
        mc_iso20062_gather_damage(&closer->gatherer, pass - tracks, tracks * MC_ISO20062_SLOTS);
    }
    if (tracks >= BLANK_TRACKS && after_data) {
        close_segments(closer, 0, (mc_iso20062_setting){0}, false);
        closer->after_blank = true;
    }
}

void mc_iso20062_close_overdue(mc_iso20062_closer *closer)
{
    drop_fragments(closer, closer->last_pass - mc_min_size(closer->last_pass, FRAGMENT_TRACKS),
                   false);
    close_segments(closer, MAX_OPEN_SEGMENTS, (mc_iso20062_setting){0}, false);
}

void mc_iso20062_close_partition(mc_iso20062_closer *closer)
{
    closer->cycle_known = closer->after_blank = false;
    mc_iso20062_unpack_partition(&closer->unpacker);
}

void mc_iso20062_close_all(mc_iso20062_closer *closer, bool cut)
{
    close_segments(closer, 0, (mc_iso20062_setting){0}, cut);
    drop_fragments(closer, UINT64_MAX, cut);
    mc_iso20062_unpack_end(&closer->unpacker);
}
