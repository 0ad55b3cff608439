/* ISO/IEC 20062, 11.2.1 and 11.2.2: takes the pieces of one LBS and hands on its blocks. */
#include "reference/iso20062/blocks.h"

static mc_iso20062_quality worse(mc_iso20062_quality a, mc_iso20062_quality b)
{
    return a > b ? a : b;
}

static uint64_t stated_size(const mc_iso20062_blocks *self)
{
    return (uint64_t)self->set.block_size * self->set.blocks;
}

void mc_iso20062_put_record(mc_iso20062_blocks *blocks, const mc_record *record)
{
    if (!mc_failed(blocks->error)) {
        mc_record_put(blocks->records, record, blocks->error);
    }
}

static void hand_on(mc_iso20062_blocks *self)
{
    const mc_iso20062_observer *const observer = self->observer;
    if (self->system) {
        if (observer->system) {
            observer->system(observer->state, &(mc_iso20062_system_block){
                                                  self->lba + self->done, self->block, self->filled,
                                                  self->quality >= MC_ISO20062_CUT_OFF});
        }
    } else if (self->quality != MC_ISO20062_CUT_OFF) {
        mc_iso20062_put_record(self,
                               &(mc_record){.data = self->block,
                                            .size = self->filled,
                                            .bad = self->quality == MC_ISO20062_BAD,
                                            .corrected = self->quality == MC_ISO20062_RESTORED});
    } else if (observer->cut) {
        observer->cut(observer->state);
    }
    self->done++;
    self->filled = 0;
    self->quality = MC_ISO20062_GOOD;
}

void mc_iso20062_open_set(mc_iso20062_blocks *blocks, const mc_iso20062_boundary *set, uint32_t lba,
                          bool system)
{
    blocks->open = true;
    blocks->system = system;
    blocks->set = *set;
    blocks->lba = lba;
    blocks->done = 0;
    blocks->filled = 0;
    blocks->quality = blocks->spoilt = MC_ISO20062_GOOD;
    blocks->stream_started = blocks->stream_ended = false;
}

uint64_t mc_iso20062_set_remaining(const mc_iso20062_blocks *blocks)
{
    return stated_size(blocks) - (uint64_t)blocks->done * blocks->set.block_size - blocks->filled;
}

static void feed_plain(mc_iso20062_blocks *self, const uint8_t *bytes, size_t size,
                       mc_iso20062_quality quality)
{
    for (size_t at = 0; at < size && self->done < self->set.blocks;) {
        const size_t part = mc_min_size(size - at, self->set.block_size - self->filled);
        if (bytes) {
            memcpy(self->block + self->filled, bytes + at, part);
        } else {
            memset(self->block + self->filled, 0, part);
        }
        at += part;
        self->filled += part;
        self->quality = worse(self->quality, quality);
        if (self->filled == self->set.block_size) {
            hand_on(self);
        }
    }
}

/* --- Compressed LBSs --- */

static bool could_expand(mc_iso20062_blocks *self, unsigned address_bits, const uint8_t *bytes,
                         size_t size, bool ends)
{
    mc_aldc_expander *const expander = &self->expander;
    mc_aldc_start(expander, address_bits);
    expander->input = bytes;
    expander->input_size = size;
    mc_aldc_status status = MC_ALDC_FULL;
    while (status == MC_ALDC_FULL && expander->expanded <= stated_size(self)) {
        size_t written = 0;
        status = mc_aldc_expand(expander, self->block, sizeof self->block, &written);
    }
    return status == MC_ALDC_ENDED
               ? expander->expanded == stated_size(self)
               : status == MC_ALDC_HUNGRY && !ends && expander->expanded <= stated_size(self);
}

void mc_iso20062_preview_set(mc_iso20062_blocks *blocks, const uint8_t *bytes, size_t size,
                             bool ends)
{
    if (!blocks->set.compressed || blocks->address_bits != 0 || size == 0) {
        return;
    }
    for (unsigned bits = MC_ALDC_ADDRESS_BITS; bits <= MC_ALDC_MAX_ADDRESS_BITS; bits++) {
        if (could_expand(blocks, bits, bytes, size, ends)) {
            mc_aldc_start(&blocks->expander, bits);
            blocks->stream_started = true;
            return;
        }
    }
}

static void end_stream(mc_iso20062_blocks *self, mc_iso20062_outcome outcome)
{
    const mc_aldc_expander *const expander = &self->expander;
    const unsigned address_bits = expander->copies > 0 ? expander->address_bits : 0;
    self->stream_ended = true;
    if (outcome != MC_ISO20062_EXPANDED) {
        self->spoilt = MC_ISO20062_BAD;
        self->stream_faulty = true;
    } else if (address_bits != 0) {
        self->address_bits = address_bits;
    }
    if (self->observer->stream) {
        self->observer->stream(self->observer->state,
                               &(mc_iso20062_stream_report){self->lba, outcome, stated_size(self),
                                                            expander->expanded, address_bits});
    }
}

static mc_iso20062_outcome outcome_of(const mc_iso20062_blocks *self, mc_aldc_status status)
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
static void feed_stream(mc_iso20062_blocks *self, const uint8_t *bytes, size_t size,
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
                                                     self->set.block_size - self->filled, &written);
        self->filled += written;
        self->quality = worse(self->quality, quality);
        const bool block_ends =
            self->filled == self->set.block_size && self->done + 1 < self->set.blocks;
        if (block_ends) {
            hand_on(self);
        }
        if (status == MC_ALDC_HUNGRY) {
            return;
        }
        if (status != MC_ALDC_FULL || !block_ends) {
            end_stream(self, outcome_of(self, status));
            return;
        }
    }
}

void mc_iso20062_feed_set(mc_iso20062_blocks *blocks, const uint8_t *bytes, size_t size,
                          mc_iso20062_quality quality)
{
    if (!blocks->set.compressed) {
        feed_plain(blocks, bytes, size, quality);
    } else if (blocks->stream_ended || blocks->set.blocks == 0) {
        return;
    } else if (quality >= MC_ISO20062_CUT_OFF || blocks->spoilt != MC_ISO20062_GOOD) {
        blocks->spoilt =
            quality >= MC_ISO20062_CUT_OFF ? worse(blocks->spoilt, quality) : blocks->spoilt;
    } else {
        feed_stream(blocks, bytes, size, quality);
    }
}

void mc_iso20062_close_set(mc_iso20062_blocks *blocks, mc_iso20062_quality rest)
{
    if (!blocks->open) {
        return;
    }
    blocks->open = false;
    if (!blocks->set.compressed) {
        blocks->spoilt = rest == MC_ISO20062_GOOD ? MC_ISO20062_BAD : rest;
    } else if (!blocks->stream_ended && blocks->spoilt == MC_ISO20062_GOOD) {
        if (rest == MC_ISO20062_GOOD && blocks->stream_started) {
            end_stream(blocks, MC_ISO20062_STREAM_CUT);
        } else {
            blocks->spoilt = rest == MC_ISO20062_GOOD ? MC_ISO20062_BAD : rest;
        }
    }
    /* A block of which nothing is left is handed on empty, so that the others keep their places.
     * But where the LBS ends without holding what its field claims, the count is not believed. */
    const bool belied =
        rest == MC_ISO20062_GOOD && (!blocks->set.compressed || blocks->stream_ended);
    const size_t end = mc_min_size(blocks->set.blocks, belied ? blocks->done + 1 : SIZE_MAX);
    while (blocks->done < end) {
        blocks->quality = worse(blocks->quality, blocks->spoilt);
        hand_on(blocks);
    }
}
