/* From a planned track to whichever form an output takes. */
#include "reference/floppy/format/recorder.h"

void mc_floppy_recorder_init(mc_floppy_recorder *recorder, const mc_floppy_profile *profile,
                             mc_track_writer writer)
{
    recorder->profile = profile;
    recorder->writer = writer;
    mc_crc_init(&recorder->crc, &mc_floppy_edc_model);
}

static bool encode_track(mc_floppy_recorder *self, mc_error *error)
{
    const mc_floppy_plan *const plan = &self->plan;
    if (self->writer.form == MC_TRACK_SECTORS) {
        return mc_floppy_encode_sector_list(plan, &self->crc, self->profile->rate, &self->track,
                                            error);
    }
    if (!mc_floppy_encode_bytes(plan, &self->bytes, error)) {
        return false;
    }
    if (self->writer.form == MC_TRACK_BYTES) {
        return mc_floppy_store_bytes(plan, &self->bytes, &self->track, error);
    }
    mc_track_begin(&self->track, MC_TRACK_FLUX, plan->cylinder, plan->side);
    return mc_floppy_encode_windows(&self->bytes, &self->windows, error) &&
           mc_floppy_encode_flux(self->profile, &self->windows, plan->modulation, &self->track.flux,
                                 error);
}

bool mc_floppy_record(mc_floppy_recorder *recorder, mc_error *error)
{
    return encode_track(recorder, error) &&
           recorder->writer.put(recorder->writer.state, &recorder->track, error);
}

void mc_floppy_recorder_free(mc_floppy_recorder *recorder)
{
    mc_bits_free(&recorder->windows);
    mc_track_free(&recorder->track);
}
