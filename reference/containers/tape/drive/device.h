/* Opening a tape device of Linux's st driver, such as /dev/nst0. */
#ifndef MC_CONTAINERS_TAPE_DRIVE_DEVICE_H
#define MC_CONTAINERS_TAPE_DRIVE_DEVICE_H

#include "reference/containers/tape/drive/drive.h"

/* Anything but a tape device is refused without being opened. Until the drive is closed, the
 * calling thread holds back SIGINT, SIGTERM and SIGHUP, so that work can stop between blocks. */
mc_drive *mc_drive_open(const char *path, bool writable, mc_error *error);

#endif
