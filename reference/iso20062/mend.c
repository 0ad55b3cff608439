/* ISO/IEC 20062, 11.2.6: rebuilds the lost packets of a segment.
 *
 * A line can be mended only if the unused packets of a flushed segment are known to be unused,
 * and that is told by the overhead, which may itself be lost. So the overhead is first sought
 * under guesses at the unused range, and the mending is then done afresh with the true one. */
#include "reference/iso20062/mend.h"

enum { SIDE = MC_VXA_SIDE, MOST_GUESSES = 6, MOST_LOST_OVERHEAD = 4 };

typedef struct range {
    unsigned from, to;
} range;

typedef struct attempt {
    const mc_vxa_codes *codes;
    const mc_vxa_gathered *gathered;
    const mc_vxa_carry *carry;
    const mc_vxa_flush_point *point;
    mc_vxa_line_kind shunned; /* lines not to be used, or MC_VXA_LINE_KINDS */
    bool credulous;           /* doubtful packets are taken as they are */
    mc_vxa_mended *mended;
} attempt;

static void mark_unused(mc_vxa_mended *mended, range unused)
{
    for (unsigned place = unused.from; place < unused.to; place++) {
        mended->origin[place] =
            mended->origin[place] == MC_VXA_ABSENT ? MC_VXA_UNUSED : mended->origin[place];
    }
    mended->missing = 0;
    for (unsigned place = 0; place < MC_VXA_DATA_PLACES; place++) {
        mended->missing += !mc_vxa_is_known(mended->origin[place]);
    }
}

static void start_over(const attempt *self, range unused)
{
    mc_vxa_mended *const mended = self->mended;
    mended->segment = self->gathered->segment;
    mended->rebuilt = 0;
    for (unsigned place = 0; place < MC_VXA_PLACES; place++) {
        const uint8_t origin = self->gathered->origin[place];
        mended->origin[place] =
            origin == MC_VXA_DOUBTFUL && self->credulous ? MC_VXA_RECEIVED : origin;
        if (origin == MC_VXA_ABSENT) {
            memset(MC_VXA_PACKET(&mended->segment, place), 0, MC_VXA_PACKET_BYTES);
        }
    }
    mark_unused(mended, unused);
}

static bool mend_line(const mc_vxa_codes *codes, mc_vxa_mended *mended, unsigned index)
{
    const mc_vxa_line line = mc_vxa_line_at(index);
    mc_rs_places erasures = {0};
    for (unsigned i = 0; i < MC_VXA_LINE_PLACES; i++) {
        if (!mc_vxa_is_known(mended->origin[line.place[i]])) {
            if (erasures.count == 2) {
                return false;
            }
            erasures.place[erasures.count++] = (uint8_t)i;
        }
    }
    if (erasures.count == 0) {
        return false;
    }
    mc_vxa_fill_line(codes, mended->power, &mended->segment, &line, &erasures);
    for (unsigned i = 0; i < erasures.count; i++) {
        const unsigned place = line.place[erasures.place[i]];
        mended->origin[place] = MC_VXA_REBUILT;
        mended->missing -= place < MC_VXA_DATA_PLACES;
        mended->rebuilt += place < MC_VXA_DATA_PLACES;
    }
    return true;
}

static void read_contents(const attempt *self)
{
    mc_vxa_mended *const mended = self->mended;
    mc_vxa_read_contents(self->codes, &mended->segment, mended->origin, self->carry,
                         &mended->contents);
}

/* Each packet that one line gives may let another line be mended. */
static void mend_lines(const attempt *self)
{
    mc_vxa_mended *const mended = self->mended;
    mc_vxa_detect_power(self->codes, mended);
    for (bool progress = true; progress && mended->missing > 0;) {
        progress = false;
        for (unsigned index = 0; index < MC_VXA_LINES && mended->missing > 0; index++) {
            progress |= index / SIDE != self->shunned && mend_line(self->codes, mended, index);
        }
    }
    read_contents(self);
}

static range longest_absence(const mc_vxa_gathered *gathered)
{
    range longest = {0, 0};
    unsigned from = 0;
    for (unsigned place = 0; place < MC_VXA_KEY_PLACE; place++) {
        if (gathered->origin[place] != MC_VXA_ABSENT) {
            from = place + 1;
        } else if (place + 1 - from > longest.to - longest.from) {
            longest = (range){from, place + 1};
        }
    }
    return longest;
}

/* The first guess is that every packet is used. */
static unsigned guess_unused(const attempt *self, range guesses[MOST_GUESSES])
{
    unsigned count = 0;
    guesses[count++] = (range){0, 0};
    if (self->point) {
        guesses[count++] = (range){self->point->last_data_place + 1U,
                                   MC_VXA_DATA_PLACES - SIDE + self->point->overhead_column};
    }
    const range absent = longest_absence(self->gathered);
    for (unsigned lost = 0; lost < MOST_LOST_OVERHEAD && absent.from + lost < absent.to; lost++) {
        guesses[count++] = (range){absent.from, absent.to - lost};
    }
    return count;
}

