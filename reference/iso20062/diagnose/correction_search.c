/* ISO/IEC 20062, 11.2.6 and 11.2.7: searches for a correction of a segment that its CRC
 * confirms. */
#include "reference/iso20062/diagnose/correction_search.h"

#include "reference/iso20062/diagnose/ecc_comparison.h"
#include "reference/iso20062/diagnose/overhead_search.h"

enum {
    SIDE = MC_ISO20062_SIDE,

    /* Overhead packets that a guess takes as lost, not unused. Chosen by trial on generated
     * recordings. */
    MAX_LOST_OVERHEAD = 4,
    MAX_GUESSES = 2 + MAX_LOST_OVERHEAD
};

typedef struct range {
    unsigned from, to;
} range;

typedef struct attempt {
    const mc_iso20062_codes *codes;
    const mc_iso20062_assembled_segment *assembled;
    const mc_iso20062_continuation *continuation;
    const mc_iso20062_flush_point *point;
    mc_iso20062_line_kind excluded; /* lines not to be used, or MC_ISO20062_LINE_KINDS */
    bool accepts_doubtful;          /* doubtful packets are taken as they are */
    mc_iso20062_corrected_segment *corrected;
} attempt;

static void mark_unused(mc_iso20062_corrected_segment *corrected, range unused)
{
    for (unsigned position = unused.from; position < unused.to; position++) {
        corrected->origin[position] = corrected->origin[position] == MC_ISO20062_ABSENT
                                          ? MC_ISO20062_UNUSED
                                          : corrected->origin[position];
    }
    corrected->missing = 0;
    for (unsigned position = 0; position < MC_ISO20062_DATA_AREA_PACKETS; position++) {
        corrected->missing += !mc_iso20062_is_known(corrected->origin[position]);
    }
}

static void start_over(const attempt *self, range unused)
{
    mc_iso20062_corrected_segment *const corrected = self->corrected;
    corrected->segment = self->assembled->segment;
    corrected->rebuilt = corrected->step_count = 0;
    for (unsigned position = 0; position < MC_ISO20062_SEGMENT_PACKETS; position++) {
        const uint8_t origin = self->assembled->origin[position];
        corrected->origin[position] = origin == MC_ISO20062_DOUBTFUL && self->accepts_doubtful
                                          ? MC_ISO20062_RECEIVED
                                          : origin;
        if (origin == MC_ISO20062_ABSENT) {
            memset(MC_ISO20062_PACKET(&corrected->segment, position), 0, MC_ISO20062_PACKET_BYTES);
        }
    }
    mark_unused(corrected, unused);
}

static void read_contents(const attempt *self)
{
    mc_iso20062_corrected_segment *const corrected = self->corrected;
    mc_iso20062_read_contents(self->codes, &corrected->segment, corrected->origin,
                              self->continuation, &corrected->contents);
}

static void correct_lines(const attempt *self)
{
    mc_iso20062_detect_power(self->codes, self->corrected);
    mc_iso20062_correct_lines(self->codes, self->corrected, self->excluded);
    read_contents(self);
}

static range longest_absence(const mc_iso20062_assembled_segment *assembled)
{
    range longest = {0, 0};
    unsigned from = 0;
    for (unsigned position = 0; position < MC_ISO20062_KEY_POSITION; position++) {
        if (assembled->origin[position] != MC_ISO20062_ABSENT) {
            from = position + 1;
        } else if (position + 1 - from > longest.to - longest.from) {
            longest = (range){from, position + 1};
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
        guesses[count++] =
            (range){self->point->last_data_position + 1U,
                    MC_ISO20062_DATA_AREA_PACKETS - SIDE + self->point->overhead_column};
    }
    const range absent = longest_absence(self->assembled);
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
        correct_lines(self);
        if (contents->known && (i == 0 || (contents->coherent && contents->unused_packets > 0))) {
            return true;
        }
    }
    return false;
}

static void try_to_correct(const attempt *self)
{
    mc_iso20062_corrected_segment *const corrected = self->corrected;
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
        correct_lines(self);
    }
}

