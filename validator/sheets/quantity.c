/* Reads quantities from the cells of a row, and converts them to their base units. */
#include "validator/sheets/quantity.h"

#include "validator/sheets/answer.h"
#include "validator/sheets/other_columns.h"

/* That the row or the heading of its value names, or "". */
static const char *stated_unit(const mc_entry *entry)
{
    const char *stated = mc_entry_text(entry, MC_COLUMN_UNIT);
    return stated[0] ? stated : entry->header.value_unit;
}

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

/* The parts of a measured value, which may all share the cell `value`. */
typedef struct parts {
    mc_field value, uncertainty;
    mc_field from; /* the lower end of a range whose upper is `value`; else it has no text */
    mc_column uncertainty_column;
    const char *unit; /* of a value that has none of its own */
    char value_text[MC_TEXT_SIZE], from_text[MC_TEXT_SIZE];
} parts;

static bool find_parts(const mc_entry *entry, parts *found, mc_error *error)
{
    found->value = mc_entry_field(entry, MC_COLUMN_VALUE);
    found->uncertainty = uncertainty_field(entry);
    found->uncertainty_column = MC_COLUMN_UNCERTAINTY;
    found->unit = stated_unit(entry);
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

static void find_range(parts *found)
{
    size_t before;
    const char *after = mc_after_range_sign(found->value.text, &before);
    if (after && found->value.kind == MC_FIELD_TEXT) {
        found->from.text = mc_format(found->from_text, sizeof found->from_text, "%.*s", (int)before,
                                     found->value.text);
        found->value.text = after;
    }
}

static bool is_other_unit(const char *name, const char *expected, const mc_unit *unit)
{
    mc_unit other;
    return name[0] && mc_unit_typed(name, expected, &other) &&
           mc_decimal_compare(other.factor, unit->factor) != 0;
}

static bool column_names_other_unit(const mc_entry *entry, const char *expected,
                                    const mc_unit *unit)
{
    return is_other_unit(stated_unit(entry), expected, unit);
}

/* `named` is the unit that the value was read in, as the row gives it. A number format is often
 * spread over a whole column, so it may overrule the unit that the blank sheet had, and no other.
 */
static bool is_unit_beyond_doubt(const mc_entry *entry, const char *named, const char *expected,
                                 const mc_unit *unit, mc_error *error)
{
    const mc_unit own = mc_unit_named(expected);
    const mc_declared_unit *declared = &entry->titles->units[own.dimension];
    if (!named[0] && is_other_unit(declared->name, expected, unit)) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error,
                              "%s speaks of '%s', but a value with no unit is read in %s; give "
                              "this one its unit",
                              declared->where, declared->name, expected);
    }
    /* The blank sheet comes with its units, so they do not outweigh what the laboratory wrote. */
    const bool in_cell = named[0] && named != stated_unit(entry);
    const bool as_blank = !in_cell && !column_names_other_unit(entry, expected, &own);
    if (as_blank && declared->of_all && mc_unit_named(declared->name).imperial &&
        is_other_unit(declared->name, expected, unit)) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error,
                              "%s speaks of '%s', but this row of %s; change its unit, or write "
                              "the unit after the value",
                              declared->where, declared->name, expected);
    }
    const char *const noted = mc_unit_in_note(&entry->header, &entry->row);
    if (!in_cell && is_other_unit(noted, expected, unit)) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error,
                              "the note says '%.40s', but the value is read in %.40s; put its unit "
                              "under 'unit' or after the value",
                              noted, named[0] ? named : expected);
    }
    if (named == mc_entry_text(entry, MC_COLUMN_UNIT) &&
        is_other_unit(entry->header.value_unit, expected, unit)) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_UNIT, error,
                              "the value's heading says '%s', but this cell '%.40s'",
                              entry->header.value_unit, named);
    }
    if (mc_entry_field(entry, MC_COLUMN_VALUE).kind == MC_FIELD_NUMBER &&
        column_names_other_unit(entry, expected, unit) &&
        column_names_other_unit(entry, expected, &own)) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error,
                              "the cell's format shows '%.40s', but its unit is given as '%.40s'",
                              named, stated_unit(entry));
    }
    return true;
}

/* `measured` holds the upper end, which was typed in the unit `named`. */
static bool read_range(const mc_entry *entry, mc_field from, const char *named,
                       const char *expected, mc_measured *measured, mc_error *error)
{
    mc_typed_number number;
    mc_unit unit;
    if (!read_quantity(entry, MC_COLUMN_VALUE, from, named, expected, &number, &unit, error)) {
        return false;
    }
    measured->from = mc_unit_to_base(&unit, number.value);
    if (number.relation != MC_EXACTLY || measured->relation != MC_EXACTLY ||
        mc_decimal_compare(measured->from, measured->value) > 0) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error,
                              "'%.60s' is neither a number nor a range from least to greatest",
                              mc_entry_text(entry, MC_COLUMN_VALUE));
    }
    measured->relation = MC_BETWEEN;
    return true;
}

