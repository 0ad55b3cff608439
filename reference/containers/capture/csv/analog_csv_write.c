/* Writes an analog capture as CSV, with the two heading lines that readtape expects. */
#include "reference/containers/capture/csv/analog_csv.h"

#include "reference/containers/state.h"

typedef struct csv_writer {
    mc_sink *sink;
    mc_samples_info info;
    uint64_t frames;
} csv_writer;

static bool begin_frames(void *state, const mc_samples_info *info, mc_error *error)
{
    csv_writer *const writer = state;
    writer->info = *info;
    mc_sink_print(writer->sink, error, "Made by magcheck\nTime [s]");
    for (unsigned i = 0; i < info->channels; i++) {
        mc_sink_print(writer->sink, error, ",%s",
                      info->names ? info->names[i] : MC_TEXT("Channel %u", i));
    }
    return mc_sink_print(writer->sink, error, "\n");
}

static bool put_frames(void *state, const float *frames, size_t count, mc_error *error)
{
    csv_writer *const writer = state;
    for (size_t i = 0; i < count && !mc_failed(error); i++) {
        mc_sink_print(writer->sink, error, "%.9f", (double)writer->frames++ * writer->info.period);
        for (unsigned channel = 0; channel < writer->info.channels; channel++) {
            mc_sink_print(writer->sink, error, ",%.4f", (double)*frames++);
        }
        mc_sink_print(writer->sink, error, "\n");
    }
    return !mc_failed(error);
}

bool mc_csv_create(mc_output *output, mc_error *error)
{
    csv_writer *const writer = mc_output_state(output, sizeof *writer, error);
    if (!writer) {
        return false;
    }
    writer->sink = output->sink;
    output->samples = (mc_sample_writer){writer, begin_frames, put_frames};
    return true;
}
