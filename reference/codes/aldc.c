/* Adaptive Lossless Data Compression, both ways. */
#include "reference/codes/aldc.h"

#include "reference/base/bits.h"

enum {
    LITERAL_BITS = 9,
    MIN_COPY = 2,
    MAX_COPY = 271,
    END_MARKER = 0x1FFF,
    END_MARKER_BITS = 13,
    END_LENGTH = 32 + 0xFF, /* what the end marker would mean as a length */
    MAX_HISTORY = 1 << MC_ALDC_MAX_ADDRESS_BITS,
    HASH_SIZE = 1 << 12
};

/* A copy starts with the prefix of its length's range, then the length's offset in that range. */
static const struct range {
    unsigned first, prefix, prefix_bits, offset_bits;
} ranges[] = {{2, 0x2, 2, 1}, {4, 0x6, 3, 2}, {8, 0xE, 4, 3}, {16, 0x1E, 5, 4}, {32, 0x1F, 5, 8}};

/* --- Compression --- */

/* Hash chains of the offsets at which each pair of bytes began, so that a search tries only those
 * that may match. A link is the offset plus 1, and 0 ends a chain. For example, after "abab" the
 * chain of "ab" has the links 3 and 1. */
typedef struct matcher {
    const uint8_t *data;
    size_t size;
    size_t history;
    uint32_t newest[HASH_SIZE];
    uint32_t older[MAX_HISTORY];
} matcher;

static size_t hash_at(const matcher *self, size_t at)
{
    return (size_t)self->data[at] << 4 ^ self->data[at + 1];
}

static void remember(matcher *self, size_t at)
{
    if (at + MIN_COPY <= self->size) {
        uint32_t *const newest = &self->newest[hash_at(self, at)];
        self->older[at % MAX_HISTORY] = *newest;
        *newest = (uint32_t)at + 1;
    }
}

/* Returns the length of the best match for `at`, or 1 where there is none. */
static size_t best_match(const matcher *self, size_t at, size_t *from)
{
    const size_t most = mc_min_size(self->size - at, MAX_COPY);
    if (most < MIN_COPY) {
        return 1;
    }
    uint32_t starts[MAX_HISTORY];
    size_t count = 0;
    for (uint32_t link = self->newest[hash_at(self, at)];
         link != 0 && at - (link - 1) < self->history;
         link = self->older[(link - 1) % MAX_HISTORY]) {
        starts[count++] = link - 1;
    }
    const uint8_t *const wanted = self->data + at;
    size_t best = 1;
    while (count > 0 && best < most) {
        const uint8_t *const candidate = self->data + starts[--count];
        size_t length = 0;
        if (candidate[best] != wanted[best]) {
            continue;
        }
        while (length < most && candidate[length] == wanted[length]) {
            length++;
        }
        if (length > best) {
            best = length;
            *from = starts[count];
        }
    }
    return best;
}

static void put_copy(mc_bits *bits, size_t length, size_t address, unsigned address_bits)
{
    const struct range *range = &ranges[MC_COUNT(ranges) - 1];
    while (length < range->first) {
        range--;
    }
    mc_bits_push(bits, range->prefix, range->prefix_bits);
    mc_bits_push(bits, length - range->first, range->offset_bits);
    mc_bits_push(bits, address, address_bits);
}

bool mc_aldc_compress(const uint8_t *data, size_t size, unsigned address_bits, mc_buffer *stream,
                      mc_error *error)
{
    matcher matches = {.data = data, .size = size, .history = (size_t)1 << address_bits};
    mc_bits bits = {0};
    /* No copy takes more bits than the literals that it stands for. */
    if (!mc_bits_reserve(&bits, size * LITERAL_BITS + END_MARKER_BITS, error)) {
        return false;
    }
    for (size_t at = 0; at < size;) {
        size_t from = 0;
        const size_t length = best_match(&matches, at, &from);
        if (length < MIN_COPY) {
            mc_bits_push(&bits, data[at], LITERAL_BITS);
        } else {
            put_copy(&bits, length, from % matches.history, address_bits);
        }
        for (const size_t end = at + length; at < end; at++) {
            remember(&matches, at);
        }
    }
    mc_bits_push(&bits, END_MARKER, END_MARKER_BITS);
    const bool done = mc_buffer_append(stream, bits.data, (bits.count + 7) / 8, error);
    mc_bits_free(&bits);
    return done;
}

