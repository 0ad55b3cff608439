/* The amplitude of the read signal (7.5), as a share of the Standard Reference Amplitude. */
#include "validator/iso4057/checks.h"

#include <math.h>

#define HALF_BIT_MAX 0.75 /* of a bit: midway between a half and a whole one */
#define FIT_DOUBT 0.015   /* the share by which fitting a peak may miss its height */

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
        peaks ? "amplitudes count from a reference cartridge: give --set reference-amplitude"
              : "needs the read head's own voltage (7.2) and --set reference-amplitude, or "
                "measurements";
    for (size_t i = 0; i < MC_COUNT(ids) && checks->source.capture && checks->reference == 0; i++) {
        mc_not_assessed(mc_check_of(checks->judge, ids[i]), reason);
    }
}

double mc_iso4057_unseen_percent(const mc_iso4057_checks *checks)
{
    return 200 * checks->source.channels.threshold / checks->reference;
}

bool mc_iso4057_has_faded(mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    const mc_iso4057_bits *const bits = block->bits;
    return checks->reference > 0 && !block->blurred && bits->flaws > 0 &&
           bits->items[bits->first_flaw].missing &&
           mc_fit_of(mc_check_of(checks->judge, "iso4057:7.5.3:minimum"),
                     mc_iso4057_unseen_percent(checks), 0) != MC_FIT_INSIDE;
}

/* A block's misses of one rule, which give one finding. */
typedef struct extreme {
    mc_check *check;
    double direction; /* +1 where more is worse */
    uint64_t missed;
    double worst;
    size_t point;
} extreme;

static void measure(extreme *e, double percent, size_t point)
{
    if (!mc_measure_passes(e->check, percent) &&
        (e->missed++ == 0 || (percent - e->worst) * e->direction > 0)) {
        e->worst = percent;
        e->point = point;
    }
}

static void report(const mc_iso4057_checks *checks, const mc_iso4057_block *block, const extreme *e)
{
    if (e->missed > 0) {
        mc_measure_missed(
            e->check, e->worst, FIT_DOUBT * e->worst + mc_iso4057_unseen_percent(checks) / 2,
            MC_TEXT("%s transition %zu", MC_ISO4057_BLOCK_WHERE(block), e->point + 1));
        mc_more_misses(e->check, e->missed - 1);
    }
}

/* 7.5.1 */
static void check_average(const mc_iso4057_checks *checks, const mc_iso4057_pool *pool)
{
    const double percent = pool->sum / pool->count;
    MC_MEASURE(mc_check_of(checks->judge, "iso4057:7.5.1:average"), percent, FIT_DOUBT * percent,
               MC_ISO4057_POOL_WHERE(pool));
}

static void fill_pool(mc_iso4057_checks *checks)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:7.5.1:average");
    if (checks->open_swing_transitions < mc_limit(check, "transitions")) {
        return;
    }
    if (checks->full_swing.count > 0) {
        check_average(checks, &checks->full_swing);
    }
    checks->full_swing = checks->open_swing;
    checks->open_swing = (mc_iso4057_pool){0};
    checks->open_swing_transitions = 0;
}

static bool is_half_bit(const mc_iso4057_block *block, size_t point)
{
    return point > 0 && point < block->burst.count &&
           block->burst.points[point].time - block->burst.points[point - 1].time <
               HALF_BIT_MAX * block->spacing;
}

/* Swings over half a bit are at 126 ftpmm, and the others at 63. A pulse next to a wider space
 * stands higher, so the average takes only those with close neighbours on both sides. */
void mc_iso4057_check_amplitudes(mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    if (checks->reference == 0) {
        return;
    }
    extreme greatest = {mc_check_of(checks->judge, "iso4057:7.5.2:maximum"), 1, 0, 0, 0};
    extreme least = {mc_check_of(checks->judge, "iso4057:7.5.3:minimum"), -1, 0, 0, 0};
    const mc_iso4057_point *const points = block->burst.points;
    for (size_t i = 1; i < block->burst.count; i++) {
        const double percent =
            100 * ((double)points[i - 1].amplitude + points[i].amplitude) / checks->reference;
        measure(&least, percent, i);
        if (!is_half_bit(block, i)) {
            measure(&greatest, percent, i);
            continue;
        }
        checks->open_swing_transitions++;
        if (is_half_bit(block, i - 1) && is_half_bit(block, i + 1)) {
            mc_iso4057_pool_add(&checks->open_swing, block, percent, 1);
        }
    }
    if (mc_iso4057_has_faded(checks, block)) {
        mc_fail(least.check,
                MC_TEXT("%s bit %zu", MC_ISO4057_BLOCK_WHERE(block), block->bits->first_flaw + 1),
                MC_TEXT("no signal above %.1f %%", mc_iso4057_unseen_percent(checks)),
                MC_TEXT("at least %g %%", mc_limit(least.check, "min")));
    } else {
        report(checks, block, &least);
    }
    report(checks, block, &greatest);
    fill_pool(checks);
}

void mc_iso4057_end_amplitudes(mc_iso4057_checks *checks)
{
    const mc_iso4057_pool pool = mc_iso4057_pool_join(&checks->full_swing, &checks->open_swing);
    if (checks->full_swing.count > 0) {
        check_average(checks, &pool);
    } else if (pool.count > 0) {
        mc_not_assessed(mc_check_of(checks->judge, "iso4057:7.5.1:average"),
                        MC_TEXT("only %.0f transitions at 126 ftpmm are there to average, at "
                                "%.1f %% of the reference",
                                checks->open_swing_transitions, pool.sum / pool.count));
    }
}
