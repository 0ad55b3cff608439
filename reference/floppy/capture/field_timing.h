/* The loops of timing_meter over the transitions of one field. */
#ifndef MC_FLOPPY_CAPTURE_FIELD_TIMING_H
#define MC_FLOPPY_CAPTURE_FIELD_TIMING_H

#include "reference/floppy/capture/timing_meter.h"

enum { MC_FLOPPY_EIGHT_CELLS = 16 }; /* windows */

/* One read of a field: the transitions from eight cells before its mark to its end. */
typedef struct mc_floppy_field_transitions {
    const uint32_t *times;
    const uint16_t *steps;
    size_t count;   /* of intervals */
    size_t first;   /* the first interval that has eight cells before it */
    size_t windows; /* in those before `first` */
    double cell;    /* the mean, in ticks */
    double nominal; /* the nominal cell in this turn; 0 if unknown */
} mc_floppy_field_transitions;

/* An integer and no branch, for the sake of vector instructions. */
static inline int32_t mc_floppy_is_outside(mc_floppy_range range, float value)
{
    return (value < range.min) | (value > range.max);
}

static inline int32_t mc_floppy_bin_of(mc_floppy_measure measure, float value)
{
    const float offset = measure >= MC_FLOPPY_SHORT_TERM ? MC_FLOPPY_AVERAGE_OFFSET : 0;
    const int32_t bin = (int32_t)((value + offset) * MC_FLOPPY_BINS_IN_PERCENT + 0.5F);
    return bin < MC_FLOPPY_BINS ? bin : MC_FLOPPY_BINS - 1;
}

/* A transition too many in a window gives a step of 0, and is a spacing that is far too short. */
static inline int32_t mc_floppy_mfm_measure(int32_t step)
{
    return step > 2 ? step - 2 : MC_FLOPPY_SHORTEST;
}

/* Fills in `timing->eight_cells` with the length of the eight cells before each transition. False
 * if a step is not of the code. */
bool mc_floppy_find_eight_cells(mc_floppy_timing *timing, const mc_floppy_field_transitions *field,
                                mc_modulation modulation);
bool mc_floppy_find_eight_cells_plain(mc_floppy_timing *timing,
                                      const mc_floppy_field_transitions *field,
                                      mc_modulation modulation);

/* From those, gives the short-term cell at each transition of an MFM field, and the spacing as a
 * share of it, and adds both to the histograms. Returns whether any lies outside its range. */
bool mc_floppy_measure_mfm(mc_floppy_timing *timing, const mc_floppy_field_transitions *field,
                           const mc_floppy_range *ranges, float *short_terms, float *spacings);
bool mc_floppy_measure_mfm_plain(mc_floppy_timing *timing, const mc_floppy_field_transitions *field,
                                 const mc_floppy_range *ranges, float *short_terms,
                                 float *spacings);

#endif
