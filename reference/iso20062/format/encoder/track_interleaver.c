/* ISO/IEC 20062, 12.2 and 12.3: assigns packets to the two tracks of a pair in turn, and adds
 * control packets, rewrites and gaps. */
#include "reference/iso20062/format/encoder/track_interleaver.h"

#include "reference/base/bytes.h"

enum {
    PAIR = 2 * MC_ISO20062_SLOTS,
    HALF_CAPACITY = MC_ISO20062_SLOTS - 1,
    TRACKS_A_COUNT = 28 /* assumed: a drive takes its Tape count from the reels */
};

uint32_t mc_iso20062_tape_count(const mc_iso20062_interleaver *interleaver, uint32_t ahead)
{
    return interleaver->start_count + (interleaver->track + ahead) / TRACKS_A_COUNT;
}

static void assign_control(mc_iso20062_interleaver *self, mc_iso20062_type type)
{
    mc_iso20062_slot_content *const content = &self->pair[self->assigned++];
    content->address = (mc_iso20062_address){
        .kind = MC_ISO20062_ADDRESS_CONTROL,
        .sequence = (uint8_t)(self->control.gsa % MC_ISO20062_SEQUENCE_NUMBERS),
        .type = (uint8_t)type};
    content->gsa = self->control.gsa;
    content->lba = self->control.lba;
}

/* Fills the slots that take no new packet: the centre, and those of rewrites (12.2.2). */
static void assign_reserved(mc_iso20062_interleaver *self)
{
    while (self->assigned < PAIR) {
        const unsigned slot = self->assigned / 2;
        const bool rewrites_here =
            slot > MC_ISO20062_CENTRE_SLOT || self->rewrite_count > HALF_CAPACITY;
        if (slot == MC_ISO20062_CENTRE_SLOT) {
            assign_control(self, MC_ISO20062_NORMAL);
        } else if (rewrites_here && self->rewrites_assigned < self->rewrite_count) {
            self->pair[self->assigned++] = self->rewrites[self->rewrites_assigned++];
        } else {
            break;
        }
    }
}

static void plan_track(mc_iso20062_interleaver *self, unsigned side)
{
    mc_iso20062_control control = self->control;
    control.track = (uint16_t)self->track;
    control.tape_count = (uint16_t)mc_iso20062_tape_count(self, 0);
    control.gap = true;
    for (unsigned i = side; i < PAIR; i += 2) {
        control.gap = control.gap && self->pair[i].address.kind == MC_ISO20062_ADDRESS_CONTROL;
    }
    for (unsigned slot = 0; slot < MC_ISO20062_SLOTS; slot++) {
        mc_iso20062_slot_content *const content = &self->pair[2 * slot + side];
        const mc_iso20062_lpa lpa = mc_iso20062_lpa_for(&content->address);
        if (content->address.kind == MC_ISO20062_ADDRESS_CONTROL) {
            control.type = content->address.type;
            control.gsa = content->gsa;
            control.lba = content->lba;
            control.packet_number = (uint16_t)slot;
            mc_iso20062_pack_control(&control, content->data);
        }
        mc_iso20062_start_packet(&self->plan.packets[slot], control.vpa, &lpa, content->data);
    }
    self->plan.count = MC_ISO20062_SLOTS;
    memset(self->plan.rewrite, 0, sizeof self->plan.rewrite);
}

/* Hands on one track of a full pair, and queues what it asks to have rewritten. */
static bool write_track(mc_iso20062_interleaver *self, unsigned side, mc_error *error)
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
        const mc_iso20062_slot_content *const content = &self->pair[2 * slot + side];
        if (self->plan.rewrite[slot] && content->address.kind == MC_ISO20062_ADDRESS_SEGMENT) {
            self->rewrites[self->rewrite_count] = *content;
            self->rewrites[self->rewrite_count++].address.rewritten = true;
        }
    }
    return true;
}

/* Hands on the first `tracks` tracks of a full pair. */
static bool write_pair(mc_iso20062_interleaver *self, mc_iso20062_type kind, unsigned tracks,
                       mc_error *error)
{
    self->assigned = 0;
    self->rewrite_count = 0;
    self->rewrites_assigned = 0;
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

static void fill_pair(mc_iso20062_interleaver *self, mc_iso20062_type type)
{
    for (assign_reserved(self); self->assigned < PAIR; assign_reserved(self)) {
        assign_control(self, type);
    }
}

/* Writes full pairs until a slot is free for a new packet. */
static bool make_room(mc_iso20062_interleaver *self, mc_error *error)
{
    for (assign_reserved(self); self->assigned == PAIR; assign_reserved(self)) {
        if (!write_pair(self, MC_ISO20062_DATA, 2, error)) {
            return false;
        }
    }
    return true;
}

bool mc_iso20062_interleave_segment(mc_iso20062_interleaver *interleaver,
                                    const mc_iso20062_segment_plan *plan, mc_error *error)
{
    for (unsigned i = 0; i < plan->order_count; i++) {
        if (!make_room(interleaver, error)) {
            return false;
        }
        mc_iso20062_slot_content *const content = &interleaver->pair[interleaver->assigned++];
        content->address =
            (mc_iso20062_address){.sequence = (uint8_t)(plan->gsa % MC_ISO20062_SEQUENCE_NUMBERS),
                                  .position = plan->order[i]};
        memcpy(content->data, MC_ISO20062_PACKET(&plan->segment, plan->order[i]),
               MC_ISO20062_PACKET_BYTES);
        interleaver->control.gsa = plan->gsa;
        interleaver->control.lba = plan->last_lba;
    }
    return true;
}

bool mc_iso20062_interleave_rest(mc_iso20062_interleaver *interleaver, mc_error *error)
{
    while (interleaver->assigned > 0 || interleaver->rewrite_count > 0) {
        fill_pair(interleaver, MC_ISO20062_SEGMENT_EMPTY);
        if (!write_pair(interleaver, MC_ISO20062_DATA, 2, error)) {
            return false;
        }
    }
    return true;
}

/* Rewrites that still wait go into a Flush SPM; before any other gap they need data tracks. */
static bool end_data(mc_iso20062_interleaver *self, mc_iso20062_type next, mc_error *error)
{
    if (next != MC_ISO20062_FLUSH_SPM) {
        return mc_iso20062_interleave_rest(self, error);
    }
    if (self->assigned == 0) {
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

bool mc_iso20062_interleave_gap(mc_iso20062_interleaver *interleaver, mc_iso20062_gap gap,
                                mc_error *error)
{
    if (interleaver->stages->gap) {
        interleaver->stages->gap(interleaver->stages->state, &gap);
    }
    if (gap.tracks > 0 && !end_data(interleaver, gap.type, error)) {
        return false;
    }
    interleaver->control.vpa = gap.vpa;
    interleaver->control.speed = gap.speed;
    if (gap.tracks == 0) {
        return true;
    }
    interleaver->control.gsa = gap.gsa;
    interleaver->control.lba = gap.lba;
    take_fields(&interleaver->control, &gap);
    interleaver->plan.index = 0;
    interleaver->plan.gap_tracks = gap.tracks;
    while (interleaver->plan.index < gap.tracks || interleaver->rewrite_count > 0) {
        const bool single =
            interleaver->plan.index + 1 == gap.tracks && interleaver->rewrite_count == 0;
        fill_pair(interleaver, gap.type);
        if (!write_pair(interleaver, gap.type, single ? 1 : 2, error)) {
            return false;
        }
    }
    take_fields(&interleaver->control, &(mc_iso20062_gap){0});
    return true;
}
