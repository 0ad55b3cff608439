/* A decoded disk as records, a sector image, or a recording with nominal gaps and timing. */
#ifndef MC_FLOPPY_READ_DISK_WRITER_H
#define MC_FLOPPY_READ_DISK_WRITER_H

#include "reference/containers/container.h"
#include "reference/floppy/read/disk.h"

/* Each loss is an MC_NOTICE_LOST in the input's context. `broken` says that decoding ended with an
 * error, which explains the tracks that the disk lacks. */
bool mc_floppy_write_disk(const mc_floppy_disk *disk, const mc_input *input, bool broken,
                          mc_output *output, mc_error *error);

#endif
