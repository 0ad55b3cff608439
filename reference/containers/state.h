/* The first steps of a reader or writer that owns nothing but its own memory. */
#ifndef MC_CONTAINERS_STATE_H
#define MC_CONTAINERS_STATE_H

#include "reference/containers/container.h"

/* Each gives `size` zeros that are freed with the input or output, or NULL. */

static inline void *mc_input_state(mc_input *input, size_t size, mc_error *error)
{
    input->release = free;
    input->state = mc_allocate(1, size, error);
    return input->state;
}

static inline void *mc_output_state(mc_output *output, size_t size, mc_error *error)
{
    output->release = free;
    output->state = mc_allocate(1, size, error);
    return output->state;
}

/* For a reader that seeks: finds the size of the file, and takes its header. NULL on an error. */
static inline const uint8_t *mc_input_header(mc_input *input, size_t size, uint64_t *file_size,
                                             mc_error *error)
{
    return mc_source_random_access(input->source, file_size, error)
               ? mc_source_take(input->source, size, "the header", error)
               : NULL;
}

#endif
