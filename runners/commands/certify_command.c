/* The command `certify`: judges each piece of a dossier's evidence, and then all of it together. */
#include "reference/base/io/files.h"
#include "reports/json.h"
#include "runners/console.h"
#include "runners/dossier/drive_cases.h"
#include "runners/reporting.h"
#include "validator/dossier/assessment.h"
#include "validator/dossier/conclusion.h"
#include "validator/validate.h"
#include "validator/waivers.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

enum { OPEN_RULES_SHOWN = 20 };

typedef struct session {
    const mc_arguments *arguments;
    const mc_catalogue *catalogue;
    mc_dossier dossier;
    mc_waivers waivers;
    mc_reporting *reporting;
    mc_drive_cases cases;
    mc_assessment *assessment;
    mc_results *pieces; /* they follow the combined result in the reports */
    mc_buffer lines;    /* a line of text for each */
} session;

static mc_result *validate_as(const session *self, const mc_evidence_file *file, const char *path,
                              const char *standard, mc_error *error)
{
    const mc_validation validation = {.catalogue = self->catalogue,
                                      .standard = standard,
                                      .context = {.settings = file->settings,
                                                  .setting_count = file->setting_count,
                                                  .excerpt = file->excerpt,
                                                  .threads = self->arguments->context.threads},
                                      .hash_data = true};
    return mc_validate_path(&validation, path, error);
}

/* Called for a file that had an error, which the wrong standard would explain. */
static bool is_of_claimed_standard(const session *self, const mc_evidence_file *file,
                                   mc_error *error)
{
    const char *claimed = self->dossier.claim.standard;
    mc_result *unprompted = validate_as(self, file, file->path, NULL, error);
    if (unprompted && unprompted->standard && strcmp(unprompted->standard, claimed) != 0) {
        mc_yaml_store_error(file->node, error, "%s is of %s, but the dossier is for %s", file->name,
                            unprompted->standard, claimed);
    }
    mc_result_free(unprompted);
    return !mc_failed(error);
}

/* A folder or a pipe has none. */
static bool add_digest(mc_result *result, const char *path, mc_error *error)
{
    struct stat status;
    mc_digest digest;
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
        mc_sha256_file(path, &digest, error)) {
        result->sha256 = mc_result_keep(result, digest.text, error);
    }
    return !mc_failed(error);
}

/* Every file is given the claim's setting. That a sheet has no use for it is nothing to report. */
static void drop_idle_remark(const session *self, mc_result *result)
{
    if (result && result->ignored && result->remark_count > 0 &&
        mc_claim_term_of(&self->dossier.claim, result->ignored)) {
        result->ignored = NULL;
        result->remarks++;
        result->remark_count--;
    }
}

static mc_result *add_file(session *self, const mc_evidence_file *file, mc_error *error)
{
    const char *claimed = self->dossier.claim.standard;
    mc_result *result = validate_as(self, file, file->path, claimed, error);
    drop_idle_remark(self, result);
    mc_result *given =
        file->data_path ? validate_as(self, file, file->data_path, claimed, error) : NULL;
    if (result && (!result->error || is_of_claimed_standard(self, file, error)) &&
        mc_waivers_apply(&self->waivers, result, error) && add_digest(result, file->path, error)) {
        mc_assessment_add(self->assessment, file, result, given, error);
    }
    mc_result_free(given);
    return result;
}

static bool is_json(const char *path)
{
    mc_source *source = mc_is_folder(path) ? NULL : mc_source_open(path, &(mc_error){0});
    char head[64] = {0};
    if (source) {
        mc_source_read(source, head, sizeof head - 1);
    }
    mc_source_close(source);
    const char *brace = head + strspn(head, "\uFEFF \t\r\n");
    return brace[0] == '{' && brace[1 + strspn(brace + 1, " \t\r\n")] == '"';
}

