/* 5.2.1 to 5.5 and 6.2.1 to 6.5: the marks and gaps from one identifier to the next.
 *
 * Rewriting a data block moves its mark a little and spoils the gaps on either side, but leaves
 * the identifiers where they were. So their pitch is measured first. If it is right, so was the
 * layout. If it is not, the blame goes to the gap or the run of zeros that accounts for it. */
#include "reference/floppy/diagnose/pitch_meter.h"
#include "validator/iso7065/checks.h"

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
    mc_floppy_pitch_meter meter;
    mc_check *rules[PARTS];
    double identifier_zeros, data_zeros, identifier_gap, data_gap;
    bool lacking;       /* the track has too few sectors */
    double usual_shift; /* of the data marks in the sectors whose pitch is wrong */
} layout;

/* What can be said of the pitch after one read. */
typedef struct pitch {
    bool measured;
    bool unresolved; /* it seems wrong, but the measurement may be */
    double excess;   /* 0 unless it is wrong */
} pitch;

static pitch pitch_of(const layout *self, const mc_floppy_sector_read *seen, bool last)
{
    /* Where a block does not verify, neither does its length. */
    if (last || !seen->next || !seen->block || !mc_floppy_field_good(seen->block)) {
        return (pitch){0};
    }
    const mc_floppy_pitch found = mc_floppy_pitch_of(&self->meter, seen);
    if (self->lacking && mc_iso7065_holds_a_sector(found.least)) {
        return (pitch){0};
    }
    mc_check *const rule = self->rules[DATA_GAP];
    const double length = mc_floppy_distance(seen->block->start, seen->block->end);
    const double play =
        found.exact ? 0 : mc_limit(rule, "play") + mc_limit(rule, "share") / 100 * length;
    if (fabs(found.least) > play) {
        return (pitch){.measured = true, .excess = found.least};
    }
    return (pitch){.measured = true, .unresolved = !mc_floppy_same_length(found.likely, 0)};
}

static double find_usual_shift(const layout *self)
{
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i + 1 < self->checks->track->sector_count; i++) {
        const mc_floppy_sector_read *const seen = &self->meter.decoded->reads[i].items[0];
        if (pitch_of(self, seen, false).excess != 0) {
            sum += mc_floppy_shift_of(&self->meter, seen);
            count++;
        }
    }
    return sum / fmax(count, 1);
}

/* Of the gap before `field`. */
static void note_fill(const layout *self, part which, const mc_floppy_field *field,
                      mc_iso7065_outcome outcomes[PARTS])
{
    const mc_floppy_gap *const gap = &field->gap;
    const bool formatted = self->checks->formatted;
    /* Zeros that are spoilt lie in what is taken for the gap, and are their mark's finding. */
    const double nominal = which == DATA_FILL ? self->identifier_zeros : self->data_zeros;
    const size_t spoilt = gap->even ? 0 : (size_t)fmax(nominal - field->zeros, 0) * MC_FLOPPY_BYTE;
    const size_t windows = gap->windows - mc_min_size(spoilt, gap->windows);
    const mc_floppy_comparison cells = mc_iso7065_compare_gap(
        self->rules[which], &self->meter.decoded->windows,
        field->start - (size_t)field->zeros * MC_FLOPPY_BYTE - (gap->windows - windows),
        formatted || gap->even ? windows / MC_FLOPPY_BYTE : 0);
    if (cells.compared == windows && windows > 0 && !mc_floppy_differs(&cells)) {
        outcomes[which].grade = MC_ISO7065_MET;
    } else if (formatted) {
        mc_iso7065_note_departure(
            &outcomes[which], mc_floppy_departure_of(&cells),
            MC_TEXT("other bytes, up to the last %zu", gap->filled),
            MC_TEXT("(%02X) throughout", (unsigned)mc_limit_integer(self->rules[which], "byte")));
    } else {
        mc_iso7065_note_miss(&outcomes[which], MC_ISO7065_EXCUSED, "", "");
    }
}

/* The zeros that a data mark must have after a gap that is not as formatted. A drive starts to
 * write at the first, so its splice may always spoil that one. It may spoil more where there is a
 * sign of a splice: the mark has moved, the gap is spoilt, or the spoiling runs on from the first.
 */
