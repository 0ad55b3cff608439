#include "reference/convert.h"

#include "reference/base/io/compression.h"
#include "reference/containers/bin.h"
#include "reference/containers/detect.h"
#include "reference/containers/input.h"
#include "reference/containers/tape/drive/drive_input.h"
#include "reference/volume_account.h"

#include <string.h>
#include <strings.h>

/* The standard that the file names, or whose codec claims it; or NULL. */
static const char *standard_of(const mc_input *input)
{
    if (input->stream == MC_STREAM_RUNS) {
        return input->runs.info.standard;
    }
    const mc_codec *codec;
    for (size_t i = 0; (codec = mc_codec_at(i)); i++) {
        if (codec->claims && codec->claims(input)) {
            return codec->id;
        }
    }
    return NULL;
}

static bool accept_header(mc_input *input, const mc_codec *codec, mc_error *error)
{
    if (!codec) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "the header names the standard '%s', which we do not know",
                        input->runs.info.standard);
    }
    if (codec->data != MC_STREAM_RECORDS ||
        (codec->lanes > 0 && codec->lanes != input->runs.info.lanes)) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "the header gives %u lanes, which %s has not",
                        input->runs.info.lanes, codec->title);
    }
    input->runs.info.serpentine = codec->serpentine;
    return true;
}

static bool refuse_stream(const mc_input *input, const mc_codec *codec, mc_error *error)
{
    return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "the format %s cannot hold a recording of %s",
                    input->format, codec->title);
}

bool mc_codec_for_input(mc_input *input, const char *standard, const mc_codec **codec,
                        mc_error *error)
{
    const char *const own = standard_of(input);
    const char *const id = standard ? standard : own;
    mc_error naming = {0};
    input->standard_named = standard != NULL;
    *codec = id ? mc_codec_named(id, &naming) : NULL;
    const mc_density density = mc_input_density(input);
    if (*codec && density.method != MC_DENSITY_UNKNOWN && !(own && strcmp(id, own) == 0)) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "the density code 0x%02X (%s) contradicts -s %s; if the drive is wrong, "
                        "give --set density=0",
                        density.code, density.words, id);
    }
    if (standard && own && strcmp(standard, own) != 0 && input->stream != MC_STREAM_SAMPLES) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "this %s file holds %s, not %s", input->format,
                        own, standard);
    }
    if (*codec && !mc_codec_check_settings(*codec, input->context, error)) {
        return false;
    }
    if (input->stream == MC_STREAM_RUNS) {
        return accept_header(input, *codec, error);
    }
    if (mc_failed(&naming)) {
        mc_error_copy(error, &naming);
        return false;
    }
    input->excerpt = input->excerpt || mc_codec_implies_excerpt(*codec, input->stream);
    if (*codec && input->stream != MC_STREAM_TABLE) {
        return input->stream == (*codec)->data || ((*codec)->reads >> input->stream & 1) ||
               refuse_stream(input, *codec, error);
    }
    return input->stream == MC_STREAM_RECORDS || input->stream == MC_STREAM_TABLE ||
           MC_ERROR(error, MC_ERROR_USAGE,
                    "a %s capture does not say what it holds; name the standard with -s",
                    input->format);
}

bool mc_is_named_bin(const char *name)
{
    size_t stem;
    mc_compression_of_name(name, &stem);
    return stem >= 4 && strncasecmp(name + stem - 4, ".bin", 4) == 0;
}

mc_input *mc_open_user_data(mc_source *source, const char *name, const mc_context *context,
                            mc_error *error)
{
    size_t stem;
    const bool packed = mc_compression_of_name(name, &stem) != MC_COMPRESSION_NONE;
    const char *const format = mc_setting_text(context, "format", NULL);
    const bool plain =
        format ? mc_container_named(format) == &mc_bin_container : mc_is_named_bin(name);
    if (!plain || packed) {
        source = mc_input_unwrap(source, error);
    }
    if (!source) {
        return NULL;
    }
    if (!plain && (format || mc_file_set_is_archive(source, name))) {
        return mc_input_of_source(source, name, context, error);
    }
    mc_error detection = {0};
    const mc_container *const found = plain ? NULL : mc_detect(source, name, &detection);
    if (mc_failed(&detection) &&
        (detection.kind != MC_ERROR_UNKNOWN || !mc_source_seek(source, 0, &detection))) {
        mc_error_copy(error, &detection);
        mc_source_close(source);
        return NULL;
    }
    if (!plain && !found) {
        mc_notice(context, MC_NOTICE_REMARK, NULL,
                  "not an image that we know: taken as plain bytes");
    }
    return mc_input_as(source, name, found ? found : &mc_bin_container, context, error);
}

