/* What a laboratory must know of ISO/IEC 14251 beyond its rules, and what it computes. */
#include "validator/sheets/computation.h"
#include "validator/traits.h"

#include <math.h>
#include <string.h>

/* --- 7.13 and 7.16: resistance and abrasivity are means --- */

static const mc_computation mean =
    MC_MEAN("iso14251:7.13:resistance-plain", "iso14251:7.13:resistance-back-coated",
            "iso14251:7.13:resistance-of-back", "iso14251:7.16:abrasivity");

/* --- 8.13.1: each force on the case is followed by the deflection that it gave --- */

enum { FORCE, DEFLECTION };

static bool take_deflection(mc_series *series, size_t kind, double value, mc_error *error)
{
    double *force = series->state;
    const bool top = strstr(series->rule->id, "top") != NULL;
    const char *min = top ? "iso14251:8.13.1:top-least" : "iso14251:8.13.1:bottom-least";
    const char *max = top ? "iso14251:8.13.1:top-most" : "iso14251:8.13.1:bottom-most";
    if (kind != series->count % 2) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "each force must be followed by its deflection");
    }
    if (kind == FORCE) {
        const double low = mc_series_limit(series, min, "least-force");
        const double high = mc_series_limit(series, min, "most-force");
        *force = value;
        return (value >= low && value <= high) ||
               MC_ERROR(error, MC_ERROR_CORRUPT, "the test takes forces of %g to %g N", low, high);
    }
    const double beyond_play = fmax(0, value - mc_series_limit(series, max, "play"));
    return mc_series_result(series, min, value / *force, series->where, error) &&
           mc_series_result(series, max, beyond_play / *force, series->where, error);
}

static bool end_deflection(mc_series *series, mc_error *error)
{
    return series->count % 2 == 0 ||
           MC_ERROR(error, MC_ERROR_CORRUPT, "the last force has no deflection");
}

static const mc_computation deflection = {
    .rules = {"iso14251:8.13.1:top-least", "iso14251:8.13.1:top-most",
              "iso14251:8.13.1:bottom-least", "iso14251:8.13.1:bottom-most"},
    .kinds = {[FORCE] = {"force", "N"}, [DEFLECTION] = {"deflection", "mm"}},
    .state_size = sizeof(double),
    .take = take_deflection,
    .end = end_deflection,
};

extern const struct mc_scope mc_iso14251_scope;

const mc_traits mc_iso14251_traits = {
    .edition = "ISO/IEC 14251:1995",
    .scope = &mc_iso14251_scope,
    .blank_medium = {6, 8},
    .compresses = true,
    .claimed_setting = "type",
    .generating_drive_states = {"type", MC_CLAIM_COMPRESSION}, /* 2.2 */
    .receiving_drive_states = {"type", MC_CLAIM_COMPRESSION},  /* 2.3 */
    .computations = {&mean, &deflection},
};
