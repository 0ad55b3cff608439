/* The density of recording (7.3): each block's, the long-term average, and the short-term one. */
#include "validator/iso4057/checks.h"

#include <math.h>

enum { AVERAGED = MC_ISO4057_AVERAGED };

static double percent_of_nominal(const mc_iso4057_checks *checks, double spacing)
{
    return 100 * spacing * checks->source.mm_per_unit / checks->nominal_mm;
}

/* 7.3.1 */
static void check_nominal(const mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:7.3.1:nominal-density");
    const double percent = percent_of_nominal(checks, block->spacing);
    if (checks->source.mm_per_unit == 0) {
        mc_not_assessed(check, MC_ISO4057_NEEDS_SPEED);
    } else {
        MC_MEASURE(check, percent, 0, MC_ISO4057_BLOCK_WHERE(block));
    }
}

/* 7.3.2 */
static void check_long_term(const mc_iso4057_checks *checks, const mc_iso4057_pool *pool)
{
    const double blocks = (double)(pool->last_block - pool->first_block + 1);
    const double percent = percent_of_nominal(checks, pool->sum / pool->count);
    const double uncertainty =
        percent_of_nominal(checks, blocks * checks->source.resolution / pool->count);
    if (checks->source.mm_per_unit > 0) {
        MC_MEASURE(mc_check_of(checks->judge, "iso4057:7.3.2:long-term"), percent, uncertainty,
                   MC_ISO4057_POOL_WHERE(pool));
    }
}

/* 7.3.3, for one block: one finding, at its worst bit, and a count of all its misses. */
static void check_short_term(const mc_iso4057_checks *checks, const mc_iso4057_timed_block *timed,
                             const float *averages, double long_term)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:7.3.3:short-term");
    /* The averages are floats, good to a part in ten million. */
    const double rounding = 2e-5;
    const double uncertainty = 100 * checks->source.resolution / AVERAGED / long_term + rounding;
    const double min = mc_limit(check, "min") - rounding;
    const double max = mc_limit(check, "max") + rounding;
    uint64_t passed = 0;
    uint64_t missed = 0;
    double worst = 100;
    size_t worst_bit = 0;
    mc_at_station(checks->judge, timed->number);
    for (size_t bit = 0; bit < timed->count; bit++) {
        const double percent = 100 * averages[bit] / long_term;
        const bool inside = percent >= min && percent <= max;
        if (averages[bit] == 0 || (inside && !checks->source.capture)) {
            continue;
        }
        mc_observe(check, percent, 1);
        passed += inside;
        missed += !inside;
        if (fabs(percent - 100) > fabs(worst - 100)) {
            worst = percent;
            worst_bit = bit;
        }
    }
    mc_pass_many(check, passed);
    if (missed > 0) {
        mc_measure_missed(check, worst, uncertainty,
                          MC_TEXT("%s bit %zu", MC_ISO4057_BLOCK_WHERE(timed), worst_bit + 1));
        mc_more_misses(check, missed - 1);
    }
}

static void release_averages(mc_iso4057_checks *checks, const mc_iso4057_pool *pool)
{
    mc_iso4057_density *const density = &checks->density;
    const float *averages = density->averages;
    for (size_t i = 0; i < density->block_count; i++) {
        check_short_term(checks, &density->blocks[i], averages, pool->sum / pool->count);
        averages += density->blocks[i].count;
    }
    density->block_count = density->average_count = 0;
    density->open = (mc_iso4057_pool){0};
}

/* Returns the block's short-term averages, or NULL. */
static float *keep_averages(mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    mc_iso4057_density *const density = &checks->density;
    const mc_iso4057_bits *const bits = block->bits;
    float *const all =
        mc_grow(density->averages, &density->average_capacity, density->average_count + bits->count,
                sizeof *all, &checks->deferred_error);
    density->averages = all ? all : density->averages;
    mc_iso4057_timed_block *const blocks =
        mc_grow(density->blocks, &density->block_capacity, density->block_count + 1, sizeof *blocks,
                &checks->deferred_error);
    density->blocks = blocks ? blocks : density->blocks;
    if (!all || !blocks) {
        return NULL;
    }
    blocks[density->block_count++] =
        (mc_iso4057_timed_block){block->track, block->number, bits->count};
    float *const averages = all + density->average_count;
    density->average_count += bits->count;
    for (size_t bit = 0; bit < bits->count; bit++) {
        averages[bit] = bit <= AVERAGED ? 0
                                        : (float)((bits->items[bit - 1].position -
                                                   bits->items[bit - 1 - AVERAGED].position) /
                                                  AVERAGED);
    }
    return averages;
}

