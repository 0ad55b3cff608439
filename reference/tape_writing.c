#include "reference/tape_writing.h"

#include "reference/base/bytes.h"
#include "reference/containers/input.h"
#include "reference/containers/tape/drive/reader.h"
#include "reference/convert.h"
#include "reference/record_limits.h"

#include <inttypes.h>
#include <zlib.h>

/* The tape behind the early warning is there for closing a volume, and a reel can run off its hub
 * if more is written. These allow for a last block or two, trailer labels and marks. */
enum { MAX_ITEMS_PAST_WARNING = 16, MAX_BYTES_PAST_WARNING = 128 << 10 };

/* One reading of the image. */
typedef struct pass {
    mc_tape_writing *writing;
    bool (*take)(struct pass *self, const mc_record *record, mc_error *error);
    mc_record_limits limits;
    mc_content done;
    uint32_t checksum;
    bool stopped; /* for a cause that is not the image's */

    size_t longest;
    uint64_t longest_number;
    bool set_marks;
    bool warned;
    mc_record_reader tape;
    uint64_t marks_in_a_row;
} pass;

static const char *place_of(const mc_content *done, const mc_record *record, char *text)
{
    return record->kind == MC_RECORD_DATA
               ? mc_format(text, MC_TEXT_SIZE, "record %" PRIu64, done->records + 1)
               : mc_format(text, MC_TEXT_SIZE, "tape mark %" PRIu64, done->marks + 1);
}
#define PLACE(self, record) place_of(&(self)->done, record, (char[MC_TEXT_SIZE]){0})

static bool take_record(void *state, const mc_record *record, mc_error *error)
{
    pass *const self = state;
    const bool data = record->kind == MC_RECORD_DATA;
    if (!mc_record_limits_admit(&self->limits, record, error)) {
        self->stopped = !record->bad;
        return false;
    }
    if (mc_drive_interrupted(self->writing->drive)) {
        mc_error_store(error, MC_ERROR_IO, "%s: interrupted", PLACE(self, record));
    }
    if (mc_failed(error) || !self->take(self, record, error)) {
        self->stopped = true;
        return false;
    }
    uint8_t length[4];
    mc_put_le(length, sizeof length, data ? record->size : 0);
    self->checksum = (uint32_t)crc32_z(self->checksum, length, sizeof length);
    if (data) {
        self->checksum = (uint32_t)crc32_z(self->checksum, record->data, record->size);
    }
    self->done.records += data;
    self->done.marks += !data;
    self->done.bytes += data ? record->size : 0;
    self->marks_in_a_row = data ? 0 : self->marks_in_a_row + 1;
    return true;
}

static bool read_image(pass *self, const mc_context *context, mc_error *error)
{
    static const mc_container tape = {.id = "a tape", .stream = MC_STREAM_RECORDS};
    mc_tape_writing *const writing = self->writing;
    self->limits =
        (mc_record_limits){"the drive", writing->drive->min_block, writing->drive->max_block};
    mc_input *const input = writing->open_image(writing->state, context, error);
    mc_output output = {.container = &tape, .context = context, .records = {self, take_record}};
    const bool read = input && mc_decode(writing->standard, input, &output, error);
    mc_input_close(input);
    writing->image_at_fault = !read && !self->stopped;
    return read;
}

static bool read_image_again(pass *self, mc_error *error)
{
    mc_context quiet = *self->writing->context;
    quiet.listener = (mc_listener){0};
    quiet.progress = (mc_progress){0};
    if (!read_image(self, &quiet, error)) {
        return false;
    }
    self->writing->image_at_fault = self->checksum != self->writing->checksum;
    return !self->writing->image_at_fault ||
           MC_ERROR(error, MC_ERROR_IO, "the image has changed since it was checked");
}

static bool note_record(pass *self, const mc_record *record, mc_error *error)
{
    (void)error;
    if (record->kind == MC_RECORD_DATA && record->size > self->longest) {
        self->longest = record->size;
        self->longest_number = self->done.records + 1;
    }
    self->set_marks = self->set_marks || record->kind == MC_RECORD_SET_MARK;
    return true;
}

static bool check_condition(mc_tape_writing *writing, mc_account *account, mc_error *error)
{
    const mc_condition condition = mc_account_close(account, error);
    writing->image_at_fault = mc_data_is_lost(condition);
    char loss[MC_ERROR_SIZE];
    return !writing->image_at_fault ||
           MC_ERROR(error, MC_ERROR_CORRUPT, "the image is %s, and a tape would hide that: %s",
                    mc_condition_name(condition),
                    mc_loss_text(mc_gravest_loss(account->kept, account->kept_count), loss,
                                 sizeof loss));
}

