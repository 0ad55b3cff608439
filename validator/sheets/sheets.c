/* Goes through a filled sheet, finds each row's rule, and gathers the errors in its cells. */
#include "validator/sheets/sheets.h"

#include "validator/sheets/answer.h"
#include "validator/sheets/result_row.h"
#include "validator/sheets/series.h"
#include "validator/traits.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { MAX_ERRORS_SHOWN = 20 };

typedef struct sheet {
    mc_judge *judge;
    mc_entry entry;
    mc_series series;
    mc_entered_limits limits;
    const char *standard;
    mc_error first_error;
    uint64_t error_count, values;
} sheet;

/* `rule` may be NULL. */
static void note_error(sheet *self, const mc_rule *rule, const mc_error *cause)
{
    if (rule) {
        mc_not_assessed(mc_check_of(self->judge, rule->id), cause->message);
    }
    if (self->error_count > 0 && self->error_count < MAX_ERRORS_SHOWN) {
        mc_remark(self->judge, "%s", cause->message);
    }
    mc_error_copy(&self->first_error, cause);
    self->error_count++;
}

static void end_series(sheet *self)
{
    mc_error cause = {0};
    if (!mc_series_end(&self->series, &cause)) {
        note_error(self, self->series.rule, &cause);
    }
}

static const mc_rule *named_rule(const sheet *self, mc_error *cause)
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
    /* The search is slow, and only the first few errors are shown. */
    const bool shown = strpbrk(id, ":0123456789") && self->error_count < MAX_ERRORS_SHOWN;
    const char *nearest = shown ? mc_catalogue_nearest(catalogue, id).best : NULL;
    if (nearest) {
        mc_entry_store_error(entry, MC_COLUMN_RULE, cause,
                             "there is no rule '%s'; the nearest is %s", id, nearest);
    } else {
        mc_entry_store_error(
            entry, MC_COLUMN_RULE, cause,
            "a value stands beside no known rule%s; if the row is only a note, start it with #",
            id[0] ? MC_TEXT(" ('%.60s')", mc_entry_text(entry, MC_COLUMN_RULE)) : "");
    }
    return NULL;
}

static bool is_of_standard(sheet *self, const mc_rule *rule, mc_error *cause)
{
    if (!self->standard && mc_rule_is_measured(rule)) {
        self->standard = rule->standard;
        mc_judge_set_standard(self->judge, rule->standard);
    }
    if (self->standard && strcmp(self->standard, rule->standard) != 0) {
        return MC_ENTRY_ERROR(&self->entry, MC_COLUMN_RULE, cause,
                              "%s is of another standard than %s; a sheet holds only one", rule->id,
                              self->standard);
    }
    return mc_rule_is_measured(rule) ||
           mc_answer_is_blank(mc_entry_text(&self->entry, MC_COLUMN_VALUE)) ||
           MC_ENTRY_ERROR(&self->entry, MC_COLUMN_RULE, cause,
                          "only a recording can decide %s, not a sheet", rule->id);
}

static void judge_entry(sheet *self)
{
    const mc_entry *entry = &self->entry;
    const bool is_raw = mc_entry_text(entry, MC_COLUMN_READING)[0] != '\0';
    const bool inherits_rule =
        is_raw && self->series.computation && !mc_entry_text(entry, MC_COLUMN_RULE)[0];
    mc_error cause = {0};
    if (!inherits_rule && mc_entry_is_note(entry)) {
        if (!mc_entry_is_one_row(entry, &cause)) {
            note_error(self, NULL, &cause);
        }
        return;
    }
    const mc_rule *rule = inherits_rule ? self->series.rule : named_rule(self, &cause);
    if (!rule || !is_of_standard(self, rule, &cause)) {
        note_error(self, NULL, &cause);
        return;
    }
    const bool same_specimen = inherits_rule && !mc_entry_text(entry, MC_COLUMN_SPECIMEN)[0];
    if (!is_raw || !(same_specimen || mc_series_continues(&self->series, rule, entry))) {
        end_series(self);
    }
    const bool blank = mc_answer_is_blank(mc_entry_text(entry, MC_COLUMN_VALUE));
    self->values += !blank;
    if (is_raw && !blank) {
        mc_series_take(&self->series, rule, entry, &cause);
    } else if (mc_entry_is_well_formed(entry, &cause) && !blank) {
        mc_judge_result_row(self->judge, rule, entry, &self->limits, &cause);
    }
    if (mc_failed(&cause)) {
        note_error(self, rule, &cause);
    }
}

/* A first pass, because a number in the last row may settle what one in the first row means.
 * Whatever stops it will stop the second pass too, and is reported then. */
static mc_notation learn_notation(mc_table *table)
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
    if (self->error_count > 1) {
        return MC_ERROR(error, self->first_error.kind, "%s (the first of %" PRIu64 " faults)",
                        self->first_error.message, self->error_count);
    }
    mc_error_copy(error, &self->first_error);
    if (self->entry.header_width == 0) {
        return MC_ERROR(error, MC_ERROR_UNKNOWN, "no row names the columns 'rule' and 'value'");
    }
    mc_error_copy(error, &self->entry.headerless_row);
    if (self->values == 0) {
        return MC_ERROR(error, MC_ERROR_USAGE, "the column 'value' is not filled in");
    }
    return !mc_failed(error);
}

bool mc_judge_sheet(mc_judge *judge, mc_input *input, mc_error *error)
{
    mc_table *table = input->state;
    sheet self = {.judge = judge,
                  .entry = {.table = table, .notation = learn_notation(table)},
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
