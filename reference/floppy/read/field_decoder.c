/* Finds marks and reads the fields after them. The phase of bytes is taken afresh at each mark.
 *
 * A mark is found by the windows of a starred byte. Between those, any byte that follows zeros is
 * tried too, since a faulty writer may record a mark with all its clocks; such a mark counts only
 * if its field verifies. What follows an identifier closely is a data block, and anything else is
 * tried as an identifier. For example, (A1)* (A1)* (A1)* (FB) 44 bytes after an identifier's mark
 * opens its block, but with no identifier before it, it is a stray mark with no content. */
#include "reference/floppy/read/field_decoder.h"

#include "reference/floppy/diagnose/block_size.h"

enum {
    BYTE = MC_FLOPPY_BYTE,
    MAX_FIELDS = 8192,
    MAX_BYTES = 1 << 22,
    MAX_SYNCS = 8,
    MFM_SYNC = 0x4489,
    MFM_INDEX_SYNC = 0x5224,
    FM_MARK = 0xF56A, /* (F8)* to (FF)*, under the mask */
    FM_MARK_MASK = 0xFFEA,
    FM_INDEX_MARK = 0xF77A,
    FM_ZEROS_END = 0xAAAB, /* seven ZEROs and a ONE */
    MFM_ZEROS_END = 0xAAA9,
    /* A false FM mark is easily made of noise, but seldom has this many zeros before it. The number
       was chosen by trial on generated recordings. */
    MIN_CONVINCING_ZEROS = 2,
    SEARCHED = MC_BITS_WORD - BYTE + 1 /* positions tried at once */
};

/* Steps of work_limit.h, chosen by timing. */
enum { WINDOWS_IN_A_STEP = 16, MARK_WORK = 16, SIZE_SEARCH_WORK = 2048 };

static inline unsigned windows_at(const mc_floppy_windows *windows, size_t at)
{
    return (unsigned)mc_bits_at(windows->bits->data, at, BYTE);
}

static uint8_t byte_at(const mc_floppy_windows *windows, size_t at)
{
    return (uint8_t)mc_floppy_demodulate(windows_at(windows, at));
}

/* The windows of a byte in a run of its like, and those of them that any run has. */
typedef struct pattern {
    unsigned windows, mask;
} pattern;

static pattern pattern_of(mc_modulation modulation, uint8_t byte)
{
    return (pattern){mc_floppy_modulate(modulation, byte & 1U, byte, 0),
                     modulation == MC_FM ? 0xFFFF : 0x7FFF};
}

/* The bytes like `wanted` that end at `end` and start no earlier than `floor`. */
static size_t count_back(const mc_floppy_windows *windows, size_t floor, size_t end, pattern wanted)
{
    size_t count = 0;
    while (end >= floor + (count + 1) * BYTE &&
           ((windows_at(windows, end - (count + 1) * BYTE) ^ wanted.windows) & wanted.mask) == 0) {
        count++;
    }
    return count;
}

size_t mc_floppy_unfilled(const mc_floppy_windows *windows, size_t from, size_t end)
{
    const mc_modulation modulation = windows->modulation;
    const pattern fill = pattern_of(modulation, mc_floppy_format_of(windows)->fill);
    size_t unfilled = 0;
    end = mc_min_size(end, windows->bits->count);
    while (from + BYTE <= end) {
        const bool filled = ((windows_at(windows, from) ^ fill.windows) & fill.mask) == 0;
        unfilled += !filled;
        from += filled ? BYTE : 1;
    }
    return unfilled;
}

/* A ONE for each position in `word` at which the pattern ends. */
static inline uint64_t matches(uint64_t word, unsigned wanted, unsigned mask)
{
    uint64_t found = (UINT64_C(1) << SEARCHED) - 1;
#pragma GCC unroll 16
    for (unsigned bit = 0; bit < BYTE; bit++) {
        if ((mask >> bit & 1) != 0) {
            found &= ((wanted >> bit & 1) != 0 ? word : ~word) >> bit;
        }
    }
    return found;
}

