/* SIMH tape images, standard and extended, and their unpadded relative E11.
 *
 * A record stands between two equal length words, and a word of 0 is a tape mark. Erase gaps,
 * private records and markers are passed over. Big-endian length words are read, with a remark. */
#include "reference/containers/tape/simh_tail.h"
#include "reference/containers/tape/tape_image.h"

#include <inttypes.h>

enum {
    MAX_CLOSING = MC_SIMH_WORD + 1, /* a pad byte and the trailing word */
    MAX_BLANK_BYTES = 1024,         /* of an image that has no record at all */
    MAX_PROBED_WORDS = 1 << 20,
    MIN_SKIMMED_BYTES = 8192 /* a shorter record is copied sooner than a seek is made */
};

/* --- Recognition --- */

typedef struct survey {
    unsigned records; /* whole ones */
    size_t stop;      /* the offset at which the walk ended */
    bool ended;       /* that is the end of the file */
} survey;

static survey survey_chain(mc_source *source, bool big_endian)
{
    mc_simh_dialect dialect = {.big_endian = big_endian};
    survey found = {0};
    for (size_t words = 0; words < MAX_PROBED_WORDS && found.records < MC_TAPE_PROBE_LINKS &&
                           found.stop + MC_SIMH_WORD <= MC_SOURCE_LOOK_AHEAD;
         words++) {
        const uint8_t *data = NULL;
        size_t size = mc_source_peek(source, found.stop + MC_SIMH_WORD, &data);
        if (size < found.stop + MC_SIMH_WORD) {
            found.ended = size == found.stop;
            break;
        }
        const uint32_t word = mc_simh_word(&dialect, data + found.stop);
        const mc_simh_kind kind = mc_simh_kind_of(word);
        size_t length = mc_simh_step(kind);
        if (kind == MC_SIMH_END_OF_MEDIUM || kind == MC_SIMH_ILLEGAL) {
            found.ended =
                kind == MC_SIMH_END_OF_MEDIUM &&
                mc_source_peek(source, mc_min_size(found.stop + length + 1, MC_SOURCE_LOOK_AHEAD),
                               &data) == found.stop + length;
            break;
        }
        if (kind == MC_SIMH_RECORD || kind == MC_SIMH_PRIVATE) {
            const size_t end = found.stop + MC_SIMH_WORD + mc_simh_size(word) + MAX_CLOSING;
            if (end > MC_SOURCE_LOOK_AHEAD) {
                break;
            }
            size = mc_source_peek(source, end, &data);
            length = mc_simh_framed(&dialect, data + found.stop, size - found.stop);
            if (length == 0) {
                break;
            }
            found.records++;
        } else if (kind == MC_SIMH_MARKER && found.records == 0 && words >= MC_TAPE_PROBE_LINKS) {
            break; /* one word of text in eight reads as a marker */
        }
        found.stop += length;
    }
    return found;
}

static bool is_big_endian(mc_source *source)
{
    return survey_chain(source, false).records == 0 && survey_chain(source, true).records > 0;
}

/* Whether the file starts as a tape without records does, and not merely with a marker. */
static bool starts_blank(mc_source *source)
{
    const uint8_t *data = NULL;
    return mc_source_peek(source, MC_SIMH_WORD, &data) >= MC_SIMH_WORD &&
           mc_simh_kind_of(mc_le32(data)) != MC_SIMH_MARKER;
}

static int probe(mc_source *source, const char *name)
{
    (void)name;
    const survey found = survey_chain(source, is_big_endian(source));
    if (found.records > 0) {
        /* Equal words at both ends of a record say more than an AWS head does. */
        return mc_tape_bid(found.ended ? MC_TAPE_PROBE_LINKS : found.records) + 1;
    }
    return found.ended && found.stop <= MAX_BLANK_BYTES && starts_blank(source) ? MC_BID_WEAK
                                                                                : MC_BID_NONE;
}

