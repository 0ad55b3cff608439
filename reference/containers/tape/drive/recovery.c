/* After a medium error a drive should stand behind the bad block, so that the next read goes on.
 * Some stay where they are, and some pass several blocks. The drive's position tells which. If it
 * fails at one position twice, it is told to space over the block. If the position has run ahead,
 * empty bad records make up the number.
 *
 * Without a position, ten failed reads may be ten blocks, or one block ten times. So failures that
 * give no new data are only counted, until what follows shows how to take them. If the drive goes
 * on by itself, each was a block. If it has to be spaced on, or never goes on, one bad record
 * stands for them all. */
#include "reference/containers/tape/drive/recovery.h"

#include <inttypes.h>
#include <string.h>
#include <zlib.h>

/* These are chosen, not derived, and no real drive has tried them. */
enum {
    USUAL_MAX_ERRORS = 64,
    ERRORS_BEFORE_SPACING = 16, /* without a position. Spacing too soon may pass a good block */
    MAX_BLOCKS_PASSED = 10000   /* a position further ahead than this is no count of blocks */
};

#define NEXT_PLACE(self) MC_TEXT("record %" PRIu64, (self)->records + 1)

mc_recovery mc_recovery_of(mc_drive *drive, const mc_context *context)
{
    return (mc_recovery){drive, context, mc_blocks_of(drive),
                         (uint64_t)mc_setting_integer(context, "max-errors", USUAL_MAX_ERRORS)};
}

/* Some drives always say 0. */
static bool find_position(const mc_recovery *self, uint64_t *position)
{
    return self->drive->calls->position && self->drive->calls->position(self->drive, position) &&
           (*position > 0 || !self->moved);
}

static void yield_reply(mc_recovery *self, const mc_drive_reply *reply)
{
    const mc_drive_event event = reply->event;
    const bool mark = event == MC_DRIVE_MARK || event == MC_DRIVE_SET_MARK;
    const bool end = event == MC_DRIVE_END_OF_DATA || event == MC_DRIVE_END_OF_MEDIUM ||
                     event == MC_DRIVE_FAILED;
    self->yield.has_reply = true;
    self->yield.reply = *reply;
    self->marks += mark;
    self->records += !mark && !end;
    self->marks_in_a_row = mark || end ? self->marks_in_a_row + mark : 0;
    self->moved = self->moved || mark || event == MC_DRIVE_DONE;
    self->last_good_size = event == MC_DRIVE_DONE ? reply->size : self->last_good_size;
    uint64_t position;
    if (self->records + self->marks == 1 && !end) {
        self->counts = find_position(self, &position) && position == 1;
    }
}

/* Adds a bad record for each block that the drive has passed without a word. */
static void catch_up(mc_recovery *self, uint64_t position)
{
    const uint64_t counted = self->records + self->marks;
    self->failed.behind =
        self->counts && position >= counted && position - counted <= MAX_BLOCKS_PASSED;
    if (self->failed.behind && position > counted) {
        const uint64_t more = position - counted;
        mc_notice(self->context, MC_NOTICE_REMARK, NEXT_PLACE(self),
                  "by its position the drive has passed %" PRIu64 " more block%s or mark%s here",
                  more, mc_plural(more), mc_plural(more));
        self->yield.after = more;
        self->records += more;
    }
}

/* Gives the failures that wait their bad records. */
static void settle(mc_recovery *self, bool each_is_a_block)
{
    mc_failures *const failed = &self->failed;
    if (failed->waiting > 0) {
        const bool has_record = !each_is_a_block && failed->size > 0;
        mc_notice(self->context, MC_NOTICE_REMARK,
                  MC_TEXT("record %" PRIu64, self->records + !has_record), "%s%s%s", failed->cause,
                  failed->waiting > 1 ? MC_TEXT(", %" PRIu64 " times in a row", failed->waiting)
                                      : "",
                  each_is_a_block ? "" : "; one bad record stands for an unknown number");
        self->yield.before = each_is_a_block ? failed->waiting : !has_record;
        self->records += self->yield.before;
        self->marks_in_a_row = 0;
    }
    failed->waiting = 0;
    failed->spaced = false;
}

static void start_failures(mc_recovery *self)
{
    self->failed = (mc_failures){.any = true, .unclear = true};
    if (self->marks_in_a_row >= 2) {
        mc_notice(self->context, MC_NOTICE_REMARK, NEXT_PLACE(self),
                  "this follows two tape marks. On a reel it may be the rest of an older "
                  "recording; --set end-marks=2 stops before it");
    }
}

