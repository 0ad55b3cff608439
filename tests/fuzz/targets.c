/* The libFuzzer targets. The variable FUZZ_TARGET chooses one; without it they are listed. */
#include "reference/base/bytes.h"
#include "reference/codes/aldc.h"
#include "reference/containers/input.h"
#include "reference/convert.h"
#include "reports/html/html.h"
#include "reports/json.h"
#include "reports/junit.h"
#include "validator/dossier/dossier.h"
#include "validator/validate.h"
#include "validator/waivers.h"
#include "vectors/payload.h"

#include <archive.h>
#include <archive_entry.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct target {
    const char *name;
    void (*run)(const struct target *self, const uint8_t *data, size_t size);
    const char *format;   /* NULL to go by content */
    const char *standard; /* "*" for one that the input's length chooses */
} target;

/* libFuzzer gives its callback no argument of ours. */
static const target *chosen;
static mc_catalogue *catalogue;

static bool drop_record(void *state, const mc_record *record, mc_error *error)
{
    (void)error;
    if (record->size > 0) {
        *(uint8_t *)state ^= record->data[0] ^ record->data[record->size - 1];
    }
    return true;
}

/* An error of our own making is a fault as much as a crash is. */
static void demand_outside_cause(mc_error_kind kind, const char *message)
{
    if (kind == MC_ERROR_INTERNAL) {
        fprintf(stderr, "internal error: %s\n", message);
        abort();
    }
}

static void run_recording(const target *self, const uint8_t *data, size_t size)
{
    static const char *const captured[] = {"iso4057", "iso5652", "iso7065"};
    const bool any = self->standard && strcmp(self->standard, "*") == 0;
    const mc_setting settings[] = {{"speed-ips", "50"}, {"format", self->format}};
    const mc_validation validation = {
        .catalogue = catalogue,
        .standard = any ? captured[size % MC_COUNT(captured)] : self->standard,
        .context = {settings, self->format ? 2 : 1, .excerpt = size % 2 == 1}};
    const char *const name = "track00.0.raw";
    mc_error error = {0};
    mc_result *const result = mc_validate_memory(&validation, name, data, size, &error);
    demand_outside_cause(result->error_kind, result->error);
    mc_result_free(result);

    uint8_t sum = 0;
    mc_output output = {.container = mc_container_named("bin"),
                        .context = &validation.context,
                        .records = {&sum, drop_record}};
    mc_input *const input = mc_input_of_source(mc_source_of_memory(data, size, &error), name,
                                               &validation.context, &error);
    if (input) {
        mc_decode(validation.standard, input, &output, &error);
    }
    mc_input_close(input);
    demand_outside_cause(error.kind, error.message);
}

static la_ssize_t collect(struct archive *zip, void *bytes, const void *data, size_t size)
{
    (void)zip;
    return mc_buffer_append(bytes, data, size, &(mc_error){0}) ? (la_ssize_t)size : -1;
}

/* A zip file's checksums would stop every mutation, so the input is its members in plain: each
 * is a name, a line end and the content, and a form feed and line end part them. */
static void run_zipped(const target *self, const uint8_t *data, size_t size)
{
    mc_buffer bytes = {0};
    struct archive *const zip = archive_write_new();
    archive_write_set_format_zip(zip);
    archive_write_zip_set_compression_store(zip);
    archive_write_set_bytes_in_last_block(zip, 1);
    archive_write_open(zip, &bytes, NULL, collect, NULL);
    for (size_t members = 0; size > 0 && members < 32; members++) {
        const uint8_t *const end = memmem(data, size, "\f\n", 2);
        const size_t length = end ? (size_t)(end - data) : size;
        const uint8_t *const line = memchr(data, '\n', length);
        if (line && data[0] > ' ') { /* libarchive leaks once it has met an empty name */
            struct archive_entry *const entry = archive_entry_new();
            const size_t content = length - (size_t)(line + 1 - data);
            archive_entry_set_pathname(entry,
                                       MC_TEXT("%.*s", (int)(line - data), (const char *)data));
            archive_entry_set_filetype(entry, AE_IFREG);
            archive_entry_set_size(entry, (la_int64_t)content);
            archive_write_header(zip, entry);
            archive_write_data(zip, line + 1, content);
            archive_entry_free(entry);
        }
        const size_t used = mc_min_size(size, length + 2);
        data += used;
        size -= used;
    }
    archive_write_free(zip);
    run_recording(self, bytes.data, bytes.size);
    mc_buffer_free(&bytes);
}

