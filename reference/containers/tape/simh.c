/* SIMH tape images, standard and extended, and their unpadded relative E11.
 *
 * A record stands between two equal length words, and a word of 0 is a tape mark. Erase gaps,
 * private records and markers are passed over. Big-endian length words are read, with a remark. */
#include "reference/containers/tape/simh_break.h"
#include "reference/containers/tape/simh_probe.h"

#include <inttypes.h>

enum {
    SIZE_CLASSES = 4093,      /* a prime, so that round sizes do not share one */
    MIN_SKIMMED_BYTES = 8192, /* a shorter record is copied sooner than a seek is made */
    SCSI2PI_END_OF_DATA = 0x73533250
};

/* --- Reading --- */

typedef struct reader {
    mc_tape_tally tally;
    mc_simh_dialect dialect;
    uint64_t gap_bytes, private_records, private_markers; /* passed over */
    bool adrift;    /* the last search for the chain gave up at the end of its window */
    bool after_end; /* the last break came after an end-of-medium word */
    bool broken;    /* somewhere, so that a length is not followed before it is checked */
    bool seekable;
    bool size_seen[SIZE_CLASSES]; /* by a record's size, modulo their number */
    mc_buffer long_record;        /* one that is skimmed, or does not fit the source's look-ahead */
} reader;

static void release_reader(void *state)
{
    reader *const image = state;
    mc_buffer_free(&image->long_record);
    free(image);
}

/* `after` is all that follows the data of the record that `word` opens. */
static void describe_unclosed(const reader *image, uint32_t word, const uint8_t *after, size_t size,
                              char text[MC_TEXT_SIZE])
{
    const uint64_t number = image->tally.records + 1;
    const size_t pad = image->dialect.padding == MC_SIMH_UNPADDED ? 0 : word & 1;
    if (size < pad + MC_SIMH_WORD) {
        mc_format(text, MC_TEXT_SIZE, "the file ends before the closing length of record %" PRIu64,
                  number);
        return;
    }
    const uint32_t trailer = mc_simh_word(&image->dialect, after + pad);
    if (mc_simh_size(trailer) == mc_simh_size(word)) {
        mc_format(text, MC_TEXT_SIZE,
                  "record %" PRIu64 " opens with class %" PRIX32 " and closes with class %" PRIX32,
                  number, mc_simh_class(word), mc_simh_class(trailer));
    } else {
        mc_format(text, MC_TEXT_SIZE,
                  "record %" PRIu64 " opens with length %zu and closes with %zu", number,
                  mc_simh_size(word), mc_simh_size(trailer));
    }
}

/* Says why the window does not start with a whole object. */
static void describe_break(const reader *image, const mc_tape_window *window,
                           char text[MC_TEXT_SIZE])
{
    if (window->size < MC_SIMH_WORD) {
        mc_format(text, MC_TEXT_SIZE, "the file ends %zu byte%s into a length word", window->size,
                  mc_plural(window->size));
        return;
    }
    const uint32_t word = mc_simh_word(&image->dialect, window->data);
    const size_t size = mc_simh_size(word);
    const size_t left = window->size - MC_SIMH_WORD;
    const mc_simh_kind kind = mc_simh_kind_of(word);
    if (kind != MC_SIMH_RECORD && (kind != MC_SIMH_PRIVATE || size > MC_RECORD_MAX_BYTES)) {
        mc_format(text, MC_TEXT_SIZE, "the word %08" PRIX32 " opens no record", word);
    } else if (size <= left) {
        describe_unclosed(image, word, window->data + MC_SIMH_WORD + size, left - size, text);
    } else if (window->ends_file) {
        mc_format(text, MC_TEXT_SIZE, "record %" PRIu64 " claims %zu bytes and has %zu",
                  image->tally.records + 1, size, left);
    } else {
        mc_format(text, MC_TEXT_SIZE, "record %" PRIu64 " claims %zu bytes; the limit is %d",
                  image->tally.records + 1, size, MC_RECORD_MAX_BYTES);
    }
}

static mc_simh_break look_ahead(const reader *image)
{
    mc_source *const source = image->tally.input->source;
    return (mc_simh_break){image->dialect, mc_tape_look(source, MC_SOURCE_LOOK_AHEAD),
                           mc_source_offset(source), image->tally.marks_in_a_row};
}

/* Behind a mark and the rest of a record lies either an older tape, or more of this one from which
 * bytes were dropped. A tape tends to go on with the sizes that it has had. */
static bool is_an_older_tape(const reader *image, const mc_simh_break *at, const mc_simh_span *span)
{
    if (span->kind != MC_SIMH_SPAN_STALE || !span->records_follow || at->after_end ||
        mc_setting_bool(image->tally.input->context, "stale-records", false)) {
        return false;
    }
    return !image->size_seen[mc_simh_walk(at, span->size, 1).last_size % SIZE_CLASSES] &&
           !image->size_seen[mc_simh_walk(at, span->size, 2).last_size % SIZE_CLASSES];
}

