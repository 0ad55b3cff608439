/* ISO/IEC 14251 as the engine sees it: hands each element to the checks, and sums up. */
#include "validator/checker.h"

#include "validator/iso14251/checks.h"
#include "validator/iso14251/signal_checks.h"
#include "validator/iso14251/timing.h"

typedef struct session {
    mc_iso14251_checks checks;
    mc_iso14251_timing *timing;
    mc_iso14251_signal_checks *signal; /* NULL for a file of cells */
} session;

static void see_piece(void *state, const mc_burst *piece)
{
    const session *const self = state;
    mc_iso14251_timing_add(self->timing, piece);
}

static void check_noise(mc_iso14251_checks *checks, bool cut_off)
{
    checks->counter.known = false;
    checks->has_unclocked |= checks->element->unclocked;
    if (checks->element->dead_tracks && !checks->in_damage) {
        checks->has_dead_tracks = true;
        mc_fail(mc_check_of(checks->judge, "iso14251:12.3:correctable"), WHERE(checks),
                MC_TEXT("%.2f mm in which five or more tracks have no transitions",
                        mc_iso14251_length_mm(checks->element)),
                "blocks that can be read");
    } else if (!cut_off && !checks->in_damage) {
        mc_hold(&checks->if_recognised, mc_check_of(checks->judge, "iso14251:12.3:correctable"), 0,
                WHERE(checks),
                MC_TEXT("%.2f mm that is neither a mark nor a block with a BDM",
                        mc_iso14251_length_mm(checks->element)),
                "blocks that can be read");
    }
    checks->in_damage = true;
}

static void see_element(void *state, const mc_iso14251_element *element, bool cut_off)
{
    session *const self = state;
    mc_iso14251_checks *const checks = &self->checks;
    if (element->residue) {
        return;
    }
    checks->element = element;
    checks->elements++;
    checks->seen[element->kind]++;
    mc_at_station(checks->judge, checks->seen[MC_ISO14251_BLOCK]);
    mc_iso14251_check_merges(checks);
    if (element->first) {
        checks->offset_tracks = 0;
    }
    if (checks->after_eod && mc_iso14251_is_data(element->kind)) {
        mc_fail(mc_check_of(checks->judge, "iso14251:13.10:last"), WHERE(checks),
                "data after the End of Data Block, which goes on with its count", "no more data");
        checks->after_eod = checks->counter.known = false;
    }
    mc_iso14251_check_layout(checks);
    mc_iso14251_follow_wraps(checks);
    mc_iso14251_follow_area(checks);
    if (element->kind == MC_ISO14251_BLOCK) {
        checks->recognised = true;
        mc_iso14251_check_block(checks, cut_off);
    } else if (element->kind == MC_ISO14251_NOISE) {
        check_noise(checks, cut_off);
    } else if (element->kind != MC_ISO14251_BLANK) {
        checks->in_damage = false;
    }
    if (self->signal && checks->recognised) {
        mc_iso14251_signal_checks_recognise(self->signal);
    }
    if (self->signal && element->kind == MC_ISO14251_BLOCK) {
        mc_iso14251_signal_checks_block(self->signal, element, WHERE(checks));
    }
    checks->before_previous = checks->previous;
    checks->previous = *element;
    checks->element = NULL;
}

static void see_hole(void *state)
{
    mc_iso14251_checks *const checks = &((session *)state)->checks;
    mc_iso14251_check_merges(checks);
    checks->previous = checks->before_previous = (mc_iso14251_element){.kind = MC_ISO14251_BLANK};
    checks->counter.known = checks->in_damage = false;
    checks->separator_hidden = true;
    checks->wraps[0].disturbed |= !checks->wraps[1].seen;
    checks->wraps[1].disturbed |= !checks->wraps[1].with_data;
}

