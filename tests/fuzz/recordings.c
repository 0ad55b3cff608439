/* The targets that read recordings. */
#include "tests/fuzz/targets.h"

#include "reference/base/bytes.h"
#include "reference/codes/aldc.h"
#include "reference/containers/input.h"
#include "reference/convert.h"
#include "reference/inspection/inspect.h"
#include "validator/validate.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

static bool drop_record(void *state, const mc_record *record, mc_error *error)
{
    (void)error;
    if (record->size > 0) {
        *(uint8_t *)state ^= record->data[0] ^ record->data[record->size - 1];
    }
    return true;
}

static void drop_entry(void *state, const mc_entry *entry)
{
    *(size_t *)state += strlen(entry->kind) + strlen(entry->where);
}

static void drop_stage(void *state, const char *name, const char *clause)
{
    *(size_t *)state += strlen(name) + (clause ? strlen(clause) : 0);
}

/* It reads the last of the row's bits or bytes, so that a wrong length shows. */
static void drop_row(void *state, const mc_row *row)
{
    if (row->count > 0) {
        *(size_t *)state +=
            row->data[row->kind == MC_ROW_BITS ? (row->from + row->count - 1) / 8 : row->count - 1];
    }
}

static void inspect(const mc_validation *validation, const char *name, const uint8_t *data,
                    size_t size)
{
    size_t sum = 0;
    mc_error error = {0};
    const mc_codec *codec = NULL;
    const mc_inspection_writer writer = {&sum, drop_entry, drop_stage, drop_row};
    mc_input *const input = mc_input_of_source(mc_source_of_memory(data, size, &error), name,
                                               &validation->context, &error);
    if (input && mc_codec_for_input(input, validation->standard, &codec, &error)) {
        const bool track = input->stream == MC_STREAM_TRACKS || size % 3 == 0;
        mc_inspection inspection = {track ? MC_TRACK_CHOICE(0, 0) : MC_BLOCK_CHOICE(1), &writer, 1};
        mc_inspect(codec, input, &inspection, &error);
    }
    mc_input_close(input);
    mc_demand_outside_cause(error.kind, error.message);
}

void mc_fuzz_recording(const mc_fuzz_target *self, const uint8_t *data, size_t size)
{
    static const char *const captured[] = {"iso4057", "iso5652", "iso7065"};
    const bool any = self->standard && strcmp(self->standard, "*") == 0;
    const mc_setting settings[] = {{"speed-ips", "50"}, {"format", self->format}};
    const mc_validation validation = {
        .catalogue = self->catalogue,
        .standard = any ? captured[size % MC_COUNT(captured)] : self->standard,
        .context = {settings, self->format ? 2 : 1, .excerpt = size % 2 == 1}};
    const char *const name = "track00.0.raw";
    mc_error error = {0};
    mc_result *const result = mc_validate_memory(&validation, name, data, size, &error);
    mc_demand_outside_cause(result->error_kind, result->error);
    mc_result_free(result);

    /* `inspect` runs the same decoder, so the two take turns. */
    if (size / 2 % 2 == 1) {
        inspect(&validation, name, data, size);
        return;
    }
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
    mc_demand_outside_cause(error.kind, error.message);
}

static la_ssize_t collect(struct archive *zip, void *bytes, const void *data, size_t size)
{
    (void)zip;
    return mc_buffer_append(bytes, data, size, &(mc_error){0}) ? (la_ssize_t)size : -1;
}

/* A zip file's checksums would stop every mutation, so the input is its members in plain: each
 * is a name, a line end and the content, and a form feed and line end part them. */
void mc_fuzz_zipped(const mc_fuzz_target *self, const uint8_t *data, size_t size)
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
    mc_fuzz_recording(self, bytes.data, bytes.size);
    mc_buffer_free(&bytes);
}

void mc_fuzz_aldc(const mc_fuzz_target *self, const uint8_t *data, size_t size)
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
