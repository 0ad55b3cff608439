/* Sampling puts every interval on a grid, and scatters equal ones over two neighbouring steps.
 * Both signs are demanded: the exact times of a simulation lie on a grid too, and one displaced
 * transition among them must not be taken for the sample period. */
#include "reference/signal/channel/grid.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Intervals one step off. A displaced transition gives two. */
enum { MIN_SCATTERED = 8, MIN_SCATTERED_AT_USUAL_RATE = 3 };

/* The roundings that are left in a sum of intervals: one for each lane, and for a few holes. */
enum { SUM_ROUNDINGS = 16 };

#define FINEST_ROUNDING 1e-9 /* times are often whole nanoseconds, whatever the file's tick */
#define MIN_STEPS 1.9        /* in the shortest interval that is common */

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

static cluster cluster_at(const double *intervals, size_t count, double slack)
{
    cluster found = {0};
    while (found.count < count && intervals[found.count] - intervals[0] <= slack) {
        found.mean += intervals[found.count++];
    }
    found.mean /= (double)found.count;
    return found;
}

static double min_step(const double *intervals, size_t count, double slack)
{
    double least = INFINITY;
    double before = -INFINITY;
    for (size_t at = 0; at < count;) {
        const cluster next = cluster_at(intervals + at, count - at, slack);
        least = fmin(least, next.mean - before);
        before = next.mean;
        at += next.count;
    }
    return least;
}

/* A step, and how far it may be off. */
typedef struct grid {
    double step, doubt;
} grid;

/* Whether `length` is a multiple of the step, which it then makes more exact if it can. */
static bool fits(grid *g, double length, double slack)
{
    const double steps = rint(length / g->step);
    const double allowed = slack + steps * g->doubt;
    if (fabs(length - steps * g->step) > allowed) {
        return false;
    }
    if (steps >= 1 && allowed < g->step / 2 && slack / steps < g->doubt) {
        *g = (grid){length / steps, slack / steps};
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
static grid grid_of_lengths(const double *intervals, size_t count, double slack)
{
    grid g = {min_step(intervals, count, slack), slack};
    if (count == 0 || g.step <= 3 * slack || g.step * MIN_STEPS > intervals[count / 8]) {
        return (grid){0};
    }
    size_t scattered = 0;
    cluster before = {0};
    for (size_t at = 0; at < count; at += before.count) {
        const cluster next = cluster_at(intervals + at, count - at, slack);
        if (!fits(&g, next.mean - before.mean, 2 * slack) || !fits(&g, next.mean, slack)) {
            return (grid){0};
        }
        if (next.mean - before.mean < 1.5 * g.step) {
            scattered += next.count < before.count ? next.count : before.count;
        }
        before = next;
    }
    const size_t least = is_usual_rate(1 / g.step) ? MIN_SCATTERED_AT_USUAL_RATE : MIN_SCATTERED;
    return scattered >= least ? g : (grid){0};
}

double mc_grid_of(const double *intervals, double *scratch, size_t count, double tick)
{
    memcpy(scratch, intervals, count * sizeof *scratch);
    qsort(scratch, count, sizeof *scratch, rising);
    const double slack = 1.01 * fmax(tick, FINEST_ROUNDING);
    grid g = grid_of_lengths(scratch, count, slack);
    /* A sampling clock runs on through the gaps. A grid that faults have made does not. */
    double sum = 0;
    for (size_t i = 0; i < count && g.step > 0; i++) {
        sum += intervals[i];
        if (!fits(&g, sum, SUM_ROUNDINGS * slack)) {
            return 0;
        }
    }
    return g.step;
}
