/* ISO/IEC 20062, 11.3.2 and 12.2.2: a packet with R set repeats one that was written before. */
#include "validator/iso20062/checks.h"

/* An excerpt may start with rewrites of what lies before it. They can come as late as 12 segments
 * are open. Each pair is checked as it is written, so no more than one pair's packets wait. */
enum { MAX_REWRITE_DELAY = 40, MAX_WAITING = MC_ISO20062_PAIR * (MC_ISO20062_SLOTS - 1) };

static bool may_precede_file(const mc_iso20062_checks *checks, const mc_iso20062_address *address)
{
    const mc_iso20062_stretch *const stretch = &checks->stretch;
    if (stretch->opened_by != MC_ISO20062_UNDEFINED || !mc_is_excerpt(checks->judge) ||
        stretch->from_before == MAX_WAITING) {
        return false;
    }
    if (!stretch->has_first) {
        return true;
    }
    const unsigned behind = mc_iso20062_segments_ahead(address->sequence, stretch->first.sequence);
    return stretch->tracks < MAX_REWRITE_DELAY &&
           (behind == 0 ? mc_iso20062_writing_rank(address->position) <=
                              mc_iso20062_writing_rank(stretch->first.position)
                        : behind <= MC_ISO20062_SEQUENCE_NUMBERS / 2);
}

/* Each slot that cannot be read may hold the original of one rewrite. */
static void check_original(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                           const mc_iso20062_packet *packet)
{
    mc_iso20062_stretch *const stretch = &checks->stretch;
    if (may_precede_file(checks, &packet->address)) {
        stretch->from_before++;
        return;
    }
    if (stretch->orphans < stretch->unread_slots) {
        stretch->orphans++;
        return;
    }
    mc_fail(mc_check_of(checks->judge, "iso20062:11.3.2:rewrite-flag"),
            MC_ISO20062_AT_PACKET(track, packet),
            MC_TEXT("R ONE in the first packet for %s, and no damaged slot that could hold another",
                    MC_ISO20062_POSITION_NAME(packet->address.position)),
            "R ZERO in a packet that is written for the first time");
}

static void check_packet(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                         const mc_iso20062_packet *packet)
{
    mc_iso20062_stretch *const stretch = &checks->stretch;
    stretch->packets++;
    checks->track.rewrites += packet->address.rewritten;
    if (packet->repeat == MC_ISO20062_REPEAT_SAME ||
        packet->repeat == MC_ISO20062_REPEAT_DIFFERENT) {
        MC_EXPECT(mc_check_of(checks->judge, "iso20062:12.2.2:rewrite-content"),
                  packet->repeat == MC_ISO20062_REPEAT_SAME, MC_ISO20062_AT_PACKET(track, packet),
                  MC_TEXT("other data for %s than before",
                          MC_ISO20062_POSITION_NAME(packet->address.position)),
                  "the same packet of the segment");
    } else if (packet->address.rewritten && mc_iso20062_is_trusted(packet)) {
        check_original(checks, track, packet);
    } else if (!stretch->has_first && mc_iso20062_is_new_data(packet)) {
        stretch->has_first = true;
        stretch->first = packet->address;
    }
}

/* An excerpt may start just after a pair that was lost, but a stuck R looks the same. */
static void check_opening_rewrites(mc_iso20062_checks *checks, const mc_iso20062_track *spm)
{
    const mc_iso20062_stretch *const stretch = &checks->stretch;
    if (checks->track.last_kind == MC_ISO20062_DATA && !stretch->has_first &&
        stretch->from_before > MC_ISO20062_ECC_PACKETS &&
        stretch->from_before > stretch->unread_slots) {
        mc_warn(mc_check_of(checks->judge, "iso20062:11.3.2:rewrite-flag"),
                MC_TEXT("before %s", MC_ISO20062_AT_TRACK(spm->pass)),
                MC_TEXT("R ONE in all %u packets of the first session", stretch->from_before),
                "R ZERO, unless all were first written before the excerpt");
    }
}

void mc_iso20062_check_rewrites(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_iso20062_stretch *const stretch = &checks->stretch;
    const bool in_spm = track->kind == MC_ISO20062_FLUSH_SPM;
    const bool holds_data = in_spm || track->kind == MC_ISO20062_DATA;
    if (!holds_data && !mc_iso20062_is_dummy(track->kind)) {
        *stretch = (mc_iso20062_stretch){.opened_by = track->kind};
        return;
    }
    if (in_spm) {
        check_opening_rewrites(checks, track);
    }
    /* An excerpt that starts in a negative track lacks its partner. */
    const bool lone =
        stretch->opened_by == MC_ISO20062_UNDEFINED && stretch->tracks == 0 && track->pass % 2 == 1;
    unsigned unread = MC_ISO20062_SLOTS;
    for (unsigned i = 0; i < track->count && unread > 0; i++) {
        unread -= mc_iso20062_is_trusted(&track->packets[i]);
    }
    stretch->unread_slots += ((uint64_t)track->unread_before + lone) * MC_ISO20062_SLOTS + unread;
    const uint64_t packets = stretch->packets;
    for (unsigned i = 0; i < track->count && holds_data; i++) {
        if (mc_iso20062_is_of_segment(&track->packets[i])) {
            check_packet(checks, track, &track->packets[i]);
        }
    }
    const bool idle = unread == 0 && stretch->packets == packets;
    stretch->spm_may_rewrite |= in_spm && !idle;
    stretch->idle_tracks = idle && track->unread_before == 0 ? stretch->idle_tracks + 1 : 0;
    stretch->tracks += holds_data;
}
