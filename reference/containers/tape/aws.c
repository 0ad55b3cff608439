/* AWS tape images, and HET, which is AWS with compressed blocks.
 *
 * The file is a chain of chunks. Each has a head with its own length, that of the chunk before,
 * and flags that say where blocks start and end. Neither format can flag a record as bad. */
#include "reference/containers/tape/aws_chunks.h"

#include <inttypes.h>

enum {
    TRUSTED_LINKS = 2,     /* data seldom has so many by chance */
    MAX_DOUBTED_LINKS = 64 /* after so many wrong ones, the writer kept none */
};

/* --- Recognition --- */

static int probe(mc_source *source, const char *name)
{
    (void)name;
    mc_aws_head last = {.flags = MC_AWS_MARK};
    size_t at = 0;
    unsigned links = 0;
    for (unsigned heads = 0; heads < MC_TAPE_PROBE_LINKS; heads++) {
        const uint8_t *data = NULL;
        const size_t size = mc_source_peek(source, at + MC_AWS_HEAD_BYTES, &data);
        if (size < at + MC_AWS_HEAD_BYTES && heads == 1) {
            return size == at ? mc_tape_bid(1) : MC_BID_WEAK;
        }
        if (size < at + MC_AWS_HEAD_BYTES) {
            break;
        }
        const mc_aws_head head = mc_aws_head_at(data + at);
        if (mc_aws_flaw(&head, mc_aws_leaves_block_open(&last)) ||
            (at == 0 && head.previous != 0)) {
            break;
        }
        /* The first head proves nothing: a SIMH record that starts A0 00 looks the same. */
        links += at > 0 && head.previous == last.size;
        at += MC_AWS_HEAD_BYTES + head.size;
        last = head;
    }
    return links == 0 && at > 0 ? MC_TAPE_BID_AWS_HEAD : mc_tape_bid(links);
}

/* For a file whose start is broken. Its name makes a short chain enough. */
static int probe_behind(mc_source *source, uint64_t size, const char *name)
{
    (void)size;
    const mc_tape_window window = mc_tape_look(source, MC_TAPE_PROBE_BYTES);
    const bool named = mc_ends_with(name, ".aws") || mc_ends_with(name, ".het");
    const size_t end = mc_tape_search_end(&window);
    const size_t at =
        mc_aws_find_chain(&window, 1, end, named ? TRUSTED_LINKS : MC_TAPE_PROBE_LINKS);
    if (at == end) {
        return MC_BID_NONE;
    }
    /* Any file may end as a tape mark does. */
    const size_t second = at + MC_AWS_HEAD_BYTES + mc_aws_head_at(window.data + at).size;
    return named || second < window.size ? MC_TAPE_BID_AWS_BEHIND : MC_BID_NONE;
}

/* --- Reading --- */

