/* Expands a table of limits into the text of a spec. */
#include "vectors/sheets/limits.h"

#include <string.h>

enum { RULE, UNDER, MIN_VALUE, MAX_VALUE, OVER, VALUE_ITEMS };

static bool is_plain(const char *text)
{
    return text[0] && text[strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789.:-")] == '\0';
}

static bool check_row(const mc_yaml *row, mc_error *error)
{
    if (row->kind != MC_YAML_LIST || row->count < VALUE_ITEMS || row->count > VALUE_ITEMS + 1 ||
        !is_plain(row->items[RULE]->text)) {
        return MC_YAML_ERROR(row, error, "a row is [clause:name, under, least, greatest, over]");
    }
    for (size_t i = UNDER; i <= OVER; i++) {
        double number;
        if (!row->items[i]->absent && !mc_parse_number(row->items[i]->text, &number)) {
            return MC_YAML_ERROR(row->items[i], error, "a value must be a number, or ~ for none");
        }
    }
    if (row->count > VALUE_ITEMS) {
        mc_yaml_as_choice(row->items[VALUE_ITEMS], 0, "warns", error);
    }
    return !mc_failed(error);
}

static void write_inside(const mc_yaml *rows, const char *standard, size_t item, mc_buffer *yaml,
                         mc_error *error)
{
    const char *name = item == MIN_VALUE ? "least" : "greatest";
    mc_buffer cells = {0}, ids = {0};
    for (size_t i = 0; i < rows->count; i++) {
        const mc_yaml *const *row = rows->items[i]->items;
        if (!row[item]->absent) {
            mc_buffer_print(&cells, error, "[\"%s:%s\", %s], ", standard, row[RULE]->text,
                            row[item]->text);
            mc_buffer_print(&ids, error, "\"%s:%s\", ", standard, row[RULE]->text);
        }
    }
    if (cells.size > 0 && !mc_failed(error)) {
        mc_buffer_print(yaml, error,
                        "- {name: sheet-all-%s, about: Each value is the %s that passes.,\n"
                        "   layout: {sheet: [%s]},\n   passes: [%s]}\n",
                        name, name, (const char *)cells.data, (const char *)ids.data);
    }
    mc_buffer_free(&cells);
    mc_buffer_free(&ids);
}

static void write_outside(const mc_yaml *row, const char *standard, size_t item, mc_buffer *yaml,
                          mc_error *error)
{
    const char *rule = row->items[RULE]->text;
    const char *side = item == UNDER ? "under" : "over";
    char name[MC_TEXT_SIZE];
    mc_format(name, sizeof name, "%s", rule);
    for (char *colon; (colon = strchr(name, ':'));) {
        *colon = '-';
    }
    mc_buffer_print(yaml, error,
                    "- {name: sheet-%s-%s, about: The value is just %s its range.,\n"
                    "   layout: {sheet: [[\"%s:%s\", %s]]}, %s: [\"%s:%s\"]}\n",
                    name, side, side, standard, rule, row->items[item]->text,
                    row->count > VALUE_ITEMS ? "warns" : "fails", standard, rule);
}

bool mc_sheet_expand(const mc_yaml *root, mc_buffer *yaml, mc_error *error)
{
    mc_yaml_keys(root, "format standard limits", error);
    mc_yaml_integer(root, "format", 1, 1, 1, error);
    const mc_yaml *node = mc_yaml_require(root, "standard", error);
    const char *standard = mc_yaml_as_text(node, "", error);
    const mc_yaml *rows = mc_yaml_list(root, "limits", error);
    for (size_t i = 0; i < rows->count; i++) {
        check_row(rows->items[i], error);
    }
    if (mc_failed(error)) {
        return false;
    }
    if (!is_plain(standard)) {
        return MC_YAML_ERROR(node, error, "'%s' is not a standard's id", standard);
    }
    mc_buffer_print(yaml, error, "standard: %s\ndefaults: {container: csv}\nvectors:\n", standard);
    write_inside(rows, standard, MIN_VALUE, yaml, error);
    write_inside(rows, standard, MAX_VALUE, yaml, error);
    for (size_t i = 0; i < rows->count; i++) {
        for (size_t item = UNDER; item <= OVER; item += OVER - UNDER) {
            if (!rows->items[i]->items[item]->absent) {
                write_outside(rows->items[i], standard, item, yaml, error);
            }
        }
    }
    return !mc_failed(error);
}
