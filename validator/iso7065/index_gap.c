/* 5.1 and 6.1: the index gap. Where the index pulse lies is settled from the whole disk. */
#include "validator/iso7065/checks.h"

#include <math.h>

enum { BYTE = MC_ISO7065_BYTE };

typedef struct opening {
    mc_iso7065_checks *checks;
    const mc_iso7065_reading *reading;
    mc_check *length_rule, *mark_rule, *fill_rule, *identifier_rule;
    mc_iso7065_outcome length, mark, fill, identifier;
    unsigned zeros;
    bool lacking; /* the track has too few sectors */
} opening;

static double bytes_from_index(const mc_iso7065_reading *reading, const mc_iso7065_sighting *first,
                               size_t window)
{
    const double turn = mc_iso7065_turn_at(&reading->turns, first->time);
    const double angle = mc_iso7065_angle_at(&reading->turns, first->time);
    const double index = first->time - (angle > 0.5 ? angle - 1 : angle) * turn;
    const double length =
        mc_iso7065_window_over(reading, first->identifier->start, first->identifier->end - 1);
    /* A transition stands in the middle of its window. */
    return ((mc_clock_time(&reading->clocked, window) - index) / length - 0.5) / BYTE;
}

double mc_iso7065_index_gap(const mc_iso7065_reading *reading, const mc_iso7065_sighting *first,
                            unsigned zeros)
{
    return bytes_from_index(reading, first, first->identifier->start) - zeros;
}

/* Formatting starts at the index and leaves a splice there. One that lies away from the captured
 * pulse shows that the two drives do not agree on where the index is. */
static bool pulse_has_moved(const opening *self, const mc_iso7065_field *mark, double lead)
{
    const double apart = fabs((double)mark->gap.filled - lead);
    return self->reading->flux->timing == MC_TIMING_MEASURED && !mark->gap.even &&
           apart > mc_limit(self->length_rule, "play") &&
           (double)mark->gap.filled <= mc_limit(self->fill_rule, "before-mark") + 1;
}

static bool starts_at_index(const mc_iso7065_field *mark, double lead, double excess)
{
    return fabs(excess - round(excess)) * BYTE < 1 && (double)mark->gap.filled + 1 >= round(lead);
}

/* By how much the part after the mark is too long, but for what the identifier's zeros explain. */
static double excess_after_mark(opening *self, const mc_iso7065_sighting *seen)
{
    const mc_iso7065_field *const identifier = seen->identifier;
    const double excess = mc_iso7065_in_bytes(identifier->start - seen->index_mark->end) -
                          self->zeros - mc_limit(self->length_rule, "after-mark");
    const bool explained = mc_iso7065_same_length((double)identifier->zeros - self->zeros, excess);
    MC_ISO7065_OFFER(&self->identifier,
                     mc_iso7065_met(!explained || identifier->zeros <= self->zeros),
                     MC_TEXT("%u (00)", identifier->zeros), MC_TEXT("%u (00)", self->zeros));
    return explained || mc_iso7065_same_length(excess, 0) ? 0 : excess;
}

static void offer_mark_and_fill(opening *self, const mc_iso7065_sighting *seen, double lead)
{
    const mc_iso7065_field *const mark = seen->index_mark;
    if (!mark) {
        mc_iso7065_note_miss(&self->mark, MC_ISO7065_BROKEN, "no index mark", "one");
        return;
    }
    const double wanted = floor(fmin(lead + 0.5, mc_limit(self->fill_rule, "before-mark"))) -
                          mc_limit(self->fill_rule, "ill-defined");
    const bool before = (double)mark->gap.filled >= wanted && mark->zeros <= 2 * self->zeros;
    const bool after =
        mc_iso7065_gap_intact(&seen->identifier->gap) && seen->identifier->zeros <= 2 * self->zeros;
    /* Zeros in place of gap bytes are a fault of the gap, and not of the mark. */
    mc_iso7065_offer_mark(&self->mark, self->mark_rule, mark, MC_ISO7065_INDEX_MARK, self->zeros,
                          before);
    /* Zeros that are spoilt lie in what is taken for the gap, and are their mark's finding. */
    if (mark->zeros >= self->zeros && seen->identifier->zeros >= self->zeros) {
        MC_ISO7065_OFFER(
            &self->fill, mc_iso7065_met(before && after),
            MC_TEXT("other bytes %s the index mark", before ? "after" : "before"),
            MC_TEXT("(%02X)", mc_iso7065_coding_of(self->reading->windows.modulation)->fill));
    }
}

