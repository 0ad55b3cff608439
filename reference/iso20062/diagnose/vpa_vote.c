/* ISO/IEC 20062, 11.3.1: works out a track's VPA, and sorts its packets by their checks. */
#include "reference/iso20062/diagnose/vpa_vote.h"

/* QUORUM packets under one VPA are a write session, not strays. Both values were chosen by trial
 * on generated recordings. */
enum { QUORUM = 8, MAX_CANDIDATES = 32 };

typedef struct poll {
    unsigned count;
    struct candidate {
        uint16_t vpa;
        unsigned votes;
        const mc_iso20062_packet *first;
    } candidates[MAX_CANDIDATES];
} poll;

static mc_iso20062_address address_of(const mc_iso20062_packet *packet)
{
    return mc_iso20062_address_of(mc_be16(packet->track_packet.bytes + MC_ISO20062_AT_LPA));
}

/* When the poll is full, a candidate with a single vote gives way. */
static void vote(poll *votes, uint32_t vpa, const mc_iso20062_packet *packet)
{
    if (vpa > UINT16_MAX) {
        return;
    }
    struct candidate *spare =
        votes->count < MAX_CANDIDATES ? &votes->candidates[votes->count] : NULL;
    for (unsigned i = 0; i < votes->count; i++) {
        struct candidate *const candidate = &votes->candidates[i];
        if (candidate->vpa == vpa) {
            candidate->votes++;
            return;
        }
        spare = !spare && candidate->votes == 1 ? candidate : spare;
    }
    if (spare) {
        *spare = (struct candidate){(uint16_t)vpa, 1, packet};
        votes->count += votes->count < MAX_CANDIDATES;
    }
}

static bool is_sound(const mc_iso20062_packet *packet)
{
    return packet->bad_words == 0 && packet->vpa_by_crc == packet->vpa_by_ecc;
}

/* Where one check is wrong throughout, the other and the copy in the control packets outvote it.
 * Returns the least number of votes that means anything. */
static unsigned hold_poll(const mc_iso20062_track *track, poll *votes)
{
    for (unsigned i = 0; i < track->count; i++) {
        if (is_sound(&track->packets[i])) {
            vote(votes, track->packets[i].vpa_by_ecc, &track->packets[i]);
        }
    }
    for (unsigned i = 0; i < votes->count; i++) {
        if (votes->candidates[i].votes >= QUORUM || votes->candidates[i].votes * 2 > track->count) {
            return 1;
        }
    }
    const unsigned min = votes->count > 0 ? 1 : QUORUM;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        if (packet->bad_words > 0 || is_sound(packet)) {
            continue;
        }
        vote(votes, packet->vpa_by_crc, packet);
        vote(votes, packet->vpa_by_ecc, packet);
        if (address_of(packet).kind == MC_ISO20062_ADDRESS_CONTROL) {
            mc_iso20062_control control;
            mc_iso20062_unpack_control(packet->track_packet.bytes + MC_ISO20062_AT_DATA, &control);
            vote(votes, control.vpa, packet);
        }
    }
    return min;
}

/* The first sound control packet under a VPA, or NULL. */
static const mc_iso20062_packet *control_under(const mc_iso20062_track *track, uint16_t vpa)
{
    for (const mc_iso20062_packet *packet = track->packets; packet < track->packets + track->count;
         packet++) {
        if (is_sound(packet) && packet->vpa_by_ecc == vpa &&
            address_of(packet).kind == MC_ISO20062_ADDRESS_CONTROL) {
            return packet;
        }
    }
    return NULL;
}

/* Whether a VPA below the session's begins something new, and so is not residue. Each partition
 * counts its own VPAs, and an OWG2 straight after an OWG1 is an append whatever its VPA. */
static bool starts_afresh(const mc_iso20062_track_reader *reader, const mc_iso20062_track *track,
                          const struct candidate *candidate)
{
    /* In a data track, only the Normal Control Packet tells the partition. */
    const mc_iso20062_packet *const first = candidate->first;
    const bool tells = address_of(first).kind == MC_ISO20062_ADDRESS_CONTROL;
    const mc_iso20062_packet *const packet = tells ? first : control_under(track, candidate->vpa);
    if (!packet) {
        return false;
    }
    const mc_iso20062_address address = address_of(packet);
    if (address.type == MC_ISO20062_OWG2) {
        return reader->last_kind == MC_ISO20062_OWG1;
    }
    mc_iso20062_control control;
    mc_iso20062_unpack_control(packet->track_packet.bytes + MC_ISO20062_AT_DATA, &control);
    const bool after_eod = reader->last_kind == MC_ISO20062_EOD;
    const bool later_partition = control.partition > reader->last_control.partition;
    return address.type == MC_ISO20062_BOD
               ? after_eod || later_partition || mc_iso20062_is_erase(reader->last_kind)
               : after_eod && later_partition;
}

