/* Finds the chain of a SIMH image again.
 *
 * The search tries each offset after the break in turn. Data can frame itself by chance, so one
 * record is not enough: a second or the end of the tape must follow it. One is enough where the
 * broken record's other length word points at it. For example, a record of 80 bytes whose leading
 * word reads 1104 has 80 in the word at offset 84, so the chain is taken up at 88. */
#include "reference/containers/tape/simh_break.h"

enum { MIN_FILL_WORDS = 4, ORDINARY_PRIVATE_SIZES = 1 << 16, MAX_WORDS_BETWEEN_RECORDS = 64 };

static uint32_t word_at(const mc_simh_break *self, size_t at)
{
    return mc_simh_word(&self->dialect, self->window.data + at);
}

/* Whether a writer may have meant this word to open a record. Most text, read as a word, opens
 * a private record of several megabytes. */
static bool is_likely_length(uint32_t word)
{
    const mc_simh_kind kind = mc_simh_kind_of(word);
    return (kind == MC_SIMH_RECORD && mc_simh_size(word) < MC_SIMH_STANDARD_SIZES) ||
           (kind == MC_SIMH_PRIVATE && mc_simh_size(word) < ORDINARY_PRIVATE_SIZES);
}

/* Whether `word` is the length of a record that takes up `size` bytes in all. */
static bool fits(const mc_simh_break *self, uint32_t word, size_t size)
{
    const size_t bare = MC_SIMH_FRAME + mc_simh_size(word);
    return ((size == bare && (self->dialect.padding != MC_SIMH_PADDED || (word & 1) == 0)) ||
            (size == bare + (word & 1) && self->dialect.padding != MC_SIMH_UNPADDED)) &&
           is_likely_length(word);
}

static bool leader_fits(const mc_simh_break *self, size_t size)
{
    return size >= MC_SIMH_FRAME && fits(self, word_at(self, 0), size);
}

static bool trailer_fits(const mc_simh_break *self, size_t size)
{
    return size >= MC_SIMH_FRAME && fits(self, word_at(self, size - MC_SIMH_WORD), size);
}

/* The length of the record at `at`, or 0. An array of equal integers frames itself, and proves
 * nothing. */
static size_t record_at(const mc_simh_break *self, mc_simh_dialect *dialect, size_t at)
{
    const size_t left = self->window.size - at;
    return left >= MC_SIMH_FRAME && is_likely_length(word_at(self, at)) &&
                   word_at(self, at + MC_SIMH_WORD) != word_at(self, at)
               ? mc_simh_framed(dialect, self->window.data + at, left)
               : 0;
}

mc_simh_chain mc_simh_walk(const mc_simh_break *at, size_t start, size_t max_records)
{
    const size_t size = at->window.size;
    mc_simh_dialect dialect = at->dialect;
    mc_simh_chain walk = {0};
    while (size - start >= MC_SIMH_WORD && walk.records < max_records &&
           walk.closing_words < MAX_WORDS_BETWEEN_RECORDS) {
        const mc_simh_kind kind = mc_simh_kind_of(word_at(at, start));
        if (kind == MC_SIMH_END_OF_MEDIUM) {
            walk.closing_words++;
            walk.reached_end = walk.records > 0 || size - start == MC_SIMH_WORD;
            return walk;
        }
        if (kind == MC_SIMH_MARK || kind == MC_SIMH_GAP || kind == MC_SIMH_HALF_GAP) {
            start += mc_simh_step(kind);
            walk.closing_words++;
            continue;
        }
        const size_t length = record_at(at, &dialect, start);
        if (length == 0) {
            return walk;
        }
        walk.last_size = mc_simh_size(word_at(at, start));
        start += length;
        walk.records++;
        walk.closing_words = 0;
    }
    walk.reached_end = at->window.ends_file && start == size;
    return walk;
}

/* Whether the first word opens a record that the end of the file cuts short. */
static bool may_be_cut(const mc_simh_break *self)
{
    const uint32_t leader = word_at(self, 0);
    return self->window.ends_file && is_likely_length(leader) &&
           MC_SIMH_FRAME + mc_simh_size(leader) + (leader & 1) > self->window.size;
}

/* Goes back from `at` over the tape marks before it. More zeros than a tape has marks are data. */
static size_t before_marks(const mc_simh_break *self, size_t at)
{
    size_t start = at;
    for (unsigned marks = 0; start >= MC_SIMH_WORD && word_at(self, start - MC_SIMH_WORD) == 0;
         marks++) {
        if (marks == MC_TAPE_MAX_MARKS_IN_A_ROW) {
            return at;
        }
        start -= MC_SIMH_WORD;
    }
    return start > 0 ? start : at;
}