/* The first starred byte from `from` on, or the number of windows. */
static size_t find_starred(const mc_floppy_windows *windows, size_t from)
{
    for (; from + BYTE <= windows->bits->count; from += SEARCHED) {
        const uint64_t word = mc_bits_at(windows->bits->data, from, MC_BITS_WORD);
        const uint64_t found =
            windows->modulation == MC_FM
                ? matches(word, FM_MARK, FM_MARK_MASK) | matches(word, FM_INDEX_MARK, 0xFFFF)
                : matches(word, MFM_SYNC, 0xFFFF) | matches(word, MFM_INDEX_SYNC, 0xFFFF);
        if (found != 0) {
            return from + (size_t)(__builtin_clzll(found) - (64 - SEARCHED));
        }
    }
    return windows->bits->count;
}

/* The first byte from `from` on that follows ZEROs and opens with a ONE, or `end`. */
static size_t find_after_zeros(const mc_floppy_windows *windows, size_t from, size_t end)
{
    enum { ZEROS = BYTE - 2 }; /* windows */
    const unsigned wanted = windows->modulation == MC_FM ? FM_ZEROS_END : MFM_ZEROS_END;
    for (; from + ZEROS < end; from += SEARCHED) {
        const uint64_t word = mc_bits_at(windows->bits->data, from, MC_BITS_WORD);
        const uint64_t found = matches(word, wanted, 0xFFFF);
        if (found != 0) {
            return mc_min_size(from + (size_t)(__builtin_clzll(found) - (64 - SEARCHED)) + ZEROS,
                               end);
        }
    }
    return end;
}

/* Takes in the syncs on either side of the starred one at `at`, with or without their star. */
static void read_syncs(const mc_floppy_windows *windows, size_t floor, size_t at,
                       mc_floppy_field *field)
{
    const unsigned starred = windows_at(windows, at) == MFM_INDEX_SYNC ? MFM_INDEX_SYNC : MFM_SYNC;
    const uint8_t sync = (uint8_t)mc_floppy_demodulate(starred);
    while (field->start >= floor + BYTE && at - field->start < MAX_SYNCS / 2 * BYTE &&
           byte_at(windows, field->start - BYTE) == sync) {
        field->start -= BYTE;
    }
    for (field->mark = field->start;
         field->syncs < MAX_SYNCS && field->mark + BYTE <= windows->bits->count &&
         byte_at(windows, field->mark) == sync;
         field->mark += BYTE) {
        field->syncs++;
        field->starred += windows_at(windows, field->mark) == starred;
    }
}

/* Damage may leave only some of the syncs. A writer that records too few has zeros before them and
 * the mark's last byte after them. */
static void take_in_spoilt_syncs(const mc_floppy_windows *windows, size_t floor,
                                 mc_floppy_field *field)
{
    const unsigned usual = mc_floppy_format_of(windows)->identifier_mark.syncs;
    const size_t length = (size_t)usual * BYTE;
    size_t mark = field->mark;
    while (mark < field->start + length && mark + BYTE <= windows->bits->count &&
           byte_at(windows, mark) < MC_FLOPPY_DELETED_MARK) {
        mark += BYTE;
    }
    if (field->starred == 0 || field->syncs >= usual || mark < floor + length ||
        mark + BYTE > windows->bits->count || byte_at(windows, mark) < MC_FLOPPY_DELETED_MARK ||
        (mark == field->mark &&
         count_back(windows, floor, field->start, pattern_of(MC_MFM, 0)) > 0)) {
        return;
    }
    const unsigned starred = windows_at(windows, field->mark - BYTE);
    field->spoilt = true;
    field->start = mark - length;
    field->syncs = usual;
    for (size_t at = field->mark; at < mark; at += BYTE) {
        field->starred += windows_at(windows, at) == starred;
    }
    field->mark = mark;
}