/* For a whole recording, all of which could be read. */
static void set_aside_the_absent(mc_iso14251_checks *checks)
{
    const uint64_t *const seen = checks->seen;
    const struct {
        uint64_t count;
        const char *what;
        const char *prefixes[7];
    } things[] = {{seen[MC_ISO14251_BLOCK], "block", {"9.7", "12.2", "12.3", "12.4", "12.5."}},
                  {checks->data_blocks, "Data Block", {"11.", "12.1", "12.2.4"}},
                  {checks->processed, "processed record", {"2.1", "11.4.1"}},
                  {checks->unprocessed, "unprocessed record", {"11.2:algorithm", "11.4.2"}},
                  {checks->long_residuals, "Residual Frame 1", {"12.2.3"}},
                  {checks->resyncs, "Resync Control Frame", {"12.5.3:pattern"}},
                  {checks->data_begun, "block or Tape Mark", {"13.5:gap", "13.5:length"}},
                  {seen[MC_ISO14251_VOLID], "VOLID Mark", {"13.3", "13.9.7", "13.9.8"}},
                  {seen[MC_ISO14251_ERASE_GAP], "Erase Gap", {"13.6", "13.9.3", "13.9.4"}},
                  {checks->normal_erase_gaps, "normal Erase Gap", {"13.6.1"}},
                  {checks->extended_erase_gaps, "extended Erase Gap", {"13.6.2"}},
                  {seen[MC_ISO14251_TAPE_MARK], "Tape Mark", {"13.7", "13.9.1", "13.9.2"}},
                  {seen[MC_ISO14251_WRAP_MARK] + checks->wraps[1].seen,
                   "Wrap Mark",
                   {"13.8", "13.9.5", "13.9.6"}},
                  {checks->wraps[1].seen, "Half-Wrap 2", {"12.5:", "13.8:mark-4", "13.8:adjacent"}},
                  {checks->eods, "End of Data Block", {"13.10"}}};
    for (size_t i = 0; i < MC_COUNT(things); i++) {
        for (const char *const *prefix = things[i].prefixes; things[i].count == 0 && *prefix;
             prefix++) {
            mc_all_not_applicable(checks->judge, MC_TEXT(MC_ISO14251_ID ":%s", *prefix),
                                  MC_TEXT("the recording has no %s", things[i].what));
        }
    }
}

static void sum_up(mc_iso14251_checks *checks, bool complete)
{
    mc_release(&checks->if_recognised, true);
    mc_iso14251_check_merges(checks);
    mc_iso14251_check_wraps(checks, complete);
    mc_iso14251_check_area(checks, complete);
    if (checks->after_eod) {
        mc_pass(mc_check_of(checks->judge, "iso14251:13.10:last"));
    }
    if (checks->whole && !checks->seen[MC_ISO14251_BLANK] && !checks->seen[MC_ISO14251_NOISE]) {
        mc_pass(mc_check_of(checks->judge, "iso14251:13.5:no-blank"));
    }
    if (checks->corrected_blocks > 0) {
        mc_remark(
            checks->judge, "the ECC corrected %" PRIu64 " frame%s in %" PRIu64 " block%s, on %s",
            checks->corrected_frames, mc_plural(checks->corrected_frames), checks->corrected_blocks,
            mc_plural(checks->corrected_blocks), TRACKS(checks->corrected_tracks));
    }
    if (checks->processed > 0) {
        mc_note_fact(checks->judge, "compression", "yes");
    }
    if (checks->wraps[1].with_data) {
        mc_note_fact(checks->judge, "data in Half-Wrap 2", "yes");
    }
    const bool all_read = !checks->seen[MC_ISO14251_NOISE] &&
                          checks->data_blocks + checks->eods == checks->seen[MC_ISO14251_BLOCK];
    if (checks->whole && complete && all_read) {
        set_aside_the_absent(checks);
    }
    mc_rest_not_assessed(checks->judge, MC_ISO14251_ID ":",
                         "what could be read of the file does not show it");
}

