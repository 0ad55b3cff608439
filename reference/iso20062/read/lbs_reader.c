/* ISO/IEC 20062, 11.2.1 and 11.2.2: takes the pieces of one LBS and hands on its blocks. */
#include "reference/iso20062/read/lbs_reader.h"

#include "reference/iso20062/diagnose/aldc_history.h"

static mc_iso20062_quality worse(mc_iso20062_quality a, mc_iso20062_quality b)
{
    return a > b ? a : b;
}

static uint64_t stated_size(const mc_iso20062_lbs_reader *self)
{
    return (uint64_t)self->lbs.block_size * self->lbs.blocks;
}

void mc_iso20062_put_record(mc_iso20062_lbs_reader *self, const mc_record *record)
{
    self->any_record = true;
    self->any_lost |= record->bad;
    if (!mc_failed(self->error)) {
        mc_record_put(self->records, record, self->error);
    }
}

void mc_iso20062_note_cut(mc_iso20062_lbs_reader *self)
{
    if (!self->any_cut) {
        mc_notice(self->context, MC_NOTICE_REMARK, NULL,
                  "blocks that an end of the excerpt cuts through are left out");
    }
    self->any_cut = true;
}

static void tell_block(const mc_iso20062_lbs_reader *self)
{
    const mc_iso20062_block_report report = {
        .lba = self->lba + self->done,
        .data = self->block,
        .size = self->filled,
        .system = self->system,
        .compressed = self->lbs.compressed,
        .corrected = self->quality == MC_ISO20062_RECOVERED,
        .bad = self->quality >= MC_ISO20062_CUT_OFF,
        .left_out = self->quality == MC_ISO20062_CUT_OFF && self->excerpt && !self->system,
        .start = self->filled > 0 ? self->block_start : self->place,
        .end = self->filled > 0 ? self->block_end : self->place};
    self->observer->block(self->observer->state, &report);
}

/* Takes in `size` more bytes of the block, which stand `at` bytes into those that were fed. */
static void extend_block(mc_iso20062_lbs_reader *self, size_t at, size_t size)
{
    if (self->filled == 0) {
        self->block_start = self->place;
        self->block_start.offset += (uint32_t)at;
    }
    if (size > 0) {
        self->block_end = self->place;
        self->block_end.offset += (uint32_t)(at + size - 1);
    }
    self->filled += size;
}

static void hand_on(mc_iso20062_lbs_reader *self)
{
    const mc_iso20062_observer *const observer = self->observer;
    const bool bad = self->quality >= MC_ISO20062_CUT_OFF;
    if (observer->block) {
        tell_block(self);
    }
    if (self->system) {
        mc_iso20062_system_block block = {
            .lba = self->lba + self->done, .size = self->filled, .bad = bad};
        mc_iso20062_read_system_block(&block, self->block);
        self->stated_partitions =
            bad ? self->stated_partitions : block.record.fields.thr.partitions;
        if (observer->system) {
            observer->system(observer->state, &block);
        }
    } else if (self->quality == MC_ISO20062_CUT_OFF && self->excerpt) {
        mc_iso20062_note_cut(self);
    } else {
        mc_iso20062_put_record(self,
                               &(mc_record){.data = self->block,
                                            .size = self->filled,
                                            .bad = bad,
                                            .corrected = self->quality == MC_ISO20062_RECOVERED});
    }
    self->all_blocks++;
    self->all_bytes += self->filled;
    self->done++;
    self->filled = 0;
    self->quality = MC_ISO20062_GOOD;
}

void mc_iso20062_open_lbs(mc_iso20062_lbs_reader *self, const mc_iso20062_boundary *lbs,
                          uint32_t lba, bool system)
{
    self->open = true;
    self->system = system;
    self->lbs = *lbs;
    self->lba = lba;
    self->first_segment = self->place.segment;
    self->done = 0;
    self->filled = 0;
    self->quality = self->rest_quality = MC_ISO20062_GOOD;
    self->stream_started = self->stream_ended = false;
}

uint64_t mc_iso20062_lbs_remaining(const mc_iso20062_lbs_reader *self)
{
    return stated_size(self) - (uint64_t)self->done * self->lbs.block_size - self->filled;
}

static void feed_plain(mc_iso20062_lbs_reader *self, const uint8_t *bytes, size_t size,
                       mc_iso20062_quality quality)
{
    for (size_t at = 0; at < size && self->done < self->lbs.blocks;) {
        const size_t part = mc_min_size(size - at, self->lbs.block_size - self->filled);
        if (bytes) {
            memcpy(self->block + self->filled, bytes + at, part);
        } else {
            memset(self->block + self->filled, 0, part);
        }
        extend_block(self, at, part);
        at += part;
        self->quality = worse(self->quality, quality);
        if (self->filled == self->lbs.block_size) {
            hand_on(self);
        }
    }
}

/* --- Compressed LBSs --- */

