/* ISO/IEC 20062, 12.1: the packets of a track, and which other checks its cells allow. */
#include "validator/iso20062/checks.h"

#include "validator/engine/attribution.h"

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
static void check_unread(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                         mc_check *check)
{
    const mc_iso20062_type last = checks->track.last_kind;
    if (track->kind != MC_ISO20062_UNDEFINED && track->unread_before > 0 &&
        last != MC_ISO20062_UNDEFINED && last != MC_ISO20062_EOD &&
        track->unread_before > checks->track.passed_over) {
        const uint32_t count = track->unread_before - checks->track.passed_over;
        const mc_departure departure = mc_iso20062_unread_departure(track, last, count);
        MC_DEPART(
            check, &departure, MC_LONE_IS_DAMAGE,
            MC_TEXT("before %s", MC_ISO20062_AT_TRACK(track->pass)),
            MC_TEXT("%" PRIu32 " track%s with no packet that can be read", count, mc_plural(count)),
            "packets in every track");
    }
    checks->track.passed_over =
        track->kind != MC_ISO20062_UNDEFINED
            ? 0
            : checks->track.passed_over + (track->residue > 0 || track->has_control);
}

static void check_slots(mc_iso20062_checks *checks, const mc_iso20062_track *track, mc_check *check)
{
    for (mc_iso20062_hole hole = {0}; track->lost > 0 && mc_iso20062_next_hole(track, &hole);) {
        mc_departure departure;
        if (mc_iso20062_hole_departure(&checks->track.departures, track, &hole, &departure)) {
            MC_DEPART(check, &departure, MC_LONE_IS_DAMAGE,
                      MC_TEXT("%s packet %" PRIu32, MC_ISO20062_AT_TRACK(track->pass), hole.first),
                      MC_TEXT("%" PRIu32 " slot%s with no sound packet of this write session",
                              hole.slots, mc_plural(hole.slots)),
                      "a packet in every slot");
        }
    }
}

mc_departure mc_iso20062_check_channel(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_check *const packets = mc_check_of(checks->judge, "iso20062:12.1:packets");
    check_unread(checks, track, packets);
    mc_iso20062_check_words(checks, track);
    if (track->count == 0 || (track->damage == track->slots && track->lost == track->slots)) {
        return (mc_departure){.cause = MC_CAUSE_TRACK};
    }
    const bool counted = track->lead.seen && track->trail.seen;
    if (counted) {
        MC_MEASURE(packets, track->slots, 0, MC_ISO20062_AT_TRACK(track->pass));
    }
    if (mc_fit_of(packets, track->slots, 0) == MC_FIT_INSIDE) {
        check_centre(checks, track);
    }
    mc_iso20062_note_rewrites(&checks->track.departures, track);
    check_slots(checks, track, packets);
    mc_iso20062_check_syncs(checks, track);
    return mc_iso20062_check_tones(checks, track);
}
