/* Finds the first difference between two sets of data. A graver kind replaces a milder one. */
#include "runners/run/data/compare.h"

#include "reference/base/bytes.h"

/* An item of the contents; `index` may be their count, for the end of the data. */
typedef struct position {
    const mc_contents *contents;
    size_t index;
} position;
#define AT(contents, index) ((position){contents, index})

static size_t records_before(position at)
{
    size_t records = 0;
    for (size_t i = 0; i < at.index; i++) {
        records += !at.contents->items[i].mark;
    }
    return records;
}

static void name_position(position at, mc_difference *difference)
{
    const mc_data_item *const item =
        at.index < at.contents->count ? &at.contents->items[at.index] : NULL;
    char *const where = difference->where;
    difference->place[0] = '\0';
    if (item && at.contents->sectors) {
        mc_format(where, MC_TEXT_SIZE, "%s",
                  MC_SECTOR_PLACE(item->cylinder, item->side, item->number));
        mc_format(difference->place, MC_TEXT_SIZE, "--track %u.%u", item->cylinder, item->side);
        return;
    }
    const size_t records = records_before(at);
    if (item && !item->mark) {
        mc_format(where, MC_TEXT_SIZE, "block %zu", records + 1);
        mc_format(difference->place, MC_TEXT_SIZE, "--record %zu", records + 1);
    } else {
        mc_format(where, MC_TEXT_SIZE, "%s",
                  records == 0 ? "the start" : MC_TEXT("after block %zu", records));
    }
}

/* `within` is "", or names a byte of the item. */
static void differ(mc_difference *difference, mc_difference_kind kind, position at,
                   const char *within, const char *found, const char *required)
{
    if (kind > difference->kind) {
        difference->kind = kind;
        name_position(at, difference);
        mc_append(difference->where, sizeof difference->where, "%s", within);
        mc_format(difference->found, sizeof difference->found, "%s", found);
        mc_format(difference->required, sizeof difference->required, "%s", required);
    }
}

static const uint8_t *data_of(const mc_contents *contents, const mc_data_item *item)
{
    return item->size > 0 ? contents->bytes.data + item->offset : (const uint8_t *)"";
}

static size_t common_start(const uint8_t *one, const uint8_t *other, size_t size)
{
    size_t at = 0;
    while (at < size && one[at] == other[at]) {
        at++;
    }
    return at;
}

static const char *describe(const mc_contents *contents, size_t index, char *text)
{
    if (index == contents->count) {
        return "the end of the data";
    }
    const mc_data_item *const item = &contents->items[index];
    return item->mark ? "a mark"
                      : mc_format(text, MC_TEXT_SIZE, "%zu byte%s%s", item->size,
                                  mc_plural(item->size), item->deleted ? " marked deleted" : "");
}
#define DESCRIBED(contents, index) describe(contents, index, (char[MC_TEXT_SIZE]){0})

static bool is_same_shape(const mc_data_item *one, const mc_data_item *other)
{
    return one->mark == other->mark && one->size == other->size && one->deleted == other->deleted;
}

static bool is_same(const mc_contents *found, size_t found_at, const mc_contents *wanted,
                    size_t wanted_at)
{
    const mc_data_item *const one = &found->items[found_at];
    const mc_data_item *const other = &wanted->items[wanted_at];
    return is_same_shape(one, other) &&
           memcmp(data_of(found, one), data_of(wanted, other), one->size) == 0;
}

