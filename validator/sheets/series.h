/* Raw readings, and the computations that the standards define on them.
 *
 * A series is a run of rows that share `rule` and `specimen` and have a name under `reading`. */
#ifndef MC_SHEETS_SERIES_H
#define MC_SHEETS_SERIES_H

#include "validator/sheets/quantity.h"

enum { MC_MAX_READING_KINDS = 8 };

typedef struct mc_series mc_series;

typedef struct mc_reading_kind {
    const char *name;
    const char *unit; /* in which it is given unless the row says otherwise; NULL for the rule's */
} mc_reading_kind;

/* An error from `take` or `end` gives the cause; the series adds the place. */
typedef struct mc_computation {
    const char *rules; /* the ids under which its readings may stand, each followed by a space */
    mc_reading_kind kinds[MC_MAX_READING_KINDS];
    bool joint;               /* one series serves all its rules, so its rows may name any */
    bool carries_uncertainty; /* a result is as uncertain as its worst reading */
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
    uint64_t count;                    /* readings before the present one */
    mc_decimal uncertainty;
    bool spoilt; /* a reading could not be taken */
    char specimen[MC_TEXT_SIZE];
    char first_place[MC_TEXT_SIZE];
    char place[MC_TEXT_SIZE]; /* of the latest reading */
};

/* Whether the row goes on with the series in hand. */
bool mc_series_goes_on(const mc_series *series, const mc_rule *rule, const mc_entry *entry);

/* Takes the row's reading, and starts a series if none is in hand. */
bool mc_series_take(mc_series *series, const mc_rule *rule, const mc_entry *entry, mc_error *error);

/* Judges the series in hand, if there is one, and releases it. */
bool mc_series_end(mc_series *series, mc_error *error);

/* The names of the readings that a rule takes, such as "pitch or joint"; or "". Returns `text`. */
const char *mc_series_reading_names(const mc_rule *rule, char *text, size_t size);

/* --- For the computations --- */

/* Judges a computed value, which is in the unit of the rule `id`. */
bool mc_series_result(mc_series *series, const char *id, double value, const char *where,
                      mc_error *error);

/* Such as "cell B2 to cell B1002". */
#define MC_SERIES_PLACE(series) MC_TEXT("%s to %s", (series)->first_place, (series)->place)

/* A number from the `limits` of the rule `id`. */
double mc_series_limit(mc_series *series, const char *id, const char *name);

extern const mc_computation mc_mean_computation, mc_tape_width_computation,
    mc_deflection_computation, mc_edge_weave_computation, mc_track_pitch_computation,
    mc_bit_shift_computation, mc_average_spacing_computation, mc_instant_spacing_computation;

#endif