bool mc_tape_check(mc_tape_writing *writing, mc_error *error)
{
    mc_drive *const drive = writing->drive;
    if (drive->write_protected) {
        return MC_ERROR(error, MC_ERROR_IO, "the tape is write-protected");
    }
    mc_account account = {0};
    mc_context context = *writing->context;
    context.account = &account;
    pass self = {writing, note_record};
    const bool sound =
        read_image(&self, &context, error) && check_condition(writing, &account, error);
    mc_account_free(&account);
    if (!sound) {
        return false;
    }
    if (drive->calls->carries && !drive->calls->carries(drive, self.longest)) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "record %" PRIu64 " has %zu bytes, more than the drive's adapter can move "
                        "at once",
                        self.longest_number, self.longest);
    }
    if (self.set_marks) {
        mc_notice(writing->context, MC_NOTICE_REMARK, NULL, "set marks are written as tape marks");
    }
    writing->image = self.done;
    writing->checksum = self.checksum;
    return true;
}

static bool heed_warning(pass *self, const char *place, mc_error *error)
{
    const mc_content *const all = &self->writing->image;
    const mc_content *const written = &self->writing->written;
    if (all->records + all->marks > written->records + written->marks + MAX_ITEMS_PAST_WARNING ||
        all->bytes > written->bytes + MAX_BYTES_PAST_WARNING) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "%s: the tape is full", place);
    }
    if (!self->warned) {
        mc_notice(self->writing->context, MC_NOTICE_REMARK, place,
                  "the drive warns that the tape ends; the little that is left is written");
    }
    self->warned = true;
    return true;
}

static bool check_reply(const mc_drive_reply *reply, const char *place, mc_error *error)
{
    return reply->event == MC_DRIVE_DONE ||
           MC_ERROR(error, MC_ERROR_IO, "%s: %s: %s", place,
                    reply->event == MC_DRIVE_END_OF_MEDIUM ? "the tape is full" : "cannot write",
                    reply->cause);
}

static bool write_record(pass *self, const mc_record *record, mc_error *error)
{
    mc_tape_writing *const writing = self->writing;
    mc_drive *const drive = writing->drive;
    const bool data = record->kind == MC_RECORD_DATA;
    const size_t size = data ? record->size : 0;
    if (data) {
        memcpy(drive->buffer, record->data, size);
    }
    const mc_drive_reply reply =
        data ? drive->calls->write(drive, size) : drive->calls->write_marks(drive, 1);
    writing->touched = writing->touched || reply.event != MC_DRIVE_REFUSED;
    if (reply.event != MC_DRIVE_DONE) {
        return check_reply(&reply, PLACE(self, record), error);
    }
    writing->written.records += data;
    writing->written.marks += !data;
    writing->written.bytes += size;
    const mc_progress *const progress = &writing->context->progress;
    if (progress->advance) {
        progress->advance(progress->state, size);
    }
    return !reply.early_warning || heed_warning(self, PLACE(self, record), error);
}

bool mc_tape_write(mc_tape_writing *writing, mc_error *error)
{
    if (!mc_drive_rewind(writing->drive, error)) {
        return false;
    }
    read_image_again(&(pass){writing, write_record}, error);
    const mc_drive_reply flushed = writing->drive->calls->write_marks(writing->drive, 0);
    return !mc_failed(error) && check_reply(&flushed, "the last blocks", error);
}

/* False at the tape's end too. What cannot be read differs, unless the user has stopped us. */
static bool read_back(pass *self, mc_record *record, mc_error *error)
{
    const bool found = mc_record_next(&self->tape, record, error);
    if (mc_failed(error) && !mc_drive_interrupted(self->writing->drive)) {
        error->kind = MC_ERROR_DEPARTURE;
    }
    return found;
}

static bool compare_record(pass *self, const mc_record *wanted, mc_error *error)
{
    mc_record found;
    const bool data = wanted->kind == MC_RECORD_DATA;
    const char *const difference =
        !read_back(self, &found, error) ? "the tape's data ends before it"
        : found.bad                     ? "the drive cannot read it"
        : (found.kind == MC_RECORD_DATA) != data
            ? data ? "the tape has a mark in its place" : "the tape has a record in its place"
        : data && found.size != wanted->size ? "it has another length on the tape"
        : data && memcmp(found.data, wanted->data, found.size) != 0
            ? "it has other data on the tape"
            : NULL;
    return !difference ||
           MC_ERROR(error, MC_ERROR_DEPARTURE, "%s: %s", PLACE(self, wanted), difference);
}

/* A reel keeps an older recording behind the new one, and only two marks part them. */
static bool compare_end(pass *self, mc_error *error)
{
    mc_record more;
    if (!read_back(self, &more, error)) {
        return !mc_failed(error);
    }
    if (self->marks_in_a_row < 2) {
        return MC_ERROR(error, MC_ERROR_DEPARTURE,
                        "the tape goes on after the image, which has no two marks to end it");
    }
    mc_notice(
        self->writing->context, MC_NOTICE_REMARK, NULL,
        "the tape goes on after the image's closing marks, as a reel that was used before does");
    return true;
}

bool mc_tape_verify(mc_tape_writing *writing, mc_error *error)
{
    const mc_context context = {.listener = writing->context->listener,
                                .progress = writing->context->progress};
    mc_drive_reader *const reader = mc_drive_reader_open(writing->drive, &context, error);
    pass self = {writing, compare_record, .tape = mc_drive_reader_records(reader)};
    const bool same = reader && read_image_again(&self, error) && compare_end(&self, error);
    free(reader);
    return same;
}
