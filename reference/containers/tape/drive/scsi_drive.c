#include "reference/containers/tape/drive/scsi_drive.h"

#include "reference/base/bytes.h"
#include "reference/containers/tape/drive/sense.h"

enum {
    TEST_UNIT_READY = 0x00,
    REWIND = 0x01,
    READ_BLOCK_LIMITS = 0x05,
    READ = 0x08,
    WRITE = 0x0A,
    WRITE_FILEMARKS = 0x10,
    SPACE = 0x11,
    INQUIRY = 0x12,
    MODE_SENSE = 0x1A,
    READ_POSITION = 0x34,
    LOG_SENSE = 0x4D
};

enum { INQUIRY_SIZE = 36, MODE_SIZE = 12 /* the header and one block descriptor */ };

static bool succeeded(const mc_sense *sense)
{
    return !sense->deferred && (sense->key == MC_SENSE_NONE || sense->key == MC_SENSE_RECOVERED);
}

/* Sends a command that moves no tape. What the drive leaves out of its answer stays as it was. */
static bool ask(const mc_drive *drive, mc_scsi_command *command)
{
    drive->port.send(drive->port.state, command);
    const mc_sense sense = mc_sense_of(command);
    return succeeded(&sense);
}

static mc_drive_event event_of(const mc_scsi_command *command, const mc_sense *sense)
{
    if (sense->deferred) {
        return MC_DRIVE_FAILED;
    }
    switch (sense->key) {
    case MC_SENSE_NONE:
    case MC_SENSE_RECOVERED:
        return sense->code == MC_SENSE_SET_MARK      ? MC_DRIVE_SET_MARK
               : sense->mark                         ? MC_DRIVE_MARK
               : sense->code == MC_SENSE_END_OF_DATA ? MC_DRIVE_END_OF_DATA
                                                     : MC_DRIVE_DONE;
    case MC_SENSE_BLANK_CHECK:
        return sense->code == MC_SENSE_NO_END_OF_DATA ? MC_DRIVE_END_OF_MEDIUM
                                                      : MC_DRIVE_END_OF_DATA;
    case MC_SENSE_MEDIUM_ERROR:
        /* The EOM bit is also set beside the beginning of the tape, and past the early warning. */
        return (sense->code & 0xFF00) == MC_SENSE_INCOMPATIBLE ? MC_DRIVE_FAILED
               : sense->code == MC_SENSE_NO_END_OF_DATA ||
                       (sense->end_of_medium && sense->code <= MC_SENSE_END_OF_DATA)
                   ? MC_DRIVE_END_OF_MEDIUM
                   : MC_DRIVE_UNREADABLE;
    case MC_SENSE_VOLUME_OVERFLOW:
        return MC_DRIVE_END_OF_MEDIUM;
    case MC_SENSE_ILLEGAL_REQUEST:
        return MC_DRIVE_REFUSED;
    default:
        return command->status == MC_SCSI_NOT_SENT ? MC_DRIVE_REFUSED : MC_DRIVE_FAILED;
    }
}

/* Sends a command of six bytes that moves the tape by `count` bytes, blocks or marks. */
static mc_drive_reply move(const mc_drive *drive, mc_scsi_command *command, size_t count,
                           mc_sense *sense)
{
    mc_put_be(command->cdb + 2, 3, count);
    drive->port.send(drive->port.state, command);
    *sense = mc_sense_of(command);
    mc_drive_reply reply = {.event = event_of(command, sense),
                            .recovered = sense->key == MC_SENSE_RECOVERED};
    if (command->status != MC_SCSI_GOOD) {
        mc_sense_text(command, reply.cause, sizeof reply.cause);
    }
    return reply;
}

/* What a failed read left in the buffer. Most drives say that they gave nothing, even where the
 * adapter has counted bytes; and an adapter that does not count says that all were moved. */
