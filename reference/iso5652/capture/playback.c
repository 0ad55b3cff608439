/* The simulated drive that plays ISO 5652 back. */
#include "reference/iso5652/capture/playback.h"

#include "reference/iso5652/capture/column_order.h"

mc_playback mc_iso5652_playback_default(const mc_context *context)
{
    const mc_playback_format format = {.tracks = MC_ISO5652_TRACKS,
                                       .row_pm = MC_ISO5652_ROW_PM,
                                       .columns = mc_iso5652_usual_columns,
                                       .reference_rows = 1};
    mc_playback playback = mc_playback_of_format(&format, context, 50);
    playback.samples_per_row = 13.8;
    playback.pulse_width = 1.5;
    playback.volts = 3;
    return playback;
}