bool mc_encode(const mc_codec *codec, mc_input *input, mc_output *output, mc_error *error)
{
    const bool plain = input->container == &mc_bin_container;
    if (plain && codec->record_size > 0) {
        mc_bin_cut(input, codec->record_size, codec->min_record_size);
    }
    if (!plain && input->stream != codec->data) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "a %s file holds no user data for %s; decode it first", input->format,
                        codec->title);
    }
    if (!mc_codec_check_settings(codec, output->context, error) ||
        !mc_codec_can_write(codec, output->container, error)) {
        return false;
    }
    if (codec->data == MC_STREAM_RECORDS && output->container->stream == MC_STREAM_RECORDS) {
        mc_records_copy(&input->records, &output->records, error);
    } else {
        codec->encode(input, output, error);
    }
    return mc_input_finish(input, error);
}

/* Stands before a tape's output, and enters each record in the account. */
typedef struct accounted_writer {
    const mc_context *context;
    mc_record_writer writer;
    mc_volume_account volume;
} accounted_writer;

static bool put_accounted(void *state, const mc_record *record, mc_error *error)
{
    accounted_writer *const self = state;
    mc_account_record(self->context, record);
    mc_volume_account_take(&self->volume, self->context, record);
    return mc_record_put(&self->writer, record, error);
}

typedef bool (*decoder)(mc_input *input, mc_output *output, mc_error *error);

static bool copy_records(mc_input *input, mc_output *output, mc_error *error)
{
    return mc_records_copy(&input->records, &output->records, error);
}

static bool run_decoder(decoder decode, const mc_codec *codec, mc_input *input, mc_output *output,
                        mc_error *error)
{
    accounted_writer accounted = {input->context, output->records};
    if (!codec || codec->data == MC_STREAM_RECORDS) {
        output->records = (mc_record_writer){&accounted, put_accounted};
    }
    decode(input, output, error);
    output->records = accounted.writer;
    mc_volume_account_end(&accounted.volume, input->context, !input->excerpt && !mc_failed(error));
    return mc_input_finish(input, error);
}

/* The codec that decodes `input` into `output`; NULL for an image of records. */
static bool choose_decoder(const char *standard, mc_input *input, const mc_output *output,
                           const mc_codec **codec, mc_error *error)
{
    if (!mc_codec_for_input(input, standard, codec, error)) {
        return false;
    }
    if (input->stream == MC_STREAM_TABLE) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "a sheet holds no recording");
    }
    const mc_stream data = *codec ? (*codec)->data : MC_STREAM_RECORDS;
    return output->container->stream == data || output->container == &mc_bin_container ||
           MC_ERROR(error, MC_ERROR_USAGE, "%s's data cannot be written as %s",
                    data == MC_STREAM_RECORDS ? "a tape" : "a disk", output->container->id);
}

bool mc_decode_plain(const char *standard, mc_input *input, mc_output *output, mc_error *error)
{
    const mc_codec *codec;
    if (!choose_decoder(standard, input, output, &codec, error)) {
        return false;
    }
    if (!codec || !codec->decode_plain || input->evidence != MC_EVIDENCE_CELLS) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "the plain decoder reads cells, and this %s file holds %s", input->format,
                        mc_evidence_name(input->evidence));
    }
    return run_decoder(codec->decode_plain, codec, input, output, error);
}

bool mc_decode(const char *standard, mc_input *input, mc_output *output, mc_error *error)
{
    const mc_codec *codec;
    if (!choose_decoder(standard, input, output, &codec, error)) {
        return false;
    }
    return run_decoder(codec && input->stream != MC_STREAM_RECORDS ? codec->decode : copy_records,
                       codec, input, output, error);
}
