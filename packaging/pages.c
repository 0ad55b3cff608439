/* The generated pages under docs/. */
#include "packaging/describe.h"

#include "reference/codec.h"
#include "reference/settings.h"
#include "runners/help.h"
#include "validator/catalogue.h"

#include <string.h>

static const char notice[] = "<!-- Made by `cmake --build build --target docs`; do not edit. -->";

typedef struct page {
    mc_sink *sink;
    mc_error *error;
} page;

/* A bar would end a table's cell. */
static void put_cell(const page *out, const char *text)
{
    mc_sink_print(out->sink, out->error, "| ");
    for (; *text != '\0'; text++) {
        mc_sink_print(out->sink, out->error, "%s%c", *text == '|' ? "\\" : "", *text);
    }
    mc_sink_print(out->sink, out->error, " ");
}

static void put_command(const page *out, const mc_command *command)
{
    mc_sink_print(out->sink, out->error, "\n## %s\n\n    magcheck %s%s%s\n\n%s%s", command->name,
                  command->name, *command->usage ? " " : "", command->usage, command->description,
                  mc_ends_with(command->description, "\n") ? "" : "\n");
    if (command->options) {
        mc_sink_print(out->sink, out->error, "\n| option | meaning |\n| --- | --- |\n");
    }
    for (const mc_option *option = command->options; option && option->name; option++) {
        char spelling[MC_TEXT_SIZE];
        put_cell(out, MC_TEXT("`%s`", mc_option_spelling(option, spelling, sizeof spelling)));
        put_cell(out, option->help);
        mc_sink_print(out->sink, out->error, "|\n");
    }
}

static void put_setting(void *state, const char *owner, const mc_setting_form *form)
{
    const page *const out = state;
    char values[MC_TEXT_SIZE];
    put_cell(out, owner);
    put_cell(out, MC_TEXT("`%s`", form->key));
    put_cell(out, mc_setting_values(form, values, sizeof values));
    put_cell(out, form->help);
    mc_sink_print(out->sink, out->error, "|\n");
}

void mc_describe_commands(mc_sink *sink, mc_error *error)
{
    page out = {sink, error};
    mc_sink_print(
        sink, error,
        "%s\n\n# Commands\n\n"
        "`magcheck COMMAND --help` gives the same text with examples. A file named `-` is\n"
        "standard input or output. An output appears whole or not at all, and may not be\n"
        "one of the inputs. Scratch files go to `TMPDIR`.\n\n"
        "| exit status | meaning |\n| --- | --- |\n"
        "| 0 | every input passed |\n| 1 | one failed; for `decode`, some data was lost |\n"
        "| 2 | wrong usage, or an output could not be written |\n"
        "| 3 | an input had an error; this wins over 1 |\n",
        notice);
    for (size_t i = 0; mc_command_at(i); i++) {
        put_command(&out, mc_command_at(i));
    }
    mc_sink_print(sink, error,
                  "\n## The keys of `--set`\n\n| read by | key | values | meaning |\n"
                  "| --- | --- | --- | --- |\n");
    mc_settings_visit(put_setting, &out);
}

/* Of the rules whose lowest kind of evidence is `kind`. */
static void put_coverage_row(const page *out, const mc_catalogue *catalogue, const char *standard,
                             mc_evidence kind)
{
    mc_buffer clauses = {0};
    const char *last = "";
    size_t rules = 0;
    size_t by_sheet = 0;
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const mc_rule *const rule = mc_catalogue_at(catalogue, i);
        if (strcmp(rule->standard, standard) != 0 || __builtin_ctz(rule->evidence) != (int)kind) {
            continue;
        }
        if (strcmp(rule->clause, last) != 0) {
            mc_buffer_print(&clauses, out->error, "%s%s", rules > 0 ? ", " : "", rule->clause);
        }
        last = rule->clause;
        rules++;
        by_sheet += rule->evidence >> MC_EVIDENCE_MEASUREMENTS & 1;
    }
    if (rules > 0) {
        mc_sink_print(out->sink, out->error, "| %s | %zu | %zu | %s |\n", mc_evidence_name(kind),
                      rules, by_sheet, mc_buffer_text(&clauses));
    }
    mc_buffer_free(&clauses);
}

void mc_describe_coverage(mc_sink *sink, mc_error *error)
{
    const mc_catalogue *const catalogue = &mc_built_in_catalogue;
    mc_sink_print(
        sink, error,
        "%s\n\n# Rules by evidence\n\n"
        "Each rule is counted under the least evidence that can decide it. `records` are\n"
        "sectors or blocks, `cells` are windows with or without a transition, `flux` is\n"
        "the times of transitions, `signal` is voltage, and `measurements` is a lab's\n"
        "sheet. `magcheck clauses -s ID` lists the rules themselves.\n",
        notice);
    for (size_t i = 0; mc_codec_at(i); i++) {
        mc_sink_print(sink, error,
                      "\n## %s\n\n| evidence | rules | a sheet can settle | clauses |\n"
                      "| --- | --- | --- | --- |\n",
                      mc_codec_at(i)->title);
        for (mc_evidence kind = MC_EVIDENCE_RECORDS; kind < MC_EVIDENCE_COUNT; kind++) {
            put_coverage_row(&(page){sink, error}, catalogue, mc_codec_at(i)->id, kind);
        }
    }
}
