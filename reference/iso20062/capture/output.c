/* ISO/IEC 20062: the choice between writing cells and playing them back. */
#include "reference/iso20062/capture/output.h"

bool mc_iso20062_destination_open(mc_iso20062_destination *destination, mc_output *output,
                                  const mc_iso20062_playback *playback, mc_error *error)
{
    *destination = (mc_iso20062_destination){.runs = output->runs};
    if (output->container->stream == MC_STREAM_RUNS) {
        return true;
    }
    destination->player = mc_iso20062_player_open(playback, output, error);
    if (!destination->player) {
        return false;
    }
    destination->runs = mc_iso20062_player_writer(destination->player);
    return true;
}

bool mc_iso20062_destination_close(mc_iso20062_destination *destination, bool complete,
                                   mc_error *error)
{
    if (destination->player) {
        complete = complete && mc_iso20062_player_finish(destination->player, error);
        mc_iso20062_player_close(destination->player);
    }
    return complete;
}
