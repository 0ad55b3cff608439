#include "tests/support/scripted_drive.h"

#include "reference/base/bytes.h"
#include "reference/containers/tape/drive/scsi_drive.h"
#include "tests/support/test.h"

static const char mark[] = "70 00 80 00000000 0A 00000000 00 01";
static const char end_of_data[] = "70 00 08 00000000 0A 00000000 00 05";
static const char illegal[] = "70 00 05 00000000 0A 00000000 24 00";

static void answer(mc_scsi_command *command, const char *sense)
{
    command->status = MC_SCSI_CHECK_CONDITION;
    for (; *sense != '\0'; sense += *sense == ' ' ? 1 : 2) {
        if (*sense != ' ') {
            command->sense[command->sense_size++] =
                (uint8_t)strtoul((char[]){sense[0], sense[1], '\0'}, NULL, 16);
        }
    }
}

static void play_read(mc_script *self, mc_scsi_command *command, size_t length)
{
    REQUIRE(++self->reads < 10000);
    REQUIRE((command->cdb[1] == 1) == (self->fixed_size > 0));
    REQUIRE(command->size == (self->fixed_size > 0 ? length * self->fixed_size : length));
    if (self->max_read > 0 && length > self->max_read) {
        answer(command, illegal);
        return;
    }
    if (self->position == self->count) {
        answer(command, end_of_data);
        return;
    }
    const mc_script_object *const object = &self->tape[self->position];
    const size_t sent = mc_min_size(object->size, command->size);
    memset(command->data, object->fill, sent);
    command->residue = self->counts_no_residue ? 0 : command->size - sent;
    self->position += object->stays ? 0 : 1 + object->passes;
    if (object->sense || object->size == 0) {
        answer(command, object->sense ? object->sense : mark);
    } else if (object->size != command->size) {
        answer(command, "F0 00 20 00000000 0A 00000000 00 00");
        mc_put_be(command->sense + 3, 4, command->size - object->size);
    }
}

static void play_space(mc_script *self, mc_scsi_command *command, size_t count)
{
    self->spacings++;
    const mc_script_object *const object = &self->tape[self->position];
    if (count != 1) {
        REQUIRE(count == 0xFFFFFF && self->position > 0);
        self->position--;
    } else if (self->position == self->count) {
        answer(command, end_of_data);
    } else if (object->blocks) {
        answer(command, object->sense);
    } else {
        self->position++;
        if (object->size == 0 && !object->sense) {
            answer(command, mark);
        }
    }
}

/* The tape keeps a block's size and its first byte. */
static void play_write(mc_script *self, mc_scsi_command *command, size_t count)
{
    if (count == 0) {
        if (self->flush_sense) {
            answer(command, self->flush_sense);
        }
        return;
    }
    self->writes++;
    if (self->write_sense && self->position >= self->trouble_from) {
        answer(command, self->write_sense);
    }
    if ((command->sense[2] & 0x0F) == 0) {
        REQUIRE(self->position < MC_SCRIPT_MAX_OBJECTS && (command->size == 0 || command->outward));
        self->tape[self->position++] =
            (mc_script_object){command->size, command->size > 0 ? command->data[0] : 0};
        self->count = self->position;
    }
}

static void play_question(const mc_script *self, mc_scsi_command *command)
{
    uint8_t *const data = command->data;
    switch (command->cdb[0]) {
    case 0x05: /* READ BLOCK LIMITS */
        mc_put_be(data + 1, 3, self->max_block);
        mc_put_be(data + 4, 2, 2);
        break;
    case 0x12: /* INQUIRY */
        memcpy(data + 8, MC_TEXT("MAKER   %-16s1.0 ", self->product ? self->product : "MODEL"), 28);
        break;
    case 0x1A: /* MODE SENSE */
        data[2] = self->write_protected ? 0x90 : 0x10;
        data[3] = 8;
        data[4] = self->reads > 0 ? self->density : 0;
        mc_put_be(data + 9, 3, self->fixed_size);
        break;
    case 0x34: /* READ POSITION */
        data[0] = self->gives_no_position ? 0x04 : 0;
        mc_put_be(data + 4, 4, self->position);
        break;
    case 0x4D: /* LOG SENSE: the page of read errors, with the parameters 0002 and 0003 */
        memcpy(data, (uint8_t[]){3, 0, 0, 14, 0, 2, 0, 2, 9, 9, 0, 3, 0, 4}, 14);
        mc_put_be(data + 14, 4, 500 + self->reads * self->corrections_a_read);
        if (self->corrections_a_read == 0) {
            answer(command, illegal);
        }
        break;
    default:
        REQUIRE(command->cdb[0] == 0x00); /* TEST UNIT READY */
    }
}

static void play(void *state, mc_scsi_command *command)
{
    mc_script *const self = state;
    const size_t count = mc_be32(command->cdb + 1) & 0xFFFFFF;
    const bool too_long = self->max_carried > 0 && command->size > self->max_carried;
    command->status = too_long ? MC_SCSI_NOT_SENT : self->status;
    if (command->status != MC_SCSI_GOOD) {
        return;
    }
    if (self->not_ready) {
        answer(command, self->not_ready);
    } else if (command->cdb[0] == 0x01) {
        self->quick_rewinds++;
    } else if (command->cdb[0] == 0x08) {
        play_read(self, command, count);
    } else if (command->cdb[0] == 0x0A || command->cdb[0] == 0x10) {
        play_write(self, command, count);
    } else if (command->cdb[0] == 0x11) {
        play_space(self, command, count);
    } else {
        play_question(self, command);
    }
}

static bool rewind_tape(void *state, mc_error *error)
{
    (void)error;
    mc_script *const self = state;
    self->position = 0;
    self->rewinds++;
    return true;
}

static bool interrupted(void *state)
{
    const mc_script *const self = state;
    return self->interrupted_at > 0 && self->position >= self->interrupted_at;
}

static void close_port(void *state)
{
    ((mc_script *)state)->closings++;
}

mc_drive *mc_script_open(mc_script *script, mc_error *error)
{
    return mc_scsi_drive_open((mc_port){script, play, rewind_tape, interrupted, close_port}, error);
}