static bool near_miss(mc_source *source, uint64_t size, char *text, size_t text_size)
{
    const size_t stop = survey_chain(source, false).stop;
    const uint8_t *data = NULL;
    if (stop > MAX_BLANK_BYTES ||
        mc_source_peek(source, stop + MC_SIMH_WORD, &data) < stop + MC_SIMH_WORD) {
        return false;
    }
    const uint32_t word = mc_le32(data + stop);
    if (mc_simh_kind_of(word) != MC_SIMH_RECORD || mc_simh_size(word) > UINT16_MAX + 1U) {
        return false;
    }
    mc_format(text, text_size, "as a SIMH image, its first record (offset %zu, %zu bytes) %s", stop,
              mc_simh_size(word),
              stop + MC_SIMH_FRAME + mc_simh_size(word) > size ? "is cut short"
                                                               : "does not close with its length");
    return true;
}

/* --- Reading --- */

typedef struct reader {
    mc_input *input;
    mc_simh_dialect dialect;
    uint64_t records;
    uint64_t marks_in_a_row;
    bool ended;
    bool seekable;
    mc_buffer long_record; /* one that is skimmed, or does not fit the source's look-ahead */
} reader;

static void release_reader(void *state)
{
    reader *const image = state;
    mc_buffer_free(&image->long_record);
    free(image);
}

/* Says why the record that `word` opens is not whole; `after` is all that follows its data. */
static bool refuse_unclosed(const reader *image, uint64_t offset, uint32_t word,
                            const uint8_t *after, size_t size, mc_error *error)
{
    const size_t pad = image->dialect.padding == MC_SIMH_UNPADDED ? 0 : word & 1;
    if (size < pad + MC_SIMH_WORD) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, offset,
                           "the file ends before the closing length of record %" PRIu64,
                           image->records + 1);
    }
    const uint32_t trailer = mc_simh_word(&image->dialect, after + pad);
    if (mc_simh_size(trailer) == mc_simh_size(word)) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset,
                           "record %" PRIu64 " opens with class %" PRIX32
                           " and closes with class %" PRIX32,
                           image->records + 1, mc_simh_class(word), mc_simh_class(trailer));
    }
    return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset,
                       "record %" PRIu64 " opens with length %zu and closes with %zu",
                       image->records + 1, mc_simh_size(word), mc_simh_size(trailer));
}

static bool refuse_tail(const reader *image, const mc_simh_tail *tail, mc_error *error)
{
    if (tail->size < MC_SIMH_WORD) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, tail->offset,
                           "the file ends %zu byte%s into a length word", tail->size,
                           mc_plural(tail->size));
    }
    const uint32_t word = mc_simh_word(&image->dialect, tail->data);
    const size_t size = mc_simh_size(word);
    const size_t left = tail->size - MC_SIMH_WORD;
    const mc_simh_kind kind = mc_simh_kind_of(word);
    if (kind == MC_SIMH_ILLEGAL || (kind == MC_SIMH_PRIVATE && size > MC_RECORD_MAX_BYTES)) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, tail->offset,
                           "the word %08" PRIX32 " is neither a record's length nor a marker",
                           word);
    }
    if (size <= left) {
        return refuse_unclosed(image, tail->offset, word, tail->data + MC_SIMH_WORD + size,
                               left - size, error);
    }
    if (!tail->ends_file) {
        return MC_ERROR_AT(error, MC_ERROR_LIMIT, tail->offset,
                           "record %" PRIu64 " claims %zu bytes; the limit is %d",
                           image->records + 1, size, MC_RECORD_MAX_BYTES);
    }
    return MC_ERROR_AT(error, MC_ERROR_CUT, tail->offset,
                       "record %" PRIu64 " claims %zu bytes and has %zu", image->records + 1, size,
                       left);
}

