#include "reference/iso5652/inspect/inspector.h"

#include "reference/iso5652/diagnose/length_search.h"
#include "reference/iso5652/inspect/block_stages.h"
#include "reference/iso5652/read/decoder.h"
#include "reference/iso5652/read/survey.h"
#include "reference/iso5652/read/texts.h"

#include <inttypes.h>

typedef struct inspector {
    mc_inspection *inspection;
    mc_iso5652_source source;
    uint64_t blocks, marks;
    mc_iso5652_area_kind last_kind; /* of the last area that belongs on the tape */
    bool started;
    int64_t end_nm; /* of the last area of any kind */

    /* Of the latest block that was read in detail. */
    const mc_iso5652_block_reader *reader;
    mc_iso5652_block_cells cells;
} inspector;

/* The fast path keeps no groups, so it is left out near the chosen block. That block's number is
 * not certain while it is read: the classifier and the account may each hold back some remains
 * that will count as a block before it. */
static void choose_path(inspector *self)
{
    enum { HELD_BACK = 2 };
    const mc_choice choice = self->inspection->choice;
    self->source.no_fast_path = choice.kind == MC_CHOICE_BLOCK && choice.number > self->blocks &&
                                choice.number - self->blocks <= 1 + HELD_BACK;
}

static bool keep_block(void *state, const mc_burst *view, const mc_iso5652_block_reader *reader,
                       mc_error *error)
{
    inspector *const self = state;
    self->reader = self->source.no_fast_path ? reader : NULL;
    return !self->reader || mc_iso5652_keep_cells(&self->cells, view, reader, error);
}

/* Without a capture's speed, positions count rows of the nominal length. */
static bool list_entry(const inspector *self, mc_entry entry, int64_t start_nm, int64_t end_nm)
{
    const bool in_mm = !self->source.capture || self->source.capture->lengths_known;
    const double unit_nm = in_mm ? 1e6 : MC_ISO5652_ROW_PM / 1e3;
    entry.unit = in_mm ? "mm" : "rows";
    entry.position = (double)start_nm / unit_nm;
    entry.length = (double)(end_nm - start_nm) / unit_nm;
    return mc_list_entry(self->inspection, &entry);
}

#define GAP_WHERE(self) MC_ISO5652_GAP_NAME((self)->last_kind, (self)->blocks, (self)->marks)

static void list_gap(const inspector *self, const mc_iso5652_area *next)
{
    const bool is_g2 =
        self->last_kind == MC_ISO5652_AREA_ARA_ID ||
        (self->last_kind == MC_ISO5652_AREA_ARA_LEVEL && next->kind != MC_ISO5652_AREA_ARA_ID);
    const mc_entry entry = {
        .kind = next->kind == MC_ISO5652_AREA_REMNANT         ? "dropout"
                : self->last_kind == MC_ISO5652_AREA_ID_BURST ? "gap G1"
                : is_g2                                       ? "gap G2"
                                                              : "gap",
        .where = GAP_WHERE(self),
    };
    /* Skew can leave a few rows between the two ARA bursts. */
    const int64_t least_nm = self->last_kind == MC_ISO5652_AREA_ARA_LEVEL
                                 ? MC_ISO5652_MAX_SKEW * (MC_ISO5652_ROW_PM / 1000)
                                 : 0;
    if (self->started && next->start_nm - self->end_nm > least_nm) {
        list_entry(self, entry, self->end_nm, next->start_nm);
    }
}

static const char *survey_text(const mc_iso5652_area *area, char text[MC_TEXT_SIZE])
{
    const mc_iso5652_survey *const survey = &area->survey;
    const bool is_ones = area->kind == MC_ISO5652_AREA_ARA_LEVEL ||
                         area->kind == MC_ISO5652_AREA_ARA_ID || area->kind == MC_ISO5652_AREA_MARK;
    uint64_t least = UINT64_MAX;
    unsigned with_zeros = 0;
    unsigned others = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (mc_iso5652_has(survey->tracks, lane)) {
            least = survey->transitions[lane] < least ? survey->transitions[lane] : least;
            with_zeros |= (unsigned)(is_ones && survey->missing_pulses[lane] > 0) << lane;
        } else {
            others |= (unsigned)(survey->transitions[lane] > 0) << lane;
        }
    }
    if (survey->tracks == 0) {
        return NULL;
    }
    const uint64_t most = survey->transitions[mc_iso5652_busiest_lane(survey)];
    return mc_format(text, MC_TEXT_SIZE, "%s%" PRIu64 " transition%s in %s%s%s",
                     least < most ? MC_TEXT("%" PRIu64 " to ", least) : "", most, mc_plural(most),
                     MC_ISO5652_TRACKS_TEXT(survey->tracks),
                     others ? MC_TEXT("; fewer in %s", MC_ISO5652_TRACKS_TEXT(others)) : "",
                     with_zeros ? MC_TEXT("; ZEROs in %s", MC_ISO5652_TRACKS_TEXT(with_zeros))
                                : "");
}
#define SURVEY_TEXT(area) survey_text(area, (char[MC_TEXT_SIZE]){0})

