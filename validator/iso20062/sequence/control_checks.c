/* ISO/IEC 20062, 11.4: the fields of control packets.
 *
 * What a track must say is worked out once, from its kind and from the tracks before it, and each
 * of its control packets is then held against that. */
#include "validator/iso20062/checks.h"

typedef enum field {
    TYPE,
    PARTITION,
    TRACK_NUMBER,
    PACKET_NUMBER,
    FIXED_BITS,
    GAP_FLAG,
    SPEED,
    FLUSH_POINT,
    FLUSH_BIT,
    SPM_BIT,
    SYSTEM_BIT,
    SPLICE_LBA,
    VPA_COPY,
    TAPE_COUNT,
    INIT_COUNT,
    MARK_COUNTS,
    FIELDS
} field;

static const struct {
    const char *rule, *name;
} fields[FIELDS] = {{"iso20062:11.4:type", "type"},
                    {"iso20062:11.4:partition", "partition"},
                    {"iso20062:11.4:track-number", "track number"},
                    {"iso20062:11.4:packet-number", "packet number"},
                    {"iso20062:11.4:fixed-bits", "value"},
                    {"iso20062:11.4:gap-flag", "IPG"},
                    {"iso20062:11.4:speed", "speed code"},
                    {"iso20062:11.4:flush-point", "flush point"},
                    {"iso20062:11.4:flush-bit", "Flush bit"},
                    {"iso20062:11.4:spm-bit", "SPM bit"},
                    {"iso20062:11.4:system-bit", "System bit"},
                    {"iso20062:11.4:splice-lba", "LBA"},
                    {"iso20062:11.4:vpa", "VPA"},
                    {"iso20062:11.4:tape-count", "Tape count"},
                    {"iso20062:11.4:init-count", "initialisation count"},
                    {"iso20062:11.4:mark-counts", "mark count"}};

/* The tracks for which a value holds out against a new one. Chosen by trial on generated
 * recordings. */
enum { MAX_WEIGHT = 8 };

/* Values from `min` to `max`. */
typedef struct bounds {
    uint32_t min, max;
} bounds;

typedef struct expectation {
    mc_iso20062_checks *checks;
    const mc_iso20062_track *track;
    const mc_iso20062_packet *packet; /* in hand */
    bounds wanted[FIELDS];            /* of the fields that are the same all along the track */
    bool open[FIELDS];                /* nothing is demanded of these, or only that packets agree */
    bounds marks[MC_ISO20062_MARK_KINDS];
    unsigned at_bot; /* the least Tape count */
    bool counted;    /* a packet has given one that is possible */
    uint8_t filler;
    unsigned missed[FIELDS];
} expectation;

static bounds exactly(uint32_t value)
{
    return (bounds){value, value};
}

static mc_check *check_of(const expectation *self, field which)
{
    return mc_check_of(self->checks->judge, fields[which].rule);
}

static void miss(expectation *self, field which, const char *found, const char *required)
{
    self->missed[which]++;
    mc_fail(check_of(self, which), MC_ISO20062_AT_PACKET(self->track, self->packet), found,
            required);
}

static void miss_value(expectation *self, field which, uint32_t value, bounds wanted)
{
    miss(self, which, MC_TEXT("%s %" PRIu32, fields[which].name, value),
         wanted.min == wanted.max ? MC_TEXT("%" PRIu32, wanted.min)
                                  : MC_TEXT("%" PRIu32 " to %" PRIu32, wanted.min, wanted.max));
}

static inline void expect_within(expectation *self, field which, uint32_t value, bounds wanted)
{
    if (value < wanted.min || value > wanted.max) {
        miss_value(self, which, value, wanted);
    }
}

static inline void expect(expectation *self, field which, uint32_t value)
{
    expect_within(self, which, value, self->wanted[which]);
}

/* --- What the track must say --- */

static void leave_open(expectation *self, field which)
{
    self->wanted[which] = (bounds){0, UINT32_MAX};
    self->open[which] = true;
}

static bounds limits_of(const expectation *self, field which)
{
    mc_check *const check = check_of(self, which);
    return (bounds){(uint32_t)mc_limit_integer(check, "min"),
                    (uint32_t)mc_limit_integer(check, "max")};
}

/* Returns the value that held before this vote, or the vote if there was none. */
static unsigned vote(mc_iso20062_consensus *consensus, unsigned value)
{
    if (consensus->weight == 0) {
        consensus->value = value;
    }
    const unsigned held = consensus->value;
    if (value != held) {
        consensus->weight--;
    } else if (consensus->weight < MAX_WEIGHT) {
        consensus->weight++;
    }
    return held;
}

