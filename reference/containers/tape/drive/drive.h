/* An open tape drive, and the steps in which its tape is read and written. */
#ifndef MC_CONTAINERS_TAPE_DRIVE_DRIVE_H
#define MC_CONTAINERS_TAPE_DRIVE_DRIVE_H

#include "reference/containers/tape/drive/port.h"

enum {
    MC_DRIVE_MAX_BLOCK = 0xFFFFFF, /* what the length in a READ or WRITE command can say */
    MC_DRIVE_NAME_SIZE = 40,
    MC_DRIVE_CAUSE_SIZE = 160
};

typedef enum mc_drive_event {
    MC_DRIVE_DONE, /* a block was read, passed or written */
    MC_DRIVE_MARK,
    MC_DRIVE_SET_MARK,
    MC_DRIVE_END_OF_DATA,
    MC_DRIVE_END_OF_MEDIUM, /* or a recording that just stops */
    MC_DRIVE_UNREADABLE,    /* a medium error */
    MC_DRIVE_UNCLEAR,       /* a medium error or blank tape: the driver does not tell which */
    MC_DRIVE_INCOMPLETE,    /* a block was passed, and not all of it arrived */
    MC_DRIVE_REFUSED,       /* the length was not accepted, and the tape has not moved */
    MC_DRIVE_FAILED         /* nothing more can be done */
} mc_drive_event;

typedef struct mc_drive_reply {
    mc_drive_event event;
    size_t size;        /* of the data that a read left in the drive's buffer */
    size_t block_size;  /* of an incomplete block; 0 if unknown */
    bool recovered;     /* the drive overcame an error */
    bool early_warning; /* a write has passed the warning of the tape's end */
    char cause[MC_DRIVE_CAUSE_SIZE];
} mc_drive_reply;

typedef struct mc_drive mc_drive;

typedef struct mc_drive_calls {
    /* Each of the first two moves one block between the tape and the drive's `buffer`. */
    mc_drive_reply (*read)(mc_drive *drive, size_t most);
    mc_drive_reply (*write)(mc_drive *drive, size_t size);
    /* With a `count` of 0, it only makes the drive write out what it holds. */
    mc_drive_reply (*write_marks)(mc_drive *drive, unsigned count);
    /* Passes one block, forward or back. */
    mc_drive_reply (*space)(mc_drive *drive, bool forward);

    /* The rest may be NULL. */

    /* Many drives know a tape's density only once they have read from it. */
    void (*update_density)(mc_drive *drive);
    /* The number of the next block or mark, from 0. False if the drive does not tell. */
    bool (*position)(mc_drive *drive, uint64_t *number);
    /* The drive's own running count of corrected read errors, likewise. */
    bool (*corrections)(mc_drive *drive, uint64_t *count);
    /* Whether the system can move a block of this size. The tape stays where it is. */
    bool (*carries)(mc_drive *drive, size_t size);
    /* Starts a rewind, and does not wait for it. */
    void (*start_rewind)(mc_drive *drive);
} mc_drive_calls;

struct mc_drive {
    const mc_drive_calls *calls;
    mc_port port;
    char name[MC_DRIVE_NAME_SIZE]; /* vendor, product and revision */
    uint8_t density;
    bool write_protected;
    bool fixed; /* it takes blocks of one size only */
    size_t min_block, max_block;
    const char *limitation; /* what this way to the drive cannot show; or NULL */
    uint8_t *buffer;        /* for a block of any size; it starts at a page, as adapters like */
    void *allocation;
};

/* For those who implement the calls. Takes over `port`, even on failure. */
mc_drive *mc_drive_create(const mc_drive_calls *calls, mc_port port, mc_error *error);

/* Adds a field of the drive's name, without the spaces that pad it. */
void mc_drive_add_to_name(mc_drive *drive, const char *field, size_t size);

mc_drive_reply mc_drive_reply_of(mc_drive_event event, const char *cause);

static inline bool mc_drive_interrupted(const mc_drive *drive)
{
    return drive->port.interrupted(drive->port.state);
}

static inline bool mc_drive_rewind(mc_drive *drive, mc_error *error)
{
    return drive->port.rewind(drive->port.state, error);
}

/* Rewinds when the work is over. A user who has interrupted it is not made to wait. */
void mc_drive_leave(mc_drive *drive);

void mc_drive_close(mc_drive *drive);

#endif
