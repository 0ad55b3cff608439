/* ISO/IEC 20062, 11.2.6: rebuilds the lost packets of a segment.
 *
 * A line can be mended only if the unused packets of a flushed segment are known to be unused,
 * and that is told by the overhead, which may itself be lost. So the overhead is first sought
 * under guesses at the unused range, and the mending is then done afresh with the true one. */
#include "reference/iso20062/mend.h"

enum { SIDE = MC_ISO20062_SIDE, MAX_GUESSES = 6, MAX_LOST_OVERHEAD = 4 };

typedef struct range {
    unsigned from, to;
} range;

typedef struct attempt {
    const mc_iso20062_codes *codes;
    const mc_iso20062_gathered *gathered;
    const mc_iso20062_carry *carry;
    const mc_iso20062_flush_point *point;
    mc_iso20062_line_kind shunned; /* lines not to be used, or MC_ISO20062_LINE_KINDS */
    bool credulous;                /* doubtful packets are taken as they are */
    mc_iso20062_mended *corrected;
} attempt;

static void mark_unused(mc_iso20062_mended *corrected, range unused)
{
    for (unsigned place = unused.from; place < unused.to; place++) {
        corrected->origin[place] = corrected->origin[place] == MC_ISO20062_ABSENT
                                       ? MC_ISO20062_UNUSED
                                       : corrected->origin[place];
    }
    corrected->missing = 0;
    for (unsigned place = 0; place < MC_ISO20062_DATA_PLACES; place++) {
        corrected->missing += !mc_iso20062_is_known(corrected->origin[place]);
    }
}

static void start_over(const attempt *self, range unused)
{
    mc_iso20062_mended *const corrected = self->corrected;
    corrected->segment = self->gathered->segment;
    corrected->rebuilt = 0;
    for (unsigned place = 0; place < MC_ISO20062_PLACES; place++) {
        const uint8_t origin = self->gathered->origin[place];
        corrected->origin[place] =
            origin == MC_ISO20062_DOUBTFUL && self->credulous ? MC_ISO20062_RECEIVED : origin;
        if (origin == MC_ISO20062_ABSENT) {
            memset(MC_ISO20062_PACKET(&corrected->segment, place), 0, MC_ISO20062_PACKET_BYTES);
        }
    }
    mark_unused(corrected, unused);
}

static bool mend_line(const mc_iso20062_codes *codes, mc_iso20062_mended *corrected, unsigned index)
{
    const mc_iso20062_line line = mc_iso20062_line_at(index);
    mc_rs_places erasures = {0};
    for (unsigned i = 0; i < MC_ISO20062_LINE_PLACES; i++) {
        if (!mc_iso20062_is_known(corrected->origin[line.place[i]])) {
            if (erasures.count == 2) {
                return false;
            }
            erasures.place[erasures.count++] = (uint8_t)i;
        }
    }
    if (erasures.count == 0) {
        return false;
    }
    mc_iso20062_fill_line(codes, corrected->power, &corrected->segment, &line, &erasures);
    for (unsigned i = 0; i < erasures.count; i++) {
        const unsigned place = line.place[erasures.place[i]];
        corrected->origin[place] = MC_ISO20062_REBUILT;
        corrected->missing -= place < MC_ISO20062_DATA_PLACES;
        corrected->rebuilt += place < MC_ISO20062_DATA_PLACES;
    }
    return true;
}

static void read_contents(const attempt *self)
{
    mc_iso20062_mended *const corrected = self->corrected;
    mc_iso20062_read_contents(self->codes, &corrected->segment, corrected->origin, self->carry,
                              &corrected->contents);
}

/* Each packet that one line gives may let another line be mended. */
static void mend_lines(const attempt *self)
{
    mc_iso20062_mended *const corrected = self->corrected;
    mc_iso20062_detect_power(self->codes, corrected);
    for (bool progress = true; progress && corrected->missing > 0;) {
        progress = false;
        for (unsigned index = 0; index < MC_ISO20062_LINES && corrected->missing > 0; index++) {
            progress |= index / SIDE != self->shunned && mend_line(self->codes, corrected, index);
        }
    }
    read_contents(self);
}

static range longest_absence(const mc_iso20062_gathered *gathered)
{
    range longest = {0, 0};
    unsigned from = 0;
    for (unsigned place = 0; place < MC_ISO20062_KEY_PLACE; place++) {
        if (gathered->origin[place] != MC_ISO20062_ABSENT) {
            from = place + 1;
        } else if (place + 1 - from > longest.to - longest.from) {
            longest = (range){from, place + 1};
        }
    }
    return longest;
}

