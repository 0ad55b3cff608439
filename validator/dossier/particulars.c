/* Reads the particulars of a test report. One that is missing makes the report a draft, and one
 * that cannot be right refuses the dossier. */
#include "validator/dossier/particulars.h"

#include "reference/base/arena.h"
#include "validator/traits.h"

#include <string.h>

enum { DATE_LENGTH = 10 };

static const char no_calibration[] = "not needed";

static const char scope[] = "The results relate only to the items tested, as they were received.";

static const char decision_rule[] =
    "A measured value passes if it lies within its limits together with all of its uncertainty, "
    "and fails if all of that lies outside. Anything between is a warning, which is no pass. A "
    "value that states no uncertainty is compared as it stands. In a recording, a value that is "
    "outside fails, unless by less than the capture can resolve, which is a warning. The product "
    "conforms only if "
    "every requirement that binds the claim is met; a recommendation never decides.";

static const char rounding[] = " As the standard demands, a laboratory's value is first rounded to "
                               "the last digit of its limit.";

typedef struct reader {
    mc_test_report *report;
    const char **lacks;
    mc_result *result;
    mc_error *error;
} reader;

static void note_lack(const reader *self, const char *what)
{
    self->lacks[self->report->lack_count++] = mc_result_keep(self->result, what, self->error);
}

static const char *key_in_dossier(const char *key, char text[MC_TEXT_SIZE])
{
    mc_format(text, MC_TEXT_SIZE, "%s", key);
    for (char *at = text; (at = strchr(at, '_'));) {
        *at = '-';
    }
    return text;
}

static const mc_yaml *node_of(const mc_yaml *map, mc_particular particular)
{
    return mc_yaml_get(
        map, key_in_dossier(mc_particular_forms[particular].key, (char[MC_TEXT_SIZE]){0}));
}

static bool check_keys(const mc_yaml *map, mc_error *error)
{
    char keys[MC_TEXT_SIZE] = "", key[MC_TEXT_SIZE];
    for (mc_particular i = 0; i < MC_PARTICULAR_COUNT; i++) {
        if (i != MC_PARTICULAR_SCOPE) {
            mc_append(keys, sizeof keys, "%s ", key_in_dossier(mc_particular_forms[i].key, key));
        }
    }
    mc_append(keys, sizeof keys, "%s %s", mc_register_forms[MC_REGISTER_ITEMS].key,
              mc_register_forms[MC_REGISTER_INSTRUMENTS].key);
    return mc_yaml_keys(map, keys, error);
}

/* A text, or a list or map of texts, such as the lines of an address. A key with no value, which
 * is what the comma makes in {address: 1 Road, Town}, is text too, unless it is a usual key that
 * was left empty. `named` keeps the other keys. */
static const char *text_of(const reader *self, const mc_yaml *node, bool named)
{
    if (!node || node->kind == MC_YAML_SCALAR) {
        return mc_result_keep_line(self->result, node ? node->text : NULL, named ? " " : ", ",
                                   self->error);
    }
    mc_buffer text = {0};
    for (size_t i = 0; i < node->count; i++) {
        const char *const key = node->kind == MC_YAML_MAP ? node->keys[i]->text : "";
        const bool absent = node->items[i]->absent;
        const char *const value = absent ? "" : mc_yaml_as_text(node->items[i], "", self->error);
        if (!absent || mc_word_index("name address function", ' ', key) < 0) {
            mc_buffer_print(&text, self->error, "%s%s%s\n", named || absent ? key : "",
                            named && key[0] && !absent ? " " : "", value);
        }
    }
    const char *const kept =
        mc_result_keep_line(self->result, mc_buffer_text(&text), ", ", self->error);
    mc_buffer_free(&text);
    return kept;
}

/* One day, or the first and the last: as a list, or with "to" between. */
static const char *period_of(const reader *self, const mc_yaml *node)
{
    if (!node) {
        return NULL;
    }
    const char *const text = node->kind == MC_YAML_LIST && node->count == 2
                                 ? MC_TEXT("%s to %s", node->items[0]->text, node->items[1]->text)
                                 : node->text;
    const char *const joint = strstr(text, " to ");
    const char *const first = MC_TEXT("%.*s", (int)(joint ? joint - text : MC_TEXT_SIZE), text);
    const char *const last = joint ? joint + strlen(" to ") : text;
    if (!mc_is_date(first) || !mc_is_date(last) || strcmp(first, last) > 0) {
        mc_yaml_store_error(node, self->error,
                            "'tested' is a date of the form 2026-01-31, or the first and the last "
                            "with 'to' between");
        return NULL;
    }
    return mc_result_keep(self->result, text, self->error);
}