static unsigned fewest_zeros(const layout *self, const mc_floppy_sector_read *seen)
{
    const mc_floppy_windows *const windows = &self->meter.decoded->windows;
    const size_t bytes = (size_t)self->identifier_gap;
    const size_t end = seen->identifier->end + bytes * MC_FLOPPY_BYTE;
    const unsigned zeros = (unsigned)self->data_zeros;
    const mc_floppy_comparison gap =
        mc_iso7065_compare_gap(self->rules[IDENTIFIER_FILL], windows, end, bytes);
    mc_floppy_comparison run = {windows, end};
    mc_floppy_compare(&run, 0, 0, zeros);
    const bool spliced = seen->block->start != end + (size_t)zeros * MC_FLOPPY_BYTE ||
                         mc_floppy_differs(&gap) ||
                         (run.first < MC_FLOPPY_BYTE && run.last > run.first + MC_FLOPPY_BYTE);
    return spliced ? (unsigned)mc_limit(self->rules[DATA_MARK], "spliced-zeros") : zeros - 1;
}

static void note_length(mc_iso7065_outcome *outcome, mc_iso7065_grade grade, double nominal,
                        double excess)
{
    MC_ISO7065_NOTE(outcome, grade, MC_TEXT("%.4g bytes", round(10 * (nominal + excess)) / 10),
                    MC_TEXT("%.0f bytes", nominal));
}

/* Whether what moved the data mark is what makes the pitch wrong. Rewriting scatters the marks, so
 * among splices their mean tells more than any one. */
static bool shift_accounts(const layout *self, double shift, double excess)
{
    return self->meter.spliced ? fabs(excess - self->usual_shift) < fmin(fabs(self->usual_shift), 1)
                               : mc_floppy_same_length(excess, shift);
}

