/* ISO 4057 as the rest of the program sees it: its settings, encoder and decoder. */
#include "reference/codec.h"

#include "reference/containers/tape/drive/drive_input.h"
#include "reference/iso4057/capture/playback.h"
#include "reference/iso4057/diagnose/crc_conventions.h"
#include "reference/iso4057/format/plain_decoder.h"
#include "reference/iso4057/inspect/inspector.h"
#include "reference/iso4057/read/decoder.h"
#include "reference/settings.h"

static bool write_run(void *cells, const mc_iso4057_run *run, mc_error *error)
{
    return mc_iso4057_write_cells(cells, run, error);
}

static bool play_run(void *playback, const mc_iso4057_run *run, mc_error *error)
{
    return mc_iso4057_playback_put(playback, run, error);
}

static bool encode(mc_input *input, mc_output *output, mc_error *error)
{
    const mc_context *const context = output->context;
    const bool cells = output->container->stream == MC_STREAM_RUNS;
    const unsigned tracks =
        (unsigned)mc_setting_integer(context, "tracks", cells ? MC_ISO4057_TRACKS : 1);
    const double track_mm =
        1000 * mc_setting_number(context, "early-warning-m", MC_ISO4057_SHORTEST_TAPE_M);
    if (cells) {
        return mc_iso4057_begin_cells(&output->runs, !context->excerpt, true, error) &&
               mc_iso4057_encode_tape(&input->records, tracks, track_mm,
                                      &(mc_iso4057_run_writer){&output->runs, write_run}, error);
    }
    mc_iso4057_playback_setup setup = mc_iso4057_playback_default(output);
    setup.tracks = tracks;
    mc_iso4057_playback *const playback = mc_iso4057_playback_open(&setup, output, error);
    const bool done = playback &&
                      mc_iso4057_encode_tape(&input->records, tracks, track_mm,
                                             &(mc_iso4057_run_writer){playback, play_run}, error) &&
                      mc_iso4057_playback_finish(playback, error);
    mc_iso4057_playback_close(playback);
    return done;
}

static bool decode_plain(mc_input *input, mc_output *output, mc_error *error)
{
    return mc_iso4057_decode_tape(&input->runs, &output->records, input->context, error);
}

typedef struct record_output {
    const mc_context *context;
    const mc_record_writer *writer;
    bool convention_reported;
} record_output;

static bool put_record(void *state, const mc_iso4057_decoded_record *decoded, mc_error *error)
{
    record_output *const self = state;
    if (decoded->convention != 0 && !decoded->stated && !self->convention_reported) {
        self->convention_reported = true;
        mc_notice(self->context, MC_NOTICE_REMARK, NULL, "the CRCs hold with the %s",
                  mc_iso4057_convention_text(decoded->convention));
    }
    return mc_record_put(self->writer, &decoded->record, error);
}

static bool decode(mc_input *input, mc_output *output, mc_error *error)
{
    record_output self = {input->context, &output->records, false};
    const mc_iso4057_observer observer = {.state = &self, .record = put_record};
    mc_iso4057_totals totals;
    return mc_iso4057_decode(input, &observer, &totals, error);
}

static const mc_setting_form settings[] = {
    {"speed-ips", MC_SETTING_NUMBER, 0.01, 1000, NULL,
     "the tape's speed in a capture, in inches a second"},
    {"reference-amplitude", MC_SETTING_NUMBER, 1e-9, 1e9, NULL,
     "the Standard Reference Amplitude, peak to peak, in the capture's volts (WAV: full scale 1)"},
    MC_CODE_SETTINGS,
    {"early-warning-m", MC_SETTING_NUMBER, 1, 1000, NULL,
     "metres from the LP marker to the EW marker"},
    {"tracks", MC_SETTING_INTEGER, 1, MC_ISO4057_TRACKS, NULL,
     "how many tracks the encoder may fill"},
    {"crc", MC_SETTING_CHOICE, 0, 0, MC_ISO4057_CONVENTION_NAMES,
     "the convention that the CRCs of a recording must follow; arc is assumed, and is written"},
    {0}};

static const mc_setting readings[] = {{"crc", "arc"}, {0}};

static bool claims(const mc_input *input)
{
    return mc_input_density(input).method == MC_DENSITY_QUARTER_INCH_PE;
}

const mc_codec mc_iso4057_codec = {
    .id = "iso4057",
    .title = "ISO 4057",
    .medium = "quarter-inch cartridge, 1600 bpi phase encoding",
    .settings = settings,
    .readings = readings,
    .data = MC_STREAM_RECORDS,
    .format = "cells",
    .reads = MC_STREAM_BIT(RUNS) | MC_STREAM_BIT(EDGES) | MC_STREAM_BIT(SAMPLES),
    .writes = MC_STREAM_BIT(RUNS) | MC_STREAM_BIT(EDGES) | MC_STREAM_BIT(SAMPLES),
    .claims = claims,
    .encode = encode,
    .decode = decode,
    .decode_plain = decode_plain,
    .inspect = mc_iso4057_inspect,
    .lanes = 1,
    .record_size = MC_ISO4057_MAX_BYTES,
    .min_record_size = MC_ISO4057_MIN_BYTES,
};