static const char *last_day(const char *period)
{
    return period ? period + strlen(period) - DATE_LENGTH : NULL;
}

static bool is_before(const char *date, const char *other)
{
    return date && other && strncmp(date, other, DATE_LENGTH) < 0;
}

static void read_dates(const reader *self, const mc_yaml *map)
{
    const char **const texts = self->report->particulars;
    const mc_yaml *const tested_node = node_of(map, MC_PARTICULAR_TESTED);
    const mc_yaml *const issued_node = node_of(map, MC_PARTICULAR_ISSUED);
    const char *const received = mc_yaml_as_date(node_of(map, MC_PARTICULAR_RECEIVED), self->error);
    const char *const tested = period_of(self, tested_node);
    const char *const issued = mc_yaml_as_date(issued_node, self->error);
    if (is_before(tested, received)) {
        mc_yaml_store_error(tested_node, self->error,
                            "the tests start before the items were received");
    }
    if (is_before(issued, last_day(tested)) || is_before(issued, received)) {
        mc_yaml_store_error(issued_node, self->error, "the report is issued before the tests end");
    }
    texts[MC_PARTICULAR_RECEIVED] = mc_result_keep(self->result, received, self->error);
    texts[MC_PARTICULAR_TESTED] = tested;
    texts[MC_PARTICULAR_ISSUED] = mc_result_keep(self->result, issued, self->error);
}

/* The edition, the decision rule and the scope are facts of this program. A laboratory may word the
 * first and add to the second. */
static void state_our_part(const reader *self, const mc_yaml *map, const char *standard)
{
    const char **const texts = self->report->particulars;
    const mc_traits *const traits = mc_traits_of(standard);
    const char *const year = traits->edition ? strrchr(traits->edition, ':') : NULL;
    const char *const edition = texts[MC_PARTICULAR_EDITION];
    if (edition && year && !strstr(edition, year + 1)) {
        mc_yaml_store_error(node_of(map, MC_PARTICULAR_EDITION), self->error,
                            "the rules are those of %s, and 'edition' must name that year",
                            traits->edition);
    }
    texts[MC_PARTICULAR_EDITION] = edition ? edition : traits->edition;
    texts[MC_PARTICULAR_SCOPE] = scope;
    const char *const added = texts[MC_PARTICULAR_DECISION_RULE];
    mc_buffer rule = {0};
    mc_buffer_print(&rule, self->error, "%s%s%s%s", decision_rule, traits->rounds ? rounding : "",
                    added ? " The laboratory adds: " : "", added ? added : "");
    texts[MC_PARTICULAR_DECISION_RULE] =
        mc_result_keep(self->result, mc_buffer_text(&rule), self->error);
    mc_buffer_free(&rule);
}

static void check_calibration(const reader *self, const mc_yaml *node, const mc_register_row *row)
{
    const char *const tested = self->report->particulars[MC_PARTICULAR_TESTED];
    const char *const stated = row->cells[MC_INSTRUMENT_CALIBRATED];
    const bool exempt = stated && strcmp(stated, no_calibration) == 0;
    const char *const done =
        exempt ? NULL : mc_yaml_as_date(mc_yaml_get(node, "calibrated"), self->error);
    const char *const due = mc_yaml_as_date(mc_yaml_get(node, "due"), self->error);
    if (is_before(due, done)) {
        mc_yaml_store_error(node, self->error, "'due' lies before 'calibrated'");
    } else if (is_before(tested, done) || is_before(due, last_day(tested))) {
        note_lack(self, MC_TEXT("a calibration of %s that covers the dates of test",
                                row->cells[MC_INSTRUMENT_NAME]));
    }
}

