#include "reference/containers/capture/csv/timing.h"

#include "reference/containers/capture/capture.h"

#include <math.h>

static const double max_unstated_period = 1e-4; /* seconds; a slower capture shows no recording */
static const double min_brief_share = 0.75;     /* of the steps from one edge to the next */
static const double rate_tolerance = 0.02;

mc_csv_unit mc_csv_unit_set(const mc_context *context)
{
    return mc_csv_unit_named(mc_setting_text(context, "time-unit", ""));
}

/* sigrok-cli counts in the coarsest of s, ms, us and so on that is no longer than a sample. */
static double sigrok_unit(double rate)
{
    double per_second = 1;
    while (per_second < rate) {
        per_second *= 1000;
    }
    return 1 / per_second;
}

/* The one of s, ms, us and so on in which the steps agree with the stated rate; or 0. */
static double unit_from_rate(const mc_csv_layout *layout, bool steady)
{
    const double rate = layout->heading.rate;
    if (rate > 0 && layout->heading.sigrok) {
        return sigrok_unit(rate);
    }
    if (rate == 0 || !steady) {
        return 0;
    }
    const double measured = 1 / (rate * layout->times.period);
    const double unit = pow(1000, rint(log10(measured) / 3));
    return fabs(measured / unit - 1) < rate_tolerance ? unit : 0;
}

static bool seconds_make_sense(const mc_csv_times *times, bool steady)
{
    return steady ? times->period <= max_unstated_period
                  : (double)times->brief_steps >= min_brief_share * (double)(times->lines - 1);
}

static bool find_unstated_unit(const mc_csv_layout *layout, bool steady, const mc_context *context,
                               mc_csv_timing *timing, mc_error *error)
{
    const mc_csv_times *const times = &layout->times;
    const size_t cell = layout->time_cells[0];
    const bool foreign = layout->heading.form.units[cell].quantity == MC_CSV_FOREIGN;
    const double rate_set = mc_setting_number(context, "sample-rate", 0);
    timing->unit = unit_from_rate(layout, steady);
    if (timing->unit > 0) {
        return true;
    }
    if (!foreign && seconds_make_sense(times, steady)) {
        timing->unit = 1;
        if (!steady || rate_set == 0) {
            mc_notice(context, MC_NOTICE_REMARK, NULL,
                      "the times have no unit and are taken as seconds; --set time-unit gives "
                      "another");
        }
        return true;
    }
    if (steady && rate_set > 0) {
        timing->unit = 1 / (rate_set * times->period);
        return true;
    }
    return MC_ERROR(error, MC_ERROR_USAGE,
                    "line %zu: the times go in steps of %g%s, and %s; give their unit with --set "
                    "time-unit=s, ms, us, ns, ps or samples",
                    layout->heading_lines + 1, steady ? times->period : times->least_step,
                    steady ? "" : " or more",
                    foreign ? "the unit in their heading is not known"
                            : "have no unit, but as seconds they are too slow for a recording");
}

/* sigrok-cli up to libsigrok 0.5 cuts the period down to a whole number and adds that up, starting
 * from one period. At 24 MHz it writes 41, 82, 123 ns, which is 1.6 % short. */
static bool mend_sigrok_times(const mc_csv_layout *layout, mc_csv_timing *timing, mc_error *error)
{
    const mc_csv_times *const times = &layout->times;
    if (timing->rate > 0) {
        const double period = 1 / (timing->rate * timing->unit);
        const bool cut = times->are_multiples && times->first == floor(period + 1e-6);
        timing->step = cut ? times->first : 0;
        timing->unit = cut ? 1 / (timing->rate * times->first) : timing->unit;
        return true;
    }
    return !times->are_multiples || times->lines < MC_CSV_MIN_LINES ||
           fmod(rint(1 / timing->unit), times->first) == 0 ||
           MC_ERROR(error, MC_ERROR_USAGE,
                    "line %zu: the times are multiples of %g, a sample period that sigrok-cli has "
                    "rounded down; give the sample rate with --set sample-rate=HERTZ",
                    layout->heading_lines + 1, times->first);
}

bool mc_csv_find_timing(const mc_csv_layout *layout, bool steady, const mc_context *context,
                        mc_csv_timing *timing, mc_error *error)
{
    const mc_csv_heading *const heading = &layout->heading;
    const mc_csv_unit stated = heading->form.units[layout->time_cells[0]];
    mc_csv_unit unit = {MC_CSV_SAMPLES, 1};
    if (layout->times.have_units) {
        unit = (mc_csv_unit){MC_CSV_SECONDS, stated.scale};
    } else if (layout->time_count > 0) {
        unit = mc_csv_unit_set(context);
        unit = unit.quantity == MC_CSV_UNSTATED ? stated : unit;
    }
    *timing =
        (mc_csv_timing){unit.scale, mc_setting_number(context, "sample-rate", heading->rate), 0};
    if (unit.quantity == MC_CSV_SAMPLES) {
        const char *const lack = layout->time_count > 0 ? "the rows are numbered, but have no times"
                                                        : "the rows have no times";
        if (!mc_capture_rate(context, heading->rate, lack, &timing->rate, error)) {
            return false;
        }
        timing->unit = 1 / timing->rate;
        timing->step = layout->time_count > 0 ? layout->times.least_step : 1;
        timing->rate /= steady ? timing->step : 1;
        return true;
    }
    if (unit.quantity != MC_CSV_SECONDS &&
        !find_unstated_unit(layout, steady, context, timing, error)) {
        return false;
    }
    /* Without its comments, and with names for labels, nothing else marks sigrok-cli's file. */
    const bool may_be_sigrok =
        heading->sigrok ||
        (stated.quantity == MC_CSV_UNSTATED && unit.quantity == MC_CSV_SECONDS && unit.scale < 1);
    return !may_be_sigrok || mend_sigrok_times(layout, timing, error);
}
