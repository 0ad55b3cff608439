/* Plain bytes: the user data alone, with no lengths and no marks. Never found by content. */
#include "reference/containers/container.h"

#include "reference/base/bytes.h"
#include "reference/containers/bin.h"

typedef struct bin_reader {
    mc_source *source;
    size_t record_size;
    size_t min_size;
} bin_reader;

static bool next_record(void *state, mc_record *record, mc_error *error)
{
    const bin_reader *const reader = state;
    const uint8_t *data;
    const size_t there =
        mc_source_peek(reader->source, reader->record_size + reader->min_size, &data);
    record->offset = mc_source_offset(reader->source);
    record->size = mc_min_size(there, reader->record_size);

    /* Leave the last record enough bytes to be a legal one. */
    const size_t rest = there - record->size;
    if (rest > 0 && rest < reader->min_size && there >= 2 * reader->min_size) {
        record->size = there - reader->min_size;
    }
    record->data = mc_source_take(reader->source, record->size, "a record", error);
    return record->size > 0;
}

void mc_bin_cut(mc_input *input, size_t record_size, size_t min_size)
{
    bin_reader *const reader = input->state;
    const int64_t given = mc_setting_integer(input->context, "record-size", 0);
    reader->record_size = given > 0 ? (size_t)given : record_size;
    reader->min_size = given > 0 ? 0 : min_size;
}

static bool open_bin(mc_input *input, mc_error *error)
{
    bin_reader *const reader = mc_allocate(1, sizeof *reader, error);
    if (!reader) {
        return false;
    }
    reader->source = input->source;
    input->state = reader;
    input->release = free;
    input->records = (mc_record_reader){reader, next_record};
    mc_bin_cut(input, MC_BIN_USUAL_RECORD, 0);
    return true;
}

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    return record->kind != MC_RECORD_DATA ||
           mc_sink_write(state, record->data, record->size, error);
}

static bool create_bin(mc_output *output, mc_error *error)
{
    (void)error;
    output->records = (mc_record_writer){output->sink, put_record};
    return true;
}

static const mc_setting_form settings[] = {
    {"record-size", MC_SETTING_INTEGER, 1, MC_RECORD_MAX_BYTES, NULL,
     "bytes in each record that encode cuts from a .bin file"},
    {0},
};

const mc_container mc_bin_container = {
    .id = "bin",
    .title = "plain bytes",
    .extensions = "bin",
    .stream = MC_STREAM_RECORDS,
    .evidence = MC_EVIDENCE_RECORDS,
    .settings = settings,
    .open = open_bin,
    .create = create_bin,
};
