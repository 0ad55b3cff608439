/* ISO/IEC 14251 in the table of standards. */
#include "reference/codec.h"

#include "reference/containers/tape/drive/drive_input.h"
#include "reference/iso14251/capture/playback.h"
#include "reference/iso14251/format/encoder.h"
#include "reference/iso14251/format/plain_decoder.h"
#include "reference/iso14251/inspect/inspector.h"
#include "reference/iso14251/read/decoder.h"
#include "reference/record_limits.h"

static const mc_setting_form settings[] = {
    {"type", MC_SETTING_CHOICE, 0, 0, "CST|ECCST",
     "the cartridge; unless given, CST is written and either is accepted"},
    {"packets-per-block", MC_SETTING_INTEGER, 1, MC_ISO14251_MAX_PACKETS, NULL,
     "the most records that are written in one block; 1 unless given"},
    {"crc-polynomial", MC_SETTING_INTEGER, 1, UINT16_MAX, NULL,
     "the CRC's polynomial without x^16; 0x8103 is assumed"},
    {"crc-start", MC_SETTING_INTEGER, 0, UINT16_MAX, NULL, "the CRC's start value; 0 is assumed"},
    {"ecc-order", MC_SETTING_CHOICE, 0, 0, "data|track",
     "the order in which a frame's bytes enter the ECC; data is assumed"},
    {"clusters", MC_SETTING_CHOICE, 0, 0, "all-frames|data-frames",
     "the frames that a resync may follow; all-frames is assumed"},
    {"tone", MC_SETTING_CHOICE, 0, 0, "100000|110010|110100|111000|111110",
     "one period of tone, in any phase; 100000 is assumed"},
    {"density-id-zones", MC_SETTING_TEXT, 0, 0, NULL,
     "the zones with tone in the Density ID, or none; BDE is written"},
    {"separator-zones", MC_SETTING_TEXT, 0, 0, NULL,
     "the zones with tone in the ID Separator; none is assumed"},
    {"wrap-mark-zones", MC_SETTING_CHOICE, 0, 0, "ABD|ABF|ACD|AEF|BDF|CDF|DEF",
     "the zones with tone in a Wrap Mark; BDF is assumed"},
    {"after-eod", MC_SETTING_BOOL, 0, 0, NULL,
     "also decode what an older recording left after the End of Data Block"},
    {"speed-ips", MC_SETTING_NUMBER, 0.1, 1000, NULL,
     "tape speed of a capture, in in/s; 2 m/s is 78.74"},
    {"order", MC_SETTING_TEXT, 0, 0, NULL,
     "the track in each channel of a capture, as in 1,2,3 and so on to 18; x for none"},
    {"half-wrap", MC_SETTING_INTEGER, 1, 2, NULL,
     "the one that a capture shows; unless given, its blocks tell"},
    {"reference-amplitude", MC_SETTING_NUMBER, 1e-9, 1e9, NULL,
     "the standard reference amplitude, in volts from peak to peak in the capture"},
    {0}};

static bool encode_item(mc_iso14251_encoder *encoder, const mc_record *record, mc_error *error)
{
    if (record->kind != MC_RECORD_DATA) {
        return mc_iso14251_encode_tape_mark(encoder, error);
    }
    const mc_iso14251_udr udr = {.data = record->data, .size = record->size};
    return mc_iso14251_encode_record(encoder, &udr, error);
}

static bool record_tape(mc_input *input, const mc_iso14251_plan *plan, const mc_run_writer *runs,
                        mc_error *error)
{
    mc_iso14251_encoder *const encoder = mc_iso14251_encoder_open(plan, runs, NULL, error);
    mc_record record;
    mc_record_limits limits = {"ISO/IEC 14251, 11.3", 1, MC_ISO14251_MAX_RECORD_BYTES};
    while (!mc_failed(error) && mc_record_next(&input->records, &record, error) &&
           mc_record_limits_admit(&limits, &record, error)) {
        (void)encode_item(encoder, &record, error);
    }
    const bool done = !mc_failed(error) && mc_iso14251_encoder_finish(encoder, error);
    mc_iso14251_encoder_close(encoder);
    return done;
}

static bool encode(mc_input *input, mc_output *output, mc_error *error)
{
    if (!mc_iso14251_settings_suit(output->context, error)) {
        return false;
    }
    mc_iso14251_plan plan = mc_iso14251_plan_of(output->context);
    if (output->container->stream == MC_STREAM_RUNS) {
        return record_tape(input, &plan, &output->runs, error);
    }
    plan.excerpt = true; /* the Density ID alone would be 16 million samples of each track */
    const mc_playback playback = mc_iso14251_playback_default(output->context);
    mc_destination destination;
    const bool done = mc_destination_open(&destination, output, &playback, error) &&
                      record_tape(input, &plan, &destination.runs, error);
    return mc_destination_close(&destination, done, error);
}

static bool decode(mc_input *input, mc_output *output, mc_error *error)
{
    mc_iso14251_parameter_fit fit;
    return mc_iso14251_decode(input, &output->records, NULL, &fit, error);
}

static bool decode_plain(mc_input *input, mc_output *output, mc_error *error)
{
    return mc_iso14251_decode_tape(&input->runs, input->context, &output->records, error);
}

static bool claims(const mc_input *input)
{
    return mc_input_density(input).method == MC_DENSITY_36_TRACK ||
           (input->stream == MC_STREAM_SAMPLES &&
            input->samples.info.channels == MC_ISO14251_TRACKS);
}

static const mc_setting readings[] = {
    {"crc-polynomial", "0x8103"}, {"crc-start", "0"},         {"ecc-order", "data"},
    {"clusters", "all-frames"},   {"tone", "100000"},         {"density-id-zones", "BDE"},
    {"separator-zones", "none"},  {"wrap-mark-zones", "BDF"}, {0}};

const mc_codec mc_iso14251_codec = {
    .id = MC_ISO14251_ID,
    .title = "ISO/IEC 14251",
    .medium = "36-track cartridge (3490E)",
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
    .inspect = mc_iso14251_inspect,
    .record_size = 32768,
    .min_record_size = 1,
    .lanes = MC_ISO14251_TRACKS,
    .serpentine = true,
    .captures_are_excerpts = true,
};
