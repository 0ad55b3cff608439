/* ISO/IEC 20062, 12.1: the elements of a track. Cells count from its first transition. */
#include "reference/iso20062/inspect/stages.h"

#include "reference/iso20062/read/track_cells.h"

enum { PITCH = MC_ISO20062_PITCH_CELLS, SYNC = MC_ISO20062_SYNC_CELLS };

/* A walk through the slots, which meets the session's packets and the residue in their order. */
typedef struct walk {
    const mc_iso20062_track *track;
    unsigned next, next_residue;

    uint32_t slot;
    int64_t start;                    /* of the slot's packet, or where that would be */
    const mc_iso20062_packet *packet; /* or NULL */
} walk;

/* Only the session's packets are numbered. The other slots are counted off from the nearest. */
static void enter_slot(walk *self)
{
    const mc_iso20062_track *const track = self->track;
    self->packet = NULL;
    if (self->next < track->count && track->packets[self->next].slot <= self->slot) {
        self->packet = &track->packets[self->next++];
    } else if (self->next_residue < track->residue &&
               track->residue_packets[self->next_residue].start < self->start + PITCH / 2) {
        self->packet = &track->residue_packets[self->next_residue++];
    }
    self->start = self->packet ? self->packet->start : self->start;
}

static walk first_slot(const mc_iso20062_track *track)
{
    const mc_iso20062_packet *const first = track->packets;
    walk self = {track, .start = track->count > 0 ? first->start - (int64_t)first->slot * PITCH
                                 : track->residue > 0
                                     ? track->residue_packets[0].start
                                     : mc_iso20062_lead_cells(track->pass % 2) + SYNC};
    enter_slot(&self);
    return self;
}

static void next_slot(walk *self)
{
    self->slot++;
    self->start += PITCH;
    enter_slot(self);
}

/* Those of the cells from `from` up to `to` that lie within the track. */
static void show_cells(mc_inspection *inspection, const mc_burst *burst, const char *name,
                       const char *clause, int64_t from, int64_t to, unsigned group)
{
    const size_t end = mc_min_size(to > 0 ? (size_t)to : 0, burst->windows);
    const size_t start = mc_min_size(from > 0 ? (size_t)from : 0, end);
    if (start < end) {
        mc_show_bits(inspection, name, clause, burst->lane[0], start, end - start, group);
    }
}

static void show_tone(mc_inspection *inspection, const char *name, const mc_iso20062_tone *tone,
                      unsigned nominal)
{
    if (!tone->seen) {
        mc_show_value(inspection, name, NULL, "not measured; %u cells are due", nominal);
        return;
    }
    mc_show_value(inspection, name, NULL, "%" PRIu32 " cells, out to a transition; %u are due",
                  tone->cells, nominal);
    for (unsigned i = 0; i < tone->flaw_count; i++) {
        mc_show_value(inspection, "not ONE and ZERO in turn", NULL,
                      "its cells %" PRIu32 " to %" PRIu32, tone->flaws[i].from, tone->flaws[i].to);
    }
}

static void show_elements(mc_inspection *inspection, const mc_iso20062_track *track)
{
    const bool negative = track->pass % 2;
    mc_show_stage(inspection, "Track elements", "12.1");
    mc_show_value(inspection, "azimuth", "14.8", "%s", negative ? "negative" : "positive");
    mc_show_value(inspection, "first to last transition", "14.6", "%zu cells, %.3f mm",
                  track->burst->windows, (double)track->length_nm / 1e6);
    show_tone(inspection, negative ? "Border zone and track sync area" : "track sync area",
              &track->lead, mc_iso20062_lead_cells(negative));
    show_tone(inspection, negative ? "clean-up byte" : "Border zone", &track->trail,
              mc_iso20062_trail_cells(negative));
    mc_iso20062_show_number(inspection, "slots", track->slots);
    if (track->lost < track->slots) {
        mc_show_value(inspection, "VPA of the write session", "11.3.1", "%u", track->vpa);
    }
}

static const char *condition_text(const mc_iso20062_packet *packet)
{
    static const char *const conditions[] = {
        [MC_ISO20062_INTACT] = "good",
        [MC_ISO20062_WRONG_ECC] = "its CRC is right, but P or Q is wrong",
        [MC_ISO20062_WRONG_CRC] = "its ECC is right, but its CRC is wrong",
        [MC_ISO20062_NEWER_VPA] = "discarded, as under a later VPA",
        [MC_ISO20062_CORRECTED] = "corrected by its own ECC",
        [MC_ISO20062_DAMAGED] = "beyond its own ECC",
        [MC_ISO20062_RESIDUE] = "discarded, as of an older recording"};
    return packet ? conditions[packet->condition] : "no packet";
}

static void show_slots(mc_inspection *inspection, const mc_iso20062_track *track)
{
    mc_show_stage(inspection, "Slots", "12.1");
    for (walk at = first_slot(track); at.slot < track->slots; next_slot(&at)) {
        const bool readable = at.packet && at.packet->condition != MC_ISO20062_DAMAGED;
        mc_show_value(inspection, MC_TEXT("packet %" PRIu32, at.slot), NULL, "%s%s%s",
                      readable ? MC_ISO20062_ADDRESS_TEXT(at.packet) : "", readable ? ": " : "",
                      condition_text(at.packet));
    }
}

static void show_slot(mc_inspection *inspection, const walk *at)
{
    static const char *const repeats[] = {[MC_ISO20062_REPEAT_SAME] = "has the same data",
                                          [MC_ISO20062_REPEAT_DIFFERENT] = "has other data",
                                          [MC_ISO20062_REPEAT_UNFLAGGED] = "has R ZERO too"};
    const mc_burst *const burst = at->track->burst;
    const bool long_sync =
        at->start > SYNC && mc_iso20062_sync_at(burst, (size_t)at->start - SYNC - 1) > SYNC;
    mc_show_stage(inspection, MC_TEXT("Packet %" PRIu32, at->slot), "11.3");
    mc_show_value(inspection, "first cell", NULL, "%" PRId64, at->start);
    mc_show_value(inspection, "state", NULL, "%s", condition_text(at->packet));
    show_cells(inspection, burst, "sync before it", "11.5", at->start - SYNC - long_sync, at->start,
               0);
    if (!at->packet) {
        show_cells(inspection, burst, "Channel bits", "annex G", at->start,
                   at->start + MC_ISO20062_PACKET_CELLS, MC_ISO20062_WORD_CELLS);
        return;
    }
    mc_iso20062_show_packet(inspection, at->track, at->packet);
    if (at->track->count > 0 && mc_iso20062_is_of_segment(at->packet) &&
        at->packet->repeat != MC_ISO20062_FIRST_SEEN) {
        mc_show_value(inspection, "an earlier copy", "12.2.2", "%s", repeats[at->packet->repeat]);
    }
}

void mc_iso20062_show_track(mc_inspection *inspection, const mc_iso20062_track *track)
{
    const mc_burst *const burst = track->burst;
    walk at = first_slot(track);
    show_elements(inspection, track);
    show_slots(inspection, track);
    mc_show_stage(inspection, "Before the first packet", "12.1");
    show_cells(inspection, burst, "Channel bits", NULL, 0, at.start, MC_ISO20062_WORD_CELLS);
    for (; at.slot < track->slots; next_slot(&at)) {
        show_slot(inspection, &at);
    }
    mc_show_stage(inspection, "After the last packet", "12.1");
    show_cells(inspection, burst, "Channel bits", NULL, at.start - SYNC, INT64_MAX, SYNC);
}
