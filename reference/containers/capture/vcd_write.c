/* Writes a Value Change Dump of scalar wires, an item to a line. */
#include "reference/containers/capture/vcd.h"

#include "reference/containers/state.h"

#include <inttypes.h>
#include <math.h>

enum { FIRST_ID = '!', MAX_CHANNELS = '~' - FIRST_ID + 1, LINE_SIZE = 32 };

typedef struct writer {
    mc_sink *sink;
    unsigned channels;
    uint64_t time;
    bool timed;
    char values[MAX_CHANNELS];
} writer;

static bool write_timescale(mc_sink *sink, double tick, mc_error *error)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    static const int numbers[] = {1, 10, 100};
    double scale = 1e-15;
    for (size_t power = 0; power < 3 * MC_COUNT(units); power++) {
        if (fabs(tick / scale - 1) < 1e-6) {
            return mc_sink_print(sink, error, "$timescale %d %s $end\n", numbers[power % 3],
                                 units[power / 3]);
        }
        scale *= 10;
    }
    return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                    "a dump's tick is a power of ten of a second, which %g s is not", tick);
}

static bool begin(void *state, const mc_edges_info *info, mc_error *error)
{
    writer *const w = state;
    if (info->channels > MAX_CHANNELS) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "cannot write more than %d channels", MAX_CHANNELS);
    }
    w->channels = info->channels;
    mc_sink_print(w->sink, error, "$version magcheck $end\n");
    if (info->resolution > info->tick) {
        /* The form in which sigrok states the rate. */
        mc_sink_print(w->sink, error, "$comment Acquisition with %u/%u channels at %.0f Hz $end\n",
                      info->channels, info->channels, 1 / info->resolution);
    }
    write_timescale(w->sink, info->tick, error);
    mc_sink_print(w->sink, error, "$scope module medium $end\n");
    for (unsigned i = 0; i < info->channels; i++) {
        mc_sink_print(w->sink, error, "$var wire 1 %c %s $end\n", (char)(FIRST_ID + i),
                      info->names[i]);
    }
    mc_sink_print(w->sink, error, "$upscope $end\n$enddefinitions $end\n");
    return !mc_failed(error);
}

/* Puts a time's line before `end`, and returns its start. */
static char *prepend_time(char *end, uint64_t time)
{
    *--end = '\n';
    do {
        *--end = (char)('0' + time % 10);
        time /= 10;
    } while (time > 0);
    *--end = '#';
    return end;
}

static bool put(void *state, const mc_edge *edges, size_t count, mc_error *error)
{
    writer *const w = state;
    for (const mc_edge *edge = edges; edge < edges + count; edge++) {
        if (edge->channel >= w->channels || edge->time < w->time) {
            return MC_ERROR(error, MC_ERROR_INTERNAL, "an edge at tick %" PRIu64 " is out of order",
                            edge->time);
        }
        char line[LINE_SIZE];
        char *start = line + sizeof line;
        const char value = "01x"[edge->level];
        if (value != w->values[edge->channel]) {
            w->values[edge->channel] = value;
            *--start = '\n';
            *--start = (char)(FIRST_ID + edge->channel);
            *--start = value;
        }
        if (!w->timed || edge->time > w->time) {
            start = prepend_time(start, edge->time);
            w->timed = true;
            w->time = edge->time;
        }
        if (!mc_sink_write(w->sink, start, (size_t)(line + sizeof line - start), error)) {
            return false;
        }
    }
    return true;
}

bool mc_vcd_create(mc_output *output, mc_error *error)
{
    writer *const w = mc_output_state(output, sizeof *w, error);
    if (!w) {
        return false;
    }
    w->sink = output->sink;
    output->edges = (mc_edge_writer){w, begin, put};
    return true;
}