/* The first guess is that every packet is used. */
static unsigned guess_unused(const attempt *self, range guesses[MAX_GUESSES])
{
    unsigned count = 0;
    guesses[count++] = (range){0, 0};
    if (self->point) {
        guesses[count++] = (range){self->point->last_data_place + 1U,
                                   MC_ISO20062_DATA_PLACES - SIDE + self->point->overhead_column};
    }
    const range absent = longest_absence(self->gathered);
    for (unsigned lost = 0; lost < MAX_LOST_OVERHEAD && absent.from + lost < absent.to; lost++) {
        guesses[count++] = (range){absent.from, absent.to - lost};
    }
    return count;
}

static bool seek_overhead(const attempt *self)
{
    const mc_iso20062_contents *const contents = &self->corrected->contents;
    range guesses[MAX_GUESSES];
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
    mc_iso20062_mended *const corrected = self->corrected;
    const mc_iso20062_contents *const contents = &corrected->contents;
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
        mark_unused(corrected, unused);
    }
    if (sought || corrected->missing > 0) {
        mend_lines(self);
    }
}

static bool is_confirmed(const mc_iso20062_mended *corrected)
{
    return corrected->missing == 0 && corrected->contents.crc_right;
}

/* A wrong ECC packet spoils what is rebuilt from it, so other lines may do better. */
static void try_other_ways(attempt self)
{
    const mc_iso20062_contents *const contents = &self.corrected->contents;
    const attempt first = self;
    const bool spoilt = self.corrected->rebuilt > 0 && self.corrected->missing == 0;
    const bool doubts =
        memchr(self.gathered->origin, MC_ISO20062_DOUBTFUL, MC_ISO20062_PLACES) != NULL;
    for (self.shunned = MC_ISO20062_ROWS; spoilt && self.shunned < MC_ISO20062_LINE_KINDS;
         self.shunned++) {
        try_to_mend(&self);
        if (is_confirmed(self.corrected)) {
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
static unsigned only_wrong_line(const mc_iso20062_mended *corrected, mc_iso20062_line_kind kind)
{
    const uint8_t *const match = corrected->match + (size_t)kind * 2 * SIDE;
    unsigned found = SIDE;
    unsigned count = 0;
    for (unsigned number = 0; number < SIDE; number++) {
        if (match[number] == MC_ISO20062_MATCHES_NOTHING &&
            match[SIDE + number] == MC_ISO20062_MATCHES_NOTHING) {
            found = number;
            count++;
        }
    }
    return count == 1 ? found : SIDE;
}

static void undo_alteration(const attempt *self)
{
    mc_iso20062_mended *const corrected = self->corrected;
    const unsigned row = only_wrong_line(corrected, MC_ISO20062_ROWS);
    const unsigned column = only_wrong_line(corrected, MC_ISO20062_COLUMNS);
    const unsigned place = row * SIDE + column;
    if (row == SIDE || column == SIDE ||
        only_wrong_line(corrected, MC_ISO20062_DIAGONALS) != (row + SIDE - column) % SIDE) {
        return;
    }
    /* The one unused packet of a flushed segment may have been recorded, not as zeros, and lost. */
    const bool was_skipped =
        corrected->origin[place] == MC_ISO20062_UNUSED && corrected->contents.unused_packets == 1;
    if (!was_skipped && !mc_iso20062_was_read(corrected->origin[place])) {
        return;
    }
    memcpy(MC_ISO20062_PACKET(&corrected->segment, MC_ISO20062_ROW_ECC),
           MC_ISO20062_PACKET(&self->gathered->segment, MC_ISO20062_ROW_ECC),
           (size_t)MC_ISO20062_ECC_PLACES * MC_ISO20062_PACKET_BYTES);
    corrected->altered = !was_skipped;
    corrected->altered_place = place;
    corrected->origin[place] = MC_ISO20062_ABSENT;
    corrected->missing++;
    mend_line(self->codes, corrected, row);
    read_contents(self);
    mc_iso20062_compare_ecc(self->codes, corrected);
}

void mc_iso20062_mend_segment(const mc_iso20062_codes *codes, const mc_iso20062_gathered *gathered,
                              const mc_iso20062_carry *carry, const mc_iso20062_flush_point *point,
                              mc_iso20062_mended *corrected)
{
    const attempt first = {codes, gathered, carry, point, MC_ISO20062_LINE_KINDS, false, corrected};
    try_to_mend(&first);
    if (!is_confirmed(corrected)) {
        try_other_ways(first);
    }
    corrected->altered = false;
    mc_iso20062_compare_ecc(codes, corrected);
    undo_alteration(&first);
}