/* Ends the reading at something that is not a whole object. Always false. */
static bool stop_at_break(reader *image, mc_error *error)
{
    mc_source *const source = image->input->source;
    mc_simh_tail tail = {.dialect = image->dialect,
                         .offset = mc_source_offset(source),
                         .marks_before = image->marks_in_a_row};
    tail.size = mc_source_peek(source, MC_SOURCE_LOOK_AHEAD, &tail.data);
    tail.ends_file = tail.size < MC_SOURCE_LOOK_AHEAD;
    tail.size = mc_min_size(tail.size, MC_SOURCE_LOOK_AHEAD);
    image->ended = true;
    if (tail.size == 0) {
        return false;
    }
    if (!mc_simh_tail_is_stale(&tail)) {
        return refuse_tail(image, &tail, error);
    }
    mc_tape_leave_rest(image->input, "the logical end");
    return false;
}

static const uint8_t *take_long_record(reader *image, uint32_t word, mc_error *error)
{
    mc_source *const source = image->input->source;
    const uint64_t offset = mc_source_offset(source);
    const size_t size = mc_simh_size(word);
    if (!mc_buffer_reserve(&image->long_record, size, error)) {
        return NULL;
    }
    mc_source_skip(source, MC_SIMH_WORD);
    mc_source_read(source, image->long_record.data, size);
    const uint8_t *after = NULL;
    const size_t left = mc_source_peek(source, MAX_CLOSING, &after);
    const size_t closing = mc_simh_closing(&image->dialect, word, after, left);
    if (closing == 0) {
        refuse_unclosed(image, offset, word, after, left, error);
        return NULL;
    }
    mc_source_skip(source, closing);
    return image->long_record.data;
}

/* Reads only the head of a record and its closing word. If the record is not whole, this goes back
 * to its start and returns NULL. */
static const uint8_t *skim_record(reader *image, uint32_t word, mc_error *error)
{
    mc_source *const source = image->input->source;
    const uint64_t offset = mc_source_offset(source);
    const size_t head = mc_min_size(image->input->head_bytes, mc_simh_size(word));
    const uint8_t *data = NULL;
    image->long_record.size = 0;
    if (mc_source_peek(source, MC_SIMH_WORD + head, &data) < MC_SIMH_WORD + head ||
        !mc_buffer_append(&image->long_record, data + MC_SIMH_WORD, head, error)) {
        return NULL;
    }
    mc_source_skip(source, MC_SIMH_WORD + mc_simh_size(word));
    const size_t left = mc_source_peek(source, MAX_CLOSING, &data);
    const size_t closing = mc_simh_closing(&image->dialect, word, data, left);
    if (closing == 0) {
        mc_source_seek(source, offset, error);
        return NULL;
    }
    mc_source_skip(source, closing);
    return image->long_record.data;
}

static bool may_skim(const reader *image, size_t size)
{
    return image->seekable && image->input->head_bytes > 0 && size >= MIN_SKIMMED_BYTES &&
           size <= MC_RECORD_MAX_BYTES;
}

/* The data of the record that `word` opens, or NULL where the reading ends. */
static const uint8_t *take_record(reader *image, uint32_t word, mc_error *error)
{
    mc_source *const source = image->input->source;
    const size_t wanted = MC_SIMH_WORD + mc_simh_size(word) + MAX_CLOSING;
    const uint8_t *data =
        may_skim(image, mc_simh_size(word)) ? skim_record(image, word, error) : NULL;
    if (data || mc_failed(error)) {
        return data;
    }
    const size_t size = mc_source_peek(source, mc_min_size(wanted, MC_SOURCE_LOOK_AHEAD), &data);
    if (mc_simh_size(word) <= MC_RECORD_MAX_BYTES) {
        const size_t length = mc_simh_framed(&image->dialect, data, size);
        if (length > 0) {
            data = mc_source_take(source, length, "a record", error);
            return !data ? NULL : data + MC_SIMH_WORD;
        }
        if (wanted > MC_SOURCE_LOOK_AHEAD && size >= MC_SOURCE_LOOK_AHEAD) {
            return take_long_record(image, word, error);
        }
    }
    stop_at_break(image, error);
    return NULL;
}

