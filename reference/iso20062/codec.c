/* ISO/IEC 20062 for `encode` and `decode`. */
#include "reference/codec.h"

#include "reference/containers/tape/drive/drive_input.h"
#include "reference/iso20062/capture/output.h"
#include "reference/iso20062/format/encoder/tape_encoder.h"
#include "reference/iso20062/format/encoder/track_encoder.h"
#include "reference/iso20062/format/plain_decoder.h"
#include "reference/iso20062/inspect/inspector.h"
#include "reference/iso20062/read/decoder.h"
#include "reference/iso20062/read/partition_choice.h"

static const mc_setting_form settings[] = {
    {"compression", MC_SETTING_BOOL, 0, 0, NULL, "encode: compress each LBS with ALDC"},
    {"type", MC_SETTING_CHOICE, 0, 0, "A|B|C",
     "the type of tape; encode takes A, and validate any, unless told"},
    {"partitions", MC_SETTING_INTEGER, 1, 2, NULL, "encode: the number of user partitions"},
    {"partition-after", MC_SETTING_INTEGER, 0, UINT32_MAX, NULL,
     "encode: go on in partition 1 after this many records and marks"},
    {"append-after", MC_SETTING_INTEGER, 0, UINT32_MAX, NULL,
     "encode: start a new write session after this many records and marks"},
    {"partition", MC_SETTING_INTEGER, 0, 1, NULL, "decode: only this user partition"},
    {"packet-ecc", MC_SETTING_CHOICE, 0, 0, "x2|x8", "validate: what annex B must multiply by"},
    {"segment-ecc", MC_SETTING_CHOICE, 0, 0, "x2|x8", "validate: what annex C must multiply by"},
    {"special-ecc", MC_SETTING_CHOICE, 0, 0, "columns|exchanged",
     "validate: whether S picks the column P or Q packets, or is exchanged with P/Q"},
    {"unused-packets", MC_SETTING_CHOICE, 0, 0, "zeros|any",
     "validate: what the unused packets of a flushed segment count as in its ECC"},
    {"overhead-crc", MC_SETTING_CHOICE, 0, 0, "upright|mirrored",
     "validate: whether x^7 of a CRC of annex D must be bit 7 or bit 0"},
    {"key-crc", MC_SETTING_CHOICE, 0, 0, "3|7",
     "validate: the bytes that the main key CRC must cover"},
    {"sync-cells", MC_SETTING_CHOICE, 0, 0, "16|17",
     "validate: the length of a packet framing sync"},
    {"thr-byte-order", MC_SETTING_CHOICE, 0, 0, "high-first|low-first",
     "validate: the order of the bytes of each number in a THR or TDR"},
    {"aldc-history", MC_SETTING_CHOICE, 0, 0, "512|1024|2048",
     "validate: the bytes of ALDC's history"},
    {"speed-ips", MC_SETTING_NUMBER, 0.01, 1000, NULL,
     "the speed between head and tape in a capture, in inches a second"},
    {"reference-amplitude", MC_SETTING_NUMBER, 1e-9, 1e9, NULL,
     "the Standard Reference Amplitude, peak to peak, in the capture's volts (WAV: full scale 1)"},
    {"channels", MC_SETTING_INTEGER, 1, MC_ISO20062_AZIMUTHS, NULL,
     "encode: a capture has a channel for each azimuth, or one with the tracks in turn"},
    {0}};

/* Each is the first value of its setting. */
static const mc_setting readings[] = {{"packet-ecc", "x2"},        {"segment-ecc", "x2"},
                                      {"special-ecc", "columns"},  {"unused-packets", "zeros"},
                                      {"overhead-crc", "upright"}, {"key-crc", "3"},
                                      {"sync-cells", "16"},        {"thr-byte-order", "high-first"},
                                      {"aldc-history", "512"},     {0}};

static bool write_records(mc_input *input, const mc_context *context,
                          mc_iso20062_tape_encoder *encoder, mc_error *error)
{
    const int64_t partition_after = mc_setting_integer(context, "partition-after", -1);
    const int64_t append_after = mc_setting_integer(context, "append-after", -1);
    mc_record record;
    for (int64_t count = 0; mc_record_next(&input->records, &record, error); count++) {
        if ((count == partition_after && !mc_iso20062_next_partition(encoder, error)) ||
            (count == append_after && !mc_iso20062_write_append(encoder, error)) ||
            !mc_iso20062_write_record(encoder, &record, error)) {
            return false;
        }
    }
    return !mc_failed(error) && mc_iso20062_tape_encoder_finish(encoder, error);
}