/* That a cell or a heading gives for the column `uncertainty`, or "". */
static const char *unit_of_uncertainty(const mc_entry *entry)
{
    const char *stated = mc_entry_text(entry, MC_COLUMN_UNCERTAINTY_UNIT);
    return stated[0] ? stated : entry->header.uncertainty_unit;
}

/* `named` and `value_unit` are the value's unit. */
static bool read_uncertainty(const mc_entry *entry, const parts *typed, const char *named,
                             const mc_unit *value_unit, const char *expected, mc_measured *measured,
                             mc_error *error)
{
    const mc_column column = typed->uncertainty_column;
    const char *stated = column == MC_COLUMN_UNCERTAINTY ? unit_of_uncertainty(entry) : "";
    mc_typed_number number;
    mc_unit unit;
    if (!read_quantity(entry, column, typed->uncertainty, stated[0] ? stated : named, expected,
                       &number, &unit, error)) {
        return false;
    }
    if (number.unit == named && column == MC_COLUMN_UNCERTAINTY &&
        column_names_other_unit(entry, expected, value_unit)) {
        return MC_ENTRY_ERROR(entry, column, error,
                              "the row has two units; write this one's after the number");
    }
    if (mc_decimal_sign(number.value) < 0) {
        return MC_ENTRY_ERROR(entry, column, error, "an uncertainty is negative");
    }
    if (number.relation == MC_MORE_THAN || number.relation == MC_AT_LEAST) {
        return MC_ENTRY_ERROR(entry, column, error, "an uncertainty needs an upper bound");
    }
    measured->uncertainty = mc_unit_difference_to_base(&unit, number.value);
    return true;
}

bool mc_entry_measured(const mc_entry *entry, const char *unit, mc_measured *measured,
                       mc_error *error)
{
    parts typed = {0};
    mc_typed_number value;
    mc_unit value_unit;
    if (!find_parts(entry, &typed, error)) {
        return false;
    }
    find_range(&typed);
    /* In "70 F to 75" the first unit serves both numbers. */
    const char *first_unit = typed.from.text ? mc_after_number(typed.from.text) : NULL;
    if (!read_quantity(entry, MC_COLUMN_VALUE, typed.value,
                       first_unit && first_unit[0] ? first_unit : typed.unit, unit, &value,
                       &value_unit, error) ||
        !is_unit_beyond_doubt(entry, value.unit, unit, &value_unit, error)) {
        return false;
    }
    *measured = (mc_measured){.relation = value.relation,
                              .value = mc_unit_to_base(&value_unit, value.value),
                              .imperial = value_unit.imperial};
    return (!typed.from.text || read_range(entry, typed.from, value.unit, unit, measured, error)) &&
           (is_empty(typed.uncertainty.text) ||
            read_uncertainty(entry, &typed, value.unit, &value_unit, unit, measured, error));
}

/* Unless the field names its own. */
static void append_unit(mc_field field, const char *unit, char *text, size_t size)
{
    size_t before;
    const char *last = mc_after_plus_minus(field.text, &before);
    last = last ? last : mc_after_range_sign(field.text, &before);
    const char *rest = mc_after_number(last ? last : field.text);
    if (unit[0] && rest && !rest[0]) {
        mc_append(text, size, " %.40s", unit);
    }
}

const char *mc_entry_found(const mc_entry *entry, const char *unit, char *text, size_t size)
{
    const mc_field value = mc_entry_field(entry, MC_COLUMN_VALUE);
    const mc_field uncertainty = uncertainty_field(entry);
    const char *stated = stated_unit(entry);
    mc_format(text, size, "%.100s", value.text);
    append_unit(value, stated[0] ? stated : unit, text, size);
    if (!is_empty(uncertainty.text)) {
        mc_append(text, size, " \u00B1 %.100s", uncertainty.text);
        append_unit(uncertainty, unit_of_uncertainty(entry), text, size);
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
    if (!read_quantity(entry, column, field, stated_unit(entry), unit, &number, &typed, error)) {
        return false;
    }
    *bound =
        (mc_exact_bound){.present = true,
                         .open = number.relation == MC_LESS_THAN || number.relation == MC_MORE_THAN,
                         .value = mc_unit_to_base(&typed, number.value)};
    return true;
}