static bool next_record(void *state, mc_record *record, mc_error *error)
{
    reader *const image = state;
    mc_source *const source = image->input->source;
    while (!image->ended) {
        const uint8_t *data = NULL;
        if (mc_source_peek(source, MC_SIMH_WORD, &data) < MC_SIMH_WORD) {
            return stop_at_break(image, error);
        }
        const uint32_t word = mc_simh_word(&image->dialect, data);
        const mc_simh_kind kind = mc_simh_kind_of(word);
        record->offset = mc_source_offset(source);
        if (kind == MC_SIMH_ILLEGAL) {
            return stop_at_break(image, error);
        }
        if (kind == MC_SIMH_RECORD || kind == MC_SIMH_PRIVATE) {
            data = take_record(image, word, error);
            image->ended = !data;
        } else {
            mc_source_skip(source, mc_simh_step(kind));
        }
        if (kind == MC_SIMH_MARK) {
            record->kind = MC_RECORD_MARK;
            image->marks_in_a_row++;
            return true;
        }
        if (kind == MC_SIMH_RECORD && data) {
            record->data = data;
            record->size = mc_simh_size(word);
            record->bad = (word & MC_SIMH_BAD_FLAG) != 0;
            image->records++;
            image->marks_in_a_row = 0;
            if (image->dialect.padding == MC_SIMH_UNPADDED) {
                image->input->format = "e11";
            }
            return true;
        }
        if (kind == MC_SIMH_END_OF_MEDIUM) {
            image->ended = true;
            mc_tape_leave_rest(image->input, "the end of medium");
        }
    }
    return false;
}

static bool open_dialect(mc_input *input, mc_simh_padding padding, mc_error *error)
{
    reader *const image = mc_allocate(1, sizeof *image, error);
    if (!image) {
        return false;
    }
    input->state = image;
    input->release = release_reader;
    input->records = (mc_record_reader){image, next_record};
    uint64_t size = 0;
    image->input = input;
    image->seekable = mc_source_known_size(input->source, &size);
    image->dialect = (mc_simh_dialect){is_big_endian(input->source), padding};
    if (image->dialect.big_endian) {
        mc_notice(input->context, MC_NOTICE_REMARK, NULL,
                  "the length words are big-endian, which SIMH itself does not read");
    }
    return true;
}

static bool open_simh(mc_input *input, mc_error *error)
{
    return open_dialect(input, MC_SIMH_PADDING_UNKNOWN, error);
}

static bool open_e11(mc_input *input, mc_error *error)
{
    return open_dialect(input, MC_SIMH_UNPADDED, error);
}

/* --- Writing --- */

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    mc_sink *const sink = state;
    if (record->kind != MC_RECORD_DATA) {
        return mc_sink_fill(sink, 0, MC_SIMH_WORD, error);
    }
    if (record->size > MC_RECORD_MAX_BYTES || (record->size == 0 && !record->bad)) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "a SIMH image cannot hold a good record of %zu bytes", record->size);
    }
    uint8_t closing[MAX_CLOSING] = {0};
    const size_t pad = record->size & 1;
    mc_put_le(closing + 1, MC_SIMH_WORD, record->size | (record->bad ? MC_SIMH_BAD_FLAG : 0));
    return mc_sink_write(sink, closing + 1, MC_SIMH_WORD, error) &&
           (record->size == 0 || mc_sink_write(sink, record->data, record->size, error)) &&
           mc_sink_write(sink, closing + 1 - pad, MC_SIMH_WORD + pad, error);
}

static bool create_simh(mc_output *output, mc_error *error)
{
    (void)error;
    output->records = (mc_record_writer){output->sink, put_record};
    return true;
}

const mc_container mc_simh_container = {
    .id = "simh",
    .title = "SIMH tape image",
    .extensions = "tap",
    .stream = MC_STREAM_RECORDS,
    .evidence = MC_EVIDENCE_RECORDS,
    .probe = probe,
    .near_miss = near_miss,
    .open = open_simh,
    .create = create_simh,
};

/* SIMH's probe finds these too; this entry lets the user name the format. */
const mc_container mc_e11_container = {
    .id = "e11",
    .title = "E11 tape image",
    .extensions = "",
    .stream = MC_STREAM_RECORDS,
    .evidence = MC_EVIDENCE_RECORDS,
    .open = open_e11,
};
