/* ISO/IEC 20062, 11.2: packs Logical Block Sets into segments. */
#include "reference/iso20062/packer.h"

#include "reference/base/bytes.h"

static void show(const mc_iso20062_packer *self, mc_iso20062_step step, mc_iso20062_draft *draft)
{
    const mc_iso20062_stages *const stages = self->dealer->stages;
    if (stages->segment) {
        stages->segment(stages->state, step, draft);
    }
}

static void complete_overhead(mc_iso20062_packer *self, bool flush)
{
    mc_iso20062_overhead *const overhead = &self->draft.overhead;
    const unsigned count = overhead->boundary_count;
    overhead->attributes.init_count = self->dealer->control.init_count;
    overhead->attributes.partition = self->dealer->control.partition;
    overhead->key.last_boundary = (uint8_t)(MC_ISO20062_BOUNDARY_ROOM - count);
    overhead->key.flush = flush;
    overhead->key.skip = self->draft.data_packets + 1 == mc_iso20062_overhead_place(count);
    if (count > 0) {
        overhead->boundaries[count - 1].flush = flush;
        overhead->boundaries[count - 1].skip = overhead->key.skip;
    }
}

static bool finish_segment(mc_iso20062_packer *self, bool flush, mc_error *error)
{
    mc_iso20062_draft *const draft = &self->draft;
    complete_overhead(self, flush);
    draft->gsa = self->gsa;
    show(self, MC_ISO20062_FILLED, draft);

    draft->overhead.segment_crc =
        mc_iso20062_segment_crc(self->codes, &draft->segment, draft->data_packets);
    mc_iso20062_pack_overhead(self->codes, &draft->overhead, &draft->segment);
    show(self, MC_ISO20062_PACKED, draft);

    const unsigned overhead_place = mc_iso20062_overhead_place(draft->overhead.boundary_count);
    mc_iso20062_add_segment_ecc(self->codes, draft->power, &draft->segment);
    draft->order_count = mc_iso20062_writing_order(flush ? draft->data_packets : overhead_place,
                                                   overhead_place, draft->order);
    show(self, MC_ISO20062_SEALED, draft);

    self->flush_point = (mc_iso20062_flush_point){
        (uint16_t)(draft->data_packets - 1), (uint8_t)(overhead_place % MC_ISO20062_SIDE),
        (uint8_t)(draft->gsa % MC_ISO20062_BUFFER_SEGMENTS)};
    self->gsa = draft->gsa + 1;
    const bool done = mc_iso20062_deal_segment(self->dealer, draft, error);
    memset(draft, 0, sizeof *draft);
    return done;
}

bool mc_iso20062_flush(mc_iso20062_packer *packer, mc_error *error)
{
    return packer->draft.data_packets == 0 || finish_segment(packer, true, error);
}

/* A new LBS needs a packet for its data and a boundary field (11.2.5). */
static bool make_room(mc_iso20062_packer *self, mc_error *error)
{
    const unsigned count = self->draft.overhead.boundary_count;
    const unsigned used = self->draft.data_packets;
    if (count >= self->max_boundaries) {
        return finish_segment(self, used < mc_iso20062_overhead_place(count), error);
    }
    return used < mc_iso20062_overhead_place(count + 1) || finish_segment(self, false, error);
}

/* Stores as much of the LBS as fits, from byte `done` of it on. Returns how much that is. */
static size_t store_part(mc_iso20062_draft *draft, const mc_iso20062_set *set, size_t done)
{
    mc_iso20062_overhead *const overhead = &draft->overhead;
    const bool starts = done == 0;
    const size_t at = (size_t)draft->data_packets * MC_ISO20062_PACKET_BYTES;
    const size_t room = (size_t)mc_iso20062_overhead_place(overhead->boundary_count + 1) *
                            MC_ISO20062_PACKET_BYTES -
                        at;
    const size_t size = mc_min_size(set->stored->size - done, room);
    const bool ends = done + size == set->stored->size;
    memcpy(draft->segment.bytes + at, set->stored->data + done, size);
    draft->data_packets += mc_iso20062_packets_for(size);
    draft->last_lba = set->lba;
    if (starts || ends) {
        overhead->boundaries[overhead->boundary_count++] =
            (mc_iso20062_boundary){.block_size = set->block_size,
                                   .blocks = set->blocks,
                                   .compressed = set->compressed,
                                   .valid_end = ends,
                                   .end = ends ? (uint16_t)(at + size - 1) : 0};
    }
    if (!overhead->key.set_starts) {
        overhead->attributes.lba = starts ? set->lba : set->lba + set->blocks;
    }
    overhead->key.system = set->system;
    overhead->key.set_starts |= starts;
    overhead->key.set_ends |= ends;
    overhead->key.first_valid |= ends && !starts;
    return size;
}

bool mc_iso20062_pack_set(mc_iso20062_packer *packer, const mc_iso20062_set *set, mc_error *error)
{
    if (!make_room(packer, error)) {
        return false;
    }
    for (size_t done = store_part(&packer->draft, set, 0); done < set->stored->size;
         done += store_part(&packer->draft, set, done)) {
        if (!finish_segment(packer, false, error)) {
            return false;
        }
    }
    return !set->flush || mc_iso20062_flush(packer, error);
}