static const mc_floppy_field *last_of(const mc_floppy_fields *fields)
{
    return fields->count > 0 ? &fields->items[fields->count - 1] : NULL;
}

/* Reads the mark round the byte at `at`. `last` is the field before it, if there is one. */
static void read_mark(const mc_floppy_windows *windows, const mc_floppy_field *last, size_t at,
                      mc_floppy_field *field)
{
    const mc_modulation modulation = windows->modulation;
    const mc_floppy_track_format *const format = mc_floppy_format_of(windows);
    size_t floor = last ? last->end : 0;
    /* A field that does not verify may be shorter than it seems, and has no claim to the zeros. */
    const bool unsure = last && last->size > 0 && !mc_floppy_field_good(last);
    const bool overlaps = floor + (unsure ? (size_t)format->identifier_mark.zeros * BYTE : 0) > at;
    floor = overlaps ? 0 : floor;
    *field = (mc_floppy_field){.start = at, .mark = at};
    if (modulation == MC_MFM) {
        read_syncs(windows, floor, at, field);
        take_in_spoilt_syncs(windows, floor, field);
    }
    field->end = field->mark + BYTE;
    field->cut = field->end > windows->bits->count;
    field->byte = field->cut ? 0 : byte_at(windows, field->mark);
    field->zeros = (unsigned)count_back(windows, floor, field->start, pattern_of(modulation, 0));
    if (overlaps) {
        return;
    }
    const size_t end = field->start - (size_t)field->zeros * BYTE;
    mc_floppy_gap *const gap = &field->gap;
    gap->windows = end - floor;
    gap->filled = count_back(windows, floor, end, pattern_of(modulation, format->fill));
    const size_t alike =
        gap->filled > 0 || gap->windows < BYTE
            ? gap->filled
            : count_back(windows, floor, end, pattern_of(modulation, byte_at(windows, end - BYTE)));
    gap->even = alike * BYTE == gap->windows;
}

/* Where the size that the identifier gives does not verify, another may. */
static void read_block(const mc_floppy_windows *windows, const mc_buffer *bytes, unsigned code,
                       mc_floppy_field *field)
{
    const uint32_t usual = mc_size_of_code(windows->modulation == MC_FM ? 0 : 1);
    const uint32_t stated = code <= MC_MAX_SIZE_CODE ? mc_size_of_code(code) : usual;
    mc_floppy_read_content(windows, bytes, stated, field);
    if (!mc_floppy_field_good(field)) {
        const uint32_t size = mc_floppy_find_block_size(windows, bytes, field);
        mc_floppy_read_content(windows, bytes, size > 0 ? size : stated, field);
    }
}

/* Settles what kind of field the mark opens, and reads it. False if it is no mark after all. */
static bool read_field(const mc_floppy_windows *windows, const mc_floppy_fields *fields,
                       unsigned starred, mc_floppy_field *field)
{
    const mc_floppy_track_format *const format = mc_floppy_format_of(windows);
    const mc_floppy_field *const last = last_of(fields);
    const bool convincing = field->zeros >= MIN_CONVINCING_ZEROS || field->starred >= 2;
    if (starred == MFM_INDEX_SYNC || starred == FM_INDEX_MARK) {
        field->kind = MC_FLOPPY_FIELD_INDEX;
        /* One (C2)* also arises in ordinary data that is read a window out of step, and two in
         * damaged (A1)*. */
        return starred == FM_INDEX_MARK
                   ? convincing
                   : field->starred + (field->byte == MC_FLOPPY_INDEX_MARK) >= 3;
    }
    const bool expected = last && last->kind == MC_FLOPPY_FIELD_IDENTIFIER && !last->cut &&
                          field->start < last->end + (size_t)MC_FLOPPY_DATA_MARK_RANGE * BYTE;
    if (field->byte == MC_FLOPPY_IDENTIFIER_MARK || !expected) {
        field->kind = MC_FLOPPY_FIELD_IDENTIFIER;
        mc_floppy_read_content(windows, &fields->bytes, MC_FLOPPY_ADDRESS_SIZE, field);
        if (mc_floppy_field_good(field) || field->byte == MC_FLOPPY_IDENTIFIER_MARK) {
            return convincing || mc_floppy_field_good(field);
        }
        field->kind = MC_FLOPPY_FIELD_STRAY;
        field->end = field->mark + BYTE;
        field->size = 0;
        return field->zeros >= MIN_CONVINCING_ZEROS &&
               field->starred == format->identifier_mark.syncs;
    }
    field->kind = MC_FLOPPY_FIELD_BLOCK;
    read_block(windows, &fields->bytes, mc_floppy_address_of(fields, last).size_code, field);
    return mc_floppy_field_good(field) || (convincing && field->byte >= MC_FLOPPY_DELETED_MARK);
}