static void note_wrong_item(const mc_contents *found, size_t found_at, const mc_contents *wanted,
                            size_t wanted_at, mc_difference *difference)
{
    if (found_at == found->count || wanted_at == wanted->count ||
        !is_same_shape(&found->items[found_at], &wanted->items[wanted_at])) {
        differ(difference, MC_WRONG, AT(wanted, wanted_at), "", DESCRIBED(found, found_at),
               DESCRIBED(wanted, wanted_at));
        return;
    }
    const uint8_t *const one = data_of(found, &found->items[found_at]);
    const uint8_t *const other = data_of(wanted, &wanted->items[wanted_at]);
    const size_t at = common_start(one, other, found->items[found_at].size);
    differ(difference, MC_WRONG, AT(wanted, wanted_at), MC_TEXT(", byte %zu", at),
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
    size_t index = 0;
    while (index < wanted->count && at - wanted->items[index].offset >= wanted->items[index].size) {
        index++;
    }
    const bool ended = at == one->size || at == other->size;
    const bool in_item = index < wanted->count;
    differ(difference, MC_WRONG, AT(wanted, index),
           in_item ? MC_TEXT(", byte %zu", at - wanted->items[index].offset) : "",
           ended ? MC_TEXT("%zu bytes in all", one->size) : MC_TEXT("%02X", one->data[at]),
           ended ? MC_TEXT("%zu", other->size) : MC_TEXT("%02X", other->data[at]));
    if (!in_item) {
        mc_format(difference->where, sizeof difference->where, "offset %zu", at);
    }
}

/* Whether the good items from `got` up to `end` stand in `wanted` from `due` on. */
static bool run_matches(const mc_contents *found, size_t found_at, size_t end,
                        const mc_contents *wanted, size_t wanted_at)
{
    while (found_at < end && wanted_at < wanted->count &&
           is_same(found, found_at, wanted, wanted_at)) {
        found_at++;
        wanted_at++;
    }
    return found_at == end;
}

/* Where in `wanted` the good items that follow a bad record belong. A bad record may stand for
 * any number of records and marks, so the good items up to the next bad one are searched for in
 * the rest of `wanted`. If no bad one follows, they must be its last items. For example, against
 * A B C D E, the output "A, bad, D, E" resumes at D. */
static size_t resume_after_loss(const mc_contents *found, size_t found_at,
                                const mc_contents *wanted, size_t wanted_at)
{
    size_t end = found_at;
    while (end < found->count && !found->items[end].bad) {
        end++;
    }
    const size_t length = end - found_at;
    if (end == found->count) {
        return wanted->count - wanted_at >= length ? wanted->count - length : wanted_at;
    }
    for (size_t start = wanted_at; start < wanted->count; start++) {
        if (run_matches(found, found_at, end, wanted, start)) {
            return start;
        }
    }
    return mc_min_size(wanted_at + 1, wanted->count);
}

void mc_compare_records(const mc_contents *found, const mc_contents *wanted,
                        mc_difference *difference)
{
    size_t wanted_at = 0;
    *difference = (mc_difference){0};
    for (size_t found_at = 0; found_at < found->count; found_at++) {
        if (found->items[found_at].bad) {
            if (difference->kind == MC_SAME) {
                differ(difference, MC_FLAGGED, AT(wanted, wanted_at), "", "a record flagged as bad",
                       DESCRIBED(wanted, wanted_at));
            }
            wanted_at = resume_after_loss(found, found_at + 1, wanted, wanted_at);
        } else if (wanted_at < wanted->count && is_same(found, found_at, wanted, wanted_at)) {
            wanted_at++;
        } else {
            note_wrong_item(found, found_at, wanted, wanted_at, difference);
            return;
        }
    }
    if (wanted_at < wanted->count) {
        note_wrong_item(found, found->count, wanted, wanted_at, difference);
    }
}

/* The index of the sector with the same address, or the count. The search starts at `hint`. */
static size_t find_sector(const mc_contents *contents, const mc_data_item *sector, size_t hint)
{
    for (size_t step = 0; step < contents->count; step++) {
        const size_t index = (hint + step) % contents->count;
        const mc_data_item *const item = &contents->items[index];
        if (item->cylinder == sector->cylinder && item->side == sector->side &&
            item->number == sector->number) {
            return index;
        }
    }
    return contents->count;
}

static bool was_recorded(const mc_contents *found, size_t found_at, const mc_contents *recorded)
{
    const mc_data_item *const sector = &found->items[found_at];
    return recorded->bytes.size > 0 &&
           memmem(recorded->bytes.data, recorded->bytes.size, data_of(found, sector), sector->size);
}

void mc_compare_sectors(const mc_contents *found, const mc_contents *wanted,
                        const mc_contents *recorded, mc_difference *difference)
{
    *difference = (mc_difference){0};
    for (size_t found_at = 0; found_at < found->count && difference->kind != MC_WRONG; found_at++) {
        const size_t wanted_at = find_sector(wanted, &found->items[found_at], found_at);
        const bool known = wanted_at < wanted->count && !wanted->items[wanted_at].bad;
        if (found->items[found_at].bad) {
            differ(difference, MC_FLAGGED, AT(found, found_at), "", "a sector flagged as bad",
                   "its data");
        } else if (known && !is_same(found, found_at, wanted, wanted_at)) {
            note_wrong_item(found, found_at, wanted, wanted_at, difference);
        } else if (!known && !was_recorded(found, found_at, recorded)) {
            differ(difference, MC_WRONG, AT(found, found_at), "",
                   "a good sector with data that was never recorded",
                   "none, or one flagged as bad");
        }
    }
    for (size_t wanted_at = 0; wanted_at < wanted->count && difference->kind < MC_LACKING;
         wanted_at++) {
        if (find_sector(found, &wanted->items[wanted_at], wanted_at) == found->count) {
            differ(difference, MC_LACKING, AT(wanted, wanted_at), "", "no such sector",
                   DESCRIBED(wanted, wanted_at));
        }
    }
}
