/* 5.1 and 6.1: the index gap. Where the index pulse lies is settled from the whole disk. */
#include "validator/iso7065/checks.h"

#include <math.h>

enum { BYTE = MC_FLOPPY_BYTE };

typedef struct index_gap {
    mc_iso7065_checks *checks;
    const mc_floppy_decoded_track *decoded;
    mc_check *length_rule, *mark_rule, *fill_rule, *identifier_rule;
    mc_iso7065_outcome length, mark, fill, identifier;
    unsigned zeros;
    bool lacking; /* the track has too few sectors */
} index_gap;

double mc_iso7065_index_gap(const mc_floppy_decoded_track *decoded,
                            const mc_floppy_sector_read *first, unsigned zeros)
{
    return mc_floppy_bytes_from_index(decoded, first, first->identifier->start) - zeros;
}

/* Formatting starts at the index and leaves a splice there. One that lies away from the captured
 * pulse shows that the two drives do not agree on where the index is. */
static bool pulse_has_moved(const index_gap *self, const mc_floppy_field *mark, double lead)
{
    const double apart = fabs((double)mark->gap.filled - lead);
    return self->decoded->flux->timing == MC_TIMING_MEASURED && !mark->gap.even &&
           apart > mc_limit(self->length_rule, "play") &&
           (double)mark->gap.filled <= mc_limit(self->fill_rule, "before-mark") + 1;
}

static bool starts_at_index(const mc_floppy_field *mark, double lead, double excess)
{
    return fabs(excess - round(excess)) * BYTE < 1 && (double)mark->gap.filled + 1 >= round(lead);
}

/* By how much the part after the mark is too long, but for what the identifier's zeros explain. */
static double excess_after_mark(index_gap *self, const mc_floppy_sector_read *seen)
{
    const mc_floppy_field *const identifier = seen->identifier;
    const double excess = mc_floppy_in_bytes(identifier->start - seen->index_mark->end) -
                          self->zeros - mc_limit(self->length_rule, "after-mark");
    const bool explained = mc_floppy_same_length((double)identifier->zeros - self->zeros, excess);
    MC_ISO7065_NOTE(&self->identifier,
                    mc_iso7065_met(!explained || identifier->zeros <= self->zeros),
                    MC_TEXT("%u (00)", identifier->zeros), MC_TEXT("%u (00)", self->zeros));
    /* A PLL miscounts the windows of a dropout or of noise. The whole gap is timed all the same. */
    const bool miscounted = self->decoded->flux->timing == MC_TIMING_MEASURED &&
                            !identifier->gap.even &&
                            fabs(excess) <= mc_limit(self->length_rule, "doubt");
    return explained || miscounted || mc_floppy_same_length(excess, 0) ? 0 : excess;
}

/* Damage that hides the mark leaves it in part, or leaves no code at all. */
static void note_no_mark(index_gap *self, const mc_floppy_field *identifier)
{
    const size_t back =
        (self->zeros + 1 + (size_t)mc_limit(self->length_rule, "after-mark")) * BYTE;
    const mc_floppy_comparison cells = mc_iso7065_compare_mark(
        self->mark_rule, &self->decoded->windows,
        identifier->start - mc_min_size(back, identifier->start), self->zeros, false);
    mc_iso7065_note_departure(&self->mark,
                              (mc_departure){.cause = mc_floppy_departure_of(&cells).cause},
                              "no index mark", "one");
}

