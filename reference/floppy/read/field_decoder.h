/* From a string of windows to its fields. */
#ifndef MC_FLOPPY_READ_FIELD_DECODER_H
#define MC_FLOPPY_READ_FIELD_DECODER_H

#include "reference/floppy/read/field.h"

/* Replaces the content of `fields`. */
bool mc_floppy_find_fields(const mc_floppy_windows *windows, mc_floppy_fields *fields,
                           mc_error *error);

#endif
