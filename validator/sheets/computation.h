/* How a standard computes a result from a laboratory's raw values.
 *
 * A series is the rows of a sheet, one after another, that share `rule` and `specimen` and name a
 * kind of raw value in the column `reading`. A computation is given them one at a time, and hands
 * each result to mc_series_result. For example, five rows of the kind `point` give one mean. */
#ifndef MC_SHEETS_COMPUTATION_H
#define MC_SHEETS_COMPUTATION_H

#include "validator/engine/judge.h"
#include "validator/sheets/numbers/decimal.h"

enum { MC_MAX_COMPUTED_RULES = 8, MC_MAX_RAW_KINDS = 8 };

typedef struct mc_series mc_series;

typedef struct mc_raw_kind {
    const char *name;
    const char *unit; /* in which it is given unless the row says otherwise; NULL for the rule's */
} mc_raw_kind;

/* An error from `take` or `end` gives the cause; the series adds the sheet's cell. */
typedef struct mc_computation {
    const char *rules[MC_MAX_COMPUTED_RULES]; /* the ids under which its raw values may stand */
    mc_raw_kind kinds[MC_MAX_RAW_KINDS];
    bool spans_rules;         /* one series serves all its rules, so its rows may name any */
    bool carries_uncertainty; /* a result is as uncertain as its worst raw value */
    size_t state_size;
    bool (*take)(mc_series *series, size_t kind, double value, mc_error *error);
    bool (*end)(mc_series *series, mc_error *error);
} mc_computation;

/* Start it as {.judge = judge}. */
struct mc_series {
    mc_judge *judge;
    const mc_rule *rule;
    const mc_computation *computation; /* NULL between series */
    void *state;                       /* zeroed at the start */
    uint64_t count;                    /* raw values before the present one */
    mc_decimal uncertainty;
    bool incomplete; /* a row could not be taken, so no result is computed */
    char specimen[MC_TEXT_SIZE];
    char first_where[MC_TEXT_SIZE];
    char where[MC_TEXT_SIZE]; /* of the latest raw value, such as "cell B7" */
};

/* Such as "cell B2 to cell B1002". */
#define MC_SERIES_RANGE(series) MC_TEXT("%s to %s", (series)->first_where, (series)->where)

/* Judges a computed value, which is in the unit of the rule `id`. */
bool mc_series_result(mc_series *series, const char *id, double value, const char *where,
                      mc_error *error);

/* A number from the `limits` of the rule `id`. */
double mc_series_limit(mc_series *series, const char *id, const char *name);

/* --- Means --- */

/* The state of a computation whose `take` is mc_points_take. */
typedef struct mc_points {
    double sum, min, max;
} mc_points;

bool mc_points_take(mc_series *series, size_t kind, double value, mc_error *error);

/* Judges the mean under the rule `id`, whose limit `readings` says how many values it needs. */
bool mc_points_judge_mean(mc_series *series, const char *id, mc_error *error);

/* An `end` that does so under the series' own rule. */
bool mc_points_end_mean(mc_series *series, mc_error *error);

/* The computation for rules, given by id, that each limit the mean of some points. */
#define MC_MEAN(...)                                                                               \
    {                                                                                              \
        .rules = {__VA_ARGS__}, .kinds = {{"point"}}, .carries_uncertainty = true,                 \
        .state_size = sizeof(mc_points), .take = mc_points_take, .end = mc_points_end_mean         \
    }

#endif