/* A row is a map, or only its name. */
static void read_row(const reader *self, const mc_yaml *node, const mc_register_form *form,
                     mc_register_row *row)
{
    const mc_yaml *const map = node->kind == MC_YAML_MAP ? node : NULL;
    char keys[MC_TEXT_SIZE] = "";
    for (size_t i = 0; i < MC_REGISTER_COLUMNS && form->columns[i].key; i++) {
        mc_append(keys, sizeof keys, "%s%s", i > 0 ? " " : "", form->columns[i].key);
        const mc_yaml *const cell = map || i > 0 ? mc_yaml_get(map, form->columns[i].key) : node;
        row->cells[i] = mc_result_keep_line(self->result, mc_yaml_as_text(cell, NULL, self->error),
                                            " ", self->error);
    }
    if (mc_yaml_keys(map, keys, self->error) && !row->cells[0]) {
        mc_yaml_store_error(node, self->error, "'%s' is missing", form->columns[0].key);
    }
    for (size_t i = 1; i < MC_REGISTER_COLUMNS && !mc_failed(self->error); i++) {
        if (form->columns[i].needed && !row->cells[i]) {
            note_lack(self, MC_TEXT("'%s' for %s", form->columns[i].key, row->cells[0]));
        }
    }
}

/* `instruments: none` suits a test of software. */
static void read_register(const reader *self, const mc_yaml *map, mc_register which)
{
    const mc_register_form *const form = &mc_register_forms[which];
    const mc_yaml *const node = mc_yaml_get(map, form->key);
    if (which == MC_REGISTER_INSTRUMENTS && node && strcmp(node->text, "none") == 0) {
        return;
    }
    const mc_yaml *const list = mc_yaml_list(map, form->key, self->error);
    mc_register_row *const rows =
        mc_arena_allocate(self->result->arena, list->count, sizeof *rows, self->error);
    for (size_t i = 0; i < list->count && !mc_failed(self->error); i++) {
        read_row(self, list->items[i], form, &rows[i]);
        if (which == MC_REGISTER_INSTRUMENTS && list->items[i]->kind == MC_YAML_MAP &&
            !mc_failed(self->error)) {
            check_calibration(self, list->items[i], &rows[i]);
        }
    }
    self->report->registers[which].rows = rows;
    self->report->registers[which].count = rows ? list->count : 0;
    if (list->count == 0) {
        note_lack(self, MC_TEXT("'%s'", form->key));
    }
}

mc_test_report *mc_particulars_read(const mc_yaml *node, const char *standard, mc_result *result,
                                    mc_error *error)
{
    if (!check_keys(node, error)) {
        return NULL;
    }
    size_t room = MC_PARTICULAR_COUNT;
    for (mc_register i = 0; i < MC_REGISTER_COUNT; i++) {
        const mc_yaml *const list = mc_yaml_get(node, mc_register_forms[i].key);
        room += 1 + (list ? list->count * MC_REGISTER_COLUMNS : 0);
    }
    const reader self = {mc_arena_allocate(result->arena, 1, sizeof *self.report, error),
                         mc_arena_allocate(result->arena, room, sizeof *self.lacks, error), result,
                         error};
    if (!self.report || !self.lacks) {
        return NULL;
    }
    self.report->lacks = self.lacks;
    for (mc_particular i = 0; i < MC_PARTICULAR_COUNT; i++) {
        const bool address = i <= MC_PARTICULAR_CUSTOMER || i == MC_PARTICULAR_AUTHORISED_BY;
        self.report->particulars[i] = text_of(&self, node_of(node, i), !address);
        if (mc_particular_forms[i].needed && !self.report->particulars[i]) {
            note_lack(&self, MC_TEXT("'%s'", key_in_dossier(mc_particular_forms[i].key,
                                                            (char[MC_TEXT_SIZE]){0})));
        }
    }
    read_dates(&self, node);
    state_our_part(&self, node, standard);
    for (mc_register i = 0; i < MC_REGISTER_COUNT; i++) {
        read_register(&self, node, i);
    }
    return mc_failed(error) ? NULL : self.report;
}

bool mc_particulars_check(const mc_yaml *node, const char *standard, mc_error *error)
{
    mc_result *const scratch = mc_result_create("", error);
    const bool sound = scratch && mc_particulars_read(node, standard, scratch, error);
    mc_result_free(scratch);
    return sound;
}
