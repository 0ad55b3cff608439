/* The system's way to one tape drive. Tests put a scripted drive behind it. */
#ifndef MC_CONTAINERS_TAPE_DRIVE_PORT_H
#define MC_CONTAINERS_TAPE_DRIVE_PORT_H

#include "reference/base/error.h"

enum { MC_SCSI_MAX_CDB = 10, MC_SCSI_MAX_SENSE = 96 };

typedef enum mc_scsi_status {
    MC_SCSI_GOOD = 0x00,
    MC_SCSI_CHECK_CONDITION = 0x02,
    MC_SCSI_BUSY = 0x08,
    MC_SCSI_RESERVATION_CONFLICT = 0x18,
    /* The rest are not the drive's. */
    MC_SCSI_NOT_SENT = 0x100, /* the system cannot carry so many bytes in one command */
    MC_SCSI_NO_ANSWER         /* the command may or may not have been carried out */
} mc_scsi_status;

typedef struct mc_scsi_command {
    uint8_t cdb[MC_SCSI_MAX_CDB];
    uint8_t *data;
    size_t size;
    bool outward; /* the data goes to the drive */

    /* The answer. */
    mc_scsi_status status;
    size_t residue; /* bytes that were not moved. Some adapters always say 0 */
    uint8_t sense[MC_SCSI_MAX_SENSE];
    size_t sense_size;
} mc_scsi_command;

typedef struct mc_port {
    void *state;
    void (*send)(void *state, mc_scsi_command *command);
    /* This is not left to `send`, so that the system's driver knows where the tape stands. */
    bool (*rewind)(void *state, mc_error *error);
    /* Whether the user has asked to stop. */
    bool (*interrupted)(void *state);
    void (*close)(void *state);
} mc_port;

#endif
