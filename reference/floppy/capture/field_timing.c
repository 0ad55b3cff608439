/* The loops are written so that a compiler turns them into vector instructions. */
#include "reference/floppy/capture/field_timing.h"

#include "reference/base/cpu.h"

enum { SHORTEST_MFM_STEP = 2, LONGEST_STEP = 4 };

/* By way of a time for every window. */
bool mc_floppy_find_eight_cells_plain(mc_floppy_timing *timing,
                                      const mc_floppy_field_transitions *field,
                                      mc_modulation modulation)
{
    const unsigned shortest = mc_shortest_windows(modulation);
    static const float shares[LONGEST_STEP + 1][LONGEST_STEP] = {
        {0}, {0}, {0, 0.5F}, {0, 1.0F / 3, 2.0F / 3}, {0, 0.25F, 0.5F, 0.75F}};
    const uint32_t *const times = field->times;
    const uint16_t *const steps = field->steps;
    float *at = timing->window_times;
    for (size_t i = 0; i < field->count; i++) {
        const uint32_t ticks = times[i + 1] - times[i];
        if (steps[i] > 2 * shortest || ticks == 0) {
            return false;
        }
        const float start = (float)(int32_t)(times[i] - times[0]);
#pragma omp simd
        for (size_t k = 0; k < LONGEST_STEP; k++) {
            at[k] = start + (float)(int32_t)ticks * shares[steps[i]][k];
        }
        at += steps[i];
    }
    at = timing->window_times + field->windows;
    for (size_t i = field->first; i < field->count; at += steps[i++]) {
        timing->eight_cells[i] = at[0] - at[-MC_FLOPPY_EIGHT_CELLS];
    }
    return true;
}

__attribute__((always_inline)) static inline bool
measure_mfm(mc_floppy_timing *timing, const mc_floppy_field_transitions *field,
            const mc_floppy_range *ranges, float *short_terms, float *spacings)
{
    const uint32_t *const times = field->times;
    const uint16_t *const steps = field->steps;
    const mc_floppy_range shortest = ranges[MC_FLOPPY_SHORTEST];
    const mc_floppy_range middle = ranges[MC_FLOPPY_MIDDLE];
    const mc_floppy_range longest = ranges[MC_FLOPPY_LONGEST];
    const mc_floppy_range average = ranges[MC_FLOPPY_SHORT_TERM];
    const float per_eight_cells = (float)(100 / (8 * field->cell));
    const size_t count = field->count;
    int32_t missed = 0;
#pragma omp simd reduction(| : missed)
    for (size_t i = field->first; i < count; i++) {
        const int32_t step = steps[i];
        const float short_term = timing->eight_cells[i] * per_eight_cells - 100;
        const float spacing =
            800 * (float)(int32_t)(times[i + 1] - times[i]) / timing->eight_cells[i];
        short_terms[i] = short_term;
        spacings[i] = spacing;
        timing->short_term_bins[i] = mc_floppy_bin_of(MC_FLOPPY_SHORT_TERM, short_term);
        timing->spacing_bins[i] =
            mc_floppy_mfm_measure(step) * MC_FLOPPY_BINS + mc_floppy_bin_of(0, spacing);
        missed |= mc_floppy_is_outside(average, short_term) |
                  ((step < 3) & mc_floppy_is_outside(shortest, spacing)) |
                  ((step == 3) & mc_floppy_is_outside(middle, spacing)) |
                  ((step > 3) & mc_floppy_is_outside(longest, spacing));
    }
#pragma GCC unroll 4
    for (size_t i = field->first; i < count; i++) {
        timing->bins[MC_FLOPPY_SHORT_TERM * MC_FLOPPY_BINS + timing->short_term_bins[i]]++;
        timing->bins[timing->spacing_bins[i]]++;
    }
    return missed != 0;
}

bool mc_floppy_measure_mfm_plain(mc_floppy_timing *timing, const mc_floppy_field_transitions *field,
                                 const mc_floppy_range *ranges, float *short_terms, float *spacings)
{
    return measure_mfm(timing, field, ranges, short_terms, spacings);
}

