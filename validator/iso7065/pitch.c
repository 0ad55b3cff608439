/* 5.2.1 to 5.5 and 6.2.1 to 6.5: the marks and gaps from one identifier to the next.
 *
 * Rewriting a data block moves its mark a little and spoils the gaps on either side, but leaves
 * the identifiers where they were. So their pitch is measured first. If it is right, so was the
 * layout. If it is not, the blame goes to the gap or the run of zeros that accounts for it. */
#include "validator/iso7065/ruler.h"

#include <math.h>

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
    mc_iso7065_ruler ruler;
    mc_check *rules[PARTS];
    double identifier_zeros, data_zeros, identifier_gap, data_gap;
    bool lacking;       /* the track has too few sectors */
    double usual_shift; /* of the data marks in the sectors whose pitch is wrong */
} layout;

/* What can be said of the pitch after one sighting. */
typedef struct pitch {
    bool measured;
    bool blurred;  /* it seems wrong, but the measurement may be */
    double excess; /* 0 unless it is wrong */
} pitch;

static pitch pitch_of(const layout *self, const mc_iso7065_sighting *seen, bool last)
{
    /* Where a block does not verify, neither does its length. */
    if (last || !seen->next || !seen->block || !mc_iso7065_field_good(seen->block)) {
        return (pitch){0};
    }
    const mc_iso7065_pitch found = mc_iso7065_pitch_of(&self->ruler, seen);
    if (self->lacking && mc_iso7065_holds_a_sector(found.least)) {
        return (pitch){0};
    }
    mc_check *const rule = self->rules[DATA_GAP];
    const double length = mc_iso7065_distance(seen->block->start, seen->block->end);
    const double play =
        found.exact ? 0 : mc_limit(rule, "play") + mc_limit(rule, "share") / 100 * length;
    if (fabs(found.least) > play) {
        return (pitch){.measured = true, .excess = found.least};
    }
    return (pitch){.measured = true, .blurred = !mc_iso7065_same_length(found.likely, 0)};
}

static double find_usual_shift(const layout *self)
{
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i + 1 < self->checks->track->sector_count; i++) {
        const mc_iso7065_sighting *const seen = &self->ruler.reading->sightings[i].items[0];
        if (pitch_of(self, seen, false).excess != 0) {
            sum += mc_iso7065_shift_of(&self->ruler, seen);
            count++;
        }
    }
    return sum / fmax(count, 1);
}

static void offer_fill(const layout *self, mc_iso7065_outcome *outcome, const mc_iso7065_gap *gap)
{
    const uint8_t fill = mc_iso7065_coding_of(self->ruler.reading->windows.modulation)->fill;
    if (mc_iso7065_gap_intact(gap) && gap->windows > 0) {
        outcome->grade = MC_ISO7065_MET;
    } else if (self->checks->formatted) {
        mc_iso7065_note_miss(outcome, MC_ISO7065_BROKEN,
                             MC_TEXT("other bytes, up to the last %zu", gap->filled),
                             MC_TEXT("(%02X) throughout", fill));
    } else {
        mc_iso7065_note_miss(outcome, MC_ISO7065_EXCUSED, "", "");
    }
}

static void offer_length(mc_iso7065_outcome *outcome, mc_iso7065_grade grade, double nominal,
                         double excess)
{
    MC_ISO7065_OFFER(outcome, grade, MC_TEXT("%.4g bytes", round(10 * (nominal + excess)) / 10),
                     MC_TEXT("%.0f bytes", nominal));
}

/* Whether what moved the data mark is what makes the pitch wrong. Rewriting scatters the marks, so
 * among splices their mean tells more than any one. */
static bool shift_accounts(const layout *self, double shift, double excess)
{
    return self->ruler.spliced ? fabs(excess - self->usual_shift) < fmin(fabs(self->usual_shift), 1)
                               : mc_iso7065_same_length(excess, shift);
}

/* Returns the part of `excess` that is left for the data block gap to account for. */
static double offer_identifier_gap(const layout *self, const mc_iso7065_sighting *seen,
                                   double excess, mc_iso7065_outcome outcomes[PARTS])
{
    const mc_iso7065_field *const block = seen->block;
    const double shift = mc_iso7065_shift_of(&self->ruler, seen);
    const double play = mc_limit(self->rules[IDENTIFIER_GAP], "play");
    const bool accounted = shift_accounts(self, shift, excess);
    const bool misplaced = fabs(shift) >= play || (!mc_iso7065_same_length(shift, 0) &&
                                                   (self->checks->formatted || accounted));
    const bool zeros_at_fault = block->gap.even &&
                                mc_iso7065_same_length(block->zeros - self->data_zeros, shift) &&
                                (misplaced || block->zeros < self->data_zeros);
    const bool spoilt = !self->checks->formatted && !block->gap.even;
    const double fewest =
        spoilt ? mc_limit(self->rules[DATA_MARK], "spliced-zeros") : self->data_zeros;
    const uint8_t byte =
        block->byte == MC_ISO7065_DELETED_MARK ? block->byte : MC_ISO7065_DATA_MARK;
    mc_iso7065_offer_mark(&outcomes[DATA_MARK], self->rules[DATA_MARK], block, byte,
                          (unsigned)fewest, zeros_at_fault);
    offer_length(&outcomes[IDENTIFIER_GAP], mc_iso7065_met(!misplaced || zeros_at_fault),
                 self->identifier_gap, shift);
    offer_fill(self, &outcomes[IDENTIFIER_FILL], &block->gap);
    if (excess == 0 || accounted) {
        return 0;
    }
    if (!misplaced && !zeros_at_fault) {
        return excess;
    }
    /* Rewriting may have moved the mark as well. */
    return spoilt && fabs(excess - shift) < play ? 0 : excess - shift;
}