typedef struct reader {
    mc_tape_tally tally;
    size_t previous; /* the length of the last chunk */
    uint64_t wrong_links;
    bool rejoined;   /* after a break, so that this length is not known */
    bool compressed; /* some block was */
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

typedef enum chunk_state {
    CHUNK_WHOLE,
    CHUNK_UNCONFIRMED, /* damage follows it, and may have begun inside it */
    CHUNK_BROKEN
} chunk_state;

/* Whether one of the two heads after the first has a flaw. Data can pass for one head. */
static bool flaw_follows(const mc_tape_window *window)
{
    mc_aws_head head = mc_aws_head_at(window->data);
    size_t at = 0;
    for (unsigned i = 0; i < TRUSTED_LINKS; i++) {
        const bool in_block = mc_aws_leaves_block_open(&head);
        at += MC_AWS_HEAD_BYTES + head.size;
        if (at + MC_AWS_HEAD_BYTES > window->size) {
            return at > window->size;
        }
        head = mc_aws_head_at(window->data + at);
        if (mc_aws_flaw(&head, in_block)) {
            return true;
        }
    }
    return false;
}

/* Judges the chunk ahead, whose head has no flaw, by the heads after it. */
static chunk_state examine(const reader *image, const mc_aws_head *head)
{
    mc_source *const source = image->tally.input->source;
    const size_t end = MC_AWS_HEAD_BYTES + head->size;
    mc_tape_window window = mc_tape_look(source, end + MC_AWS_HEAD_BYTES);
    if (window.size < end) {
        return CHUNK_BROKEN;
    }
    const bool last = window.ends_file;
    if (window.size == end || (head->flags & MC_AWS_MARK) != 0 ||
        (!last && head->size > 0 && mc_aws_head_at(window.data + end).previous == head->size)) {
        return CHUNK_WHOLE;
    }
    window = mc_tape_look(source, MC_SOURCE_LOOK_AHEAD);
    const bool flawed = flaw_follows(&window);
    const size_t near = image->wrong_links < MAX_DOUBTED_LINKS
                            ? MC_AWS_HEAD_BYTES + MC_AWS_MAX_CHUNK_BYTES + 1
                            : end;
    const size_t limit = mc_min_size(mc_tape_search_end(&window), flawed ? SIZE_MAX : near);
    const size_t found = mc_aws_find_chain(&window, 1, limit, TRUSTED_LINKS);
    if (found == limit) {
        return flawed ? CHUNK_UNCONFIRMED : CHUNK_WHOLE;
    }
    /* The back link there may show which head is the spoilt one. */
    const size_t before = MC_AWS_HEAD_BYTES + mc_aws_head_at(window.data + found).previous;
    if (before == found || (!last && found != end && found < end + MC_AWS_HEAD_BYTES)) {
        return CHUNK_BROKEN;
    }
    return !flawed || found == end || before == found - end ? CHUNK_WHOLE : CHUNK_UNCONFIRMED;
}

/* Uses up `size` bytes, which become the rest of a bad record. */
static bool take_damage(reader *image, const mc_tape_window *window, size_t size, const char *cause,
                        mc_record *record, mc_error *error)
{
    mc_source *const source = image->tally.input->source;
    const uint64_t offset = mc_source_offset(source);
    const size_t head = mc_min_size(size, MC_AWS_HEAD_BYTES);
    const size_t kept = mc_min_size(size - head, MC_RECORD_MAX_BYTES - image->joined.size);
    if (!mc_buffer_append(&image->joined, window->data + head, kept, error)) {
        return false;
    }
    mc_source_skip(source, size);
    mc_tape_report_break(&image->tally, offset, cause);
    image->rejoined = true;
    record->data = image->joined.data;
    record->size = image->compressed ? 0 : image->joined.size;
    record->bad = true;
    return true;
}

/* Deals with a chunk that is not whole. False without an error means that only stale bytes were
 * passed over. */
static bool take_break(reader *image, bool in_block, mc_record *record, mc_error *error)
{
    mc_source *const source = image->tally.input->source;
    const uint64_t number = image->tally.records + 1;
    const mc_tape_window window = mc_tape_look(source, MC_SOURCE_LOOK_AHEAD);
    const mc_aws_head head = mc_aws_head_at(window.data);
    const char *const flaw = mc_aws_flaw(&head, in_block);
    const size_t end = mc_tape_search_end(&window);
    const size_t size = mc_aws_find_chain(&window, in_block ? 0 : 1, end, TRUSTED_LINKS);
    const size_t left = window.size - MC_AWS_HEAD_BYTES;
    if (!flaw && size == end && head.size > left) {
        const bool whole_block = !in_block && !mc_aws_leaves_block_open(&head);
        return MC_ERROR_AT(error, MC_ERROR_CUT, mc_source_offset(source),
                           "%srecord %" PRIu64 " claims %zu bytes and has %zu",
                           whole_block ? "" : "a chunk of ", number, head.size, left);
    }
    /* One spoilt field is damage: old bytes get both the flags and the back link wrong. So is a
     * head that the next one links back to. */
    const bool linked =
        size < end && MC_AWS_HEAD_BYTES + mc_aws_head_at(window.data + size).previous == size;
    const bool padding = mc_tape_is_padding(&window);
    if (flaw && !in_block && image->tally.marks_in_a_row >= MC_TAPE_CLOSING_MARKS &&
        (padding || (head.previous != 0 && !linked))) {
        mc_tape_pass_stale(&image->tally,
                           padding && head.size != 0 ? MC_NOTICE_REMARK : MC_NOTICE_SUSPECT, size,
                           "the logical end", size < end);
        image->rejoined = true;
        return false;
    }
    return take_damage(
        image, &window, size,
        flaw ? MC_TEXT("the chunk with flags %02X %02X %s", head.flags, head.second_flags, flaw)
             : MC_TEXT("record %" PRIu64 " claims %zu bytes, and no head follows them", number,
                       head.size),
        record, error);
}

/* False without an error is the end of the tape. */
static bool peek_head(const reader *image, bool in_block, mc_aws_head *head, mc_error *error)
{
    mc_source *const source = image->tally.input->source;
    const uint64_t offset = mc_source_offset(source);
    const uint8_t *data = NULL;
    const size_t left = mc_source_peek(source, MC_AWS_HEAD_BYTES, &data);
    if (left == 0) {
        return in_block && MC_ERROR_AT(error, MC_ERROR_CUT, offset,
                                       "the file ends before the last chunk of record %" PRIu64,
                                       image->tally.records + 1);
    }
    if (left < MC_AWS_HEAD_BYTES) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, offset,
                           "the file ends %zu byte%s into a chunk's head", left, mc_plural(left));
    }
    *head = mc_aws_head_at(data);
    return true;
}

