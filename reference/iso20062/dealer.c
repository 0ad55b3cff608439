/* ISO/IEC 20062, 12.2 and 12.3: deals packets to pairs of tracks, and writes gaps and rewrites. */
#include "reference/iso20062/dealer.h"

#include "reference/base/bytes.h"

enum {
    PAIR = 2 * MC_ISO20062_SLOTS,
    HALF_CAPACITY = MC_ISO20062_SLOTS - 1,
    TRACKS_A_COUNT = 28 /* assumed: a drive takes its Tape count from the reels */
};

uint32_t mc_iso20062_tape_count(const mc_iso20062_dealer *dealer, uint32_t ahead)
{
    return dealer->start_count + (dealer->track + ahead) / TRACKS_A_COUNT;
}

static void deal_control(mc_iso20062_dealer *self, mc_iso20062_type type)
{
    mc_iso20062_dealt *const dealt = &self->pair[self->dealt++];
    dealt->address =
        (mc_iso20062_address){.kind = MC_ISO20062_ADDRESS_CONTROL,
                              .cycle = (uint8_t)(self->control.gsa % MC_ISO20062_CYCLE),
                              .type = (uint8_t)type};
    dealt->gsa = self->control.gsa;
    dealt->lba = self->control.lba;
}

/* Fills the slots that are spoken for: the centre, and those of rewrites (12.2.2). */
static void deal_reserved(mc_iso20062_dealer *self)
{
    while (self->dealt < PAIR) {
        const unsigned slot = self->dealt / 2;
        const bool rewrites_here =
            slot > MC_ISO20062_CENTRE_SLOT || self->rewrite_count > HALF_CAPACITY;
        if (slot == MC_ISO20062_CENTRE_SLOT) {
            deal_control(self, MC_ISO20062_NORMAL);
        } else if (rewrites_here && self->rewrites_dealt < self->rewrite_count) {
            self->pair[self->dealt++] = self->rewrites[self->rewrites_dealt++];
        } else {
            break;
        }
    }
}

static void plan_track(mc_iso20062_dealer *self, unsigned side)
{
    mc_iso20062_control control = self->control;
    control.track = (uint16_t)self->track;
    control.tape_count = (uint16_t)mc_iso20062_tape_count(self, 0);
    control.gap = true;
    for (unsigned i = side; i < PAIR; i += 2) {
        control.gap = control.gap && self->pair[i].address.kind == MC_ISO20062_ADDRESS_CONTROL;
    }
    for (unsigned slot = 0; slot < MC_ISO20062_SLOTS; slot++) {
        const mc_iso20062_dealt *const dealt = &self->pair[2 * slot + side];
        uint8_t *const bytes = self->plan.frames[slot].bytes;
        mc_put_be(bytes + MC_ISO20062_AT_VPA, 2, control.vpa);
        mc_put_be(bytes + MC_ISO20062_AT_LPA, 2, mc_iso20062_lpa_of(&dealt->address));
        if (dealt->address.kind == MC_ISO20062_ADDRESS_CONTROL) {
            control.type = dealt->address.type;
            control.gsa = dealt->gsa;
            control.lba = dealt->lba;
            control.packet_number = (uint16_t)slot;
            mc_iso20062_pack_control(&control, bytes + MC_ISO20062_AT_DATA);
        } else {
            memcpy(bytes + MC_ISO20062_AT_DATA, dealt->data, MC_ISO20062_PACKET_BYTES);
        }
    }
    self->plan.count = MC_ISO20062_SLOTS;
    memset(self->plan.rewrite, 0, sizeof self->plan.rewrite);
}

/* Hands on one track of a full pair, and queues what it asks to have rewritten. */
static bool write_track(mc_iso20062_dealer *self, unsigned side, mc_error *error)
{
    const mc_iso20062_stages *const stages = self->stages;
    self->plan.pass = self->pass;
    if (stages->wants && !stages->wants(stages->state, &self->plan)) {
        return !mc_failed(error);
    }
    plan_track(self, side);
    if (!stages->track(stages->state, &self->plan, error)) {
        return false;
    }
    for (unsigned slot = 0; slot < MC_ISO20062_SLOTS; slot++) {
        const mc_iso20062_dealt *const dealt = &self->pair[2 * slot + side];
        if (self->plan.rewrite[slot] && dealt->address.kind == MC_ISO20062_ADDRESS_SEGMENT) {
            self->rewrites[self->rewrite_count] = *dealt;
            self->rewrites[self->rewrite_count++].address.rewritten = true;
        }
    }
    return true;
}

