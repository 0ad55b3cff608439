/* The command `plan`: writes what a laboratory needs before it starts on a dossier's evidence. */
#include "reference/containers/output.h"
#include "runners/console.h"
#include "runners/dossier/test_plan.h"
#include "validator/sheets/sheets.h"
#include "vectors/maker.h"

#include <string.h>
#include <sys/stat.h>

/* Every file is made before any is put in place. */
typedef struct planned_file {
    char *path;
    mc_buffer content;
} planned_file;

enum { MAX_FILES = MC_MAX_PLANNED + 5 };

typedef struct session {
    const char *folder;
    mc_test_plan plan;
    planned_file files[MAX_FILES];
    size_t file_count;
} session;

static mc_buffer *add_file(session *self, const char *name, mc_error *error)
{
    planned_file *const file = &self->files[self->file_count++];
    struct stat status;
    file->path = mc_path_join(self->folder, name, error);
    if (file->path && lstat(file->path, &status) == 0) {
        mc_error_store(error, MC_ERROR_USAGE,
                       "%s exists, and may hold your work; name another folder with -o",
                       file->path);
    }
    return &file->content;
}

static void make_sheet(session *self, mc_error *error)
{
    const mc_test_plan *const plan = &self->plan;
    mc_sink *const sink = mc_sink_of_buffer(add_file(self, MC_PLAN_SHEET, error), error);
    if (sink && mc_sheet_write_header(sink, error)) {
        for (size_t i = 0; i < mc_catalogue_count(plan->catalogue); i++) {
            const mc_rule *const rule = mc_catalogue_at(plan->catalogue, i);
            if (mc_test_plan_measures(plan, rule)) {
                mc_sheet_write_row(rule, sink, error);
            }
        }
        mc_sink_commit(sink, error);
    }
    mc_sink_close(sink);
}

static bool pass_over(void *state, const mc_record *record, mc_error *error)
{
    (void)state;
    (void)record;
    (void)error;
    return true;
}

static void make_image(const mc_spec *spec, mc_buffer *content, mc_error *error)
{
    const mc_context context = mc_spec_context(spec);
    const mc_container *const container = mc_spec_container(spec, error);
    mc_sink *const sink = container ? mc_sink_of_buffer(content, error) : NULL;
    mc_output *const output = sink ? mc_output_create(container, sink, &context, error) : NULL;
    if (output && mc_make_vector(spec, output, &(mc_record_writer){NULL, pass_over}, error) &&
        mc_output_finish(output, error)) {
        mc_sink_commit(output->sink, error);
    }
    mc_output_close(output);
}

static void make_data(session *self, mc_error *error)
{
    mc_buffer text = {0};
    mc_suite suite = {0};
    if (mc_test_plan_print_data(&self->plan, &text, error)) {
        mc_suite_add_text(&suite, "the test data", text.data, text.size, NULL, error);
    }
    for (size_t i = 0; i < suite.count && !mc_failed(error); i++) {
        const mc_spec *const spec = &suite.specs[i];
        const char *const name = MC_TEXT(MC_PLAN_DATA "/%s.%s", spec->name, spec->container);
        make_image(spec, add_file(self, name, error), error);
    }
    mc_suite_free(&suite);
    mc_buffer_free(&text);
    mc_test_plan_print_rehearsal(&self->plan, add_file(self, MC_PLAN_REHEARSAL, error), error);
}

static void list_cases(session *self, mc_error *error)
{
    const mc_drive_cases *const cases = &self->plan.cases;
    mc_buffer *const text = add_file(self, MC_PLAN_CASES, error);
    for (size_t i = 0; i < cases->count; i++) {
        if (cases->items[i].binding) {
            mc_buffer_print(text, error, "%s\n", cases->items[i].name);
        }
    }
}

