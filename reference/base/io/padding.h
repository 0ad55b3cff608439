/* Padding: a run of one byte with which a program or a medium fills up a file's last block. */
#ifndef MC_BASE_IO_PADDING_H
#define MC_BASE_IO_PADDING_H

#include "reference/base/io/source.h"

/* Whether the bytes are all (00), all (FF), or all (1A) as XMODEM and CP/M leave them. */
bool mc_is_padding(const uint8_t *data, size_t size);

/* Uses up the padding that comes next, but no more than `limit` bytes, and returns its size. */
uint64_t mc_skip_padding(mc_source *source, uint64_t limit);

#endif
