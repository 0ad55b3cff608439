/* The chunks of an AWS or HET tape image, as they lie in memory. */
#ifndef MC_CONTAINERS_TAPE_AWS_CHUNKS_H
#define MC_CONTAINERS_TAPE_AWS_CHUNKS_H

#include "reference/containers/tape/het_blocks.h"
#include "reference/containers/tape/tape_image.h"

#include "reference/base/bytes.h"

enum {
    MC_AWS_HEAD_BYTES = 6,
    MC_AWS_MAX_CHUNK_BYTES = 0xFFFF,
    MC_AWS_FIRST = 0x80,
    MC_AWS_MARK = 0x40,
    MC_AWS_LAST = 0x20
};

typedef struct mc_aws_head {
    size_t size, previous;
    unsigned flags, second_flags;
} mc_aws_head;

static inline mc_aws_head mc_aws_head_at(const uint8_t *data)
{
    return (mc_aws_head){mc_le16(data), mc_le16(data + 2), data[4], data[5]};
}

static inline bool mc_aws_leaves_block_open(const mc_aws_head *head)
{
    return (head->flags & (MC_AWS_MARK | MC_AWS_LAST)) == 0;
}

mc_het_method mc_aws_method(const mc_aws_head *head);

/* What is wrong with a head's flags at this place in the chain, or NULL. */
const char *mc_aws_flaw(const mc_aws_head *head, bool in_block);

/* The first offset from `from` up to `end` at which a block or mark starts, and from which `links`
 * heads in a row each repeat the length before, or fewer do up to the end of the file. Gives `end`
 * if there is none. */
size_t mc_aws_find_chain(const mc_tape_window *window, size_t from, size_t end, unsigned links);

#endif
