/* Opens the changes of a capture, whether it holds edges or samples. */
#include "reference/signal/channel/changes.h"

#include "reference/base/bytes.h"

enum { BATCH = 1024, NUMBER_SIZE = 12 };

typedef struct logic {
    const mc_edge_reader *reader;
    mc_level levels[MC_CAPTURE_MAX_CHANNELS];
} logic;

static size_t read_logic(mc_changes *changes, mc_change *items, size_t capacity, mc_error *error)
{
    logic *const state = changes->state;
    size_t count = 0;
    while (count == 0) {
        mc_edge edges[BATCH];
        const size_t read =
            state->reader->read(state->reader->state, edges, mc_min_size(capacity, BATCH), error);
        if (read == 0) {
            break;
        }
        for (const mc_edge *edge = edges; edge < edges + read; edge++) {
            if (edge->level != state->levels[edge->channel]) {
                state->levels[edge->channel] = edge->level;
                items[count++] = (mc_change){(double)edge->time * changes->tick, 0,
                                             (uint16_t)edge->channel, (uint8_t)edge->level, false};
            }
        }
        changes->end = (double)edges[read - 1].time * changes->tick;
    }
    return count;
}

static bool of_edges(mc_changes *changes, const mc_edge_reader *reader, mc_error *error)
{
    logic *const state = mc_allocate(1, sizeof *state, error);
    if (!state) {
        return false;
    }
    state->reader = reader;
    for (unsigned i = 0; i < changes->count; i++) {
        state->levels[i] = MC_LEVEL_UNKNOWN;
        changes->channels[i].resolution = reader->info.resolution;
    }
    changes->tick = reader->info.tick;
    changes->state = state;
    changes->read = read_logic;
    changes->release = free;
    return true;
}

/* Channels with no name go by their numbers, whose texts follow the array in memory. */
static bool name_channels(mc_changes *changes, const char *const *names, mc_error *error)
{
    changes->channels = mc_allocate(changes->count, sizeof(mc_channel) + NUMBER_SIZE, error);
    if (!changes->channels) {
        return false;
    }
    char *const numbers = (char *)(changes->channels + changes->count);
    for (size_t i = 0; i < changes->count; i++) {
        changes->channels[i].name =
            names ? names[i] : mc_format(numbers + i * NUMBER_SIZE, NUMBER_SIZE, "%zu", i);
    }
    return true;
}

bool mc_changes_open(mc_changes *changes, mc_input *input, mc_error *error)
{
    const bool sampled = input->stream == MC_STREAM_SAMPLES;
    if (!sampled && input->stream != MC_STREAM_EDGES) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "a %s is not a capture",
                        input->container->title);
    }
    changes->count = sampled ? input->samples.info.channels : input->edges.info.channels;
    if (changes->count == 0 || changes->count > MC_CAPTURE_MAX_CHANNELS) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "a capture of %u channels", changes->count);
    }
    return name_channels(changes, sampled ? input->samples.info.names : input->edges.info.names,
                         error) &&
           (sampled ? mc_changes_of_samples(changes, input, error)
                    : of_edges(changes, &input->edges, error));
}

void mc_changes_close(mc_changes *changes)
{
    if (changes->release) {
        changes->release(changes->state);
    }
    free(changes->channels);
}
