#include "validator/sheets/series.h"

#include "validator/traits.h"

#include <string.h>
#include <strings.h>

static const mc_computation *computation_of(const mc_rule *rule)
{
    const mc_computation *const *computations = mc_traits_of(rule->standard)->computations;
    for (size_t i = 0; i < MC_MAX_COMPUTATIONS && computations[i]; i++) {
        const char *const *ids = computations[i]->rules;
        for (size_t k = 0; k < MC_MAX_COMPUTED_RULES && ids[k]; k++) {
            if (strcmp(ids[k], rule->id) == 0) {
                return computations[i];
            }
        }
    }
    return NULL;
}

static size_t kind_count(const mc_computation *computation)
{
    size_t count = 0;
    while (computation && count < MC_MAX_RAW_KINDS && computation->kinds[count].name) {
        count++;
    }
    return count;
}

const char *mc_series_kind_names(const mc_rule *rule, char *text, size_t size)
{
    const mc_computation *computation = computation_of(rule);
    const size_t count = kind_count(computation);
    text[0] = '\0';
    for (size_t i = 0; i < count; i++) {
        const char *conjunction = i + 1 < count ? ", " : " or ";
        mc_append(text, size, "%s%s", i ? conjunction : "", computation->kinds[i].name);
    }
    return text;
}

bool mc_series_continues(const mc_series *series, const mc_rule *rule, const mc_entry *entry)
{
    const mc_computation *computation = series->computation;
    return computation &&
           (series->rule == rule ||
            (computation->spans_rules && computation == computation_of(rule))) &&
           strncmp(series->specimen, mc_entry_text(entry, MC_COLUMN_SPECIMEN),
                   sizeof series->specimen - 1) == 0;
}

static bool start(mc_series *series, const mc_rule *rule, const mc_entry *entry, mc_error *error)
{
    const mc_computation *computation = computation_of(rule);
    if (!computation) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_READING, error,
                              "%s takes no raw readings; leave this cell empty", rule->id);
    }
    void *state = mc_allocate(1, computation->state_size, error);
    if (!state) {
        return false;
    }
    *series = (mc_series){
        .judge = series->judge, .rule = rule, .computation = computation, .state = state};
    mc_format(series->specimen, sizeof series->specimen, "%s",
              mc_entry_text(entry, MC_COLUMN_SPECIMEN));
    mc_table_place(&entry->row, entry->header.columns[MC_COLUMN_VALUE], series->first_where,
                   sizeof series->first_where);
    return true;
}

static bool find_kind(const mc_series *series, const mc_entry *entry, size_t *kind, mc_error *error)
{
    const char *name = mc_entry_text(entry, MC_COLUMN_READING);
    for (*kind = 0; *kind < kind_count(series->computation); (*kind)++) {
        if (strcasecmp(series->computation->kinds[*kind].name, name) == 0) {
            return true;
        }
    }
    char names[MC_TEXT_SIZE];
    return MC_ENTRY_ERROR(entry, MC_COLUMN_READING, error, "a reading for %s is %s, not '%.60s'",
                          series->rule->id, mc_series_kind_names(series->rule, names, sizeof names),
                          name);
}

static bool take_raw_value(mc_series *series, const mc_entry *entry, mc_error *error)
{
    const mc_computation *computation = series->computation;
    size_t kind;
    if (!find_kind(series, entry, &kind, error)) {
        return false;
    }
    const char *unit_name = computation->kinds[kind].unit;
    unit_name = unit_name ? unit_name : series->rule->unit;
    mc_measured measured;
    if (!mc_entry_is_well_formed(entry, unit_name, error) ||
        !mc_entry_measured(entry, unit_name, &measured, error)) {
        return false;
    }
    if (measured.relation != MC_EXACTLY) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error, "a raw reading must be one number");
    }
    if (computation->take == mc_points_take && mc_decimal_sign(measured.value) < 0) {
        return MC_ENTRY_ERROR(entry, MC_COLUMN_VALUE, error, "this reading cannot be negative");
    }
    if (mc_decimal_compare(measured.uncertainty, series->uncertainty) > 0) {
        if (!computation->carries_uncertainty) {
            return MC_ENTRY_ERROR(entry, MC_COLUMN_UNCERTAINTY, error,
                                  "this computation carries no uncertainty; leave it out, or give "
                                  "the result with its own");
        }
        series->uncertainty = measured.uncertainty;
    }
    mc_table_place(&entry->row, entry->header.columns[MC_COLUMN_VALUE], series->where,
                   sizeof series->where);
    const mc_unit unit = mc_unit_named(unit_name);
    if (!series->incomplete &&
        !computation->take(series, kind, mc_unit_from_base(&unit, measured.value), error)) {
        mc_error_prefix(error, series->where);
        return false;
    }
    series->count++;
    return true;
}

bool mc_series_take(mc_series *series, const mc_rule *rule, const mc_entry *entry, mc_error *error)
{
    if (!series->computation && !start(series, rule, entry, error)) {
        return false;
    }
    const bool taken = take_raw_value(series, entry, error);
    series->incomplete |= !taken;
    return taken;
}

bool mc_series_end(mc_series *series, mc_error *error)
{
    const bool done =
        !series->computation || series->incomplete || series->computation->end(series, error);
    if (!done) {
        mc_error_prefix(error, MC_SERIES_RANGE(series));
    }
    free(series->state);
    series->state = NULL;
    series->computation = NULL;
    return done;
}
