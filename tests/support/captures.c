/* Reads captures for the tests of their containers. */
#include "tests/support/captures.h"

#include "reference/base/bytes.h"
#include "reference/containers/input.h"

#include <inttypes.h>

enum { FEW = 3 }; /* at a time, so that the readers must carry their state from call to call */

static void list_names(mc_test_capture *capture, const char *const *names, unsigned count)
{
    for (unsigned i = 0; names && i < count; i++) {
        mc_append(capture->names, sizeof capture->names, "%s%s", i > 0 ? "|" : "", names[i]);
    }
}

static void read_edges(const mc_edge_reader *reader, mc_test_capture *capture)
{
    list_names(capture, reader->info.names, reader->info.channels);
    capture->tick = reader->info.tick;
    capture->resolution = reader->info.resolution;
    mc_edge edges[FEW];
    for (size_t count; (count = reader->read(reader->state, edges, FEW, &capture->error)) > 0;) {
        for (const mc_edge *edge = edges; edge < edges + count; edge++) {
            mc_append(capture->edges, sizeof capture->edges, "%s%" PRIu64 ":%u=%c",
                      capture->edges[0] ? " " : "", edge->time, edge->channel, "LHX"[edge->level]);
        }
    }
}

static void read_samples(const mc_sample_reader *reader, mc_test_capture *capture)
{
    const size_t channels = reader->info.channels;
    list_names(capture, reader->info.names, reader->info.channels);
    capture->period = reader->info.period;
    float frames[FEW * MC_MAX_SAMPLE_CHANNELS];
    for (size_t count; (count = reader->read(reader->state, frames, FEW, &capture->error)) > 0;) {
        const size_t at = capture->frames * channels;
        for (size_t i = 0; i < count * channels && at + i < MC_TEST_MAX_VALUES; i++) {
            capture->values[at + i] = frames[i];
        }
        capture->frames += count;
    }
}

mc_test_capture mc_test_read_capture(const char *path, const char *setting)
{
    const char *const equals = setting ? strchr(setting, '=') : NULL;
    const mc_setting parsed = {
        MC_TEXT("%.*s", equals ? (int)(equals - setting) : 0, equals ? setting : ""),
        equals ? equals + 1 : ""};
    mc_account account = {.content.marks = 1}; /* nothing is decoded */
    const mc_context context = {
        .settings = &parsed, .setting_count = equals != NULL, .account = &account};
    mc_test_capture capture = {0};
    mc_input *const input = mc_input_open(path, &context, &capture.error);
    if (input) {
        mc_format(capture.format, sizeof capture.format, "%s", input->format);
        if (input->stream == MC_STREAM_EDGES) {
            read_edges(&input->edges, &capture);
        } else if (input->stream == MC_STREAM_SAMPLES) {
            read_samples(&input->samples, &capture);
        }
        mc_input_finish(input, &capture.error);
    }
    mc_input_close(input);
    capture.condition = mc_account_close(&account, &capture.error);
    mc_account_free(&account);
    return capture;
}

mc_test_capture mc_test_read_capture_of(const void *data, size_t size, const char *setting)
{
    const char *const path = SCRATCH("capture");
    mc_test_write_file(path, data, size);
    return mc_test_read_capture(path, setting);
}

void mc_test_put_integer(mc_buffer *buffer, size_t size, uint64_t value)
{
    uint8_t field[sizeof value];
    mc_put_le(field, size, value);
    mc_error error = {0};
    REQUIRE(mc_buffer_append(buffer, field, size, &error));
}

void mc_test_put_f64(mc_buffer *buffer, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    mc_test_put_integer(buffer, sizeof bits, bits);
}

void mc_test_put_f32(mc_buffer *buffer, float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    mc_test_put_integer(buffer, sizeof bits, bits);
}