static bool is_long_enough(const mc_iso4057_checks *checks, const mc_iso4057_pool *pool)
{
    mc_check *const check = mc_check_of(checks->judge, "iso4057:7.3.2:long-term");
    return pool->count >= mc_limit(check, "bits") ||
           pool->sum * checks->source.mm_per_unit >= mc_limit(check, "length-mm");
}

static void leave_unassessed(const mc_iso4057_checks *checks)
{
    static const char *const ids[] = {"iso4057:7.3.3:short-term", "iso4057:7.3.3:rate",
                                      "iso4057:7.4.1:with-phase", "iso4057:7.4.1:without-phase",
                                      "iso4057:7.4.2:phase-spacing"};
    for (size_t i = 0; checks->source.capture && i < MC_COUNT(ids); i++) {
        mc_not_assessed(mc_check_of(checks->judge, ids[i]), "a damaged block cannot be timed");
    }
}

void mc_iso4057_check_timing(mc_iso4057_checks *checks, const mc_iso4057_block *block)
{
    mc_iso4057_density *const density = &checks->density;
    if (block->bits->violations > 0 || block->lost) {
        leave_unassessed(checks);
        return;
    }
    check_nominal(checks, block);
    float *const averages = keep_averages(checks, block);
    if (!averages) {
        return;
    }
    if (checks->source.capture) {
        mc_iso4057_check_spacings(checks, block, averages);
    }
    const double spacings = (double)(block->bits->count - 1);
    mc_iso4057_pool_add(&density->open, block, block->spacing * spacings, spacings);
    mc_iso4057_pool_add(&density->all, block, block->spacing * spacings, spacings);
    if (is_long_enough(checks, &density->open)) {
        if (density->full.count > 0) {
            check_long_term(checks, &density->full);
        }
        density->full = density->open;
        release_averages(checks, &density->full);
    }
}

static void report_figure(const mc_iso4057_checks *checks)
{
    mc_judge *const judge = checks->judge;
    const mc_iso4057_pool *const all = &checks->density.all;
    const double spacing = all->sum / all->count;
    const double percent = percent_of_nominal(checks, spacing);
    if (checks->source.capture) {
        mc_note_fact(judge, "bit rate", "%.0f bit/s, which at nominal density is %.2f in/s",
                     1 / spacing, checks->nominal_mm / MC_ISO4057_MM_PER_INCH / spacing);
    } else {
        mc_not_assessed(mc_check_of(judge, "iso4057:7.3.3:short-term"),
                        "cells do not show where in its window a transition lies; needs flux or "
                        "signal");
    }
    if (checks->source.mm_per_unit == 0) {
        mc_rest_not_assessed(judge, "iso4057:7.3.2:", MC_ISO4057_NEEDS_SPEED);
        return;
    }
    mc_check *const check = mc_check_of(judge, "iso4057:7.3.2:long-term");
    mc_note_fact(judge, "bit spacing", "%.3f µm, %.2f %% of nominal",
                 10 * percent * checks->nominal_mm, percent);
    const char *const reason = MC_TEXT(
        "the blocks make up only %.3f m of the %g m that are needed; "
        "their spacing is %.2f %% of nominal",
        all->sum * checks->source.mm_per_unit / 1000, mc_limit(check, "length-mm") / 1000, percent);
    if (!is_long_enough(checks, all) && mc_fit_of(check, percent, 0) != MC_FIT_INSIDE) {
        mc_unverified(check, reason);
    }
    mc_rest_not_assessed(judge, "iso4057:7.3.2:", reason);
}

/* A track too short for a pool of its own shares one with the next. */
void mc_iso4057_end_timing(mc_iso4057_checks *checks, bool last_track)
{
    mc_iso4057_density *const density = &checks->density;
    const mc_iso4057_pool pool = mc_iso4057_pool_join(&density->full, &density->open);
    if (density->full.count > 0) {
        check_long_term(checks, &pool);
    } else if (last_track && pool.count < density->all.count && pool.count > 0) {
        mc_not_assessed(mc_check_of(checks->judge, "iso4057:7.3.2:long-term"),
                        checks->source.mm_per_unit > 0
                            ? MC_TEXT("%s is too short to average", MC_ISO4057_POOL_WHERE(&pool))
                            : MC_ISO4057_NEEDS_SPEED);
    }
    if (density->full.count > 0 || last_track) {
        release_averages(checks, &pool);
        density->full = (mc_iso4057_pool){0};
    }
    if (last_track && density->all.count > 0) {
        report_figure(checks);
    }
}

void mc_iso4057_density_free(mc_iso4057_density *density)
{
    free(density->averages);
    free(density->blocks);
}
