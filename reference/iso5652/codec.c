/* ISO 5652 as the rest of the program sees it: records to a recording, and back. */
#include "reference/codec.h"

#include "reference/containers/tape/drive/drive_input.h"
#include "reference/iso5652/capture/playback.h"
#include "reference/iso5652/format/plain_decoder.h"
#include "reference/iso5652/format/tape_encoder.h"
#include "reference/iso5652/inspect/inspector.h"
#include "reference/iso5652/read/decoder.h"
#include "reference/settings.h"

static const mc_setting_form SETTINGS[] = {
    {"max-block", MC_SETTING_INTEGER, MC_ISO5652_MIN_BYTES, INT32_MAX, NULL,
     "the longest block that the parties have agreed on, in bytes"},
    MC_CODE_SETTINGS,
    {"bot-marker-mm", MC_SETTING_NUMBER, 1, 100, NULL, "length of the BOT marker, in mm"},
    {"uncorrected", MC_SETTING_BOOL, 0, 0, NULL,
     "decode gives the data as read, without correction"},
    MC_ISO5652_SIGNAL_SETTINGS,
    {0}};

static bool encode(mc_input *input, mc_output *output, mc_error *error)
{
    const mc_context *const context = output->context;
    const size_t max_bytes =
        mc_min_size((size_t)mc_setting_integer(context, "max-block", MC_ISO5652_MAX_BYTES),
                    MC_ISO5652_MAX_BLOCK_BYTES);
    const mc_playback playback = mc_iso5652_playback_default(context);
    mc_destination destination;
    const bool ok = mc_destination_open(&destination, output, &playback, error) &&
                    mc_iso5652_record_tape(&input->records, &destination.runs, context->excerpt,
                                           max_bytes, error);
    return mc_destination_close(&destination, ok, error);
}

static bool decode_plain(mc_input *input, mc_output *output, mc_error *error)
{
    return mc_iso5652_decode_tape(&input->runs, input->excerpt, &output->records, error);
}

typedef struct decoding {
    const mc_record_writer *records;
    bool uncorrected;
} decoding;

static bool put_area(void *state, const mc_iso5652_area *area, mc_error *error)
{
    const decoding *const self = state;
    mc_record record;
    return !mc_iso5652_record_of(area, self->uncorrected, &record) ||
           mc_record_put(self->records, &record, error);
}

static bool decode(mc_input *input, mc_output *output, mc_error *error)
{
    decoding state = {&output->records, mc_setting_bool(input->context, "uncorrected", false)};
    mc_iso5652_source source;
    const bool ok =
        mc_iso5652_source_open(&source, input, NULL, error) &&
        mc_iso5652_decode(&source, &(mc_iso5652_area_observer){&state, put_area}, error);
    mc_iso5652_source_close(&source);
    return ok;
}

static bool claims(const mc_input *input)
{
    return mc_input_density(input).method == MC_DENSITY_9_TRACK_GCR ||
           (input->stream == MC_STREAM_SAMPLES &&
            input->samples.info.channels == MC_ISO5652_TRACKS);
}

const mc_codec mc_iso5652_codec = {
    .id = "iso5652",
    .title = "ISO 5652",
    .medium = "9-track tape, 6250 cpi group coding",
    .settings = SETTINGS,
    .data = MC_STREAM_RECORDS,
    .format = "cells",
    .reads = MC_STREAM_BIT(RUNS) | MC_STREAM_BIT(EDGES) | MC_STREAM_BIT(SAMPLES),
    .writes = MC_STREAM_BIT(RUNS) | MC_STREAM_BIT(EDGES) | MC_STREAM_BIT(SAMPLES),
    .claims = claims,
    .encode = encode,
    .decode = decode,
    .decode_plain = decode_plain,
    .inspect = mc_iso5652_inspect,
    .record_size = MC_ISO5652_MAX_BYTES,
    .min_record_size = MC_ISO5652_MIN_BYTES,
    .lanes = MC_ISO5652_TRACKS,
};