static size_t salvaged(const mc_scsi_command *command, const mc_sense *sense, bool fixed)
{
    if (command->residue > 0) {
        return command->size - command->residue;
    }
    if (fixed || !sense->has_residue || (sense->residue == 0 && !sense->wrong_length) ||
        sense->residue >= (int64_t)command->size) {
        return 0;
    }
    return command->size - (sense->residue > 0 ? (size_t)sense->residue : 0);
}

/* Finds the size of a block that was read without error. */
static void measure(mc_drive_reply *reply, const mc_scsi_command *command, const mc_sense *sense,
                    bool fixed)
{
    const size_t moved = command->size - command->residue;
    const int64_t left = sense->has_residue ? sense->residue : 0;
    const int64_t size = fixed       ? (left == 0 ? (int64_t)command->size : 0)
                         : left != 0 ? (int64_t)command->size - left
                                     : (int64_t)moved;
    if (sense->end_of_medium && !sense->wrong_length && (size <= 0 || !sense->has_residue)) {
        reply->event = MC_DRIVE_END_OF_MEDIUM;
    } else if (size <= 0 || (sense->wrong_length && size == (int64_t)command->size)) {
        *reply = mc_drive_reply_of(MC_DRIVE_UNREADABLE, "the drive gives no length for the block");
        reply->size = salvaged(command, sense, fixed);
    } else {
        reply->event = (size_t)size > moved ? MC_DRIVE_INCOMPLETE : MC_DRIVE_DONE;
        reply->size = mc_min_size((size_t)size, moved);
        reply->block_size = (size_t)size;
    }
}

static mc_drive_reply read_block(mc_drive *drive, size_t most)
{
    mc_scsi_command command = {{READ, drive->fixed}, drive->buffer, most};
    mc_sense sense;
    mc_drive_reply reply = move(drive, &command, drive->fixed ? 1 : most, &sense);
    if (reply.event == MC_DRIVE_DONE) {
        measure(&reply, &command, &sense, drive->fixed);
    } else if (reply.event == MC_DRIVE_UNREADABLE) {
        reply.size = salvaged(&command, &sense, drive->fixed);
    }
    return reply;
}

/* At the early warning, SCSI-2 lets a drive give as the residue what it still holds in its buffer.
 * So that is no sign of failure, and only reading back shows that all was written. */
static mc_drive_reply put(const mc_drive *drive, mc_scsi_command *command, size_t count)
{
    mc_sense sense;
    mc_drive_reply reply = move(drive, command, count, &sense);
    if (succeeded(&sense)) {
        reply.event = MC_DRIVE_DONE;
        reply.early_warning = sense.end_of_medium;
    }
    return reply;
}

static mc_drive_reply write_block(mc_drive *drive, size_t size)
{
    mc_scsi_command command = {{WRITE, drive->fixed}, drive->buffer, size, .outward = true};
    return put(drive, &command, drive->fixed ? 1 : size);
}

static mc_drive_reply write_marks(mc_drive *drive, unsigned count)
{
    return put(drive, &(mc_scsi_command){{WRITE_FILEMARKS}}, count);
}

static mc_drive_reply space(mc_drive *drive, bool forward)
{
    enum { MINUS_ONE = 0xFFFFFF };
    mc_sense sense;
    return move(drive, &(mc_scsi_command){{SPACE}}, forward ? 1 : MINUS_ONE, &sense);
}

static void read_mode(mc_drive *drive)
{
    uint8_t mode[MODE_SIZE] = {0};
    if (!ask(drive, &(mc_scsi_command){{MODE_SENSE, [4] = sizeof mode}, mode, sizeof mode})) {
        return;
    }
    drive->write_protected = mode[2] & 0x80;
    if (mode[3] >= 8) {
        const size_t block_size = mc_be32(mode + 8) & MC_DRIVE_MAX_BLOCK;
        drive->density = mode[4];
        drive->fixed = block_size > 0;
        drive->min_block = drive->fixed ? block_size : drive->min_block;
        drive->max_block = drive->fixed ? block_size : drive->max_block;
    }
}

