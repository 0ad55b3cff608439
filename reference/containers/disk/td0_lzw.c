/* Teledisk before version 2.0: blocks of 12-bit LZW codes, each with a dictionary of its own. */
#include "reference/base/bytes.h"
#include "reference/containers/disk/td0_expand.h"

enum { LITERALS = 256, ENTRIES = 4096, MAX_BLOCK_BYTES = 32768 };

typedef struct expander {
    mc_source *packed;
    uint64_t block_offset;
    uint8_t block[MAX_BLOCK_BYTES + 1];
    size_t codes, next_code;
    uint16_t prefix[ENTRIES];
    uint8_t suffix[ENTRIES];
    unsigned entries, previous;
    uint8_t first;           /* of the previous string */
    uint8_t string[ENTRIES]; /* what is still to be given, last byte first */
    size_t pending;
} expander;

/* A block that is cut gives the codes that it has; the reader above meets the end. */
static bool next_block(expander *self)
{
    uint8_t head[2];
    self->block_offset = mc_source_offset(self->packed);
    if (mc_source_read(self->packed, head, sizeof head) < sizeof head) {
        return false;
    }
    const size_t nibbles = mc_le16(head);
    const size_t size = mc_source_read(self->packed, self->block, (nibbles + 1) / 2);
    self->codes = mc_min_size(nibbles, 2 * size) / 3;
    self->next_code = 0;
    self->entries = LITERALS;
    return true;
}

static bool next_string(expander *self, mc_error *error)
{
    const size_t number = self->next_code++;
    const unsigned pair = mc_le16(self->block + number * 3 / 2);
    const unsigned code = number % 2 == 0 ? pair % ENTRIES : pair >> 4;
    if (code > self->entries || (code == self->entries && number == 0)) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, self->block_offset + 2 + number * 3 / 2,
                           "LZW code %u is not in the dictionary", code);
    }
    unsigned link = code;
    if (code == self->entries) {
        self->string[self->pending++] = self->first;
        link = self->previous;
    }
    for (; link >= LITERALS; link = self->prefix[link]) {
        self->string[self->pending++] = self->suffix[link];
    }
    self->first = (uint8_t)link;
    self->string[self->pending++] = self->first;
    if (number > 0 && self->entries < ENTRIES) {
        self->prefix[self->entries] = (uint16_t)self->previous;
        self->suffix[self->entries++] = self->first;
    }
    self->previous = code;
    return true;
}

static size_t expand(void *state, uint8_t *data, size_t size, mc_error *error)
{
    expander *const self = state;
    size_t made = 0;
    bool more = true;
    while (more && made < size) {
        if (self->pending > 0) {
            data[made++] = self->string[--self->pending];
        } else if (self->next_code < self->codes) {
            more = next_string(self, error);
        } else {
            more = next_block(self);
        }
    }
    return made;
}

mc_source *mc_td0_expand_lzw(mc_source *packed, mc_error *error)
{
    expander *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->packed = packed;
    return mc_source_of_producer((mc_producer){self, expand, free}, error);
}