static bool make_files(session *self, mc_error *error)
{
    const mc_test_plan *const plan = &self->plan;
    if (plan->sheet_rows > 0) {
        make_sheet(self, error);
    }
    if (plan->claim->kind == MC_CLAIM_GENERATING_DRIVE) {
        make_data(self, error);
    } else if (plan->claim->kind == MC_CLAIM_RECEIVING_DRIVE) {
        list_cases(self, error);
    }
    mc_test_plan_print_dossier(plan, add_file(self, MC_PLAN_DOSSIER, error), error);
    return mc_test_plan_print_text(plan, add_file(self, MC_PLAN_TEXT, error), error);
}

static void make_folder(const session *self, const char *name, mc_error *error)
{
    char *const path = mc_path_join(self->folder, name, error);
    if (path && !mc_failed(error) && !mc_make_folders(path, error)) {
        mc_error_prefix(error, path);
    }
    free(path);
}

static bool write_files(const session *self, mc_error *error)
{
    make_folder(self, self->plan.recording_count > 0 ? MC_PLAN_CAPTURES : ".", error);
    if (self->plan.claim->kind == MC_CLAIM_GENERATING_DRIVE) {
        make_folder(self, MC_PLAN_DATA, error);
    }
    for (size_t i = 0; i < self->file_count && !mc_failed(error); i++) {
        const planned_file *const file = &self->files[i];
        mc_sink *const sink = mc_sink_create(file->path, error);
        if (!sink || !mc_sink_write(sink, file->content.data, file->content.size, error) ||
            !mc_sink_commit(sink, error)) {
            mc_error_prefix(error, file->path);
        }
        mc_sink_close(sink);
    }
    return !mc_failed(error);
}

static mc_exit run(const mc_arguments *arguments)
{
    const char *const path = arguments->operands[0];
    const char *const folder = mc_argument(arguments, "output");
    if (!folder || *folder == '\0' || strcmp(folder, "-") == 0) {
        return mc_usage_error(arguments, "name a folder for the plan with -o");
    }
    mc_error error = {0};
    mc_dossier dossier = {0};
    session self = {.folder = folder};
    const mc_catalogue *const catalogue = &mc_built_in_catalogue;
    if (!mc_dossier_load_claim(&dossier, path, catalogue, &error) ||
        !mc_test_plan_make(&self.plan, &dossier, catalogue, &error)) {
        mc_complain(path, error.message);
    } else if (!make_files(&self, &error) || !write_files(&self, &error)) {
        mc_complain(NULL, error.message);
    } else {
        mc_say(stdout, "The plan takes %zu row%s of a sheet and %zu capture%s%s. Start with %s\n",
               self.plan.sheet_rows, mc_plural(self.plan.sheet_rows), self.plan.recording_count,
               mc_plural(self.plan.recording_count), self.plan.cases.count > 0 ? ", and a run" : "",
               self.files[self.file_count - 1].path);
    }
    for (size_t i = 0; i < self.file_count; i++) {
        free(self.files[i].path);
        mc_buffer_free(&self.files[i].content);
    }
    mc_test_plan_free(&self.plan);
    mc_dossier_free(&dossier);
    return mc_failed(&error) ? MC_EXIT_USAGE : MC_EXIT_PASS;
}

static const mc_option options[] = {
    {"output", 'o', "FOLDER", "where to write; it is made if need be"},
    {0},
};

const mc_command mc_plan_command = {
    .name = "plan",
    .summary = "write the sheet, test data and captures that a claim needs",
    .usage = "DOSSIER.yaml -o FOLDER",
    .description =
        "Reads the product and the claim of a dossier whose evidence need not exist yet.\n"
        "Writes plan.txt, which lists each capture with its channels, rate and length;\n"
        "the blank sheet; the test data for a drive to write, or the cases for it to\n"
        "read; and a copy of the dossier that names all this evidence. It replaces no\n"
        "file.",
    .examples = "magcheck plan drive.yaml -o tests",
    .options = options,
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
