/* A standard's reference encoder and decoder, as the rest of the program sees them. */
#ifndef MC_CODEC_H
#define MC_CODEC_H

#include "reference/containers/container.h"

#define MC_STREAM_BIT(name) (1U << MC_STREAM_##name)

struct mc_inspection;

typedef struct mc_codec {
    const char *id;    /* such as "iso7065" */
    const char *title; /* such as "ISO 7065/2" */
    const char *medium;
    const mc_setting_form *settings; /* all that its encoder, decoder and checks read */
    /* Our readings of what the text leaves open, as values of those settings, up to one with no
     * key; or NULL. `run` holds an encoder to them, unless the user sets others. */
    const mc_setting *readings;
    mc_stream data;     /* its user data: MC_STREAM_RECORDS or MC_STREAM_TRACKS */
    const char *format; /* the plainest format that holds a recording of it */

    /* The streams, each as MC_STREAM_BIT(), from which it reads recordings and to which it writes
     * them. Its encoder, decoder, checks and maker are given no others, nor other than `lanes`. */
    unsigned reads, writes;

    /* Whether an input that names no standard is taken for this one. May be NULL. */
    bool (*claims)(const mc_input *input);

    /* Records the user data of `input` in `output`, or refuses with the cause. The input's
     * stream is `data`, or records cut from a file of plain bytes (container "bin"). */
    bool (*encode)(mc_input *input, mc_output *output, mc_error *error);

    /* Writes all the data that `input` yields. What is left of a record that cannot be trusted is
     * put in its place with `bad` set; any other loss, or sign of one, is a notice. Neither is an
     * error. The standard's checks run the same decoder, and so get the same account. Records are
     * copied from image to image without a codec, so `input` is never a stream of records. */
    bool (*decode)(mc_input *input, mc_output *output, mc_error *error);

    /* The same by the decoder in format/, which corrects nothing and stops at the first departure
     * from the standard, an MC_ERROR_DEPARTURE. The input's evidence is cells. */
    bool (*decode_plain)(mc_input *input, mc_output *output, mc_error *error);

    /* Runs the decoder of `decode`, and describes what it meets; see inspection/inspection.h. */
    bool (*inspect)(mc_input *input, struct mc_inspection *inspection, mc_error *error);

    /* The size of the records that plain bytes are cut into, unless `record-size` is set. */
    size_t record_size;
    size_t min_record_size; /* the last one is made no shorter than this */

    unsigned lanes;  /* tracks that a tape has side by side; 0 for a disk */
    bool serpentine; /* its second pass runs back toward the beginning of the tape */

    /* No capture holds a whole tape, so one is an excerpt without the user's saying so. */
    bool captures_are_excerpts;
} mc_codec;

/* Whether a file of this stream can only be a part of a recording. `codec` may be NULL. */
static inline bool mc_codec_implies_excerpt(const mc_codec *codec, mc_stream stream)
{
    return codec && codec->captures_are_excerpts &&
           (stream == MC_STREAM_EDGES || stream == MC_STREAM_SAMPLES);
}

/* The table of standards. Returns NULL past its end. */
const mc_codec *mc_codec_at(size_t index);

/* An unknown id is an MC_ERROR_USAGE that names the nearest. */
const mc_codec *mc_codec_named(const char *id, mc_error *error);

/* A value that this standard does not have for one of its keys is an MC_ERROR_SETTING. */
bool mc_codec_check_settings(const mc_codec *codec, const mc_context *context, mc_error *error);

/* Whether its recordings, or a tape's records, can be written in this format. If not, that is an
 * MC_ERROR_UNSUPPORTED which names the formats that would do. */
bool mc_codec_can_write(const mc_codec *codec, const mc_container *container, mc_error *error);

#endif
