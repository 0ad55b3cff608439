/* A decoded disk as records, a sector image, or a recording with nominal gaps and timing. */
#ifndef MC_FLOPPY_READ_DISK_WRITER_H
#define MC_FLOPPY_READ_DISK_WRITER_H

#include "reference/containers/container.h"
#include "reference/floppy/diagnose/survey.h"

/* What this output has no room for is an MC_NOTICE_LOST in `context`. */
bool mc_floppy_write_disk(const mc_floppy_survey *survey, const mc_context *context,
                          mc_output *output, mc_error *error);

#endif
