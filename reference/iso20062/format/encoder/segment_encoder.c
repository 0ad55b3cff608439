/* ISO/IEC 20062, 11.2: packs Logical Block Sets into segments. */
#include "reference/iso20062/format/encoder/segment_encoder.h"

#include "reference/base/bytes.h"

static void show(const mc_iso20062_segment_encoder *self, mc_iso20062_step step,
                 mc_iso20062_segment_plan *plan)
{
    const mc_iso20062_stages *const stages = self->interleaver->stages;
    if (stages->segment) {
        stages->segment(stages->state, step, plan);
    }
}

static void complete_overhead(mc_iso20062_segment_encoder *self, bool flush)
{
    mc_iso20062_overhead *const overhead = &self->plan.overhead;
    const unsigned count = overhead->boundary_count;
    overhead->attributes.init_count = self->interleaver->control.init_count;
    overhead->attributes.partition = self->interleaver->control.partition;
    overhead->key.last_boundary = (uint8_t)(MC_ISO20062_BOUNDARY_ROOM - count);
    overhead->key.flush = flush;
    overhead->key.skip = self->plan.data_packets + 1 == mc_iso20062_overhead_position(count);
    if (count > 0) {
        overhead->boundaries[count - 1].flush = flush;
        overhead->boundaries[count - 1].skip = overhead->key.skip;
    }
}

static bool finish_segment(mc_iso20062_segment_encoder *self, bool flush, mc_error *error)
{
    mc_iso20062_segment_plan *const plan = &self->plan;
    complete_overhead(self, flush);
    plan->gsa = self->gsa;
    show(self, MC_ISO20062_FILLED, plan);

    plan->overhead.segment_crc =
        mc_iso20062_segment_crc(self->codes, &plan->segment, plan->data_packets);
    mc_iso20062_pack_overhead(self->codes, &plan->overhead, &plan->segment);
    show(self, MC_ISO20062_PACKED, plan);

    const unsigned overhead_position = mc_iso20062_overhead_position(plan->overhead.boundary_count);
    mc_iso20062_add_segment_ecc(self->codes, plan->power, &plan->segment);
    plan->order_count = mc_iso20062_writing_order(flush ? plan->data_packets : overhead_position,
                                                  overhead_position, plan->order);
    show(self, MC_ISO20062_ECC_ADDED, plan);

    self->flush_point = (mc_iso20062_flush_point){
        (uint16_t)(plan->data_packets - 1), (uint8_t)(overhead_position % MC_ISO20062_SIDE),
        (uint8_t)(plan->gsa % MC_ISO20062_BUFFER_SEGMENTS)};
    self->gsa = plan->gsa + 1;
    const bool done = mc_iso20062_interleave_segment(self->interleaver, plan, error);
    memset(plan, 0, sizeof *plan);
    return done;
}

bool mc_iso20062_flush(mc_iso20062_segment_encoder *segment_encoder, mc_error *error)
{
    return segment_encoder->plan.data_packets == 0 || finish_segment(segment_encoder, true, error);
}

/* A new LBS needs a packet for its data and a boundary field (11.2.5). */
static bool make_room(mc_iso20062_segment_encoder *self, mc_error *error)
{
    const unsigned count = self->plan.overhead.boundary_count;
    const unsigned used = self->plan.data_packets;
    if (count >= self->max_boundaries) {
        return finish_segment(self, used < mc_iso20062_overhead_position(count), error);
    }
    return used < mc_iso20062_overhead_position(count + 1) || finish_segment(self, false, error);
}

/* Stores as much of the LBS as fits, from byte `done` of it on. Returns how much that is. */
static size_t store_part(mc_iso20062_segment_plan *plan, const mc_iso20062_lbs *lbs, size_t done)
{
    mc_iso20062_overhead *const overhead = &plan->overhead;
    const bool starts = done == 0;
    const size_t at = (size_t)plan->data_packets * MC_ISO20062_PACKET_BYTES;
    const size_t room = (size_t)mc_iso20062_overhead_position(overhead->boundary_count + 1) *
                            MC_ISO20062_PACKET_BYTES -
                        at;
    const size_t size = mc_min_size(lbs->stored->size - done, room);
    const bool ends = done + size == lbs->stored->size;
    memcpy(plan->segment.bytes + at, lbs->stored->data + done, size);
    plan->data_packets += mc_iso20062_packets_for(size);
    plan->last_lba = lbs->lba;
    if (starts || ends) {
        overhead->boundaries[overhead->boundary_count++] =
            (mc_iso20062_boundary){.block_size = lbs->block_size,
                                   .blocks = lbs->blocks,
                                   .compressed = lbs->compressed,
                                   .valid_end = ends,
                                   .end = ends ? (uint16_t)(at + size - 1) : 0};
    }
    if (!overhead->key.lbs_starts) {
        overhead->attributes.lba = starts ? lbs->lba : lbs->lba + lbs->blocks;
    }
    overhead->key.system = lbs->system;
    overhead->key.lbs_starts |= starts;
    overhead->key.lbs_ends |= ends;
    overhead->key.first_valid |= ends && !starts;
    return size;
}

bool mc_iso20062_pack_lbs(mc_iso20062_segment_encoder *segment_encoder, const mc_iso20062_lbs *lbs,
                          mc_error *error)
{
    if (!make_room(segment_encoder, error)) {
        return false;
    }
    for (size_t done = store_part(&segment_encoder->plan, lbs, 0); done < lbs->stored->size;
         done += store_part(&segment_encoder->plan, lbs, done)) {
        if (!finish_segment(segment_encoder, false, error)) {
            return false;
        }
    }
    return !lbs->flush || mc_iso20062_flush(segment_encoder, error);
}
