/* The amplitude of the read signal (7.5), as a share of the Standard Reference Amplitude. */
#include "validator/iso4057/checks.h"

#include <math.h>

static const double max_half_bit = 0.75; /* of a bit: midway between a half and a whole one */

/* The share by which a fitted peak may be off in height. Chosen by trial on generated signals. */
static const double fit_uncertainty = 0.015;

void mc_iso4057_begin_amplitudes(mc_iso4057_checks *checks)
{
    static const char *const ids[] = {"iso4057:7.5.1:average", "iso4057:7.5.2:maximum",
                                      "iso4057:7.5.3:minimum", "iso4057:8.10.1:residual"};
    const bool peaks = checks->source.channels.waveform == MC_WAVEFORM_PEAKS;
    if (peaks) {
        checks->reference =
            mc_setting_number(mc_judge_context(checks->judge), "reference-amplitude", 0);
    }
    const char *const reason =
        peaks ? "amplitudes are relative to a reference cartridge: give --set reference-amplitude"
              : "needs the read head's own voltage (7.2) and --set reference-amplitude, or "
                "measurements";
    for (size_t i = 0; i < MC_COUNT(ids) && checks->source.capture && checks->reference == 0; i++) {
        mc_not_assessed(mc_check_of(checks->judge, ids[i]), reason);
    }
}

double mc_iso4057_threshold_percent(const mc_iso4057_checks *checks)
{
    return 200 * checks->source.channels.threshold / checks->reference;
}

bool mc_iso4057_has_faded(mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    const mc_iso4057_bits *const bits = block->bits;
    return checks->reference > 0 && !block->marginal && bits->violations > 0 &&
           bits->items[bits->first_violation].missing &&
           mc_fit_of(mc_check_of(checks->judge, "iso4057:7.5.3:minimum"),
                     mc_iso4057_threshold_percent(checks), 0) != MC_FIT_INSIDE;
}

/* A block's misses of one rule, which give one finding. */
typedef struct block_misses {
    mc_check *check;
    double direction; /* +1 where more is worse */
    uint64_t missed;
    double worst;
    size_t index;
} block_misses;

static void measure(block_misses *self, double percent, size_t index)
{
    if (!mc_measure_passes(self->check, percent) &&
        (self->missed++ == 0 || (percent - self->worst) * self->direction > 0)) {
        self->worst = percent;
        self->index = index;
    }
}

static void report(const mc_iso4057_checks *checks, const mc_iso4057_block *block,
                   const block_misses *self)
{
    if (self->missed > 0) {
        mc_measure_missed(
            self->check, self->worst,
            fit_uncertainty * self->worst + mc_iso4057_threshold_percent(checks) / 2,
            MC_TEXT("%s transition %zu", MC_ISO4057_BLOCK_WHERE(block), self->index + 1));
        mc_more_misses(self->check, self->missed - 1);
    }
}

/* 7.5.1 */
static void check_average(const mc_iso4057_checks *checks, const mc_iso4057_pool *pool)
{
    const double percent = pool->sum / pool->count;
    MC_MEASURE(mc_check_of(checks->judge, "iso4057:7.5.1:average"), percent,
               fit_uncertainty * percent, MC_ISO4057_POOL_WHERE(pool));
}

static void fill_pool(mc_iso4057_checks *checks)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:7.5.1:average");
    if (checks->open_transitions < mc_limit(check, "transitions")) {
        return;
    }
    if (checks->full_amplitude.count > 0) {
        check_average(checks, &checks->full_amplitude);
    }
    checks->full_amplitude = checks->open_amplitude;
    checks->open_amplitude = (mc_iso4057_pool){0};
    checks->open_transitions = 0;
}

static bool is_half_bit(const mc_iso4057_block *block, size_t index)
{
    return index > 0 && index < block->burst.count &&
           block->burst.transitions[index].time - block->burst.transitions[index - 1].time <
               max_half_bit * block->spacing;
}

/* The peak-to-peak amplitude is that of two adjacent pulses: at 126 ftpmm if they are half a bit
 * apart, and else at 63. A pulse beside a whole-bit interval stands higher, so the average of 7.5.1
 * takes only pairs with half-bit intervals on both sides. */
void mc_iso4057_check_amplitudes(mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    if (checks->reference == 0) {
        return;
    }
    block_misses maximum = {mc_check_of(checks->judge, "iso4057:7.5.2:maximum"), 1, 0, 0, 0};
    block_misses minimum = {mc_check_of(checks->judge, "iso4057:7.5.3:minimum"), -1, 0, 0, 0};
    const mc_transition *const transitions = block->burst.transitions;
    for (size_t i = 1; i < block->burst.count; i++) {
        const double percent = 100 *
                               ((double)transitions[i - 1].amplitude + transitions[i].amplitude) /
                               checks->reference;
        measure(&minimum, percent, i);
        if (!is_half_bit(block, i)) {
            measure(&maximum, percent, i);
            continue;
        }
        checks->open_transitions++;
        if (is_half_bit(block, i - 1) && is_half_bit(block, i + 1)) {
            mc_iso4057_pool_add(&checks->open_amplitude, block, percent, 1);
        }
    }
    if (mc_iso4057_has_faded(checks, block)) {
        mc_fail(
            minimum.check,
            MC_TEXT("%s bit %zu", MC_ISO4057_BLOCK_WHERE(block), block->bits->first_violation + 1),
            MC_TEXT("no signal above %.1f %%", mc_iso4057_threshold_percent(checks)),
            MC_TEXT("at least %g %%", mc_limit(minimum.check, "min")));
    } else {
        report(checks, block, &minimum);
    }
    report(checks, block, &maximum);
    fill_pool(checks);
}

void mc_iso4057_end_amplitudes(mc_iso4057_checks *checks)
{
    const mc_iso4057_pool pool =
        mc_iso4057_pool_join(&checks->full_amplitude, &checks->open_amplitude);
    if (checks->full_amplitude.count > 0) {
        check_average(checks, &pool);
    } else if (pool.count > 0) {
        mc_check *const check = mc_check_of(checks->judge, "iso4057:7.5.1:average");
        const double percent = pool.sum / pool.count;
        (mc_fit_of(check, percent, 0) == MC_FIT_INSIDE ? mc_not_assessed : mc_unverified)(
            check, MC_TEXT("only %.0f transitions at 126 ftpmm are there to average, at "
                           "%.1f %% of the reference",
                           checks->open_transitions, percent));
    }
}
