/* The simulated drive that plays ISO/IEC 14251 back. */
#include "reference/iso14251/capture/playback.h"

#include "reference/iso14251/capture/measurements.h"

mc_playback mc_iso14251_playback_default(const mc_context *context)
{
    const mc_playback_format format = {.tracks = MC_ISO14251_TRACKS,
                                       .row_pm = MC_ISO14251_WINDOW_PM,
                                       .reference_rows = 2,
                                       .serpentine = true,
                                       .exact_edges = true};
    mc_playback playback = mc_playback_of_format(&format, context, MC_ISO14251_TEST_SPEED_IPS);
    /* At the test speed this is 16 MS/s. The standard gives no pulse; this one is a choice. */
    playback.samples_per_row = 4.115;
    playback.period_step_ns = 0.5;
    playback.pulse_width = 1.2;
    playback.volts = 0.4;
    playback.min_full_scale = 1; /* as a WAV file is read, so that its volts are true */
    return playback;
}
