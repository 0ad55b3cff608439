#include "reference/containers/output.h"

#include "reference/base/io/compression.h"
#include "reference/base/io/files.h"

#include <string.h>

const mc_container *mc_output_container(const char *name, mc_error *error)
{
    const char *const base = mc_base_name(name);
    size_t stem;
    mc_compression_of_name(base, &stem);
    const char *const dot = memrchr(base, '.', stem);
    const char *const start = dot ? dot + 1 : base;
    const char *const extension = MC_TEXT("%.*s", (int)(base + stem - start), start);
    const mc_container *container = mc_container_named(extension);
    if (container && container->create) {
        return container;
    }
    char writable[MC_TEXT_SIZE] = "";
    for (size_t i = 0; (container = mc_container_at(i)); i++) {
        if (container->create && container->extensions) {
            mc_append(writable, sizeof writable, " %s", container->extensions);
        }
    }
    mc_error_store(error, MC_ERROR_USAGE, "cannot write the format '%s'; the choices are:%s",
                   extension, writable);
    return NULL;
}

mc_output *mc_output_create(const mc_container *container, mc_sink *sink, const mc_context *context,
                            mc_error *error)
{
    mc_output *const output = sink ? mc_allocate(1, sizeof *output, error) : NULL;
    if (!output) {
        mc_sink_close(sink);
        return NULL;
    }
    *output = (mc_output){.container = container, .context = context, .sink = sink};
    if (container->create && !container->create(output, error)) {
        mc_output_close(output);
        return NULL;
    }
    return output;
}

bool mc_output_finish(mc_output *output, mc_error *error)
{
    return !output->finish || output->finish(output->state, error);
}

void mc_output_close(mc_output *output)
{
    if (!output) {
        return;
    }
    if (output->release && output->state) {
        output->release(output->state);
    }
    mc_sink_close(output->sink);
    free(output);
}