/* Hands on the first `tracks` tracks of a full pair. */
static bool write_pair(mc_iso20062_dealer *self, mc_iso20062_type kind, unsigned tracks,
                       mc_error *error)
{
    self->dealt = 0;
    self->rewrite_count = 0;
    self->rewrites_dealt = 0;
    self->plan.kind = kind;
    for (unsigned side = 0; side < tracks; side++) {
        if (mc_iso20062_tape_count(self, 0) > UINT16_MAX) {
            return MC_ERROR(error, MC_ERROR_LIMIT, "the recording is longer than any tape");
        }
        if (!write_track(self, side, error)) {
            return false;
        }
        self->pass++;
        self->track++;
        self->plan.index++;
    }
    return true;
}

static void fill_pair(mc_iso20062_dealer *self, mc_iso20062_type type)
{
    for (deal_reserved(self); self->dealt < PAIR; deal_reserved(self)) {
        deal_control(self, type);
    }
}

/* Writes full pairs until a slot is free for a new packet. */
static bool make_room(mc_iso20062_dealer *self, mc_error *error)
{
    for (deal_reserved(self); self->dealt == PAIR; deal_reserved(self)) {
        if (!write_pair(self, MC_ISO20062_DATA, 2, error)) {
            return false;
        }
    }
    return true;
}

bool mc_iso20062_deal_segment(mc_iso20062_dealer *dealer, const mc_iso20062_draft *draft,
                              mc_error *error)
{
    for (unsigned i = 0; i < draft->order_count; i++) {
        if (!make_room(dealer, error)) {
            return false;
        }
        mc_iso20062_dealt *const dealt = &dealer->pair[dealer->dealt++];
        dealt->address = (mc_iso20062_address){.cycle = (uint8_t)(draft->gsa % MC_ISO20062_CYCLE),
                                               .place = draft->order[i]};
        memcpy(dealt->data, MC_ISO20062_PACKET(&draft->segment, draft->order[i]),
               MC_ISO20062_PACKET_BYTES);
        dealer->control.gsa = draft->gsa;
        dealer->control.lba = draft->last_lba;
    }
    return true;
}

bool mc_iso20062_deal_rest(mc_iso20062_dealer *dealer, mc_error *error)
{
    while (dealer->dealt > 0 || dealer->rewrite_count > 0) {
        fill_pair(dealer, MC_ISO20062_SEGMENT_EMPTY);
        if (!write_pair(dealer, MC_ISO20062_DATA, 2, error)) {
            return false;
        }
    }
    return true;
}

/* Rewrites that still wait go into a Flush SPM; before any other gap they need data tracks. */
static bool end_data(mc_iso20062_dealer *self, mc_iso20062_type next, mc_error *error)
{
    if (next != MC_ISO20062_FLUSH_SPM) {
        return mc_iso20062_deal_rest(self, error);
    }
    if (self->dealt == 0) {
        return true;
    }
    fill_pair(self, MC_ISO20062_PRE_SPM_SKIP);
    return write_pair(self, MC_ISO20062_DATA, 2, error);
}

static void take_fields(mc_iso20062_control *control, const mc_iso20062_gap *gap)
{
    control->flush = gap->flush;
    control->spm = gap->spm;
    control->system = gap->system;
    control->flush_point = gap->flush_point;
}

bool mc_iso20062_deal_gap(mc_iso20062_dealer *dealer, mc_iso20062_gap gap, mc_error *error)
{
    if (dealer->stages->gap) {
        dealer->stages->gap(dealer->stages->state, &gap);
    }
    if (gap.tracks > 0 && !end_data(dealer, gap.type, error)) {
        return false;
    }
    dealer->control.vpa = gap.vpa;
    dealer->control.speed = gap.speed;
    if (gap.tracks == 0) {
        return true;
    }
    dealer->control.gsa = gap.gsa;
    dealer->control.lba = gap.lba;
    take_fields(&dealer->control, &gap);
    dealer->plan.index = 0;
    dealer->plan.gap_tracks = gap.tracks;
    while (dealer->plan.index < gap.tracks || dealer->rewrite_count > 0) {
        const bool single = dealer->plan.index + 1 == gap.tracks && dealer->rewrite_count == 0;
        fill_pair(dealer, gap.type);
        if (!write_pair(dealer, gap.type, single ? 1 : 2, error)) {
            return false;
        }
    }
    take_fields(&dealer->control, &(mc_iso20062_gap){0});
    return true;
}
