#include "reference/signal/channel/channel_classifier.h"

#include <math.h>

/* A level of FM, MFM or phase encoding lasts at least half as long as the longest, and the two
 * shortest differ by a factor of 1.5 or 2. The ratios leave a margin from those figures. The
 * margins, and all else here, were chosen by trial on generated captures. */
static const double odd_ratio = 1.3;        /* a width so far from the median is odd */
static const double long_pause_ratio = 1.7; /* of a pause to the widest pulse */
static const double narrow_share = 0.45;    /* of the shortest pause, for a pulse */
static const double max_pulse_duty = 0.8;
static const double max_index_duty = 0.25;

enum {
    MAX_CLOCK_ODD = 2,     /* odd widths that a clock may have, such as its first and last */
    GAP_PERIODS = 8,       /* a level that lasts longer is a gap, and tells nothing */
    PULSE_STEADINESS = 8,  /* a pulse's width is odd this many times less often than its pause */
    OFTEN = 32,            /* once in so many widths is too often for the ends of blocks alone */
    MIN_TURN_PERIODS = 500 /* of the data, between two index pulses */
};

void mc_activity_add(mc_activity *activity, const mc_change *change)
{
    const bool edge = activity->known && change->level != MC_LEVEL_UNKNOWN;
    if (activity->known) {
        activity->time_at[activity->level] += change->time - activity->since;
    }
    if (edge && activity->timed) {
        mc_widths_add(&activity->widths[activity->level], change->time - activity->since);
    }
    activity->edges += edge;
    activity->time_sum += edge ? change->time : 0;
    activity->timed = edge;
    activity->known = change->level != MC_LEVEL_UNKNOWN;
    activity->level = change->level;
    activity->since = change->time;
}

bool mc_activity_is_copy(const mc_activity *a, const mc_activity *b)
{
    /* The survey may have ended between their last edges. */
    const mc_activity *const ahead = a->edges > b->edges ? a : b;
    const mc_activity *const behind = ahead == a ? b : a;
    const uint64_t lead = ahead->edges - behind->edges;
    const double sum = ahead->time_sum - (lead > 0 ? ahead->since : 0);
    return lead <= 1 && fabs(sum - behind->time_sum) <= 1e-12 * sum;
}

static double usual_width(const mc_activity *activity, mc_level level)
{
    return mc_widths_quantile(&activity->widths[level], 0.5);
}

static double usual_period(const mc_activity *activity)
{
    return usual_width(activity, MC_LEVEL_LOW) + usual_width(activity, MC_LEVEL_HIGH);
}

static uint32_t odd_widths(const mc_activity *activity, mc_level level, double resolution)
{
    const mc_widths *const widths = &activity->widths[level];
    const double usual = usual_width(activity, level);
    return mc_widths_between(widths, 0, usual / odd_ratio - resolution) +
           mc_widths_between(widths, usual * odd_ratio + resolution,
                             GAP_PERIODS * usual_period(activity));
}

bool mc_activity_is_clock(const mc_activity *activity, double resolution)
{
    return odd_widths(activity, MC_LEVEL_LOW, resolution) +
               odd_widths(activity, MC_LEVEL_HIGH, resolution) <=
           MAX_CLOCK_ODD;
}

/* Whether the other level often lasts far longer than this one does at its longest. */
static bool has_longer_pauses(const mc_activity *activity, mc_level level, mc_level other)
{
    const double min = long_pause_ratio * mc_widths_quantile(&activity->widths[level], 0.95);
    const double max = GAP_PERIODS * usual_period(activity);
    const uint32_t longer = mc_widths_between(&activity->widths[other], min, max);
    return longer > MAX_CLOCK_ODD && longer > activity->widths[other].count / OFTEN &&
           mc_widths_between(&activity->widths[level], min, max) <
               longer / (double)PULSE_STEADINESS;
}

/* With levels, high and low last much the same times. A pulse is far shorter than any pause, or
 * than the longer pauses where sampling has scattered its width, or has one width while the
 * pauses vary. */
static bool is_pulse(const mc_activity *activity, mc_level level, double resolution)
{
    const mc_level rest = level == MC_LEVEL_HIGH ? MC_LEVEL_LOW : MC_LEVEL_HIGH;
    if (mc_widths_quantile(&activity->widths[level], 0.95) <
            narrow_share * mc_widths_quantile(&activity->widths[rest], 0.05) ||
        has_longer_pauses(activity, level, rest)) {
        return true;
    }
    const uint32_t odd_pauses = odd_widths(activity, rest, resolution);
    return odd_pauses > MAX_CLOCK_ODD &&
           odd_widths(activity, level, resolution) < odd_pauses / (double)PULSE_STEADINESS &&
           usual_width(activity, level) < usual_period(activity) * max_pulse_duty;
}

mc_waveform mc_activity_waveform(const mc_activity *activity, double resolution)
{
    if (is_pulse(activity, MC_LEVEL_HIGH, resolution)) {
        return MC_WAVEFORM_HIGH_PULSES;
    }
    return is_pulse(activity, MC_LEVEL_LOW, resolution) ? MC_WAVEFORM_LOW_PULSES
                                                        : MC_WAVEFORM_LEVELS;
}

static double time_at(const mc_activity *activity, mc_level level, double end)
{
    const bool lasts = activity->known && activity->level == level;
    return activity->time_at[level] + (lasts ? end - activity->since : 0);
}

mc_level mc_activity_rarer_level(const mc_activity *activity, double end)
{
    return time_at(activity, MC_LEVEL_HIGH, end) <= time_at(activity, MC_LEVEL_LOW, end)
               ? MC_LEVEL_HIGH
               : MC_LEVEL_LOW;
}

bool mc_activity_is_index(const mc_activity *activity, const mc_activity *data, double end)
{
    const mc_level active = mc_activity_rarer_level(activity, end);
    const mc_widths *const pauses = &activity->widths[active == MC_LEVEL_LOW];
    const double turn = MIN_TURN_PERIODS * usual_period(data);
    /* A lone pulse shorter than the data's own is a glitch. */
    const bool pulses = pauses->count > 0 || usual_width(activity, active) >= usual_period(data);
    return activity->widths[active].count > 0 && pulses &&
           mc_widths_between(pauses, 0, turn) == 0 &&
           time_at(activity, active, end) < max_index_duty * end;
}