static bool is_confirmed(const mc_iso20062_corrected_segment *corrected)
{
    return corrected->missing == 0 && corrected->contents.crc_right;
}

/* A wrong ECC packet gives wrong data to all that is rebuilt from it, so each kind of line is
 * left out in turn. Then packets with a wrong CRC are taken as they are. If the segment CRC
 * confirms none of that, the first result stands. */
static void try_other_ways(attempt self)
{
    const mc_iso20062_contents *const contents = &self.corrected->contents;
    const attempt first = self;
    const bool suspect = self.corrected->rebuilt > 0 && self.corrected->missing == 0;
    const bool doubts =
        memchr(self.assembled->origin, MC_ISO20062_DOUBTFUL, MC_ISO20062_SEGMENT_PACKETS) != NULL;
    for (self.excluded = MC_ISO20062_ROWS; suspect && self.excluded < MC_ISO20062_LINE_KINDS;
         self.excluded++) {
        try_to_correct(&self);
        if (is_confirmed(self.corrected)) {
            return;
        }
    }
    if (doubts) {
        self = first;
        self.accepts_doubtful = true;
        try_to_correct(&self);
        if (contents->crc_right) {
            return;
        }
    }
    if (suspect || doubts) {
        try_to_correct(&first);
    }
}

/* The only line of a kind with a wrong ECC packet, or SIDE. */
static unsigned only_wrong_line(const mc_iso20062_corrected_segment *corrected,
                                mc_iso20062_line_kind kind)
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

/* A packet with a right CRC can still hold other data than the segment's ECC was worked out
 * from. Just one row, one column and one diagonal then disagree, and they cross at that packet:
 * row 5, column 3 and diagonal 2, for example. It is rebuilt from its row. */
static void undo_alteration(const attempt *self)
{
    mc_iso20062_corrected_segment *const corrected = self->corrected;
    const unsigned row = only_wrong_line(corrected, MC_ISO20062_ROWS);
    const unsigned column = only_wrong_line(corrected, MC_ISO20062_COLUMNS);
    const unsigned position = row * SIDE + column;
    if (row == SIDE || column == SIDE ||
        only_wrong_line(corrected, MC_ISO20062_DIAGONALS) != (row + SIDE - column) % SIDE) {
        return;
    }
    /* The one unused packet of a flushed segment may have been recorded, not as zeros, and lost. */
    const bool was_skipped = corrected->origin[position] == MC_ISO20062_UNUSED &&
                             corrected->contents.unused_packets == 1;
    if (!was_skipped && !mc_iso20062_was_read(corrected->origin[position])) {
        return;
    }
    memcpy(MC_ISO20062_PACKET(&corrected->segment, MC_ISO20062_ROW_ECC),
           MC_ISO20062_PACKET(&self->assembled->segment, MC_ISO20062_ROW_ECC),
           (size_t)MC_ISO20062_ECC_PACKETS * MC_ISO20062_PACKET_BYTES);
    corrected->altered = !was_skipped;
    corrected->altered_position = position;
    corrected->origin[position] = MC_ISO20062_ABSENT;
    corrected->missing++;
    mc_iso20062_correct_line(self->codes, corrected, row);
    read_contents(self);
    mc_iso20062_compare_ecc(self->codes, corrected);
}

void mc_iso20062_correct_segment(const mc_iso20062_codes *codes,
                                 const mc_iso20062_assembled_segment *assembled,
                                 const mc_iso20062_continuation *continuation,
                                 const mc_iso20062_flush_point *point,
                                 mc_iso20062_corrected_segment *corrected)
{
    const attempt first = {codes, assembled, continuation, point, MC_ISO20062_LINE_KINDS,
                           false, corrected};
    try_to_correct(&first);
    if (!is_confirmed(corrected)) {
        try_other_ways(first);
    }
    corrected->altered = false;
    mc_iso20062_compare_ecc(codes, corrected);
    undo_alteration(&first);
    corrected->unused_not_zeros = mc_iso20062_fits_other_unused(codes, assembled, corrected);
}
