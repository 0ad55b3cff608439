/* ISO/IEC 20062, 12.2.1 and 12.2.2: how new packets and rewrites are dealt to a pair of tracks.
 * The first track of a pair is kept in brief until the second has been read. */
#include "validator/iso20062/checks.h"

#define AT_PAIR(pair)                                                                              \
    MC_TEXT("tracks %" PRIu32 " and %" PRIu32, 2 * (pair)->number, 2 * (pair)->number + 1)

enum { HALF_CYCLE = MC_ISO20062_SEQUENCE_NUMBERS / 2 };

typedef struct view {
    mc_iso20062_pair_state *pair;
    mc_check *check;
    unsigned unknown; /* slots of the pair that could hold anything */
    unsigned rewrites, early_rewrites;
    bool binding; /* the order is laid down only for a drive that has nothing to rewrite */
    unsigned misses;
} view;

/* --- 12.2.1 --- */

static void miss_order(view *self, bool certain, const mc_iso20062_dealt_track *track,
                       const mc_iso20062_new_packet *packet, const mc_iso20062_new_packet *before,
                       const char *which, const char *required)
{
    self->misses++;
    mc_miss(self->check, certain && self->binding, MC_ISO20062_AT_PACKET(track, packet),
            MC_TEXT("%s after %s%s", MC_ISO20062_POSITION_NAME(packet->position),
                    MC_ISO20062_POSITION_NAME(before->position), which),
            required);
}

/* Holds each packet against the one of its segment before it. The text does not forbid a segment
 * to start before the last is complete. */
static void check_along(view *self, const mc_iso20062_dealt_track *track,
                        mc_iso20062_new_packet *last)
{
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_new_packet *const packet = &track->packets[i];
        if (packet->rank < last[packet->sequence].rank) {
            miss_order(self, true, track, packet, &last[packet->sequence], "",
                       "each row and then its ECC, and the other ECC after row 31");
        } else if (i > 0 && packet->sequence != packet[-1].sequence &&
                   mc_iso20062_segments_ahead(packet[-1].sequence, packet->sequence) > HALF_CYCLE) {
            miss_order(self, false, track, packet, packet - 1, " of a later segment",
                       "one segment after another");
        }
        last[packet->sequence] = *packet;
    }
}

/* Either track may be served first. A control packet may take the turn of a data packet or only
 * delay its own track, so a packet is behind only if both its slot and its index say so. */
static void check_across(view *self, const mc_iso20062_dealt_track *track,
                         const mc_iso20062_dealt_track *other)
{
    unsigned earlier = 0;
    for (unsigned i = 1; i < track->count && self->misses == 0; i++) {
        const mc_iso20062_new_packet *const packet = &track->packets[i];
        while (earlier < i && earlier < other->count &&
               other->packets[earlier].slot < packet->slot) {
            earlier++;
        }
        const mc_iso20062_new_packet *const before = &other->packets[earlier - (earlier > 0)];
        if (earlier > 0 && before->sequence == packet->sequence && packet->rank < before->rank) {
            miss_order(self, true, track, packet, before, " in the other track",
                       "a segment's packets in the two tracks in turn");
        }
    }
}

/* Control packets among the data can upset the balance, but do not keep a segment to one track. */
static void check_shares(view *self)
{
    enum { MIN_PACKETS = MC_ISO20062_SIDE, MAX_RATIO = 4 };
    unsigned shares[MC_ISO20062_SEQUENCE_NUMBERS][MC_ISO20062_PAIR] = {{0}};
    for (unsigned side = 0; side < MC_ISO20062_PAIR; side++) {
        const mc_iso20062_dealt_track *const track = &self->pair->tracks[side];
        for (unsigned i = 0; i < track->count; i++) {
            shares[track->packets[i].sequence][side]++;
        }
    }
    for (unsigned i = 0; i < MC_ISO20062_SEQUENCE_NUMBERS && self->misses == 0; i++) {
        const size_t more = mc_max_size(shares[i][0], shares[i][1]);
        const size_t fewer = mc_min_size(shares[i][0], shares[i][1]);
        if (more >= MIN_PACKETS && more > MAX_RATIO * (fewer + self->unknown + self->rewrites)) {
            self->misses++;
            mc_miss(self->check, self->binding, AT_PAIR(self->pair),
                    MC_TEXT("%u and %u packets of one segment", shares[i][0], shares[i][1]),
                    "a segment's packets in the two tracks in turn");
        }
    }
}

