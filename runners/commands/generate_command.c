/* `generate`: golden vectors and their manifest. */
#include "reference/base/io/files.h"
#include "reports/json.h"
#include "runners/console.h"
#include "vectors/generate.h"
#include "vectors/maker.h"

#include <string.h>

enum { MANIFEST_FORMAT = 1 };

static bool check_rule_ids(const mc_spec *spec, const mc_catalogue *catalogue, mc_error *error)
{
    const mc_yaml *const lists[] = {spec->fails, spec->warns, spec->passes};
    for (size_t k = 0; k < MC_COUNT(lists); k++) {
        for (size_t i = 0; i < lists[k]->count; i++) {
            mc_error unknown = {0};
            if (!mc_catalogue_require(catalogue, lists[k]->items[i]->text, &unknown)) {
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
    mc_catalogue *const catalogue = loaded ? mc_catalogue_load(error) : NULL;
    const char *const prefix = mc_argument(arguments, "only");
    size_t kept = 0;
    for (size_t i = 0; catalogue && i < suite->count; i++) {
        if (check_rule_ids(&suite->specs[i], catalogue, error) &&
            (!prefix || mc_starts_with(suite->specs[i].name, prefix))) {
            suite->specs[kept++] = suite->specs[i];
        }
    }
    suite->count = kept;
    mc_catalogue_free(catalogue);
    return !mc_failed(error) &&
           (kept > 0 || MC_ERROR(error, MC_ERROR_USAGE, "no spec describes such a vector"));
}

static json_t *texts_of(const mc_yaml *list)
{
    json_t *const texts = json_array();
    for (size_t i = 0; i < list->count; i++) {
        json_array_append_new(texts, json_string(list->items[i]->text));
    }
    return texts;
}

static json_t *options_of(const mc_spec *spec)
{
    json_t *const words = json_array();
    if (mc_spec_judged_as(spec)) {
        json_array_append_new(words, json_string("-s"));
        json_array_append_new(words, json_string(spec->standard));
    }
    if (spec->excerpt) {
        json_array_append_new(words, json_string("--excerpt"));
    }
    for (size_t i = 0; i < spec->setting_count; i++) {
        json_array_append_new(words, json_string("--set"));
        json_array_append_new(
            words, json_sprintf("%s=%s", spec->settings[i].key, spec->settings[i].value));
    }
    return words;
}

static json_t *entry_of(const mc_spec *spec, const mc_generated *made)
{
    return json_pack("{ss ss ss ss ss? so so ss ss? so so ss}", "name", spec->name, "standard",
                     spec->standard, "file", made->file, "sha256", made->digest.text, "payload",
                     *made->payload ? made->payload : NULL, "fails", texts_of(spec->fails),
                     "options", options_of(spec), "about", spec->about, "records",
                     *made->records ? made->records : NULL, "warns", texts_of(spec->warns),
                     "passes", texts_of(spec->passes), "data", spec->data_lost ? "lost" : "exact");
}

static bool write_manifest(const mc_suite *suite, const mc_generated *made, const char *folder,
                           mc_error *error)
{
    char *const path = mc_path_join(folder, "manifest.json", error);
    mc_sink *const sink = path ? mc_sink_create(path, error) : NULL;
    json_t *const entries = json_array();
    for (size_t i = 0; i < suite->count; i++) {
        if (json_array_append_new(entries, entry_of(&suite->specs[i], &made[i])) != 0) {
            mc_error_store(error, MC_ERROR_MEMORY, "out of memory");
        }
    }
    const bool written = sink && !mc_failed(error) &&
                         mc_json_write(json_pack("{si ss sO}", "format", MANIFEST_FORMAT, "tool",
                                                 "magcheck " MAGCHECK_VERSION, "vectors", entries),
                                       sink, error) &&
                         mc_sink_commit(sink, error);
    mc_error_prefix(error, path ? path : folder);
    json_decref(entries);
    mc_sink_close(sink);
    free(path);
    return written;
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

static mc_exit run_generate(const mc_arguments *arguments)
{
    const char *const folder = mc_argument(arguments, "output");
    if (!folder || *folder == '\0' || strcmp(folder, "-") == 0) {
        return mc_usage_error(arguments, "name a folder for the vectors with -o");
    }
    mc_error error = {0};
    mc_suite suite = {0};
    mc_generated *const made = load_suite(arguments, &suite, &error)
                                   ? mc_allocate(suite.count, sizeof *made, &error)
                                   : NULL;
    const bool done = made && make_all(&suite, folder, arguments->context.threads, made, &error) &&
                      write_manifest(&suite, made, folder, &error);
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
    {"only", 0, "PREFIX", "only the vectors whose names start so"},
    MC_OPTION_JOBS,
    {0},
};

const mc_command mc_generate_command = {
    .name = "generate",
    .summary = "write golden vectors from specs",
    .usage = "[SPEC.yaml...] [OPTION...] -o FOLDER",
    .description = "Makes the recordings that the specs describe, or with no spec the built-in\n"
                   "suite. manifest.json tells for each its data, the rules that it breaks, and\n"
                   "the options that validate needs. A spec gives the same bytes on any machine.\n",
    .examples = "magcheck generate -s iso7065 -o vectors\nmagcheck generate mine.yaml -o vectors\n",
    .options = options,
    .max_operands = SIZE_MAX,
    .run = run_generate,
    .other_standards = "labels",
};
