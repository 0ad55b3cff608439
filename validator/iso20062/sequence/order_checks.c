/* ISO/IEC 20062, 12.2 and 12.3: which packets a track holds. It drives the checks of their order.
 */
#include "validator/iso20062/checks.h"

/* --- What a track may hold --- */

static bool belongs(const mc_iso20062_packet *packet, mc_iso20062_type kind)
{
    const unsigned type = packet->address.type;
    if (mc_iso20062_is_of_segment(packet)) {
        return kind == MC_ISO20062_DATA ||
               (kind == MC_ISO20062_FLUSH_SPM && !mc_iso20062_is_new_data(packet));
    }
    return !mc_iso20062_is_control(packet) || type == kind || type == MC_ISO20062_NORMAL ||
           (kind == MC_ISO20062_DATA && mc_iso20062_is_filler(type)) ||
           (mc_iso20062_is_erase(kind) && mc_iso20062_is_erase(type));
}

static void check_content(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    const bool data = track->kind == MC_ISO20062_DATA;
    mc_check *const check = data ? mc_check_of(checks->judge, "iso20062:12.2:control-types")
                                 : mc_check_of(checks->judge, "iso20062:12.3:gap-content");
    bool sound = true;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        if (belongs(packet, track->kind) || !mc_iso20062_is_trusted(packet)) {
            continue;
        }
        sound = false;
        mc_fail(
            check, MC_ISO20062_AT_PACKET(track, packet),
            mc_iso20062_is_of_segment(packet)
                ? "a packet of a segment"
                : MC_TEXT("a control packet of type %s",
                          mc_iso20062_type_name(packet->address.type)),
            data ? "only Normal, Segment empty and Pre SPM skip in a data track"
                 : MC_TEXT("only %s packets in such a track", mc_iso20062_type_name(track->kind)));
    }
    mc_pass_many(check, sound);
}

/* --- Pre SPM skip --- */

static void fail_skip(mc_iso20062_checks *checks, const char *found)
{
    mc_fail(mc_check_of(checks->judge, "iso20062:12.2:pre-spm-skip"),
            MC_ISO20062_AT_TRACK(checks->track.skip_pass),
            MC_TEXT("Pre SPM skip packets before %s", found), "them only before a Flush SPM");
    checks->track.skipping = false;
}

/* They may be mixed in with the last segment's packets, and with all that the last pair holds. So
 * only another segment in a later pair counts. */
static void follow_skips(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_iso20062_track_state *const state = &checks->track;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        if (mc_iso20062_is_new_data(packet)) {
            const bool counts = state->skip_pass / 2 != track->pass / 2;
            if (state->skipping && state->skip_sequence == MC_ISO20062_SEQUENCE_NUMBERS) {
                state->skip_sequence = packet->address.sequence;
            } else if (state->skipping && counts &&
                       packet->address.sequence != state->skip_sequence) {
                fail_skip(checks, "another segment");
            }
        } else if (!state->skipping && mc_iso20062_is_control(packet) &&
                   mc_iso20062_is_trusted(packet) &&
                   packet->address.type == MC_ISO20062_PRE_SPM_SKIP) {
            state->skipping = true;
            state->skip_pass = track->pass;
            state->skip_sequence = i > 0 && mc_iso20062_is_new_data(packet - 1)
                                       ? packet[-1].address.sequence
                                       : MC_ISO20062_SEQUENCE_NUMBERS;
        }
    }
}

static void end_skips(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    /* An OWG1 with no SPM before it is a fault of the splice. */
    if (track->kind == MC_ISO20062_FLUSH_SPM) {
        mc_pass(mc_check_of(checks->judge, "iso20062:12.2:pre-spm-skip"));
    } else if (track->kind != MC_ISO20062_OWG1 && track->unread_before == 0) {
        fail_skip(checks, MC_TEXT("%s tracks", mc_iso20062_kind_name(track->kind)));
    }
    checks->track.skipping = false;
}

void mc_iso20062_check_order(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    if (track->kind == MC_ISO20062_UNDEFINED) {
        return;
    }
    check_content(checks, track);
    if (track->kind != MC_ISO20062_DATA && checks->track.skipping) {
        end_skips(checks, track);
    }
    if (track->kind == MC_ISO20062_DATA) {
        follow_skips(checks, track);
    }
    mc_iso20062_check_rewrites(checks, track);
    mc_iso20062_check_pair(checks, track);
}