static void check_order(view *self)
{
    mc_iso20062_pair_state *const pair = self->pair;
    const mc_iso20062_dealt_track *const tracks = pair->tracks;
    mc_iso20062_new_packet last[MC_ISO20062_PAIR][MC_ISO20062_SEQUENCE_NUMBERS];
    for (unsigned side = 0; side < MC_ISO20062_PAIR; side++) {
        memcpy(last[side], pair->reached, sizeof pair->reached);
        check_along(self, &tracks[side], last[side]);
    }
    if (tracks[0].slots_known && tracks[1].slots_known) {
        check_across(self, &tracks[0], &tracks[1]);
        check_across(self, &tracks[1], &tracks[0]);
    }
    check_shares(self);
    const unsigned count = tracks[0].count + tracks[1].count;
    mc_pass_many(self->check, count - mc_min_size(count, self->misses + 1));

    for (unsigned i = 0; i < MC_ISO20062_SEQUENCE_NUMBERS; i++) {
        pair->reached[i] = last[last[1][i].rank > last[0][i].rank][i];
    }
    /* The numbers half a cycle ahead are free for new segments. */
    for (unsigned side = 0; side < MC_ISO20062_PAIR; side++) {
        const mc_iso20062_dealt_track *const track = &tracks[side];
        for (unsigned i = 1; i <= HALF_CYCLE && track->count > 0; i++) {
            const unsigned newest = track->packets[track->count - 1].sequence;
            pair->reached[(newest + i) % MC_ISO20062_SEQUENCE_NUMBERS].rank = 0;
        }
    }
}

/* --- 12.2.2 --- */

static bool has_new_before_rewrites(const mc_iso20062_dealt_track *track)
{
    return track->count > 0 && track->slots_known && track->known >= MC_ISO20062_SLOTS &&
           track->packets[0].slot < track->first_rewrite;
}

static bool has_new_after_early_rewrite(const mc_iso20062_dealt_track *track)
{
    return track->count > 0 && track->slots_known && track->early_rewrites > 0 &&
           track->packets[track->count - 1].slot > track->first_rewrite;
}

/* A drive with no new data at hand may put its rewrites anywhere. In a pair that is not full, the
 * new data may have come after they were placed. */
static void check_rewrite_places(const view *self, mc_check *check)
{
    const mc_iso20062_dealt_track *const tracks = self->pair->tracks;
    const unsigned half = (unsigned)mc_limit_integer(check, "half-pair");
    const bool full = tracks[0].fillers + tracks[1].fillers == 0;
    const size_t fewer = mc_min_size(tracks[0].rewrites, tracks[1].rewrites);
    if (self->rewrites + self->unknown < half &&
        (has_new_after_early_rewrite(&tracks[0]) || has_new_after_early_rewrite(&tracks[1]))) {
        mc_miss(
            check, full, AT_PAIR(self->pair),
            MC_TEXT("%u of %u rewrites before the midpoint", self->early_rewrites, self->rewrites),
            "all after it, unless they fill half the pair or no new data is at hand");
    } else if (self->rewrites > half &&
               (has_new_before_rewrites(&tracks[0]) || has_new_before_rewrites(&tracks[1]))) {
        /* Once the new data has run out, a few rewrites may be repeated to fill the pair. */
        const bool new_is_short = tracks[0].count + tracks[1].count < half;
        mc_miss(check, !new_is_short || self->pair->repeats == 0, AT_PAIR(self->pair),
                MC_TEXT("%u rewrites, with new data before them", self->rewrites),
                "them from the leading edge, since they fill more than half the pair");
    } else if (self->rewrites > 2 * fewer + self->unknown + MC_ISO20062_PAIR) {
        mc_miss(check, full, AT_PAIR(self->pair),
                MC_TEXT("%u and %u rewrites", tracks[0].rewrites, tracks[1].rewrites),
                "them in the two tracks in turn");
    } else if (self->unknown < half) {
        mc_pass(check);
    }
}

/* --- Pairs --- */

