/* ISO 5652: the choice between writing cells and rendering them. */
#include "reference/iso5652/destination.h"

bool mc_gcr_destination_open(mc_gcr_destination *destination, mc_output *output,
                             const mc_gcr_playback *playback, mc_error *error)
{
    *destination = (mc_gcr_destination){.runs = output->runs};
    if (output->container->stream == MC_STREAM_RUNS) {
        return true;
    }
    destination->renderer = mc_gcr_renderer_open(playback, output, error);
    if (destination->renderer == NULL) {
        return false;
    }
    destination->runs = mc_gcr_renderer_writer(destination->renderer);
    return true;
}

bool mc_gcr_destination_close(mc_gcr_destination *destination, bool complete, mc_error *error)
{
    if (destination->renderer != NULL) {
        complete = complete && mc_gcr_renderer_finish(destination->renderer, error);
        mc_gcr_renderer_close(destination->renderer);
    }
    return complete;
}