static void want_constant(expectation *self, field which, mc_iso20062_consensus *consensus,
                          unsigned value)
{
    const bounds valid = limits_of(self, which);
    const unsigned held = vote(consensus, value);
    self->wanted[which] = held >= valid.min && held <= valid.max ? exactly(held) : valid;
}

/* A drive that has stopped, or changed its speed, need not go on from the number it had reached. */
static void want_track_number(expectation *self)
{
    const mc_iso20062_track *const track = self->track;
    const mc_iso20062_type last = self->checks->track.last_kind;
    mc_iso20062_consensus *const offset = &self->checks->control.track_offset;
    if (track->unread_before > 0 ||
        (track->kind != last &&
         (track->kind == MC_ISO20062_BOD || track->kind == MC_ISO20062_OWG2 ||
          last == MC_ISO20062_EOD || mc_iso20062_is_dummy(last) || mc_iso20062_is_erase(last) ||
          mc_iso20062_is_erase(track->kind)))) {
        offset->weight = 0;
    }
    const unsigned held = vote(offset, (uint16_t)(track->control.track - track->pass));
    /* Whatever the first number is, its lowest bit is the azimuth. */
    self->wanted[TRACK_NUMBER] = exactly((uint16_t)(track->pass + (held & ~1U)));
}

static void want_gap_flag(expectation *self)
{
    const mc_iso20062_track *const track = self->track;
    bool any_data = false;
    for (unsigned i = 0; i < track->count && !any_data; i++) {
        any_data = mc_iso20062_is_of_segment(&track->packets[i]);
    }
    const bool may_hold_data =
        track->kind == MC_ISO20062_DATA || track->kind == MC_ISO20062_FLUSH_SPM;
    /* Data in another gap track is a fault of its own. */
    if (any_data ? may_hold_data : !may_hold_data || track->lost == 0) {
        self->wanted[GAP_FLAG] = exactly(!any_data);
    } else {
        leave_open(self, GAP_FLAG);
    }
}

static void want_splice_bits(expectation *self)
{
    mc_iso20062_control_state *const state = &self->checks->control;
    const mc_iso20062_track *const track = self->track;
    const mc_iso20062_type kind = track->kind;
    const bool in_gap = kind == MC_ISO20062_OWG1 || kind == MC_ISO20062_TRAILER;
    /* Unread tracks may hide all up to the next SPM. */
    if (mc_iso20062_is_spm(kind) &&
        (self->checks->track.last_kind != kind || track->unread_before > MC_ISO20062_SPM_TRACKS)) {
        state->flush_point = track->control.flush_point;
        state->spm_lba = track->control.lba;
    }
    if (mc_iso20062_is_spm(kind)) {
        state->flush_splice = kind == MC_ISO20062_FLUSH_SPM;
    }
    const bool may_hide_spm =
        track->unread_before >=
        mc_limit_integer(mc_check_of(self->checks->judge, "iso20062:12.3:spm-length"), "min");
    state->spm_known = mc_iso20062_is_spm(kind) || (in_gap && state->spm_known && !may_hide_spm);
    self->wanted[FLUSH_BIT] = exactly(state->spm_known && state->flush_splice);
    self->wanted[SPM_BIT] = exactly(mc_iso20062_is_spm(kind));
    self->wanted[SYSTEM_BIT] = exactly(track->control.system);
    if (kind == MC_ISO20062_OWG2 || (in_gap && !state->spm_known)) {
        leave_open(self, FLUSH_BIT);
    }
    if (kind == MC_ISO20062_OWG2 || in_gap) {
        leave_open(self, SPM_BIT);
    }
    /* An SPM is held against the data beside it when that is read. Here its packets need only
     * agree. */
    self->wanted[SPLICE_LBA] = exactly(state->spm_lba);
    if (!mc_iso20062_is_spm(kind)) {
        leave_open(self, SYSTEM_BIT);
        leave_open(self, SPLICE_LBA);
    }
    self->open[SYSTEM_BIT] = self->open[SPLICE_LBA] = self->open[FLUSH_POINT] = true;
}

static void want_tape_count(expectation *self)
{
    const mc_iso20062_control_state *const state = &self->checks->control;
    const bool restarted =
        self->track->kind == MC_ISO20062_OWG2 && self->checks->track.last_kind != MC_ISO20062_OWG2;
    self->at_bot = (unsigned)mc_limit_integer(check_of(self, TAPE_COUNT), "bot");
    const unsigned slack = restarted ? mc_iso20062_distance_limit(self->checks, "drift") : 0;
    const bool follows = state->has_count && state->tape_count > self->at_bot + slack;
    self->wanted[TAPE_COUNT] = (bounds){follows ? state->tape_count - slack : self->at_bot,
                                        mc_iso20062_greatest_count(self->checks)};
}