void mc_iso20062_end_pair(mc_iso20062_checks *checks)
{
    mc_iso20062_pair_state *const pair = &checks->pair;
    if (!pair->open) {
        return;
    }
    view self = {.pair = pair, .check = mc_check_of(checks->judge, "iso20062:12.2.1:order")};
    for (unsigned side = 0; side < MC_ISO20062_PAIR; side++) {
        const mc_iso20062_dealt_track *const track = &pair->tracks[side];
        self.unknown += MC_ISO20062_SLOTS - (unsigned)mc_min_size(track->known, MC_ISO20062_SLOTS);
        self.rewrites += track->rewrites;
        self.early_rewrites += track->early_rewrites;
    }
    self.binding = self.rewrites == 0 && !pair->rewrote;
    check_order(&self);
    if (self.rewrites > 0) {
        check_rewrite_places(&self, mc_check_of(checks->judge, "iso20062:12.2.2:rewrite-place"));
    }
    pair->rewrote = self.rewrites > 0;
    pair->open = false;
    pair->repeats = 0;
    for (unsigned side = 0; side < MC_ISO20062_PAIR; side++) {
        memset(&pair->tracks[side], 0, offsetof(mc_iso20062_dealt_track, packets));
    }
}

static bool is_near(const mc_iso20062_new_packet *a, const mc_iso20062_new_packet *b)
{
    return a->sequence == b->sequence ||
           mc_iso20062_segments_ahead(a->sequence, b->sequence) == 1 ||
           mc_iso20062_segments_ahead(b->sequence, a->sequence) == 1;
}

/* A packet whose segment is neither its predecessor's nor its successor's has a wrong address. */
static void drop_strays(mc_iso20062_dealt_track *track)
{
    const unsigned count = track->count;
    bool near_before = count == 1;
    track->count = 0;
    for (unsigned i = 0; i < count; i++) {
        const mc_iso20062_new_packet *const packet = &track->packets[i];
        const bool near_after = i + 1 < count && is_near(packet, packet + 1);
        if (near_before || near_after) {
            track->packets[track->count++] = *packet;
        }
        near_before = near_after;
    }
}

/* Counts the rewrites that the same track holds once already. */
static unsigned count_repeats(const mc_iso20062_track *track)
{
    bool seen[MC_ISO20062_SEGMENT_PACKETS] = {0};
    unsigned repeats = 0;
    for (unsigned i = 0; i < track->count; i++) {
        if (mc_iso20062_is_rewrite(&track->packets[i])) {
            repeats += seen[track->packets[i].address.position];
            seen[track->packets[i].address.position] = true;
        }
    }
    return repeats;
}

static void summarise(const mc_iso20062_track *track, mc_iso20062_dealt_track *dealt)
{
    dealt->pass = track->pass;
    dealt->slots_known = track->lead.seen && track->slots == MC_ISO20062_SLOTS;
    dealt->first_rewrite = MC_ISO20062_MAX_PACKETS;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        const mc_iso20062_address *const address = &packet->address;
        if (mc_iso20062_is_new_data(packet)) {
            dealt->packets[dealt->count++] = (mc_iso20062_new_packet){
                (uint16_t)packet->slot, address->position,
                (uint16_t)mc_iso20062_writing_rank(address->position), address->sequence};
        } else if (mc_iso20062_is_rewrite(packet)) {
            dealt->first_rewrite = dealt->rewrites++ ? dealt->first_rewrite : packet->slot;
            dealt->early_rewrites += packet->slot < MC_ISO20062_CENTRE_SLOT;
        } else if (mc_iso20062_is_control(packet)) {
            dealt->fillers += address->type != MC_ISO20062_NORMAL;
        } else {
            continue;
        }
        dealt->known++;
    }
    drop_strays(dealt);
}

void mc_iso20062_check_pair(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    mc_iso20062_pair_state *const pair = &checks->pair;
    const mc_iso20062_type last = checks->track.last_kind;
    const bool data = track->kind == MC_ISO20062_DATA;
    if (!data || pair->shifted || track->pass / 2 != pair->number) {
        mc_iso20062_end_pair(checks);
    }
    if (data && last != MC_ISO20062_DATA) {
        pair->shifted =
            last != MC_ISO20062_UNDEFINED && track->unread_before == 0 && track->pass % 2 == 1;
    }
    /* A segment goes on through a joint. */
    if (pair->shifted || track->unread_before > MC_ISO20062_PAIR ||
        !(data || mc_iso20062_is_dummy(track->kind))) {
        memset(pair->reached, 0, sizeof pair->reached);
    }
    if (data) {
        mc_iso20062_dealt_track *const dealt = &pair->tracks[track->pass % 2];
        memset(dealt, 0, offsetof(mc_iso20062_dealt_track, packets));
        summarise(track, dealt);
        pair->repeats += dealt->rewrites > 0 ? count_repeats(track) : 0;
        pair->number = track->pass / 2;
        pair->open = true;
    }
}
