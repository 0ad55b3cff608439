/* Reads quantities from the cells of a row, and converts them to their base units. */
#include "validator/sheets/quantity.h"

#include "validator/sheets/answer.h"

/* A number in `column`. A unit that follows it goes before `otherwise`. */
static bool read_quantity(const mc_entry *entry, mc_column column, mc_field field,
                          const char *otherwise, const char *expected, mc_typed_number *number,
                          mc_unit *unit, mc_error *error)
{
    mc_error cause = {0};
    if (!mc_number_read(field, &entry->notation, number, &cause)) {
        return MC_ENTRY_ERROR(entry, column, error, "%s", cause.message);
    }
    const bool in_column = !number->unit[0] && otherwise == mc_entry_text(entry, MC_COLUMN_UNIT);
    number->unit = number->unit[0] ? number->unit : otherwise;
    if (!mc_unit_typed(number->unit, expected, unit)) {
        return MC_ENTRY_ERROR(entry, in_column ? MC_COLUMN_UNIT : column, error,
                              "the unit '%.40s' does not fit a quantity %s%s", number->unit,
                              expected[0] ? "in " : "that has no unit", expected);
    }
    return true;
}

static mc_field uncertainty_field(const mc_entry *entry)
{
    mc_field field = mc_entry_field(entry, MC_COLUMN_UNCERTAINTY);
    size_t before;
    const char *after = mc_after_plus_minus(field.text, &before);
    field.text = after && before == 0 ? after : field.text;
    return field;
}

static bool is_empty(const char *text)
{
    return mc_answer_is_blank(text) || mc_answer_is_not_applicable(text);
}

/* The two parts of a measured value, which may share the cell `value`. */
typedef struct parts {
    mc_field value, uncertainty;
    mc_column uncertainty_column;
    const char *unit; /* of a value that has none of its own */
    char value_text[MC_TEXT_SIZE];
} parts;

static bool find_parts(const mc_entry *entry, parts *found, mc_error *error)
{
    found->value = mc_entry_field(entry, MC_COLUMN_VALUE);
    found->uncertainty = uncertainty_field(entry);
    found->uncertainty_column = MC_COLUMN_UNCERTAINTY;
    found->unit = mc_entry_text(entry, MC_COLUMN_UNIT);
    size_t before;
    const char *after = mc_after_plus_minus(found->value.text, &before);
    if (!after || before == 0 || before >= sizeof found->value_text) {
        return true;
    }
    if (!is_empty(found->uncertainty.text)) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error, "the row has two uncertainties");
    }
    found->value.text = mc_format(found->value_text, sizeof found->value_text, "%.*s", (int)before,
                                  found->value.text);
    found->uncertainty = (mc_field){after, MC_FIELD_TEXT};
    found->uncertainty_column = MC_COLUMN_VALUE;
    /* In "12.5 +/- 0.1 mm" the unit serves both numbers. */
    mc_typed_number uncertainty;
    if (mc_number_read(found->uncertainty, &entry->notation, &uncertainty, &(mc_error){0}) &&
        uncertainty.unit[0]) {
        found->unit = uncertainty.unit;
    }
    return true;
}

static bool column_names_other_unit(const mc_entry *entry, const char *expected,
                                    const mc_unit *unit)
{
    const char *stated = mc_entry_text(entry, MC_COLUMN_UNIT);
    mc_unit other;
    return stated[0] && mc_unit_typed(stated, expected, &other) &&
           mc_decimal_compare(other.factor, unit->factor) != 0;
}

bool mc_entry_measured(const mc_entry *entry, const char *unit, mc_measured *measured,
                       mc_error *error)
{
    parts typed;
    mc_typed_number value, uncertainty;
    mc_unit value_unit, uncertainty_unit;
    if (!find_parts(entry, &typed, error) ||
        !read_quantity(entry, MC_COLUMN_VALUE, typed.value, typed.unit, unit, &value, &value_unit,
                       error)) {
        return false;
    }
    *measured = (mc_measured){.relation = value.relation,
                              .value = mc_unit_to_base(&value_unit, value.value),
                              .imperial = value_unit.imperial};
    if (is_empty(typed.uncertainty.text)) {
        return true;
    }
    const bool headed =
        typed.uncertainty_column == MC_COLUMN_UNCERTAINTY && entry->uncertainty_unit[0];
    if (!read_quantity(entry, typed.uncertainty_column, typed.uncertainty,
                       headed ? entry->uncertainty_unit : value.unit, unit, &uncertainty,
                       &uncertainty_unit, error)) {
        return false;
    }
    if (uncertainty.unit == value.unit && typed.uncertainty_column == MC_COLUMN_UNCERTAINTY &&
        column_names_other_unit(entry, unit, &value_unit)) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_UNCERTAINTY, error,
                              "the row has two units; write this one's after the number");
    }
    if (mc_decimal_sign(uncertainty.value) < 0) {
        return MC_ENTRY_ERROR(entry, typed.uncertainty_column, error, "an uncertainty is negative");
    }
    measured->uncertainty = mc_unit_difference_to_base(&uncertainty_unit, uncertainty.value);
    return true;
}

/* Unless the field names its own. */
static void append_unit(const mc_entry *entry, mc_field field, const char *unit, char *text,
                        size_t size)
{
    mc_typed_number number;
    if (unit[0] && mc_number_read(field, &entry->notation, &number, &(mc_error){0}) &&
        !number.unit[0]) {
        mc_append(text, size, " %.40s", unit);
    }
}

const char *mc_entry_found(const mc_entry *entry, const char *unit, char *text, size_t size)
{
    const mc_field value = mc_entry_field(entry, MC_COLUMN_VALUE);
    const mc_field uncertainty = uncertainty_field(entry);
    const char *stated = mc_entry_text(entry, MC_COLUMN_UNIT);
    mc_format(text, size, "%.100s", value.text);
    append_unit(entry, value, stated[0] ? stated : unit, text, size);
    if (!is_empty(uncertainty.text)) {
        mc_append(text, size, " \u00B1 %.100s", uncertainty.text);
        append_unit(entry, uncertainty, entry->uncertainty_unit, text, size);
    }
    return text;
}

bool mc_entry_bound(const mc_entry *entry, mc_side side, const char *unit, mc_exact_bound *bound,
                    mc_error *error)
{
    const mc_column column = side == MC_SIDE_LOW ? MC_COLUMN_MIN : MC_COLUMN_MAX;
    const mc_field field = mc_entry_field(entry, column);
    mc_typed_number number;
    mc_unit typed;
    *bound = (mc_exact_bound){0};
    if (is_empty(field.text)) {
        return true;
    }
    if (!read_quantity(entry, column, field, mc_entry_text(entry, MC_COLUMN_UNIT), unit, &number,
                       &typed, error)) {
        return false;
    }
    *bound =
        (mc_exact_bound){.present = true,
                         .open = number.relation == MC_LESS_THAN || number.relation == MC_MORE_THAN,
                         .value = mc_unit_to_base(&typed, number.value)};
    return true;
}
