/* ISO/IEC 20062, 12.2 and 12.3: which packets a track holds, and in what order. */
#include "validator/iso20062/checks.h"

static bool is_rewrite(const mc_iso20062_packet *packet)
{
    return mc_iso20062_is_of_segment(packet) && packet->address.rewritten;
}

static bool is_new_data(const mc_iso20062_packet *packet)
{
    return mc_iso20062_is_of_segment(packet) && mc_iso20062_is_trusted(packet) &&
           !packet->address.rewritten && packet->repeat != MC_ISO20062_REPEAT_UNFLAGGED;
}

static unsigned segments_ahead(unsigned from, unsigned to)
{
    return (to + MC_ISO20062_SEQUENCE_NUMBERS - from) % MC_ISO20062_SEQUENCE_NUMBERS;
}

/* --- What a track may hold --- */

static bool belongs(const mc_iso20062_packet *packet, mc_iso20062_type kind)
{
    const unsigned type = packet->address.type;
    if (mc_iso20062_is_of_segment(packet)) {
        return kind == MC_ISO20062_DATA || (kind == MC_ISO20062_FLUSH_SPM && !is_new_data(packet));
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

/* They may be mixed in with the last segment's packets, and with all that their own pair holds. So
 * only a later segment in a later pair counts. */
static void follow_skips(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_iso20062_track_state *const state = &checks->track;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        if (is_new_data(packet)) {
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
            state->skip_sequence = i > 0 && is_new_data(packet - 1) ? packet[-1].address.sequence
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

/* --- 12.2.1 --- */

static bool comes_before(const mc_iso20062_address *a, const mc_iso20062_address *b)
{
    return a->sequence == b->sequence
               ? mc_iso20062_writing_rank(a->position) < mc_iso20062_writing_rank(b->position)
               : segments_ahead(a->sequence, b->sequence) < MC_ISO20062_SEQUENCE_NUMBERS / 2;
}

/* A packet whose segment is neither its predecessor's nor its successor's has a wrong address. */
static bool is_stray(const mc_iso20062_packet *const *packets, unsigned count, unsigned index)
{
    const unsigned sequence = packets[index]->address.sequence;
    bool near = count == 1;
    for (unsigned i = index > 0 ? index - 1 : 1; i < count && i <= index + 1; i += 2) {
        near |= (segments_ahead(packets[i]->address.sequence, sequence) + 1) %
                    MC_ISO20062_SEQUENCE_NUMBERS <=
                2;
    }
    return !near;
}

/* The order is laid down only for a drive that has nothing to rewrite. */
static void check_sequence(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                           bool rewriting)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:12.2.1:order");
    const mc_iso20062_packet *packets[MC_ISO20062_MAX_PACKETS];
    unsigned count = 0;
    for (unsigned i = 0; i < track->count; i++) {
        if (is_new_data(&track->packets[i])) {
            packets[count++] = &track->packets[i];
        }
    }
    unsigned in_order = 0;
    for (unsigned i = 1; i < count; i++) {
        const mc_iso20062_address *const before = &packets[i - 1]->address;
        const mc_iso20062_address *const address = &packets[i]->address;
        if (!comes_before(address, before) || is_stray(packets, count, i) ||
            is_stray(packets, count, i - 1)) {
            in_order++;
            continue;
        }
        mc_miss(check, !rewriting, MC_ISO20062_AT_PACKET(track, packets[i]),
                MC_TEXT("%s after %s%s", MC_ISO20062_POSITION_NAME(address->position),
                        MC_ISO20062_POSITION_NAME(before->position),
                        address->sequence == before->sequence ? "" : " of a later segment"),
                "each row and then its ECC, and the other ECC after row 31");
    }
    mc_pass_many(check, in_order);
}

/* --- 12.2.2 --- */

void mc_iso20062_end_order(mc_iso20062_checks *checks)
{
    mc_iso20062_track_state *const state = &checks->track;
    if (state->pair_rewrites > 0) {
        mc_check *const check = mc_check_of(checks->judge, "iso20062:12.2.2:rewrite-place");
        MC_EXPECT(check,
                  state->pair_early_rewrites == 0 || state->pair_idle ||
                      state->pair_rewrites >= mc_limit_integer(check, "half-pair"),
                  MC_TEXT("tracks %" PRIu32 " and %" PRIu32, 2 * state->pair, 2 * state->pair + 1),
                  MC_TEXT("%u of %u rewrites before the midpoint", state->pair_early_rewrites,
                          state->pair_rewrites),
                  "all after it, unless they fill half the pair or no new data is at hand");
    }
    state->pair_rewrites = state->pair_early_rewrites = 0;
    state->pair_idle = false;
}

static void check_rewrites(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_iso20062_track_state *const state = &checks->track;
    if (track->pass / 2 != state->pair) {
        mc_iso20062_end_order(checks);
        state->pair = track->pass / 2;
    }
    const int64_t midpoint =
        mc_limit_integer(mc_check_of(checks->judge, "iso20062:12.1:centre"), "before");
    unsigned rewrites = 0;
    state->pair_idle |= track->lost > 0;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        state->pair_idle |=
            mc_iso20062_is_control(packet) && packet->address.type != MC_ISO20062_NORMAL;
        if (is_rewrite(packet)) {
            rewrites++;
            state->pair_early_rewrites += packet->slot < midpoint;
        }
        if (packet->repeat == MC_ISO20062_REPEAT_SAME ||
            packet->repeat == MC_ISO20062_REPEAT_DIFFERENT) {
            MC_EXPECT(mc_check_of(checks->judge, "iso20062:12.2.2:rewrite-content"),
                      packet->repeat == MC_ISO20062_REPEAT_SAME,
                      MC_ISO20062_AT_PACKET(track, packet),
                      MC_TEXT("other data for %s than before",
                              MC_ISO20062_POSITION_NAME(packet->address.position)),
                      "the same packet of the segment");
        }
    }
    state->pair_rewrites += rewrites;
    state->rewrites += rewrites;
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
    if (track->kind != MC_ISO20062_DATA && track->kind != MC_ISO20062_FLUSH_SPM) {
        return;
    }
    check_rewrites(checks, track);
    if (track->kind == MC_ISO20062_DATA) {
        check_sequence(checks, track, checks->track.pair_rewrites > 0);
        follow_skips(checks, track);
    }
}
