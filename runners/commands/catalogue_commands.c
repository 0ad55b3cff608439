/* `clauses`, `explain` and `settings`: what the program knows, without any input. */
#include "reference/settings.h"
#include "reports/json.h"
#include "runners/console.h"

#include <string.h>

static bool is_chosen(const mc_arguments *arguments, const mc_rule *rule)
{
    return !arguments->standard || strcmp(rule->standard, arguments->standard) == 0;
}

static bool write_json(const mc_arguments *arguments, const mc_catalogue *catalogue,
                       const char *path, mc_error *error)
{
    json_t *const rules = json_array();
    bool whole = true;
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const mc_rule *const rule = mc_catalogue_at(catalogue, i);
        if (is_chosen(arguments, rule) &&
            json_array_append_new(rules, mc_rule_to_json(rule)) != 0) {
            whole = MC_ERROR(error, MC_ERROR_MEMORY, "out of memory");
        }
    }
    json_t *const list = json_pack("{si so}", "format", MC_REPORT_FORMAT, "rules", rules);
    mc_sink *const sink = whole ? mc_sink_create(path, error) : NULL;
    const bool written =
        sink && mc_json_write(json_incref(list), sink, error) && mc_sink_commit(sink, error);
    json_decref(list);
    mc_sink_close(sink);
    return written;
}

static mc_exit list_clauses(const mc_arguments *arguments, const mc_catalogue *catalogue)
{
    const char *const path = mc_argument(arguments, "json");
    mc_error error = {0};
    if (path && !write_json(arguments, catalogue, path, &error)) {
        mc_complain(path, error.message);
        return MC_EXIT_USAGE;
    }
    for (size_t i = 0; !path && i < mc_catalogue_count(catalogue); i++) {
        const mc_rule *const rule = mc_catalogue_at(catalogue, i);
        char evidence[MC_TEXT_SIZE];
        if (is_chosen(arguments, rule)) {
            mc_say(stdout, "%-40s %-6s %s [%s]\n", rule->id, mc_rule_level_name(rule->level),
                   rule->summary, mc_rule_evidence_text(rule, evidence, sizeof evidence));
        }
    }
    return MC_EXIT_PASS;
}

static void print_field(const char *name, const char *value)
{
    if (value && *value != '\0') {
        mc_say(stdout, "  %-10s %s\n", name, value);
    }
}

static void print_map(const char *name, const mc_yaml *map)
{
    for (size_t i = 0; map && i < map->count; i++) {
        const mc_yaml *const value = map->items[i];
        char text[MC_TEXT_SIZE];
        mc_format(text, sizeof text, "%s: %s", map->keys[i]->text, value->text);
        for (size_t k = 0; k < value->count; k++) {
            mc_append(text, sizeof text, "%s%s", k > 0 ? ", " : "", value->items[k]->text);
        }
        if (mc_word_index("min max above below", ' ', map->keys[i]->text) < 0) {
            print_field(name, text);
        }
    }
}

static void print_rule(const mc_rule *rule)
{
    static const char *const bases[] = {
        [MC_BASIS_TEXT] = "text: the standard says so",
        [MC_BASIS_DERIVED] = "derived: it follows from what the standard says",
        [MC_BASIS_SIBLING] = "sibling: taken from a related standard or source",
        [MC_BASIS_ASSUMED] = "assumed: our own choice, so a miss only warns"};
    char text[MC_TEXT_SIZE];
    mc_say(stdout, "%s\n  %s\n\n", rule->id, rule->summary);
    print_field("standard", rule->standard);
    print_field("clause", rule->clause);
    print_field("level", mc_rule_level_name(rule->level));
    print_field("basis", bases[rule->basis]);
    print_field("evidence", mc_rule_evidence_text(rule, text, sizeof text));
    print_field("symbol", rule->symbol);
    print_field("quantity", rule->quantity != rule->summary ? rule->quantity : NULL);
    print_field("required", mc_rule_range_text(rule, text, sizeof text));
    print_map("limit", rule->limits);
    print_field("unit", *text == '\0' ? rule->unit : NULL);
    print_field("limit",
                rule->limit_lost ? "lost in our copy; a lab may enter it on its sheet" : NULL);
    print_map("applies", rule->applies);
    print_field("note", rule->note);
}

/* A rule by its id, or all the rules of a clause. */
static mc_exit explain(const mc_arguments *arguments, const mc_catalogue *catalogue)
{
    const char *const asked = arguments->operands[0];
    size_t shown = 0;
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const mc_rule *const rule = mc_catalogue_at(catalogue, i);
        if (strcmp(rule->id, asked) == 0 ||
            strcmp(MC_TEXT("%s:%s", rule->standard, rule->clause), asked) == 0) {
            mc_say(stdout, "%s", shown++ > 0 ? "\n" : "");
            print_rule(rule);
        }
    }
    mc_error error = {0};
    if (shown == 0 && !mc_catalogue_require(catalogue, asked, &error)) {
        mc_complain(NULL, error.message);
        return MC_EXIT_USAGE;
    }
    return MC_EXIT_PASS;
}

static mc_exit run_clauses(const mc_arguments *arguments)
{
    return list_clauses(arguments, &mc_built_in_catalogue);
}

static mc_exit run_explain(const mc_arguments *arguments)
{
    return explain(arguments, &mc_built_in_catalogue);
}

static void print_setting(void *last_owner, const char *owner, const mc_setting_form *form)
{
    char values[MC_TEXT_SIZE];
    if (strcmp(last_owner, owner) != 0) {
        mc_say(stdout, "%s%s:\n", *(char *)last_owner != '\0' ? "\n" : "", owner);
        mc_format(last_owner, MC_TEXT_SIZE, "%s", owner);
    }
    mc_say(stdout, "  %s=%s\n      %s\n", form->key, mc_setting_values(form, values, sizeof values),
           form->help);
}

static mc_exit run_settings(const mc_arguments *arguments)
{
    (void)arguments;
    char last_owner[MC_TEXT_SIZE] = "";
    mc_settings_visit(print_setting, last_owner);
    return MC_EXIT_PASS;
}

static const mc_option clauses_options[] = {
    MC_OPTION_STANDARD,
    {"json", 0, "FILE", "write the list as JSON instead"},
    {0},
};

const mc_command mc_clauses_command = {
    .name = "clauses",
    .summary = "list the rules",
    .usage = "[-s ID] [--json FILE]",
    .description = "Lists each rule with its level, its summary and the evidence that can decide\n"
                   "it. Beside the standards, -s takes 'image' and 'labels'.\n",
    .examples = "magcheck clauses -s iso7065\nmagcheck clauses --json rules.json\n",
    .options = clauses_options,
    .run = run_clauses,
    .other_standards = "image labels",
};

const mc_command mc_explain_command = {
    .name = "explain",
    .summary = "show a rule with its limits and the reading that we take",
    .usage = "RULE",
    .description = "RULE is a rule's id, or STANDARD:CLAUSE for all the rules of a clause.\n",
    .examples = "magcheck explain iso7065:6.2.2.2:order\nmagcheck explain iso5652:11.1\n",
    .min_operands = 1,
    .max_operands = 1,
    .run = run_explain,
};

const mc_command mc_settings_command = {
    .name = "settings",
    .summary = "list the keys of --set",
    .usage = "",
    .description = "Lists the keys of --set under the standard or container that reads them.\n",
    .examples = "magcheck settings\n",
    .run = run_settings,
};