static bool encode(mc_input *input, mc_output *output, mc_error *error)
{
    const mc_context *const context = output->context;
    const bool second = mc_setting_integer(context, "partition-after", -1) >= 0;
    const char type = mc_setting_text(context, "type", "A")[0];
    mc_iso20062_layout layout =
        mc_iso20062_layout_of(type == 'C'   ? MC_ISO20062_TYPE_C
                              : type == 'B' ? MC_ISO20062_TYPE_B
                                            : MC_ISO20062_TYPE_A,
                              (unsigned)mc_setting_integer(context, "partitions", second ? 2 : 1));
    layout.whole = !context->excerpt && output->container->stream == MC_STREAM_RUNS;
    layout.compress = mc_setting_bool(context, "compression", false);

    const mc_iso20062_playback playback = mc_iso20062_playback_default(output);
    mc_iso20062_destination destination;
    mc_iso20062_track_encoder *const track_encoder =
        mc_iso20062_destination_open(&destination, output, &playback, error)
            ? mc_iso20062_track_encoder_open(&destination.runs, layout.whole, error)
            : NULL;
    const mc_iso20062_stages stages = mc_iso20062_plain_stages(track_encoder);
    mc_iso20062_tape_encoder *const encoder =
        track_encoder
            ? mc_iso20062_tape_encoder_open(&track_encoder->codes, &layout, &stages, error)
            : NULL;
    const bool done = encoder && write_records(input, context, encoder, error);
    mc_iso20062_tape_encoder_close(encoder);
    mc_iso20062_track_encoder_close(track_encoder);
    return mc_iso20062_destination_close(&destination, done, error);
}

typedef struct decoding {
    const mc_record_writer *records;
    mc_iso20062_partition_choice partition;
    bool met_wanted, any_put, any_left_out;
} decoding;

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    decoding *const self = state;
    const bool wanted = mc_iso20062_is_chosen_partition(&self->partition);
    self->any_put |= wanted;
    self->any_left_out |= !wanted;
    return !wanted || mc_record_put(self->records, record, error);
}

static bool decode_plain(mc_input *input, mc_output *output, mc_error *error)
{
    if (mc_setting_integer(input->context, "partition", -1) >= 0) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "the plain decoder reads all partitions, and takes no `partition` setting");
    }
    decoding self = {&output->records, mc_iso20062_partition_choice_of(input->context)};
    if (!mc_iso20062_decode_tape(&input->runs, input->excerpt,
                                 &(mc_record_writer){&self, put_record}, error)) {
        return false;
    }
    if (!self.any_put) {
        mc_notice(input->context, MC_NOTICE_EMPTY, NULL, "the recording holds no user data");
    }
    return true;
}

static void on_track(void *state, const mc_iso20062_track *track)
{
    decoding *const self = state;
    mc_iso20062_follow_partition(&self->partition, track);
    self->met_wanted |=
        mc_iso20062_is_spm(track->kind) && self->partition.wanted == self->partition.current;
}

static void on_partition(void *state, unsigned number)
{
    ((decoding *)state)->partition.current = number;
}

static bool decode(mc_input *input, mc_output *output, mc_error *error)
{
    decoding self = {.records = &output->records,
                     .partition = mc_iso20062_partition_choice_of(input->context)};
    const mc_iso20062_observer observer = {
        .state = &self, .track = on_track, .partition = on_partition};
    if (!mc_iso20062_decode(input, &observer, &(mc_record_writer){&self, put_record}, error)) {
        return false;
    }
    if (self.met_wanted && self.any_left_out && !self.any_put) {
        mc_notice(input->context, MC_NOTICE_EMPTY, NULL, "partition %u holds no user data",
                  (unsigned)self.partition.wanted);
    }
    return true;
}

static bool claims(const mc_input *input)
{
    return mc_input_density(input).method == MC_DENSITY_VXA_1;
}

const mc_codec mc_iso20062_codec = {
    .id = MC_ISO20062_ID,
    .title = "ISO/IEC 20062",
    .medium = "8 mm helical scan cartridge, VXA-1",
    .settings = settings,
    .readings = readings,
    .data = MC_STREAM_RECORDS,
    .format = "cells",
    .claims = claims,
    .reads = MC_STREAM_BIT(RUNS) | MC_STREAM_BIT(EDGES) | MC_STREAM_BIT(SAMPLES),
    .writes = MC_STREAM_BIT(RUNS) | MC_STREAM_BIT(EDGES) | MC_STREAM_BIT(SAMPLES),
    .encode = encode,
    .decode = decode,
    .decode_plain = decode_plain,
    .inspect = mc_iso20062_inspect,
    .record_size = 32768,
    .min_record_size = 1,
    .lanes = 1,
    .captures_are_excerpts = true,
};
