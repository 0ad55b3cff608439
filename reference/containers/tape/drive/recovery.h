/* Getting past read errors, and telling how many blocks they have cost. */
#ifndef MC_CONTAINERS_TAPE_DRIVE_RECOVERY_H
#define MC_CONTAINERS_TAPE_DRIVE_RECOVERY_H

#include "reference/base/context.h"
#include "reference/containers/tape/drive/blocks.h"

/* What one movement of the tape has given, in this order. It may be nothing. */
typedef struct mc_drive_yield {
    uint64_t before; /* bad records without data */
    bool has_reply;
    mc_drive_reply reply;
    uint64_t after; /* likewise */
} mc_drive_yield;

/* The failures since the last block or mark that was read. */
typedef struct mc_failures {
    bool any;
    uint64_t stalls;  /* of them, those since the tape was last seen to advance */
    uint64_t waiting; /* those that have no record yet */
    bool placed;      /* `position` is where the last one left the tape */
    uint64_t position;
    size_t size;       /* of the last one's data, while those that wait only repeat it; else 0 */
    uint32_t checksum; /* of that data */
    bool unclear;      /* all may have been blank tape */
    bool must_space;
    bool spaced; /* the drive was told to pass a block, and gives no position */
    bool behind; /* the tape is known to stand behind the last bad block */
    char cause[MC_DRIVE_CAUSE_SIZE];
} mc_failures;

typedef struct mc_recovery {
    mc_drive *drive;
    const mc_context *context;
    mc_blocks blocks;
    uint64_t max_errors;
    bool moved;  /* the tape has certainly left its beginning */
    bool counts; /* the drive's position is the number of blocks and marks that it has passed */
    mc_failures failed;
    size_t last_good_size;
    mc_drive_yield yield;

    /* Of all that has been yielded. */
    uint64_t records, marks, marks_in_a_row, recovered;
} mc_recovery;

/* For a tape that stands at its beginning. */
mc_recovery mc_recovery_of(mc_drive *drive, const mc_context *context);

/* Moves the tape once. The data of the reply is in the drive's buffer. */
mc_drive_yield mc_recovery_advance(mc_recovery *recovery);

#endif
