/* TPC tape images: a 16-bit length before each record, padded to even, and 0 for a tape mark.
 *
 * Nothing closes a record, so nearly any file can be walked as TPC. It is recognised by a
 * walk that lands exactly on the end of the file after a closing mark, or else by its name. */
#include "reference/containers/tape/tpc_break.h"

#include "reference/base/bytes.h"

#include <inttypes.h>

enum { MAX_PADDING_MARKS = 264 /* closing marks, and zeros up to the end of a disk block */ };

typedef struct reader {
    mc_source *source;
    mc_tape_tally tally;
    mc_byte_range broken; /* empty if the chain is whole, or was not found again */
} reader;

static bool take_object(const reader *image, mc_record *record, mc_error *error)
{
    const uint8_t *data = NULL;
    record->offset = mc_source_offset(image->source);
    size_t left = mc_source_peek(image->source, MC_TPC_LENGTH_BYTES + 1, &data);
    if (left == 0 || (left == MC_TPC_LENGTH_BYTES && mc_le16(data) == MC_TPC_END_OF_MEDIUM)) {
        mc_source_skip(image->source, left);
        return false;
    }
    if (left < MC_TPC_LENGTH_BYTES) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, record->offset,
                           "the file ends 1 byte into a length word");
    }
    const size_t size = mc_le16(data);
    const size_t length = MC_TPC_LENGTH_BYTES + size + (size & 1);
    left = mc_source_peek(image->source, length, &data);
    if (left < length) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, record->offset,
                           "record %" PRIu64 " claims %zu bytes%s and has %zu",
                           image->tally.records + 1, size, size & 1 ? " and a pad byte" : "",
                           left - MC_TPC_LENGTH_BYTES);
    }
    data = mc_source_take(image->source, length, "a record", error);
    if (!data) {
        return false;
    }
    if (size == 0) {
        record->kind = MC_RECORD_MARK;
        return true;
    }
    record->data = data + MC_TPC_LENGTH_BYTES;
    record->size = size;
    return true;
}

static bool take_break(const reader *image, mc_record *record, mc_error *error)
{
    const size_t size = (size_t)(image->broken.end - image->broken.start);
    const uint8_t *const data = mc_source_take(image->source, size, "a record", error);
    if (!data) {
        return false;
    }
    mc_tape_report_break(&image->tally, image->broken.start,
                         "the lengths from here on do not lead to the end of the file");
    *record = (mc_record){MC_RECORD_DATA, data, size, .bad = true, .offset = image->broken.start};
    return true;
}

static bool next_record(void *state, mc_record *record, mc_error *error)
{
    reader *const image = state;
    const bool breaks =
        image->broken.end > 0 && mc_source_offset(image->source) == image->broken.start;
    const bool found =
        breaks ? take_break(image, record, error) : take_object(image, record, error);
    if (!found && !mc_failed(error) && image->tally.marks_in_a_row == 0 &&
        !image->tally.input->excerpt) {
        mc_notice(image->tally.input->context, MC_NOTICE_SUSPECT,
                  MC_TEXT("offset %" PRIu64, record->offset),
                  "the file ends without a tape mark, so nothing confirms its lengths");
    }
    return mc_tape_count(&image->tally, record, found);
}

static bool walks_to_the_end(mc_source *source, uint64_t size)
{
    reader image = {.source = source};
    mc_error error = {0};
    mc_record record = {0};
    size_t marks = 0;
    size_t last_size = 0;
    bool size_repeats = false;
    bool like_simh = false; /* the upper half of a SIMH length word reads as data */
    if (size % 2 != 0 || !mc_source_seek(source, 0, &error)) {
        return false;
    }
    for (; take_object(&image, &record, &error); record = (mc_record){0}) {
        const bool is_mark = record.kind == MC_RECORD_MARK;
        /* Long runs of zeros belong to other kinds of file, and bring any walk into step. */
        if (marks > (is_mark ? MAX_PADDING_MARKS : MC_TAPE_MAX_MARKS_IN_A_ROW)) {
            return false;
        }
        marks = is_mark ? marks + 1 : 0;
        if (!is_mark) {
            size_repeats = size_repeats || record.size == last_size;
            last_size = record.size;
            like_simh = ++image.tally.records == 1 && record.size >= 2 && mc_le16(record.data) == 0;
        }
    }
    const bool closed = marks > 0 && (marks <= MC_TAPE_MAX_MARKS_IN_A_ROW || size_repeats);
    return !mc_failed(&error) && closed && image.tally.records > 0 && !like_simh;
}

static int probe_whole(mc_source *source, uint64_t size, const char *name)
{
    return walks_to_the_end(source, size) ? MC_TAPE_BID_TPC_WALK
           : mc_ends_with(name, ".tpc")   ? MC_TAPE_BID_TPC_NAME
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
    image->tally.input = input;
    const mc_tape_window file = mc_tape_look(input->source, MC_SOURCE_LOOK_AHEAD);
    return !file.ends_file || mc_tpc_find_break(&file, &image->broken, error);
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