static bool position(mc_drive *drive, uint64_t *number)
{
    enum { UNKNOWN = 0x04 };
    uint8_t data[20] = {UNKNOWN};
    const bool told = ask(drive, &(mc_scsi_command){{READ_POSITION}, data, sizeof data});
    *number = mc_be32(data + 4);
    return told && !(data[0] & UNKNOWN);
}

static bool corrections(mc_drive *drive, uint64_t *count)
{
    enum { CUMULATIVE = 0x40, READ_ERRORS = 0x03, TOTAL_CORRECTED = 0x0003, HEAD = 4 };
    uint8_t page[252] = {0};
    mc_scsi_command command = {
        {LOG_SENSE, 0, CUMULATIVE | READ_ERRORS, [8] = sizeof page}, page, sizeof page};
    if (!ask(drive, &command) || (page[0] & 0x3F) != READ_ERRORS) {
        return false;
    }
    const size_t end = mc_min_size(sizeof page, HEAD + (size_t)mc_be16(page + 2));
    for (size_t at = HEAD; at + HEAD <= end; at += HEAD + (size_t)page[at + 3]) {
        const size_t size = page[at + 3];
        if (mc_be16(page + at) == TOTAL_CORRECTED && size <= 8 && at + HEAD + size <= end) {
            *count = 0;
            for (size_t i = 0; i < size; i++) {
                *count = *count << 8 | page[at + HEAD + i];
            }
            return true;
        }
    }
    return false;
}

static bool carries(mc_drive *drive, size_t size)
{
    mc_scsi_command command = {
        {INQUIRY, [4] = INQUIRY_SIZE}, drive->buffer, mc_max_size(size, INQUIRY_SIZE)};
    return ask(drive, &command) || command.status != MC_SCSI_NOT_SENT;
}

static void start_rewind(mc_drive *drive)
{
    enum { IMMEDIATE = 1 };
    ask(drive, &(mc_scsi_command){{REWIND, IMMEDIATE}});
}

static void read_name(mc_drive *drive)
{
    uint8_t data[INQUIRY_SIZE] = {0};
    if (ask(drive, &(mc_scsi_command){{INQUIRY, [4] = sizeof data}, data, sizeof data})) {
        mc_drive_add_to_name(drive, (const char *)data + 8, 8);
        mc_drive_add_to_name(drive, (const char *)data + 16, 16);
        mc_drive_add_to_name(drive, (const char *)data + 32, 4);
    }
}

/* The granularity is not read: older drives lack it, and tgt states one that it does not have. */
static void read_limits(mc_drive *drive)
{
    uint8_t data[6] = {0};
    if (ask(drive, &(mc_scsi_command){{READ_BLOCK_LIMITS}, data, sizeof data})) {
        const size_t most = mc_be32(data) & MC_DRIVE_MAX_BLOCK;
        drive->max_block = most > 0 ? most : drive->max_block;
        drive->min_block = mc_max_size(mc_be16(data + 4), 1);
    }
}

mc_drive *mc_scsi_drive_open(mc_port port, mc_error *error)
{
    static const mc_drive_calls calls = {read_block,  write_block, write_marks,
                                         space,       read_mode,   position,
                                         corrections, carries,     start_rewind};
    mc_drive *const drive = mc_drive_create(&calls, port, error);
    if (!drive) {
        return NULL;
    }
    mc_scsi_command ready = {{TEST_UNIT_READY}};
    if (!ask(drive, &ready)) {
        char cause[MC_DRIVE_CAUSE_SIZE];
        mc_error_store(error, MC_ERROR_IO, "%s", mc_sense_text(&ready, cause, sizeof cause));
        mc_drive_close(drive);
        return NULL;
    }
    read_name(drive);
    read_limits(drive);
    read_mode(drive);
    return drive;
}
