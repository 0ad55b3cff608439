/* Parts a channel's stretches into quiet and loud ones, and measures both. */
#include "reference/signal/channel/swing.h"

#include "reference/base/memory.h"

#include <math.h>

enum {
    MIN_FRAMES = 32,
    EVEN_MIN_STRETCHES = 16,
    SIGNAL_MIN_CALMS = 4,   /* a signal's range over that of a calm stretch */
    CLICK_MAX_SIGNALS = 50, /* a click's range over a signal's */
    SWING_MIN_NOISES = 8,
    STEADY_MIN_NOISES = 20 /* deviation over noise, as supposed of a signal that never rests */
};

#define QUIET_SHARE 0.35F     /* of the greatest range */
#define STEADY_MAX_ROUGH 0.9F /* roughness over deviation, of a signal that never rests */
#define STEADY_MAX_CREST 4.2F /* range over deviation, of the same; 2.8 for a sine */
#define EVEN_MIN_SHARE 0.88F  /* of a great range, that a small one of the same has */

bool mc_stretch_of(const float *samples, size_t stride, size_t count, mc_stretch *stretch)
{
    if (count < MIN_FRAMES) {
        return false;
    }
    const float first = samples[0];
    float least = first;
    float greatest = first;
    float sum = 0;
    float squares = 0;
    float bends = 0;
    for (size_t i = 1; i < count; i++) {
        const float value = samples[i * stride];
        least = value < least ? value : least;
        greatest = value > greatest ? value : greatest;
        sum += value - first;
        squares += (value - first) * (value - first);
        const float bend =
            i < 2 ? 0 : value - 2 * samples[(i - 1) * stride] + samples[(i - 2) * stride];
        bends += bend * bend;
    }
    const float offset = sum / (float)count;
    *stretch = (mc_stretch){least, greatest, first + offset,
                            sqrtf(fmaxf(0, squares / (float)count - offset * offset)),
                            sqrtf(bends / (6 * (float)(count - 2)))};
    return !isnan(sum) && least > -MC_SWING_MAX_VOLTS && greatest < MC_SWING_MAX_VOLTS;
}

typedef enum field { LEAST, GREATEST, MEAN, DEVIATION, ROUGHNESS, RANGE } field;

static float field_of(const mc_stretch *stretch, field which)
{
    const float fields[] = {stretch->least,     stretch->greatest,
                            stretch->mean,      stretch->deviation,
                            stretch->roughness, stretch->greatest - stretch->least};
    return fields[which];
}

/* The stretches whose range is above `least` and at most `most`. */
typedef struct selection {
    const mc_stretch *stretches;
    size_t count;
    float least, most;
    float *scratch;
} selection;

static size_t gather(const selection *from, field which)
{
    size_t count = 0;
    for (size_t i = 0; i < from->count; i++) {
        const float range = field_of(&from->stretches[i], RANGE);
        if (range > from->least && range <= from->most) {
            from->scratch[count++] = field_of(&from->stretches[i], which);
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

/* The greatest range, unless a click in one stretch stands above a signal in others. */
static float greatest_range(const selection *all)
{
    const float calm = quantile(all, RANGE, 0.1);
    const float *const end = all->scratch + all->count;
    const bool clicks = all->count > 2 && end[-3] > SIGNAL_MIN_CALMS * calm &&
                        end[-3] > end[-1] / CLICK_MAX_SIGNALS;
    return clicks ? end[-3] : end[-1];
}

static void measure_rest(selection quiet, mc_swing *swing)
{
    swing->signal = swing->rests = true;
    swing->base = quantile(&quiet, MEAN, 0.5);
    /* Digital silence that pads a noisy capture says nothing of its noise. */
    selection noisy = quiet;
    noisy.least = 0;
    if (2 * gather(&noisy, RANGE) > gather(&quiet, RANGE)) {
        quiet = noisy;
    }
    /* A low quantile keeps weak signals out; the factor undoes its bias. */
    swing->noise = 1.1F * quantile(&quiet, DEVIATION, 0.1);
    swing->white_noise = fminf(swing->noise, 1.15F * quantile(&quiet, ROUGHNESS, 0.1));
}

static void measure_steady(const selection *loud, mc_swing *swing)
{
    const float deviation = quantile(loud, DEVIATION, 0.5);
    const float roughness = quantile(loud, ROUGHNESS, 0.5);
    /* Narrow pulses have the crest of noise, but unlike it they always reach the same height. */
    const bool even = loud->count >= EVEN_MIN_STRETCHES &&
                      quantile(loud, RANGE, 0.1) > EVEN_MIN_SHARE * quantile(loud, RANGE, 0.9);
    swing->signal = (even || quantile(loud, RANGE, 0.5) < STEADY_MAX_CREST * deviation) &&
                    roughness < STEADY_MAX_ROUGH * deviation;
    swing->base = quantile(loud, MEAN, 0.5);
    swing->noise = swing->white_noise = fminf(roughness, deviation / STEADY_MIN_NOISES);
}

bool mc_swing_of(const mc_stretch *stretches, size_t count, mc_swing *swing, mc_error *error)
{
    *swing = (mc_swing){0};
    if (count == 0) {
        return true;
    }
    const selection all = {stretches, count, -1, INFINITY,
                           mc_allocate(count, sizeof(float), error)};
    if (!all.scratch) {
        return false;
    }
    selection quiet = all;
    selection loud = all;
    quiet.most = loud.least = QUIET_SHARE * greatest_range(&all);
    mc_swing found = {.loud_stretches = gather(&loud, RANGE)};
    if (found.loud_stretches < count) {
        measure_rest(quiet, &found);
    } else {
        measure_steady(&loud, &found);
    }
    found.low = quantile(&loud, LEAST, 0.2) + found.noise;
    found.high = quantile(&loud, GREATEST, 0.8) - found.noise;
    if (found.signal && found.high - found.low > SWING_MIN_NOISES * found.noise) {
        *swing = found;
    }
    free(all.scratch);
    return true;
}