static bool take_only_result(void *state, mc_result *result, mc_error *error)
{
    mc_result **taken = state;
    if (*taken) {
        mc_result_free(result);
        return MC_ERROR(error, MC_ERROR_USAGE, "this is not the report of one run");
    }
    *taken = result;
    return true;
}

static mc_result *add_run(session *self, const mc_evidence_file *file, mc_error *error)
{
    mc_error cause = {0};
    mc_result *result = NULL;
    mc_source *source = mc_source_open(file->path, &cause);
    if (!source ||
        !mc_report_json_read(source, (mc_result_visitor){&result, take_only_result}, &cause)) {
        mc_yaml_store_error(file->node, error, "%s: %s", file->name, cause.message);
    } else if (!mc_drive_run_check(&self->dossier.claim, file->name, result, &cause)) {
        mc_yaml_store_error(file->node, error, "%s", cause.message);
    } else if (file->data_path || file->track) {
        mc_yaml_store_error(file->node, error, "the report of a run takes no 'data' or 'track'");
    } else if (result && add_digest(result, file->path, error)) {
        result->path = mc_result_keep(result, file->path, error);
        mc_assessment_add_run(self->assessment, file, result, error);
    }
    mc_source_close(source);
    return result;
}

static bool add_evidence(session *self, const mc_evidence_file *file, mc_error *error)
{
    mc_result *result =
        is_json(file->path) ? add_run(self, file, error) : add_file(self, file, error);
    if (result && !mc_failed(error)) {
        mc_results_add(self->pieces, result, error);
        mc_report_text(result, MC_DETAIL_LINE, &self->lines, error);
    }
    mc_result_free(result);
    return !mc_failed(error);
}

static mc_result *assess(session *self, mc_error *error)
{
    if (!mc_drive_cases_load(&self->cases, &self->dossier.claim, error)) {
        return NULL;
    }
    self->assessment = mc_assessment_create(&self->dossier, self->catalogue, self->cases.items,
                                            self->cases.count, error);
    self->pieces = mc_results_create(error);
    for (size_t i = 0; i < self->dossier.file_count && !mc_failed(error); i++) {
        add_evidence(self, &self->dossier.files[i], error);
    }
    for (size_t i = 0; i < self->waivers.count && !mc_failed(error); i++) {
        const mc_waiver *waiver = &self->waivers.items[i];
        if (waiver->uses == 0) {
            mc_assessment_remark(self->assessment,
                                 MC_TEXT("the waiver of %s in line %" PRIu32 " excuses nothing",
                                         waiver->rule->id, waiver->line),
                                 error);
        }
    }
    return mc_failed(error) ? NULL : mc_assessment_conclude(self->assessment, error);
}

/* Under --verbose every rule has been printed already. The dossier's own rules come first, since
 * what they ask for settles many of the others. */
static void print_open_rules(const session *self, const mc_result *result)
{
    FILE *console = mc_reporting_console(self->reporting);
    size_t count = 0;
    size_t own = 0;
    while (own < result->rule_count && strcmp(result->rules[own].rule->standard, "dossier") != 0) {
        own++;
    }
    for (size_t i = 0; i < result->rule_count && !mc_argument(self->arguments, "verbose"); i++) {
        const mc_rule_result *outcome = &result->rules[(own + i) % result->rule_count];
        if (mc_outcome_is_open(outcome) && count++ < OPEN_RULES_SHOWN) {
            mc_say(console, "%s  %s: %s\n", count == 1 ? "\nEvidence still needed:\n" : "",
                   outcome->rule->id, outcome->reason);
        }
    }
    if (count > OPEN_RULES_SHOWN) {
        mc_say(console, "  and %zu more; --verbose lists them all\n", count - OPEN_RULES_SHOWN);
    }
}

