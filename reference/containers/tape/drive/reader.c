#include "reference/containers/tape/drive/reader.h"

#include "reference/base/memory.h"
#include "reference/containers/tape/drive/recovery.h"

#include <inttypes.h>

struct mc_drive_reader {
    mc_drive *drive;
    const mc_context *context;
    mc_recovery recovery;
    mc_drive_yield waiting;  /* to be handed on */
    uint64_t records, bytes; /* that have been */
    uint64_t end_marks;
    bool ended;
    bool logs; /* the drive counts its corrections */
    uint64_t logged_before, logged;
};

#define NEXT_PLACE(self) MC_TEXT("record %" PRIu64, (self)->records + 1)

uint64_t mc_drive_reader_recovered(const mc_drive_reader *reader)
{
    return reader->logged > reader->recovery.recovered ? reader->logged
                                                       : reader->recovery.recovered;
}

/* A drive that clears its log as it gives it starts again from 0. */
static bool end_reading(mc_drive_reader *self)
{
    uint64_t count;
    if (self->logs && self->drive->calls->corrections(self->drive, &count)) {
        self->logged = count - (count >= self->logged_before ? self->logged_before : 0);
    }
    const uint64_t recovered = mc_drive_reader_recovered(self);
    if (recovered > 0) {
        mc_notice(self->context, MC_NOTICE_CORRECTED, NULL,
                  "the drive recovered from %" PRIu64 " error%s", recovered, mc_plural(recovered));
    }
    self->ended = true;
    return false;
}

static bool give_record(mc_drive_reader *self, const mc_drive_reply *reply, mc_record *record)
{
    *record = (mc_record){.data = self->drive->buffer,
                          .size = reply->size,
                          .bad = reply->event != MC_DRIVE_DONE,
                          .corrected = reply->recovered,
                          .offset = self->bytes};
    self->records++;
    self->bytes += reply->size;
    if (self->context->progress.advance) {
        self->context->progress.advance(self->context->progress.state, reply->size);
    }
    return true;
}

static bool give_reply(mc_drive_reader *self, const mc_drive_reply *reply, mc_record *record,
                       mc_error *error)
{
    const bool read_any = self->records + self->recovery.marks > 0;
    switch (reply->event) {
    case MC_DRIVE_DONE:
        return give_record(self, reply, record);
    case MC_DRIVE_MARK:
    case MC_DRIVE_SET_MARK:
        record->kind = reply->event == MC_DRIVE_MARK ? MC_RECORD_MARK : MC_RECORD_SET_MARK;
        record->offset = self->bytes;
        return true;
    case MC_DRIVE_END_OF_DATA:
        return end_reading(self);
    case MC_DRIVE_END_OF_MEDIUM:
        if (read_any && self->recovery.marks_in_a_row < 2) {
            mc_notice(self->context, MC_NOTICE_SUSPECT, NEXT_PLACE(self),
                      "the recording stops with no end of data, as when writing is cut off: %s",
                      reply->cause);
        }
        return end_reading(self);
    case MC_DRIVE_FAILED:
        mc_error_store(error, read_any ? MC_ERROR_CUT : MC_ERROR_IO,
                       "%s: the tape cannot be read from here on: %s", NEXT_PLACE(self),
                       reply->cause);
        return end_reading(self);
    default:
        mc_notice(self->context, MC_NOTICE_REMARK, NEXT_PLACE(self),
                  "%s; the drive gave %zu byte%s", reply->cause, reply->size,
                  mc_plural(reply->size));
        return give_record(self, reply, record);
    }
}

static bool next_record(void *state, mc_record *record, mc_error *error)
{
    mc_drive_reader *const self = state;
    mc_drive_yield *const waiting = &self->waiting;
    while (!self->ended) {
        uint64_t *const empty =
            waiting->before > 0 || waiting->has_reply ? &waiting->before : &waiting->after;
        if (*empty > 0) {
            --*empty;
            return give_record(self, &(mc_drive_reply){MC_DRIVE_UNREADABLE}, record);
        }
        if (waiting->has_reply) {
            waiting->has_reply = false;
            return give_reply(self, &waiting->reply, record, error);
        }
        if (mc_drive_interrupted(self->drive)) {
            /* The signal may end the program before anyone has shown the error. */
            mc_notice(self->context, MC_NOTICE_REMARK, NEXT_PLACE(self), "interrupted");
            return MC_ERROR(error, MC_ERROR_IO, "%s: interrupted", NEXT_PLACE(self));
        }
        if (self->end_marks > 0 && self->recovery.marks_in_a_row >= self->end_marks) {
            mc_notice(self->context, MC_NOTICE_REMARK, NULL,
                      "as end-marks asks, the tape is not read past tape mark %" PRIu64,
                      self->recovery.marks);
            return end_reading(self);
        }
        *waiting = mc_recovery_advance(&self->recovery);
    }
    return false;
}

mc_drive_reader *mc_drive_reader_open(mc_drive *drive, const mc_context *context, mc_error *error)
{
    mc_drive_reader *const self =
        mc_drive_rewind(drive, error) ? mc_allocate(1, sizeof *self, error) : NULL;
    if (!self) {
        return NULL;
    }
    self->drive = drive;
    self->context = context;
    self->end_marks = (uint64_t)mc_setting_integer(context, "end-marks", 0);
    self->logs =
        drive->calls->corrections && drive->calls->corrections(drive, &self->logged_before);
    self->recovery = mc_recovery_of(drive, context);
    self->waiting = mc_recovery_advance(&self->recovery);
    if (drive->calls->update_density) {
        drive->calls->update_density(drive);
    }
    return self;
}

mc_record_reader mc_drive_reader_records(mc_drive_reader *reader)
{
    return (mc_record_reader){reader, next_record};
}
