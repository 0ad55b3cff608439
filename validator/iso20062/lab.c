/* What a laboratory must know of ISO/IEC 20062 beyond its rules, and what it computes. */
#include "reference/iso20062/format/bit_shift.h"
#include "validator/sheets/computation.h"
#include "validator/traits.h"

#include <inttypes.h>
#include <math.h>

/* --- 9.3.1 and 9.12: widths and resistance are means --- */

static const mc_computation mean =
    MC_MEAN("iso20062:9.3.1:leader-width", "iso20062:9.12:resistance");

/* The same widths of the magnetic tape give the mean and the spread. */
static bool end_width(mc_series *series, mc_error *error)
{
    const double micrometres_per_millimetre = 1000;
    const mc_points *self = series->state;
    if (!mc_points_judge_mean(series, "iso20062:9.3.1:width", error)) {
        return false;
    }
    series->uncertainty = mc_decimal_add(series->uncertainty, series->uncertainty);
    return mc_series_result(series, "iso20062:9.3.1:width-spread",
                            (self->max - self->min) * micrometres_per_millimetre,
                            MC_SERIES_RANGE(series), error);
}

static const mc_computation tape_width = {
    .rules = {"iso20062:9.3.1:width", "iso20062:9.3.1:width-spread"},
    .kinds = {{"point", "mm"}},
    .carries_uncertainty = true,
    .spans_rules = true,
    .state_size = sizeof(mc_points),
    .take = mc_points_take,
    .end = end_width,
};

/* --- 9.3.3: edge weave, from positions of the edge at equal steps along the tape --- */

enum { MAX_EDGE_POSITIONS = 1024 };

static const char edge_weave_id[] = "iso20062:9.3.3:edge-weave";

static bool take_edge(mc_series *series, size_t kind, double value, mc_error *error)
{
    double *positions = series->state;
    (void)kind;
    (void)error;
    if (series->count < MAX_EDGE_POSITIONS) {
        positions[series->count] = value;
    }
    return true;
}

/* The greatest distance of any position from the line of least squares through them all. */
static double greatest_deviation(const double *positions, size_t count)
{
    const double middle = (double)(count - 1) / 2;
    double sum = 0, moment = 0, spread = 0;
    for (size_t i = 0; i < count; i++) {
        const double step = (double)i - middle;
        sum += positions[i] - positions[0];
        moment += step * (positions[i] - positions[0]);
        spread += step * step;
    }
    double greatest = 0;
    for (size_t i = 0; i < count; i++) {
        const double line = sum / (double)count + moment / spread * ((double)i - middle);
        greatest = fmax(greatest, fabs(positions[i] - positions[0] - line));
    }
    return greatest;
}

static bool end_edge(mc_series *series, mc_error *error)
{
    const double *positions = series->state;
    const size_t needed = (size_t)mc_series_limit(series, edge_weave_id, "readings");
    const size_t set = (size_t)mc_series_limit(series, edge_weave_id, "set");
    if (series->count != needed || needed > MAX_EDGE_POSITIONS) {
        return MC_ERROR(error, MC_ERROR_CORRUPT,
                        "edge weave takes %zu positions for each specimen, not %" PRIu64, needed,
                        series->count);
    }
    const size_t sets = needed - set + 1;
    double sum = 0;
    for (size_t first = 0; first < sets; first++) {
        sum += greatest_deviation(positions + first, set);
    }
    return mc_series_result(series, edge_weave_id, sum / (double)sets, MC_SERIES_RANGE(series),
                            error);
}

static const mc_computation edge_weave = {
    .rules = {"iso20062:9.3.3:edge-weave"},
    .kinds = {{"position"}},
    .carries_uncertainty = true,
    .state_size = MAX_EDGE_POSITIONS * sizeof(double),
    .take = take_edge,
    .end = end_edge,
};

/* --- 14.2 and 14.3: the pitch of one track after another. Neither binds a joint --- */

enum { PITCH, JOINT };
enum { GROUP_TRACKS = 30 };

static const char average_pitch_id[] = "iso20062:14.3:average-pitch";

typedef struct track_group {
    double pitches[GROUP_TRACKS];
    bool counted[GROUP_TRACKS];
} track_group;

