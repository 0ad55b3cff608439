/* Reading the next block whole, though its size is not known beforehand. */
#ifndef MC_CONTAINERS_TAPE_DRIVE_BLOCKS_H
#define MC_CONTAINERS_TAPE_DRIVE_BLOCKS_H

#include "reference/containers/tape/drive/drive.h"

typedef struct mc_blocks {
    mc_drive *drive;
    size_t length;  /* that each read asks for */
    size_t refused; /* the least length that is known to be too great */
    size_t dirty;   /* bytes of the buffer that hold an earlier block */
} mc_blocks;

mc_blocks mc_blocks_of(mc_drive *drive);

/* A reply of MC_DRIVE_INCOMPLETE is final, and none is MC_DRIVE_REFUSED. */
mc_drive_reply mc_blocks_read(mc_blocks *blocks);

#endif
