/* What follows directly from a decoded track. */
#include "reference/floppy/read/decoded_track.h"

double mc_floppy_density(const mc_floppy_decoded_track *decoded, unsigned turn_bytes)
{
    return decoded->window > 0
               ? decoded->turns.length / decoded->window / (turn_bytes * MC_FLOPPY_BYTE)
               : 0;
}

double mc_floppy_rate(const mc_floppy_decoded_track *decoded)
{
    if (decoded->source->form == MC_TRACK_BYTES || decoded->window <= 0) {
        return 0;
    }
    const double nominal =
        mc_floppy_window_seconds(decoded->windows.profile, decoded->windows.modulation);
    return nominal / (decoded->window * decoded->flux->tick);
}

bool mc_floppy_is_sound(const mc_floppy_decoded_track *decoded, const mc_floppy_field *field)
{
    return mc_floppy_field_good(field) && !field->rx02 &&
           !(field->kind == MC_FLOPPY_FIELD_BLOCK && field->byte == MC_FLOPPY_DELETED_MARK &&
             decoded->fields.bytes.data[field->offset] ==
                 decoded->windows.profile->defective_letter);
}

void mc_floppy_decoded_track_free(mc_floppy_decoded_track *decoded)
{
    mc_pll_free(&decoded->clocked);
    mc_pll_free(&decoded->other_clocked);
    mc_floppy_fields_free(&decoded->fields);
    mc_floppy_fields_free(&decoded->other_fields);
    mc_track_free(&decoded->found);
    mc_track_free(&decoded->rebuilt);
    mc_track_free(&decoded->unrolled);
    mc_bits_free(&decoded->bits);
    free(decoded->bytes);
    decoded->bytes = NULL;
}