/* Returns whether the drive is known to stand where its last failure left it. */
static bool follow_position(mc_recovery *self, bool spacing)
{
    mc_failures *const failed = &self->failed;
    uint64_t position = 0;
    const bool placed = find_position(self, &position);
    const bool stuck = placed && failed->placed && position <= failed->position;
    failed->stalls = placed && !stuck ? 1 : failed->stalls + 1;
    failed->must_space =
        !spacing && (stuck || (!placed && failed->stalls % ERRORS_BEFORE_SPACING == 0));
    failed->placed = placed;
    failed->position = stuck ? failed->position : position;
    failed->behind = false;
    return stuck;
}

static void give_up(mc_recovery *self)
{
    const mc_failures *const failed = &self->failed;
    settle(self, false);
    const mc_drive_reply end = mc_drive_reply_of(
        MC_DRIVE_FAILED,
        MC_TEXT("%" PRIu64 " errors in a row %s; --set max-errors allows more", failed->stalls,
                failed->placed ? "at one place" : "with no sign that the tape advances"));
    yield_reply(self, &end);
}

static void take_failure(mc_recovery *self, const mc_drive_reply *reply, bool spacing)
{
    mc_failures *const failed = &self->failed;
    if (!failed->any) {
        start_failures(self);
    }
    const bool stuck = follow_position(self, spacing);
    const uint32_t checksum = (uint32_t)crc32_z(0, self->drive->buffer, reply->size);
    const bool new_data =
        reply->size > 0 && (reply->size != failed->size || checksum != failed->checksum);
    failed->unclear = failed->unclear && reply->event == MC_DRIVE_UNCLEAR;
    if (!stuck && (failed->placed || new_data)) {
        settle(self, !failed->spaced);
        yield_reply(self, reply);
        failed->size = reply->size;
        failed->checksum = checksum;
        if (failed->placed) {
            catch_up(self, failed->position);
        }
    } else if (!stuck && !spacing) {
        memcpy(failed->cause, reply->cause, sizeof failed->cause);
        failed->size = reply->size;
        failed->waiting++;
    }
}

static void take_spacing(mc_recovery *self)
{
    mc_failures *const failed = &self->failed;
    uint64_t position;
    self->moved = true;
    if (find_position(self, &position)) {
        catch_up(self, position);
        failed->placed = failed->placed && position <= failed->position;
    } else {
        failed->spaced = true;
        failed->waiting += failed->waiting == 0;
    }
    failed->behind = true;
}

/* Ends a run of failures with the reply that follows it. */
static void end_failures(mc_recovery *self, const mc_drive_reply *reply, bool spacing)
{
    mc_failures *const failed = &self->failed;
    if (failed->unclear && spacing && !failed->spaced && reply->event == MC_DRIVE_END_OF_DATA) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, NEXT_PLACE(self),
                  "the data ends in read errors, and the driver does not tell blank tape from "
                  "blocks that cannot be read");
    } else {
        settle(self, !failed->spaced && !spacing && reply->event != MC_DRIVE_FAILED);
    }
    const bool stayed = self->counts && failed->placed;
    if (reply->event == MC_DRIVE_DONE && !failed->behind &&
        (stayed || reply->size != self->last_good_size)) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, NEXT_PLACE(self),
                  "it follows a read error, and may be that block again or the rest of it");
    }
    if (self->drive->limitation) {
        mc_notice(self->context, MC_NOTICE_REMARK, NULL, "%s", self->drive->limitation);
        self->drive->limitation = NULL;
    }
    *failed = (mc_failures){0};
}

static void move_tape(mc_recovery *self)
{
    const bool spacing = self->failed.must_space;
    self->failed.must_space = false;
    const mc_drive_reply reply =
        spacing ? self->drive->calls->space(self->drive, true) : mc_blocks_read(&self->blocks);
    self->recovered += reply.recovered;
    if (reply.event == MC_DRIVE_UNREADABLE || reply.event == MC_DRIVE_UNCLEAR ||
        reply.event == MC_DRIVE_REFUSED) {
        take_failure(self, &reply, spacing);
    } else if (spacing && reply.event == MC_DRIVE_DONE) {
        take_spacing(self);
    } else {
        if (self->failed.any) {
            end_failures(self, &reply, spacing);
        }
        yield_reply(self, &reply);
    }
}

mc_drive_yield mc_recovery_advance(mc_recovery *recovery)
{
    recovery->yield = (mc_drive_yield){0};
    (recovery->failed.stalls >= recovery->max_errors ? give_up : move_tape)(recovery);
    return recovery->yield;
}
