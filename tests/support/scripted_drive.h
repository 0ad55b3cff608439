/* A SCSI tape drive that answers from a script, for the errors that no emulator gives.
 * Its sense data is written from the tables of SCSI-2 and SSC. None was taken from a real drive. */
#ifndef MC_TESTS_SCRIPTED_DRIVE_H
#define MC_TESTS_SCRIPTED_DRIVE_H

#include "reference/base/memory.h"
#include "reference/containers/tape/drive/drive.h"

enum { MC_SCRIPT_MAX_OBJECTS = 128 };

/* What lies on the tape. With no `sense`, it is a block, or with no `size` a mark. */
typedef struct mc_script_object {
    size_t size;
    uint8_t fill;
    const char *sense; /* the answer to reading it, in hexadecimal; `size` bytes are sent with it */
    bool stays;        /* reading it does not move the tape */
    bool blocks;       /* neither does spacing */
    unsigned passes;   /* further objects that reading it passes */
} mc_script_object;

typedef struct mc_script {
    mc_script_object tape[MC_SCRIPT_MAX_OBJECTS];
    size_t count;

    const char *product; /* or NULL */
    uint8_t density;     /* which it gives only once it has read */
    size_t fixed_size, max_block;
    size_t max_read;    /* that the drive accepts, whatever `max_block` says; or 0 */
    size_t max_carried; /* by the adapter; or 0 */
    bool write_protected;
    bool gives_no_position;
    bool counts_no_residue;      /* the adapter */
    unsigned corrections_a_read; /* in its log; with 0 it has none */
    const char *not_ready;       /* sense, or NULL */
    mc_scsi_status status;       /* of every command, unless it is MC_SCSI_GOOD */
    size_t interrupted_at;       /* the position at which the user interrupts; or 0 */

    /* From this position on, writing gives this sense; it is carried out if its key is 0. */
    size_t trouble_from;
    const char *write_sense;
    const char *flush_sense;

    /* What has happened. */
    size_t position;
    unsigned reads, writes, spacings, rewinds, quick_rewinds, closings;
} mc_script;

/* Appends an object. */
#define MC_SCRIPT_ADD(script, ...)                                                                 \
    ((script)->tape[(script)->count++] = (mc_script_object){__VA_ARGS__})

mc_drive *mc_script_open(mc_script *script, mc_error *error);

#endif