/* --- Expansion --- */

void mc_aldc_start(mc_aldc_expander *expander, unsigned address_bits)
{
    /* The history needs no clearing, since a copy from an unwritten part is refused. */
    memset(expander, 0, offsetof(mc_aldc_expander, history));
    expander->address_bits = address_bits;
}

static void read_ahead(mc_aldc_expander *self)
{
    for (; self->bit_count <= 56 && self->input_size > 0; self->input_size--) {
        self->bits |= (uint64_t)*self->input++ << (56 - self->bit_count);
        self->bit_count += 8;
    }
}

static void use_bits(mc_aldc_expander *self, unsigned count)
{
    self->bits <<= count;
    self->bit_count -= count;
}

/* Returns true if a copy now waits to be made; else sets `*status`. */
static bool read_copy(mc_aldc_expander *self, mc_aldc_status *status)
{
    const struct range *range = ranges;
    while (self->bits >> (64 - range->prefix_bits) != range->prefix) {
        range++;
    }
    const unsigned code_bits = range->prefix_bits + range->offset_bits;
    const unsigned length =
        range->first + (unsigned)(self->bits << range->prefix_bits >> (64 - range->offset_bits));
    const unsigned address = (unsigned)(self->bits << code_bits >> (64 - self->address_bits));
    if (self->bit_count < code_bits + (length > MAX_COPY ? 0 : self->address_bits)) {
        *status = MC_ALDC_NEEDS_INPUT;
        return false;
    }
    if (length > MAX_COPY) {
        *status = length == END_LENGTH ? MC_ALDC_ENDED : MC_ALDC_BAD_CODE;
        return false;
    }
    if (address >= self->expanded) {
        *status = MC_ALDC_BAD_COPY;
        return false;
    }
    use_bits(self, code_bits + self->address_bits);
    self->copy_from = address;
    self->copy_left = length;
    self->copies++;
    return true;
}

/* Byte by byte, since a copy may read what it has just written. */
static size_t make_copy(mc_aldc_expander *self, uint8_t *output, size_t room)
{
    const size_t mask = ((size_t)1 << self->address_bits) - 1;
    const size_t count = mc_min_size(self->copy_left, room);
    const size_t from = self->copy_from;
    const size_t to = (size_t)self->expanded;
    for (size_t i = 0; i < count; i++) {
        const uint8_t byte = self->history[(from + i) & mask];
        self->history[(to + i) & mask] = byte;
        output[i] = byte;
    }
    self->copy_from += (unsigned)count;
    self->copy_left -= (unsigned)count;
    self->expanded += count;
    return count;
}

mc_aldc_status mc_aldc_expand(mc_aldc_expander *expander, uint8_t *output, size_t room,
                              size_t *written)
{
    const uint64_t mask = (1U << expander->address_bits) - 1;
    mc_aldc_status status = MC_ALDC_FULL;
    size_t size = 0;
    for (;;) {
        if (expander->copy_left > 0) {
            size += make_copy(expander, output + size, room - size);
            if (expander->copy_left > 0) {
                break;
            }
        }
        read_ahead(expander);
        if (expander->bits >> 63) {
            if (!read_copy(expander, &status)) {
                break;
            }
        } else if (expander->bit_count < LITERAL_BITS) {
            status = MC_ALDC_NEEDS_INPUT;
            break;
        } else if (size == room) {
            break;
        } else {
            const uint8_t byte = (uint8_t)(expander->bits >> (64 - LITERAL_BITS));
            use_bits(expander, LITERAL_BITS);
            expander->history[expander->expanded++ & mask] = byte;
            output[size++] = byte;
        }
    }
    *written = size;
    return status;
}