/* Where a session overwrote the track in part, it wins however few packets it has. But the session
 * in progress gives way only to the start of an append. */
static bool outvotes(const mc_iso20062_track_reader *reader, const struct candidate *a,
                     const struct candidate *b)
{
    const struct candidate *const later = a->vpa > b->vpa ? a : b;
    const struct candidate *const earlier = later == a ? b : a;
    const bool overwrote =
        later->votes >= QUORUM && (!reader->in_session || earlier->vpa != reader->session_vpa ||
                                   address_of(later->first).type == MC_ISO20062_OWG2);
    return overwrote ? later == a : a->votes > b->votes;
}

/* Where every packet has a wrong word, the copy in a control packet is the VPA if the packet can be
 * corrected under it. */
static bool find_corrected_copy(const mc_iso20062_track_reader *reader,
                                const mc_iso20062_track *track, uint16_t *vpa)
{
    for (const mc_iso20062_packet *packet = track->packets; packet < track->packets + track->count;
         packet++) {
        if (packet->bad_words > 2 || address_of(packet).kind != MC_ISO20062_ADDRESS_CONTROL) {
            continue;
        }
        mc_iso20062_track_packet copy = packet->track_packet;
        mc_iso20062_control control;
        mc_iso20062_unpack_control(copy.bytes + MC_ISO20062_AT_DATA, &control);
        mc_put_be(copy.bytes + MC_ISO20062_AT_VPA, 2, control.vpa);
        if ((!reader->in_session || control.vpa >= reader->session_vpa) &&
            mc_iso20062_correct_packet(&reader->codes, packet->power, &copy, &packet->erasures)) {
            *vpa = control.vpa;
            return true;
        }
    }
    return false;
}

/* The VPA that most packets have, among those that are not too old. Returns false for none. */
static bool elect(const mc_iso20062_track_reader *reader, const mc_iso20062_track *track,
                  uint16_t *vpa)
{
    poll votes = {0};
    const unsigned min = hold_poll(track, &votes);
    const struct candidate *best = NULL;
    for (unsigned i = 0; i < votes.count; i++) {
        const struct candidate *const candidate = &votes.candidates[i];
        const bool old =
            reader->in_session && candidate->vpa < reader->session_vpa &&
            !(candidate->votes * 2 > track->count && starts_afresh(reader, track, candidate));
        if (old || candidate->votes < min) {
            continue;
        }
        if (!best ||
            (min == 1 ? outvotes(reader, candidate, best) : candidate->votes > best->votes)) {
            best = candidate;
        }
    }
    *vpa = best ? best->vpa : reader->session_vpa;
    return best || find_corrected_copy(reader, track, vpa) || reader->in_session;
}

static mc_iso20062_condition condition_of(const mc_iso20062_track_reader *reader,
                                          mc_iso20062_packet *packet, uint16_t vpa)
{
    mc_put_be(packet->track_packet.bytes + MC_ISO20062_AT_VPA, 2, vpa);
    if (is_sound(packet)) {
        return packet->vpa_by_ecc == vpa  ? MC_ISO20062_INTACT
               : packet->vpa_by_ecc < vpa ? MC_ISO20062_RESIDUE
                                          : MC_ISO20062_NEWER_VPA;
    }
    if (packet->vpa_by_crc == vpa) {
        return packet->bad_words == 0 ? MC_ISO20062_WRONG_ECC : MC_ISO20062_CORRECTED;
    }
    if (packet->bad_words == 0 && packet->vpa_by_ecc == vpa) {
        return MC_ISO20062_WRONG_CRC;
    }
    return packet->bad_words <= 2 &&
                   mc_iso20062_correct_packet(&reader->codes, packet->power, &packet->track_packet,
                                              &packet->erasures)
               ? MC_ISO20062_CORRECTED
               : MC_ISO20062_DAMAGED;
}

void mc_iso20062_classify_packets(const mc_iso20062_track_reader *reader, mc_iso20062_track *track)
{
    const bool known = elect(reader, track, &track->vpa);
    unsigned kept = 0;
    for (unsigned i = 0; i < track->count; i++) {
        mc_iso20062_packet *const packet = &track->packets[i];
        packet->condition = known ? condition_of(reader, packet, track->vpa) : MC_ISO20062_DAMAGED;
        if (packet->condition == MC_ISO20062_RESIDUE) {
            track->residue_packets[i - kept] = *packet;
            continue;
        }
        packet->address = address_of(packet);
        packet->repeat = MC_ISO20062_FIRST_SEEN;
        if (packet->address.kind == MC_ISO20062_ADDRESS_CONTROL) {
            mc_iso20062_unpack_control(packet->track_packet.bytes + MC_ISO20062_AT_DATA,
                                       &packet->control);
        }
        if (kept != i) {
            track->packets[kept] = *packet;
        }
        kept++;
    }
    track->residue = track->count - kept;
    track->count = kept;
}
