/* Opening an input: decompression, archives, and the choice of container by content.
 * The setting `format` names a container outright. `context` must outlive the input. */
#ifndef MC_CONTAINERS_INPUT_H
#define MC_CONTAINERS_INPUT_H

#include "reference/base/io/files.h"
#include "reference/containers/container.h"
#include "reference/containers/unread/members.h"

enum { MC_INPUT_MAX_LAYERS = 4 }; /* of compression and archives round one file */

/* A file, a folder that a container claims, a tape device, or "-". A folder or archive of several
 * inputs is an MC_ERROR_COLLECTION, and a file that nothing recognises an MC_ERROR_UNKNOWN. */
mc_input *mc_input_open(const char *path, const mc_context *context, mc_error *error);

/* The same for bytes in hand. Takes over `source`, even on failure. */
mc_input *mc_input_of_source(mc_source *source, const char *name, const mc_context *context,
                             mc_error *error);

/* The same for a file set that a container claims. Takes over `file set`, even on failure. */
mc_input *mc_input_of_file_set(mc_file_set *file_set, const char *name, const mc_context *context,
                               mc_error *error);

/* The same for the tape in a drive. Takes over `drive`, even on failure. */
struct mc_drive;
mc_input *mc_input_of_drive(struct mc_drive *drive, const char *name, const mc_context *context,
                            mc_error *error);

/* The same for bytes of a given container, as they are. */
mc_input *mc_input_as(mc_source *source, const char *name, const mc_container *container,
                      const mc_context *context, mc_error *error);

/* Call after reading: it reports the bytes that no reader took. Where the bytes under the container
 * broke off, that is the root of any error which the reader met, and is put in its place. */
bool mc_input_finish(mc_input *input, mc_error *error);

/* Whether the error is the input's own fault, so that what was read before it still holds. */
static inline bool mc_input_broke_off(const mc_error *error)
{
    return error->kind == MC_ERROR_CUT || error->kind == MC_ERROR_CORRUPT;
}

/* The members that lie beside the input in its archives, and are not read. A remark names them. */
const mc_passed_over *mc_input_passed_over(const mc_input *input);

void mc_input_close(mc_input *input);

/* Strips every layer of compression. Takes over `source`, even on failure. */
mc_source *mc_input_unwrap(mc_source *source, mc_error *error);

#endif
