/* What a SCSI drive says of a command that did not simply succeed. */
#ifndef MC_CONTAINERS_TAPE_DRIVE_SENSE_H
#define MC_CONTAINERS_TAPE_DRIVE_SENSE_H

#include "reference/containers/tape/drive/port.h"

typedef enum mc_sense_key {
    MC_SENSE_NONE = 0x0,
    MC_SENSE_RECOVERED = 0x1,
    MC_SENSE_MEDIUM_ERROR = 0x3,
    MC_SENSE_ILLEGAL_REQUEST = 0x5,
    MC_SENSE_BLANK_CHECK = 0x8,
    MC_SENSE_VOLUME_OVERFLOW = 0xD,
    MC_SENSE_ABSENT = 0x10 /* the command failed, and there is no sense data to say why */
} mc_sense_key;

/* The additional sense code, with its qualifier in the low byte. */
enum {
    MC_SENSE_SET_MARK = 0x0003,
    MC_SENSE_END_OF_DATA = 0x0005,
    MC_SENSE_NO_END_OF_DATA = 0x1403,
    MC_SENSE_INCOMPATIBLE = 0x3000 /* with any qualifier */
};

typedef struct mc_sense {
    mc_sense_key key;
    uint16_t code;
    bool deferred; /* it tells of an earlier command, and this one was not carried out */
    bool mark, end_of_medium, wrong_length;
    bool has_residue;
    int64_t residue; /* the length asked for, less that of the block */
} mc_sense;

/* From the fixed or the descriptor format. A command that succeeded gives {0}. */
mc_sense mc_sense_of(const mc_scsi_command *command);

/* Such as "medium error: unrecovered read error (sense 3/11/00)". Returns `text`. */
const char *mc_sense_text(const mc_scsi_command *command, char *text, size_t size);

#endif
