/* TPC tape images: a 16-bit length before each record, padded to even, and 0 for a tape mark.
 *
 * Nothing closes a record, so nearly any file can be walked as TPC. It is recognised only by a
 * walk that lands exactly on the end of the file, after a closing mark. */
#include "reference/containers/tape/tape_image.h"

#include "reference/base/bytes.h"

#include <inttypes.h>

enum {
    LENGTH_BYTES = 2,
    END_OF_MEDIUM = 0xFFFF, /* as the last two bytes of the file */
    MAX_MARKS_IN_A_ROW = 8,
    MAX_PADDING_MARKS = 264 /* closing marks, and zeros up to the end of a disk block */
};

typedef struct reader {
    mc_source *source;
    uint64_t records;
} reader;

static bool next_record(void *state, mc_record *record, mc_error *error)
{
    reader *const image = state;
    const uint8_t *data = NULL;
    record->offset = mc_source_offset(image->source);
    size_t left = mc_source_peek(image->source, LENGTH_BYTES + 1, &data);
    if (left == 0 || (left == LENGTH_BYTES && mc_le16(data) == END_OF_MEDIUM)) {
        mc_source_skip(image->source, left);
        return false;
    }
    if (left < LENGTH_BYTES) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, record->offset,
                           "the file ends 1 byte into a length word");
    }
    const size_t size = mc_le16(data);
    const size_t length = LENGTH_BYTES + size + (size & 1);
    left = mc_source_peek(image->source, length, &data);
    if (left < length) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, record->offset,
                           "record %" PRIu64 " claims %zu bytes%s and has %zu", image->records + 1,
                           size, size & 1 ? " and a pad byte" : "", left - LENGTH_BYTES);
    }
    data = mc_source_take(image->source, length, "a record", error);
    if (!data) {
        return false;
    }
    if (size == 0) {
        record->kind = MC_RECORD_MARK;
        return true;
    }
    record->data = data + LENGTH_BYTES;
    record->size = size;
    image->records++;
    return true;
}

static int probe_whole(mc_source *source, uint64_t size, const char *name)
{
    (void)name;
    reader image = {.source = source};
    mc_error error = {0};
    mc_record record = {0};
    size_t marks = 0;
    size_t last_size = 0;
    bool size_repeats = false;
    bool like_simh = false; /* the upper half of a SIMH length word reads as data */
    if (size % 2 != 0 || !mc_source_seek(source, 0, &error)) {
        return MC_BID_NONE;
    }
    while (mc_record_next(&(mc_record_reader){&image, next_record}, &record, &error)) {
        const bool is_mark = record.kind == MC_RECORD_MARK;
        /* Long runs of zeros belong to other kinds of file, and bring any walk into step. */
        if (marks > (is_mark ? MAX_PADDING_MARKS : MAX_MARKS_IN_A_ROW)) {
            return MC_BID_NONE;
        }
        marks = is_mark ? marks + 1 : 0;
        if (!is_mark) {
            size_repeats = size_repeats || record.size == last_size;
            last_size = record.size;
            like_simh = image.records == 1 && record.size >= 2 && mc_le16(record.data) == 0;
        }
    }
    const bool closed = marks > 0 && (marks <= MAX_MARKS_IN_A_ROW || size_repeats);
    /* A disk image of exactly the right size is likelier than a tape of that size. */
    return !mc_failed(&error) && closed && image.records > 0 && !like_simh ? MC_BID_WEAK - 1
                                                                           : MC_BID_NONE;
}

static bool open_tpc(mc_input *input, mc_error *error)
{
    reader *const image = mc_allocate(1, sizeof *image, error);
    if (!image) {
        return false;
    }
    input->state = image;
    input->release = free;
    input->records = (mc_record_reader){image, next_record};
    image->source = input->source;
    return true;
}

const mc_container mc_tpc_container = {
    .id = "tpc",
    .title = "TPC tape image",
    .extensions = "",
    .stream = MC_STREAM_RECORDS,
    .evidence = MC_EVIDENCE_RECORDS,
    .probe_whole = probe_whole,
    .open = open_tpc,
};
