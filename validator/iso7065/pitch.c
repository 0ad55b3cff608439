/* 5.2.1 to 5.5 and 6.2.1 to 6.5: the marks and gaps from one identifier to the next.
 *
 * Rewriting a data block moves its mark a little and spoils the gaps on either side, but leaves
 * the identifiers where they were. So their pitch is measured first. If it is right, so was the
 * layout. If it is not, the blame goes to the gap or the run of zeros that accounts for it. */
#include "validator/iso7065/checks.h"

#include <math.h>

enum { BYTE = MC_ISO7065_BYTE, SPEED_SAMPLE = 20 * BYTE };

/* A change of cell length below this, from an identifier to its block, may be only noise. */
static const double least_speed_step = 0.0015;

typedef enum part {
    IDENTIFIER_MARK,
    IDENTIFIER_GAP,
    IDENTIFIER_FILL,
    DATA_MARK,
    DATA_GAP,
    DATA_FILL,
    NEXT_ZEROS, /* too many of them, which only the pitch before them can show */
    PARTS
} part;

/* Lengths are in bytes. */
typedef struct layout {
    mc_iso7065_checks *checks;
    const mc_iso7065_reading *reading;
    mc_check *rules[PARTS];
    double zeros, identifier_gap, data_gap;
    bool timed;   /* a block that was written at another speed can be told by its cells */
    bool spliced; /* some block of the track has been rewritten */
    bool slipped; /* and the phase of bytes changes there, as far as the input can show */
    bool lacking; /* the track has too few sectors */
} layout;

static double distance(size_t from, size_t to)
{
    return ((double)to - (double)from) / BYTE;
}

static double window_of_identifier(const layout *self, const mc_iso7065_field *field)
{
    const size_t zeros = mc_min_size(field->zeros, 4) * BYTE;
    return mc_iso7065_window_over(self->reading, field->start - zeros, field->end - 1);
}

/* The distance in bytes of the formatting drive's own length. */
static double timed_distance(const layout *self, size_t from, size_t to, double window)
{
    const mc_clocked *const clocked = &self->reading->clocked;
    return (mc_clock_time(clocked, to) - mc_clock_time(clocked, from)) / window / BYTE;
}

static double nearer_to_zero(double a, double b)
{
    return fabs(a) <= fabs(b) ? a : b;
}

/* How much later than the layout says the block's mark comes. */
static double shift_of(const layout *self, const mc_iso7065_sighting *seen)
{
    const double nominal = self->identifier_gap + self->zeros;
    const double counted = distance(seen->identifier->end, seen->block->start) - nominal;
    if (!self->timed || seen->block->gap.even) {
        return counted;
    }
    return nearer_to_zero(counted, timed_distance(self, seen->identifier->end, seen->block->start,
                                                  window_of_identifier(self, seen->identifier)) -
                                       nominal);
}

/* By how much the pitch round a block may seem to be off. */
static double play_of(const layout *self, const mc_iso7065_field *block)
{
    mc_check *const rule = self->rules[DATA_GAP];
    const double length = distance(block->start, block->end);
    return self->spliced ? mc_limit(rule, "play") + mc_limit(rule, "share") / 100 * length : 0;
}

/* By how much the pitch is too long; 0 if it is right as far as can be told. */
static double excess_of(const layout *self, const mc_iso7065_sighting *seen)
{
    const mc_iso7065_field *const block = seen->block;
    const double length = distance(block->start, block->end);
    const double nominal = self->identifier_gap + length + self->data_gap + 2 * self->zeros;
    double excess = distance(seen->identifier->end, seen->next->start) - nominal;
    const double play = play_of(self, block);
    if (fabs(excess) > play && self->timed) {
        /* Each end of the block is held against the identifier beside it, so that a drive whose
         * speed wanders as it reads does not matter. */
        const double before = window_of_identifier(self, seen->identifier);
        const double after = window_of_identifier(self, seen->next);
        const double step =
            (mc_iso7065_window_over(self->reading, block->start, block->start + SPEED_SAMPLE) /
                 before +
             mc_iso7065_window_over(self->reading, block->end - SPEED_SAMPLE, block->end - 1) /
                 after) /
                2 -
            1;
        const double corrected = excess + step * length;
        if (self->spliced) {
            const double timed = timed_distance(self, seen->identifier->end, seen->next->start,
                                                (before + after) / 2) -
                                 nominal;
            excess = nearer_to_zero(excess, nearer_to_zero(corrected, timed));
        } else if (fabs(step) >= least_speed_step && fabs(corrected) <= fmax(1, fabs(excess) / 3)) {
            excess = 0;
        }
    }
    return fabs(excess) > play ? excess : 0;
}

