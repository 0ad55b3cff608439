/* AWS tape images, and HET, which is AWS with compressed blocks.
 *
 * The file is a chain of chunks. Each has a head with its own length, that of the chunk before,
 * and flags that say where blocks start and end. Neither format can flag a record as bad. */
#include "reference/containers/tape/het_blocks.h"
#include "reference/containers/tape/tape_image.h"

#include "reference/base/bytes.h"

#include <inttypes.h>

enum {
    HEAD_BYTES = 6,
    MAX_CHUNK_BYTES = 0xFFFF,
    FLAG_FIRST = 0x80,
    FLAG_MARK = 0x40,
    FLAG_LAST = 0x20,
    FLAGS_METHOD = 0x03,
    SECOND_FLAG_ZLIB = 0x80, /* Bus-Tech's way to say it */
    CLOSING_MARKS = 2
};

typedef struct chunk_head {
    size_t size, previous;
    unsigned flags, second_flags;
} chunk_head;

static chunk_head parse_head(const uint8_t *data)
{
    return (chunk_head){mc_le16(data), mc_le16(data + 2), data[4], data[5]};
}

static mc_het_method method_of(const chunk_head *head)
{
    return head->second_flags == SECOND_FLAG_ZLIB ? MC_HET_ZLIB
                                                  : (mc_het_method)(head->flags & FLAGS_METHOD);
}

static bool leaves_block_open(const chunk_head *head)
{
    return (head->flags & (FLAG_MARK | FLAG_LAST)) == 0;
}

/* What is wrong with a head's flags at this place in the chain, or NULL. */
static const char *flaw_of(const chunk_head *head, bool in_block)
{
    const unsigned known = FLAG_FIRST | FLAG_MARK | FLAG_LAST | FLAGS_METHOD;
    if ((head->flags & ~known) != 0 || (head->flags & FLAGS_METHOD) == FLAGS_METHOD ||
        (head->second_flags != 0 && head->second_flags != SECOND_FLAG_ZLIB)) {
        return "has flags of no known meaning";
    }
    if ((head->flags & FLAG_MARK) != 0 && head->size != 0) {
        return "is a tape mark with a length";
    }
    const bool starts = (head->flags & (FLAG_FIRST | FLAG_MARK)) != 0;
    if (starts == in_block) {
        return in_block ? "breaks into a block that has not ended"
                        : "continues a block that has not begun";
    }
    return NULL;
}

/* --- Recognition --- */

static int probe(mc_source *source, const char *name)
{
    (void)name;
    chunk_head last = {.flags = FLAG_MARK};
    size_t at = 0;
    unsigned links = 0;
    for (unsigned heads = 0; heads < MC_TAPE_PROBE_LINKS; heads++) {
        const uint8_t *data = NULL;
        const size_t size = mc_source_peek(source, at + HEAD_BYTES, &data);
        if (size < at + HEAD_BYTES && heads == 1) {
            return size == at ? mc_tape_bid(1) : MC_BID_WEAK;
        }
        if (size < at + HEAD_BYTES) {
            break;
        }
        const chunk_head head = parse_head(data + at);
        if (flaw_of(&head, leaves_block_open(&last)) || (at == 0 && head.previous != 0)) {
            break;
        }
        /* The first head proves nothing: a SIMH record that starts A0 00 looks the same. */
        links += at > 0 && head.previous == last.size;
        at += HEAD_BYTES + head.size;
        last = head;
    }
    return links == 0 && at > 0 ? MC_BID_WEAK - 2 : mc_tape_bid(links);
}

/* --- Reading --- */

typedef struct reader {
    mc_input *input;
    size_t previous; /* the length of the last chunk */
    uint64_t records;
    uint64_t marks_in_a_row;
    mc_buffer joined;
    mc_het_coder coder;
} reader;

static void release_reader(void *state)
{
    reader *const image = state;
    mc_buffer_free(&image->joined);
    mc_het_coder_free(&image->coder);
    free(image);
}

static bool is_zero_to_the_end(mc_source *source)
{
    const uint8_t *data = NULL;
    const size_t size = mc_source_peek(source, MC_SOURCE_LOOK_AHEAD, &data);
    return size < MC_SOURCE_LOOK_AHEAD && data[0] == 0 && memcmp(data, data + 1, size - 1) == 0;
}

/* Whether a flawed head is the start of padding or of old contents. One spoilt field is damage:
 * old bytes get both the flags and the back link wrong. */
static bool starts_stale_tail(const reader *image, const chunk_head *head)
{
    return image->marks_in_a_row >= CLOSING_MARKS &&
           (head->previous != 0 || is_zero_to_the_end(image->input->source));
}

