/* Putting an image on a tape. The image is read three times: to check it, to write it, and to hold
 * the tape against it. So memory does not depend on its size. */
#ifndef MC_TAPE_WRITING_H
#define MC_TAPE_WRITING_H

#include "reference/containers/container.h"
#include "reference/containers/tape/drive/drive.h"

/* The caller fills in all up to `context`, and zeros the rest. */
typedef struct mc_tape_writing {
    mc_drive *drive;
    void *state;
    mc_input *(*open_image)(void *state, const mc_context *context, mc_error *error);
    const char *standard; /* of a recording that does not tell it; or NULL */
    const mc_context *context;

    mc_content image;    /* as checked */
    uint32_t checksum;   /* of its data and its lengths */
    mc_content written;  /* handed to the drive */
    bool touched;        /* what the tape held before may be gone */
    bool image_at_fault; /* the error is the image's, and not the drive's */
} mc_tape_writing;

/* Refuses a protected tape, an image that has lost data, and a record that the drive cannot take.
 * It does not move the tape. The image's notices go to the listener in this step alone. */
bool mc_tape_check(mc_tape_writing *writing, mc_error *error);

/* Writes from the beginning of the tape, and adds no mark that the image lacks. */
bool mc_tape_write(mc_tape_writing *writing, mc_error *error);

/* Reads the tape back. The first difference is an MC_ERROR_DEPARTURE. */
bool mc_tape_verify(mc_tape_writing *writing, mc_error *error);

#endif
