/* Writes the rows of a blank sheet. */
#include "validator/sheets/series.h"
#include "validator/sheets/sheets.h"
#include "validator/traits.h"

enum { NOTE_SIZE = 1024 };

static const char *const header[] = {"rule", "clause", "symbol", "quantity",    "min",
                                     "max",  "unit",   "value",  "uncertainty", "note"};

bool mc_sheet_write_header(mc_sink *sink, mc_error *error)
{
    return mc_table_write_row(sink, header, MC_COUNT(header), error);
}

static void note_condition(const mc_yaml *applies, char *note)
{
    for (size_t i = 0; i < applies->count; i++) {
        const mc_yaml *values = applies->items[i];
        mc_append(note, NOTE_SIZE, "%s %s %s", i ? " and" : " Only for", applies->keys[i]->text,
                  values->text);
        for (size_t k = 0; k < values->count; k++) {
            mc_append(note, NOTE_SIZE, "%s%s", k ? " or " : "", values->items[k]->text);
        }
    }
    mc_append(note, NOTE_SIZE, ".");
}

/* Each sentence starts with a space. */
static void write_note(const mc_rule *rule, char *note)
{
    char text[MC_TEXT_SIZE];
    if (!mc_rule_takes_number(rule)) {
        mc_append(note, NOTE_SIZE, " Write yes or no%s.",
                  rule->limit_lost ? " from your own copy of the standard" : "");
    } else if (rule->limit_lost) {
        mc_append(note, NOTE_SIZE, " Enter the missing limit%s from your own copy of the standard.",
                  mc_plural(mc_rule_lost_sides(rule)));
    } else if (rule->basis == MC_BASIS_ASSUMED) {
        mc_append(
            note, NOTE_SIZE,
            " These limits are assumed; replace them from your own copy, or attest it with yes.");
    }
    if (rule->lower.exclusive || rule->upper.exclusive) {
        mc_append(note, NOTE_SIZE, " Exactly: %s.", mc_rule_range_text(rule, text, sizeof text));
    }
    if (rule->applies) {
        note_condition(rule->applies, note);
    }
    if (rule->level == MC_SHOULD) {
        mc_append(note, NOTE_SIZE, " A recommendation.");
    }
    if (rule->evidence != 1U << MC_EVIDENCE_MEASUREMENTS) {
        mc_append(note, NOTE_SIZE, " A recording may show this instead.");
    }
    if (mc_series_kind_names(rule, text, sizeof text)[0]) {
        mc_append(note, NOTE_SIZE, " Takes raw readings too: %s.", text);
    }
}

bool mc_sheet_write_row(const mc_rule *rule, mc_sink *sink, mc_error *error)
{
    char least[MC_TEXT_SIZE], most[MC_TEXT_SIZE], note[NOTE_SIZE] = {0};
    write_note(rule, note);
    const char *const texts[MC_COUNT(header)] = {
        rule->id,
        rule->clause,
        rule->symbol,
        rule->quantity,
        mc_bound_shown(rule, MC_SIDE_LOW, least, sizeof least),
        mc_bound_shown(rule, MC_SIDE_HIGH, most, sizeof most),
        mc_rule_takes_number(rule) ? rule->unit : "",
        "",
        "",
        note + 1};
    return mc_table_write_row(sink, texts, MC_COUNT(texts), error);
}