/* Uses up the chunk of that head, and makes it part of the record. */
static bool take_chunk(reader *image, const mc_aws_head *head, bool in_block, mc_record *record,
                       mc_error *error)
{
    const mc_input *const input = image->tally.input;
    if (head->previous != image->previous && !image->rejoined) {
        image->wrong_links++;
        mc_notice(input->context, MC_NOTICE_CORRUPT,
                  MC_TEXT("offset %" PRIu64, mc_source_offset(input->source)),
                  "the head gives %zu as the length of the chunk before, which has %zu bytes",
                  head->previous, image->previous);
    }
    image->previous = head->size;
    image->rejoined = false;
    if (head->size > MC_RECORD_MAX_BYTES - image->joined.size) {
        return MC_ERROR_AT(error, MC_ERROR_LIMIT, record->offset,
                           "record %" PRIu64 " is longer than the limit of %d bytes",
                           image->tally.records + 1, MC_RECORD_MAX_BYTES);
    }
    const uint8_t *const chunk =
        mc_source_take(input->source, MC_AWS_HEAD_BYTES + head->size, "a chunk", error);
    const bool joins = in_block || mc_aws_leaves_block_open(head);
    if (!chunk || (joins && !mc_buffer_append(&image->joined, chunk + MC_AWS_HEAD_BYTES, head->size,
                                              error))) {
        return false;
    }
    record->data = joins ? image->joined.data : chunk + MC_AWS_HEAD_BYTES;
    record->size = joins ? image->joined.size : head->size;
    return true;
}

/* Leaves in `cause` why the block does not expand. */
static bool try_to_expand(reader *image, mc_het_method method, const mc_record *record,
                          mc_error *cause, mc_error *error)
{
    mc_het_expand(&image->coder, method, record->data, record->size, cause);
    if (!mc_source_count_unpacked(image->tally.input->source, image->coder.block.size, error)) {
        mc_error_prefix(error, MC_TEXT("offset %" PRIu64, record->offset));
        return false;
    }
    return true;
}

/* A block that does not expand leaves the chain whole, so it becomes a bad record of no bytes. */
static bool expand_record(reader *image, mc_het_method method, mc_record *record, mc_error *error)
{
    mc_input *const input = image->tally.input;
    const uint64_t number = image->tally.records + 1;
    mc_error cause = {0};
    if (!try_to_expand(image, method, record, &cause, error)) {
        return false;
    }
    record->bad = mc_failed(&cause);
    record->data = image->coder.block.data;
    record->size = record->bad ? 0 : image->coder.block.size;
    input->checksums += !record->bad;
    if (record->bad && cause.kind != MC_ERROR_CORRUPT) {
        return MC_ERROR_AT(error, cause.kind, record->offset, "record %" PRIu64 ": %s", number,
                           cause.message);
    }
    if (record->bad) {
        mc_notice(input->context, MC_NOTICE_CORRUPT, MC_TEXT("offset %" PRIu64, record->offset),
                  "record %" PRIu64 " is lost: %s", number, cause.message);
    }
    return true;
}

