/* Opening an output, whose container follows from its extension. */
#ifndef MC_CONTAINERS_OUTPUT_H
#define MC_CONTAINERS_OUTPUT_H

#include "reference/containers/container.h"

/* The writable container for a file name or bare format, such as "a.hfe.zst" or "hfe". */
const mc_container *mc_output_container(const char *name, mc_error *error);

/* Takes over `sink`, even on failure. `context` must outlive the output. */
mc_output *mc_output_create(const mc_container *container, mc_sink *sink, const mc_context *context,
                            mc_error *error);

/* Ends the file's content. mc_sink_commit() on the output's sink then puts it in place. */
bool mc_output_finish(mc_output *output, mc_error *error);
void mc_output_close(mc_output *output);

#endif