/* Goes on to the next whole object. True if what lay between became a bad record. */
static bool take_break(reader *image, bool after_end, mc_record *record, mc_error *error)
{
    mc_simh_break at = look_ahead(image);
    at.after_end = after_end;
    const mc_simh_span span = mc_simh_find_span(&at);
    image->after_end = after_end;
    image->broken = true;
    image->adrift = !span.records_follow && !at.window.ends_file;
    if (is_an_older_tape(image, &at, &span)) {
        const mc_input *const input = image->tally.input;
        mc_notice(input->context, MC_NOTICE_SUSPECT, MC_TEXT("offset %" PRIu64, at.offset),
                  "%" PRIu64 " stale bytes after the logical end hold whole records, which seem to "
                  "be an older tape's; --set stale-records=yes reads them",
                  mc_source_skip(input->source, UINT64_MAX));
        return false;
    }
    if (span.kind == MC_SIMH_SPAN_HARMLESS || span.kind == MC_SIMH_SPAN_STALE) {
        mc_tape_pass_stale(
            &image->tally, span.kind == MC_SIMH_SPAN_STALE ? MC_NOTICE_SUSPECT : MC_NOTICE_REMARK,
            span.size, after_end ? "the end of medium" : "the logical end", span.records_follow);
        return false;
    }
    char cause[MC_TEXT_SIZE];
    describe_break(image, &at.window, cause);
    if (span.kind == MC_SIMH_SPAN_CUT) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, at.offset, "%s", cause);
    }
    const uint8_t *const data =
        mc_source_take(image->tally.input->source, span.size, "a record", error);
    if (!data) {
        return false;
    }
    mc_tape_report_break(&image->tally, at.offset, cause);
    record->data = data + span.data_start;
    record->size = span.data_size;
    record->bad = true;
    return true;
}

static const uint8_t *take_long_record(reader *image, uint32_t word, mc_error *error)
{
    mc_source *const source = image->tally.input->source;
    const uint64_t offset = mc_source_offset(source);
    const size_t size = mc_simh_size(word);
    if (!mc_buffer_reserve(&image->long_record, size, error)) {
        return NULL;
    }
    mc_source_skip(source, MC_SIMH_WORD);
    mc_source_read(source, image->long_record.data, size);
    const uint8_t *after = NULL;
    const size_t left = mc_source_peek(source, MC_SIMH_MAX_CLOSING, &after);
    const size_t closing = mc_simh_closing(&image->dialect, word, after, left);
    if (closing == 0) {
        char cause[MC_TEXT_SIZE];
        describe_unclosed(image, word, after, left, cause);
        if (!mc_source_seek(source, offset, &(mc_error){0})) {
            mc_error_store_at(error, MC_ERROR_CORRUPT, offset, "%s", cause);
        }
        return NULL;
    }
    mc_source_skip(source, closing);
    return image->long_record.data;
}

/* Reads only the head of a record and its closing word. If the record is not whole, this goes back
 * to its start and returns NULL. */
static const uint8_t *skim_record(reader *image, uint32_t word, mc_error *error)
{
    mc_source *const source = image->tally.input->source;
    const uint64_t offset = mc_source_offset(source);
    const size_t head = mc_min_size(image->tally.input->head_bytes, mc_simh_size(word));
    const uint8_t *data = NULL;
    image->long_record.size = 0;
    if (mc_source_peek(source, MC_SIMH_WORD + head, &data) < MC_SIMH_WORD + head ||
        !mc_buffer_append(&image->long_record, data + MC_SIMH_WORD, head, error)) {
        return NULL;
    }
    mc_source_skip(source, MC_SIMH_WORD + mc_simh_size(word));
    const size_t left = mc_source_peek(source, MC_SIMH_MAX_CLOSING, &data);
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
    return image->seekable && !image->broken && image->tally.input->head_bytes > 0 &&
           size >= MIN_SKIMMED_BYTES && size <= MC_RECORD_MAX_BYTES;
}

/* The data of the record that `word` opens, or NULL if it is not whole. */
static const uint8_t *take_record(reader *image, uint32_t word, mc_error *error)
{
    mc_source *const source = image->tally.input->source;
    const size_t wanted = MC_SIMH_WORD + mc_simh_size(word) + MC_SIMH_MAX_CLOSING;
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
        if (wanted > MC_SOURCE_LOOK_AHEAD && size >= MC_SOURCE_LOOK_AHEAD && !image->broken) {
            return take_long_record(image, word, error);
        }
    }
    return NULL;
}

