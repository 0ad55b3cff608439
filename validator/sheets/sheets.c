/* Goes through a filled sheet, finds each row's rule, and gathers the cells that are at fault. */
#include "validator/sheets/sheets.h"

#include "validator/sheets/answer.h"
#include "validator/sheets/result_row.h"
#include "validator/sheets/series.h"
#include "validator/traits.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { FAULTS_TOLD = 20 };

typedef struct sheet {
    mc_judge *judge;
    mc_entry entry;
    mc_series series;
    mc_entered_limits limits;
    const char *standard;
    mc_error first_fault;
    uint64_t faults, values;
} sheet;

/* `rule` may be NULL. */
static void note_fault(sheet *self, const mc_rule *rule, const mc_error *fault)
{
    if (rule) {
        mc_not_assessed(mc_check_of(self->judge, rule->id), fault->message);
    }
    if (self->faults > 0 && self->faults < FAULTS_TOLD) {
        mc_remark(self->judge, "%s", fault->message);
    }
    mc_error_copy(&self->first_fault, fault);
    self->faults++;
}

static void end_series(sheet *self)
{
    mc_error fault = {0};
    if (!mc_series_end(&self->series, &fault)) {
        note_fault(self, self->series.rule, &fault);
    }
}

static const mc_rule *named_rule(const sheet *self, mc_error *fault)
{
    const mc_entry *entry = &self->entry;
    const mc_catalogue *catalogue = mc_judge_catalogue(self->judge);
    char id[MC_TEXT_SIZE];
    mc_format(id, sizeof id, "%.120s", mc_entry_text(entry, MC_COLUMN_RULE));
    for (char *at = id; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    const mc_rule *rule = mc_catalogue_find(catalogue, id);
    if (rule) {
        return rule;
    }
    /* The search is slow, and only the first few faults are told. */
    const bool told = strpbrk(id, ":0123456789") && self->faults < FAULTS_TOLD;
    const char *nearest = told ? mc_catalogue_nearest(catalogue, id).best : NULL;
    if (nearest) {
        mc_entry_store_error(entry, MC_COLUMN_RULE, fault,
                             "there is no rule '%s'; the nearest is %s", id, nearest);
    } else {
        mc_entry_store_error(
            entry, MC_COLUMN_RULE, fault,
            "a value stands beside no known rule%s; if the row is only a note, start it with #",
            id[0] ? MC_TEXT(" ('%.60s')", mc_entry_text(entry, MC_COLUMN_RULE)) : "");
    }
    return NULL;
}

static bool is_of_standard(sheet *self, const mc_rule *rule, mc_error *fault)
{
    if (!self->standard && mc_rule_is_measured(rule)) {
        self->standard = rule->standard;
        mc_judge_set_standard(self->judge, rule->standard);
    }
    if (self->standard && strcmp(self->standard, rule->standard) != 0) {
        return MC_ENTRY_ERROR(&self->entry, MC_COLUMN_RULE, fault,
                              "%s is of another standard than %s; a sheet holds only one", rule->id,
                              self->standard);
    }
    return mc_rule_is_measured(rule) ||
           mc_answer_is_blank(mc_entry_text(&self->entry, MC_COLUMN_VALUE)) ||
           MC_ENTRY_ERROR(&self->entry, MC_COLUMN_RULE, fault,
                          "only a recording can decide %s, not a sheet", rule->id);
}

static void judge_entry(sheet *self)
{
    const mc_entry *entry = &self->entry;
    const bool is_reading = mc_entry_text(entry, MC_COLUMN_READING)[0] != '\0';
    const bool dittoed =
        is_reading && self->series.computation && !mc_entry_text(entry, MC_COLUMN_RULE)[0];
    mc_error fault = {0};
    if (!dittoed && mc_entry_is_aside(entry)) {
        if (!mc_entry_is_one_row(entry, &fault)) {
            note_fault(self, NULL, &fault);
        }
        return;
    }
    const mc_rule *rule = dittoed ? self->series.rule : named_rule(self, &fault);
    if (!rule || !is_of_standard(self, rule, &fault)) {
        note_fault(self, NULL, &fault);
        return;
    }
    const bool same_specimen = dittoed && !mc_entry_text(entry, MC_COLUMN_SPECIMEN)[0];
    if (!is_reading || !(same_specimen || mc_series_continues(&self->series, rule, entry))) {
        end_series(self);
    }
    const bool blank = mc_answer_is_blank(mc_entry_text(entry, MC_COLUMN_VALUE));
    self->values += !blank;
    if (is_reading && !blank) {
        mc_series_take(&self->series, rule, entry, &fault);
    } else if (mc_entry_is_sound(entry, &fault) && !blank) {
        mc_judge_result_row(self->judge, rule, entry, &self->limits, &fault);
    }
    if (mc_failed(&fault)) {
        note_fault(self, rule, &fault);
    }
}

/* A first pass, because a number in the last row may settle what one in the first row means.
 * Whatever stops it will stop the second pass too, and is told then. */
static mc_notation survey(mc_table *table)
{
    mc_notation notation = {.semicolons = table->delimiter == ';'};
    mc_entry entry = {.table = table};
    mc_error ignored = {0};
    while (mc_entry_next(&entry, &ignored)) {
        mc_notation_learn(&notation, mc_entry_field(&entry, MC_COLUMN_VALUE));
        mc_notation_learn(&notation, mc_entry_field(&entry, MC_COLUMN_UNCERTAINTY));
    }
    return notation;
}

static bool conclude(const sheet *self, mc_error *error)
{
    if (self->faults > 1) {
        return MC_ERROR(error, self->first_fault.kind, "%s (the first of %" PRIu64 " faults)",
                        self->first_fault.message, self->faults);
    }
    mc_error_copy(error, &self->first_fault);
    if (self->entry.header_width == 0) {
        return MC_ERROR(error, MC_ERROR_UNKNOWN, "no row names the columns 'rule' and 'value'");
    }
    mc_error_copy(error, &self->entry.stray);
    if (self->values == 0) {
        return MC_ERROR(error, MC_ERROR_USAGE, "the column 'value' is not filled in");
    }
    return !mc_failed(error);
}

bool mc_judge_sheet(mc_judge *judge, mc_input *input, mc_error *error)
{
    mc_table *table = input->state;
    sheet self = {.judge = judge,
                  .entry = {.table = table, .notation = survey(table)},
                  .series = {.judge = judge},
                  .standard = mc_judge_standard(judge)};
    if (!table->rewind(table, error)) {
        return false;
    }
    while (mc_entry_next(&self.entry, error)) {
        judge_entry(&self);
    }
    self.series.incomplete |= mc_failed(error);
    end_series(&self);
    return !mc_failed(error) && conclude(&self, error);
}