static void offer_fill(const layout *self, mc_iso7065_outcome *outcome, const mc_iso7065_gap *gap)
{
    const uint8_t fill = mc_iso7065_coding_of(self->reading->windows.modulation)->fill;
    const mc_iso7065_grade spoilt =
        self->checks->formatted ? MC_ISO7065_BROKEN : MC_ISO7065_EXCUSED;
    const mc_iso7065_grade grade =
        mc_iso7065_gap_intact(gap) && gap->windows > 0 ? MC_ISO7065_MET : spoilt;
    MC_ISO7065_OFFER(
        outcome, grade,
        grade == MC_ISO7065_EXCUSED ? "" : MC_TEXT("other bytes, up to the last %zu", gap->filled),
        grade == MC_ISO7065_EXCUSED ? "" : MC_TEXT("(%02X) throughout", fill));
}

static void offer_length(mc_iso7065_outcome *outcome, mc_iso7065_grade grade, double nominal,
                         double excess)
{
    MC_ISO7065_OFFER(outcome, grade, MC_TEXT("%.4g bytes", round(10 * (nominal + excess)) / 10),
                     MC_TEXT("%.0f bytes", nominal));
}

static bool zeros_explain(const layout *self, const mc_iso7065_field *field, double excess)
{
    return fabs(field->zeros - self->zeros - excess) < 0.5;
}

/* Returns the part of `excess` that lies before the data mark. */
static double offer_identifier_gap(const layout *self, const mc_iso7065_sighting *seen,
                                   double excess, mc_iso7065_outcome outcomes[PARTS])
{
    const mc_iso7065_field *const block = seen->block;
    const double shift = shift_of(self, seen);
    const bool formatted = self->checks->formatted;
    const bool whole_excess = fabs(excess - shift) < (self->spliced ? 1 : 0.01);
    const bool misplaced = fabs(shift) >= mc_limit(self->rules[IDENTIFIER_GAP], "play") ||
                           (fabs(shift) >= 0.5 && (formatted || (excess != 0 && whole_excess)));
    const bool zeros_at_fault = block->gap.even && fabs(shift) >= 0.5 &&
                                zeros_explain(self, block, shift) && (misplaced || shift < 0);
    const bool spoilt = !formatted && !block->gap.even;
    const double fewest = spoilt ? mc_limit(self->rules[DATA_MARK], "spliced-zeros") : self->zeros;
    const uint8_t byte =
        block->byte == MC_ISO7065_DELETED_MARK ? block->byte : MC_ISO7065_DATA_MARK;
    mc_iso7065_offer_mark(&outcomes[DATA_MARK], self->rules[DATA_MARK], block, byte,
                          (unsigned)fewest, zeros_at_fault);
    offer_length(&outcomes[IDENTIFIER_GAP], mc_iso7065_met(!misplaced || zeros_at_fault),
                 self->identifier_gap, shift);
    offer_fill(self, &outcomes[IDENTIFIER_FILL], &block->gap);
    return misplaced || zeros_at_fault ? shift : 0;
}

static void offer_data_gap(const layout *self, const mc_iso7065_sighting *seen, double excess,
                           mc_iso7065_outcome outcomes[PARTS])
{
    const mc_iso7065_field *const next = seen->next;
    const bool right = fabs(excess) <= fmax(play_of(self, seen->block), 0.01);
    const bool zeros_at_fault = !right && zeros_explain(self, next, excess);
    /* Cells on a grid do not show a block's speed, which 4.4.2 lets differ from the format's. */
    const double speeds = 2 * mc_limit(MC_ISO7065_RULE(self->checks, "4.4.2:long-term"), "max");
    const bool doubted =
        self->slipped && !self->timed &&
        fabs(excess) <= speeds / 100 * distance(seen->block->start, seen->block->end);
    offer_length(&outcomes[DATA_GAP],
                 right || zeros_at_fault ? MC_ISO7065_MET
                 : doubted               ? MC_ISO7065_DOUBTED
                                         : MC_ISO7065_BROKEN,
                 self->data_gap, excess);
    offer_fill(self, &outcomes[DATA_FILL], &next->gap);
    MC_ISO7065_OFFER(&outcomes[NEXT_ZEROS], mc_iso7065_met(!zeros_at_fault || excess < 0),
                     MC_TEXT("%u (00)", next->zeros), MC_TEXT("%.0f (00)", self->zeros));
}