static void list_burst(const inspector *self, const mc_iso5652_area *area)
{
    static const char *const kinds[] = {[MC_ISO5652_AREA_ID_BURST] = "ID burst",
                                        [MC_ISO5652_AREA_ARA_LEVEL] = "ARA level burst",
                                        [MC_ISO5652_AREA_ARA_ID] = "ARA ID burst",
                                        [MC_ISO5652_AREA_MARK] = "tape mark",
                                        [MC_ISO5652_AREA_REMNANT] = "part of a block",
                                        [MC_ISO5652_AREA_NOISE] = "noise",
                                        [MC_ISO5652_AREA_FOREIGN] = "another method"};
    const mc_entry entry = {
        .kind = kinds[area->kind],
        .where = area->kind == MC_ISO5652_AREA_MARK   ? MC_TEXT("tape mark %" PRIu64, self->marks)
                 : area->kind < MC_ISO5652_AREA_BLOCK ? MC_TEXT("the %s", kinds[area->kind])
                                                      : GAP_WHERE(self),
        .note = SURVEY_TEXT(area),
    };
    list_entry(self, entry, area->start_nm, area->end_nm);
}

static const char *block_note(const mc_iso5652_block *block, char text[MC_TEXT_SIZE])
{
    const unsigned errors = block->damaged_tracks | block->control_error_tracks;
    const bool disagrees = block->wrong_eccs > 0 || block->even_bytes > 0 ||
                           !mc_iso5652_last_groups_agree(&block->last_groups);
    return block->groups == 0 ? "no group can be found in it"
           : block->truncated ? "it stops among its groups"
           : errors != 0
               ? mc_format(text, MC_TEXT_SIZE, "errors in %s", MC_ISO5652_TRACKS_TEXT(errors))
           : disagrees ? "a check character or a pad differs"
                       : NULL;
}

static void list_block(const inspector *self, const mc_iso5652_area *area)
{
    mc_record record;
    mc_iso5652_record_of(area, false, &record);
    const mc_entry entry = {
        .kind = "block",
        .where = MC_TEXT("block %" PRIu64, self->blocks),
        .choice = MC_BLOCK_CHOICE(self->blocks),
        .bytes = record.size,
        .state = record.bad         ? MC_ENTRY_BAD
                 : record.corrected ? MC_ENTRY_CORRECTED
                                    : MC_ENTRY_GOOD,
        .note = block_note(area->block, (char[MC_TEXT_SIZE]){0}),
    };
    mc_note_record(self->inspection, entry.choice);
    if (!list_entry(self, entry, area->start_nm, area->end_nm)) {
        return;
    }
    if (self->reader && area->block == &self->reader->block) {
        mc_iso5652_show_block(self->inspection, &self->cells, self->reader);
        return;
    }
    mc_show_stage(self->inspection, "Remains of a block or a tape mark", "13.1");
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        mc_show_value(self->inspection, MC_TEXT("transitions in track %u", lane + 1), NULL,
                      "%" PRIu64, area->survey.transitions[lane]);
    }
}

static bool list_area(void *state, const mc_iso5652_area *area, mc_error *error)
{
    inspector *const self = state;
    list_gap(self, area);
    self->blocks += area->kind == MC_ISO5652_AREA_BLOCK;
    self->marks += area->kind == MC_ISO5652_AREA_MARK;
    (area->kind == MC_ISO5652_AREA_BLOCK ? list_block : list_burst)(self, area);
    self->last_kind = area->kind < MC_ISO5652_AREA_REMNANT ? area->kind : self->last_kind;
    self->started = true;
    self->end_nm = area->end_nm;
    choose_path(self);
    return !mc_failed(error);
}

bool mc_iso5652_inspect(mc_input *input, mc_inspection *inspection, mc_error *error)
{
    inspector self = {.inspection = inspection};
    if (mc_iso5652_source_open(&self.source, input, NULL, error)) {
        choose_path(&self);
        self.source.blocks = (mc_iso5652_block_observer){&self, keep_block};
        mc_iso5652_decode(&self.source, &(mc_iso5652_area_observer){&self, list_area}, error);
    }
    mc_iso5652_source_close(&self.source);
    mc_iso5652_rows_free(&self.cells.rows);
    return !mc_failed(error);
}
