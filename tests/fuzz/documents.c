/* The targets that read what users type, and what the program has stored. */
#include "tests/fuzz/targets.h"

#include "reference/base/bytes.h"
#include "reference/containers/output.h"
#include "reports/html/html.h"
#include "reports/json.h"
#include "reports/junit.h"
#include "reports/packing.h"
#include "runners/batch/journal.h"
#include "runners/run/known_failures.h"
#include "validator/dossier/dossier.h"
#include "validator/waivers.h"
#include "vectors/maker.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MAX_PAYLOAD = 1 << 17, RECORD_COST = 256, MAX_WRITTEN = 1 << 20 };

#define PATH_OF(file) MC_TEXT("/proc/self/fd/%d", file)

static int file_of(const uint8_t *data, size_t size)
{
    const int file = memfd_create("input", 0);
    if (write(file, data, size) != (ssize_t)size) {
        abort();
    }
    return file;
}

static bool count_payload(void *spent, const mc_record *record, mc_error *error)
{
    *(size_t *)spent += record->size + RECORD_COST;
    return *(size_t *)spent < MAX_PAYLOAD || MC_ERROR(error, MC_ERROR_LIMIT, "enough");
}

/* A spec may rightly ask for gigabytes, so the disk is made to fill soon. */
static void make_vector(const mc_spec *spec)
{
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){MAX_WRITTEN, usual.rlim_max});

    mc_error error = {0};
    size_t spent = 0;
    const mc_context context = mc_spec_context(spec);
    const mc_container *const container = mc_spec_container(spec, &error);
    mc_output *const output =
        container ? mc_output_create(container, mc_sink_create("-", &error), &context, &error)
                  : NULL;
    if (output &&
        mc_make_vector(spec, output, &(mc_record_writer){&spent, count_payload}, &error)) {
        mc_output_finish(output, &error);
    }
    mc_output_close(output);
    setrlimit(RLIMIT_FSIZE, &usual);
    mc_demand_outside_cause(error.kind, error.message);
}

void mc_fuzz_spec(const mc_fuzz_target *self, const uint8_t *data, size_t size)
{
    (void)self;
    mc_suite suite = {0};
    if (mc_suite_add_text(&suite, "spec", data, size, NULL, &(mc_error){0}) && suite.count > 0) {
        make_vector(suite.specs);
    }
    mc_suite_free(&suite);
}

/* The input as a list of known failures, and as the command under test. */
static void read_for_run(const char *path, const uint8_t *data, size_t size)
{
    const mc_context options = {.excerpt = true};
    const mc_template_values values = {"in", "out", "iso4057", &options};
    mc_plan plan = {.codec = mc_codec_named(values.standard, &(mc_error){0})};
    mc_known_list known = {0};
    mc_names words = {0};
    mc_known_list_read(&known, path, &(mc_error){0});
    if (mc_template_parse(&plan.command, MC_TEXT("%.*s", (int)size, (const char *)data),
                          &(mc_error){0})) {
        mc_template_fill(&plan.command, &values, &words, &(mc_error){0});
    }
    mc_names_free(&words);
    mc_template_free(&plan.command);
    mc_known_list_free(&known);
}

void mc_fuzz_paperwork(const mc_fuzz_target *self, const uint8_t *data, size_t size)
{
    const int file = file_of(data, size);
    mc_waivers waivers;
    mc_dossier dossier;
    mc_waivers_load(&waivers, PATH_OF(file), self->catalogue, &(mc_error){0});
    mc_waivers_free(&waivers);
    mc_dossier_load(&dossier, PATH_OF(file), self->catalogue, &(mc_error){0});
    mc_dossier_free(&dossier);
    read_for_run(PATH_OF(file), data, size);
    close(file);
}

static bool store(void *results, mc_result *result, mc_error *error)
{
    const bool stored = mc_results_add(results, result, error);
    mc_result_free(result);
    return stored;
}

void mc_fuzz_report(const mc_fuzz_target *self, const uint8_t *data, size_t size)
{
    (void)self;
    mc_error error = {0};
    mc_buffer text = {0};
    mc_results *const results = mc_results_create(&error);
    mc_source *const source = mc_source_of_memory(data, size, &error);
    mc_sink *const sink = mc_sink_of_buffer(&text, &error);
    if (mc_report_json_read(source, (mc_result_visitor){results, store}, &error) &&
        !(mc_report_html(results, sink, &error) && mc_report_junit(results, sink, &error) &&
          mc_report_json(results, sink, &error))) {
        mc_demand_outside_cause(MC_ERROR_INTERNAL, error.message);
    }
    mc_sink_close(sink);
    mc_source_close(source);
    mc_results_free(results);
    mc_buffer_free(&text);
}

/* An entry's checksum would stop every mutation, so the first result is also unpacked as it is. */
void mc_fuzz_journal(const mc_fuzz_target *self, const uint8_t *data, size_t size)
{
    enum { FIRST_RESULT_AT = 57 };
    const int file = file_of(data, size);
    const size_t head = mc_min_size(size, FIRST_RESULT_AT);
    mc_journal_close(mc_journal_open(PATH_OF(file), self->catalogue, &(mc_error){0}));
    mc_result_free(mc_result_unpack(data + head, size - head, self->catalogue, &(mc_error){0}));
    close(file);
}