/* Reads a head without using it up. False without an error is the end of the tape. */
static bool peek_head(reader *image, bool in_block, chunk_head *head, mc_error *error)
{
    mc_source *const source = image->input->source;
    const uint64_t offset = mc_source_offset(source);
    const uint8_t *data = NULL;
    const size_t left = mc_source_peek(source, HEAD_BYTES, &data);
    if (left == 0) {
        return in_block && MC_ERROR_AT(error, MC_ERROR_CUT, offset,
                                       "the file ends before the last chunk of record %" PRIu64,
                                       image->records + 1);
    }
    if (left < HEAD_BYTES) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, offset,
                           "the file ends %zu byte%s into a chunk's head", left, mc_plural(left));
    }
    *head = parse_head(data);
    const char *const flaw = flaw_of(head, in_block);
    if (flaw && !in_block && starts_stale_tail(image, head)) {
        mc_tape_leave_rest(image->input, "the logical end");
        return false;
    }
    if (flaw) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset, "the chunk with flags %02X %02X %s",
                           head->flags, head->second_flags, flaw);
    }
    if (head->previous != image->previous) {
        mc_notice(image->input->context, MC_NOTICE_CORRUPT, MC_TEXT("offset %" PRIu64, offset),
                  "the head gives %zu as the length of the chunk before, which has %zu bytes",
                  head->previous, image->previous);
    }
    return true;
}

/* Uses up the chunk of that head, and returns its data. */
static const uint8_t *take_chunk(reader *image, const chunk_head *head, mc_error *error)
{
    mc_source *const source = image->input->source;
    const uint8_t *data = NULL;
    const size_t left = mc_source_peek(source, HEAD_BYTES + head->size, &data) - HEAD_BYTES;
    if (left < head->size) {
        const bool whole_block = (head->flags & FLAG_FIRST) != 0 && !leaves_block_open(head);
        mc_error_store_at(error, MC_ERROR_CUT, mc_source_offset(source),
                          "%srecord %" PRIu64 " claims %zu bytes and has %zu",
                          whole_block ? "" : "a chunk of ", image->records + 1, head->size, left);
        return NULL;
    }
    image->previous = head->size;
    data = mc_source_take(source, HEAD_BYTES + head->size, "a chunk", error);
    return !data ? NULL : data + HEAD_BYTES;
}

/* Adds the block's other chunks to the first, which `record` holds. */
static bool join_chunks(reader *image, mc_het_method method, mc_record *record, mc_error *error)
{
    image->joined.size = 0;
    if (!mc_buffer_append(&image->joined, record->data, record->size, error)) {
        return false;
    }
    chunk_head head = {0};
    while (leaves_block_open(&head)) {
        if (!peek_head(image, true, &head, error)) {
            return false;
        }
        if (method_of(&head) != method) {
            return MC_ERROR_AT(error, MC_ERROR_CORRUPT, mc_source_offset(image->input->source),
                               "the chunks of record %" PRIu64 " differ in their compression",
                               image->records + 1);
        }
        if (head.size > MC_RECORD_MAX_BYTES - image->joined.size) {
            return MC_ERROR_AT(error, MC_ERROR_LIMIT, record->offset,
                               "record %" PRIu64 " is longer than the limit of %d bytes",
                               image->records + 1, MC_RECORD_MAX_BYTES);
        }
        const uint8_t *const data = take_chunk(image, &head, error);
        if (!data || !mc_buffer_append(&image->joined, data, head.size, error)) {
            return false;
        }
    }
    record->data = image->joined.data;
    record->size = image->joined.size;
    return true;
}

/* A block that does not expand leaves the chain whole, so it becomes a bad record of no bytes. */
static bool expand_record(reader *image, mc_het_method method, mc_record *record, mc_error *error)
{
    mc_error cause = {0};
    image->input->format = "het";
    const bool expanded = mc_het_expand(&image->coder, method, record->data, record->size, &cause);
    if (!mc_source_count_unpacked(image->input->source, image->coder.block.size, error)) {
        mc_error_prefix(error, MC_TEXT("offset %" PRIu64, record->offset));
        return false;
    }
    if (expanded) {
        image->input->checksums++;
        record->data = image->coder.block.data;
        record->size = image->coder.block.size;
        return true;
    }
    if (cause.kind != MC_ERROR_CORRUPT) {
        return MC_ERROR_AT(error, cause.kind, record->offset, "record %" PRIu64 ": %s",
                           image->records, cause.message);
    }
    mc_notice(image->input->context, MC_NOTICE_CORRUPT, MC_TEXT("offset %" PRIu64, record->offset),
              "record %" PRIu64 " is lost: %s", image->records, cause.message);
    record->size = 0;
    record->bad = true;
    return true;
}