/* Nothing was read as a block or as one of the patterns that the text gives. */
static void sum_up_unrecognised(mc_iso14251_checks *checks, bool complete)
{
    const uint64_t *const seen = checks->seen;
    if (complete && (checks->if_recognised.count > 0 || seen[MC_ISO14251_NOISE] > 0)) {
        mc_headline(checks->judge,
                    "Nothing on this tape reads as a block or a gap of ISO/IEC 14251.");
        /* An excerpt of sound bit cells may be the middle of one block. */
        if (!checks->has_dead_tracks &&
            (checks->whole || checks->has_unclocked || checks->if_recognised.count > 0)) {
            mc_fail(mc_check_of(checks->judge, "iso14251:9:method"), "whole recording",
                    "transitions that give no block and no gap",
                    "a transition at the start of each bit cell, and at the centre of each ZERO");
        }
    }
    mc_rest_not_assessed(checks->judge, MC_ISO14251_ID ":", "no block and no gap could be read");
}

static bool judge_recording(mc_judge *judge, mc_input *input, const mc_record_writer *records,
                            mc_error *error)
{
    session *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    mc_iso14251_checks *const checks = &self->checks;
    checks->judge = judge;
    checks->whole = checks->counter.known = !mc_is_excerpt(judge);
    checks->from_datum = input->runs.info.from_datum;
    checks->previous.kind = checks->before_previous.kind = MC_ISO14251_BLANK;
    const mc_iso14251_parameters parameters = mc_iso14251_parameters_of(input->context);
    mc_iso14251_codes_init(&checks->codes, &parameters);
    mc_iso14251_observer observer = {self, see_piece, see_element, .hole = see_hole};
    if (input->stream != MC_STREAM_RUNS &&
        (self->signal = mc_iso14251_signal_checks_open(judge, input, error))) {
        checks->signal = observer.signal = mc_iso14251_signal_checks_signal(self->signal);
        checks->capture = mc_iso14251_signal_capture(checks->signal);
    }
    self->timing = mc_failed(error) ? NULL : mc_iso14251_timing_open(judge, checks->capture, error);
    if (self->timing) {
        mc_iso14251_parameter_fit fit;
        const bool complete = mc_iso14251_decode(input, records, &observer, &fit, error);
        mc_iso14251_timing_end(self->timing);
        if (self->signal) {
            mc_iso14251_signal_checks_end(self->signal, error);
        }
        mc_iso14251_settle_crcs(checks, &fit);
        mc_iso14251_settle_order(checks, &fit);
        (checks->recognised ? sum_up : sum_up_unrecognised)(checks, complete);
    }
    mc_iso14251_timing_close(self->timing);
    mc_iso14251_signal_checks_close(self->signal);
    free(self);
    return !mc_failed(error);
}

typedef struct image_state {
    uint64_t records, counted;
    mc_check *size, *count;
} image_state;

/* An image keeps nothing of the format but the sizes and the number of the records. */
static void check_image_record(mc_judge *judge, void *state, const mc_record *record)
{
    image_state *const image = state;
    if (!image->size) {
        image->size = mc_check_of(judge, "iso14251:11.3:record-size");
        image->count = mc_check_of(judge, "iso14251:12.1.3:count-range");
    }
    const uint64_t count = image->counted++;
    if (record->kind != MC_RECORD_DATA) {
        return;
    }
    image->records++;
    if (record->bad) {
        mc_not_assessed(image->size, "the image marks a record as bad, so its size is in doubt");
    } else {
        MC_MEASURE(image->size, (double)record->size, 0,
                   MC_TEXT("record %" PRIu64, image->records));
    }
    MC_MEASURE(image->count, (double)count, 0, MC_TEXT("record %" PRIu64, image->records));
}

static const mc_record_checks image_checks = {sizeof(image_state), check_image_record, NULL};

extern const mc_traits mc_iso14251_traits;

const mc_checker mc_iso14251_checker = {
    .standard = MC_ISO14251_ID,
    .recording = judge_recording,
    .image = &image_checks,
    .traits = &mc_iso14251_traits,
};
