/* Items that agree are paired as they come. Where they stop agreeing, the next anchor is looked
 * for: the nearest record that each tape has once, and only once, within a window. What lies before
 * the anchor is lined up at the least cost, as in an edit distance. Marks and repeated records are
 * no anchors, since they would fit in many places. With Z for a block of zeros and ? for a bad one:
 *
 *     A Z ? Z Q        The anchor is Q. A record that one tape lacks costs little beside a bad
 *     A Z Z Z Z Q      record, so ? stands for two Z, and no Z is left over.
 *
 * The window doubles until it holds an anchor. Past its greatest size, the rest of each tape is
 * searched for the records in the other's window, so a run of any length may be missing. */
#include "reference/reads/alignment.h"

#include "reference/base/bytes.h"

enum { MIN_WINDOW = 32, MAX_WINDOW = 1 << 15, SQUARE = 256, MAX_CELLS = SQUARE * SQUARE };

/* Costs. A record that has changed costs less than one that is missing from each tape. */
enum {
    BAD_OF_ITS_SIZE = 1,
    BAD_OF_OTHER_SIZE = 2,
    COVERED = 2,
    COVERED_WITHOUT_ROOM = 3,
    BAD_FOR_MARK = 3,
    CHANGED = 6,
    MISSING = 7,
    RESIZED = 8,
    NEVER = 1 << 20
};

typedef enum move { FIRST_ALONE, SECOND_ALONE, BOTH } move;

typedef struct slot {
    uint64_t digest;
    uint32_t count[2], place[2];
} slot;

typedef struct aligner {
    mc_store *tapes[2];
    uint64_t count[2], at[2];
    uint64_t anchor[2]; /* or where to look for one again */
    bool anchored;
    mc_item last[2]; /* that were handed on */
    mc_step_taker *take;
    void *state;
    mc_error *error;

    slot slots[4 * MAX_WINDOW];
    size_t slot_count;
    mc_item items[2][MAX_WINDOW];
    uint32_t costs[2][MAX_WINDOW + 1];
    uint8_t moves[MAX_CELLS];
} aligner;

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static mc_item item_at(const aligner *self, unsigned tape, uint64_t index)
{
    return mc_item_at(self->tapes[tape], index, self->error);
}

static bool agree_at(const aligner *self, uint64_t first, uint64_t second)
{
    const mc_item items[2] = {item_at(self, 0, first), item_at(self, 1, second)};
    return mc_items_agree(&items[0], &items[1]);
}

static bool advance(aligner *self, move how)
{
    mc_item items[2];
    mc_step step = {0};
    for (unsigned tape = 0; tape < 2; tape++) {
        const bool ended = self->at[tape] == self->count[tape];
        items[tape] = ended ? (mc_item){0} : item_at(self, tape, self->at[tape]);
        if (how == BOTH || how == (move)tape) {
            step.items[tape] = &items[tape];
            self->last[tape] = items[tape];
            self->at[tape]++;
        } else {
            step.covered = self->last[tape].bad || items[tape].bad;
            step.outside = ended || self->at[tape] == 0;
        }
    }
    return !mc_failed(self->error) && self->take(self->state, &step, self->error);
}

/* The slot of a good record, which may be empty; NULL for any other item. */
static slot *slot_of(aligner *self, const mc_item *item)
{
    if (item->bad || item->kind != MC_ITEM_DATA) {
        return NULL;
    }
    for (uint64_t i = item->digest[1];; i++) {
        slot *const found = &self->slots[i % self->slot_count];
        if (found->count[0] + found->count[1] == 0 || found->digest == item->digest[0]) {
            return found;
        }
    }
}

static void offer_anchor(aligner *self, uint64_t first, uint64_t second)
{
    if (!self->anchored || first + second < self->anchor[0] + self->anchor[1]) {
        self->anchor[0] = first;
        self->anchor[1] = second;
        self->anchored = true;
    }
}

static void search_window(aligner *self, size_t window)
{
    self->slot_count = 4 * window;
    memset(self->slots, 0, self->slot_count * sizeof *self->slots);
    for (unsigned tape = 0; tape < 2; tape++) {
        for (uint32_t i = 0; i < least(window, self->count[tape] - self->at[tape]); i++) {
            const mc_item item = item_at(self, tape, self->at[tape] + i);
            slot *const found = slot_of(self, &item);
            if (found) {
                found->digest = item.digest[0];
                found->count[tape]++;
                found->place[tape] = i;
            }
        }
    }
    for (const slot *found = self->slots; found < self->slots + self->slot_count; found++) {
        if (found->count[0] == 1 && found->count[1] == 1) {
            offer_anchor(self, self->at[0] + found->place[0], self->at[1] + found->place[1]);
        }
    }
}

static void search_beyond_window(aligner *self, unsigned tape)
{
    const unsigned other = 1 - tape;
    for (uint64_t i = self->at[tape] + MAX_WINDOW; i < self->count[tape]; i++) {
        const mc_item item = item_at(self, tape, i);
        const slot *const found = slot_of(self, &item);
        if (found && found->count[other] == 1 && found->count[tape] == 0) {
            const uint64_t match = self->at[other] + found->place[other];
            offer_anchor(self, tape == 0 ? i : match, tape == 0 ? match : i);
            return;
        }
    }
}

