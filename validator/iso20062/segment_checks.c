/* ISO/IEC 20062, 11.2.5 to 11.2.7: how a segment is closed, which of its packets are recorded,
 * and whether the lost ones can be rebuilt. */
#include "validator/iso20062/checks.h"

#include "validator/engine/attribution.h"

typedef struct view {
    mc_iso20062_checks *checks;
    const mc_iso20062_segment_report *report;
    const mc_iso20062_segment_location *location;
    const mc_iso20062_corrected_segment *corrected;
    const mc_iso20062_contents *contents;
    const char *where;
} view;

static const char *bit_name(bool bit)
{
    return bit ? "ONE" : "ZERO";
}

/* --- Flush and skip. The main key and the last boundary field each have a bit for both. --- */

typedef struct closing {
    const mc_iso20062_main_key *key;
    const mc_iso20062_boundary *last; /* NULL where the last LBS goes on in the next segment */
    bool flushed;
} closing;

static bool is_spliced(const view *self)
{
    return mc_iso20062_is_spm(self->location->next);
}

static bool has_all_boundaries(const view *self)
{
    return self->contents->overhead.boundary_count >=
           mc_limit_integer(mc_check_of(self->checks->judge, "iso20062:11.2.4:boundaries"), "max");
}

/* Where the two Flush bits differ, what follows and the room that is left decide between them. */
static void check_flush_bits(const view *self, closing *close)
{
    const bool field = close->last && close->last->flush;
    const mc_iso20062_type next = self->location->next;
    close->flushed =
        close->key->flush == field
            ? field
            : close->last && (self->contents->unused_packets > 1 ||
                              (next == MC_ISO20062_UNDEFINED ? field : next != MC_ISO20062_DATA));
    MC_EXPECT(mc_check_of(self->checks->judge, "iso20062:11.2.4.1.4:flags"),
              close->key->flush == close->flushed, self->where,
              MC_TEXT("Flush %s", bit_name(close->key->flush)), bit_name(close->flushed));
    if (close->last) {
        MC_EXPECT(mc_check_of(self->checks->judge, "iso20062:11.2.4.1.1:flush"),
                  field == close->flushed, self->where,
                  MC_TEXT("Flush %s in the last boundary field", bit_name(field)),
                  bit_name(close->flushed));
    }
}

static void check_skip(const view *self, const closing *close)
{
    mc_check *const check = mc_check_of(self->checks->judge, "iso20062:11.2.5:skip");
    const unsigned unused = self->contents->unused_packets;
    const unsigned count = self->contents->overhead.boundary_count;
    const bool field = close->last && close->last->skip;
    const bool wanted = unused == 1 && (!close->flushed || field || close->key->skip);
    if (field != wanted && close->key->skip != wanted) {
        mc_fail(check, self->where,
                MC_TEXT("both Skip bits %s, with %u unused packet%s", bit_name(field), unused,
                        mc_plural(unused)),
                "them ONE for exactly one");
        return;
    }
    if (!(close->flushed && unused == 1)) {
        MC_EXPECT(mc_check_of(self->checks->judge, "iso20062:11.2.4.1.4:flags"),
                  close->key->skip == wanted, self->where,
                  MC_TEXT("Skip %s", bit_name(close->key->skip)), bit_name(wanted));
        MC_EXPECT(mc_check_of(self->checks->judge, "iso20062:11.2.4.1.1:skip"), field == wanted,
                  self->where, MC_TEXT("Skip %s in the last boundary field", bit_name(field)),
                  bit_name(wanted));
    }
    const bool competing =
        mc_iso20062_overhead_position(count + 1) < mc_iso20062_overhead_position(count);
    if (unused == 1) {
        MC_EXPECT(check,
                  close->flushed || is_spliced(self) || competing || has_all_boundaries(self),
                  self->where, "a skipped packet, though the overhead has room for another field",
                  "the next LBS to start in it");
    }
}

/* Whether a flush needed an SPM is known only once the next segment proves to be user data. */
static void check_flush(const view *self, const closing *close)
{
    mc_iso20062_segment_state *const state = &self->checks->segment;
    mc_check *const check = mc_check_of(self->checks->judge, "iso20062:11.2.7:flush");
    const unsigned unused = self->contents->unused_packets;
    const mc_iso20062_type next = self->location->next;
    if (next != MC_ISO20062_UNDEFINED && next != MC_ISO20062_DATA) {
        MC_EXPECT(
            check, close->flushed || (!is_spliced(self) && close->last && unused <= 1), self->where,
            MC_TEXT("a segment that is not flushed before %s tracks", mc_iso20062_kind_name(next)),
            "a flush");
        return;
    }
    MC_EXPECT(mc_check_of(self->checks->judge, "iso20062:11.2.4:filled"),
              close->flushed || unused <= 1 || has_all_boundaries(self) || close->key->skip,
              self->where, MC_TEXT("%u unused packets in a segment that is not flushed", unused),
              "LBS data in every packet but the overhead");
    if (close->flushed && next == MC_ISO20062_DATA && !has_all_boundaries(self) &&
        !self->report->numbering.system) {
        mc_hold(&state->flush, check, 0, self->where,
                "a flushed segment with more user data straight after it",
                "a Splice Position Marker");
    }
}

