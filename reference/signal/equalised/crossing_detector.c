#include "reference/signal/equalised/crossing_detector.h"

#include "reference/base/bytes.h"
#include "reference/base/memory.h"

#include <math.h>

enum {
    CHUNK = MC_FIR_CHUNK,
    BLOCK = 96, /* chunks that are searched at one time */
    /* Chunks on each side that set the threshold. The quiet chunk before a burst may be followed by
     * one that holds only the foot of the first pulse. */
    NEARBY = 2
};

static const float min_pulse = 0.4F; /* of the greatest nearby. Tuned */

/* Cells. Two transitions the same way have one the other way between them, so two such crossings
 * that are closer than this are one transition, on which noise has crossed three times. */
static const double same_transition = 1.5;

bool mc_crossings_reserve(mc_crossings *crossings, size_t wanted, mc_error *error)
{
    size_t capacity = crossings->capacity;
    double *const positions =
        mc_grow(crossings->positions, &capacity, wanted, sizeof *positions, error);
    if (!positions) {
        return false;
    }
    crossings->positions = positions;
    int8_t *const signs = mc_grow(crossings->signs, &crossings->capacity, wanted, 1, error);
    crossings->signs = signs ? signs : crossings->signs;
    crossings->capacity = mc_min_size(crossings->capacity, capacity);
    return signs != NULL;
}

void mc_crossings_free(mc_crossings *crossings)
{
    free(crossings->positions);
    free(crossings->signs);
    *crossings = (mc_crossings){0};
}

/* The outputs of one filter, for a block and the chunks near it. */
typedef struct output {
    float values[(BLOCK + 2 * NEARBY) * CHUNK];
    mc_fir_summary summaries[BLOCK + 2 * NEARBY];
} output;

static void add_chunk(const output *timing, const output *gate, size_t chunk, double origin,
                      mc_crossings *found)
{
    const mc_fir_summary *const pulses = gate->summaries + chunk;
    float peak = 0;
    for (const mc_fir_summary *near = pulses - NEARBY; near <= pulses + NEARBY; near++) {
        peak = near->peak > peak ? near->peak : peak;
    }
    const float threshold = 2 * min_pulse * peak; /* for the sum of two values */
    const uint64_t positive = timing->summaries[chunk].positive;
    const uint64_t before = positive << 1 | timing->summaries[chunk - 1].positive >> (CHUNK - 1);
    double *const positions = found->positions;
    int8_t *const signs = found->signs;
    size_t count = found->count;
    /* Most crossings of noise are where the gate has the wrong sign. */
    for (uint64_t left = (positive ^ before) & ~(positive ^ pulses->positive); left;
         left &= left - 1) {
        const int at = __builtin_ctzll(left);
        const float *const value = timing->values + chunk * CHUNK + at;
        const float *const pulse = gate->values + chunk * CHUNK + at;
        positions[count] = origin + (double)((float)at - value[0] / (value[0] - value[-1]));
        signs[count] = (int8_t)(2 * (int)(positive >> at & 1) - 1);
        count += fabsf(pulse[-1] + pulse[0]) > threshold;
    }
    found->count = count;
}

static void merge_repeats(mc_crossings *found, double cell)
{
    double *const positions = found->positions;
    int8_t *const signs = found->signs;
    size_t kept = mc_min_size(found->count, 1);
    for (size_t i = 1; i < found->count; i++) {
        if (signs[i] == signs[kept - 1] &&
            positions[i] - positions[kept - 1] < same_transition * cell) {
            positions[kept - 1] = (positions[kept - 1] + positions[i]) / 2;
        } else if (kept++ < i) {
            positions[kept - 1] = positions[i];
            signs[kept - 1] = signs[i];
        }
    }
    found->count = kept;
}

bool mc_detect_crossings(const mc_detector_filters *filters, const float *samples, size_t chunks,
                         double cell, mc_crossings *found, mc_error *error)
{
    mc_fir_kernel *const filter = mc_fir_kernel_best();
    output timing;
    output gate;
    found->count = 0;
    for (size_t first = MC_CROSSING_MARGIN; first + MC_CROSSING_MARGIN < chunks; first += BLOCK) {
        const size_t count = mc_min_size(BLOCK, chunks - MC_CROSSING_MARGIN - first);
        if (!mc_crossings_reserve(found, found->count + count * CHUNK, error)) {
            return false;
        }
        for (size_t i = 0; i < count + 2 * NEARBY; i++) {
            const size_t index = mc_min_size(mc_max_size(first + i - NEARBY, 1), chunks - 2);
            const float *const chunk = samples + index * CHUNK;
            timing.summaries[i] = filter(&filters->timing, chunk, timing.values + i * CHUNK);
            gate.summaries[i] = filter(&filters->gate, chunk, gate.values + i * CHUNK);
        }
        for (size_t i = NEARBY; i < count + NEARBY; i++) {
            add_chunk(&timing, &gate, i, (double)((first + i - NEARBY) * CHUNK), found);
        }
    }
    merge_repeats(found, cell);
    return true;
}