/* Whether a mark's own tracks count it is not stated. */
static void want_mark_counts(expectation *self)
{
    const mc_iso20062_track *const track = self->track;
    for (unsigned kind = 0; kind < MC_ISO20062_MARK_KINDS; kind++) {
        const bool own = track->kind == (kind ? MC_ISO20062_SET_MARK : MC_ISO20062_FILE_MARK);
        const uint16_t count = track->marks_known ? track->marks[kind] : track->control.marks[kind];
        const bool before = own && (uint16_t)(track->control.marks[kind] + 1) == count;
        self->marks[kind] = exactly(before ? track->control.marks[kind] : count);
    }
    self->open[MARK_COUNTS] = !track->marks_known;
}

static void prepare(expectation *self)
{
    mc_iso20062_control_state *const state = &self->checks->control;
    const mc_iso20062_track *const track = self->track;
    const mc_iso20062_type last = self->checks->track.last_kind;
    const bool erased = mc_iso20062_is_erase(track->kind) || mc_iso20062_is_erase(last);
    if (erased || track->opens_partition) {
        state->partition.weight = 0;
    }
    if (erased) {
        state->init_count.weight = 0;
    }
    want_constant(self, PARTITION, &state->partition, track->control.partition);
    want_constant(self, INIT_COUNT, &state->init_count, track->control.init_count);
    want_track_number(self);
    want_gap_flag(self);
    want_splice_bits(self);
    want_tape_count(self);
    want_mark_counts(self);
    self->wanted[SPEED] = limits_of(self, SPEED);
    self->wanted[VPA_COPY] = exactly(track->vpa);
    self->filler = (uint8_t)mc_limit_integer(check_of(self, FIXED_BITS), "filler");
    self->open[PACKET_NUMBER] =
        !track->lead.seen || mc_fit_of(mc_check_of(self->checks->judge, "iso20062:12.1:packets"),
                                       track->slots, 0) != MC_FIT_INSIDE;
}

/* --- Each packet --- */

static void check_fixed_bits(expectation *self)
{
    const mc_iso20062_fixed_bits *const fixed = &self->packet->control.fixed;
    const uint32_t fillers = self->filler * 0x01010101U;
    if (!fixed->unused_are_zero) {
        miss(self, FIXED_BITS,
             MC_TEXT("bytes 11, 12 and 14 of %02X, %02X and %02X", fixed->byte_11, fixed->byte_12,
                     fixed->byte_14),
             "ZEROs in their top 2, 1 and 5 bits");
    } else if (fixed->bytes_22_and_23 != (uint16_t)fillers || fixed->bytes_28_to_31 != fillers) {
        miss(self, FIXED_BITS,
             MC_TEXT("%04X in bytes 22 and 23, and %08" PRIX32 " in 28 to 31",
                     fixed->bytes_22_and_23, fixed->bytes_28_to_31),
             MC_TEXT("(%02X) in each", self->filler));
    }
}

/* The first packet may be number 0 or number 1; mc_iso20062_end_controls() demands one or the
 * other. */
static void check_packet_number(expectation *self)
{
    mc_iso20062_control_state *const state = &self->checks->control;
    const mc_iso20062_packet *const packet = self->packet;
    const uint32_t first = packet->control.packet_number - packet->slot;
    if (first > 1) {
        miss_value(self, PACKET_NUMBER, packet->control.packet_number,
                   exactly(packet->slot + (state->numbered[1] > state->numbered[0])));
    } else if (state->numbered[first]++ == 0) {
        mc_hold(&state->numbering[first], check_of(self, PACKET_NUMBER), 0,
                MC_ISO20062_AT_PACKET(self->track, packet),
                MC_TEXT("a number that counts from %" PRIu32, first),
                MC_TEXT("one that counts from %d, as the others do", !first));
    }
}

static void check_packet(expectation *self)
{
    const mc_iso20062_packet *const packet = self->packet;
    const mc_iso20062_control *const control = &packet->control;
    const mc_iso20062_flush_point point = self->checks->control.flush_point;
    expect_within(self, TYPE, control->type, exactly(packet->address.type));
    expect(self, PARTITION, control->partition);
    expect(self, TRACK_NUMBER, control->track);
    expect(self, GAP_FLAG, control->gap);
    expect(self, SPEED, control->speed);
    expect(self, FLUSH_BIT, control->flush);
    expect(self, SPM_BIT, control->spm);
    expect(self, SYSTEM_BIT, control->system);
    if (packet->address.type == self->track->kind) {
        expect(self, SPLICE_LBA, control->lba);
    }
    expect(self, VPA_COPY, control->vpa);
    expect(self, TAPE_COUNT, control->tape_count);
    expect(self, INIT_COUNT, control->init_count);
    expect_within(self, MARK_COUNTS, control->marks[0], self->marks[0]);
    expect_within(self, MARK_COUNTS, control->marks[1], self->marks[1]);
    check_fixed_bits(self);
    if (!self->open[PACKET_NUMBER]) {
        check_packet_number(self);
    }
    if (self->track->kind == MC_ISO20062_FLUSH_SPM &&
        packet->address.type == MC_ISO20062_FLUSH_SPM &&
        !mc_iso20062_same_flush_point(control->flush_point, point)) {
        miss(self, FLUSH_POINT, "other bytes 12 to 14 than the rest of the SPM", "one flush point");
    }
    if (control->tape_count >= self->at_bot &&
        control->tape_count <= self->wanted[TAPE_COUNT].max) {
        self->wanted[TAPE_COUNT].min = control->tape_count;
        self->counted = true;
    }
}

