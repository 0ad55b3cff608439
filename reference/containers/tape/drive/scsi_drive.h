/* A tape drive that is worked by the SCSI stream commands (SSC). */
#ifndef MC_CONTAINERS_TAPE_DRIVE_SCSI_DRIVE_H
#define MC_CONTAINERS_TAPE_DRIVE_SCSI_DRIVE_H

#include "reference/containers/tape/drive/drive.h"

/* Does not move the tape. Takes over `port`, even on failure. */
mc_drive *mc_scsi_drive_open(mc_port port, mc_error *error);

#endif