static bool next_record(void *state, mc_record *record, mc_error *error)
{
    reader *const image = state;
    chunk_head head = {0};
    record->offset = mc_source_offset(image->input->source);
    if (!peek_head(image, false, &head, error)) {
        return false;
    }
    const uint8_t *const data = take_chunk(image, &head, error);
    if (!data) {
        return false;
    }
    if ((head.flags & FLAG_MARK) != 0) {
        record->kind = MC_RECORD_MARK;
        image->marks_in_a_row++;
        return true;
    }
    const mc_het_method method = method_of(&head);
    record->data = data;
    record->size = head.size;
    image->marks_in_a_row = 0;
    if (leaves_block_open(&head) && !join_chunks(image, method, record, error)) {
        return false;
    }
    image->records++;
    return method == MC_HET_PLAIN || expand_record(image, method, record, error);
}

static bool open_image(mc_input *input, mc_error *error)
{
    reader *const image = mc_allocate(1, sizeof *image, error);
    if (!image) {
        return false;
    }
    input->state = image;
    input->release = release_reader;
    input->records = (mc_record_reader){image, next_record};
    input->format = "aws"; /* until a compressed block is met */
    image->input = input;
    return true;
}

/* --- Writing --- */

typedef struct writer {
    const mc_output *output;
    bool compress;
    size_t previous;
    uint64_t records;
    mc_het_coder coder;
} writer;

static void release_writer(void *state)
{
    writer *const image = state;
    mc_het_coder_free(&image->coder);
    free(image);
}

static bool put_chunk(writer *image, unsigned flags, const uint8_t *data, size_t size,
                      mc_error *error)
{
    uint8_t head[HEAD_BYTES] = {[4] = (uint8_t)flags};
    mc_put_le(head, 2, size);
    mc_put_le(head + 2, 2, image->previous);
    image->previous = size;
    return mc_sink_write(image->output->sink, head, sizeof head, error) &&
           (size == 0 || mc_sink_write(image->output->sink, data, size, error));
}

static bool put_block(writer *image, mc_het_method method, const uint8_t *data, size_t size,
                      mc_error *error)
{
    unsigned flags = FLAG_FIRST | (unsigned)method;
    for (; size > MAX_CHUNK_BYTES; size -= MAX_CHUNK_BYTES, data += MAX_CHUNK_BYTES) {
        if (!put_chunk(image, flags, data, MAX_CHUNK_BYTES, error)) {
            return false;
        }
        flags = (unsigned)method;
    }
    return put_chunk(image, flags | FLAG_LAST, data, size, error);
}

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    writer *const image = state;
    if (record->kind != MC_RECORD_DATA) {
        return put_chunk(image, FLAG_MARK, NULL, 0, error);
    }
    image->records++;
    if (record->bad) {
        mc_notice(image->output->context, MC_NOTICE_REMARK,
                  MC_TEXT("record %" PRIu64, image->records), "%s; a .tap file would flag it",
                  record->size == 0 ? "bad and empty, so left out" : "bad, but written as good");
        if (record->size == 0) {
            return true; /* Hercules takes a block of no bytes for a tape mark */
        }
    }
    if (image->compress && !mc_het_shrink(&image->coder, record->data, record->size, error)) {
        return false;
    }
    const mc_buffer *const shrunk = &image->coder.block;
    return shrunk->size > 0 ? put_block(image, MC_HET_ZLIB, shrunk->data, shrunk->size, error)
                            : put_block(image, MC_HET_PLAIN, record->data, record->size, error);
}

static bool create_image(mc_output *output, bool compress, mc_error *error)
{
    writer *const image = mc_allocate(1, sizeof *image, error);
    if (!image) {
        return false;
    }
    output->state = image;
    output->release = release_writer;
    output->records = (mc_record_writer){image, put_record};
    image->output = output;
    image->compress = compress;
    return true;
}

static bool create_aws(mc_output *output, mc_error *error)
{
    return create_image(output, false, error);
}

static bool create_het(mc_output *output, mc_error *error)
{
    return create_image(output, true, error);
}

const mc_container mc_aws_container = {
    .id = "aws",
    .title = "AWS tape image",
    .extensions = "aws",
    .stream = MC_STREAM_RECORDS,
    .evidence = MC_EVIDENCE_RECORDS,
    .probe = probe,
    .open = open_image,
    .create = create_aws,
};

/* The probe for AWS finds these too. */
const mc_container mc_het_container = {
    .id = "het",
    .title = "Hercules HET tape image",
    .extensions = "het",
    .stream = MC_STREAM_RECORDS,
    .evidence = MC_EVIDENCE_RECORDS,
    .open = open_image,
    .create = create_het,
};