static void note_mark_and_fill(index_gap *self, const mc_floppy_sector_read *seen, double lead)
{
    const mc_floppy_windows *const windows = &self->decoded->windows;
    const mc_floppy_field *const mark = seen->index_mark;
    const mc_floppy_field *const identifier = seen->identifier;
    if (!mark) {
        note_no_mark(self, identifier);
        return;
    }
    const double wanted = floor(fmin(lead + 0.5, mc_limit(self->fill_rule, "before-mark"))) -
                          mc_limit(self->fill_rule, "ill-defined");
    const mc_floppy_comparison first =
        mc_iso7065_compare_gap(self->fill_rule, windows, mark->start - (size_t)mark->zeros * BYTE,
                               (size_t)fmax(wanted, 0));
    const mc_floppy_comparison second = mc_iso7065_compare_gap(
        self->fill_rule, windows, identifier->start - (size_t)identifier->zeros * BYTE,
        identifier->gap.windows / BYTE);
    const bool before = !mc_floppy_differs(&first) && mark->zeros <= 2 * self->zeros;
    const bool after = !mc_floppy_differs(&second) && second.compared == identifier->gap.windows &&
                       identifier->zeros <= 2 * self->zeros;
    /* Zeros in place of gap bytes are a fault of the gap, and not of the mark. */
    mc_iso7065_note_mark(&self->mark, self->mark_rule, windows, mark, self->zeros, before);
    /* Zeros that are spoilt lie in what is taken for the gap, and are their mark's finding. */
    const bool first_counts = mark->zeros >= self->zeros;
    const bool second_counts = identifier->zeros >= self->zeros;
    if ((first_counts && !before) || (second_counts && !after)) {
        const bool early = first_counts && !before;
        mc_departure departure = mc_floppy_departure_of(early ? &first : &second);
        departure.found += early; /* so that the two parts have other signatures */
        mc_iso7065_note_departure(
            &self->fill, departure,
            MC_TEXT("other bytes %s the index mark", early ? "before" : "after"),
            MC_TEXT("(%02X)", (unsigned)mc_limit_integer(self->fill_rule, "byte")));
    } else if (first_counts && second_counts) {
        self->fill.grade = MC_ISO7065_MET;
    }
}

static void note_read(index_gap *self, const mc_floppy_sector_read *seen)
{
    const mc_floppy_decoded_track *const decoded = self->decoded;
    const mc_floppy_field *const mark = seen->index_mark;
    const double nominal = mc_limit(self->length_rule, "bytes");
    const bool cued = decoded->turns.cued;
    double excess = cued ? mc_iso7065_index_gap(decoded, seen, self->zeros) - nominal : 0;
    const double own_zeros = excess + self->zeros - seen->identifier->zeros;
    excess = fabs(own_zeros) < fabs(excess) ? own_zeros : excess;
    const bool seen_whole = mc_floppy_in_bytes(seen->identifier->start) >= nominal;
    const double after = mark ? excess_after_mark(self, seen) : 0;
    /* Without an index, a mark is known to be absent only if its part of the track was surely
     * captured. */
    const bool position_seen = decoded->whole && (cued || (seen_whole && !self->lacking));
    if ((!mark && !position_seen) ||
        (self->lacking && mc_iso7065_holds_a_sector(fmax(excess, after)))) {
        return;
    }
    double lead = mc_limit(self->fill_rule, "before-mark");
    if (mark) {
        lead = cued ? mc_floppy_bytes_from_index(decoded, seen, mark->start) - self->zeros : lead;
        lead = fmin(lead, mc_floppy_in_bytes(mark->gap.windows) + mark->zeros - self->zeros + 1);
    }
    note_mark_and_fill(self, seen, lead);
    if (after != 0) {
        const double wanted = mc_limit(self->length_rule, "after-mark");
        mc_iso7065_note_miss(&self->length, MC_ISO7065_BROKEN,
                             MC_TEXT("%.4g bytes after the index mark", wanted + after),
                             MC_TEXT("%.0f bytes", wanted));
    } else if (cued) {
        mc_iso7065_notes *const notes = self->checks->notes;
        if (!notes->index_measured || fabs(excess) < fabs(notes->index_excess)) {
            notes->index_excess = excess;
            notes->pulse_moved = mark && pulse_has_moved(self, mark, lead);
            notes->index_exact = mark && starts_at_index(mark, lead, excess);
        }
        notes->index_measured = true;
    }
}

