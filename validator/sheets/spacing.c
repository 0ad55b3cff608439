/* The computations of ISO 5652, 5.3 and 5.4, on spacings between flux transitions. */
#include "validator/sheets/series.h"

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
    char place[MC_TEXT_SIZE];
} extreme;

typedef struct spacings {
    uint64_t count;
    double sum, last, last_average;
    double stated_long_term; /* or 0 */
    extreme shortest, longest, fastest_change;
} spacings;

static void note_extreme(extreme *kept, bool beats, double value, const mc_series *series)
{
    if (beats || !kept->place[0]) {
        kept->value = value;
        mc_format(kept->place, sizeof kept->place, "%s", series->place);
    }
}

static bool take_spacing(mc_series *series, size_t kind, double value, mc_error *error)
{
    spacings *seen = series->state;
    if (!is_length(value, error)) {
        return false;
    }
    if (kind == LONG_TERM) {
        seen->stated_long_term = value;
        return mc_series_result(series, long_term_id, percent_off(value, nominal_spacing),
                                series->place, error);
    }
    const double average = (seen->last + value) / 2;
    if (seen->count >= 1) {
        note_extreme(&seen->shortest, average < seen->shortest.value, average, series);
        note_extreme(&seen->longest, average > seen->longest.value, average, series);
    }
    if (seen->count >= 2) {
        const double change = fabs(percent_off(average, seen->last_average));
        note_extreme(&seen->fastest_change, change > seen->fastest_change.value, change, series);
    }
    seen->count++;
    seen->sum += value - nominal_spacing; /* small terms, so that little is lost in rounding */
    seen->last = value;
    seen->last_average = average;
    return true;
}

static bool judge_short_term(mc_series *series, double long_term, mc_error *error)
{
    const spacings *seen = series->state;
    return mc_series_result(series, short_term_id, percent_off(seen->shortest.value, long_term),
                            seen->shortest.place, error) &&
           (seen->longest.value == seen->shortest.value ||
            mc_series_result(series, short_term_id, percent_off(seen->longest.value, long_term),
                             seen->longest.place, error));
}

static bool end_spacings(mc_series *series, mc_error *error)
{
    const spacings *seen = series->state;
    if (seen->count < 3) {
        return seen->count == 0 ||
               MC_ERROR(error, MC_ERROR_CORRUPT, "the averages need three spacings or more");
    }
    mc_series_result(series, "iso5652:5.3.2:rate-of-change", seen->fastest_change.value,
                     seen->fastest_change.place, error);
    const double needed = mc_series_limit(series, long_term_id, "transitions");
    if ((double)seen->count + 1 >= needed) {
        const double long_term = nominal_spacing + seen->sum / (double)seen->count;
        return mc_series_result(series, long_term_id, percent_off(long_term, nominal_spacing),
                                MC_SERIES_PLACE(series), error) &&
               judge_short_term(series, long_term, error);
    }
    if (seen->stated_long_term > 0) {
        return judge_short_term(series, seen->stated_long_term, error);
    }
    mc_not_assessed(mc_check_of(series->judge, short_term_id),
                    MC_TEXT("%" PRIu64 " spacings give no long-term average: that takes %.0f "
                            "transitions, or a reading 'long-term'",
                            seen->count, needed));
    return !mc_failed(error);
}

const mc_computation mc_average_spacing_computation = {
    .rules = "iso5652:5.3.1:long-term iso5652:5.3.2:short-term iso5652:5.3.2:rate-of-change ",
    .kinds = {[SPACING] = {"spacing", "\u00B5m"}, [LONG_TERM] = {"long-term", "\u00B5m"}},
    .joint = true,
    .state_size = sizeof(spacings),
    .take = take_spacing,
    .end = end_spacings,
};

/* --- 5.4: the spacings d1 to d6 --- */

enum { D1, D2, D3, D4, D5, D6, SHORT_TERM };
enum { SPACINGS_IN_D6 = 5 };

typedef struct distances {
    double sums[SHORT_TERM], counts[SHORT_TERM];
    double short_term; /* the latest, or 0 */
} distances;

static bool take_distance(mc_series *series, size_t kind, double value, mc_error *error)
{
    distances *seen = series->state;
    if (!is_length(value, error)) {
        return false;
    }
    if (kind == SHORT_TERM) {
        const bool late = seen->short_term == 0 && seen->counts[D1] > 0;
        seen->short_term = value;
        return !late || MC_ERROR(error, MC_ERROR_CORRUPT, "'short-term' must come before its d1");
    }
    seen->sums[kind] += value;
    seen->counts[kind]++;
    if (kind != D1 || seen->short_term == 0) {
        return true;
    }
    return mc_series_result(series, "iso5652:5.4.1:dense-spacing", value / seen->short_term * 100,
                            series->place, error);
}

static bool end_distances(mc_series *series, mc_error *error)
{
    const distances *seen = series->state;
    if (seen->counts[D1] == 0) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "each of these tests needs a reading 'd1'");
    }
    const double d1 = seen->sums[D1] / seen->counts[D1];
    for (size_t kind = D2; kind <= D6; kind++) {
        if (seen->counts[kind] > 0) {
            const double nominal = kind == D6 ? SPACINGS_IN_D6 * d1 : d1;
            const double off = (seen->sums[kind] / seen->counts[kind] - nominal) / d1 * 100;
            mc_series_result(series, MC_TEXT("iso5652:5.4.2:d%zu", kind + 1), off,
                             MC_SERIES_PLACE(series), error);
        }
    }
    return !mc_failed(error);
}

const mc_computation mc_instant_spacing_computation = {
    .rules = "iso5652:5.4.1:dense-spacing iso5652:5.4.2:d2 iso5652:5.4.2:d3 iso5652:5.4.2:d4 "
             "iso5652:5.4.2:d5 iso5652:5.4.2:d6 ",
    .kinds = {{"d1", "\u00B5m"},
              {"d2", "\u00B5m"},
              {"d3", "\u00B5m"},
              {"d4", "\u00B5m"},
              {"d5", "\u00B5m"},
              {"d6", "\u00B5m"},
              [SHORT_TERM] = {"short-term", "\u00B5m"}},
    .joint = true,
    .state_size = sizeof(distances),
    .take = take_distance,
    .end = end_distances,
};
