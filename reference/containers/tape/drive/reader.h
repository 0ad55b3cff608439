/* A tape in a drive as a stream of records, from its beginning to the end of its data. */
#ifndef MC_CONTAINERS_TAPE_DRIVE_READER_H
#define MC_CONTAINERS_TAPE_DRIVE_READER_H

#include "reference/containers/records.h"
#include "reference/containers/tape/drive/drive.h"

typedef struct mc_drive_reader mc_drive_reader;

/* Rewinds and reads the first block, after which the drive's `density` is that of the tape.
 * Borrows `drive` and `context`. Release it with free(). */
mc_drive_reader *mc_drive_reader_open(mc_drive *drive, const mc_context *context, mc_error *error);

/* A drive that fails part of the way gives an MC_ERROR_CUT, and an interruption an MC_ERROR_IO. */
mc_record_reader mc_drive_reader_records(mc_drive_reader *reader);

/* The errors that the drive has overcome. Its own log is counted once the reading has ended. */
uint64_t mc_drive_reader_recovered(const mc_drive_reader *reader);

#endif