/* One word in eight reads as a marker, so a spoilt length or tape mark often does. */
static bool take_marker(reader *image, uint32_t word, mc_record *record, mc_error *error)
{
    const mc_simh_break at = look_ahead(image);
    const mc_simh_chain after = mc_simh_walk(&at, MC_SIMH_WORD, 1);
    if (word != SCSI2PI_END_OF_DATA && after.records == 0 && !after.reached_end) {
        return take_break(image, false, record, error);
    }
    mc_source_skip(image->tally.input->source, MC_SIMH_WORD);
    if (word == SCSI2PI_END_OF_DATA || (image->private_records > 0 && mc_simh_class(word) == 7)) {
        image->private_markers++;
    } else {
        mc_notice(
            image->tally.input->context, MC_NOTICE_SUSPECT, MC_TEXT("offset %" PRIu64, at.offset),
            "the marker %08" PRIX32 " has no known meaning, and may be a spoilt tape mark", word);
    }
    return false;
}

static bool take_framed(reader *image, uint32_t word, mc_record *record, mc_error *error)
{
    const uint8_t *const data = take_record(image, word, error);
    if (!data) {
        return !mc_failed(error) && take_break(image, false, record, error);
    }
    if (mc_simh_kind_of(word) == MC_SIMH_PRIVATE) {
        image->private_records++;
        return false;
    }
    record->data = data;
    record->size = mc_simh_size(word);
    image->size_seen[record->size % SIZE_CLASSES] = true;
    record->bad = (word & MC_SIMH_BAD_FLAG) != 0;
    if (image->dialect.padding == MC_SIMH_UNPADDED) {
        image->tally.input->format = "e11";
    }
    return true;
}

/* Uses up the next object. True if it is a record or a mark. */
static bool take_object(reader *image, mc_record *record, mc_error *error)
{
    mc_source *const source = image->tally.input->source;
    const uint8_t *data = NULL;
    record->offset = mc_source_offset(source);
    if (image->adrift || mc_source_peek(source, MC_SIMH_WORD, &data) < MC_SIMH_WORD) {
        return take_break(image, image->adrift && image->after_end, record, error);
    }
    const uint32_t word = mc_simh_word(&image->dialect, data);
    const mc_simh_kind kind = mc_simh_kind_of(word);
    switch (kind) {
    case MC_SIMH_RECORD:
    case MC_SIMH_PRIVATE:
        return take_framed(image, word, record, error);
    case MC_SIMH_MARK:
        mc_source_skip(source, MC_SIMH_WORD);
        record->kind = MC_RECORD_MARK;
        return true;
    case MC_SIMH_MARKER:
        return take_marker(image, word, record, error);
    case MC_SIMH_GAP:
    case MC_SIMH_HALF_GAP:
        image->gap_bytes += mc_source_skip(source, mc_simh_step(kind));
        return false;
    case MC_SIMH_END_OF_MEDIUM:
        mc_source_skip(source, MC_SIMH_WORD);
        return take_break(image, true, record, error);
    case MC_SIMH_ILLEGAL:
        break;
    }
    return take_break(image, false, record, error);
}

static void remark_passed_over(const reader *image, uint64_t *count, const char *what,
                               const char *why)
{
    if (*count > 0) {
        mc_notice(image->tally.input->context, MC_NOTICE_REMARK, NULL,
                  "passed over %" PRIu64 " %s%s %s", *count, what, mc_plural(*count), why);
    }
    *count = 0;
}

static bool next_record(void *state, mc_record *record, mc_error *error)
{
    reader *const image = state;
    bool found = false;
    while (!found && !mc_failed(error) && !mc_source_at_end(image->tally.input->source)) {
        found = take_object(image, record, error);
    }
    if (!found) {
        remark_passed_over(image, &image->gap_bytes, "byte", "of erase gap, which is blank tape");
        remark_passed_over(image, &image->private_records, "private or description record",
                           "that the image's writer added to the tape's data");
        remark_passed_over(image, &image->private_markers, "private marker",
                           "that the image's writer added to the tape's data");
    }
    return mc_tape_count(&image->tally, record, found);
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
    image->tally.input = input;
    image->seekable = mc_source_known_size(input->source, &size);
    image->dialect = (mc_simh_dialect){mc_simh_is_big_endian(input->source), padding};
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
    uint8_t closing[MC_SIMH_MAX_CLOSING] = {0};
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

static const mc_setting_form settings[] = {
    {"stale-records", MC_SETTING_BOOL, 0, 0, NULL,
     "also read the records that an older tape left in the image"},
    {0}};

const mc_container mc_simh_container = {
    .id = "simh",
    .title = "SIMH tape image",
    .extensions = "tap",
    .stream = MC_STREAM_RECORDS,
    .evidence = MC_EVIDENCE_RECORDS,
    .settings = settings,
    .probe = mc_simh_probe,
    .probe_whole = mc_simh_probe_behind,
    .near_miss = mc_simh_near_miss,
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
    .settings = settings,
    .open = open_e11,
};
