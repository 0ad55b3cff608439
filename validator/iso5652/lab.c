/* A laboratory's computations for ISO 5652, 5.3 and 5.4, on spacings between flux transitions. */
#include "validator/sheets/computation.h"
#include "validator/traits.h"

#include <inttypes.h>
#include <math.h>

static const double nominal_spacing = 5.618; /* in micrometres, at 178 ftpmm (5.3) */

static double percent_off(double value, double reference)
{
    return (value - reference) / reference * 100;
}

static bool is_length(double value, mc_error *error)
{
    return value > 0 || MC_ERROR(error, MC_ERROR_CORRUPT, "a spacing must be more than zero");
}

/* --- 5.3: successive spacings at 178 ftpmm --- */

enum { SPACING, LONG_TERM };

static const char long_term_id[] = "iso5652:5.3.1:long-term";
static const char short_term_id[] = "iso5652:5.3.2:short-term";

/* The long-term average is known only at the end, so only the extremes are kept. */
typedef struct extreme {
    double value;
    char where[MC_TEXT_SIZE];
} extreme;

typedef struct spacings {
    uint64_t count;
    double sum, last, last_average;
    double stated_long_term; /* or 0 */
    extreme shortest, longest, fastest_change;
} spacings;

static void note_extreme(extreme *kept, bool beats, double value, const mc_series *series)
{
    if (beats || !kept->where[0]) {
        kept->value = value;
        mc_format(kept->where, sizeof kept->where, "%s", series->where);
    }
}

static bool take_spacing(mc_series *series, size_t kind, double value, mc_error *error)
{
    spacings *self = series->state;
    if (!is_length(value, error)) {
        return false;
    }
    if (kind == LONG_TERM) {
        self->stated_long_term = value;
        return mc_series_result(series, long_term_id, percent_off(value, nominal_spacing),
                                series->where, error);
    }
    const double average = (self->last + value) / 2;
    if (self->count >= 1) {
        note_extreme(&self->shortest, average < self->shortest.value, average, series);
        note_extreme(&self->longest, average > self->longest.value, average, series);
    }
    if (self->count >= 2) {
        const double change = fabs(percent_off(average, self->last_average));
        note_extreme(&self->fastest_change, change > self->fastest_change.value, change, series);
    }
    self->count++;
    self->sum += value - nominal_spacing; /* small terms, so that little is lost in rounding */
    self->last = value;
    self->last_average = average;
    return true;
}

static bool judge_short_term(mc_series *series, double long_term, mc_error *error)
{
    const spacings *self = series->state;
    return mc_series_result(series, short_term_id, percent_off(self->shortest.value, long_term),
                            self->shortest.where, error) &&
           (self->longest.value == self->shortest.value ||
            mc_series_result(series, short_term_id, percent_off(self->longest.value, long_term),
                             self->longest.where, error));
}

static bool end_spacings(mc_series *series, mc_error *error)
{
    const spacings *self = series->state;
    if (self->count < 3) {
        return self->count == 0 ||
               MC_ERROR(error, MC_ERROR_CORRUPT, "the averages need three spacings or more");
    }
    mc_series_result(series, "iso5652:5.3.2:rate-of-change", self->fastest_change.value,
                     self->fastest_change.where, error);
    const double needed = mc_series_limit(series, long_term_id, "transitions");
    if ((double)self->count + 1 >= needed) {
        const double long_term = nominal_spacing + self->sum / (double)self->count;
        return mc_series_result(series, long_term_id, percent_off(long_term, nominal_spacing),
                                MC_SERIES_RANGE(series), error) &&
               judge_short_term(series, long_term, error);
    }
    if (self->stated_long_term > 0) {
        return judge_short_term(series, self->stated_long_term, error);
    }
    mc_not_assessed(mc_check_of(series->judge, short_term_id),
                    MC_TEXT("%" PRIu64 " spacings give no long-term average: that takes %.0f "
                            "transitions, or a reading 'long-term'",
                            self->count, needed));
    return !mc_failed(error);
}

static const mc_computation average_spacing = {
    .rules = {"iso5652:5.3.1:long-term", "iso5652:5.3.2:short-term",
              "iso5652:5.3.2:rate-of-change"},
    .kinds = {[SPACING] = {"spacing", "\u00B5m"}, [LONG_TERM] = {"long-term", "\u00B5m"}},
    .spans_rules = true,
    .state_size = sizeof(spacings),
    .take = take_spacing,
    .end = end_spacings,
};

/* --- 5.4: the spacings d1 to d6 --- */

enum { D1, D2, D3, D4, D5, D6, SHORT_TERM };
enum { SPACINGS_IN_D6 = 5 };

static const char *const distance_ids[] = {[D2] = "iso5652:5.4.2:d2",
                                           [D3] = "iso5652:5.4.2:d3",
                                           [D4] = "iso5652:5.4.2:d4",
                                           [D5] = "iso5652:5.4.2:d5",
                                           [D6] = "iso5652:5.4.2:d6"};

typedef struct distances {
    double sums[SHORT_TERM], counts[SHORT_TERM];
    double short_term; /* the latest, or 0 */
} distances;

static bool take_distance(mc_series *series, size_t kind, double value, mc_error *error)
{
    distances *self = series->state;
    if (!is_length(value, error)) {
        return false;
    }
    if (kind == SHORT_TERM) {
        const bool late = self->short_term == 0 && self->counts[D1] > 0;
        self->short_term = value;
        return !late || MC_ERROR(error, MC_ERROR_CORRUPT, "'short-term' must come before its d1");
    }
    self->sums[kind] += value;
    self->counts[kind]++;
    if (kind != D1 || self->short_term == 0) {
        return true;
    }
    return mc_series_result(series, "iso5652:5.4.1:dense-spacing", value / self->short_term * 100,
                            series->where, error);
}

static bool end_distances(mc_series *series, mc_error *error)
{
    const distances *self = series->state;
    if (self->counts[D1] == 0) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "each of these tests needs a reading 'd1'");
    }
    const double d1 = self->sums[D1] / self->counts[D1];
    for (size_t kind = D2; kind <= D6; kind++) {
        if (self->counts[kind] > 0) {
            const double nominal = kind == D6 ? SPACINGS_IN_D6 * d1 : d1;
            const double off = (self->sums[kind] / self->counts[kind] - nominal) / d1 * 100;
            mc_series_result(series, distance_ids[kind], off, MC_SERIES_RANGE(series), error);
        }
    }
    return !mc_failed(error);
}

static const mc_computation instant_spacing = {
    .rules = {"iso5652:5.4.1:dense-spacing", "iso5652:5.4.2:d2", "iso5652:5.4.2:d3",
              "iso5652:5.4.2:d4", "iso5652:5.4.2:d5", "iso5652:5.4.2:d6"},
    .kinds = {{"d1", "\u00B5m"},
              {"d2", "\u00B5m"},
              {"d3", "\u00B5m"},
              {"d4", "\u00B5m"},
              {"d5", "\u00B5m"},
              {"d6", "\u00B5m"},
              [SHORT_TERM] = {"short-term", "\u00B5m"}},
    .spans_rules = true,
    .state_size = sizeof(distances),
    .take = take_distance,
    .end = end_distances,
};

extern const struct mc_scope mc_iso5652_scope;

const mc_traits mc_iso5652_traits = {.edition = "ISO 5652:1984",
                                     .scope = &mc_iso5652_scope,
                                     .computations = {&average_spacing, &instant_spacing}};