void mc_iso20062_preview_lbs(mc_iso20062_lbs_reader *self, const uint8_t *bytes, size_t size,
                             bool ends)
{
    if (!self->lbs.compressed || self->address_bits != 0 || size == 0) {
        return;
    }
    const unsigned bits = mc_iso20062_find_address_bits(bytes, size, ends, stated_size(self));
    if (bits != 0) {
        mc_aldc_start(&self->expander, bits);
        self->stream_started = true;
    }
}

static void end_stream(mc_iso20062_lbs_reader *self, mc_iso20062_outcome outcome)
{
    const mc_aldc_expander *const expander = &self->expander;
    const unsigned address_bits = expander->copies > 0 ? expander->address_bits : 0;
    self->stream_ended = true;
    if (outcome != MC_ISO20062_EXPANDED) {
        self->rest_quality = MC_ISO20062_BAD;
        self->stream_faulty = true;
    } else if (address_bits != 0) {
        self->address_bits = address_bits;
    }
    if (self->observer->stream) {
        self->observer->stream(self->observer->state,
                               &(mc_iso20062_stream_report){self->lba, outcome, stated_size(self),
                                                            expander->expanded, address_bits,
                                                            self->first_segment});
    }
}

static mc_iso20062_outcome outcome_of(const mc_iso20062_lbs_reader *self, mc_aldc_status status)
{
    switch (status) {
    case MC_ALDC_ENDED:
        return self->expander.expanded == stated_size(self) ? MC_ISO20062_EXPANDED
                                                            : MC_ISO20062_STREAM_SHORT;
    case MC_ALDC_BAD_CODE:
        return MC_ISO20062_STREAM_BAD_CODE;
    case MC_ALDC_BAD_COPY:
        return MC_ISO20062_STREAM_BAD_COPY;
    default:
        return MC_ISO20062_STREAM_LONG;
    }
}

/* The last block is held back until the stream is seen to end with it. */
static void feed_stream(mc_iso20062_lbs_reader *self, const uint8_t *bytes, size_t size,
                        mc_iso20062_quality quality)
{
    mc_aldc_expander *const expander = &self->expander;
    if (!self->stream_started) {
        mc_aldc_start(expander, self->address_bits ? self->address_bits : MC_ALDC_ADDRESS_BITS);
        self->stream_started = true;
    }
    expander->input = bytes;
    expander->input_size = size;
    for (;;) {
        size_t written = 0;
        const mc_aldc_status status = mc_aldc_expand(expander, self->block + self->filled,
                                                     self->lbs.block_size - self->filled, &written);
        extend_block(self, 0, written);
        self->quality = worse(self->quality, quality);
        const bool block_ends =
            self->filled == self->lbs.block_size && self->done + 1 < self->lbs.blocks;
        if (block_ends) {
            hand_on(self);
        }
        if (status == MC_ALDC_NEEDS_INPUT) {
            return;
        }
        if (status != MC_ALDC_FULL || !block_ends) {
            end_stream(self, outcome_of(self, status));
            return;
        }
    }
}

void mc_iso20062_feed_lbs(mc_iso20062_lbs_reader *self, const uint8_t *bytes, size_t size,
                          mc_iso20062_quality quality)
{
    if (!self->lbs.compressed) {
        feed_plain(self, bytes, size, quality);
    } else if (self->stream_ended || self->lbs.blocks == 0) {
        return;
    } else if (quality >= MC_ISO20062_CUT_OFF || self->rest_quality != MC_ISO20062_GOOD) {
        self->rest_quality = quality >= MC_ISO20062_CUT_OFF ? worse(self->rest_quality, quality)
                                                            : self->rest_quality;
    } else {
        feed_stream(self, bytes, size, quality);
    }
}

void mc_iso20062_close_lbs(mc_iso20062_lbs_reader *self, mc_iso20062_quality rest)
{
    if (!self->open) {
        return;
    }
    self->open = false;
    if (!self->lbs.compressed) {
        self->rest_quality = rest == MC_ISO20062_GOOD ? MC_ISO20062_BAD : rest;
    } else if (!self->stream_ended && self->rest_quality == MC_ISO20062_GOOD) {
        if (rest == MC_ISO20062_GOOD && self->stream_started) {
            end_stream(self, MC_ISO20062_STREAM_CUT);
        } else {
            self->rest_quality = rest == MC_ISO20062_GOOD ? MC_ISO20062_BAD : rest;
        }
    }
    /* A block of which nothing is left is handed on empty, so that the others keep their positions.
     * But where the LBS ends without holding what its field claims, the count is not believed. */
    const bool count_is_wrong =
        rest == MC_ISO20062_GOOD && (!self->lbs.compressed || self->stream_ended);
    const size_t end = mc_min_size(self->lbs.blocks, count_is_wrong ? self->done + 1 : SIZE_MAX);
    while (self->done < end) {
        self->quality = worse(self->quality, self->rest_quality);
        hand_on(self);
    }
}
