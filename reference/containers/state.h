/* The state of a reader or writer that owns nothing but its own memory. */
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

#endif