/* 12.3: the speed changes after a Post data dummy track and before a Pre data dummy track. So the
 * first of the former has the speed of the data before, and the last of the latter that of the
 * data after. */
static void check_speed_change(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                               bounds valid)
{
    const mc_iso20062_type last = checks->track.last_kind;
    const bool data = track->kind == MC_ISO20062_DATA;
    const uint8_t before = track->unread_before == 0 ? checks->control.data_speed : 0;
    const uint8_t speed = track->control.speed;
    const bool defined = speed >= valid.min && speed <= valid.max;
    if (defined && before != 0 && speed != before &&
        (data || (track->kind == MC_ISO20062_POST_DUMMY && last == MC_ISO20062_DATA))) {
        mc_fail(mc_check_of(checks->judge, "iso20062:12.3:joint"),
                MC_ISO20062_AT_TRACK(track->pass),
                MC_TEXT("speed code %u in a %s track, straight after a %s track with %u", speed,
                        mc_iso20062_kind_name(track->kind), mc_iso20062_kind_name(last), before),
                "a Post data dummy track at the old speed, and a Pre data dummy track at the new");
    }
    checks->control.data_speed =
        defined && (data || track->kind == MC_ISO20062_PRE_DUMMY) ? speed : 0;
    if (track->kind != MC_ISO20062_EOD || speed != MC_ISO20062_FULL_SPEED) {
        checks->control.other_speed = track->kind == MC_ISO20062_EOD ? speed : 0;
    }
}

/* The LBA and GSA at the centre of a data track, where new packets stand before it. */
static void note_addresses(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    bool any_new = false;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        any_new |= mc_iso20062_is_new_data(packet);
        if (any_new && mc_iso20062_is_control(packet) && mc_iso20062_is_trusted(packet) &&
            packet->address.type == MC_ISO20062_NORMAL) {
            mc_iso20062_note_claim(checks, track->pass, packet->control.lba);
            mc_iso20062_note_gsa(checks, packet->control.gsa);
            return;
        }
    }
}

void mc_iso20062_check_controls(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    /* The content of a random erase gap is just that. */
    if (!track->has_control || track->kind == MC_ISO20062_UNDEFINED ||
        track->kind == MC_ISO20062_RANDOM_ERASE) {
        if (track->kind != MC_ISO20062_DATA || track->unread_before > 0 ||
            checks->track.last_kind != MC_ISO20062_DATA) {
            checks->control.data_speed = 0;
        }
        return;
    }
    expectation self = {.checks = checks, .track = track};
    prepare(&self);
    unsigned count = 0;
    for (unsigned i = 0; i < track->count; i++) {
        self.packet = &track->packets[i];
        if (mc_iso20062_is_control(self.packet) && mc_iso20062_is_trusted(self.packet) &&
            self.packet->address.type != MC_ISO20062_RANDOM_ERASE) {
            check_packet(&self);
            count++;
        }
    }
    for (field which = 0; which < FIELDS; which++) {
        if (!self.open[which] && count > self.missed[which]) {
            mc_pass_many(check_of(&self, which), count - self.missed[which]);
        }
    }
    if (self.counted) {
        mc_iso20062_check_distance(checks, track, self.wanted[TAPE_COUNT].min);
        checks->control.has_count = true;
        checks->control.tape_count = (uint16_t)self.wanted[TAPE_COUNT].min;
    }
    if (track->kind == MC_ISO20062_DATA) {
        note_addresses(checks, track);
    }
    mc_iso20062_follow_gsa(checks, track);
    check_speed_change(checks, track, self.wanted[SPEED]);
}

void mc_iso20062_end_controls(mc_iso20062_checks *checks)
{
    mc_iso20062_control_state *const state = &checks->control;
    const unsigned fewer = state->numbered[1] <= state->numbered[0];
    if (state->numbered[fewer] > 0) {
        mc_hold_more(&state->numbering[fewer], state->numbered[fewer] - 1);
        mc_release(&state->numbering[fewer], true);
    }
}
