#include "reference/base/bits.h"

#include "reference/base/memory.h"

static bool word_is_zero(const uint8_t *data)
{
    uint64_t word;
    memcpy(&word, data, sizeof word);
    return word == 0;
}

size_t mc_bits_next_one(const uint8_t *data, size_t from, size_t end)
{
    if (from >= end) {
        return end;
    }
    const size_t bytes = (end + 7) / 8;
    size_t at = from / 8;
    unsigned byte = data[at] & (0xFFU >> (from & 7));
    while (byte == 0) {
        at++;
        while (at + 8 <= bytes && word_is_zero(data + at)) {
            at += 8;
        }
        if (at >= bytes) {
            return end;
        }
        byte = data[at];
    }
    return mc_min_size(8 * at + (size_t)__builtin_clz(byte) - 24, end);
}

size_t mc_bits_past_last_one(const uint8_t *data, size_t from, size_t end)
{
    if (from >= end) {
        return from;
    }
    const size_t first = from / 8;
    size_t at = (end - 1) / 8;
    unsigned byte = data[at] & (0xFF80U >> ((end - 1) & 7));
    while (byte == 0) {
        while (at >= first + 8 && word_is_zero(data + at - 8)) {
            at -= 8;
        }
        if (at == first) {
            return from;
        }
        byte = data[--at];
    }
    return mc_max_size(8 * at + 8 - (size_t)__builtin_ctz(byte), from);
}

uint64_t mc_bits_count_ones(const uint8_t *data, size_t from, size_t end)
{
    uint64_t count = 0;
    for (; from < end && from % 8 != 0; from++) {
        count += mc_bit(data, from);
    }
    for (; from + 64 <= end; from += 64) {
        count += (uint64_t)__builtin_popcountll(mc_le64(data + from / 8));
    }
    for (; from < end; from++) {
        count += mc_bit(data, from);
    }
    return count;
}

bool mc_bits_reserve(mc_bits *bits, size_t more, mc_error *error)
{
    const size_t old = bits->capacity;
    const size_t wanted = bits->count / 8 + more / 8 + 2 + MC_BITS_SLACK;
    if (wanted <= old) {
        return true;
    }
    uint8_t *const data = mc_grow(bits->data, &bits->capacity, wanted, 1, error);
    if (!data) {
        return false;
    }
    memset(data + old, 0, bits->capacity - old);
    bits->data = data;
    return true;
}

bool mc_bits_append(mc_bits *bits, uint64_t value, unsigned count, mc_error *error)
{
    if (!mc_bits_reserve(bits, count, error)) {
        return false;
    }
    mc_bits_push(bits, value, count);
    return true;
}

bool mc_bits_append_zeros(mc_bits *bits, size_t count, mc_error *error)
{
    if (!mc_bits_reserve(bits, count, error)) {
        return false;
    }
    bits->count += count;
    return true;
}

/* Up to MC_BITS_WORD bits, reading only the bytes that hold them. */
static void push_few(mc_bits *bits, const uint8_t *data, size_t from, size_t count)
{
    uint8_t bytes[8] = {0};
    if (count > 0) {
        memcpy(bytes, data + from / 8, (from % 8 + count + 7) / 8);
        mc_bits_push(bits, mc_bits_at(bytes, from % 8, (unsigned)count), (unsigned)count);
    }
}

bool mc_bits_append_range(mc_bits *bits, const uint8_t *data, size_t from, size_t count,
                          mc_error *error)
{
    if (!mc_bits_reserve(bits, count, error)) {
        return false;
    }
    const size_t end = from + count;
    const size_t head = mc_min_size(count, (8 - bits->count % 8) % 8);
    push_few(bits, data, from, head);
    from += head;

    /* The destination is now at a byte's start, so whole words need no merging. */
    const size_t words = (end - from) / 64;
    const unsigned shift = (unsigned)(from % 8);
    uint8_t *const to = bits->data + bits->count / 8;
    if (words > 0 && shift == 0) {
        memcpy(to, data + from / 8, 8 * words);
    }
    for (size_t i = 0; shift != 0 && i < words; i++) {
        const uint8_t *const at = data + from / 8 + 8 * i;
        mc_put_be(to + 8 * i, 8, mc_be64(at) << shift | (uint64_t)at[8] >> (8 - shift));
    }
    bits->count += 64 * words;
    for (from += 64 * words; from < end; from += MC_BITS_WORD) {
        push_few(bits, data, from, mc_min_size(end - from, MC_BITS_WORD));
    }
    return true;
}

void mc_bits_truncate(mc_bits *bits, size_t count)
{
    if (count < bits->count) {
        const size_t last = count / 8;
        bits->data[last] &= (uint8_t)(0xFF00U >> (count % 8));
        memset(bits->data + last + 1, 0, (bits->count + 7) / 8 - last - 1);
        bits->count = count;
    }
}

void mc_bits_free(mc_bits *bits)
{
    free(bits->data);
    *bits = (mc_bits){0};
}
