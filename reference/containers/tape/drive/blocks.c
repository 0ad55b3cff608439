#include "reference/containers/tape/drive/blocks.h"

#include "reference/base/bytes.h"

/* Every read costs time for the length that it asks for, and a block that is longer has to be read
 * twice. Few tapes have blocks of more than this. */
enum { FIRST_LENGTH = 1 << 20, LEAST_LENGTH = 512 };

mc_blocks mc_blocks_of(mc_drive *drive)
{
    const size_t length =
        drive->fixed ? drive->max_block : mc_min_size(drive->max_block, FIRST_LENGTH);
    return (mc_blocks){drive, length, drive->max_block + 1, length};
}

/* What a drive fails to send of a bad block must read as zeros, and not as the block before. */
static mc_drive_reply read_once(mc_blocks *self, size_t length)
{
    memset(self->drive->buffer, 0, self->dirty);
    const mc_drive_reply reply = self->drive->calls->read(self->drive, length);
    self->dirty = reply.size;
    if (reply.event == MC_DRIVE_REFUSED) {
        self->refused = mc_min_size(self->refused, length);
    }
    return reply;
}

static size_t power_of_two_below(size_t length)
{
    size_t power = 1;
    while (2 * power < length) {
        power *= 2;
    }
    return power;
}

/* Adapters, and some drives, refuse lengths that the drive's stated limit allows. */
static mc_drive_reply read_accepted(mc_blocks *self)
{
    mc_drive_reply reply = read_once(self, self->length);
    while (reply.event == MC_DRIVE_REFUSED && !self->drive->fixed && self->length > LEAST_LENGTH) {
        self->length = power_of_two_below(self->length);
        reply = read_once(self, self->length);
    }
    reply.event = reply.event == MC_DRIVE_REFUSED ? MC_DRIVE_FAILED : reply.event;
    return reply;
}

/* The tape emulator of tgt 1.0.85 sends only a part of such a block, and does not say so. */
static bool is_cut_by_tgt(const mc_blocks *self, const mc_drive_reply *reply)
{
    return reply->event == MC_DRIVE_DONE && reply->size > self->length / 2 &&
           reply->size < self->length && mc_starts_with(self->drive->name, "IET ");
}

mc_drive_reply mc_blocks_read(mc_blocks *blocks)
{
    mc_drive_reply reply = read_accepted(blocks);
    if (is_cut_by_tgt(blocks, &reply)) {
        reply = (mc_drive_reply){MC_DRIVE_INCOMPLETE, reply.size, reply.size};
    }
    size_t asked = blocks->length;
    for (bool exact = false; reply.event == MC_DRIVE_INCOMPLETE && !exact;) {
        exact = reply.block_size > 0;
        const size_t wanted =
            exact ? reply.block_size : mc_min_size(2 * asked, blocks->refused - 1);
        if (wanted >= blocks->refused || wanted == asked) {
            break;
        }
        const mc_drive_reply back = blocks->drive->calls->space(blocks->drive, false);
        if (back.event != MC_DRIVE_DONE) {
            /* Only a refusal leaves the tape where it was. */
            reply = back.event == MC_DRIVE_REFUSED
                        ? reply
                        : mc_drive_reply_of(
                              MC_DRIVE_FAILED,
                              MC_TEXT("a long block cannot be read again: %s", back.cause));
            break;
        }
        asked = wanted;
        reply = read_once(blocks, asked);
        if (reply.event == MC_DRIVE_REFUSED) {
            reply = read_accepted(blocks);
            break;
        }
        blocks->length = mc_max_size(blocks->length, asked);
    }
    if (reply.event == MC_DRIVE_INCOMPLETE) {
        mc_format(reply.cause, sizeof reply.cause,
                  "the block has %s%zu bytes, which this drive and system cannot read at once",
                  reply.block_size > 0 ? "" : "more than ",
                  reply.block_size > 0 ? reply.block_size : blocks->length);
    }
    return reply;
}
