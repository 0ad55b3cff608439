/* Finds the first difference between two lots of data. A graver one replaces a milder one. */
#include "runners/run/compare.h"

#include "reference/base/bytes.h"

static void differ(mc_difference *difference, mc_likeness likeness, const char *where,
                   const char *found, const char *required)
{
    if (likeness > difference->likeness) {
        difference->likeness = likeness;
        mc_format(difference->where, sizeof difference->where, "%s", where);
        mc_format(difference->found, sizeof difference->found, "%s", found);
        mc_format(difference->required, sizeof difference->required, "%s", required);
    }
}

static const uint8_t *data_of(const mc_contents *contents, const mc_piece *piece)
{
    return piece->size > 0 ? contents->bytes.data + piece->offset : (const uint8_t *)"";
}

static size_t common_start(const uint8_t *one, const uint8_t *other, size_t size)
{
    size_t at = 0;
    while (at < size && one[at] == other[at]) {
        at++;
    }
    return at;
}

/* `index` may be the count, for the place past the end. */
static const char *name_piece(const mc_contents *contents, size_t index, char *text)
{
    if (contents->sectors && index < contents->count) {
        const mc_piece *const piece = &contents->pieces[index];
        return mc_format(text, MC_TEXT_SIZE, "%s",
                         MC_SECTOR_PLACE(piece->cylinder, piece->side, piece->number));
    }
    size_t blocks = 0;
    for (size_t i = 0; i < index; i++) {
        blocks += !contents->pieces[i].mark;
    }
    if (index < contents->count && !contents->pieces[index].mark) {
        return mc_format(text, MC_TEXT_SIZE, "block %zu", blocks + 1);
    }
    return blocks == 0 ? "the start" : mc_format(text, MC_TEXT_SIZE, "after block %zu", blocks);
}
#define PLACE(contents, index) name_piece(contents, index, (char[MC_TEXT_SIZE]){0})

static const char *describe(const mc_contents *contents, size_t index, char *text)
{
    if (index == contents->count) {
        return "the end of the data";
    }
    const mc_piece *const piece = &contents->pieces[index];
    return piece->mark ? "a mark"
                       : mc_format(text, MC_TEXT_SIZE, "%zu byte%s%s", piece->size,
                                   mc_plural(piece->size), piece->deleted ? " marked deleted" : "");
}
#define DESCRIBED(contents, index) describe(contents, index, (char[MC_TEXT_SIZE]){0})

static bool is_same_shape(const mc_piece *one, const mc_piece *other)
{
    return one->mark == other->mark && one->size == other->size && one->deleted == other->deleted;
}

static bool is_same(const mc_contents *found, size_t got, const mc_contents *wanted, size_t due)
{
    const mc_piece *const one = &found->pieces[got];
    const mc_piece *const other = &wanted->pieces[due];
    return is_same_shape(one, other) &&
           memcmp(data_of(found, one), data_of(wanted, other), one->size) == 0;
}

static void tell_wrong_piece(const mc_contents *found, size_t got, const mc_contents *wanted,
                             size_t due, mc_difference *difference)
{
    if (got == found->count || due == wanted->count ||
        !is_same_shape(&found->pieces[got], &wanted->pieces[due])) {
        differ(difference, MC_WRONG, PLACE(wanted, due), DESCRIBED(found, got),
               DESCRIBED(wanted, due));
        return;
    }
    const uint8_t *const one = data_of(found, &found->pieces[got]);
    const uint8_t *const other = data_of(wanted, &wanted->pieces[due]);
    const size_t at = common_start(one, other, found->pieces[got].size);
    differ(difference, MC_WRONG, MC_TEXT("%s, byte %zu", PLACE(wanted, due), at),
           MC_TEXT("%02X", one[at]), MC_TEXT("%02X", other[at]));
}

void mc_compare_bytes(const mc_contents *found, const mc_contents *wanted,
                      mc_difference *difference)
{
    const mc_buffer *const one = &found->bytes;
    const mc_buffer *const other = &wanted->bytes;
    const size_t at = common_start(one->data, other->data, mc_min_size(one->size, other->size));
    *difference = (mc_difference){0};
    if (at == one->size && at == other->size) {
        return;
    }
    char where[MC_TEXT_SIZE];
    mc_format(where, sizeof where, "offset %zu", at);
    for (size_t i = 0; i < wanted->count; i++) {
        const mc_piece *const piece = &wanted->pieces[i];
        if (at >= piece->offset && at - piece->offset < piece->size) {
            mc_format(where, sizeof where, "%s, byte %zu", PLACE(wanted, i), at - piece->offset);
        }
    }
    if (at == one->size || at == other->size) {
        differ(difference, MC_WRONG, where, MC_TEXT("%zu bytes in all", one->size),
               MC_TEXT("%zu", other->size));
    } else {
        differ(difference, MC_WRONG, where, MC_TEXT("%02X", one->data[at]),
               MC_TEXT("%02X", other->data[at]));
    }
}

