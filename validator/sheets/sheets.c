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
    mc_titles titles;
    mc_own_limits limits;
    const char *standard;
    mc_error first_error, last_error;
    uint64_t error_count, values;
} sheet;

/* `rule` may be NULL. */
static void note_error(sheet *self, const mc_rule *rule, const mc_error *cause)
{
    if (rule) {
        mc_not_assessed(mc_check_of(self->judge, rule->id), cause->message);
    }
    if (strcmp(cause->message, self->first_error.message) == 0 ||
        strcmp(cause->message, self->last_error.message) == 0) {
        return; /* a fault in a heading, which every row under it meets */
    }
    self->last_error = *cause;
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

/* Sets `id` to the row's id, and gives its rule or NULL. */
static const mc_rule *find_rule(const sheet *self, char id[MC_TEXT_SIZE])
{
    mc_format(id, MC_TEXT_SIZE, "%.120s", mc_entry_text(&self->entry, MC_COLUMN_RULE));
    for (char *at = id; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    return mc_catalogue_find(mc_judge_catalogue(self->judge), id);
}

static const mc_rule *named_rule(const sheet *self, mc_error *cause)
{
    const mc_entry *entry = &self->entry;
    const mc_catalogue *catalogue = mc_judge_catalogue(self->judge);
    char id[MC_TEXT_SIZE];
    const mc_rule *rule = find_rule(self, id);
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

/* Some people put the units in a row of their own, under the header. */
static void take_note(sheet *self)
{
    mc_entry *entry = &self->entry;
    const bool captioned = mc_entry_text(entry, MC_COLUMN_RULE)[0];
    if (!captioned) {
        mc_titles_declare(&self->titles, &entry->row, entry->header.columns[MC_COLUMN_VALUE]);
    }
    if (captioned ||
        !mc_header_take_unit(&entry->header, mc_entry_text(entry, MC_COLUMN_UNCERTAINTY))) {
        mc_titles_take(&self->titles, &entry->row, MC_TITLE_BETWEEN);
    }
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
        take_note(self);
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
    } else if (mc_entry_is_well_formed(entry, rule->unit, &cause) && mc_rule_is_measured(rule)) {
        mc_judge_result_row(self->judge, rule, entry, &self->limits, &cause);
    }
    if (mc_failed(&cause)) {
        note_error(self, rule, &cause);
    }
}

/* A first pass, because the last row may settle what a number in the first row means, or name the
 * unit of all. Whatever stops it will stop the last pass too, and is reported then. Returns whether
 * any row has limits. */
static bool learn_notation(sheet *self)
{
    mc_entry *entry = &self->entry;
    mc_error ignored = {0};
    bool limits = false;
    while (mc_entry_next(entry, &ignored)) {
        mc_notation_learn(&entry->notation, mc_entry_field(entry, MC_COLUMN_VALUE));
        mc_notation_learn(&entry->notation, mc_entry_field(entry, MC_COLUMN_UNCERTAINTY));
        limits |= mc_entry_text(entry, MC_COLUMN_MIN)[0] || mc_entry_text(entry, MC_COLUMN_MAX)[0];
        if (!mc_entry_text(entry, MC_COLUMN_READING)[0] && mc_entry_is_note(entry)) {
            take_note(self);
        }
    }
    return limits;
}

/* A second, so that entered limits hold for the specimens above them too. */
static void learn_limits(sheet *self)
{
    mc_error ignored = {0};
    while (mc_entry_next(&self->entry, &ignored)) {
        const mc_rule *rule = find_rule(self, (char[MC_TEXT_SIZE]){0});
        if (rule) {
            mc_own_limits_learn(&self->limits, rule, &self->entry);
        }
    }
}

static bool start_again(sheet *self, mc_error *error)
{
    mc_entry *entry = &self->entry;
    entry->header.width = 0;
    entry->headerless_row = (mc_error){0};
    return entry->table->rewind(entry->table, error);
}

static bool conclude(const sheet *self, mc_error *error)
{
    if (self->error_count > 1) {
        return MC_ERROR(error, self->first_error.kind, "%s (the first of %" PRIu64 " faults)",
                        self->first_error.message, self->error_count);
    }
    mc_error_copy(error, &self->first_error);
    if (self->entry.header.width == 0) {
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
                  .entry = {.table = table,
                            .notation = {.semicolons = table->delimiter == ';'},
                            .titles = &self.titles},
                  .series = {.judge = judge},
                  .standard = mc_judge_standard(judge)};
    if (learn_notation(&self) && start_again(&self, error)) {
        learn_limits(&self);
    }
    if (mc_failed(error) || !start_again(&self, error)) {
        return false;
    }
    self.titles.judge = judge;
    while (mc_entry_next(&self.entry, error)) {
        judge_entry(&self);
    }
    self.series.incomplete |= mc_failed(error);
    end_series(&self);
    mc_titles_end(&self.titles);
    return !mc_failed(error) && conclude(&self, error);
}
