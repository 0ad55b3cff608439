/* ISO/IEC 20062, 11.3: the addresses, CRC and ECC of each Track Packet. */
#include "validator/iso20062/checks.h"

#include "validator/engine/attribution.h"

static void check_vpa_of_track(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    const mc_iso20062_track_state *const state = &checks->track;
    mc_check *const check = mc_check_of(checks->judge, "iso20062:11.3.1:vpa");
    const bool opens = state->last_kind == MC_ISO20062_UNDEFINED ||
                       track->kind == MC_ISO20062_OWG2 || track->opens_partition ||
                       mc_iso20062_is_erase(track->kind) || mc_iso20062_is_erase(state->last_kind);
    /* A new VPA straight after an OWG1 is an append that lacks its OWG2, which 12.3 reports. */
    const bool appended = state->last_kind == MC_ISO20062_OWG1 || track->unread_before > 1;
    if (track->vpa < mc_limit_integer(check, "first")) {
        mc_fail(check, MC_ISO20062_AT_TRACK(track->pass), MC_TEXT("VPA %u", track->vpa),
                MC_TEXT("VPAs that count from %" PRId64, mc_limit_integer(check, "first")));
    } else if (state->last_kind == MC_ISO20062_TRAILER && !opens && !appended &&
               track->vpa > state->last_vpa) {
        mc_fail(mc_check_of(checks->judge, "iso20062:12.3:append"),
                MC_ISO20062_AT_TRACK(track->pass),
                MC_TEXT("VPA %u after VPA %u, with no OWG2", track->vpa, state->last_vpa),
                "an append that starts with an OWG2");
    } else {
        MC_EXPECT(check, opens || appended || track->vpa <= state->last_vpa,
                  MC_ISO20062_AT_TRACK(track->pass), MC_TEXT("VPA %u", track->vpa),
                  MC_TEXT("VPA %u, until the next append", state->last_vpa));
    }
    checks->track.first_vpa_seen |= track->vpa <= mc_limit_integer(check, "first");
}

void mc_iso20062_check_first_vpa(mc_iso20062_checks *checks)
{
    const mc_iso20062_consensus *const init_count = &checks->control.init_count;
    if (checks->tape.system_partitions > 0 && init_count->weight > 0 && init_count->value == 1) {
        mc_check *const check = mc_check_of(checks->judge, "iso20062:11.3.1:vpa");
        const int64_t first = mc_limit_integer(check, "first");
        MC_EXPECT(check, checks->track.first_vpa_seen, "the tape",
                  MC_TEXT("no track under VPA %" PRId64, first),
                  MC_TEXT("VPA %" PRId64 " for the first writing of a tape", first));
    }
}

static void fail_check_bytes(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                             const mc_iso20062_packet *packet)
{
    const uint8_t *const bytes = packet->track_packet.bytes;
    const char *const where = MC_ISO20062_AT_PACKET(track, packet);
    if (packet->condition == MC_ISO20062_WRONG_CRC) {
        mc_fail(mc_check_of(checks->judge, "iso20062:11.3.4:crc"), where,
                MC_TEXT("CRC %08" PRIX32 ", which the packet's ECC confirms",
                        mc_be32(bytes + MC_ISO20062_AT_CRC)),
                MC_TEXT("%08" PRIX32 ", by annex F over VPA %u, LPA and data",
                        mc_iso20062_packet_crc(track->codes, &packet->track_packet), track->vpa));
    } else if (packet->condition == MC_ISO20062_WRONG_ECC) {
        const mc_departure departure =
            mc_iso20062_ecc_departure(track, (unsigned)(packet - track->packets));
        MC_DEPART(
            mc_check_of(checks->judge, "iso20062:11.3.5:ecc"), &departure, MC_LONE_FAILS, where,
            MC_TEXT("P and Q %04X in a packet whose CRC is right",
                    mc_be16(bytes + MC_ISO20062_AT_ECC)),
            MC_TEXT("%04X, by annex B over VPA %u, LPA, data and CRC",
                    mc_iso20062_packet_ecc(track->codes, packet->power, &packet->track_packet),
                    track->vpa));
    } else {
        mc_fail(mc_check_of(checks->judge, "iso20062:11.3.1:vpa"), where,
                MC_TEXT("VPA %u", packet->vpa_by_ecc),
                MC_TEXT("VPA %u, as in the rest of the track", track->vpa));
    }
}

