#include "reference/signal/channel/sample_grid.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Intervals one step off. A displaced transition gives two, so it takes more; how many more was
 * chosen by trial on generated captures. */
enum { MIN_SCATTERED = 8, MIN_SCATTERED_AT_USUAL_RATE = 3 };

/* The roundings that are left in a sum of intervals: one for each lane, and for a few holes. */
enum { SUM_ROUNDINGS = 16 };

/* Times are often whole nanoseconds, whatever the file's tick. Where a short interval has fewer
 * than so many of those, they are a grid themselves. */
static const double usual_rounding = 1e-9;
enum { MIN_ROUNDINGS = 200 };

/* In the shortest common interval. It takes two samples to show one, less a margin for rounding. */
static const double min_steps = 1.9;

/* Intervals that differ by rounding alone. */
typedef struct cluster {
    double mean;
    size_t count;
} cluster;

static int rising(const void *left, const void *right)
{
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

static cluster cluster_at(const double *intervals, size_t count, double rounding)
{
    cluster found = {0};
    while (found.count < count && intervals[found.count] - intervals[0] <= rounding) {
        found.mean += intervals[found.count++];
    }
    found.mean /= (double)found.count;
    return found;
}

static double min_step(const double *intervals, size_t count, double rounding)
{
    double min = INFINITY;
    double before = -INFINITY;
    for (size_t at = 0; at < count;) {
        const cluster next = cluster_at(intervals + at, count - at, rounding);
        min = fmin(min, next.mean - before);
        before = next.mean;
        at += next.count;
    }
    return min;
}

/* A step, and how far it may be off. */
typedef struct grid {
    double step, uncertainty;
} grid;

/* Whether `length` is a multiple of the step, which it then makes more exact if it can. */
static bool fits(grid *estimate, double length, double rounding)
{
    const double steps = rint(length / estimate->step);
    const double allowed = rounding + steps * estimate->uncertainty;
    if (fabs(length - steps * estimate->step) > allowed) {
        return false;
    }
    if (steps >= 1 && allowed < estimate->step / 2 && rounding / steps < estimate->uncertainty) {
        *estimate = (grid){length / steps, rounding / steps};
    }
    return true;
}

/* Whether logic analysers offer this rate. */
static bool is_usual_rate(double rate)
{
    static const double figures[] = {1, 1.2, 1.25, 1.6, 2, 2.4, 2.5, 3, 4, 5, 6, 6.25, 8, 10};
    const double figure = rate / pow(10, floor(log10(rate)));
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++) {
        if (fabs(figure / figures[i] - 1) < 1e-3) {
            return true;
        }
    }
    return false;
}

/* The grid that the sorted `intervals` show; its step is 0 if there is none. */
static grid grid_of_lengths(const double *intervals, size_t count, double rounding)
{
    grid estimate = {min_step(intervals, count, rounding), rounding};
    if (count == 0 || estimate.step <= 3 * rounding ||
        estimate.step * min_steps > intervals[count / 8]) {
        return (grid){0};
    }
    size_t scattered = 0;
    cluster before = {0};
    for (size_t at = 0; at < count; at += before.count) {
        const cluster next = cluster_at(intervals + at, count - at, rounding);
        if (!fits(&estimate, next.mean - before.mean, 2 * rounding) ||
            !fits(&estimate, next.mean, rounding)) {
            return (grid){0};
        }
        if (next.mean - before.mean < 1.5 * estimate.step) {
            scattered += next.count < before.count ? next.count : before.count;
        }
        before = next;
    }
    const size_t min =
        is_usual_rate(1 / estimate.step) ? MIN_SCATTERED_AT_USUAL_RATE : MIN_SCATTERED;
    return scattered >= min ? estimate : (grid){0};
}

double mc_grid_of(const double *intervals, double *scratch, size_t count, double tick)
{
    memcpy(scratch, intervals, count * sizeof *scratch);
    qsort(scratch, count, sizeof *scratch, rising);
    const double short_interval = count > 0 ? scratch[count / 8] : 0;
    const double rounding = 1.01 * fmax(tick, fmin(usual_rounding, short_interval / MIN_ROUNDINGS));
    grid estimate = grid_of_lengths(scratch, count, rounding);
    /* A sampling clock runs on through the gaps. A grid that faults have made does not. */
    double sum = 0;
    for (size_t i = 0; i < count && estimate.step > 0; i++) {
        sum += intervals[i];
        if (!fits(&estimate, sum, SUM_ROUNDINGS * rounding)) {
            return 0;
        }
    }
    return estimate.step;
}