void mc_iso7065_check_index_gap(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded)
{
    index_gap self = {
        .checks = checks,
        .decoded = decoded,
        .length_rule = mc_iso7065_track_check(checks, "iso7065:5.1:length", "iso7065:6.1:length"),
        .mark_rule = mc_iso7065_track_check(checks, "iso7065:5.1:mark", "iso7065:6.1:mark"),
        .fill_rule = mc_iso7065_track_check(checks, "iso7065:5.1:fill", "iso7065:6.1:fill"),
        .identifier_rule =
            mc_iso7065_track_check(checks, "iso7065:5.2.1:mark", "iso7065:6.2.1:mark"),
        .lacking = mc_iso7065_lacks_sectors(checks)};
    self.zeros = (unsigned)mc_limit_integer(self.mark_rule, "zeros");
    for (size_t i = 0; i < decoded->reads[0].count; i++) {
        note_read(&self, &decoded->reads[0].items[i]);
    }
    if (!checks->notes->index_measured) {
        mc_iso7065_report(checks, self.length_rule, SIZE_MAX, &self.length);
    }
    mc_iso7065_report(checks, self.mark_rule, SIZE_MAX, &self.mark);
    mc_iso7065_report(checks, self.fill_rule, SIZE_MAX, &self.fill);
    if (self.identifier.grade == MC_ISO7065_BROKEN) {
        mc_iso7065_report(checks, self.identifier_rule, 0, &self.identifier);
    }
    if (!decoded->turns.cued) {
        mc_not_assessed(self.length_rule, "the capture does not show where the index is");
    }
    mc_iso7065_note_unclocked(decoded, self.mark_rule);
}

/* A byte of track 00, side 0 lasts twice as long as any other. */
static double microseconds_of(const mc_iso7065_checks *checks, const mc_iso7065_notes *notes,
                              bool first)
{
    const double kbit_s = mc_limit(mc_check_of(checks->judge, "iso7065:4.4.1:density"), "rate");
    const double mfm_byte = 8 * 1000.0 / kbit_s;
    return notes->index_excess * (first ? 2 : 1) * mfm_byte;
}

/* Not every splice can be seen, in FM hardly any; but a sensor is off alike on all tracks. */
static bool is_shared_with_moved_pulse(const mc_iso7065_checks *checks)
{
    static const double alike = 80; /* microseconds; chosen by trial on generated recordings */
    for (unsigned i = 0; i < MC_ISO7065_CYLINDERS * MC_SIDES; i++) {
        const mc_iso7065_notes *const other = &checks->all_notes[i / MC_SIDES][i % MC_SIDES];
        if (other->pulse_moved &&
            fabs(microseconds_of(checks, other, i == 0) -
                 microseconds_of(checks, checks->notes, checks->first)) <= alike) {
            return true;
        }
    }
    return false;
}

void mc_iso7065_check_index_position(mc_iso7065_checks *checks)
{
    if (!checks->notes->index_measured) {
        return;
    }
    mc_check *const rule =
        mc_iso7065_track_check(checks, "iso7065:5.1:length", "iso7065:6.1:length");
    const double allowed = mc_setting_number(mc_judge_context(checks->judge), "index-play-us", 0);
    const double off = fabs(round(checks->notes->index_excess));
    mc_iso7065_grade grade = MC_ISO7065_MET;
    if (off > mc_limit(rule, "play") &&
        fabs(microseconds_of(checks, checks->notes, checks->first)) > allowed) {
        const double doubt = is_shared_with_moved_pulse(checks) ? mc_limit(rule, "sensor")
                             : checks->notes->index_exact       ? 0
                                                                : mc_limit(rule, "doubt");
        grade = off <= doubt ? MC_ISO7065_DOUBTED : MC_ISO7065_BROKEN;
    }
    const double nominal = mc_limit(rule, "bytes");
    mc_iso7065_outcome outcome = {MC_ISO7065_UNSEEN};
    MC_ISO7065_NOTE(&outcome, grade, MC_TEXT("%.0f bytes", nominal + checks->notes->index_excess),
                    MC_TEXT("%.0f bytes", nominal));
    mc_iso7065_report(checks, rule, SIZE_MAX, &outcome);
}