/* Returns the part of `excess` that is left for the data block gap to account for. */
static double note_identifier_gap(const layout *self, const mc_floppy_sector_read *seen,
                                  double excess, mc_iso7065_outcome outcomes[PARTS])
{
    const mc_floppy_field *const block = seen->block;
    const double shift = mc_floppy_shift_of(&self->meter, seen);
    const double play = mc_limit(self->rules[IDENTIFIER_GAP], "play");
    const bool accounted = shift_accounts(self, shift, excess);
    const bool misplaced = fabs(shift) >= play || (!mc_floppy_same_length(shift, 0) &&
                                                   (self->checks->formatted || accounted));
    const bool zeros_at_fault = block->gap.even &&
                                mc_floppy_same_length(block->zeros - self->data_zeros, shift) &&
                                (misplaced || block->zeros < self->data_zeros);
    const bool spoilt = !self->checks->formatted && !block->gap.even;
    const unsigned fewest = spoilt ? fewest_zeros(self, seen) : (unsigned)self->data_zeros;
    mc_iso7065_note_mark(&outcomes[DATA_MARK], self->rules[DATA_MARK],
                         &self->meter.decoded->windows, block, fewest, zeros_at_fault);
    note_length(&outcomes[IDENTIFIER_GAP], mc_iso7065_met(!misplaced || zeros_at_fault),
                self->identifier_gap, shift);
    note_fill(self, IDENTIFIER_FILL, block, outcomes);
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
static bool may_be_speed(const layout *self, const mc_floppy_field *block, double excess)
{
    const double speeds =
        2 * mc_limit(mc_check_of(self->checks->judge, "iso7065:4.4.2:long-term"), "max");
    return self->meter.spliced && !self->meter.timed && !self->meter.resolved &&
           fabs(excess) <= speeds / 100 * mc_floppy_distance(block->start, block->end);
}

static void note_data_gap(const layout *self, const mc_floppy_sector_read *seen, pitch left,
                          mc_iso7065_outcome outcomes[PARTS])
{
    const mc_floppy_field *const next = seen->next;
    const bool right = mc_floppy_same_length(left.excess, 0);
    const bool zeros_at_fault =
        !right && mc_floppy_same_length(next->zeros - self->identifier_zeros, left.excess);
    mc_iso7065_grade grade = left.unresolved ? MC_ISO7065_UNRESOLVED : MC_ISO7065_MET;
    if (!right && !zeros_at_fault) {
        grade =
            may_be_speed(self, seen->block, left.excess) ? MC_ISO7065_DOUBTED : MC_ISO7065_BROKEN;
    }
    note_length(&outcomes[DATA_GAP], grade, self->data_gap, left.excess);
    note_fill(self, DATA_FILL, next, outcomes);
    MC_ISO7065_NOTE(&outcomes[NEXT_ZEROS], mc_iso7065_met(!zeros_at_fault || left.excess < 0),
                    MC_TEXT("%u (00)", next->zeros), MC_TEXT("%.0f (00)", self->identifier_zeros));
}

static void note_read(const layout *self, const mc_floppy_sector_read *seen, bool last,
                      mc_iso7065_outcome outcomes[PARTS])
{
    const mc_floppy_field *const identifier = seen->identifier;
    /* After a spoilt gap the clock may need a byte to settle. */
    const bool settling = self->meter.timed && !identifier->gap.even;
    mc_iso7065_note_mark(&outcomes[IDENTIFIER_MARK], self->rules[IDENTIFIER_MARK],
                         &self->meter.decoded->windows, identifier,
                         (unsigned)self->identifier_zeros - settling, false);
    if (!seen->block || seen->block->cut) {
        return;
    }
    pitch found = pitch_of(self, seen, last);
    found.excess = note_identifier_gap(self, seen, found.excess, outcomes);
    if (found.measured) {
        note_data_gap(self, seen, found, outcomes);
    }
}

static layout layout_of(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded)
{
    layout self = {
        .checks = checks,
        .rules = {[IDENTIFIER_MARK] =
                      mc_iso7065_track_check(checks, "iso7065:5.2.1:mark", "iso7065:6.2.1:mark"),
                  [IDENTIFIER_GAP] =
                      mc_iso7065_track_check(checks, "iso7065:5.3:length", "iso7065:6.3:length"),
                  [IDENTIFIER_FILL] =
                      mc_iso7065_track_check(checks, "iso7065:5.3:fill", "iso7065:6.3:fill"),
                  [DATA_MARK] =
                      mc_iso7065_track_check(checks, "iso7065:5.4.1:mark", "iso7065:6.4.1:mark"),
                  [DATA_GAP] =
                      mc_iso7065_track_check(checks, "iso7065:5.5:length", "iso7065:6.5:length"),
                  [DATA_FILL] =
                      mc_iso7065_track_check(checks, "iso7065:5.5:fill", "iso7065:6.5:fill")},
        .lacking = mc_iso7065_lacks_sectors(checks)};
    self.identifier_zeros = mc_limit(self.rules[IDENTIFIER_MARK], "zeros");
    self.data_zeros = mc_limit(self.rules[DATA_MARK], "zeros");
    self.identifier_gap = mc_limit(self.rules[IDENTIFIER_GAP], "bytes");
    self.data_gap = mc_iso7065_sized_limit(self.rules[DATA_GAP], "bytes", checks->notes->size_code);
    self.meter = mc_floppy_pitch_meter_of(decoded, self.identifier_gap + self.data_zeros,
                                          self.data_gap + self.identifier_zeros);
    self.usual_shift = self.meter.spliced ? find_usual_shift(&self) : 0;
    return self;
}

bool mc_iso7065_check_pitch(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded)
{
    const layout self = layout_of(checks, decoded);
    const size_t count = checks->track->sector_count;
    mc_iso7065_outcome outcomes[PARTS];
    mc_iso7065_outcome zeros = {MC_ISO7065_UNSEEN};
    for (size_t i = 0; i < count; i++) {
        for (part each = 0; each < PARTS; each++) {
            outcomes[each].grade = MC_ISO7065_UNSEEN;
        }
        for (size_t j = 0; j < decoded->reads[i].count; j++) {
            const mc_floppy_sector_read *const seen = &decoded->reads[i].items[j];
            note_read(&self, seen, i + 1 == count, outcomes);
        }
        if (zeros.grade == MC_ISO7065_BROKEN) {
            outcomes[IDENTIFIER_MARK] = zeros;
        }
        zeros = outcomes[NEXT_ZEROS];
        for (part each = 0; each < NEXT_ZEROS; each++) {
            mc_iso7065_report(checks, self.rules[each], i, &outcomes[each]);
        }
    }
    mc_iso7065_note_unclocked(decoded, self.rules[IDENTIFIER_MARK]);
    mc_iso7065_note_unclocked(decoded, self.rules[DATA_MARK]);
    return self.meter.spliced;
}
