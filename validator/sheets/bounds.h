/* A rule's limits in exact decimals, and how a measured value lies to them. */
#ifndef MC_SHEETS_BOUNDS_H
#define MC_SHEETS_BOUNDS_H

#include "validator/engine/judge.h"
#include "validator/sheets/numbers/typed_number.h"
#include "validator/sheets/numbers/units.h"

typedef enum mc_side { MC_SIDE_LOW, MC_SIDE_HIGH, MC_SIDE_COUNT } mc_side;

typedef struct mc_exact_bound {
    bool present;
    bool open; /* a value on it is outside */
    mc_decimal value;
} mc_exact_bound;

/* Both of these are in the base unit of the rule's dimension. */
typedef struct mc_bounds {
    mc_exact_bound sides[MC_SIDE_COUNT];
} mc_bounds;

typedef struct mc_measured {
    mc_relation relation;
    mc_decimal value;
    mc_decimal from; /* with MC_BETWEEN, the lower end of a range whose upper is `value` */
    mc_decimal uncertainty;
    bool imperial; /* it was taken in Imperial units */
} mc_measured;

/* The catalogue's limits, moved as the standard's rounding demands. The sides of `own`, which
 * are the laboratory's and may be NULL, go before them. */
mc_bounds mc_bounds_of(const mc_rule *rule, const mc_bounds *own);

/* MC_FIT_MARGINAL where the value may lie on either side of a limit. A value in Imperial units
 * may meet the standard's own Imperial figures instead of `bounds`. */
mc_fit mc_bounds_fit(const mc_rule *rule, const mc_bounds *bounds, const mc_measured *measured);

/* The outermost value that a sheet shows as allowed, or "". It is the limit as written, unless
 * the limit excludes its own value. Returns `text`. */
const char *mc_bound_shown(const mc_rule *rule, mc_side side, char *text, size_t size);

/* The limits in words, with `own` as above. Returns `text`. */
const char *mc_bounds_text(const mc_rule *rule, const mc_bounds *own, char *text, size_t size);

/* Why no such quantity can have this value, as in "cannot be negative"; or NULL. */
const char *mc_why_impossible(const mc_rule *rule, const mc_measured *measured);

/* Judges one value, which a finding shows as `found`. `own` is as above. */
void mc_judge_measured(mc_check *check, const mc_bounds *own, const mc_measured *measured,
                       const char *where, const char *found);

#endif