static void offer_sighting(const layout *self, const mc_iso7065_sighting *seen, bool last,
                           mc_iso7065_outcome outcomes[PARTS])
{
    const mc_iso7065_field *const identifier = seen->identifier;
    /* After a spoilt gap the clock may need a byte to settle. */
    const bool settling = self->timed && !identifier->gap.even;
    mc_iso7065_offer_mark(&outcomes[IDENTIFIER_MARK], self->rules[IDENTIFIER_MARK], identifier,
                          MC_ISO7065_IDENTIFIER_MARK, (unsigned)self->zeros - settling, false);
    if (seen->block == NULL || seen->block->cut) {
        return;
    }
    /* Where a block does not verify, neither does its length. */
    bool pitched = !last && seen->next != NULL && mc_iso7065_field_good(seen->block);
    double excess = pitched ? excess_of(self, seen) : 0;
    if (self->lacking && excess > mc_size_of_code(0)) {
        pitched = false; /* a sector that is missing has its own finding */
        excess = 0;
    }
    const double before_mark = offer_identifier_gap(self, seen, excess, outcomes);
    if (pitched) {
        offer_data_gap(self, seen, excess != 0 ? excess - before_mark : 0, outcomes);
    }
}

/* Whether some sector has a splice in every turn. Noise in one turn is no splice. */
static bool has_splices(const mc_iso7065_reading *reading)
{
    const size_t count = reading->listed->sector_count;
    for (size_t i = 0; i < count; i++) {
        bool seen_whole = false;
        bool seen_even = false;
        for (size_t j = 0; j < reading->sightings[i].count; j++) {
            const mc_iso7065_sighting *const seen = &reading->sightings[i].items[j];
            if (seen->block != NULL && mc_iso7065_field_good(seen->block)) {
                seen_whole = true;
                seen_even |= seen->block->gap.even &&
                             (i + 1 == count || seen->next == NULL || seen->next->gap.even);
            }
        }
        if (seen_whole && !seen_even) {
            return true;
        }
    }
    return false;
}

static bool has_slips(const mc_iso7065_reading *reading)
{
    for (size_t i = 0; i < reading->fields.count; i++) {
        const mc_iso7065_field *const field = &reading->fields.items[i];
        if (i > 0 && field->kind != MC_ISO7065_FIELD_INDEX && field->gap.windows % BYTE != 0) {
            return true;
        }
    }
    return reading->source->form == MC_TRACK_BYTES;
}

static layout layout_of(mc_iso7065_checks *checks, const mc_iso7065_reading *reading)
{
    const unsigned code = checks->notes->size_code;
    layout self = {.checks = checks,
                   .reading = reading,
                   .rules = {[IDENTIFIER_MARK] = MC_ISO7065_LAYOUT_RULE(checks, "2.1:mark"),
                             [IDENTIFIER_GAP] = MC_ISO7065_LAYOUT_RULE(checks, "3:length"),
                             [IDENTIFIER_FILL] = MC_ISO7065_LAYOUT_RULE(checks, "3:fill"),
                             [DATA_MARK] = MC_ISO7065_LAYOUT_RULE(checks, "4.1:mark"),
                             [DATA_GAP] = MC_ISO7065_LAYOUT_RULE(checks, "5:length"),
                             [DATA_FILL] = MC_ISO7065_LAYOUT_RULE(checks, "5:fill")},
                   .timed = reading->flux->timing != MC_TIMING_NONE,
                   .spliced = has_splices(reading),
                   .lacking = checks->track->sector_count < mc_iso7065_shape_of(code)->sectors};
    self.slipped = self.spliced && has_slips(reading);
    self.zeros = mc_limit(self.rules[IDENTIFIER_MARK], "zeros");
    self.identifier_gap = mc_limit(self.rules[IDENTIFIER_GAP], "bytes");
    self.data_gap = mc_iso7065_sized_limit(self.rules[DATA_GAP], "bytes", code);
    return self;
}

bool mc_iso7065_check_pitch(mc_iso7065_checks *checks, const mc_iso7065_reading *reading)
{
    const layout self = layout_of(checks, reading);
    const size_t count = checks->track->sector_count;
    mc_iso7065_outcome outcomes[PARTS];
    mc_iso7065_outcome zeros = {MC_ISO7065_UNSEEN};
    for (size_t i = 0; i < count; i++) {
        for (part each = 0; each < PARTS; each++) {
            outcomes[each].grade = MC_ISO7065_UNSEEN;
        }
        for (size_t j = 0; j < reading->sightings[i].count; j++) {
            const mc_iso7065_sighting *const seen = &reading->sightings[i].items[j];
            offer_sighting(&self, seen, i + 1 == count, outcomes);
        }
        if (zeros.grade == MC_ISO7065_BROKEN) {
            outcomes[IDENTIFIER_MARK] = zeros;
        }
        zeros = outcomes[NEXT_ZEROS];
        for (part each = 0; each < NEXT_ZEROS; each++) {
            mc_iso7065_report(checks, self.rules[each], i, &outcomes[each]);
        }
    }
    if (reading->source->form == MC_TRACK_BYTES) {
        static const char *const reason = "this image does not show the missing clocks of marks";
        mc_not_assessed(self.rules[IDENTIFIER_MARK], reason);
        mc_not_assessed(self.rules[DATA_MARK], reason);
    }
    return self.spliced;
}