/* Whether the good pieces from `got` up to `end` stand in `wanted` from `due` on. */
static bool run_matches(const mc_contents *found, size_t got, size_t end, const mc_contents *wanted,
                        size_t due)
{
    while (got < end && due < wanted->count && is_same(found, got, wanted, due)) {
        got++;
        due++;
    }
    return got == end;
}

/* Where in `wanted` the good pieces that follow a bad record belong. */
static size_t resume_after_loss(const mc_contents *found, size_t got, const mc_contents *wanted,
                                size_t due)
{
    size_t end = got;
    while (end < found->count && !found->pieces[end].bad) {
        end++;
    }
    const size_t length = end - got;
    if (end == found->count) {
        return wanted->count - due >= length ? wanted->count - length : due;
    }
    for (size_t start = due; start < wanted->count; start++) {
        if (run_matches(found, got, end, wanted, start)) {
            return start;
        }
    }
    return mc_min_size(due + 1, wanted->count);
}

void mc_compare_records(const mc_contents *found, const mc_contents *wanted,
                        mc_difference *difference)
{
    size_t due = 0;
    *difference = (mc_difference){0};
    for (size_t got = 0; got < found->count; got++) {
        if (found->pieces[got].bad) {
            if (difference->likeness == MC_SAME) {
                differ(difference, MC_FLAGGED, PLACE(wanted, due), "a record flagged as bad",
                       DESCRIBED(wanted, due));
            }
            due = resume_after_loss(found, got + 1, wanted, due);
        } else if (due < wanted->count && is_same(found, got, wanted, due)) {
            due++;
        } else {
            tell_wrong_piece(found, got, wanted, due, difference);
            return;
        }
    }
    if (due < wanted->count) {
        tell_wrong_piece(found, found->count, wanted, due, difference);
    }
}

/* The index of the sector in the same place, or the count. The search starts at `hint`. */
static size_t find_sector(const mc_contents *contents, const mc_piece *sector, size_t hint)
{
    for (size_t step = 0; step < contents->count; step++) {
        const size_t index = (hint + step) % contents->count;
        const mc_piece *const piece = &contents->pieces[index];
        if (piece->cylinder == sector->cylinder && piece->side == sector->side &&
            piece->number == sector->number) {
            return index;
        }
    }
    return contents->count;
}

static bool was_recorded(const mc_contents *found, size_t got, const mc_contents *recorded)
{
    const mc_piece *const sector = &found->pieces[got];
    return recorded->bytes.size > 0 &&
           memmem(recorded->bytes.data, recorded->bytes.size, data_of(found, sector), sector->size);
}

void mc_compare_sectors(const mc_contents *found, const mc_contents *wanted,
                        const mc_contents *recorded, mc_difference *difference)
{
    *difference = (mc_difference){0};
    for (size_t got = 0; got < found->count && difference->likeness != MC_WRONG; got++) {
        const size_t due = find_sector(wanted, &found->pieces[got], got);
        const bool known = due < wanted->count && !wanted->pieces[due].bad;
        if (found->pieces[got].bad) {
            differ(difference, MC_FLAGGED, PLACE(found, got), "a sector flagged as bad",
                   "its data");
        } else if (known && !is_same(found, got, wanted, due)) {
            tell_wrong_piece(found, got, wanted, due, difference);
        } else if (!known && !was_recorded(found, got, recorded)) {
            differ(difference, MC_WRONG, PLACE(found, got),
                   "a good sector with data that was never recorded",
                   "none, or one flagged as bad");
        }
    }
    for (size_t due = 0; due < wanted->count && difference->likeness < MC_LACKING; due++) {
        if (find_sector(found, &wanted->pieces[due], due) == found->count) {
            differ(difference, MC_LACKING, PLACE(wanted, due), "no such sector",
                   DESCRIBED(wanted, due));
        }
    }
}