static bool take_pitch(mc_series *series, size_t kind, double value, mc_error *error)
{
    track_group *group = series->state;
    group->pitches[series->count % GROUP_TRACKS] = value;
    group->counted[series->count % GROUP_TRACKS] = kind == PITCH;
    if (kind == PITCH &&
        !mc_series_result(series, "iso20062:14.2:pitch", value, series->where, error)) {
        return false;
    }
    double sum = 0, count = 0;
    for (size_t i = 0; i < GROUP_TRACKS; i++) {
        sum += group->counted[i] ? group->pitches[i] : 0;
        count += group->counted[i];
    }
    return series->count + 1 < GROUP_TRACKS || count == 0 ||
           mc_series_result(series, average_pitch_id, sum / count,
                            MC_TEXT("the %d tracks up to %s", GROUP_TRACKS, series->where), error);
}

static bool end_pitch(mc_series *series, mc_error *error)
{
    (void)error;
    if (series->count < GROUP_TRACKS) {
        mc_not_assessed(mc_check_of(series->judge, average_pitch_id),
                        MC_TEXT("the average needs the pitches of %d tracks in a row, and the "
                                "sheet gives %" PRIu64,
                                GROUP_TRACKS, series->count));
    }
    return true;
}

static const mc_computation track_pitch = {
    .rules = {"iso20062:14.2:pitch", "iso20062:14.3:average-pitch"},
    .kinds = {[PITCH] = {"pitch"}, [JOINT] = {"joint"}},
    .carries_uncertainty = true,
    .spans_rules = true,
    .state_size = sizeof(track_group),
    .take = take_pitch,
    .end = end_pitch,
};

/* --- 13.2 and annex H: bit shift of the crossing at P2, between references at P1 and P3 --- */

enum { P1, P2, P3, CELLS_TO_P3, CELLS_TO_P2, CROSSING_KINDS };

typedef struct crossings {
    double values[CROSSING_KINDS];
    unsigned given; /* a bit for each */
} crossings;

static bool judge_crossings(mc_series *series, const double *values, mc_error *error)
{
    const double n = values[CELLS_TO_P3], m = values[CELLS_TO_P2];
    if (n != floor(n) || m != floor(m) || m < 1 || m >= n || n > MC_ISO20062_MAX_REFERENCE_CELLS) {
        return MC_ERROR(error, MC_ERROR_CORRUPT,
                        "m and n count bit cells, with 0 < m < n and n at most %d",
                        MC_ISO20062_MAX_REFERENCE_CELLS);
    }
    if (values[P1] >= values[P2] || values[P2] >= values[P3]) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "p2 must lie after p1 and before p3");
    }
    const double shift = mc_iso20062_bit_shift(values[P1], values[P2], values[P3], m, n);
    return mc_series_result(series, series->rule->id, shift,
                            MC_TEXT("the readings up to %s", series->where), error);
}

static bool take_crossing(mc_series *series, size_t kind, double value, mc_error *error)
{
    crossings *set = series->state;
    if (set->given & 1U << kind) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "a second '%s' before the set of five is whole",
                        series->computation->kinds[kind].name);
    }
    set->values[kind] = value;
    set->given |= 1U << kind;
    if (set->given != (1U << CROSSING_KINDS) - 1) {
        return true;
    }
    set->given = 0;
    return judge_crossings(series, set->values, error);
}

static bool end_crossings(mc_series *series, mc_error *error)
{
    const crossings *set = series->state;
    return set->given == 0 ||
           MC_ERROR(error, MC_ERROR_CORRUPT, "the last set lacks one of p1, p2, p3, n and m");
}

static const mc_computation bit_shift = {
    .rules = {"iso20062:13.2:bit-shift"},
    .kinds = {[P1] = {"p1", "\u00B5m"},
              [P2] = {"p2", "\u00B5m"},
              [P3] = {"p3", "\u00B5m"},
              [CELLS_TO_P3] = {"n", ""},
              [CELLS_TO_P2] = {"m", ""}},
    .state_size = sizeof(crossings),
    .take = take_crossing,
    .end = end_crossings,
};

extern const struct mc_scope mc_iso20062_scope;

const mc_traits mc_iso20062_traits = {
    .edition = "ISO/IEC 20062:2001",
    .scope = &mc_iso20062_scope,
    .blank_medium = {7, 10},
    .rounds = true, /* 5.1, whose example lets a value on the half round either way */
    .compresses = true,
    .claimed_setting = "type",
    .generating_drive_states = {MC_CLAIM_COMPRESSION}, /* 2.2 */
    .computations = {&mean, &tape_width, &edge_weave, &track_pitch, &bit_shift},
};
