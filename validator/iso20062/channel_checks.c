/* ISO/IEC 20062, 12.1: the packets of a track, and which other checks its cells allow. */
#include "validator/iso20062/checks.h"

static void check_centre(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:12.1:centre");
    const uint32_t centre = (uint32_t)mc_limit_integer(check, "before");
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        const bool normal =
            mc_iso20062_is_control(packet) && packet->address.type == MC_ISO20062_NORMAL;
        if (normal) {
            MC_EXPECT(check, packet->slot == centre, MC_ISO20062_AT_PACKET(track, packet),
                      "a Normal Control Packet", MC_TEXT("one only, as packet %" PRIu32, centre));
        } else if (packet->slot == centre && track->lead.seen && mc_iso20062_is_trusted(packet) &&
                   packet->address.kind != MC_ISO20062_ADDRESS_MALFORMED) {
            mc_fail(check, MC_ISO20062_AT_PACKET(track, packet),
                    mc_iso20062_is_of_segment(packet)
                        ? "a packet of a segment"
                        : MC_TEXT("a control packet of type %s",
                                  mc_iso20062_type_name(packet->address.type)),
                    "the Normal Control Packet");
        }
    }
}

/* The tape before the first partition and after each may be blank. */
static void warn_of_unread(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                           mc_check *check)
{
    const mc_iso20062_type last = checks->track.last_kind;
    if (track->kind != MC_ISO20062_UNDEFINED && track->unread_before > 0 &&
        last != MC_ISO20062_UNDEFINED && last != MC_ISO20062_EOD &&
        track->unread_before > checks->track.passed_over) {
        const uint32_t count = track->unread_before - checks->track.passed_over;
        mc_warn(
            check, MC_TEXT("before %s", MC_ISO20062_AT_TRACK(track->pass)),
            MC_TEXT("%" PRIu32 " track%s with no packet that can be read", count, mc_plural(count)),
            "packets in every track");
    }
    checks->track.passed_over =
        track->kind != MC_ISO20062_UNDEFINED
            ? 0
            : checks->track.passed_over + (track->residue > 0 || track->has_control);
}

bool mc_iso20062_check_channel(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_check *const packets = mc_check_of(checks->judge, "iso20062:12.1:packets");
    warn_of_unread(checks, track, packets);
    if (track->count == 0 || track->damage == track->slots) {
        return false;
    }
    const bool counted = track->lead.seen && track->trail.seen;
    if (counted) {
        MC_MEASURE(packets, track->slots, 0, MC_ISO20062_AT_TRACK(track->pass));
    }
    if (mc_fit_of(packets, track->slots, 0) == MC_FIT_INSIDE) {
        check_centre(checks, track);
    }
    mc_iso20062_check_words(checks, track);
    mc_iso20062_check_syncs(checks, track);
    return mc_iso20062_check_tones(checks, track);
}
