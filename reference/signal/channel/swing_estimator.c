#include "reference/signal/channel/swing_estimator.h"

#include "reference/base/memory.h"

#include <math.h>

/* All of these, and the quantiles below, were chosen by trial on generated signals. */
enum {
    MIN_FRAMES = 32,
    MIN_EVEN_CHUNKS = 16,
    NOISE_SPACINGS = 64,  /* in a joined chunk; the detector's base follows what is slower */
    MIN_QUIET_JOINED = 4, /* fewer may all hold a faint part of a burst */
    MIN_SIGNAL_RATIO = 4, /* a signal's range over that of the quietest chunks */
    MAX_CLICK_RATIO = 50, /* a click's range over a signal's */
    MIN_SWING_RATIO = 8,  /* the swing over the noise */
    MIN_STEADY_RATIO = 20 /* deviation over noise, as supposed of a signal that never rests */
};
static const float quiet_share = 0.35F; /* of the greatest range */

/* For a signal that never rests. */
static const float max_steady_roughness = 0.9F; /* over its deviation; 1 for white noise */
static const float max_steady_crest = 4.2F;     /* range over deviation; 2.8 for a sine */
static const float min_even_share = 0.88F;      /* its small ranges over its great ones */

bool mc_chunk_of(const float *samples, size_t stride, size_t count, mc_chunk *chunk)
{
    if (count < MIN_FRAMES) {
        return false;
    }
    const float first = samples[0];
    float min = first;
    float max = first;
    float sum = 0;
    float squares = 0;
    float difference_squares = 0;
    for (size_t i = 1; i < count; i++) {
        const float value = samples[i * stride];
        min = value < min ? value : min;
        max = value > max ? value : max;
        sum += value - first;
        squares += (value - first) * (value - first);
        const float second_difference =
            i < 2 ? 0 : value - 2 * samples[(i - 1) * stride] + samples[(i - 2) * stride];
        difference_squares += second_difference * second_difference;
    }
    const float offset = sum / (float)count;
    *chunk = (mc_chunk){min, max, first + offset,
                        sqrtf(fmaxf(0, squares / (float)count - offset * offset)),
                        sqrtf(difference_squares / (6 * (float)(count - 2)))};
    return !isnan(sum) && min > -MC_MAX_VOLTS && max < MC_MAX_VOLTS;
}

typedef enum field { MINIMUM, MAXIMUM, MEAN, DEVIATION, ROUGHNESS, RANGE } field;

static float field_of(const mc_chunk *chunk, field which)
{
    const float fields[] = {chunk->min,       chunk->max,       chunk->mean,
                            chunk->deviation, chunk->roughness, chunk->max - chunk->min};
    return fields[which];
}

/* The chunks whose range is above `min` and at most `max`. */
typedef struct selection {
    const mc_chunk *chunks;
    size_t count;
    float min, max;
    float *scratch;
} selection;

static size_t gather(const selection *from, field which)
{
    size_t count = 0;
    for (size_t i = 0; i < from->count; i++) {
        const float range = field_of(&from->chunks[i], RANGE);
        if (range > from->min && range <= from->max) {
            from->scratch[count++] = field_of(&from->chunks[i], which);
        }
    }
    return count;
}

static int rising(const void *left, const void *right)
{
    const float a = *(const float *)left;
    const float b = *(const float *)right;
    return (a > b) - (a < b);
}

static float quantile(const selection *from, field which, double share)
{
    const size_t count = gather(from, which);
    qsort(from->scratch, count, sizeof *from->scratch, rising);
    return count > 0 ? from->scratch[lrint(share * (double)(count - 1))] : 0;
}

/* The greatest range, or the third greatest if that is a signal too: one click can reach two
 * chunks. */
static float greatest_range(const selection *all)
{
    const float quietest = quantile(all, RANGE, 0.1);
    const float *const end = all->scratch + all->count;
    const bool clicks = all->count > 2 && end[-3] > MIN_SIGNAL_RATIO * quietest &&
                        end[-3] > end[-1] / MAX_CLICK_RATIO;
    return clicks ? end[-3] : end[-1];
}