/* Fills in `size` and `records_follow`. */
static mc_simh_span search(const mc_simh_break *self)
{
    const size_t end = mc_tape_search_end(&self->window);
    const bool lone_record_counts = !self->after_end && !may_be_cut(self);
    for (size_t at = self->after_end ? 0 : 1; at <= end; at++) {
        if (leader_fits(self, at) || trailer_fits(self, at)) {
            const mc_simh_chain walk = mc_simh_walk(self, at, 1);
            if (walk.records > 0 || walk.reached_end) {
                return (mc_simh_span){.size = at, .records_follow = walk.records > 0};
            }
        }
        mc_simh_dialect dialect = self->dialect;
        if (record_at(self, &dialect, at) > 0) {
            const mc_simh_chain walk = mc_simh_walk(self, at, 2);
            if (walk.records == 2 ||
                (walk.reached_end && (lone_record_counts || walk.closing_words > 0))) {
                return (mc_simh_span){.size = before_marks(self, at), .records_follow = true};
            }
        }
    }
    if (!self->window.ends_file) {
        return (mc_simh_span){.size = end};
    }
    const bool closed = end > MC_SIMH_WORD &&
                        mc_simh_kind_of(word_at(self, end - MC_SIMH_WORD)) == MC_SIMH_END_OF_MEDIUM;
    return (mc_simh_span){.size = before_marks(self, closed ? end - MC_SIMH_WORD : end)};
}

/* If the span ends as a record does that began before it: by how many bytes. Otherwise 0. */
static uint64_t overwritten_bytes(const mc_simh_break *self, size_t size)
{
    const uint32_t word = size >= MC_SIMH_WORD ? word_at(self, size - MC_SIMH_WORD) : 0;
    const uint64_t whole = MC_SIMH_FRAME + mc_simh_size(word) + (word & 1);
    const bool same_record = size > MC_SIMH_WORD && word == word_at(self, 0); /* less some bytes */
    return is_likely_length(word) && !same_record && whole > size &&
                   whole - size <= self->offset + (word & 1)
               ? whole - size
               : 0;
}

/* Some writers close an image with FF FF 00 00 over and over. */
static bool is_fill(const mc_tape_window *window)
{
    static const uint8_t fill[MC_SIMH_WORD] = {0xFF, 0xFF, 0x00, 0x00};
    return window->ends_file && window->size % MC_SIMH_WORD == 0 &&
           window->size / MC_SIMH_WORD >= MIN_FILL_WORDS &&
           memcmp(window->data, fill, sizeof fill) == 0 &&
           memcmp(window->data, window->data + MC_SIMH_WORD, window->size - MC_SIMH_WORD) == 0;
}

static bool is_padding(const mc_simh_break *self)
{
    const mc_tape_window *const window = &self->window;
    const bool closed = self->marks_before >= MC_TAPE_CLOSING_MARKS;
    if (!self->after_end && window->size < MC_SIMH_WORD) {
        /* Writers that are used to 16-bit lengths leave one such mark too many. */
        return closed && window->size == 2 && mc_le16(window->data) == 0;
    }
    return is_fill(window) || ((closed || self->after_end) && mc_tape_is_padding(window));
}

static mc_simh_span_kind kind_of_span(const mc_simh_break *self, const mc_simh_span *span)
{
    if (self->after_end) {
        return MC_SIMH_SPAN_STALE;
    }
    if (may_be_cut(self) && span->size == self->window.size) {
        return MC_SIMH_SPAN_CUT;
    }
    if (leader_fits(self, span->size) || trailer_fits(self, span->size)) {
        return MC_SIMH_SPAN_DAMAGED;
    }
    const bool after_mark =
        self->marks_before > 0 && self->marks_before <= MC_TAPE_MAX_MARKS_IN_A_ROW;
    const bool closed = after_mark && self->marks_before >= MC_TAPE_CLOSING_MARKS;
    const bool likely = is_likely_length(word_at(self, 0));
    const uint64_t overwritten = overwritten_bytes(self, span->size);
    /* Up to one byte of this may be a pad byte that the record did not have. */
    const bool more_than_marks = overwritten > self->marks_before * MC_SIMH_WORD + 1;
    if (span->records_follow) {
        return after_mark && (overwritten > 0 || span->size < MC_SIMH_WORD) ? MC_SIMH_SPAN_STALE
                                                                            : MC_SIMH_SPAN_DAMAGED;
    }
    if (likely) {
        return may_be_cut(self) ? MC_SIMH_SPAN_CUT : MC_SIMH_SPAN_DAMAGED;
    }
    if (closed) {
        return more_than_marks && self->window.ends_file ? MC_SIMH_SPAN_HARMLESS
                                                         : MC_SIMH_SPAN_STALE;
    }
    return after_mark && overwritten > 0 ? MC_SIMH_SPAN_STALE : MC_SIMH_SPAN_DAMAGED;
}

mc_simh_span mc_simh_find_span(const mc_simh_break *at)
{
    const size_t all = at->window.size;
    if (is_padding(at)) {
        return (mc_simh_span){MC_SIMH_SPAN_HARMLESS, all};
    }
    if (all < MC_SIMH_WORD) {
        return (mc_simh_span){at->after_end ? MC_SIMH_SPAN_STALE : MC_SIMH_SPAN_CUT, all};
    }
    mc_simh_span span = search(at);
    span.kind = kind_of_span(at, &span);
    if (span.kind != MC_SIMH_SPAN_DAMAGED && !span.records_follow && at->window.ends_file) {
        span.size = all; /* the marks at the end are as old as the rest */
    }
    const bool by_trailer = trailer_fits(at, span.size);
    const bool framed = by_trailer || leader_fits(at, span.size);
    span.data_start = framed ? MC_SIMH_WORD : 0;
    span.data_size =
        framed ? mc_simh_size(word_at(at, by_trailer ? span.size - MC_SIMH_WORD : 0)) : span.size;
    return span;
}