#if MC_HAVE_AVX2
MC_TARGET_AVX2 static bool measure_mfm_avx2(mc_floppy_timing *timing,
                                            const mc_floppy_field_transitions *field,
                                            const mc_floppy_range *ranges, float *short_terms,
                                            float *spacings)
{
    return measure_mfm(timing, field, ranges, short_terms, spacings);
}

/* In MFM, eight cells reach back over at least so many intervals, and at most so many. */
enum {
    MIN_BACK = MC_FLOPPY_EIGHT_CELLS / LONGEST_STEP,
    MAX_BACK = MC_FLOPPY_EIGHT_CELLS / SHORTEST_MFM_STEP
};

MC_TARGET_AVX2 static bool is_all_mfm(const mc_floppy_field_transitions *field)
{
    const uint32_t *const times = field->times;
    const uint16_t *const steps = field->steps;
    const size_t count = field->count;
    int32_t wrong = 0;
#pragma omp simd reduction(| : wrong)
    for (size_t i = 0; i < count; i++) {
        wrong |=
            (steps[i] < SHORTEST_MFM_STEP) | (steps[i] > LONGEST_STEP) | (times[i + 1] == times[i]);
    }
    return wrong == 0;
}

/* Each transition goes back an interval at a time until it has passed 16 windows, and interpolates
 * in that interval. For example, steps of 3, 4, 3, 4 and 3 come to 17, so the eight cells start a
 * third of the way into the earliest. All make the same number of tries, to keep in step. */
MC_TARGET_AVX2 static void look_back(float *eight_cells, const mc_floppy_field_transitions *field)
{
    const uint32_t *const times = field->times;
    const uint16_t *const steps = field->steps;
    const uint32_t origin = times[0];
    const size_t count = field->count;
#pragma omp simd
    for (size_t i = field->first; i < count; i++) {
        int32_t windows = steps[i - 1] + steps[i - 2] + steps[i - 3] + steps[i - MIN_BACK];
        int32_t step = steps[i - MIN_BACK];
        uint32_t start = times[i - MIN_BACK];
        uint32_t end = times[i - MIN_BACK + 1];
#pragma GCC unroll 4
        for (size_t back = MIN_BACK + 1; back <= MAX_BACK; back++) {
            const int32_t further = -(windows < MC_FLOPPY_EIGHT_CELLS); /* all ONEs, or 0 */
            const int32_t earlier = steps[i - back];
            windows += earlier & further;
            step ^= (step ^ earlier) & further;
            end ^= (end ^ start) & (uint32_t)further;
            start ^= (start ^ times[i - back]) & (uint32_t)further;
        }
        const float share = (float)(windows - MC_FLOPPY_EIGHT_CELLS) / (float)step;
        eight_cells[i] = (float)(int32_t)(times[i] - origin) -
                         ((float)(int32_t)(start - origin) + (float)(int32_t)(end - start) * share);
    }
}
#endif

bool mc_floppy_find_eight_cells(mc_floppy_timing *timing, const mc_floppy_field_transitions *field,
                                mc_modulation modulation)
{
#if MC_HAVE_AVX2
    if (modulation == MC_MFM && field->first >= MAX_BACK && mc_cpu_has_avx2() &&
        is_all_mfm(field)) {
        look_back(timing->eight_cells, field);
        return true;
    }
#endif
    return mc_floppy_find_eight_cells_plain(timing, field, modulation);
}

bool mc_floppy_measure_mfm(mc_floppy_timing *timing, const mc_floppy_field_transitions *field,
                           const mc_floppy_range *ranges, float *short_terms, float *spacings)
{
#if MC_HAVE_AVX2
    if (mc_cpu_has_avx2()) {
        return measure_mfm_avx2(timing, field, ranges, short_terms, spacings);
    }
#endif
    return mc_floppy_measure_mfm_plain(timing, field, ranges, short_terms, spacings);
}