static bool report(session *self, const mc_result *result)
{
    if (!mc_reporting_print(self->reporting, result, MC_DETAIL_FINDINGS) ||
        !mc_reporting_add(self->reporting, result)) {
        return false;
    }
    print_open_rules(self, result);
    if (self->lines.size > 0) {
        mc_say(mc_reporting_console(self->reporting), "\nEach piece of evidence on its own:\n%.*s",
               (int)self->lines.size, (const char *)self->lines.data);
    }
    for (size_t i = 0; i < mc_results_count(self->pieces); i++) {
        mc_error error = {0};
        mc_result *piece = mc_results_get(self->pieces, i, &error);
        const bool added = piece && mc_reporting_add(self->reporting, piece);
        mc_result_free(piece);
        if (mc_failed(&error)) {
            mc_complain(NULL, error.message);
        }
        if (!added) {
            return false;
        }
    }
    return mc_reporting_finish(self->reporting);
}

/* The command line's waivers go before the dossier's. */
static bool prepare(session *self)
{
    const char *given = mc_argument(self->arguments, "waivers");
    const char *waivers = given ? given : self->dossier.waivers;
    mc_error error = {0};
    if (waivers && !mc_waivers_load(&self->waivers, waivers, self->catalogue, &error)) {
        mc_complain(waivers, error.message);
        return false;
    }
    self->reporting = mc_reporting_open(self->arguments);
    bool spared = self->reporting && (!waivers || mc_reporting_spares(self->reporting, waivers));
    for (size_t i = 0; spared && i < self->dossier.file_count; i++) {
        const mc_evidence_file *file = &self->dossier.files[i];
        spared = mc_reporting_spares(self->reporting, file->path) &&
                 (!file->data_path || mc_reporting_spares(self->reporting, file->data_path));
    }
    return spared;
}

static mc_exit certify(session *self, mc_error *error)
{
    self->catalogue = &mc_built_in_catalogue;
    if (!mc_dossier_load(&self->dossier, self->arguments->operands[0], self->catalogue, error) ||
        !prepare(self)) {
        return MC_EXIT_USAGE;
    }
    mc_result *result = assess(self, error);
    if (!result) {
        return error->kind == MC_ERROR_MEMORY ? MC_EXIT_ERROR : MC_EXIT_USAGE;
    }
    mc_exit status = MC_EXIT_ERROR;
    if (add_digest(result, self->dossier.path, error)) {
        status = report(self, result) ? mc_exit_of(result->verdict) : MC_EXIT_USAGE;
    }
    mc_result_free(result);
    return status;
}

static mc_exit run(const mc_arguments *arguments)
{
    session self = {.arguments = arguments};
    mc_error error = {0};
    const mc_exit status = certify(&self, &error);
    if (mc_failed(&error)) {
        mc_complain(arguments->operands[0], error.message);
    }
    mc_buffer_free(&self.lines);
    mc_results_free(self.pieces);
    mc_assessment_free(self.assessment);
    mc_drive_cases_free(&self.cases);
    mc_reporting_close(self.reporting);
    mc_waivers_free(&self.waivers);
    mc_dossier_free(&self.dossier);
    return status;
}

static const mc_option options[] = {
    {"waivers", 0, "FILE", "excuse the failures that this file names, in place of the dossier's"},
    MC_OPTION_JOBS,
    MC_OPTIONS_REPORTS,
    {0}};

const mc_command mc_certify_command = {
    .name = "certify",
    .summary = "judge one product by all the evidence on it",
    .usage = "[OPTION...] DOSSIER.yaml",
    .description =
        "A dossier names a product, its claim (a medium, an unrecorded medium, a\n"
        "generating drive or a receiving drive), and the recordings, measurement sheets\n"
        "and reports of 'run' that are to show it. The product conforms only when every\n"
        "requirement that binds the claim is met. Otherwise it does not conform, or the\n"
        "dossier is incomplete and the report says what evidence is still needed. 'plan'\n"
        "says beforehand what that will be.\n"
        "\n"
        "The exit status is 0 if it conforms, 1 if not or if the dossier is incomplete,\n"
        "2 if the dossier is refused, and 3 if a file of evidence has an error.",
    .examples = "magcheck certify dossier.yaml --html certificate.html",
    .options = options,
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