/* One wrong bit in the flags makes a compressed block pass for a plain one. */
static bool check_plain_record(reader *image, const mc_record *record, mc_error *error)
{
    const mc_het_method method = mc_het_method_by_look(record->data, record->size);
    mc_error cause = {0};
    if (method == MC_HET_PLAIN || !try_to_expand(image, method, record, &cause, error)) {
        return !mc_failed(error);
    }
    if (!mc_failed(&cause)) {
        mc_notice(image->tally.input->context, MC_NOTICE_SUSPECT,
                  MC_TEXT("offset %" PRIu64, record->offset),
                  "record %" PRIu64 " is flagged as plain, but is one whole compressed stream",
                  image->tally.records + 1);
    }
    return true;
}

static bool finish_block(reader *image, const mc_aws_head *last, mc_record *record, mc_error *error)
{
    if ((last->flags & MC_AWS_MARK) != 0) {
        *record = (mc_record){.kind = MC_RECORD_MARK, .offset = record->offset};
        return true;
    }
    if (mc_aws_method(last) != MC_HET_PLAIN) {
        return expand_record(image, mc_aws_method(last), record, error);
    }
    const bool het = image->compressed || mc_ends_with(image->tally.input->name, ".het");
    return !het || check_plain_record(image, record, error);
}

/* False without an error is the end of the tape, or of stale bytes. */
static bool read_block(reader *image, mc_record *record, mc_error *error)
{
    mc_input *const input = image->tally.input;
    mc_aws_head head = {0};
    image->joined.size = 0;
    record->offset = mc_source_offset(input->source);
    for (bool in_block = false;; in_block = true) {
        const mc_het_method method = mc_aws_method(&head);
        if (!peek_head(image, in_block, &head, error)) {
            return false;
        }
        const chunk_state state =
            mc_aws_flaw(&head, in_block) ? CHUNK_BROKEN : examine(image, &head);
        if (state == CHUNK_BROKEN) {
            return take_break(image, in_block, record, error);
        }
        if (in_block && mc_aws_method(&head) != method) {
            const mc_tape_window window = mc_tape_look(input->source, MC_SOURCE_LOOK_AHEAD);
            return take_damage(
                image, &window,
                mc_aws_find_chain(&window, 1, mc_tape_search_end(&window), TRUSTED_LINKS),
                "the chunks of a block differ in their compression", record, error);
        }
        if ((head.flags & MC_AWS_MARK) == 0 && mc_aws_method(&head) != MC_HET_PLAIN) {
            image->compressed = true;
            input->format = "het";
        }
        if (!take_chunk(image, &head, in_block, record, error)) {
            return false;
        }
        if (!mc_aws_leaves_block_open(&head)) {
            record->bad = state == CHUNK_UNCONFIRMED;
            return finish_block(image, &head, record, error);
        }
    }
}

static bool next_record(void *state, mc_record *record, mc_error *error)
{
    reader *const image = state;
    bool found = false;
    while (!found && !mc_failed(error) && !mc_source_at_end(image->tally.input->source)) {
        found = read_block(image, record, error);
    }
    return mc_tape_count(&image->tally, record, found);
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
    image->tally.input = input;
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
    uint8_t head[MC_AWS_HEAD_BYTES] = {[4] = (uint8_t)flags};
    mc_put_le(head, 2, size);
    mc_put_le(head + 2, 2, image->previous);
    image->previous = size;
    return mc_sink_write(image->output->sink, head, sizeof head, error) &&
           (size == 0 || mc_sink_write(image->output->sink, data, size, error));
}

static bool put_block(writer *image, mc_het_method method, const uint8_t *data, size_t size,
                      mc_error *error)
{
    unsigned flags = MC_AWS_FIRST | (unsigned)method;
    for (; size > MC_AWS_MAX_CHUNK_BYTES;
         size -= MC_AWS_MAX_CHUNK_BYTES, data += MC_AWS_MAX_CHUNK_BYTES) {
        if (!put_chunk(image, flags, data, MC_AWS_MAX_CHUNK_BYTES, error)) {
            return false;
        }
        flags = (unsigned)method;
    }
    return put_chunk(image, flags | MC_AWS_LAST, data, size, error);
}

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    writer *const image = state;
    if (record->kind != MC_RECORD_DATA) {
        return put_chunk(image, MC_AWS_MARK, NULL, 0, error);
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
    .probe_whole = probe_behind,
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
