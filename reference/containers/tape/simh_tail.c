/* Tells the stale tail of a SIMH image from a cut or damaged record. */
#include "reference/containers/tape/simh_tail.h"

enum {
    CLOSING_MARKS = 2,
    MIN_FILL_WORDS = 4,
    ORDINARY_PRIVATE_SIZES = 1 << 16,
    MAX_WORDS_BETWEEN_RECORDS = 64
};

static uint32_t word_at(const mc_simh_tail *tail, size_t at)
{
    return mc_simh_word(&tail->dialect, tail->data + at);
}

/* Whether a writer may have meant this word to open a record. Most text, read as a word, opens
 * a private record of several megabytes. */
static bool is_likely_length(uint32_t word)
{
    const mc_simh_kind kind = mc_simh_kind_of(word);
    return (kind == MC_SIMH_RECORD && mc_simh_size(word) < MC_SIMH_STANDARD_SIZES) ||
           (kind == MC_SIMH_PRIVATE && mc_simh_size(word) < ORDINARY_PRIVATE_SIZES);
}

static size_t padded_size(const mc_simh_tail *tail, uint32_t word)
{
    return mc_simh_size(word) + (tail->dialect.padding == MC_SIMH_UNPADDED ? 0 : word & 1);
}

/* Some writers close an image with FF FF 00 00 over and over. */
static bool is_fill(const mc_simh_tail *tail)
{
    static const uint8_t fill[MC_SIMH_WORD] = {0xFF, 0xFF, 0x00, 0x00};
    return tail->ends_file && tail->size % MC_SIMH_WORD == 0 &&
           tail->size / MC_SIMH_WORD >= MIN_FILL_WORDS &&
           memcmp(tail->data, fill, sizeof fill) == 0 &&
           memcmp(tail->data, tail->data + MC_SIMH_WORD, tail->size - MC_SIMH_WORD) == 0;
}

/* What a walk along the chain met. */
typedef struct chain {
    size_t records;
    bool reached_end;
} chain;

static chain walk_chain(const mc_simh_tail *tail, size_t at, size_t max_records)
{
    mc_simh_dialect dialect = tail->dialect;
    chain walk = {0};
    size_t words = 0;
    while (tail->size - at >= MC_SIMH_WORD && walk.records < max_records &&
           words++ < MAX_WORDS_BETWEEN_RECORDS) {
        const mc_simh_kind kind = mc_simh_kind_of(word_at(tail, at));
        if (kind == MC_SIMH_END_OF_MEDIUM) {
            walk.reached_end = walk.records > 0 || tail->size - at == MC_SIMH_WORD;
            return walk;
        }
        if (kind == MC_SIMH_MARK || kind == MC_SIMH_GAP || kind == MC_SIMH_HALF_GAP) {
            at += mc_simh_step(kind);
            continue;
        }
        const size_t length = mc_simh_framed(&dialect, tail->data + at, tail->size - at);
        /* An array of equal integers frames itself, and proves nothing. */
        if (kind != MC_SIMH_RECORD || length == 0 ||
            word_at(tail, at + MC_SIMH_WORD) == word_at(tail, at)) {
            return walk;
        }
        at += length;
        walk.records++;
        words = 0;
    }
    walk.reached_end = tail->ends_file && at == tail->size;
    return walk;
}

static bool chain_resumes(const mc_simh_tail *tail, size_t at)
{
    const chain walk = walk_chain(tail, at, 1);
    return walk.records > 0 || walk.reached_end;
}

/* Whether the tail starts with a record that has only one of its two length words spoilt. */
static bool is_damaged_record(const mc_simh_tail *tail)
{
    const uint32_t leader = word_at(tail, 0);
    const bool likely = is_likely_length(leader);
    const size_t claimed_end = MC_SIMH_FRAME + padded_size(tail, leader);
    if (likely && claimed_end <= tail->size && chain_resumes(tail, claimed_end)) {
        return true;
    }
    for (size_t at = MC_SIMH_WORD; at + MC_SIMH_WORD <= tail->size; at++) {
        const uint32_t word = word_at(tail, at);
        const size_t body = at - MC_SIMH_WORD;
        const bool fits = mc_simh_size(word) == body || padded_size(tail, word) == body;
        if (fits && mc_simh_kind_of(word) == MC_SIMH_RECORD &&
            chain_resumes(tail, at + MC_SIMH_WORD)) {
            return true;
        }
    }
    return false;
}

/* Finds where an older chain takes up, after a record whose start has been written over. */
static bool find_old_chain(const mc_simh_tail *tail, size_t *start)
{
    for (size_t at = 1; at < MC_SIMH_WORD; at++) {
        if (walk_chain(tail, at, 1).records > 0) {
            *start = at; /* the old trailing word is itself partly written over */
            return true;
        }
    }
    for (size_t at = 0; at + MC_SIMH_WORD <= tail->size; at++) {
        const uint32_t word = word_at(tail, at);
        if (mc_simh_kind_of(word) == MC_SIMH_RECORD && is_likely_length(word) &&
            chain_resumes(tail, at + MC_SIMH_WORD)) {
            const size_t reach = MC_SIMH_WORD + mc_simh_size(word);
            const bool same_record = at > 0 && word == word_at(tail, 0); /* with bytes missing */
            *start = at + MC_SIMH_WORD;
            return reach > at && reach <= tail->offset + at && !same_record;
        }
    }
    return false;
}

bool mc_simh_tail_is_stale(const mc_simh_tail *tail)
{
    const bool closed = tail->marks_before >= CLOSING_MARKS;
    if (tail->size < MC_SIMH_WORD) {
        /* Writers that are used to 16-bit lengths leave one such mark too many. */
        return closed && tail->size == 2 && mc_le16(tail->data) == 0;
    }
    if (is_fill(tail)) {
        return true;
    }
    if (tail->marks_before == 0 || is_damaged_record(tail)) {
        return false;
    }
    const uint32_t leader = word_at(tail, 0);
    size_t start = 0;
    if (!is_likely_length(leader)) {
        return closed || find_old_chain(tail, &start);
    }
    if (!find_old_chain(tail, &start)) {
        return false;
    }
    /* This is also how a cut file looks, but a cut would not fall on the old chain's end. */
    const chain old = walk_chain(tail, start, SIZE_MAX);
    return old.records > 0 && (old.reached_end || !tail->ends_file);
}