static void check_flush_point(const view *self)
{
    const mc_iso20062_flush_point *const found = self->location->point;
    const mc_iso20062_flush_point wanted = {
        (uint16_t)(self->contents->data_packets - 1),
        (uint8_t)(mc_iso20062_overhead_position(self->contents->overhead.boundary_count) %
                  MC_ISO20062_SIDE),
        (uint8_t)(self->location->sequence % MC_ISO20062_BUFFER_SEGMENTS)};
    MC_EXPECT(mc_check_of(self->checks->judge, "iso20062:11.4:flush-point"),
              mc_iso20062_same_flush_point(*found, wanted),
              MC_TEXT("the Flush SPM after %s", self->where),
              MC_TEXT("%s, overhead column %u, segment %u",
                      MC_ISO20062_POSITION_NAME(found->last_data_position), found->overhead_column,
                      found->segment),
              MC_TEXT("%s, overhead column %u, segment %u",
                      MC_ISO20062_POSITION_NAME(wanted.last_data_position), wanted.overhead_column,
                      wanted.segment));
}

/* --- Which packets are recorded --- */

static unsigned absent_among(const view *self, unsigned from, unsigned to)
{
    return mc_iso20062_absent_among(self->report->assembled, from, to);
}

/* Damage could account for the absent packets, but seldom takes the same few from one segment after
 * another. The signature is the first position that this segment and the last both lack. */
static void check_absent_again(const view *self, unsigned absent)
{
    enum { FEW = 64 }; /* one in so many packets; chosen */
    bool *const before = self->checks->segment.absent;
    const unsigned from = self->contents->data_packets;
    const unsigned to = from + self->contents->unused_packets;
    if (absent == 0 || absent * FEW > MC_ISO20062_SEGMENT_PACKETS - (to - from) ||
        self->location->cut) {
        memset(before, 0, sizeof self->checks->segment.absent);
        return;
    }
    unsigned again = MC_ISO20062_SEGMENT_PACKETS;
    for (unsigned position = MC_ISO20062_SEGMENT_PACKETS; position-- > 0;) {
        const bool lacks =
            (position < from || position >= to) && absent_among(self, position, position + 1);
        again = lacks && before[position] ? position : again;
        before[position] = lacks;
    }
    if (again < MC_ISO20062_SEGMENT_PACKETS) {
        const mc_departure departure = {.cause = MC_CAUSE_DROPOUT,
                                        .position = again,
                                        .occasion = self->checks->segment.segments,
                                        .odds = MC_ISO20062_SEGMENT_PACKETS};
        MC_DEPART(
            mc_check_of(self->checks->judge, "iso20062:11.2.3:recorded"), &departure,
            MC_LONE_IS_DAMAGE, self->where,
            MC_TEXT("no packet for %s, as in the segment before", MC_ISO20062_POSITION_NAME(again)),
            "all data, overhead and ECC packets");
    }
}

/* Every slot of a track holds a packet or shows damage. So packets that are absent beyond the
 * damaged slots in and beside the segment's tracks were never written. */
static void check_recorded(const view *self, bool flushed)
{
    mc_check *const check = flushed ? mc_check_of(self->checks->judge, "iso20062:11.2.7:recorded")
                                    : mc_check_of(self->checks->judge, "iso20062:11.2.3:recorded");
    const unsigned from = self->contents->data_packets;
    const unsigned unused = self->contents->unused_packets;
    const unsigned recorded = unused - absent_among(self, from, from + unused);
    const unsigned absent_ecc =
        absent_among(self, MC_ISO20062_ROW_ECC, MC_ISO20062_SEGMENT_PACKETS);
    const unsigned absent = absent_among(self, 0, from) +
                            absent_among(self, from + unused, MC_ISO20062_SEGMENT_PACKETS);
    check_absent_again(self, absent <= self->location->damage ? absent : 0);
    if (flushed && unused > 1 && recorded > 0) {
        mc_fail(check, self->where,
                MC_TEXT("%u unused packet%s on the tape", recorded, mc_plural(recorded)),
                "only data, overhead and ECC packets");
    } else if (absent <= self->location->damage) {
        mc_pass(check);
    } else if (!self->location->cut) {
        mc_fail(check, self->where,
                MC_TEXT("%u data and %u ECC packets absent, and only %" PRIu64 " damaged slots",
                        absent - absent_ecc, absent_ecc, self->location->damage),
                "all data, overhead and ECC packets");
    }
}