/* A mark with no starred byte counts only between a gap and a field that verifies. */
static bool read_misclocked(const mc_floppy_windows *windows, const mc_floppy_fields *fields,
                            mc_floppy_field *field)
{
    field->misclocked = true;
    return field->starred == 0 && field->zeros >= MIN_CONVINCING_ZEROS && field->gap.filled > 0 &&
           read_field(windows, fields, 0, field) && mc_floppy_field_good(field) &&
           field->violations == 0;
}

/* A block that does not verify was read twice, and searched for another size. */
static uint64_t work_of(const mc_floppy_field *field)
{
    const bool searched = field->kind == MC_FLOPPY_FIELD_BLOCK && !mc_floppy_field_good(field);
    return MARK_WORK + field->zeros + field->gap.filled + field->size +
           (searched ? field->size + SIZE_SEARCH_WORK : 0);
}

/* Room for one more field and its bytes. */
static mc_floppy_field *make_room(mc_floppy_fields *fields, mc_error *error)
{
    mc_floppy_field *const items =
        mc_grow(fields->items, &fields->capacity, fields->count + 1, sizeof *items, error);
    if (!items) {
        return NULL;
    }
    fields->items = items;
    const size_t most = mc_size_of_code(MC_MAX_SIZE_CODE) + MC_FLOPPY_EDC_SIZE;
    return mc_buffer_reserve(&fields->bytes, most, error) ? &items[fields->count] : NULL;
}

bool mc_floppy_find_fields(const mc_floppy_windows *windows, mc_floppy_fields *fields,
                           mc_error *error)
{
    fields->count = 0;
    fields->bytes.size = 0;
    fields->work = windows->bits->count / WINDOWS_IN_A_STEP;
    size_t starred = find_starred(windows, 0);
    size_t searched = 0; /* for marks that are not starred */
    size_t read = 0;     /* bytes; bounds the time that a string of false marks can take */
    while (fields->count < MAX_FIELDS && read < MAX_BYTES) {
        const size_t at = find_after_zeros(windows, searched, starred);
        if (at + BYTE > windows->bits->count) {
            break;
        }
        mc_floppy_field *const field = make_room(fields, error);
        if (!field) {
            return false;
        }
        read_mark(windows, last_of(fields), at, field);
        size_t next = at + 1;
        if (at == starred ? read_field(windows, fields, windows_at(windows, at), field)
                          : read_misclocked(windows, fields, field)) {
            fields->count++;
            fields->bytes.size += field->size;
            searched = field->end;
            /* A field that does not verify may be shorter than it seems, and hide the next. */
            next = mc_floppy_field_good(field) ? field->end : field->mark + BYTE;
        }
        read += field->size + field->zeros + field->gap.filled;
        fields->work += work_of(field);
        searched = mc_max_size(searched, next);
        starred = next > starred ? find_starred(windows, next) : starred;
    }
    return true;
}