static void find_anchor(aligner *self)
{
    self->anchored = false;
    for (size_t window = MIN_WINDOW; window <= MAX_WINDOW && !self->anchored; window *= 2) {
        search_window(self, window);
        if (self->at[0] + window >= self->count[0] && self->at[1] + window >= self->count[1]) {
            offer_anchor(self, self->count[0], self->count[1]);
        }
    }
    if (!self->anchored) {
        search_beyond_window(self, 0);
        search_beyond_window(self, 1);
    }
    for (unsigned tape = 0; tape < 2 && !self->anchored; tape++) {
        self->anchor[tape] = self->at[tape] + MAX_WINDOW / 2;
    }
    while (self->anchored && self->anchor[0] > self->at[0] && self->anchor[1] > self->at[1] &&
           agree_at(self, self->anchor[0] - 1, self->anchor[1] - 1)) {
        self->anchor[0]--;
        self->anchor[1]--;
    }
}

static uint32_t cost_of_pair(const mc_item *a, const mc_item *b)
{
    const bool mark = mc_item_is_mark(a) || mc_item_is_mark(b);
    if (a->bad || b->bad) {
        return mark                                       ? BAD_FOR_MARK
               : a->size == b->size || (a->bad && b->bad) ? BAD_OF_ITS_SIZE
                                                          : BAD_OF_OTHER_SIZE;
    }
    return mc_items_agree(a, b) ? 0 : mark ? NEVER : a->size == b->size ? CHANGED : RESIZED;
}

/* Of an item for which a bad record beside it may stand. An empty one may stand for anything. */
static uint32_t cost_beside(const mc_item *beside, const mc_item *item)
{
    return !beside->bad                                     ? MISSING
           : beside->size == 0 || beside->size > item->size ? COVERED
                                                            : COVERED_WITHOUT_ROOM;
}

/* Of an item that `tape` lacks before the `index`th of its `size` items in hand. */
static uint32_t cost_of_lack(const aligner *self, unsigned tape, size_t index, size_t size,
                             const mc_item *item)
{
    const mc_item *const items = self->items[tape];
    return (uint32_t)least(cost_beside(index > 0 ? &items[index - 1] : &self->last[tape], item),
                           index < size ? cost_beside(&items[index], item) : MISSING);
}

/* Finds the cheapest move from each pair of places to the end of the items in hand. */
static void find_moves(aligner *self, size_t rows, size_t columns)
{
    uint32_t *below = self->costs[0];
    uint32_t *costs = self->costs[1];
    below[columns] = 0;
    for (size_t column = columns; column-- > 0;) {
        below[column] =
            below[column + 1] + cost_of_lack(self, 0, rows, rows, &self->items[1][column]);
    }
    for (size_t row = rows; row-- > 0;) {
        const mc_item *const own = &self->items[0][row];
        costs[columns] = below[columns] + cost_of_lack(self, 1, columns, columns, own);
        for (size_t column = columns; column-- > 0;) {
            const mc_item *const other = &self->items[1][column];
            const uint32_t both = below[column + 1] + cost_of_pair(own, other);
            const uint32_t first = below[column] + cost_of_lack(self, 1, column, columns, own);
            const uint32_t second = costs[column + 1] + cost_of_lack(self, 0, row, rows, other);
            costs[column] = (uint32_t)least(both, least(first, second));
            self->moves[row * columns + column] = costs[column] == both    ? BOTH
                                                  : costs[column] == first ? FIRST_ALONE
                                                                           : SECOND_ALONE;
        }
        uint32_t *const done = costs;
        costs = below;
        below = done;
    }
}

/* Both have items left. Where they are too many, the first are lined up and half of those kept. */
static void line_up(aligner *self, const uint64_t left[2])
{
    size_t size[2];
    size[0] = least(least(left[0], MAX_WINDOW), mc_max_size(SQUARE, MAX_CELLS / left[1]));
    size[1] = least(least(left[1], MAX_WINDOW), MAX_CELLS / size[0]);
    size_t kept[2];
    for (unsigned tape = 0; tape < 2; tape++) {
        kept[tape] = size[tape] < left[tape] ? size[tape] / 2 : size[tape];
        for (size_t i = 0; i < size[tape]; i++) {
            self->items[tape][i] = item_at(self, tape, self->at[tape] + i);
        }
    }
    find_moves(self, size[0], size[1]);
    for (size_t row = 0, column = 0; row < kept[0] && column < kept[1];) {
        const move how = self->moves[row * size[1] + column];
        if (!advance(self, how)) {
            return;
        }
        row += how != SECOND_ALONE;
        column += how != FIRST_ALONE;
    }
}

static void go_on(aligner *self)
{
    const bool before[2] = {self->at[0] < self->anchor[0], self->at[1] < self->anchor[1]};
    const bool searched = self->anchored ? before[0] || before[1] : before[0] && before[1];
    const uint64_t *const end = searched && self->anchored ? self->anchor : self->count;
    const uint64_t left[2] = {end[0] - self->at[0], end[1] - self->at[1]};
    if (left[0] == 0 || left[1] == 0) {
        advance(self, left[0] > 0 ? FIRST_ALONE : SECOND_ALONE);
    } else if (agree_at(self, self->at[0], self->at[1])) {
        advance(self, BOTH);
    } else if (searched) {
        line_up(self, left);
    } else {
        find_anchor(self);
    }
}

bool mc_align(mc_store *first, mc_store *second, mc_step_taker *take, void *state, mc_error *error)
{
    aligner *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    self->tapes[0] = first;
    self->tapes[1] = second;
    self->count[0] = mc_item_count(first);
    self->count[1] = mc_item_count(second);
    self->take = take;
    self->state = state;
    self->error = error;
    while (!mc_failed(error) && (self->at[0] < self->count[0] || self->at[1] < self->count[1])) {
        go_on(self);
    }
    free(self);
    return !mc_failed(error);
}