static void check_close(const view *self)
{
    const mc_iso20062_contents *const contents = self->contents;
    const unsigned count = contents->overhead.boundary_count;
    const bool ends = contents->pieces[contents->piece_count - 1].ends;
    closing close = {&contents->overhead.key,
                     ends ? &contents->overhead.boundaries[count - 1] : NULL, false};
    check_flush_bits(self, &close);
    check_skip(self, &close);
    check_flush(self, &close);
    check_recorded(self, close.flushed);
    if (self->location->point && close.flushed) {
        check_flush_point(self);
    }
}

/* --- 11.2.6 --- */

static void check_recovery(const view *self)
{
    mc_check *const check = mc_check_of(self->checks->judge, "iso20062:11.2.6:recoverable");
    const unsigned missing = self->corrected->missing;
    const bool lost = missing > 0 || !self->contents->known;
    if (lost && self->location->cut) {
        mc_not_assessed(check, "an end of the file cuts through a segment");
    } else if (lost && self->checks->signal && self->checks->signal->capture.incomplete) {
        mc_not_assessed(check, "the capture lacks packets that the tape may have");
    } else if (lost && self->location->may_be_rewritten) {
        mc_not_assessed(check, "rewrites of the last pair's packets may lie beyond the file");
    } else if (!self->contents->known || self->contents->coherent || self->location->damage > 0) {
        MC_EXPECT(check, !lost, self->where,
                  self->contents->known ? MC_TEXT("%u packet%s that the ECC cannot rebuild",
                                                  missing, mc_plural(missing))
                                        : "overhead that the ECC cannot rebuild",
                  "no more loss than rewrites and the ECC can correct");
    }
    if (!lost) {
        const unsigned position = self->corrected->altered_position;
        const uint8_t *const recorded =
            MC_ISO20062_PACKET(&self->report->assembled->segment, position);
        const uint8_t *const rebuilt = MC_ISO20062_PACKET(&self->corrected->segment, position);
        MC_EXPECT(mc_check_of(self->checks->judge, "iso20062:11.3.3:data"),
                  !self->corrected->altered,
                  MC_TEXT("%s %s", self->where, MC_ISO20062_POSITION_NAME(position)),
                  MC_TEXT("%s in a sound packet that its row, column and diagonal all contradict",
                          MC_ISO20062_DIFFERENCE(recorded, rebuilt)),
                  MC_TEXT("%s, as their ECC gives", MC_ISO20062_DIFFERENCE(rebuilt, recorded)));
    }
}

void mc_iso20062_check_lost(mc_iso20062_checks *checks, uint32_t pass, bool unrecorded)
{
    const char *const where = MC_TEXT("before %s", MC_ISO20062_AT_TRACK(pass));
    if (unrecorded) {
        mc_fail(mc_check_of(checks->judge, "iso20062:11.2.7:recorded"), where,
                "no packet of one or more segments, and no damaged slot",
                "the segments that the addresses after them tell of");
    } else {
        mc_fail(mc_check_of(checks->judge, "iso20062:11.2.6:recoverable"), where,
                "one or more segments missing altogether",
                "no more loss than rewrites and the ECC can correct");
    }
    checks->segment.just_lost = true;
    checks->tape.partition.incomplete = true;
    checks->tape.partition.lbas_known = false;
}

static void check_succession(const view *self)
{
    mc_iso20062_segment_state *const state = &self->checks->segment;
    const mc_iso20062_segment_location *const location = self->location;
    if (self->contents->known && !self->report->numbering.system) {
        mc_release(&state->flush, true);
    }
    if (!state->just_lost && !location->opens_session) {
        MC_EXPECT(
            mc_check_of(self->checks->judge, "iso20062:11.3.2:segment-numbers"),
            location->skipped == 0, self->where,
            MC_TEXT("%u number%s passed over", location->skipped, mc_plural(location->skipped)),
            "the next buffer and segment number");
    }
    state->flush.count = 0;
    state->just_lost = false;
}

void mc_iso20062_check_segment(mc_iso20062_checks *checks, const mc_iso20062_segment_report *report)
{
    const mc_iso20062_contents *const contents = &report->corrected->contents;
    const view self = {checks,
                       report,
                       &report->location,
                       report->corrected,
                       contents,
                       MC_ISO20062_AT_SEGMENT(&report->location)};
    checks->segment.segments++;
    checks->segment.rebuilt += report->corrected->rebuilt;
    check_succession(&self);
    check_recovery(&self);
    /* What is rebuilt under a senseless overhead, or that the CRC refutes, may be wrong. */
    if (contents->known &&
        (report->corrected->rebuilt == 0 || (contents->coherent && contents->crc_right))) {
        mc_iso20062_check_segment_ecc(checks, report);
    }
    if (contents->known && contents->coherent) {
        check_close(&self);
    }
}