static void measure_rest(selection quiet, mc_swing *swing)
{
    swing->signal = swing->rests = true;
    swing->base = quantile(&quiet, MEAN, 0.5);
    /* Digital silence that pads a noisy capture says nothing of its noise. */
    selection noisy = quiet;
    noisy.min = 0;
    swing->quietest = quantile(&noisy, DEVIATION, 0);
    if (2 * gather(&noisy, RANGE) > gather(&quiet, RANGE)) {
        quiet = noisy;
    }
    /* A low quantile keeps weak signals out; the factor undoes its bias. */
    swing->noise = 1.1F * quantile(&quiet, DEVIATION, 0.1);
    swing->white_noise = fminf(swing->noise, 1.15F * quantile(&quiet, ROUGHNESS, 0.1));
}

static void measure_steady(const selection *active, mc_swing *swing)
{
    const float deviation = quantile(active, DEVIATION, 0.5);
    const float roughness = quantile(active, ROUGHNESS, 0.5);
    /* Narrow pulses have the crest factor of noise, but unlike it they always reach the same
     * height. */
    const bool even = active->count >= MIN_EVEN_CHUNKS &&
                      quantile(active, RANGE, 0.1) > min_even_share * quantile(active, RANGE, 0.9);
    swing->signal = (even || quantile(active, RANGE, 0.5) < max_steady_crest * deviation) &&
                    roughness < max_steady_roughness * deviation;
    swing->base = quantile(active, MEAN, 0.5);
    swing->noise = swing->white_noise = fminf(roughness, deviation / MIN_STEADY_RATIO);
}

bool mc_swing_of(const mc_chunk *chunks, size_t count, mc_swing *swing, mc_error *error)
{
    *swing = (mc_swing){0};
    if (count == 0) {
        return true;
    }
    const selection all = {chunks, count, -1, INFINITY, mc_allocate(count, sizeof(float), error)};
    if (!all.scratch) {
        return false;
    }
    selection quiet = all;
    selection active = all;
    quiet.max = active.min = quiet_share * greatest_range(&all);
    mc_swing found = {.active_chunks = gather(&active, RANGE)};
    if (found.active_chunks < count) {
        measure_rest(quiet, &found);
    } else {
        measure_steady(&active, &found);
    }
    found.low = quantile(&active, MINIMUM, 0.2) + found.noise;
    found.high = quantile(&active, MAXIMUM, 0.8) - found.noise;
    if (found.signal && found.high - found.low > MIN_SWING_RATIO * found.noise) {
        *swing = found;
    }
    free(all.scratch);
    return true;
}

static mc_chunk join(const mc_chunk *chunks, size_t count)
{
    mc_chunk joined = chunks[0];
    double sum = 0;
    double squares = 0;
    double roughness_squares = 0;
    for (const mc_chunk *chunk = chunks; chunk < chunks + count; chunk++) {
        const double offset = (double)chunk->mean - chunks[0].mean;
        joined.min = fminf(joined.min, chunk->min);
        joined.max = fmaxf(joined.max, chunk->max);
        sum += offset;
        squares += offset * offset + (double)chunk->deviation * chunk->deviation;
        roughness_squares += (double)chunk->roughness * chunk->roughness;
    }
    const double offset = sum / (double)count;
    joined.mean += (float)offset;
    joined.deviation = (float)sqrt(fmax(0, squares / (double)count - offset * offset));
    joined.roughness = (float)sqrt(roughness_squares / (double)count);
    return joined;
}

bool mc_swing_refine_noise(mc_chunk *chunks, size_t count, double spacing, mc_swing *swing,
                           mc_error *error)
{
    const double wanted = NOISE_SPACINGS * spacing / MC_CHUNK_FRAMES;
    if (!swing->rests || wanted < 2 || wanted > (double)count) {
        return true;
    }
    const size_t each = (size_t)wanted;
    const size_t joined = count / each;
    for (size_t i = 0; i < joined; i++) {
        chunks[i] = join(chunks + i * each, each);
    }
    mc_swing found;
    if (!mc_swing_of(chunks, joined, &found, error)) {
        return false;
    }
    if (found.rests && joined - found.active_chunks >= MIN_QUIET_JOINED) {
        /* The white part was already measured well. */
        const float slow = sqrtf(found.noise * found.noise - found.white_noise * found.white_noise);
        swing->noise = fmaxf(swing->noise, hypotf(swing->white_noise, slow));
        swing->quietest = found.quietest;
    }
    return true;
}
