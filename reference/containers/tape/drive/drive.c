#include "reference/containers/tape/drive/drive.h"

#include "reference/base/memory.h"

#include <string.h>

enum { PAGE = 4096 };

mc_drive *mc_drive_create(const mc_drive_calls *calls, mc_port port, mc_error *error)
{
    mc_drive *const drive = mc_allocate(1, sizeof *drive, error);
    /* Only the pages that blocks reach take up memory. */
    uint8_t *const room = drive ? mc_allocate(MC_DRIVE_MAX_BLOCK + PAGE, 1, error) : NULL;
    if (!room) {
        free(drive);
        port.close(port.state);
        return NULL;
    }
    *drive = (mc_drive){.calls = calls,
                        .port = port,
                        .min_block = 1,
                        .max_block = MC_DRIVE_MAX_BLOCK,
                        .buffer = room + (PAGE - (uintptr_t)room % PAGE) % PAGE,
                        .allocation = room};
    return drive;
}

void mc_drive_add_to_name(mc_drive *drive, const char *field, size_t size)
{
    size = strnlen(field, size);
    while (size > 0 && (field[size - 1] == ' ' || field[size - 1] == '\n')) {
        size--;
    }
    if (size > 0) {
        mc_append(drive->name, sizeof drive->name, "%s%.*s", *drive->name ? " " : "", (int)size,
                  field);
    }
}

mc_drive_reply mc_drive_reply_of(mc_drive_event event, const char *cause)
{
    mc_drive_reply reply = {.event = event};
    mc_format(reply.cause, sizeof reply.cause, "%s", cause);
    return reply;
}

void mc_drive_leave(mc_drive *drive)
{
    if (!mc_drive_interrupted(drive)) {
        mc_drive_rewind(drive, &(mc_error){0}); /* no result depends on it */
    } else if (drive->calls->start_rewind) {
        drive->calls->start_rewind(drive);
    }
}

void mc_drive_close(mc_drive *drive)
{
    if (drive) {
        drive->port.close(drive->port.state);
        free(drive->allocation);
        free(drive);
    }
}