static bool seek_overhead(const attempt *self)
{
    const mc_vxa_contents *const contents = &self->mended->contents;
    range guesses[MOST_GUESSES];
    const unsigned count = guess_unused(self, guesses);
    for (unsigned i = 0; i < count; i++) {
        start_over(self, guesses[i]);
        mend_lines(self);
        if (contents->known && (i == 0 || (contents->coherent && contents->unused_packets > 0))) {
            return true;
        }
    }
    return false;
}

static void try_to_mend(const attempt *self)
{
    mc_vxa_mended *const mended = self->mended;
    const mc_vxa_contents *const contents = &mended->contents;
    start_over(self, (range){0, 0});
    read_contents(self);
    const bool sought = !contents->known;
    range unused = {0, 0};
    if (!sought || seek_overhead(self)) {
        /* A skipped packet is recorded, and may hold anything. */
        const bool skipped = contents->unused_packets == 1 && !contents->overhead.key.flush;
        unused = (range){contents->data_packets,
                         contents->data_packets + (skipped ? 0 : contents->unused_packets)};
    }
    if (sought) {
        start_over(self, unused);
    } else {
        mark_unused(mended, unused);
    }
    if (sought || mended->missing > 0) {
        mend_lines(self);
    }
}

static bool is_confirmed(const mc_vxa_mended *mended)
{
    return mended->missing == 0 && mended->contents.crc_right;
}

/* A wrong ECC packet spoils what is rebuilt from it, so other lines may do better. */
static void try_other_ways(attempt self)
{
    const mc_vxa_contents *const contents = &self.mended->contents;
    const attempt first = self;
    const bool spoilt = self.mended->rebuilt > 0 && self.mended->missing == 0;
    const bool doubts = memchr(self.gathered->origin, MC_VXA_DOUBTFUL, MC_VXA_PLACES) != NULL;
    for (self.shunned = MC_VXA_ROWS; spoilt && self.shunned < MC_VXA_LINE_KINDS; self.shunned++) {
        try_to_mend(&self);
        if (is_confirmed(self.mended)) {
            return;
        }
    }
    if (doubts) {
        self = first;
        self.credulous = true;
        try_to_mend(&self);
        if (contents->crc_right) {
            return;
        }
    }
    if (spoilt || doubts) {
        try_to_mend(&first);
    }
}

/* The only line of a kind with a wrong ECC packet, or SIDE. */
static unsigned only_wrong_line(const mc_vxa_mended *mended, mc_vxa_line_kind kind)
{
    const uint8_t *const match = mended->match + (size_t)kind * 2 * SIDE;
    unsigned found = SIDE;
    unsigned count = 0;
    for (unsigned number = 0; number < SIDE; number++) {
        if (match[number] == MC_VXA_MATCHES_NOTHING &&
            match[SIDE + number] == MC_VXA_MATCHES_NOTHING) {
            found = number;
            count++;
        }
    }
    return count == 1 ? found : SIDE;
}

static void undo_alteration(const attempt *self)
{
    mc_vxa_mended *const mended = self->mended;
    const unsigned row = only_wrong_line(mended, MC_VXA_ROWS);
    const unsigned column = only_wrong_line(mended, MC_VXA_COLUMNS);
    const unsigned place = row * SIDE + column;
    if (row == SIDE || column == SIDE ||
        only_wrong_line(mended, MC_VXA_DIAGONALS) != (row + SIDE - column) % SIDE) {
        return;
    }
    /* The one unused packet of a flushed segment may have been recorded, not as zeros, and lost. */
    const bool was_skipped =
        mended->origin[place] == MC_VXA_UNUSED && mended->contents.unused_packets == 1;
    if (!was_skipped && !mc_vxa_was_read(mended->origin[place])) {
        return;
    }
    memcpy(MC_VXA_PACKET(&mended->segment, MC_VXA_ROW_ECC),
           MC_VXA_PACKET(&self->gathered->segment, MC_VXA_ROW_ECC),
           (size_t)MC_VXA_ECC_PLACES * MC_VXA_PACKET_BYTES);
    mended->altered = !was_skipped;
    mended->altered_place = place;
    mended->origin[place] = MC_VXA_ABSENT;
    mended->missing++;
    mend_line(self->codes, mended, row);
    read_contents(self);
    mc_vxa_compare_ecc(self->codes, mended);
}

void mc_vxa_mend_segment(const mc_vxa_codes *codes, const mc_vxa_gathered *gathered,
                         const mc_vxa_carry *carry, const mc_vxa_flush_point *point,
                         mc_vxa_mended *mended)
{
    const attempt first = {codes, gathered, carry, point, MC_VXA_LINE_KINDS, false, mended};
    try_to_mend(&first);
    if (!is_confirmed(mended)) {
        try_other_ways(first);
    }
    mended->altered = false;
    mc_vxa_compare_ecc(codes, mended);
    undo_alteration(&first);
}
