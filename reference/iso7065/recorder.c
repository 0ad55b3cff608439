/* From a planned track to whichever form an output takes. */
#include "reference/iso7065/recorder.h"

mc_iso7065_recorder *mc_iso7065_recorder_open(mc_output *output, mc_error *error)
{
    const mc_stream stream = output->container->stream;
    mc_iso7065_recorder *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    mc_crc_init(&self->crc, &mc_iso7065_edc_model);
    self->edges.output = stream == MC_STREAM_EDGES ? output : NULL;
    self->writer = stream == MC_STREAM_EDGES ? mc_edge_track_writer(&self->edges) : output->tracks;
    return self;
}

static bool lay_track(mc_iso7065_recorder *self, mc_error *error)
{
    const mc_iso7065_plan *const plan = &self->plan;
    if (self->writer.form == MC_TRACK_SECTORS) {
        return mc_iso7065_plan_list(plan, &self->crc, &self->track, error);
    }
    if (!mc_iso7065_lay_bytes(plan, &self->bytes, error)) {
        return false;
    }
    if (self->writer.form == MC_TRACK_BYTES) {
        return mc_iso7065_bytes_track(plan, &self->bytes, &self->track, error);
    }
    mc_track_begin(&self->track, MC_TRACK_FLUX, plan->cylinder, plan->side);
    return mc_iso7065_lay_windows(&self->bytes, &self->windows, error) &&
           mc_iso7065_lay_flux(&self->windows, plan->modulation, &self->track.flux, error);
}

bool mc_iso7065_record(mc_iso7065_recorder *recorder, mc_error *error)
{
    return lay_track(recorder, error) &&
           recorder->writer.put(recorder->writer.state, &recorder->track, error);
}

bool mc_iso7065_recorder_finish(const mc_iso7065_recorder *recorder, mc_error *error)
{
    return !recorder->edges.output || recorder->edges.done ||
           MC_ERROR(error, MC_ERROR_USAGE, "the disk has no track at that cylinder and side");
}

void mc_iso7065_recorder_close(mc_iso7065_recorder *recorder)
{
    if (recorder) {
        mc_bits_free(&recorder->windows);
        mc_track_free(&recorder->track);
    }
    free(recorder);
}