/* Cells on a grid do not show a block's speed, which 4.4.2 lets differ from the format's. */
static bool may_be_speed(const layout *self, const mc_iso7065_field *block, double excess)
{
    const double speeds = 2 * mc_limit(MC_ISO7065_RULE(self->checks, "4.4.2:long-term"), "max");
    return self->ruler.spliced && !self->ruler.timed && !self->ruler.resolved &&
           fabs(excess) <= speeds / 100 * mc_iso7065_distance(block->start, block->end);
}

static void offer_data_gap(const layout *self, const mc_iso7065_sighting *seen, pitch left,
                           mc_iso7065_outcome outcomes[PARTS])
{
    const mc_iso7065_field *const next = seen->next;
    const bool right = mc_iso7065_same_length(left.excess, 0);
    const bool zeros_at_fault =
        !right && mc_iso7065_same_length(next->zeros - self->identifier_zeros, left.excess);
    mc_iso7065_grade grade = left.blurred ? MC_ISO7065_BLURRED : MC_ISO7065_MET;
    if (!right && !zeros_at_fault) {
        grade =
            may_be_speed(self, seen->block, left.excess) ? MC_ISO7065_DOUBTED : MC_ISO7065_BROKEN;
    }
    offer_length(&outcomes[DATA_GAP], grade, self->data_gap, left.excess);
    offer_fill(self, &outcomes[DATA_FILL], &next->gap);
    MC_ISO7065_OFFER(&outcomes[NEXT_ZEROS], mc_iso7065_met(!zeros_at_fault || left.excess < 0),
                     MC_TEXT("%u (00)", next->zeros), MC_TEXT("%.0f (00)", self->identifier_zeros));
}

static void offer_sighting(const layout *self, const mc_iso7065_sighting *seen, bool last,
                           mc_iso7065_outcome outcomes[PARTS])
{
    const mc_iso7065_field *const identifier = seen->identifier;
    /* After a spoilt gap the clock may need a byte to settle. */
    const bool settling = self->ruler.timed && !identifier->gap.even;
    mc_iso7065_offer_mark(&outcomes[IDENTIFIER_MARK], self->rules[IDENTIFIER_MARK], identifier,
                          MC_ISO7065_IDENTIFIER_MARK, (unsigned)self->identifier_zeros - settling,
                          false);
    if (!seen->block || seen->block->cut) {
        return;
    }
    pitch found = pitch_of(self, seen, last);
    found.excess = offer_identifier_gap(self, seen, found.excess, outcomes);
    if (found.measured) {
        offer_data_gap(self, seen, found, outcomes);
    }
}

static layout layout_of(mc_iso7065_checks *checks, const mc_iso7065_reading *reading)
{
    layout self = {.checks = checks,
                   .rules = {[IDENTIFIER_MARK] = MC_ISO7065_LAYOUT_RULE(checks, "2.1:mark"),
                             [IDENTIFIER_GAP] = MC_ISO7065_LAYOUT_RULE(checks, "3:length"),
                             [IDENTIFIER_FILL] = MC_ISO7065_LAYOUT_RULE(checks, "3:fill"),
                             [DATA_MARK] = MC_ISO7065_LAYOUT_RULE(checks, "4.1:mark"),
                             [DATA_GAP] = MC_ISO7065_LAYOUT_RULE(checks, "5:length"),
                             [DATA_FILL] = MC_ISO7065_LAYOUT_RULE(checks, "5:fill")},
                   .lacking = mc_iso7065_lacks_sectors(checks)};
    self.identifier_zeros = mc_limit(self.rules[IDENTIFIER_MARK], "zeros");
    self.data_zeros = mc_limit(self.rules[DATA_MARK], "zeros");
    self.identifier_gap = mc_limit(self.rules[IDENTIFIER_GAP], "bytes");
    self.data_gap = mc_iso7065_sized_limit(self.rules[DATA_GAP], "bytes", checks->notes->size_code);
    self.ruler = mc_iso7065_ruler_of(reading, self.identifier_gap + self.data_zeros,
                                     self.data_gap + self.identifier_zeros);
    self.usual_shift = self.ruler.spliced ? find_usual_shift(&self) : 0;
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
    mc_iso7065_note_unclocked(reading, self.rules[IDENTIFIER_MARK]);
    mc_iso7065_note_unclocked(reading, self.rules[DATA_MARK]);
    return self.ruler.spliced;
}