static void check_check_bytes(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_check *const ecc = mc_check_of(checks->judge, "iso20062:11.3.5:ecc");
    uint64_t ours = 0;
    uint64_t intact = 0;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        if (packet->condition != MC_ISO20062_INTACT) {
            if (mc_iso20062_is_undamaged(packet)) {
                fail_check_bytes(checks, track, packet);
            }
            continue;
        }
        intact++;
        /* Check bytes of zero are right on either reading. */
        const uint16_t found = mc_be16(packet->track_packet.bytes + MC_ISO20062_AT_ECC);
        if (found == 0) {
            continue;
        }
        if (packet->power == MC_ISO20062_TIMES_X2) {
            ours++;
        } else {
            const uint16_t computed =
                mc_iso20062_packet_ecc(track->codes, MC_ISO20062_TIMES_X2, &packet->track_packet);
            mc_iso20062_fits_rival(checks, ecc,
                                   (mc_iso20062_rival){MC_ISO20062_READING_PACKET_ECC,
                                                       MC_ISO20062_AT_PACKET(track, packet),
                                                       MC_TEXT("P and Q %04X", found),
                                                       MC_TEXT("%04X", computed)});
        }
    }
    mc_iso20062_fits_ours(checks, MC_ISO20062_READING_PACKET_ECC, ours);
    mc_pass_many(ecc, ours);
    mc_pass_many(mc_check_of(checks->judge, "iso20062:11.3.4:crc"), intact);
}

static void check_addresses(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_check *const address = mc_check_of(checks->judge, "iso20062:11.3.2:address");
    mc_check *const flag = mc_check_of(checks->judge, "iso20062:11.3.2:rewrite-flag");
    uint64_t addresses = 0;
    uint64_t flags = 0;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        if (!mc_iso20062_is_trusted(packet)) {
            continue;
        }
        if (packet->address.kind == MC_ISO20062_ADDRESS_MALFORMED) {
            mc_fail(address, MC_ISO20062_AT_PACKET(track, packet),
                    MC_TEXT("LPA %04X", mc_be16(packet->track_packet.bytes + MC_ISO20062_AT_LPA)),
                    "the LPA of a data, ECC or control packet");
        } else if (packet->repeat == MC_ISO20062_REPEAT_UNFLAGGED) {
            mc_fail(flag, MC_ISO20062_AT_PACKET(track, packet),
                    MC_TEXT("a second packet for %s with R ZERO",
                            MC_ISO20062_POSITION_NAME(packet->address.position)),
                    "R ONE in a packet that is written again");
        } else {
            addresses++;
            flags += packet->address.kind == MC_ISO20062_ADDRESS_SEGMENT;
        }
    }
    mc_pass_many(address, addresses);
    mc_pass_many(flag, flags);
}

void mc_iso20062_check_packets(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    if (track->kind != MC_ISO20062_UNDEFINED) {
        check_vpa_of_track(checks, track);
    }
    check_check_bytes(checks, track);
    check_addresses(checks, track);
}

void mc_iso20062_check_strays(mc_iso20062_checks *checks,
                              const mc_iso20062_assembled_segment *strays)
{
    mc_fail(mc_check_of(checks->judge, "iso20062:11.3.2:address"),
            MC_ISO20062_AT_TRACK(strays->first_pass),
            MC_TEXT("only %u packet%s of buffer %u segment %u", strays->count,
                    mc_plural(strays->count), strays->sequence / MC_ISO20062_BUFFER_SEGMENTS,
                    strays->sequence % MC_ISO20062_BUFFER_SEGMENTS),
            "the address of a segment that is being written");
}
