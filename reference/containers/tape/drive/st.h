/* What the two files that call Linux share. Without its headers they refuse every device. */
#ifndef MC_CONTAINERS_TAPE_DRIVE_ST_H
#define MC_CONTAINERS_TAPE_DRIVE_ST_H

#include "reference/containers/tape/drive/drive.h"

#if defined(__linux__) && defined(__has_include) && !defined(MC_WITHOUT_ST)
#if __has_include(<sys/mtio.h>) && __has_include(<scsi/sg.h>)
#define MC_WITH_ST
#endif
#endif

#ifdef MC_WITH_ST
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/mtio.h>

/* The state of the port. */
typedef struct mc_st {
    int descriptor;
    int block_size_before; /* to be set again on closing; 0 if it was not changed */
    sigset_t held;
} mc_st;

/* Both leave the cause of a failure in errno. */
static inline bool mc_st_do(const mc_st *device, short operation, int count)
{
    return ioctl(device->descriptor, MTIOCTOP, &(struct mtop){operation, count}) == 0;
}

static inline bool mc_st_status(const mc_st *device, struct mtget *status)
{
    *status = (struct mtget){0};
    return ioctl(device->descriptor, MTIOCGET, status) == 0;
}

static inline int mc_st_block_size(const struct mtget *status)
{
    return (int)(status->mt_dsreg >> MT_ST_BLKSIZE_SHIFT & MC_DRIVE_MAX_BLOCK);
}

/* The drive as read(), write() and the driver's own requests show it, for a user who may not send
 * SCSI commands. Takes over `port`, even on failure. */
mc_drive *mc_st_drive_open(mc_port port, mc_error *error);
#endif

#endif
