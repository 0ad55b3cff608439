/* The command `sheet`: writes a blank measurement sheet. */
#include "runners/console.h"
#include "validator/dossier/claim/scope.h"
#include "validator/dossier/dossier.h"
#include "validator/sheets/sheets.h"
#include "validator/traits.h"

#include "reference/base/io/files.h"

#include <string.h>

/* Without a claim, every rule of the standard that a sheet can decide is wanted. */
static bool is_wanted(const char *standard, const mc_claim *claim, const mc_rule *rule)
{
    const char *key;
    return strcmp(rule->standard, standard) == 0 && mc_rule_is_measured(rule) &&
           (!claim || mc_claim_binding(claim, rule, &key) <= MC_BINDING_UNSTATED);
}

static mc_exit write_sheet(const mc_catalogue *catalogue, const char *standard,
                           const mc_claim *claim, const char *path)
{
    mc_error error = {0};
    mc_sink *sink = mc_sink_create(path, &error);
    if (sink && mc_sheet_write_header(sink, &error)) {
        for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
            const mc_rule *rule = mc_catalogue_at(catalogue, i);
            if (is_wanted(standard, claim, rule)) {
                mc_sheet_write_row(rule, sink, &error);
            }
        }
        mc_sink_commit(sink, &error);
    }
    mc_sink_close(sink);
    if (mc_failed(&error)) {
        mc_complain(path, error.message);
        return MC_EXIT_USAGE;
    }
    return MC_EXIT_PASS;
}

static bool is_of_dossier(const mc_dossier *dossier, const char *path)
{
    bool named = mc_same_file(dossier->path, path);
    for (size_t i = 0; i < dossier->file_count; i++) {
        named |= mc_same_file(dossier->files[i].path, path);
    }
    return named;
}

static mc_exit write_for_dossier(const mc_arguments *arguments, const mc_catalogue *catalogue,
                                 const char *dossier_path, const char *path)
{
    mc_error error = {0};
    mc_dossier dossier;
    mc_exit status = MC_EXIT_USAGE;
    if (!mc_dossier_load(&dossier, dossier_path, catalogue, &error)) {
        mc_complain(dossier_path, error.message);
    } else if (arguments->standard && strcmp(arguments->standard, dossier.claim.standard) != 0) {
        status = mc_usage_error(arguments, "the dossier is for %s", dossier.claim.standard);
    } else if (is_of_dossier(&dossier, path)) {
        status = mc_usage_error(arguments, "%s is part of the dossier; choose another name", path);
    } else {
        status = write_sheet(catalogue, dossier.claim.standard, &dossier.claim, path);
    }
    mc_dossier_free(&dossier);
    return status;
}

static mc_exit run(const mc_arguments *arguments)
{
    const char *dossier = mc_argument(arguments, "for");
    const char *output = mc_argument(arguments, "output");
    const char *path = output ? output : "-";
    if (!arguments->standard && !dossier) {
        return mc_usage_error(arguments, "name the standard with -s, or a dossier with --for");
    }
    if (mc_ends_with(path, ".xlsx")) {
        return mc_usage_error(arguments, "a blank sheet is CSV, which a spreadsheet opens and can "
                                         "save as .xlsx; end the name in .csv");
    }
    const mc_catalogue *const catalogue = &mc_built_in_catalogue;
    return dossier ? write_for_dossier(arguments, catalogue, dossier, path)
                   : write_sheet(catalogue, arguments->standard, NULL, path);
}

static const mc_option options[] = {
    MC_OPTION_STANDARD,
    {"for", 0, "DOSSIER", "list only the rules that bind this dossier's claim"},
    {"output", 'o', "FILE", "where to write the sheet; standard output unless given"},
    {0}};

const mc_command mc_sheet_command = {
    .name = "sheet",
    .summary = "write a blank measurement sheet",
    .usage = "(-s ID | --for DOSSIER.yaml) [-o FILE.csv]",
    .description = "Writes a row for each rule that a laboratory can decide. Fill in the column\n"
                   "'value' with a number, or with yes or no, and give the sheet to 'validate' or\n"
                   "name it in a dossier. Repeat a row for each further specimen.",
    .examples = "magcheck sheet -s iso14251 -o cartridge.csv\n"
                "magcheck sheet --for dossier.yaml -o cartridge.csv",
    .options = options,
    .run = run,
};
