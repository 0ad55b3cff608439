/* ISO 5652 as the rest of the program sees it: records to a recording, and back. */
#include "reference/codec.h"

#include "reference/iso5652/destination.h"
#include "reference/iso5652/recorder.h"
#include "reference/iso5652/scanner.h"

static const mc_setting_form SETTINGS[] = {
    {"max-block", MC_SETTING_INTEGER, MC_GCR_LEAST_BYTES, INT32_MAX, NULL,
     "the longest block that the parties have agreed on, in bytes"},
    {"code-bits", MC_SETTING_CHOICE, 0, 0, "7|8", "bits in the coded characters of the data"},
    {"bot-marker-mm", MC_SETTING_NUMBER, 1, 100, NULL, "length of the BOT marker, in mm"},
    {"uncorrected", MC_SETTING_BOOL, 0, 0, NULL, "decode gives the data as read, without mending"},
    MC_GCR_SIGNAL_SETTINGS,
    {0}};

static bool encode(mc_input *input, mc_output *output, mc_error *error)
{
    const mc_context *const context = output->context;
    const size_t most = mc_min_size(
        (size_t)mc_setting_integer(context, "max-block", MC_GCR_MOST_BYTES), MC_GCR_LARGEST_BLOCK);
    const mc_gcr_playback playback = mc_gcr_playback_default(context);
    mc_gcr_destination destination;
    const bool ok =
        mc_gcr_destination_open(&destination, output, &playback, error) &&
        mc_gcr_record_tape(&input->records, &destination.runs, context->excerpt, most, error);
    return mc_gcr_destination_close(&destination, ok, error);
}

typedef struct decoding {
    const mc_context *context;
    const mc_record_writer *records;
    bool uncorrected;
    unsigned marks; /* in a row; two end the recording */
    bool told_foreign;
    bool noise, group_coding; /* whether any was met */
} decoding;

#define PLACE(area) MC_TEXT("at %.1f mm", (double)(area)->start_nm / 1e6)

static bool put_area(void *state, const mc_gcr_area *area, mc_error *error)
{
    decoding *const d = state;
    mc_record record;
    d->noise |= area->kind == MC_GCR_AREA_NOISE;
    d->group_coding |= area->kind > MC_GCR_AREA_ID_BURST && area->kind < MC_GCR_AREA_NOISE;
    if (mc_gcr_record_of(area, d->uncorrected, &record)) {
        if (area->kind == MC_GCR_AREA_MARK && area->survey.tracks != MC_GCR_MARK_TRACKS) {
            mc_notice(d->context, MC_NOTICE_REMARK, PLACE(area),
                      "a burst in %s is taken for a tape mark",
                      MC_GCR_TRACKS_TEXT(area->survey.tracks));
        }
        if (area->kind == MC_GCR_AREA_BLOCK && area->block->guesses > 1 && record.mended) {
            mc_notice(d->context, MC_NOTICE_REMARK, PLACE(area),
                      "a block was mended by guess number %zu, which only its CRCs bear out",
                      area->block->guesses);
        }
        d->marks = record.kind == MC_RECORD_MARK ? d->marks + 1 : 0;
        return mc_record_put(d->records, &record, error);
    }
    if (area->kind == MC_GCR_AREA_FOREIGN && !d->told_foreign) {
        d->told_foreign = true;
        mc_notice(d->context, d->marks >= 2 ? MC_NOTICE_REMARK : MC_NOTICE_LOST, PLACE(area),
                  "a recording that is not group coding starts here, and is left out");
    } else if (area->kind == MC_GCR_AREA_REMNANT && area->start_edge != MC_GCR_EDGE_SEEN) {
        mc_notice(d->context, MC_NOTICE_REMARK, NULL,
                  "the input starts inside a block, whose rest is left out");
    }
    return true;
}

static bool decode(mc_input *input, mc_output *output, mc_error *error)
{
    decoding state = {.context = input->context,
                      .records = &output->records,
                      .uncorrected = mc_setting_bool(input->context, "uncorrected", false)};
    mc_gcr_source source;
    const bool ok = mc_gcr_source_open(&source, input, NULL, error) &&
                    mc_gcr_scan(&source, &(mc_gcr_visitor){&state, put_area}, error);
    mc_gcr_source_close(&source);
    if (state.noise && !state.group_coding && !state.told_foreign) {
        mc_notice(input->context, MC_NOTICE_LOST, NULL,
                  "there are transitions, but no group coding");
    }
    return ok;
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
    .encode = encode,
    .decode = decode,
    .record_size = MC_GCR_MOST_BYTES,
    .least_record_size = MC_GCR_LEAST_BYTES,
    .lanes = MC_GCR_TRACKS,
};