static void run_aldc(const target *self, const uint8_t *data, size_t size)
{
    (void)self;
    mc_aldc_expander expander;
    uint8_t plain[100];
    size_t written;
    mc_aldc_start(&expander, MC_ALDC_ADDRESS_BITS);
    expander.input = data;
    expander.input_size = size;
    while (mc_aldc_expand(&expander, plain, sizeof plain, &written) == MC_ALDC_FULL) {
    }

    /* Taken as plain data, the input must come back from compression. */
    mc_buffer stream = {0};
    uint8_t *const back = malloc(size + 1);
    mc_aldc_compress(data, size, MC_ALDC_ADDRESS_BITS, &stream, &(mc_error){0});
    mc_aldc_start(&expander, MC_ALDC_ADDRESS_BITS);
    expander.input = stream.data;
    expander.input_size = stream.size;
    if (!back || mc_aldc_expand(&expander, back, size + 1, &written) != MC_ALDC_ENDED ||
        written != size || memcmp(back, data, size) != 0) {
        abort();
    }
    free(back);
    mc_buffer_free(&stream);
}

static void run_spec(const target *self, const uint8_t *data, size_t size)
{
    (void)self;
    mc_suite suite = {0};
    if (mc_suite_add_text(&suite, "spec", data, size, NULL, &(mc_error){0}) && suite.count > 0) {
        mc_payload_close(mc_payload_open(suite.specs->payload, &(mc_error){0}));
    }
    mc_suite_free(&suite);
}

static void run_paperwork(const target *self, const uint8_t *data, size_t size)
{
    (void)self;
    const int file = memfd_create("paperwork", 0);
    const char *const path = MC_TEXT("/proc/self/fd/%d", file);
    mc_waivers waivers;
    mc_dossier dossier;
    if (write(file, data, size) != (ssize_t)size) {
        abort();
    }
    mc_waivers_load(&waivers, path, catalogue, &(mc_error){0});
    mc_waivers_free(&waivers);
    mc_dossier_load(&dossier, path, catalogue, &(mc_error){0});
    mc_dossier_free(&dossier);
    close(file);
}

static bool store(void *results, mc_result *result, mc_error *error)
{
    const bool stored = mc_results_add(results, result, error);
    mc_result_free(result);
    return stored;
}

static void run_report(const target *self, const uint8_t *data, size_t size)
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
        demand_outside_cause(MC_ERROR_INTERNAL, error.message);
    }
    mc_sink_close(sink);
    mc_source_close(source);
    mc_results_free(results);
    mc_buffer_free(&text);
}

static const target targets[] = {
    {"detect", run_recording, NULL, NULL},
    {"imd", run_recording, "imd", NULL},
    {"td0", run_recording, "td0", NULL},
    {"d88", run_recording, "d88", NULL},
    {"dmk", run_recording, "dmk", NULL},
    {"hfe", run_recording, "hfe", NULL},
    {"scp", run_recording, "scp", NULL},
    {"kryoflux", run_recording, "kryoflux", NULL},
    {"simh", run_recording, "simh", "iso5652"},
    {"tpc", run_recording, "tpc", "iso14251"},
    {"aws", run_recording, "aws", "iso4057"},
    {"iso4057", run_recording, "cells", "iso4057"},
    {"iso5652", run_recording, "cells", "iso5652"},
    {"iso14251", run_recording, "cells", "iso14251"},
    {"iso20062", run_recording, "cells", "iso20062"},
    {"aldc", run_aldc, NULL, NULL},
    {"tbin", run_recording, "tbin", "iso5652"},
    {"csv", run_recording, NULL, "*"},
    {"vcd", run_recording, "vcd", "*"},
    {"wav", run_recording, "wav", "*"},
    {"saleae", run_recording, "saleae", "*"},
    {"sigrok", run_zipped, NULL, "*"},
    {"sheet", run_recording, "sheet", NULL},
    {"xlsx", run_zipped, NULL, NULL},
    {"spec", run_spec, NULL, NULL},
    {"paperwork", run_paperwork, NULL, NULL},
    {"report", run_report, NULL, NULL},
};

int LLVMFuzzerInitialize(int *argc, char ***argv) /* NOLINT: libFuzzer fixes the types */
{
    (void)argc;
    (void)argv;
    const char *const name = getenv("FUZZ_TARGET");
    for (size_t i = 0; i < MC_COUNT(targets); i++) {
        if (!name) {
            puts(targets[i].name);
        } else if (strcmp(name, targets[i].name) == 0) {
            chosen = &targets[i];
        }
    }
    catalogue = chosen ? mc_catalogue_load(&(mc_error){0}) : NULL;
    if (!catalogue) {
        exit(name ? EXIT_FAILURE : EXIT_SUCCESS);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    chosen->run(chosen, data, size);
    return 0;
}
