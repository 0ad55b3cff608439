/* `generate`: golden vectors with their manifest, or known answers. */
#include "runners/console.h"
#include "runners/generate/answer_files.h"
#include "runners/generate/manifest.h"
#include "validator/catalogue.h"

#include <string.h>

static bool check_rule_ids(const mc_spec *spec, mc_error *error)
{
    const mc_yaml *const lists[] = {spec->fails, spec->warns, spec->passes};
    for (size_t k = 0; k < MC_COUNT(lists); k++) {
        for (size_t i = 0; i < lists[k]->count; i++) {
            mc_error unknown = {0};
            if (!mc_catalogue_require(&mc_built_in_catalogue, lists[k]->items[i]->text, &unknown)) {
                mc_yaml_store_error(lists[k]->items[i], error, "%s", unknown.message);
                mc_error_prefix(error, spec->origin);
                return false;
            }
        }
    }
    return true;
}

static bool load_suite(const mc_arguments *arguments, mc_suite *suite, mc_error *error)
{
    bool loaded =
        arguments->operand_count > 0 || mc_suite_add_built_in(suite, arguments->standard, error);
    for (size_t i = 0; loaded && i < arguments->operand_count; i++) {
        loaded = mc_suite_add_file(suite, arguments->operands[i], arguments->standard, error);
    }
    const char *const prefix = mc_argument(arguments, "only");
    size_t kept = 0;
    for (size_t i = 0; loaded && i < suite->count; i++) {
        if (check_rule_ids(&suite->specs[i], error) &&
            (!prefix || mc_starts_with(suite->specs[i].name, prefix))) {
            suite->specs[kept++] = suite->specs[i];
        }
    }
    suite->count = kept;
    return !mc_failed(error) &&
           (kept > 0 || MC_ERROR(error, MC_ERROR_USAGE, "no spec describes such a vector"));
}

/* The error that is kept is that of the first vector with one, however the threads ran. */
static bool make_all(const mc_suite *suite, const char *folder, unsigned threads,
                     mc_generated *made, mc_error *error)
{
    size_t first_failed = suite->count;
#pragma omp parallel for schedule(dynamic, 1) num_threads(threads)
    for (size_t i = 0; i < suite->count; i++) {
        mc_error own = {0};
        bool wanted;
#pragma omp critical(generate)
        wanted = i < first_failed;
        if (wanted && !mc_generate(&suite->specs[i], folder, &made[i], &own)) {
#pragma omp critical(generate)
            if (i < first_failed) {
                first_failed = i;
                *error = own;
            }
        }
    }
    return first_failed == suite->count;
}

static mc_exit generate_answers(const mc_arguments *arguments, const char *folder)
{
    if (arguments->operand_count > 0) {
        return mc_usage_error(arguments, "--known-answers takes no spec");
    }
    const char *const prefix = mc_argument(arguments, "only");
    mc_error error = {0};
    size_t files = 0;
    if (!mc_write_known_answers(arguments->standard, prefix ? prefix : "", folder, &files,
                                &error)) {
        mc_complain(NULL, error.message);
        return MC_EXIT_USAGE;
    }
    mc_say(stdout, "The known answers of %zu stage%s are in %s\n", files, mc_plural(files), folder);
    return MC_EXIT_PASS;
}

static mc_exit run_generate(const mc_arguments *arguments)
{
    const char *const folder = mc_argument(arguments, "output");
    if (!folder || *folder == '\0' || strcmp(folder, "-") == 0) {
        return mc_usage_error(arguments, "name a folder for the vectors with -o");
    }
    if (mc_argument(arguments, "known-answers")) {
        return generate_answers(arguments, folder);
    }
    mc_error error = {0};
    mc_suite suite = {0};
    mc_generated *const made = load_suite(arguments, &suite, &error)
                                   ? mc_allocate(suite.count, sizeof *made, &error)
                                   : NULL;
    const bool done = made && make_all(&suite, folder, arguments->context.threads, made, &error) &&
                      mc_write_manifest(&suite, made, folder, &error);
    if (done) {
        mc_say(stdout, "%zu vector%s and manifest.json are in %s\n", suite.count,
               mc_plural(suite.count), folder);
    } else {
        mc_complain(NULL, error.message);
    }
    free(made);
    mc_suite_free(&suite);
    return done ? MC_EXIT_PASS : MC_EXIT_USAGE;
}

static const mc_option options[] = {
    MC_OPTION_STANDARD,
    {"output", 'o', "FOLDER", "where to write; it is made if need be"},
    {"only", 0, "PREFIX", "only the vectors, or stages, whose names start so"},
    {"known-answers", 0, NULL, "write the inputs and outputs of each stage, in place of vectors"},
    MC_OPTION_JOBS,
    {0},
};

const mc_command mc_generate_command = {
    .name = "generate",
    .summary = "write golden vectors from specs",
    .usage = "[SPEC.yaml...] [OPTION...] -o FOLDER",
    .description =
        "Makes the recordings that the specs describe, or with no spec the built-in\n"
        "suite. manifest.json tells for each its tier, its data, the rules that it\n"
        "breaks, and the options that validate needs. A spec gives the same bytes on any\n"
        "machine.\n",
    .examples = "magcheck generate -s iso7065 -o vectors\nmagcheck generate mine.yaml -o vectors\n"
                "magcheck generate --known-answers -o answers\n",
    .options = options,
    .max_operands = SIZE_MAX,
    .run = run_generate,
    .other_standards = "labels",
};
