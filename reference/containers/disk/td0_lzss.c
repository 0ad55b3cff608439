/* Teledisk from version 2.0: LZSS whose literals and lengths have an adaptive Huffman code. */
#include "reference/containers/disk/td0_expand.h"

#include <string.h>

enum {
    LITERALS = 256,
    SYMBOLS = 314,
    SLOTS = 2 * SYMBOLS - 1,
    ROOT = SLOTS - 1,
    HEAVIEST = 32768,
    SHORTEST_COPY = 3,
    HISTORY = 4096
};

/* Slots stand in rising order of weight. A content below SLOTS is the first of two children;
 * any other is SLOTS more than a symbol. */
typedef struct slot {
    unsigned weight, content;
} slot;

typedef struct expander {
    mc_source *packed;
    uint8_t byte;
    unsigned bits_left;
    slot slots[SLOTS];
    unsigned holder[SLOTS + SYMBOLS]; /* the slot that has this child or symbol */
    uint8_t history[HISTORY];
    size_t written;
    unsigned distance, to_copy;
} expander;

/* Past the end come ZEROs, to finish the last symbol. */
static unsigned next_bit(expander *self)
{
    if (self->bits_left == 0) {
        self->byte = 0;
        mc_source_read(self->packed, &self->byte, 1);
        self->bits_left = 8;
    }
    return (unsigned)self->byte >> --self->bits_left & 1U;
}

static unsigned shift_in(expander *self, unsigned value, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        value = value << 1 | next_bit(self);
    }
    return value;
}

static void adopt(expander *self, unsigned at)
{
    const unsigned content = self->slots[at].content;
    self->holder[content] = at;
    if (content < SLOTS) {
        self->holder[content + 1] = at;
    }
}

/* Builds the tree over the symbols in the first slots. */
static void build_tree(expander *self)
{
    slot *const slots = self->slots;
    for (unsigned end = SYMBOLS, child = 0; end < SLOTS; end++, child += 2) {
        const slot node = {slots[child].weight + slots[child + 1].weight, child};
        unsigned at = end;
        for (; slots[at - 1].weight > node.weight; at--) {
            slots[at] = slots[at - 1];
        }
        slots[at] = node;
    }
    for (unsigned at = 0; at < SLOTS; at++) {
        adopt(self, at);
    }
}

static void halve_weights(expander *self)
{
    unsigned packed = 0;
    for (unsigned at = 0; at < SLOTS; at++) {
        const slot held = self->slots[at];
        if (held.content >= SLOTS) {
            self->slots[packed++] = (slot){(held.weight + 1) / 2, held.content};
        }
    }
    build_tree(self);
}

static void count_symbol(expander *self, unsigned symbol)
{
    slot *const slots = self->slots;
    if (slots[ROOT].weight == HEAVIEST) {
        halve_weights(self);
    }
    for (unsigned at = self->holder[SLOTS + symbol]; at != ROOT;) {
        slots[at].weight++;
        unsigned to = at;
        while (to + 1 < ROOT && slots[to + 1].weight < slots[at].weight) {
            to++;
        }
        if (to != at) {
            const slot moved = slots[at];
            slots[at] = slots[to];
            slots[to] = moved;
            adopt(self, at);
            adopt(self, to);
        }
        at = self->holder[to];
    }
    slots[ROOT].weight++;
}

static unsigned next_symbol(expander *self)
{
    unsigned content = self->slots[ROOT].content;
    while (content < SLOTS) {
        content = self->slots[content + next_bit(self)].content;
    }
    count_symbol(self, content - SLOTS);
    return content - SLOTS;
}

/* The upper six bits have a fixed code of three to eight bits; the lower six follow as they are. */
static unsigned next_distance(expander *self)
{
    static const struct {
        unsigned first_byte, first_high;
    } rows[] = {{0, 0}, {32, 1}, {80, 4}, {144, 12}, {192, 24}, {240, 48}};
    const unsigned byte = shift_in(self, 0, 8);
    unsigned row = MC_COUNT(rows) - 1;
    while (row > 0 && byte < rows[row].first_byte) {
        row--;
    }
    const unsigned high = rows[row].first_high + ((byte - rows[row].first_byte) >> (5 - row));
    return high * 64 + shift_in(self, byte, row + 1) % 64 + 1;
}

static size_t expand(void *state, uint8_t *data, size_t size, mc_error *error)
{
    (void)error;
    expander *const self = state;
    size_t made = 0;
    while (made < size) {
        if (self->to_copy > 0) {
            data[made] = self->history[(self->written - self->distance) % HISTORY];
            self->to_copy--;
        } else if (self->bits_left == 0 && mc_source_at_end(self->packed)) {
            break;
        } else {
            const unsigned symbol = next_symbol(self);
            if (symbol >= LITERALS) {
                self->to_copy = symbol - LITERALS + SHORTEST_COPY;
                self->distance = next_distance(self);
                continue;
            }
            data[made] = (uint8_t)symbol;
        }
        self->history[self->written++ % HISTORY] = data[made++];
    }
    return made;
}

mc_source *mc_td0_expand_lzss(mc_source *packed, mc_error *error)
{
    expander *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->packed = packed;
    memset(self->history, ' ', sizeof self->history);
    for (unsigned symbol = 0; symbol < SYMBOLS; symbol++) {
        self->slots[symbol] = (slot){1, SLOTS + symbol};
    }
    build_tree(self);
    return mc_source_of_producer((mc_producer){self, expand, free}, error);
}
