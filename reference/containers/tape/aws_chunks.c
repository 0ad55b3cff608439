/* The chunks of an AWS or HET tape image. */
#include "reference/containers/tape/aws_chunks.h"

enum { FLAGS_METHOD = 0x03, SECOND_FLAG_ZLIB = 0x80 /* Bus-Tech's way to say it */ };

mc_het_method mc_aws_method(const mc_aws_head *head)
{
    return head->second_flags == SECOND_FLAG_ZLIB ? MC_HET_ZLIB
                                                  : (mc_het_method)(head->flags & FLAGS_METHOD);
}

const char *mc_aws_flaw(const mc_aws_head *head, bool in_block)
{
    const unsigned known = MC_AWS_FIRST | MC_AWS_MARK | MC_AWS_LAST | FLAGS_METHOD;
    if ((head->flags & ~known) != 0 || (head->flags & FLAGS_METHOD) == FLAGS_METHOD ||
        (head->second_flags != 0 && head->second_flags != SECOND_FLAG_ZLIB)) {
        return "has flags of no known meaning";
    }
    if ((head->flags & MC_AWS_MARK) != 0 && head->size != 0) {
        return "is a tape mark with a length";
    }
    const bool starts = (head->flags & (MC_AWS_FIRST | MC_AWS_MARK)) != 0;
    if (starts == in_block) {
        return in_block ? "breaks into a block that has not ended"
                        : "continues a block that has not begun";
    }
    return NULL;
}

static bool chains(const mc_tape_window *window, size_t start, unsigned links)
{
    size_t at = start;
    mc_aws_head last = {.flags = MC_AWS_MARK};
    for (unsigned heads = 0; heads <= links; heads++) {
        if (at + MC_AWS_HEAD_BYTES > window->size) {
            /* One chunk may end with the file by chance, so it must also link back. */
            return window->ends_file && at == window->size && !mc_aws_leaves_block_open(&last) &&
                   (heads > 1 || last.size == 0 || MC_AWS_HEAD_BYTES + last.previous == start);
        }
        const mc_aws_head head = mc_aws_head_at(window->data + at);
        /* Any run of zeros reads as empty chunks of one block. */
        const bool empty = head.size == 0 && (head.flags & MC_AWS_MARK) == 0;
        if (empty || mc_aws_flaw(&head, mc_aws_leaves_block_open(&last)) ||
            (heads > 0 && head.previous != last.size)) {
            return false;
        }
        at += MC_AWS_HEAD_BYTES + head.size;
        last = head;
    }
    return true;
}

size_t mc_aws_find_chain(const mc_tape_window *window, size_t from, size_t end, unsigned links)
{
    for (size_t at = from; at < end; at++) {
        if (chains(window, at, links)) {
            return at;
        }
    }
    return end;
}
