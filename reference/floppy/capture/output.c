/* Joins a recorder to an output. */
#include "reference/floppy/capture/output.h"

mc_floppy_output *mc_floppy_output_open(const mc_floppy_profile *profile, mc_output *output,
                                        mc_error *error)
{
    mc_floppy_output *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    const bool edges = output->container->stream == MC_STREAM_EDGES;
    self->edges.output = edges ? output : NULL;
    mc_floppy_recorder_init(&self->recorder, profile,
                            edges ? mc_edge_track_writer(&self->edges) : output->tracks);
    return self;
}

bool mc_floppy_output_finish(const mc_floppy_output *output, mc_error *error)
{
    return !output->edges.output || output->edges.done ||
           MC_ERROR(error, MC_ERROR_USAGE, "the disk has no track at that cylinder and side");
}

void mc_floppy_output_close(mc_floppy_output *output)
{
    if (output) {
        mc_floppy_recorder_free(&output->recorder);
    }
    free(output);
}
