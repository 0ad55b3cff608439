#include "reference/containers/tape/drive/sense.h"

#include "reference/base/bytes.h"

enum {
    FIXED = 0x70,
    DESCRIPTORS = 0x72,
    DEFERRED = 0x01,
    VALID = 0x80,
    HEAD_SIZE = 8,
    INFORMATION_DESCRIPTOR = 0x00,
    STREAM_DESCRIPTOR = 0x04
};

static void take_flags(mc_sense *sense, uint8_t flags)
{
    sense->mark = flags & 0x80;
    sense->end_of_medium = flags & 0x40;
    sense->wrong_length = flags & 0x20;
}

static void read_fixed(mc_sense *sense, const uint8_t *data, size_t size)
{
    sense->key = (mc_sense_key)(data[2] & 0x0F);
    take_flags(sense, data[2]);
    sense->has_residue = data[0] & VALID;
    sense->residue = (int32_t)mc_be32(data + 3);
    sense->code = size >= 14 ? mc_be16(data + 12) : 0;
}

static void read_descriptors(mc_sense *sense, const uint8_t *data, size_t size)
{
    sense->key = (mc_sense_key)(data[1] & 0x0F);
    sense->code = mc_be16(data + 2);
    for (size_t at = HEAD_SIZE; at + 2 <= size && at + 2 + data[at + 1] <= size;
         at += 2 + (size_t)data[at + 1]) {
        const uint8_t *const descriptor = data + at;
        if (descriptor[0] == INFORMATION_DESCRIPTOR && descriptor[1] >= 10) {
            sense->has_residue = descriptor[2] & VALID;
            sense->residue = (int32_t)mc_be32(descriptor + 8); /* no block needs the upper half */
        } else if (descriptor[0] == STREAM_DESCRIPTOR && descriptor[1] >= 2) {
            take_flags(sense, descriptor[3]);
        }
    }
}

mc_sense mc_sense_of(const mc_scsi_command *command)
{
    if (command->status == MC_SCSI_GOOD) {
        return (mc_sense){0};
    }
    mc_sense sense = {.key = MC_SENSE_ABSENT};
    const uint8_t *const data = command->sense;
    if (command->status == MC_SCSI_CHECK_CONDITION && command->sense_size >= HEAD_SIZE) {
        const size_t size = mc_min_size(command->sense_size, HEAD_SIZE + (size_t)data[7]);
        const int format = data[0] & ~(VALID | DEFERRED);
        if (format == FIXED || format == DESCRIPTORS) {
            (format == FIXED ? read_fixed : read_descriptors)(&sense, data, size);
            sense.deferred = data[0] & DEFERRED;
        }
    }
    return sense;
}

static const char *status_text(mc_scsi_status status)
{
    switch (status) {
    case MC_SCSI_BUSY:
        return "the drive is busy";
    case MC_SCSI_RESERVATION_CONFLICT:
        return "the drive is busy: another host has reserved it";
    case MC_SCSI_NOT_SENT:
        return "the system cannot move so long a block";
    case MC_SCSI_NO_ANSWER:
        return "the drive does not answer";
    default:
        return "the drive reports an error, and gives no cause";
    }
}

static const char *code_text(uint16_t code)
{
    /* An entry whose qualifier is 00 stands for the other qualifiers too, so it comes last. */
    static const struct {
        uint16_t code;
        const char *text;
    } codes[] = {{0x0002, "end of the medium"},
                 {0x0017, "the drive needs cleaning"},
                 {0x0300, "write fault"},
                 {0x0400, "the drive is offline, or is loading"},
                 {0x0900, "track following error"},
                 {0x0C00, "write error"},
                 {0x1100, "unrecovered read error"},
                 {0x1403, "no end of data is recorded"},
                 {0x1400, "no block was found"},
                 {0x1500, "positioning error"},
                 {0x2400, "invalid field in the command"},
                 {0x2700, "the tape is write-protected"},
                 {0x2800, "the tape may have been changed"},
                 {0x2900, "the drive was reset"},
                 {0x3003, "this is a cleaning cartridge"},
                 {0x3000, "the drive does not take this tape or its format"},
                 {0x3100, "the tape's format is corrupt"},
                 {0x3A00, "there is no tape in the drive"},
                 {0x3B00, "positioning error"},
                 {0x4700, "parity error on the bus"},
                 {0x7400, "the tape is encrypted, or access to it is denied"}};
    for (size_t i = 0; i < MC_COUNT(codes); i++) {
        if (codes[i].code == code || codes[i].code == (code & 0xFF00)) {
            return codes[i].text;
        }
    }
    return NULL;
}

const char *mc_sense_text(const mc_scsi_command *command, char *text, size_t size)
{
    static const char *const keys[MC_SENSE_ABSENT] = {
        "exception",      "recovered error", "not ready",      "medium error",
        "hardware error", "illegal request", "unit attention", "data protect",
        "blank check",    "vendor's error",  "copy aborted",   "aborted command",
        "exception",      "volume overflow", "miscompare",     "exception"};
    const mc_sense sense = mc_sense_of(command);
    if (sense.key == MC_SENSE_ABSENT) {
        return mc_format(text, size, "%s", status_text(command->status));
    }
    const char *const detail = code_text(sense.code);
    return mc_format(text, size, "%s%s%s%s (sense %X/%02X/%02X)", keys[sense.key],
                     sense.deferred ? " in an earlier block" : "", detail ? ": " : "",
                     detail ? detail : "", (unsigned)sense.key, (unsigned)sense.code >> 8,
                     sense.code & 0xFFU);
}