static void offer_opening(opening *self, const mc_iso7065_sighting *seen)
{
    const mc_iso7065_reading *const reading = self->reading;
    const mc_iso7065_field *const mark = seen->index_mark;
    const double nominal = mc_limit(self->length_rule, "bytes");
    const bool cued = reading->turns.cued;
    double excess = cued ? mc_iso7065_index_gap(reading, seen, self->zeros) - nominal : 0;
    const double own_zeros = excess + self->zeros - seen->identifier->zeros;
    excess = fabs(own_zeros) < fabs(excess) ? own_zeros : excess;
    const bool seen_whole = mc_iso7065_in_bytes(seen->identifier->start) >= nominal;
    const double after = mark ? excess_after_mark(self, seen) : 0;
    /* Without an index, a mark is known to be absent only if its place was surely captured. */
    const bool place_seen = reading->whole && (cued || (seen_whole && !self->lacking));
    if ((!mark && !place_seen) ||
        (self->lacking && mc_iso7065_holds_a_sector(fmax(excess, after)))) {
        return;
    }
    double lead = mc_limit(self->fill_rule, "before-mark");
    if (mark) {
        lead = cued ? bytes_from_index(reading, seen, mark->start) - self->zeros : lead;
        lead = fmin(lead, mc_iso7065_in_bytes(mark->gap.windows) + mark->zeros - self->zeros + 1);
    }
    offer_mark_and_fill(self, seen, lead);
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

void mc_iso7065_check_index_gap(mc_iso7065_checks *checks, const mc_iso7065_reading *reading)
{
    opening self = {.checks = checks,
                    .reading = reading,
                    .length_rule = MC_ISO7065_LAYOUT_RULE(checks, "1:length"),
                    .mark_rule = MC_ISO7065_LAYOUT_RULE(checks, "1:mark"),
                    .fill_rule = MC_ISO7065_LAYOUT_RULE(checks, "1:fill"),
                    .identifier_rule = MC_ISO7065_LAYOUT_RULE(checks, "2.1:mark"),
                    .lacking = mc_iso7065_lacks_sectors(checks)};
    self.zeros = (unsigned)mc_limit_integer(self.mark_rule, "zeros");
    for (size_t i = 0; i < reading->sightings[0].count; i++) {
        offer_opening(&self, &reading->sightings[0].items[i]);
    }
    if (!checks->notes->index_measured) {
        mc_iso7065_report(checks, self.length_rule, SIZE_MAX, &self.length);
    }
    mc_iso7065_report(checks, self.mark_rule, SIZE_MAX, &self.mark);
    mc_iso7065_report(checks, self.fill_rule, SIZE_MAX, &self.fill);
    if (self.identifier.grade == MC_ISO7065_BROKEN) {
        mc_iso7065_report(checks, self.identifier_rule, 0, &self.identifier);
    }
    if (!reading->turns.cued) {
        mc_not_assessed(self.length_rule, "the capture does not show where the index is");
    }
    mc_iso7065_note_unclocked(reading, self.mark_rule);
}

/* A byte of track 00, side 0 lasts twice as long as any other. */
static double microseconds_of(const mc_iso7065_notes *notes, bool first)
{
    static const double mfm_byte = 8 * 1000.0 / MC_ISO7065_RATE;
    return notes->index_excess * (first ? 2 : 1) * mfm_byte;
}

/* Not every splice can be seen, in FM hardly any; but a sensor is off alike on all tracks. */
static bool is_shared_with_moved_pulse(const mc_iso7065_checks *checks)
{
    static const double alike = 80; /* microseconds */
    for (unsigned i = 0; i < MC_ISO7065_CYLINDERS * MC_SIDES; i++) {
        const mc_iso7065_notes *const other = &checks->all_notes[i / MC_SIDES][i % MC_SIDES];
        if (other->pulse_moved && fabs(microseconds_of(other, i == 0) -
                                       microseconds_of(checks->notes, checks->first)) <= alike) {
            return true;
        }
    }
    return false;
}

void mc_iso7065_check_index_place(mc_iso7065_checks *checks)
{
    if (!checks->notes->index_measured) {
        return;
    }
    mc_check *const rule = MC_ISO7065_LAYOUT_RULE(checks, "1:length");
    const double allowed = mc_setting_number(mc_judge_context(checks->judge), "index-play-us", 0);
    const double off = fabs(round(checks->notes->index_excess));
    mc_iso7065_grade grade = MC_ISO7065_MET;
    if (off > mc_limit(rule, "play") &&
        fabs(microseconds_of(checks->notes, checks->first)) > allowed) {
        const double doubt = is_shared_with_moved_pulse(checks) ? mc_limit(rule, "sensor")
                             : checks->notes->index_exact       ? 0
                                                                : mc_limit(rule, "doubt");
        grade = off <= doubt ? MC_ISO7065_DOUBTED : MC_ISO7065_BROKEN;
    }
    const double nominal = mc_limit(rule, "bytes");
    mc_iso7065_outcome outcome = {MC_ISO7065_UNSEEN};
    MC_ISO7065_OFFER(&outcome, grade, MC_TEXT("%.0f bytes", nominal + checks->notes->index_excess),
                     MC_TEXT("%.0f bytes", nominal));
    mc_iso7065_report(checks, rule, SIZE_MAX, &outcome);
}
